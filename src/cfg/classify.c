#include "cfg/classify.h"

#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/pushdown.h"
#include "parse/classes.h"
#include "regular/convert.h"
#include "trace/figures.h"
#include "write/pda.h"

static const struct form {
    enum gs_form form;
    unsigned least_type, greatest_type; /* for which it is worth saying */
    const char *key, *name;
    const char *meaning; /* only for those that decide the type */
} forms[] = {
    {GS_FORM_LEFT_LINEAR, 0, 3, "left_linear", N_("left-linear (type 3)"),
     N_("every rule is A → Bw or A → w, where w is terminals")},
    {GS_FORM_RIGHT_LINEAR, 0, 3, "right_linear", N_("right-linear (type 3)"),
     N_("every rule is A → wB or A → w, where w is terminals")},
    {GS_FORM_CONTEXT_FREE, 0, 2, "context_free", N_("context-free (type 2)"),
     N_("every left side is one nonterminal")},
    {GS_FORM_NONCONTRACTING, 0, 1, "noncontracting", N_("noncontracting (type 1)"),
     N_("no right side is shorter than its left side, but for S → ε with S on no right side")},
    {GS_FORM_STRICT_LEFT, 3, 3, "strict_left_linear", N_("strictly A → Ba | a"), NULL},
    {GS_FORM_STRICT_RIGHT, 3, 3, "strict_right_linear", N_("strictly A → aB | a"), NULL},
    {GS_FORM_CONTEXT_SENSITIVE, 0, 1, "context_sensitive", N_("strictly αAβ → αγβ"), NULL},
    {GS_FORM_CLEAN, 2, 3, "clean", N_("no useless rules"), NULL},
    {GS_FORM_NO_EPSILON, 2, 3, "no_epsilon", N_("no ε-rules"), NULL},
    {GS_FORM_NO_UNITS, 2, 3, "no_units", N_("no unit rules"), NULL},
    {GS_FORM_NO_LEFT_RECURSION, 2, 3, "no_left_recursion", N_("no left recursion"), NULL},
    {GS_FORM_FACTORED, 2, 3, "factored", N_("left-factored"), NULL},
    {GS_FORM_CHOMSKY, 2, 2, "cnf", N_("Chomsky normal form"), NULL},
    {GS_FORM_GREIBACH, 2, 2, "gnf", N_("Greibach normal form"), NULL},
};

static const char *const verdicts[] = {
    N_("Type 0: an unrestricted grammar."), N_("Type 1: a context-sensitive grammar."),
    N_("Type 2: a context-free grammar."), N_("Type 3: a regular grammar.")};

const char *gs_trait_text(struct gs_ctx *ctx, const struct gs_trait *trait) {
    const char *answer = !trait->known ? _("unknown") : trait->holds ? _("yes") : _("no");
    return trait->why ? gs_format(ctx, "%s: %s", answer, trait->why) : answer;
}

static void add_extent(struct gs_ctx *ctx, struct gs_classification *result,
                       const struct gs_grammar *grammar) {
    const enum gs_extent extent = gs_cfg_extent(ctx, grammar);
    GS_PUSH(ctx, &result->traits,
            (struct gs_trait){"empty", _("empty language"), true, extent == GS_EXTENT_EMPTY, NULL,
                              GS_NONE});
    GS_PUSH(ctx, &result->traits,
            (struct gs_trait){"finite", _("finite language"), true, extent != GS_EXTENT_INFINITE,
                              NULL, GS_NONE});
}

static void write_trait(struct gs_board *board, const struct gs_trait *trait) {
    if (!board)
        return;
    const struct gs_trait bare = {.known = trait->known, .holds = trait->holds};
    const gs_item_id line = gs_item_add(board, trait->name);
    gs_item_note(board, line, gs_trait_text(board->trace->ctx, &bare));
    gs_mark(board, line, GS_ROLE_RESULT);
}

static void tell_traits(struct gs_trace *trace, struct gs_board *side, struct gs_board *board,
                        const struct gs_classification *result, uint32_t from) {
    struct gs_ctx *ctx = trace->ctx;
    for (uint32_t i = from; i < result->traits.count; i++) {
        const struct gs_trait *trait = &result->traits.at[i];
        if (!trait->name)
            continue;
        write_trait(board, trait);
        gs_mark(side, trait->rule, GS_ROLE_FAULT);
        gs_step(trace, _("Property “%s”: %s."), trait->name, gs_trait_text(ctx, trait));
    }
    gs_step(trace, "%s", result->verdict);
}

