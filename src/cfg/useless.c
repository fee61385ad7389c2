/* Useless symbols. Unproductive ones go first, as their going can make others unreachable. */
#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/phases.h"
#include "cfg/rounds.h"
#include "cfg/transform.h"

static bool stays(const bool *good, const struct gs_rule *rule) {
    return good[rule->left[0]] && gs_all_in(good, rule->right, rule->right_count);
}

/* Strikes the rules that are not STRUCK yet and have a symbol that is not GOOD. */
static void tell_struck(struct gs_rework *draft, enum gs_property property, const bool *good,
                        bool *struck) {
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    const struct gs_grammar *grammar = draft->source;
    struct gs_names bad = {0};
    gs_strings numbers = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count && gs_tracing(trace); id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (struck[id] || stays(good, rule))
            continue;
        if (numbers.count == 0)
            gs_ask(trace, GS_ANSWER_SET, _("Which rules go now? Give their numbers."),
                   _("A rule goes if it has a nonterminal outside the set, on either side."));
        const char *culprit = NULL;
        for (uint32_t i = 0; i <= rule->right_count; i++) {
            const gs_symbol_id symbol = i ? rule->right[i - 1] : rule->left[0];
            if (good[symbol] || gs_is_terminal(grammar, symbol))
                continue;
            gs_names_add(ctx, &bad, gs_symbol_name(grammar, symbol));
            culprit = culprit ? culprit : gs_symbol_name(grammar, symbol);
        }
        struck[id] = true;
        GS_PUSH(ctx, &numbers, gs_format(ctx, "%u", id + 1));
        gs_answer(trace, GS_LAST(&numbers),
                  gs_format(ctx, _("it has %s, which is not in the set"), culprit));
        gs_item_flag(draft->side, id, GS_ITEM_STRUCK, true);
        gs_mark(draft->side, id, GS_ROLE_FAULT);
    }
    const char *symbols = gs_list_and(ctx, bad.at, bad.count);
    const char *rules = gs_list_and(ctx, numbers.at, numbers.count);
    if (numbers.count == 0)
        gs_step(trace, "%s", _("That is every nonterminal in use, so no rule goes."));
    else if (property == GS_PRODUCTIVE)
        gs_step(trace,
                P_("No word comes from %s, so rule %s can end no derivation and goes.",
                   "No word comes from %s, so rules %s can end no derivation and go.",
                   numbers.count == 1 ? 1 : 2),
                symbols, rules);
    else
        gs_step(trace,
                P_("No derivation reaches %s, so rule %s is never used and goes.",
                   "No derivation reaches %s, so rules %s are never used and go.",
                   numbers.count == 1 ? 1 : 2),
                symbols, rules);
}

static void drop_useless(struct gs_rework *draft) {
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    struct gs_grammar *grammar = draft->source;
    const struct gs_discovery productive = gs_discover_productive(ctx, grammar);
    const struct gs_discovery reachable = gs_discover_reachable(ctx, grammar, productive.found);
    bool *struck = GS_NEW(ctx, bool, grammar->rules.count);

    draft->source_shown = false; /* the steps cite its numbers */
    gs_rework_phase(draft, _("Unproductive symbols"));
    draft->notes = gs_tell_discovery(trace, draft->side, grammar, GS_PRODUCTIVE, &productive);
    if (!productive.found[grammar->start]) {
        for (gs_rule_id id = 0; id < grammar->rules.count; id++)
            gs_item_flag(draft->side, id, GS_ITEM_STRUCK, true);
        grammar->rules.count = 0;
        gs_step(trace,
                _("The start symbol %s is unproductive, so the language is empty and no "
                  "rule is left."),
                gs_symbol_name(grammar, grammar->start));
        return;
    }
    tell_struck(draft, GS_PRODUCTIVE, productive.found, struck);

    gs_board_close(draft->notes);
    gs_heading(trace, _("Unreachable symbols"));
    draft->notes = gs_tell_discovery(trace, draft->side, grammar, GS_REACHABLE, &reachable);
    tell_struck(draft, GS_REACHABLE, reachable.found, struck);

    uint32_t kept = 0;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        if (stays(reachable.found, &grammar->rules.at[id]))
            grammar->rules.at[kept++] = grammar->rules.at[id];
    grammar->rules.count = kept;
    if (gs_tracing(trace)) {
        gs_board_close(draft->notes);
        draft->notes = NULL;
        gs_rework_start(draft, true);
        gs_show(draft->board);
        gs_step(trace, "%s", _("Every symbol that is left takes part in deriving some word."));
    }
}

void gs_drop_any_useless(struct gs_rework *draft) {
    if (!gs_has_form(draft->ctx, draft->source, GS_FORM_CLEAN))
        drop_useless(draft);
}

const struct gs_grammar *gs_cfg_clean(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                      struct gs_trace *trace) {
    struct gs_rework *draft = gs_rework_new(ctx, grammar, trace);
    drop_useless(draft);
    const struct gs_grammar *result = gs_grammar_compact(ctx, draft->source, true);
    gs_ctx_free(draft->ctx);
    return result;
}
