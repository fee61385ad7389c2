#include "base/vec.h"

#include <stdlib.h>
#include <string.h>

void *gs_vec_grow(struct gs_ctx *ctx, void *items, uint32_t *capacity, size_t wanted, size_t size) {
    if (wanted >= GS_NONE)
        gs_out_of_memory(ctx);
    const uint64_t half_again = (uint64_t)*capacity + *capacity / 2 + 4;
    const uint64_t grown = GS_MIN(GS_MAX(wanted, half_again), GS_NONE - 1);
    items = gs_resize(ctx, items, grown, size);
    *capacity = (uint32_t)grown;
    return items;
}

uint32_t *gs_ids_none(struct gs_ctx *ctx, size_t count) {
    return memset(gs_resize(ctx, NULL, count, sizeof(uint32_t)), 0xff, count * sizeof(uint32_t));
}

static int compare_ids(const void *left, const void *right) {
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void gs_ids_sort_unique(gs_ids *ids) {
    gs_sort(ids->at, ids->count, sizeof *ids->at, compare_ids);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < ids->count; i++)
        if (kept == 0 || ids->at[kept - 1] != ids->at[i])
            ids->at[kept++] = ids->at[i];
    ids->count = kept;
}

void gs_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > 1)
        qsort(items, count, size, compare);
}

static int compare_texts(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void gs_sort_texts(const char **texts, size_t count) {
    gs_sort(texts, count, sizeof *texts, compare_texts);
}

void gs_ids_reverse(gs_ids *ids) {
    for (uint32_t i = 0; i < ids->count / 2; i++) {
        const uint32_t id = ids->at[i];
        ids->at[i] = ids->at[ids->count - 1 - i];
        ids->at[ids->count - 1 - i] = id;
    }
}
