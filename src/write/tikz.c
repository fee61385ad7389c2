/* Graphs with TikZ's automata library and trees with forest, as one would type them. */
#include <ctype.h>
#include <math.h>

#include "base/text.h"
#include "write/picture.h"
#include "write/rails.h"
#include "write/tex.h"

#define CENTIMETRES (GS_TEX_SCALE / 28.45)
#define DEGREES (180 / 3.14159265358979)
/* How far, in pixels, a plain bend may stray from the curve that was laid out. */
#define TOLERANCE 7.0
/* And how far if it meets nothing on its way. */
#define WIDE_TOLERANCE 22.0
#define CLEARANCE 6.0
/* TikZ puts the control points of a bend at this share of the distance between its ends. */
#define BEND_REACH 0.3915
#define LONGEST_SIDE 12000.0

enum { SAMPLES = 24, STEEPEST_BEND = 70, BEND_STEP = 5, MOST_NODES = 600, LONGEST_NAME = 12 };

struct picture {
    struct gs_ctx *ctx;
    struct gs_out *out;
    const struct gs_placement *placement;
    const struct gs_view *view;
    const char **names; /* by item id */
    struct gs_point origin;
};

bool gs_fits_tex(const struct gs_placement *placement) {
    return fmax(placement->size.x, placement->size.y) <= LONGEST_SIDE &&
           placement->view->items.count <= MOST_NODES && placement->routes.count <= 2 * MOST_NODES;
}

static void put_lines(struct gs_out *out, gs_strings lines, bool struck) {
    gs_put(out, struck ? "{\\gsstruck{" : "{");
    for (uint32_t i = 0; i < lines.count; i++) {
        gs_put(out, i ? "\\\\" : "");
        gs_put_tex(out, *lines.at[i] || lines.count == 1 ? lines.at[i] : " ");
        gs_put(out, struck && i == 0 ? "}" : "");
    }
    gs_put_char(out, '}');
}

static void put_pen(struct gs_out *out, enum gs_role role, bool filled) {
    const struct gs_pen *pen = &gs_pens[role];
    if (role)
        gs_putf(out, ", draw=gs%s, %s%s", pen->name, pen->weight > 2 ? "very thick" : "thick",
                pen->dashed ? ", densely dashed" : "");
    if (role && filled)
        gs_putf(out, ", fill=gs%swash", pen->name);
}

static void put_place(const struct picture *picture, struct gs_point point) {
    gs_put_char(picture->out, '(');
    gs_put_point(picture->out,
                 (struct gs_point){(point.x - picture->origin.x) * CENTIMETRES,
                                   (picture->origin.y - point.y) * CENTIMETRES},
                 ",");
    gs_put_char(picture->out, ')');
}

/* States keep their own names where TikZ allows that for all of them. */
static const char **name_nodes(struct gs_ctx *ctx, const struct gs_view *view) {
    const char **names = GS_NEW(ctx, const char *, view->board->items.all.count);
    struct gs_names seen = {0};
    bool plain = true;
    for (uint32_t i = 0; i < view->items.count && plain; i++) {
        const char *text = view->items.at[i].look->text;
        plain = *text && strlen(text) <= LONGEST_NAME && gs_names_add(ctx, &seen, text) == i;
        for (; *text; text++)
            plain &= (unsigned char)*text < 0x80 && isalnum((unsigned char)*text);
    }
    for (uint32_t i = 0; i < view->items.count; i++)
        names[view->items.at[i].id] =
            plain ? view->items.at[i].look->text : gs_format(ctx, "n%u", i);
    return names;
}

static void put_state(const struct picture *picture, const struct gs_shown *node) {
    struct gs_out *out = picture->out;
    const struct gs_spot *spot = &picture->placement->nodes[node->id];
    uint32_t heads;
    const gs_strings lines = gs_node_lines(picture->ctx, node->look, &heads);
    gs_putf(out, "  \\node[state%s%s", node->look->flags & GS_ITEM_START ? ", initial" : "",
            node->look->flags & GS_ITEM_FINAL ? ", accepting" : "");
    if (!picture->placement->boxes && spot->size.x > spot->size.y)
        gs_put(out, ", ellipse, inner xsep=0pt");
    put_pen(out, node->role, true);
    gs_putf(out, "] (%s) at ", picture->names[node->id]);
    put_place(picture, spot->centre);
    gs_put_char(out, ' ');
    put_lines(out, lines, node->look->flags & GS_ITEM_STRUCK);
    gs_put(out, ";\n");
}

