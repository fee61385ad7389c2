/* Determinisation by numbered arcs. A state of the DFA is a cipher: the numbers of the arcs that
 * may just have been taken, where 1 stands for having taken none. */
#include "base/limit.h"
#include "base/text.h"
#include "regular/dfa.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct method {
    struct gs_ctx *ctx;
    const struct gs_automaton *automaton; /* clean, with one start state */
    uint32_t *number_of;                  /* by arc; 0 for an ε-arc */
    gs_ids target_of;                     /* by number */
    struct gs_names ciphers;              /* sorted numbers; an id is a state of the DFA */
    struct gs_state_set vertices;
    struct gs_automaton *dfa;
};

static const struct gs_automaton *
with_one_start(struct gs_ctx *ctx, const struct gs_automaton *automaton, struct gs_trace *trace) {
    const gs_ids starts = gs_states_with(ctx, automaton, GS_START);
    if (starts.count == 1)
        return automaton;
    struct gs_automaton *result = gs_automaton_like(ctx, automaton);
    gs_automaton_include(ctx, result, automaton);
    const gs_state_id start = gs_automaton_fresh(ctx, result, "H");
    result->states.at[start] = GS_START;
    for (uint32_t i = 0; i < starts.count; i++) {
        result->states.at[starts.at[i]] &= (uint8_t)~GS_START;
        gs_automaton_add(ctx, result, start, GS_EPSILON, starts.at[i]);
    }
    gs_automaton_finish(ctx, result);
    gs_step_showing(trace, _("Transition table"), result,
                    gs_format(ctx,
                              _("The method needs one start state, and there are several: add %s, "
                                "with ε-arcs to %s."),
                              gs_state_name(ctx, result, start),
                              gs_state_list(ctx, automaton, starts)));
    return result;
}

static const char *spell(struct gs_ctx *ctx, gs_ids numbers) {
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < numbers.count; i++) {
        gs_put(&out, i ? "," : numbers.count > 1 ? "{" : "");
        gs_put_number(&out, numbers.at[i]);
    }
    gs_put(&out, numbers.count > 1 ? "}" : "");
    return gs_out_text(&out);
}

static gs_ids cipher_of(const struct method *method, gs_state_id state) {
    return (gs_ids){.at = (uint32_t *)method->ciphers.at[state],
                    .count = gs_names_length(&method->ciphers, state) / sizeof(uint32_t)};
}

/* The vertices whose index meets NUMBERS: where those arcs end, and on along ε-arcs. */
static gs_ids vertices_of(struct method *method, gs_ids numbers) {
    gs_state_set_clear(&method->vertices);
    for (uint32_t i = 0; i < numbers.count; i++)
        gs_state_set_add(&method->vertices, method->target_of.at[numbers.at[i]]);
    gs_state_set_close(&method->vertices);
    gs_ids_sort_unique(&method->vertices.members);
    return method->vertices.members;
}

static gs_state_id state_for(struct method *method, gs_ids numbers) {
    const gs_state_id state = gs_names_add_bytes(method->ctx, &method->ciphers, numbers.at,
                                                 numbers.count * sizeof *numbers.at);
    if (state == method->dfa->states.count)
        gs_automaton_state(method->ctx, method->dfa, spell(method->ctx, numbers));
    return state;
}

static void build(struct method *method) {
    struct gs_ctx *ctx = method->ctx;
    const struct gs_automaton *automaton = method->automaton;
    struct gs_automaton *dfa = method->dfa;
    state_for(method, (gs_ids){.at = &(uint32_t){1}, .count = 1});
    dfa->states.at[0] = GS_START;
    gs_ids numbers = {0};
    for (gs_state_id state = 0; state < dfa->states.count; state++) {
        const gs_ids vertices = vertices_of(method, cipher_of(method, state));
        if (gs_first_final(automaton, vertices) != GS_NONE)
            dfa->states.at[state] |= GS_FINAL;
        for (gs_symbol_id symbol = 0; symbol < automaton->alphabet.count; symbol++) {
            gs_check_limit(ctx, GS_LIMIT_STEPS, dfa->arcs.count);
            numbers.count = 0;
            for (uint32_t i = 0; i < vertices.count; i++)
                GS_EACH_ARC(arc, gs_arcs_on(automaton, vertices.at[i], symbol))
                    GS_PUSH(ctx, &numbers, method->number_of[arc - automaton->arcs.at]);
            if (numbers.count)
                gs_automaton_add(ctx, dfa, state, symbol, state_for(method, numbers));
        }
    }
    gs_automaton_finish(ctx, dfa);
}

static void answer_numbers(const struct method *method, struct gs_trace *trace, gs_ids numbers,
                           const char *why, const char *why_not) {
    for (uint32_t number = 1, i = 0; number < method->target_of.count; number++) {
        const bool right = i < numbers.count && numbers.at[i] == number;
        i += right;
        if (right || number <= GS_MOST_REFUTED)
            (right ? gs_answer : gs_mistake)(trace, gs_format(method->ctx, "%u", number),
                                             right ? why : why_not);
    }
}

