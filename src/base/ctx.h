/* The context: memory, settings and failure for everything the engine does.
 *
 * A context owns every block allocated in it and frees them together, so engine code has no
 * clean-up paths. Contexts form a tree: the front end holds the root, each result lives in a child,
 * and an algorithm may open a child of its own for scratch memory.
 *
 * Failure (bad input, a limit, no memory, Ctrl-C) unwinds to the nearest gs_try. So no engine
 * function returns an error code, and none returns NULL for want of memory. */
#ifndef GS_BASE_CTX_H
#define GS_BASE_CTX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GS_PRINTF(format_at, arguments_at) __attribute__((format(printf, format_at, arguments_at)))
#define GS_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define GS_MIN(a, b) ((a) < (b) ? (a) : (b))
#define GS_MAX(a, b) ((a) > (b) ? (a) : (b))

/* "No such index", for every kind of 32-bit id. */
#define GS_NONE UINT32_MAX

/* The values are the program's exit statuses. */
enum gs_status {
    GS_OK = 0,
    GS_NO = 1,
    GS_BAD_INPUT = 2,
    GS_LIMIT = 3,
    GS_CANCELLED = 130,
};

enum gs_lang { GS_LANG_EN, GS_LANG_RU };

enum gs_limit {
    GS_LIMIT_STATES, /* states of an automaton or parser; rules of a constructed grammar */
    GS_LIMIT_STEPS,  /* steps of a search or of a running program */
    GS_LIMIT_TRACE,  /* recorded steps; past it the trace stops but the result still comes */
    GS_LIMIT_SIZE,   /* bytes of an input that is held whole */
    GS_LIMIT_DEPTH,  /* nesting in an input, which bounds recursion */
    GS_LIMIT_MEMORY, /* MiB allocated under one root */
    GS_LIMIT_COUNT,
};

struct gs_settings {
    enum gs_lang lang;
    bool ascii; /* display with ASCII twins of the glyphs */
    uint64_t limits[GS_LIMIT_COUNT];
    /* Called often during long work with a count of what is done; true cancels. May be NULL. */
    bool (*poll)(void *data, uint64_t done);
    void *poll_data;
};

struct gs_ctx;

/* A root with default settings, or NULL when there is no memory. */
struct gs_ctx *gs_ctx_new(void);
/* A context freed with PARENT at the latest. It shares the root's settings and diagnostics. */
struct gs_ctx *gs_ctx_child(struct gs_ctx *parent);
/* Frees CTX with its blocks and children. NULL is allowed. */
void gs_ctx_free(struct gs_ctx *ctx);
struct gs_ctx *gs_ctx_root(struct gs_ctx *ctx);
struct gs_settings *gs_settings(struct gs_ctx *ctx);

/* Runs RELEASE(RESOURCE) when CTX is freed: for files and the objects of other libraries.
 * Register a zeroed holder first and acquire into it afterwards, as registering can fail. */
void gs_defer(struct gs_ctx *ctx, void (*release)(void *), void *resource);

/* COUNT zeroed elements. Never NULL. */
void *gs_alloc(struct gs_ctx *ctx, size_t count, size_t size) __attribute__((returns_nonnull));
/* Resizes BLOCK, which stays with its owner; added bytes are not zeroed. NULL allocates in CTX. */
void *gs_resize(struct gs_ctx *ctx, void *block, size_t count, size_t size)
    __attribute__((returns_nonnull));
void *gs_copy(struct gs_ctx *ctx, const void *items, size_t count, size_t size);
/* Frees one block early. NULL is allowed. */
void gs_release(struct gs_ctx *ctx, void *block);

#define GS_NEW(ctx, type, count) ((type *)gs_alloc(ctx, count, sizeof(type)))

/* Runs WORK and returns GS_OK, or the status it stopped with; the reason is in the diagnostics.
 * Calls nest. Every engine call that allocates needs one above it. */
enum gs_status gs_try(struct gs_ctx *ctx, void (*work)(struct gs_ctx *, void *), void *data);
/* Unwinds to the nearest gs_try. Report why first, or use gs_fail. */
_Noreturn void gs_stop(struct gs_ctx *ctx, enum gs_status status);
/* For another library's allocation failure. */
_Noreturn void gs_out_of_memory(struct gs_ctx *ctx);
/* Whether memory ran out since the last call. It cannot be a diagnostic, which needs memory. */
enum gs_shortage { GS_SHORTAGE_NONE, GS_SHORTAGE_SYSTEM, GS_SHORTAGE_LIMIT };
enum gs_shortage gs_take_shortage(struct gs_ctx *ctx);

/* Lets the front end show progress and cancel. Call it every thousand or so units of work. */
void gs_poll(struct gs_ctx *ctx, uint64_t done);

/* Where modules of base/ keep what one root shares. */
enum gs_slot { GS_SLOT_DIAGNOSTICS, GS_SLOT_CATALOGUE, GS_SLOT_COUNT };
void **gs_slot(struct gs_ctx *ctx, enum gs_slot slot);

#endif
