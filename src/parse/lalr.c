/* LALR(1) lookaheads without the LR(1) states, after DeRemer and Pennello: each set is a node of a
 * relation "includes", the sets on a cycle are equal, and each is finished in one visit.
 *
 * The nodes are the kernel items, and then the nonterminals that each state expands; the added
 * items of a state share the node of their left side. Lookaheads arise only at the latter nodes,
 * and the end of input at node 0. */
#include "base/bits.h"
#include "base/text.h"
#include "parse/collection.h"

struct flow {
    struct gs_ctx *ctx;
    const struct gs_lr *lr;
    struct gs_closure *closure;
    gs_pairs includes;
    GS_VEC(uint64_t) bits; /* that arise at each node after the kernel items */
    uint32_t node_count;
    uint32_t *node_of_reduction;
    gs_lr_state_id *target; /* by symbol, from the state at hand */
};

static uint64_t *bits_of(const struct flow *flow, uint32_t node) {
    return flow->bits.at + (node - flow->lr->kernels.count) * flow->lr->words;
}

static uint32_t add_nodes(struct flow *flow, uint32_t count) {
    const uint32_t first = flow->node_count;
    flow->node_count += count;
    GS_RESERVE(flow->ctx, &flow->bits,
               ((size_t)flow->node_count - flow->lr->kernels.count + 1) * flow->lr->words);
    memset(bits_of(flow, first), 0, count * flow->lr->words * sizeof(uint64_t));
    return first;
}

static void relate_state(struct flow *flow, gs_lr_state_id id) {
    const struct gs_lr *lr = flow->lr;
    const struct gs_dotted *dotted = lr->dotted;
    const struct gs_lr_state *state = &lr->states.at[id];
    struct gs_closure *closure = flow->closure;
    gs_close_state(closure, id);
    const uint32_t expanded = add_nodes(flow, closure->expanded.count);
    for (uint32_t i = state->first_move; i < state[1].first_move; i++)
        flow->target[lr->states.at[lr->moves.at[i]].symbol] = lr->moves.at[i];
    for (uint32_t i = 0; i < closure->dots.count; i++) {
        const gs_dot_id dot = closure->dots.at[i];
        const gs_symbol_id symbol = dotted->next[dot];
        if (symbol == GS_NONE)
            continue;
        const uint32_t node = i < closure->kernel_count
                                  ? state->first_kernel + i
                                  : expanded + closure->place_of[gs_dot_left(dotted, dot)];
        gs_relate(flow->ctx, &flow->includes, gs_lr_kernel_place(lr, flow->target[symbol], dot + 1),
                  node);
        if (closure->place_of[symbol] == GS_NONE)
            continue;
        const uint32_t inner = expanded + closure->place_of[symbol];
        if (gs_lr_add_first(lr, dot + 1, bits_of(flow, inner)))
            gs_relate(flow->ctx, &flow->includes, inner, node);
    }
    for (uint32_t i = state->first_reduction; i < state[1].first_reduction; i++) {
        const gs_dot_id dot = lr->reductions.at[i].dot;
        flow->node_of_reduction[i] = gs_dot_place(dotted, dot)
                                         ? gs_lr_kernel_place(lr, id, dot)
                                         : expanded + closure->place_of[gs_dot_left(dotted, dot)];
    }
}

/* Most kernel items only pass on one set; otherwise GS_NONE. */
static gs_lookahead_id passed_set(const struct flow *flow, struct gs_relation includes,
                                  const gs_lookahead_id *solved, uint32_t node) {
    if (node == 0 || node >= flow->lr->kernels.count)
        return GS_NONE;
    const gs_lookahead_id set = solved[includes.to[includes.first[node]]];
    GS_EACH_RELATED(part, includes, node) {
        if (solved[part] != set)
            return GS_NONE;
    }
    return set;
}

/* The set of each node. Many parts of a union are the same set, which is merged only once. */
static const gs_lookahead_id *solve(struct gs_lr_builder *builder, struct flow *flow) {
    struct gs_ctx *ctx = flow->ctx;
    const size_t words = flow->lr->words;
    const struct gs_relation includes = gs_relation(ctx, flow->node_count, &flow->includes);
    gs_release(ctx, flow->includes.at);
    const struct gs_components components = gs_components(ctx, includes);
    gs_lookahead_id *solved = GS_NEW(ctx, gs_lookahead_id, flow->node_count);
    uint32_t *merged_into = gs_ids_none(ctx, (size_t)builder->sets.count + flow->node_count);
    uint64_t *sum = GS_NEW(ctx, uint64_t, words);
    for (uint32_t component = 0; component < components.members.count; component++) {
        if (component % 4096 == 4095)
            gs_poll(ctx, flow->lr->state_count);
        const uint32_t *first = components.members.first + component;
        if (first[1] - first[0] == 1) {
            const uint32_t only = components.members.to[first[0]];
            const gs_lookahead_id passed = passed_set(flow, includes, solved, only);
            if (passed != GS_NONE) {
                solved[only] = passed;
                continue;
            }
        }
        memset(sum, 0, words * sizeof *sum);
        GS_EACH_RELATED(node, components.members, component) {
            if (node == 0)
                gs_bits_add(sum, flow->lr->column_of[flow->lr->sets->end]);
            if (node >= flow->lr->kernels.count)
                gs_bits_merge(sum, bits_of(flow, node), words);
            GS_EACH_RELATED(part, includes, node) {
                if (merged_into[solved[part]] != component)
                    gs_bits_merge(sum, gs_lr_bits(flow->lr, solved[part]), words);
                merged_into[solved[part]] = component;
            }
        }
        const gs_lookahead_id set = gs_lr_intern(builder, sum);
        GS_EACH_RELATED(node, components.members, component) {
            solved[node] = set;
        }
    }
    return solved;
}

void gs_lalr_lookaheads(struct gs_lr_builder *builder) {
    struct gs_lr *lr = builder->lr;
    struct gs_ctx *ctx = gs_ctx_child(builder->scratch);
    struct flow flow = {.ctx = ctx,
                        .lr = lr,
                        .closure = gs_closure_new(ctx, lr),
                        .node_count = lr->kernels.count,
                        .node_of_reduction = GS_NEW(ctx, uint32_t, lr->reductions.count),
                        .target = GS_NEW(ctx, gs_lr_state_id, lr->grammar->symbols.count)};
    for (gs_lr_state_id state = 0; state < lr->state_count; state++) {
        if (state % 256 == 255)
            gs_poll(ctx, lr->state_count);
        relate_state(&flow, state);
    }
    const gs_lookahead_id *solved = solve(builder, &flow);
    for (uint32_t i = 0; i < lr->kernels.count; i++)
        lr->kernels.at[i].lookaheads = solved[i];
    for (uint32_t i = 0; i < lr->reductions.count; i++)
        lr->reductions.at[i].lookaheads = solved[flow.node_of_reduction[i]];
    gs_ctx_free(ctx);
}
