/* Small random grammars, and random words of them. */
#include "cfg/forms.h"
#include "cfg/recursion.h"
#include "tutor/drills.h"

static bool is_capital(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

static gs_ids symbols_of(struct gs_ctx *ctx, struct gs_grammar *grammar, const char *text) {
    gs_ids symbols = {0};
    for (; *text && *text != '>'; text++) {
        const char *name = *text == '#' ? GS_END_TEXT : gs_strndup(ctx, text, 1);
        GS_PUSH(ctx, &symbols, gs_grammar_symbol(ctx, grammar, name, !is_capital(*text)));
    }
    return symbols;
}

const struct gs_grammar *gs_grammar_of_rules(struct gs_ctx *ctx, gs_rule_texts rules) {
    struct gs_grammar *grammar = gs_grammar_new(ctx);
    grammar->start = gs_grammar_symbol(ctx, grammar, "S", false);
    struct gs_names seen = {0};
    /* The left sides of several symbols come last. */
    for (const char *left = "SABCDEFGH*"; *left; left++) {
        for (uint32_t i = 0; i < rules.count; i++) {
            const char *rule = rules.at[i];
            if ((rule[1] == '>' ? *rule : '*') != *left || gs_names_find(&seen, rule) != GS_NONE)
                continue;
            gs_names_add(ctx, &seen, rule);
            const gs_ids from = symbols_of(ctx, grammar, rule);
            const gs_ids to = symbols_of(ctx, grammar, strchr(rule, '>') + 1);
            gs_grammar_add_general(ctx, grammar, from.at, from.count, to.at, to.count);
        }
    }
    return grammar;
}

static const char *random_rule(struct gs_ctx *ctx, struct gs_random *random,
                               const struct gs_cfg_shape *shape, char left) {
    struct gs_out rule = gs_out_buffer(ctx);
    gs_putf(&rule, "%c>", left);
    const uint32_t length = gs_random_between(random, 1, shape->longest);
    for (uint32_t i = 0; i < length; i++) {
        const bool nonterminal = length > 1 && gs_random_chance(random, i ? 50 : shape->leading);
        gs_put_char(&rule, gs_random_character(random, nonterminal ? shape->nonterminals
                                                                   : shape->terminals));
    }
    return gs_out_text(&rule);
}

gs_rule_texts gs_random_rules(struct gs_ctx *ctx, struct gs_random *random,
                              struct gs_cfg_shape shape) {
    const uint32_t count = (uint32_t)strlen(shape.nonterminals);
    const uint32_t *order = gs_random_order(ctx, random, count);
    gs_rule_texts rules = {0};
    for (uint32_t i = 0; i < shape.rule_count; i++)
        GS_PUSH(ctx, &rules,
                random_rule(ctx, random, &shape, shape.nonterminals[order[i % count]]));
    for (uint32_t i = count; i-- > 0 && rules.count < shape.rule_count + shape.epsilon_count;)
        if (shape.nonterminals[order[i]] != 'S')
            GS_PUSH(ctx, &rules, gs_format(ctx, "%c>", shape.nonterminals[order[i]]));
    return rules;
}

/* Most candidates fail this, and it costs no grammar. */
static bool uses_every_left_side(gs_rule_texts rules) {
    for (uint32_t i = 0; i < rules.count; i++) {
        const char left = *rules.at[i];
        bool used = left == 'S';
        for (uint32_t j = 0; j < rules.count && !used; j++)
            used = *rules.at[j] != left && strchr(rules.at[j] + 1, left);
        if (!used)
            return false;
    }
    return true;
}

const struct gs_grammar *gs_sound_grammar(struct gs_ctx *ctx, gs_rule_texts rules) {
    if (!uses_every_left_side(rules))
        return NULL;
    const struct gs_grammar *grammar = gs_grammar_of_rules(ctx, rules);
    if (grammar->rules.count != rules.count)
        return NULL;
    const bool *useful = gs_useful(ctx, grammar);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (!useful[symbol])
            return NULL;
    const struct gs_recursion recursion = gs_find_recursion(ctx, grammar);
    const bool cyclic = recursion.unit_cycle != GS_NONE || recursion.epsilon_cycle != GS_NONE;
    return !cyclic && gs_cfg_extent(ctx, grammar).pump != GS_NONE ? grammar : NULL;
}

const char *gs_cite_rule(struct gs_ctx *ctx, const struct gs_grammar *grammar, gs_rule_id rule) {
    return gs_format(ctx, _("rule %u, %s"), rule + 1,
                     gs_spell_rule(ctx, gs_speller(grammar), &grammar->rules.at[rule]));
}

struct grower {
    struct gs_ctx *ctx;
    struct gs_random *random;
    const struct gs_grammar *grammar;
    struct gs_rule_index index;
    uint32_t most_rules;
    struct gs_out word;
    gs_ids preorder, postorder;
};

static bool grow(struct grower *grower, gs_symbol_id symbol) {
    if (gs_is_terminal(grower->grammar, symbol)) {
        gs_put(&grower->word, gs_symbol_name(grower->grammar, symbol));
        return true;
    }
    if (grower->preorder.count == grower->most_rules)
        return false;
    const uint32_t first = grower->index.first[symbol], end = grower->index.first[symbol + 1];
    const gs_rule_id id = grower->index.rules[first + gs_random_below(grower->random, end - first)];
    GS_PUSH(grower->ctx, &grower->preorder, id);
    const struct gs_rule *rule = &grower->grammar->rules.at[id];
    for (uint32_t i = 0; i < rule->right_count; i++)
        if (!grow(grower, rule->right[i]))
            return false;
    GS_PUSH(grower->ctx, &grower->postorder, id);
    return true;
}

struct gs_specimen gs_random_specimen(struct gs_ctx *ctx, struct gs_random *random,
                                      const struct gs_grammar *grammar, uint32_t most_rules) {
    enum { TRIES = 20 };
    struct gs_specimen largest = {0};
    const struct gs_rule_index index = gs_rules_by_left(ctx, grammar);
    for (uint32_t i = 0; i < TRIES && largest.leftmost.count < most_rules; i++) {
        struct grower grower = {ctx, random, grammar, index, most_rules, gs_out_buffer(ctx),
                                {0}, {0}};
        if (!grow(&grower, grammar->start) || grower.preorder.count <= largest.leftmost.count)
            continue;
        gs_ids_reverse(&grower.postorder);
        largest =
            (struct gs_specimen){gs_out_text(&grower.word), grower.preorder, grower.postorder};
    }
    return largest;
}
