/* A graph as a state diagram: rounded boxes, double for final states, with an arrow before a start
 * state. An arc that the drawing has no path for is listed under it. */
#include "base/i18n.h"
#include "base/text.h"
#include "write/layout/drawing.h"
#include "write/layout/kind.h"

struct plan {
    struct gs_cell_drawing drawing; /* box i is item i */
    struct gs_names pairs;          /* the ends of route i */
};

struct scene {
    gs_edges edges;
    uint32_t *edge_of_route, *loop_of_box; /* places in EDGES, or GS_NONE */
    gs_ids listed;
};

static const char *next_line(struct gs_ctx *ctx, const char **text) {
    const size_t length = strcspn(*text, "\n");
    const char *line = gs_strndup(ctx, *text, length);
    *text += length + ((*text)[length] == '\n');
    return line;
}

static struct gs_box measure_box(struct gs_ctx *ctx, const struct gs_board *board, gs_item_id id) {
    struct gs_box box = {.text_width = 1, .text_height = 1, .loop_width = -1};
    GS_EACH_LOOK(index, board, &board->items.all.at[id]) {
        const struct gs_look *look = &board->looks.at[index];
        int32_t width = gs_columns(ctx, look->text), height = 1;
        for (const char *note = look->note; *note; height++) {
            const int32_t line = gs_columns(ctx, next_line(ctx, &note));
            width = GS_MAX(width, line);
        }
        box.text_width = GS_MAX(box.text_width, width);
        box.text_height = GS_MAX(box.text_height, height);
        box.start |= (look->flags & GS_ITEM_START) != 0;
        box.final |= (look->flags & GS_ITEM_FINAL) != 0;
    }
    return box;
}

/* Enough for the merged label of all the links that ever join two nodes. */
static void widen_label(struct gs_ctx *ctx, const struct gs_board *board, gs_item_id link,
                        int32_t *label_width) {
    int32_t widest = 0;
    GS_EACH_LOOK(index, board, &board->links.all.at[link]) {
        const char *text = board->looks.at[index].text;
        const int32_t width = gs_columns(ctx, gs_label_in_list(ctx, text, *label_width < 0));
        widest = GS_MAX(widest, width);
    }
    *label_width = GS_MAX(*label_width, 0) + widest;
}

static void gather_arcs(struct gs_ctx *ctx, const struct gs_board *board, struct plan *plan) {
    struct gs_cell_drawing *drawing = &plan->drawing;
    for (gs_item_id link = 0; link < board->links.all.count; link++) {
        const uint32_t ends[] = {board->links.all.at[link].from, board->links.all.at[link].to};
        if (ends[0] >= drawing->boxes.count || ends[1] >= drawing->boxes.count)
            continue;
        if (ends[0] == ends[1]) {
            widen_label(ctx, board, link, &drawing->boxes.at[ends[0]].loop_width);
            continue;
        }
        const uint32_t route = gs_names_add_bytes(ctx, &plan->pairs, ends, sizeof ends);
        if (route == drawing->routes.count)
            GS_PUSH(ctx, &drawing->routes,
                    (struct gs_cell_route){.from = ends[0], .to = ends[1], .label_width = -1});
        widen_label(ctx, board, link, &drawing->routes.at[route].label_width);
    }
}

static const char *listed_text(struct gs_ctx *ctx, const struct gs_view *view,
                               const struct gs_edge *edge) {
    return gs_format(ctx, "%s ─%s→ %s", view->items.at[edge->from].look->text, edge->label,
                     view->items.at[edge->to].look->text);
}

static const char *list_heading(struct gs_ctx *ctx) {
    return _("More arcs, not drawn:");
}

static void plan_diagram(struct gs_layout *layout, bool exact) {
    (void)exact;
    struct gs_ctx *ctx = layout->ctx;
    const struct gs_board *board = layout->board;
    struct plan *plan = layout->plan = GS_NEW(ctx, struct plan, 1);
    struct gs_cell_drawing *drawing = &plan->drawing;
    for (gs_item_id id = 0; id < board->items.all.count; id++)
        GS_PUSH(ctx, &drawing->boxes, measure_box(ctx, board, id));
    gather_arcs(ctx, board, plan);
    int32_t listed = 0;
    for (uint32_t i = 0; i < drawing->boxes.count; i++)
        if (drawing->boxes.at[i].loop_width > GS_LONGEST_DRAWN_LABEL) {
            drawing->boxes.at[i].loop_width = -1;
            listed++;
        }
    gs_drawing_make(ctx, drawing);
    for (uint32_t i = 0; i < drawing->routes.count; i++)
        listed += !drawing->routes.at[i].path.count;
    const int32_t list_width = listed ? GS_LONGEST_DRAWN_LABEL : 0;
    layout->width = GS_MAX(drawing->width, list_width);
    layout->height = drawing->height + listed + (listed > 0);
}

