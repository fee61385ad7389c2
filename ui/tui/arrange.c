/* There are few tiles, so every choice of tiles, of cuts between them and of direction is tried. */
#include "tui/arrange.h"

enum axis { ACROSS, DOWN };
enum { SCALE = 1000, MARGINS = 2 };

static const int32_t least[] = {[ACROSS] = 16, [DOWN] = 5}, border = 2;
/* The part of an optional tile that must show, in thousandths. */
static const int32_t enough[] = {[ACROSS] = 1000, [DOWN] = 600};

/* A demand for room along one axis. It is met in rounds. */
struct claim {
    int32_t rounds[4]; /* the least; what is not optional; everything; margins too */
    bool stretches;
    int32_t given;
};

struct plan {
    const struct ui_tile *tiles;
    int32_t room[2];
    enum axis along; /* the direction in which the groups follow each other */
    uint32_t members[UI_MOST_TILES], count;
    uint32_t cuts; /* bit i: a new group begins after member i */
    int32_t start[UI_MOST_TILES][2], size[UI_MOST_TILES][2];
    int32_t height;
};

static int32_t wanted(const struct plan *plan, uint32_t member, enum axis axis) {
    const struct ui_tile *tile = &plan->tiles[plan->members[member]];
    return GS_MIN(axis == ACROSS ? tile->width : tile->height, plan->room[axis]);
}

static struct claim claim_of(const struct plan *plan, uint32_t member, enum axis axis) {
    const struct ui_tile *tile = &plan->tiles[plan->members[member]];
    const int32_t all = wanted(plan, member, axis), fewest = GS_MIN(all, least[axis]);
    const int32_t firm = tile->optional ? GS_MAX(fewest, all * enough[axis] / SCALE) : all;
    return (struct claim){
        {tile->optional ? firm : fewest, firm, all, all + (axis == ACROSS ? MARGINS : 0)}, axis == DOWN || !tile->narrow, 0};
}

/* Shares ROOM evenly, round by round. Gives what is left, negative if even the least is too much.
 */
static int32_t share(struct claim *claims, uint32_t count, int32_t room) {
    for (uint32_t i = 0; i < count; i++)
        room -= claims[i].given = claims[i].rounds[0];
    for (size_t round = 1; round < GS_COUNT(claims->rounds); round++) {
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

/* Lays the members FIRST up to END side by side within their group. */
static bool fill_group(struct plan *plan, uint32_t first, uint32_t end) {
    const enum axis axis = plan->along == ACROSS ? DOWN : ACROSS;
    struct claim claims[UI_MOST_TILES] = {0};
    for (uint32_t i = first; i < end; i++)
        claims[i - first] = claim_of(plan, i, axis);
    const int32_t spare = share(claims, end - first, plan->room[axis]);
    if (axis == DOWN)
        plan->height = GS_MAX(plan->height, plan->room[DOWN] - spare);
    stretch(claims, end - first, spare);
    for (uint32_t i = first, at = 0; i < end; at += (uint32_t)claims[i++ - first].given) {
        plan->start[i][axis] = (int32_t)at;
        plan->size[i][axis] = claims[i - first].given;
    }
    return spare >= 0;
}

static bool lay_out(struct plan *plan) {
    struct claim groups[UI_MOST_TILES] = {0};
    uint32_t group_of[UI_MOST_TILES], count = 0;
    plan->height = 0;
    for (uint32_t i = 0, first = 0; i < plan->count; i++) {
        const struct claim claim = claim_of(plan, i, plan->along);
        for (size_t round = 0; round < GS_COUNT(claim.rounds); round++)
            groups[count].rounds[round] = GS_MAX(groups[count].rounds[round], claim.rounds[round]);
        groups[count].stretches |= claim.stretches;
        group_of[i] = count;
        if (i + 1 < plan->count && !(plan->cuts >> i & 1))
            continue;
        if (!fill_group(plan, first, i + 1))
            return false;
        first = i + 1;
        count++;
    }
    const int32_t spare = share(groups, count, plan->room[plan->along]);
    if (plan->along == DOWN)
        plan->height = plan->room[DOWN] - spare;
    stretch(groups, count, spare);
    for (uint32_t i = 0; i < plan->count; i++) {
        plan->size[i][plan->along] = groups[group_of[i]].given;
        plan->start[i][plan->along] = 0;
        for (uint32_t before = 0; before < group_of[i]; before++)
            plan->start[i][plan->along] += groups[before].given;
    }
    return spare >= 0;
}

static int64_t visible(const struct plan *plan, uint32_t member, enum axis axis) {
    const int32_t inside = GS_MAX(1, wanted(plan, member, axis) - border);
    return GS_MIN(SCALE, (int64_t)GS_MAX(1, plan->size[member][axis] - border) * SCALE / inside);
}

/* Cut lines read worse than hidden rows, and of equal plans the lowest leaves most for the trace.
 */
static int64_t score(const struct plan *plan) {
    int64_t total = 0;
    for (uint32_t i = 0; i < plan->count; i++) {
        const struct ui_tile *tile = &plan->tiles[plan->members[i]];
        const int64_t across = visible(plan, i, ACROSS);
        const int64_t part = across * across / SCALE * visible(plan, i, DOWN) / SCALE;
        total += tile->weight * (part + (tile->optional ? 0 : SCALE));
    }
    return total * SCALE - plan->height * 2 - plan->along;
}

static struct plan best_plan(const struct ui_tile *tiles, uint32_t count, struct gs_rect area) {
    struct plan best = {0}, plan = {.tiles = tiles, .room = {area.width, area.height}};
    int64_t best_score = 0;
    for (uint32_t chosen = 1; chosen < 1U << count; chosen++) {
        plan.count = 0;
        for (uint32_t i = 0; i < count; i++)
            if (chosen >> i & 1)
                plan.members[plan.count++] = i;
        for (uint32_t way = 0; way < 1U << plan.count; way++) {
            plan.along = way & 1 ? DOWN : ACROSS;
            plan.cuts = way >> 1;
            if (lay_out(&plan) && score(&plan) > best_score) {
                best_score = score(&plan);
                best = plan;
            }
        }
    }
    return best;
}

struct ui_arrangement ui_arrange(struct ui_tile *tiles, uint32_t count, struct gs_rect area,
                                 bool fill) {
    struct plan plan = best_plan(tiles, count, area);
    struct ui_arrangement result = {fill && plan.count ? area.height : plan.height, true};
    if (plan.count) {
        plan.room[DOWN] = result.height;
        lay_out(&plan);
    }
    for (uint32_t i = 0; i < count; i++)
        tiles[i].place = (struct gs_rect){0};
    for (uint32_t i = 0; i < plan.count; i++)
        tiles[plan.members[i]].place =
            (struct gs_rect){area.x + plan.start[i][ACROSS], area.y + plan.start[i][DOWN],
                             plan.size[i][ACROSS], plan.size[i][DOWN]};
    for (uint32_t i = 0; i < count; i++)
        result.whole &= tiles[i].optional || tiles[i].place.height >= tiles[i].height;
    return result;
}
