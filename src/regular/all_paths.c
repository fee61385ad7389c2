/* A nondeterministic run: all live states advance together. Paths that meet in a state go on as
 * one, so they form a tree with at most one node for each state and place in the word. */
#include "base/display.h"
#include "base/text.h"
#include "regular/run_steps.h"
#include "regular/sketch.h"
#include "regular/states.h"

enum { MOST_CLAUSES = 4, LONGEST_PATH = 80 /* columns */, LONGEST_NOTE = 12 };

/* Visit i is node i of the tree. */
struct visit {
    gs_state_id state;
    uint32_t parent, arc; /* GS_NONE at a start */
};

struct front {
    struct gs_run_teller *teller;
    struct gs_trace *trace;
    const struct gs_automaton *automaton;
    struct gs_board *tree, *states;
    GS_VEC(struct visit) visits;
    uint32_t first_live; /* the visits from here on are the live states */
    struct gs_state_set live;
};

static const char *name(struct gs_ctx *ctx, const struct front *front, gs_state_id state) {
    return gs_state_name(ctx, front->automaton, state);
}

static gs_ids sorted_live(struct gs_ctx *ctx, const struct front *front) {
    gs_ids states = front->live.members;
    states.at = gs_copy(ctx, states.at, states.count, sizeof *states.at);
    gs_ids_sort_unique(&states);
    return states;
}

/* Whether the state was not live yet. */
static bool visit(struct gs_ctx *ctx, struct front *front, struct visit next) {
    if (!gs_state_set_add(&front->live, next.state))
        return false;
    GS_PUSH(front->teller->ctx, &front->visits, next);
    const char *text = name(ctx, front, next.state);
    if (next.arc != GS_NONE)
        text = gs_format(ctx, "%s→%s",
                         gs_arc_label(front->automaton, front->automaton->arcs.at[next.arc].symbol),
                         text);
    gs_mark(front->tree, gs_node_add(front->tree, next.parent, text), GS_ROLE_RESULT);
    gs_mark(front->teller->boards.diagram, next.state, GS_ROLE_RESULT);
    return true;
}

/* Follows the arcs on SYMBOL from visit FROM, and gives their targets. */
static gs_ids follow(struct gs_ctx *ctx, struct front *front, uint32_t from, gs_symbol_id symbol) {
    struct gs_run_teller *teller = front->teller;
    const gs_state_id state = front->visits.at[from].state;
    gs_ids targets = {0};
    GS_EACH_ARC(arc, gs_arcs_on(front->automaton, state, symbol)) {
        const uint32_t number = (uint32_t)(arc - front->automaton->arcs.at);
        GS_PUSH(ctx, &targets, arc->to);
        visit(ctx, front, (struct visit){arc->to, from, number});
        if (teller->table->grammar)
            gs_mark(teller->rules, teller->table->rule_of[number], GS_ROLE_REASON);
    }
    if (targets.count)
        gs_mark_move(&teller->boards, state, symbol, GS_ROLE_RESULT);
    return targets;
}

/* Writes the live states on their tape, and under the last symbol read. */
static void list_live(struct gs_ctx *ctx, struct front *front, uint32_t read, uint32_t first_new) {
    for (uint32_t i = front->first_live; i < front->visits.count; i++) {
        const gs_item_id item =
            gs_item_add(front->states, name(ctx, front, front->visits.at[i].state));
        if (i >= first_new)
            gs_mark(front->states, item, GS_ROLE_RESULT);
    }
    const gs_ids live = sorted_live(ctx, front);
    if (read)
        gs_item_note(front->teller->tape, read - 1,
                     gs_shorten(ctx,
                                gs_block_name(ctx, front->automaton, live.at, live.count,
                                              gs_names_glue(front->automaton)),
                                LONGEST_NOTE));
}

