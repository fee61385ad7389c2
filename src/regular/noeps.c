/* Removing ε-moves: a state takes over the moves, and the finality, of its whole ε-closure. */
#include "base/limit.h"
#include "base/text.h"
#include "regular/dfa.h"
#include "regular/sketch.h"
#include "regular/states.h"

static void tell_state(struct gs_ctx *ctx, const struct gs_automaton_boards *old,
                       struct gs_sketchpad *sketch, gs_state_id state, gs_ids closure) {
    struct gs_trace *trace = sketch->trace;
    const struct gs_automaton *result = sketch->automaton;
    const char *name = gs_state_name(ctx, old->automaton, state);
    const gs_state_id own = gs_state_named(ctx, result, name);
    for (uint32_t i = 0; i < closure.count; i++)
        gs_mark(old->table, closure.at[i], GS_ROLE_REASON);
    gs_sketch_state(sketch, own, GS_START | GS_FINAL, GS_ROLE_RESULT);
    GS_EACH_ARC(arc, gs_arcs_from(result, own))
        gs_sketch_arc(sketch, *arc, GS_ROLE_RESULT);
    if (closure.count == 1) {
        gs_step(trace, _("No ε-move leads away from %s, so its row stays as it is."), name);
        return;
    }
    const struct gs_arc_range arcs = gs_arcs_from(result, own);
    if (arcs.begin < arcs.end) {
        gs_ask(trace, GS_ANSWER_SET,
               gs_format(ctx, _("Without ε-moves, where does %s go on %s?"), name,
                         gs_arc_label(result, arcs.begin->symbol)),
               _("Unite the cells of its closure in that column; take no closure afterwards."));
        gs_answer_states(ctx, trace, result, gs_sketched_targets(sketch, own, arcs.begin->symbol),
                         _("a state of the closure goes there"),
                         _("no state of the closure goes there on that symbol"));
    }
    const gs_state_id final = gs_first_final(old->automaton, closure);
    const char *sentence =
        gs_format(ctx, _("%s can do whatever its closure can, so its row is the union of rows %s."),
                  name, gs_state_list(ctx, old->automaton, closure));
    if (final == GS_NONE || gs_is_final(old->automaton, state))
        gs_step(trace, "%s", sentence);
    else
        gs_step(trace, _("%s It is final, because %s is."), sentence,
                gs_state_name(ctx, old->automaton, final));
}

static void tell(struct gs_ctx *ctx, struct gs_trace *trace, const struct gs_automaton *automaton,
                 const struct gs_automaton *result, const gs_state_id *renumbered) {
    gs_heading(trace, _("Removing ε-moves"));
    gs_wipe_boards(trace);
    if (!gs_fits_board(automaton)) {
        gs_step_too_large(trace, _("Without ε-moves"), result);
        return;
    }
    const struct gs_automaton_boards old =
        gs_automaton_boards(trace, GS_PLACE_SIDE, _("Given table"), automaton);
    gs_tell_closures(ctx, trace, &old);
    gs_board_close(old.diagram);
    struct gs_sketchpad *sketch = gs_sketch_open(ctx, trace, _("Without ε-moves"), result);
    struct gs_state_set closure = gs_state_set(ctx, automaton);
    gs_ids dropped = {0};
    for (gs_state_id state = 0; sketch && state < automaton->states.count; state++) {
        gs_closure_of(&closure, &state, 1);
        if (renumbered[state] == GS_NONE)
            GS_PUSH(ctx, &dropped, state);
        else
            tell_state(ctx, &old, sketch, state, closure.members);
    }
    if (sketch)
        gs_sketch_finish(
            sketch, dropped.count
                        ? gs_format(ctx,
                                    _("No move on a symbol enters %s, and what is never entered "
                                      "needs no row. The language is the same, with no ε-moves."),
                                    gs_state_list(ctx, automaton, dropped))
                        : _("The language is the same, with no ε-moves."));
    gs_board_close(old.table);
}

const struct gs_automaton *gs_without_epsilon_moves(struct gs_ctx *ctx,
                                                    const struct gs_automaton *automaton,
                                                    struct gs_trace *trace) {
    if (!gs_has_epsilon_moves(automaton))
        return automaton;
    gs_state_id *renumbered = gs_ids_none(ctx, automaton->states.count);
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        if (automaton->arcs.at[i].symbol != GS_EPSILON)
            renumbered[automaton->arcs.at[i].to] = 0;
    gs_ids origin = {0};
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (renumbered[state] != GS_NONE || gs_is_start(automaton, state))
            renumbered[state] = GS_PUSH(ctx, &origin, state);

    struct gs_automaton *result = gs_automaton_like(ctx, automaton);
    struct gs_state_set closure = gs_state_set(ctx, automaton);
    for (gs_state_id state = 0; state < origin.count; state++) {
        gs_closure_of(&closure, &origin.at[state], 1);
        const bool final = gs_first_final(automaton, closure.members) != GS_NONE;
        gs_automaton_anonymous(ctx, result,
                               (automaton->states.at[origin.at[state]] & GS_START) |
                                   (final ? GS_FINAL : 0));
        for (uint32_t i = 0; i < closure.members.count; i++) {
            GS_EACH_ARC(arc, gs_arcs_from(automaton, closure.members.at[i])) {
                if (arc->symbol == GS_EPSILON)
                    break;
                gs_check_limit(ctx, GS_LIMIT_STEPS, result->arcs.count);
                gs_automaton_add(ctx, result, state, arc->symbol, renumbered[arc->to]);
            }
        }
    }
    gs_name_after(ctx, result, automaton, origin.at);
    gs_automaton_finish(ctx, result);
    if (gs_tracing(trace))
        tell(ctx, trace, automaton, result, renumbered);
    return result;
}
