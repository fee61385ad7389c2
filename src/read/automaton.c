#include "read/chain.h"
#include "read/sketch.h"

static struct gs_span whole_text(const struct gs_sketch *sketch) {
    return (struct gs_span){sketch->pasted->source, 0, 0};
}

static void declare_names(struct gs_sketch *sketch) {
    const struct gs_directives *directives = &sketch->directives;
    for (uint32_t i = 0; i < directives->start.count; i++)
        GS_PUSH(sketch->ctx, &sketch->start, directives->start.at[i]);
    sketch->has_start |= directives->start.count > 0;
    for (uint32_t i = 0; i < directives->tokens.count; i++)
        GS_PUSH(sketch->ctx, &sketch->alphabet, directives->tokens.at[i]);
    for (uint32_t i = 0; i < sketch->all_states.count; i++) {
        if (!sketch->all_states.at[i].quoted && strstr(sketch->all_states.at[i].name, ".."))
            continue;
        const uint32_t entry = gs_sketch_item(&sketch->states, &sketch->all_states.at[i]);
        gs_sketch_state(sketch, entry)->flags |= GS_DECLARED;
        gs_sketch_place(sketch, entry);
    }
    for (uint32_t i = 0; i < sketch->alphabet.count; i++) {
        struct gs_ctx *ctx = sketch->ctx;
        const struct gs_item *item = &sketch->alphabet.at[i];
        if (!item->quoted && strstr(item->name, ".."))
            gs_error(ctx, item->span, _("write the symbols out"),
                     _("it is not clear what these dots stand for"));
        if (!item->quoted && gs_is_epsilon_word(directives, gs_piece_of(item->name)))
            continue;
        const uint32_t entry = gs_sketch_item(&sketch->symbols, item);
        sketch->symbols.entries.at[entry].flags |= GS_DECLARED;
    }
}

/* A set is the row of that name if there is one, else its members. */
static void declare_marks(struct gs_sketch *sketch, gs_items items, uint32_t flag) {
    for (uint32_t i = 0; i < items.count; i++) {
        struct gs_item item = items.at[i];
        struct gs_piece list = gs_set_inside(gs_piece_of(item.name)), member;
        uint32_t entry = gs_sketch_item(&sketch->states, &item);
        if (item.quoted || list.at == item.name ||
            gs_sketch_state(sketch, entry)->flags & (GS_ROW | GS_DECLARED)) {
            gs_sketch_state(sketch, entry)->flags |= GS_DECLARED | flag;
            continue;
        }
        while (gs_take_member(&list, &member)) {
            entry = gs_twins_see_at(&sketch->states, member, item.span);
            gs_sketch_state(sketch, entry)->flags |= GS_DECLARED | flag;
        }
    }
}

/* The state of that name, or GS_NONE. */
static uint32_t placed_state(struct gs_sketch *sketch, const char *name) {
    const uint32_t entry = gs_twins_find(&sketch->states, gs_piece_of(name));
    return gs_twins_flags(&sketch->states, entry) & GS_PLACED ? entry : GS_NONE;
}

static void mark_from_tuple(struct gs_sketch *sketch, gs_items items, uint32_t flag, bool *has) {
    const uint32_t entry = items.count && !*has ? placed_state(sketch, items.at[0].name) : GS_NONE;
    if (entry != GS_NONE) {
        gs_sketch_state(sketch, entry)->flags |= flag;
        *has = true;
    }
}

static void place_declared(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    for (uint32_t entry = 0; entry < sketch->states.entries.count; entry++) {
        const struct gs_twin *state = gs_sketch_state(sketch, entry);
        if (!(state->flags & GS_DECLARED) || state->flags & GS_PLACED)
            continue;
        if (sketch->arcs.count)
            gs_warn(ctx, state->span, _("check its spelling, or list it on a 'states' line"),
                    _("the state '%s' is in no move"), state->name);
        gs_sketch_place(sketch, entry);
    }
}

