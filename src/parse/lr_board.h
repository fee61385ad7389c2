/* LR tables and items as text and on the board. */
#ifndef GS_PARSE_LR_BOARD_H
#define GS_PARSE_LR_BOARD_H

#include "parse/collection.h"

/* ACTION and GOTO side by side; row i is state i. */
struct gs_lr_board {
    struct gs_board *board; /* NULL for a NULL or spent trace */
    const struct gs_lr *lr;
    gs_item_id *column; /* by symbol, and for the end of input; GS_NONE where there is none */
};

/* Whether the table is small enough to print unasked. */
static inline bool gs_lr_is_readable(const struct gs_lr *lr) {
    enum { MOST_STATES = 100, MOST_SYMBOLS = 40 };
    return lr->state_count <= MOST_STATES && lr->grammar->symbols.count <= MOST_SYMBOLS;
}

/* With FINISHED its rows are made as they are looked at; otherwise there are none yet. It borrows
 * LR. */
const struct gs_lr_board *gs_lr_board(struct gs_ctx *ctx, struct gs_trace *trace,
                                      const struct gs_lr *lr, bool finished);
/* SYMBOL may be GS_NONE. */
void gs_lr_mark(const struct gs_lr_board *board, gs_lr_state_id state, gs_symbol_id symbol,
                enum gs_role role);

/* "s4", "r2", "acc" or "error" */
const char *gs_spell_action(struct gs_ctx *ctx, struct gs_lr_action action);
/* "s4/r2"; "" for an error. */
const char *gs_spell_cell(struct gs_ctx *ctx, const struct gs_lr_cell *cell);
gs_strings gs_lookahead_names(struct gs_ctx *ctx, const struct gs_lr *lr, const uint64_t *bits);
/* "{+, $}" */
const char *gs_spell_lookaheads(struct gs_ctx *ctx, const struct gs_lr *lr, const uint64_t *bits);
/* The item at PLACE of a closure, with its lookaheads if they have been found: "E → T•, {+, $}". */
const char *gs_spell_item(struct gs_ctx *ctx, const struct gs_closure *closure, uint32_t place,
                          bool with_lookaheads);
/* Closes STATE, with lookaheads if the method has them in its items, and says whether it has. */
bool gs_close_fully(struct gs_closure *closure, gs_lr_state_id state);
/* Adds the closed state to a list of item sets. Its items are the lines after the one given. */
gs_item_id gs_list_state(struct gs_ctx *ctx, struct gs_board *list, struct gs_closure *closure,
                         gs_lr_state_id state);

#endif
