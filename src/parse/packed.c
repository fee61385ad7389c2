#include "parse/packed.h"

#include <gmp.h>

#include "base/limit.h"
#include "base/text.h"

enum { POLL_EVERY = 4096 };

void gs_seal(struct gs_packed *forest) {
    struct gs_family_list *lists = forest->lists.at;
    const struct gs_late_family *late = forest->late.at;
    GS_RESERVE(forest->ctx, &forest->further, (size_t)forest->further.count + forest->late.count);
    for (uint32_t i = 0; i < forest->late.count; i++)
        lists[late[i].list].further_end++;
    for (; forest->sealed < forest->lists.count; forest->sealed++) {
        const uint32_t count = lists[forest->sealed].further_end;
        lists[forest->sealed].further_end = forest->further.count;
        forest->further.count += count;
    }
    for (uint32_t i = 0; i < forest->late.count; i++)
        forest->further.at[lists[late[i].list].further_end++] = late[i].family;
    forest->late.count = 0;
}

static uint32_t further_begin(const struct gs_packed *forest, gs_piece_id list) {
    return list ? forest->lists.at[list - 1].further_end : 0;
}

static uint32_t list_size(const struct gs_packed *forest, gs_piece_id list) {
    return 1 + forest->lists.at[list].further_end - further_begin(forest, list);
}

static const struct gs_family *family_at(const struct gs_packed *forest, gs_piece_id list,
                                         uint32_t place) {
    return place ? &forest->further.at[further_begin(forest, list) + place - 1]
                 : &forest->lists.at[list].head;
}

static bool is_list(gs_piece_id piece) {
    return piece < GS_RULE_PIECE;
}

