/* The operations that need deterministic automata: products, and the complement. */
#include "base/text.h"
#include "regular/dfa.h"
#include "regular/operations.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct product {
    struct gs_ctx *ctx;
    const struct gs_automaton *sides[2];
    enum gs_product_kind kind;
    struct gs_names pairs; /* of states, GS_NONE for a side that is stuck; an id is a state */
    struct gs_automaton *result;
    struct gs_operands operands;
};

static const gs_state_id *pair_of(const struct product *product, gs_state_id state) {
    return (const gs_state_id *)product->pairs.at[state];
}

static bool side_accepts(const struct product *product, const gs_state_id *pair, int side) {
    return pair[side] != GS_NONE && gs_is_final(product->sides[side], pair[side]);
}

static const char *side_name(const struct product *product, const gs_state_id *pair, int side) {
    return pair[side] == GS_NONE ? "∅"
                                 : gs_state_name(product->ctx, product->sides[side], pair[side]);
}

static gs_state_id state_for(struct product *product, const gs_state_id pair[static 2]) {
    struct gs_ctx *ctx = product->ctx;
    const gs_state_id state = gs_names_add_bytes(ctx, &product->pairs, pair, 2 * sizeof *pair);
    if (state < product->result->states.count)
        return state;
    gs_automaton_fresh(
        ctx, product->result,
        gs_format(ctx, "(%s,%s)", side_name(product, pair, 0), side_name(product, pair, 1)));
    const bool first = side_accepts(product, pair, 0), second = side_accepts(product, pair, 1);
    const bool final = product->kind == GS_IN_EITHER
                           ? first || second
                           : first && second == (product->kind == GS_IN_BOTH);
    product->result->states.at[state] = (state == 0 ? GS_START : 0) | (final ? GS_FINAL : 0);
    return state;
}

static void add_row(struct product *product, gs_state_id state) {
    const gs_state_id *pair = pair_of(product, state);
    struct gs_arc_range rows[2] = {{0}};
    for (int side = 0; side < 2; side++)
        if (pair[side] != GS_NONE)
            rows[side] = gs_arcs_from(product->sides[side], pair[side]);
    gs_state_id next[2];
    for (gs_symbol_id symbol; (symbol = gs_next_joint_move(rows, next)) != GS_NONE;) {
        const bool hopeless = (next[0] == GS_NONE && product->kind != GS_IN_EITHER) ||
                              (next[1] == GS_NONE && product->kind == GS_IN_BOTH);
        if (!hopeless)
            gs_automaton_add(product->ctx, product->result, state, symbol,
                             state_for(product, next));
    }
}

static void tell_row(struct product *product, struct gs_sketchpad *sketch, gs_state_id state) {
    struct gs_ctx *ctx = product->ctx;
    struct gs_trace *trace = sketch->trace;
    const struct gs_automaton *result = product->result;
    const gs_state_id *pair = pair_of(product, state);
    const char *name = result->names.at[state];
    const bool first = side_accepts(product, pair, 0), second = side_accepts(product, pair, 1);
    const char *why = first && second ? _("both sides accept there")
                      : first         ? _("only the first side accepts there")
                      : second        ? _("only the second side accepts there")
                                      : _("neither side accepts there");
    gs_sketch_state(sketch, state, GS_START | GS_FINAL, GS_ROLE_RESULT);
    for (int side = 0; side < 2; side++)
        gs_mark(product->operands.tables[side], pair[side], GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_ONE, gs_format(ctx, _("%s gets a row. Is it final: yes or no?"), name),
           _("Look whether each of its two states is final."));
    gs_answer_yes_or_no(trace, gs_is_final(result, state), why);
    gs_step(trace,
            gs_is_final(result, state) ? _("The pair %s is final: %s.")
                                       : _("The pair %s is not final: %s."),
            name, why);
    GS_EACH_ARC(arc, gs_arcs_from(result, state)) {
        const gs_state_id *next = pair_of(product, arc->to);
        const char *symbol = gs_arc_label(result, arc->symbol);
        gs_sketch_state(sketch, state, 0, GS_ROLE_REASON);
        for (int side = 0; side < 2; side++)
            gs_mark_cell(product->operands.tables[side], pair[side], arc->symbol, GS_ROLE_REASON);
        gs_sketch_arc(sketch, *arc, GS_ROLE_RESULT);
        gs_ask(trace, GS_ANSWER_ONE,
               gs_format(ctx, _("Which pair does %s go to on %s?"), name, symbol),
               _("Move each side by its own table; write ∅ for a side with no move."));
        gs_answer(trace, result->names.at[arc->to],
                  gs_format(ctx, _("the first side goes to %s and the second to %s"),
                            side_name(product, next, 0), side_name(product, next, 1)));
        gs_step(trace,
                _("On %s, the first side goes to %s and the second to %s. So %s goes to %s."),
                symbol, side_name(product, next, 0), side_name(product, next, 1), name,
                result->names.at[arc->to]);
    }
}

