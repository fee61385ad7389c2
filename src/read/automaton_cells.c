/* A cell is, in this order: the state of that name; empty; the row with the same members; its
 * members; a new state. In a table a member may be several names glued together. */
#include "read/sketch.h"

enum { LONGEST_GLUED = 64 /* bytes */, IS_STATE = GS_ROW | GS_DECLARED | GS_UNSPLIT };

struct gs_member_index {
    struct gs_names members; /* the sorted members of each row that has some */
    gs_ids rows;             /* by the id of those members */
};

static uint32_t state_named(struct gs_sketch *sketch, struct gs_piece spelling) {
    const uint32_t entry = gs_twins_find(&sketch->states, spelling);
    return gs_twins_flags(&sketch->states, entry) & IS_STATE ? entry : GS_NONE;
}

/* In how many ways, up to 2, NAME is two or more different states glued together. With SIMPLE, only
 * states that are not glued themselves count. One way is appended to PARTS, unless that is NULL. */
static uint32_t unglue(struct gs_sketch *sketch, struct gs_piece name, bool simple, gs_ids *parts) {
    const size_t length = gs_piece_length(name);
    if (length > LONGEST_GLUED || !sketch->table)
        return 0;
    struct {
        uint32_t ways, state;
        size_t next;
    } from[LONGEST_GLUED + 1] = {0};
    from[length].ways = 1;
    for (size_t start = length; start-- > 0;) {
        for (size_t end = start + 1; (name.at[start] & 0xC0) != 0x80 && end <= length - !start;
             end++) {
            const struct gs_piece part = {name.at + start, name.at + end};
            const uint32_t state = from[end].ways ? state_named(sketch, part) : GS_NONE;
            if (state == GS_NONE || (simple && unglue(sketch, part, false, NULL)))
                continue;
            from[start].ways = GS_MIN(from[start].ways + from[end].ways, 2);
            from[start].state = state;
            from[start].next = end;
        }
    }
    for (size_t at = 0; from[0].ways == 1 && at < length; at = from[at].next)
        for (size_t later = from[at].next; later < length; later = from[later].next)
            if (from[later].state == from[at].state)
                return 0;
    for (size_t at = 0; parts && from[0].ways && at < length; at = from[at].next)
        GS_PUSH(sketch->ctx, parts, from[at].state);
    return from[0].ways;
}

static int by_length(const void *left, const void *right) {
    const struct gs_piece *a = left, *b = right;
    if (gs_piece_length(*a) != gs_piece_length(*b))
        return gs_piece_length(*a) < gs_piece_length(*b) ? -1 : 1;
    return (a->at > b->at) - (a->at < b->at);
}

/* The state that is exactly TEXT, or GS_NONE. */
static uint32_t exact_state(struct gs_sketch *sketch, struct gs_piece text) {
    if (!gs_piece_is_quoted(text) &&
        state_named(sketch, gs_sketch_spelling(sketch, text)) == GS_NONE)
        return GS_NONE;
    return gs_sketch_name(sketch, &sketch->states, text);
}

/* Members that have no row are states too, unless they are glued from shorter ones. */
static void find_rowless_states(struct gs_sketch *sketch) {
    GS_VEC(struct gs_piece) unknown = {0};
    for (uint32_t i = 0; i < sketch->cells.count; i++) {
        const struct gs_piece text = sketch->cells.at[i].text;
        if (exact_state(sketch, text) != GS_NONE || gs_is_empty_cell(text))
            continue;
        for (struct gs_piece list = gs_set_inside(text), member; gs_take_member(&list, &member);)
            if (exact_state(sketch, member) == GS_NONE)
                GS_PUSH(sketch->ctx, &unknown, member);
    }
    gs_sort(unknown.at, unknown.count, sizeof *unknown.at, by_length);
    for (uint32_t i = 0; i < unknown.count; i++) {
        if (unglue(sketch, gs_sketch_spelling(sketch, unknown.at[i]), false, NULL))
            continue;
        const uint32_t entry = gs_sketch_name(sketch, &sketch->states, unknown.at[i]);
        gs_sketch_state(sketch, entry)->flags |= GS_UNSPLIT;
    }
}

