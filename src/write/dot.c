/* DOT: graphs and trees for Graphviz to lay out, and drawings whose places are fixed. */
#include <math.h>

#include "base/text.h"
#include "write/picture.h"

/* Graphviz reads no longer string in one piece. */
enum { LONGEST_STRING = 4000 };

static void put_escaped(struct gs_out *out, const char *visible) {
    for (size_t length = 0; *visible; visible++, length++) {
        if (length > LONGEST_STRING / 5 && (*visible & 0xC0) != 0x80) {
            gs_put(out, "\" + \"");
            length = 0;
        }
        if (*visible == '"' || *visible == '\\')
            gs_put_char(out, '\\');
        gs_put_char(out, *visible);
        gs_put(out, *visible == '&' ? "amp;" : "");
    }
}

static void put_label(struct gs_out *out, gs_strings lines, bool flush_left) {
    gs_put(out, "label=\"");
    for (uint32_t i = 0; i < lines.count; i++) {
        put_escaped(out, lines.at[i]);
        gs_put(out, flush_left ? "\\l" : i + 1 < lines.count ? "\\n" : "");
        if (i % 4 == 3 && i + 1 < lines.count)
            gs_put(out, "\"\n        + \"");
    }
    gs_put_char(out, '"');
}

static void put_pen(struct gs_out *out, enum gs_role role, bool filled) {
    const struct gs_pen *pen = &gs_pens[role];
    if (!role)
        return;
    gs_putf(out, ", color=\"#%s\", fontcolor=\"#%s\", penwidth=%d, style=\"%s%s\"", pen->ink,
            pen->ink, pen->weight, pen->dashed ? "dashed" : "solid", filled ? ",filled" : "");
    if (filled)
        gs_putf(out, ", fillcolor=\"#%s\"", pen->wash);
}

static const char *node_shape(const struct gs_view *view, const struct gs_shown *node, bool boxes) {
    const unsigned flags = node->look->flags;
    if (view->board->kind == GS_BOARD_TREE)
        return flags & GS_ITEM_TERMINAL ? "box, style=rounded" : node->role ? "box" : "plaintext";
    if (boxes)
        return flags & GS_ITEM_FINAL ? "box, peripheries=2" : "box";
    if (gs_utf8_count(node->look->text) > 4)
        return flags & GS_ITEM_FINAL ? "ellipse, peripheries=2" : "ellipse";
    return flags & GS_ITEM_FINAL ? "doublecircle" : "circle";
}

/* Its nodes are numbered from FIRST by their places. */
static void put_figure(struct gs_out *out, const struct gs_view *view, uint32_t first) {
    struct gs_ctx *ctx = out->ctx;
    const bool tree = view->board->kind == GS_BOARD_TREE;
    const bool boxes = !tree && gs_nodes_are_boxes(view->board);
    if (tree)
        gs_put(out, "    node [width=0.3, height=0.3, margin=\"0.08,0.03\", ordering=out];\n");
    for (uint32_t i = 0; i < view->items.count; i++) {
        const struct gs_shown *node = &view->items.at[i];
        uint32_t heads;
        gs_putf(out, "    n%u [", first + i);
        put_label(out, gs_node_lines(ctx, node->look, &heads), boxes);
        gs_putf(out, ", shape=%s", node_shape(view, node, boxes));
        put_pen(out, node->role, true);
        gs_put(out, node->look->flags & GS_ITEM_STRUCK ? ", fontcolor=gray50, style=dotted" : "");
        gs_put(out, "];\n");
        if (node->look->flags & GS_ITEM_START)
            gs_putf(
                out,
                "    start%u [label=\"\", shape=none, width=0, height=0];\n    start%u -> n%u;\n",
                first + i, first + i, first + i);
    }
    for (uint32_t i = 0; tree && i < view->items.count; i++) {
        const uint32_t parent = gs_row_place(view, view->items.at[i].look->parent);
        if (parent != GS_NONE)
            gs_putf(out, "    n%u -> n%u [dir=none];\n", first + parent, first + i);
    }
    const gs_edges edges = gs_figure_edges(ctx, view);
    for (uint32_t i = 0; i < edges.count; i++) {
        gs_putf(out, "    n%u -> n%u [", first + edges.at[i].from, first + edges.at[i].to);
        put_label(out, gs_label_lines(ctx, edges.at[i].label), false);
        put_pen(out, edges.at[i].role, false);
        gs_put(out, "];\n");
    }
}

void gs_write_dot(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    struct gs_ctx *ctx = out->ctx;
    const gs_views views = gs_picture_views(ctx, report, options, gs_is_figure);
    if (!views.count || !gs_is_figure(views.at[0]->board)) {
        const struct gs_drawing drawing = gs_draw_report(ctx, report, views, false);
        gs_put_fixed_dot(out, &drawing, 0);
        return;
    }
    gs_put(out, views.at[0]->board->kind == GS_BOARD_TREE ? "digraph {\n    ranksep=0.3;\n"
                                                          : "digraph {\n    rankdir=LR;\n");
    for (uint32_t i = 0, first = 0; i < views.count; first += views.at[i++]->items.count) {
        if (views.count > 1) {
            gs_putf(out, "  subgraph cluster%u {\n    color=none; ", i);
            put_label(out, gs_visible_lines(ctx, views.at[i]->board->title), false);
            gs_put(out, ";\n");
        }
        put_figure(out, views.at[i], first);
        gs_put(out, views.count > 1 ? "  }\n" : "");
    }
    gs_put(out, "}\n");
}

