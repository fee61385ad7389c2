#include "cfg/recursion.h"

/* The places in a right side that are left once nullable symbols around them vanish. */
struct window {
    uint32_t begin, end;
};

static struct window window_of(const struct gs_rule *rule, const bool *nullable, bool alone) {
    struct window window = {0, 0};
    while (window.end < rule->right_count && nullable[rule->right[window.end]])
        window.end++;
    if (window.end < rule->right_count)
        window.end++;
    for (uint32_t i = 0; i < rule->right_count && alone; i++)
        if (!nullable[rule->right[i]])
            window.begin = i;
    return window;
}

static struct gs_components groups_of(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                      const bool *nullable, bool alone) {
    gs_pairs pairs = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        const struct window window = window_of(rule, nullable, alone);
        for (uint32_t i = window.begin; i < window.end; i++)
            gs_relate(ctx, &pairs, rule->left[0], rule->right[i]);
    }
    return gs_components(ctx, gs_relation(ctx, grammar->symbols.count, &pairs));
}

struct gs_recursion gs_find_recursion(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const bool *nullable = gs_nullable(ctx, grammar);
    const struct gs_components cycles = groups_of(ctx, grammar, nullable, true);
    struct gs_recursion found = {.groups = groups_of(ctx, grammar, nullable, false),
                                 .recursive = GS_NEW(ctx, bool, grammar->symbols.count)};
    found.rule = found.hidden = found.unit_cycle = found.epsilon_cycle = GS_NONE;
    for (gs_rule_id id = grammar->rules.count; id-- > 0;) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        const gs_symbol_id left = rule->left[0];
        const struct window window = window_of(rule, nullable, true);
        for (uint32_t i = 0; i < window.end; i++) {
            if (found.groups.of[rule->right[i]] != found.groups.of[left])
                continue;
            found.recursive[left] = true;
            found.rule = id;
            if (i > 0)
                found.hidden = id;
            if (i < window.begin || cycles.of[rule->right[i]] != cycles.of[left])
                continue;
            if (rule->right_count > 1)
                found.epsilon_cycle = id;
            else if (rule->right[0] != left)
                found.unit_cycle = id;
        }
    }
    return found;
}
