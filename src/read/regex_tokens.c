#include "read/regex.h"

#include <stdlib.h>
#include <utf8proc.h>

#include "base/text.h"

struct cutter {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    const char *at, *end;
    const char *run_end; /* of the letters being read one by one */
    const struct gs_definitions *definitions;
    bool pattern;
};

static struct gs_span since(const struct cutter *cutter, const char *start) {
    return (struct gs_span){cutter->source, (uint32_t)(start - cutter->source->text),
                            (uint32_t)(cutter->at - start)};
}

static bool sees(const struct cutter *cutter, const char *text) {
    return strlen(text) <= (size_t)(cutter->end - cutter->at) && gs_starts_with(cutter->at, text);
}

static bool takes(struct cutter *cutter, const char *text) {
    const bool seen = sees(cutter, text);
    cutter->at += seen ? strlen(text) : 0;
    return seen;
}

size_t gs_name_length(const char *text) {
    for (const char *at = text;;) {
        const char *next = at;
        const uint32_t character = gs_utf8_next(&next);
        const char category = *utf8proc_category_string((utf8proc_int32_t)character);
        if (character != '_' && category != 'L' && category != 'N')
            return (size_t)(at - text);
        at = next;
    }
}

/* The name before CLOSER, or NULL if something else comes first. */
static const char *take_name(struct cutter *cutter, const char *closer) {
    const char *start = cutter->at;
    const size_t length = gs_name_length(start);
    cutter->at += length;
    if (length && cutter->at < cutter->end && takes(cutter, closer))
        return gs_strndup(cutter->ctx, start, length);
    cutter->at = start;
    return NULL;
}

static gs_charset named_class(struct cutter *cutter, const char *start, const char *name) {
    struct gs_ctx *ctx = cutter->ctx;
    const gs_charset set = gs_charset_named(ctx, name ? name : "");
    if (!set.count)
        gs_fail(ctx, since(cutter, start),
                _("classes are written as [[:alpha:]], \\p{L}, \\p{Nd} or \\p{Cyrillic}"),
                _("there is no such class of characters"));
    return set;
}

static uint32_t numbered_character(struct cutter *cutter, const char *start, size_t wanted) {
    enum { MOST_DIGITS = 6 };
    struct gs_ctx *ctx = cutter->ctx;
    const bool braced = takes(cutter, "{");
    const size_t length =
        GS_MIN(strspn(cutter->at, "0123456789abcdefABCDEF"), braced ? MOST_DIGITS : wanted);
    const unsigned long number = strtoul(gs_strndup(ctx, cutter->at, length), NULL, 16);
    cutter->at += length;
    if ((braced ? !length || !takes(cutter, "}") : length != wanted) ||
        !utf8proc_codepoint_valid((utf8proc_int32_t)number))
        gs_fail(ctx, since(cutter, start), _("write it as \\x41, \\u0416 or \\u{1F600}"),
                _("this is not the number of a character"));
    return (uint32_t)number;
}

/* After \p: {Lu}, or one letter. */
static const char *take_property(struct cutter *cutter) {
    if (takes(cutter, "{"))
        return take_name(cutter, "}");
    const bool letter = cutter->at < cutter->end && *cutter->at >= 'A' && *cutter->at <= 'Z';
    return letter ? gs_strndup(cutter->ctx, cutter->at++, 1) : NULL;
}

/* One character, or an escape, which may stand for a class. */
static gs_charset take_character(struct cutter *cutter) {
    static const char letters[] = "ntrfv", controls[] = "\n\t\r\f\v";
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    const bool escaped = takes(cutter, "\\");
    if (cutter->at == cutter->end)
        gs_fail(ctx, since(cutter, start), _("write \\\\ for the character itself"),
                _("nothing follows the backslash"));
    uint32_t character = gs_utf8_next(&cutter->at);
    if (!escaped || character >= 0x80 || character == '_' || !gs_name_length(cutter->at - 1))
        return gs_charset_range(ctx, character, character);

    const char *control = strchr(letters, (int)character);
    if (control || character == 'x' || character == 'u') {
        character = control ? (uint8_t)controls[control - letters]
                            : numbered_character(cutter, start, character == 'x' ? 2 : 4);
        return gs_charset_range(ctx, character, character);
    }
    if (!strchr("dDwWsSpP", (int)character))
        gs_fail(
            ctx, since(cutter, start),
            _("the escapes are \\n \\t \\r \\f \\v \\x \\u \\d \\w \\s \\p, and \\ before a sign"),
            _("there is no escape \\%c"), (int)character);
    const int small = utf8proc_tolower((utf8proc_int32_t)character);
    const char *name = small == 'd' ? "digit" : small == 'w' ? "word" : "space";
    if (small == 'p')
        name = take_property(cutter);
    const gs_charset set = named_class(cutter, start, name);
    return small == (int)character ? set : gs_charset_complement(ctx, &set);
}