static struct gs_rect around_box(const struct gs_box *box) {
    const struct gs_rect rect = box->rect;
    const int32_t loop = box->loop_width >= 0;
    return (struct gs_rect){rect.x, rect.y - loop, rect.width, rect.height + loop};
}

static void frame_diagram(struct gs_frame *frame, int32_t room) {
    (void)room;
    struct gs_ctx *ctx = frame->ctx;
    const struct plan *plan = frame->layout->plan;
    const struct gs_cell_drawing *drawing = &plan->drawing;
    const struct gs_view *view = frame->view;
    struct scene *scene = frame->plan = GS_NEW(ctx, struct scene, 1);
    scene->edges = gs_merged_edges(ctx, view);
    scene->edge_of_route = gs_ids_none(ctx, drawing->routes.count);
    scene->loop_of_box = gs_ids_none(ctx, drawing->boxes.count);
    frame->width = drawing->width;
    for (uint32_t i = 0; i < scene->edges.count; i++) {
        const struct gs_edge *edge = &scene->edges.at[i];
        const uint32_t ends[] = {view->items.at[edge->from].id, view->items.at[edge->to].id};
        const uint32_t route = gs_names_find_bytes(&plan->pairs, ends, sizeof ends);
        if (route != GS_NONE && drawing->routes.at[route].path.count) {
            scene->edge_of_route[route] = i;
        } else if (route == GS_NONE && drawing->boxes.at[ends[0]].loop_width >= 0) {
            scene->loop_of_box[ends[0]] = i;
        } else {
            GS_PUSH(ctx, &scene->listed, i);
            const int32_t own = gs_columns(ctx, listed_text(ctx, view, edge)) + 2;
            const int32_t heading = gs_columns(ctx, list_heading(ctx));
            frame->width = GS_MAX(frame->width, GS_MAX(own, heading));
        }
    }
    frame->height = drawing->height + (int32_t)scene->listed.count + (scene->listed.count > 0);
    const struct gs_mark *focus = view->focus;
    if (!focus)
        return;
    const gs_item_id node =
        focus->part == GS_PART_LINK ? view->board->links.all.at[focus->item].to : focus->item;
    if (node < drawing->boxes.count)
        frame->focus = around_box(&drawing->boxes.at[node]);
}

static bool shows(const struct gs_canvas *canvas, struct gs_rect rect) {
    const struct gs_rect window = gs_canvas_window(canvas);
    return rect.x < window.x + window.width && rect.x + rect.width > window.x - 2 &&
           rect.y < window.y + window.height && rect.y + rect.height > window.y;
}

static void draw_box(struct gs_ctx *ctx, struct gs_canvas *canvas, const struct gs_box *box,
                     const struct gs_shown *node) {
    static const char *const borders[2][3][3] = {
        {{"╭", "─", "╮"}, {"│", " ", "│"}, {"╰", "─", "╯"}},
        {{"╔", "═", "╗"}, {"║", " ", "║"}, {"╚", "═", "╝"}},
    };
    const struct gs_rect rect = box->rect;
    const uint8_t flags = node->look->flags;
    const enum gs_style style = gs_style_of(node, GS_STYLE_PLAIN);
    for (int32_t y = 0; y < rect.height; y++)
        for (int32_t x = 0; x < rect.width; x++)
            gs_canvas_put(canvas, rect.x + x, rect.y + y,
                          borders[!!(flags & GS_ITEM_FINAL)][(y > 0) + (y == rect.height - 1)]
                                 [(x > 0) + (x == rect.width - 1)],
                          style);
    gs_put_marked(canvas, rect.x + (rect.width - gs_columns(ctx, node->look->text)) / 2, rect.y + 1,
                  node->look->text, node->role, gs_style_of(node, GS_STYLE_HEAD));
    int32_t y = rect.y + 2;
    for (const char *note = node->look->note; *note; y++)
        gs_canvas_put(canvas, rect.x + 2, y, next_line(ctx, &note), style);
    if (flags & GS_ITEM_START)
        gs_canvas_put(canvas, rect.x - 2, rect.y + 1, "─▶", style);
    if (flags & GS_ITEM_STRUCK)
        gs_canvas_put(canvas, rect.x, rect.y, "✗", style);
}

static enum gs_style line_style(const struct gs_edge *edge) {
    return edge->role ? (enum gs_style)edge->role : GS_STYLE_LINE;
}

static void draw_label(struct gs_canvas *canvas, struct gs_cell_point at, int32_t room,
                       const struct gs_edge *edge) {
    const int32_t spare = (room - 1) / 2 - (gs_columns(canvas->ctx, edge->label) - 1) / 2;
    if (*edge->label)
        gs_put_marked(canvas, at.x + spare, at.y, edge->label, edge->role, GS_STYLE_PLAIN);
}