static gs_points outline_of_box(struct gs_ctx *ctx, const struct gs_shape *box) {
    static const struct gs_point corners[] = {{1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
    struct gs_point at[GS_COUNT(corners)];
    for (size_t i = 0; i < GS_COUNT(corners); i++)
        at[i] = (struct gs_point){box->centre.x + corners[i].x * box->size.x / 2,
                                  box->centre.y + corners[i].y * box->size.y / 2};
    const double rounding = fmin(box->rounding, fmin(box->size.x, box->size.y) / 2);
    gs_points curve = {0};
    GS_PUSH(ctx, &curve, gs_towards(at[3], at[0], rounding));
    for (size_t i = 0; i < GS_COUNT(corners); i++) {
        gs_curve_line(ctx, &curve, gs_towards(at[i], at[(i + 3) % 4], rounding));
        gs_curve_corner(ctx, &curve, at[i], gs_towards(at[i], at[(i + 1) % 4], rounding));
    }
    return curve;
}

/* In Graphviz, y grows upward. */
static void put_place(struct gs_out *out, const struct gs_drawing *drawing, struct gs_point point,
                      const char *separator) {
    gs_put_point(out, (struct gs_point){point.x, drawing->size.y - point.y}, separator);
}

/* In the language of xdot, where a string follows its length and a dash. */
static void put_shape(struct gs_out *out, const struct gs_drawing *drawing,
                      const struct gs_shape *shape) {
    const struct gs_pen *pen = &gs_pens[shape->faint ? GS_ROLE_NONE : shape->role];
    const bool head = shape->kind == GS_SHAPE_ARROWHEAD;
    gs_putf(out, "    + \"S 15 -setlinewidth(%d) S %s c 7 -#%s C 7 -#%s ", head ? 1 : pen->weight,
            pen->dashed && !head ? "6 -dashed" : "5 -solid", gs_shape_ink(shape),
            head ? gs_shape_ink(shape) : gs_pens[shape->role].wash);
    if (shape->kind == GS_SHAPE_ELLIPSE) {
        gs_put(out, "E ");
        put_place(out, drawing, shape->centre, " ");
        gs_put_char(out, ' ');
        gs_put_point(out, (struct gs_point){shape->size.x / 2, shape->size.y / 2}, " ");
    } else {
        const bool box = shape->kind == GS_SHAPE_BOX;
        const gs_points points = box ? outline_of_box(out->ctx, shape) : shape->points;
        gs_putf(out, "%c %u", head ? 'P' : box ? 'b' : 'B', points.count);
        for (uint32_t i = 0; i < points.count; i++) {
            gs_put(out, i % 100 == 99 ? "\" + \" " : " ");
            put_place(out, drawing, points.at[i], " ");
        }
    }
    gs_put(out, " \"\n");
}

void gs_put_fixed_dot(struct gs_out *out, const struct gs_drawing *drawing, uint32_t dpi) {
    gs_put(out, "digraph {\n  layout=nop2; notranslate=true; pad=\"0.05\";\n");
    if (dpi)
        gs_putf(out, "  dpi=%u;\n", dpi);
    gs_putf(out,
            "  node [shape=plain, fontname=\"DejaVu Sans Mono,Menlo,monospace\", fontsize=%d];\n",
            GS_FONT_SIZE);
    gs_put(out, "  low [label=\"\", pos=\"0,0\"];\n  high [label=\"\", pos=\"");
    gs_put_point(out, drawing->size, ",");
    gs_put(out, "\"];\n  _background=\"\"\n");
    for (uint32_t i = 0; i < drawing->shapes.count; i++)
        if (drawing->shapes.at[i].kind != GS_SHAPE_TEXT)
            put_shape(out, drawing, &drawing->shapes.at[i]);
    gs_put(out, "  ;\n");
    for (uint32_t i = 0; i < drawing->shapes.count; i++) {
        const struct gs_shape *shape = &drawing->shapes.at[i];
        if (shape->kind != GS_SHAPE_TEXT)
            continue;
        gs_putf(out, "  t%u [label=\"", i);
        put_escaped(out, shape->text);
        gs_putf(out, "\", fontcolor=\"#%s\", %spos=\"", gs_shape_ink(shape),
                shape->bold ? "fontname=\"DejaVu Sans Mono,Menlo,monospace Bold\", " : "");
        put_place(out, drawing, shape->centre, ",");
        gs_put(out, "\"];\n");
    }
    gs_put(out, "}\n");
}
