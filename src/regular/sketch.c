#include "regular/sketch.h"

#include "base/text.h"
#include "regular/states.h"

enum { MOST_SKETCHED_ARCS = 20000, MOST_SKETCHED_CELLS = 200000 };

bool gs_fits_board(const struct gs_automaton *automaton) {
    return automaton->states.count <= GS_LARGEST_SKETCH &&
           automaton->arcs.count <= MOST_SKETCHED_ARCS &&
           (uint64_t)automaton->states.count * automaton->alphabet.count <= MOST_SKETCHED_CELLS;
}

void gs_step_showing(struct gs_trace *trace, const char *title,
                     const struct gs_automaton *automaton, const char *sentence) {
    const struct gs_automaton_boards boards =
        gs_automaton_boards(trace, GS_PLACE_MAIN, title, automaton);
    if (gs_fits_board(automaton))
        gs_show(boards.table);
    gs_step(trace, "%s", sentence);
    gs_automaton_boards_close(&boards);
}

void gs_step_too_large(struct gs_trace *trace, const char *title,
                       const struct gs_automaton *result) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    gs_step_showing(trace, title, result,
                    gs_format(ctx,
                              P_("This is too large to work through on the board. The result has "
                                 "%u state.",
                                 "This is too large to work through on the board. The result has "
                                 "%u states.",
                                 result->states.count),
                              result->states.count));
}

struct gs_sketchpad *gs_sketch_open(struct gs_ctx *ctx, struct gs_trace *trace, const char *title,
                                    const struct gs_automaton *automaton) {
    if (!gs_tracing(trace))
        return NULL;
    if (!gs_fits_board(automaton)) {
        gs_step_too_large(trace, title, automaton);
        return NULL;
    }
    const struct gs_automaton_boards boards =
        gs_automaton_columns(trace, GS_PLACE_MAIN, title, automaton);
    const struct gs_sketchpad sketch = {
        .ctx = ctx,
        .trace = trace,
        .automaton = automaton,
        .table = boards.table,
        .diagram = gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram")),
        .epsilon_column = boards.epsilon_column,
        .item_of = gs_ids_none(ctx, automaton->states.count),
        .link_of = gs_ids_none(ctx, automaton->arcs.count),
        .flags = GS_NEW(ctx, uint8_t, automaton->states.count),
        .glued = gs_names_glue(automaton),
    };
    return gs_copy(ctx, &sketch, 1, sizeof sketch);
}

gs_ids gs_sketched_targets(const struct gs_sketchpad *sketch, gs_state_id state,
                           gs_symbol_id symbol) {
    gs_ids targets = {0};
    GS_EACH_ARC(arc, gs_arcs_on(sketch->automaton, state, symbol))
        if (sketch->link_of[arc - sketch->automaton->arcs.at] != GS_NONE)
            GS_PUSH(sketch->ctx, &targets, arc->to);
    return targets;
}

static void write_cell(struct gs_sketchpad *sketch, gs_state_id state, gs_symbol_id symbol,
                       enum gs_role role) {
    if (!gs_tracing(sketch->trace))
        return;
    struct gs_ctx *ctx = sketch->ctx;
    const gs_ids targets = gs_sketched_targets(sketch, state, symbol);
    const char *text =
        gs_block_name(ctx, sketch->automaton, targets.at, targets.count, sketch->glued);
    if (symbol == GS_EPSILON && sketch->flags[state] & GS_BY_EPSILON_RULE)
        text = targets.count ? gs_format(ctx, "*,%s", text) : "*";
    const gs_item_id column = symbol == GS_EPSILON ? sketch->epsilon_column : symbol;
    gs_cell_set(sketch->table, sketch->item_of[state], column, text);
    if (role != GS_ROLE_NONE)
        gs_mark_cell(sketch->table, sketch->item_of[state], column, role);
}

void gs_sketch_state(struct gs_sketchpad *sketch, gs_state_id state, uint8_t shown,
                     enum gs_role role) {
    const struct gs_automaton *automaton = sketch->automaton;
    if (sketch->item_of[state] == GS_NONE) {
        gs_item_id before = GS_NONE;
        for (gs_state_id later = state + 1; before == GS_NONE && later < automaton->states.count;
             later++)
            before = sketch->item_of[later];
        const char *name = gs_state_name(sketch->ctx, automaton, state);
        sketch->item_of[state] = gs_item_insert(sketch->table, before, name);
        gs_item_insert(sketch->diagram, before, name);
        for (gs_symbol_id symbol = 0; sketch->row_by_row && symbol < automaton->alphabet.count;
             symbol++)
            gs_cell_set(sketch->table, sketch->item_of[state], symbol, "·");
    }
    const gs_item_id item = sketch->item_of[state];
    const uint8_t added = automaton->states.at[state] & shown & ~sketch->flags[state];
    sketch->flags[state] |= added;
    if (added) {
        gs_item_flag(sketch->table, item, gs_item_flags_of(added), true);
        gs_item_flag(sketch->diagram, item, gs_item_flags_of(added), true);
    }
    if (added & GS_BY_EPSILON_RULE)
        write_cell(sketch, state, GS_EPSILON, role);
    if (role != GS_ROLE_NONE) {
        gs_mark(sketch->table, item, role);
        gs_mark(sketch->diagram, item, role);
    }
}

