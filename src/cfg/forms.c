#include "cfg/forms.h"

#include "base/text.h"
#include "cfg/recursion.h"

struct inspection {
    const struct gs_grammar *grammar;
    struct gs_ctx *ctx;
    bool start_recurs;
    const bool *useful;
    gs_rule_id left_recursive;
    struct gs_names beginnings;
};

/* A test gives what is wrong with a rule, as a format for its number and text, or NULL. */
typedef const char *rule_test(struct inspection *inspection, const struct gs_rule *rule);

bool gs_start_recurs(const struct gs_grammar *grammar) {
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        for (uint32_t i = 0; i < grammar->rules.at[id].right_count; i++)
            if (grammar->rules.at[id].right[i] == grammar->start)
                return true;
    return false;
}

bool gs_is_unit_rule(const struct gs_grammar *grammar, const struct gs_rule *rule) {
    return rule->right_count == 1 && !gs_is_terminal(grammar, rule->right[0]);
}

static bool all_of_kind(const struct gs_grammar *grammar, const gs_symbol_id *symbols,
                        uint32_t count, bool terminal) {
    for (uint32_t i = 0; i < count; i++)
        if (gs_is_terminal(grammar, symbols[i]) != terminal)
            return false;
    return true;
}

static const char *test_epsilon(struct inspection *inspection, const struct gs_rule *rule) {
    if (rule->right_count > 0)
        return NULL;
    if (rule->left_count > 1 || rule->left[0] != inspection->grammar->start)
        return N_("rule %u, %s, is an ε-rule");
    return inspection->start_recurs
               ? N_("rule %u, %s, is an ε-rule of a start symbol that stands on a right side")
               : NULL;
}

static const char *test_length(struct inspection *inspection, const struct gs_rule *rule) {
    if (rule->right_count == 0)
        return test_epsilon(inspection, rule);
    return rule->right_count < rule->left_count ? N_("rule %u, %s, shortens the string") : NULL;
}

static const char *test_context(struct inspection *inspection, const struct gs_rule *rule) {
    if (rule->right_count < rule->left_count)
        return test_length(inspection, rule);
    const uint32_t last = rule->left_count - 1;
    uint32_t before = 0, after = 0;
    while (before < last && rule->left[before] == rule->right[before])
        before++;
    while (after < last && rule->left[last - after] == rule->right[rule->right_count - 1 - after])
        after++;
    for (uint32_t i = last - after; i <= before; i++)
        if (!gs_is_terminal(inspection->grammar, rule->left[i]))
            return NULL;
    return N_("rule %u, %s, does not rewrite just one nonterminal in its context");
}

static const char *test_left_linear(struct inspection *inspection, const struct gs_rule *rule) {
    return rule->right_count < 2 ||
                   all_of_kind(inspection->grammar, rule->right + 1, rule->right_count - 1, true)
               ? NULL
               : N_("rule %u, %s, has a nonterminal that is not first");
}

static const char *test_right_linear(struct inspection *inspection, const struct gs_rule *rule) {
    return rule->right_count < 2 ||
                   all_of_kind(inspection->grammar, rule->right, rule->right_count - 1, true)
               ? NULL
               : N_("rule %u, %s, has a nonterminal that is not last");
}

/* SHAPE has t for a terminal and n for a nonterminal. */
static bool has_shape(const struct gs_grammar *grammar, const struct gs_rule *rule,
                      const char *shape) {
    if (rule->right_count != strlen(shape))
        return false;
    for (uint32_t i = 0; i < rule->right_count; i++)
        if (gs_is_terminal(grammar, rule->right[i]) != (shape[i] == 't'))
            return false;
    return true;
}

static const char *test_shape(struct inspection *inspection, const struct gs_rule *rule,
                              const char *shape, const char *fault) {
    if (rule->right_count == 0)
        return test_epsilon(inspection, rule);
    return has_shape(inspection->grammar, rule, "t") || has_shape(inspection->grammar, rule, shape)
               ? NULL
               : fault;
}

static const char *test_strict_left(struct inspection *inspection, const struct gs_rule *rule) {
    return test_shape(inspection, rule, "nt",
                      N_("rule %u, %s, is not of the form A → Ba or A → a"));
}

static const char *test_strict_right(struct inspection *inspection, const struct gs_rule *rule) {
    return test_shape(inspection, rule, "tn",
                      N_("rule %u, %s, is not of the form A → aB or A → a"));
}

static const char *test_chomsky(struct inspection *inspection, const struct gs_rule *rule) {
    return test_shape(inspection, rule, "nn",
                      N_("rule %u, %s, is not of the form A → BC or A → a"));
}

static const char *test_greibach(struct inspection *inspection, const struct gs_rule *rule) {
    if (rule->right_count == 0)
        return test_epsilon(inspection, rule);
    return gs_is_terminal(inspection->grammar, rule->right[0]) &&
                   all_of_kind(inspection->grammar, rule->right + 1, rule->right_count - 1, false)
               ? NULL
               : N_("rule %u, %s, is not a terminal followed by nonterminals");
}

static const char *test_useful(struct inspection *inspection, const struct gs_rule *rule) {
    if (!inspection->useful)
        inspection->useful = gs_useful(inspection->ctx, inspection->grammar);
    return inspection->useful[rule->left[0]] &&
                   gs_all_in(inspection->useful, rule->right, rule->right_count)
               ? NULL
               : N_("rule %u, %s, takes part in deriving no word");
}

static const char *test_unit(struct inspection *inspection, const struct gs_rule *rule) {
    return gs_is_unit_rule(inspection->grammar, rule) ? N_("rule %u, %s, is a unit rule") : NULL;
}