/* Of a range that begins at START. A word processor makes a dash of the hyphen in a-z. */
static bool takes_hyphen(struct cutter *cutter, const char *start) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *dash = cutter->at;
    if (sees(cutter, "-]") || cutter->at + 1 >= cutter->end)
        return false;
    if (takes(cutter, "-"))
        return true;
    if (gs_name_length(start) && (takes(cutter, "–") || takes(cutter, "—") || takes(cutter, "−")) &&
        cutter->at < cutter->end && gs_name_length(cutter->at)) {
        gs_note(ctx, since(cutter, dash), _("put \\ before it for the character itself"),
                _("this dash is read as the hyphen of a range"));
        return true;
    }
    cutter->at = dash;
    return false;
}

static gs_charset take_class_member(struct cutter *cutter) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    if (takes(cutter, "[:")) {
        const char *name = take_name(cutter, ":]");
        if (name)
            return named_class(cutter, start, name);
        cutter->at = start;
    }
    if (!cutter->pattern && takes(cutter, "_|_"))
        return gs_charset_range(ctx, U'⊥', U'⊥');
    const gs_charset first = take_character(cutter);
    if (gs_charset_size(&first) > 1 || !takes_hyphen(cutter, start))
        return first;
    const gs_charset last = take_character(cutter);
    if (gs_charset_size(&last) > 1 || last.at[0].first < first.at[0].first)
        gs_fail(ctx, since(cutter, start), _("put the lower end first, or write \\- for a hyphen"),
                _("this range does not rise from one character to another"));
    return gs_charset_range(ctx, first.at[0].first, last.at[0].first);
}

/* After the opening bracket. As in POSIX, a ] that comes first is a member. */
static gs_charset take_class(struct cutter *cutter) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at - 1;
    const char *name = takes(cutter, ":") ? take_name(cutter, ":]") : NULL;
    if (name && gs_charset_named(ctx, name).count)
        gs_fail(ctx, since(cutter, start), gs_format(ctx, _("write [[:%s:]]"), name),
                _("a named class stands inside brackets of its own"));
    cutter->at = start + 1;
    const bool negated = takes(cutter, "^");
    gs_charset set = {0};
    while (!set.count || !takes(cutter, "]")) {
        if (cutter->at == cutter->end) {
            cutter->at = start + 1;
            gs_fail(ctx, since(cutter, start), _("add ], or write \\[ for the character itself"),
                    _("this class is never closed"));
        }
        const gs_charset member = take_class_member(cutter);
        gs_charset_push_all(ctx, &set, &member);
    }
    gs_charset_finish(&set);
    return negated ? gs_charset_complement(ctx, &set) : set;
}

static struct gs_regex *take_quoted(struct cutter *cutter) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at++;
    const char quote[] = {*start, '\0'};
    struct gs_out name = gs_out_buffer(ctx);
    while (!takes(cutter, quote)) {
        const gs_charset set = cutter->at < cutter->end ? take_character(cutter) : (gs_charset){0};
        if (gs_charset_size(&set) != 1 || set.at[0].first == 0)
            gs_fail(ctx, since(cutter, start),
                    gs_format(ctx, _("write \\%s for the character itself"), quote),
                    _("quotes hold one symbol, and this one is never closed"));
        gs_put_utf8(&name, set.at[0].first);
    }
    if (*quote == '"' && gs_utf8_count(gs_out_text(&name)) > 1)
        gs_note(ctx, since(cutter, start), _("for a word of several symbols, use brackets instead"),
                _("the quoted text is one symbol"));
    return name.length ? gs_regex_symbol(ctx, gs_out_text(&name)) : gs_regex_epsilon(ctx);
}

static uint32_t take_count(struct cutter *cutter, uint32_t otherwise) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at += strspn(cutter->at, " ");
    const size_t length = strspn(start, "0123456789");
    uint64_t count = otherwise;
    cutter->at += length;
    if (length && (!gs_parse_number(gs_strndup(ctx, start, length), &count) || count > INT32_MAX))
        gs_fail(ctx, since(cutter, start), _("use * for any number"), _("the count is too large"));
    return (uint32_t)count;
}

static uint32_t find_definition(struct cutter *cutter, const char *start, const char *name) {
    struct gs_ctx *ctx = cutter->ctx;
    const struct gs_names *names = &cutter->definitions->names;
    const uint32_t found = gs_names_find(names, name);
    if (found != GS_NONE)
        return found;
    const char *near = gs_nearest(name, names->at, names->count);
    gs_fail(ctx, since(cutter, start),
            near ? gs_format(ctx, _("did you mean '%s'?"), near)
                 : _("define it above, or write \\{ for the character itself"),
            _("'%s' is not defined"), name);
}

