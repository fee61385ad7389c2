#include "base/text.h"

#include <stdio.h>
#include <utf8proc.h>

#include "base/out.h"

bool gs_ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text), suffix_length = strlen(suffix);
    return length >= suffix_length && gs_same(text + length - suffix_length, suffix);
}

char *gs_strndup(struct gs_ctx *ctx, const char *text, size_t length) {
    char *copy = gs_resize(ctx, NULL, length + 1, 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *gs_strdup(struct gs_ctx *ctx, const char *text) {
    return gs_strndup(ctx, text, strlen(text));
}

char *gs_vformat(struct gs_ctx *ctx, const char *format, va_list arguments) {
    char small[256];
    va_list again;
    va_copy(again, arguments);
    const int length = vsnprintf(small, sizeof small, format, again);
    va_end(again);
    if (length < 0)
        gs_out_of_memory(ctx);
    if ((size_t)length < sizeof small)
        return gs_strndup(ctx, small, (size_t)length);
    char *text = gs_alloc(ctx, (size_t)length + 1, 1);
    if (vsnprintf(text, (size_t)length + 1, format, arguments) < 0)
        gs_out_of_memory(ctx);
    return text;
}

char *gs_format(struct gs_ctx *ctx, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = gs_vformat(ctx, format, arguments);
    va_end(arguments);
    return text;
}

char *gs_join(struct gs_ctx *ctx, const char *const *parts, size_t count, const char *separator) {
    struct gs_out out = gs_out_buffer(ctx);
    for (size_t i = 0; i < count; i++) {
        gs_put(&out, i ? separator : "");
        gs_put(&out, parts[i]);
    }
    return gs_out_text(&out);
}

char *gs_trim(struct gs_ctx *ctx, const char *text) {
    static const char blanks[] = " \t\r\n\f\v";
    text += strspn(text, blanks);
    size_t length = strlen(text);
    while (length > 0 && strchr(blanks, text[length - 1]))
        length--;
    return gs_strndup(ctx, text, length);
}

char *gs_normalise(struct gs_ctx *ctx, const char *text) {
    const char *cursor = text;
    while (*cursor && (unsigned char)*cursor < 0x80)
        cursor++;
    if (!*cursor)
        return gs_strdup(ctx, text);
    struct gs_out valid = gs_out_buffer(ctx);
    for (uint32_t character; (character = gs_utf8_next(&text));)
        gs_put_utf8(&valid, character);
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    const utf8proc_uint8_t *bytes = (const utf8proc_uint8_t *)valid.bytes;
    const utf8proc_ssize_t length = (utf8proc_ssize_t)valid.length;
    const utf8proc_ssize_t count = utf8proc_decompose(bytes, length, NULL, 0, options);
    if (count < 0)
        return gs_out_text(&valid);
    utf8proc_int32_t *buffer = GS_NEW(ctx, utf8proc_int32_t, (size_t)count + 1);
    utf8proc_decompose(bytes, length, buffer, count, options);
    const utf8proc_ssize_t composed = utf8proc_reencode(buffer, count, options);
    gs_release(ctx, valid.bytes);
    return gs_resize(ctx, buffer, (size_t)composed + 1, 1);
}

bool gs_is_composed(uint32_t character) {
    const utf8proc_int32_t code = (utf8proc_int32_t)character;
    if (character < 0x80 || !utf8proc_codepoint_valid(code))
        return character > 0 && character < 0x80;
    const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_int32_t parts[4]; /* the longest canonical decomposition */
    const utf8proc_ssize_t room = (utf8proc_ssize_t)GS_COUNT(parts);
    const utf8proc_ssize_t count = utf8proc_decompose_char(code, parts, room, options, NULL);
    return count > 0 && count <= room && utf8proc_normalize_utf32(parts, count, options) == 1 &&
           parts[0] == code;
}

char *gs_lower(struct gs_ctx *ctx, const char *text) {
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t character; (character = gs_utf8_next(&text));)
        gs_put_utf8(&out, (uint32_t)utf8proc_tolower((utf8proc_int32_t)character));
    return gs_out_text(&out);
}

uint32_t gs_utf8_next(const char **cursor) {
    const unsigned char first = (unsigned char)**cursor;
    if (first < 0x80) {
        *cursor += first != 0;
        return first;
    }
    utf8proc_int32_t character;
    const utf8proc_ssize_t length = utf8proc_iterate(
        (const utf8proc_uint8_t *)*cursor, (utf8proc_ssize_t)strnlen(*cursor, 4), &character);
    *cursor += length > 0 ? length : 1;
    return length > 0 ? (uint32_t)character : GS_REPLACEMENT;
}

size_t gs_utf8_encode(uint32_t character, char bytes[static 5]) {
    const size_t length =
        (size_t)utf8proc_encode_char((utf8proc_int32_t)character, (utf8proc_uint8_t *)bytes);
    bytes[length] = '\0';
    return length;
}

size_t gs_utf8_count(const char *text) {
    size_t count = 0;
    while (gs_utf8_next(&text))
        count++;
    return count;
}

enum { LONGEST_COMPARED = 48 };

static uint32_t spell(const char *text, uint32_t characters[static LONGEST_COMPARED]) {
    uint32_t count = 0;
    while (*text && count < LONGEST_COMPARED)
        characters[count++] = gs_utf8_next(&text);
    return *text ? GS_NONE : count;
}

uint32_t gs_edit_distance(const char *a, const char *b) {
    uint32_t x[LONGEST_COMPARED], y[LONGEST_COMPARED];
    const uint32_t x_count = spell(a, x), y_count = spell(b, y);
    if (x_count == GS_NONE || y_count == GS_NONE)
        return gs_same(a, b) ? 0 : LONGEST_COMPARED;
    uint32_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (uint32_t i = 0; i <= x_count; i++) {
        for (uint32_t j = 0; j <= y_count; j++) {
            uint32_t best = i + j;
            if (i > 0 && j > 0) {
                best = GS_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = GS_MIN(best, cost[i - 1][j - 1] + (x[i - 1] != y[j - 1]));
            }
            if (i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1])
                best = GS_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[x_count][y_count];
}

const char *gs_nearest(const char *text, const char *const *candidates, size_t count) {
    const char *nearest = NULL;
    uint32_t best = gs_utf8_count(text) <= 4 ? 2 : 3;
    for (size_t i = 0; i < count; i++) {
        const bool abbreviated = strlen(text) >= 3 && gs_starts_with(candidates[i], text);
        const uint32_t distance = abbreviated ? 1 : gs_edit_distance(text, candidates[i]);
        if (distance < best) {
            best = distance;
            nearest = candidates[i];
        }
    }
    return nearest;
}

bool gs_parse_number(const char *text, uint64_t *number) {
    *number = 0;
    for (const char *digit = text; *digit; digit++)
        if (*digit < '0' || *digit > '9' || __builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, (uint64_t)(*digit - '0'), number))
            return false;
    return *text != '\0';
}
