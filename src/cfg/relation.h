/* Relations between numbered things, such as "the rules in which a symbol stands", and their
 * cycles. Nothing here recurses, as a chain of rules can be as long as the grammar. */
#ifndef GS_CFG_RELATION_H
#define GS_CFG_RELATION_H

#include "base/vec.h"

struct gs_pair {
    uint32_t from, to;
};
typedef GS_VEC(struct gs_pair) gs_pairs;

static inline void gs_relate(struct gs_ctx *ctx, gs_pairs *pairs, uint32_t from, uint32_t to) {
    GS_PUSH(ctx, pairs, (struct gs_pair){from, to});
}

/* Node n is related to to[first[n]] up to to[first[n + 1]], in the order of the pairs. */
struct gs_relation {
    uint32_t count;
    const uint32_t *first, *to;
};

/* Every FROM is below COUNT. */
struct gs_relation gs_relation(struct gs_ctx *ctx, uint32_t count, const gs_pairs *pairs);

#define GS_EACH_RELATED(other, relation, node)                                                     \
    for (uint32_t other##_at = (relation).first[node], other;                                      \
         other##_at < (relation).first[(node) + 1] && ((other) = (relation).to[other##_at], true); \
         other##_at++)

/* The strongly connected components of a relation of nodes to nodes. A node leads only to
 * components whose numbers are not above that of its own. */
struct gs_components {
    const uint32_t *of;         /* by node */
    struct gs_relation members; /* of each component, rising */
};
struct gs_components gs_components(struct gs_ctx *ctx, struct gs_relation relation);

#endif
