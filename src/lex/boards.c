#include "lex/boards.h"

#include "base/text.h"

const char *gs_rule_outcome(const struct gs_lexer *lexer, uint32_t id) {
    const struct gs_lex_rule *rule = &lexer->rules.at[id];
    if (rule->class != GS_NONE)
        return lexer->classes.at[rule->class].name;
    return rule->kind == GS_RULE_SKIP ? "skip" : "error";
}

const char *gs_with_subscript(struct gs_ctx *ctx, const char *text, uint32_t number) {
    const bool ascii = gs_settings(ctx)->ascii;
    struct gs_out out = gs_out_buffer(ctx);
    gs_putf(&out, "%s%s", text, ascii ? "#" : "");
    for (const char *digit = gs_format(ctx, "%u", number); *digit; digit++)
        gs_put_utf8(&out, (uint32_t)(*digit - '0') + (ascii ? '0' : U'₀'));
    return gs_out_text(&out);
}

uint32_t gs_rule_line(const struct gs_lexer *lexer, uint32_t rule) {
    return lexer->lines.at[lexer->rules.at[rule].line].number;
}

static struct gs_board *open_table(struct gs_trace *trace, enum gs_board_place place,
                                   const char *title, const char *first_head,
                                   const struct gs_columns *columns) {
    struct gs_board *table = gs_board_open(trace, GS_BOARD_TABLE, place, title);
    if (!table)
        return NULL;
    table->blank = "-";
    table->legend = gs_columns_legend(trace->ctx, columns);
    if (first_head)
        gs_column_add(table, first_head);
    for (uint32_t column = 0; column < columns->count; column++)
        gs_column_add(table, columns->names[column]);
    return table;
}

struct gs_board *gs_dfa_heads(struct gs_trace *trace, const char *title, const char *first_head,
                              struct gs_lex_dfa *dfa, const struct gs_lexer *lexer) {
    if (!gs_trace_admits(trace, dfa->next.count))
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    gs_name_dfa(ctx, dfa, lexer);
    struct gs_board *table = open_table(trace, GS_PLACE_MAIN, title, first_head, &dfa->columns);
    gs_column_add(table, _("gives"));
    return table;
}

static unsigned state_flags(const struct gs_lex_dfa *dfa, const struct gs_lexer *lexer,
                            gs_state_id state) {
    return (state ? 0 : GS_ITEM_START) | (gs_dfa_is_final(dfa, lexer, state) ? GS_ITEM_FINAL : 0);
}

void gs_dfa_row_add(struct gs_board *table, const struct gs_lex_dfa *dfa,
                    const struct gs_lexer *lexer, gs_state_id state) {
    const gs_item_id row = gs_item_add(table, dfa->names[state]);
    gs_item_flag(table, row, state_flags(dfa, lexer, state), true);
    if (table && gs_dfa_is_final(dfa, lexer, state))
        gs_cell_set(table, row, table->links.all.count - 1,
                    gs_rule_outcome(lexer, dfa->accepts.at[state]));
}

struct gs_dfa_boards gs_dfa_table(struct gs_trace *trace, const char *title, struct gs_lex_dfa *dfa,
                                  const struct gs_lexer *lexer) {
    struct gs_board *table = gs_dfa_heads(trace, title, NULL, dfa, lexer);
    for (gs_state_id state = 0; table && state < dfa->accepts.count; state++) {
        gs_dfa_row_add(table, dfa, lexer, state);
        for (uint32_t column = 0; column < dfa->columns.count; column++)
            if (gs_dfa_row(dfa, state)[column] != GS_NONE)
                gs_cell_set(table, state, column, dfa->names[gs_dfa_row(dfa, state)[column]]);
    }
    return (struct gs_dfa_boards){.dfa = dfa, .table = table};
}

const char *gs_part_title(struct gs_ctx *ctx, const struct gs_lexer *lexer,
                          const struct gs_lex_part *part) {
    return gs_format(ctx, _("Line %u: %s"), gs_rule_line(lexer, part->rule),
                     gs_rule_outcome(lexer, part->rule));
}

struct gs_board *gs_part_table(struct gs_trace *trace, const struct gs_lexer *lexer,
                               struct gs_lex_part *part) {
    if (!gs_tracing(trace))
        return NULL;
    return gs_dfa_table(trace, gs_part_title(trace->ctx, lexer, part), &part->dfa, lexer).table;
}

