#include "base/bits.h"
#include "base/text.h"
#include "parse/collection.h"

struct gs_closure *gs_closure_new(struct gs_ctx *ctx, const struct gs_lr *lr) {
    struct gs_closure *closure = GS_NEW(ctx, struct gs_closure, 1);
    closure->ctx = ctx;
    closure->lr = lr;
    closure->place_of = gs_ids_none(ctx, lr->grammar->symbols.count);
    closure->is_pending = GS_NEW(ctx, bool, lr->grammar->symbols.count);
    return closure;
}

/* Whether any terminal can come after what the dot of DOT is before. Only a symbol that derives no
 * word can prevent it, and then the LR(1) closure has no lookahead to add items for. */
static bool can_be_followed(const struct gs_lr *lr, gs_dot_id dot) {
    for (const gs_symbol_id *rest = lr->dotted->next + dot + 1; *rest != GS_NONE; rest++)
        if (lr->sets->first[*rest].count || !lr->sets->nullable[*rest])
            return lr->sets->first[*rest].count;
    return true;
}

void gs_close_state(struct gs_closure *closure, gs_lr_state_id state) {
    struct gs_ctx *ctx = closure->ctx;
    const struct gs_lr *lr = closure->lr;
    const struct gs_dotted *dotted = lr->dotted;
    while (closure->expanded.count)
        closure->place_of[GS_POP(&closure->expanded)] = GS_NONE;
    closure->kernel = lr->kernels.at + lr->states.at[state].first_kernel;
    closure->kernel_count =
        lr->states.at[state + 1].first_kernel - lr->states.at[state].first_kernel;
    closure->dots.count = 0;
    for (uint32_t i = 0; i < closure->kernel_count; i++)
        GS_PUSH(ctx, &closure->dots, closure->kernel[i].dot);
    for (uint32_t i = 0; i < closure->dots.count; i++) {
        const gs_dot_id dot = closure->dots.at[i];
        const gs_symbol_id symbol = dotted->next[dot];
        if (!gs_dot_before_nonterminal(dotted, dot) || closure->place_of[symbol] != GS_NONE ||
            (lr->method == GS_LR1 && !can_be_followed(lr, dot)))
            continue;
        closure->place_of[symbol] = GS_PUSH(ctx, &closure->expanded, symbol);
        for (uint32_t at = dotted->by_left.first[symbol]; at < dotted->by_left.first[symbol + 1];
             at++)
            GS_PUSH(ctx, &closure->dots, dotted->first[dotted->by_left.rules[at]]);
    }
}

bool gs_lr_add_first(const struct gs_lr *lr, gs_dot_id dot, uint64_t *bits) {
    for (const gs_symbol_id *rest = lr->dotted->next + dot; *rest != GS_NONE; rest++) {
        const struct gs_terminals first = lr->sets->first[*rest];
        for (uint32_t i = 0; i < first.count; i++)
            gs_bits_add(bits, lr->column_of[first.at[i]]);
        if (!lr->sets->nullable[*rest])
            return false;
    }
    return true;
}

static uint64_t *bits_of(const struct gs_closure *closure, gs_symbol_id nonterminal) {
    return closure->bits.at + closure->place_of[nonterminal] * closure->lr->words;
}

const uint64_t *gs_closure_bits(const struct gs_closure *closure, uint32_t place) {
    if (place < closure->kernel_count)
        return gs_lr_bits(closure->lr, closure->kernel[place].lookaheads);
    return bits_of(closure, gs_dot_left(closure->lr->dotted, closure->dots.at[place]));
}

static bool expands(const struct gs_closure *closure, gs_dot_id dot) {
    const gs_symbol_id symbol = closure->lr->dotted->next[dot];
    return symbol != GS_NONE && closure->place_of[symbol] != GS_NONE;
}

static bool ends_nullable(const struct gs_lr *lr, gs_dot_id dot) {
    while (lr->dotted->next[dot] != GS_NONE && lr->sets->nullable[lr->dotted->next[dot]])
        dot++;
    return lr->dotted->next[dot] == GS_NONE;
}

/* In A → α•Bβ, B takes FIRST(β), and the item's own lookaheads if β is nullable. Those of an added
 * item may still grow, so they are passed on until nothing changes. */
void gs_close_lookaheads(struct gs_closure *closure) {
    const struct gs_lr *lr = closure->lr;
    const struct gs_dotted *dotted = lr->dotted;
    if (closure->expanded.count == 0)
        return;
    GS_RESERVE(closure->ctx, &closure->bits, closure->expanded.count * lr->words);
    memset(closure->bits.at, 0, closure->expanded.count * lr->words * sizeof(uint64_t));
    for (uint32_t i = 0; i < closure->dots.count; i++) {
        const gs_dot_id dot = closure->dots.at[i];
        if (!expands(closure, dot))
            continue;
        uint64_t *bits = bits_of(closure, dotted->next[dot]);
        if (gs_lr_add_first(lr, dot + 1, bits) && i < closure->kernel_count)
            gs_bits_merge(bits, gs_closure_bits(closure, i), lr->words);
    }
    for (uint32_t i = closure->expanded.count; i-- > 0;) {
        GS_PUSH(closure->ctx, &closure->pending, closure->expanded.at[i]);
        closure->is_pending[closure->expanded.at[i]] = true;
    }
    while (closure->pending.count) {
        const gs_symbol_id left = GS_POP(&closure->pending);
        closure->is_pending[left] = false;
        for (uint32_t at = dotted->by_left.first[left]; at < dotted->by_left.first[left + 1];
             at++) {
            const gs_dot_id dot = dotted->first[dotted->by_left.rules[at]];
            const gs_symbol_id symbol = dotted->next[dot];
            if (expands(closure, dot) && ends_nullable(lr, dot + 1) &&
                gs_bits_merge(bits_of(closure, symbol), bits_of(closure, left), lr->words) &&
                !closure->is_pending[symbol]) {
                GS_PUSH(closure->ctx, &closure->pending, symbol);
                closure->is_pending[symbol] = true;
            }
        }
    }
}
