/* Cuts a regex into operands and operators, in all their spellings. */
#include "read/regex_cutter.h"

#include <utf8proc.h>

#include "model/letters.h"

static struct gs_regex *take_quoted(struct gs_cutter *cutter) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at++;
    const char quote[] = {*start, '\0'};
    struct gs_out name = gs_out_buffer(ctx);
    while (!gs_cut(cutter, quote)) {
        const gs_charset set =
            cutter->at < cutter->end ? gs_cut_character(cutter) : (gs_charset){0};
        if (gs_charset_size(&set) != 1 || set.at[0].first == 0)
            gs_fail(ctx, gs_cut_since(cutter, start),
                    gs_format(ctx, _("write \\%s for the character itself"), quote),
                    _("quotes hold one symbol, and this one is never closed"));
        gs_put_utf8(&name, set.at[0].first);
    }
    if (*quote == '"' && gs_utf8_count(gs_out_text(&name)) > 1)
        gs_note(ctx, gs_cut_since(cutter, start),
                _("for a word of several symbols, use brackets instead"),
                _("the quoted text is one symbol"));
    return name.length ? gs_regex_symbol(ctx, gs_out_text(&name)) : gs_regex_epsilon(ctx);
}

static uint32_t take_count(struct gs_cutter *cutter, uint32_t otherwise) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at += strspn(cutter->at, " ");
    const size_t length = strspn(start, "0123456789");
    uint64_t count = otherwise;
    cutter->at += length;
    if (length && (!gs_parse_number(gs_strndup(ctx, start, length), &count) || count > INT32_MAX))
        gs_fail(ctx, gs_cut_since(cutter, start), _("use * for any number"),
                _("the count is too large"));
    return (uint32_t)count;
}

static uint32_t find_definition(struct gs_cutter *cutter, const char *start, const char *name) {
    struct gs_ctx *ctx = cutter->ctx;
    const struct gs_names *names = &cutter->definitions->names;
    const uint32_t found = gs_names_find(names, name);
    if (found != GS_NONE)
        return found;
    const char *near = gs_nearest(name, names->at, names->count);
    gs_fail(ctx, gs_cut_since(cutter, start),
            near ? gs_format(ctx, _("did you mean '%s'?"), near)
                 : _("define it above, or write \\{ for the character itself"),
            _("'%s' is not defined"), name);
}

/* After the opening brace: {3}, {2,5}, {2,}, {,5} or {name}. */
static void take_braces(struct gs_cutter *cutter, struct gs_regex_token *token) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at - 1;
    const bool counted = *cutter->at == ',' || (*cutter->at >= '0' && *cutter->at <= '9');
    const char *name = counted ? NULL : gs_cut_name(cutter, "}");
    if (name) {
        token->definition = find_definition(cutter, start, name);
        return;
    }
    token->kind = GS_RT_REPEAT;
    token->most = token->least = take_count(cutter, 0);
    if (cutter->at < cutter->end && gs_cut(cutter, ","))
        token->most = take_count(cutter, GS_NONE);
    if (!counted || cutter->at >= cutter->end || !gs_cut(cutter, "}"))
        gs_fail(ctx, gs_cut_since(cutter, start),
                _("write (a|b) for a choice, or \\{ for the character itself"),
                _("braces hold a count, as in {2,5}, or a name"));
    if (token->most < token->least)
        gs_fail(ctx, gs_cut_since(cutter, start), _("put the smaller count first"),
                _("the counts are in the wrong order"));
}

