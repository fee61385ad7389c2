/* Left factoring: A → αβ | αγ becomes A → αA' and A' → β | γ. */
#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/rework.h"
#include "cfg/transform.h"

struct factoring {
    struct gs_rework *draft;
    uint32_t *first_with; /* by symbol: the first place in the line that begins with it */
    gs_ids next_alike;    /* by place: the next that begins alike */
    gs_ids group, tails, prefix;
};

static bool begin_alike(const struct gs_rework *draft, gs_ids bodies) {
    const gs_symbol_id head = gs_rework_head(draft, bodies.at[0]);
    for (uint32_t i = 1; i < bodies.count; i++)
        if (gs_rework_head(draft, bodies.at[i]) != head)
            return false;
    return head != GS_NONE;
}

static void tell_factor(const struct factoring *factoring, gs_symbol_id left, uint32_t place,
                        gs_symbol_id fresh) {
    struct gs_rework *draft = factoring->draft;
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    const gs_ids prefix = factoring->prefix;
    const char *group = gs_rework_rules(draft, left, factoring->group.at, factoring->group.count);
    const char *common = gs_spell(ctx, draft->speller, prefix.at, prefix.count);
    gs_rework_draw(draft, left, place, place + 1);
    gs_item_text(draft->board, draft->lines.at[fresh].item,
                 gs_format(ctx, "%s →", gs_rework_name(draft, fresh)));
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx, _("What is the longest common beginning in %s?"), group),
           _("Compare the right sides from the left, up to the first difference."));
    gs_answer(trace, common, _("the right sides differ straight after it"));
    if (prefix.count > 1)
        gs_mistake(trace, gs_rework_name(draft, prefix.at[0]), _("they agree further than that"));
    gs_step(trace,
            _("In %s the right sides begin alike, with %s. The choice is put off until "
              "after it: %s."),
            group, common,
            gs_rework_rules(draft, left, &draft->lines.at[left].bodies.at[place], 1));

    gs_rework_draw(draft, fresh, 0, factoring->tails.count);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("The rules were %s. Which right sides does %s get?"), group,
                     gs_rework_name(draft, fresh)),
           _("Take the common beginning off each; if nothing is left, write ε."));
    gs_rework_answers(draft, factoring->tails.at, factoring->tails.count,
                      gs_format(ctx, _("it is left after %s"), common));
    gs_step(trace, _("The new nonterminal takes what is left of each after %s: %s."), common,
            gs_rework_line(draft, fresh));
}

/* Gives the new nonterminal, whose line is below that of AFTER. */
static gs_symbol_id factor_group(struct factoring *factoring, gs_symbol_id origin,
                                 gs_symbol_id left, uint32_t place, gs_symbol_id after) {
    struct gs_rework *draft = factoring->draft;
    struct gs_ctx *ctx = draft->ctx;
    const gs_symbol_id fresh = gs_rework_derived(draft, origin, after);
    gs_chain *bodies = draft->lines.at[left].bodies.at;
    gs_ids *tails = &factoring->tails;
    factoring->group.count = factoring->prefix.count = tails->count = 0;
    for (uint32_t at = place; at != GS_NONE; at = factoring->next_alike.at[at]) {
        GS_PUSH(ctx, &factoring->group, bodies[at]);
        GS_PUSH(ctx, tails, bodies[at]);
        bodies[at] = GS_DROPPED;
    }
    while (begin_alike(draft, *tails)) {
        GS_PUSH(ctx, &factoring->prefix, gs_rework_head(draft, tails->at[0]));
        for (uint32_t i = 0; i < tails->count; i++)
            tails->at[i] = gs_chain_tail(&draft->chains, tails->at[i]);
    }
    bodies[place] = gs_chain_of(&draft->chains, factoring->prefix.at, factoring->prefix.count,
                                gs_rework_single(draft, fresh));
    draft->body_count -= tails->count - 1;
    for (uint32_t i = 0; i < tails->count; i++)
        gs_rework_add(draft, fresh, tails->at[i]);
    if (gs_tracing(draft->trace))
        tell_factor(factoring, left, place, fresh);
    return fresh;
}

/* Gives the last line that stems from ORIGIN, which was LAST. */
static gs_symbol_id factor_line(struct factoring *factoring, gs_symbol_id origin, gs_symbol_id left,
                                gs_symbol_id last) {
    struct gs_rework *draft = factoring->draft;
    const gs_ids bodies = draft->lines.at[left].bodies;
    GS_RESERVE(draft->ctx, &factoring->next_alike, bodies.count);
    for (uint32_t at = bodies.count; at-- > 0;) {
        const gs_symbol_id head = gs_rework_head(draft, bodies.at[at]);
        if (head == GS_NONE)
            continue;
        factoring->next_alike.at[at] = factoring->first_with[head];
        factoring->first_with[head] = at;
    }
    for (uint32_t at = 0; at < bodies.count; at++) {
        if (bodies.at[at] == GS_DROPPED || bodies.at[at] == GS_EMPTY_CHAIN)
            continue;
        factoring->first_with[gs_rework_head(draft, bodies.at[at])] = GS_NONE;
        if (factoring->next_alike.at[at] != GS_NONE)
            last = factor_group(factoring, origin, left, at, last);
    }
    return last;
}

const struct gs_grammar *gs_cfg_factor(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                       struct gs_trace *trace) {
    struct gs_rework *draft = gs_rework_new(ctx, grammar, trace);
    gs_rework_phase(draft, NULL);
    if (!gs_has_form(draft->ctx, grammar, GS_FORM_FACTORED)) {
        struct factoring factoring = {
            .draft = draft, .first_with = gs_ids_none(draft->ctx, grammar->symbols.count)};
        gs_rework_start(draft, true);
        gs_step(trace, "%s",
                _("A top-down parser cannot choose between right sides that begin "
                  "alike, so their common beginning is written only once."));
        gs_symbol_id origin = GS_NONE, last = GS_NONE;
        GS_EACH_LINE(left, draft) {
            if (left < grammar->symbols.count)
                origin = last = left;
            last = factor_line(&factoring, origin, left, last);
        }
        gs_rework_commit(draft);
    }
    gs_step(trace, "%s",
            _("No two right sides of a nonterminal begin with the same symbol, so the "
              "grammar is left-factored."));
    return gs_rework_result(draft);
}
