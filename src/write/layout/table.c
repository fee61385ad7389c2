/* A table: a row of heads, then a row for each item. Every cell has a column for a bracket on
 * either side, so a mark moves nothing. */
#include "base/text.h"
#include "write/layout/kind.h"

enum { SAMPLED_CELLS = 100000, LEAST_SAMPLE = 16, ROOMY_WIDTH = 52 };

struct plan {
    int32_t *widths; /* by column id */
    int32_t flags_width, head_width, note_width;
    int32_t gap; /* between brackets */
    int32_t head_rows;
};

static const char *flags_text(uint8_t flags) {
    static const char *const marks[] = {"", "→", "*", "→*", "✗", "✗→", "✗*", "✗→*"};
    return marks[flags & (GS_ITEM_START | GS_ITEM_FINAL | GS_ITEM_STRUCK)];
}

static void widen(struct gs_ctx *ctx, int32_t *width, const char *text) {
    const int32_t needed = text ? gs_columns(ctx, text) : 0;
    *width = GS_MAX(*width, needed);
}

static void measure_head(struct gs_ctx *ctx, struct plan *plan, const struct gs_look *head) {
    widen(ctx, &plan->flags_width, flags_text(head->flags));
    widen(ctx, &plan->head_width, head->text);
    widen(ctx, &plan->note_width, head->note);
}

/* A row out of the sample that has a longer cell pushes its later cells aside. */
static void measure_lazy(struct gs_ctx *ctx, const struct gs_board *board, struct plan *plan,
                         bool exact) {
    const uint32_t rows = board->lazy.count, columns = board->links.all.count;
    const uint32_t wanted = GS_MAX(SAMPLED_CELLS / (columns + 50), LEAST_SAMPLE);
    const uint32_t sample = exact ? rows : GS_MIN(rows, wanted);
    for (uint32_t i = 0; i < sample; i++) {
        const uint32_t row = sample < 2 ? 0 : (uint32_t)((uint64_t)i * (rows - 1) / (sample - 1));
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        const char **cells = GS_NEW(scratch, const char *, columns);
        struct gs_look head = {.text = "", .note = ""};
        board->lazy.fill(scratch, board->lazy.data, row, &head, cells);
        measure_head(ctx, plan, &head);
        for (uint32_t column = 0; column < columns; column++)
            widen(ctx, &plan->widths[column], cells[column]);
        gs_ctx_free(scratch);
    }
    if (sample < rows)
        widen(ctx, &plan->flags_width, flags_text(GS_ITEM_START | GS_ITEM_FINAL));
}

static int32_t head_x(const struct plan *plan) {
    return plan->flags_width + 1;
}

static int32_t first_column_x(const struct plan *plan) {
    return head_x(plan) + plan->head_width + 2 + plan->gap;
}

static int32_t full_width(const struct plan *plan, int32_t next_column_x) {
    return plan->note_width ? next_column_x + plan->note_width : next_column_x - 1 - plan->gap;
}

static void plan_table(struct gs_layout *layout, bool exact) {
    struct gs_ctx *ctx = layout->ctx;
    const struct gs_board *board = layout->board;
    const uint32_t columns = board->links.all.count;
    struct plan *plan = layout->plan = GS_NEW(ctx, struct plan, 1);
    plan->widths = GS_NEW(ctx, int32_t, columns);
    widen(ctx, &plan->head_width, board->corner);
    plan->head_rows = plan->head_width > 0;
    for (gs_item_id id = 0; id < columns; id++) {
        GS_EACH_LOOK(index, board, &board->links.all.at[id])
            widen(ctx, &plan->widths[id], board->looks.at[index].text);
        plan->head_rows |= plan->widths[id] > 0;
        widen(ctx, &plan->widths[id], board->blank);
    }
    for (gs_item_id id = 0; id < board->items.all.count; id++)
        GS_EACH_LOOK(index, board, &board->items.all.at[id])
            measure_head(ctx, plan, &board->looks.at[index]);
    for (uint32_t i = 0; i < board->cells.count; i++)
        widen(ctx, &plan->widths[board->cells.at[i].column], board->cells.at[i].text);
    if (board->lazy.fill)
        measure_lazy(ctx, board, plan, exact);
    int32_t end = first_column_x(plan);
    for (gs_item_id id = 0; id < columns; id++)
        end += plan->widths[id] + 2;
    while (plan->gap < 2 &&
           full_width(plan, end + (int32_t)columns + 1) <= ROOMY_WIDTH - 12 * plan->gap) {
        plan->gap++;
        end += (int32_t)columns + 1;
    }
    layout->width = full_width(plan, end);
    layout->height = plan->head_rows + (board->lazy.fill ? (int32_t)board->lazy.count
                                                         : gs_greatest_sum(ctx, board, NULL));
}

