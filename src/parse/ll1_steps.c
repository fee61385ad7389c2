#include "parse/ll1_steps.h"

#include "base/display.h"
#include "base/text.h"
#include "parse/boards.h"
#include "parse/ll1_conflicts.h"

enum { WIDEST_CELL = 12, MOST_TOLD_RULES = 1000, MOST_TOLD_CONFLICTS = 100 };

/* The rules of CELL up to LAST_RULE. */
static const char *cell_text(struct gs_ctx *ctx, const struct gs_ll1_board *board,
                             struct gs_ll1_cell cell, gs_rule_id last_rule) {
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < cell.count && cell.at[i].rule <= last_rule; i++) {
        const struct gs_rule *rule = &board->table->grammar->rules.at[cell.at[i].rule];
        gs_put(&out, i == 0 ? "" : board->shows_numbers ? "/" : " | ");
        if (board->shows_numbers)
            gs_put_number(&out, cell.at[i].rule + 1);
        else
            gs_put(&out,
                   gs_spell(ctx, board->table->dotted->speller, rule->right, rule->right_count));
    }
    return gs_out_text(&out);
}

static void fill_row(struct gs_ctx *ctx, const void *data, gs_item_id row, struct gs_look *head,
                     const char **cells) {
    const struct gs_ll1_board *board = data;
    const struct gs_ll1 *table = board->table;
    const gs_symbol_id symbol = board->nonterminals.at[row];
    head->text = gs_symbol_name(table->grammar, symbol);
    for (uint32_t at = table->first[symbol]; at < table->first[symbol + 1];) {
        const gs_symbol_id lookahead = table->entries.at[at].lookahead;
        const struct gs_ll1_cell cell = gs_ll1_cell(table, symbol, lookahead);
        cells[board->place[lookahead]] = cell_text(ctx, board, cell, GS_NONE);
        at += cell.count;
    }
}

bool gs_ll1_shows_numbers(struct gs_ctx *ctx, const struct gs_ll1 *table) {
    bool unclear = false;
    for (gs_rule_id id = 0; id < table->grammar->rules.count && !unclear; id++) {
        const struct gs_rule *rule = &table->grammar->rules.at[id];
        char *right = gs_spell(ctx, table->dotted->speller, rule->right, rule->right_count);
        unclear = gs_width(ctx, right) > WIDEST_CELL || strchr(right, '|');
        gs_release(ctx, right);
    }
    return unclear;
}

static struct gs_ll1_board *open_columns(struct gs_ctx *ctx, struct gs_trace *trace,
                                         const struct gs_ll1 *table) {
    const struct gs_grammar *grammar = table->grammar;
    struct gs_ll1_board *board = GS_NEW(ctx, struct gs_ll1_board, 1);
    board->table = table;
    board->board = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("LL(1) table"));
    if (!board->board)
        return board;
    board->nonterminals = gs_nonterminals(ctx, grammar);
    board->place = gs_ids_none(ctx, (size_t)grammar->symbols.count + 1);
    for (uint32_t row = 0; row < board->nonterminals.count; row++)
        board->place[board->nonterminals.at[row]] = row;
    for (gs_symbol_id symbol = 0; symbol <= table->sets->end; symbol++)
        if (symbol == table->sets->end || gs_is_terminal(grammar, symbol))
            board->place[symbol] =
                gs_column_add(board->board, gs_terminal_name(table->sets, symbol));
    board->shows_numbers = gs_ll1_shows_numbers(ctx, table);
    board->board->legend = board->shows_numbers ? _("a cell holds the number of the rule to use")
                                                : _("a cell holds the right side to use");
    return board;
}

const struct gs_ll1_board *gs_ll1_board(struct gs_ctx *ctx, struct gs_trace *trace,
                                        const struct gs_ll1 *table) {
    struct gs_ll1_board *board = open_columns(trace ? trace->ctx : ctx, trace, table);
    if (board->board)
        board->board->lazy = (struct gs_lazy_rows){board->nonterminals.count, fill_row, board};
    return board;
}