static struct gs_point along(struct gs_point from, double angle, double length) {
    return (struct gs_point){from.x + cos(angle) * length, from.y + sin(angle) * length};
}

static struct gs_point on_border(const struct picture *picture, gs_item_id node, double angle) {
    const struct gs_spot *spot = &picture->placement->nodes[node];
    const double x = fabs(cos(angle)) * 2 / spot->size.x, y = fabs(sin(angle)) * 2 / spot->size.y;
    return along(spot->centre, angle, 1 / (picture->placement->boxes ? fmax(x, y) : hypot(x, y)));
}

/* What TikZ draws for "bend left=DEGREES". */
struct bend {
    int degrees;
    struct gs_point points[4];
};

static struct bend make_bend(const struct picture *picture, const struct gs_route *route,
                             int degrees) {
    const struct gs_point from = picture->placement->nodes[route->from].centre;
    const struct gs_point to = picture->placement->nodes[route->to].centre;
    const double course = atan2(to.y - from.y, to.x - from.x);
    const double out = course - degrees / DEGREES, in = course + (180 + degrees) / DEGREES;
    const struct gs_point begin = on_border(picture, route->from, out);
    const struct gs_point end = on_border(picture, route->to, in);
    const double reach = gs_distance(begin, end) * BEND_REACH;
    return (struct bend){degrees, {begin, along(begin, out, reach), along(end, in, reach), end}};
}

/* The share of the way along BEND that is nearest to POINT. */
static double nearest_share(const struct bend *bend, struct gs_point point, int samples) {
    double best = 0, least = INFINITY;
    for (int i = 0; i <= samples; i++) {
        const double distance = gs_distance(gs_on_cubic(bend->points, (double)i / samples), point);
        if (distance < least) {
            least = distance;
            best = (double)i / samples;
        }
    }
    return best;
}

static double straying(const struct bend *bend, const struct gs_route *route) {
    double most = 0;
    for (uint32_t piece = 0; piece + 3 < route->curve.count; piece += 3)
        for (int i = 1; i <= 3; i++) {
            const struct gs_point point = gs_on_cubic(&route->curve.at[piece], i / 4.0);
            const double share = nearest_share(bend, point, 4 * SAMPLES);
            most = fmax(most, gs_distance(gs_on_cubic(bend->points, share), point));
        }
    return most;
}

static bool touches(const struct gs_spot *spot, struct gs_point point) {
    return spot->used && fabs(point.x - spot->centre.x) < spot->size.x / 2 + CLEARANCE &&
           fabs(point.y - spot->centre.y) < spot->size.y / 2 + CLEARANCE;
}

static bool is_clear(const struct gs_placement *placement, const struct gs_route *route,
                     const struct bend *bend) {
    for (int i = 1; i < SAMPLES; i++) {
        const struct gs_point point = gs_on_cubic(bend->points, (double)i / SAMPLES);
        for (gs_item_id id = 0; id < placement->view->board->items.all.count; id++)
            if (id != route->from && id != route->to && touches(&placement->nodes[id], point))
                return false;
        for (uint32_t k = 0; k < placement->routes.count; k++)
            if (&placement->routes.at[k] != route && touches(&placement->routes.at[k].label, point))
                return false;
    }
    return true;
}

/* False if no plain bend follows the route. Two arcs between the same nodes must not be straight.
 */
static bool find_bend(const struct picture *picture, const struct gs_route *route,
                      struct bend *found) {
    const bool paired = gs_route_between(picture->placement, route->to, route->from);
    double least = WIDE_TOLERANCE;
    for (int degrees = -STEEPEST_BEND; degrees <= STEEPEST_BEND; degrees += BEND_STEP) {
        const struct bend bend = make_bend(picture, route, degrees);
        const double error = straying(&bend, route) * (degrees || paired ? 1 : 0.6);
        if (error < least) {
            least = error;
            *found = bend;
        }
    }
    return least < TOLERANCE ||
           (least < WIDE_TOLERANCE && is_clear(picture->placement, route, found));
}

