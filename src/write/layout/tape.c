/* A tape: items side by side, each with its note below. */
#include "write/layout/kind.h"

struct plan {
    int32_t *widths; /* by look: of the wider of text and note, and the space after it */
    int32_t height;
    bool grows;
};

static void plan_tape(struct gs_layout *layout, bool exact) {
    (void)exact;
    enum { TWO_MARKS = 4 };
    struct gs_ctx *ctx = layout->ctx;
    const struct gs_board *board = layout->board;
    struct plan *plan = layout->plan = GS_NEW(ctx, struct plan, 1);
    plan->widths = GS_NEW(ctx, int32_t, board->looks.count);
    plan->height = 1;
    for (uint32_t i = 0; i < board->looks.count; i++) {
        const struct gs_look *look = &board->looks.at[i];
        const int32_t text = gs_columns(ctx, look->text), note = gs_columns(ctx, look->note);
        plan->widths[i] = GS_MAX(text, note) + 1;
        plan->height = note ? 2 : plan->height;
        plan->grows |= look->earlier == GS_NONE && look->step > board->opened;
    }
    const int32_t widest = gs_greatest_sum(ctx, board, plan->widths);
    const int32_t blank = board->blank ? gs_columns(ctx, board->blank) : 0;
    layout->width = GS_MAX(widest, blank) + TWO_MARKS;
    layout->height = plan->height;
}

/* The item to keep in view when none is marked: the first unread one, or the top of a stack. */
static uint32_t resting_place(const struct gs_view *view, const struct plan *plan) {
    if (view->middle)
        return (uint32_t)(view->middle - view->items.at);
    uint32_t unread = 0;
    while (unread + 1 < view->items.count && view->items.at[unread].look->flags & GS_ITEM_STRUCK)
        unread++;
    return unread == 0 && plan->grows ? view->items.count - 1 : unread;
}

static void frame_tape(struct gs_frame *frame, int32_t room) {
    (void)room;
    const struct gs_view *view = frame->view;
    const struct plan *plan = frame->layout->plan;
    const uint32_t count = view->items.count;
    int32_t *starts = frame->plan = GS_NEW(frame->ctx, int32_t, (size_t)count + 1);
    for (uint32_t i = 0; i < count; i++) {
        const struct gs_shown *item = &view->items.at[i];
        starts[i + 1] = starts[i] + plan->widths[item->look - view->board->looks.at] +
                        (item->role ? item->opens + item->closes : 0);
    }
    frame->height = plan->height;
    const char *blank = view->board->blank;
    frame->width = count ? starts[count] - 1 : blank ? gs_columns(frame->ctx, blank) : 0;
    if (!count)
        return;
    const struct gs_mark *focus = view->focus;
    const bool marked = focus && focus->part != GS_PART_LINK;
    const uint32_t first = marked ? view->item_at[focus->item] : resting_place(view, plan);
    const uint32_t last =
        marked && focus->part == GS_PART_RUN ? view->item_at[focus->other] : first;
    frame->focus =
        (struct gs_rect){starts[first], 0, starts[GS_MAX(first, last) + 1] - starts[first], 1};
}

static void draw_tape(struct gs_ctx *scratch, const struct gs_frame *frame,
                      struct gs_canvas *canvas) {
    (void)scratch;
    const struct gs_view *view = frame->view;
    const int32_t *starts = frame->plan;
    const struct gs_rect window = gs_canvas_window(canvas);
    const int32_t dots = gs_columns(frame->ctx, "… "), edge = window.x + window.width;
    const bool more = view->items.count && frame->width > edge;
    const int32_t from = window.x > 0 ? window.x + dots : 0, to = more ? edge - dots : edge;
    for (uint32_t i = 0; i < view->items.count && starts[i] < edge; i++) {
        const struct gs_shown *item = &view->items.at[i];
        /* A part of an item would read as another item. A long or marked one shows what it can. */
        const bool whole = starts[i] >= from && starts[i + 1] - 1 <= to;
        const bool needed = item->role || starts[i + 1] - starts[i] > window.width / 2;
        if (starts[i + 1] <= window.x || !(whole || needed))
            continue;
        const enum gs_style style = gs_style_of(item, GS_STYLE_PLAIN);
        int32_t x = starts[i];
        if (item->role && item->opens)
            x = gs_canvas_put(canvas, x, 0, gs_opening(item->role), style);
        gs_canvas_put(canvas, x, 1, item->look->note, item->role ? style : GS_STYLE_FAINT);
        x = gs_canvas_put(canvas, x, 0, item->look->text, style);
        if (item->role)
            gs_canvas_put(canvas, x, 0, item->closes ? gs_closing(item->role) : " ", style);
    }
    if (!view->items.count && view->board->blank)
        gs_canvas_put(canvas, 0, 0, view->board->blank, GS_STYLE_FAINT);
    if (window.x > 0)
        gs_canvas_put(canvas, window.x, 0, "… ", GS_STYLE_FAINT);
    if (more)
        gs_canvas_put(canvas, to, 0, " …", GS_STYLE_FAINT);
}

const struct gs_layout_ops gs_tape_layout = {plan_tape, frame_tape, draw_tape};