/* After the opening brace: {3}, {2,5}, {2,}, {,5} or {name}. */
static void take_braces(struct cutter *cutter, struct gs_regex_token *token) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at - 1;
    const bool counted = *cutter->at == ',' || (*cutter->at >= '0' && *cutter->at <= '9');
    const char *name = counted ? NULL : take_name(cutter, "}");
    if (name) {
        token->definition = find_definition(cutter, start, name);
        return;
    }
    token->kind = GS_RT_REPEAT;
    token->most = token->least = take_count(cutter, 0);
    if (cutter->at < cutter->end && takes(cutter, ","))
        token->most = take_count(cutter, GS_NONE);
    if (!counted || cutter->at >= cutter->end || !takes(cutter, "}"))
        gs_fail(ctx, since(cutter, start),
                _("write (a|b) for a choice, or \\{ for the character itself"),
                _("braces hold a count, as in {2,5}, or a name"));
    if (token->most < token->least)
        gs_fail(ctx, since(cutter, start), _("put the smaller count first"),
                _("the counts are in the wrong order"));
}

/* A bare name: the longest one that is defined. Letters that nearly spell one are a slip. */
static bool take_bare_name(struct cutter *cutter, struct gs_regex_token *token) {
    enum { LONGEST_NAME = 128, LEAST_SLIP = 4 };
    struct gs_ctx *ctx = cutter->ctx;
    const struct gs_names *names = &cutter->definitions->names;
    const char *start = cutter->at;
    const bool first = start >= cutter->run_end;
    if (first)
        cutter->run_end = start + gs_name_length(start);
    const size_t run = (size_t)(cutter->run_end - start);
    for (size_t length = GS_MIN(run, LONGEST_NAME); length && names->count; length--) {
        token->definition = gs_names_find_bytes(names, start, length);
        if (token->definition != GS_NONE) {
            cutter->at += length;
            return true;
        }
    }
    const char *word = gs_strndup(ctx, start, first ? run : 0);
    if (gs_same(word, "eps") || gs_same(word, "epsilon")) {
        cutter->at += run;
        token->operand = gs_regex_epsilon(ctx);
        return true;
    }
    if (gs_utf8_count(word) >= LEAST_SLIP && gs_nearest(word, names->at, names->count)) {
        cutter->at += run;
        find_definition(cutter, start, word);
    }
    return false;
}

/* The spellings of textbooks and of TeX. */
static bool take_spelling(struct cutter *cutter, struct gs_regex_token *token) {
    static const struct {
        const char *text;
        char meaning;
    } spellings[] = {
        {"ε", 'e'},          {"ϵ", 'e'},        {"ɛ", 'e'},         {"λ", 'e'},
        {"Λ", 'e'},          {"\\lambda", 'e'}, {"\\epsilon", 'e'}, {"\\varepsilon", 'e'},
        {"∅", '0'},          {"Ø", '0'},        {"{}", '0'},        {"\\varnothing", '0'},
        {"\\emptyset", '0'}, {"_|_", '$'},      {"\\bot", '$'},     {"\\perp", '$'},
        {"⟂", '$'},          {"∪", '|'},        {"\\cup", '|'},     {"∣", '|'},
        {"·", '.'},          {"⋅", '.'},        {"\\cdot", '.'},    {"∗", '*'},
        {"^*", '*'},         {"^{*}", '*'},     {"^+", '+'},        {"^{+}", '+'},
        {"⁺", '+'},          {"\\mid", '|'},    {"\\vee", '|'},     {"\\lor", '|'},
        {"Ɛ", 'e'},          {"ℇ", 'e'},        {"𝜀", 'e'},         {"𝜖", 'e'},
    };
    size_t i = 0;
    while (i < GS_COUNT(spellings) && !takes(cutter, spellings[i].text))
        i++;
    if (i == GS_COUNT(spellings))
        return false;
    const char meaning = spellings[i].meaning;
    if (meaning == 'e' || meaning == '0')
        token->operand = (meaning == 'e' ? gs_regex_epsilon : gs_regex_nothing)(cutter->ctx);
    else if (meaning == '$')
        token->operand = gs_regex_symbol(cutter->ctx, GS_END_TEXT);
    else
        token->kind = meaning == '|' ? GS_RT_BAR : meaning == '.' ? GS_RT_JOIN : GS_RT_REPEAT;
    token->posix = meaning == '|';
    token->least = meaning == '+';
    return true;
}

static struct gs_regex *any_character(struct gs_ctx *ctx) {
    const gs_charset newline = gs_charset_range(ctx, '\n', '\n');
    return gs_regex_class(ctx, gs_charset_complement(ctx, &newline));
}

