/* Two grammars pasted as one. Nothing parts them for sure, so they are merged, with a warning. */
#include "read/draft.h"

static bool names_grammar(const struct gs_draft *draft, struct gs_piece label) {
    static const char words[] = "g г grammar variant example exercise problem task "
                                "грамматика вариант пример упражнение задача задание";
    gs_take_bullet(&label);
    struct gs_piece word = gs_take_run(&label);
    while (gs_is_digit(gs_piece_last(word)) || gs_piece_last(word) == '\'')
        word.end--;
    return gs_piece_among(gs_piece_of(gs_lower(draft->ctx, gs_pasted_name(draft->pasted, word))),
                          words);
}

static bool has_alternatives(const struct gs_draft *draft, const struct gs_written_rule *rule) {
    for (uint32_t k = rule->arrow; k < rule->end; k++)
        if (draft->tokens.at[k].kind == GS_T_BAR)
            return true;
    return false;
}

static bool are_labelled_apart(const struct gs_written_rule *a, const struct gs_written_rule *b) {
    return !gs_piece_empty(a->label) && !gs_piece_empty(b->label) &&
           !gs_piece_same(a->label, b->label);
}

static const struct gs_written_rule *second_by_name(const struct gs_draft *draft) {
    const struct gs_written_rule *first = NULL;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        if (gs_piece_empty(rule->label) || !names_grammar(draft, rule->label))
            continue;
        if (first && are_labelled_apart(first, rule))
            return rule;
        first = rule;
    }
    return NULL;
}

/* The rules of START resume after a comment or fence, or under a new label. Labels that merely
 * number the rules stand before each of them, and then a rule has a single alternative. */
static const struct gs_written_rule *second_by_start(const struct gs_draft *draft,
                                                     gs_symbol_id start) {
    const gs_ids *breaks = &draft->pasted->breaks;
    const struct gs_written_rule *last = NULL;
    bool unlabelled = false;
    for (uint32_t i = 0; i < draft->rules.count; i++)
        unlabelled |= gs_piece_empty(draft->rules.at[i].label);
    for (uint32_t i = 0, next = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        const uint32_t before = next;
        while (next < breaks->count && draft->pasted->text.at + breaks->at[next] < rule->left.at)
            next++;
        if (rule->string || draft->tokens.at[rule->first].value != start)
            continue;
        if (last && next > before)
            return rule;
        if (last && are_labelled_apart(last, rule) &&
            (unlabelled || has_alternatives(draft, last) || has_alternatives(draft, rule)))
            return rule;
        if (!last || !gs_piece_empty(rule->label))
            last = rule;
    }
    return NULL;
}

/* A label that several rules follow, on lines of their own, numbers a grammar and not a rule. */
static const struct gs_written_rule *second_by_label(const struct gs_draft *draft) {
    const struct gs_written_rule *rules = draft->rules.at;
    uint32_t next = 1;
    while (next < draft->rules.count && gs_piece_empty(rules[next].label))
        next++;
    if (next >= draft->rules.count || !are_labelled_apart(&rules[0], &rules[next]))
        return NULL;
    const struct gs_piece before_last = {rules[0].left.at, rules[next - 1].left.at};
    return gs_piece_has(before_last, "\n") ? &rules[next] : NULL;
}

void gs_draft_second_grammar(const struct gs_draft *draft, gs_symbol_id start) {
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_written_rule *rule = second_by_name(draft);
    rule = rule ? rule : second_by_start(draft, start);
    rule = rule ? rule : second_by_label(draft);
    if (rule)
        gs_warn(ctx, gs_pasted_span(draft->pasted, rule->left),
                _("keep each grammar in a file of its own"),
                _("a second grammar seems to begin here; its rules are added to the first"));
}
