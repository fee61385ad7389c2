/* Places for the nodes and arcs of a graph. Graphviz is told sizes and no names. */
#include <math.h>

#include "base/bits.h"
#include "base/diag.h"
#include "base/text.h"
#include "write/figure.h"
#include "write/graphviz.h"

#define POINTS_PER_INCH 72.0
#define LABEL_PADDING 8.0
#define START_ARROW 28.0
#define NODE_GAP 48.0
#define LOOP_HEIGHT 26.0
#define LANE_GAP 10.0
#define RANK_GAP 25.0

/* Node i is called 2i, and the point where its start arrow begins 2i + 1. */
static uint64_t tail_name(const struct gs_route *route) {
    return route->from == GS_NONE ? 2 * (uint64_t)route->to + 1 : 2 * (uint64_t)route->from;
}

static const char *describe(struct gs_ctx *ctx, const struct gs_placement *placement,
                            double rank_gap) {
    struct gs_out out = gs_out_buffer(ctx);
    gs_put(&out, "digraph{ranksep=");
    gs_put_decimal(&out, rank_gap / POINTS_PER_INCH);
    gs_putf(&out,
            ";rankdir=LR;nodesep=0.3;nslimit=8;"
            "node[label=\"\",fixedsize=true,shape=%s];edge[arrowsize=0.85];\n",
            placement->boxes ? "box" : "ellipse");
    /* Cycles are broken in the order of the nodes, so those at the start come first. */
    for (uint32_t i = 0; i < placement->routes.count; i++)
        if (placement->routes.at[i].from == GS_NONE)
            gs_putf(&out, "%llu[shape=point,width=0.01];\n",
                    (unsigned long long)tail_name(&placement->routes.at[i]));
    for (gs_item_id id = 0; id < placement->view->board->items.all.count; id++) {
        const struct gs_point size = placement->nodes[id].size;
        if (!placement->nodes[id].used)
            continue;
        gs_putf(&out, "%llu[width=", 2ULL * id);
        gs_put_point(&out, (struct gs_point){size.x / POINTS_PER_INCH, size.y / POINTS_PER_INCH},
                     ",height=");
        gs_put(&out, "];\n");
    }
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        const struct gs_route *route = &placement->routes.at[i];
        gs_putf(&out, "%llu->%llu", (unsigned long long)tail_name(route), 2ULL * route->to);
        if (route->label.used)
            gs_putf(
                &out,
                "[label=<<table border=\"0\" cellpadding=\"0\" cellspacing=\"0\" "
                "fixedsize=\"true\" width=\"%.0f\" height=\"%.0f\"><tr><td></td></tr></table>>]",
                route->label.size.x + LABEL_PADDING, route->label.size.y + 2);
        else if (route->from == GS_NONE)
            gs_put(&out, "[weight=20]");
        gs_put(&out, ";\n");
    }
    gs_put(&out, "}\n");
    return gs_out_text(&out);
}

static void skip_word(const char **cursor) {
    *cursor += strcspn(*cursor, " \n");
    *cursor += strspn(*cursor, " ");
}

/* strtod would follow the locale. */
static double read_number(const char **cursor) {
    const char *at = *cursor;
    const double sign = *at == '-' ? -1 : 1;
    double value = 0, unit = 1;
    for (at += *at == '-'; *at >= '0' && *at <= '9'; at++)
        value = value * 10 + (*at - '0');
    for (at += *at == '.'; *at >= '0' && *at <= '9'; at++)
        value += (*at - '0') * (unit /= 10);
    skip_word(cursor);
    /* An exponent comes only with a length too small to see. */
    return *at == 'e' ? 0 : sign * value;
}

static uint32_t read_whole(const char **cursor) {
    const double number = read_number(cursor);
    return number >= 0 && number < GS_NONE ? (uint32_t)number : GS_NONE;
}

static struct gs_point read_point(const char **cursor) {
    const double x = read_number(cursor), y = read_number(cursor);
    return (struct gs_point){x * POINTS_PER_INCH, -y * POINTS_PER_INCH};
}

/* edge TAIL HEAD COUNT X Y … [LABEL X Y] STYLE COLOUR */
static void read_edge(struct gs_ctx *ctx, struct gs_placement *placement, const char *at) {
    const uint32_t tail = read_whole(&at), head = read_whole(&at), count = read_whole(&at);
    const struct gs_route *found =
        gs_route_between(placement, tail % 2 ? GS_NONE : tail / 2, head / 2);
    if (!found)
        return;
    struct gs_route *route = &placement->routes.at[found - placement->routes.at];
    route->curve.count = 0;
    for (uint32_t i = 0; i < count && *at && *at != '\n'; i++)
        GS_PUSH(ctx, &route->curve, read_point(&at));
    const char *label_end = at + strcspn(at, "\n");
    for (int spaces = 0; label_end > at && spaces < 4;)
        spaces += *--label_end == ' ';
    skip_word(&label_end);
    route->label.centre = read_point(&label_end);
}

