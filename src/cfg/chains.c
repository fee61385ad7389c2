#include "cfg/chains.h"

#include <string.h>

#include "base/limit.h"

struct cell {
    uint32_t head;
    gs_chain tail;
};

static struct cell cell_of(const struct gs_chains *chains, gs_chain chain) {
    struct cell cell;
    memcpy(&cell, chains->cells.at[chain], sizeof cell);
    return cell;
}

uint32_t gs_chain_head(const struct gs_chains *chains, gs_chain chain) {
    return cell_of(chains, chain).head;
}

gs_chain gs_chain_tail(const struct gs_chains *chains, gs_chain chain) {
    return cell_of(chains, chain).tail;
}

gs_chain gs_chain_of(struct gs_chains *chains, const uint32_t *symbols, uint32_t count,
                     gs_chain tail) {
    while (count-- > 0) {
        const struct cell cell = {symbols[count], tail};
        tail = gs_names_add_bytes(chains->ctx, &chains->cells, &cell, sizeof cell);
        gs_check_limit(chains->ctx, GS_LIMIT_STEPS, tail);
    }
    return tail;
}

gs_ids gs_chain_symbols(struct gs_chains *chains, gs_chain chain) {
    chains->spelled.count = 0;
    for (; chain != GS_EMPTY_CHAIN; chain = gs_chain_tail(chains, chain))
        GS_PUSH(chains->ctx, &chains->spelled, gs_chain_head(chains, chain));
    return chains->spelled;
}

gs_chain gs_chain_join(struct gs_chains *chains, gs_chain front, gs_chain tail) {
    if (tail == GS_EMPTY_CHAIN)
        return front;
    const gs_ids symbols = gs_chain_symbols(chains, front);
    return gs_chain_of(chains, symbols.at, symbols.count, tail);
}
