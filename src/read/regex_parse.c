#include "read/regex.h"

#include "base/limit.h"
#include "base/text.h"

struct parser {
    struct gs_ctx *ctx;
    const struct gs_regex_token *token;
    const struct gs_definitions *definitions;
    bool plus_is_union;
    uint32_t depth;
};

typedef GS_VEC(const struct gs_regex *) regex_list;

static const char *text_of(const struct gs_regex_token *token) {
    return token->span.source->text + token->span.offset;
}

static _Noreturn void fail_at_sign(struct gs_ctx *ctx, const struct gs_regex_token *token,
                                   const char *message) {
    const char *text = text_of(token);
    char sign[5];
    gs_utf8_encode(gs_utf8_next(&text), sign);
    gs_fail(ctx, token->span, gs_format(ctx, _("write \\%s for the character itself"), sign), "%s",
            message);
}

/* Gives REGEX the text from FIRST up to the current token. */
static struct gs_regex *spanning(const struct parser *parser, const struct gs_regex_token *first,
                                 struct gs_regex *regex) {
    const struct gs_span last = parser->token > first ? parser->token[-1].span : first->span;
    regex->span = first->span;
    regex->span.length = last.offset + last.length - first->span.offset;
    return regex;
}

static bool at_union(const struct parser *parser) {
    return parser->token->kind == GS_RT_BAR ||
           (parser->token->kind == GS_RT_PLUS && parser->plus_is_union);
}

static bool at_operand(const struct parser *parser) {
    return parser->token->kind == GS_RT_OPERAND || parser->token->kind == GS_RT_OPEN;
}

static struct gs_regex *parse_union(struct parser *parser);

static const struct gs_regex *parse_operand(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    const struct gs_regex_token *token = parser->token++;
    if (token->kind == GS_RT_OPEN) {
        if (++parser->depth > gs_limit(ctx, GS_LIMIT_DEPTH))
            gs_limit_reached(ctx, GS_LIMIT_DEPTH, token->span);
        const struct gs_regex *inner = parse_union(parser);
        if (parser->token++->kind != GS_RT_CLOSE)
            fail_at_sign(ctx, token, _("this bracket is never closed"));
        parser->depth--;
        return inner;
    }
    if (token->kind != GS_RT_OPERAND)
        fail_at_sign(ctx, token, _("this operator has nothing before it"));
    if (token->operand)
        return token->operand;
    if (token->definition >= parser->definitions->regexes.count)
        gs_fail(ctx, token->span, _("a definition may use only the names above it"),
                _("'%s' is used before its definition is complete"),
                parser->definitions->names.at[token->definition]);
    return parser->definitions->regexes.at[token->definition];
}

static const struct gs_regex *parse_repeat(struct parser *parser) {
    const struct gs_regex_token *first = parser->token;
    const struct gs_regex *regex = parse_operand(parser);
    while (parser->token->kind == GS_RT_REPEAT ||
           (parser->token->kind == GS_RT_PLUS && !parser->plus_is_union)) {
        const struct gs_regex_token *suffix = parser->token++;
        regex = spanning(parser, first,
                         gs_regex_repeat(parser->ctx, regex, suffix->least, suffix->most));
    }
    return regex;
}

static const struct gs_regex *parse_concat(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    const struct gs_regex_token *first = parser->token;
    regex_list parts = {0};
    while (!at_union(parser) && parser->token->kind != GS_RT_CLOSE &&
           parser->token->kind != GS_RT_END) {
        if (parts.count && parser->token->kind == GS_RT_JOIN) {
            parser->token++;
            if (!at_operand(parser))
                fail_at_sign(ctx, parser->token - 1, _("this operator has nothing after it"));
        }
        const struct gs_regex *part = parse_repeat(parser);
        GS_PUSH(ctx, &parts, part);
    }
    if (!parts.count && parser->token->kind == GS_RT_PLUS)
        fail_at_sign(ctx, parser->token, _("this operator has nothing before it"));
    return parts.count == 1 ? parts.at[0]
                            : spanning(parser, first, gs_regex_concat(ctx, parts.at, parts.count));
}

static struct gs_regex *parse_union(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    const struct gs_regex_token *first = parser->token;
    regex_list parts = {0};
    for (;;) {
        const struct gs_regex *part = parse_concat(parser);
        GS_PUSH(ctx, &parts, part);
        if (!at_union(parser))
            return spanning(parser, first, gs_regex_union(ctx, parts.at, parts.count));
        if (parser->token++->kind == GS_RT_PLUS && !at_operand(parser))
            fail_at_sign(ctx, parser->token - 1, _("this operator has nothing after it"));
    }
}

struct gs_regex *gs_regex_parse(struct gs_ctx *ctx, const gs_regex_tokens *tokens,
                                const struct gs_definitions *definitions, bool plus_is_union) {
    struct parser parser = {ctx, tokens->at, definitions, plus_is_union, 0};
    struct gs_regex *regex = parse_union(&parser);
    if (parser.token->kind != GS_RT_END)
        fail_at_sign(ctx, parser.token, _("this bracket was never opened"));
    return regex;
}

/* Habits from other tools, which mean something else in a pattern. */
static void warn_of_habits(struct gs_ctx *ctx, const gs_regex_tokens *tokens) {
    for (uint32_t i = 0; i + 2 < tokens->count; i++) {
        const struct gs_regex_token *left = &tokens->at[i], *right = left + 1;
        const char first = *text_of(left), second = *text_of(right);
        if ((first == '*' || first == '+') && second == '?')
            gs_warn(ctx, right->span, _("for text up to a closer, use a comment or string line"),
                    _("? does not make a repeat lazy: the longest match always wins"));
        else if (first == ' ' && second == '|')
            gs_warn(ctx, left->span, _("remove it, or write [ ] if it is meant"),
                    _("this space is part of the pattern"));
        else if ((i == 0 && first == '^' && second != '|') ||
                 (i + 3 == tokens->count && second == '$' && first != '|'))
            gs_warn(ctx, (second == '$' ? right : left)->span,
                    _("remove it, or put \\ before it if it is meant"),
                    _("a pattern has no anchors, so this sign stands for itself"));
    }
}

/* In flex, "+" is a plus. A pattern for a quoted string has a class or a repeated dot inside. */
static void warn_of_quotes(struct gs_ctx *ctx, const gs_regex_tokens *tokens) {
    const struct gs_regex_token *open = tokens->at;
    while (open->kind != GS_RT_END && *text_of(open) != '"')
        open++;
    if (open->kind == GS_RT_END)
        return;
    const char *inside = text_of(open) + 1;
    const size_t length = gs_starts_with(inside, ".\"") ? 1 : strcspn(inside, "\"[{.\\\n");
    if (length && inside[length] == '"')
        gs_warn(ctx, open->span, _("put \\ before a sign instead; write \\\" if a quote is meant"),
                _("in a pattern, quotes stand for themselves"));
}

struct gs_regex *gs_read_pattern(struct gs_ctx *ctx, struct gs_span text,
                                 const struct gs_definitions *definitions) {
    const gs_regex_tokens tokens = gs_regex_tokenize(ctx, text, definitions, true);
    warn_of_habits(ctx, &tokens);
    warn_of_quotes(ctx, &tokens);
    return gs_regex_parse(ctx, &tokens, definitions, false);
}
