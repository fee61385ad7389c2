/* Whether a pushdown automaton ever has a choice of moves. */
#include "cfg/chains.h"
#include "cfg/pushdown.h"

/* A key is a state, a symbol read and a beginning of what is popped, as a chain. Each notes the
 * first move that pops just that, and the first that pops that or more. */
struct claims {
    struct gs_chains keys;
    gs_ids exact, within;
};

static gs_chain claim_key(struct claims *claims, uint32_t symbol, gs_chain before) {
    const gs_chain key = gs_chain_of(&claims->keys, &symbol, 1, before);
    if (key == claims->exact.count) {
        GS_PUSH(claims->keys.ctx, &claims->exact, GS_NONE);
        GS_PUSH(claims->keys.ctx, &claims->within, GS_NONE);
    }
    return key;
}

/* The first move filed under READ whose popped string begins MOVE's, or begins with it. Unless ID
 * is GS_NONE, MOVE is filed there too. */
static uint32_t claim(struct claims *claims, const struct gs_pda_move *move, uint32_t read,
                      uint32_t id) {
    gs_chain key = claim_key(claims, read, claim_key(claims, move->from, GS_EMPTY_CHAIN));
    uint32_t rival = GS_NONE;
    for (uint32_t i = 0; i < move->pop_count; i++) {
        rival = GS_MIN(rival, claims->exact.at[key]);
        claims->within.at[key] = GS_MIN(claims->within.at[key], id);
        key = claim_key(claims, move->pop[i], key);
    }
    rival = GS_MIN(rival, claims->within.at[key]);
    claims->within.at[key] = GS_MIN(claims->within.at[key], id);
    claims->exact.at[key] = GS_MIN(claims->exact.at[key], id);
    return rival;
}

struct gs_move_pair gs_pda_first_clash(struct gs_ctx *ctx, const struct gs_pda *pda) {
    const uint32_t any = GS_NONE;
    struct claims claims = {.keys = {.ctx = ctx}};
    for (uint32_t id = 0; id < pda->moves.count; id++) {
        const struct gs_pda_move *move = &pda->moves.at[id];
        const uint32_t silent = claim(&claims, move, GS_EPSILON, GS_NONE);
        const uint32_t alike = claim(&claims, move, move->read, id);
        const uint32_t other = claim(&claims, move, any, id);
        const uint32_t rival = move->read == GS_EPSILON ? other : GS_MIN(silent, alike);
        if (rival != GS_NONE)
            return (struct gs_move_pair){rival, id};
    }
    return (struct gs_move_pair){GS_NONE, GS_NONE};
}
