#include "write/object.h"

static void put_side(struct gs_out *out, const struct gs_grammar *grammar,
                     const gs_symbol_id *symbols, uint32_t count) {
    gs_put(out, count ? "" : "ε");
    for (uint32_t i = 0; i < count; i++)
        gs_putf(out, "%s%s", i ? " " : "", gs_symbol_name(grammar, symbols[i]));
}

void gs_put_grammar(struct gs_out *out, const struct gs_grammar *grammar) {
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (id && rule->left_count == 1 && rule[-1].left_count == 1 &&
            rule[-1].left[0] == rule->left[0]) {
            gs_put(out, " | ");
        } else {
            gs_put(out, id ? "\n" : "");
            put_side(out, grammar, rule->left, rule->left_count);
            gs_put(out, " -> ");
        }
        put_side(out, grammar, rule->right, rule->right_count);
    }
    gs_put_char(out, '\n');
}
