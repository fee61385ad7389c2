#include "cfg/relation.h"

struct gs_relation gs_relation(struct gs_ctx *ctx, uint32_t count, const gs_pairs *pairs) {
    uint32_t *first = GS_NEW(ctx, uint32_t, (size_t)count + 2);
    uint32_t *to = GS_NEW(ctx, uint32_t, pairs->count);
    for (uint32_t i = 0; i < pairs->count; i++)
        first[pairs->at[i].from + 2]++;
    for (uint32_t node = 0; node < count; node++)
        first[node + 2] += first[node + 1];
    for (uint32_t i = 0; i < pairs->count; i++)
        to[first[pairs->at[i].from + 1]++] = pairs->at[i].to;
    return (struct gs_relation){count, first, to};
}

/* Tarjan's search. A node's number is its depth on the stack of open nodes. */
struct search {
    struct gs_ctx *ctx;
    struct gs_relation relation;
    uint32_t *low, *next, *component;
    gs_ids open, path;
    uint32_t component_count;
};

static void enter(struct search *search, uint32_t node) {
    search->low[node] = GS_PUSH(search->ctx, &search->open, node);
    search->next[node] = search->relation.first[node];
    GS_PUSH(search->ctx, &search->path, node);
}

static void leave(struct search *search, uint32_t node) {
    search->path.count--;
    if (search->open.at[search->low[node]] != node)
        return;
    while (search->open.count > search->low[node])
        search->component[GS_POP(&search->open)] = search->component_count;
    search->component_count++;
}

static void explore(struct search *search, uint32_t root) {
    enter(search, root);
    while (search->path.count) {
        const uint32_t node = GS_LAST(&search->path);
        if (search->next[node] == search->relation.first[node + 1]) {
            leave(search, node);
            continue;
        }
        const uint32_t other = search->relation.to[search->next[node]];
        if (search->low[other] == GS_NONE) {
            enter(search, other);
            continue;
        }
        if (search->component[other] == GS_NONE)
            search->low[node] = GS_MIN(search->low[node], search->low[other]);
        search->next[node]++;
    }
}

struct gs_components gs_components(struct gs_ctx *ctx, struct gs_relation relation) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct search search = {.ctx = scratch,
                            .relation = relation,
                            .low = gs_ids_none(scratch, relation.count),
                            .next = GS_NEW(scratch, uint32_t, relation.count),
                            .component = gs_ids_none(ctx, relation.count)};
    gs_pairs members = {0};
    for (uint32_t node = 0; node < relation.count; node++) {
        if (search.low[node] == GS_NONE)
            explore(&search, node);
        gs_relate(scratch, &members, search.component[node], node);
    }
    const struct gs_components components = {search.component,
                                             gs_relation(ctx, search.component_count, &members)};
    gs_ctx_free(scratch);
    return components;
}
