#include "tutor/witness.h"

#include "base/text.h"
#include "cfg/derive.h"
#include "cfg/symbols.h"
#include "regular/run.h"

enum { MOST_FORMS = 10 };

static const char *derivation_text(struct gs_ctx *ctx, const struct gs_object *object,
                                   const char *text) {
    const struct gs_recogniser recogniser = gs_recogniser(ctx, object);
    const struct gs_word word = gs_word_read(ctx, &recogniser.alphabet, text);
    const struct gs_decision decision = gs_decide(ctx, &recogniser, &word, true, GS_LEFT, NULL);
    if (decision.finding != GS_FOUND || decision.plan.count >= MOST_FORMS)
        return NULL;
    const struct gs_derivation derivation =
        gs_derive(ctx, &recogniser, &word, decision.plan, GS_LEFT, NULL);
    gs_strings forms = {0};
    for (uint32_t i = 0; i < derivation.forms.count; i++)
        GS_PUSH(ctx, &forms,
                gs_spell(ctx, gs_speller(object->grammar), derivation.forms.at[i].at,
                         derivation.forms.at[i].count));
    return gs_join(ctx, forms.at, forms.count, " ⇒ ");
}

/* AUTOMATON is deterministic, and accepts the word. */
static const char *path_text(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                             const char *text) {
    const struct gs_alphabet alphabet = gs_alphabet_of_names(&automaton->alphabet);
    const struct gs_word word = gs_word_read(ctx, &alphabet, text);
    gs_state_id state = 0;
    while (!gs_is_start(automaton, state))
        state++;
    gs_strings names = {0};
    GS_PUSH(ctx, &names, gs_state_name(ctx, automaton, state));
    for (uint32_t i = 0; i < word.symbols.count; i++) {
        state = gs_arcs_on(automaton, state, word.symbols.at[i]).begin->to;
        GS_PUSH(ctx, &names, gs_state_name(ctx, automaton, state));
    }
    return gs_join(ctx, names.at, names.count, " → ");
}

static const char *why_endless(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const bool *productive = gs_productive(ctx, grammar);
    for (gs_rule_id id = grammar->rules.count; id-- > 0;)
        if (!productive[grammar->rules.at[id].left[0]])
            return gs_format(ctx, _("%s derives no word at all, as none of its rules lets it stop"),
                             gs_symbol_name(grammar, grammar->rules.at[id].left[0]));
    return NULL;
}

const char *gs_explain_word(struct gs_ctx *ctx, const struct gs_object *given,
                            const struct gs_object *answer, const char *word, bool in_answer) {
    const struct gs_object *has = in_answer ? answer : given, *lacks = in_answer ? given : answer;
    if (lacks && lacks->kind == GS_AUTOMATON) {
        const struct gs_alphabet alphabet = gs_alphabet_of_names(&lacks->automaton->alphabet);
        const struct gs_word read = gs_word_read(ctx, &alphabet, word);
        return gs_run_word(ctx, &(struct gs_table){.automaton = lacks->automaton}, &read, NULL).why;
    }
    const char *text =
        !in_answer && answer->kind == GS_GRAMMAR ? why_endless(ctx, answer->grammar) : NULL;
    if (text || !has)
        return text;
    if (has->kind == GS_AUTOMATON && gs_is_deterministic(has->automaton))
        return gs_format(ctx, _("its path is %s"), path_text(ctx, has->automaton, word));
    if (has->kind != GS_GRAMMAR || has->grammar->ebnf.count ||
        !(text = derivation_text(ctx, has, word)))
        return NULL;
    return gs_format(ctx, in_answer ? _("your rules give %s") : _("the given rules give %s"), text);
}