static void tell_numbers(struct method *method, struct gs_trace *trace,
                         const struct gs_automaton_boards *boards) {
    struct gs_ctx *ctx = method->ctx;
    const struct gs_automaton *automaton = method->automaton;
    gs_strings cell = {0};
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        if (arc->symbol == GS_EPSILON)
            continue;
        if (i && (arc[-1].from != arc->from || arc[-1].symbol != arc->symbol))
            cell.count = 0;
        GS_PUSH(
            ctx, &cell,
            gs_format(ctx, "%u:%s", method->number_of[i], gs_state_name(ctx, automaton, arc->to)));
        gs_cell_set(boards->table, arc->from, arc->symbol, gs_join(ctx, cell.at, cell.count, " "));
        gs_link_text(
            boards->diagram, i,
            gs_format(ctx, "%u:%s", method->number_of[i], gs_arc_label(automaton, arc->symbol)));
    }
    gs_show(boards->table);
    gs_step(trace, _("Number the labelled arcs from 2, as 1 is kept for the start. In the table, a "
                     "number stands before the vertex that its arc enters."));
}

/* "arc 3 enters it and an ε-arc passes on the index of P" */
static const char *sources_of_index(const struct method *method, gs_state_id state) {
    struct gs_ctx *ctx = method->ctx;
    const struct gs_automaton *automaton = method->automaton;
    gs_strings clauses = {0}, numbers = {0};
    gs_ids tails = {0};
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        if (automaton->arcs.at[i].to != state)
            continue;
        if (method->number_of[i])
            GS_PUSH(ctx, &numbers, gs_format(ctx, "%u", method->number_of[i]));
        else
            GS_PUSH(ctx, &tails, automaton->arcs.at[i].from);
    }
    if (gs_is_start(automaton, state))
        GS_PUSH(ctx, &clauses, _("it is the start, which has 1"));
    if (numbers.count)
        GS_PUSH(ctx, &clauses,
                gs_format(ctx, numbers.count == 1 ? _("arc %s enters it") : _("arcs %s enter it"),
                          gs_list_and(ctx, numbers.at, numbers.count)));
    if (tails.count)
        GS_PUSH(ctx, &clauses,
                gs_format(ctx,
                          tails.count == 1 ? _("an ε-arc passes on the index of %s")
                                           : _("ε-arcs pass on the indexes of %s"),
                          gs_state_list(ctx, automaton, tails)));
    return gs_join(ctx, clauses.at, clauses.count, "; ");
}

static void tell_indexes(struct method *method, struct gs_trace *trace,
                         const struct gs_automaton_boards *boards) {
    struct gs_ctx *ctx = method->ctx;
    const struct gs_automaton *automaton = method->automaton;
    const gs_item_id column = gs_column_add(boards->table, _("index"));
    gs_ids *indexes = GS_NEW(ctx, gs_ids, automaton->states.count);
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        gs_cell_set(boards->table, state, column, "·");
    for (uint32_t number = 1; number < method->target_of.count; number++) {
        const gs_ids vertices = vertices_of(method, (gs_ids){.at = &number, .count = 1});
        for (uint32_t i = 0; i < vertices.count; i++)
            GS_PUSH(ctx, &indexes[vertices.at[i]], number);
    }
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        const gs_ids index = indexes[state];
        const char *name = gs_state_name(ctx, automaton, state), *text = spell(ctx, index);
        gs_cell_set(boards->table, state, column, text);
        gs_mark_state(boards, state, GS_ROLE_REASON);
        gs_mark_cell(boards->table, state, column, GS_ROLE_RESULT);
        gs_ask(trace, GS_ANSWER_SET, gs_format(ctx, _("What is the index of %s?"), name),
               _("Collect the arcs that enter it, and the indexes at the tails of ε-arcs into it. "
                 "The start has 1."));
        const char *sources = sources_of_index(method, state);
        answer_numbers(method, trace, index, sources,
                       gs_format(ctx, _("only this counts: %s"), sources));
        if (state + 1 == automaton->states.count)
            gs_show(boards->table);
        gs_step(trace, _("The index of %s is %s: %s."), name, text, sources);
    }
}

