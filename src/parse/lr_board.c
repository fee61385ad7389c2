#include "parse/lr_board.h"

#include "base/bits.h"
#include "base/text.h"

const char *gs_spell_action(struct gs_ctx *ctx, struct gs_lr_action action) {
    if (action.verb == GS_LR_SHIFT)
        return gs_format(ctx, "s%u", action.target);
    if (action.verb == GS_LR_REDUCE)
        return gs_format(ctx, "r%u", action.target + 1);
    return action.verb == GS_LR_ACCEPT ? "acc" : "error";
}

const char *gs_spell_cell(struct gs_ctx *ctx, const struct gs_lr_cell *cell) {
    if (cell->forbidden || cell->actions.count == 0)
        return "";
    if (cell->actions.count == 1)
        return gs_spell_action(ctx, cell->actions.at[0]);
    struct gs_out text = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < cell->actions.count; i++)
        gs_putf(&text, "%s%s", i ? "/" : "", gs_spell_action(ctx, cell->actions.at[i]));
    return gs_out_text(&text);
}

static void fill_row(struct gs_ctx *ctx, const void *data, gs_item_id state, struct gs_look *head,
                     const char **cells) {
    const struct gs_lr_board *board = data;
    const struct gs_lr *lr = board->lr;
    struct gs_lr_cell cell = {0};
    head->text = gs_format(ctx, "%u", state);
    for (uint32_t column = 0; column < lr->terminals.count; column++) {
        gs_lr_fill_cell(ctx, lr, state, lr->terminals.at[column], &cell);
        if (cell.actions.count)
            cells[column] = gs_spell_cell(ctx, &cell);
    }
    for (uint32_t i = lr->states.at[state].first_move; i < lr->states.at[state + 1].first_move;
         i++) {
        const gs_symbol_id symbol = lr->states.at[lr->moves.at[i]].symbol;
        if (!gs_is_terminal(lr->grammar, symbol))
            cells[board->column[symbol]] = gs_format(ctx, "%u", lr->moves.at[i]);
    }
}

const struct gs_lr_board *gs_lr_board(struct gs_ctx *ctx, struct gs_trace *trace,
                                      const struct gs_lr *lr, bool finished) {
    ctx = trace ? trace->ctx : ctx;
    struct gs_lr_board *board = GS_NEW(ctx, struct gs_lr_board, 1);
    board->lr = lr;
    board->board =
        gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN,
                      gs_format(ctx, _("%s: ACTION and GOTO"), gs_lr_method_name(lr->method)));
    if (!board->board)
        return board;
    board->board->legend = _("s4: shift to 4; r2: reduce by rule 2");
    board->column = gs_ids_none(ctx, (size_t)lr->sets->end + 1);
    for (uint32_t i = 0; i < lr->terminals.count; i++)
        board->column[lr->terminals.at[i]] =
            gs_column_add(board->board, gs_terminal_name(lr->sets, lr->terminals.at[i]));
    const gs_ids nonterminals = gs_nonterminals(ctx, lr->grammar);
    for (uint32_t i = 0; i < nonterminals.count; i++)
        board->column[nonterminals.at[i]] =
            gs_column_add(board->board, gs_symbol_name(lr->grammar, nonterminals.at[i]));
    if (finished)
        board->board->lazy = (struct gs_lazy_rows){lr->state_count, fill_row, board};
    return board;
}

void gs_lr_mark(const struct gs_lr_board *board, gs_lr_state_id state, gs_symbol_id symbol,
                enum gs_role role) {
    if (board->board && symbol != GS_NONE)
        gs_mark_cell(board->board, state, board->column[symbol], role);
}

gs_strings gs_lookahead_names(struct gs_ctx *ctx, const struct gs_lr *lr, const uint64_t *bits) {
    gs_strings names = {0};
    GS_EACH_BIT(column, bits, lr->words)
        GS_PUSH(ctx, &names, gs_terminal_name(lr->sets, lr->terminals.at[column]));
    return names;
}

const char *gs_spell_lookaheads(struct gs_ctx *ctx, const struct gs_lr *lr, const uint64_t *bits) {
    gs_ids set = {0};
    GS_EACH_BIT(column, bits, lr->words)
        GS_PUSH(ctx, &set, lr->terminals.at[column]);
    return gs_spell_terminals(ctx, lr->sets, (struct gs_terminals){set.at, set.count}, false);
}

const char *gs_spell_item(struct gs_ctx *ctx, const struct gs_closure *closure, uint32_t place,
                          bool with_lookaheads) {
    const struct gs_lr *lr = closure->lr;
    const char *text = gs_spell_dot(ctx, lr->dotted, closure->dots.at[place]);
    if (!with_lookaheads)
        return text;
    return gs_format(ctx, "%s, %s", text,
                     gs_spell_lookaheads(ctx, lr, gs_closure_bits(closure, place)));
}

bool gs_close_fully(struct gs_closure *closure, gs_lr_state_id state) {
    gs_close_state(closure, state);
    if (closure->lr->method >= GS_LALR)
        gs_close_lookaheads(closure);
    return closure->lr->method >= GS_LALR;
}

gs_item_id gs_list_state(struct gs_ctx *ctx, struct gs_board *list, struct gs_closure *closure,
                         gs_lr_state_id state) {
    const bool with_lookaheads = gs_close_fully(closure, state);
    const gs_item_id heading = gs_item_add(list, gs_format(ctx, _("State %u"), state));
    gs_item_flag(list, heading, GS_ITEM_HEADING, true);
    for (uint32_t i = 0; i < closure->dots.count; i++)
        gs_item_add(list, gs_spell_item(ctx, closure, i, with_lookaheads));
    return heading;
}
