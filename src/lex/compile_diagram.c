/* The table of a state diagram, and the proof that its scanner always moves on. */
#include "lex/compile.h"

#include "base/text.h"

struct checker {
    struct gs_ctx *ctx;
    const struct gs_lexer *lexer;
    struct gs_diagram_table table;
};

static const struct gs_lexer_line *line_of(const struct checker *checker, uint32_t arc) {
    return &checker->lexer->lines.at[checker->lexer->diagram->arcs.at[arc].line];
}

static const char *column_text(const struct checker *checker, uint32_t column) {
    const struct gs_columns *columns = &checker->table.columns;
    if (column == columns->count)
        return "end";
    return gs_charset_has(&columns->sets[column], GS_LAST_CHARACTER)
               ? "other"
               : gs_character_text(checker->ctx, gs_column_sample(columns, column));
}

static void claim(const struct checker *checker, uint32_t *cell, uint32_t arc, const char *label) {
    struct gs_ctx *ctx = checker->ctx;
    const struct gs_diagram *diagram = checker->lexer->diagram;
    if (*cell != GS_NONE)
        gs_fail(ctx, line_of(checker, arc)->span, _("give each character one arc in a state"),
                _("this arc conflicts with line %u: both leave %s on '%s'"),
                line_of(checker, *cell)->number, diagram->states.at[diagram->arcs.at[arc].from],
                label);
    *cell = arc;
}

static void fill_table(const struct checker *checker) {
    struct gs_ctx *ctx = checker->ctx;
    const struct gs_diagram *diagram = checker->lexer->diagram;
    const uint32_t end = checker->table.columns.count;
    uint32_t *others = gs_ids_none(ctx, diagram->states.count);
    gs_ids found = {0};
    for (uint32_t id = 0; id < diagram->arcs.count; id++) {
        const struct gs_diagram_arc *arc = &diagram->arcs.at[id];
        gs_columns_in(ctx, &checker->table.columns, &arc->characters, &found);
        if (arc->on_end)
            GS_PUSH(ctx, &found, end);
        for (uint32_t i = 0; i < found.count; i++)
            claim(checker, &gs_diagram_row(&checker->table, arc->from)[found.at[i]], id,
                  column_text(checker, found.at[i]));
        if (arc->on_other)
            claim(checker, &others[arc->from], id, "other");
    }
    for (uint32_t state = 0; state < diagram->states.count; state++) {
        if (others[state] == GS_NONE)
            continue;
        const struct gs_diagram_arc *arc = &diagram->arcs.at[others[state]];
        const bool takes_end =
            state != diagram->start && !gs_arc_does(arc, GS_DO_GC) && !gs_arc_does(arc, GS_DO_ADD);
        uint32_t *row = gs_diagram_row(&checker->table, state);
        for (uint32_t column = 0; column < end + takes_end; column++)
            row[column] = row[column] == GS_NONE ? others[state] : row[column];
    }
}

/* The else line of ARC, if it can be reached with no character read. */
static uint32_t idle_else(const struct gs_diagram *diagram, uint32_t arc, bool at_end) {
    const struct gs_lex_action *action = diagram->arcs.at[arc].actions.at;
    if (gs_else_of(diagram, arc) == GS_NONE)
        return GS_NONE;
    while (action->procedure != GS_DO_LOOKUP && (at_end || action->procedure != GS_DO_GC))
        action++;
    return action->procedure == GS_DO_LOOKUP ? arc + 1 : GS_NONE;
}

/* The first of ARC and its else lines that can be completed with no character read, or GS_NONE. */
static uint32_t first_idle(const struct gs_diagram *diagram, uint32_t arc, bool at_end) {
    while (arc != GS_NONE && !at_end && gs_arc_does(&diagram->arcs.at[arc], GS_DO_GC))
        arc = idle_else(diagram, arc, at_end);
    return arc;
}