void gs_ll1_mark(const struct gs_ll1_board *board, gs_symbol_id nonterminal, gs_symbol_id lookahead,
                 enum gs_role role) {
    if (board->board && lookahead != GS_NONE)
        gs_mark_cell(board->board, board->place[nonterminal], board->place[lookahead], role);
}

struct teller {
    struct gs_scene scene;
    const struct gs_ll1 *table;
    const struct gs_ll1_board *board;
    struct gs_board *sets;
};

enum { FIRST_COLUMN, FOLLOW_COLUMN };

/* Enters the rule under LOOKAHEADS, which answer the open question, and gives them as a set. */
static const char *enter(const struct teller *teller, gs_rule_id id, const char *set,
                         struct gs_terminals lookaheads) {
    struct gs_ctx *ctx = teller->scene.ctx;
    const struct gs_ll1_board *board = teller->board;
    const gs_symbol_id left = teller->table->grammar->rules.at[id].left[0];
    const gs_strings names = gs_terminal_names(ctx, teller->table->sets, lookaheads, false);
    for (uint32_t i = 0; i < lookaheads.count; i++) {
        const struct gs_ll1_cell cell = gs_ll1_cell(teller->table, left, lookaheads.at[i]);
        gs_cell_set(board->board, board->place[left], board->place[lookaheads.at[i]],
                    cell_text(ctx, board, cell, id));
        gs_ll1_mark(board, left, lookaheads.at[i],
                    cell.at->rule == id ? GS_ROLE_RESULT : GS_ROLE_FAULT);
        gs_answer(teller->scene.trace, names.at[i], gs_format(ctx, _("it is in %s"), set));
    }
    gs_otherwise(teller->scene.trace, gs_format(ctx, _("it is not in %s"), set));
    gs_mistake(teller->scene.trace, GS_EPSILON_TEXT, _("the table has no column for ε"));
    return gs_spell_terminals(ctx, teller->table->sets, lookaheads, false);
}

static void tell_first(const struct teller *teller, gs_rule_id id, struct gs_terminals first) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_rule *rule = &teller->table->grammar->rules.at[id];
    const char *text = gs_scene_rule(&teller->scene, id);
    const char *right = gs_spell(ctx, teller->scene.speller, rule->right, rule->right_count);
    gs_mark(teller->scene.rules, id, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Under which terminals does %s go for how it begins?"), text),
           _("Take FIRST of the right side; look past a symbol only if it is nullable."));
    gs_withhold(trace);
    for (uint32_t i = 0; i < rule->right_count; i++) {
        if (!gs_is_terminal(teller->table->grammar, rule->right[i]))
            gs_mark_cell(teller->sets, teller->board->place[rule->right[i]], FIRST_COLUMN,
                         GS_ROLE_REASON);
        if (!teller->table->sets->nullable[rule->right[i]])
            break;
    }
    const char *set = enter(teller, id, gs_format(ctx, "FIRST(%s)", right), first);
    gs_step(trace, _("Rule %u, %s, goes under %s: these are the terminals in FIRST(%s)."), id + 1,
            text, set, right);
}

static void tell_follow(const struct teller *teller, gs_rule_id id) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const gs_symbol_id left = teller->table->grammar->rules.at[id].left[0];
    const char *text = gs_scene_rule(&teller->scene, id);
    gs_mark(teller->scene.rules, id, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Under which terminals does %s go because it derives ε?"), text),
           _("If it derives ε, the next terminal is one that can follow its left side."));
    gs_withhold(trace);
    gs_mark_cell(teller->sets, teller->board->place[left], FOLLOW_COLUMN, GS_ROLE_REASON);
    const char *set =
        enter(teller, id, gs_format(ctx, "FOLLOW(%s)", gs_scene_symbol(&teller->scene, left)),
              teller->table->sets->follow[left]);
    gs_step(trace, _("Rule %u, %s, can derive ε, so it goes under FOLLOW(%s) = %s."), id + 1, text,
            gs_scene_symbol(&teller->scene, left), set);
}

