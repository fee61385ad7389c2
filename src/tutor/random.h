/* Random numbers that are the same on every machine. C leaves the order of a call's arguments and
 * of an initialiser's members open, so draw at most once in a statement. */
#ifndef GS_TUTOR_RANDOM_H
#define GS_TUTOR_RANDOM_H

#include <string.h>

#include "base/vec.h"

struct gs_random {
    uint64_t state;
};

/* SplitMix64. */
static inline uint64_t gs_random_next(struct gs_random *random) {
    uint64_t mixed = random->state += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ mixed >> 31;
}

/* A stream of its own for each NAME. */
static inline struct gs_random gs_random_for(const char *name, uint64_t seed) {
    struct gs_random random = {seed};
    for (; *name; name++)
        random.state = gs_random_next(&random) + (unsigned char)*name;
    return random;
}

static inline uint32_t gs_random_below(struct gs_random *random, size_t bound) {
    return bound ? (uint32_t)(gs_random_next(random) % bound) : 0;
}

static inline uint32_t gs_random_between(struct gs_random *random, uint32_t least, uint32_t most) {
    return least + gs_random_below(random, most - least + 1);
}

static inline bool gs_random_chance(struct gs_random *random, uint32_t percent) {
    return gs_random_below(random, 100) < percent;
}

/* One of the ASCII characters of CHOICES. */
static inline char gs_random_character(struct gs_random *random, const char *choices) {
    return choices[gs_random_below(random, strlen(choices))];
}

#define GS_RANDOM_ITEM(random, array) ((array)[gs_random_below(random, GS_COUNT(array))])

/* The numbers below COUNT in a random order. */
static inline uint32_t *gs_random_order(struct gs_ctx *ctx, struct gs_random *random,
                                        uint32_t count) {
    uint32_t *order = GS_NEW(ctx, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t other = gs_random_below(random, (size_t)i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    return order;
}

#endif
