/* The indirect method: each automaton's attempt at the same place, and the choice among them. */
#include "lex/steps.h"

#include "base/display.h"

enum { MATCH_COLUMN, READS_COLUMN, PATH_COLUMN, COLUMNS };

static const char *part_name(const struct gs_stepper *stepper, uint32_t part) {
    const uint32_t rule = stepper->scanner->compiled->parts.at[part].rule;
    return gs_format(stepper->ctx, "%s (%u)", gs_rule_outcome(stepper->lexer, rule),
                     gs_rule_line(stepper->lexer, rule));
}

void gs_begin_indirect(struct gs_stepper *stepper) {
    enum { LARGEST_DRAWN = 12 /* states */ };
    struct gs_ctx *ctx = stepper->ctx;
    gs_lex_parts *parts = &stepper->scanner->compiled->parts;
    struct gs_board *table = stepper->boards.table =
        gs_board_open(stepper->trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Attempts"));
    struct gs_board *graph =
        gs_board_open(stepper->trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("Automata"));
    if (!graph)
        return;
    gs_column_add(table, _("match"));
    gs_column_add(table, _("reads"));
    gs_column_add(table, _("states"));
    stepper->part_boards = GS_NEW(ctx, struct gs_dfa_boards, parts->count);
    for (uint32_t i = 0; i < parts->count; i++) {
        gs_item_add(table, part_name(stepper, i));
        gs_name_dfa(ctx, &parts->at[i].dfa, stepper->lexer);
        stepper->part_boards[i].dfa = &parts->at[i].dfa;
        if (parts->at[i].dfa.accepts.count <= LARGEST_DRAWN)
            gs_draw_dfa(&stepper->part_boards[i], graph, stepper->lexer, part_name(stepper, i));
    }
    gs_step(stepper->trace, _("Each line of the lexer has its own automaton. All are tried in turn "
                              "from the same place, and the longest match wins."));
}

/* Fills the row of a part, and marks its line and its path. */
static void show_attempt(const struct gs_stepper *stepper, uint32_t part, size_t start) {
    enum { WIDEST_PATH = 20, WIDEST_MATCH = 12 };
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_attempt *attempt = &stepper->scanner->attempts[part];
    const struct gs_dfa_boards *boards = &stepper->part_boards[part];
    const struct gs_lex_dfa *dfa = boards->dfa;
    struct gs_out path = gs_out_buffer(ctx);
    gs_state_id state = 0;
    gs_put(&path, dfa->names[state]);
    for (size_t at = start; at < start + attempt->reach && path.length <= 4 * WIDEST_PATH;) {
        const uint32_t column = gs_column_of(&dfa->columns, gs_source_next(stepper, &at));
        gs_mark_dfa_move(boards, state, column);
        state = gs_dfa_row(dfa, state)[column];
        gs_putf(&path, " %s", dfa->names[state]);
    }
    struct gs_board *table = stepper->boards.table;
    const char *match = gs_source_part(stepper, start, start + attempt->length);
    gs_cell_set(table, part, PATH_COLUMN, gs_shorten(ctx, gs_out_text(&path), WIDEST_PATH));
    gs_cell_set(table, part, READS_COLUMN,
                gs_format(ctx, "%llu", (unsigned long long)attempt->reads));
    gs_cell_set(table, part, MATCH_COLUMN,
                *match ? gs_format(ctx, "'%s'", gs_shorten(ctx, match, WIDEST_MATCH)) : "-");
    gs_mark(table, part, GS_ROLE_REASON);
    gs_mark_cell(table, part, MATCH_COLUMN, *match ? GS_ROLE_RESULT : GS_ROLE_FAULT);
    gs_mark(stepper->lines,
            stepper->lexer->rules.at[stepper->scanner->compiled->parts.at[part].rule].line,
            GS_ROLE_REASON);
}

/* Automata in a row that have no move on the first character share a step. Gives the next one. */
static uint32_t tell_refusals(struct gs_stepper *stepper, uint32_t part, size_t start) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_scanner *scanner = stepper->scanner;
    gs_strings names = {0};
    for (; part < scanner->compiled->parts.count && !scanner->attempts[part].reach; part++) {
        show_attempt(stepper, part, start);
        GS_PUSH(ctx, &names, part_name(stepper, part));
    }
    size_t after = start;
    gs_source_next(stepper, &after);
    gs_mark_source(stepper, start, after, GS_ROLE_FAULT);
    gs_step(stepper->trace,
            names.count == 1 ? _("The automaton %s has no move on '%s', so it fails at once.")
                             : _("The automata %s have no move on '%s', so each fails at once."),
            gs_list_and(ctx, names.at, names.count), gs_source_part(stepper, start, after));
    return part;
}

