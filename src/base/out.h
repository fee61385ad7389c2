/* Output: a growing string, or a buffer in front of a sink that the front end supplies. */
#ifndef GS_BASE_OUT_H
#define GS_BASE_OUT_H

#include "base/ctx.h"

struct gs_sink {
    /* Takes all the bytes, or fails through CTX. */
    void (*write)(struct gs_ctx *ctx, void *data, const char *bytes, size_t length);
    void *data;
};

struct gs_out {
    struct gs_ctx *ctx;
    char *bytes;
    size_t length, capacity;
    const struct gs_sink *sink; /* NULL for a string */
};

static inline struct gs_out gs_out_buffer(struct gs_ctx *ctx) {
    return (struct gs_out){.ctx = ctx};
}

/* Passes bytes on in large blocks; end with gs_out_flush. Borrows SINK. */
static inline struct gs_out gs_out_stream(struct gs_ctx *ctx, const struct gs_sink *sink) {
    return (struct gs_out){.ctx = ctx, .sink = sink};
}

void gs_out_make_room(struct gs_out *out, size_t length);

/* Room for LENGTH bytes, for a hot loop that writes in place and adds to OUT->length itself. */
static inline char *gs_out_room(struct gs_out *out, size_t length) {
    if (out->capacity - out->length <= length)
        gs_out_make_room(out, length);
    return out->bytes + out->length;
}

static inline void gs_put_char(struct gs_out *out, char byte) {
    *gs_out_room(out, 1) = byte;
    out->length++;
}

void gs_put(struct gs_out *out, const char *text);
void gs_put_bytes(struct gs_out *out, const char *bytes, size_t length);
void gs_put_utf8(struct gs_out *out, uint32_t character);
void gs_put_number(struct gs_out *out, uint64_t number);
void gs_put_repeated(struct gs_out *out, const char *text, size_t times);
void gs_putf(struct gs_out *out, const char *format, ...) GS_PRINTF(2, 3);

/* The string so far, valid until the next write. */
char *gs_out_text(struct gs_out *out);
void gs_out_flush(struct gs_out *out);

#endif
