/* Block states as on the blackboard. The table grows in place: each block in a cell gets a row, and
 * the rows that the start does not lead to go last. With ε-moves the old rows would all have to be
 * rewritten, so the blocks get a table of their own beside the old one. */
#include "base/text.h"
#include "regular/sketch.h"
#include "regular/states.h"
#include "regular/subset.h"

enum { MOST_SPELLED_MEMBERS = 4 };

struct teller {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_table *given;
    const struct gs_automaton *automaton, *dfa;
    struct gs_blocks *blocks;
    bool in_place;
    struct gs_automaton_boards old; /* in place, its table is TABLE */
    struct gs_board *table, *diagram;
    gs_ids row_of, node_of; /* by block; GS_NONE until it has one */
    gs_strings labels;      /* by block; NULL until it is met */
    gs_ids pending;
};

static const char *label(const struct teller *teller, uint32_t block) {
    return gs_block_label(teller->blocks, block);
}

static gs_ids members_of(struct gs_ctx *ctx, const struct teller *teller, uint32_t block) {
    gs_ids members = gs_block_members(teller->blocks, block);
    members.at = gs_copy(ctx, members.at, members.count, sizeof *members.at);
    return members;
}

/* Whether BLOCK is new. It then waits for a row, unless it has ROW already. */
static bool meet(struct teller *teller, uint32_t block, gs_item_id row) {
    while (teller->labels.count <= block) {
        GS_PUSH(teller->ctx, &teller->labels, NULL);
        GS_PUSH(teller->ctx, &teller->row_of, GS_NONE);
        GS_PUSH(teller->ctx, &teller->node_of, GS_NONE);
    }
    if (teller->labels.at[block])
        return false;
    teller->labels.at[block] = label(teller, block);
    teller->row_of.at[block] = row;
    if (row == GS_NONE)
        GS_PUSH(teller->ctx, &teller->pending, block);
    return true;
}

/* The diagram shows only what the start leads to. */
static gs_item_id node(struct teller *teller, uint32_t block) {
    if (block >= teller->dfa->states.count)
        return GS_NONE;
    if (teller->node_of.at[block] == GS_NONE) {
        teller->node_of.at[block] = gs_item_add(teller->diagram, label(teller, block));
        gs_item_flag(teller->diagram, teller->node_of.at[block],
                     gs_item_flags_of(teller->dfa->states.at[block]), true);
    }
    return teller->node_of.at[block];
}

static gs_item_id write_cell(struct teller *teller, struct gs_arc move) {
    gs_cell_set(teller->table, teller->row_of.at[move.from], move.symbol, label(teller, move.to));
    const gs_item_id from = node(teller, move.from);
    return from == GS_NONE ? GS_NONE
                           : gs_edge_add(teller->diagram, from, node(teller, move.to),
                                         gs_arc_label(teller->automaton, move.symbol));
}

