/* The blocks of an automaton: ε-closed sets of its states, numbered as they are met. Together they
 * are its DFA, built only as far as someone asks. The empty set is no block: it is GS_NONE. */
#ifndef GS_REGULAR_BLOCKS_H
#define GS_REGULAR_BLOCKS_H

#include "model/automaton.h"

struct gs_blocks;

/* Borrows AUTOMATON. The caller holds the number of blocks to the state limit. */
struct gs_blocks *gs_blocks_new(struct gs_ctx *ctx, const struct gs_automaton *automaton);
uint32_t gs_blocks_count(const struct gs_blocks *blocks);
/* The block that is the ε-closure of STATES. */
uint32_t gs_block_of(struct gs_blocks *blocks, const gs_state_id *states, uint32_t count);
uint32_t gs_start_block(struct gs_blocks *blocks);
bool gs_block_is_final(const struct gs_blocks *blocks, uint32_t block);
/* Sorted; valid until the next call on BLOCKS. */
gs_ids gs_block_members(struct gs_blocks *blocks, uint32_t block);
/* The moves of the blocks from FIRST up to END, in order of block and symbol; valid until the next
 * call. Asking for many blocks at once is faster. */
struct gs_arc_range gs_block_moves(struct gs_blocks *blocks, uint32_t first, uint32_t end);

/* A lone state's own name, else AB or {q0,q1}, with a prime if a state or block is so named. */
const char *gs_block_label(struct gs_blocks *blocks, uint32_t block);
/* Names state i of the anonymous DFA as block i. DFA then borrows BLOCKS. */
void gs_name_as_blocks(struct gs_ctx *ctx, struct gs_automaton *dfa, struct gs_blocks *blocks);

#endif
