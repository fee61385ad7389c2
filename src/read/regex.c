/* A typed regex: one expression, or named definitions of which the last is the language. */
#include "read/regex.h"

#include "base/limit.h"
#include "base/text.h"
#include "model/letters.h"
#include "read/piece.h"
#include "read/readers.h"

struct line {
    struct gs_span name; /* empty for a bare expression */
    struct gs_span body;
    gs_regex_tokens tokens;
};

typedef GS_VEC(struct line) line_list;

static const char *text_at(struct gs_span span) {
    return span.source->text + span.offset;
}

/* Without the backticks of Markdown around it, and any punctuation after them. */
static struct gs_span without_backticks(struct gs_span span) {
    struct gs_piece text =
        gs_piece_trim((struct gs_piece){text_at(span), text_at(span) + span.length});
    if (!gs_take_any(&text, "`"))
        return span;
    const char *close = gs_piece_find(text, "`");
    if (!close || !gs_piece_only((struct gs_piece){close, text.end}, "`,;."))
        return span;
    return (struct gs_span){span.source, (uint32_t)(text.at - span.source->text),
                            (uint32_t)(close - text.at)};
}

static bool is_fence(struct gs_span line) {
    return gs_starts_with(text_at(line), "```") && without_backticks(line).length == line.length;
}

static line_list split_lines(struct gs_ctx *ctx, const struct gs_source *source) {
    line_list all = {0}, kept = {0};
    for (const char *at = source->text; *(at += strspn(at, " \t\f\n"));) {
        const size_t length = strcspn(at, "\n");
        const struct gs_span whole = {source, (uint32_t)(at - source->text), (uint32_t)length};
        const struct line line = {.body = without_backticks(whole)};
        GS_PUSH(ctx, &all, line);
        if (*at != '#' && !gs_starts_with(at, "//") && !is_fence(whole))
            GS_PUSH(ctx, &kept, line);
        at += length;
    }
    /* On the only line, # and / are symbols. */
    return all.count == 1 ? all : kept;
}

/* On the only line, a=b is three symbols, while R=ab and r = ab are definitions. */
static void split_name(struct line *line, bool alone) {
    static const char *const signs[] = {"::=", ":=", "=", "->", "→"};
    const char *start = text_at(line->body), *name = start + (*start == '<');
    const size_t length = gs_name_length(name);
    const char *after = name + length + (*start == '<' && name[length] == '>');
    const char *sign = after + strspn(after, " \t");
    if (!length || (*name >= '0' && *name <= '9') ||
        (alone && sign == after && !(*name >= 'A' && *name <= 'Z')))
        return;
    for (size_t i = 0; i < GS_COUNT(signs) && !line->name.length; i++) {
        if (!gs_starts_with(sign, signs[i]))
            continue;
        const uint32_t head = (uint32_t)((size_t)(sign - start) + strlen(signs[i]));
        line->name = line->body;
        line->name.offset += (uint32_t)(name - start);
        line->name.length = (uint32_t)length;
        line->body.offset += head;
        line->body.length -= head;
        line->body = without_backticks(line->body);
    }
}

static void collect_names(struct gs_ctx *ctx, line_list *lines, struct gs_names *names) {
    for (uint32_t i = 0; i < lines->count; i++) {
        struct line *line = &lines->at[i];
        split_name(line, lines->count == 1);
        if (!line->name.length && i + 1 < lines->count)
            gs_fail(ctx, line->body,
                    _("write the expression on one line, or name this part: x = …"),
                    _("only the last line may be an expression without a name"));
        if (line->name.length &&
            gs_names_add_bytes(ctx, names, text_at(line->name), line->name.length) != i)
            gs_fail(ctx, line->name, _("join the two with |, or rename one"),
                    _("'%s' is defined twice"),
                    gs_strndup(ctx, text_at(line->name), line->name.length));
    }
}

static bool begins_operand(const struct gs_regex_token *token) {
    return token->kind == GS_RT_OPERAND || token->kind == GS_RT_OPEN;
}

static bool stands_apart(const struct gs_regex_token *token) {
    return token[-1].span.offset + token[-1].span.length < token->span.offset &&
           token->span.offset + token->span.length < token[1].span.offset;
}

static bool is_symbol(const struct gs_regex_token *token) {
    return token->operand && token->operand->kind == GS_RE_SYMBOL;
}

/* The first + that is written as textbooks write a union, a + b or (a+b+c), or NULL. */
static const struct gs_regex_token *plus_like_union(const gs_regex_tokens *tokens) {
    for (const struct gs_regex_token *token = tokens->at; token->kind != GS_RT_END; token++) {
        if (token > tokens->at && token->kind == GS_RT_PLUS && begins_operand(token + 1) &&
            stands_apart(token))
            return token;
        const struct gs_regex_token *last = token + 1;
        while (token->kind == GS_RT_OPEN && is_symbol(last) && last[1].kind == GS_RT_PLUS)
            last += 2;
        if (last > token + 1 && is_symbol(last) && last[1].kind == GS_RT_CLOSE)
            return token + 2;
    }
    return NULL;
}