static void open_in_place(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_automaton *plain = gs_copy(ctx, teller->automaton, 1, sizeof *plain);
    plain->states.at = gs_copy(ctx, plain->states.at, plain->states.count, 1);
    for (gs_state_id state = 0; state < plain->states.count; state++)
        plain->states.at[state] &= GS_START | GS_FINAL;
    teller->old = gs_automaton_columns(teller->trace, GS_PLACE_MAIN, _("Transition table"), plain);
    teller->table = teller->old.table;
    teller->diagram =
        gs_board_open(teller->trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram"));
    uint32_t *alone = GS_NEW(ctx, uint32_t, plain->states.count);
    for (gs_state_id state = 0; state < plain->states.count; state++) {
        alone[state] = gs_block_of(teller->blocks, &state, 1);
        meet(teller, alone[state], state);
        gs_item_flag(teller->table, gs_item_add(teller->table, label(teller, alone[state])),
                     gs_item_flags_of(plain->states.at[state]), true);
    }
    for (gs_state_id state = 0; state < plain->states.count; state++) {
        const struct gs_arc_range moves =
            gs_block_moves(teller->blocks, alone[state], alone[state] + 1);
        GS_EACH_ARC(move, moves) {
            meet(teller, move->to, GS_NONE);
            write_cell(teller, *move);
            if (gs_block_members(teller->blocks, move->to).count > 1)
                gs_mark_cell(teller->table, state, move->symbol, GS_ROLE_RESULT);
        }
    }
    if (teller->pending.count)
        gs_step(teller->trace,
                _("A cell with several states becomes one block state, which means being in all "
                  "of them at once: %s."),
                gs_list_and(ctx, gs_pick_names(ctx, teller->pending, teller->labels.at),
                            teller->pending.count));
    else
        gs_step(teller->trace, _("No cell holds several states, so no cell becomes a block."));
}

static void tell_closures(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    const struct gs_automaton *automaton = teller->automaton;
    gs_wipe_boards(trace);
    teller->old = gs_automaton_boards(trace, GS_PLACE_SIDE, _("Given table"), automaton);
    gs_tell_closures(ctx, trace, &teller->old);
    gs_board_close(teller->old.diagram);
    teller->old.diagram = NULL;
    teller->table =
        gs_automaton_columns(trace, GS_PLACE_MAIN, _("Table of blocks"), teller->dfa).table;
    teller->diagram = gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram"));
}

static void tell_start(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    const struct gs_automaton *automaton = teller->automaton;
    const gs_ids starts = gs_states_with(ctx, automaton, GS_START);
    if (teller->in_place && starts.count == 1)
        return;
    meet(teller, 0, GS_NONE);
    uint32_t place = 0;
    while (teller->pending.at[place] != 0)
        place++;
    memmove(teller->pending.at + 1, teller->pending.at, place * sizeof place);
    teller->pending.at[0] = 0;
    for (uint32_t i = 0; i < starts.count; i++)
        gs_mark(teller->old.table, starts.at[i], GS_ROLE_REASON);
    gs_mark(teller->diagram, node(teller, 0), GS_ROLE_RESULT);
    gs_ask(trace, GS_ANSWER_SET, _("Which states make up the start block?"),
           _("Where can the automaton be before it reads anything?"));
    gs_answer_states(ctx, trace, automaton, members_of(ctx, teller, 0),
                     _("the automaton can be there before it reads anything"),
                     _("the automaton cannot be there before it reads anything"));
    if (!teller->in_place) {
        gs_step(trace,
                _("Before reading anything, the automaton can be anywhere in the ε-closure of %s. "
                  "So the start block is %s."),
                gs_state_list(ctx, automaton, starts), label(teller, 0));
        return;
    }
    for (uint32_t i = 0; i < starts.count; i++)
        gs_item_flag(teller->table, starts.at[i], GS_ITEM_START, false);
    gs_step(trace,
            _("A run may begin in any of %s, so they begin together, as the start block %s."),
            gs_state_list(ctx, automaton, starts), label(teller, 0));
}

static void tell_row(struct gs_ctx *ctx, struct teller *teller, uint32_t block, gs_ids members) {
    struct gs_trace *trace = teller->trace;
    const struct gs_automaton *automaton = teller->automaton;
    const char *name = label(teller, block);
    const gs_state_id final = gs_first_final(automaton, members);
    const gs_item_id row = teller->row_of.at[block] = gs_item_add(teller->table, name);
    gs_item_flag(teller->table, row,
                 (block == 0 ? GS_ITEM_START : 0) | (final != GS_NONE ? GS_ITEM_FINAL : 0), true);
    for (gs_symbol_id symbol = 0; symbol < automaton->alphabet.count; symbol++)
        gs_cell_set(teller->table, row, symbol, "·");
    for (uint32_t i = 0; i < members.count; i++)
        gs_mark(teller->old.table, members.at[i], GS_ROLE_REASON);
    gs_mark(teller->table, row, GS_ROLE_RESULT);
    gs_mark(teller->diagram, node(teller, block), GS_ROLE_RESULT);

    const char *sentence =
        gs_format(ctx,
                  members.count > 1 ? _("%s is new, so it gets a row: the union of rows %s.")
                                    : _("%s is new, so it gets a row, made from row %s."),
                  name, gs_state_list(ctx, automaton, members));
    const char *why = final == GS_NONE ? _("none of its members is final")
                                       : gs_format(ctx, _("its member %s is final"),
                                                   gs_state_name(ctx, automaton, final));
    gs_ask(trace, GS_ANSWER_ONE, gs_format(ctx, _("%s gets a row. Is it final: yes or no?"), name),
           _("One final member is enough."));
    gs_answer_yes_or_no(trace, final != GS_NONE, why);
    if (final == GS_NONE)
        gs_step(trace, "%s", sentence);
    else
        gs_step(trace, _("%s It is final, because %s is."), sentence,
                gs_state_name(ctx, automaton, final));
}

/* Asks for the cell, and gives the states that MEMBERS move to, before any closure. */
static gs_ids ask_cell(struct gs_ctx *ctx, struct teller *teller, gs_ids members,
                       struct gs_arc move) {
    struct gs_trace *trace = teller->trace;
    const struct gs_automaton *automaton = teller->automaton;
    const char *symbol = gs_arc_label(automaton, move.symbol);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which states does %s go to on %s?"), label(teller, move.from), symbol),
           teller->in_place
               ? _("Unite the cells of its members in that column.")
               : _("Unite the cells of its members in that column, then follow the ε-moves."));
    struct gs_state_set reached = gs_state_set(ctx, automaton);
    for (uint32_t i = 0; i < members.count; i++) {
        const struct gs_arc_range arcs = gs_arcs_on(automaton, members.at[i], move.symbol);
        if (arcs.begin < arcs.end || members.count <= MOST_SPELLED_MEMBERS)
            gs_mark_cell(teller->old.table, members.at[i], move.symbol, GS_ROLE_REASON);
        GS_EACH_ARC(arc, arcs)
            if (gs_state_set_add(&reached, arc->to))
                gs_answer(trace, gs_state_name(ctx, automaton, arc->to),
                          gs_reason_for_arc(ctx, teller->given, arc));
    }
    const gs_ids closed = members_of(ctx, teller, move.to);
    for (uint32_t i = 0; i < closed.count; i++)
        if (!reached.has[closed.at[i]])
            gs_answer(trace, gs_state_name(ctx, automaton, closed.at[i]),
                      _("ε-moves lead on to it"));
    gs_refute_others(
        ctx, trace, automaton, closed,
        gs_format(ctx, _("no member of %s goes to it on %s"), label(teller, move.from), symbol));
    gs_ids_sort_unique(&reached.members);
    return reached.members;
}