static bool is_double(const struct gs_view *view, uint32_t place) {
    return view->items.at[place].look->flags & GS_ITEM_FINAL;
}

static void draw_loop(struct gs_canvas *canvas, const struct gs_view *view,
                      const struct gs_box *box, const struct gs_edge *edge) {
    const int32_t left = gs_loop_x(box), right = left + box->loop_width + 1, y = box->rect.y;
    const enum gs_style style = line_style(edge);
    for (int32_t x = left; x <= right; x++)
        gs_canvas_put(canvas, x, y - 1, x == left ? "╭" : x == right ? "╮" : "─", style);
    gs_canvas_put(canvas, left, y, is_double(view, edge->from) ? "╧" : "┴", style);
    gs_canvas_put(canvas, right, y, "▼", style);
    draw_label(canvas, (struct gs_cell_point){left + 1, y - 1}, box->loop_width, edge);
}

/* East, south, west or north, as 0 to 3. */
static int heading_of(struct gs_cell_point from, struct gs_cell_point to) {
    return to.x > from.x ? 0 : to.y > from.y ? 1 : to.x < from.x ? 2 : 3;
}

static void draw_route(struct gs_canvas *canvas, const struct gs_frame *frame,
                       const struct gs_cell_route *route, const struct gs_edge *edge) {
    static const char *const joints[2][4] = {{"├", "┬", "┤", "┴"}, {"╟", "╤", "╢", "╧"}};
    static const char *const heads[] = {"▶", "▼", "◀", "▲"};
    static const char *const turns[4][4] = {
        {"─", "╮", "─", "╯"}, {"╰", "│", "╯", "│"}, {"─", "╭", "─", "╰"}, {"╭", "│", "╮", "│"}};
    const struct scene *scene = frame->plan;
    const struct gs_path_cell *path = route->path.at;
    for (uint32_t i = 0; i < route->path.count; i++) {
        const bool last = i + 1 == route->path.count;
        const int in = i ? heading_of(path[i - 1].at, path[i].at) : 0;
        const int out = last ? 0 : heading_of(path[i].at, path[i + 1].at);
        const bool crossed =
            path[i].crosses != GS_NONE && scene->edge_of_route[path[i].crosses] != GS_NONE;
        const char *glyph = i == 0    ? joints[is_double(frame->view, edge->from)][out]
                            : last    ? heads[in]
                            : crossed ? "┼"
                                      : turns[in][out];
        gs_canvas_put(canvas, path[i].at.x, path[i].at.y, glyph, line_style(edge));
    }
    draw_label(canvas, route->label, route->label_width, edge);
}

static void draw_diagram(struct gs_ctx *scratch, const struct gs_frame *frame,
                         struct gs_canvas *canvas) {
    const struct gs_cell_drawing *drawing = &((const struct plan *)frame->layout->plan)->drawing;
    const struct scene *scene = frame->plan;
    const struct gs_view *view = frame->view;
    for (uint32_t i = 0; i < view->items.count; i++) {
        const gs_item_id id = view->items.at[i].id;
        const struct gs_box *box = &drawing->boxes.at[id];
        if (!shows(canvas, around_box(box)) && !box->start)
            continue;
        draw_box(scratch, canvas, box, &view->items.at[i]);
        if (scene->loop_of_box[id] != GS_NONE)
            draw_loop(canvas, view, box, &scene->edges.at[scene->loop_of_box[id]]);
    }
    for (int marked = 0; marked <= 1; marked++)
        for (uint32_t i = 0; i < drawing->routes.count; i++) {
            const uint32_t edge = scene->edge_of_route[i];
            if (edge != GS_NONE && (scene->edges.at[edge].role != GS_ROLE_NONE) == marked)
                draw_route(canvas, frame, &drawing->routes.at[i], &scene->edges.at[edge]);
        }
    if (scene->listed.count)
        gs_canvas_put(canvas, 0, drawing->height, list_heading(scratch), GS_STYLE_FAINT);
    for (uint32_t i = 0; i < scene->listed.count; i++) {
        const struct gs_edge *edge = &scene->edges.at[scene->listed.at[i]];
        const int32_t y = drawing->height + 1 + (int32_t)i;
        if (shows(canvas, (struct gs_rect){0, y, frame->width, 1}))
            gs_put_marked(canvas, 1, y, listed_text(scratch, view, edge), edge->role,
                          GS_STYLE_PLAIN);
    }
}

const struct gs_layout_ops gs_diagram_layout = {plan_diagram, frame_diagram, draw_diagram};
