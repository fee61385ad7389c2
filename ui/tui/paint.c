/* Drawing on a canvas. */
#include "base/display.h"
#include "base/text.h"
#include "tui/pane.h"
#include "tui/style.h"

int32_t ui_width(struct gs_ctx *ctx, const char *text) {
    return (int32_t)gs_width(ctx, text);
}

int32_t ui_put(struct gs_canvas *canvas, int32_t x, int32_t y, const char *text, unsigned style) {
    return gs_canvas_put(canvas, x, y, text, (enum gs_style)style);
}

int32_t ui_put_within(struct gs_canvas *canvas, int32_t x, int32_t y, int32_t end, const char *text,
                      unsigned style) {
    return x >= end
               ? x
               : ui_put(canvas, x, y, gs_shorten(canvas->ctx, text, (uint32_t)(end - x)), style);
}

static struct gs_canvas_cell *cell_at(const struct gs_canvas *canvas, int32_t x, int32_t y) {
    const bool inside = x >= 0 && x < canvas->width && y >= 0 && y < canvas->height;
    return inside ? &canvas->cells[(size_t)y * (size_t)canvas->width + (size_t)x] : NULL;
}

void ui_fill(struct gs_canvas *canvas, struct gs_rect place, unsigned style) {
    for (int32_t y = place.y; y < place.y + place.height; y++)
        for (int32_t x = place.x; x < place.x + place.width; x++)
            if (cell_at(canvas, x, y))
                *cell_at(canvas, x, y) = (struct gs_canvas_cell){' ', 0, (enum gs_style)style};
}

void ui_blit(struct gs_canvas *canvas, int32_t x, int32_t y, const struct gs_canvas *part) {
    for (int32_t row = 0; row < part->height; row++)
        for (int32_t column = 0; column < part->width; column++)
            if (cell_at(canvas, x + column, y + row)) {
                *cell_at(canvas, x + column, y + row) = *cell_at(part, column, row);
                canvas->reach[y + row] = GS_MAX(canvas->reach[y + row], x + column + 1);
            }
}

int32_t ui_box(struct gs_canvas *canvas, struct gs_rect place, const char *title, bool heavy) {
    static const char *const lines[][6] = {{"┌", "┐", "└", "┘", "─", "│"},
                                           {"┏", "┓", "┗", "┛", "━", "┃"}};
    const char *const *line = lines[heavy];
    const unsigned style = heavy ? UI_STYLE_FOCUS : UI_STYLE_BORDER;
    const int32_t right = place.x + place.width - 1, bottom = place.y + place.height - 1;
    ui_fill(canvas, place, GS_STYLE_PLAIN);
    for (int32_t x = place.x + 1; x < right; x++) {
        ui_put(canvas, x, place.y, line[4], style);
        ui_put(canvas, x, bottom, line[4], style);
    }
    for (int32_t y = place.y + 1; y < bottom; y++) {
        ui_put(canvas, place.x, y, line[5], style);
        ui_put(canvas, right, y, line[5], style);
    }
    for (int corner = 0; corner < 4; corner++)
        ui_put(canvas, corner & 1 ? right : place.x, corner & 2 ? bottom : place.y, line[corner],
               style);
    if (!title || !*title || place.width < 6)
        return place.x + 1;
    const char *shown = gs_shorten(canvas->ctx, title, (uint32_t)place.width - 4);
    return ui_put(canvas, place.x + 1, place.y, gs_format(canvas->ctx, " %s ", shown),
                  heavy ? UI_STYLE_FOCUS : UI_STYLE_STRONG);
}

bool ui_contains(struct gs_rect place, int32_t x, int32_t y) {
    return x >= place.x && x < place.x + place.width && y >= place.y && y < place.y + place.height;
}

static char *without_tabs(struct gs_ctx *ctx, const char *text, size_t length) {
    struct gs_out out = gs_out_buffer(ctx);
    for (size_t i = 0; i < length; i++)
        if (text[i] == '\t')
            gs_put(&out, "    ");
        else
            gs_put_char(&out, text[i]);
    return gs_out_text(&out);
}

void ui_add_rows(struct gs_ctx *ctx, ui_rows *rows, const char *text, int32_t width,
                 unsigned style) {
    for (size_t length; *text; text += length + (text[length] != '\0')) {
        length = strcspn(text, "\n");
        const char *line = without_tabs(ctx, text, length);
        const int indent = (int)strspn(line, " ");
        if (strstr(line + indent, "   ") || strstr(line, "─") || indent * 2 > width) {
            GS_PUSH(ctx, rows, (struct ui_row){line, style});
            continue;
        }
        const gs_strings parts = gs_wrap(ctx, line + indent, (uint32_t)GS_MAX(width - indent, 1));
        for (uint32_t i = 0; i < parts.count; i++)
            GS_PUSH(ctx, rows,
                    (struct ui_row){gs_format(ctx, "%*s%s", indent, "", parts.at[i]), style});
    }
}

const char *ui_diag_text(struct gs_ctx *ctx, const struct gs_diag *diag) {
    static const char *const names[] = {N_("note"), N_("warning"), N_("error")};
    const char *place = diag->place.file && diag->place.line
                            ? gs_format(ctx, "%llu:%llu: ", (unsigned long long)diag->place.line,
                                        (unsigned long long)diag->place.column)
                            : "";
    return gs_format(ctx, "%s%s: %s%s%s", place, _(names[diag->severity]),
                     gs_display(ctx, diag->message), diag->remedy ? "; " : "",
                     diag->remedy ? gs_display(ctx, diag->remedy) : "");
}

struct gs_rect ui_inside(struct gs_rect box) {
    return (struct gs_rect){box.x + 1, box.y + 1, box.width - 2, box.height - 2};
}

struct gs_rect ui_centred(struct gs_rect area, int32_t width, int32_t height) {
    width = GS_MIN(width, area.width);
    height = GS_MIN(height, area.height);
    if (area.width - width < 8)
        width = area.width;
    return (struct gs_rect){area.x + (area.width - width) / 2, area.y + (area.height - height) / 3,
                            width, height};
}

void ui_paint_more(struct gs_canvas *canvas, struct gs_rect list, int32_t top, int32_t count) {
    if (top > 0)
        ui_put(canvas, list.x + list.width, list.y, "▲", UI_STYLE_KEY);
    if (top + list.height < count)
        ui_put(canvas, list.x + list.width, list.y + list.height - 1, "▼", UI_STYLE_KEY);
}