/* A bare name: the longest one that is defined. Letters that nearly spell one are a slip. */
static bool take_bare_name(struct gs_cutter *cutter, struct gs_regex_token *token) {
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
static bool take_spelling(struct gs_cutter *cutter, struct gs_regex_token *token) {
    static const struct {
        const char *text;
        char meaning;
    } spellings[] = {
        {"ε", 'e'},          {"ϵ", 'e'},         {"ɛ", 'e'},         {"λ", 'e'},
        {"Λ", 'e'},          {"\\lambda", 'e'},  {"\\epsilon", 'e'}, {"\\varepsilon", 'e'},
        {"∅", '0'},          {"Ø", '0'},         {"{}", '0'},        {"\\varnothing", '0'},
        {"\\emptyset", '0'}, {"_|_", '$'},       {"\\bot", '$'},     {"\\perp", '$'},
        {"⟂", '$'},          {"∪", '|'},         {"\\cup", '|'},     {"∣", '|'},
        {"·", '.'},          {"⋅", '.'},         {"\\cdot", '.'},    {"∗", '*'},
        {"^*", '*'},         {"^{*}", '*'},      {"^+", '+'},        {"^{+}", '+'},
        {"⁺", '+'},          {"\\mid", '|'},     {"\\vee", '|'},     {"\\lor", '|'},
        {"Ɛ", 'e'},          {"ℇ", 'e'},         {"𝜀", 'e'},         {"𝜖", 'e'},
        {"\\Lambda", 'e'},   {"\\eps", 'e'},     {"∘", '.'},         {"\\circ", '.'},
        {"\\ast", '*'},      {"^\\ast", '*'},    {"^{\\ast}", '*'},  {"\\star", '*'},
        {"^\\star", '*'},    {"^{\\star}", '*'}, {"⋆", '*'},         {"✱", '*'},
        {"＊", '*'},         {"⁎", '*'},         {"◦", '.'},         {"•", '.'},
        {"∙", '.'},          {"│", '|'},         {"｜", '|'},
    };
    size_t i = 0;
    while (i < GS_COUNT(spellings) && !gs_cut(cutter, spellings[i].text))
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

/* A count in superscript digits, as in a¹². */
static bool take_power(struct gs_cutter *cutter, struct gs_regex_token *token) {
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    uint64_t count = 0;
    for (size_t digit = 0; digit < GS_COUNT(digits);) {
        if (!gs_cut(cutter, digits[digit++]))
            continue;
        count = count * 10 + digit - 1;
        digit = 0;
        if (count > INT32_MAX)
            gs_fail(ctx, gs_cut_since(cutter, start), _("use * for any number"),
                    _("the count is too large"));
    }
    if (gs_cut(cutter, "ⁿ"))
        gs_fail(ctx, gs_cut_since(cutter, start), _("use * for any number"),
                _("a regex cannot count to an unknown n"));
    if (cutter->at == start)
        return false;
    token->kind = GS_RT_REPEAT;
    token->least = token->most = (uint32_t)count;
    return true;
}

/* The 𝑎 of a formula is the letter a. */
static bool take_math_letter(struct gs_cutter *cutter, struct gs_regex_token *token) {
    const char *next = cutter->at;
    const uint32_t character = gs_utf8_next(&next);
    utf8proc_int32_t plain;
    if (!gs_is_math_letter(character) ||
        utf8proc_decompose_char((utf8proc_int32_t)character, &plain, 1,
                                UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL) != 1)
        return false;
    char symbol[5];
    gs_utf8_encode((uint32_t)plain, symbol);
    token->operand = plain == U'ε' || plain == U'λ' ? gs_regex_epsilon(cutter->ctx)
                     : plain == U'Σ'                ? gs_regex_any(cutter->ctx)
                                                    : gs_regex_symbol(cutter->ctx, symbol);
    cutter->at = next;
    return true;
}

/* These begin as an escape or a spelling does: \dots would be a digit and three letters. */
static void refuse_command(struct gs_cutter *cutter) {
    static const char *const commands[] = {"\\cdots", "\\delta", "\\dots", "\\setminus",
                                           "\\sigma", "\\sum",   "\\times"};
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    for (size_t i = 0; *start == '\\' && i < GS_COUNT(commands); i++)
        if (gs_cut(cutter, commands[i]))
            gs_fail(ctx, gs_cut_since(cutter, start),
                    _("type the character itself, or put the symbol in quotes"),
                    _("the LaTeX command \\%.*s is not known"), (int)(cutter->at - start - 1),
                    start + 1);
}

/* What only a typed regex has. */
static bool take_typed(struct gs_cutter *cutter, struct gs_regex_token *token) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    refuse_command(cutter);
    if (take_spelling(cutter, token) || take_power(cutter, token) ||
        take_bare_name(cutter, token) || take_math_letter(cutter, token))
        return true;
    if (*start == '\'' || *start == '"') {
        token->operand = take_quoted(cutter);
    } else if (gs_cut(cutter, "Σ") || gs_cut(cutter, "\\Sigma")) {
        token->operand = gs_regex_any(ctx);
    } else if (gs_cut(cutter, "^{")) {
        take_braces(cutter, token);
    } else if (gs_cut(cutter, "^")) {
        token->kind = GS_RT_REPEAT;
        token->least = token->most = take_count(cutter, GS_NONE);
        if (token->least == GS_NONE)
            gs_fail(ctx, gs_cut_since(cutter, start),
                    _("a regex always matches the whole word; write \\^ for the character itself"),
                    _("^ needs a number, * or + after it"));
    } else if (gs_cut(cutter, "<")) {
        const char *name = gs_cut_name(cutter, ">");
        token->definition = name ? gs_names_find(&cutter->definitions->names, name) : GS_NONE;
        cutter->at = token->definition == GS_NONE ? start : cutter->at;
    }
    return cutter->at != start;
}

static void take_token(struct gs_cutter *cutter, struct gs_regex_token *token) {
    struct gs_ctx *ctx = cutter->ctx;
    if (!cutter->pattern && take_typed(cutter, token))
        return;
    const char sign = *cutter->at++;
    token->posix = sign == '|' || sign == '?' || sign == '[';
    if (sign == '(' && gs_cut(cutter, "?:")) {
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
        token->operand = gs_regex_class(ctx, gs_cut_class(cutter));
    } else if (sign == '.') {
        token->operand = gs_regex_any(ctx);
    } else {
        cutter->at--;
        const gs_charset set = gs_cut_character(cutter);
        char symbol[5];
        gs_utf8_encode(set.at[0].first, symbol);
        token->posix = gs_charset_size(&set) > 1;
        token->operand = cutter->pattern || token->posix ? gs_regex_class(ctx, set)
                                                         : gs_regex_symbol(ctx, symbol);
        if (!cutter->pattern && !token->posix && !*symbol)
            token->operand = gs_regex_nothing(ctx);
    }
}

static bool skips_space(struct gs_cutter *cutter) {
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
    struct gs_cutter cutter = {ctx,   text.source, begin,  begin + text.length,
                               begin, definitions, pattern};
    gs_regex_tokens tokens = {0};
    while (cutter.at < cutter.end) {
        if (!pattern && skips_space(&cutter))
            continue;
        const char *start = cutter.at;
        struct gs_regex_token token = {.definition = GS_NONE, .most = GS_NONE};
        take_token(&cutter, &token);
        token.span = gs_cut_since(&cutter, start);
        if (token.operand)
            token.operand->span = token.span;
        GS_PUSH(ctx, &tokens, token);
    }
    GS_PUSH(ctx, &tokens,
            (struct gs_regex_token){.kind = GS_RT_END, .span = gs_cut_since(&cutter, cutter.at)});
    return tokens;
}