static void tell_grammar(struct gs_trace *trace, const struct gs_grammar *grammar,
                         const struct gs_classification *result) {
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *side = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar);
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Properties"));
    gs_step(trace, "%s",
            _("The type of a grammar is the strictest form that all its rules have, so "
              "the forms are tried from type 3 down."));
    uint32_t i = 0;
    for (; forms[i].meaning; i++) {
        const struct gs_trait *trait = &result->traits.at[i];
        if (!trait->name)
            continue;
        write_trait(board, trait);
        gs_ask(trace, GS_ANSWER_ONE,
               gs_format(ctx,
                         _("Which is the first rule that keeps the grammar from being %s? "
                           "Give its number, or 0 for none."),
                         trait->name),
               gs_format(ctx, _("It is so if %s."), _(forms[i].meaning)));
        gs_answer(trace, gs_format(ctx, "%u", trait->holds ? 0 : trait->rule + 1),
                  trait->holds ? _(forms[i].meaning) : trait->why);
        gs_mark(side, trait->rule, GS_ROLE_FAULT);
        gs_step(trace, trait->holds ? _("The grammar is %s: %s.") : _("The grammar is not %s: %s."),
                trait->name, trait->holds ? _(forms[i].meaning) : trait->why);
    }
    tell_traits(trace, side, board, result, i);
}

struct gs_classification gs_classify_grammar(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                             struct gs_trace *trace) {
    struct gs_classification result = {.type = gs_chomsky_type(ctx, grammar)};
    result.verdict = _(verdicts[result.type]);
    for (const struct form *form = forms; form < forms + GS_COUNT(forms); form++) {
        const struct gs_breach breach = gs_first_breach(ctx, grammar, form->form);
        const bool said = result.type >= form->least_type && result.type <= form->greatest_type;
        GS_PUSH(ctx, &result.traits,
                (struct gs_trait){form->key, said ? _(form->name) : NULL, true, !breach.why,
                                  breach.why, breach.rule});
    }
    if (result.type == 3) {
        const struct gs_automaton *table = gs_automaton_of(ctx, gs_grammar_object(ctx, grammar));
        GS_PUSH(ctx, &result.traits,
                (struct gs_trait){"deterministic", _("deterministic table"), true,
                                  gs_is_deterministic(table), NULL, GS_NONE});
    }
    if (result.type >= 2) {
        const struct gs_membership *classes = gs_parser_classes(ctx, grammar);
        for (const struct gs_membership *each = classes; each < classes + GS_CLASS_COUNT; each++)
            GS_PUSH(ctx, &result.traits,
                    (struct gs_trait){each->key, each->name, each->known, each->holds, each->why,
                                      GS_NONE});
        add_extent(ctx, &result, grammar);
    }
    if (gs_tracing(trace))
        tell_grammar(trace, grammar, &result);
    return result;
}

struct gs_classification gs_classify_pda(struct gs_ctx *ctx, const struct gs_pda *pda,
                                         struct gs_trace *trace) {
    const struct gs_move_pair clash = gs_pda_first_clash(ctx, pda);
    const bool deterministic = clash.later == GS_NONE;
    struct gs_classification result = {
        .verdict = deterministic ? _("A deterministic pushdown automaton.")
                                 : _("A nondeterministic pushdown automaton.")};
    const char *why = deterministic ? _("no two moves fit one configuration")
                                    : gs_format(ctx, _("moves %u and %u can fit one configuration"),
                                                clash.earlier + 1, clash.later + 1);
    GS_PUSH(ctx, &result.traits,
            (struct gs_trait){"deterministic", _("deterministic"), true, deterministic, why,
                              clash.later});
    GS_PUSH(ctx, &result.traits,
            (struct gs_trait){"by_empty_stack", _("accepts by empty stack"), true,
                              pda->by_empty_stack, NULL, GS_NONE});
    add_extent(ctx, &result, gs_grammar_of_pda(ctx, pda, NULL).grammar);
    if (gs_tracing(trace)) {
        struct gs_board *side = gs_moves_board(trace, GS_PLACE_SIDE, _("Moves"), pda);
        struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Properties"));
        gs_step(trace, "%s",
                _("Two moves from one state compete if they pop alike, and read the "
                  "same symbol or one of them reads ε."));
        gs_mark(side, clash.earlier, GS_ROLE_FAULT);
        tell_traits(trace, side, board, &result, 0);
    }
    return result;
}