/* An arc on nearly every column, as inside a comment, is named by the few that it lacks. */
static const char *arc_label(struct gs_ctx *ctx, const struct gs_lex_dfa *dfa, gs_state_id from,
                             gs_state_id to) {
    gs_strings taken = {0}, left = {0};
    for (uint32_t column = 0; column < dfa->columns.count; column++) {
        gs_strings *names = gs_dfa_row(dfa, from)[column] == to ? &taken : &left;
        GS_PUSH(ctx, names, dfa->columns.names[column]);
    }
    if (taken.count <= left.count + 2)
        return gs_join(ctx, taken.at, taken.count, " ");
    return left.count ? gs_format(ctx, _("all but %s"), gs_join(ctx, left.at, left.count, " "))
                      : _("any character");
}

void gs_draw_dfa(struct gs_dfa_boards *boards, struct gs_board *graph, const struct gs_lexer *lexer,
                 const char *start_name) {
    if (!graph)
        return;
    struct gs_ctx *ctx = graph->trace->ctx;
    const struct gs_lex_dfa *dfa = boards->dfa;
    const gs_item_id first = graph->items.all.count;
    for (gs_state_id state = 0; state < dfa->accepts.count; state++)
        gs_item_flag(graph,
                     gs_item_add(graph, state || !start_name ? dfa->names[state] : start_name),
                     state_flags(dfa, lexer, state), true);
    boards->graph = graph;
    boards->links = gs_ids_none(ctx, dfa->next.count);
    for (gs_state_id state = 0; state < dfa->accepts.count; state++) {
        const uint32_t *row = gs_dfa_row(dfa, state);
        gs_item_id *links = boards->links + (row - dfa->next.at);
        for (uint32_t column = 0; column < dfa->columns.count; column++) {
            if (row[column] == GS_NONE || links[column] != GS_NONE)
                continue;
            const gs_item_id link = gs_edge_add(graph, first + state, first + row[column],
                                                arc_label(ctx, dfa, state, row[column]));
            for (uint32_t other = column; other < dfa->columns.count; other++)
                links[other] = row[other] == row[column] ? link : links[other];
        }
    }
}

struct gs_dfa_boards gs_direct_boards(struct gs_trace *trace, struct gs_compiled_lexer *compiled) {
    enum { LARGEST_DRAWN = 200 /* states */ };
    if (!gs_tracing(trace))
        return (struct gs_dfa_boards){.dfa = &compiled->direct};
    struct gs_ctx *ctx = trace->ctx;
    struct gs_dfa_boards boards =
        gs_dfa_table(trace, _("Transition table"), &compiled->direct, compiled->lexer);
    if (compiled->direct.accepts.count <= LARGEST_DRAWN)
        gs_draw_dfa(&boards,
                    gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram")),
                    compiled->lexer, NULL);
    return boards;
}

void gs_mark_dfa_move(const struct gs_dfa_boards *boards, gs_state_id state, uint32_t column) {
    const uint32_t *cell = gs_dfa_row(boards->dfa, state) + column;
    gs_mark_cell(boards->table, state, column, *cell == GS_NONE ? GS_ROLE_FAULT : GS_ROLE_RESULT);
    if (boards->graph)
        gs_mark_link(boards->graph, boards->links[cell - boards->dfa->next.at], GS_ROLE_RESULT);
}

struct gs_board *gs_diagram_board(struct gs_trace *trace, enum gs_board_place place,
                                  const struct gs_compiled_lexer *compiled) {
    const struct gs_diagram *diagram = compiled->lexer->diagram;
    const struct gs_columns *columns = &compiled->diagram.columns;
    if (!gs_trace_admits(trace, (uint64_t)diagram->states.count * columns->count))
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *table = open_table(trace, place, _("Transition table"), NULL, columns);
    gs_column_add(table, "end");
    for (uint32_t state = 0; state < diagram->states.count; state++) {
        gs_item_flag(table, gs_item_add(table, diagram->states.at[state]),
                     gs_diagram_state_flags(diagram, state), true);
        for (uint32_t column = 0; column <= columns->count; column++) {
            gs_strings targets = {0};
            for (uint32_t arc = gs_diagram_row(&compiled->diagram, state)[column]; arc != GS_NONE;
                 arc = gs_else_of(diagram, arc)) {
                const char *target = diagram->states.at[diagram->arcs.at[arc].to];
                if (!targets.count || GS_LAST(&targets) != target)
                    GS_PUSH(ctx, &targets, target);
            }
            if (targets.count)
                gs_cell_set(table, state, column, gs_join(ctx, targets.at, targets.count, "/"));
        }
    }
    return table;
}
