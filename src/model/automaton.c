#include "model/automaton.h"

#include <utf8proc.h>

#include "base/limit.h"
#include "base/text.h"

struct gs_automaton *gs_automaton_new(struct gs_ctx *ctx) {
    struct gs_automaton *automaton = GS_NEW(ctx, struct gs_automaton, 1);
    GS_RESERVE(ctx, &automaton->arcs, 1); /* ranges add to this pointer */
    return automaton;
}

gs_state_id gs_automaton_anonymous(struct gs_ctx *ctx, struct gs_automaton *automaton,
                                   uint8_t flags) {
    gs_check_limit(ctx, GS_LIMIT_STATES, (uint64_t)automaton->states.count + 1);
    return GS_PUSH(ctx, &automaton->states, flags);
}

gs_state_id gs_automaton_state(struct gs_ctx *ctx, struct gs_automaton *automaton,
                               const char *name) {
    const gs_state_id state = gs_names_add(ctx, &automaton->names, name);
    return state < automaton->states.count ? state : gs_automaton_anonymous(ctx, automaton, 0);
}

gs_state_id gs_automaton_fresh(struct gs_ctx *ctx, struct gs_automaton *automaton,
                               const char *wanted) {
    return gs_automaton_state(ctx, automaton, gs_names_fresh(ctx, &automaton->names, wanted));
}

static inline int compare_arcs(const void *left, const void *right) {
    const struct gs_arc *a = left, *b = right;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->symbol != b->symbol)
        return a->symbol < b->symbol ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

/* Sets FIRST_ARC if the arcs are in order with no repeats, and says whether they are. */
static bool index_arcs(struct gs_automaton *automaton) {
    const struct gs_arc *const arcs = automaton->arcs.at;
    const uint32_t count = automaton->arcs.count;
    gs_state_id state = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (i && compare_arcs(&arcs[i - 1], &arcs[i]) >= 0)
            return false;
        while (state <= arcs[i].from)
            automaton->first_arc[state++] = i;
    }
    while (state <= automaton->states.count)
        automaton->first_arc[state++] = count;
    return true;
}

/* A counting sort by source, and then each row by itself. */
static void sort_arcs(struct gs_ctx *ctx, struct gs_automaton *automaton) {
    struct gs_arc *const arcs = automaton->arcs.at;
    uint32_t *end = GS_NEW(ctx, uint32_t, (size_t)automaton->states.count + 1);
    struct gs_arc *rows = GS_NEW(ctx, struct gs_arc, automaton->arcs.count);
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        end[arcs[i].from + 1]++;
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        end[state + 1] += end[state];
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        rows[end[arcs[i].from]++] = arcs[i];
    uint32_t kept = 0;
    for (uint32_t state = 0, i = 0; state < automaton->states.count; state++) {
        gs_sort(rows + i, end[state] - i, sizeof *rows, compare_arcs);
        for (; i < end[state]; i++)
            if (kept == 0 || compare_arcs(&arcs[kept - 1], &rows[i]) != 0)
                arcs[kept++] = rows[i];
    }
    automaton->arcs.count = kept;
    gs_release(ctx, rows);
    gs_release(ctx, end);
}

void gs_automaton_finish(struct gs_ctx *ctx, struct gs_automaton *automaton) {
    automaton->first_arc = GS_NEW(ctx, uint32_t, (size_t)automaton->states.count + 1);
    if (index_arcs(automaton))
        return;
    sort_arcs(ctx, automaton);
    index_arcs(automaton);
}

void gs_put_state_name(struct gs_out *out, const struct gs_automaton *automaton,
                       gs_state_id state) {
    if (automaton->names.count)
        gs_put(out, automaton->names.at[state]);
    else if (automaton->put_name)
        automaton->put_name(out, automaton->name_data, state);
    else
        gs_put_number(out, state);
}

const char *gs_state_name(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                          gs_state_id state) {
    if (automaton->names.count)
        return automaton->names.at[state];
    struct gs_out out = gs_out_buffer(ctx);
    gs_put_state_name(&out, automaton, state);
    return gs_out_text(&out);
}

const char *gs_arc_label(const struct gs_automaton *automaton, gs_symbol_id symbol) {
    return symbol == GS_EPSILON ? GS_EPSILON_TEXT : automaton->alphabet.at[symbol];
}

void gs_put_block_name(struct gs_out *out, const struct gs_automaton *automaton,
                       const gs_state_id *states, uint32_t count, bool glued) {
    const bool braces = count > 1 && !glued;
    if (count == 0)
        gs_put(out, "∅");
    for (uint32_t i = 0; i < count; i++) {
        if (braces)
            gs_put_char(out, i ? ',' : '{');
        gs_put_state_name(out, automaton, states[i]);
    }
    if (braces)
        gs_put_char(out, '}');
}

char *gs_block_name(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                    const gs_state_id *states, uint32_t count, bool glued) {
    struct gs_out out = gs_out_buffer(ctx);
    gs_put_block_name(&out, automaton, states, count, glued);
    return gs_out_text(&out);
}

bool gs_names_glue(const struct gs_automaton *automaton) {
    for (gs_state_id state = 0; state < automaton->names.count; state++) {
        const char *rest = automaton->names.at[state];
        const utf8proc_category_t category =
            utf8proc_category((utf8proc_int32_t)gs_utf8_next(&rest));
        if (*rest || (category != UTF8PROC_CATEGORY_LU && category != UTF8PROC_CATEGORY_LL))
            return false;
    }
    return automaton->names.count > 0;
}

static const struct gs_arc *first_from_symbol(struct gs_arc_range range, gs_symbol_id symbol) {
    while (range.begin < range.end) {
        const struct gs_arc *middle = range.begin + (range.end - range.begin) / 2;
        if (middle->symbol < symbol)
            range.begin = middle + 1;
        else
            range.end = middle;
    }
    return range.begin;
}

struct gs_arc_range gs_arcs_on(const struct gs_automaton *automaton, gs_state_id state,
                               gs_symbol_id symbol) {
    struct gs_arc_range range = gs_arcs_from(automaton, state);
    range.begin = first_from_symbol(range, symbol);
    range.end = first_from_symbol(range, symbol + 1);
    return range;
}

bool gs_has_epsilon_moves(const struct gs_automaton *automaton) {
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        if (automaton->arcs.at[i].symbol == GS_EPSILON)
            return true;
    return false;
}

static uint32_t count_filled_cells(const struct gs_automaton *automaton) {
    const struct gs_arc *arcs = automaton->arcs.at;
    uint32_t cells = 0;
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        cells += arcs[i].symbol != GS_EPSILON && (i == 0 || arcs[i - 1].from != arcs[i].from ||
                                                  arcs[i - 1].symbol != arcs[i].symbol);
    return cells;
}

bool gs_is_deterministic(const struct gs_automaton *automaton) {
    uint32_t starts = 0;
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        starts += gs_is_start(automaton, state);
    return starts == 1 && count_filled_cells(automaton) == automaton->arcs.count;
}

bool gs_is_complete(const struct gs_automaton *automaton) {
    return count_filled_cells(automaton) ==
           (uint64_t)automaton->states.count * automaton->alphabet.count;
}
