#include "regular/states.h"

#include "base/bits.h"
#include "base/text.h"

enum { LOOK_AHEAD = 16 /* elements, for fetching memory before it is needed */ };

struct gs_state_set gs_state_set(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    struct gs_state_set set = {.automaton = automaton,
                               .has = GS_NEW(ctx, bool, automaton->states.count)};
    GS_RESERVE(ctx, &set.members, automaton->states.count + 1);
    return set;
}

void gs_state_set_clear(struct gs_state_set *set) {
    while (set->members.count)
        set->has[GS_POP(&set->members)] = false;
}

void gs_state_set_close(struct gs_state_set *set) {
    for (uint32_t i = 0; i < set->members.count; i++) {
        const struct gs_arc_range arcs = gs_arcs_from(set->automaton, set->members.at[i]);
        for (const struct gs_arc *end = arcs.end; end > arcs.begin && end[-1].symbol == GS_EPSILON;
             end--)
            gs_state_set_add(set, end[-1].to);
    }
}

static void sort_members(struct gs_state_set *set) {
    enum { FEW = 32, SPARSE = 32 };
    const uint32_t states = set->automaton->states.count;
    gs_state_id *const members = set->members.at;
    if (set->members.count > FEW && set->members.count > states / SPARSE) {
        for (gs_state_id state = 0, place = 0; state < states; state++) {
            members[place] = state;
            place += set->has[state];
        }
        return;
    }
    if (set->members.count > FEW) {
        gs_ids_sort_unique(&set->members);
        return;
    }
    for (uint32_t i = 1; i < set->members.count; i++) {
        const gs_state_id state = members[i];
        uint32_t place = i;
        for (; place && members[place - 1] > state; place--)
            members[place] = members[place - 1];
        members[place] = state;
    }
}

void gs_closure_of(struct gs_state_set *set, const gs_state_id *states, uint32_t count) {
    gs_state_set_clear(set);
    for (uint32_t i = 0; i < count; i++)
        gs_state_set_add(set, states[i]);
    gs_state_set_close(set);
    sort_members(set);
}

gs_ids gs_states_with(struct gs_ctx *ctx, const struct gs_automaton *automaton, uint8_t flag) {
    gs_ids states = {0};
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (automaton->states.at[state] & flag)
            GS_PUSH(ctx, &states, state);
    return states;
}

gs_state_id gs_first_final(const struct gs_automaton *automaton, gs_ids states) {
    for (uint32_t i = 0; i < states.count; i++)
        if (gs_is_final(automaton, states.at[i]))
            return states.at[i];
    return GS_NONE;
}

gs_state_id gs_state_named(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                           const char *name) {
    if (automaton->names.count)
        return gs_names_find(&automaton->names, name);
    struct gs_out out = gs_out_buffer(ctx);
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        out.length = 0;
        gs_put_state_name(&out, automaton, state);
        if (gs_same(gs_out_text(&out), name))
            return state;
    }
    return GS_NONE;
}

uint32_t gs_arc_number(const struct gs_automaton *automaton, struct gs_arc arc) {
    struct gs_arc_range range = gs_arcs_on(automaton, arc.from, arc.symbol);
    while (range.begin->to != arc.to) {
        const struct gs_arc *middle = range.begin + (range.end - range.begin) / 2;
        *(middle->to <= arc.to ? &range.begin : &range.end) = middle;
    }
    return (uint32_t)(range.begin - automaton->arcs.at);
}

gs_symbol_id gs_next_joint_move(struct gs_arc_range rows[static 2], gs_state_id targets[static 2]) {
    gs_symbol_id symbol = GS_NONE;
    for (int side = 0; side < 2; side++)
        if (rows[side].begin != rows[side].end)
            symbol = GS_MIN(symbol, rows[side].begin->symbol);
    for (int side = 0; side < 2; side++) {
        const bool moves = rows[side].begin != rows[side].end && rows[side].begin->symbol == symbol;
        targets[side] = moves ? (rows[side].begin++)->to : GS_NONE;
    }
    return symbol;
}