static void put_label(const struct picture *picture, const struct gs_edge *edge) {
    struct gs_out *out = picture->out;
    if (edge->role)
        gs_putf(out, "[text=gs%s] ", gs_pens[edge->role].name);
    put_lines(out, gs_label_lines(picture->ctx, edge->label), false);
}

static void put_bend(const struct picture *picture, const struct gs_route *route,
                     const struct bend *bend) {
    struct gs_out *out = picture->out;
    gs_put(out, bend->degrees ? "to[bend " : "to");
    if (bend->degrees)
        gs_putf(out, "%s=%d]", bend->degrees > 0 ? "left" : "right",
                (int)fabs((double)bend->degrees));
    if (!route->label.used)
        return;
    const int tenths = (int)lround(10 * nearest_share(bend, route->label.centre, SAMPLES));
    const struct gs_point at = gs_on_cubic(bend->points, tenths / 10.0),
                          label = route->label.centre;
    const struct gs_point ahead = gs_on_cubic(bend->points, tenths / 10.0 + 0.01);
    const bool right = (ahead.x - at.x) * (label.y - at.y) > (ahead.y - at.y) * (label.x - at.x);
    if (tenths == 5)
        gs_put(out, right ? " node[swap] " : " node ");
    else
        gs_putf(out, " node[%spos=0.%d] ", right ? "swap, " : "", GS_MAX(1, GS_MIN(tenths, 9)));
}

static void put_curve(const struct picture *picture, const struct gs_route *route) {
    for (uint32_t i = 1; i + 2 < route->curve.count; i += 3) {
        gs_put(picture->out, i > 1 ? "\n    .. controls " : ".. controls ");
        put_place(picture, route->curve.at[i]);
        gs_put(picture->out, " and ");
        put_place(picture, route->curve.at[i + 1]);
        gs_put(picture->out, " ..");
        if (i + 3 < route->curve.count) {
            gs_put_char(picture->out, ' ');
            put_place(picture, route->curve.at[i + 2]);
        }
    }
}

static void put_arc(const struct picture *picture, const struct gs_edge *edge) {
    struct gs_out *out = picture->out;
    const gs_item_id from = picture->view->items.at[edge->from].id;
    const gs_item_id to = picture->view->items.at[edge->to].id;
    const struct gs_route *route = gs_route_between(picture->placement, from, to);
    struct bend bend;
    const bool loop = from == to && !picture->placement->boxes && !route->turned;
    const bool plain =
        loop || (from != to && !picture->placement->boxes && find_bend(picture, route, &bend));
    gs_put(out, "  \\draw[->");
    put_pen(out, edge->role, false);
    gs_putf(out, "] (%s) ", picture->names[from]);
    if (loop)
        gs_put(out, route->label.used ? "to[loop above] node[above] " : "to[loop above]");
    else if (plain)
        put_bend(picture, route, &bend);
    else
        put_curve(picture, route);
    if (plain && route->label.used)
        put_label(picture, edge);
    gs_putf(out, " (%s)", picture->names[to]);
    if (!plain && route->label.used) {
        gs_put(out, " node at ");
        put_place(picture, route->label.centre);
        gs_put_char(out, ' ');
        put_label(picture, edge);
    }
    gs_put(out, ";\n");
}

static void put_graph(struct picture *picture, bool steady) {
    const struct gs_view *view = picture->view;
    struct gs_out *out = picture->out;
    picture->names = name_nodes(picture->ctx, view);
    if (view->items.count)
        picture->origin = picture->placement->nodes[view->items.at[0].id].centre;
    gs_putf(out,
            "\\begin{tikzpicture}[>=Stealth, auto, initial text=, inner sep=2pt, align=center,\n"
            "    every loop/.style={looseness=6}, every state/.style={%s}]\n",
            picture->placement->boxes ? "rectangle, rounded corners, align=left, inner sep=6pt"
                                      : "minimum size=11mm");
    if (steady) {
        gs_put(out, "  \\path ");
        put_place(picture, (struct gs_point){0, 0});
        gs_put_char(out, ' ');
        put_place(picture, picture->placement->size);
        gs_put(out, ";\n");
    }
    for (uint32_t i = 0; i < view->items.count; i++)
        put_state(picture, &view->items.at[i]);
    const gs_edges edges = gs_figure_edges(picture->ctx, view);
    for (uint32_t i = 0; i < edges.count; i++)
        put_arc(picture, &edges.at[i]);
    gs_put(out, "\\end{tikzpicture}");
}

