#include "trace/figures.h"

#include "base/text.h"

enum { LARGEST_DRAWN = 2000 /* states */, MOST_DRAWN_CELLS = 50000 };

static void add_numbered(struct gs_board *board, uint32_t index, char *text) {
    struct gs_ctx *ctx = board->trace->ctx;
    char *label = gs_format(ctx, "%u", index + 1);
    gs_line_add(board, label, text);
    gs_release(ctx, label);
    gs_release(ctx, text);
}

struct gs_board *gs_grammar_board(struct gs_trace *trace, enum gs_board_place place,
                                  const char *title, const struct gs_grammar *grammar) {
    if (!gs_trace_admits(trace, grammar->rules.count))
        return NULL;
    struct gs_board *board = gs_board_open(trace, GS_BOARD_RULES, place, title);
    const struct gs_speller speller = gs_speller(grammar);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        add_numbered(board, id, gs_spell_rule(trace->ctx, speller, &grammar->rules.at[id]));
    return board;
}

struct gs_board *gs_word_board(struct gs_trace *trace, const char *title,
                               const struct gs_word *word) {
    if (!gs_trace_admits(trace, word->texts.count))
        return NULL;
    struct gs_board *board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, title);
    board->blank = GS_EPSILON_TEXT;
    for (uint32_t i = 0; i < word->texts.count; i++)
        gs_item_add(board, word->texts.at[i]);
    return board;
}

struct gs_board *gs_text_board(struct gs_trace *trace, enum gs_board_place place, const char *title,
                               const char *text) {
    struct gs_board *board = gs_board_open(trace, GS_BOARD_TEXT, place, title);
    for (uint32_t line = 0; (line == 0 || *text) && gs_trace_admits(trace, 1); line++) {
        const size_t length = strcspn(text, "\n");
        add_numbered(board, line, gs_strndup(trace->ctx, text, length));
        text += length + (text[length] != '\0');
    }
    return board;
}

struct table_source {
    const struct gs_automaton *automaton;
    gs_item_id epsilon_column;
    bool glued;
};

uint8_t gs_item_flags_of(unsigned state_flags) {
    return (state_flags & GS_START ? GS_ITEM_START : 0) |
           (state_flags & GS_FINAL ? GS_ITEM_FINAL : 0);
}

static void fill_row(struct gs_ctx *ctx, const void *data, gs_item_id state, struct gs_look *head,
                     const char **cells) {
    const struct table_source *source = data;
    const struct gs_automaton *automaton = source->automaton;
    head->text = gs_state_name(ctx, automaton, state);
    head->flags = gs_item_flags_of(automaton->states.at[state]);
    gs_ids targets = {0};
    GS_EACH_ARC(arc, gs_arcs_from(automaton, state)) {
        GS_PUSH(ctx, &targets, arc->to);
        if (arc + 1 < arc_end && arc[1].symbol == arc->symbol)
            continue;
        cells[arc->symbol == GS_EPSILON ? source->epsilon_column : arc->symbol] =
            gs_block_name(ctx, automaton, targets.at, targets.count, source->glued);
        targets.count = 0;
    }
    if (automaton->states.at[state] & GS_BY_EPSILON_RULE) {
        const char **cell = &cells[source->epsilon_column];
        *cell = *cell ? gs_format(ctx, "*,%s", *cell) : "*";
    }
}

static void record_rows(struct gs_board *table, const struct table_source *source) {
    for (gs_state_id state = 0; state < source->automaton->states.count; state++) {
        struct gs_ctx *scratch = gs_ctx_child(table->trace->ctx);
        const char **cells = GS_NEW(scratch, const char *, table->links.all.count);
        struct gs_look head = {0};
        fill_row(scratch, source, state, &head, cells);
        gs_item_flag(table, gs_item_add(table, head.text), head.flags, true);
        for (gs_item_id column = 0; column < table->links.all.count; column++)
            if (cells[column])
                gs_cell_set(table, state, column, cells[column]);
        gs_ctx_free(scratch);
    }
}

struct gs_board *gs_automaton_diagram(struct gs_trace *trace,
                                      const struct gs_automaton *automaton) {
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *diagram =
        gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram"));
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        gs_item_flag(diagram, gs_item_add(diagram, gs_state_name(ctx, automaton, state)),
                     gs_item_flags_of(automaton->states.at[state]), true);
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        gs_edge_add(diagram, arc->from, arc->to, gs_arc_label(automaton, arc->symbol));
    }
    return diagram;
}

static bool has_epsilon_rule(const struct gs_automaton *automaton) {
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (automaton->states.at[state] & GS_BY_EPSILON_RULE)
            return true;
    return false;
}

struct gs_automaton_boards gs_automaton_columns(struct gs_trace *trace, enum gs_board_place place,
                                                const char *title,
                                                const struct gs_automaton *automaton) {
    struct gs_automaton_boards boards = {.epsilon_column = GS_NONE, .automaton = automaton};
    boards.table = gs_board_open(trace, GS_BOARD_TABLE, place, title);
    if (!boards.table)
        return boards;
    struct gs_ctx *ctx = trace->ctx;
    boards.table->blank = "-";
    for (gs_symbol_id symbol = 0; symbol < automaton->alphabet.count; symbol++) {
        const char *name = automaton->alphabet.at[symbol];
        const bool unclear = gs_same(name, GS_EPSILON_TEXT) || strchr(name, ' ');
        gs_column_add(boards.table, unclear ? gs_format(ctx, "'%s'", name) : name);
    }
    if (has_epsilon_rule(automaton))
        boards.table->legend = _("* under ε: it has an ε-rule");
    if (boards.table->legend || gs_has_epsilon_moves(automaton))
        boards.epsilon_column = gs_column_add(boards.table, GS_EPSILON_TEXT);
    return boards;
}

struct gs_automaton_boards gs_automaton_boards(struct gs_trace *trace, enum gs_board_place place,
                                               const char *title,
                                               const struct gs_automaton *automaton) {
    struct gs_automaton_boards boards = gs_automaton_columns(trace, place, title, automaton);
    if (!boards.table)
        return boards;
    struct gs_ctx *ctx = trace->ctx;
    struct table_source *source = GS_NEW(ctx, struct table_source, 1);
    *source = (struct table_source){automaton, boards.epsilon_column, gs_names_glue(automaton)};
    if (automaton->states.count > LARGEST_DRAWN || automaton->arcs.count > MOST_DRAWN_CELLS) {
        boards.table->lazy = (struct gs_lazy_rows){automaton->states.count, fill_row, source};
    } else {
        record_rows(boards.table, source);
        boards.diagram = gs_automaton_diagram(trace, automaton);
    }
    return boards;
}

void gs_mark_state(const struct gs_automaton_boards *boards, gs_state_id state, enum gs_role role) {
    gs_mark(boards->table, state, role);
    gs_mark(boards->diagram, state, role);
}

void gs_mark_move(const struct gs_automaton_boards *boards, gs_state_id state, gs_symbol_id symbol,
                  enum gs_role role) {
    if (!boards->table || symbol == GS_NONE)
        return;
    gs_mark_cell(boards->table, state, symbol == GS_EPSILON ? boards->epsilon_column : symbol,
                 role);
    const struct gs_arc_range arcs = gs_arcs_on(boards->automaton, state, symbol);
    GS_EACH_ARC(arc, arcs)
        gs_mark_link(boards->diagram, (gs_item_id)(arc - boards->automaton->arcs.at), role);
}

void gs_automaton_boards_close(const struct gs_automaton_boards *boards) {
    gs_board_close(boards->table);
    gs_board_close(boards->diagram);
}