/* A * under ε is what an ε-rule leaves: a start in a left-linear grammar's table, else a final. */
static void read_stars(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    const bool marked = sketch->has_start && sketch->has_final;
    const bool starts = sketch->first_row == placed_state(sketch, "H");
    bool said = false;
    for (uint32_t i = 0; i < sketch->order.count; i++) {
        struct gs_twin *state = gs_sketch_state(sketch, sketch->order.at[i]);
        if (!(state->flags & GS_BY_EPSILON_RULE) ||
            (marked && state->flags & (GS_START | GS_FINAL)))
            continue;
        if (marked) {
            gs_warn(ctx, state->span, _("mark the row with -> or *"),
                    _("the * under ε does not make '%s' a start or final state, as other rows are "
                      "marked"),
                    state->name);
            state->flags &= ~(uint32_t)GS_BY_EPSILON_RULE;
            continue;
        }
        state->flags |= starts ? GS_START : GS_FINAL;
        sketch->has_final |= !starts;
        if (!said)
            gs_note(ctx, state->span, _("marks before the rows, -> and *, replace this guess"),
                    "%s",
                    starts ? _("a * under ε is read as one more start state, as the first row is H")
                           : _("a * under ε is read as a final state"));
        said = true;
    }
}

static void guess_final(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    const char *remedy = _("put * before the row of each final state, or add the line: final q");
    static const char *const usual[] = {"S", "F", "Z"};
    for (size_t i = 0; i < GS_COUNT(usual); i++) {
        const uint32_t final = placed_state(sketch, usual[i]);
        if (final == GS_NONE || final == sketch->first_row)
            continue;
        gs_strings names = {0};
        for (uint32_t k = 0; k < sketch->order.count; k++) {
            const uint32_t row = sketch->order.at[k];
            if (row != final && !gs_row_has_member(sketch, row, final))
                continue;
            gs_sketch_state(sketch, row)->flags |= GS_FINAL;
            GS_PUSH(ctx, &names, gs_sketch_state(sketch, row)->name);
        }
        gs_note(ctx, gs_sketch_state(sketch, final)->span, remedy,
                _("no state is marked final; by custom these are taken: %s"),
                gs_list_and(ctx, names.at, names.count));
        return;
    }
    gs_error(ctx, whole_text(sketch), remedy,
             _("no state is marked final, and there is no S, F or Z to take for it"));
}

static void settle_ends(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    mark_from_tuple(sketch, sketch->tuple_start, GS_START, &sketch->has_start);
    mark_from_tuple(sketch, sketch->tuple_final, GS_FINAL, &sketch->has_final);
    place_declared(sketch);
    if (sketch->order.count == 0 && !sketch->has_start)
        gs_fail(ctx, whole_text(sketch), _("see 'gramstep help notation'"),
                _("no rule, move or table was found"));
    read_stars(sketch);
    if (!sketch->has_start) {
        if (sketch->first_row == GS_NONE)
            sketch->first_row = sketch->order.at[0];
        struct gs_twin *first = gs_sketch_state(sketch, sketch->first_row);
        first->flags |= GS_START;
        gs_note(ctx, first->span, _("put -> before the row of the start, or add the line: start p"),
                _("no start state is marked, so the first, '%s', is taken"), first->name);
    }
    if (!sketch->has_final && !sketch->has_start)
        guess_final(sketch);
    else if (!sketch->has_final)
        gs_warn(ctx, whole_text(sketch),
                _("put * before the row of each final state, or add the line: final q"),
                _("no state is final, so no word is accepted"));
}

static void check_states(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    for (uint32_t i = 0; i < sketch->order.count; i++) {
        const struct gs_twin *state = gs_sketch_state(sketch, sketch->order.at[i]);
        if (!(state->flags & (GS_ROW | GS_DECLARED | GS_FINAL)))
            gs_warn(ctx, state->span, _("check its spelling, or list it on a 'states' line"),
                    _("the state '%s' has no moves and is not final"), state->name);
    }
}