static void note_one_or_more(struct gs_ctx *ctx, const line_list *lines) {
    const struct gs_regex_token *plus = NULL;
    for (uint32_t i = 0; i < lines->count && !plus; i++)
        plus = plus_like_union(&lines->at[i].tokens);
    if (plus)
        gs_note(ctx, plus->span, _("for a union, write |; --regex posix confirms this reading"),
                _("this + is read as one-or-more, not as a union"));
}

static bool plus_is_union(struct gs_ctx *ctx, const line_list *lines, const char *dialect) {
    if (dialect)
        return gs_same(dialect, "textbook");
    const struct gs_regex_token *plus = NULL;
    for (uint32_t i = 0; i < lines->count; i++) {
        for (const struct gs_regex_token *token = lines->at[i].tokens.at; token->kind != GS_RT_END;
             token++) {
            if (token->posix || (token->kind == GS_RT_PLUS && !begins_operand(token + 1))) {
                note_one_or_more(ctx, lines);
                return false;
            }
            if (token->kind == GS_RT_PLUS && !plus)
                plus = token;
        }
    }
    if (plus)
        gs_note(ctx, plus->span, _("for one-or-more, give --regex posix"),
                _("+ is read as union, as in textbooks"));
    return plus;
}

/* Textbooks that write + for union may write a full stop for concatenation. */
static void join_at_stops(struct gs_ctx *ctx, const gs_regex_tokens *tokens, bool *noted) {
    for (uint32_t i = 1; i + 1 < tokens->count; i++) {
        struct gs_regex_token *token = &tokens->at[i];
        const enum gs_regex_token_kind before = token[-1].kind;
        if (*text_at(token->span) != '.' || !begins_operand(token + 1) ||
            (before != GS_RT_OPERAND && before != GS_RT_CLOSE && before != GS_RT_REPEAT))
            continue;
        *token = (struct gs_regex_token){.kind = GS_RT_JOIN, .span = token->span};
        if (!*noted)
            gs_note(ctx, token->span, _("write \\. for a full stop, or Σ for any symbol"),
                    _("the full stop is read as concatenation"));
        *noted = true;
    }
}

static uint32_t plain_symbol(const struct gs_regex_token *token) {
    const char *text = text_at(token->span);
    const uint32_t character = gs_utf8_next(&text);
    const bool alone = text == text_at(token->span) + token->span.length;
    return token->operand && token->operand->symbol && alone ? character : 0;
}

/* Symbols that were probably meant as something else. */
static void warn_of_doubtful_symbols(struct gs_ctx *ctx, const gs_regex_tokens *tokens) {
    const struct gs_regex_token *first = tokens->at, *last = &GS_LAST(tokens) - 1;
    const uint32_t fence = plain_symbol(first);
    if (last > first + 1 && fence == '$' && fence == plain_symbol(last))
        gs_warn(ctx, first->span, _("remove it, or put \\ before it if it is meant"),
                _("the $ at each end is read as a symbol"));
    bool ascii[128] = {0};
    for (const struct gs_regex_token *token = first; token <= last; token++)
        if (plain_symbol(token) < GS_COUNT(ascii))
            ascii[plain_symbol(token)] = true;
    for (const struct gs_regex_token *token = first; token <= last; token++) {
        const uint32_t symbol = plain_symbol(token), twin = gs_latin_twin(symbol);
        if (symbol == U'∨') {
            gs_warn(ctx, token->span, _("write | for a union, or \\∨ if the symbol is meant"),
                    _("∨ is read as a symbol"));
            return;
        }
        if (symbol == 'U' && token > first && token < last && stands_apart(token)) {
            gs_warn(ctx, token->span, _("write | for a union, or 'U' if the symbol is meant"),
                    _("U is read as a symbol"));
            return;
        }
        if (twin != symbol && twin < GS_COUNT(ascii) && ascii[twin]) {
            gs_warn(ctx, token->span, _("retype it, or put \\ before it if it is meant"),
                    _("this is U+%04X, another symbol than the Latin '%c' that it looks like"),
                    symbol, (int)twin);
            return;
        }
    }
}

/* A comma or semicolon that ends LINE and stands nowhere else in it may belong to the sentence
 * around it. After the definition of the language itself, it does. */
static void check_closing_sign(struct gs_ctx *ctx, struct line *line, bool last_line) {
    gs_regex_tokens *tokens = &line->tokens;
    struct gs_regex_token *last = &GS_LAST(tokens) - 1;
    const uint32_t sign = plain_symbol(last);
    if ((sign != ',' && sign != ';') || last == tokens->at || last[-1].kind == GS_RT_BAR)
        return;
    for (const struct gs_regex_token *token = tokens->at; token < last; token++)
        if (plain_symbol(token) == sign)
            return;
    if (!line->name.length || !last_line) {
        gs_warn(ctx, last->span, _("remove it, or put \\ before it if it is meant"),
                _("the '%c' at the end is read as a symbol"), (int)sign);
        return;
    }
    gs_note(ctx, last->span, _("put \\ before it for the character itself"),
            _("the '%c' at the end is read as punctuation"), (int)sign);
    *last = last[1];
    tokens->count--;
}

