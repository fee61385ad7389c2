#include "write/figure.h"

#define RING_GAP 4.0
#define BOX_ROUNDING 5.0

static void draw_node_text(struct gs_drawing *drawing, const struct gs_shown *node,
                           struct gs_point centre, bool flush_left) {
    uint32_t heads;
    const gs_strings lines = gs_node_lines(drawing->ctx, node->look, &heads);
    const struct gs_point size = gs_lines_size(drawing->ctx, lines);
    for (uint32_t i = 0; i < lines.count; i++) {
        const double y = centre.y - size.y / 2 + (i + 0.5) * GS_LINE_HEIGHT;
        struct gs_shape *text =
            gs_draw_text(drawing, (struct gs_point){centre.x, y}, lines.at[i], node->role);
        if (flush_left)
            text->centre.x -= (size.x - text->size.x) / 2;
        text->bold = i == 0 && (node->role || (flush_left && lines.count > 1));
        text->faint = node->look->flags & GS_ITEM_STRUCK || (i >= heads && !flush_left);
    }
    if (node->look->flags & GS_ITEM_STRUCK)
        gs_draw_line(drawing, (struct gs_point){centre.x - size.x / 2 - 3, centre.y + size.y / 3},
                     (struct gs_point){centre.x + size.x / 2 + 3, centre.y - size.y / 3},
                     node->role);
}

static void draw_state(struct gs_drawing *drawing, const struct gs_placement *placement,
                       const struct gs_shown *node) {
    const struct gs_spot *spot = &placement->nodes[node->id];
    struct gs_shape outline = {.kind = placement->boxes ? GS_SHAPE_BOX : GS_SHAPE_ELLIPSE,
                               .role = node->role,
                               .centre = spot->centre,
                               .size = spot->size,
                               .rounding = BOX_ROUNDING};
    gs_draw(drawing, outline);
    if (node->look->flags & GS_ITEM_FINAL) {
        outline.size = (struct gs_point){spot->size.x - 2 * RING_GAP, spot->size.y - 2 * RING_GAP};
        outline.faint = node->role != GS_ROLE_NONE;
        gs_draw(drawing, outline);
    }
    draw_node_text(drawing, node, spot->centre, placement->boxes);
}

static void draw_route(struct gs_drawing *drawing, const struct gs_route *route, const char *label,
                       enum gs_role role) {
    struct gs_shape curve = {.kind = GS_SHAPE_CURVE, .role = role};
    for (uint32_t i = 0; i < route->curve.count; i++)
        GS_PUSH(drawing->ctx, &curve.points, route->curve.at[i]);
    gs_draw(drawing, curve);
    const struct gs_point end = GS_LAST(&route->curve);
    uint32_t before = route->curve.count - 2;
    while (before > 0 && gs_distance(route->curve.at[before], end) < 0.5)
        before--;
    gs_draw_arrowhead(drawing, end, gs_towards(end, route->curve.at[before], -GS_ARROW_LENGTH),
                      role);
    const gs_strings lines = gs_label_lines(drawing->ctx, label);
    for (uint32_t i = 0; i < lines.count; i++) {
        const double y = route->label.centre.y + (i + 0.5 - lines.count / 2.0) * GS_LINE_HEIGHT;
        gs_draw_text(drawing, (struct gs_point){route->label.centre.x, y}, lines.at[i], role);
    }
}

static void draw_graph(struct gs_drawing *drawing, const struct gs_placement *placement,
                       const struct gs_view *view) {
    const gs_edges edges = gs_figure_edges(drawing->ctx, view);
    for (uint32_t i = 0; i < view->items.count; i++) {
        const struct gs_shown *node = &view->items.at[i];
        draw_state(drawing, placement, node);
        if (node->look->flags & GS_ITEM_START)
            draw_route(drawing, gs_route_between(placement, GS_NONE, node->id), "", GS_ROLE_NONE);
    }
    for (uint32_t i = 0; i < edges.count; i++) {
        const struct gs_edge *edge = &edges.at[i];
        draw_route(
            drawing,
            gs_route_between(placement, view->items.at[edge->from].id, view->items.at[edge->to].id),
            edge->label, edge->role);
    }
}

static void draw_tree(struct gs_drawing *drawing, const struct gs_placement *placement,
                      const struct gs_view *view) {
    for (uint32_t i = 0; i < view->items.count; i++) {
        const struct gs_shown *node = &view->items.at[i];
        const struct gs_spot *spot = &placement->nodes[node->id];
        if (gs_row_place(view, node->look->parent) != GS_NONE) {
            const struct gs_spot *parent = &placement->nodes[node->look->parent];
            gs_draw_line(
                drawing, (struct gs_point){parent->centre.x, parent->centre.y + parent->size.y / 2},
                (struct gs_point){spot->centre.x, spot->centre.y - spot->size.y / 2}, GS_ROLE_NONE);
        }
        const bool terminal = node->look->flags & GS_ITEM_TERMINAL;
        if (node->role || terminal)
            gs_draw(drawing, (struct gs_shape){.kind = GS_SHAPE_BOX,
                                               .role = node->role,
                                               .faint = !node->role,
                                               .centre = spot->centre,
                                               .size = spot->size,
                                               .rounding = terminal ? 12 : 2});
        draw_node_text(drawing, node, spot->centre, false);
    }
}

struct gs_drawing gs_draw_figure(struct gs_ctx *ctx, const struct gs_placement *placement,
                                 const struct gs_view *view) {
    struct gs_drawing drawing = {.ctx = ctx, .size = placement->size};
    (view->board->kind == GS_BOARD_TREE ? draw_tree : draw_graph)(&drawing, placement, view);
    return drawing;
}
