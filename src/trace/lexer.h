/* The standard boards of a lexer. Each takes a NULL or spent trace, and then gives NULL. */
#ifndef GS_TRACE_LEXER_H
#define GS_TRACE_LEXER_H

#include "model/lexer.h"
#include "trace/trace.h"

/* Item i is line i of the lexer. */
struct gs_board *gs_lexer_board(struct gs_trace *trace, enum gs_board_place place,
                                const struct gs_lexer *lexer);
/* Node i is state i, and link k is arc k. */
struct gs_board *gs_diagram_graph(struct gs_trace *trace, enum gs_board_place place,
                                  const struct gs_diagram *diagram);
/* The flags of a state's row or node. */
unsigned gs_diagram_state_flags(const struct gs_diagram *diagram, uint32_t state);

#endif
