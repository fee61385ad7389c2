#include "parse/samples.h"

#include "base/text.h"
#include "model/word.h"

enum { TOO_LONG = 100, MOST_PASSES = 16, BUDGET = 10000000 };

static uint32_t rule_length(const struct gs_sampler *sampler, gs_rule_id id) {
    const struct gs_rule *rule = &sampler->dotted->grammar->rules.at[id];
    uint32_t length = 0;
    for (uint32_t i = 0; i < rule->right_count; i++)
        length = GS_MIN(length + sampler->length[rule->right[i]], TOO_LONG);
    return length;
}

/* The rules that show symbols productive give a first answer, which a few passes shorten. */
static void find_short_words(struct gs_sampler *sampler) {
    const struct gs_grammar *grammar = sampler->dotted->grammar;
    const struct gs_discovery productive = gs_discover_productive(sampler->ctx, grammar);
    sampler->rule = productive.by_rule;
    sampler->length = GS_NEW(sampler->ctx, uint32_t, grammar->symbols.count);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (!sampler->sets->nullable[symbol])
            sampler->length[symbol] = gs_is_terminal(grammar, symbol) ? 1 : TOO_LONG;
    for (uint32_t i = 0; i < productive.order.count; i++) {
        const gs_symbol_id symbol = productive.order.at[i];
        if (sampler->length[symbol])
            sampler->length[symbol] = rule_length(sampler, sampler->rule[symbol]);
    }
    bool changed = true;
    for (uint32_t pass = 0; changed && pass < MOST_PASSES; pass++) {
        changed = false;
        for (gs_rule_id id = grammar->rules.count; id-- > 0;) {
            const gs_symbol_id left = grammar->rules.at[id].left[0];
            if (rule_length(sampler, id) < sampler->length[left]) {
                sampler->length[left] = rule_length(sampler, id);
                sampler->rule[left] = id;
                changed = true;
            }
        }
    }
}

struct gs_sampler *gs_sampler_new(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                                  const struct gs_sets *sets) {
    struct gs_sampler *sampler = GS_NEW(ctx, struct gs_sampler, 1);
    *sampler = (struct gs_sampler){.ctx = ctx, .dotted = dotted, .sets = sets};
    find_short_words(sampler);
    gs_pairs corners = {0};
    for (gs_rule_id id = 0; id < dotted->grammar->rules.count; id++)
        for (gs_dot_id dot = dotted->first[id]; dotted->next[dot] != GS_NONE; dot++) {
            gs_relate(ctx, &corners, dotted->next[dot], dot);
            if (!sets->nullable[dotted->next[dot]])
                break;
        }
    sampler->corners = gs_relation(ctx, dotted->grammar->symbols.count, &corners);
    return sampler;
}

bool gs_sampler_is_spent(const struct gs_sampler *sampler) {
    return sampler->work > BUDGET;
}

enum gs_outset gs_outset(const struct gs_sampler *sampler, gs_dot_id dot, gs_symbol_id terminal) {
    for (const gs_symbol_id *rest = sampler->dotted->next + dot; *rest != GS_NONE; rest++) {
        if (gs_terminals_have(sampler->sets->first[*rest], terminal))
            return GS_OPENS_WITH;
        if (!sampler->sets->nullable[*rest])
            return GS_OPENS_OTHERWISE;
    }
    return GS_OPENS_EMPTY;
}

/* Symbols still to be derived, the leftmost on top. */
static void push_rest(struct gs_ctx *ctx, const struct gs_dotted *dotted, gs_dot_id dot,
                      gs_ids *pending) {
    gs_dot_id end = dot;
    while (dotted->next[end] != GS_NONE)
        end++;
    while (end > dot)
        GS_PUSH(ctx, pending, dotted->next[--end]);
}

static void derive_all(struct gs_ctx *ctx, struct gs_sampler *sampler, gs_ids *pending,
                       gs_ids *word) {
    const struct gs_dotted *dotted = sampler->dotted;
    for (; pending->count; sampler->work++) {
        const gs_symbol_id symbol = GS_POP(pending);
        if (gs_is_terminal(dotted->grammar, symbol) || sampler->length[symbol] == TOO_LONG)
            GS_PUSH(ctx, word, symbol);
        else if (sampler->length[symbol])
            push_rest(ctx, dotted, dotted->first[sampler->rule[symbol]], pending);
    }
}

/* Rewrites the top of PENDING until it is TERMINAL, by the fewest rules. */
static void bring_to_front(struct gs_ctx *ctx, struct gs_sampler *sampler, gs_ids *pending,
                           gs_symbol_id terminal) {
    const struct gs_dotted *dotted = sampler->dotted;
    while (!gs_terminals_have(sampler->sets->first[GS_LAST(pending)], terminal))
        pending->count--;
    gs_dot_id *through = gs_ids_none(ctx, dotted->grammar->symbols.count);
    sampler->work += dotted->grammar->symbols.count / 16;
    gs_ids queue = {0};
    GS_PUSH(ctx, &queue, terminal);
    for (uint32_t i = 0; i < queue.count; i++)
        GS_EACH_RELATED(dot, sampler->corners, queue.at[i]) {
            const gs_symbol_id left = gs_dot_left(dotted, dot);
            sampler->work++;
            if (through[left] == GS_NONE) {
                through[left] = dot;
                GS_PUSH(ctx, &queue, left);
            }
        }
    while (GS_LAST(pending) != terminal)
        push_rest(ctx, dotted, through[GS_POP(pending)], pending);
    gs_release(ctx, through);
    gs_release(ctx, queue.at);
}

struct gs_sample gs_sample(struct gs_ctx *ctx, struct gs_sampler *sampler, gs_ids chain,
                           gs_symbol_id lookahead) {
    const struct gs_dotted *dotted = sampler->dotted;
    struct gs_sample sample = {.found = true};
    gs_ids pending = {0};
    for (uint32_t i = 0; i < chain.count; i++)
        for (uint32_t back = 1; back <= gs_dot_place(dotted, chain.at[i]); back++)
            GS_PUSH(ctx, &pending, dotted->next[chain.at[i] - back]);
    derive_all(ctx, sampler, &pending, &sample.symbols);
    sample.point = sample.symbols.count;
    if (lookahead != sampler->sets->end) {
        for (uint32_t i = chain.count; i-- > 0;)
            push_rest(ctx, dotted, chain.at[i] + (i > 0), &pending);
        bring_to_front(ctx, sampler, &pending, lookahead);
        derive_all(ctx, sampler, &pending, &sample.symbols);
    }
    gs_release(ctx, pending.at);
    return sample;
}

const char *gs_spell_sample(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                            struct gs_sample sample, bool with_point) {
    if (!sample.found)
        return NULL;
    const struct gs_grammar *grammar = dotted->grammar;
    gs_strings parts = {0};
    bool glued = !*gs_alphabet_of_grammar(grammar).separator;
    for (uint32_t i = 0; i <= sample.symbols.count; i++) {
        if (with_point && i == sample.point)
            GS_PUSH(ctx, &parts, "•");
        if (i < sample.symbols.count) {
            GS_PUSH(ctx, &parts, gs_symbol_name(grammar, sample.symbols.at[i]));
            glued &= gs_is_terminal(grammar, sample.symbols.at[i]);
        }
    }
    return gs_join(ctx, parts.at, parts.count, glued ? "" : " ");
}