void gs_sketch_arc(struct gs_sketchpad *sketch, struct gs_arc arc, enum gs_role role) {
    gs_sketch_state(sketch, arc.from, 0, GS_ROLE_NONE);
    gs_sketch_state(sketch, arc.to, 0, GS_ROLE_NONE);
    gs_item_id *link = &sketch->link_of[gs_arc_number(sketch->automaton, arc)];
    if (*link == GS_NONE)
        *link = gs_edge_add(sketch->diagram, sketch->item_of[arc.from], sketch->item_of[arc.to],
                            gs_arc_label(sketch->automaton, arc.symbol));
    if (role != GS_ROLE_NONE)
        gs_mark_link(sketch->diagram, *link, role);
    write_cell(sketch, arc.from, arc.symbol, role);
}

void gs_sketch_finish(struct gs_sketchpad *sketch, const char *sentence) {
    gs_show(sketch->table);
    gs_step(sketch->trace, "%s", sentence);
    gs_board_close(sketch->table);
    gs_board_close(sketch->diagram);
}

struct gs_operands gs_show_operands(struct gs_trace *trace, const struct gs_automaton *first,
                                    const struct gs_automaton *second) {
    struct gs_operands shown = {0};
    if (!gs_tracing(trace))
        return shown;
    struct gs_ctx *ctx = trace->ctx;
    gs_wipe_boards(trace);
    const struct gs_automaton *const operands[] = {first, second};
    const char *const titles[] = {first == second ? _("Given table") : _("First automaton"),
                                  _("Second automaton")};
    for (int i = 0; i < (first == second ? 1 : 2); i++) {
        const struct gs_automaton_boards boards =
            gs_automaton_boards(trace, GS_PLACE_SIDE, titles[i], operands[i]);
        gs_board_close(boards.diagram);
        if (gs_fits_board(operands[i]))
            gs_show(boards.table);
        shown.tables[i] = shown.tables[1] = boards.table;
    }
    return shown;
}

uint32_t gs_take_next(struct gs_trace *trace, gs_ids *pending, const char *const *names) {
    const char *alternatives[GS_MOST_ALTERNATIVES];
    const uint32_t count = GS_MIN(pending->count, GS_MOST_ALTERNATIVES);
    for (uint32_t i = 0; i < count; i++)
        alternatives[i] = names[pending->at[i]];
    uint32_t *place = pending->at + gs_choose(trace, alternatives, count);
    const uint32_t id = *place;
    pending->count--;
    memmove(place, place + 1, (size_t)(pending->at + pending->count - place) * sizeof id);
    return id;
}

static const char **state_names(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                gs_ids states) {
    const char **names = GS_NEW(ctx, const char *, states.count);
    for (uint32_t i = 0; i < states.count; i++)
        names[i] = gs_state_name(ctx, automaton, states.at[i]);
    return names;
}

const char *gs_state_list(struct gs_ctx *ctx, const struct gs_automaton *automaton, gs_ids states) {
    return gs_list_and(ctx, state_names(ctx, automaton, states), states.count);
}

const char *gs_any_state_of(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                            gs_ids states) {
    return gs_list_or(ctx, state_names(ctx, automaton, states), states.count);
}

const char *gs_move_text(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                         struct gs_arc move) {
    return gs_format(ctx, "%s -%s→ %s", gs_state_name(ctx, automaton, move.from),
                     gs_arc_label(automaton, move.symbol), gs_state_name(ctx, automaton, move.to));
}

const char *gs_state_braces(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                            gs_ids states) {
    const char *name = gs_block_name(ctx, automaton, states.at, states.count, false);
    return states.count == 1 ? gs_format(ctx, "{%s}", name) : name;
}

