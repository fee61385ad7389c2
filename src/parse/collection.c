/* The canonical collection: close a state, and move the dots over each symbol to get a kernel. */
#include "parse/collection.h"

#include "base/bits.h"
#include "base/limit.h"
#include "base/text.h"

struct collector {
    struct gs_lr_builder *builder;
    struct gs_closure *closure;
    struct gs_names kernels; /* the id of each is its state */
    /* Most kernels are one item, and this spares them the hashing: by item, the state that last
     * had it alone. */
    gs_lr_state_id *alone;
    gs_lr_items *gathered; /* by symbol: the kernel that it leads to */
    gs_ids symbols;        /* those with one, in order of meeting */
    uint64_t *symbol_bits; /* the same as a set */
    gs_lr_state_id *target;
};

gs_lookahead_id gs_lr_intern(struct gs_lr_builder *builder, const uint64_t *bits) {
    struct gs_lr *lr = builder->lr;
    const uint32_t known = builder->sets.count;
    const gs_lookahead_id id =
        gs_names_add_bytes(builder->scratch, &builder->sets, bits, lr->words * sizeof *bits);
    for (size_t i = 0; id == known && i < lr->words; i++)
        GS_PUSH(builder->ctx, &lr->bits, bits[i]);
    return id;
}

static int compare_items(const void *left, const void *right) {
    const struct gs_lr_item *a = left, *b = right;
    return (a->dot > b->dot) - (a->dot < b->dot);
}

static void sort_items(struct gs_lr_item *items, uint32_t count) {
    for (uint32_t i = 1; i < count; i++)
        if (items[i - 1].dot > items[i].dot) {
            gs_sort(items, count, sizeof *items, compare_items);
            return;
        }
}

static gs_lr_state_id state_of(struct collector *collector, gs_lr_items kernel,
                               gs_lr_state_id parent, gs_symbol_id symbol) {
    struct gs_ctx *ctx = collector->builder->ctx;
    struct gs_lr *lr = collector->builder->lr;
    gs_lr_state_id *alone = kernel.count == 1 ? &collector->alone[kernel.at[0].dot] : NULL;
    if (alone && *alone != GS_NONE &&
        lr->kernels.at[lr->states.at[*alone].first_kernel].lookaheads == kernel.at[0].lookaheads)
        return *alone;
    sort_items(kernel.at, kernel.count);
    const gs_lr_state_id state =
        gs_names_add_bytes(collector->builder->scratch, &collector->kernels, kernel.at,
                           kernel.count * sizeof *kernel.at);
    if (alone)
        *alone = state;
    if (state < lr->state_count)
        return state;
    gs_check_limit(ctx, GS_LIMIT_STATES, ++lr->state_count);
    for (uint32_t i = 0; i < kernel.count; i++)
        GS_PUSH(ctx, &lr->kernels, kernel.at[i]);
    lr->states.at[state].symbol = symbol;
    lr->states.at[state].parent = parent;
    GS_PUSH(ctx, &lr->states, (struct gs_lr_state){.first_kernel = lr->kernels.count});
    return state;
}

/* Deals the items of the closure out to the reductions and to the kernels that they move to. */
static void gather(struct collector *collector) {
    struct gs_lr_builder *builder = collector->builder;
    struct gs_lr *lr = builder->lr;
    const struct gs_closure *closure = collector->closure;
    gs_symbol_id left = GS_NONE;
    gs_lookahead_id lookaheads = 0;
    for (uint32_t i = 0; i < closure->dots.count; i++) {
        const gs_dot_id dot = closure->dots.at[i];
        if (i < closure->kernel_count) {
            lookaheads = closure->kernel[i].lookaheads;
        } else if (lr->method == GS_LR1 && gs_dot_left(lr->dotted, dot) != left) {
            left = gs_dot_left(lr->dotted, dot);
            lookaheads = gs_lr_intern(builder, gs_closure_bits(closure, i));
        }
        const gs_symbol_id symbol = lr->dotted->next[dot];
        if (symbol == GS_NONE) {
            if (dot != GS_DOT_ACCEPT)
                GS_PUSH(builder->ctx, &lr->reductions, (struct gs_lr_item){dot, lookaheads});
            continue;
        }
        if (gs_bits_add(collector->symbol_bits, symbol))
            GS_PUSH(builder->scratch, &collector->symbols, symbol);
        GS_PUSH(builder->scratch, &collector->gathered[symbol],
                (struct gs_lr_item){dot + 1, lookaheads});
    }
}

