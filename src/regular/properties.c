/* Whether a language is empty, finite, or closed by the end marker. */
#include "base/bits.h"
#include "base/text.h"
#include "regular/dfa.h"
#include "regular/language.h"
#include "regular/states.h"

bool gs_accepts_nothing(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const uint64_t *reachable = gs_reachable_states(ctx, automaton);
    GS_EACH_BIT(state, reachable, gs_bits_words(automaton->states.count))
        if (gs_is_final(automaton, state))
            return false;
    return true;
}

/* The states in the order in which a depth-first search leaves them. */
static gs_ids leaving_order(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    uint32_t *next_arc = gs_ids_none(ctx, automaton->states.count);
    gs_ids order = {0}, path = {0};
    for (gs_state_id root = 0; root < automaton->states.count; root++) {
        if (next_arc[root] == GS_NONE)
            GS_PUSH(ctx, &path, root);
        while (path.count) {
            const gs_state_id state = GS_LAST(&path);
            if (next_arc[state] == GS_NONE)
                next_arc[state] = automaton->first_arc[state];
            if (next_arc[state] == automaton->first_arc[state + 1])
                GS_PUSH(ctx, &order, GS_POP(&path));
            else if (next_arc[automaton->arcs.at[next_arc[state]].to] == GS_NONE)
                GS_PUSH(ctx, &path, automaton->arcs.at[next_arc[state]].to);
            else
                next_arc[state]++;
        }
    }
    return order;
}

/* Infinite if a useful cycle reads a symbol. The components are Kosaraju's. */
bool gs_accepts_finitely_many(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    automaton = gs_clean_automaton(ctx, automaton, NULL);
    const struct gs_entering entering = gs_entering(ctx, automaton);
    uint32_t *component = gs_ids_none(ctx, automaton->states.count);
    gs_ids order = leaving_order(ctx, automaton), pending = {0};
    while (order.count) {
        const gs_state_id root = GS_POP(&order);
        GS_PUSH(ctx, &pending, root);
        while (pending.count) {
            const gs_state_id state = GS_POP(&pending);
            if (component[state] != GS_NONE)
                continue;
            component[state] = root;
            for (uint32_t k = entering.first[state]; k < entering.first[state + 1]; k++)
                GS_PUSH(ctx, &pending, automaton->arcs.at[entering.arcs[k]].from);
        }
    }
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        if (arc->symbol != GS_EPSILON && component[arc->from] == component[arc->to])
            return false;
    }
    return true;
}

static bool marker_ends_all(struct gs_ctx *ctx, const struct gs_automaton *useful,
                            gs_symbol_id marker) {
    struct gs_state_set before = gs_state_set(ctx, useful), after = gs_state_set(ctx, useful);
    for (gs_state_id state = 0; state < useful->states.count; state++)
        if (gs_is_start(useful, state))
            gs_state_set_add(&before, state);
    for (uint32_t i = 0; i < before.members.count; i++)
        GS_EACH_ARC(arc, gs_arcs_from(useful, before.members.at[i]))
            gs_state_set_add(arc->symbol == marker ? &after : &before, arc->to);
    gs_state_set_close(&after);
    for (uint32_t i = 0; i < after.members.count; i++)
        GS_EACH_ARC(arc, gs_arcs_from(useful, after.members.at[i]))
            if (arc->symbol != GS_EPSILON)
                return false;
    return after.members.count && gs_first_final(useful, before.members) == GS_NONE;
}

bool gs_ends_in_marker(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const gs_symbol_id marker = gs_names_find(&automaton->alphabet, GS_END_TEXT);
    if (marker == GS_NONE)
        return false;
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const bool ends =
        marker_ends_all(scratch, gs_clean_automaton(scratch, automaton, NULL), marker);
    gs_ctx_free(scratch);
    return ends;
}

const struct gs_automaton *gs_without_marker(struct gs_ctx *ctx,
                                             const struct gs_automaton *automaton) {
    const gs_symbol_id marker = gs_names_find(&automaton->alphabet, GS_END_TEXT);
    struct gs_automaton *result = gs_without_arcs(ctx, automaton);
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        gs_automaton_add(ctx, result, arc->from, arc->symbol == marker ? GS_EPSILON : arc->symbol,
                         arc->to);
    }
    gs_automaton_finish(ctx, result);
    struct gs_names alphabet = {0};
    for (gs_symbol_id symbol = 0; symbol < automaton->alphabet.count; symbol++)
        if (symbol != marker)
            gs_names_add(ctx, &alphabet, automaton->alphabet.at[symbol]);
    return gs_over_alphabet(ctx, result, &alphabet);
}

bool gs_align_markers(struct gs_ctx *ctx, const struct gs_automaton *sides[static 2]) {
    const bool first = gs_ends_in_marker(ctx, sides[0]);
    if (first == gs_ends_in_marker(ctx, sides[1]))
        return false;
    sides[!first] = gs_without_marker(ctx, sides[!first]);
    return true;
}
