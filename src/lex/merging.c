/* The steps from the lines of a lexer to the table of its direct scanner. */
#include "lex/boards.h"

#include "base/text.h"

/* The merged table begins with the automata alive in each row, which must stay in view. */
enum { MEMBERS_COLUMN, FIRST_MOVE_COLUMN };

struct merging {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    struct gs_compiled_lexer *compiled;
    struct gs_board *lines, *table;
};

static void tell_part(const struct merging *merging, struct gs_lex_part *part) {
    struct gs_ctx *ctx = merging->ctx;
    const struct gs_lexer *lexer = merging->compiled->lexer;
    const struct gs_lex_rule *rule = &lexer->rules.at[part->rule];
    const uint32_t line = gs_rule_line(lexer, part->rule);
    gs_mark(merging->lines, rule->line, GS_ROLE_REASON);
    gs_show(gs_part_table(merging->trace, lexer, part));
    if (rule->kind == GS_RULE_LIST)
        gs_step(merging->trace,
                _("Line %u is a list, so its automaton spells the words out, one move for each "
                  "character."),
                line);
    else if (rule->pattern)
        gs_step(merging->trace,
                _("The pattern of line %u is a regular expression, so it has a minimal automaton."),
                line);
    else if (rule->enclosure->nested)
        gs_step(merging->trace,
                _("No finite automaton can count the nested comments of line %u, so this one reads "
                  "only the opener, and a counter takes over."),
                line);
    else
        gs_step(merging->trace,
                _("The automaton of line %u reads the opener, and then stays inside until the "
                  "closer comes."),
                line);
}

static void tell_parts(struct merging *merging, gs_lex_parts *parts) {
    for (uint32_t i = 0; i < parts->count && gs_tracing(merging->trace); i++) {
        const uint32_t board = merging->trace->boards.count;
        tell_part(merging, &parts->at[i]);
        if (board < merging->trace->boards.count && i + 1 < parts->count)
            gs_board_close(merging->trace->boards.at[board]);
    }
    merging->table = GS_LAST(&merging->trace->boards);
}

static struct merging begin(struct gs_trace *trace, struct gs_compiled_lexer *compiled) {
    struct gs_ctx *ctx = trace->ctx;
    struct merging merging = {ctx, trace, compiled,
                              gs_lexer_board(trace, GS_PLACE_SIDE, compiled->lexer), NULL};
    gs_heading(trace, _("An automaton for each line"));
    gs_show(merging.lines);
    return merging;
}

void gs_trace_parts(struct gs_trace *trace, struct gs_compiled_lexer *compiled) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    struct merging merging = begin(trace, compiled);
    gs_step(trace, _("An indirect scanner has one automaton for each line of the lexer, and tries "
                     "them in turn."));
    tell_parts(&merging, &compiled->parts);
}

static void tell_searched_lists(const struct merging *merging) {
    struct gs_ctx *ctx = merging->ctx;
    const struct gs_lexer *lexer = merging->compiled->lexer;
    for (uint32_t id = 0; id < lexer->rules.count; id++) {
        const uint32_t pattern = merging->compiled->found_through[id];
        if (pattern == GS_NONE)
            continue;
        gs_mark(merging->lines, lexer->rules.at[pattern].line, GS_ROLE_REASON);
        gs_mark(merging->lines, lexer->rules.at[id].line, GS_ROLE_RESULT);
        gs_step(merging->trace,
                _("The words of line %u that also match '%s' need no states: the scanner reads "
                  "them by that pattern, and then searches the list."),
                gs_rule_line(lexer, id), gs_rule_outcome(lexer, pattern));
    }
}

/* The automata that are alive in a row. */
struct members {
    gs_strings lines, states; /* as "3" and "3:ID" */
    gs_ids rules, accepting;
};

