/* A sheet over the panes: the keys, or a text such as help. */
#include "base/text.h"
#include "tui/workbench.h"

enum { WHEEL_ROWS = 3, TWO_COLUMNS = 74, GAP = 2 };

int32_t ui_rows_of_key(uint32_t key, int32_t page) {
    const struct {
        uint32_t up, down;
        int32_t rows;
    } keys[] = {
        {UI_KEY_UP, UI_KEY_DOWN, 1},
        {'k', 'j', 1},
        {UI_KEY_WHEEL_UP, UI_KEY_WHEEL_DOWN, WHEEL_ROWS},
        {UI_KEY_PAGE_UP, UI_KEY_PAGE_DOWN, page},
        {UI_KEY_HOME, UI_KEY_END, INT32_MAX / 2},
    };
    for (size_t i = 0; i < GS_COUNT(keys); i++)
        if (key == keys[i].up || key == keys[i].down)
            return key == keys[i].up ? -keys[i].rows : keys[i].rows;
    return 0;
}

bool ui_sheet_key(struct ui_workbench *bench, struct ui_key key) {
    const uint32_t code = ui_key_latin(key.code);
    const int32_t page = bench->screen.height - 6;
    const int32_t rows = ui_rows_of_key(code == ' ' ? UI_KEY_PAGE_DOWN : code, page);
    const bool leaves = bench->sheet_ended && (code == ' ' || code == UI_KEY_PAGE_DOWN);
    if (rows && !leaves) {
        bench->sheet_top = GS_MAX(0, GS_MIN(bench->sheet_top + rows, INT32_MAX / 2));
        return true;
    }
    if (ui_is_global_key(code))
        return false;
    bench->sheet.length = 0;
    bench->sheet_is_keys = false;
    return code != ':' && code != '/' && code != UI_KEY_F2;
}

/* Frames COUNT rows and brings the scrolling within them. Gives the inside. */
static struct gs_rect paint_frame(struct ui_workbench *bench, struct gs_canvas *canvas,
                                  struct gs_rect box, const char *title, int32_t count) {
    const struct gs_rect list = ui_inside(box);
    ui_fill(canvas, (struct gs_rect){box.x - 1, box.y, box.width + 2, box.height}, GS_STYLE_PLAIN);
    ui_box(canvas, box, title, true);
    bench->sheet_top = GS_MAX(0, GS_MIN(bench->sheet_top, count - list.height));
    bench->sheet_ended = bench->sheet_top + list.height >= count;
    ui_paint_more(canvas, list, bench->sheet_top, count);
    return list;
}

static void paint_key_column(struct gs_canvas *canvas, struct gs_rect column,
                             const struct ui_key_help *helps, int32_t count, int32_t top) {
    int32_t keys_width = 0;
    for (int32_t i = 0; i < count; i++)
        if (helps[i].keys)
            keys_width = GS_MAX(keys_width, ui_width(canvas->ctx, helps[i].keys));
    for (int32_t y = 0; y < column.height && top + y < count; y++) {
        const struct ui_key_help *help = &helps[top + y];
        const int32_t x = column.x + 1 + (help->keys ? 1 + keys_width + GAP : 0);
        if (help->keys)
            ui_put(canvas, column.x + 2, column.y + y, help->keys, UI_STYLE_KEY);
        ui_put_within(canvas, x, column.y + y, column.x + column.width, help->what,
                      help->keys ? GS_STYLE_PLAIN : UI_STYLE_STRONG);
    }
}

static void paint_keys(struct ui_workbench *bench, struct gs_canvas *canvas, struct gs_rect area) {
    enum { WIDEST = 88 };
    struct gs_ctx *ctx = canvas->ctx;
    const ui_key_helps helps = ui_keys_help(ctx);
    const int32_t count = (int32_t)helps.count;
    int32_t rows = area.width >= TWO_COLUMNS ? count / 2 : count;
    while (rows < count && helps.at[rows].keys) /* the second column begins with a heading */
        rows++;
    struct gs_rect column =
        paint_frame(bench, canvas, ui_centred(area, WIDEST, rows + 2), _("Keys"), rows);
    column.width /= rows < count ? 2 : 1;
    paint_key_column(canvas, column, helps.at, rows, bench->sheet_top);
    column.x += column.width;
    paint_key_column(canvas, column, helps.at + rows, count - rows, bench->sheet_top);
}

void ui_paint_sheet(struct ui_workbench *bench, struct gs_canvas *canvas, struct gs_rect area) {
    if (bench->sheet_is_keys) {
        paint_keys(bench, canvas, area);
        return;
    }
    ui_rows rows = {0};
    ui_add_rows(canvas->ctx, &rows, gs_out_text(&bench->sheet), area.width - 4, GS_STYLE_PLAIN);
    const int32_t count = (int32_t)rows.count;
    const struct gs_rect list =
        paint_frame(bench, canvas, ui_centred(area, area.width, count + 2), NULL, count);
    for (int32_t y = 0; y < list.height && bench->sheet_top + y < count; y++)
        ui_put_within(canvas, list.x + 1, list.y + y, list.x + list.width,
                      rows.at[bench->sheet_top + y].text, GS_STYLE_PLAIN);
}
