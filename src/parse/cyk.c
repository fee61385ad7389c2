#include "parse/cyk.h"

#include "base/bits.h"
#include "base/limit.h"
#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/transform.h"
#include "parse/boards.h"

/* The table is kept twice, as sets of places: for A and i, the j such that A derives the symbols
 * from i up to j; and for A and j, such i. Then A → BC fits a part wherever two sets meet. */
struct table {
    const struct gs_grammar *grammar;
    struct gs_word word;
    uint32_t length;
    size_t words;
    uint64_t *ends, *starts;
    struct gs_scene scene;
    struct gs_board *board;
};

static uint64_t *places(const struct table *table, uint64_t *sets, gs_symbol_id symbol,
                        uint32_t place) {
    return sets + ((size_t)place * table->grammar->symbols.count + symbol) * table->words;
}

static bool derives(const struct table *table, gs_symbol_id symbol, uint32_t from, uint32_t to) {
    return gs_bits_has(places(table, table->ends, symbol, from), to);
}

/* Where the rule cuts that part, for a terminal at its end; GS_NONE if the rule does not fit. */
static uint32_t find_cut(const struct table *table, const struct gs_rule *rule, uint32_t from,
                         uint32_t to) {
    if (rule->right_count == 0)
        return from == to ? to : GS_NONE;
    if (rule->right_count == 1)
        return to == from + 1 && rule->right[0] == table->word.symbols.at[from] ? to : GS_NONE;
    const uint64_t *ends = places(table, table->ends, rule->right[0], from);
    const uint64_t *starts = places(table, table->starts, rule->right[1], to);
    for (size_t word = from / 64; word <= to / 64; word++) {
        const uint64_t common = ends[word] & starts[word];
        if (common)
            return (uint32_t)word * 64 + gs_bits_next(&common, 1, 0);
    }
    return GS_NONE;
}

static void fill_cell(struct table *table, uint32_t from, uint32_t to) {
    for (gs_rule_id id = 0; id < table->grammar->rules.count; id++) {
        const struct gs_rule *rule = &table->grammar->rules.at[id];
        if (!derives(table, rule->left[0], from, to) &&
            find_cut(table, rule, from, to) != GS_NONE) {
            gs_bits_add(places(table, table->ends, rule->left[0], from), to);
            gs_bits_add(places(table, table->starts, rule->left[0], to), from);
        }
    }
}

static void mark_cell(const struct table *table, uint32_t from, uint32_t to, enum gs_role role) {
    gs_mark_cell(table->board, to - from - 1, from, role);
}

static void tell_cell(const struct table *table, uint32_t from, uint32_t to) {
    const struct gs_scene *scene = &table->scene;
    struct gs_ctx *ctx = scene->ctx;
    const char *part = gs_scene_part(scene, from, to);
    gs_mark_run(scene->input, from, to - 1, GS_ROLE_REASON);
    gs_ask(scene->trace, GS_ANSWER_SET, gs_format(ctx, _("Which nonterminals derive %s?"), part),
           to - from == 1
               ? _("Look for the rules whose right side is this terminal.")
               : _("Cut it in two in every way, and look for a rule A → BC with B in the "
                   "cell of the first piece and C in that of the second."));
    gs_withhold(scene->trace);
    gs_otherwise(scene->trace, to - from == 1 ? _("it has no rule for this terminal")
                                              : _("none of its rules fits any cut in two"));
    struct gs_names found = {0};
    gs_strings reasons = {0};
    for (gs_rule_id id = 0; id < table->grammar->rules.count; id++) {
        const struct gs_rule *rule = &table->grammar->rules.at[id];
        const uint32_t cut = find_cut(table, rule, from, to);
        const char *name = gs_symbol_name(table->grammar, rule->left[0]);
        if (cut == GS_NONE || gs_names_add(ctx, &found, name) < reasons.count)
            continue;
        const char *reason = gs_scene_rule(scene, id);
        if (cut < to) {
            reason = gs_format(ctx, "%s (%s | %s)", reason, gs_scene_part(scene, from, cut),
                               gs_scene_part(scene, cut, to));
            mark_cell(table, from, cut, GS_ROLE_REASON);
            mark_cell(table, cut, to, GS_ROLE_REASON);
        }
        gs_mark(scene->rules, id, GS_ROLE_REASON);
        gs_answer(scene->trace, name, gs_format(ctx, _("%s fits"), reason));
        GS_PUSH(ctx, &reasons, reason);
    }
    const char *cell = found.count ? gs_join(ctx, found.at, found.count, ",") : "∅";
    gs_cell_set(table->board, to - from - 1, from, cell);
    mark_cell(table, from, to, GS_ROLE_RESULT);
    if (found.count)
        gs_step(scene->trace, _("%s, from place %u, gets %s, by %s."), part, from + 1, cell,
                gs_list_and(ctx, reasons.at, reasons.count));
    else
        gs_step(scene->trace,
                to - from == 1 ? _("%s, from place %u, gets nothing: no rule gives this symbol.")
                               : _("%s, from place %u, gets nothing: no cut of it fits a rule."),
                part, from + 1);
}

