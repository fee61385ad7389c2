/* Equivalent states at speed. Passes of Moore's refinement, one symbol at a time and only over the
 * states that still share a class, stream through memory and settle most automata. One that needs
 * many passes, or has a sparse table, is handed to Hopcroft's algorithm. */
#include "regular/classes.h"

#include <string.h>

enum { PASSES_PER_SYMBOL = 32, MOST_CELLS_PER_ARC = 4, LOOK_AHEAD = 16 };

struct refiner {
    gs_state_id *leader; /* by state; one more entry stands for a missing move */
    gs_ids open;         /* the states that share their class, in order */
    uint64_t *keys;      /* by place in OPEN: its class and its target's */
    bool *shared;        /* likewise */
    uint32_t *slots;     /* a hash table of places, plus one */
};

static uint32_t slot_of(uint64_t key, unsigned bits) {
    return (uint32_t)((key ^ key >> 29) * UINT64_C(0x9e3779b97f4a7c15) >> (64 - bits));
}

static unsigned bits_for(uint32_t count) {
    unsigned bits = 4;
    while ((UINT64_C(1) << bits) < (uint64_t)count * 2)
        bits++;
    return bits;
}

/* Splits each class by the classes in one COLUMN of targets; says whether any split. */
static bool refine(struct refiner *refiner, const gs_state_id *column) {
    gs_state_id *const leader = refiner->leader, *const open = refiner->open.at;
    uint64_t *const keys = refiner->keys;
    uint32_t *const slots = refiner->slots;
    const uint32_t count = refiner->open.count;
    const unsigned bits = bits_for(count);
    const uint32_t mask = (uint32_t)((UINT64_C(1) << bits) - 1);
    for (uint32_t i = 0; i < count; i++)
        keys[i] = (uint64_t)leader[open[i]] << 32 | leader[column[open[i]]];
    memset(slots, 0, sizeof *slots << bits);
    memset(refiner->shared, 0, count);

    bool split = false;
    for (uint32_t i = 0; i < count; i++) {
        __builtin_prefetch(&slots[slot_of(keys[i + 2 * LOOK_AHEAD], bits)]);
        __builtin_prefetch(&keys[slots[slot_of(keys[i + LOOK_AHEAD], bits)]]);
        uint32_t at = slot_of(keys[i], bits);
        while (slots[at] && keys[slots[at] - 1] != keys[i])
            at = (at + 1) & mask;
        if (slots[at])
            refiner->shared[i] = refiner->shared[slots[at] - 1] = true;
        else
            slots[at] = i + 1;
        split |= leader[open[i]] != open[slots[at] - 1];
        leader[open[i]] = open[slots[at] - 1];
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        open[kept] = open[i];
        kept += refiner->shared[i];
    }
    refiner->open.count = kept;
    return split;
}

/* Whether the classes settled within the budget. */
static bool refine_by_passes(struct gs_ctx *ctx, const struct gs_automaton *dfa,
                             gs_state_id *leader) {
    const size_t states = dfa->states.count, symbols = dfa->alphabet.count;
    gs_state_id *columns = GS_NEW(ctx, gs_state_id, states * symbols);
    for (size_t i = 0; i < states * symbols; i++)
        columns[i] = (gs_state_id)states;
    for (uint32_t i = 0; i < dfa->arcs.count; i++)
        columns[dfa->arcs.at[i].symbol * states + dfa->arcs.at[i].from] = dfa->arcs.at[i].to;
    struct refiner refiner = {
        .keys = GS_NEW(ctx, uint64_t, states + 2 * LOOK_AHEAD),
        .shared = GS_NEW(ctx, bool, states),
        .slots = GS_NEW(ctx, uint32_t, (size_t)1 << bits_for(dfa->states.count)),
    };
    refiner.leader = leader;
    for (gs_state_id state = 0; state < states; state++)
        GS_PUSH(ctx, &refiner.open, state);
    uint64_t work = 0;
    for (size_t pass = 0, quiet = 0; quiet < symbols; pass++) {
        work += refiner.open.count + LOOK_AHEAD;
        if (work > PASSES_PER_SYMBOL * states * symbols)
            return false;
        gs_poll(ctx, states - refiner.open.count);
        quiet = refine(&refiner, columns + pass % symbols * states) ? 0 : quiet + 1;
    }
    return true;
}

gs_state_id *gs_classes(struct gs_ctx *ctx, const struct gs_automaton *dfa) {
    const uint32_t states = dfa->states.count;
    gs_state_id *leader = GS_NEW(ctx, gs_state_id, (size_t)states + 1);
    gs_state_id first[2] = {GS_NONE, GS_NONE};
    for (gs_state_id state = 0; state < states; state++) {
        gs_state_id *kind = &first[gs_is_final(dfa, state)];
        leader[state] = *kind = GS_MIN(*kind, state);
    }
    leader[states] = states;
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const bool dense =
        (uint64_t)states * dfa->alphabet.count <= (uint64_t)dfa->arcs.count * MOST_CELLS_PER_ARC;
    const bool settled = dense && refine_by_passes(scratch, dfa, leader);
    gs_ctx_free(scratch);
    if (!settled)
        gs_refine_classes(ctx, dfa, leader);
    return leader;
}
