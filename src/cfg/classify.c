#include "cfg/classify.h"

#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/pushdown.h"
#include "parse/classes.h"
#include "regular/convert.h"
#include "trace/figures.h"
#include "write/pda.h"

/* The first of the forms decide the type. */
enum { DECIDING_FORMS = 4 };

static const struct form {
    enum gs_form form;
    unsigned least_type, greatest_type; /* for which it is worth saying */
    const char *key;
    const char *name, *meaning; /* they fit "The grammar is NAME: MEANING." */
} forms[] = {
    {GS_FORM_LEFT_LINEAR, 0, 3, "left_linear", N_("left-linear (type 3)"),
     N_("every rule is A → Bw or A → w, where w is terminals")},
    {GS_FORM_RIGHT_LINEAR, 0, 3, "right_linear", N_("right-linear (type 3)"),
     N_("every rule is A → wB or A → w, where w is terminals")},
    {GS_FORM_CONTEXT_FREE, 0, 2, "context_free", N_("context-free (type 2)"),
     N_("every left side is one nonterminal")},
    {GS_FORM_NONCONTRACTING, 0, 1, "noncontracting", N_("noncontracting (type 1)"),
     N_("no right side is shorter than its left side, but for S → ε with S on no right side")},
    {GS_FORM_STRICT_LEFT, 3, 3, "strict_left_linear", N_("strictly A → Ba | a"),
     N_("each rule makes exactly one terminal, on the right")},
    {GS_FORM_STRICT_RIGHT, 3, 3, "strict_right_linear", N_("strictly A → aB | a"),
     N_("each rule makes exactly one terminal, on the left")},
    {GS_FORM_CONTEXT_SENSITIVE, 0, 1, "context_sensitive", N_("strictly αAβ → αγβ"),
     N_("each rule rewrites one nonterminal and keeps its context")},
    {GS_FORM_CLEAN, 2, 3, "clean", N_("free of useless rules"),
     N_("every rule takes part in deriving some word")},
    {GS_FORM_NO_EPSILON, 2, 3, "no_epsilon", N_("free of ε-rules"), N_("no right side is empty")},
    {GS_FORM_NO_UNITS, 2, 3, "no_units", N_("free of unit rules"),
     N_("no right side is one nonterminal")},
    {GS_FORM_NO_LEFT_RECURSION, 2, 3, "no_left_recursion", N_("free of left recursion"),
     N_("no nonterminal derives a string that begins with itself")},
    {GS_FORM_FACTORED, 2, 3, "factored", N_("left-factored"),
     N_("no two right sides of a nonterminal begin with the same symbol")},
    {GS_FORM_CHOMSKY, 2, 2, "cnf", N_("in Chomsky normal form"),
     N_("every rule is A → BC or A → a")},
    {GS_FORM_GREIBACH, 2, 2, "gnf", N_("in Greibach normal form"),
     N_("every right side is a terminal, followed by nonterminals or nothing")},
};

static const char *const verdicts[] = {
    N_("Type 0: an unrestricted grammar."),
    N_("Type 1: a noncontracting grammar, so its language is context-sensitive."),
    N_("Type 2: a context-free grammar."), N_("Type 3: a regular grammar.")};

const char *gs_trait_text(struct gs_ctx *ctx, const struct gs_trait *trait) {
    const char *answer = !trait->known ? _("unknown") : trait->holds ? _("yes") : _("no");
    return trait->why ? gs_format(ctx, "%s: %s", answer, trait->why) : answer;
}

/* Adds the sentence, to a trait whose name is said of the grammar. */
static struct gs_trait grammar_trait(struct gs_ctx *ctx, struct gs_trait trait,
                                     const char *reason) {
    if (trait.name)
        trait.sentence = gs_format(ctx,
                                   !trait.known  ? _("It is unknown whether the grammar is %s: %s.")
                                   : trait.holds ? _("The grammar is %s: %s.")
                                                 : _("The grammar is not %s: %s."),
                                   trait.name, reason);
    return trait;
}

static bool has_epsilon_rule(const struct gs_grammar *grammar) {
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        if (grammar->rules.at[id].right_count == 0)
            return true;
    return false;
}

static struct gs_trait form_trait(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                  const struct form *form, unsigned type) {
    const struct gs_breach breach = gs_first_breach(ctx, grammar, form->form);
    const bool said = type >= form->least_type && type <= form->greatest_type;
    const char *why = breach.why, *reason = why ? why : _(form->meaning);
    if (!why && gs_form_limits_epsilon(form->form) && form->form != GS_FORM_NONCONTRACTING &&
        has_epsilon_rule(grammar)) {
        why = _("a start symbol that no right side uses may have an ε-rule");
        reason = gs_format(ctx, _("%s, except that %s"), reason, why);
    }
    return grammar_trait(ctx,
                         (struct gs_trait){form->key, said ? _(form->name) : NULL, true,
                                           !breach.why, why, breach.rule, NULL},
                         reason);
}

static void add_plain(struct gs_ctx *ctx, struct gs_classification *result, const char *key,
                      const char *name, bool holds, const char *sentence) {
    GS_PUSH(ctx, &result->traits,
            (struct gs_trait){key, name, true, holds, NULL, GS_NONE, sentence});
}

