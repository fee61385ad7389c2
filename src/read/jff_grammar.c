/* JFLAP's grammars: each character is a symbol, and the capitals are the nonterminals. */
#include <utf8proc.h>

#include "read/jff.h"
#include "read/piece.h"
#include "read/useless.h"

struct reading {
    struct gs_jff *jff;
    struct gs_grammar *grammar;
    struct gs_names seen; /* the sides of each rule, under its id */
    gs_ids sides;         /* the length of the left side, and then both */
};

bool gs_jff_is_variable(uint32_t character) {
    return utf8proc_category((utf8proc_int32_t)character) == UTF8PROC_CATEGORY_LU;
}

/* Whether the character in TEXT is left out of a side, as its author meant. */
static bool is_dropped(struct gs_jff *jff, const char *text, struct gs_span span) {
    struct gs_ctx *ctx = jff->scratch;
    if (*text == ' ')
        return gs_jff_doubt(jff, span, _("a space is a terminal"),
                            _("the same text without its spaces"));
    return gs_jff_is_lambda(text, strlen(text)) &&
           gs_jff_doubt(jff, span,
                        gs_format(ctx, _("a typed '%s' is a symbol like any other"), text),
                        _("the empty word"));
}

static void push_side(struct reading *reading, struct gs_piece side, struct gs_span span) {
    struct gs_jff *jff = reading->jff;
    struct gs_grammar *grammar = reading->grammar;
    while (!gs_piece_empty(side)) {
        char name[5];
        const uint32_t character = gs_utf8_next(&side.at);
        gs_utf8_encode(character, name);
        if (is_dropped(jff, name, span))
            continue;
        /* The start symbol comes first, and is a nonterminal whatever its letter. */
        const bool terminal = grammar->symbols.count > 0 && !gs_jff_is_variable(character);
        const gs_symbol_id symbol = gs_grammar_symbol(jff->ctx, grammar, name, terminal);
        if (!grammar->symbols.at[symbol].span.source)
            grammar->symbols.at[symbol].span = span;
        GS_PUSH(jff->scratch, &reading->sides, symbol);
    }
}

static void add_rule(struct reading *reading, struct gs_piece right, struct gs_span span) {
    struct gs_ctx *ctx = reading->jff->ctx;
    gs_ids *sides = &reading->sides;
    const uint32_t left = sides->at[0];
    sides->count = 1 + left;
    push_side(reading, right, span);
    const gs_rule_id id = gs_names_add_bytes(reading->jff->scratch, &reading->seen, sides->at,
                                             sides->count * sizeof *sides->at);
    if (id < reading->grammar->rules.count) {
        gs_warn(ctx, span, _("remove one of the two"), _("this repeats rule %u, and is dropped"),
                id + 1);
        return;
    }
    gs_grammar_add_general(ctx, reading->grammar, sides->at + 1, left, sides->at + 1 + left,
                           sides->count - 1 - left);
    reading->grammar->rules.at[id].span = span;
}

static bool read_left(struct reading *reading, const struct gs_xml *production) {
    struct gs_ctx *ctx = reading->jff->scratch;
    const struct gs_xml *left = gs_xml_child(production, "left");
    const struct gs_span span = (left ? left : production)->span;
    const bool first = reading->grammar->symbols.count == 0;
    gs_ids *sides = &reading->sides;
    sides->count = 0;
    GS_PUSH(ctx, sides, 0);
    push_side(reading, gs_piece_of(left ? left->text : ""), span);
    sides->at[0] = sides->count - 1;
    const char *remedy = _("in JFLAP a nonterminal is one capital letter");
    if (first && sides->at[0] != 1)
        gs_fail(ctx, span, remedy, _("the first left side must be one symbol, the start symbol"));
    for (uint32_t i = 1; i < sides->count; i++)
        if (!gs_is_terminal(reading->grammar, sides->at[i]))
            return true;
    gs_error(ctx, span, remedy, _("this left side has no nonterminal"));
    return false;
}

static void read_production(struct reading *reading, const struct gs_xml *production) {
    struct gs_ctx *ctx = reading->jff->scratch;
    if (!read_left(reading, production))
        return;
    const struct gs_xml *right = gs_xml_child(production, "right");
    const struct gs_span span = (right ? right : production)->span;
    struct gs_piece rest = gs_piece_of(right ? right->text : "");
    const bool parted =
        gs_piece_length(rest) > 1 && gs_piece_has(rest, "|") &&
        gs_jff_doubt(reading->jff, span,
                     gs_format(ctx, _("the '|' in '%s' is a terminal"), rest.at), _("\"or\""));
    do {
        const char *const start = rest.at;
        rest.at += strcspn(start, parted ? "|" : "");
        add_rule(reading, (struct gs_piece){start, rest.at}, span);
    } while (gs_take(&rest, "|"));
}

static void warn_of_undefined(struct gs_jff *jff, const struct gs_grammar *grammar) {
    struct gs_ctx *ctx = jff->scratch;
    bool *defined = GS_NEW(ctx, bool, grammar->symbols.count);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        for (uint32_t i = 0; i < grammar->rules.at[id].left_count; i++)
            defined[grammar->rules.at[id].left[i]] = true;
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (!defined[symbol] && !gs_is_terminal(grammar, symbol))
            gs_warn(ctx, grammar->symbols.at[symbol].span,
                    _("give it a rule; in JFLAP every capital letter is a nonterminal"),
                    _("the nonterminal '%s' has no rules"), gs_symbol_name(grammar, symbol));
}

const struct gs_grammar *gs_jff_grammar(struct gs_jff *jff, const struct gs_xml *root) {
    struct gs_ctx *ctx = jff->ctx;
    const uint64_t errors = gs_error_count(ctx);
    struct reading reading = {.jff = jff, .grammar = gs_grammar_new(ctx)};
    GS_EACH_CHILD(production, root, "production")
    read_production(&reading, production);
    gs_stop_on_errors(ctx, errors);
    if (reading.grammar->rules.count == 0)
        gs_fail(ctx, root->span, _("enter the rules in JFLAP, and save the file again"),
                _("there is no rule in this text"));
    reading.grammar->start = 0;
    warn_of_undefined(jff, reading.grammar);
    gs_warn_of_useless(ctx, reading.grammar, reading.grammar->symbols.count);
    return reading.grammar;
}
