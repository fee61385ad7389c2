/* A plan cuts the area into strips, each strip crosswise into parts, and each part once more. There
 * are few tiles, so every choice of tiles, of cuts between them and of direction is tried. */
#include "tui/arrange.h"

enum axis { ACROSS, DOWN };
enum { SCALE = 1000, MARGINS = 2, BORDER = 2, DEPTHS = 3, MOST_NESTED = 5 /* tiles */ };
/* Room is handed out in rounds. */
enum { LEAST, FIRM, ALL, AMPLE, ROUNDS };

static const int32_t least[] = {[ACROSS] = 16, [DOWN] = 5};
/* The part of an optional tile that must show, in thousandths. */
static const int32_t enough[] = {[ACROSS] = 1000, [DOWN] = 700};
/* One wider than WIDE may pan or become an outline, and this much of it is of use. */
static const int32_t wide = 60, porthole[] = {[ACROSS] = 44, [DOWN] = 11};

/* A demand for room along one axis. */
struct claim {
    int32_t rounds[ROUNDS];
    bool stretches;
    int32_t given;
};

struct box {
    int32_t start[2], size[2];
};

struct plan {
    const struct ui_tile *tiles;
    int32_t room[2];
    enum axis along; /* the direction in which the strips follow each other */
    uint32_t members[UI_MOST_TILES], count;
    uint32_t depths[UI_MOST_TILES]; /* of the cut after each member */
    struct box boxes[UI_MOST_TILES];
    int32_t height;
};

/* The members from FIRST up to END, with no cut between them shallower than DEPTH. */
struct part {
    uint32_t first, end, depth;
};

static int32_t wanted(const struct plan *plan, uint32_t member, enum axis axis) {
    const struct ui_tile *tile = &plan->tiles[plan->members[member]];
    return GS_MIN(axis == ACROSS ? tile->width : tile->height, plan->room[axis]);
}

static enum axis axis_of(const struct plan *plan, struct part part) {
    return (plan->along + part.depth) % 2 ? DOWN : ACROSS;
}

static uint32_t split(const struct plan *plan, struct part part, struct part *pieces) {
    uint32_t count = 0;
    for (uint32_t first = part.first, i = first; i < part.end; i++) {
        if (i + 1 == part.end || plan->depths[i] == part.depth) {
            pieces[count++] = (struct part){first, i + 1, part.depth + 1};
            first = i + 1;
        }
    }
    return count;
}

static struct claim claim_of_tile(const struct plan *plan, uint32_t member, enum axis axis) {
    const struct ui_tile *tile = &plan->tiles[plan->members[member]];
    const int32_t all = wanted(plan, member, axis);
    const int32_t fewest =
        GS_MIN(all, GS_MAX(least[axis], tile->first ? plan->room[axis] * 3 / 5 : 0));
    int32_t firm = tile->optional ? GS_MAX(fewest, all * enough[axis] / SCALE) : all;
    if (tile->optional && tile->width > wide)
        firm = GS_MIN(firm, porthole[axis]);
    return (struct claim){
        .rounds = {tile->optional ? firm : fewest, firm, all, all + (axis == ACROSS ? MARGINS : 0)},
        .stretches = axis == DOWN || !tile->narrow};
}

static struct claim claim_of(const struct plan *plan, struct part part, enum axis axis) {
    if (part.end - part.first == 1)
        return claim_of_tile(plan, part.first, axis);
    struct part pieces[UI_MOST_TILES];
    struct claim whole = {0};
    for (uint32_t i = split(plan, part, pieces); i-- > 0;) {
        const struct claim claim = claim_of(plan, pieces[i], axis);
        for (size_t round = 0; round < ROUNDS; round++)
            whole.rounds[round] = axis == axis_of(plan, part)
                                      ? whole.rounds[round] + claim.rounds[round]
                                      : GS_MAX(whole.rounds[round], claim.rounds[round]);
        whole.stretches |= claim.stretches;
    }
    return whole;
}

/* Shares ROOM evenly, round by round, and gives what is left. */
static int32_t share(struct claim *claims, uint32_t count, int32_t room) {
    for (uint32_t i = 0; i < count; i++)
        room -= claims[i].given = claims[i].rounds[LEAST];
    for (size_t round = FIRM; round < ROUNDS; round++) {
        for (int32_t short_of = 1; room > 0 && short_of;) {
            short_of = 0;
            for (uint32_t i = 0; i < count; i++)
                short_of += claims[i].given < claims[i].rounds[round];
            const int32_t portion = short_of ? GS_MAX(1, room / short_of) : 0;
            for (uint32_t i = 0; i < count; i++) {
                const int32_t more = GS_MAX(
                    0, GS_MIN(GS_MIN(portion, room), claims[i].rounds[round] - claims[i].given));
                claims[i].given += more;
                room -= more;
            }
        }
    }
    return room;
}

