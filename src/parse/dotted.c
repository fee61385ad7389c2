#include "parse/dotted.h"

#include "base/text.h"
#include "cfg/symbols.h"

static void find_hollow(struct gs_ctx *ctx, struct gs_dotted *dotted) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const struct gs_grammar *grammar = dotted->grammar;
    const struct gs_discovery nullable = gs_discover_nullable(scratch, grammar);
    const bool *solid = gs_solid(scratch, grammar, nullable.found);
    for (uint32_t i = 0; i < nullable.order.count; i++)
        if (!solid[nullable.order.at[i]])
            GS_PUSH(ctx, &dotted->hollow_rules, nullable.by_rule[nullable.order.at[i]]);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const gs_symbol_id left = grammar->rules.at[id].left[0];
        if (!solid[left] && id != nullable.by_rule[left])
            GS_PUSH(ctx, &dotted->hollow_rules, id);
    }
    bool *closing = GS_NEW(ctx, bool, dotted->count);
    for (gs_dot_id dot = dotted->count; dot-- > 0;)
        closing[dot] =
            dotted->next[dot] == GS_NONE || (!solid[dotted->next[dot]] && closing[dot + 1]);
    dotted->closing = closing;
    gs_ctx_free(scratch);
}

const struct gs_dotted *gs_dotted(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    size_t count = 2;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        count += grammar->rules.at[id].right_count + 1;
    gs_symbol_id *next = gs_ids_none(ctx, count);
    gs_rule_id *rule = gs_ids_none(ctx, count);
    gs_dot_id *first = GS_NEW(ctx, gs_dot_id, grammar->rules.count);
    next[GS_DOT_START] = grammar->start;
    gs_dot_id dot = GS_DOT_ACCEPT + 1;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        first[id] = dot;
        for (uint32_t i = 0; i < grammar->rules.at[id].right_count; i++) {
            next[dot] = grammar->rules.at[id].right[i];
            rule[dot++] = id;
        }
        rule[dot++] = id;
    }
    struct gs_dotted dotted = {
        .grammar = grammar,
        .speller = gs_speller(grammar),
        .by_left = gs_rules_by_left(ctx, grammar),
        .start_name = gs_names_fresh(ctx, &grammar->names, gs_symbol_name(grammar, grammar->start)),
        .count = dot,
        .next = next,
        .rule = rule,
        .first = first,
    };
    find_hollow(ctx, &dotted);
    return gs_copy(ctx, &dotted, 1, sizeof dotted);
}

static void put_part(struct gs_out *out, const struct gs_dotted *dotted,
                     const gs_symbol_id *symbols, uint32_t count) {
    char *text = gs_spell(out->ctx, dotted->speller, symbols, count);
    gs_put(out, text);
    gs_release(out->ctx, text);
}

char *gs_spell_dot(struct gs_ctx *ctx, const struct gs_dotted *dotted, gs_dot_id dot) {
    struct gs_out out = gs_out_buffer(ctx);
    const gs_symbol_id left = gs_dot_left(dotted, dot);
    const uint32_t before = gs_dot_place(dotted, dot);
    uint32_t after = 0;
    while (dotted->next[dot + after] != GS_NONE)
        after++;
    if (left == GS_NONE)
        gs_put(&out, dotted->start_name);
    else
        put_part(&out, dotted, &left, 1);
    gs_put(&out, " → ");
    if (before) {
        put_part(&out, dotted, dotted->next + dot - before, before);
        gs_put(&out, dotted->speller.separator);
    }
    gs_put(&out, "•");
    if (after) {
        gs_put(&out, dotted->speller.separator);
        put_part(&out, dotted, dotted->next + dot, after);
    }
    return gs_out_text(&out);
}
