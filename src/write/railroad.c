#include "write/railroad.h"

#include "write/canvas.h"

enum { UP = 1, DOWN = 2, LEFT = 4, RIGHT = 8 };

/* By the directions in which tracks leave a cell. */
static const char *const joints[16] = {" ", "│", "│", "│", "─", "╯", "╮", "┤",
                                       "─", "╰", "╭", "├", "─", "┴", "┬", "┼"};

static int32_t sign(int32_t number) {
    return (number > 0) - (number < 0);
}

static void lay_stretch(uint8_t *ways, size_t width, struct gs_rail_point from,
                        struct gs_rail_point to) {
    const int32_t dx = sign(to.x - from.x), dy = sign(to.y - from.y);
    const uint8_t onward = dx > 0 ? RIGHT : dx < 0 ? LEFT : dy > 0 ? DOWN : UP;
    const uint8_t back = (uint8_t)(onward ^ (dx ? LEFT | RIGHT : UP | DOWN));
    while (from.x != to.x || from.y != to.y) {
        ways[(size_t)from.y * width + (size_t)from.x] |= onward;
        from.x += dx;
        from.y += dy;
        ways[(size_t)from.y * width + (size_t)from.x] |= back;
    }
}

static void draw_box(struct gs_canvas *canvas, const struct gs_rail_box *box) {
    const int32_t right = box->x + box->width - 1;
    for (int32_t x = box->x + 1; x < right; x++) {
        gs_canvas_put(canvas, x, box->y - 1, "─", GS_STYLE_LINE);
        gs_canvas_put(canvas, x, box->y + 1, "─", GS_STYLE_LINE);
    }
    gs_canvas_put(canvas, box->x, box->y - 1, box->terminal ? "╭" : "┌", GS_STYLE_LINE);
    gs_canvas_put(canvas, right, box->y - 1, box->terminal ? "╮" : "┐", GS_STYLE_LINE);
    gs_canvas_put(canvas, box->x, box->y, "│", GS_STYLE_LINE);
    gs_canvas_put(canvas, right, box->y, "├", GS_STYLE_LINE);
    gs_canvas_put(canvas, box->x, box->y + 1, box->terminal ? "╰" : "└", GS_STYLE_LINE);
    gs_canvas_put(canvas, right, box->y + 1, box->terminal ? "╯" : "┘", GS_STYLE_LINE);
    gs_canvas_put(canvas, box->x + 2, box->y, box->text, GS_STYLE_PLAIN);
    gs_canvas_put(canvas, box->x - 1, box->y, "▸", GS_STYLE_LINE);
}

void gs_put_rail_diagram(struct gs_out *out, const struct gs_rail_diagram *diagram) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    struct gs_canvas *canvas = gs_canvas_new(ctx, diagram->width, diagram->height);
    const size_t width = (size_t)diagram->width;
    uint8_t *ways = GS_NEW(ctx, uint8_t, width * (size_t)diagram->height);
    for (uint32_t i = 0; i < diagram->tracks.count; i++) {
        const struct gs_rail_track *track = &diagram->tracks.at[i];
        for (uint32_t j = 1; j < track->points.count; j++)
            lay_stretch(ways, width, track->points.at[j - 1], track->points.at[j]);
    }
    for (int32_t y = 0; y < diagram->height; y++)
        for (int32_t x = 0; x < diagram->width; x++)
            gs_canvas_put(canvas, x, y, joints[ways[(size_t)y * width + (size_t)x]], GS_STYLE_LINE);
    for (uint32_t i = 0; i < diagram->tracks.count; i++) {
        const struct gs_rail_track *track = &diagram->tracks.at[i];
        const struct gs_rail_point *last = &GS_LAST(&track->points);
        if (track->arrow)
            gs_canvas_put(canvas, last->x, last->y, last->x > last[-1].x ? "▸" : "◂",
                          GS_STYLE_LINE);
    }
    for (uint32_t i = 0; i < diagram->boxes.count; i++)
        draw_box(canvas, &diagram->boxes.at[i]);
    if (diagram->tracks.count == 0)
        gs_canvas_put(canvas, 0, 0, "∅", GS_STYLE_PLAIN);
    gs_canvas_write(out, canvas, "", false);
    gs_ctx_free(ctx);
}