const char *gs_reason_for_arc(struct gs_ctx *ctx, const struct gs_table *table,
                              const struct gs_arc *arc) {
    const struct gs_automaton *automaton = table->automaton;
    const char *move =
        gs_format(ctx, _("%s goes to %s on %s"), gs_state_name(ctx, automaton, arc->from),
                  gs_state_name(ctx, automaton, arc->to), gs_arc_label(automaton, arc->symbol));
    if (!table->grammar || !gs_fits_board(automaton))
        return move;
    const gs_rule_id id = table->rule_of[arc - automaton->arcs.at];
    return gs_format(ctx, _("rule %u, %s, also applies, so %s"), id + 1,
                     gs_spell_rule(ctx, gs_speller(table->grammar), &table->grammar->rules.at[id]),
                     move);
}

void gs_refute_others(struct gs_ctx *ctx, struct gs_trace *trace,
                      const struct gs_automaton *automaton, gs_ids states, const char *why_not) {
    if (automaton->states.count > GS_MOST_REFUTED)
        return;
    bool right[GS_MOST_REFUTED] = {0};
    for (uint32_t i = 0; i < states.count; i++)
        right[states.at[i]] = true;
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (!right[state])
            gs_mistake(trace, gs_state_name(ctx, automaton, state), why_not);
}

void gs_answer_states(struct gs_ctx *ctx, struct gs_trace *trace,
                      const struct gs_automaton *automaton, gs_ids states, const char *why,
                      const char *why_not) {
    for (uint32_t i = 0; i < states.count; i++)
        gs_answer(trace, gs_state_name(ctx, automaton, states.at[i]), why);
    gs_refute_others(ctx, trace, automaton, states, why_not);
}

void gs_answer_yes_or_no(struct gs_trace *trace, bool yes, const char *why) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    gs_answer(trace, yes ? _("yes") : _("no"), why);
    gs_mistake(trace, yes ? _("no") : _("yes"), why);
}

const char **gs_pick_names(struct gs_ctx *ctx, gs_ids ids, const char *const *names) {
    const char **picked = GS_NEW(ctx, const char *, ids.count);
    for (uint32_t i = 0; i < ids.count; i++)
        picked[i] = names[ids.at[i]];
    return picked;
}

static void tell_closure(struct gs_ctx *ctx, struct gs_trace *trace,
                         const struct gs_automaton_boards *boards, gs_state_id state,
                         gs_ids closure) {
    const struct gs_automaton *automaton = boards->automaton;
    const char *name = gs_state_name(ctx, automaton, state);
    gs_mark_state(boards, state, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET, gs_format(ctx, _("What is the ε-closure of %s?"), name),
           _("Take the state itself, and follow ε-moves as far as they go."));
    gs_withhold(trace);
    gs_ids others = {0};
    for (uint32_t i = 0; i < closure.count; i++) {
        const gs_state_id member = closure.at[i];
        gs_answer(trace, gs_state_name(ctx, automaton, member),
                  member == state ? _("a state is in its own closure")
                                  : _("ε-moves lead on to it"));
        const struct gs_arc_range arcs = gs_arcs_on(automaton, member, GS_EPSILON);
        if (arcs.begin < arcs.end)
            gs_mark_move(boards, member, GS_EPSILON, GS_ROLE_REASON);
        if (member != state)
            GS_PUSH(ctx, &others, member);
    }
    gs_refute_others(ctx, trace, automaton, closure, _("ε-moves alone do not lead to it"));
    gs_step(trace, _("From %s, ε-moves alone reach %s. With %s itself, that is its ε-closure."),
            name, gs_state_list(ctx, automaton, others), name);
}

void gs_tell_closures(struct gs_ctx *ctx, struct gs_trace *trace,
                      const struct gs_automaton_boards *boards) {
    const struct gs_automaton *automaton = boards->automaton;
    const gs_item_id column = gs_column_add(boards->table, _("closure"));
    struct gs_state_set closure = gs_state_set(ctx, automaton);
    gs_ids wider = {0};
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        gs_closure_of(&closure, &state, 1);
        gs_cell_set(boards->table, state, column,
                    closure.members.count > 1 ? "·" : gs_state_name(ctx, automaton, state));
        if (closure.members.count > 1)
            GS_PUSH(ctx, &wider, state);
    }
    gs_step(trace, _("An ε-move reads nothing, so being in a state means being anywhere in its "
                     "ε-closure: all that ε-moves reach from it."));
    for (uint32_t i = 0; i < wider.count && gs_tracing(trace); i++) {
        gs_closure_of(&closure, &wider.at[i], 1);
        gs_cell_set(boards->table, wider.at[i], column,
                    gs_block_name(ctx, automaton, closure.members.at, closure.members.count,
                                  gs_names_glue(automaton)));
        gs_mark_cell(boards->table, wider.at[i], column, GS_ROLE_RESULT);
        if (i + 1 == wider.count)
            gs_show(boards->table);
        tell_closure(ctx, trace, boards, wider.at[i], closure.members);
    }
}
