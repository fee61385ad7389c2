/* UTF-8 strings. Results are allocated in the context. */
#ifndef GS_BASE_TEXT_H
#define GS_BASE_TEXT_H

#include <stdarg.h>
#include <string.h>

#include "base/ctx.h"

#define GS_EPSILON_TEXT "ε"
#define GS_END_TEXT "⊥"
#define GS_REPLACEMENT 0xFFFDU

static inline bool gs_same(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static inline bool gs_starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool gs_ends_with(const char *text, const char *suffix);

char *gs_strdup(struct gs_ctx *ctx, const char *text);
char *gs_strndup(struct gs_ctx *ctx, const char *text, size_t length);
char *gs_format(struct gs_ctx *ctx, const char *format, ...) GS_PRINTF(2, 3);
char *gs_vformat(struct gs_ctx *ctx, const char *format, va_list arguments) GS_PRINTF(2, 0);
char *gs_join(struct gs_ctx *ctx, const char *const *parts, size_t count, const char *separator);
/* A copy without the ASCII white space at its ends. */
char *gs_trim(struct gs_ctx *ctx, const char *text);
/* Composed (NFC), with each invalid byte made U+FFFD. */
char *gs_normalise(struct gs_ctx *ctx, const char *text);
/* Whether composed text can hold CHARACTER. A range of symbols leaves out the others. */
bool gs_is_composed(uint32_t character);
/* In small letters, for searching. */
char *gs_lower(struct gs_ctx *ctx, const char *text);

/* The character at *CURSOR, which moves past it; 0 at the end, where it stays.
 * An invalid byte reads as GS_REPLACEMENT. */
uint32_t gs_utf8_next(const char **cursor);
/* Writes CHARACTER and a NUL; gives the length without the NUL. */
size_t gs_utf8_encode(uint32_t character, char bytes[static 5]);
size_t gs_utf8_count(const char *text);

/* Edits between two names, a swap of neighbours counting as one; large for very long names. */
uint32_t gs_edit_distance(const char *a, const char *b);
/* The candidate that TEXT most likely is a slip for, or NULL if none is near. */
const char *gs_nearest(const char *text, const char *const *candidates, size_t count);
/* Reads a whole decimal number with no sign; false if TEXT is anything else. */
bool gs_parse_number(const char *text, uint64_t *number);

#endif
