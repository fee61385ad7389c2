/* ε-rules: each rule comes in every variant that leaves out some of its nullable symbols. */
#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/phases.h"
#include "cfg/rounds.h"
#include "cfg/transform.h"

struct removal {
    struct gs_rework *draft;
    const bool *nullable;
    const bool *solid; /* it still has a rule afterwards, or is not nullable */
    gs_ids symbols, variant;
    GS_VEC(bool) kept;
};

/* Leaves out the last nullable symbol that is kept, and takes back those after it. A symbol is not
 * taken straight after a skipped copy of itself, so that AAA has four variants and not eight. */
static bool next_variant(struct removal *removal) {
    const gs_symbol_id *symbols = removal->symbols.at;
    bool *kept = removal->kept.at;
    uint32_t at = removal->symbols.count;
    while (at > 0 && !(kept[at - 1] && removal->nullable[symbols[at - 1]]))
        at--;
    if (at == 0)
        return false;
    kept[at - 1] = false;
    for (; at < removal->symbols.count; at++) {
        kept[at] = true;
        for (uint32_t before = at; before-- > 0 && !kept[before] && kept[at];)
            kept[at] = symbols[before] != symbols[at];
    }
    return true;
}

static void add_variants(struct removal *removal, const struct gs_rule *rule) {
    struct gs_rework *draft = removal->draft;
    removal->symbols.count = removal->kept.count = 0;
    for (uint32_t i = 0; i < rule->right_count; i++)
        if (removal->solid[rule->right[i]]) {
            GS_PUSH(draft->ctx, &removal->symbols, rule->right[i]);
            GS_PUSH(draft->ctx, &removal->kept, true);
        }
    do {
        gs_ids *variant = &removal->variant;
        variant->count = 0;
        for (uint32_t i = 0; i < removal->symbols.count; i++)
            if (removal->kept.at[i])
                GS_PUSH(draft->ctx, variant, removal->symbols.at[i]);
        if (variant->count > 1 || (variant->count == 1 && variant->at[0] != rule->left[0]))
            gs_rework_add(draft, rule->left[0],
                          gs_chain_of(&draft->chains, variant->at, variant->count, GS_EMPTY_CHAIN));
    } while (next_variant(removal));
}

static void tell_variants(const struct removal *removal, gs_rule_id id, uint32_t before) {
    struct gs_rework *draft = removal->draft;
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    const struct gs_rule *rule = &draft->source->rules.at[id];
    const gs_symbol_id left = rule->left[0];
    const gs_ids bodies = draft->lines.at[left].bodies;
    const uint32_t added = bodies.count - before;
    const char *text = gs_spell_rule(ctx, draft->speller, rule);
    struct gs_names nullable = {0};
    for (uint32_t i = 0; i < rule->right_count; i++)
        if (removal->nullable[rule->right[i]])
            gs_names_add(ctx, &nullable, gs_rework_name(draft, rule->right[i]));
    gs_mark(draft->side, id, GS_ROLE_REASON);
    gs_rework_draw(draft, left, before, bodies.count);
    if (rule->right_count == 0) {
        gs_step(trace, _("%s is an ε-rule, so it is dropped."), text);
    } else if (added == 0) {
        gs_step(trace,
                _("%s gives nothing: each variant is empty, is %s alone, or is there "
                  "already."),
                text, gs_rework_name(draft, left));
    } else if (nullable.count == 0) {
        gs_step(trace, _("%s has no nullable symbol, so it stays as it is."), text);
    } else {
        gs_ask(trace, GS_ANSWER_SET,
               gs_format(ctx, _("Which right sides does %s add to the new grammar?"), text),
               _("Keep or leave out each nullable symbol, in every way."));
        gs_rework_answers(draft, bodies.at + before, added,
                          _("each nullable symbol may stay or be left out"));
        gs_otherwise(trace, _("only nullable symbols may be left out, and what the grammar has "
                              "already is not added"));
        gs_mistake(trace, GS_EPSILON_TEXT, _("an empty variant would be an ε-rule again"));
        gs_step(trace, _("In %s, %s can vanish. Writing out the cases adds %s."), text,
                gs_list_and(ctx, nullable.at, nullable.count),
                gs_rework_rules(draft, left, bodies.at + before, added));
    }
}

