/* Graphviz puts a loop over its node, even where other arcs leave it. This finds a freer side. */
#include <math.h>

#include "write/figure.h"

#define TURN 6.283185307179586
#define HALF_OPENING 0.38 /* between the ends of a loop, in radians */
#define REACH 28.0        /* of its control points */
#define HEIGHT 26.0
#define CLEARANCE 2.0

enum { SIDES = 16, SAMPLES = 32, COST_OF_OVERLAP = 8 };

struct loop {
    struct gs_point curve[4];
    struct gs_spot body, label;
};

/* BEYOND the outline of a round NODE. */
static struct gs_point outside(const struct gs_spot *node, double angle, double beyond) {
    const double length =
        1 / hypot(cos(angle) * 2 / node->size.x, sin(angle) * 2 / node->size.y) + beyond;
    return (struct gs_point){node->centre.x + cos(angle) * length,
                             node->centre.y + sin(angle) * length};
}

static struct loop make_loop(const struct gs_spot *node, struct gs_spot label, double angle) {
    const double out = angle - HALF_OPENING, in = angle + HALF_OPENING;
    label.centre = outside(node, angle, HEIGHT);
    label.centre.x += fmax(-1, fmin(1, 2 * cos(angle))) * label.size.x / 2;
    label.centre.y += fmax(-1, fmin(1, 2 * sin(angle))) * label.size.y / 2;
    return (struct loop){
        {outside(node, out, 0), outside(node, out, REACH), outside(node, in, REACH),
         outside(node, in, GS_ARROW_LENGTH)},
        {true, outside(node, angle, HEIGHT / 2), {HEIGHT * 0.7, HEIGHT * 0.7}},
        label,
    };
}

static unsigned overlaps(const struct gs_spot *a, const struct gs_spot *b) {
    return a->used && b->used &&
           fabs(a->centre.x - b->centre.x) < (a->size.x + b->size.x) / 2 + CLEARANCE &&
           fabs(a->centre.y - b->centre.y) < (a->size.y + b->size.y) / 2 + CLEARANCE;
}

static unsigned crosses(const struct gs_route *route, const struct gs_spot *spot) {
    for (uint32_t piece = 0; piece + 3 < route->curve.count; piece += 3)
        for (int i = 0; i <= SAMPLES; i++) {
            const struct gs_point at = gs_on_cubic(&route->curve.at[piece], (double)i / SAMPLES);
            if (overlaps(spot, &(struct gs_spot){.used = true, .centre = at}))
                return 1;
        }
    return 0;
}

static unsigned cost_of(const struct gs_placement *placement, const struct gs_route *own,
                        const struct gs_spot *spot) {
    unsigned cost = 0;
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        const struct gs_route *route = &placement->routes.at[i];
        if (route != own)
            cost += crosses(route, spot) + COST_OF_OVERLAP * overlaps(spot, &route->label);
    }
    for (gs_item_id id = 0; id < placement->view->board->items.all.count; id++)
        if (id != own->to)
            cost += COST_OF_OVERLAP * overlaps(spot, &placement->nodes[id]);
    return cost;
}

static void turn_loop(struct gs_ctx *ctx, const struct gs_placement *placement,
                      struct gs_route *route) {
    const struct gs_spot *node = &placement->nodes[route->to];
    const struct loop upright = make_loop(node, route->label, -TURN / 4);
    unsigned least =
        cost_of(placement, route, &route->label) + cost_of(placement, route, &upright.body);
    for (int i = 2; i <= SIDES && least; i++) {
        const int notches = i % 2 ? i / 2 : -(i / 2);
        const struct loop loop = make_loop(node, route->label, notches * TURN / SIDES - TURN / 4);
        const unsigned cost =
            cost_of(placement, route, &loop.label) + cost_of(placement, route, &loop.body);
        if (cost >= least)
            continue;
        least = cost;
        route->turned = true;
        route->label = loop.label;
        route->curve.count = 0;
        for (size_t k = 0; k < GS_COUNT(loop.curve); k++)
            GS_PUSH(ctx, &route->curve, loop.curve[k]);
    }
}

void gs_turn_loops(struct gs_ctx *ctx, struct gs_placement *placement) {
    for (uint32_t i = 0; i < placement->routes.count && !placement->boxes; i++) {
        if (placement->routes.at[i].from == placement->routes.at[i].to)
            turn_loop(ctx, placement, &placement->routes.at[i]);
        gs_poll(ctx, i);
    }
}
