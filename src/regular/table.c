/* From a regular grammar to its transition table. */
#include <ctype.h>

#include "base/text.h"
#include "regular/constructions.h"
#include "regular/states.h"

static _Noreturn void refuse(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const gs_rule_id not_left = gs_first_not_linear(grammar, GS_LEFT);
    const gs_rule_id not_right = gs_first_not_linear(grammar, GS_RIGHT);
    const gs_rule_id earlier = GS_MIN(not_left, not_right), later = GS_MAX(not_left, not_right);
    const struct gs_rule *rule = &grammar->rules.at[later];
    const struct gs_speller speller = gs_speller(grammar);
    const char *text = gs_spell_rule(ctx, speller, rule);
    const char *remedy = _("make every rule A → Bw or A → w, or every rule A → wB or A → w, where "
                           "w is terminals; run, derive and words take any grammar");
    struct gs_grammar alone = *grammar;
    alone.rules.at += later;
    alone.rules.count = 1;
    if (!gs_is_regular_grammar(&alone))
        gs_fail(ctx, rule->span, remedy,
                _("the grammar is not regular: rule %u, %s, is neither left- nor right-linear"),
                later + 1, text);
    gs_fail(ctx, rule->span, remedy,
            later == not_left ? _("the grammar is not regular: rule %u, %s, is right-linear, but "
                                  "rule %u, %s, is left-linear")
                              : _("the grammar is not regular: rule %u, %s, is left-linear, but "
                                  "rule %u, %s, is right-linear"),
            later + 1, text, earlier + 1, gs_spell_rule(ctx, speller, &grammar->rules.at[earlier]));
}

struct gs_linear_rule gs_linear_rule(const struct gs_table *table, gs_rule_id id) {
    const struct gs_rule *rule = &table->grammar->rules.at[id];
    struct gs_linear_rule parts = {rule->left[0], GS_NONE, rule->right, rule->right_count};
    if (parts.length == 0)
        return parts;
    const gs_symbol_id edge = rule->right[table->side == GS_LEFT ? 0 : parts.length - 1];
    if (!gs_is_terminal(table->grammar, edge)) {
        parts.other = edge;
        parts.terminals += table->side == GS_LEFT;
        parts.length--;
    }
    return parts;
}

/* By code point, but numbers by their value: A2 comes before A10. */
static int compare_naturally(const void *left, const void *right) {
    static const char digits[] = "0123456789";
    const char *a = *(const char *const *)left, *b = *(const char *const *)right;
    for (bool in_number = false;; a++, b++) {
        const bool numbers = isdigit((unsigned char)*a) && isdigit((unsigned char)*b);
        if (numbers && !in_number && strspn(a, digits) != strspn(b, digits))
            return strspn(a, digits) < strspn(b, digits) ? -1 : 1;
        if (*a != *b || !*a)
            return (unsigned char)*a - (unsigned char)*b;
        in_number = numbers;
    }
}

struct builder {
    struct gs_ctx *ctx;
    struct gs_table table;
    struct gs_automaton *automaton;
    gs_state_id *state_of;
    uint32_t *inner_count; /* by nonterminal: states made inside its long rules */
};

static void add_new_state(struct builder *builder, const char *given, const char *usual,
                          uint8_t flag) {
    struct gs_ctx *ctx = builder->ctx;
    const char *name = gs_names_fresh(ctx, &builder->table.grammar->names, given ? given : usual);
    if (given && !gs_same(name, given))
        gs_note(ctx, GS_NOWHERE, NULL, _("the grammar already uses %s, so the new state is %s"),
                given, name);
    builder->table.added = gs_automaton_state(ctx, builder->automaton, name);
    builder->automaton->states.at[builder->table.added] = flag;
}

static bool needs_final_state(const struct gs_table *table) {
    for (gs_rule_id id = 0; id < table->grammar->rules.count; id++) {
        const struct gs_linear_rule rule = gs_linear_rule(table, id);
        if (rule.other == GS_NONE && rule.length > 0)
            return true;
    }
    return false;
}

/* Rows go from the start to the end, and by name in between. */
static void add_rows_and_columns(struct builder *builder, const struct gs_table_options *options) {
    struct gs_ctx *ctx = builder->ctx;
    const struct gs_grammar *grammar = builder->table.grammar;
    struct gs_automaton *automaton = builder->automaton;
    const bool left = builder->table.side == GS_LEFT;
    gs_strings terminals = {0}, others = {0};
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (symbol != grammar->start)
            GS_PUSH(ctx, gs_is_terminal(grammar, symbol) ? &terminals : &others,
                    gs_symbol_name(grammar, symbol));
    gs_alphabet_fill(ctx, &automaton->alphabet, terminals);
    gs_sort(others.at, others.count, sizeof *others.at, compare_naturally);

    const char *start = gs_symbol_name(grammar, grammar->start);
    if (left)
        add_new_state(builder, options->start_name, "H", GS_START);
    else
        gs_automaton_state(ctx, automaton, start);
    for (uint32_t i = 0; i < others.count; i++)
        gs_automaton_state(ctx, automaton, others.at[i]);
    const gs_state_id own = gs_automaton_state(ctx, automaton, start);
    automaton->states.at[own] = left ? GS_FINAL : GS_START;
    if (!left && needs_final_state(&builder->table))
        add_new_state(builder, options->final_name, "F", GS_FINAL);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        builder->state_of[symbol] = gs_names_find(
            gs_is_terminal(grammar, symbol) ? &automaton->alphabet : &automaton->names,
            gs_symbol_name(grammar, symbol));
}