struct gs_entering gs_entering(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    uint32_t *first = GS_NEW(ctx, uint32_t, (size_t)automaton->states.count + 2);
    uint32_t *arcs = GS_NEW(ctx, uint32_t, automaton->arcs.count);
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        first[automaton->arcs.at[i].to + 2]++;
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        first[state + 2] += first[state + 1];
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        arcs[first[automaton->arcs.at[i].to + 1]++] = i;
    return (struct gs_entering){first, arcs};
}

uint64_t *gs_reachable_states(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    uint64_t *seen = gs_bits_new(ctx, automaton->states.count);
    gs_ids queue = gs_states_with(ctx, automaton, GS_START);
    for (uint32_t i = 0; i < queue.count; i++)
        gs_bits_add(seen, queue.at[i]);
    GS_RESERVE(ctx, &queue, (size_t)automaton->states.count + 1);
    for (uint32_t i = 0; i < queue.count; i++) {
        if (i + 2 * LOOK_AHEAD < queue.count) {
            __builtin_prefetch(&automaton->first_arc[queue.at[i + 2 * LOOK_AHEAD]]);
            __builtin_prefetch(gs_arcs_from(automaton, queue.at[i + LOOK_AHEAD]).begin);
        }
        GS_EACH_ARC(arc, gs_arcs_from(automaton, queue.at[i])) {
            queue.at[queue.count] = arc->to;
            queue.count += gs_bits_add(seen, arc->to);
        }
    }
    gs_release(ctx, queue.at);
    return seen;
}

/* Whether a pass over the arcs found nothing new. */
static bool sweep_back(const struct gs_automaton *automaton, uint64_t *seen) {
    bool settled = true;
    for (uint32_t i = automaton->arcs.count; i-- > 0;) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        if (!gs_bits_has(seen, arc->from) && gs_bits_has(seen, arc->to)) {
            gs_bits_add(seen, arc->from);
            settled = false;
        }
    }
    return settled;
}

uint64_t *gs_productive_states(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    /* A few sweeps settle most automata, for less than the index of entering arcs costs. */
    enum { SWEEPS = 8 };
    uint64_t *seen = gs_bits_new(ctx, automaton->states.count);
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (gs_is_final(automaton, state))
            gs_bits_add(seen, state);
    for (int sweep = 0; sweep < SWEEPS; sweep++)
        if (sweep_back(automaton, seen))
            return seen;

    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const struct gs_entering entering = gs_entering(scratch, automaton);
    gs_ids queue = {0};
    GS_EACH_BIT(state, seen, gs_bits_words(automaton->states.count))
        GS_PUSH(scratch, &queue, state);
    for (uint32_t i = 0; i < queue.count; i++) {
        for (uint32_t k = entering.first[queue.at[i]]; k < entering.first[queue.at[i] + 1]; k++) {
            const gs_state_id source = automaton->arcs.at[entering.arcs[k]].from;
            if (gs_bits_add(seen, source))
                GS_PUSH(scratch, &queue, source);
        }
    }
    gs_ctx_free(scratch);
    return seen;
}

struct gs_automaton *gs_automaton_like(struct gs_ctx *ctx, const struct gs_automaton *model) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    gs_names_add_all(ctx, &automaton->alphabet, &model->alphabet);
    return automaton;
}

struct gs_automaton *gs_without_arcs(struct gs_ctx *ctx, const struct gs_automaton *model) {
    struct gs_automaton *automaton = gs_copy(ctx, model, 1, sizeof *model);
    automaton->arcs = gs_automaton_new(ctx)->arcs;
    return automaton;
}

/* Copies the arcs on ε and on INTO's symbols, for states numbered from BASE. */
static void copy_arcs(struct gs_ctx *ctx, struct gs_automaton *into,
                      const struct gs_automaton *from, gs_state_id base) {
    gs_symbol_id *same = GS_NEW(ctx, gs_symbol_id, from->alphabet.count);
    for (gs_symbol_id symbol = 0; symbol < from->alphabet.count; symbol++)
        same[symbol] = gs_names_find(&into->alphabet, from->alphabet.at[symbol]);
    for (uint32_t i = 0; i < from->arcs.count; i++) {
        const struct gs_arc *arc = &from->arcs.at[i];
        const gs_symbol_id symbol = arc->symbol == GS_EPSILON ? GS_EPSILON : same[arc->symbol];
        if (symbol != GS_NONE)
            gs_automaton_add(ctx, into, base + arc->from, symbol, base + arc->to);
    }
}

