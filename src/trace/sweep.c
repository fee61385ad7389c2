#include "trace/sweep.h"

/* A set of places on the tape that counts and selects in logarithmic time: Fenwick's tree. */
struct tally {
    uint32_t *sums; /* from 1 */
    uint32_t size, total;
};

/* A SLOT is a place in the list of all the items that the tape ever has. */
struct gs_sweep {
    const struct gs_board *tape;
    uint32_t *slot_of, *item_in; /* by item, and by slot */
    uint32_t *owner;             /* by look: its item */
    uint32_t *look_of;           /* by item: its look so far, or GS_NONE */
    uint32_t next_look;
    struct tally present, unread;
    bool grows;
    uint32_t *item_at; /* lent to each view in turn */
    gs_ids placed;     /* the items that have a place in it */
};

static void count_in(struct tally *tally, uint32_t slot, int32_t change) {
    tally->total += (uint32_t)change;
    for (uint32_t i = slot + 1; change && i <= tally->size; i += i & -i)
        tally->sums[i] += (uint32_t)change;
}

static uint32_t count_before(const struct tally *tally, uint32_t slot) {
    uint32_t count = 0;
    for (uint32_t i = slot; i > 0; i -= i & -i)
        count += tally->sums[i];
    return count;
}

/* The member that has RANK members before it. */
static uint32_t member(const struct tally *tally, uint32_t rank) {
    uint32_t slot = 0;
    for (uint32_t stride = 1U << (31 - __builtin_clz(tally->size)); stride; stride /= 2) {
        if (slot + stride <= tally->size && tally->sums[slot + stride] <= rank) {
            slot += stride;
            rank -= tally->sums[slot];
        }
    }
    return slot;
}

struct gs_sweep *gs_sweep_new(struct gs_ctx *ctx, const struct gs_board *tape) {
    const uint32_t count = tape->items.all.count;
    struct gs_sweep *sweep = GS_NEW(ctx, struct gs_sweep, 1);
    *sweep = (struct gs_sweep){
        .tape = tape,
        .slot_of = gs_ids_none(ctx, count),
        .item_in = gs_ids_none(ctx, count),
        .owner = gs_ids_none(ctx, tape->looks.count),
        .look_of = gs_ids_none(ctx, count),
        .present = {GS_NEW(ctx, uint32_t, (size_t)count + 1), count, 0},
        .unread = {GS_NEW(ctx, uint32_t, (size_t)count + 1), count, 0},
        .item_at = gs_ids_none(ctx, count),
    };
    GS_RESERVE(ctx, &sweep->placed, count);
    uint32_t slot = 0;
    for (gs_item_id id = tape->items.first; id != GS_NONE; id = tape->items.all.at[id].next) {
        sweep->item_in[slot] = id;
        sweep->slot_of[id] = slot++;
        for (uint32_t at = tape->items.all.at[id].look; at != GS_NONE;) {
            const struct gs_look *look = &tape->looks.at[at];
            sweep->owner[at] = id;
            sweep->grows |= look->earlier == GS_NONE && look->step > tape->opened;
            at = look->earlier;
        }
    }
    return sweep;
}

static bool is_without(const struct gs_sweep *sweep, uint32_t look, unsigned flags) {
    return look != GS_NONE && !(sweep->tape->looks.at[look].flags & flags);
}

static void advance(struct gs_sweep *sweep, uint32_t step) {
    const struct gs_board *tape = sweep->tape;
    while (sweep->next_look < tape->looks.count && tape->looks.at[sweep->next_look].step <= step) {
        const uint32_t look = sweep->next_look++;
        const gs_item_id id = sweep->owner[look];
        if (id == GS_NONE)
            continue;
        const uint32_t old = sweep->look_of[id];
        const unsigned gone = GS_ITEM_GONE, read = GS_ITEM_GONE | GS_ITEM_STRUCK;
        count_in(&sweep->present, sweep->slot_of[id],
                 is_without(sweep, look, gone) - is_without(sweep, old, gone));
        count_in(&sweep->unread, sweep->slot_of[id],
                 is_without(sweep, look, read) - is_without(sweep, old, read));
        sweep->look_of[id] = look;
    }
}

