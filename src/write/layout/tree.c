/* A forest, drawn top-down where it fits and as an outline where it does not.
 *
 * Each subtree has columns of its own, so branches never meet. While a tree only grows, its nodes
 * keep the columns that they have in the end. */
#include "base/text.h"
#include "write/layout/kind.h"

enum { DEEPEST_INDENT = 24, INDENT = 3 };

struct plan {
    int32_t *widths;  /* by id: the widest text or note that the node ever has */
    int32_t *centres; /* by id, or NULL if nodes come and go */
    int32_t width, level_height;
};

struct shape {
    struct gs_forest forest;
    int32_t *centres; /* by place; NULL in an outline */
};

/* Gives the centre of each node by its place, and the width of all. */
static int32_t *spread(struct gs_ctx *ctx, const struct plan *plan, const struct gs_view *view,
                       const struct gs_forest *forest, int32_t *width) {
    const uint32_t count = view->items.count;
    int32_t *spans = GS_NEW(ctx, int32_t, count), *centres = GS_NEW(ctx, int32_t, count);
    int32_t *lefts = GS_NEW(ctx, int32_t, count); /* within the parent's span, then in all */
    for (uint32_t i = count; i-- > 0;) {
        const uint32_t node = forest->preorder[i], first = forest->first_child[node];
        const int32_t own = plan->widths[view->items.at[node].id] + 2;
        int32_t below = 0, last_centre = 0;
        for (uint32_t child = first; child != GS_NONE; child = forest->next_sibling[child]) {
            lefts[child] = below;
            last_centre = below + centres[child];
            below += spans[child];
        }
        const int32_t wanted = first == GS_NONE ? 0 : (centres[first] + last_centre) / 2;
        const int32_t shift = GS_MAX((own - 1) / 2 - wanted, 0);
        for (uint32_t child = first; child != GS_NONE; child = forest->next_sibling[child])
            lefts[child] += shift;
        centres[node] = wanted + shift;
        spans[node] = GS_MAX(below + shift, centres[node] + own / 2 + 1);
    }
    *width = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t node = forest->preorder[i], parent = forest->parent[node];
        lefts[node] += parent == GS_NONE ? *width : lefts[parent];
        *width += parent == GS_NONE ? spans[node] : 0;
        centres[node] += lefts[node];
    }
    gs_release(ctx, spans);
    gs_release(ctx, lefts);
    return centres;
}

static int32_t drawn_height(const struct plan *plan, const struct gs_forest *forest,
                            uint32_t count) {
    uint32_t deepest = 0;
    for (uint32_t node = 0; node < count; node++)
        deepest = GS_MAX(deepest, forest->depth[node]);
    return ((int32_t)deepest + 1) * plan->level_height - 1;
}

static void plan_tree(struct gs_layout *layout, bool exact) {
    (void)exact;
    struct gs_ctx *ctx = layout->ctx;
    const struct gs_board *board = layout->board;
    struct plan *plan = layout->plan = GS_NEW(ctx, struct plan, 1);
    plan->widths = GS_NEW(ctx, int32_t, board->items.all.count);
    plan->level_height = 2;
    uint32_t fullest = board->opened; /* the last step before anything is removed */
    uint32_t first_removal = GS_NONE;
    for (gs_item_id id = 0; id < board->items.all.count; id++)
        GS_EACH_LOOK(index, board, &board->items.all.at[id]) {
            const struct gs_look *look = &board->looks.at[index];
            const int32_t text = gs_columns(ctx, look->text), note = gs_columns(ctx, look->note);
            plan->widths[id] = GS_MAX(plan->widths[id], GS_MAX(text, note));
            plan->level_height = note ? 3 : plan->level_height;
            fullest = GS_MAX(fullest, look->step);
            if (look->flags & GS_ITEM_GONE)
                first_removal = GS_MIN(first_removal, look->step);
        }
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const uint32_t steps[] = {
        first_removal == GS_NONE || !first_removal ? fullest : first_removal - 1, fullest};
    for (size_t i = first_removal == GS_NONE; i < GS_COUNT(steps); i++) {
        const struct gs_view *view = gs_view(scratch, board, (struct gs_moment){.step = steps[i]});
        const struct gs_forest forest = gs_forest(scratch, view);
        const int32_t *centres = spread(scratch, plan, view, &forest, &plan->width);
        const int32_t height = drawn_height(plan, &forest, view->items.count);
        layout->width = GS_MAX(layout->width, plan->width);
        layout->height = GS_MAX(layout->height, height);
        if (first_removal != GS_NONE)
            continue;
        plan->centres = GS_NEW(ctx, int32_t, board->items.all.count);
        for (uint32_t place = 0; place < view->items.count; place++)
            plan->centres[view->items.at[place].id] = centres[place];
    }
    gs_ctx_free(scratch);
}

