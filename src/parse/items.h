/* LR(0) as a finite automaton: the items are the states of an NFA for what can be on the stack, and
 * its block states are the sets of items. */
#ifndef GS_PARSE_ITEMS_H
#define GS_PARSE_ITEMS_H

#include "model/automaton.h"
#include "trace/trace.h"

/* Its states are named by their items, and all are final. */
const struct gs_automaton *gs_item_nfa(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                       struct gs_trace *trace);
/* That NFA made deterministic by block states; block In is state n of the LR(0) table. */
const struct gs_automaton *gs_item_dfa(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                       struct gs_trace *trace);

#endif
