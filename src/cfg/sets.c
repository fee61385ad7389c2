/* All the sets are nodes of one relation, "includes". The sets on a cycle are equal, and once the
 * cycles are merged each set is made once, from finished ones. */
#include "cfg/sets.h"

#include "base/text.h"

/* Nodes: FIRST of each symbol and of the end, then FOLLOW of each symbol, then FIRST of those ends
 * of rules that begin with a nullable symbol. */
struct inclusions {
    gs_pairs pairs;
    uint32_t follow, count;
};

static void include_rule(struct gs_ctx *ctx, const struct gs_sets *sets, const struct gs_rule *rule,
                         struct inclusions *graph) {
    for (uint32_t i = 0; i < rule->right_count; i++) {
        gs_relate(ctx, &graph->pairs, rule->left[0], rule->right[i]);
        if (!sets->nullable[rule->right[i]])
            break;
    }
    uint32_t after = graph->follow + rule->left[0];
    for (uint32_t i = rule->right_count; i-- > 0;) {
        const gs_symbol_id symbol = rule->right[i];
        if (!gs_is_terminal(sets->grammar, symbol))
            gs_relate(ctx, &graph->pairs, graph->follow + symbol, after);
        if (i > 0 && sets->nullable[symbol] && !gs_is_terminal(sets->grammar, rule->right[i - 1])) {
            gs_relate(ctx, &graph->pairs, graph->count, symbol);
            gs_relate(ctx, &graph->pairs, graph->count, after);
            after = graph->count++;
        } else {
            after = symbol;
        }
    }
}

struct solver {
    const struct gs_sets *sets;
    struct gs_relation includes;
    struct gs_components components;
    struct gs_terminals *solved;  /* by component */
    uint32_t *merged, *collected; /* the last component to take in a component, a terminal */
    gs_ids members;
};

static void collect(struct gs_ctx *scratch, struct solver *solver, uint32_t component,
                    struct gs_terminals set) {
    for (uint32_t i = 0; i < set.count; i++)
        if (solver->collected[set.at[i]] != component) {
            solver->collected[set.at[i]] = component;
            GS_PUSH(scratch, &solver->members, set.at[i]);
        }
}

static struct gs_terminals solve(struct gs_ctx *ctx, struct gs_ctx *scratch, struct solver *solver,
                                 uint32_t component) {
    const gs_symbol_id end = solver->sets->end;
    struct gs_terminals largest = {0};
    solver->members.count = 0;
    solver->merged[component] = component;
    GS_EACH_RELATED(node, solver->components.members, component) {
        if (node == end || (node < end && gs_is_terminal(solver->sets->grammar, node)))
            collect(scratch, solver, component, (struct gs_terminals){&node, 1});
        GS_EACH_RELATED(other, solver->includes, node) {
            const uint32_t part = solver->components.of[other];
            if (solver->merged[part] == component)
                continue;
            solver->merged[part] = component;
            collect(scratch, solver, component, solver->solved[part]);
            if (solver->solved[part].count > largest.count)
                largest = solver->solved[part];
        }
    }
    if (largest.count == solver->members.count)
        return largest;
    gs_ids_sort_unique(&solver->members);
    return (struct gs_terminals){
        gs_copy(ctx, solver->members.at, solver->members.count, sizeof(gs_symbol_id)),
        solver->members.count};
}

const char *gs_end_name(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    static const char *const usual[] = {"$", "#"};
    for (size_t i = 0; i < GS_COUNT(usual); i++)
        if (gs_names_find(&grammar->names, usual[i]) == GS_NONE)
            return usual[i];
    return gs_names_fresh(ctx, &grammar->names, "$");
}