static void note_once(struct gs_ctx *ctx, const char *remedy, const char *message) {
    for (uint32_t i = 0; i < gs_diag_count(ctx); i++)
        if (gs_same(gs_diag_at(ctx, i)->message, message))
            return;
    gs_note(ctx, GS_NOWHERE, remedy, "%s", message);
}

static bool ask_graphviz(struct gs_ctx *ctx, struct gs_placement *placement, double rank_gap) {
    const char *complaint;
    const char *line =
        gs_run_graphviz(ctx, "plain", describe(ctx, placement, rank_gap), &complaint).at;
    if (!line && complaint)
        note_once(
            ctx, NULL,
            gs_format(ctx, _("Graphviz failed (%s), so states are drawn in a row"), complaint));
    else if (!line)
        note_once(ctx, _("install the package graphviz for a better layout"),
                  _("Graphviz is not installed, so states are drawn in a row"));
    if (!line)
        return false;
    for (; *line; line += strcspn(line, "\n"), line += *line != '\0') {
        const char *at = line;
        skip_word(&at);
        if (gs_starts_with(line, "edge "))
            read_edge(ctx, placement, at);
        const uint32_t name = read_whole(&at);
        if (gs_starts_with(line, "node ") && name % 2 == 0 &&
            name / 2 < placement->view->board->items.all.count)
            placement->nodes[name / 2].centre = read_point(&at);
    }
    for (uint32_t i = 0; i < placement->routes.count; i++)
        if (placement->routes.at[i].curve.count < 4 || placement->routes.at[i].curve.count % 3 != 1)
            return false;
    return true;
}

/* How much further apart, sideways, the two would have to be. */
static double intrusion(const struct gs_spot *a, const struct gs_spot *b) {
    if (a == b || !b->used || fabs(a->centre.y - b->centre.y) >= (a->size.y + b->size.y) / 2)
        return 0;
    return (a->size.x + b->size.x) / 2 + LABEL_PADDING - fabs(a->centre.x - b->centre.x);
}

/* Graphviz keeps room over a node for the label of its loop, but none to the sides. */
static double worst_intrusion(const struct gs_placement *placement) {
    double worst = 0;
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        const struct gs_route *loop = &placement->routes.at[i];
        if (loop->from != loop->to || !loop->label.used)
            continue;
        for (uint32_t k = 0; k < placement->routes.count; k++) {
            const struct gs_route *other = &placement->routes.at[k];
            /* A label stands halfway to the next node, so it gains half of a wider gap. */
            worst = fmax(worst, intrusion(&loop->label, &other->label) *
                                    (other->from == other->to ? 1 : 2));
            if (other->to != loop->to)
                worst = fmax(worst, intrusion(&loop->label, &placement->nodes[other->to]));
        }
    }
    return worst;
}

bool gs_arrange_by_graphviz(struct gs_ctx *ctx, struct gs_placement *placement) {
    if (!ask_graphviz(ctx, placement, RANK_GAP))
        return false;
    const double more = worst_intrusion(placement);
    if (more >= 1 && !ask_graphviz(ctx, placement, RANK_GAP + more))
        return false;
    gs_turn_loops(ctx, placement);
    return true;
}

/* In a row, an arc to the next node is straight. Other arcs run in lanes: over the row if they go
 * forward, under it if they go back. */
struct row {
    struct gs_ctx *ctx;
    struct gs_placement *placement;
    uint32_t *place; /* by item id */
    double *taken;   /* by place, two each: how far the lanes over and under it reach */
};

/* On the outline of NODE, to its right or left (ACROSS is 1 or -1), below or above (DOWN). */
static struct gs_point port(const struct row *row, gs_item_id node, double across, double down) {
    const struct gs_spot *spot = &row->placement->nodes[node];
    const double depth = row->placement->boxes ? 1 : 0.8;
    return (struct gs_point){spot->centre.x + across * 0.3 * spot->size.x,
                             down * depth * spot->size.y / 2};
}

static void route_straight(const struct row *row, struct gs_route *route) {
    const struct gs_spot *nodes = row->placement->nodes;
    const double end = nodes[route->to].centre.x - nodes[route->to].size.x / 2;
    const double begin = route->from == GS_NONE
                             ? end - START_ARROW
                             : nodes[route->from].centre.x + nodes[route->from].size.x / 2;
    GS_PUSH(row->ctx, &route->curve, (struct gs_point){begin, 0});
    gs_curve_line(row->ctx, &route->curve, (struct gs_point){end - GS_ARROW_LENGTH, 0});
    route->label.centre = (struct gs_point){(begin + end) / 2, -route->label.size.y / 2 - 2};
}