static void tell_empty_cells(struct product *product, struct gs_sketchpad *sketch,
                             gs_state_id state) {
    struct gs_ctx *ctx = product->ctx;
    gs_strings symbols = {0};
    for (gs_symbol_id symbol = 0; symbol < product->result->alphabet.count; symbol++) {
        const struct gs_arc_range arcs = gs_arcs_on(product->result, state, symbol);
        if (arcs.begin < arcs.end)
            continue;
        GS_PUSH(ctx, &symbols, product->result->alphabet.at[symbol]);
        gs_cell_set(sketch->table, sketch->item_of[state], symbol, "-");
        gs_mark_cell(sketch->table, sketch->item_of[state], symbol, GS_ROLE_RESULT);
    }
    if (symbols.count)
        gs_step(sketch->trace, _("%s has no move on %s: a side that has to accept would be stuck."),
                product->result->names.at[state], gs_list_or(ctx, symbols.at, symbols.count));
}

static void tell(struct product *product, struct gs_trace *trace) {
    static const char *const scenes[] = {
        [GS_IN_BOTH] = N_("Run both automata together, on pairs of states. A pair is final if "
                          "both sides accept; a cell stays empty if either has no move."),
        [GS_IN_EITHER] = N_("Run both automata together, on pairs of states. A pair is final if "
                            "either side accepts; ∅ stands for a side that is stuck."),
        [GS_IN_FIRST_ONLY] =
            N_("Run both automata together, on pairs of states. A pair is final "
               "if only the first side accepts; ∅ is a second side that is stuck."),
    };
    struct gs_ctx *ctx = product->ctx;
    gs_heading(trace, _("Pairs of states"));
    product->operands = gs_show_operands(trace, product->sides[0], product->sides[1]);
    struct gs_sketchpad *sketch = gs_sketch_open(ctx, trace, _("Pairs of states"), product->result);
    if (!sketch)
        return;
    sketch->row_by_row = true;
    gs_step(trace, "%s", _(scenes[product->kind]));
    for (gs_state_id state = 0; state < product->result->states.count && gs_tracing(trace);
         state++) {
        tell_row(product, sketch, state);
        tell_empty_cells(product, sketch, state);
    }
    gs_sketch_finish(sketch, _("Every pair that can be reached has its row, so the DFA is ready."));
    gs_wipe_boards(trace);
}

const struct gs_automaton *gs_automaton_product(struct gs_ctx *ctx,
                                                const struct gs_automaton *first,
                                                const struct gs_automaton *second,
                                                enum gs_product_kind kind, struct gs_trace *trace) {
    struct product product = {ctx, {first, second}, kind, .result = gs_automaton_new(ctx)};
    product.result->alphabet = gs_joint_alphabet(ctx, &first->alphabet, &second->alphabet);
    gs_state_id start[2];
    for (int side = 0; side < 2; side++) {
        gs_wipe_boards(trace);
        product.sides[side] = gs_over_alphabet(ctx, gs_as_dfa(ctx, product.sides[side], trace),
                                               &product.result->alphabet);
        start[side] = gs_states_with(ctx, product.sides[side], GS_START).at[0];
    }
    state_for(&product, start);
    for (gs_state_id state = 0; state < product.result->states.count; state++)
        add_row(&product, state);
    gs_automaton_finish(ctx, product.result);
    if (gs_tracing(trace))
        tell(&product, trace);
    return product.result;
}

const struct gs_automaton *gs_automaton_complement(struct gs_ctx *ctx,
                                                   const struct gs_automaton *automaton,
                                                   const struct gs_names *alphabet,
                                                   struct gs_trace *trace) {
    const struct gs_automaton *dfa = gs_as_dfa(ctx, automaton, trace);
    if (alphabet)
        dfa = gs_over_alphabet(ctx, dfa, alphabet);
    gs_wipe_boards(trace);
    gs_heading(trace, _("Complement"));
    gs_step_showing(trace, _("Transition table"), dfa,
                    gs_format(ctx,
                              _("The complement is taken over the alphabet {%s}. Every word must "
                                "end in just one state, so the DFA has to be complete."),
                              gs_join(ctx, dfa->alphabet.at, dfa->alphabet.count, ", ")));
    dfa = gs_completed(ctx, dfa, "∅", trace);
    struct gs_automaton *result = gs_copy(ctx, dfa, 1, sizeof *dfa);
    result->states.at = GS_NEW(ctx, uint8_t, dfa->states.count);
    for (gs_state_id state = 0; state < dfa->states.count; state++)
        result->states.at[state] = (dfa->states.at[state] & (GS_START | GS_FINAL)) ^ GS_FINAL;
    if (gs_tracing(trace) && gs_fits_board(result)) {
        gs_ask(trace, GS_ANSWER_SET, _("Which states are final in the complement?"),
               _("A word that was rejected must be accepted."));
        gs_answer_states(ctx, trace, result, gs_states_with(ctx, result, GS_FINAL),
                         _("it was not final"), _("it was final"));
    }
    gs_step_showing(trace, _("New automaton"), result,
                    _("Swap final and non-final states: each word that was rejected is accepted, "
                      "and no other."));
    return result;
}
