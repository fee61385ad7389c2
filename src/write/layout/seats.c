/* Which box of a drawing goes in which column and row. */
#include <stdlib.h>

#include "write/layout/drawing.h"

enum { TALLEST_COLUMN = 40 };

/* Breadth first from the start boxes, then from whatever is left. */
static uint32_t *visiting_order(struct gs_ctx *ctx, const struct gs_cell_drawing *drawing,
                                uint32_t *distances) {
    const uint32_t count = drawing->boxes.count;
    uint32_t *first = gs_ids_none(ctx, count), *next = gs_ids_none(ctx, drawing->routes.count);
    for (uint32_t i = drawing->routes.count; i-- > 0;) {
        next[i] = first[drawing->routes.at[i].from];
        first[drawing->routes.at[i].from] = i;
    }
    uint32_t *order = GS_NEW(ctx, uint32_t, count), queued = 0;
    for (uint32_t box = 0; box < count; box++)
        if (drawing->boxes.at[box].start) {
            distances[box] = 0;
            order[queued++] = box;
        }
    for (uint32_t done = 0, unseen = 0; done < count; done++) {
        if (done == queued) {
            while (distances[unseen] != GS_NONE)
                unseen++;
            distances[unseen] = done ? distances[order[done - 1]] : 0;
            order[queued++] = unseen;
        }
        for (uint32_t i = first[order[done]]; i != GS_NONE; i = next[i]) {
            const uint32_t to = drawing->routes.at[i].to;
            if (distances[to] == GS_NONE) {
                distances[to] = distances[order[done]] + 1;
                order[queued++] = to;
            }
        }
    }
    return order;
}

struct gs_cell_point *gs_seats_by_distance(struct gs_ctx *ctx,
                                           const struct gs_cell_drawing *drawing) {
    uint32_t *distances = gs_ids_none(ctx, drawing->boxes.count);
    const uint32_t *order = visiting_order(ctx, drawing, distances);
    struct gs_cell_point *seats = GS_NEW(ctx, struct gs_cell_point, drawing->boxes.count);
    for (uint32_t i = 1; i < drawing->boxes.count; i++) {
        const struct gs_cell_point last = seats[order[i - 1]];
        const bool beside =
            distances[order[i]] != distances[order[i - 1]] || last.y + 1 == TALLEST_COLUMN;
        seats[order[i]] = beside ? (struct gs_cell_point){last.x + 1, 0}
                                 : (struct gs_cell_point){last.x, last.y + 1};
    }
    return seats;
}

static int32_t side_of(struct gs_cell_point a, struct gs_cell_point b, struct gs_cell_point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static bool lies_between(struct gs_cell_point a, struct gs_cell_point b, struct gs_cell_point c) {
    return side_of(a, b, c) == 0 && (c.x - a.x) * (c.x - b.x) + (c.y - a.y) * (c.y - b.y) < 0;
}

/* How hard the picture would be to read, judged by straight lines between the seats. */
static int32_t clutter(const struct gs_cell_drawing *drawing, const uint32_t *distances,
                       const struct gs_cell_point *seats) {
    enum { LENGTH = 4, BACKWARD = 12, SLANT = 3, THROUGH_BOX = 4, CROSSING = 9, START_INSIDE = 20 };
    int32_t cost = 0;
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const struct gs_box *box = &drawing->boxes.at[i];
        cost += box->start ? START_INSIDE * seats[i].x + seats[i].y : box->final ? -seats[i].x : 0;
    }
    for (uint32_t i = 0; i < drawing->routes.count; i++) {
        const struct gs_cell_route *route = &drawing->routes.at[i];
        const struct gs_cell_point a = seats[route->from], b = seats[route->to];
        const bool onward = distances[route->to] > distances[route->from];
        const int32_t length = abs(a.x - b.x) + abs(a.y - b.y);
        cost += LENGTH * length + BACKWARD * (onward && b.x < a.x) +
                SLANT * (a.x != b.x && a.y != b.y) + (a.y != b.y);
        if (length == 1) {
            /* The lower box's loop would be in the way. */
            const uint32_t lower = a.y > b.y ? route->from : route->to;
            cost += a.x == b.x && drawing->boxes.at[lower].loop_width >= 0 ? SLANT : 0;
            continue;
        }
        for (uint32_t box = 0; box < drawing->boxes.count; box++)
            cost += THROUGH_BOX * lies_between(a, b, seats[box]);
        for (uint32_t j = 0; j < drawing->routes.count; j++) {
            const struct gs_cell_point c = seats[drawing->routes.at[j].from],
                                       d = seats[drawing->routes.at[j].to];
            if (side_of(a, b, c) * side_of(a, b, d) < 0 && side_of(c, d, a) * side_of(c, d, b) < 0)
                cost += CROSSING / 2;
        }
    }
    return cost;
}

static uint32_t next_random(uint32_t *state, uint32_t below) {
    *state = *state * 1664525U + 1013904223U;
    return (*state >> 8) % below;
}

/* Moves BOX to SEAT, and whatever sat there to the seat of BOX. */
static void swap_seats(struct gs_cell_point *seats, uint32_t count, uint32_t box,
                       struct gs_cell_point seat) {
    for (uint32_t other = 0; other < count; other++)
        if (seats[other].x == seat.x && seats[other].y == seat.y)
            seats[other] = seats[box];
    seats[box] = seat;
}

/* Threshold accepting: a swap may make things worse, by less and less. */
struct gs_cell_point *gs_seats_searched(struct gs_ctx *ctx, const struct gs_cell_drawing *drawing,
                                        int32_t columns, int32_t rows) {
    enum { FIRST_THRESHOLD = 14, TRIES_PER_PAIR = 14 };
    const uint32_t count = drawing->boxes.count;
    uint32_t *distances = gs_ids_none(ctx, count);
    const uint32_t *order = visiting_order(ctx, drawing, distances);
    struct gs_cell_point *seats = GS_NEW(ctx, struct gs_cell_point, count);
    for (uint32_t i = 0; i < count; i++)
        seats[order[i]] = (struct gs_cell_point){(int32_t)i / rows, (int32_t)i % rows};
    struct gs_cell_point *best = gs_copy(ctx, seats, count, sizeof *seats);
    int32_t cost = clutter(drawing, distances, seats), least = cost;
    const int32_t tries = TRIES_PER_PAIR * (int32_t)count * columns * rows;
    uint32_t random = 1;
    for (int32_t left = tries; left > 0; left--) {
        const uint32_t box = next_random(&random, count);
        const int32_t column = (int32_t)next_random(&random, (uint32_t)columns);
        const struct gs_cell_point seat = {column, (int32_t)next_random(&random, (uint32_t)rows)},
                                   old = seats[box];
        swap_seats(seats, count, box, seat);
        const int32_t changed = clutter(drawing, distances, seats);
        if (changed > cost + FIRST_THRESHOLD * left / tries) {
            swap_seats(seats, count, box, old);
            continue;
        }
        cost = changed;
        for (uint32_t i = 0; cost < least && i < count; i++)
            best[i] = seats[i];
        least = GS_MIN(least, cost);
    }
    return best;
}
