/* The standard boards of a pushdown automaton. */
#ifndef GS_WRITE_PDA_H
#define GS_WRITE_PDA_H

#include "model/pda.h"
#include "trace/trace.h"

/* Numbered moves; item i is move i. */
struct gs_board *gs_moves_board(struct gs_trace *trace, enum gs_board_place place,
                                const char *title, const struct gs_pda *pda);
/* Node i is state i, and link k is move k. NULL for a large automaton. */
struct gs_board *gs_pda_diagram(struct gs_trace *trace, const struct gs_pda *pda);
/* The names of the final states. */
gs_strings gs_pda_finals(struct gs_ctx *ctx, const struct gs_pda *pda);

#endif