const struct gs_sets *gs_sets(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const gs_symbol_id end = grammar->symbols.count;
    struct gs_sets *sets = GS_NEW(ctx, struct gs_sets, 1);
    *sets = (struct gs_sets){.grammar = grammar,
                             .end = end,
                             .end_name = gs_end_name(ctx, grammar),
                             .nullable = gs_nullable(ctx, grammar)};
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct inclusions graph = {.follow = end + 1, .count = 2 * end + 1};
    gs_relate(scratch, &graph.pairs, graph.follow + grammar->start, end);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        include_rule(scratch, sets, &grammar->rules.at[id], &graph);

    struct solver solver = {.sets = sets,
                            .includes = gs_relation(scratch, graph.count, &graph.pairs),
                            .solved = GS_NEW(scratch, struct gs_terminals, graph.count),
                            .merged = gs_ids_none(scratch, graph.count),
                            .collected = gs_ids_none(scratch, (size_t)end + 1)};
    solver.components = gs_components(scratch, solver.includes);
    for (uint32_t component = 0; component < solver.components.members.count; component++) {
        if (component % 1024 == 1023)
            gs_poll(ctx, component);
        solver.solved[component] = solve(ctx, scratch, &solver, component);
    }
    struct gs_terminals *all = GS_NEW(ctx, struct gs_terminals, (size_t)graph.follow + end);
    for (uint32_t node = 0; node < graph.follow + end; node++)
        all[node] = solver.solved[solver.components.of[node]];
    sets->first = all;
    sets->follow = all + graph.follow;
    gs_ctx_free(scratch);
    return sets;
}

bool gs_first_of(struct gs_ctx *ctx, const struct gs_sets *sets, const gs_symbol_id *symbols,
                 uint32_t count, gs_ids *into) {
    bool nullable = true;
    for (uint32_t i = 0; i < count && nullable; i++) {
        const struct gs_terminals first = sets->first[symbols[i]];
        for (uint32_t j = 0; j < first.count; j++)
            GS_PUSH(ctx, into, first.at[j]);
        nullable = sets->nullable[symbols[i]];
    }
    gs_ids_sort_unique(into);
    return nullable;
}

bool gs_terminals_have(struct gs_terminals set, gs_symbol_id terminal) {
    uint32_t low = 0, high = set.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (set.at[middle] < terminal)
            low = middle + 1;
        else
            high = middle;
    }
    return low < set.count && set.at[low] == terminal;
}

const char *gs_terminal_name(const struct gs_sets *sets, gs_symbol_id terminal) {
    return terminal == sets->end ? sets->end_name : gs_symbol_name(sets->grammar, terminal);
}

gs_strings gs_terminal_names(struct gs_ctx *ctx, const struct gs_sets *sets,
                             struct gs_terminals set, bool with_epsilon) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < set.count; i++)
        GS_PUSH(ctx, &names, gs_terminal_name(sets, set.at[i]));
    if (with_epsilon)
        GS_PUSH(ctx, &names, GS_EPSILON_TEXT);
    return names;
}

const char *gs_spell_terminals(struct gs_ctx *ctx, const struct gs_sets *sets,
                               struct gs_terminals set, bool with_epsilon) {
    const gs_strings names = gs_terminal_names(ctx, sets, set, with_epsilon);
    gs_sort_texts(names.at, set.count - gs_terminals_have(set, sets->end));
    return gs_spell_set(ctx, names);
}

const char *gs_spell_set(struct gs_ctx *ctx, gs_strings names) {
    if (names.count == 0)
        return "∅";
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < names.count; i++) {
        gs_put(&out, i ? ", " : "{");
        gs_putf(&out, strpbrk(names.at[i], ", {}") ? "'%s'" : "%s", names.at[i]);
    }
    gs_put_char(&out, '}');
    return gs_out_text(&out);
}

struct set_rows {
    const struct gs_sets *sets;
    gs_ids nonterminals;
};

static void fill_row(struct gs_ctx *ctx, const void *data, gs_item_id row, struct gs_look *head,
                     const char **cells) {
    const struct set_rows *rows = data;
    const struct gs_sets *sets = rows->sets;
    const gs_symbol_id symbol = rows->nonterminals.at[row];
    head->text = gs_symbol_name(sets->grammar, symbol);
    cells[0] = gs_spell_terminals(ctx, sets, sets->first[symbol], sets->nullable[symbol]);
    cells[1] = gs_spell_terminals(ctx, sets, sets->follow[symbol], false);
}

struct gs_board *gs_sets_board(struct gs_trace *trace, enum gs_board_place place,
                               const struct gs_sets *sets) {
    if (!gs_tracing(trace))
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board = gs_board_open(trace, GS_BOARD_TABLE, place, _("FIRST and FOLLOW"));
    struct set_rows *rows = GS_NEW(ctx, struct set_rows, 1);
    *rows = (struct set_rows){sets, gs_nonterminals(ctx, sets->grammar)};
    gs_column_add(board, "FIRST");
    gs_column_add(board, "FOLLOW");
    board->lazy = (struct gs_lazy_rows){rows->nonterminals.count, fill_row, rows};
    return board;
}