/* GRAMMAR is the user's own if QUOTED. */
static void add_extent(struct gs_ctx *ctx, struct gs_classification *result,
                       const struct gs_grammar *grammar, bool quoted) {
    const struct gs_extent extent = gs_cfg_extent(ctx, grammar);
    const char *sentence = quoted ? _("The language is finite: no useful nonterminal derives "
                                      "itself with terminals beside it.")
                                  : _("The language is finite: no part of an accepting run that "
                                      "reads input can be repeated.");
    if (extent.pump != GS_NONE && quoted) {
        const struct gs_rule *rule = &grammar->rules.at[extent.pump];
        sentence = gs_format(ctx,
                             _("The language is infinite: through rule %u, %s, %s derives itself "
                               "with terminals beside it, and that can be repeated."),
                             extent.pump + 1, gs_spell_rule(ctx, gs_speller(grammar), rule),
                             gs_symbol_name(grammar, rule->left[0]));
    } else if (extent.pump != GS_NONE) {
        sentence = _("The language is infinite: a part of an accepting run reads input and can be "
                     "repeated.");
    }
    add_plain(ctx, result, "empty", _("empty language"), extent.empty,
              !quoted        ? extent.empty ? _("The language is empty: no run accepts.")
                                            : _("The language is not empty: some run accepts.")
                     : extent.empty ? _("The language is empty: the start symbol derives no word.")
                             : _("The language is not empty: the start symbol derives a word."));
    add_plain(ctx, result, "finite", _("finite language"), extent.pump == GS_NONE, sentence);
}

static void tell_trait(struct gs_board *side, struct gs_board *board,
                       const struct gs_trait *trait) {
    if (!board || !trait->name)
        return;
    const struct gs_trait bare = {.known = trait->known, .holds = trait->holds};
    const gs_item_id line = gs_item_add(board, trait->name);
    gs_item_note(board, line, gs_trait_text(board->trace->ctx, &bare));
    gs_mark(board, line, GS_ROLE_RESULT);
    gs_mark(side, trait->rule, GS_ROLE_FAULT);
    gs_step(board->trace, "%s", trait->sentence);
}

static void ask_for_breach(struct gs_trace *trace, const struct gs_trait *trait,
                           const struct form *form) {
    struct gs_ctx *ctx = trace->ctx;
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx,
                     _("Which is the first rule that keeps the grammar from being %s? "
                       "Give its number, or 0 for none."),
                     trait->name),
           gs_format(ctx, _("It is so if %s."), _(form->meaning)));
    gs_answer(trace, gs_format(ctx, "%u", trait->holds ? 0 : trait->rule + 1),
              trait->holds ? _(form->meaning) : trait->why);
}

static void tell_grammar(struct gs_trace *trace, const struct gs_grammar *grammar,
                         const struct gs_classification *result) {
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *side = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar);
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Properties"));
    gs_show(side);
    gs_step(trace, "%s",
            _("The type of a grammar is the strictest form that all its rules have, so "
              "the forms are tried from type 3 down."));
    for (uint32_t i = 0; i < result->traits.count; i++) {
        const struct gs_trait *trait = &result->traits.at[i];
        if (i < DECIDING_FORMS && trait->name)
            ask_for_breach(trace, trait, &forms[i]);
        tell_trait(side, board, trait);
    }
    gs_step(trace, "%s", result->verdict);
}

struct gs_classification gs_classify_grammar(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                             struct gs_trace *trace) {
    struct gs_classification result = {.type = gs_chomsky_type(ctx, grammar)};
    result.verdict = _(verdicts[result.type]);
    for (const struct form *form = forms; form < forms + GS_COUNT(forms); form++)
        GS_PUSH(ctx, &result.traits, form_trait(ctx, grammar, form, result.type));
    if (result.type == 3) {
        const bool deterministic =
            gs_is_deterministic(gs_automaton_of(ctx, gs_grammar_object(ctx, grammar)));
        add_plain(
            ctx, &result, "deterministic", _("deterministic table"), deterministic,
            deterministic
                ? _("Its transition table is deterministic: there is never a choice of moves.")
                : _("Its transition table leaves a choice of moves; dfa removes that."));
    }
    if (result.type >= 2) {
        const struct gs_membership *classes = gs_parser_classes(ctx, grammar);
        for (const struct gs_membership *each = classes; each < classes + GS_CLASS_COUNT; each++)
            GS_PUSH(ctx, &result.traits,
                    grammar_trait(ctx,
                                  (struct gs_trait){each->key, each->name, each->known, each->holds,
                                                    each->why, GS_NONE, NULL},
                                  each->why));
        add_extent(ctx, &result, grammar, true);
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
            (struct gs_trait){
                "deterministic", _("deterministic"), true, deterministic, why, clash.later,
                gs_format(ctx,
                          deterministic ? _("The automaton is deterministic: %s.")
                                        : _("The automaton is not deterministic: %s."),
                          why)});
    add_plain(ctx, &result, "by_empty_stack", _("accepts by empty stack"), pda->by_empty_stack,
              pda->by_empty_stack ? _("It accepts when the input is read and the stack is empty.")
                                  : _("It accepts when the input is read and the state is final."));
    add_extent(ctx, &result, gs_grammar_of_pda(ctx, pda, NULL).grammar, false);
    if (!gs_tracing(trace))
        return result;
    struct gs_board *side = gs_moves_board(trace, GS_PLACE_SIDE, _("Moves"), pda);
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Properties"));
    gs_show(side);
    gs_step(trace, "%s",
            _("Two moves from one state compete if one stack can suit both, and they read the same "
              "symbol or one of them reads ε."));
    gs_mark(side, clash.earlier, GS_ROLE_FAULT);
    for (uint32_t i = 0; i < result.traits.count; i++)
        tell_trait(side, board, &result.traits.at[i]);
    gs_step(trace, "%s", result.verdict);
    return result;
}
