/* Interns bit sets of one size: each distinct set gets the next id from 0. It takes many sets at a
 * time, so that their cache misses overlap; those are most of the cost of a large determinisation.
 */
#ifndef GS_REGULAR_BIT_TABLE_H
#define GS_REGULAR_BIT_TABLE_H

#include "base/vec.h"

/* Set CTX and WORDS, and leave the rest zero. */
struct gs_bit_table {
    struct gs_ctx *ctx;
    size_t words; /* of each set */
    uint32_t count;
    GS_VEC(uint64_t) sets;
    /* A used slot holds an id plus one in its low BITS bits, and a part of the hash above them. */
    uint32_t *slots;
    unsigned bits;
};

/* Gives the IDS of COUNT sets that lie one after another. The empty set is GS_NONE. */
void gs_bit_table_add(struct gs_bit_table *table, const uint64_t *sets, uint32_t count,
                      uint32_t *ids);

/* Valid until the next addition. */
static inline const uint64_t *gs_bit_table_at(const struct gs_bit_table *table, uint32_t id) {
    return table->sets.at + id * table->words;
}

#endif