static uint64_t capped_product(uint64_t a, uint64_t b) {
    uint64_t product;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

static uint64_t count_of(const uint64_t *counts, gs_piece_id piece) {
    return is_list(piece) ? counts[piece] : 1;
}

static uint64_t family_count(const uint64_t *counts, const struct gs_family *family) {
    return capped_product(count_of(counts, family->first), count_of(counts, family->second));
}

/* A depth-first search. A list that is still open counts as endless, since to meet it again is to
 * close a cycle; every list above that inherits the cap. */
struct census {
    const struct gs_packed *forest;
    uint64_t *counts; /* 0 for a list not yet met */
    uint8_t *open;
    gs_ids large; /* the lists that reach the cap, parts before wholes */
    bool cyclic;
};

struct visit {
    gs_piece_id list;
    uint32_t family; /* its place in the list */
    uint64_t sum;
};

static gs_piece_id unmet_part(struct census *census, const struct gs_family *family) {
    const gs_piece_id parts[] = {family->first, family->second};
    for (size_t i = 0; i < GS_COUNT(parts); i++) {
        if (!is_list(parts[i]))
            continue;
        if (!census->counts[parts[i]])
            return parts[i];
        census->cyclic |= census->open[parts[i]];
    }
    return GS_NONE;
}

static void take_census(struct gs_ctx *scratch, struct census *census) {
    GS_VEC(struct visit) path = {0};
    gs_piece_id entering = census->forest->root;
    for (uint64_t work = 1; entering != GS_NONE || path.count; work++) {
        if (work % POLL_EVERY == 0)
            gs_poll(scratch, work);
        if (entering != GS_NONE) {
            census->counts[entering] = UINT64_MAX;
            census->open[entering] = true;
            GS_PUSH(scratch, &path, (struct visit){entering, 0, 0});
        }
        struct visit *visit = &GS_LAST(&path);
        const struct gs_family *family = family_at(census->forest, visit->list, visit->family);
        entering = unmet_part(census, family);
        if (entering != GS_NONE)
            continue;
        if (__builtin_add_overflow(visit->sum, family_count(census->counts, family), &visit->sum))
            visit->sum = UINT64_MAX;
        if (++visit->family < list_size(census->forest, visit->list))
            continue;
        census->counts[visit->list] = visit->sum;
        census->open[visit->list] = false;
        if (visit->sum == UINT64_MAX)
            GS_PUSH(scratch, &census->large, visit->list);
        path.count--;
    }
}

/* The exact counts past the cap. GMP aborts when it lacks memory, so the limbs are kept in the
 * context, and only functions that allocate nothing work on them. */
struct ledger {
    struct gs_ctx *ctx;
    const uint64_t *counts;
    uint32_t *entry; /* by list: the place in LIMBS of its length, which its limbs follow */
    GS_VEC(mp_limb_t) limbs, sum;
    uint64_t work;
};

enum { SMALL_LIMBS = 64 / GMP_NUMB_BITS };

struct number {
    const mp_limb_t *at;
    uint32_t size;
};

static struct number exact(const struct ledger *ledger, gs_piece_id piece,
                           mp_limb_t small[static SMALL_LIMBS]) {
    const uint64_t count = count_of(ledger->counts, piece);
    if (count == UINT64_MAX) {
        const mp_limb_t *entry = ledger->limbs.at + ledger->entry[piece];
        return (struct number){entry + 1, (uint32_t)entry[0]};
    }
    for (uint32_t i = 0; i < SMALL_LIMBS; i++)
        small[i] = (mp_limb_t)(count >> i * GMP_NUMB_BITS);
    return (struct number){small, SMALL_LIMBS};
}

static void spend(struct ledger *ledger, uint32_t limbs) {
    enum { LIMBS_A_POLL = 1 << 20 };
    if ((ledger->work + limbs) / LIMBS_A_POLL != ledger->work / LIMBS_A_POLL)
        gs_poll(ledger->ctx, ledger->limbs.count);
    ledger->work += limbs;
}

static void add_product(struct ledger *ledger, struct number a, struct number b) {
    const struct number longer = a.size > b.size ? a : b, shorter = a.size > b.size ? b : a;
    /* One limb more than any product has takes all the carries. */
    while (ledger->sum.count <= a.size + b.size)
        GS_PUSH(ledger->ctx, &ledger->sum, 0);
    for (uint32_t i = 0; i < shorter.size; i++) {
        mp_limb_t *low = ledger->sum.at + i, *high = low + longer.size;
        const mp_limb_t carry = mpn_addmul_1(low, longer.at, longer.size, shorter.at[i]);
        mpn_add_1(high, high, ledger->sum.count - i - longer.size, carry);
        spend(ledger, longer.size);
    }
}

static void enter_list(struct ledger *ledger, const struct gs_packed *forest, gs_piece_id list) {
    const uint32_t size = list_size(forest, list);
    const struct gs_family *only = size == 1 ? family_at(forest, list, 0) : NULL;
    if (only && count_of(ledger->counts, only->first) == 1) {
        ledger->entry[list] = ledger->entry[only->second];
        return;
    }
    if (only && count_of(ledger->counts, only->second) == 1) {
        ledger->entry[list] = ledger->entry[only->first];
        return;
    }
    mp_limb_t first[SMALL_LIMBS], second[SMALL_LIMBS];
    ledger->sum.count = 0;
    for (uint32_t i = 0; i < size; i++) {
        const struct gs_family *family = family_at(forest, list, i);
        add_product(ledger, exact(ledger, family->first, first),
                    exact(ledger, family->second, second));
    }
    while (GS_LAST(&ledger->sum) == 0)
        ledger->sum.count--;
    /* Nested ε-rules can square the count at each level. */
    gs_check_limit(ledger->ctx, GS_LIMIT_STATES, (uint64_t)ledger->sum.count * GMP_NUMB_BITS);
    ledger->entry[list] = GS_PUSH(ledger->ctx, &ledger->limbs, ledger->sum.count);
    for (uint32_t i = 0; i < ledger->sum.count; i++)
        GS_PUSH(ledger->ctx, &ledger->limbs, ledger->sum.at[i]);
}

static const char *in_decimal(struct gs_ctx *ctx, struct ledger *ledger, struct number number) {
    enum { GROUP = 1000000000 };
    mp_limb_t *rest = gs_copy(ledger->ctx, number.at, number.size, sizeof *rest);
    gs_ids groups = {0};
    for (uint32_t size = number.size; size; size -= rest[size - 1] == 0) {
        GS_PUSH(ledger->ctx, &groups, (uint32_t)mpn_divrem_1(rest, 0, rest, size, GROUP));
        spend(ledger, size);
    }
    struct gs_out out = gs_out_buffer(ctx);
    gs_put_number(&out, GS_POP(&groups));
    while (groups.count)
        gs_putf(&out, "%09u", GS_POP(&groups));
    return gs_out_text(&out);
}

static const char *count_exactly(struct gs_ctx *ctx, struct gs_ctx *scratch,
                                 const struct census *census) {
    const struct gs_packed *forest = census->forest;
    struct ledger ledger = {.ctx = scratch,
                            .counts = census->counts,
                            .entry = GS_NEW(scratch, uint32_t, forest->lists.count)};
    for (uint32_t i = 0; i < census->large.count; i++)
        enter_list(&ledger, forest, census->large.at[i]);
    mp_limb_t small[SMALL_LIMBS];
    return in_decimal(ctx, &ledger, exact(&ledger, forest->root, small));
}

struct gs_tree_count gs_count_trees(struct gs_ctx *ctx, const struct gs_packed *forest) {
    if (forest->further.count == 0)
        return (struct gs_tree_count){.capped = 1, .decimal = "1"};
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct census census = {.forest = forest,
                            .counts = GS_NEW(ctx, uint64_t, forest->lists.count),
                            .open = GS_NEW(scratch, uint8_t, forest->lists.count)};
    take_census(scratch, &census);
    struct gs_tree_count count = {census.cyclic, census.counts[forest->root], NULL, census.counts};
    if (count.capped < UINT64_MAX)
        count.decimal = gs_format(ctx, "%llu", (unsigned long long)count.capped);
    else if (!count.infinite)
        count.decimal = count_exactly(ctx, scratch, &census);
    gs_ctx_free(scratch);
    return count;
}

struct pick {
    gs_piece_id piece;
    uint64_t index;
};

const struct gs_tree *gs_unpack_tree(struct gs_ctx *ctx, const struct gs_packed *forest,
                                     const struct gs_tree_count *count, uint64_t index) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    gs_ids rules = {0};
    GS_VEC(struct pick) pending = {0};
    GS_PUSH(scratch, &pending, (struct pick){forest->root, index});
    while (pending.count) {
        struct pick pick = GS_POP(&pending);
        if (pick.piece == GS_NONE)
            continue;
        if (!is_list(pick.piece)) {
            gs_derivation_add(scratch, &rules, pick.piece - GS_RULE_PIECE, forest->word_length);
            continue;
        }
        const struct gs_family *family = family_at(forest, pick.piece, 0);
        for (uint32_t i = 1; pick.index > 0 && pick.index >= family_count(count->of, family); i++) {
            pick.index -= family_count(count->of, family);
            family = family_at(forest, pick.piece, i);
        }
        const uint64_t seconds = pick.index ? count_of(count->of, family->second) : 1;
        GS_PUSH(scratch, &pending, (struct pick){family->second, pick.index % seconds});
        GS_PUSH(scratch, &pending, (struct pick){family->first, pick.index / seconds});
    }
    const struct gs_tree *tree = gs_tree_of_derivation(ctx, forest->grammar, rules, GS_RIGHT);
    gs_ctx_free(scratch);
    return tree;
}