static void tell_attempt(struct gs_stepper *stepper, uint32_t part, size_t start) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_attempt *attempt = &stepper->scanner->attempts[part];
    const size_t end = start + attempt->length, reach = start + attempt->reach;
    const char *name = part_name(stepper, part), *read = gs_source_part(stepper, start, reach);
    show_attempt(stepper, part, start);
    gs_mark_source(stepper, start, end, GS_ROLE_RESULT);
    gs_mark_source(stepper, end, reach, GS_ROLE_FAULT);
    if (attempt->rule == GS_NONE)
        gs_step(stepper->trace,
                _("The automaton %s takes '%s' but reaches no final state. The scanner retreats to "
                  "the start of the lexeme."),
                name, read);
    else if (stepper->lexer->rules.at[attempt->rule].unclosed)
        gs_step(stepper->trace,
                _("The automaton %s takes '%s' and finds no closer, so it matches this as an "
                  "error."),
                name, read);
    else if (end < reach)
        gs_step(stepper->trace,
                _("The automaton %s takes '%s', but was last in a final state after '%s', which is "
                  "its match. The scanner retreats."),
                name, read, gs_source_part(stepper, start, end));
    else
        gs_step(stepper->trace,
                _("The automaton %s matches '%s' and can go no further. The scanner notes this and "
                  "retreats."),
                name, read);
}

/* Gives the winning rule, or GS_NONE. */
static uint32_t tell_winner(struct gs_stepper *stepper, size_t start) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_lexer *lexer = stepper->lexer;
    const struct gs_attempt *attempts = stepper->scanner->attempts;
    const uint32_t count = stepper->scanner->compiled->parts.count;
    uint32_t winner = 0, matches = 0, tied = GS_NONE;
    for (uint32_t part = 0; part < count; part++) {
        matches += attempts[part].rule != GS_NONE;
        winner = attempts[part].length > attempts[winner].length ? part : winner;
    }
    if (matches < 2)
        return attempts[winner].rule;
    gs_ask(stepper->trace, GS_ANSWER_ONE, _("Several automata have matched. Which line wins?"),
           _("First the length decides, then a listed word beats a pattern, then the order."));
    gs_answer(stepper->trace, gs_format(ctx, "%u", gs_rule_line(lexer, attempts[winner].rule)),
              NULL);
    for (uint32_t part = count; part-- > 0;) {
        if (part == winner || attempts[part].rule == GS_NONE)
            continue;
        const bool shorter = attempts[part].length < attempts[winner].length;
        tied = shorter ? tied : part;
        gs_mistake(stepper->trace, gs_format(ctx, "%u", gs_rule_line(lexer, attempts[part].rule)),
                   shorter ? _("its match is shorter")
                           : _("its match is as long, but loses the tie"));
    }
    gs_mark_cell(stepper->boards.table, winner, MATCH_COLUMN, GS_ROLE_RESULT);
    gs_mark_source(stepper, start, start + attempts[winner].length, GS_ROLE_RESULT);
    const bool by_list = tied != GS_NONE &&
                         lexer->rules.at[attempts[winner].rule].kind == GS_RULE_LIST &&
                         lexer->rules.at[attempts[tied].rule].kind != GS_RULE_LIST;
    gs_step(stepper->trace,
            tied == GS_NONE ? _("'%s' is the longest match, so the automaton %s wins.")
            : by_list
                ? _("There is a tie on '%s'. The automaton %s wins, as a listed word beats a "
                    "pattern.")
                : _("There is a tie on '%s'. The automaton %s wins, as its line comes first."),
            gs_source_part(stepper, start, start + attempts[winner].length),
            part_name(stepper, winner));
    return attempts[winner].rule;
}

void gs_tell_indirect(struct gs_stepper *stepper, const struct gs_lexeme *lexeme) {
    struct gs_ctx *ctx = stepper->ctx;
    const uint32_t count = stepper->scanner->compiled->parts.count;
    const size_t start = lexeme->place.offset;
    for (uint32_t part = 0; part < count; part++)
        for (gs_item_id column = 0; column < COLUMNS; column++)
            gs_cell_set(stepper->boards.table, part, column, "");
    for (uint32_t part = 0; part < count;) {
        if (stepper->scanner->attempts[part].reach)
            tell_attempt(stepper, part++, start);
        else
            part = tell_refusals(stepper, part, start);
    }
    const uint32_t winner = tell_winner(stepper, start);
    if (winner == GS_NONE)
        gs_tell_error(stepper, lexeme, _("No automaton has matched."));
    else
        gs_tell_outcome(stepper, lexeme, winner);
}
