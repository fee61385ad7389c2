/* Paths for the arcs of a drawing, by A* over (cell, heading, whether the label is placed). */
#include <stdlib.h>
#include <string.h>

#include "write/layout/drawing.h"

enum heading { EAST, SOUTH, WEST, NORTH };
static const struct gs_cell_point ahead[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

enum ground { FREE, ALONG_ROW, ALONG_COLUMN, PORT, TAKEN };

enum {
    COLUMN_STEP = 2,
    ROW_STEP = 4,
    BEND = 7,
    CROSSING = 16,
    PAST_A_PORT = 5, /* it would shut in another box's way out */
    BESIDE_A_LINE = 4,
    BESIDE_A_PORT = 14, /* one that is in use */
    LABEL_ACROSS = 3,
    REACH_X = 18, /* of a path beyond its two boxes */
    REACH_Y = 8,
    LARGEST_WINDOW = 20000,
    WORK = 500000, /* for one drawing */
};

struct entry {
    uint32_t estimate, state;
};

struct router {
    struct gs_ctx *ctx;
    struct gs_cell_drawing *drawing;
    uint8_t *ground;
    uint32_t *owner; /* the box of a port, or the route of a line */
    int64_t work;
    /* The search for one route. */
    struct gs_cell_route *route;
    struct gs_rect window;
    gs_ids costs, earlier;
    GS_VEC(struct entry) heap;
};

struct state {
    struct gs_cell_point at;
    enum heading heading;
    bool labelled;
};

static struct gs_cell_point moved(struct gs_cell_point at, enum heading heading, int32_t by) {
    return (struct gs_cell_point){at.x + ahead[heading].x * by, at.y + ahead[heading].y * by};
}

static bool is_level(enum heading heading) {
    return heading == EAST || heading == WEST;
}

static size_t cell_of(const struct router *router, struct gs_cell_point at) {
    return (size_t)at.y * (size_t)router->drawing->width + (size_t)at.x;
}

static enum ground ground_at(const struct router *router, struct gs_cell_point at) {
    const struct gs_rect window = router->window;
    const bool inside = at.x >= window.x && at.x < window.x + window.width && at.y >= window.y &&
                        at.y < window.y + window.height;
    return inside ? router->ground[cell_of(router, at)] : TAKEN;
}

static bool is_port_of(const struct router *router, struct gs_cell_point at, uint32_t box) {
    return ground_at(router, at) == PORT && router->owner[cell_of(router, at)] == box;
}

static uint32_t pack(const struct router *router, struct state state) {
    const int32_t cell =
        (state.at.y - router->window.y) * router->window.width + state.at.x - router->window.x;
    return (uint32_t)cell * 8 + state.heading * 2 + state.labelled;
}

static struct state unpack(const struct router *router, uint32_t packed) {
    const int32_t cell = (int32_t)(packed / 8), width = router->window.width;
    return (struct state){{router->window.x + cell % width, router->window.y + cell / width},
                          packed / 2 % 4,
                          packed % 2};
}

static int32_t outside(int32_t at, int32_t first, int32_t length) {
    return GS_MAX(GS_MAX(first - at, at - (first + length - 1)), 0);
}

static void reach(struct router *router, struct state state, uint32_t cost, uint32_t from) {
    const uint32_t packed = pack(router, state);
    if (cost >= router->costs.at[packed])
        return;
    router->costs.at[packed] = cost;
    router->earlier.at[packed] = from;
    const struct gs_rect target = router->drawing->boxes.at[router->route->to].rect;
    const int32_t rest = COLUMN_STEP * outside(state.at.x, target.x, target.width) +
                         ROW_STEP * outside(state.at.y, target.y, target.height);
    const struct entry entry = {cost + (uint32_t)rest, packed};
    uint32_t hole = GS_PUSH(router->ctx, &router->heap, entry);
    for (; hole && router->heap.at[(hole - 1) / 2].estimate > entry.estimate; hole = (hole - 1) / 2)
        router->heap.at[hole] = router->heap.at[(hole - 1) / 2];
    router->heap.at[hole] = entry;
}

static uint32_t take_cheapest(struct router *router) {
    struct entry *heap = router->heap.at;
    const uint32_t cheapest = heap[0].state;
    const struct entry last = GS_POP(&router->heap);
    uint32_t hole = 0;
    for (uint32_t child; (child = 2 * hole + 1) < router->heap.count; hole = child) {
        child += child + 1 < router->heap.count && heap[child + 1].estimate < heap[child].estimate;
        if (heap[child].estimate >= last.estimate)
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = last;
    return cheapest;
}

static uint32_t port_cost(const struct router *router, struct gs_cell_point port, uint32_t box) {
    const struct gs_rect rect = router->drawing->boxes.at[box].rect;
    if (port.x == rect.x || port.x == rect.x + rect.width - 1)
        return (uint32_t)(port.y - rect.y - 1) / 2;
    uint32_t cost = 2 + 3 * (uint32_t)abs(port.x - rect.x - rect.width / 2) / 2;
    for (int32_t x = port.x - 1; x <= port.x + 1; x += 2)
        if (x > rect.x && x < rect.x + rect.width - 1 &&
            !is_port_of(router, (struct gs_cell_point){x, port.y}, box))
            cost += BESIDE_A_PORT;
    return cost;
}

/* What it costs to come into a cell, or GS_NONE if it cannot be done. */
static uint32_t entry_cost(const struct router *router, struct gs_cell_point at,
                           enum heading heading) {
    const enum ground ground = ground_at(router, at);
    const bool level = is_level(heading);
    if (ground != FREE && ground != (level ? ALONG_COLUMN : ALONG_ROW))
        return GS_NONE;
    uint32_t cost = (level ? COLUMN_STEP : ROW_STEP) + (ground == FREE ? 0 : CROSSING);
    for (int32_t side = -1; side <= 1; side += 2) {
        const struct gs_cell_point beside = moved(at, (heading + 1) % 4, side);
        const enum ground next = ground_at(router, beside);
        if (next == PORT)
            cost += is_port_of(router, beside, router->route->from) ||
                            is_port_of(router, beside, router->route->to)
                        ? 1
                        : PAST_A_PORT;
        cost += !level && next == ALONG_COLUMN ? BESIDE_A_LINE : 0;
    }
    return cost;
}

/* Whether a label and its brackets fit in a row, from FIRST on. */
static bool label_fits(const struct router *router, struct gs_cell_point first) {
    for (int32_t i = -1; i <= router->route->label_width; i++)
        if (ground_at(router, moved(first, EAST, i)) != FREE)
            return false;
    return true;
}

/* Where the label begins if it is placed in going on from AT. */
static struct gs_cell_point label_after(const struct router *router, struct gs_cell_point at,
                                        enum heading heading) {
    const int32_t width = router->route->label_width;
    if (is_level(heading))
        return moved(at, heading, heading == EAST ? 2 : width + 1);
    return moved(moved(at, heading, 1), WEST, (width - 1) / 2);
}

/* The head of an arc stands before a side of a box, but in its top or bottom. */
static void go_to(struct router *router, struct state next, uint32_t cost, uint32_t from) {
    if (is_port_of(router, next.at, router->route->to)) {
        const struct state last = unpack(router, from);
        const bool has_head = last.heading == next.heading && ground_at(router, last.at) == FREE &&
                              last.labelled && abs(last.at.x - next.at.x) == 1;
        if (next.labelled && (has_head || !is_level(next.heading)))
            reach(router, next, cost + ROW_STEP + port_cost(router, next.at, router->route->to),
                  from);
        return;
    }
    const uint32_t price = entry_cost(router, next.at, next.heading);
    if (price != GS_NONE)
        reach(router, next, cost + price, from);
}

static void expand(struct router *router, uint32_t packed) {
    const struct state state = unpack(router, packed);
    const bool may_turn = ground_at(router, state.at) == FREE;
    for (enum heading heading = EAST; heading <= NORTH; heading++) {
        if (heading != state.heading && (!may_turn || is_level(heading) == is_level(state.heading)))
            continue;
        uint32_t cost = router->costs.at[packed] + (heading == state.heading ? 0 : BEND);
        go_to(router, (struct state){moved(state.at, heading, 1), heading, state.labelled}, cost,
              packed);
        if (state.labelled || !label_fits(router, label_after(router, state.at, heading)))
            continue;
        const int32_t passed = is_level(heading) ? router->route->label_width + 2 : 1;
        for (int32_t i = 1; i <= passed; i++)
            cost += entry_cost(router, moved(state.at, heading, i), heading);
        go_to(router, (struct state){moved(state.at, heading, passed + 1), heading, true},
              cost + (is_level(heading) ? 0 : LABEL_ACROSS), packed);
    }
}

static bool open_search(struct router *router) {
    const struct gs_cell_drawing *drawing = router->drawing;
    const struct gs_cell_route *route = router->route;
    const struct gs_rect a = drawing->boxes.at[route->from].rect,
                         b = drawing->boxes.at[route->to].rect;
    const int32_t reach_x = REACH_X + route->label_width;
    const int32_t x = GS_MAX(GS_MIN(a.x, b.x) - reach_x, 0),
                  y = GS_MAX(GS_MIN(a.y, b.y) - REACH_Y, 0);
    const int32_t right = GS_MIN(GS_MAX(a.x + a.width, b.x + b.width) + reach_x, drawing->width);
    const int32_t bottom =
        GS_MIN(GS_MAX(a.y + a.height, b.y + b.height) + REACH_Y, drawing->height);
    const int64_t cells = (int64_t)(right - x) * (bottom - y);
    if (cells > LARGEST_WINDOW || router->work <= 0 || route->label_width > GS_LONGEST_DRAWN_LABEL)
        return false;
    router->window = (struct gs_rect){x, y, right - x, bottom - y};
    router->work -= cells / 16;
    GS_RESERVE(router->ctx, &router->costs, cells * 8);
    GS_RESERVE(router->ctx, &router->earlier, cells * 8);
    memset(router->costs.at, 0xFF, (size_t)cells * 8 * sizeof *router->costs.at);
    router->heap.count = 0;
    for (int32_t i = 0; i < a.width * a.height; i++) {
        const struct gs_cell_point at = {a.x + i % a.width, a.y + i / a.width};
        const enum heading heading = at.x == a.x                 ? WEST
                                     : at.x == a.x + a.width - 1 ? EAST
                                     : at.y == a.y               ? NORTH
                                                                 : SOUTH;
        if (is_port_of(router, at, route->from))
            reach(router, (struct state){at, heading, route->label_width == 0},
                  port_cost(router, at, route->from), GS_NONE);
    }
    return true;
}

/* Gives the index of the path's cell after which the label comes, or GS_NONE. */
static uint32_t trace_back(struct router *router, uint32_t goal) {
    struct gs_cell_route *route = router->route;
    gs_ids states = {0};
    for (uint32_t packed = goal; packed != GS_NONE; packed = router->earlier.at[packed])
        GS_PUSH(router->ctx, &states, packed);
    uint32_t before_label = GS_NONE;
    struct state last = unpack(router, GS_POP(&states));
    GS_PUSH(router->ctx, &route->path, (struct gs_path_cell){last.at, GS_NONE});
    while (states.count) {
        const struct state next = unpack(router, GS_POP(&states));
        if (next.labelled != last.labelled) {
            before_label = route->path.count - 1;
            route->label = label_after(router, last.at, next.heading);
        }
        for (struct gs_cell_point at = last.at; at.x != next.at.x || at.y != next.at.y;) {
            at = moved(at, next.heading, 1);
            GS_PUSH(router->ctx, &route->path, (struct gs_path_cell){at, GS_NONE});
        }
        last = next;
    }
    route->path.count -= is_level(last.heading);
    gs_release(router->ctx, states.at);
    return before_label;
}

static bool goes_straight(const struct gs_cell_route *route, uint32_t index) {
    if (index == 0 || index + 1 >= route->path.count)
        return false;
    const struct gs_cell_point before = route->path.at[index - 1].at,
                               after = route->path.at[index + 1].at;
    return before.x == after.x || before.y == after.y;
}

/* Slides the label to the middle of the free straight stretch that it is on. */
static void centre_label(struct router *router, uint32_t before_label) {
    struct gs_cell_route *route = router->route;
    const struct gs_cell_point a = route->path.at[before_label].at,
                               b = route->path.at[before_label + 1].at;
    const enum heading heading = b.x > a.x ? EAST : b.x < a.x ? WEST : b.y > a.y ? SOUTH : NORTH;
    const uint32_t length = is_level(heading) ? (uint32_t)route->label_width + 2 : 1;
    int32_t back = 0, on = 0;
    while (goes_straight(route, before_label - (uint32_t)back) &&
           label_fits(router, moved(route->label, heading, -back - 1)))
        back++;
    while (goes_straight(route, before_label + length + (uint32_t)on + 1) &&
           label_fits(router, moved(route->label, heading, on + 1)))
        on++;
    route->label = moved(route->label, heading, (on - back) / 2);
}

/* The search does not see its own path, which may run into itself or its label. */
static bool is_tangled(const struct gs_cell_route *route) {
    int32_t under_label = 0;
    for (uint32_t i = 0; i < route->path.count; i++) {
        const struct gs_cell_point at = route->path.at[i].at;
        under_label += at.y == route->label.y && at.x >= route->label.x - 1 &&
                       at.x <= route->label.x + route->label_width;
        for (uint32_t j = i > 200 ? i - 200 : 0; j < i; j++)
            if (route->path.at[j].at.x == at.x && route->path.at[j].at.y == at.y)
                return true;
    }
    return route->label_width && under_label != 1 && under_label != route->label_width + 2;
}

static void claim(struct router *router, struct gs_cell_point goal) {
    struct gs_cell_route *route = router->route;
    const uint32_t own = (uint32_t)(route - router->drawing->routes.at);
    for (uint32_t i = 0; i < route->path.count; i++) {
        struct gs_path_cell *step = &route->path.at[i];
        const size_t cell = cell_of(router, step->at);
        enum ground ground = TAKEN;
        if (router->ground[cell] == ALONG_ROW || router->ground[cell] == ALONG_COLUMN) {
            step->crosses = router->owner[cell];
            const struct gs_cell_route *other = &router->drawing->routes.at[step->crosses];
            for (uint32_t j = 0; j < other->path.count; j++)
                if (cell_of(router, other->path.at[j].at) == cell)
                    other->path.at[j].crosses = own;
        } else if (goes_straight(route, i)) {
            ground = step[-1].at.y == step->at.y ? ALONG_ROW : ALONG_COLUMN;
        }
        router->ground[cell] = (uint8_t)ground;
        router->owner[cell] = own;
    }
    router->ground[cell_of(router, goal)] = TAKEN;
    for (int32_t i = -1; route->label_width && i <= route->label_width; i++)
        router->ground[cell_of(router, moved(route->label, EAST, i))] = TAKEN;
}

static void route_one(struct router *router, struct gs_cell_route *route) {
    router->route = route;
    if (!open_search(router))
        return;
    while (router->heap.count && router->work-- > 0) {
        const uint32_t packed = take_cheapest(router);
        const struct gs_cell_point at = unpack(router, packed).at;
        if (!is_port_of(router, at, route->to)) {
            expand(router, packed);
            continue;
        }
        const uint32_t before_label = trace_back(router, packed);
        if (before_label != GS_NONE)
            centre_label(router, before_label);
        if (!is_tangled(route)) {
            claim(router, at);
            return;
        }
        route->path.count = 0;
    }
}

static void fill(struct router *router, struct gs_rect area, enum ground ground, uint32_t owner) {
    for (int32_t y = area.y; y < area.y + area.height; y++)
        for (int32_t x = area.x; x < area.x + area.width; x++) {
            router->ground[cell_of(router, (struct gs_cell_point){x, y})] = (uint8_t)ground;
            router->owner[cell_of(router, (struct gs_cell_point){x, y})] = owner;
        }
}

static void mark_box(struct router *router, uint32_t id) {
    const struct gs_box *box = &router->drawing->boxes.at[id];
    const struct gs_rect rect = box->rect;
    fill(router, rect, TAKEN, id);
    fill(router, (struct gs_rect){rect.x + 1, rect.y, rect.width - 2, rect.height}, PORT, id);
    fill(router, (struct gs_rect){rect.x, rect.y + 1, rect.width, rect.height - 2}, PORT, id);
    fill(router, (struct gs_rect){rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2}, TAKEN,
         id);
    if (box->start)
        fill(router, (struct gs_rect){rect.x - 3, rect.y + 1, 4, 1}, TAKEN, id);
    if (box->loop_width >= 0)
        fill(router, (struct gs_rect){gs_loop_x(box), rect.y - 1, box->loop_width + 2, 2}, TAKEN,
             id);
}

static int compare_entries(const void *a, const void *b) {
    const struct entry *first = a, *second = b;
    if (first->estimate != second->estimate)
        return first->estimate < second->estimate ? -1 : 1;
    return first->state < second->state ? -1 : 1;
}

void gs_drawing_route(struct gs_ctx *ctx, struct gs_cell_drawing *drawing) {
    const size_t cells = (size_t)drawing->width * (size_t)drawing->height;
    struct router router = {.ctx = ctx,
                            .drawing = drawing,
                            .ground = GS_NEW(ctx, uint8_t, cells),
                            .owner = GS_NEW(ctx, uint32_t, cells),
                            .work = WORK};
    for (uint32_t id = 0; id < drawing->boxes.count; id++)
        mark_box(&router, id);
    struct entry *order = GS_NEW(ctx, struct entry, drawing->routes.count);
    for (uint32_t i = 0; i < drawing->routes.count; i++) {
        const struct gs_rect a = drawing->boxes.at[drawing->routes.at[i].from].rect;
        const struct gs_rect b = drawing->boxes.at[drawing->routes.at[i].to].rect;
        const int32_t across = abs(2 * (a.x - b.x) + a.width - b.width) / 2;
        /* Of two arcs between the same boxes, the forward one gets the straight path. */
        order[i] = (struct entry){(uint32_t)(2 * (across + 3 * abs(a.y - b.y)) + (b.x < a.x)), i};
    }
    gs_sort(order, drawing->routes.count, sizeof *order, compare_entries);
    for (uint32_t i = 0; i < drawing->routes.count; i++)
        route_one(&router, &drawing->routes.at[order[i].state]);
    gs_release(ctx, router.ground);
    gs_release(ctx, router.owner);
    gs_release(ctx, router.costs.at);
    gs_release(ctx, router.earlier.at);
}
