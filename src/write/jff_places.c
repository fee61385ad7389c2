/* JFLAP draws arcs straight, so a state must not stand on the line between two others. */
#include "write/jff_places.h"

#include <math.h>

enum { MOST_STATES = 60, MOST_ARCS = 400, ROUNDS = 3, NUDGES = 25 };

#define CLEARANCE 30.0 /* JFLAP's states have a radius of 20 */
#define LEAST_DISTANCE 80.0
#define MARGIN 60.0
#define NUDGE 20.0

static bool is_on_line(struct gs_point point, struct gs_point from, struct gs_point to) {
    const double x = to.x - from.x, y = to.y - from.y;
    const double share = ((point.x - from.x) * x + (point.y - from.y) * y) / (x * x + y * y);
    return share > 0 && share < 1 &&
           gs_distance(point, (struct gs_point){from.x + share * x, from.y + share * y}) <
               CLEARANCE;
}

/* Those that STATE has a part in. */
static uint32_t count_faults(gs_points places, gs_ids ends, uint32_t state) {
    uint32_t faults = 0;
    for (uint32_t other = 0; other < places.count; other++)
        if (other != state && gs_distance(places.at[state], places.at[other]) < LEAST_DISTANCE)
            return GS_NONE;
    for (uint32_t i = 0; i < ends.count; i += 2) {
        const uint32_t from = ends.at[i], to = ends.at[i + 1];
        if (from == to)
            continue;
        const bool own = from == state || to == state;
        for (uint32_t k = own ? 0 : state; k < (own ? places.count : state + 1); k++)
            faults +=
                k != from && k != to && is_on_line(places.at[k], places.at[from], places.at[to]);
    }
    return faults;
}

static void nudge(gs_points places, gs_ids ends, uint32_t state) {
    static const double sideways[] = {0, 2 * NUDGE, -2 * NUDGE};
    const struct gs_point first = places.at[state];
    struct gs_point best = first;
    uint32_t least = count_faults(places, ends, state);
    for (int i = 1; i <= NUDGES && least; i++) {
        const int notches = i % 2 ? -(i / 2) : i / 2;
        for (size_t k = 0; k < GS_COUNT(sideways) && least; k++) {
            places.at[state] = (struct gs_point){fmax(MARGIN, first.x + sideways[k]),
                                                 fmax(MARGIN, first.y + notches * NUDGE)};
            const uint32_t faults = count_faults(places, ends, state);
            if (faults < least) {
                least = faults;
                best = places.at[state];
            }
        }
    }
    places.at[state] = best;
}

void gs_jff_clear_arcs(gs_points places, gs_ids ends) {
    if (places.count > MOST_STATES || ends.count > 2 * MOST_ARCS)
        return;
    for (uint32_t round = 0; round < ROUNDS; round++)
        for (uint32_t state = places.count; state-- > 0;)
            nudge(places, ends, state);
}
