/* Nullable, productive and reachable symbols are all found alike: a set grows round by round. */
#include "base/text.h"
#include "cfg/rounds.h"

static const struct wording {
    const char *title, *scene, *prompt, *hint, *first, *later, *none, *result;
} wordings[] = {
    [GS_NULLABLE] =
        {N_("Nullable symbols"),
         N_("A nonterminal is nullable if it derives ε. They are found round by round, starting "
            "from the ε-rules."),
         N_("Which nonterminals does round %u show to be nullable?"),
         N_("Look for a right side that is ε, or has only symbols found in earlier rounds."),
         N_("Round 1 finds %s, by %s: the right side is empty."),
         N_("Round %u adds %s, by %s: every symbol on the right is known to be nullable."),
         N_("There is no ε-rule, so no nonterminal is nullable."),
         N_("Round %u adds nothing, so the set of nullable symbols is %s.")},
    [GS_PRODUCTIVE] =
        {N_("Productive symbols"),
         N_("A nonterminal is productive if it derives a word of terminals. They are found round "
            "by round."),
         N_("Which nonterminals does round %u show to be productive?"),
         N_("Look for a right side that has only terminals and symbols found in earlier rounds."),
         N_("Round 1 finds %s, by %s: the right side has no nonterminal."),
         N_("Round %u adds %s, by %s: every nonterminal on the right is known to be productive."),
         N_("Every right side has a nonterminal, so no nonterminal is productive."),
         N_("Round %u adds nothing, so the set of productive symbols is %s.")},
    [GS_REACHABLE] =
        {N_("Reachable symbols"),
         N_("A symbol is reachable if it stands in some sentential form. They are found round by "
            "round, from the start symbol."),
         N_("Which nonterminals does round %u show to be reachable?"),
         N_("Look at the right sides of the symbols found last; struck rules do not count."), NULL,
         N_("Round %u adds %s, by %s: the left side is known to be reachable."), NULL,
         N_("Round %u adds nothing, so the set of reachable nonterminals is %s.")},
};

struct telling {
    struct gs_trace *trace;
    struct gs_board *rules, *board;
    struct gs_speller speller;
    const struct wording *wording;
    const struct gs_discovery *discovery;
    gs_strings found;
};

static void tell_round(struct telling *telling, uint32_t begin, uint32_t end) {
    struct gs_trace *trace = telling->trace;
    struct gs_ctx *ctx = gs_ctx_child(trace->ctx);
    const struct gs_grammar *grammar = telling->speller.grammar;
    const struct gs_discovery *discovery = telling->discovery;
    const uint32_t round = discovery->round[discovery->order.at[begin]];
    const bool start = discovery->by_rule[discovery->order.at[begin]] == GS_NONE;
    gs_strings names = {0};
    struct gs_names rules = {0};
    if (!start)
        gs_ask(trace, GS_ANSWER_SET, gs_format(ctx, _(telling->wording->prompt), round),
               _(telling->wording->hint));
    for (uint32_t i = begin; i < end; i++) {
        const char *name = gs_symbol_name(grammar, discovery->order.at[i]);
        GS_PUSH(ctx, &names, name);
        GS_PUSH(trace->ctx, &telling->found, name);
        const gs_item_id line = gs_line_add(
            telling->board, i == begin ? gs_format(ctx, _("round %u"), round) : "", name);
        gs_mark(telling->board, line, GS_ROLE_RESULT);
        if (start)
            continue;
        const gs_rule_id id = discovery->by_rule[discovery->order.at[i]];
        const char *rule = gs_spell_rule(ctx, telling->speller, &grammar->rules.at[id]);
        gs_names_add(ctx, &rules, rule);
        gs_item_note(telling->board, line, rule);
        /* A REASON mark would show while the question is asked, and give the answer away. */
        gs_mark(telling->rules, id, GS_ROLE_RESULT);
        gs_answer(trace, name, gs_format(ctx, _("rule %u, %s, shows it"), id + 1, rule));
    }
    for (uint32_t i = end; i < discovery->order.count; i++) {
        if (discovery->round[discovery->order.at[i]] > round + 1)
            break;
        gs_mistake(trace, gs_symbol_name(grammar, discovery->order.at[i]),
                   _("it needs a symbol of this round, so it comes in the next"));
    }
    const char *listed = gs_list_and(ctx, names.at, names.count);
    const char *reasons = gs_list_and(ctx, rules.at, rules.count);
    if (start)
        gs_step(trace, _("Round 1 finds %s: every derivation begins with the start symbol."),
                listed);
    else if (round == 1)
        gs_step(trace, _(telling->wording->first), listed, reasons);
    else
        gs_step(trace, _(telling->wording->later), round, listed, reasons);
    gs_ctx_free(ctx);
}

struct gs_board *gs_tell_discovery(struct gs_trace *trace, struct gs_board *rules,
                                   const struct gs_grammar *grammar, enum gs_property property,
                                   const struct gs_discovery *discovery) {
    if (!gs_trace_admits(trace, discovery->order.count))
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    const struct wording *wording = &wordings[property];
    struct telling telling = {
        .trace = trace,
        .rules = rules,
        .board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _(wording->title)),
        .speller = gs_speller(grammar),
        .wording = wording,
        .discovery = discovery};
    gs_step(trace, "%s", _(wording->scene));
    const gs_ids order = discovery->order;
    for (uint32_t begin = 0, end = 0; begin < order.count && gs_tracing(trace); begin = end) {
        while (end < order.count &&
               discovery->round[order.at[end]] == discovery->round[order.at[begin]])
            end++;
        tell_round(&telling, begin, end);
    }
    if (order.count == 0)
        gs_step(trace, "%s", _(wording->none));
    else
        gs_step(trace, _(wording->result), discovery->round[GS_LAST(&order)] + 1,
                gs_spell_set(ctx, telling.found));
    return telling.board;
}