static void tell_hollow(const struct removal *removal) {
    struct gs_rework *draft = removal->draft;
    struct gs_ctx *ctx = draft->ctx;
    gs_strings names = {0};
    GS_EACH_LINE(left, draft)
        if (!removal->solid[left])
            GS_PUSH(ctx, &names, gs_rework_name(draft, left));
    if (names.count)
        gs_step(draft->trace,
                _("Nothing but ε comes from %s, so every variant leaves such a symbol out."),
                gs_list_and(ctx, names.at, names.count));
}

static void keep_empty_word(struct gs_rework *draft, const bool *solid) {
    struct gs_ctx *ctx = draft->ctx;
    const gs_symbol_id start = draft->source->start;
    const char *name = gs_rework_name(draft, start);
    if (!solid[start] || !gs_start_recurs(draft->source)) {
        gs_rework_add(draft, start, GS_EMPTY_CHAIN);
        const uint32_t count = draft->lines.at[start].bodies.count;
        gs_rework_draw(draft, start, count - 1, count);
        gs_step(draft->trace,
                _("%s is nullable, so ε is in the language. No right side uses %s, "
                  "so it may keep the one ε-rule."),
                name, name);
        return;
    }
    const gs_symbol_id fresh = gs_rework_derived(draft, start, GS_NONE);
    gs_rework_add(draft, fresh, gs_rework_single(draft, start));
    gs_rework_add(draft, fresh, GS_EMPTY_CHAIN);
    gs_rework_draw(draft, fresh, 0, 2);
    if (gs_tracing(draft->trace))
        gs_step(draft->trace,
                _("%s is nullable, so ε is in the language. As right sides use %s, "
                  "a new start symbol takes the one ε-rule: %s."),
                name, name, gs_rework_line(draft, fresh));
}

void gs_drop_epsilon_rules(struct gs_rework *draft) {
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    const struct gs_grammar *grammar = draft->source;
    const struct gs_discovery nullable = gs_discover_nullable(ctx, grammar);
    gs_rework_phase(draft, _("ε-rules"));
    if (gs_has_form(ctx, grammar, GS_FORM_NO_EPSILON)) {
        gs_step(trace, "%s",
                nullable.order.count
                    ? _("The only ε-rule is that of the start symbol, which no right side uses, "
                        "so it stays.")
                    : _("The grammar has no ε-rules."));
        return;
    }
    draft->notes = gs_tell_discovery(trace, draft->side, grammar, GS_NULLABLE, &nullable);
    struct removal removal = {.draft = draft,
                              .nullable = nullable.found,
                              .solid = gs_solid(ctx, grammar, nullable.found)};
    gs_rework_start(draft, false);
    gs_step(trace, "%s",
            _("Each rule is copied in every variant that leaves out some of its "
              "nullable symbols; then no ε-rule is needed."));
    tell_hollow(&removal);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const uint32_t before = draft->lines.at[grammar->rules.at[id].left[0]].bodies.count;
        add_variants(&removal, &grammar->rules.at[id]);
        if (gs_tracing(trace))
            tell_variants(&removal, id, before);
    }
    const bool has_empty_word = nullable.found[grammar->start];
    if (has_empty_word)
        keep_empty_word(draft, removal.solid);
    gs_rework_commit(draft);
    gs_step(trace, "%s",
            has_empty_word ? _("The language is the same, and only the start symbol has an ε-rule.")
                           : _("The language is the same, and no ε-rule is left."));
}

const struct gs_grammar *gs_cfg_without_epsilon(struct gs_ctx *ctx,
                                                const struct gs_grammar *grammar,
                                                struct gs_trace *trace) {
    struct gs_rework *draft = gs_rework_new(ctx, grammar, trace);
    gs_drop_epsilon_rules(draft);
    return gs_rework_result(draft);
}