static void tell_closure(struct gs_ctx *ctx, struct front *front, uint32_t read) {
    const uint32_t before = front->live.members.count, first_new = front->visits.count;
    gs_state_set_close(&front->live);
    const bool grows = front->live.members.count > before;
    while (front->live.members.count > before)
        front->live.has[GS_POP(&front->live.members)] = false;
    if (!grows)
        return;
    gs_ask(front->trace, GS_ANSWER_SET, _("Which further states do ε-moves make live?"),
           _("Follow the ε column from every live state, as far as it goes."));
    gs_withhold(front->trace);
    for (uint32_t i = front->first_live; i < front->visits.count; i++)
        follow(ctx, front, i, GS_EPSILON);
    gs_ids added = {.count = front->live.members.count - before};
    added.at = gs_copy(ctx, front->live.members.at + before, added.count, sizeof *added.at);
    gs_ids_sort_unique(&added);
    gs_answer_states(ctx, front->trace, front->automaton, added, _("ε-moves lead on to it"),
                     _("it is live already, or ε-moves do not lead to it"));
    gs_items_clear(front->states);
    list_live(ctx, front, read, first_new);
    gs_step(front->trace, _("Without reading anything, ε-moves lead on to %s, now live as well."),
            gs_state_list(ctx, front->automaton, added));
}

static void end_path(struct front *front, uint32_t visit) {
    gs_item_note(front->tree, visit, "✗");
    gs_mark(front->tree, visit, GS_ROLE_FAULT);
}

static void tell_symbol(struct gs_ctx *ctx, struct front *front, uint32_t place) {
    struct gs_run_teller *teller = front->teller;
    struct gs_trace *trace = front->trace;
    const gs_symbol_id symbol = teller->word->symbols.at[place];
    const char *text = teller->word->texts.at[place];
    const uint32_t first = front->first_live, end = front->first_live = front->visits.count;
    for (uint32_t i = first; i < end; i++)
        gs_mark_state(&teller->boards, front->visits.at[i].state, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which states do the live ones go to on %s?"), text),
           _("Unite their cells in that column."));
    gs_withhold(trace);
    gs_state_set_clear(&front->live);
    gs_items_clear(front->states);
    gs_strings clauses = {0};
    gs_ids dead = {0};
    for (uint32_t i = first; i < end; i++) {
        const gs_state_id state = front->visits.at[i].state;
        const gs_ids targets = follow(ctx, front, i, symbol);
        const struct gs_arc_range silent = gs_arcs_on(front->automaton, state, GS_EPSILON);
        const bool dies = targets.count == 0 && silent.begin == silent.end;
        const gs_item_id item = gs_item_add(front->states, name(ctx, front, state));
        if (targets.count) {
            gs_mark(front->states, item, GS_ROLE_REASON);
            GS_PUSH(ctx, &clauses,
                    gs_format(ctx, _("%s goes to %s"), name(ctx, front, state),
                              gs_state_list(ctx, front->automaton, targets)));
        } else if (dies) {
            gs_mark(front->states, item, GS_ROLE_FAULT);
            gs_mark_move(&teller->boards, state, symbol, GS_ROLE_FAULT);
            end_path(front, i);
            GS_PUSH(ctx, &dead, state);
        }
    }
    gs_item_add(front->states, "→");
    list_live(ctx, front, place + 1, end);
    gs_mark(teller->tape, place, GS_ROLE_RESULT);
    const gs_ids live = sorted_live(ctx, front);
    for (uint32_t i = end; i < front->visits.count; i++) {
        const struct gs_arc *arc = &front->automaton->arcs.at[front->visits.at[i].arc];
        gs_answer(trace, name(ctx, front, arc->to), gs_reason_for_arc(ctx, teller->table, arc));
    }
    gs_refute_others(ctx, trace, front->automaton, live,
                     gs_format(ctx, _("no live state goes to it on %s"), text));
    const char *moves = clauses.count <= MOST_CLAUSES
                            ? gs_join(ctx, clauses.at, clauses.count, "; ")
                            : gs_format(ctx, _("the live states go to %s"),
                                        gs_state_list(ctx, front->automaton, live));
    gs_ids_sort_unique(&dead);
    if (dead.count)
        gs_step(trace, _("Read %1$s: %2$s. No move on %1$s leaves %3$s: a dead end."), text, moves,
                gs_any_state_of(ctx, front->automaton, dead));
    else
        gs_step(trace, _("Read %s: %s."), text, moves);
    gs_item_flag(teller->tape, place, GS_ITEM_STRUCK, true);
}

