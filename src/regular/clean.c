/* Dropping useless states, and adding the dead one. */
#include "base/bits.h"
#include "base/text.h"
#include "regular/dfa.h"
#include "regular/sketch.h"
#include "regular/states.h"

static bool is_epsilon_loop(const struct gs_arc *arc) {
    return arc->symbol == GS_EPSILON && arc->from == arc->to;
}

static const struct gs_automaton *without_epsilon_loops(struct gs_ctx *ctx,
                                                        const struct gs_automaton *automaton,
                                                        struct gs_trace *trace) {
    gs_ids looped = {0};
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        if (is_epsilon_loop(&automaton->arcs.at[i]))
            GS_PUSH(ctx, &looped, automaton->arcs.at[i].from);
    if (looped.count == 0)
        return automaton;
    struct gs_automaton *result = gs_without_arcs(ctx, automaton);
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        if (!is_epsilon_loop(&automaton->arcs.at[i]))
            GS_PUSH(ctx, &result->arcs, automaton->arcs.at[i]);
    gs_automaton_finish(ctx, result);
    if (gs_tracing(trace)) {
        const struct gs_automaton_boards boards =
            gs_automaton_boards(trace, GS_PLACE_MAIN, _("Transition table"), automaton);
        for (uint32_t i = 0; i < looped.count; i++)
            gs_mark_cell(boards.table, looped.at[i], boards.epsilon_column, GS_ROLE_FAULT);
        gs_step(trace, _("An ε-move from a state to itself changes nothing. Drop it at %s."),
                gs_state_list(ctx, automaton, looped));
        gs_automaton_boards_close(&boards);
    }
    return result;
}

/* What is said of the states that one pass drops. */
struct pass {
    const char *scene, *prompt, *hint, *why, *why_not, *sentence;
};

static const struct pass unreachable_pass = {
    N_("A state is of use only if some word leads to it. Follow the moves from the start."),
    N_("Which states can never be reached from the start?"),
    N_("Mark the start, then everything that a marked state leads to."),
    N_("no path from the start leads to it"),
    N_("a path from the start leads to it"),
    N_("No path from the start leads to %s, and what cannot be reached is dropped."),
};

static const struct pass dead_pass = {
    N_("A state is of use only if a word can be finished from it. Follow the moves back from the "
       "final states."),
    N_("From which states, a start state aside, can no final state be reached?"),
    N_("Mark the final states, then everything that leads to a marked state."),
    N_("no path leads from it to a final state"),
    N_("a path leads from it to a final state"),
    N_("No path leads from %s to a final state, and what cannot finish a word is dropped."),
};

static const struct gs_automaton *keep(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                       const uint64_t *kept, const struct pass *pass,
                                       struct gs_trace *trace) {
    const struct gs_automaton *result = gs_restricted(ctx, automaton, kept);
    if (result == automaton || !gs_tracing(trace))
        return result;
    const struct gs_automaton_boards boards =
        gs_automaton_boards(trace, GS_PLACE_MAIN, _("Transition table"), automaton);
    gs_step(trace, "%s", _(pass->scene));
    gs_ids dropped = {0};
    bool drops_start = false;
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        if (gs_bits_has(kept, state))
            continue;
        GS_PUSH(ctx, &dropped, state);
        drops_start |= gs_is_start(automaton, state);
    }
    if (gs_fits_board(automaton)) {
        for (uint32_t i = 0; i < dropped.count; i++) {
            gs_mark_state(&boards, dropped.at[i], GS_ROLE_FAULT);
            gs_item_flag(boards.table, dropped.at[i], GS_ITEM_STRUCK, true);
        }
        if (!drops_start) {
            gs_ask(trace, GS_ANSWER_SET, _(pass->prompt), _(pass->hint));
            gs_answer_states(ctx, trace, automaton, dropped, _(pass->why), _(pass->why_not));
        }
        gs_show(boards.table);
    }
    gs_step(trace, _(pass->sentence), gs_state_list(ctx, automaton, dropped));
    gs_automaton_boards_close(&boards);
    return result;
}

