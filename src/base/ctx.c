#include "base/ctx.h"

#include <setjmp.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Each block is its own malloc, so that the sanitizers see its bounds. */
struct block {
    alignas(max_align_t) struct block *previous;
    struct block *next;
    size_t size;
};

struct deferred {
    struct deferred *next;
    void (*release)(void *);
    void *resource;
};

struct shared {
    struct gs_ctx *root;
    struct gs_settings settings;
    jmp_buf *handler;
    enum gs_status stopped_with;
    enum gs_shortage shortage;
    uint64_t bytes;
    void *slots[GS_SLOT_COUNT];
};

struct gs_ctx {
    struct block blocks; /* the sentinel of a ring */
    struct shared *shared;
    struct deferred *deferred;
    struct gs_ctx *first_child, *next_sibling, **link;
};

static const uint64_t default_limits[GS_LIMIT_COUNT] = {
    [GS_LIMIT_STATES] = 2000000, [GS_LIMIT_STEPS] = 10000000, [GS_LIMIT_TRACE] = 200000,
    [GS_LIMIT_SIZE] = 256 << 20, [GS_LIMIT_DEPTH] = 1000,     [GS_LIMIT_MEMORY] = 1536,
};

static struct gs_ctx *make_ctx(struct shared *shared) {
    struct gs_ctx *ctx = calloc(1, sizeof *ctx);
    if (ctx) {
        ctx->blocks.previous = ctx->blocks.next = &ctx->blocks;
        ctx->shared = shared;
    }
    return ctx;
}

struct gs_ctx *gs_ctx_new(void) {
    struct shared *shared = calloc(1, sizeof *shared);
    struct gs_ctx *root = shared ? make_ctx(shared) : NULL;
    if (!root) {
        free(shared);
        return NULL;
    }
    shared->root = root;
    memcpy(shared->settings.limits, default_limits, sizeof default_limits);
    return root;
}

struct gs_ctx *gs_ctx_child(struct gs_ctx *parent) {
    struct gs_ctx *child = make_ctx(parent->shared);
    if (!child)
        gs_out_of_memory(parent);
    child->next_sibling = parent->first_child;
    if (child->next_sibling)
        child->next_sibling->link = &child->next_sibling;
    child->link = &parent->first_child;
    parent->first_child = child;
    return child;
}

void gs_ctx_free(struct gs_ctx *ctx) {
    if (!ctx)
        return;
    while (ctx->first_child)
        gs_ctx_free(ctx->first_child);
    for (const struct deferred *entry = ctx->deferred; entry; entry = entry->next)
        entry->release(entry->resource);
    for (struct block *block = ctx->blocks.next, *next; block != &ctx->blocks; block = next) {
        next = block->next;
        ctx->shared->bytes -= block->size;
        free(block);
    }
    if (ctx->link) {
        *ctx->link = ctx->next_sibling;
        if (ctx->next_sibling)
            ctx->next_sibling->link = ctx->link;
    } else {
        free(ctx->shared);
    }
    free(ctx);
}

struct gs_ctx *gs_ctx_root(struct gs_ctx *ctx) {
    return ctx->shared->root;
}

struct gs_settings *gs_settings(struct gs_ctx *ctx) {
    return &ctx->shared->settings;
}

void **gs_slot(struct gs_ctx *ctx, enum gs_slot slot) {
    return &ctx->shared->slots[slot];
}

void gs_defer(struct gs_ctx *ctx, void (*release)(void *), void *resource) {
    struct deferred *entry = GS_NEW(ctx, struct deferred, 1);
    *entry = (struct deferred){ctx->deferred, release, resource};
    ctx->deferred = entry;
}