static void add_moves(struct collector *collector, gs_lr_state_id state) {
    struct gs_lr *lr = collector->builder->lr;
    gs_ids *symbols = &collector->symbols;
    for (uint32_t i = 0; i < symbols->count; i++) {
        const gs_symbol_id symbol = symbols->at[i];
        collector->target[symbol] = state_of(collector, collector->gathered[symbol], state, symbol);
        collector->gathered[symbol].count = 0;
    }
    /* Reading the set sorts many symbols faster than comparing them would. */
    const size_t words = gs_bits_words(lr->grammar->symbols.count);
    if ((size_t)symbols->count * 16 < words) {
        gs_ids_sort_unique(symbols);
    } else {
        symbols->count = 0;
        GS_EACH_BIT(symbol, collector->symbol_bits, words)
            symbols->at[symbols->count++] = symbol;
    }
    for (uint32_t i = 0; i < symbols->count; i++) {
        GS_PUSH(collector->builder->ctx, &lr->moves, collector->target[symbols->at[i]]);
        gs_bits_remove(collector->symbol_bits, symbols->at[i]);
    }
    symbols->count = 0;
}

bool gs_lr_collect(struct gs_lr_builder *builder, uint32_t most_states) {
    struct gs_ctx *scratch = builder->scratch;
    struct gs_lr *lr = builder->lr;
    const uint32_t symbol_count = lr->grammar->symbols.count;
    struct collector collector = {.builder = builder,
                                  .closure = gs_closure_new(scratch, lr),
                                  .alone = gs_ids_none(scratch, lr->dotted->count),
                                  .gathered = GS_NEW(scratch, gs_lr_items, symbol_count),
                                  .symbol_bits = gs_bits_new(scratch, symbol_count),
                                  .target = GS_NEW(scratch, gs_lr_state_id, symbol_count)};
    struct gs_lr_item start = {GS_DOT_START, 0};
    if (lr->method == GS_LR1) {
        uint64_t *end = GS_NEW(scratch, uint64_t, lr->words);
        gs_bits_add(end, lr->column_of[lr->sets->end]);
        start.lookaheads = gs_lr_intern(builder, end);
    }
    GS_PUSH(builder->ctx, &lr->states, (struct gs_lr_state){0});
    GS_RESERVE(builder->ctx, &lr->reductions, 1);
    state_of(&collector, (gs_lr_items){&start, 1, 1}, GS_NONE, GS_NONE);
    for (gs_lr_state_id state = 0; state < lr->state_count; state++) {
        if (state % 256 == 255)
            gs_poll(scratch, lr->state_count);
        gs_close_state(collector.closure, state);
        if (lr->method == GS_LR1)
            gs_close_lookaheads(collector.closure);
        const uint32_t first = lr->reductions.count;
        gather(&collector);
        sort_items(lr->reductions.at + first, lr->reductions.count - first);
        add_moves(&collector, state);
        lr->states.at[state + 1].first_move = lr->moves.count;
        lr->states.at[state + 1].first_reduction = lr->reductions.count;
        if (lr->state_count > most_states)
            return false;
    }
    return true;
}

uint32_t gs_lr_kernel_place(const struct gs_lr *lr, gs_lr_state_id state, gs_dot_id dot) {
    uint32_t low = lr->states.at[state].first_kernel;
    for (uint32_t high = lr->states.at[state + 1].first_kernel - 1; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (lr->kernels.at[middle].dot < dot)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