/* Past the deepest indent an outline gives the depth as a number. */
static int32_t outline_x(uint32_t depth) {
    enum { NUMBER_WIDTH = 8 };
    return (int32_t)GS_MIN(depth, DEEPEST_INDENT) * INDENT + 1 +
           (depth > DEEPEST_INDENT ? NUMBER_WIDTH : 0);
}

static void frame_outline(struct gs_frame *frame, uint32_t focused) {
    const struct plan *plan = frame->layout->plan;
    struct shape *shape = frame->plan;
    const struct gs_view *view = frame->view;
    shape->centres = NULL;
    frame->width = 0;
    frame->height = (int32_t)view->items.count;
    for (uint32_t y = 0; y < view->items.count; y++) {
        const uint32_t node = shape->forest.preorder[y];
        const int32_t x = outline_x(shape->forest.depth[node]);
        const int32_t own = plan->widths[view->items.at[node].id];
        const int32_t width = *view->items.at[node].look->note ? 2 * own + 2 : own + 1;
        frame->width = GS_MAX(frame->width, x + width);
        if (node == focused)
            frame->focus = (struct gs_rect){x - 1, (int32_t)y, width + 1, 1};
    }
}

static void frame_tree(struct gs_frame *frame, int32_t room) {
    struct gs_ctx *ctx = frame->ctx;
    const struct plan *plan = frame->layout->plan;
    const struct gs_view *view = frame->view;
    struct shape *shape = frame->plan = GS_NEW(ctx, struct shape, 1);
    shape->forest = gs_forest(ctx, view);
    frame->width = plan->width;
    if (!plan->centres)
        shape->centres = spread(ctx, plan, view, &shape->forest, &frame->width);
    const bool marked = view->focus && view->focus->part != GS_PART_LINK;
    const uint32_t focused = marked ? view->item_at[view->focus->item] : GS_NONE;
    if (frame->width > room) {
        frame_outline(frame, focused);
        return;
    }
    if (plan->centres) {
        shape->centres = GS_NEW(ctx, int32_t, view->items.count);
        for (uint32_t place = 0; place < view->items.count; place++)
            shape->centres[place] = plan->centres[view->items.at[place].id];
    }
    frame->height = drawn_height(plan, &shape->forest, view->items.count);
    if (marked) {
        const int32_t levels = shape->forest.first_child[focused] == GS_NONE ? 1 : 2;
        frame->focus = (struct gs_rect){shape->centres[focused],
                                        (int32_t)shape->forest.depth[focused] * plan->level_height,
                                        1, levels * plan->level_height - 1};
    }
}

static void draw_branches(const struct shape *shape, struct gs_canvas *canvas, uint32_t node,
                          int32_t y) {
    /* By which of up, down, left and right a cell joins. */
    static const char *const joints[16] = {" ", "│", "│", "│", "─", "┘", "┐", "┤",
                                           "─", "└", "┌", "├", "─", "┴", "┬", "┼"};
    const struct gs_forest *forest = &shape->forest;
    const int32_t own = shape->centres[node];
    uint32_t child = forest->first_child[node], last = child;
    while (forest->next_sibling[last] != GS_NONE)
        last = forest->next_sibling[last];
    const int32_t left = GS_MIN(own, shape->centres[child]);
    const int32_t right = GS_MAX(own, shape->centres[last]);
    for (int32_t x = left; x <= right; x++) {
        const bool down = child != GS_NONE && shape->centres[child] == x;
        gs_canvas_put(canvas, x, y,
                      joints[(x == own) | down << 1 | (x > left) << 2 | (x < right) << 3],
                      GS_STYLE_LINE);
        child = down ? forest->next_sibling[child] : child;
    }
}

