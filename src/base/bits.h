/* Fixed-size bit sets as bare arrays of words, so that a table of sets is one flat block. */
#ifndef GS_BASE_BITS_H
#define GS_BASE_BITS_H

#include "base/ctx.h"

static inline size_t gs_bits_words(size_t size) {
    return (size + 63) / 64;
}

static inline uint64_t *gs_bits_new(struct gs_ctx *ctx, size_t size) {
    return GS_NEW(ctx, uint64_t, gs_bits_words(size));
}

static inline bool gs_bits_has(const uint64_t *bits, size_t member) {
    return bits[member / 64] >> member % 64 & 1;
}

/* Whether MEMBER is new. */
static inline bool gs_bits_add(uint64_t *bits, size_t member) {
    const bool fresh = !gs_bits_has(bits, member);
    bits[member / 64] |= UINT64_C(1) << member % 64;
    return fresh;
}

static inline void gs_bits_remove(uint64_t *bits, size_t member) {
    bits[member / 64] &= ~(UINT64_C(1) << member % 64);
}

/* Whether INTO grew. */
static inline bool gs_bits_merge(uint64_t *into, const uint64_t *from, size_t words) {
    uint64_t added = 0;
    for (size_t i = 0; i < words; i++) {
        added |= from[i] & ~into[i];
        into[i] |= from[i];
    }
    return added != 0;
}

static inline bool gs_bits_meet(const uint64_t *a, const uint64_t *b, size_t words) {
    for (size_t i = 0; i < words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

/* The least member not below FROM, or GS_NONE. */
static inline uint32_t gs_bits_next(const uint64_t *bits, size_t words, uint32_t from) {
    for (size_t i = from / 64; i < words; i++) {
        const uint64_t word = i == from / 64 ? bits[i] & UINT64_MAX << from % 64 : bits[i];
        if (word)
            return (uint32_t)(i * 64 + (size_t)__builtin_ctzll(word));
    }
    return GS_NONE;
}

#define GS_EACH_BIT(member, bits, words)                                                           \
    for (uint32_t member = gs_bits_next(bits, words, 0); (member) != GS_NONE;                      \
         (member) = gs_bits_next(bits, words, (member) + 1))

#endif