static const char *test_recursion(struct inspection *inspection, const struct gs_rule *rule) {
    const gs_rule_id id = (gs_rule_id)(rule - inspection->grammar->rules.at);
    if (id == 0)
        inspection->left_recursive = gs_find_recursion(inspection->ctx, inspection->grammar).rule;
    return id == inspection->left_recursive ? N_("rule %u, %s, takes part in left recursion")
                                            : NULL;
}

static const char *test_factored(struct inspection *inspection, const struct gs_rule *rule) {
    if (rule->right_count == 0)
        return NULL;
    const uint32_t key[] = {rule->left[0], rule->right[0]}, known = inspection->beginnings.count;
    return gs_names_add_bytes(inspection->ctx, &inspection->beginnings, key, sizeof key) < known
               ? N_("rule %u, %s, begins like an earlier rule of its nonterminal")
               : NULL;
}

static rule_test *const tests[GS_FORM_COUNT] = {
    [GS_FORM_NONCONTRACTING] = test_length,
    [GS_FORM_CONTEXT_SENSITIVE] = test_context,
    [GS_FORM_LEFT_LINEAR] = test_left_linear,
    [GS_FORM_RIGHT_LINEAR] = test_right_linear,
    [GS_FORM_STRICT_LEFT] = test_strict_left,
    [GS_FORM_STRICT_RIGHT] = test_strict_right,
    [GS_FORM_CLEAN] = test_useful,
    [GS_FORM_NO_EPSILON] = test_epsilon,
    [GS_FORM_NO_UNITS] = test_unit,
    [GS_FORM_NO_LEFT_RECURSION] = test_recursion,
    [GS_FORM_FACTORED] = test_factored,
    [GS_FORM_CHOMSKY] = test_chomsky,
    [GS_FORM_GREIBACH] = test_greibach,
};

/* Its WHY is still a format. */
static struct gs_breach find_breach(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                    enum gs_form form) {
    struct gs_breach breach = {GS_NONE, NULL};
    if (form >= GS_FORM_CONTEXT_FREE)
        breach.rule = gs_first_not_context_free(grammar);
    if (breach.rule != GS_NONE)
        breach.why = N_("rule %u, %s, has more than a nonterminal on the left");
    if (breach.why || !tests[form])
        return breach;
    struct inspection inspection = {
        .grammar = grammar, .ctx = gs_ctx_child(ctx), .start_recurs = gs_start_recurs(grammar)};
    for (gs_rule_id id = 0; id < grammar->rules.count && !breach.why; id++) {
        const char *why = tests[form](&inspection, &grammar->rules.at[id]);
        if (why)
            breach = (struct gs_breach){id, why};
    }
    gs_ctx_free(inspection.ctx);
    return breach;
}

struct gs_breach gs_first_breach(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                 enum gs_form form) {
    struct gs_breach breach = find_breach(ctx, grammar, form);
    if (breach.why)
        breach.why =
            gs_format(ctx, _(breach.why), breach.rule + 1,
                      gs_spell_rule(ctx, gs_speller(grammar), &grammar->rules.at[breach.rule]));
    return breach;
}

bool gs_has_form(struct gs_ctx *ctx, const struct gs_grammar *grammar, enum gs_form form) {
    return find_breach(ctx, grammar, form).rule == GS_NONE;
}

bool gs_form_limits_epsilon(enum gs_form form) {
    return form < GS_FORM_CONTEXT_FREE || form == GS_FORM_STRICT_LEFT ||
           form == GS_FORM_STRICT_RIGHT || form == GS_FORM_NO_EPSILON || form == GS_FORM_CHOMSKY ||
           form == GS_FORM_GREIBACH;
}

unsigned gs_chomsky_type(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    if (gs_is_regular_grammar(grammar))
        return 3;
    if (gs_has_form(ctx, grammar, GS_FORM_CONTEXT_FREE))
        return 2;
    return gs_has_form(ctx, grammar, GS_FORM_NONCONTRACTING) ? 1 : 0;
}

/* It is infinite if A ⇒+ αAβ among the useful symbols, where αβ derives more than ε. */
struct gs_extent gs_cfg_extent(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const bool *useful = gs_useful(ctx, grammar);
    if (!useful[grammar->start])
        return (struct gs_extent){true, GS_NONE};
    gs_pairs pairs = {0};
    gs_ids rules = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (!useful[rule->left[0]] || !gs_all_in(useful, rule->right, rule->right_count))
            continue;
        GS_PUSH(ctx, &rules, id);
        for (uint32_t i = 0; i < rule->right_count; i++)
            gs_relate(ctx, &pairs, rule->left[0], rule->right[i]);
    }
    const struct gs_relation uses = gs_relation(ctx, grammar->symbols.count, &pairs);
    const struct gs_components components = gs_components(ctx, uses);
    bool *solid = GS_NEW(ctx, bool, components.members.count);
    for (uint32_t i = 0; i < grammar->symbols.count; i++) {
        const gs_symbol_id symbol = components.members.to[i];
        solid[components.of[symbol]] |= gs_is_terminal(grammar, symbol);
        GS_EACH_RELATED(used, uses, symbol)
            solid[components.of[symbol]] |= solid[components.of[used]];
    }
    for (uint32_t at = 0; at < rules.count; at++) {
        const struct gs_rule *rule = &grammar->rules.at[rules.at[at]];
        uint32_t solid_count = 0;
        bool recurs = false;
        for (uint32_t i = 0; i < rule->right_count; i++) {
            solid_count += solid[components.of[rule->right[i]]];
            recurs |= components.of[rule->right[i]] == components.of[rule->left[0]];
        }
        if (recurs && solid_count > 1)
            return (struct gs_extent){false, rules.at[at]};
    }
    return (struct gs_extent){false, GS_NONE};
}