static void check_symbols(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    bool said_long = sketch->directives.split != GS_SPLIT_GUESS, said_state = sketch->table;
    for (uint32_t entry = 0; entry < sketch->symbols.entries.count; entry++) {
        const struct gs_twin *symbol = &sketch->symbols.entries.at[entry];
        if (symbol->flags & (GS_DECLARED | GS_EXACT))
            continue;
        if (sketch->whole_alphabet)
            gs_warn(ctx, symbol->span, _("add it to the set, or correct the move"),
                    _("'%s' is missing from the declared alphabet"), symbol->name);
        if (gs_piece_among(gs_piece_of(symbol->name), GS_EPSILON_SUSPECTS) &&
            !sketch->directives.epsilon.count &&
            gs_twins_find(&sketch->symbols, gs_piece_of("d")) == GS_NONE)
            gs_note(ctx, symbol->span,
                    gs_format(ctx, _("for the empty word, write ε or add the line: %%epsilon %s"),
                              symbol->name),
                    _("'%s' is read as a terminal, not as the empty word"), symbol->name);
        else if (!said_long && gs_utf8_count(symbol->name) > 1) {
            gs_note(ctx, symbol->span,
                    _("--split chars reads it as a word; commas part several symbols"),
                    _("the label '%s' is read as one symbol"), symbol->name);
            said_long = true;
        }
        if (!said_state && placed_state(sketch, symbol->name) != GS_NONE) {
            gs_warn(
                ctx, symbol->span,
                _("a move is: source, symbol, target; a table needs δ or 'state' in its corner; "
                  "an 'alphabet' line confirms the symbol"),
                _("'%s' is read both as a symbol and as a state"), symbol->name);
            said_state = true;
        }
    }
}

static const struct gs_automaton *build(struct gs_ctx *ctx, const struct gs_sketch *sketch) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    gs_state_id *states = gs_ids_none(sketch->ctx, sketch->states.entries.count);
    for (uint32_t i = 0; i < sketch->order.count; i++) {
        const struct gs_twin *entry = gs_sketch_state(sketch, sketch->order.at[i]);
        const gs_state_id state = gs_automaton_state(ctx, automaton, entry->name);
        automaton->states.at[state] |= entry->flags & (GS_START | GS_FINAL | GS_BY_EPSILON_RULE);
        states[sketch->order.at[i]] = state;
    }
    /* GS_NONE is a label to be read as a word. */
    gs_symbol_id *symbols = gs_ids_none(sketch->ctx, sketch->symbols.entries.count);
    for (uint32_t i = 0; i < sketch->symbols.entries.count; i++) {
        const struct gs_twin *entry = &sketch->symbols.entries.at[i];
        if (sketch->directives.split != GS_SPLIT_CHARS || entry->flags & (GS_DECLARED | GS_EXACT) ||
            gs_utf8_count(entry->name) == 1)
            symbols[i] = gs_names_add(ctx, &automaton->alphabet, entry->name);
    }
    for (uint32_t i = 0; i < sketch->arcs.count; i++) {
        const struct gs_arc arc = sketch->arcs.at[i];
        const gs_symbol_id symbol = arc.symbol == GS_EPSILON ? GS_EPSILON : symbols[arc.symbol];
        if (symbol != GS_NONE)
            gs_automaton_add(ctx, automaton, states[arc.from], symbol, states[arc.to]);
        else
            gs_add_chain(ctx, automaton, states[arc.from],
                         sketch->symbols.entries.at[arc.symbol].name, states[arc.to]);
    }
    gs_automaton_finish(ctx, automaton);
    return automaton;
}

const struct gs_automaton *gs_sketch_automaton(struct gs_ctx *ctx, struct gs_pasted *pasted,
                                               struct gs_directives directives) {
    const uint64_t errors = gs_error_count(ctx);
    struct gs_sketch sketch = {.ctx = pasted->ctx,
                               .pasted = pasted,
                               .directives = directives,
                               .states = gs_twins_new(pasted),
                               .symbols = gs_twins_new(pasted),
                               .first_row = GS_NONE};
    gs_sketch_headers(&sketch);
    declare_names(&sketch);
    if (!gs_sketch_list(&sketch))
        gs_sketch_table(&sketch);
    declare_marks(&sketch, sketch.start, GS_START);
    declare_marks(&sketch, sketch.final, GS_FINAL);
    gs_sketch_cells(&sketch);
    gs_stop_on_errors(ctx, errors);
    settle_ends(&sketch);
    gs_stop_on_errors(ctx, errors);
    check_states(&sketch);
    check_symbols(&sketch);
    return build(ctx, &sketch);
}