static void route_in_lane(const struct row *row, struct gs_route *route) {
    const uint32_t from = row->place[route->from], to = row->place[route->to];
    const bool back = to < from;
    const double down = back ? 1 : -1;
    double lane = 0;
    for (uint32_t i = GS_MIN(from, to); i <= GS_MAX(from, to); i++)
        lane = fmax(lane, row->taken[2 * i + back]);
    lane += from == to ? LOOP_HEIGHT - LANE_GAP : LANE_GAP;
    for (uint32_t i = GS_MIN(from, to); i <= GS_MAX(from, to); i++)
        row->taken[2 * i + back] = lane + route->label.size.y;

    const struct gs_point begin = port(row, route->from, from == to ? -0.6 : -down, down);
    struct gs_point end = port(row, route->to, from == to ? 0.6 : down, down);
    end.y += down * GS_ARROW_LENGTH;
    const double y = down * lane;
    const double bend = copysign(fmin(NODE_GAP / 2, fabs(end.x - begin.x) / 2), -down);
    GS_PUSH(row->ctx, &route->curve, begin);
    gs_curve_corner(row->ctx, &route->curve, (struct gs_point){begin.x, y},
                    (struct gs_point){begin.x + bend, y});
    gs_curve_line(row->ctx, &route->curve, (struct gs_point){end.x - bend, y});
    gs_curve_corner(row->ctx, &route->curve, (struct gs_point){end.x, y}, end);
    /* Between two nodes no other arc crosses the lane. */
    const double x = from == to ? (begin.x + end.x) / 2
                                : begin.x - down * (NODE_GAP * 0.6 + route->label.size.x / 2);
    route->label.centre = (struct gs_point){x, y + down * (route->label.size.y / 2 + 1)};
}

static uint64_t span_of(const struct row *row, const struct gs_route *route) {
    const uint32_t to = row->place[route->to];
    const uint32_t from = route->from == GS_NONE ? to : row->place[route->from];
    return GS_MAX(from, to) - GS_MIN(from, to);
}

static int compare_keys(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* The nodes as a search in breadth from the start meets them, which keeps most arcs short. */
static gs_ids in_order_of_reach(struct gs_ctx *ctx, const struct gs_placement *placement) {
    const uint32_t count = placement->view->board->items.all.count;
    gs_ids *targets = GS_NEW(ctx, gs_ids, (size_t)count + 1), *roots = &targets[count];
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        const struct gs_route *route = &placement->routes.at[i];
        GS_PUSH(ctx, &targets[GS_MIN(route->from, count)], route->to);
    }
    for (gs_item_id id = 0; id < count; id++)
        GS_PUSH(ctx, roots, id);
    uint64_t *met = gs_bits_new(ctx, count);
    gs_ids order = {0};
    for (uint32_t i = 0, done = 0; i < roots->count; i++) {
        if (placement->nodes[roots->at[i]].used && gs_bits_add(met, roots->at[i]))
            GS_PUSH(ctx, &order, roots->at[i]);
        for (; done < order.count; done++) {
            const gs_ids next = targets[order.at[done]];
            for (uint32_t k = 0; k < next.count; k++)
                if (gs_bits_add(met, next.at[k]))
                    GS_PUSH(ctx, &order, next.at[k]);
        }
    }
    return order;
}

void gs_arrange_in_row(struct gs_ctx *ctx, struct gs_placement *placement) {
    const uint32_t count = placement->view->board->items.all.count;
    const struct row row = {ctx, placement, gs_ids_none(ctx, count),
                            GS_NEW(ctx, double, 2 * (size_t)count)};
    struct gs_point label = {0, 0};
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        label.x = fmax(label.x, placement->routes.at[i].label.size.x);
        label.y = fmax(label.y, placement->routes.at[i].label.size.y);
    }
    double x = 0;
    const gs_ids nodes = in_order_of_reach(ctx, placement);
    for (uint32_t place = 0; place < nodes.count; place++) {
        struct gs_spot *node = &placement->nodes[nodes.at[place]];
        node->centre = (struct gs_point){x + node->size.x / 2, 0};
        x += node->size.x + NODE_GAP + label.x;
        row.taken[2 * place] = row.taken[2 * place + 1] =
            fmax(node->size.y / 2, label.y) + GS_ARROW_LENGTH;
        row.place[nodes.at[place]] = place;
    }
    /* Short arcs take the inner lanes. */
    uint64_t *order = GS_NEW(ctx, uint64_t, placement->routes.count);
    for (uint32_t i = 0; i < placement->routes.count; i++)
        order[i] = span_of(&row, &placement->routes.at[i]) << 32 | i;
    gs_sort(order, placement->routes.count, sizeof *order, compare_keys);
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        struct gs_route *route = &placement->routes.at[(uint32_t)order[i]];
        route->curve.count = 0;
        if (route->from == GS_NONE || (row.place[route->to] == row.place[route->from] + 1 &&
                                       !gs_route_between(placement, GS_NONE, route->to)))
            route_straight(&row, route);
        else
            route_in_lane(&row, route);
        gs_poll(ctx, i);
    }
}
