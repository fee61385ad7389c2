#include "parse/packed.h"

#include <gmp.h>

#include "base/limit.h"
#include "base/text.h"

enum { POLL_EVERY = 4096 };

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
    gs_piece_id list, family;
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
            GS_PUSH(scratch, &path, (struct visit){entering, entering, 0});
        }
        struct visit *visit = &GS_LAST(&path);
        const struct gs_family *family = &census->forest->families.at[visit->family];
        entering = unmet_part(census, family);
        if (entering != GS_NONE)
            continue;
        if (__builtin_add_overflow(visit->sum, family_count(census->counts, family), &visit->sum))
            visit->sum = UINT64_MAX;
        visit->family = family->next;
        if (visit->family != GS_NONE)
            continue;
        census->counts[visit->list] = visit->sum;
        census->open[visit->list] = false;
        if (visit->sum == UINT64_MAX)
            GS_PUSH(scratch, &census->large, visit->list);
        path.count--;
    }
}

/* The exact counts past the cap. Their digits are kept in the context, under its memory limit. */
struct ledger {
    const uint64_t *counts;
    uint32_t *entry; /* by list: the place in LIMBS of its length, which its limbs follow */
    GS_VEC(mp_limb_t) limbs;
    mpz_t sum, small[2];
};

static void close_ledger(void *data) {
    struct ledger *ledger = data;
    mpz_clears(ledger->sum, ledger->small[0], ledger->small[1], NULL);
}

static mpz_srcptr exact(const struct ledger *ledger, gs_piece_id piece, mpz_ptr small,
                        mpz_ptr view) {
    const uint64_t count = count_of(ledger->counts, piece);
    if (count < UINT64_MAX) {
        mpz_import(small, 1, 1, sizeof count, 0, 0, &count);
        return small;
    }
    const mp_limb_t *entry = ledger->limbs.at + ledger->entry[piece];
    return mpz_roinit_n(view, entry + 1, (mp_size_t)entry[0]);
}

static void enter_list(struct gs_ctx *scratch, struct ledger *ledger,
                       const struct gs_family *families, gs_piece_id list) {
    const struct gs_family *only = families[list].next == GS_NONE ? &families[list] : NULL;
    if (only && count_of(ledger->counts, only->first) == 1) {
        ledger->entry[list] = ledger->entry[only->second];
        return;
    }
    if (only && count_of(ledger->counts, only->second) == 1) {
        ledger->entry[list] = ledger->entry[only->first];
        return;
    }
    mpz_t first, second;
    mpz_set_ui(ledger->sum, 0);
    for (gs_piece_id at = list; at != GS_NONE; at = families[at].next)
        mpz_addmul(ledger->sum, exact(ledger, families[at].first, ledger->small[0], first),
                   exact(ledger, families[at].second, ledger->small[1], second));
    const size_t size = mpz_size(ledger->sum);
    /* Nested ε-rules can square the count at each level, and GMP cannot fail gently. */
    gs_check_limit(scratch, GS_LIMIT_STATES, size);
    ledger->entry[list] = GS_PUSH(scratch, &ledger->limbs, size);
    GS_RESERVE(scratch, &ledger->limbs, ledger->limbs.count + size);
    memcpy(ledger->limbs.at + ledger->limbs.count, mpz_limbs_read(ledger->sum),
           size * sizeof(mp_limb_t));
    ledger->limbs.count += (uint32_t)size;
}

static const char *count_exactly(struct gs_ctx *ctx, struct gs_ctx *scratch,
                                 const struct census *census) {
    const struct gs_packed *forest = census->forest;
    struct ledger *ledger = GS_NEW(scratch, struct ledger, 1);
    ledger->counts = census->counts;
    ledger->entry = GS_NEW(scratch, uint32_t, forest->families.count);
    gs_defer(scratch, close_ledger, ledger);
    mpz_inits(ledger->sum, ledger->small[0], ledger->small[1], NULL);
    for (uint32_t i = 0; i < census->large.count; i++) {
        if (i % 64 == 63)
            gs_poll(ctx, i);
        enter_list(scratch, ledger, forest->families.at, census->large.at[i]);
    }
    mpz_t view;
    mpz_srcptr total = exact(ledger, forest->root, ledger->small[0], view);
    return mpz_get_str(GS_NEW(ctx, char, mpz_sizeinbase(total, 10) + 2), 10, total);
}

struct gs_tree_count gs_count_trees(struct gs_ctx *ctx, const struct gs_packed *forest) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct census census = {.forest = forest,
                            .counts = GS_NEW(ctx, uint64_t, forest->families.count),
                            .open = GS_NEW(scratch, uint8_t, forest->families.count)};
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
        const struct gs_family *family = &forest->families.at[pick.piece];
        while (pick.index > 0 && pick.index >= family_count(count->of, family)) {
            pick.index -= family_count(count->of, family);
            family = &forest->families.at[family->next];
        }
        const uint64_t seconds = pick.index ? count_of(count->of, family->second) : 1;
        GS_PUSH(scratch, &pending, (struct pick){family->second, pick.index % seconds});
        GS_PUSH(scratch, &pending, (struct pick){family->first, pick.index / seconds});
    }
    const struct gs_tree *tree = gs_tree_of_derivation(ctx, forest->grammar, rules, GS_RIGHT);
    gs_ctx_free(scratch);
    return tree;
}