static void members_of_row(struct gs_sketch *sketch, uint32_t row, gs_ids *members) {
    const struct gs_piece name = gs_piece_of(gs_sketch_state(sketch, row)->name);
    members->count = 0;
    if (gs_sketch_state(sketch, row)->flags & GS_EXACT)
        return;
    if (!gs_piece_has(name, "{[,") && unglue(sketch, name, true, members) != 1)
        members->count = 0;
    struct gs_piece list = gs_set_inside(name), member;
    while (gs_piece_has(name, "{[,") && gs_take_member(&list, &member)) {
        if (state_named(sketch, member) != GS_NONE || !unglue(sketch, member, true, members)) {
            const uint32_t entry = gs_twins_add(&sketch->states, member);
            GS_PUSH(sketch->ctx, members, entry);
        }
    }
    gs_ids_sort_unique(members);
}

bool gs_row_has_member(struct gs_sketch *sketch, uint32_t row, uint32_t member) {
    gs_ids members = {0};
    members_of_row(sketch, row, &members);
    bool found = false;
    for (uint32_t i = 0; i < members.count; i++)
        found |= members.at[i] == member;
    gs_release(sketch->ctx, members.at);
    return found;
}

static uint32_t row_of_members(struct gs_sketch *sketch, const gs_ids *members) {
    struct gs_ctx *ctx = sketch->ctx;
    if (!sketch->blocks) {
        struct gs_member_index *blocks = sketch->blocks = GS_NEW(ctx, struct gs_member_index, 1);
        gs_ids own = {0};
        for (uint32_t row = 0, count = sketch->states.entries.count; row < count; row++) {
            if (!(gs_sketch_state(sketch, row)->flags & GS_ROW))
                continue;
            members_of_row(sketch, row, &own);
            if (own.count && gs_names_add_bytes(ctx, &blocks->members, own.at,
                                                own.count * sizeof *own.at) == blocks->rows.count)
                GS_PUSH(ctx, &blocks->rows, row);
        }
    }
    const uint32_t id = gs_names_find_bytes(&sketch->blocks->members, members->at,
                                            members->count * sizeof *members->at);
    return id == GS_NONE ? GS_NONE : sketch->blocks->rows.at[id];
}

static const char *listed(struct gs_sketch *sketch, const gs_ids *states) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < states->count; i++)
        GS_PUSH(sketch->ctx, &names, gs_sketch_state(sketch, states->at[i])->name);
    return gs_list_and(sketch->ctx, names.at, names.count);
}

struct resolving {
    gs_ids targets, sorted;
    bool said_glued, said_row;
};

/* What the members of a cell showed. */
struct members {
    uint32_t written;
    bool glued, quoted;
    bool ambiguous; /* it splits in two ways */
    bool doubtful;  /* it also splits with a block as one of the parts */
};

static struct members collect_members(struct gs_sketch *sketch, struct gs_piece text,
                                      gs_ids *targets) {
    struct members members = {0};
    for (struct gs_piece list = gs_set_inside(text), member; gs_take_member(&list, &member);) {
        const struct gs_piece spelling = gs_sketch_spelling(sketch, member);
        const uint32_t ways =
            exact_state(sketch, member) == GS_NONE ? unglue(sketch, spelling, true, targets) : 0;
        members.written++;
        members.quoted |= gs_piece_is_quoted(member);
        members.glued |= ways > 0;
        members.ambiguous |= ways > 1;
        members.doubtful |= ways && unglue(sketch, spelling, false, NULL) > 1;
        if (ways == 0) {
            const uint32_t entry = gs_sketch_name(sketch, &sketch->states, member);
            GS_PUSH(sketch->ctx, targets, entry);
        }
    }
    return members;
}