static struct gs_path tell_acceptance(struct front *front) {
    struct gs_run_teller *teller = front->teller;
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_automaton *automaton = front->automaton;
    uint32_t last = front->first_live;
    while (!gs_is_final(automaton, front->visits.at[last].state))
        last++;
    gs_ids back = {0};
    for (uint32_t i = last; i != GS_NONE; i = front->visits.at[i].parent)
        GS_PUSH(ctx, &back, i);
    struct gs_path path = {.start = front->visits.at[GS_LAST(&back)].state};
    struct gs_out text = gs_out_buffer(ctx);
    while (back.count) {
        gs_mark(front->tree, GS_LAST(&back), GS_ROLE_RESULT);
        const struct visit *next = &front->visits.at[GS_POP(&back)];
        if (next->arc != GS_NONE) {
            GS_PUSH(ctx, &path.arcs, next->arc);
            gs_mark_link(teller->boards.diagram, next->arc, GS_ROLE_RESULT);
            gs_putf(&text, " -%s→ ", gs_arc_label(automaton, automaton->arcs.at[next->arc].symbol));
        }
        gs_put_state_name(&text, automaton, next->state);
    }
    gs_mark_state(&teller->boards, front->visits.at[last].state, GS_ROLE_RESULT);
    gs_step(front->trace,
            _("The word is read and the final state %s is live, so %s is accepted: %s."),
            name(ctx, front, front->visits.at[last].state), teller->quoted,
            gs_shorten(ctx, gs_out_text(&text), LONGEST_PATH));
    return path;
}

struct gs_path gs_tell_all_paths(struct gs_run_teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    const struct gs_automaton *automaton = teller->table->automaton;
    struct front front = {teller, trace, automaton, .live = gs_state_set(ctx, automaton)};
    front.states = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Live"));
    front.tree = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_EXTRA, _("Paths"));
    const gs_ids starts = gs_states_with(ctx, automaton, GS_START);
    for (uint32_t i = 0; i < starts.count; i++) {
        visit(ctx, &front, (struct visit){starts.at[i], GS_NONE, GS_NONE});
        gs_mark(teller->boards.table, starts.at[i], GS_ROLE_RESULT);
    }
    list_live(ctx, &front, 0, 0);
    if (starts.count == 0)
        gs_step(trace, _("The automaton has no start state, so no path for %s can begin."),
                teller->quoted);
    else
        gs_step(
            trace,
            _("The automaton is nondeterministic, so follow all paths for %s at once, beginning "
              "in %s. One accepting path is enough."),
            teller->quoted, gs_state_list(ctx, automaton, starts));
    for (uint32_t read = 0; read <= teller->run->read && gs_tracing(trace); read++) {
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        if (read)
            tell_symbol(scratch, &front, read - 1);
        tell_closure(scratch, &front, read);
        gs_ctx_free(scratch);
    }
    struct gs_path path = {0};
    if (!gs_tracing(trace))
        return path;
    if (teller->word->symbols.count <= GS_LONGEST_DRAWN_WORD)
        gs_show(front.tree);
    gs_items_clear(front.states);
    list_live(ctx, &front, 0, GS_NONE);
    if (teller->run->accepted) {
        path = tell_acceptance(&front);
    } else {
        for (uint32_t i = front.first_live; i < front.visits.count; i++)
            end_path(&front, i);
        gs_tell_rejection(teller, sorted_live(ctx, &front));
    }
    gs_board_close(front.states);
    gs_board_close(front.tree);
    return path;
}