static void open_board(struct gs_ctx *ctx, struct table *table, struct gs_trace *trace) {
    table->scene = gs_scene_open(ctx, trace, table->grammar, &table->word, false);
    table->board = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("CYK table"));
    if (!table->board)
        return;
    table->board->corner = _("length");
    for (uint32_t i = 0; i < table->length; i++) {
        gs_column_add(table->board, table->word.texts.at[i]);
        gs_item_add(table->board, gs_format(ctx, "%u", i + 1));
    }
    gs_heading(trace, _("CYK table"));
    gs_show(table->scene.rules);
    gs_step(trace, _("A cell will hold the nonterminals that derive the part of the word which "
                     "begins at its column and has the length of its row."));
}

struct part {
    gs_symbol_id symbol;
    uint32_t from, to;
};

static const struct gs_tree *read_tree(struct gs_ctx *ctx, const struct table *table) {
    const struct gs_grammar *grammar = table->grammar;
    const struct gs_rule_index by_left = gs_rules_by_left(ctx, grammar);
    gs_ids rules = {0};
    GS_VEC(struct part) pending = {0};
    GS_PUSH(ctx, &pending, (struct part){grammar->start, 0, table->length});
    while (pending.count) {
        const struct part part = GS_POP(&pending);
        const gs_rule_id *id = by_left.rules + by_left.first[part.symbol];
        while (find_cut(table, &grammar->rules.at[*id], part.from, part.to) == GS_NONE)
            id++;
        const struct gs_rule *rule = &grammar->rules.at[*id];
        const uint32_t cut = find_cut(table, rule, part.from, part.to);
        GS_PUSH(ctx, &rules, *id);
        if (rule->right_count == 2) {
            GS_PUSH(ctx, &pending, (struct part){rule->right[1], cut, part.to});
            GS_PUSH(ctx, &pending, (struct part){rule->right[0], part.from, cut});
        }
    }
    return gs_tree_of_derivation(ctx, grammar, rules, GS_LEFT);
}

static void tell_verdict(const struct table *table, bool accepted, bool converted) {
    struct gs_ctx *ctx = table->scene.ctx;
    struct gs_trace *trace = table->scene.trace;
    const char *start = gs_symbol_name(table->grammar, table->grammar->start);
    if (table->length == 0) {
        gs_step(trace,
                accepted ? _("The empty word needs no table: %s has an ε-rule, so it is accepted.")
                         : _("The empty word needs no table: %s has no ε-rule, so it is rejected."),
                start);
        return;
    }
    mark_cell(table, 0, table->length, accepted ? GS_ROLE_RESULT : GS_ROLE_FAULT);
    gs_show(table->board);
    gs_step(trace,
            accepted ? _("The cell of the whole word has %s: the word is accepted.")
                     : _("The cell of the whole word lacks %s: the word is rejected."),
            start);
    if (!accepted || !converted)
        return;
    struct gs_board *tree =
        gs_tree_board(trace, GS_PLACE_EXTRA, _("Tree in the normal form"), read_tree(ctx, table));
    gs_mark(tree, 0, GS_ROLE_RESULT);
    gs_show(tree);
    gs_step(trace, _("Following the cuts back from that cell gives a tree in the normal form."));
}

bool gs_cyk(struct gs_ctx *ctx, const struct gs_grammar *grammar, const struct gs_word *word,
            struct gs_trace *trace) {
    struct table table = {.grammar = grammar, .word = *word, .length = word->symbols.count};
    /* Each cell is a step. */
    gs_check_limit(ctx, GS_LIMIT_STEPS, (uint64_t)table.length * (table.length + 1) / 2);
    const bool converted = !gs_has_form(ctx, grammar, GS_FORM_CHOMSKY);
    if (converted) {
        table.grammar = gs_cfg_chomsky(ctx, grammar, trace);
        gs_wipe_boards(trace);
        const struct gs_alphabet alphabet = gs_alphabet_of_grammar(table.grammar);
        table.word.symbols = (gs_ids){0};
        for (uint32_t i = 0; i < table.length; i++)
            GS_PUSH(ctx, &table.word.symbols,
                    word->symbols.at[i] == GS_NONE
                        ? GS_NONE
                        : gs_alphabet_find(&alphabet, word->texts.at[i]));
    }
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    table.words = gs_bits_words((size_t)table.length + 1);
    const size_t sets = ((size_t)table.length + 1) * table.grammar->symbols.count;
    table.ends = gs_alloc(scratch, sets, table.words * sizeof(uint64_t));
    table.starts = gs_alloc(scratch, sets, table.words * sizeof(uint64_t));
    if (gs_trace_admits(trace, table.length))
        open_board(scratch, &table, trace);
    if (table.length == 0)
        fill_cell(&table, 0, 0);
    for (uint32_t length = 1; length <= table.length; length++) {
        gs_poll(ctx, length);
        for (uint32_t from = 0; from + length <= table.length; from++) {
            fill_cell(&table, from, from + length);
            if (gs_tracing(trace))
                tell_cell(&table, from, from + length);
        }
    }
    const bool accepted = derives(&table, table.grammar->start, 0, table.length);
    if (gs_tracing(trace))
        tell_verdict(&table, accepted, converted);
    gs_ctx_free(scratch);
    return accepted;
}
