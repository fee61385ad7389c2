#include "translate/action.h"

#include "base/limit.h"
#include "base/text.h"

const struct gs_function_form gs_functions[GS_FN_COUNT] = {
    {"number", 1, GS_VALUE_STRING},   {"length", 1, GS_VALUE_STRING},
    {"contains", 2, GS_VALUE_STRING}, {"abs", 1, GS_VALUE_REAL},
    {"floor", 1, GS_VALUE_REAL},      {"min", 2, GS_VALUE_REAL},
    {"max", 2, GS_VALUE_REAL},        {"error", 1, GS_VALUE_STRING},
};

enum { LOOSEST = 1, NOT_LEVEL = 3, COMPARISON_LEVEL, NEGATE_LEVEL = 8 };

/* A sign stands before those that begin it. */
static const struct binary {
    const char *sign;
    enum gs_operator operation;
    uint32_t level;
} binaries[] = {
    {"or", GS_OP_OR, 1},       {"and", GS_OP_AND, 2},     {"==", GS_OP_EQUAL, 4},
    {"=", GS_OP_EQUAL, 4},     {"!=", GS_OP_UNEQUAL, 4},  {"<=", GS_OP_AT_MOST, 4},
    {">=", GS_OP_AT_LEAST, 4}, {"<", GS_OP_LESS, 4},      {">", GS_OP_GREATER, 4},
    {"||", GS_OP_JOIN, 5},     {"+", GS_OP_ADD, 6},       {"-", GS_OP_SUBTRACT, 6},
    {"−", GS_OP_SUBTRACT, 6},  {"*", GS_OP_MULTIPLY, 7},  {"×", GS_OP_MULTIPLY, 7},
    {"/", GS_OP_DIVIDE, 7},    {"%", GS_OP_REMAINDER, 7}, {"^", GS_OP_POWER, 9},
};

struct reader {
    struct gs_ctx *ctx;
    const struct gs_grammar *grammar;
    const struct gs_rule *rule;
    struct gs_names *attributes;
    const struct gs_source *source;
    const char *text; /* of the action, which begins at OFFSET in SOURCE */
    uint32_t offset;
    const char *at, *last_end;
    struct gs_equation *equation;
    uint32_t depth;
};

static const struct gs_term *read_term(struct reader *reader, uint32_t level);

static struct gs_span span_between(const struct reader *reader, const char *begin,
                                   const char *end) {
    return (struct gs_span){reader->source, reader->offset + (uint32_t)(begin - reader->text),
                            (uint32_t)(end - begin)};
}

static struct gs_span span_since(const struct reader *reader, const char *begin) {
    return span_between(reader, begin, reader->last_end);
}