static struct members members_of(const struct merging *merging, gs_state_id state) {
    struct gs_ctx *ctx = merging->ctx;
    const struct gs_compiled_lexer *compiled = merging->compiled;
    const uint32_t *pairs = (const void *)compiled->taught.members.at[state];
    const size_t count = gs_names_length(&compiled->taught.members, state) / sizeof *pairs;
    struct members members = {0};
    for (size_t i = 0; i < count; i += 2) {
        const struct gs_lex_part *part = &compiled->taught_parts.at[pairs[i]];
        const uint32_t line = gs_rule_line(compiled->lexer, part->rule);
        GS_PUSH(ctx, &members.rules, part->rule);
        GS_PUSH(ctx, &members.lines, gs_format(ctx, "%u", line));
        GS_PUSH(ctx, &members.states, gs_format(ctx, "%u:%s", line, part->dfa.names[pairs[i + 1]]));
        if (part->dfa.accepts.at[pairs[i + 1]] != GS_NONE)
            GS_PUSH(ctx, &members.accepting, part->rule);
    }
    return members;
}

static void tell_tie(const struct merging *merging, gs_state_id state, const gs_ids *accepting) {
    struct gs_ctx *ctx = merging->ctx;
    const struct gs_lexer *lexer = merging->compiled->lexer;
    const struct gs_lex_dfa *dfa = &merging->compiled->taught.dfa;
    const bool by_list = lexer->rules.at[accepting->at[0]].kind == GS_RULE_LIST &&
                         lexer->rules.at[accepting->at[1]].kind != GS_RULE_LIST;
    gs_strings lines = {0};
    for (uint32_t i = 0; i < accepting->count; i++) {
        GS_PUSH(ctx, &lines, gs_format(ctx, "%u", gs_rule_line(lexer, accepting->at[i])));
        gs_mark(merging->lines, lexer->rules.at[accepting->at[i]].line, GS_ROLE_REASON);
    }
    const char *all = gs_list_and(ctx, lines.at, lines.count);
    gs_mark_cell(merging->table, state, FIRST_MOVE_COLUMN + dfa->columns.count, GS_ROLE_RESULT);
    gs_ask(merging->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("Lines %s match the same lexeme. Which line wins?"), all),
           _("A listed word beats a pattern; otherwise the order of the lines decides."));
    gs_answer(merging->trace, lines.at[0], NULL);
    gs_step(merging->trace,
            by_list ? _("In %s, lines %s match the same lexeme. Line %s wins, as a listed word "
                        "beats a pattern.")
                    : _("In %s, lines %s match the same lexeme. Line %s wins, as it comes first."),
            dfa->names[state], all, lines.at[0]);
}

/* Fills the cells of a row that lead to the same state as its cell in FIRST. */
static void tell_cells(const struct merging *merging, gs_state_id from, uint32_t first) {
    struct gs_ctx *ctx = merging->ctx;
    const struct gs_lexer *lexer = merging->compiled->lexer;
    const struct gs_lex_dfa *dfa = &merging->compiled->taught.dfa;
    const gs_state_id to = gs_dfa_row(dfa, from)[first];
    const struct members members = members_of(merging, to);
    const char *block = gs_join(ctx, members.states.at, members.states.count, " ");
    const bool is_new = to == merging->table->items.all.count;
    if (is_new) {
        gs_dfa_row_add(merging->table, dfa, lexer, to);
        gs_cell_set(merging->table, to, MEMBERS_COLUMN, block);
    }
    gs_mark(merging->table, from, GS_ROLE_REASON);
    gs_ask(merging->trace, GS_ANSWER_SET,
           gs_format(ctx, _("The automata of which lines can move from %s on '%s'?"),
                     dfa->names[from], dfa->columns.names[first]),
           _("The first column says which automata are still alive in the row."));
    gs_withhold(merging->trace);
    for (uint32_t i = 0; i < members.rules.count; i++) {
        gs_answer(merging->trace, members.lines.at[i], NULL);
        gs_mark(merging->lines, lexer->rules.at[members.rules.at[i]].line, GS_ROLE_REASON);
    }
    gs_strings columns = {0};
    for (uint32_t column = first; column < dfa->columns.count; column++) {
        if (gs_dfa_row(dfa, from)[column] != to)
            continue;
        GS_PUSH(ctx, &columns, gs_format(ctx, "'%s'", dfa->columns.names[column]));
        gs_cell_set(merging->table, from, FIRST_MOVE_COLUMN + column, dfa->names[to]);
        gs_mark_cell(merging->table, from, FIRST_MOVE_COLUMN + column, GS_ROLE_RESULT);
    }
    gs_step(merging->trace,
            is_new ? _("From %s on %s, the automata that can move reach %s. That is new, so it "
                       "gets a row, %s.")
                   : _("From %s on %s, the automata that can move reach %s, which is the row %s."),
            dfa->names[from], gs_list_or(ctx, columns.at, columns.count), block, dfa->names[to]);
    if (is_new && members.accepting.count > 1)
        tell_tie(merging, to, &members.accepting);
}

