#include "base/out.h"

#include "base/text.h"

enum { STREAM_BLOCK = 1 << 16 };

void gs_out_flush(struct gs_out *out) {
    if (!out->sink || !out->length)
        return;
    const size_t length = out->length;
    out->length = 0;
    out->sink->write(out->ctx, out->sink->data, out->bytes, length);
}

void gs_out_make_room(struct gs_out *out, size_t length) {
    if (out->capacity >= STREAM_BLOCK)
        gs_out_flush(out);
    if (out->capacity - out->length > length)
        return;
    const size_t capacity = GS_MAX(out->length + length + 1, out->capacity * 2 + 24);
    out->bytes = gs_resize(out->ctx, out->bytes, capacity, 1);
    out->capacity = capacity;
}

void gs_put_bytes(struct gs_out *out, const char *bytes, size_t length) {
    if (length)
        memcpy(gs_out_room(out, length), bytes, length);
    out->length += length;
}

void gs_put(struct gs_out *out, const char *text) {
    gs_put_bytes(out, text, strlen(text));
}

void gs_put_utf8(struct gs_out *out, uint32_t character) {
    char *room = gs_out_room(out, 5);
    out->length += gs_utf8_encode(character, room);
}

void gs_put_number(struct gs_out *out, uint64_t number) {
    char digits[20];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + number % 10);
    while (number /= 10);
    gs_put_bytes(out, digits + first, sizeof digits - first);
}

void gs_put_repeated(struct gs_out *out, const char *text, size_t times) {
    for (size_t i = 0; i < times; i++)
        gs_put(out, text);
}

void gs_putf(struct gs_out *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = gs_vformat(out->ctx, format, arguments);
    va_end(arguments);
    gs_put(out, text);
    gs_release(out->ctx, text);
}

char *gs_out_text(struct gs_out *out) {
    *gs_out_room(out, 0) = '\0';
    return out->bytes;
}