/* "A goes to AB, B goes nowhere" */
static const char *members_moves(struct gs_ctx *ctx, const struct teller *teller, gs_ids members,
                                 gs_symbol_id symbol) {
    const struct gs_automaton *automaton = teller->automaton;
    const bool glued = gs_names_glue(automaton);
    gs_strings clauses = {0};
    for (uint32_t i = 0; i < members.count; i++) {
        const char *name = gs_state_name(ctx, automaton, members.at[i]);
        gs_ids targets = {0};
        GS_EACH_ARC(arc, gs_arcs_on(automaton, members.at[i], symbol))
            GS_PUSH(ctx, &targets, arc->to);
        if (targets.count)
            GS_PUSH(ctx, &clauses,
                    gs_format(ctx, _("%s goes to %s"), name,
                              gs_block_name(ctx, automaton, targets.at, targets.count, glued)));
        else if (teller->in_place && members.count <= MOST_SPELLED_MEMBERS)
            GS_PUSH(ctx, &clauses, gs_format(ctx, _("%s goes nowhere"), name));
    }
    return gs_join(ctx, clauses.at, clauses.count, ", ");
}

static void tell_cell(struct gs_ctx *ctx, struct teller *teller, gs_ids members,
                      struct gs_arc move) {
    struct gs_trace *trace = teller->trace;
    const char *symbol = gs_arc_label(teller->automaton, move.symbol);
    const gs_item_id row = teller->row_of.at[move.from];
    const gs_ids reached = ask_cell(ctx, teller, members, move);
    gs_mark_cell(teller->table, row, move.symbol, GS_ROLE_RESULT);
    if (move.to == GS_NONE) {
        gs_cell_set(teller->table, row, move.symbol, "-");
        gs_step(trace, _("On %s: no member of %s has a move, so the cell stays empty."), symbol,
                label(teller, move.from));
        return;
    }
    const bool fresh = meet(teller, move.to, GS_NONE);
    gs_mark_link(teller->diagram, write_cell(teller, move), GS_ROLE_RESULT);
    const char *moves = members_moves(ctx, teller, members, move.symbol);
    if (reached.count < gs_block_members(teller->blocks, move.to).count)
        gs_step(trace,
                fresh ? _("On %s: %s. With the ε-closure that makes %s, a new block.")
                      : _("On %s: %s. With the ε-closure that makes %s, met before."),
                symbol, moves, label(teller, move.to));
    else
        gs_step(trace,
                fresh ? _("On %s: %s. So %s goes to %s, a new block.")
                      : _("On %s: %s. So %s goes to %s."),
                symbol, moves, label(teller, move.from), label(teller, move.to));
}