static void put_branch(struct gs_ctx *ctx, struct gs_out *out, const struct gs_shown *node) {
    uint32_t heads;
    const gs_strings lines = gs_node_lines(ctx, node->look, &heads);
    /* With "align", forest would put the lines in a tabular, which braces round them break. */
    gs_put(out, lines.count > 1 ? "[{\\shortstack" : "[");
    put_lines(out, lines, node->look->flags & GS_ITEM_STRUCK);
    gs_put(out, lines.count > 1 ? "}" : "");
    if (node->look->flags & GS_ITEM_TERMINAL)
        gs_put(out, ", draw, rounded corners");
    put_pen(out, node->role, true);
}

static void put_forest(struct gs_ctx *ctx, struct gs_out *out, const struct gs_view *view) {
    const struct gs_forest forest = gs_forest(ctx, view);
    const bool several = !view->items.count || forest.next_sibling[forest.first_root] != GS_NONE;
    gs_putf(out, "\\begin{forest} for tree={parent anchor=south, child anchor=north, l sep=4mm}%s",
            several ? "\n[, phantom, for children={l=0, fit=band}, l sep=0" : "");
    for (uint32_t i = 0; i < view->items.count; i++) {
        const uint32_t node = forest.preorder[i];
        const uint32_t next_depth =
            i + 1 < view->items.count ? forest.depth[forest.preorder[i + 1]] : 0;
        gs_put_char(out, '\n');
        gs_put_repeated(out, "  ", forest.depth[node] + several);
        put_branch(ctx, out, &view->items.at[node]);
        gs_put_repeated(out, "]", forest.depth[node] + 1 - next_depth);
    }
    gs_putf(out, "%s\n\\end{forest}", several ? "]" : "");
}

void gs_put_tikz(struct gs_ctx *ctx, struct gs_out *out, const struct gs_placement *placement,
                 const struct gs_view *view, bool steady) {
    if (view->board->kind == GS_BOARD_TREE)
        put_forest(ctx, out, view);
    else
        put_graph(&(struct picture){.ctx = ctx, .out = out, .placement = placement, .view = view},
                  steady);
}

static void put_sheet_node(struct gs_out *out, const struct gs_sheet *sheet) {
    const struct gs_tex_page page = {150, 150};
    const gs_strings parts = gs_tabulars(out->ctx, sheet, page);
    for (uint32_t i = 0; i < parts.count; i++)
        gs_putf(out, "\\begin{tikzpicture}\n\\node {%s};\n\\end{tikzpicture}\n", parts.at[i]);
}

void gs_write_tikz(struct gs_out *out, const struct gs_report *report,
                   const struct gs_write_options *options) {
    struct gs_ctx *ctx = out->ctx;
    const gs_views views = gs_picture_views(ctx, report, options, gs_is_figure);
    struct gs_out body = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < views.count; i++) {
        const struct gs_view *view = views.at[i];
        gs_put(&body, i ? "\\qquad\n" : "");
        if (gs_is_figure(view->board)) {
            const struct gs_placement *placement = gs_place(ctx, view);
            if (!gs_fits_tex(placement))
                gs_refuse_picture(ctx, "TeX");
            gs_put_tikz(ctx, &body, placement, view, false);
            gs_put_char(&body, '\n');
        } else {
            const struct gs_sheet sheet = gs_sheet(ctx, view, GS_MOST_PRINTED_ROWS);
            put_sheet_node(&body, &sheet);
        }
    }
    if (report->railroad && !views.count) {
        gs_put(&body, "\\begin{tabular}{@{}l@{}}\n");
        for (uint32_t i = 0; i < report->railroad->diagrams.count; i++) {
            gs_put_tikz_rails(&body, &report->railroad->diagrams.at[i]);
            gs_put(&body, "\\\\[1ex]\n");
        }
        gs_put(&body, "\\end{tabular}\n");
    } else if (!views.count) {
        const struct gs_sheet sheet = gs_sheet_of_text(ctx, report->text);
        put_sheet_node(&body, &sheet);
    }
    const char *frame = gs_write_option(options, "latex");
    gs_put_tex_file(out, !frame || gs_same(frame, "fragment") ? GS_TEX_FRAGMENT : GS_TEX_PICTURE,
                    gs_out_text(&body));
}