/* The size of a block of COUNT elements that takes the place of OLD_SIZE bytes. */
static size_t admit(struct gs_ctx *ctx, size_t count, size_t size, size_t old_size) {
    struct shared *shared = ctx->shared;
    size_t total;
    if (__builtin_mul_overflow(count, size, &total) || total > SIZE_MAX / 2 ||
        (shared->bytes - old_size + total) >> 20 >= shared->settings.limits[GS_LIMIT_MEMORY]) {
        shared->shortage = GS_SHORTAGE_LIMIT;
        gs_stop(ctx, GS_LIMIT);
    }
    return total + sizeof(struct block);
}

/* Page faults are a fifth of the work on a million-state automaton. */
static void advise_huge_pages(struct block *block, size_t size) {
#ifdef MADV_HUGEPAGE
    enum { PAGE = 4096, LARGE = 4 << 20 };
    const size_t before = (uintptr_t)block % PAGE;
    if (size >= LARGE)
        madvise((char *)block - before, before + size, MADV_HUGEPAGE); /* only a hint */
#else
    (void)block, (void)size;
#endif
}

static void *adopt(struct gs_ctx *ctx, struct block *block, size_t size) {
    if (!block)
        gs_out_of_memory(ctx);
    advise_huge_pages(block, size);
    *block = (struct block){&ctx->blocks, ctx->blocks.next, size};
    block->previous->next = block->next->previous = block;
    ctx->shared->bytes += size;
    return block + 1;
}

void *gs_alloc(struct gs_ctx *ctx, size_t count, size_t size) {
    const size_t total = admit(ctx, count, size, 0);
    return adopt(ctx, calloc(1, total), total);
}

void *gs_resize(struct gs_ctx *ctx, void *block, size_t count, size_t size) {
    struct block *old = block ? (struct block *)block - 1 : NULL;
    const size_t total = admit(ctx, count, size, old ? old->size : 0);
    if (!old)
        return adopt(ctx, malloc(total), total);
    struct block *moved = realloc(old, total);
    if (!moved)
        gs_out_of_memory(ctx);
    advise_huge_pages(moved, total);
    moved->previous->next = moved->next->previous = moved;
    ctx->shared->bytes = ctx->shared->bytes - moved->size + total;
    moved->size = total;
    return moved + 1;
}

void *gs_copy(struct gs_ctx *ctx, const void *items, size_t count, size_t size) {
    void *copy = gs_resize(ctx, NULL, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

void gs_release(struct gs_ctx *ctx, void *block) {
    if (!block)
        return;
    struct block *header = (struct block *)block - 1;
    header->previous->next = header->next;
    header->next->previous = header->previous;
    ctx->shared->bytes -= header->size;
    free(header);
}

enum gs_status gs_try(struct gs_ctx *ctx, void (*work)(struct gs_ctx *, void *), void *data) {
    struct shared *const shared = ctx->shared;
    jmp_buf *const outer = shared->handler;
    jmp_buf handler;
    shared->handler = &handler;
    if (setjmp(handler) == 0) {
        work(ctx, data);
        shared->stopped_with = GS_OK;
    }
    shared->handler = outer;
    return shared->stopped_with;
}

void gs_stop(struct gs_ctx *ctx, enum gs_status status) {
    if (!ctx->shared->handler)
        abort(); /* misuse: no gs_try above */
    ctx->shared->stopped_with = status;
    longjmp(*ctx->shared->handler, 1);
}

void gs_out_of_memory(struct gs_ctx *ctx) {
    ctx->shared->shortage = GS_SHORTAGE_SYSTEM;
    gs_stop(ctx, GS_LIMIT);
}

enum gs_shortage gs_take_shortage(struct gs_ctx *ctx) {
    const enum gs_shortage shortage = ctx->shared->shortage;
    ctx->shared->shortage = GS_SHORTAGE_NONE;
    return shortage;
}

void gs_poll(struct gs_ctx *ctx, uint64_t done) {
    const struct gs_settings *settings = gs_settings(ctx);
    if (settings->poll && settings->poll(settings->poll_data, done))
        gs_stop(ctx, GS_CANCELLED);
}
