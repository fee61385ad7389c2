/* The LL(1) table on the board. */
#ifndef GS_PARSE_LL1_STEPS_H
#define GS_PARSE_LL1_STEPS_H

#include "parse/ll1.h"

struct gs_ll1_board {
    struct gs_board *board;
    const struct gs_ll1 *table;
    gs_ids nonterminals; /* by row */
    gs_item_id *place;   /* by symbol, and for the end of input: its row or column, or GS_NONE */
    bool shows_numbers;
};

/* Whether cells hold the numbers of rules, as their right sides would be hard to read there. */
bool gs_ll1_shows_numbers(struct gs_ctx *ctx, const struct gs_ll1 *table);
/* The finished table. It borrows TABLE; for a NULL or spent trace its board is NULL. */
const struct gs_ll1_board *gs_ll1_board(struct gs_ctx *ctx, struct gs_trace *trace,
                                        const struct gs_ll1 *table);
/* LOOKAHEAD may be GS_NONE. */
void gs_ll1_mark(const struct gs_ll1_board *board, gs_symbol_id nonterminal, gs_symbol_id lookahead,
                 enum gs_role role);

/* Fills the table rule by rule, and explains its conflicts. */
void gs_ll1_steps(struct gs_trace *trace, const struct gs_ll1 *table);

#endif
