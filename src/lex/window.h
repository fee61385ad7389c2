/* The part of a text that a scanner still needs: from START to as far as it has looked. */
#ifndef GS_LEX_WINDOW_H
#define GS_LEX_WINDOW_H

#include "base/text.h"
#include "read/decode.h"

struct gs_text_place {
    uint64_t offset;       /* bytes of the whole text before it */
    uint64_t line, column; /* from 1 */
};

struct gs_window {
    struct gs_ctx *ctx;
    const char *name;
    struct gs_decoder *decoder; /* NULL once the window reaches the end of the text */
    struct gs_out held;
    const char *text;
    size_t length, start;
    uint64_t dropped; /* bytes before TEXT */
    struct gs_text_place located;
};

/* Both borrow their argument. */
struct gs_window gs_window_on_source(struct gs_ctx *ctx, const struct gs_source *source);
struct gs_window gs_window_on_input(struct gs_ctx *ctx, struct gs_input *input,
                                    const char *encoding);

/* Reads on, which may move TEXT and START; false at the end of the text. */
bool gs_window_extend(struct gs_window *window);

/* The character *AHEAD bytes after START, with *AHEAD moved past it; GS_NONE at the end. */
static inline uint32_t gs_window_next(struct gs_window *window, size_t *ahead) {
    if (window->start + *ahead == window->length && !gs_window_extend(window))
        return GS_NONE;
    const char *const begin = window->text + window->start, *at = begin + *ahead;
    const uint32_t character = (unsigned char)*at < 0x80 ? (unsigned char)*at++ : gs_utf8_next(&at);
    *ahead = (size_t)(at - begin);
    return character;
}

/* Whether TEXT comes *AHEAD bytes after START; if so, *AHEAD moves past it. */
bool gs_window_takes(struct gs_window *window, size_t *ahead, const char *text);
/* The place AHEAD bytes after START. Places must be asked for in the order of the text. */
struct gs_text_place gs_window_locate(struct gs_window *window, size_t ahead);
/* A place for a diagnostic, with its line quoted if the window still has that. */
struct gs_place gs_window_quote(const struct gs_window *window, struct gs_text_place place,
                                size_t length);

#endif
