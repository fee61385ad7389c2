#include "regular/bit_table.h"

#include "base/bits.h"

enum { FIRST_BITS = 6, MOST_BITS = 31, BATCH = 64 };

static inline uint64_t hash_of(const uint64_t *set, size_t words) {
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = 0;
    for (size_t i = 0; i < words; i++) {
        hash = (hash ^ set[i]) * odd;
        hash ^= hash >> 32;
    }
    return hash * odd;
}

static inline uint32_t home_of(const struct gs_bit_table *table, uint64_t hash) {
    return (uint32_t)(hash >> (64 - table->bits));
}

static inline uint32_t id_mask(const struct gs_bit_table *table) {
    return (UINT32_C(1) << table->bits) - 1;
}

static inline uint32_t tag_of(const struct gs_bit_table *table, uint64_t hash) {
    return (uint32_t)hash & ~id_mask(table);
}

/* Hashes up to BATCH sets, and starts to fetch their slots. */
static void hash_batch(const struct gs_bit_table *table, const uint64_t *sets, uint32_t count,
                       uint64_t hashes[static BATCH]) {
    for (uint32_t i = 0; i < count; i++) {
        hashes[i] = hash_of(sets + i * table->words, table->words);
        __builtin_prefetch(&table->slots[home_of(table, hashes[i])]);
    }
}

static void grow(struct gs_bit_table *table) {
    if (table->bits == MOST_BITS)
        gs_out_of_memory(table->ctx);
    const unsigned bits = table->slots ? table->bits + 1 : FIRST_BITS;
    uint32_t *slots = GS_NEW(table->ctx, uint32_t, (size_t)1 << bits);
    gs_release(table->ctx, table->slots);
    table->slots = slots;
    table->bits = bits;
    for (uint32_t first = 0; first < table->count; first += BATCH) {
        const uint32_t count = GS_MIN(BATCH, table->count - first);
        uint64_t hashes[BATCH];
        hash_batch(table, gs_bit_table_at(table, first), count, hashes);
        for (uint32_t i = 0; i < count; i++) {
            uint32_t at = home_of(table, hashes[i]);
            while (slots[at])
                at = (at + 1) & id_mask(table);
            slots[at] = tag_of(table, hashes[i]) | (first + i + 1);
        }
    }
}

static inline bool same_set(const uint64_t *a, const uint64_t *b, size_t words) {
    uint64_t difference = 0;
    for (size_t i = 0; i < words; i++)
        difference |= a[i] ^ b[i];
    return difference == 0;
}

/* There is room for SET. */
static inline uint32_t intern(struct gs_bit_table *table, const uint64_t *set, uint64_t hash) {
    const uint32_t mask = id_mask(table), tag = tag_of(table, hash);
    uint32_t at = home_of(table, hash);
    for (uint32_t slot; (slot = table->slots[at]) != 0; at = (at + 1) & mask)
        if ((slot & ~mask) == tag &&
            same_set(gs_bit_table_at(table, (slot & mask) - 1), set, table->words))
            return (slot & mask) - 1;
    for (size_t i = 0; i < table->words; i++)
        table->sets.at[table->sets.count++] = set[i];
    table->slots[at] = tag | ++table->count;
    return table->count - 1;
}

static void add_batch(struct gs_bit_table *table, const uint64_t *sets, uint32_t count,
                      uint32_t *ids) {
    const size_t words = table->words;
    while (!table->slots || table->count + count > id_mask(table) / 8 * 5)
        grow(table);
    GS_RESERVE(table->ctx, &table->sets, table->sets.count + count * words);
    uint64_t hashes[BATCH];
    hash_batch(table, sets, count, hashes);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t slot = table->slots[home_of(table, hashes[i])];
        if (slot)
            __builtin_prefetch(gs_bit_table_at(table, (slot & id_mask(table)) - 1));
    }
    for (uint32_t i = 0; i < count; i++, sets += words)
        ids[i] = gs_bits_meet(sets, sets, words) ? intern(table, sets, hashes[i]) : GS_NONE;
}

void gs_bit_table_add(struct gs_bit_table *table, const uint64_t *sets, uint32_t count,
                      uint32_t *ids) {
    for (uint32_t first = 0; first < count; first += BATCH)
        add_batch(table, sets + first * table->words, GS_MIN(BATCH, count - first), ids + first);
}