static void move_to(struct reader *reader, const char *end) {
    reader->last_end = end;
    reader->at = end + strspn(end, " \t\n");
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/* Any character beyond ASCII but the signs of BINARIES may be part of a name. */
static const char *word_end(const char *at) {
    while (is_digit(*at) || *at == '_' || ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z') ||
           ((*at & 0x80) && !gs_starts_with(at, "−") && !gs_starts_with(at, "×")))
        at++;
    return at;
}

static bool looks_at(const struct reader *reader, const char *sign) {
    const char *end = word_end(reader->at);
    return gs_starts_with(reader->at, sign) &&
           (*word_end(sign) || (end == reader->at + strlen(sign) && *end != '.'));
}

static bool accept(struct reader *reader, const char *sign) {
    const bool there = looks_at(reader, sign);
    if (there)
        move_to(reader, reader->at + strlen(sign));
    return there;
}

static _Noreturn void unexpected(const struct reader *reader, const char *wanted) {
    struct gs_ctx *ctx = reader->ctx;
    const char *end = word_end(reader->at);
    if (end == reader->at)
        gs_utf8_next(&end);
    const struct gs_span span = span_between(reader, reader->at, end);
    if (!*reader->at)
        gs_fail(ctx, span, NULL, _("the action ends too early; expected: %s"), wanted);
    gs_fail(ctx, span,
            strchr("&!?", *reader->at) ? _("write and, or, not, and if … then … else …") : NULL,
            _("'%s' cannot stand here; expected: %s"), gs_strndup(ctx, reader->at, span.length),
            wanted);
}

static void expect(struct reader *reader, const char *sign) {
    if (!accept(reader, sign))
        unexpected(reader, gs_format(reader->ctx, "'%s'", sign));
}

/* The end of a symbol's name with its primes and number. */
static const char *symbol_end(const char *at) {
    if (*at == '<' && strchr(at, '>'))
        at = strchr(at, '>') + 1;
    else if (word_end(at) == at)
        return at;
    for (at = word_end(at); *at == '\'';)
        at = word_end(at + 1);
    return at;
}

static struct gs_reference read_reference(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const char *begin = reader->at;
    const bool numbered = *begin == '$';
    const char *end = !numbered         ? symbol_end(begin)
                      : begin[1] == '$' ? begin + 2
                                        : word_end(begin + 1);
    const char *name = gs_strndup(ctx, begin, (size_t)(end - begin));
    const struct gs_span symbol_span = span_between(reader, begin, end);
    const char *attribute = GS_DEFAULT_ATTRIBUTE;
    if (*end == '.' && word_end(end + 1) > end + 1) {
        attribute = gs_strndup(ctx, end + 1, (size_t)(word_end(end + 1) - end - 1));
        end += 1 + strlen(attribute);
    } else if (!numbered) {
        gs_fail(ctx, symbol_span, _("write an attribute as E.v, and a string in quotes"),
                _("'%s' is neither an attribute nor a value"), name);
    }
    move_to(reader, end);
    struct gs_reference reference = {
        .occurrence = gs_occurrence_find(ctx, reader->grammar, reader->rule, name, symbol_span),
        .span = span_since(reader, begin)};
    const gs_symbol_id symbol = gs_occurrence_symbol(reader->rule, reference.occurrence);
    reference.attribute = gs_is_terminal(reader->grammar, symbol)
                              ? gs_token_attribute_find(ctx, attribute, reference.span)
                              : gs_names_add(ctx, &reader->attributes[symbol], attribute);
    return reference;
}

static const struct gs_term *finish(struct reader *reader, const char *begin, struct gs_term term) {
    term.span = span_since(reader, begin);
    for (size_t i = 0; i < GS_COUNT(term.parts) && term.parts[i]; i++)
        term.depth = GS_MAX(term.depth, term.parts[i]->depth + 1);
    if (term.depth > gs_limit(reader->ctx, GS_LIMIT_DEPTH))
        gs_limit_reached(reader->ctx, GS_LIMIT_DEPTH, term.span);
    return gs_copy(reader->ctx, &term, 1, sizeof term);
}

static struct gs_value read_string(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_out out = gs_out_buffer(ctx);
    const char *at = reader->at + 1;
    for (; *at != *reader->at; at++) {
        if (!*at || *at == '\n')
            gs_fail(ctx, span_between(reader, reader->at, at), NULL,
                    _("this string is not closed"));
        const bool escaped = *at == '\\' && at[1];
        at += escaped;
        if (escaped && !strchr("nt\\'\"", *at))
            gs_fail(ctx, span_between(reader, at - 1, at),
                    _("the escapes are \\n \\t \\\\ \\' \\\""),
                    _("this backslash begins no escape"));
        gs_put_char(&out, escaped && *at == 'n' ? '\n' : escaped && *at == 't' ? '\t' : *at);
    }
    move_to(reader, at + 1);
    return GS_STRING(gs_out_text(&out));
}

static struct gs_value read_number(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const char *begin = reader->at, *end = word_end(begin);
    move_to(reader, *end == '.' ? word_end(end + 1) : end);
    const struct gs_span span = span_since(reader, begin);
    const char *text = gs_strndup(ctx, begin, span.length);
    const struct gs_value value = gs_number_read(ctx, text, GS_VALUE_REAL);
    if (value.kind == GS_VALUE_NONE)
        gs_fail(ctx, span,
                _("the attribute of any symbol can be named by its place, as in $1.text"),
                _("'%s' is not a number"), text);
    return value;
}

static struct gs_term read_call(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    gs_strings names = {0};
    struct gs_term call = {.kind = GS_TERM_CALL};
    for (; call.function < GS_FN_COUNT && !accept(reader, gs_functions[call.function].name);
         call.function++)
        GS_PUSH(ctx, &names, gs_functions[call.function].name);
    if (call.function == GS_FN_COUNT)
        gs_fail(ctx, span_between(reader, reader->at, word_end(reader->at)),
                gs_format(ctx, _("the functions are %s"), gs_list_and(ctx, names.at, names.count)),
                _("there is no such function"));
    for (uint32_t i = 0; i < gs_functions[call.function].arity; i++) {
        expect(reader, i ? "," : "(");
        call.parts[i] = read_term(reader, LOOSEST);
    }
    expect(reader, ")");
    return call;
}

static const struct gs_term *read_operand(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const char *begin = reader->at, *end = symbol_end(begin);
    struct gs_term term = {.kind = GS_TERM_CONSTANT};
    if (accept(reader, "(")) {
        const struct gs_term *inner = read_term(reader, LOOSEST);
        expect(reader, ")");
        return inner;
    }
    if (accept(reader, "if")) {
        term.kind = GS_TERM_IF;
        for (size_t i = 0; i < GS_COUNT(term.parts); i++) {
            if (i > 0)
                expect(reader, i == 1 ? "then" : "else");
            term.parts[i] = read_term(reader, LOOSEST);
        }
    } else if (accept(reader, "not") || accept(reader, "-") || accept(reader, "−")) {
        term.kind = GS_TERM_OPERATION;
        term.operation = *begin == 'n' ? GS_OP_NOT : GS_OP_NEGATE;
        term.parts[0] = read_term(reader, *begin == 'n' ? NOT_LEVEL : NEGATE_LEVEL);
    } else if (accept(reader, "true") || accept(reader, "false")) {
        term.value = GS_TRUTH(*begin == 't');
    } else if (*begin == '"' || *begin == '\'') {
        term.value = read_string(reader);
    } else if (is_digit(*begin)) {
        term.value = read_number(reader);
    } else if (end > begin && *end == '(') {
        term = read_call(reader);
    } else if (end > begin || *begin == '$') {
        term.kind = GS_TERM_USE;
        term.use = read_reference(reader);
        GS_PUSH(ctx, &reader->equation->uses, term.use);
    } else {
        unexpected(reader, _("an attribute or a value"));
    }
    return finish(reader, begin, term);
}

static const struct binary *next_binary(const struct reader *reader) {
    for (size_t i = 0; i < GS_COUNT(binaries); i++)
        if (looks_at(reader, binaries[i].sign))
            return &binaries[i];
    return NULL;
}

/* Takes the operators of LEVEL and tighter. */
static const struct gs_term *read_term(struct reader *reader, uint32_t level) {
    struct gs_ctx *ctx = reader->ctx;
    const char *begin = reader->at;
    if (++reader->depth > gs_limit(ctx, GS_LIMIT_DEPTH))
        gs_limit_reached(ctx, GS_LIMIT_DEPTH, span_between(reader, begin, begin));
    const struct gs_term *left = read_operand(reader);
    bool compared = false;
    for (const struct binary *binary; (binary = next_binary(reader)) && binary->level >= level;) {
        if (compared && binary->level == COMPARISON_LEVEL)
            gs_fail(ctx, span_between(reader, reader->at, reader->at + strlen(binary->sign)),
                    _("join them with 'and' or 'or'"), _("comparisons cannot be chained"));
        compared = binary->level == COMPARISON_LEVEL;
        accept(reader, binary->sign);
        const struct gs_term *right =
            read_term(reader, binary->level + (binary->operation != GS_OP_POWER));
        left = finish(reader, begin,
                      (struct gs_term){.kind = GS_TERM_OPERATION,
                                       .operation = binary->operation,
                                       .parts = {left, right}});
    }
    reader->depth--;
    return left;
}

static void read_equation(struct reader *reader, struct gs_equation *equation) {
    struct gs_ctx *ctx = reader->ctx;
    const char *begin = reader->at, *formula = begin;
    reader->equation = equation;
    equation->prints = accept(reader, "print") || accept(reader, "emit");
    if (equation->prints) {
        expect(reader, "(");
    } else {
        if (*begin != '$' && symbol_end(begin) == begin)
            unexpected(reader, _("an operator, ';' or an equation"));
        equation->target = read_reference(reader);
        if (!accept(reader, ":="))
            expect(reader, "=");
        formula = reader->at;
    }
    do {
        const struct gs_term *term = read_term(reader, LOOSEST);
        GS_PUSH(ctx, &equation->terms, term);
    } while (equation->prints && accept(reader, ","));
    if (equation->prints)
        expect(reader, ")");
    equation->span = span_since(reader, begin);
    equation->formula = span_since(reader, formula);
}

void gs_action_read(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                    const struct gs_rule *rule, const struct gs_action *action,
                    struct gs_names *attributes, gs_equations *equations) {
    struct reader reader = {.ctx = ctx,
                            .grammar = grammar,
                            .rule = rule,
                            .attributes = attributes,
                            .text = action->text};
    const struct gs_span span = action->span;
    const char *written =
        span.source ? gs_strndup(ctx, span.source->text + span.offset, span.length) : "";
    const char *found = span.source ? strstr(written, action->text) : NULL;
    if (found) {
        reader.source = span.source;
        reader.offset = span.offset + (uint32_t)(found - written);
    } else { /* as in JSON, where it may have escapes */
        const struct gs_source own = {"<action>", action->text, strlen(action->text)};
        reader.source = gs_copy(ctx, &own, 1, sizeof own);
    }
    for (move_to(&reader, action->text); *reader.at;) {
        if (accept(&reader, ";") || accept(&reader, ","))
            continue;
        struct gs_equation equation = {.position = action->position};
        read_equation(&reader, &equation);
        GS_PUSH(ctx, equations, equation);
    }
}
