#include "tutor/requirements.h"

#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/pushdown.h"
#include "parse/ll1.h"
#include "parse/lr.h"
#include "regular/convert.h"

enum test { KIND, FORM, LINEAR, BNF, LL1, LR, DETERMINISTIC, COMPLETE, MINIMAL };

static const struct requirement {
    const char *name;
    const char *command; /* the one that gives this form, as another name; may be NULL */
    enum test test;
    unsigned which;     /* the kind, form or method */
    const char *lacked; /* N_(): what an answer is that fails it */
} requirements[] = {
    {"automaton", "nfa", KIND, GS_AUTOMATON, N_("not an automaton")},
    {"grammar", NULL, KIND, GS_GRAMMAR, N_("not a grammar")},
    {"regex", NULL, KIND, GS_REGEX, N_("not a regular expression")},
    {"pda", NULL, KIND, GS_PDA, N_("not a pushdown automaton")},
    {"deterministic", "dfa", DETERMINISTIC, 0, N_("not deterministic")},
    {"complete", NULL, COMPLETE, 0, N_("not complete")},
    {"minimal", "min", MINIMAL, 0, N_("not minimal")},
    {"no-epsilon", "noeps", FORM, GS_FORM_NO_EPSILON, N_("not free of ε")},
    {"clean", NULL, FORM, GS_FORM_CLEAN, N_("not clean")},
    {"left-linear", NULL, FORM, GS_FORM_LEFT_LINEAR, N_("not left-linear")},
    {"right-linear", NULL, FORM, GS_FORM_RIGHT_LINEAR, N_("not right-linear")},
    {"regular", NULL, LINEAR, 0, N_("not a regular grammar")},
    {"strict-left-linear", NULL, FORM, GS_FORM_STRICT_LEFT, N_("not strictly A → Ba | a")},
    {"strict-right-linear", NULL, FORM, GS_FORM_STRICT_RIGHT, N_("not strictly A → aB | a")},
    {"context-free", NULL, FORM, GS_FORM_CONTEXT_FREE, N_("not context-free")},
    {"context-sensitive", NULL, FORM, GS_FORM_CONTEXT_SENSITIVE, N_("not context-sensitive")},
    {"noncontracting", NULL, FORM, GS_FORM_NONCONTRACTING, N_("not noncontracting")},
    {"no-units", "nounit", FORM, GS_FORM_NO_UNITS, N_("not free of unit rules")},
    {"no-left-recursion", "noleft", FORM, GS_FORM_NO_LEFT_RECURSION, N_("still left recursive")},
    {"factored", "factor", FORM, GS_FORM_FACTORED, N_("not left-factored")},
    {"cnf", NULL, FORM, GS_FORM_CHOMSKY, N_("not in Chomsky normal form")},
    {"gnf", NULL, FORM, GS_FORM_GREIBACH, N_("not in Greibach normal form")},
    {"bnf", NULL, BNF, 0, N_("not plain BNF")},
    {"ll1", NULL, LL1, 0, N_("not LL(1)")},
    {"lr0", NULL, LR, GS_LR0, N_("not LR(0)")},
    {"slr", NULL, LR, GS_SLR, N_("not SLR(1)")},
    {"lalr", NULL, LR, GS_LALR, N_("not LALR(1)")},
    {"lr1", NULL, LR, GS_LR1, N_("not LR(1)")},
};

gs_strings gs_requirement_names(struct gs_ctx *ctx, gs_requirements set) {
    gs_strings names = {0};
    for (size_t i = 0; i < GS_COUNT(requirements); i++)
        if (set >> i & 1)
            GS_PUSH(ctx, &names, requirements[i].name);
    return names;
}

static gs_requirements requirement_named(struct gs_ctx *ctx, const char *name) {
    for (size_t i = 0; i < GS_COUNT(requirements); i++)
        if (gs_same(name, requirements[i].name) ||
            (requirements[i].command && gs_same(name, requirements[i].command)))
            return (gs_requirements)1 << i;
    const gs_strings names = gs_requirement_names(ctx, UINT64_MAX);
    const char *nearest = gs_nearest(name, names.at, names.count);
    gs_fail(ctx, GS_NOWHERE,
            nearest
                ? gs_format(ctx, _("did you mean '%s'?"), nearest)
                : gs_format(ctx, _("choose from: %s"), gs_join(ctx, names.at, names.count, ", ")),
            _("there is no requirement '%s'"), name);
}

gs_requirements gs_requirements_read(struct gs_ctx *ctx, const char *list) {
    gs_requirements set = 0;
    for (size_t length; *(list += strspn(list, ", ")); list += length) {
        length = strcspn(list, ", ");
        set |= requirement_named(ctx, gs_lower(ctx, gs_strndup(ctx, list, length)));
    }
    return set;
}

static const char *why_not_ll1(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const struct gs_ll1 *table = gs_ll1(ctx, grammar);
    if (!table->conflicts.count)
        return NULL;
    const struct gs_ll1_cell cell = table->conflicts.at[0].cell;
    const struct gs_speller speller = gs_speller(grammar);
    return gs_format(ctx, _("both %s and %s fit when %s is next"),
                     gs_spell_rule(ctx, speller, &grammar->rules.at[cell.at[0].rule]),
                     gs_spell_rule(ctx, speller, &grammar->rules.at[cell.at[1].rule]),
                     gs_terminal_name(table->sets, cell.at[0].lookahead));
}

