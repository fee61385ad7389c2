/* Growable arrays. A zeroed vector is empty; its block belongs to the context of the first push. */
#ifndef GS_BASE_VEC_H
#define GS_BASE_VEC_H

#include "base/ctx.h"

#define GS_VEC(type)                                                                               \
    struct {                                                                                       \
        type *at;                                                                                  \
        uint32_t count, capacity;                                                                  \
    }

/* Makes room for WANTED elements in all. Pointers into the vector may go stale. */
#define GS_RESERVE(ctx, vec, wanted)                                                               \
    ((size_t)(wanted) > (vec)->capacity                                                            \
         ? (void)((vec)->at =                                                                      \
                      gs_vec_grow(ctx, (vec)->at, &(vec)->capacity, wanted, sizeof *(vec)->at))    \
         : (void)0)

/* Appends a value and gives its index. VEC is evaluated more than once, and the value must not
 * push to the same vector. */
#define GS_PUSH(ctx, vec, ...)                                                                     \
    (GS_RESERVE(ctx, vec, (size_t)(vec)->count + 1), (vec)->at[(vec)->count] = (__VA_ARGS__),      \
     (vec)->count++)

#define GS_LAST(vec) ((vec)->at[(vec)->count - 1])
#define GS_POP(vec) ((vec)->at[--(vec)->count])

typedef GS_VEC(uint32_t) gs_ids;
typedef GS_VEC(const char *) gs_strings;

void *gs_vec_grow(struct gs_ctx *ctx, void *items, uint32_t *capacity, size_t wanted, size_t size);

/* COUNT ids, each GS_NONE. */
uint32_t *gs_ids_none(struct gs_ctx *ctx, size_t count);
/* Sorts and drops repeats. */
void gs_ids_sort_unique(gs_ids *ids);
void gs_ids_reverse(gs_ids *ids);
/* qsort that accepts an empty NULL array. */
void gs_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
/* By their bytes, whatever the locale. */
void gs_sort_texts(const char **texts, size_t count);

#endif
