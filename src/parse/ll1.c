#include "parse/ll1.h"

static bool first_of_rule(struct gs_ctx *ctx, const struct gs_sets *sets, gs_rule_id id,
                          gs_ids *first) {
    const struct gs_rule *rule = &sets->grammar->rules.at[id];
    return gs_first_of(ctx, sets, rule->right, rule->right_count, first);
}

gs_ids gs_ll1_lookaheads(struct gs_ctx *ctx, const struct gs_sets *sets, gs_rule_id rule) {
    gs_ids lookaheads = {0};
    if (first_of_rule(ctx, sets, rule, &lookaheads)) {
        const struct gs_terminals follow = sets->follow[sets->grammar->rules.at[rule].left[0]];
        for (uint32_t i = 0; i < follow.count; i++)
            GS_PUSH(ctx, &lookaheads, follow.at[i]);
        gs_ids_sort_unique(&lookaheads);
    }
    return lookaheads;
}

static void enter_rule(struct gs_ctx *ctx, struct gs_ll1 *table, gs_rule_id rule, gs_ids *first) {
    first->count = 0;
    const bool nullable = first_of_rule(ctx, table->sets, rule, first);
    for (uint32_t i = 0; i < first->count; i++)
        GS_PUSH(ctx, &table->entries, (struct gs_ll1_entry){first->at[i], rule, true});
    const struct gs_terminals follow = table->sets->follow[table->grammar->rules.at[rule].left[0]];
    for (uint32_t i = 0; nullable && i < follow.count; i++)
        if (!gs_terminals_have((struct gs_terminals){first->at, first->count}, follow.at[i]))
            GS_PUSH(ctx, &table->entries, (struct gs_ll1_entry){follow.at[i], rule, false});
}

static int compare_entries(const void *left, const void *right) {
    const struct gs_ll1_entry *a = left, *b = right;
    if (a->lookahead != b->lookahead)
        return a->lookahead < b->lookahead ? -1 : 1;
    return (a->rule > b->rule) - (a->rule < b->rule);
}

static void find_conflicts(struct gs_ctx *ctx, struct gs_ll1 *table) {
    const gs_ids nonterminals = gs_nonterminals(ctx, table->grammar);
    for (uint32_t i = 0; i < nonterminals.count; i++) {
        const gs_symbol_id symbol = nonterminals.at[i];
        for (uint32_t at = table->first[symbol]; at < table->first[symbol + 1];) {
            const struct gs_ll1_cell cell =
                gs_ll1_cell(table, symbol, table->entries.at[at].lookahead);
            if (cell.count > 1)
                GS_PUSH(ctx, &table->conflicts, (struct gs_ll1_conflict){symbol, cell});
            at += cell.count;
        }
    }
}

const struct gs_ll1 *gs_ll1(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    struct gs_ll1 *table = GS_NEW(ctx, struct gs_ll1, 1);
    uint32_t *first = GS_NEW(ctx, uint32_t, (size_t)grammar->symbols.count + 1);
    *table = (struct gs_ll1){.grammar = grammar, .sets = gs_sets(ctx, grammar), .first = first};
    table->dotted = gs_dotted(ctx, grammar);
    GS_RESERVE(ctx, &table->entries, 1);
    const struct gs_relation rules = gs_symbol_rules(ctx, grammar);
    gs_ids terminals = {0};
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        GS_EACH_RELATED(rule, rules, symbol) {
            enter_rule(ctx, table, rule, &terminals);
            if (rule % 256 == 255)
                gs_poll(ctx, table->entries.count);
        }
        first[symbol + 1] = table->entries.count;
        gs_sort(table->entries.at + first[symbol], first[symbol + 1] - first[symbol],
                sizeof *table->entries.at, compare_entries);
    }
    find_conflicts(ctx, table);
    return table;
}

struct gs_ll1_cell gs_ll1_cell(const struct gs_ll1 *table, gs_symbol_id nonterminal,
                               gs_symbol_id lookahead) {
    const uint32_t end = table->first[nonterminal + 1];
    uint32_t low = table->first[nonterminal], high = end;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (table->entries.at[middle].lookahead < lookahead)
            low = middle + 1;
        else
            high = middle;
    }
    while (high < end && table->entries.at[high].lookahead == lookahead)
        high++;
    return (struct gs_ll1_cell){table->entries.at + low, high - low};
}