static void find_focus(struct gs_frame *frame) {
    const struct gs_view *view = frame->view;
    const struct plan *plan = frame->layout->plan;
    const struct gs_mark *focus = view->focus;
    if (!focus)
        return;
    frame->focus = (struct gs_rect){0, 0, 1, 1};
    if (focus->part != GS_PART_LINK)
        frame->focus.y = plan->head_rows + (int32_t)gs_row_place(view, focus->item);
    if (focus->part == GS_PART_CELL || focus->part == GS_PART_LINK) {
        const int32_t *starts = frame->plan;
        frame->focus.x = starts[view->link_at[focus->other]] - 1;
        frame->focus.width = plan->widths[focus->other] + 2;
    }
}

static void frame_table(struct gs_frame *frame, int32_t room) {
    (void)room;
    const struct gs_view *view = frame->view;
    const struct plan *plan = frame->layout->plan;
    int32_t *starts = frame->plan = GS_NEW(frame->ctx, int32_t, (size_t)view->links.count + 1);
    starts[0] = first_column_x(plan);
    for (uint32_t i = 0; i < view->links.count; i++)
        starts[i + 1] = starts[i] + plan->widths[view->links.at[i].id] + 2 + plan->gap;
    frame->width = full_width(plan, starts[view->links.count]);
    frame->height = plan->head_rows + (int32_t)gs_row_count(view);
    frame->fixed_rows = plan->head_rows;
    frame->fixed_columns = starts[0] - 1;
    find_focus(frame);
}

static void draw_row(struct gs_ctx *scratch, const struct gs_frame *frame, struct gs_canvas *canvas,
                     int32_t y) {
    const struct gs_view *view = frame->view;
    const struct plan *plan = frame->layout->plan;
    const int32_t *starts = frame->plan;
    const struct gs_rect window = gs_canvas_window(canvas);
    const struct gs_row row = gs_row(scratch, view, (uint32_t)(y - plan->head_rows));
    const bool struck = row.head.look->flags & GS_ITEM_STRUCK;
    const enum gs_style style = gs_style_of(&row.head, GS_STYLE_HEAD);
    const char *flags = flags_text(row.head.look->flags);
    gs_canvas_put(canvas, plan->flags_width - gs_columns(scratch, flags), y, flags, style);
    int32_t x = gs_put_marked(canvas, head_x(plan), y, row.head.look->text, row.head.role, style);
    for (uint32_t i = 0; i < view->links.count && x < window.x + window.width; i++) {
        const struct gs_cell *cell = &row.cells[i];
        const bool blank = cell->text == view->board->blank;
        x = gs_put_marked(canvas, GS_MAX(starts[i], x + 2), y,
                          cell->role && !*cell->text ? " " : cell->text, cell->role,
                          struck || blank ? GS_STYLE_FAINT : GS_STYLE_PLAIN);
    }
    gs_canvas_put(canvas, GS_MAX(starts[view->links.count], x + 2), y, row.head.look->note,
                  GS_STYLE_FAINT);
}

static void draw_table(struct gs_ctx *scratch, const struct gs_frame *frame,
                       struct gs_canvas *canvas) {
    const struct gs_view *view = frame->view;
    const struct plan *plan = frame->layout->plan;
    const int32_t *starts = frame->plan;
    const struct gs_rect window = gs_canvas_window(canvas);
    if (view->board->corner)
        gs_canvas_put(canvas, head_x(plan), 0, view->board->corner, GS_STYLE_FAINT);
    for (uint32_t i = 0; plan->head_rows && window.y <= 0 && i < view->links.count; i++) {
        const struct gs_shown *column = &view->links.at[i];
        gs_put_marked(canvas, starts[i], 0, column->look->text, column->role, GS_STYLE_HEAD);
    }
    const int32_t end =
        GS_MIN(window.y + window.height, plan->head_rows + (int32_t)gs_row_count(view));
    for (int32_t y = GS_MAX(window.y, plan->head_rows); y < end; y++)
        draw_row(scratch, frame, canvas, y);
}

const struct gs_layout_ops gs_table_layout = {plan_table, frame_table, draw_table};
