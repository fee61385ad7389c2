#include "lex/window.h"

#include "base/limit.h"

/* Kept on each side of a lexeme, to quote its line. */
enum { MARGIN = 512 };

struct gs_window gs_window_on_source(struct gs_ctx *ctx, const struct gs_source *source) {
    return (struct gs_window){.ctx = ctx,
                              .name = source->name,
                              .text = source->text,
                              .length = source->length,
                              .located = {0, 1, 1}};
}

struct gs_window gs_window_on_input(struct gs_ctx *ctx, struct gs_input *input,
                                    const char *encoding) {
    struct gs_window window = gs_window_on_source(ctx, &(struct gs_source){input->name, "", 0});
    window.decoder = gs_decoder_new(ctx, input, encoding);
    window.held = gs_out_buffer(ctx);
    return window;
}

static bool begins_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

/* Dropping at least half at a time keeps the copying linear. */
static void drop_scanned(struct gs_window *window) {
    if (window->start < MARGIN + window->length / 2)
        return;
    if (window->located.offset < window->dropped + window->start)
        gs_window_locate(window, 0);
    const size_t dropped = window->start - MARGIN;
    window->held.length -= dropped;
    memmove(window->held.bytes, window->held.bytes + dropped, window->held.length);
    window->start -= dropped;
    window->dropped += dropped;
}

bool gs_window_extend(struct gs_window *window) {
    if (!window->decoder)
        return false;
    gs_poll(window->ctx, window->dropped + window->length);
    gs_check_limit(window->ctx, GS_LIMIT_SIZE, window->length - window->start);
    const struct gs_bytes block = gs_decoder_next(window->decoder);
    if (!block.length) {
        window->decoder = NULL;
        return false;
    }
    drop_scanned(window);
    gs_put_bytes(&window->held, block.at, block.length);
    window->text = gs_out_text(&window->held);
    window->length = window->held.length;
    return true;
}

bool gs_window_takes(struct gs_window *window, size_t *ahead, const char *text) {
    size_t after = *ahead;
    while (*text)
        if (gs_window_next(window, &after) != gs_utf8_next(&text))
            return false;
    *ahead = after;
    return true;
}

/* In chunks of a fixed size, which a compiler turns into vector code. */
static uint64_t count_newlines(const char *at, const char *end) {
    enum { CHUNK = 128 };
    uint64_t count = 0;
    for (; end - at >= CHUNK; at += CHUNK) {
        uint8_t in_chunk = 0;
        for (size_t i = 0; i < CHUNK; i++)
            in_chunk += at[i] == '\n';
        count += in_chunk;
    }
    for (; at < end; at++)
        count += *at == '\n';
    return count;
}

struct gs_text_place gs_window_locate(struct gs_window *window, size_t ahead) {
    struct gs_text_place place = window->located;
    const char *at = window->text + (place.offset - window->dropped);
    const char *const end = window->text + window->start + ahead;
    const char *line = end;
    uint64_t characters = 0;
    while (line > at && line[-1] != '\n')
        characters += begins_character(*--line);
    place.line += count_newlines(at, line);
    place.column = (line > at ? 1 : place.column) + characters;
    place.offset = window->dropped + window->start + ahead;
    return window->located = place;
}

struct gs_place gs_window_quote(const struct gs_window *window, struct gs_text_place place,
                                size_t length) {
    struct gs_place quoted = {.file = window->name};
    if (place.offset >= window->dropped) {
        const size_t at = (size_t)(place.offset - window->dropped);
        size_t from = at - GS_MIN(at, MARGIN), to = GS_MIN(at + MARGIN, window->length);
        while (!begins_character(window->text[from]))
            from++;
        while (!begins_character(window->text[to]))
            to--;
        const struct gs_source part = {
            window->name, gs_strndup(window->ctx, window->text + from, to - from), to - from};
        if (strlen(part.text) == part.length)
            quoted = gs_locate(window->ctx, (struct gs_span){&part, (uint32_t)(at - from),
                                                             (uint32_t)GS_MIN(length, to - at)});
    }
    quoted.line = place.line;
    quoted.column = place.column;
    return quoted;
}
