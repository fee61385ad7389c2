/* What all panes share, and the pane of one board. */
#include "base/text.h"
#include "tui/workbench.h"

enum { LONG_PANE = 3 /* times what shows */ };

void ui_add_spot(struct ui_workbench *bench, struct gs_rect place, uint32_t key,
                 uint32_t position) {
    GS_PUSH(bench->session->ctx, &bench->spots, (struct ui_spot){place, key, position});
}

void ui_scroll(struct ui_pane *pane, int32_t across, int32_t down) {
    const int32_t most_left = GS_MAX(0, pane->extent_x - (pane->place.width - 2));
    pane->scrolled = true;
    pane->scroll.left = GS_MAX(0, GS_MIN(pane->scroll.left + across, most_left));
    pane->scroll.top = GS_MAX(0, GS_MIN(pane->scroll.top + down, pane->extent_y));
}

void ui_set_extent(struct ui_pane *pane, const struct gs_canvas *canvas, int32_t width,
                   int32_t height) {
    pane->extent_x = width;
    pane->extent_y = height;
    pane->scroll.left = GS_MAX(0, GS_MIN(pane->scroll.left, width - canvas->width));
    pane->scroll.top = GS_MAX(0, GS_MIN(pane->scroll.top, height - canvas->height));
}

/* Arrows on the border say where there is more. */
static void paint_arrows(const struct ui_pane *pane, struct gs_canvas *screen) {
    const struct gs_rect place = pane->place;
    const int32_t right = place.x + place.width - 1, bottom = place.y + place.height - 1;
    if (pane->scroll.top > 0)
        ui_put(screen, right, place.y + 1, "▲", UI_STYLE_KEY);
    if (pane->scroll.top + place.height - 2 < pane->extent_y)
        ui_put(screen, right, bottom - 1, "▼", UI_STYLE_KEY);
    if (pane->scroll.left > 0)
        ui_put(screen, place.x + 1, bottom, "◂", UI_STYLE_KEY);
    if (pane->scroll.left + place.width - 2 < pane->extent_x)
        ui_put(screen, right - 1, bottom, "▸", UI_STYLE_KEY);
}

/* In a long pane: which rows these are, and the one that was found. */
static void paint_position(const struct ui_pane *pane, struct gs_canvas *screen) {
    const struct gs_rect place = pane->place;
    const int32_t rows = place.height - 2, found = pane->found - pane->scroll.top;
    if (pane->scrolled && pane->found && found > 0 && found <= rows)
        ui_put(screen, place.x, place.y + found, "▶", UI_STYLE_KEY);
    const bool drawing = pane->board && pane->board->kind > GS_BOARD_TABLE;
    if (pane->extent_y <= LONG_PANE * rows || pane->columns > 1 || drawing)
        return;
    const int32_t count = pane->extent_y - pane->head_rows - pane->foot_rows;
    const char *text = gs_format(screen->ctx, " %d/%d ",
                                 GS_MIN(pane->scroll.top + rows - pane->head_rows, count), count);
    const int32_t x = place.x + place.width - 3 - ui_width(screen->ctx, text);
    if (x > place.x + 2)
        ui_put(screen, x, place.y + place.height - 1, text, GS_STYLE_FAINT);
}

void ui_paint_pane(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *screen) {
    struct gs_ctx *ctx = screen->ctx;
    const struct gs_rect place = pane->place;
    if (pane == &bench->desk.prose_pane) {
        struct gs_canvas *all = gs_canvas_new(ctx, place.width, place.height);
        pane->ops->draw(bench, pane, all);
        ui_blit(screen, place.x, place.y, all);
        return;
    }
    struct gs_canvas *inside = gs_canvas_new(ctx, place.width - 2, place.height - 2);
    pane->ops->draw(bench, pane, inside);
    const int32_t taken = ui_box(screen, place, pane->title, pane == bench->desk.focus);
    ui_blit(screen, place.x + 1, place.y + 1, inside);
    paint_arrows(pane, screen);
    paint_position(pane, screen);
    const int32_t start = place.x + place.width - 4 - (pane->note ? ui_width(ctx, pane->note) : 0);
    if (pane->note && start > taken)
        ui_put(screen, start, place.y, gs_format(ctx, " %s ", pane->note), UI_STYLE_KEY);
}

static void measure_board(struct ui_workbench *bench, struct ui_pane *pane, int32_t room) {
    (void)room;
    if (!pane->layout)
        pane->layout = gs_layout_new(bench->desk.ctx, pane->board);
    pane->title = pane->board->title ? pane->board->title : "";
    pane->width = pane->layout->width;
    pane->height = GS_MAX(pane->layout->height, 1);
}

/* A list too long for its pane goes on in further columns, if there is room for them. */
static int32_t column_count(const struct ui_pane *pane, const struct gs_canvas *canvas) {
    const struct gs_board *board = pane->board;
    if (board->place == GS_PLACE_STAGE || board->kind > GS_BOARD_LOG || canvas->height < 1)
        return 1;
    const int32_t needed = (pane->height + canvas->height - 1) / canvas->height;
    return GS_MAX(1, GS_MIN(needed, (canvas->width + 1) / (pane->width + 1)));
}

static void draw_board(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas) {
    const struct gs_frame *frame =
        gs_frame_new(canvas->ctx, pane->layout, bench->desk.moment, canvas->width);
    const int32_t columns = column_count(pane, canvas), stride = (canvas->width + 1) / columns;
    if (!pane->scrolled)
        pane->scroll = gs_frame_follow(frame, canvas->width, columns * canvas->height);
    ui_set_extent(pane, canvas, frame->width, frame->height - (columns - 1) * canvas->height);
    /* A margin, where there is room for one at every step. */
    const int32_t margin = pane->board->place != GS_PLACE_STAGE && pane->width < stride - 1 &&
                           frame->width < stride - 1;
    for (int32_t i = 0; i < columns; i++) {
        const struct gs_scroll scroll = {pane->scroll.left, pane->scroll.top + i * canvas->height};
        canvas->clip =
            (struct gs_rect){i * stride + margin, 0, stride - 1 - margin, canvas->height};
        gs_frame_draw(frame, canvas, scroll);
    }
    pane->columns = columns;
    pane->head_rows = frame->fixed_rows;
    pane->foot_rows = pane->board->legend != NULL;
}

const struct ui_pane_ops ui_board_pane = {.measure = measure_board, .draw = draw_board};
