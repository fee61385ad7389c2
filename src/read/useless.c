#include "read/useless.h"

static bool *find_productive(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                             struct gs_rule_index index) {
    /* Each use of a nonterminal is linked to the one before it. */
    struct use {
        gs_rule_id rule;
        uint32_t previous;
    };
    GS_VEC(struct use) uses = {0};
    uint32_t *last_use = gs_ids_none(ctx, grammar->symbols.count);
    uint32_t *waiting = GS_NEW(ctx, uint32_t, grammar->rules.count);
    gs_ids ready = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        for (uint32_t i = 0; i < rule->right_count; i++) {
            const gs_symbol_id symbol = rule->right[i];
            /* One with no rules has had its own warning, which is the cause of any other. */
            if (index.first[symbol] == index.first[symbol + 1])
                continue;
            const uint32_t use = GS_PUSH(ctx, &uses, (struct use){id, last_use[symbol]});
            last_use[symbol] = use;
            waiting[id]++;
        }
        if (waiting[id] == 0)
            GS_PUSH(ctx, &ready, rule->left[0]);
    }
    bool *productive = GS_NEW(ctx, bool, grammar->symbols.count);
    while (ready.count) {
        const gs_symbol_id symbol = GS_POP(&ready);
        for (uint32_t use = productive[symbol] ? GS_NONE : last_use[symbol]; use < uses.count;
             use = uses.at[use].previous)
            if (--waiting[uses.at[use].rule] == 0)
                GS_PUSH(ctx, &ready, grammar->rules.at[uses.at[use].rule].left[0]);
        productive[symbol] = true;
    }
    return productive;
}

static bool *find_reachable(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                            struct gs_rule_index index) {
    bool *reachable = GS_NEW(ctx, bool, grammar->symbols.count);
    gs_ids ready = {0};
    reachable[grammar->start] = true;
    for (GS_PUSH(ctx, &ready, grammar->start); ready.count;) {
        const gs_symbol_id symbol = GS_POP(&ready);
        for (uint32_t k = index.first[symbol]; k < index.first[symbol + 1]; k++) {
            const struct gs_rule *rule = &grammar->rules.at[index.rules[k]];
            for (uint32_t i = 0; i < rule->right_count; i++) {
                if (!reachable[rule->right[i]])
                    GS_PUSH(ctx, &ready, rule->right[i]);
                reachable[rule->right[i]] = true;
            }
        }
    }
    return reachable;
}

void gs_warn_of_useless(struct gs_ctx *ctx, const struct gs_grammar *grammar, uint32_t written) {
    if (gs_first_not_context_free(grammar) != GS_NONE)
        return;
    ctx = gs_ctx_child(ctx);
    const struct gs_rule_index index = gs_rules_by_left(ctx, grammar);
    const bool *productive = find_productive(ctx, grammar, index);
    const bool *reachable = find_reachable(ctx, grammar, index);
    for (gs_symbol_id symbol = 0; symbol < written; symbol++) {
        if (index.first[symbol] == index.first[symbol + 1])
            continue;
        const struct gs_span span = grammar->symbols.at[symbol].span;
        if (!productive[symbol])
            gs_warn(ctx, span, _("give it a rule that ends the recursion; 'clean' removes it"),
                    _("the nonterminal '%s' is unproductive: it derives no word"),
                    gs_symbol_name(grammar, symbol));
        else if (!reachable[symbol])
            gs_warn(ctx, span, _("use it in a rule, or check the start symbol; 'clean' removes it"),
                    _("the nonterminal '%s' is unreachable from the start symbol '%s'"),
                    gs_symbol_name(grammar, symbol), gs_symbol_name(grammar, grammar->start));
    }
    gs_ctx_free(ctx);
}
