/* Finite and pushdown automata for JFLAP. Both become one picture of states and labelled moves. */
#include "base/text.h"
#include "write/jff.h"
#include "write/jff_places.h"

struct move {
    gs_state_id from, to;
    const char *read;
    const char *pop, *push; /* NULL in a finite automaton */
};

struct machine {
    struct gs_ctx *ctx;
    struct gs_names names;
    GS_VEC(bool) final;
    GS_VEC(struct move) moves;
    gs_state_id start;
};

static gs_state_id add_state(struct machine *machine, const char *wanted, bool final) {
    struct gs_ctx *ctx = machine->ctx;
    const char *name = wanted;
    if (!gs_xml_can_hold(wanted)) {
        name = gs_names_fresh(ctx, &machine->names, gs_format(ctx, "q%u", machine->names.count));
        gs_note(ctx, GS_NOWHERE, NULL, _("renamed for JFLAP: %s"),
                gs_format(ctx, "%s → %s", wanted, name));
    }
    gs_names_add(ctx, &machine->names, gs_names_fresh(ctx, &machine->names, name));
    return GS_PUSH(ctx, &machine->final, final);
}

/* The column of each state: its distance from the start, with the unreachable ones last. */
static uint32_t *columns_of(const struct machine *machine) {
    struct gs_ctx *ctx = machine->ctx;
    const uint32_t count = machine->names.count;
    uint32_t *first = gs_ids_none(ctx, count), *next = gs_ids_none(ctx, machine->moves.count);
    for (uint32_t i = machine->moves.count; i-- > 0;) {
        next[i] = first[machine->moves.at[i].from];
        first[machine->moves.at[i].from] = i;
    }
    uint32_t *columns = gs_ids_none(ctx, count);
    gs_ids queue = {0};
    columns[machine->start] = 0;
    GS_PUSH(ctx, &queue, machine->start);
    for (uint32_t head = 0; head < queue.count; head++) {
        for (uint32_t i = first[queue.at[head]]; i < machine->moves.count; i = next[i]) {
            const gs_state_id to = machine->moves.at[i].to;
            if (columns[to] == GS_NONE) {
                columns[to] = columns[queue.at[head]] + 1;
                GS_PUSH(ctx, &queue, to);
            }
        }
    }
    for (gs_state_id state = 0; state < count; state++)
        columns[state] = GS_MIN(columns[state], columns[GS_LAST(&queue)] + 1);
    return columns;
}

static gs_points places_of(const struct machine *machine) {
    /* JFLAP draws straight arcs; a zigzag keeps those that skip a column off the state between. */
    enum { MARGIN = 80, SPACING = 140, ZIGZAG = 60 };
    const uint32_t *columns = columns_of(machine);
    uint32_t *filled = GS_NEW(machine->ctx, uint32_t, machine->names.count + 1);
    gs_points places = {0};
    for (gs_state_id state = 0; state < machine->names.count; state++) {
        const uint32_t column = columns[state], row = filled[column]++;
        GS_PUSH(machine->ctx, &places,
                (struct gs_point){MARGIN + column * SPACING + row % 2 * ZIGZAG,
                                  MARGIN + row * SPACING + column % 2 * ZIGZAG});
    }
    gs_ids ends = {0};
    for (uint32_t i = 0; i < machine->moves.count; i++) {
        GS_PUSH(machine->ctx, &ends, machine->moves.at[i].from);
        GS_PUSH(machine->ctx, &ends, machine->moves.at[i].to);
    }
    gs_jff_clear_arcs(places, ends);
    return places;
}

static void put_machine(struct gs_out *out, const struct machine *machine) {
    const gs_points places = places_of(machine);
    gs_put(out, "\t<automaton>\n");
    for (gs_state_id state = 0; state < machine->names.count; state++) {
        gs_putf(out, "\t\t<state id=\"%u\" name=\"", state);
        gs_put_jff_text(out, machine->names.at[state]);
        gs_putf(out, "\">\n\t\t\t<x>%.0f.0</x>\n\t\t\t<y>%.0f.0</y>\n%s%s\t\t</state>\n",
                places.at[state].x, places.at[state].y,
                state == machine->start ? "\t\t\t<initial/>\n" : "",
                machine->final.at[state] ? "\t\t\t<final/>\n" : "");
    }
    for (uint32_t i = 0; i < machine->moves.count; i++) {
        const struct move *move = &machine->moves.at[i];
        gs_putf(out, "\t\t<transition>\n\t\t\t<from>%u</from>\n\t\t\t<to>%u</to>\n", move->from,
                move->to);
        gs_put_jff_element(out, 3, "read", move->read);
        if (move->pop) {
            gs_put_jff_element(out, 3, "pop", move->pop);
            gs_put_jff_element(out, 3, "push", move->push);
        }
        gs_put(out, "\t\t</transition>\n");
    }
    gs_put(out, "\t</automaton>\n");
}

