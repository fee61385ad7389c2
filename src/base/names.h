/* Interning: each distinct key gets the next id from 0. A zeroed table is empty.
 * Keys are names or any bytes (a set, a tuple). Stored keys never move, end in a NUL and are
 * aligned for uint32_t. Pass the same context each time. */
#ifndef GS_BASE_NAMES_H
#define GS_BASE_NAMES_H

#include "base/ctx.h"

struct gs_names {
    const char **at; /* by id */
    uint32_t count, capacity;
    struct gs_name_slot *slots;
    uint32_t slot_count;
    char *chunk;
    size_t chunk_left, chunk_size;
};

/* The id of the key, added if new; compare it with the old count to tell. */
uint32_t gs_names_add(struct gs_ctx *ctx, struct gs_names *names, const char *name);
uint32_t gs_names_add_bytes(struct gs_ctx *ctx, struct gs_names *names, const void *key,
                            size_t length);
/* The id, or GS_NONE. */
uint32_t gs_names_find(const struct gs_names *names, const char *name);
uint32_t gs_names_find_bytes(const struct gs_names *names, const void *key, size_t length);
size_t gs_names_length(const struct gs_names *names, uint32_t id);
/* Adds every key of FROM, in order. */
void gs_names_add_all(struct gs_ctx *ctx, struct gs_names *names, const struct gs_names *from);
/* WANTED if it is free, else the first free one of WANTED', WANTED'', WANTED1, WANTED2, …
 * The name is not added. */
const char *gs_names_fresh(struct gs_ctx *ctx, const struct gs_names *names, const char *wanted);

uint64_t gs_hash(const void *key, size_t length);

#endif