static void draw_node(const struct gs_frame *frame, struct gs_canvas *canvas, uint32_t node,
                      int32_t y) {
    const struct plan *plan = frame->layout->plan;
    const struct shape *shape = frame->plan;
    const struct gs_shown *shown = &frame->view->items.at[node];
    const char *text = shown->look->text, *note = shown->look->note;
    const int32_t centre = shape->centres[node];
    const bool parent = shape->forest.first_child[node] != GS_NONE;
    gs_put_marked(canvas, centre - (gs_columns(frame->ctx, text) - 1) / 2, y, text, shown->role,
                  gs_style_of(shown, parent ? GS_STYLE_HEAD : GS_STYLE_PLAIN));
    if (*note)
        gs_canvas_put(canvas, centre - (gs_columns(frame->ctx, note) - 1) / 2, y + 1, note,
                      gs_style_of(shown, GS_STYLE_PLAIN));
    else if (parent && plan->level_height > 2)
        gs_canvas_put(canvas, centre, y + 1, "│", GS_STYLE_LINE);
    if (parent)
        draw_branches(shape, canvas, node, y + plan->level_height - 1);
}

static void draw_outline_row(struct gs_ctx *scratch, const struct gs_frame *frame,
                             struct gs_canvas *canvas, int32_t y) {
    const struct shape *shape = frame->plan;
    const struct gs_forest *forest = &shape->forest;
    const uint32_t node = forest->preorder[y], depth = forest->depth[node];
    if (depth > DEEPEST_INDENT)
        gs_canvas_put(canvas, DEEPEST_INDENT * INDENT - 2, y, gs_format(scratch, "(%u)", depth),
                      GS_STYLE_FAINT);
    for (uint32_t above = node; depth <= DEEPEST_INDENT && forest->depth[above] > 0;
         above = forest->parent[above]) {
        const bool more = forest->next_sibling[above] != GS_NONE;
        const char *branch = above == node ? (more ? "├─" : "└─") : (more ? "│" : "");
        gs_canvas_put(canvas, outline_x(forest->depth[above] - 1), y, branch, GS_STYLE_LINE);
    }
    const struct gs_shown *shown = &frame->view->items.at[node];
    const int32_t end = gs_put_marked(canvas, outline_x(depth), y, shown->look->text, shown->role,
                                      gs_style_of(shown, GS_STYLE_PLAIN));
    gs_canvas_put(canvas, end + 2, y, shown->look->note, gs_style_of(shown, GS_STYLE_FAINT));
}

static void draw_tree(struct gs_ctx *scratch, const struct gs_frame *frame,
                      struct gs_canvas *canvas) {
    const struct plan *plan = frame->layout->plan;
    const struct shape *shape = frame->plan;
    const struct gs_rect window = gs_canvas_window(canvas);
    const int32_t count = (int32_t)frame->view->items.count, end = window.y + window.height;
    if (!shape->centres) {
        for (int32_t y = GS_MAX(window.y, 0); y < GS_MIN(end, count); y++)
            draw_outline_row(scratch, frame, canvas, y);
        return;
    }
    for (int32_t node = 0; node < count; node++) {
        const int32_t y = (int32_t)shape->forest.depth[node] * plan->level_height;
        if (y < end && y + plan->level_height > window.y)
            draw_node(frame, canvas, (uint32_t)node, y);
    }
}

const struct gs_layout_ops gs_tree_layout = {plan_tree, frame_tree, draw_tree};