const struct gs_automaton *gs_reachable_part(struct gs_ctx *ctx,
                                             const struct gs_automaton *automaton,
                                             struct gs_trace *trace) {
    return keep(ctx, automaton, gs_reachable_states(ctx, automaton), &unreachable_pass, trace);
}

static const struct gs_automaton *
lone_start(struct gs_ctx *ctx, const struct gs_automaton *automaton, struct gs_trace *trace) {
    if (automaton->states.count == 1 && automaton->arcs.count == 0)
        return automaton;
    const gs_ids starts = gs_states_with(ctx, automaton, GS_START);
    struct gs_automaton *result = gs_automaton_like(ctx, automaton);
    gs_automaton_anonymous(ctx, result, GS_START);
    if (starts.count)
        gs_name_after(ctx, result, automaton, starts.at);
    gs_automaton_finish(ctx, result);
    gs_step_showing(trace, _("Transition table"), result,
                    _("No final state can be reached, so the language is empty: one start state "
                      "with no moves is enough."));
    return result;
}

const struct gs_automaton *gs_clean_automaton(struct gs_ctx *ctx,
                                              const struct gs_automaton *automaton,
                                              struct gs_trace *trace) {
    automaton = gs_reachable_part(ctx, without_epsilon_loops(ctx, automaton, trace), trace);
    const uint64_t *productive = gs_productive_states(ctx, automaton);
    if (gs_bits_next(productive, gs_bits_words(automaton->states.count), 0) == GS_NONE)
        return lone_start(ctx, automaton, trace);
    return keep(ctx, automaton, productive, &dead_pass, trace);
}

static void tell_dead_state(struct gs_ctx *ctx, struct gs_trace *trace,
                            const struct gs_automaton *result) {
    const gs_state_id dead = result->states.count - 1;
    const struct gs_automaton_boards boards =
        gs_automaton_boards(trace, GS_PLACE_MAIN, _("Transition table"), result);
    if (gs_fits_board(result)) {
        for (uint32_t i = 0; i < result->arcs.count; i++)
            if (result->arcs.at[i].to == dead)
                gs_mark_move(&boards, result->arcs.at[i].from, result->arcs.at[i].symbol,
                             GS_ROLE_RESULT);
        gs_show(boards.table);
    }
    gs_step(trace,
            _("An empty cell rejects the word. Fill each with a new dead state, %s, which is not "
              "final and is never left: the table is complete."),
            gs_state_name(ctx, result, dead));
    gs_automaton_boards_close(&boards);
}

const struct gs_automaton *gs_completed(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                        const char *dead_name, struct gs_trace *trace) {
    if (gs_is_complete(automaton))
        return automaton;
    struct gs_automaton *result = gs_automaton_like(ctx, automaton);
    gs_automaton_include(ctx, result, automaton);
    const gs_state_id dead = gs_automaton_fresh(ctx, result, dead_name);
    result->arcs.count = 0; /* they go in again, in order with the new ones */
    for (gs_state_id state = 0; state <= dead; state++) {
        struct gs_arc_range arcs =
            state < dead ? gs_arcs_from(automaton, state) : (struct gs_arc_range){0};
        for (gs_symbol_id symbol = 0; symbol < automaton->alphabet.count; symbol++) {
            if (arcs.begin == arcs.end || arcs.begin->symbol != symbol)
                gs_automaton_add(ctx, result, state, symbol, dead);
            while (arcs.begin != arcs.end && arcs.begin->symbol == symbol)
                GS_PUSH(ctx, &result->arcs, *arcs.begin++);
        }
        while (arcs.begin != arcs.end)
            GS_PUSH(ctx, &result->arcs, *arcs.begin++);
    }
    gs_automaton_finish(ctx, result);
    if (gs_tracing(trace))
        tell_dead_state(ctx, trace, result);
    return result;
}
