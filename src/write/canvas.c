#include "write/canvas.h"

#include "base/display.h"
#include "base/text.h"

struct gs_canvas *gs_canvas_new(struct gs_ctx *ctx, int32_t width, int32_t height) {
    struct gs_canvas *canvas = GS_NEW(ctx, struct gs_canvas, 1);
    width = GS_MAX(width, 0);
    height = GS_MAX(height, 0);
    const size_t count = (size_t)width * (size_t)height;
    *canvas = (struct gs_canvas){.ctx = ctx,
                                 .width = width,
                                 .height = height,
                                 .cells = GS_NEW(ctx, struct gs_canvas_cell, count),
                                 .reach = GS_NEW(ctx, int32_t, (size_t)height),
                                 .clip = {0, 0, width, height}};
    for (size_t i = 0; i < count; i++)
        canvas->cells[i].character = ' ';
    return canvas;
}

void gs_canvas_clear(struct gs_canvas *canvas) {
    for (int32_t y = 0; y < canvas->height; y++) {
        struct gs_canvas_cell *row = canvas->cells + (size_t)y * (size_t)canvas->width;
        while (canvas->reach[y] > 0)
            row[--canvas->reach[y]] = (struct gs_canvas_cell){.character = ' '};
    }
}

/* X is a column of the canvas. Half of a wide character is never left behind. */
static void set_cell(const struct gs_canvas *canvas, struct gs_canvas_cell *row, int32_t x,
                     uint32_t character, enum gs_style style) {
    if (x < canvas->clip.x || x >= canvas->clip.x + canvas->clip.width)
        return;
    if (character && !row[x].character && x > 0)
        row[x - 1].character = ' ';
    if (x + 1 < canvas->width && !row[x + 1].character)
        row[x + 1].character = ' ';
    row[x] = (struct gs_canvas_cell){character, 0, style};
}

int32_t gs_canvas_put(struct gs_canvas *canvas, int32_t x, int32_t y, const char *text,
                      enum gs_style style) {
    const struct gs_rect clip = canvas->clip;
    y -= canvas->top;
    if (y < clip.y || y >= clip.y + clip.height)
        return x + (int32_t)gs_width(canvas->ctx, text);
    const bool ascii = gs_settings(canvas->ctx)->ascii;
    struct gs_canvas_cell *row = canvas->cells + (size_t)y * (size_t)canvas->width;
    const int32_t end = clip.x + clip.width;
    x -= canvas->left;
    for (uint32_t character; (character = gs_utf8_next(&text));) {
        char buffer[12];
        const char *stand_in = gs_stand_in(character, ascii, buffer);
        const uint32_t width = stand_in ? 1 : gs_character_width(character);
        if (stand_in) {
            for (; *stand_in; stand_in++)
                set_cell(canvas, row, x++, (uint32_t)*stand_in, style);
        } else if (width == 1) {
            set_cell(canvas, row, x++, character, style);
        } else if (width == 2) {
            const bool whole = x >= clip.x && x + 1 < end;
            set_cell(canvas, row, x++, whole ? character : ' ', style);
            set_cell(canvas, row, x++, whole ? 0 : ' ', style);
        } else if (x > clip.x && x <= end) {
            row[x - 1].accent = character;
        }
    }
    canvas->reach[y] = GS_MAX(canvas->reach[y], GS_MIN(x, GS_MIN(end, canvas->width)));
    return x + canvas->left;
}

struct gs_rect gs_canvas_window(const struct gs_canvas *canvas) {
    return (struct gs_rect){canvas->clip.x + canvas->left, canvas->clip.y + canvas->top,
                            canvas->clip.width, canvas->clip.height};
}

void gs_canvas_write_row(struct gs_out *out, const struct gs_canvas *canvas, int32_t y,
                         bool color) {
    static const char *const colors[] = {
        [GS_STYLE_PLAIN] = "\033[0m",       [GS_STYLE_REASON] = "\033[0;1;34m",
        [GS_STYLE_RESULT] = "\033[0;1;32m", [GS_STYLE_FAULT] = "\033[0;1;31m",
        [GS_STYLE_HEAD] = "\033[0;1m",      [GS_STYLE_FAINT] = "\033[0;2m",
        [GS_STYLE_LINE] = "\033[0m",
    };
    const struct gs_canvas_cell *row = canvas->cells + (size_t)y * (size_t)canvas->width;
    int32_t end = canvas->reach[y];
    while (end > 0 && row[end - 1].character == ' ')
        end--;
    enum gs_style style = GS_STYLE_PLAIN;
    for (int32_t x = 0; x < end; x++) {
        if (color && row[x].style != style && row[x].character != ' ') {
            style = row[x].style;
            gs_put(out, colors[style]);
        }
        if (row[x].character)
            gs_put_utf8(out, row[x].character);
        if (row[x].accent)
            gs_put_utf8(out, row[x].accent);
    }
    gs_put(out, style == GS_STYLE_PLAIN ? "\n" : "\033[0m\n");
}

static bool is_blank(const struct gs_canvas *canvas, int32_t y) {
    for (int32_t x = 0; x < canvas->reach[y]; x++)
        if (canvas->cells[(size_t)y * (size_t)canvas->width + (size_t)x].character != ' ')
            return false;
    return true;
}

void gs_canvas_write(struct gs_out *out, const struct gs_canvas *canvas, const char *indent,
                     bool color) {
    for (int32_t y = 0; y < canvas->height; y++) {
        gs_put(out, is_blank(canvas, y) ? "" : indent);
        gs_canvas_write_row(out, canvas, y, color);
    }
}