static void tell_rules(struct teller *teller) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_grammar *grammar = teller->table->grammar;
    teller->board = open_columns(ctx, trace, teller->table);
    for (uint32_t row = 0; row < teller->board->nonterminals.count; row++)
        gs_item_add(teller->board->board,
                    gs_symbol_name(grammar, teller->board->nonterminals.at[row]));
    teller->sets = gs_sets_board(trace, GS_PLACE_MAIN, teller->table->sets);
    gs_show(teller->scene.rules);
    gs_show(teller->sets);
    gs_step(trace, _("The table will say which rule to use for each nonterminal and next terminal. "
                     "It is filled from FIRST and FOLLOW."));
    for (gs_rule_id id = 0; id < grammar->rules.count && gs_tracing(trace); id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        gs_ids first = {0};
        const bool nullable =
            gs_first_of(ctx, teller->table->sets, rule->right, rule->right_count, &first);
        if (first.count)
            tell_first(teller, id, (struct gs_terminals){first.at, first.count});
        if (nullable)
            tell_follow(teller, id);
        if (!first.count && !nullable) {
            gs_mark(teller->scene.rules, id, GS_ROLE_FAULT);
            gs_step(trace, _("Rule %u, %s, derives no word, so it goes into no cell."), id + 1,
                    gs_scene_rule(&teller->scene, id));
        }
    }
}

static void mark_conflict(const struct teller *teller, const struct gs_ll1_conflict *conflict) {
    for (uint32_t i = 0; i < conflict->cell.count; i++)
        gs_mark(teller->scene.rules, conflict->cell.at[i].rule, GS_ROLE_REASON);
    gs_ll1_mark(teller->board, conflict->nonterminal, conflict->cell.at->lookahead, GS_ROLE_FAULT);
}

static void tell_conflict(const struct teller *teller, struct gs_ll1_doctor *doctor,
                          const struct gs_ll1_clash *clash) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_ll1_conflict *conflict = clash->first;
    const char *others = gs_ll1_other_cells(ctx, clash);
    const struct gs_ll1_diagnosis diagnosis = gs_ll1_diagnose(ctx, doctor, conflict);
    mark_conflict(teller, conflict);
    gs_step(trace, _("Conflict at %s on %s. %s"),
            gs_scene_symbol(&teller->scene, conflict->nonterminal),
            gs_scene_symbol(&teller->scene, conflict->cell.at->lookahead),
            others ? gs_format(ctx, "%s %s", diagnosis.condition, others) : diagnosis.condition);
    mark_conflict(teller, conflict);
    if (!diagnosis.samples[0].found) {
        gs_step(trace, "%s", diagnosis.remedy);
        return;
    }
    const struct gs_dotted *dotted = teller->table->dotted;
    gs_step(trace, _("At the dot, %s needs rule %u and %s needs rule %u. %s"),
            gs_spell_sample(ctx, dotted, diagnosis.samples[0], true), conflict->cell.at[0].rule + 1,
            gs_spell_sample(ctx, dotted, diagnosis.samples[1], true), conflict->cell.at[1].rule + 1,
            diagnosis.remedy);
}

void gs_ll1_steps(struct gs_trace *trace, const struct gs_ll1 *table) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = gs_ctx_child(trace->ctx);
    struct teller teller = {.scene = gs_scene_open(ctx, trace, table->grammar, NULL, false),
                            .table = table};
    gs_heading(trace, _("LL(1) table"));
    if (table->grammar->rules.count <= MOST_TOLD_RULES) {
        tell_rules(&teller);
    } else {
        teller.board = gs_ll1_board(ctx, trace, table);
        gs_step(trace, _("The table is too large to build step by step, so here it is finished."));
    }
    const gs_ll1_clashes clashes = gs_ll1_group_conflicts(ctx, table);
    if (clashes.count) {
        struct gs_ll1_doctor *doctor = gs_ll1_doctor_new(ctx, table);
        gs_heading(trace, _("Conflicts"));
        for (uint32_t i = 0; i < GS_MIN(clashes.count, MOST_TOLD_CONFLICTS); i++)
            tell_conflict(&teller, doctor, &clashes.at[i]);
    }
    gs_step(trace, "%s", gs_ll1_verdict(ctx, table));
    gs_ctx_free(ctx);
}