static void tell_product(struct merging *merging) {
    struct gs_ctx *ctx = merging->ctx;
    const struct gs_lexer *lexer = merging->compiled->lexer;
    struct gs_lex_dfa *dfa = &merging->compiled->taught.dfa;
    gs_board_close(merging->table);
    merging->table =
        gs_dfa_heads(merging->trace, _("Merged automaton"), _("line:state"), dfa, lexer);
    if (!merging->table)
        return;
    gs_heading(merging->trace, _("Merging"));
    gs_step(merging->trace,
            _("Characters that no automaton tells apart share a column. The columns are %s."),
            gs_join(ctx, dfa->columns.names, dfa->columns.count, " "));
    gs_dfa_row_add(merging->table, dfa, lexer, 0);
    gs_cell_set(merging->table, 0, MEMBERS_COLUMN, C_("automata", "all"));
    gs_mark(merging->table, 0, GS_ROLE_RESULT);
    gs_step(merging->trace, _("The automata run side by side, so a row is the states of those that "
                              "are still alive. In H all of them are at their start."));
    uint32_t *filled_from = gs_ids_none(ctx, dfa->accepts.count);
    for (gs_state_id state = 0; state < dfa->accepts.count; state++) {
        for (uint32_t column = 0; column < dfa->columns.count; column++) {
            const gs_state_id to = gs_dfa_row(dfa, state)[column];
            if (to != GS_NONE && filled_from[to] != state && gs_tracing(merging->trace)) {
                filled_from[to] = state;
                tell_cells(merging, state, column);
            }
        }
    }
    gs_show(merging->table);
    gs_step(merging->trace, _("Every row is filled. A row is final if one of its automata has "
                              "matched, and it gives that line's token."));
}

static bool tell_equal_rows(const struct merging *merging) {
    struct gs_ctx *ctx = merging->ctx;
    const struct gs_lex_dfa *merged = &merging->compiled->taught.dfa;
    const struct gs_lex_dfa *minimal = &merging->compiled->direct;
    gs_ids *groups = GS_NEW(ctx, gs_ids, minimal->accepts.count);
    for (gs_state_id state = 0; state < merged->accepts.count; state++)
        GS_PUSH(ctx, &groups[merging->compiled->merged_into[state]], state);
    for (gs_state_id state = 0; state < minimal->accepts.count; state++) {
        gs_strings names = {0};
        for (uint32_t i = 0; groups[state].count > 1 && i < groups[state].count; i++) {
            GS_PUSH(ctx, &names, merged->names[groups[state].at[i]]);
            gs_mark(merging->table, groups[state].at[i], GS_ROLE_REASON);
        }
        if (names.count)
            gs_step(merging->trace,
                    _("Whatever follows, %s lead to the same token, so they become one state."),
                    gs_list_and(ctx, names.at, names.count));
    }
    return merged->accepts.count > minimal->accepts.count;
}

void gs_trace_merging(struct gs_trace *trace, struct gs_compiled_lexer *compiled) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    struct merging merging = begin(trace, compiled);
    gs_step(trace, _("A direct scanner is one automaton for all the tokens. Each line gets its own "
                     "automaton first, and then these are merged."));
    tell_searched_lists(&merging);
    tell_parts(&merging, &compiled->taught_parts);
    tell_product(&merging);
    if (!gs_tracing(trace))
        return;
    gs_heading(trace, _("The minimal table"));
    if (!tell_equal_rows(&merging))
        gs_step(trace, _("Any two rows differ in a token that can follow, so none can be merged."));
    gs_board_close(merging.table);
    gs_direct_boards(trace, compiled);
    gs_step(trace,
            _("Equal columns are merged, and the states are named afresh. The direct scanner is "
              "ready; states: %u, columns: %u."),
            compiled->direct.accepts.count, compiled->direct.columns.count);
}
