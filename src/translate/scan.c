#include "translate/scan.h"

#include <utf8proc.h>

#include "base/display.h"
#include "base/text.h"
#include "translate/value.h"

enum { POLL_EVERY = 4096 };

/* clang-format off */
static const char *const spellings[GS_L_COUNT] = {
    "", "", "",
    "and", "begin", "bool", "do", "else", "end", "if", "false", "int", "not", "or", "program",
    "read", "then", "true", "var", "while", "write",
    "array", "case", "downto", "for", "goto", "of", "repeat", "to", "until",
    "@", ";", ",", ":", ":=", "(", ")", "=", "<", ">", "+", "-", "*", "/", "<=", "!=", ">=",
    "[", "]", "..", "^",
};
/* clang-format on */

/* What textbooks and other languages write for the same signs. */
static const struct sign {
    const char *text;
    enum gs_model_token_kind kind;
} synonyms[] = {
    {"⊥", GS_L_END_MARK}, {"−", GS_L_MINUS},    {"–", GS_L_MINUS},   {"×", GS_L_TIMES},
    {"·", GS_L_TIMES},    {"÷", GS_L_SLASH},    {"↑", GS_L_POWER},   {"**", GS_L_POWER},
    {"≤", GS_L_AT_MOST},  {"≥", GS_L_AT_LEAST}, {"≠", GS_L_UNEQUAL}, {"<>", GS_L_UNEQUAL},
    {"==", GS_L_EQUAL},   {"∧", GS_L_AND},      {"&&", GS_L_AND},    {"∨", GS_L_OR},
    {"||", GS_L_OR},      {"¬", GS_L_NOT},
};

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool is_letter(uint32_t character) {
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

static struct gs_span span_of(const struct gs_source *source, const char *begin, const char *end) {
    return (struct gs_span){source, (uint32_t)(begin - source->text), (uint32_t)(end - begin)};
}

static const char *skip_comment(struct gs_ctx *ctx, const struct gs_source *source,
                                const char *open) {
    const char *end = open + 1 + strcspn(open + 1, "{}@");
    if (*end == '{')
        gs_fail(ctx, span_of(source, end, end + 1), _("close the first comment with }"),
                _("a comment begins inside a comment"));
    if (*end != '}')
        gs_fail(ctx, span_of(source, open, open + 1), _("close it with }; it may not hold @"),
                _("this comment is not closed"));
    return end + 1;
}

static const char *skip_blanks(struct gs_ctx *ctx, const struct gs_source *source, const char *at) {
    for (;;) {
        const char *next = at;
        const uint32_t character = gs_utf8_next(&next);
        if (character == '{')
            at = skip_comment(ctx, source, at);
        else if ((character >= '\t' && character <= '\r') ||
                 utf8proc_category((utf8proc_int32_t)character) == UTF8PROC_CATEGORY_ZS)
            at = next;
        else
            return at;
    }
}

static const char *name_end(const char *at) {
    for (const char *next = at; is_digit(*at) || *at == '_' || is_letter(gs_utf8_next(&next));)
        at = next = GS_MAX(next, at + 1);
    return at;
}

static const char *number_end(const char *at) {
    at += strspn(at, "0123456789");
    return *at == '.' && is_digit(at[1]) ? at + 1 + strspn(at + 1, "0123456789") : at;
}

static enum gs_model_token_kind keyword(const char *text, size_t length) {
    for (enum gs_model_token_kind kind = GS_L_FIRST_KEYWORD; kind < GS_L_FIRST_DELIMITER; kind++)
        if (strncmp(spellings[kind], text, length) == 0 && !spellings[kind][length])
            return kind;
    return GS_L_NAME;
}

static struct sign longest_sign(const char *at) {
    struct sign best = {"", GS_L_NOTHING};
    for (enum gs_model_token_kind kind = GS_L_FIRST_DELIMITER; kind < GS_L_COUNT; kind++)
        if (gs_starts_with(at, spellings[kind]) && strlen(spellings[kind]) > strlen(best.text))
            best = (struct sign){spellings[kind], kind};
    for (size_t i = 0; i < GS_COUNT(synonyms); i++)
        if (gs_starts_with(at, synonyms[i].text) && strlen(synonyms[i].text) > strlen(best.text))
            best = synonyms[i];
    return best;
}

static const char *remedy_for_stray(struct gs_ctx *ctx, char stray) {
    if (stray == '!')
        return _("write != for 'not equal', and not for negation");
    if (stray == '.')
        return _("a program ends with @, and a fraction has digits on both sides of its point");
    return _("the operators are + - * / ^ = != < > <= >= and or not");
}

static struct gs_model_token read_lexeme(struct gs_ctx *ctx, struct gs_model_tokens *lexemes,
                                         const struct gs_source *source, const char *at) {
    const char *next = at;
    if (is_letter(gs_utf8_next(&next))) {
        const struct gs_span span = span_of(source, at, name_end(at));
        const enum gs_model_token_kind kind = keyword(at, span.length);
        if (kind != GS_L_NAME)
            return (struct gs_model_token){kind, GS_NONE, spellings[kind], span};
        const uint32_t name = gs_names_add_bytes(ctx, &lexemes->identifiers, at, span.length);
        return (struct gs_model_token){kind, name, lexemes->identifiers.at[name], span};
    }
    if (is_digit(*at)) {
        const struct gs_span span = span_of(source, at, number_end(at));
        return (struct gs_model_token){GS_L_NUMBER, GS_NONE, gs_strndup(ctx, at, span.length),
                                       span};
    }
    const struct sign sign = longest_sign(at);
    if (sign.kind == GS_L_NOTHING)
        gs_fail(ctx, span_of(source, at, next), remedy_for_stray(ctx, *at),
                _("no lexeme begins with '%s'"), gs_strndup(ctx, at, (size_t)(next - at)));
    return (struct gs_model_token){sign.kind, GS_NONE, spellings[sign.kind],
                                   span_of(source, at, at + strlen(sign.text))};
}

struct gs_model_tokens *gs_model_tokens_read(struct gs_ctx *ctx, const struct gs_source *source) {
    struct gs_model_tokens *lexemes = GS_NEW(ctx, struct gs_model_tokens, 1);
    const char *end = source->text;
    for (const char *at; *(at = skip_blanks(ctx, source, end));) {
        const struct gs_model_token lexeme = read_lexeme(ctx, lexemes, source, at);
        if (GS_PUSH(ctx, &lexemes->all, lexeme) % POLL_EVERY == POLL_EVERY - 1)
            gs_poll(ctx, lexemes->all.count);
        end = at + lexeme.span.length;
        if (lexeme.kind != GS_L_END_MARK)
            continue;
        const char *rest = end + strspn(end, " \t\n");
        if (*rest && *rest != '{')
            gs_warn(ctx, lexeme.span, NULL, _("@ ends the text, so what follows it is not read"));
        break;
    }
    GS_PUSH(ctx, &lexemes->all,
            (struct gs_model_token){GS_L_NOTHING, GS_NONE, "", span_of(source, end, end)});
    return lexemes;
}

struct gs_span gs_model_tokens_span(const struct gs_model_tokens *lexemes, uint32_t first,
                                    uint32_t end) {
    struct gs_span span = lexemes->all.at[first].span;
    const struct gs_span last = lexemes->all.at[end - 1].span;
    span.length = last.offset + last.length - span.offset;
    return span;
}

const char *gs_span_excerpt(struct gs_ctx *ctx, struct gs_span span) {
    enum { WIDEST = 72, ENOUGH_BYTES = 4 * WIDEST + 8 };
    struct gs_out out = gs_out_buffer(ctx);
    const char *text = span.source->text + span.offset;
    for (uint32_t i = 0; i < span.length && out.length < ENOUGH_BYTES; i++)
        if (!strchr(" \t\n", text[i]))
            gs_put_char(&out, text[i]);
        else if (out.length && out.bytes[out.length - 1] != ' ')
            gs_put_char(&out, ' ');
    return gs_shorten(ctx, gs_out_text(&out), WIDEST);
}

bool gs_accept(struct gs_cursor *cursor, enum gs_model_token_kind kind) {
    const bool there = gs_peek(cursor)->kind == kind;
    cursor->at += there && kind != GS_L_NOTHING;
    return there;
}

const struct gs_model_token *gs_expect(struct gs_cursor *cursor, enum gs_model_token_kind kind) {
    struct gs_ctx *ctx = cursor->ctx;
    const struct gs_model_token *lexeme = gs_peek(cursor);
    if (gs_accept(cursor, kind))
        return lexeme;
    const bool reserved = lexeme->kind >= GS_L_FIRST_KEYWORD && lexeme->kind < GS_L_FIRST_DELIMITER;
    if (kind == GS_L_NAME)
        gs_unexpected(cursor, _("a name"), reserved ? _("a keyword cannot be a name") : NULL);
    gs_unexpected(cursor,
                  kind == GS_L_NOTHING  ? _("the end of the text")
                  : kind == GS_L_NUMBER ? _("a number")
                                        : gs_format(ctx, "'%s'", spellings[kind]),
                  NULL);
}

void gs_unexpected(const struct gs_cursor *cursor, const char *wanted, const char *remedy) {
    struct gs_ctx *ctx = cursor->ctx;
    const struct gs_model_token *lexeme = gs_peek(cursor);
    if (lexeme->kind == GS_L_NOTHING)
        gs_fail(ctx, lexeme->span, remedy, _("the text ends too early; expected: %s"), wanted);
    const char *small = gs_lower(ctx, lexeme->text);
    if (lexeme->kind == GS_L_NAME && keyword(small, strlen(small)) != GS_L_NAME)
        remedy = _("keywords are written in small letters");
    if (gs_same(small, "div") || gs_same(small, "mod"))
        remedy = _("in statements / divides integers, and a - a / b * b is the remainder");
    gs_fail(ctx, lexeme->span, remedy, _("'%s' cannot stand here; expected: %s"),
            gs_span_excerpt(ctx, lexeme->span), wanted);
}

int64_t gs_expect_integer(struct gs_cursor *cursor) {
    struct gs_ctx *ctx = cursor->ctx;
    const bool negative = gs_accept(cursor, GS_L_MINUS);
    const struct gs_model_token *number = gs_expect(cursor, GS_L_NUMBER);
    const struct gs_value value = gs_number_read(ctx, number->text, GS_VALUE_INTEGER);
    if (value.kind == GS_VALUE_NONE && strchr(number->text, '.'))
        gs_fail(ctx, number->span, _("only a bare expression has real numbers"),
                _("%s is not an integer"), gs_span_excerpt(ctx, number->span));
    if (value.kind == GS_VALUE_NONE)
        gs_fail(ctx, number->span, _("the largest integer is 9223372036854775807"),
                _("overflow: this number is too large"));
    return negative ? -value.integer : value.integer;
}