gs_state_id gs_automaton_include(struct gs_ctx *ctx, struct gs_automaton *into,
                                 const struct gs_automaton *part) {
    const gs_state_id base = into->states.count;
    struct gs_out name = gs_out_buffer(ctx);
    for (gs_state_id state = 0; state < part->states.count; state++) {
        name.length = 0;
        gs_put_state_name(&name, part, state);
        while (gs_automaton_state(ctx, into, gs_out_text(&name)) != base + state)
            gs_put_char(&name, '\'');
        into->states.at[base + state] = part->states.at[state] & (GS_START | GS_FINAL);
    }
    copy_arcs(ctx, into, part, base);
    return base;
}

struct borrowed_names {
    struct gs_automaton source; /* its names alone */
    const gs_state_id *origin;
};

static void put_borrowed_name(struct gs_out *out, const void *data, gs_state_id state) {
    const struct borrowed_names *names = data;
    gs_put_state_name(out, &names->source, names->origin[state]);
}

void gs_name_after(struct gs_ctx *ctx, struct gs_automaton *result,
                   const struct gs_automaton *source, const gs_state_id *origin) {
    if (source->names.count) {
        for (gs_state_id state = 0; state < result->states.count; state++)
            gs_names_add(ctx, &result->names, source->names.at[origin[state]]);
        return;
    }
    const struct borrowed_names names = {
        {.put_name = source->put_name, .name_data = source->name_data}, origin};
    result->put_name = put_borrowed_name;
    result->name_data = gs_copy(ctx, &names, 1, sizeof names);
}

const struct gs_automaton *gs_restricted(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                         const uint64_t *kept) {
    gs_ids origin = {0};
    GS_EACH_BIT(state, kept, gs_bits_words(automaton->states.count))
        GS_PUSH(ctx, &origin, state);
    if (origin.count == automaton->states.count) {
        gs_release(ctx, origin.at);
        return automaton;
    }
    struct gs_automaton *result = gs_automaton_like(ctx, automaton);
    gs_state_id *renumbered = gs_ids_none(ctx, automaton->states.count);
    for (uint32_t i = 0; i < origin.count; i++)
        renumbered[origin.at[i]] =
            GS_PUSH(ctx, &result->states, automaton->states.at[origin.at[i]]);
    GS_RESERVE(ctx, &result->arcs, automaton->arcs.count);
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        const struct gs_arc copy = {renumbered[arc->from], arc->symbol, renumbered[arc->to]};
        result->arcs.at[result->arcs.count] = copy;
        result->arcs.count += GS_MAX(copy.from, copy.to) != GS_NONE;
    }
    gs_release(ctx, renumbered);
    gs_name_after(ctx, result, automaton, origin.at);
    gs_automaton_finish(ctx, result);
    return result;
}

void gs_alphabet_fill(struct gs_ctx *ctx, struct gs_names *alphabet, gs_strings names) {
    gs_sort_texts(names.at, names.count);
    for (uint32_t i = 0; i < names.count; i++)
        gs_names_add(ctx, alphabet, names.at[i]);
}

struct gs_names gs_joint_alphabet(struct gs_ctx *ctx, const struct gs_names *first,
                                  const struct gs_names *second) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < first->count; i++)
        GS_PUSH(ctx, &names, first->at[i]);
    for (uint32_t i = 0; second && i < second->count; i++)
        GS_PUSH(ctx, &names, second->at[i]);
    struct gs_names alphabet = {0};
    gs_alphabet_fill(ctx, &alphabet, names);
    return alphabet;
}

const struct gs_automaton *gs_over_alphabet(struct gs_ctx *ctx,
                                            const struct gs_automaton *automaton,
                                            const struct gs_names *alphabet) {
    bool same = alphabet->count == automaton->alphabet.count;
    for (gs_symbol_id symbol = 0; same && symbol < alphabet->count; symbol++)
        same = gs_same(alphabet->at[symbol], automaton->alphabet.at[symbol]);
    if (same)
        return automaton;
    struct gs_automaton *result = gs_without_arcs(ctx, automaton);
    result->alphabet = *alphabet;
    copy_arcs(ctx, result, automaton, 0);
    gs_automaton_finish(ctx, result);
    return result;
}
