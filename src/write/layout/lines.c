/* Rules, logs and source text: a line for each item. */
#include "base/text.h"
#include "write/layout/kind.h"

/* Notes line up, but a few very long lines do not push all the others' out of sight. */
enum { FURTHEST_ALIGNED = 48 };

struct plan {
    int32_t label_width;
    int32_t text_x, note_x;
    int32_t outdent; /* of headings, where no labels set them apart */
    bool strikes;
};

/* A tab in source text is one column: what matters there is the characters. */
static const char *untabbed(struct gs_ctx *ctx, const char *text) {
    if (!strchr(text, '\t'))
        return text;
    char *copy = gs_strdup(ctx, text);
    for (char *tab = copy; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    return copy;
}

static int32_t note_column(const struct plan *plan, int32_t text_end) {
    return GS_MAX(plan->note_x, text_end + 2);
}

/* Marks inside a line push its text aside by their brackets. */
static int32_t room_for_brackets(const struct gs_board *board) {
    const struct gs_trace *trace = board->trace;
    for (uint32_t i = 0; i < trace->marks.count; i++)
        if (trace->marks.at[i].board == board && trace->marks.at[i].part == GS_PART_TEXT)
            return 4;
    return 0;
}

static void plan_lines(struct gs_layout *layout, bool exact) {
    (void)exact;
    struct gs_ctx *ctx = layout->ctx;
    const struct gs_board *board = layout->board;
    struct plan *plan = layout->plan = GS_NEW(ctx, struct plan, 1);
    for (gs_item_id id = 0; id < board->items.all.count; id++) {
        const int32_t width = gs_columns(ctx, board->items.all.at[id].label);
        plan->label_width = GS_MAX(plan->label_width, width);
    }
    int32_t noted = 0;
    for (uint32_t i = 0; i < board->looks.count; i++) {
        const struct gs_look *look = &board->looks.at[i];
        const int32_t width = *look->note ? gs_columns(ctx, look->text) : 0;
        if (width <= FURTHEST_ALIGNED)
            noted = GS_MAX(noted, width);
        if (look->flags & GS_ITEM_HEADING && !plan->label_width)
            plan->outdent = 2;
        plan->strikes |= (look->flags & GS_ITEM_STRUCK) && board->kind != GS_BOARD_TEXT;
    }
    plan->text_x = plan->label_width + (plan->label_width > 0) + plan->strikes + plan->outdent + 1;
    plan->note_x = plan->text_x + noted + 2;
    layout->width = board->blank ? gs_columns(ctx, board->blank) + 2 : 0;
    for (uint32_t i = 0; i < board->looks.count; i++) {
        const struct gs_look *look = &board->looks.at[i];
        const int32_t end = plan->text_x + gs_columns(ctx, look->text);
        const int32_t width =
            *look->note ? note_column(plan, end) + gs_columns(ctx, look->note) : end + 1;
        layout->width = GS_MAX(layout->width, width);
    }
    layout->width += room_for_brackets(board);
    const int32_t lines = gs_greatest_sum(ctx, board, NULL);
    layout->height = GS_MAX(lines, 1);
}

static void find_focus(struct gs_frame *frame) {
    const struct gs_view *view = frame->view;
    const struct gs_mark *focus = view->focus;
    if (!focus || focus->part == GS_PART_LINK) {
        if (view->board->kind == GS_BOARD_LOG && view->items.count)
            frame->focus = (struct gs_rect){0, (int32_t)view->items.count - 1, 1, 1};
        return;
    }
    const int32_t first = (int32_t)view->item_at[focus->item];
    const int32_t last = focus->part == GS_PART_RUN ? (int32_t)view->item_at[focus->other] : first;
    frame->focus = (struct gs_rect){0, first, 1, GS_MAX(last - first, 0) + 1};
    if (focus->part != GS_PART_TEXT)
        return;
    struct gs_ctx *ctx = frame->ctx;
    const struct plan *plan = frame->layout->plan;
    const char *text = untabbed(ctx, view->items.at[first].look->text);
    const size_t offset = GS_MIN(focus->offset, strlen(text));
    const size_t length = GS_MIN(focus->length, strlen(text) - offset);
    frame->focus.x = plan->text_x + gs_columns(ctx, gs_strndup(ctx, text, offset));
    frame->focus.width = gs_columns(ctx, gs_strndup(ctx, text + offset, length)) +
                         2 * (int32_t)view->marks.count + 1;
}

static void frame_lines(struct gs_frame *frame, int32_t room) {
    (void)room;
    const struct plan *plan = frame->layout->plan;
    const struct gs_view *view = frame->view;
    int32_t text_marks = 0;
    for (uint32_t i = 0; i < view->marks.count; i++)
        text_marks += view->marks.at[i].part == GS_PART_TEXT;
    frame->width = frame->layout->width + 2 * GS_MAX(text_marks - 2, 0);
    frame->height = GS_MAX((int32_t)view->items.count, 1);
    frame->fixed_columns = plan->label_width ? plan->label_width + 1 : 0;
    find_focus(frame);
}

static void draw_line(struct gs_ctx *ctx, const struct gs_frame *frame, struct gs_canvas *canvas,
                      int32_t y) {
    const struct plan *plan = frame->layout->plan;
    const struct gs_shown *line = &frame->view->items.at[y];
    const char *label = frame->view->board->items.all.at[line->id].label;
    const bool heading = line->look->flags & GS_ITEM_HEADING;
    const enum gs_style style = gs_style_of(line, heading ? GS_STYLE_HEAD : GS_STYLE_PLAIN);
    gs_canvas_put(canvas, plan->label_width - gs_columns(ctx, label), y, label,
                  line->role || heading ? style : GS_STYLE_FAINT);
    if (plan->strikes && line->look->flags & GS_ITEM_STRUCK)
        gs_canvas_put(canvas, plan->text_x - 2, y, "✗", style);
    int32_t x = gs_canvas_put(canvas, plan->text_x - 1 - heading * plan->outdent, y,
                              gs_opening(line->role), style);
    const gs_pieces pieces = gs_line_pieces(ctx, frame->view, line);
    for (uint32_t i = 0; i < pieces.count; i++) {
        const int32_t bracket = pieces.at[i].role != GS_ROLE_NONE;
        x = bracket + gs_put_marked(canvas, x + bracket, y, untabbed(ctx, pieces.at[i].text),
                                    pieces.at[i].role, style);
    }
    gs_canvas_put(canvas, x, y, gs_closing(line->role), style);
    gs_canvas_put(canvas, note_column(plan, x), y, line->look->note,
                  line->role ? style : GS_STYLE_FAINT);
}

static void draw_lines(struct gs_ctx *scratch, const struct gs_frame *frame,
                       struct gs_canvas *canvas) {
    const struct gs_rect window = gs_canvas_window(canvas);
    const int32_t count = (int32_t)frame->view->items.count;
    for (int32_t y = GS_MAX(window.y, 0); y < GS_MIN(window.y + window.height, count); y++)
        draw_line(scratch, frame, canvas, y);
    if (!count && frame->view->board->blank)
        gs_canvas_put(canvas, 1, 0, frame->view->board->blank, GS_STYLE_FAINT);
}

const struct gs_layout_ops gs_lines_layout = {plan_lines, frame_lines, draw_lines};
