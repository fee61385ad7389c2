/* JFLAP's expressions: + is union, ! is λ, and every other sign but * ( ) is a symbol. As meant,
 * | is union too, and ε, ∅, ?, classes and a + with nothing after it are what they are elsewhere.
 */
#include "base/limit.h"
#include "read/jff.h"
#include "read/piece.h"

typedef GS_VEC(const struct gs_regex *) parts;

struct parsing {
    struct gs_ctx *ctx;
    const char *text, *at;
    struct gs_span span; /* of all the text */
    bool meant;
    const char *fault; /* why it is no expression; parsing stops at the first */
};

static struct gs_span span_at(const struct parsing *parsing, const char *at) {
    struct gs_span span = parsing->span;
    if (span.length != strlen(parsing->text)) /* it has entities, which hide the places */
        return span;
    return (struct gs_span){span.source, span.offset + (uint32_t)(at - parsing->text), 1};
}

static char peek(struct parsing *parsing) {
    if (parsing->meant)
        parsing->at += strspn(parsing->at, " \t\n\r");
    return parsing->fault ? '\0' : *parsing->at;
}

static bool is_union(const struct parsing *parsing, char sign) {
    return sign == '+' || (parsing->meant && sign == '|');
}

static const struct gs_regex *parse_union(struct parsing *parsing, uint32_t depth);

static const struct gs_regex *parse_operand(struct parsing *parsing, uint32_t depth, bool first) {
    struct gs_ctx *ctx = parsing->ctx;
    gs_charset set;
    if (parsing->meant && gs_jff_take_class(ctx, &parsing->at, &set))
        return gs_regex_class(ctx, set);
    const char *const start = parsing->at;
    const uint32_t character = gs_utf8_next(&parsing->at);
    if (character == '(') {
        const struct gs_regex *inner = parse_union(parsing, depth + 1);
        if (peek(parsing) == ')') {
            parsing->at++;
        } else if (!parsing->fault) {
            parsing->fault = _("this ( is not closed");
            parsing->at = start;
        }
        return inner;
    }
    if (character == '*' || (character == '!' && !first && !parsing->meant)) {
        parsing->fault = character == '*' ? _("this * has nothing to repeat")
                                          : _("JFLAP does not take ! after a symbol");
        parsing->at = start;
    }
    if (character == '!' || character == U'λ' ||
        (parsing->meant && gs_jff_is_lambda(start, (size_t)(parsing->at - start))))
        return gs_regex_epsilon(ctx);
    if (parsing->meant && character == U'∅')
        return gs_regex_nothing(ctx);
    char symbol[5];
    gs_utf8_encode(character, symbol);
    struct gs_regex *leaf = gs_regex_symbol(ctx, symbol);
    leaf->span = parsing->span;
    return leaf;
}

static bool at_postfix(struct parsing *parsing) {
    const char sign = peek(parsing);
    if (!parsing->meant || sign != '+')
        return sign == '*' || (parsing->meant && sign == '?');
    const char next = parsing->at[1 + strspn(parsing->at + 1, " ")];
    return next == '\0' || gs_is_one_of(next, ")|+");
}

static const struct gs_regex *parse_concat(struct parsing *parsing, uint32_t depth) {
    struct gs_ctx *ctx = parsing->ctx;
    parts factors = {0};
    for (char sign; (sign = peek(parsing)) && sign != ')' && !is_union(parsing, sign);) {
        const struct gs_regex *factor = parse_operand(parsing, depth, factors.count == 0);
        while (at_postfix(parsing)) {
            const char postfix = *parsing->at++;
            factor = gs_regex_repeat(ctx, factor, postfix == '+', postfix == '?' ? 1 : GS_NONE);
        }
        GS_PUSH(ctx, &factors, factor);
    }
    if (factors.count == 0 && !parsing->fault)
        parsing->fault = _("an operand is missing here");
    return gs_regex_concat(ctx, factors.at, factors.count);
}

static const struct gs_regex *parse_union(struct parsing *parsing, uint32_t depth) {
    struct gs_ctx *ctx = parsing->ctx;
    if (depth > gs_limit(ctx, GS_LIMIT_DEPTH))
        gs_limit_reached(ctx, GS_LIMIT_DEPTH, span_at(parsing, parsing->at));
    parts terms = {0};
    for (;; parsing->at++) {
        const struct gs_regex *term = parse_concat(parsing, depth);
        GS_PUSH(ctx, &terms, term);
        if (!is_union(parsing, peek(parsing)))
            break;
    }
    if (depth == 0 && peek(parsing))
        parsing->fault = _("this ) closes nothing");
    return gs_regex_union(ctx, terms.at, terms.count);
}

const struct gs_regex *gs_jff_try_regex(struct gs_ctx *ctx, const char *text, struct gs_span span) {
    struct parsing parsing = {ctx, text, text, span, .meant = true};
    const struct gs_regex *regex = parse_union(&parsing, 0);
    return parsing.fault ? NULL : regex;
}

static void report_doubts(struct gs_jff *jff, const struct parsing *parsing) {
    static const struct {
        const char *signs, *meant;
    } doubts[] = {
        {"|", N_("\"or\"")},
        {"ε ϵ ɛ Λ", N_("the empty word")},
        {"∅", N_("the empty language")},
        {"?", N_("an optional part")},
        {"[", N_("a class of characters")},
    };
    struct gs_ctx *ctx = jff->scratch;
    for (size_t i = 0; i < GS_COUNT(doubts); i++) {
        for (const char *at = parsing->text, *next = at; gs_utf8_next(&next); at = next) {
            if (!gs_among_words(at, (size_t)(next - at), doubts[i].signs))
                continue;
            gs_jff_doubt(jff, span_at(parsing, at),
                         gs_format(ctx, _("a typed '%s' is a character that the input must have"),
                                   gs_strndup(ctx, at, (size_t)(next - at))),
                         _(doubts[i].meant));
            break;
        }
    }
    const char *space = strpbrk(parsing->text, " \t\n\r");
    if (space)
        gs_jff_doubt(jff, span_at(parsing, space), _("a space is a terminal"),
                     _("the same text without its spaces"));
}

const struct gs_regex *gs_jff_regex(struct gs_jff *jff, const struct gs_xml *root) {
    struct gs_ctx *ctx = jff->ctx;
    const struct gs_xml *element = gs_xml_child(root, "expression");
    if (!element || !*element->text)
        gs_fail(ctx, (element ? element : root)->span, _("JFLAP writes the empty word as !"),
                _("the expression is empty"));
    struct parsing parsing = {ctx, element->text, element->text, element->span,
                              .meant = jff->options->as_meant};
    report_doubts(jff, &parsing);
    const struct gs_regex *regex = parse_union(&parsing, 0);
    if (!parsing.fault && parsing.meant && jff->said.count == 0) {
        struct parsing literal = {jff->scratch, element->text, element->text, element->span,
                                  .meant = false};
        parse_union(&literal, 0);
        if (literal.fault)
            gs_note(ctx, span_at(&literal, literal.at), NULL,
                    _("JFLAP refuses this expression; --as-meant reads it"));
    }
    if (!parsing.fault)
        return regex;
    gs_fail(ctx, span_at(&parsing, parsing.at),
            gs_jff_try_regex(ctx, element->text, element->span)
                ? _("JFLAP refuses this expression; --as-meant reads it")
                : _("in JFLAP + is union, * repeats and ! is the empty word"),
            "%s", parsing.fault);
}