static void tell_cipher(struct method *method, struct gs_sketchpad *sketch,
                        const struct gs_automaton_boards *boards, gs_state_id state) {
    struct gs_ctx *ctx = method->ctx;
    struct gs_trace *trace = sketch->trace;
    const struct gs_automaton *automaton = method->automaton, *dfa = method->dfa;
    const gs_ids vertices = vertices_of(method, cipher_of(method, state));
    const char *name = dfa->names.at[state], *list = gs_state_list(ctx, automaton, vertices);
    const gs_state_id final = gs_first_final(automaton, vertices);
    gs_sketch_state(sketch, state, GS_START | GS_FINAL, GS_ROLE_RESULT);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which vertices have an index that meets the cipher %s?"), name),
           _("One number in common is enough."));
    gs_answer_states(ctx, trace, automaton, vertices, _("its index has a number of the cipher"),
                     _("its index has no number of the cipher"));
    gs_withhold(trace);
    for (uint32_t i = 0; i < vertices.count; i++)
        gs_mark(boards->table, vertices.at[i], GS_ROLE_REASON);
    const char *sentence = gs_format(ctx,
                                     _("The cipher %s shares a number with the index of %s, so "
                                       "that is where the automaton can be."),
                                     name, list);
    if (final == GS_NONE)
        gs_step(trace, "%s", sentence);
    else
        gs_step(trace, _("%s The cipher is final, because %s is."), sentence,
                gs_state_name(ctx, automaton, final));
    for (gs_symbol_id symbol = 0; symbol < dfa->alphabet.count && gs_tracing(trace); symbol++) {
        const struct gs_arc_range move = gs_arcs_on(dfa, state, symbol);
        const char *label = dfa->alphabet.at[symbol];
        for (uint32_t i = 0; i < vertices.count; i++)
            gs_mark_cell(boards->table, vertices.at[i], symbol, GS_ROLE_REASON);
        if (move.begin == move.end) {
            gs_cell_set(sketch->table, sketch->item_of[state], symbol, "0");
            gs_mark_cell(sketch->table, sketch->item_of[state], symbol, GS_ROLE_RESULT);
            gs_step(trace, _("No arc labelled %s leaves %s, so the cell is 0, the dead state."),
                    label, gs_any_state_of(ctx, automaton, vertices));
            continue;
        }
        gs_sketch_arc(sketch, *move.begin, GS_ROLE_RESULT);
        gs_ask(trace, GS_ANSWER_SET,
               gs_format(ctx, _("Which numbers go into the cell of %s under %s?"), name, label),
               _("Take the arcs with that label which leave the vertices that the cipher meets."));
        answer_numbers(method, trace, cipher_of(method, move.begin->to),
                       _("that arc has the label and leaves such a vertex"),
                       _("that arc has another label, or leaves another vertex"));
        gs_step(trace,
                _("Take every arc labelled %s that leaves %s: the numbers make the cipher %s."),
                label, gs_any_state_of(ctx, automaton, vertices), dfa->names.at[move.begin->to]);
    }
}

static void tell(struct method *method, struct gs_trace *trace) {
    struct gs_ctx *ctx = method->ctx;
    if (!gs_fits_board(method->automaton)) {
        gs_step_too_large(trace, _("Table of ciphers"), method->dfa);
        return;
    }
    const struct gs_automaton_boards boards =
        gs_automaton_boards(trace, GS_PLACE_SIDE, _("Given table"), method->automaton);
    tell_numbers(method, trace, &boards);
    tell_indexes(method, trace, &boards);
    gs_board_close(boards.diagram);
    gs_heading(trace, _("Ciphers"));
    struct gs_sketchpad *sketch = gs_sketch_open(ctx, trace, _("Table of ciphers"), method->dfa);
    if (sketch)
        sketch->row_by_row = true;
    for (gs_state_id state = 0; sketch && state < method->dfa->states.count; state++)
        tell_cipher(method, sketch, &boards, state);
    if (sketch)
        gs_sketch_finish(sketch, _("Every cipher has its row. The ciphers are the states of a DFA "
                                   "that starts in 1."));
    gs_board_close(boards.table);
}

const struct gs_automaton *gs_determinise_by_arcs(struct gs_ctx *ctx,
                                                  const struct gs_automaton *automaton,
                                                  struct gs_trace *trace) {
    gs_wipe_boards(trace);
    gs_heading(trace, _("Numbered arcs"));
    automaton = with_one_start(ctx, gs_clean_automaton(ctx, automaton, trace), trace);
    struct method method = {.ctx = ctx,
                            .automaton = automaton,
                            .number_of = GS_NEW(ctx, uint32_t, automaton->arcs.count),
                            .vertices = gs_state_set(ctx, automaton),
                            .dfa = gs_automaton_like(ctx, automaton)};
    GS_PUSH(ctx, &method.target_of, GS_NONE);
    GS_PUSH(ctx, &method.target_of, gs_states_with(ctx, automaton, GS_START).at[0]);
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        if (automaton->arcs.at[i].symbol != GS_EPSILON)
            method.number_of[i] = GS_PUSH(ctx, &method.target_of, automaton->arcs.at[i].to);
    build(&method);
    if (gs_tracing(trace))
        tell(&method, trace);
    return method.dfa;
}