static void resolve_members(struct gs_sketch *sketch, struct gs_piece text,
                            struct resolving *state) {
    struct gs_ctx *ctx = sketch->ctx;
    const struct members members = collect_members(sketch, text, &state->targets);
    state->sorted.count = 0;
    for (uint32_t i = 0; i < state->targets.count; i++)
        GS_PUSH(ctx, &state->sorted, state->targets.at[i]);
    gs_ids_sort_unique(&state->sorted);
    uint32_t row =
        members.quoted || !state->sorted.count ? GS_NONE : row_of_members(sketch, &state->sorted);
    /* Among the states 1, 2 and 12, the cell 1,2 is the first two; and {p} is p if p has a row. */
    if (row != GS_NONE &&
        ((members.written > 1 &&
          gs_piece_only(gs_piece_of(gs_sketch_state(sketch, row)->name), "0123456789")) ||
         (state->sorted.count == 1 &&
          gs_sketch_state(sketch, state->sorted.at[0])->flags & GS_ROW)))
        row = GS_NONE;
    const struct gs_span span = gs_pasted_span(sketch->pasted, text);
    if (members.ambiguous || (members.doubtful && row == GS_NONE)) {
        gs_error(ctx, span, _("put commas between the states"),
                 _("this cell can be split into states in more than one way"));
    } else if (row != GS_NONE) {
        state->targets.count = 0;
        GS_PUSH(ctx, &state->targets, row);
        if (!state->said_row)
            gs_note(ctx, span, _("for separate states, quote each one"),
                    _("this cell is read as the row '%s', which has the same members"),
                    gs_sketch_state(sketch, row)->name);
        state->said_row = true;
    } else if (members.glued && !state->said_glued) {
        gs_note(ctx, span, _("for one state, give it a row or quote it"),
                _("this cell is read as the states %s"), listed(sketch, &state->targets));
        state->said_glued = true;
    }
}

static void resolve(struct gs_sketch *sketch, struct gs_piece text, struct resolving *state) {
    struct gs_ctx *ctx = sketch->ctx;
    state->targets.count = 0;
    const uint32_t exact = exact_state(sketch, text);
    if (exact != GS_NONE && (gs_piece_is_quoted(text) ||
                             gs_sketch_state(sketch, exact)->flags & (GS_ROW | GS_DECLARED)))
        GS_PUSH(ctx, &state->targets, exact);
    else if (gs_is_empty_cell(text))
        return;
    else if (gs_piece_has(text, "/("))
        gs_error(ctx, gs_pasted_span(sketch->pasted, text),
                 _("outputs and stacks are no part of a finite automaton; quote a state that has "
                   "such a name"),
                 _("a target with / or ( in it is not read"));
    else if (gs_piece_has(text, "*") || gs_piece_find(text, "->"))
        gs_error(ctx, gs_pasted_span(sketch->pasted, text),
                 _("marks belong before the name of a row, or * in the column of ε"),
                 _("a target cannot have a mark"));
    else
        resolve_members(sketch, text, state);
}

void gs_sketch_cells(struct gs_sketch *sketch) {
    if (sketch->table)
        find_rowless_states(sketch);
    struct resolving state = {0};
    for (uint32_t i = 0; i < sketch->cells.count; i++)
        gs_sketch_place(sketch, sketch->cells.at[i].from);
    for (uint32_t i = 0; i < sketch->cells.count; i++) {
        const struct gs_written_cell *cell = &sketch->cells.at[i];
        resolve(sketch, cell->text, &state);
        for (uint32_t k = 0; k < state.targets.count; k++) {
            const uint32_t target = state.targets.at[k];
            gs_sketch_place(sketch, target);
            GS_PUSH(sketch->ctx, &sketch->arcs, (struct gs_arc){cell->from, cell->symbol, target});
        }
        if (i % 4096 == 4095)
            gs_poll(sketch->ctx, i);
    }
}
