#include "base/display.h"
#include "write/layout/kind.h"

static const struct gs_layout_ops *const kinds[] = {
    [GS_BOARD_RULES] = &gs_lines_layout,   [GS_BOARD_LOG] = &gs_lines_layout,
    [GS_BOARD_TEXT] = &gs_lines_layout,    [GS_BOARD_TAPE] = &gs_tape_layout,
    [GS_BOARD_TABLE] = &gs_table_layout,   [GS_BOARD_TREE] = &gs_tree_layout,
    [GS_BOARD_GRAPH] = &gs_diagram_layout,
};

int32_t gs_columns(struct gs_ctx *ctx, const char *text) {
    return (int32_t)gs_width(ctx, text);
}

const char *gs_opening(enum gs_role role) {
    static const char *const brackets[] = {" ", "«", "[", "!"};
    return brackets[role];
}

const char *gs_closing(enum gs_role role) {
    static const char *const brackets[] = {" ", "»", "]", "!"};
    return brackets[role];
}

enum gs_style gs_style_of(const struct gs_shown *shown, enum gs_style usual) {
    if (shown->role)
        return (enum gs_style)shown->role;
    return shown->look->flags & GS_ITEM_STRUCK ? GS_STYLE_FAINT : usual;
}

int32_t gs_put_marked(struct gs_canvas *canvas, int32_t x, int32_t y, const char *text,
                      enum gs_role role, enum gs_style usual) {
    const enum gs_style style = role ? (enum gs_style)role : usual;
    const int32_t end = gs_canvas_put(canvas, x, y, text, style);
    if (role) {
        gs_canvas_put(canvas, x - 1, y, gs_opening(role), style);
        gs_canvas_put(canvas, end, y, gs_closing(role), style);
    }
    return end;
}

int32_t gs_greatest_sum(struct gs_ctx *ctx, const struct gs_board *board, const int32_t *weights) {
    uint32_t last = board->opened;
    for (uint32_t i = 0; i < board->looks.count; i++)
        last = GS_MAX(last, board->looks.at[i].step);
    int64_t *changes = GS_NEW(ctx, int64_t, (size_t)(last - board->opened) + 2);
    for (gs_item_id id = 0; id < board->items.all.count; id++) {
        uint32_t until = last + 1;
        GS_EACH_LOOK(index, board, &board->items.all.at[id]) {
            const struct gs_look *look = &board->looks.at[index];
            const int32_t weight = look->flags & GS_ITEM_GONE ? 0 : weights ? weights[index] : 1;
            changes[look->step - board->opened] += weight;
            changes[until - board->opened] -= weight;
            until = look->step;
        }
    }
    int64_t sum = 0, greatest = 0;
    for (uint32_t i = 0; i <= last - board->opened; i++) {
        sum += changes[i];
        greatest = GS_MAX(greatest, sum);
    }
    gs_release(ctx, changes);
    return (int32_t)GS_MIN(greatest, INT32_MAX / 2);
}

static void add_legend(struct gs_ctx *ctx, const struct gs_board *board, int32_t *width,
                       int32_t *height) {
    if (!board->legend)
        return;
    const int32_t columns = gs_columns(ctx, board->legend);
    *width = GS_MAX(*width, columns);
    ++*height;
}

static struct gs_layout *make_layout(struct gs_ctx *ctx, const struct gs_board *board, bool exact) {
    struct gs_layout *layout = GS_NEW(ctx, struct gs_layout, 1);
    layout->ctx = ctx;
    layout->board = board;
    kinds[board->kind]->plan(layout, exact);
    add_legend(ctx, board, &layout->width, &layout->height);
    return layout;
}

struct gs_layout *gs_layout_new(struct gs_ctx *ctx, const struct gs_board *board) {
    return make_layout(ctx, board, false);
}

struct gs_layout *gs_layout_exact(struct gs_ctx *ctx, const struct gs_board *board) {
    return make_layout(ctx, board, true);
}

struct gs_frame *gs_frame_new(struct gs_ctx *ctx, const struct gs_layout *layout,
                              struct gs_moment moment, int32_t room) {
    return gs_frame_of(ctx, layout, gs_view(ctx, layout->board, moment), room);
}

struct gs_frame *gs_frame_of(struct gs_ctx *ctx, const struct gs_layout *layout,
                             const struct gs_view *view, int32_t room) {
    struct gs_frame *frame = GS_NEW(ctx, struct gs_frame, 1);
    frame->ctx = ctx;
    frame->layout = layout;
    frame->view = view;
    kinds[layout->board->kind]->frame(frame, room);
    add_legend(ctx, layout->board, &frame->width, &frame->height);
    return frame;
}

/* Heads that would take most of the window scroll with the rest. */
static int32_t kept(int32_t fixed, int32_t window) {
    return fixed * 2 <= window ? fixed : 0;
}

/* No scrolling while the focus shows without it, so that a small board stands still. */
static int32_t follow(int32_t start, int32_t length, int32_t fixed, int32_t window, int32_t whole) {
    fixed = kept(fixed, window);
    if (start + length <= window)
        return 0;
    const int32_t slack = GS_MAX(window - fixed - length, 0);
    return GS_MAX(GS_MIN(start - fixed - slack / 2, whole - window), 0);
}

struct gs_scroll gs_frame_follow(const struct gs_frame *frame, int32_t width, int32_t height) {
    const struct gs_rect focus = frame->focus;
    if (!focus.width)
        return (struct gs_scroll){0, 0};
    return (struct gs_scroll){
        follow(focus.x, focus.width, frame->fixed_columns, width, frame->width),
        follow(focus.y, focus.height, frame->fixed_rows, height, frame->height)};
}

static void draw_part(const struct gs_frame *frame, struct gs_canvas *canvas, struct gs_rect clip,
                      int32_t left, int32_t top) {
    if (clip.width <= 0 || clip.height <= 0)
        return;
    struct gs_canvas part = *canvas;
    part.clip = clip;
    part.left = left;
    part.top = top;
    struct gs_ctx *scratch = gs_ctx_child(frame->ctx);
    kinds[frame->layout->board->kind]->draw(scratch, frame, &part);
    gs_ctx_free(scratch);
}

void gs_frame_draw(const struct gs_frame *frame, struct gs_canvas *canvas,
                   struct gs_scroll scroll) {
    const struct gs_rect all = canvas->clip;
    const int32_t columns = scroll.left ? kept(frame->fixed_columns, all.width) : 0;
    const int32_t rows = scroll.top ? kept(frame->fixed_rows, all.height) : 0;
    for (int part = 0; part < 4; part++) {
        const bool right = part & 1, below = part & 2;
        const struct gs_rect clip = {all.x + (right ? columns : 0), all.y + (below ? rows : 0),
                                     right ? all.width - columns : columns,
                                     below ? all.height - rows : rows};
        draw_part(frame, canvas, clip, (right ? scroll.left : 0) - all.x,
                  (below ? scroll.top : 0) - all.y);
    }
    const char *legend = frame->layout->board->legend;
    if (legend && frame->height - 1 - scroll.top >= rows) {
        struct gs_canvas whole = *canvas;
        whole.left = -all.x;
        whole.top = scroll.top - all.y;
        gs_canvas_put(&whole, 0, frame->height - 1, legend, GS_STYLE_FAINT);
    }
}
