/* The steps of the block-state construction. */
#ifndef GS_REGULAR_SUBSET_H
#define GS_REGULAR_SUBSET_H

#include "regular/blocks.h"
#include "regular/convert.h"

/* DFA was made of the BLOCKS of the GIVEN automaton: its state i is block i. */
void gs_tell_blocks(struct gs_ctx *ctx, struct gs_trace *trace, const struct gs_table *given,
                    struct gs_blocks *blocks, const struct gs_automaton *dfa);

#endif