static void tell_block(struct teller *teller, uint32_t block) {
    struct gs_ctx *ctx = gs_ctx_child(teller->ctx);
    const gs_ids members = members_of(ctx, teller, block);
    tell_row(ctx, teller, block, members);
    struct gs_arc_range moves = gs_block_moves(teller->blocks, block, block + 1);
    for (gs_symbol_id symbol = 0;
         symbol < teller->automaton->alphabet.count && gs_tracing(teller->trace); symbol++) {
        const bool filled = moves.begin < moves.end && moves.begin->symbol == symbol;
        tell_cell(ctx, teller, members,
                  filled ? *moves.begin++ : (struct gs_arc){block, symbol, GS_NONE});
    }
    gs_ctx_free(ctx);
}

static void drop_unreachable(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    gs_ids dropped = {0};
    for (uint32_t block = teller->dfa->states.count; block < teller->labels.count; block++)
        GS_PUSH(ctx, &dropped, block);
    if (dropped.count == 0)
        return;
    gs_ask(
        trace, GS_ANSWER_SET,
        gs_format(ctx, _("Which rows can never be reached from the start, %s?"), label(teller, 0)),
        _("Follow the cells from the start row. A block does not lead to its members."));
    for (uint32_t i = 0; i < dropped.count; i++) {
        gs_item_flag(teller->table, teller->row_of.at[dropped.at[i]], GS_ITEM_STRUCK, true);
        gs_mark(teller->table, teller->row_of.at[dropped.at[i]], GS_ROLE_FAULT);
        gs_answer(trace, label(teller, dropped.at[i]), _("no path from the start leads to it"));
    }
    for (uint32_t block = 0; block < teller->dfa->states.count; block++)
        gs_mistake(trace, label(teller, block), _("a path from the start leads to it"));
    gs_show(teller->table);
    gs_step(trace,
            _("Every block has its row. No path from the start, %s, leads to %s, and what cannot "
              "be reached is dropped."),
            label(teller, 0),
            gs_list_or(ctx, gs_pick_names(ctx, dropped, teller->labels.at), dropped.count));
    for (uint32_t i = 0; i < dropped.count; i++)
        gs_item_remove(teller->table, teller->row_of.at[dropped.at[i]]);
}

void gs_tell_blocks(struct gs_ctx *ctx, struct gs_trace *trace, const struct gs_table *given,
                    struct gs_blocks *blocks, const struct gs_automaton *dfa) {
    const struct gs_automaton *automaton = given->automaton;
    gs_heading(trace, _("Block states"));
    if (!gs_fits_board(automaton) || !gs_fits_board(dfa)) {
        gs_step_too_large(trace, _("Transition table"), dfa);
        return;
    }
    struct teller teller = {
        ctx, trace, given, automaton, dfa, blocks, .in_place = !gs_has_epsilon_moves(automaton)};
    if (teller.in_place)
        open_in_place(&teller);
    else
        tell_closures(&teller);
    tell_start(&teller);
    while (teller.pending.count && gs_tracing(trace))
        tell_block(&teller, gs_take_next(trace, &teller.pending, teller.labels.at));
    if (!gs_tracing(trace))
        return;
    drop_unreachable(&teller);
    node(&teller, 0);
    gs_show(teller.table);
    gs_step(
        trace,
        P_("There is one start state, and no cell offers a choice: this is a DFA with %u state.",
           "There is one start state, and no cell offers a choice: this is a DFA with %u "
           "states.",
           dfa->states.count),
        dfa->states.count);
    gs_board_close(teller.old.table);
    gs_board_close(teller.table);
    gs_board_close(teller.diagram);
}
