/* The minimal DFA: one state for each class of equivalent states. */
#include "base/text.h"
#include "regular/classes.h"
#include "regular/dfa.h"
#include "regular/sketch.h"
#include "regular/states.h"

enum { MOST_STATES_IN_ROUNDS = 200, MOST_STATES_IN_PAIRS = 60 };

static const struct gs_automaton *merge(struct gs_ctx *ctx, const struct gs_automaton *dfa,
                                        const gs_state_id *leader) {
    gs_state_id *class_of = GS_NEW(ctx, gs_state_id, dfa->states.count);
    gs_ids origin = {0};
    for (gs_state_id state = 0; state < dfa->states.count; state++)
        class_of[state] =
            leader[state] == state ? GS_PUSH(ctx, &origin, state) : class_of[leader[state]];
    if (origin.count == dfa->states.count)
        return dfa;
    struct gs_automaton *result = gs_automaton_like(ctx, dfa);
    for (uint32_t i = 0; i < origin.count; i++) {
        GS_PUSH(ctx, &result->states, 0);
        GS_EACH_ARC(arc, gs_arcs_from(dfa, origin.at[i]))
            gs_automaton_add(ctx, result, i, arc->symbol, class_of[arc->to]);
    }
    for (gs_state_id state = 0; state < dfa->states.count; state++)
        result->states.at[class_of[state]] |= dfa->states.at[state] & (GS_START | GS_FINAL);
    gs_release(ctx, class_of);
    gs_name_after(ctx, result, dfa, origin.at);
    gs_automaton_finish(ctx, result);
    return result;
}

static void tell_merged(struct gs_ctx *ctx, struct gs_trace *trace, const struct gs_automaton *dfa,
                        const gs_state_id *leader, const struct gs_automaton *result) {
    gs_strings merged = {0};
    for (gs_state_id first = 0; first < dfa->states.count; first++) {
        gs_ids members = {0};
        for (gs_state_id state = first; state < dfa->states.count; state++)
            if (leader[state] == first)
                GS_PUSH(ctx, &members, state);
        if (members.count > 1)
            GS_PUSH(ctx, &merged,
                    gs_format(ctx, "%s = %s", gs_state_name(ctx, dfa, first),
                              gs_state_braces(ctx, dfa, members)));
    }
    const uint32_t count = result->states.count;
    gs_step_showing(
        trace, _("Minimal automaton"), result,
        merged.count
            ? gs_format(ctx,
                        P_("Each class becomes one state, named after its first member: %s. The "
                           "minimal DFA has %u state.",
                           "Each class becomes one state, named after its first member: %s. The "
                           "minimal DFA has %u states.",
                           count),
                        gs_list_and(ctx, merged.at, merged.count), count)
            : gs_format(ctx,
                        P_("No two states can be merged, so this DFA with %u state is minimal.",
                           "No two states can be merged, so this DFA with %u states is minimal.",
                           count),
                        count));
}

const struct gs_automaton *gs_minimise(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                       enum gs_min_method method, bool complete,
                                       struct gs_trace *trace) {
    const struct gs_automaton *dfa = gs_as_dfa(ctx, automaton, trace);
    gs_wipe_boards(trace);
    gs_heading(trace, _("Minimisation"));
    dfa = complete ? gs_completed(ctx, gs_reachable_part(ctx, dfa, trace), "∅", trace)
                   : gs_clean_automaton(ctx, dfa, trace);
    const bool taught =
        gs_tracing(trace) && gs_fits_board(dfa) &&
        dfa->states.count <= (method == GS_BY_PAIRS ? MOST_STATES_IN_PAIRS : MOST_STATES_IN_ROUNDS);
    const gs_state_id *leader = !taught || dfa->states.count == 1 ? gs_classes(ctx, dfa)
                                : method == GS_BY_PAIRS ? gs_classes_by_pairs(ctx, dfa, trace)
                                                        : gs_classes_by_rounds(ctx, dfa, trace);
    const struct gs_automaton *result = merge(ctx, dfa, leader);
    if (taught)
        tell_merged(ctx, trace, dfa, leader, result);
    else
        gs_step_too_large(trace, _("Minimal automaton"), result);
    return result;
}
