/* Drills that rework a grammar: ε-rules and left recursion. */
#include "cfg/forms.h"
#include "cfg/recursion.h"
#include "cfg/transform.h"
#include "tutor/drills.h"

static uint32_t count_true(const bool *set, const struct gs_grammar *grammar) {
    uint32_t count = 0;
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        count += set[symbol];
    return count;
}

static struct gs_names rule_texts(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    struct gs_names texts = {0};
    const struct gs_speller glued = {grammar, ""};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        gs_names_add(ctx, &texts, gs_spell_rule(ctx, glued, &grammar->rules.at[id]));
    return texts;
}

/* Whether VARIANT is RULE with some of its NULLABLE letters left out. */
static bool is_variant(const char *variant, const char *rule, const char *nullable) {
    if (!*rule)
        return !*variant;
    return (*rule == *variant && is_variant(variant + 1, rule + 1, nullable)) ||
           (strchr(nullable, *rule) && is_variant(variant, rule + 1, nullable));
}

/* Holds only for an answer that kept the given nonterminals. */
static const char *diagnose_variants(struct gs_ctx *ctx, const struct gs_problem *problem,
                                     const struct gs_object *answer) {
    const struct gs_grammar *given = problem->given->grammar;
    const struct gs_names old = rule_texts(ctx, given), typed = rule_texts(ctx, answer->grammar);
    const struct gs_names model = rule_texts(ctx, problem->tasks.at[0].model->grammar);
    const bool *nullable = gs_nullable(ctx, given);
    const char *letters = "";
    for (gs_symbol_id symbol = 0; symbol < given->symbols.count; symbol++)
        if (nullable[symbol])
            letters = gs_format(ctx, "%s%s", letters, gs_symbol_name(given, symbol));
    for (gs_symbol_id symbol = 0; symbol < answer->grammar->symbols.count; symbol++)
        if (gs_names_find(&given->names, gs_symbol_name(answer->grammar, symbol)) == GS_NONE)
            return NULL;
    for (uint32_t i = 0; i < model.count; i++) {
        if (gs_names_find(&typed, model.at[i]) != GS_NONE)
            continue;
        if (gs_names_find(&old, model.at[i]) != GS_NONE)
            return gs_format(ctx, _("you left out %s, which stays as it is"), model.at[i]);
        for (gs_rule_id id = 0; id < old.count; id++)
            if (*old.at[id] == *model.at[i] && is_variant(model.at[i] + 1, old.at[id] + 1, letters))
                return gs_format(ctx,
                                 _("you left out %s: %s, gives it when a nullable symbol vanishes"),
                                 model.at[i], gs_cite_rule(ctx, given, id));
    }
    for (uint32_t i = 0; i < typed.count; i++)
        if (gs_names_find(&model, typed.at[i]) == GS_NONE &&
            !gs_ends_with(typed.at[i], GS_EPSILON_TEXT))
            return gs_format(ctx, _("%s comes from no given rule by dropping nullable symbols"),
                             typed.at[i]);
    return NULL;
}

bool gs_make_noeps(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct gs_cfg_shape shapes[GS_LEVELS] = {
        {"SAB", "ab", 5, 1, 2, 100}, {"SAB", "ab", 4, 2, 3, 50}, {"SABC", "abc", 6, 2, 3, 60}};
    const uint32_t level = problem->level;
    const struct gs_grammar *grammar =
        gs_sound_grammar(ctx, gs_random_rules(ctx, &problem->random, shapes[level - 1]));
    if (!grammar || (level == 1) != gs_is_regular_grammar(grammar))
        return false;
    /* With ε outside the language, no textbook keeps an ε-rule. At the last level one symbol is
     * nullable only through the others. */
    const bool *nullable = gs_nullable(ctx, grammar);
    if (nullable[grammar->start] || count_true(nullable, grammar) != level)
        return false;
    const struct gs_grammar *model = gs_cfg_without_epsilon(ctx, grammar, NULL);
    const uint32_t added = model->rules.count - shapes[level - 1].rule_count;
    if (added < 1 + level || added > 2 + 2 * level ||
        model->symbols.count != grammar->symbols.count)
        return false;
    problem->given = gs_grammar_object(ctx, grammar);
    problem->statement = _("The empty word is not in the language.");
    gs_add_construction(
        problem, gs_grammar_object(ctx, model), "no-epsilon",
        _("Write a grammar for the same language with no ε-rules."),
        _("Find the nonterminals that derive ε. Write each rule with and without each "
          "of them, in every way, and then drop the ε-rules."))
        ->diagnose = diagnose_variants;
    GS_SOLVED_BY(problem, "noeps");
    return true;
}

bool gs_make_noleft(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct gs_cfg_shape shapes[GS_LEVELS] = {
        {"SA", "abc", 4, 0, 3, 50}, {"SA", "abc", 5, 0, 3, 70}, {"SA", "abcd", 5, 0, 2, 90}};
    const struct gs_grammar *grammar =
        gs_sound_grammar(ctx, gs_random_rules(ctx, &problem->random, shapes[problem->level - 1]));
    if (!grammar)
        return false;
    const struct gs_recursion recursion = gs_find_recursion(ctx, grammar);
    bool calls[2] = {false, false}; /* whether S begins a rule of A, and A one of S */
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (!gs_is_terminal(grammar, rule->right[0]) && rule->right[0] != rule->left[0])
            calls[rule->left[0] == grammar->start] = true;
    }
    const bool indirect = calls[0] && calls[1];
    if (count_true(recursion.recursive, grammar) != GS_MIN(problem->level, 2) ||
        indirect != (problem->level == 3))
        return false;
    const struct gs_grammar *model =
        gs_cfg_without_left_recursion(ctx, grammar, (struct gs_recursion_method){0}, NULL);
    problem->given = gs_grammar_object(ctx, grammar);
    problem->statement = _("You may add nonterminals, such as S', and ε-rules.");
    gs_add_construction(problem, gs_grammar_object(ctx, model), "no-left-recursion",
                        _("Write a grammar for the same language with no left recursion."),
                        indirect
                            ? _("First put the right sides of S in place of each S that begins a "
                                "rule of A. Then A → Aα | β becomes A → βA' and A' → αA' | ε.")
                            : _("A → Aα | β becomes A → βA' and A' → αA' | ε."));
    GS_SOLVED_BY(problem, "noleft");
    return model->rules.count <= 4 + 2 * problem->level;
}
