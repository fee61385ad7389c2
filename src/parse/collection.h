/* The parts of building an LR table, for the files of this folder. */
#ifndef GS_PARSE_COLLECTION_H
#define GS_PARSE_COLLECTION_H

#include "parse/lr.h"

/* Finds closures, one state after another. */
struct gs_closure {
    struct gs_ctx *ctx;
    const struct gs_lr *lr;
    gs_ids dots; /* the kernel, then the rules of each of EXPANDED */
    uint32_t kernel_count;
    const struct gs_lr_item *kernel;
    gs_ids expanded;       /* the nonterminals after a dot, in order of meeting */
    uint32_t *place_of;    /* by nonterminal: its place among those, or GS_NONE */
    GS_VEC(uint64_t) bits; /* the lookaheads of each of them */
    gs_ids pending;
    bool *is_pending;
};

struct gs_closure *gs_closure_new(struct gs_ctx *ctx, const struct gs_lr *lr);
/* The items of STATE, without lookaheads. */
void gs_close_state(struct gs_closure *closure, gs_lr_state_id state);
/* After that, in LALR and LR(1): finds their lookaheads. */
void gs_close_lookaheads(struct gs_closure *closure);
/* After that: those of the item at PLACE in DOTS. */
const uint64_t *gs_closure_bits(const struct gs_closure *closure, uint32_t place);

/* Adds FIRST of what follows the dot of DOT to BITS, and says whether that is nullable. */
bool gs_lr_add_first(const struct gs_lr *lr, gs_dot_id dot, uint64_t *bits);

/* Gives each distinct set of lookaheads its id. */
struct gs_lr_builder {
    struct gs_ctx *ctx, *scratch;
    struct gs_lr *lr;
    struct gs_names sets;
};
gs_lookahead_id gs_lr_intern(struct gs_lr_builder *builder, const uint64_t *bits);

/* The states, their moves and their reductions; in LR(1) with lookaheads. False if it gave up
 * past MOST_STATES. */
bool gs_lr_collect(struct gs_lr_builder *builder, uint32_t most_states);
/* Gives the kernels and reductions of an LR(0) collection their LALR(1) lookaheads. */
void gs_lalr_lookaheads(struct gs_lr_builder *builder);
/* The place in KERNELS of an item that STATE has. */
uint32_t gs_lr_kernel_place(const struct gs_lr *lr, gs_lr_state_id state, gs_dot_id dot);

#endif