static _Noreturn void refuse_cycle(const struct checker *checker, const gs_ids *path,
                                   uint32_t column) {
    struct gs_ctx *ctx = checker->ctx;
    const struct gs_diagram *diagram = checker->lexer->diagram;
    const uint32_t last = GS_LAST(path), home = diagram->arcs.at[last].to;
    gs_strings names = {0};
    for (uint32_t i = 0; i < path->count; i++)
        if (names.count || diagram->arcs.at[path->at[i]].from == home)
            GS_PUSH(ctx, &names, diagram->states.at[diagram->arcs.at[path->at[i]].from]);
    GS_PUSH(ctx, &names, diagram->states.at[home]);
    gs_fail(ctx, line_of(checker, last)->span,
            column == checker->table.columns.count
                ? _("at the end of the text, lead to the start state or to a final one")
                : _("add GC to one of these arcs"),
            _("on '%s' the cycle %s reads nothing, so the scanner would never stop"),
            column_text(checker, column), gs_join(ctx, names.at, names.count, " → "));
}

/* A depth-first search over the arcs that leave CHAR as it is. */
static void refuse_idle_cycles(const struct checker *checker, uint32_t column) {
    enum colour { UNSEEN, ON_PATH, DONE };
    const struct gs_diagram *diagram = checker->lexer->diagram;
    const bool at_end = column == checker->table.columns.count;
    struct gs_ctx *scratch = gs_ctx_child(checker->ctx);
    enum colour *colours = GS_NEW(scratch, enum colour, diagram->states.count);
    gs_ids path = {0};
    for (uint32_t root = 0; root < diagram->states.count; root++) {
        for (uint32_t state = root;; state = diagram->arcs.at[GS_LAST(&path)].to) {
            if (colours[state] == ON_PATH)
                refuse_cycle(checker, &path, column);
            uint32_t arc = GS_NONE;
            if (colours[state] == UNSEEN)
                arc = first_idle(diagram, gs_diagram_row(&checker->table, state)[column], at_end);
            colours[state] = arc == GS_NONE ? DONE : ON_PATH;
            while (arc == GS_NONE && path.count) {
                const uint32_t tried = GS_POP(&path);
                arc = first_idle(diagram, idle_else(diagram, tried, at_end), at_end);
                if (arc == GS_NONE)
                    colours[diagram->arcs.at[tried].from] = DONE;
            }
            if (arc == GS_NONE)
                break;
            GS_PUSH(scratch, &path, arc);
        }
    }
    gs_ctx_free(scratch);
}

struct gs_diagram_table gs_compile_diagram(struct gs_ctx *ctx, const struct gs_lexer *lexer) {
    const struct gs_diagram *diagram = lexer->diagram;
    gs_charsets sets = {0};
    for (uint32_t i = 0; i < diagram->arcs.count; i++)
        GS_PUSH(ctx, &sets, diagram->arcs.at[i].characters);
    struct checker checker = {ctx, lexer, {.columns = gs_columns_for(ctx, &sets)}};
    const uint32_t columns = checker.table.columns.count + 1;
    checker.table.arcs = gs_ids_none(ctx, (size_t)diagram->states.count * columns);
    gs_name_columns(ctx, &checker.table.columns, lexer);
    fill_table(&checker);
    for (uint32_t column = 0; column < columns; column++)
        refuse_idle_cycles(&checker, column);
    return checker.table;
}

const struct gs_automaton *gs_diagram_automaton(struct gs_ctx *ctx,
                                                const struct gs_compiled_lexer *compiled) {
    const struct gs_diagram *diagram = compiled->lexer->diagram;
    const struct gs_columns *columns = &compiled->diagram.columns;
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    for (uint32_t column = 0; column < columns->count; column++)
        gs_names_add(ctx, &automaton->alphabet, columns->names[column]);
    gs_names_add(ctx, &automaton->alphabet, gs_names_fresh(ctx, &automaton->alphabet, "end"));
    for (uint32_t state = 0; state < diagram->states.count; state++) {
        gs_automaton_state(ctx, automaton, diagram->states.at[state]);
        automaton->states.at[state] = (state == diagram->start ? GS_START : 0) |
                                      (gs_diagram_stops_in(diagram, state) ? GS_FINAL : 0);
        for (uint32_t column = 0; column <= columns->count; column++)
            for (uint32_t arc = gs_diagram_row(&compiled->diagram, state)[column]; arc != GS_NONE;
                 arc = gs_else_of(diagram, arc))
                gs_automaton_add(ctx, automaton, state, column, diagram->arcs.at[arc].to);
    }
    gs_automaton_finish(ctx, automaton);
    return automaton;
}