static void stretch(struct claim *claims, uint32_t count, int32_t spare) {
    int32_t takers = 0;
    for (uint32_t i = 0; i < count; i++)
        takers += claims[i].stretches;
    if (!takers)
        claims[count - 1].given += spare;
    for (uint32_t i = 0; i < count && takers; i++) {
        if (claims[i].stretches) {
            claims[i].given += spare / takers;
            spare -= spare / takers--;
        }
    }
}

static void place(struct plan *plan, struct part part, struct box box) {
    if (part.end - part.first == 1) {
        plan->boxes[part.first] = box;
        return;
    }
    const enum axis axis = axis_of(plan, part);
    struct part pieces[UI_MOST_TILES];
    struct claim claims[UI_MOST_TILES] = {0};
    const uint32_t count = split(plan, part, pieces);
    for (uint32_t i = 0; i < count; i++)
        claims[i] = claim_of(plan, pieces[i], axis);
    stretch(claims, count, share(claims, count, box.size[axis]));
    for (uint32_t i = 0; i < count; i++) {
        box.size[axis] = claims[i].given;
        place(plan, pieces[i], box);
        box.start[axis] += claims[i].given;
    }
}

/* Says whether the least of every tile fits. */
static bool lay_out(struct plan *plan, bool fill) {
    const struct part all = {0, plan->count, 0};
    const struct claim down = claim_of(plan, all, DOWN);
    if (down.rounds[LEAST] > plan->room[DOWN] ||
        claim_of(plan, all, ACROSS).rounds[LEAST] > plan->room[ACROSS])
        return false;
    plan->height = fill ? plan->room[DOWN] : GS_MIN(plan->room[DOWN], down.rounds[ALL]);
    place(plan, all, (struct box){.size = {plan->room[ACROSS], plan->height}});
    return true;
}

static int64_t visible(const struct plan *plan, uint32_t member, enum axis axis) {
    const int32_t inside = GS_MAX(1, wanted(plan, member, axis) - BORDER);
    const int64_t shown = GS_MAX(1, plan->boxes[member].size[axis] - BORDER);
    return GS_MIN(SCALE, shown * SCALE / inside);
}

/* Cut lines read worse than hidden rows. Of equal plans the lowest leaves most for the trace, and
 * the simplest is the calmest. */
static int64_t score(const struct plan *plan) {
    int64_t total = 0, nesting = plan->along;
    for (uint32_t i = 0; i < plan->count; i++) {
        const struct ui_tile *tile = &plan->tiles[plan->members[i]];
        const int64_t across = visible(plan, i, ACROSS);
        const int64_t uncut = across < SCALE ? across * across / SCALE * 9 / 10 : SCALE;
        const int64_t part = uncut * visible(plan, i, DOWN) / SCALE;
        total += tile->weight * (part + (tile->optional ? 0 : SCALE));
        nesting += plan->depths[i] == DEPTHS - 1;
    }
    return total * SCALE - (int64_t)plan->height * UI_MOST_TILES - nesting;
}

/* Counts through the depths of the cuts; false after the last choice of them. */
static bool next_cuts(struct plan *plan) {
    const uint32_t depths = plan->count <= MOST_NESTED ? DEPTHS : DEPTHS - 1;
    for (uint32_t i = 0; i + 1 < plan->count; i++) {
        plan->depths[i] = (plan->depths[i] + 1) % depths;
        if (plan->depths[i])
            return true;
    }
    return false;
}

static struct plan best_plan(const struct ui_tile *tiles, uint32_t count, struct gs_rect area) {
    struct plan best = {0}, plan = {.tiles = tiles, .room = {area.width, area.height}};
    int64_t best_score = 0;
    for (uint32_t way = 2; way < 2U << count; way++) {
        plan.along = way & 1 ? DOWN : ACROSS;
        plan.count = 0;
        for (uint32_t i = 0; i < count; i++)
            if (way >> (i + 1) & 1)
                plan.members[plan.count++] = i;
        do {
            if (lay_out(&plan, false) && score(&plan) > best_score) {
                best_score = score(&plan);
                best = plan;
            }
        } while (next_cuts(&plan));
    }
    return best;
}

struct ui_arrangement ui_arrange(struct ui_tile *tiles, uint32_t count, struct gs_rect area,
                                 bool fill) {
    struct plan plan = best_plan(tiles, area.height > BORDER ? count : 0, area);
    if (plan.count)
        lay_out(&plan, fill);
    struct ui_arrangement result = {plan.height, true};
    for (uint32_t i = 0; i < count; i++)
        tiles[i].place = (struct gs_rect){0};
    for (uint32_t i = 0; i < plan.count; i++) {
        const struct box *box = &plan.boxes[i];
        tiles[plan.members[i]].place =
            (struct gs_rect){area.x + box->start[ACROSS], area.y + box->start[DOWN],
                             box->size[ACROSS], box->size[DOWN]};
    }
    for (uint32_t i = 0; i < count; i++)
        result.whole &= tiles[i].optional || tiles[i].place.height >= tiles[i].height;
    return result;
}