/* A count in superscript digits, as in a¹². */
static bool take_power(struct cutter *cutter, struct gs_regex_token *token) {
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    uint64_t count = 0;
    for (size_t digit = 0; digit < GS_COUNT(digits);) {
        if (!takes(cutter, digits[digit++]))
            continue;
        count = count * 10 + digit - 1;
        digit = 0;
        if (count > INT32_MAX)
            gs_fail(ctx, since(cutter, start), _("use * for any number"),
                    _("the count is too large"));
    }
    if (takes(cutter, "ⁿ"))
        gs_fail(ctx, since(cutter, start), _("use * for any number"),
                _("a regex cannot count to an unknown n"));
    if (cutter->at == start)
        return false;
    token->kind = GS_RT_REPEAT;
    token->least = token->most = (uint32_t)count;
    return true;
}

/* What only a typed regex has. */
static bool take_typed(struct cutter *cutter, struct gs_regex_token *token) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    if (take_spelling(cutter, token) || take_power(cutter, token) || take_bare_name(cutter, token))
        return true;
    if (*start == '\'' || *start == '"') {
        token->operand = take_quoted(cutter);
    } else if (takes(cutter, "Σ")) {
        token->operand = any_character(ctx);
    } else if (takes(cutter, "^{")) {
        take_braces(cutter, token);
    } else if (takes(cutter, "^")) {
        token->kind = GS_RT_REPEAT;
        token->least = token->most = take_count(cutter, GS_NONE);
        if (token->least == GS_NONE)
            gs_fail(ctx, since(cutter, start),
                    _("a regex always matches the whole word; write \\^ for the character itself"),
                    _("^ needs a number, * or + after it"));
    } else if (takes(cutter, "<")) {
        const char *name = take_name(cutter, ">");
        token->definition = name ? gs_names_find(&cutter->definitions->names, name) : GS_NONE;
        cutter->at = token->definition == GS_NONE ? start : cutter->at;
    }
    return cutter->at != start;
}

static void take_token(struct cutter *cutter, struct gs_regex_token *token) {
    struct gs_ctx *ctx = cutter->ctx;
    if (!cutter->pattern && take_typed(cutter, token))
        return;
    const char sign = *cutter->at++;
    token->posix = sign == '|' || sign == '?' || sign == '[';
    if (sign == '(' && takes(cutter, "?:")) {
        token->kind = GS_RT_OPEN;
        token->posix = true;
    } else if (sign == '(' || sign == ')' || sign == '|') {
        token->kind = sign == '(' ? GS_RT_OPEN : sign == ')' ? GS_RT_CLOSE : GS_RT_BAR;
    } else if (sign == '*' || sign == '+' || sign == '?') {
        token->kind = sign == '+' ? GS_RT_PLUS : GS_RT_REPEAT;
        token->least = sign == '+';
        token->most = sign == '?' ? 1 : GS_NONE;
    } else if (sign == '{') {
        take_braces(cutter, token);
    } else if (sign == '[') {
        token->operand = gs_regex_class(ctx, take_class(cutter));
    } else if (sign == '.') {
        token->operand = any_character(ctx);
    } else {
        cutter->at--;
        const gs_charset set = take_character(cutter);
        char symbol[5];
        gs_utf8_encode(set.at[0].first, symbol);
        token->posix = gs_charset_size(&set) > 1;
        token->operand = cutter->pattern || token->posix ? gs_regex_class(ctx, set)
                                                         : gs_regex_symbol(ctx, symbol);
        if (!cutter->pattern && !token->posix && !*symbol)
            token->operand = gs_regex_nothing(ctx);
    }
}

static bool skips_space(struct cutter *cutter) {
    const char *next = cutter->at;
    const uint32_t character = gs_utf8_next(&next);
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    if (character != '\t' && category != UTF8PROC_CATEGORY_ZS && category != UTF8PROC_CATEGORY_CF)
        return false;
    cutter->at = next;
    return true;
}

gs_regex_tokens gs_regex_tokenize(struct gs_ctx *ctx, struct gs_span text,
                                  const struct gs_definitions *definitions, bool pattern) {
    const char *begin = text.source->text + text.offset;
    struct cutter cutter = {ctx,   text.source, begin,  begin + text.length,
                            begin, definitions, pattern};
    gs_regex_tokens tokens = {0};
    while (cutter.at < cutter.end) {
        if (!pattern && skips_space(&cutter))
            continue;
        const char *start = cutter.at;
        struct gs_regex_token token = {.definition = GS_NONE, .most = GS_NONE};
        take_token(&cutter, &token);
        token.span = since(&cutter, start);
        if (token.operand)
            token.operand->span = token.span;
        GS_PUSH(ctx, &tokens, token);
    }
    GS_PUSH(ctx, &tokens,
            (struct gs_regex_token){.kind = GS_RT_END, .span = since(&cutter, cutter.at)});
    return tokens;
}