/* The number of items before this one, or GS_NONE if it is not there. */
static uint32_t rank_of(const struct gs_sweep *sweep, gs_item_id id) {
    return id < sweep->present.size && is_without(sweep, sweep->look_of[id], GS_ITEM_GONE)
               ? count_before(&sweep->present, sweep->slot_of[id])
               : GS_NONE;
}

static bool applies(const struct gs_sweep *sweep, const struct gs_mark *mark) {
    return mark->board == sweep->tape && rank_of(sweep, mark->item) != GS_NONE &&
           rank_of(sweep, mark->other) != GS_NONE;
}

/* The strongest mark; without one, the first unread item or the top of a stack. */
static uint32_t focus_of(const struct gs_sweep *sweep, const struct gs_mark *marks,
                         uint32_t count) {
    const struct gs_mark *focus = NULL;
    for (uint32_t i = 0; i < count; i++)
        if (applies(sweep, &marks[i]) && (!focus || marks[i].role >= focus->role))
            focus = &marks[i];
    if (focus)
        return rank_of(sweep, focus->item);
    const uint32_t last = sweep->present.total - 1;
    const uint32_t unread =
        sweep->unread.total ? count_before(&sweep->present, member(&sweep->unread, 0)) : last;
    return unread == 0 && sweep->grows ? last : unread;
}

static void place(struct gs_sweep *sweep, gs_item_id id, uint32_t where) {
    if (sweep->item_at[id] == GS_NONE)
        sweep->placed.at[sweep->placed.count++] = id;
    sweep->item_at[id] = where;
}

struct gs_view *gs_sweep_view(struct gs_ctx *ctx, struct gs_sweep *sweep, uint32_t step,
                              uint32_t reach) {
    const struct gs_board *tape = sweep->tape;
    advance(sweep, step);
    while (sweep->placed.count)
        sweep->item_at[sweep->placed.at[--sweep->placed.count]] = GS_NONE;
    struct gs_view *view = GS_NEW(ctx, struct gs_view, 1);
    *view = (struct gs_view){.board = tape, .step = step, .item_at = sweep->item_at};
    if (!sweep->present.total)
        return view;

    const struct gs_step *record = &tape->trace->steps.at[step];
    const uint32_t mark_count = record->mark_count;
    const struct gs_mark *marks = mark_count ? &tape->trace->marks.at[record->first_mark] : NULL;
    const uint32_t focus = focus_of(sweep, marks, mark_count);
    const uint32_t first = focus - GS_MIN(focus, reach);
    const uint32_t last = GS_MIN(focus + reach, sweep->present.total - 1);
    GS_RESERVE(ctx, &view->items, last - first + 1);
    for (uint32_t rank = first; rank <= last; rank++) {
        const gs_item_id id = sweep->item_in[member(&sweep->present, rank)];
        const struct gs_shown shown = {.id = id, .look = &tape->looks.at[sweep->look_of[id]]};
        place(sweep, id, GS_PUSH(ctx, &view->items, shown));
    }
    view->middle = &view->items.at[focus - first];
    /* A mark that reaches past the view ends at its edge, which is out of sight. */
    for (uint32_t i = 0; i < mark_count; i++) {
        const gs_item_id ends[] = {marks[i].item, marks[i].other};
        for (size_t k = 0; k < GS_COUNT(ends) && applies(sweep, &marks[i]); k++)
            place(sweep, ends[k], GS_MIN(GS_MAX(rank_of(sweep, ends[k]), first), last) - first);
    }
    gs_view_mark(ctx, view, (struct gs_moment){.step = step});
    return view;
}