static void note_unused(struct gs_ctx *ctx, const struct gs_names *alphabet, const bool *used) {
    gs_strings unused = {0};
    for (gs_symbol_id symbol = 0; symbol < alphabet->count; symbol++)
        if (!used[symbol])
            GS_PUSH(ctx, &unused, alphabet->at[symbol]);
    if (unused.count)
        gs_note(ctx, GS_NOWHERE, NULL, _("JFLAP has no place for symbols on no arc: %s"),
                gs_list_and(ctx, unused.at, unused.count));
}

void gs_put_jff_automaton(struct gs_out *out, const struct gs_automaton *automaton) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    struct machine machine = {.ctx = ctx};
    gs_ids starts = {0};
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        add_state(&machine, gs_state_name(ctx, automaton, state), gs_is_final(automaton, state));
        if (gs_is_start(automaton, state))
            GS_PUSH(ctx, &starts, state);
    }
    bool *used = GS_NEW(ctx, bool, automaton->alphabet.count);
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc arc = automaton->arcs.at[i];
        const char *read = arc.symbol == GS_EPSILON ? "" : automaton->alphabet.at[arc.symbol];
        if (*read) {
            gs_jff_require_terminal(ctx, read, "[");
            used[arc.symbol] = true;
        }
        GS_PUSH(ctx, &machine.moves, (struct move){arc.from, arc.to, .read = read});
    }
    note_unused(ctx, &automaton->alphabet, used);
    machine.start = starts.count == 1 ? starts.at[0] : add_state(&machine, "start", false);
    if (starts.count != 1)
        gs_note(
            ctx, GS_NOWHERE, NULL,
            _("JFLAP has one initial state: the new state '%s' has λ-moves to the start states"),
            machine.names.at[machine.start]);
    for (uint32_t i = 0; starts.count != 1 && i < starts.count; i++)
        GS_PUSH(ctx, &machine.moves, (struct move){machine.start, starts.at[i], .read = ""});
    put_machine(out, &machine);
    gs_ctx_free(ctx);
}

static const char *stack_text(struct gs_ctx *ctx, const char *const *letters,
                              const gs_symbol_id *symbols, uint32_t count) {
    struct gs_out text = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < count; i++)
        gs_put(&text, letters[symbols[i]]);
    return gs_out_text(&text);
}

/* JFLAP's own Z is the bottom; under acceptance by empty stack it lies below the bottom. */
static const char **stack_letters(struct gs_ctx *ctx, const struct gs_pda *pda) {
    const char **letters = GS_NEW(ctx, const char *, pda->stack_alphabet.count);
    for (gs_symbol_id symbol = 0; symbol < pda->stack_alphabet.count; symbol++) {
        const char *name = pda->stack_alphabet.at[symbol], *rest = name;
        if (gs_utf8_next(&rest) <= 0xFFFF && !*rest && !gs_same(name, "Z") && gs_xml_can_hold(name))
            letters[symbol] = name;
    }
    if (!pda->by_empty_stack)
        letters[pda->bottom] = "Z";
    gs_jff_rename(ctx, &pda->stack_alphabet, letters, "Z");
    return letters;
}

/* The file cannot say "by empty stack", so the automaton is made to accept the same either way. */
static void watch_empty_stack(struct machine *machine, const char *bottom) {
    struct gs_ctx *ctx = machine->ctx;
    const uint32_t count = machine->names.count;
    const gs_state_id start = add_state(machine, "start", false);
    const gs_state_id final = add_state(machine, "accept", true);
    GS_PUSH(ctx, &machine->moves,
            (struct move){start, machine->start, "", "Z", gs_format(ctx, "%sZ", bottom)});
    for (gs_state_id state = 0; state < count; state++)
        GS_PUSH(ctx, &machine->moves, (struct move){state, final, "", "Z", ""});
    machine->start = start;
    gs_note(ctx, GS_NOWHERE, NULL,
            _("a JFLAP file does not say how it accepts: with the new states '%s' and '%s' it "
              "accepts the same words by final state and by empty stack"),
            machine->names.at[start], machine->names.at[final]);
}

void gs_put_jff_pda(struct gs_out *out, const struct gs_pda *pda) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    struct machine machine = {.ctx = ctx, .start = pda->start};
    for (gs_state_id state = 0; state < pda->states.count; state++)
        add_state(&machine, pda->states.at[state], pda->final.at[state] && !pda->by_empty_stack);
    const char *const *letters = stack_letters(ctx, pda);
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        const struct gs_pda_move *move = &pda->moves.at[i];
        const char *read = move->read == GS_EPSILON ? "" : pda->alphabet.at[move->read];
        if (*read)
            gs_jff_require_terminal(ctx, read, "");
        GS_PUSH(ctx, &machine.moves,
                (struct move){move->from, move->to, read,
                              stack_text(ctx, letters, move->pop, move->pop_count),
                              stack_text(ctx, letters, move->push, move->push_count)});
    }
    if (pda->by_empty_stack)
        watch_empty_stack(&machine, letters[pda->bottom]);
    put_machine(out, &machine);
    gs_ctx_free(ctx);
}