static bool parts_alternatives(const struct gs_regex_token *token) {
    return token->kind == GS_RT_BAR || token->kind == GS_RT_PLUS;
}

/* Whether TOKEN is by itself one of several alternatives. */
static bool is_alternative(const gs_regex_tokens *tokens, const struct gs_regex_token *token) {
    const bool first = token == tokens->at || token[-1].kind == GS_RT_OPEN;
    const bool last = token[1].kind == GS_RT_END || token[1].kind == GS_RT_CLOSE;
    const bool followed = parts_alternatives(token + 1) && begins_operand(token + 2);
    return first ? followed : parts_alternatives(token - 1) && (last || followed);
}

/* An e that is only ever a whole alternative, unless d or E shows it to be a letter. */
static void warn_of_letter_e(struct gs_ctx *ctx, const gs_regex_tokens *tokens) {
    const struct gs_regex_token *found = NULL;
    for (const struct gs_regex_token *token = tokens->at; token->kind != GS_RT_END; token++) {
        const uint32_t symbol = gs_latin_twin(plain_symbol(token));
        if (symbol == 'd' || symbol == U'д' || symbol == 'E' ||
            (symbol == 'e' && !is_alternative(tokens, token)))
            return;
        if (symbol == 'e' && !found)
            found = token;
    }
    if (found)
        gs_warn(ctx, found->span, _("write ε for the empty word, or 'e' if the symbol is meant"),
                _("e is read as a symbol, not as the empty word"));
}

/* A symbol, a class, or a choice between such. */
static void add_alphabet(struct gs_ctx *ctx, gs_charset *alphabet, const struct gs_regex *regex) {
    const char *symbol = regex->symbol;
    if (symbol && gs_utf8_count(symbol) == 1) {
        const uint32_t character = gs_utf8_next(&symbol);
        GS_PUSH(ctx, alphabet, (struct gs_range){character, character});
    } else if (regex->kind != GS_RE_CLASS && regex->kind != GS_RE_UNION) {
        gs_fail(ctx, regex->span, _("write it as Σ = [abc]"),
                _("the alphabet must be a choice of single characters"));
    }
    gs_charset_push_all(ctx, alphabet, &regex->characters);
    for (uint32_t i = 0; i < regex->parts.count; i++)
        add_alphabet(ctx, alphabet, regex->parts.at[i]);
}

/* Below a definition of Σ, the full stop and [^…] range over it. */
static void close_classes(struct gs_ctx *ctx, const gs_regex_tokens *tokens,
                          const struct gs_regex *sigma) {
    gs_charset alphabet = {0};
    for (const struct gs_regex_token *token = tokens->at; token->kind != GS_RT_END; token++) {
        struct gs_regex *operand = token->operand;
        if (!operand || !gs_charset_has(&operand->characters, GS_LAST_CHARACTER))
            continue;
        if (!alphabet.count) {
            gs_check_limit(ctx, GS_LIMIT_STATES, sigma->size);
            add_alphabet(ctx, &alphabet, sigma);
            gs_charset_finish(&alphabet);
        }
        *operand = *gs_regex_class(ctx, gs_charset_common(ctx, &operand->characters, &alphabet));
        operand->span = token->span;
    }
}

const struct gs_object *gs_read_regex(struct gs_ctx *ctx, const struct gs_source *source,
                                      const struct gs_read_options *options) {
    line_list lines = split_lines(ctx, source);
    struct gs_definitions definitions = {0};
    collect_names(ctx, &lines, &definitions.names);
    for (uint32_t i = 0; i < GS_MAX(lines.count, 1); i++) {
        const struct gs_span body = lines.count ? lines.at[i].body : (struct gs_span){source, 0, 0};
        const gs_regex_tokens tokens = gs_regex_tokenize(ctx, body, &definitions, false);
        if (!lines.count || tokens.count == 1)
            gs_fail(ctx, body, _("write ε for the empty word, or ∅ for the empty language"),
                    _("the expression is missing"));
        lines.at[i].tokens = tokens;
        check_closing_sign(ctx, &lines.at[i], i + 1 == lines.count);
        warn_of_doubtful_symbols(ctx, &lines.at[i].tokens);
        warn_of_letter_e(ctx, &lines.at[i].tokens);
    }

    const bool textbook = plus_is_union(ctx, &lines, options->regex);
    bool noted = false;
    for (uint32_t i = 0; textbook && i < lines.count; i++)
        join_at_stops(ctx, &lines.at[i].tokens, &noted);

    const uint32_t sigma = gs_names_find(&definitions.names, "Σ");
    struct gs_regex *regex = NULL;
    for (uint32_t i = 0; i < lines.count; i++) {
        if (sigma < i)
            close_classes(ctx, &lines.at[i].tokens, definitions.regexes.at[sigma]);
        regex = gs_regex_parse(ctx, &lines.at[i].tokens, &definitions, textbook);
        if (i < definitions.names.count)
            regex->name = definitions.names.at[i];
        GS_PUSH(ctx, &definitions.regexes, regex);
    }
    return gs_object_new(ctx,
                         (struct gs_object){.kind = GS_REGEX, .regex = regex, .source = source});
}
