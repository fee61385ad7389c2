#include "model/grammar.h"

#include "base/limit.h"
#include "base/text.h"

struct gs_grammar *gs_grammar_new(struct gs_ctx *ctx) {
    struct gs_grammar *grammar = GS_NEW(ctx, struct gs_grammar, 1);
    grammar->start = GS_NONE;
    return grammar;
}

struct gs_grammar *gs_grammar_like(struct gs_ctx *ctx, const struct gs_grammar *model) {
    struct gs_grammar *grammar = gs_grammar_new(ctx);
    gs_names_add_all(ctx, &grammar->names, &model->names);
    for (gs_symbol_id symbol = 0; symbol < model->symbols.count; symbol++)
        GS_PUSH(ctx, &grammar->symbols, model->symbols.at[symbol]);
    grammar->start = model->start;
    return grammar;
}

gs_symbol_id gs_grammar_symbol(struct gs_ctx *ctx, struct gs_grammar *grammar, const char *name,
                               bool terminal) {
    const gs_symbol_id symbol = gs_names_add(ctx, &grammar->names, name);
    if (symbol == grammar->symbols.count)
        GS_PUSH(ctx, &grammar->symbols, (struct gs_symbol){.terminal = terminal});
    return symbol;
}

gs_symbol_id gs_grammar_fresh(struct gs_ctx *ctx, struct gs_grammar *grammar, const char *wanted) {
    return gs_grammar_symbol(ctx, grammar, gs_names_fresh(ctx, &grammar->names, wanted), false);
}

gs_rule_id gs_grammar_add_general(struct gs_ctx *ctx, struct gs_grammar *grammar,
                                  const gs_symbol_id *left, uint32_t left_count,
                                  const gs_symbol_id *right, uint32_t right_count) {
    gs_check_limit(ctx, GS_LIMIT_STATES, (uint64_t)grammar->rules.count + 1);
    gs_symbol_id *sides = GS_NEW(ctx, gs_symbol_id, (size_t)left_count + right_count);
    memcpy(sides, left, left_count * sizeof *sides);
    if (right_count)
        memcpy(sides + left_count, right, right_count * sizeof *sides);
    const struct gs_rule rule = {.left = sides,
                                 .right = sides + left_count,
                                 .left_count = left_count,
                                 .right_count = right_count,
                                 .precedence_of = GS_NONE};
    return GS_PUSH(ctx, &grammar->rules, rule);
}

gs_rule_id gs_grammar_add(struct gs_ctx *ctx, struct gs_grammar *grammar, gs_symbol_id left,
                          const gs_symbol_id *right, uint32_t right_count) {
    return gs_grammar_add_general(ctx, grammar, &left, 1, right, right_count);
}

static bool is_context_free(const struct gs_grammar *grammar, const struct gs_rule *rule) {
    return rule->left_count == 1 && !gs_is_terminal(grammar, rule->left[0]);
}

gs_rule_id gs_first_not_context_free(const struct gs_grammar *grammar) {
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        if (!is_context_free(grammar, &grammar->rules.at[id]))
            return id;
    return GS_NONE;
}

void gs_require_context_free(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const gs_rule_id id = gs_first_not_context_free(grammar);
    if (id != GS_NONE)
        gs_fail(ctx, grammar->rules.at[id].span,
                _("this needs one nonterminal on each left side; run, derive and words take any "
                  "grammar"),
                _("the grammar is not context-free, because of rule %u, %s"), id + 1,
                gs_spell_rule(ctx, gs_speller(grammar), &grammar->rules.at[id]));
}

gs_rule_id gs_first_not_linear(const struct gs_grammar *grammar, enum gs_side side) {
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (!is_context_free(grammar, rule))
            return id;
        const uint32_t allowed = side == GS_LEFT ? 0 : rule->right_count - 1;
        for (uint32_t i = 0; i < rule->right_count; i++)
            if (i != allowed && !gs_is_terminal(grammar, rule->right[i]))
                return id;
    }
    return GS_NONE;
}

bool gs_is_regular_grammar(const struct gs_grammar *grammar) {
    return gs_first_not_linear(grammar, GS_LEFT) == GS_NONE ||
           gs_first_not_linear(grammar, GS_RIGHT) == GS_NONE;
}

struct gs_rule_index gs_rules_by_left(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    uint32_t *first = GS_NEW(ctx, uint32_t, (size_t)grammar->symbols.count + 2);
    gs_rule_id *rules = GS_NEW(ctx, gs_rule_id, grammar->rules.count);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        first[grammar->rules.at[id].left[0] + 2]++;
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        first[symbol + 2] += first[symbol + 1];
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        rules[first[grammar->rules.at[id].left[0] + 1]++] = id;
    return (struct gs_rule_index){first, rules};
}

const char *gs_symbol_separator(const struct gs_grammar *grammar) {
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        const char *rest = gs_symbol_name(grammar, symbol);
        const uint32_t first = gs_utf8_next(&rest);
        if (first == ' ' || first == '\'' || rest[strspn(rest, "'")] != '\0')
            return " ";
    }
    return "";
}

struct gs_speller gs_speller(const struct gs_grammar *grammar) {
    return (struct gs_speller){grammar, gs_symbol_separator(grammar)};
}

static void put_symbols(struct gs_out *out, struct gs_speller speller, const gs_symbol_id *symbols,
                        uint32_t count) {
    if (count == 0)
        gs_put(out, GS_EPSILON_TEXT);
    for (uint32_t i = 0; i < count; i++) {
        const char *name = gs_symbol_name(speller.grammar, symbols[i]);
        gs_put(out, i ? speller.separator : "");
        if (!strchr(name, ' ') && !gs_same(name, GS_EPSILON_TEXT))
            gs_put(out, name);
        else
            gs_putf(out, gs_is_terminal(speller.grammar, symbols[i]) ? "'%s'" : "<%s>", name);
    }
}

char *gs_spell(struct gs_ctx *ctx, struct gs_speller speller, const gs_symbol_id *symbols,
               uint32_t count) {
    struct gs_out out = gs_out_buffer(ctx);
    put_symbols(&out, speller, symbols, count);
    return gs_out_text(&out);
}

char *gs_spell_rule(struct gs_ctx *ctx, struct gs_speller speller, const struct gs_rule *rule) {
    struct gs_out out = gs_out_buffer(ctx);
    put_symbols(&out, speller, rule->left, rule->left_count);
    gs_put(&out, " → ");
    put_symbols(&out, speller, rule->right, rule->right_count);
    return gs_out_text(&out);
}
