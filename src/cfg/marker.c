/* Whether all words end in the marker ⊥. */
#include "base/text.h"
#include "cfg/language.h"
#include "cfg/symbols.h"

/* The kinds of words that a symbol derives, as bits. */
enum { EMPTY = 1, UNMARKED = 2, MARKED = 4, MISPLACED = 8 };

static unsigned concatenate(unsigned front, unsigned back) {
    unsigned kinds = (front & EMPTY ? back : 0) | (back & EMPTY ? front : 0);
    if (front & UNMARKED)
        kinds |= back & ~(unsigned)EMPTY;
    if (front & (MARKED | MISPLACED) && back & ~(unsigned)EMPTY)
        kinds |= MISPLACED;
    return kinds;
}

static unsigned kinds_of_words(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                               gs_symbol_id marker) {
    const struct gs_relation uses = gs_symbol_uses(ctx, grammar);
    uint8_t *kinds = GS_NEW(ctx, uint8_t, grammar->symbols.count);
    bool *waits = GS_NEW(ctx, bool, grammar->rules.count);
    gs_ids queue = {0};
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (gs_is_terminal(grammar, symbol))
            kinds[symbol] = symbol == marker ? MARKED : UNMARKED;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        waits[GS_PUSH(ctx, &queue, id)] = true;
    for (uint32_t at = 0; at < queue.count; at++) {
        const struct gs_rule *rule = &grammar->rules.at[queue.at[at]];
        unsigned made = EMPTY;
        waits[queue.at[at]] = false;
        for (uint32_t i = 0; i < rule->right_count && made; i++)
            made = concatenate(made, kinds[rule->right[i]]);
        if (!(made & ~(unsigned)kinds[rule->left[0]]))
            continue;
        kinds[rule->left[0]] |= (uint8_t)made;
        GS_EACH_RELATED(id, uses, rule->left[0]) {
            if (!waits[id])
                GS_PUSH(ctx, &queue, id);
            waits[id] = true;
        }
    }
    return kinds[grammar->start];
}

/* The start symbol counts as a marker too, since it stands for a whole word. */
static unsigned kind_of_side(const struct gs_grammar *grammar, const gs_symbol_id *symbols,
                             uint32_t count, gs_symbol_id marker) {
    unsigned kind = EMPTY;
    for (uint32_t i = 0; i < count; i++)
        kind = concatenate(kind, symbols[i] == marker || symbols[i] == grammar->start ? MARKED
                                                                                      : UNMARKED);
    return kind == EMPTY ? UNMARKED : kind;
}

bool gs_grammar_ends_in_marker(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const gs_symbol_id marker = gs_names_find(&grammar->names, GS_END_TEXT);
    if (marker == GS_NONE || !gs_is_terminal(grammar, marker))
        return false;
    if (gs_first_not_context_free(grammar) == GS_NONE)
        return kinds_of_words(ctx, grammar, marker) == MARKED;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (kind_of_side(grammar, rule->left, rule->left_count, marker) !=
            kind_of_side(grammar, rule->right, rule->right_count, marker))
            return false;
    }
    return true;
}
