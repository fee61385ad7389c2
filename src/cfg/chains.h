/* Strings of symbols as shared lists: a string is its first symbol and the rest. Equal strings
 * have equal ids, and replacing the beginning of one costs only the length of the replacement.
 * Right sides of rules and the stacks of a pushdown automaton are kept so. */
#ifndef GS_CFG_CHAINS_H
#define GS_CFG_CHAINS_H

#include "base/names.h"
#include "base/vec.h"

typedef uint32_t gs_chain;
#define GS_EMPTY_CHAIN GS_NONE

struct gs_chains {
    struct gs_ctx *ctx;
    struct gs_names cells;
    gs_ids spelled;
};

/* Of a chain that is not empty. */
uint32_t gs_chain_head(const struct gs_chains *chains, gs_chain chain);
gs_chain gs_chain_tail(const struct gs_chains *chains, gs_chain chain);

/* The symbols, then TAIL. These hold to the limit of steps. */
gs_chain gs_chain_of(struct gs_chains *chains, const uint32_t *symbols, uint32_t count,
                     gs_chain tail);
gs_chain gs_chain_join(struct gs_chains *chains, gs_chain front, gs_chain tail);
/* Valid until the next call of this or gs_chain_join. */
gs_ids gs_chain_symbols(struct gs_chains *chains, gs_chain chain);

#endif
