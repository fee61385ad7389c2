#include "base/names.h"

#include <string.h>

#include "base/text.h"
#include "base/vec.h"

struct gs_name_slot {
    uint32_t hash;
    uint32_t id_plus_one; /* 0 in a free slot */
};

enum { FIRST_SLOTS = 16, FIRST_CHUNK = 128, LARGEST_CHUNK = 1 << 18 };

uint64_t gs_hash(const void *key, size_t length) {
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    const unsigned char *bytes = key;
    uint64_t hash = length, word;
    for (; length >= sizeof word; length -= sizeof word, bytes += sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = (hash ^ word) * odd;
        hash ^= hash >> 29;
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | *bytes++;
    hash = (hash ^ word) * odd;
    hash = (hash ^ hash >> 32) * odd;
    return hash ^ hash >> 32;
}

/* A key's length is stored just before it. */
size_t gs_names_length(const struct gs_names *names, uint32_t id) {
    uint32_t length;
    memcpy(&length, names->at[id] - sizeof length, sizeof length);
    return length;
}

static struct gs_name_slot *probe(const struct gs_names *names, const void *key, size_t length,
                                  uint32_t hash) {
    for (uint32_t i = hash;; i++) {
        struct gs_name_slot *slot = &names->slots[i & (names->slot_count - 1)];
        const uint32_t id = slot->id_plus_one - 1;
        if (id == GS_NONE || (slot->hash == hash && gs_names_length(names, id) == length &&
                              (length == 0 || memcmp(names->at[id], key, length) == 0)))
            return slot;
    }
}

static void grow_slots(struct gs_ctx *ctx, struct gs_names *names) {
    if (names->slot_count > UINT32_MAX / 2)
        gs_out_of_memory(ctx);
    const uint32_t count = names->slot_count ? names->slot_count * 2 : FIRST_SLOTS;
    struct gs_name_slot *slots = GS_NEW(ctx, struct gs_name_slot, count);
    for (uint32_t i = 0; i < names->slot_count; i++) {
        if (!names->slots[i].id_plus_one)
            continue;
        uint32_t at = names->slots[i].hash & (count - 1);
        while (slots[at].id_plus_one)
            at = (at + 1) & (count - 1);
        slots[at] = names->slots[i];
    }
    gs_release(ctx, names->slots);
    names->slots = slots;
    names->slot_count = count;
}

static const char *store(struct gs_ctx *ctx, struct gs_names *names, const void *key,
                         size_t length) {
    if (length >= GS_NONE)
        gs_out_of_memory(ctx);
    const uint32_t header = (uint32_t)length;
    const size_t size = (length / sizeof header + 2) * sizeof header;
    if (size > names->chunk_left) {
        names->chunk_size = GS_MIN(names->chunk_size * 2 + FIRST_CHUNK, LARGEST_CHUNK);
        names->chunk = gs_alloc(ctx, GS_MAX(size, names->chunk_size), 1);
        names->chunk_left = GS_MAX(size, names->chunk_size);
    }
    char *copy = names->chunk + sizeof header;
    memcpy(names->chunk, &header, sizeof header);
    if (length)
        memcpy(copy, key, length);
    names->chunk += size;
    names->chunk_left -= size;
    return copy;
}

uint32_t gs_names_add_bytes(struct gs_ctx *ctx, struct gs_names *names, const void *key,
                            size_t length) {
    if (names->count >= names->slot_count / 4 * 3)
        grow_slots(ctx, names);
    const uint32_t hash = (uint32_t)gs_hash(key, length);
    struct gs_name_slot *slot = probe(names, key, length, hash);
    if (!slot->id_plus_one) {
        const char *copy = store(ctx, names, key, length);
        const uint32_t id = GS_PUSH(ctx, names, copy);
        *slot = (struct gs_name_slot){hash, id + 1};
    }
    return slot->id_plus_one - 1;
}

uint32_t gs_names_add(struct gs_ctx *ctx, struct gs_names *names, const char *name) {
    return gs_names_add_bytes(ctx, names, name, strlen(name));
}

uint32_t gs_names_find_bytes(const struct gs_names *names, const void *key, size_t length) {
    if (!names->slot_count)
        return GS_NONE;
    return probe(names, key, length, (uint32_t)gs_hash(key, length))->id_plus_one - 1;
}

uint32_t gs_names_find(const struct gs_names *names, const char *name) {
    return gs_names_find_bytes(names, name, strlen(name));
}

void gs_names_add_all(struct gs_ctx *ctx, struct gs_names *names, const struct gs_names *from) {
    for (uint32_t id = 0; id < from->count; id++)
        gs_names_add_bytes(ctx, names, from->at[id], gs_names_length(from, id));
}

const char *gs_names_fresh(struct gs_ctx *ctx, const struct gs_names *names, const char *wanted) {
    static const char *const primes[] = {"", "'", "''"};
    enum { SMALL_NUMBERS = 99 };
    for (uint32_t attempt = 0;; attempt++) {
        /* Past the small numbers, jump to the table's size: trying each would be quadratic. */
        const uint32_t number = attempt + 1 - (uint32_t)GS_COUNT(primes);
        char *name = attempt < GS_COUNT(primes)
                         ? gs_format(ctx, "%s%s", wanted, primes[attempt])
                         : gs_format(ctx, "%s%u", wanted,
                                     number > SMALL_NUMBERS ? number + names->count : number);
        if (gs_names_find(names, name) == GS_NONE)
            return name;
        gs_release(ctx, name);
    }
}