/* A state between two terminals of a rule for OWNER: B1, B2, … */
static gs_state_id inner_state(struct builder *builder, gs_symbol_id owner) {
    const struct gs_grammar *grammar = builder->table.grammar;
    const char *stem = gs_symbol_name(grammar, owner);
    const bool ends_in_digit = *stem && isdigit((unsigned char)stem[strlen(stem) - 1]);
    for (;;) {
        const char *name = gs_format(builder->ctx, "%s%s%u", stem, ends_in_digit ? "_" : "",
                                     ++builder->inner_count[owner]);
        if (gs_names_find(&grammar->names, name) == GS_NONE &&
            gs_names_find(&builder->automaton->names, name) == GS_NONE)
            return gs_automaton_state(builder->ctx, builder->automaton, name);
    }
}

static void add_rule(struct builder *builder, gs_rule_id id) {
    struct gs_automaton *automaton = builder->automaton;
    const bool left = builder->table.side == GS_LEFT;
    const struct gs_linear_rule rule = gs_linear_rule(&builder->table, id);
    const gs_state_id own = builder->state_of[rule.left];
    if (rule.other == GS_NONE && rule.length == 0) {
        automaton->states.at[own] |= GS_BY_EPSILON_RULE | (left ? GS_START : GS_FINAL);
        return;
    }
    const gs_state_id other =
        rule.other == GS_NONE ? builder->table.added : builder->state_of[rule.other];
    gs_state_id from = left ? other : own;
    const gs_state_id end = left ? own : other;
    if (rule.length == 0)
        gs_automaton_add(builder->ctx, automaton, from, GS_EPSILON, end);
    for (uint32_t i = 0; i < rule.length; i++) {
        const gs_state_id to = i + 1 == rule.length ? end : inner_state(builder, rule.left);
        gs_automaton_add(builder->ctx, automaton, from, builder->state_of[rule.terminals[i]], to);
        from = to;
    }
}

static struct gs_table table_of_grammar(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                        const struct gs_table_options *options,
                                        struct gs_trace *trace) {
    if (!gs_is_regular_grammar(grammar))
        refuse(ctx, grammar);
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    gs_state_id *state_of = GS_NEW(ctx, gs_state_id, grammar->symbols.count);
    const enum gs_side side = gs_first_not_linear(grammar, GS_LEFT) == GS_NONE ? GS_LEFT : GS_RIGHT;
    struct builder builder = {ctx,
                              {.automaton = automaton,
                               .grammar = grammar,
                               .side = side,
                               .added = GS_NONE,
                               .state_of = state_of},
                              automaton,
                              state_of,
                              GS_NEW(ctx, uint32_t, grammar->symbols.count)};
    add_rows_and_columns(&builder, options);
    uint32_t *first_move = GS_NEW(ctx, uint32_t, grammar->rules.count + 1);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        add_rule(&builder, id);
        first_move[id + 1] = automaton->arcs.count;
    }
    const struct gs_arc *moves =
        gs_copy(ctx, automaton->arcs.at, automaton->arcs.count, sizeof *moves);
    gs_automaton_finish(ctx, automaton);

    gs_symbol_id *symbol_of = gs_ids_none(ctx, automaton->states.count);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (!gs_is_terminal(grammar, symbol))
            symbol_of[state_of[symbol]] = symbol;
    gs_rule_id *rule_of = GS_NEW(ctx, gs_rule_id, automaton->arcs.count);
    for (gs_rule_id id = grammar->rules.count; id-- > 0;)
        for (uint32_t i = first_move[id]; i < first_move[id + 1]; i++)
            rule_of[gs_arc_number(automaton, moves[i])] = id;
    builder.table.symbol_of = symbol_of;
    builder.table.rule_of = rule_of;
    if (gs_tracing(trace))
        gs_tell_table(ctx, trace, &builder.table, moves, first_move);
    return builder.table;
}

struct gs_table gs_table_of(struct gs_ctx *ctx, const struct gs_object *object,
                            const struct gs_table_options *options, struct gs_trace *trace) {
    static const struct gs_table_options usual = {0};
    options = options ? options : &usual;
    if (object->kind == GS_AUTOMATON)
        return (struct gs_table){.automaton = object->automaton};
    if (object->kind == GS_GRAMMAR)
        return table_of_grammar(ctx, object->grammar, options, trace);
    if (object->kind != GS_REGEX)
        gs_fail(ctx, gs_object_span(object),
                _("give a regular grammar, a finite automaton or a regular expression"),
                _("this needs a regular language, and the source is of another kind: %s"),
                gs_kind_name(ctx, object->kind));
    const struct gs_names alphabet = gs_regex_alphabet(ctx, object->regex, options->alphabet);
    const struct gs_automaton *automaton =
        (options->by_positions ? gs_glushkov : gs_thompson)(ctx, object->regex, &alphabet, trace);
    return (struct gs_table){.automaton = automaton, .of_regex = true};
}

const struct gs_automaton *gs_automaton_of(struct gs_ctx *ctx, const struct gs_object *object) {
    return gs_table_of(ctx, object, NULL, NULL).automaton;
}