static const char *why_not_lr(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                              enum gs_lr_method method) {
    const struct gs_lr *lr = gs_lr(ctx, grammar, method);
    if (!lr->conflicts.count)
        return lr->ranked_count ? _("only precedence declarations settle its conflicts") : NULL;
    const struct gs_lr_conflict conflict = lr->conflicts.at[0];
    return gs_format(ctx,
                     conflict.shifts ? _("state %u can both shift and reduce on %s")
                                     : _("state %u can reduce by two rules on %s"),
                     conflict.state, gs_terminal_name(lr->sets, conflict.lookahead));
}

static const char *why_of_kind(struct gs_ctx *ctx, const struct gs_object *answer) {
    return gs_format(ctx, _("it was read as this kind of object: %s"),
                     gs_kind_name(ctx, answer->kind));
}

static const char *judge_grammar(struct gs_ctx *ctx, const struct gs_object *answer,
                                 const struct requirement *wanted) {
    const struct gs_grammar *grammar = answer->grammar;
    if (wanted->test == FORM)
        return gs_first_breach(ctx, grammar, (enum gs_form)wanted->which).why;
    if (wanted->test == BNF)
        return grammar->ebnf.count ? _("it has the brackets or suffixes of EBNF") : NULL;
    if (wanted->test == COMPLETE || wanted->test == MINIMAL)
        return why_of_kind(ctx, answer);
    const char *why = gs_first_breach(ctx, grammar, GS_FORM_CONTEXT_FREE).why;
    if (why)
        return why;
    if (wanted->test == LL1)
        return why_not_ll1(ctx, grammar);
    if (wanted->test == LR)
        return why_not_lr(ctx, grammar, (enum gs_lr_method)wanted->which);
    if (!gs_is_regular_grammar(grammar))
        return gs_format(ctx, "%s; %s", gs_first_breach(ctx, grammar, GS_FORM_LEFT_LINEAR).why,
                         gs_first_breach(ctx, grammar, GS_FORM_RIGHT_LINEAR).why);
    return wanted->test == LINEAR ? NULL
                                  : gs_why_nondeterministic(ctx, gs_automaton_of(ctx, answer));
}

static const char *judge_automaton(struct gs_ctx *ctx, const struct gs_object *answer,
                                   const struct requirement *wanted,
                                   const struct gs_names *alphabet) {
    if (wanted->test == DETERMINISTIC)
        return gs_why_nondeterministic(ctx, answer->automaton);
    if (wanted->test == COMPLETE)
        return gs_why_incomplete(ctx, answer->automaton, alphabet);
    if (wanted->test == MINIMAL)
        return gs_why_not_minimal(ctx, answer->automaton);
    if (wanted->test == FORM && wanted->which == GS_FORM_NO_EPSILON)
        return gs_why_not_epsilon_free(ctx, answer->automaton);
    if (wanted->test == FORM && wanted->which == GS_FORM_CLEAN)
        return gs_why_not_clean(ctx, answer->automaton);
    return why_of_kind(ctx, answer);
}

static const char *judge(struct gs_ctx *ctx, const struct gs_object *answer,
                         const struct requirement *wanted, const struct gs_names *alphabet) {
    if (wanted->test == KIND)
        return answer->kind == wanted->which ? NULL : why_of_kind(ctx, answer);
    if (answer->kind == GS_GRAMMAR)
        return judge_grammar(ctx, answer, wanted);
    if (answer->kind == GS_AUTOMATON)
        return judge_automaton(ctx, answer, wanted, alphabet);
    if (answer->kind != GS_PDA || wanted->test != DETERMINISTIC)
        return why_of_kind(ctx, answer);
    const struct gs_move_pair clash = gs_pda_first_clash(ctx, answer->pda);
    if (clash.earlier == GS_NONE)
        return NULL;
    const struct gs_pda_speller speller = gs_pda_speller(answer->pda);
    return gs_format(ctx, _("both %s and %s can apply at once"),
                     gs_spell_move(ctx, speller, &answer->pda->moves.at[clash.earlier]),
                     gs_spell_move(ctx, speller, &answer->pda->moves.at[clash.later]));
}

gs_unmet_list gs_unmet_requirements(struct gs_ctx *ctx, const struct gs_object *answer,
                                    gs_requirements set, const struct gs_names *alphabet) {
    gs_unmet_list unmet = {0};
    for (size_t i = 0; i < GS_COUNT(requirements); i++) {
        const struct requirement *wanted = &requirements[i];
        const char *why = set >> i & 1 ? judge(ctx, answer, wanted, alphabet) : NULL;
        if (why)
            GS_PUSH(
                ctx, &unmet,
                (struct gs_unmet){wanted->name, gs_format(ctx, "%s: %s", _(wanted->lacked), why)});
    }
    return unmet;
}
