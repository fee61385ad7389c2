/* Drills on FIRST, FOLLOW and the LL(1) table. Every member, and every terminal that is none, has
 * its reason. */
#include "cfg/recursion.h"
#include "parse/ll1.h"
#include "tutor/drills.h"

static bool begins_with(struct gs_ctx *ctx, const struct gs_sets *sets, const gs_symbol_id *symbols,
                        uint32_t count, gs_symbol_id terminal) {
    gs_ids first = {0};
    gs_first_of(ctx, sets, symbols, count, &first);
    return gs_terminals_have((struct gs_terminals){first.at, first.count}, terminal);
}

static const char *why_first(struct gs_ctx *ctx, const struct gs_sets *sets, gs_symbol_id symbol,
                             gs_symbol_id terminal) {
    const struct gs_grammar *grammar = sets->grammar;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (rule->left[0] != symbol ||
            !begins_with(ctx, sets, rule->right, rule->right_count, terminal))
            continue;
        const char *cited = gs_cite_rule(ctx, grammar, id),
                   *head = gs_symbol_name(grammar, rule->right[0]);
        if (rule->right[0] == terminal)
            return gs_format(ctx, _("%s, begins with it"), cited);
        return gs_format(ctx,
                         begins_with(ctx, sets, rule->right, 1, terminal)
                             ? _("%s, begins with %s, which can begin with it")
                             : _("in %s, %s can vanish, and the rest can begin with it"),
                         cited, head);
    }
    return gs_format(ctx, _("nothing that %s derives begins with it"),
                     gs_symbol_name(grammar, symbol));
}

static const char *why_follow(struct gs_ctx *ctx, const struct gs_sets *sets, gs_symbol_id symbol,
                              gs_symbol_id terminal) {
    const struct gs_grammar *grammar = sets->grammar;
    const char *name = gs_symbol_name(grammar, symbol), *inherited = NULL;
    if (symbol == grammar->start && terminal == sets->end)
        return _("the end of input follows the start symbol");
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        for (uint32_t i = 0; i < rule->right_count; i++) {
            const gs_symbol_id *rest = rule->right + i + 1;
            const uint32_t count = rule->right_count - i - 1;
            if (rule->right[i] != symbol)
                continue;
            if (begins_with(ctx, sets, rest, count, terminal))
                return gs_format(ctx, _("in %s, what stands after %s can begin with it"),
                                 gs_cite_rule(ctx, grammar, id), name);
            if (rule->left[0] != symbol && gs_all_in(sets->nullable, rest, count) &&
                gs_terminals_have(sets->follow[rule->left[0]], terminal))
                inherited = gs_format(ctx, _("%s can end %s, so it gets all of FOLLOW(%s)"), name,
                                      gs_cite_rule(ctx, grammar, id),
                                      gs_symbol_name(grammar, rule->left[0]));
        }
    }
    return inherited ? inherited
                     : gs_format(ctx, _("it comes straight after %s in no sentential form"), name);
}

/* The terminals and the end of input. */
static gs_ids lookaheads_of(struct gs_ctx *ctx, const struct gs_sets *sets) {
    gs_ids all = {0};
    for (const char *letter = "abcd"; *letter; letter++) {
        const gs_symbol_id symbol =
            gs_names_find(&sets->grammar->names, gs_strndup(ctx, letter, 1));
        if (symbol != GS_NONE)
            GS_PUSH(ctx, &all, symbol);
    }
    GS_PUSH(ctx, &all, sets->end);
    return all;
}

static void refuse_nonterminals(struct gs_ctx *ctx, struct gs_problem *problem) {
    const struct gs_grammar *grammar = problem->given->grammar;
    const gs_ids all = gs_nonterminals(ctx, grammar);
    for (uint32_t i = 0; i < all.count; i++)
        gs_add_part(problem, false, gs_symbol_name(grammar, all.at[i]),
                    _("it is a nonterminal; take the terminals that it can begin with"));
}

static void ask_first(struct gs_ctx *ctx, struct gs_problem *problem, const struct gs_sets *sets,
                      gs_symbol_id symbol) {
    const char *name = gs_symbol_name(sets->grammar, symbol);
    gs_add_question(
        problem, GS_ANSWER_SET, gs_format(ctx, _("What is FIRST(%s)?"), name),
        _("In each of its rules take FIRST of the first symbol, and of the next as long "
          "as those before can vanish."));
    const gs_ids all = lookaheads_of(ctx, sets);
    for (uint32_t i = 0; i < all.count; i++)
        gs_add_part(problem, gs_terminals_have(sets->first[symbol], all.at[i]),
                    gs_terminal_name(sets, all.at[i]), why_first(ctx, sets, symbol, all.at[i]));
    gs_add_part(problem, sets->nullable[symbol], GS_EPSILON_TEXT,
                gs_format(ctx,
                          sets->nullable[symbol] ? _("%s derives the empty word")
                                                 : _("no right side of %s can vanish as a whole"),
                          name));
    refuse_nonterminals(ctx, problem);
}

void gs_add_follow(struct gs_problem *problem, const struct gs_sets *sets, gs_symbol_id symbol) {
    struct gs_ctx *ctx = problem->ctx;
    const gs_ids all = lookaheads_of(ctx, sets);
    for (uint32_t i = 0; i < all.count; i++)
        gs_add_part(problem, gs_terminals_have(sets->follow[symbol], all.at[i]),
                    gs_terminal_name(sets, all.at[i]), why_follow(ctx, sets, symbol, all.at[i]));
    gs_add_part(problem, false, GS_EPSILON_TEXT, _("ε is never in FOLLOW; the end of input is $"));
    refuse_nonterminals(ctx, problem);
}

static const struct gs_grammar *random_topdown(struct gs_ctx *ctx, struct gs_problem *problem,
                                               uint32_t leading) {
    const struct gs_cfg_shape shapes[GS_LEVELS] = {{"SA", "abc", 3, 1, 3, leading},
                                                   {"SAB", "abcd", 5, 1, 3, leading},
                                                   {"SABC", "abcd", 6, 2, 3, leading}};
    const struct gs_grammar *grammar =
        gs_sound_grammar(ctx, gs_random_rules(ctx, &problem->random, shapes[problem->level - 1]));
    if (!grammar || gs_find_recursion(ctx, grammar).rule != GS_NONE)
        return NULL;
    problem->given = gs_grammar_object(ctx, grammar);
    return grammar;
}

/* Whether a rule of the start symbol begins with a symbol that can vanish, and goes on. */
static bool looks_past_nullable(const struct gs_sets *sets) {
    for (gs_rule_id id = 0; id < sets->grammar->rules.count; id++) {
        const struct gs_rule *rule = &sets->grammar->rules.at[id];
        if (rule->left[0] == sets->grammar->start && rule->right_count > 1 &&
            sets->nullable[rule->right[0]])
            return true;
    }
    return false;
}

static bool is_same_set(struct gs_terminals a, struct gs_terminals b) {
    return a.count == b.count && !memcmp(a.at, b.at, a.count * sizeof *a.at);
}

bool gs_make_sets(struct gs_ctx *ctx, struct gs_problem *problem) {
    const struct gs_grammar *grammar = random_topdown(ctx, problem, 60);
    if (!grammar)
        return false;
    const struct gs_sets *sets = gs_sets(ctx, grammar);
    const gs_ids all = gs_nonterminals(ctx, grammar);
    const gs_symbol_id last = GS_LAST(&all);
    const uint32_t terminals = grammar->symbols.count - all.count;
    if (is_same_set(sets->first[grammar->start], sets->first[all.at[1]]) ||
        is_same_set(sets->follow[all.at[all.count - 2]], sets->follow[last]))
        return false;
    if (!looks_past_nullable(sets) || sets->follow[last].count < 2 ||
        sets->first[grammar->start].count < 2 || sets->first[grammar->start].count == terminals)
        return false;
    problem->statement = _("FIRST has ε if the symbol derives it. The end of input is $.");
    ask_first(ctx, problem, sets, grammar->start);
    ask_first(ctx, problem, sets, all.at[1]);
    for (uint32_t i = all.count - 2; i < all.count; i++) {
        gs_add_question(
            problem, GS_ANSWER_SET,
            gs_format(ctx, _("What is FOLLOW(%s)?"), gs_symbol_name(grammar, all.at[i])),
            _("Find it in the right sides. Take FIRST of what stands after it; if that "
              "can vanish, take FOLLOW of the left side too."));
        gs_add_follow(problem, sets, all.at[i]);
    }
    GS_SOLVED_BY(problem, "sets");
    return true;
}

static void ask_cells(struct gs_ctx *ctx, struct gs_problem *problem, const struct gs_sets *sets,
                      gs_rule_id id) {
    const struct gs_grammar *grammar = sets->grammar;
    const struct gs_rule *rule = &grammar->rules.at[id];
    const char *body = gs_spell(ctx, gs_speller(grammar), rule->right, rule->right_count);
    const bool vanishes = gs_all_in(sets->nullable, rule->right, rule->right_count);
    gs_add_question(
        problem, GS_ANSWER_SET,
        gs_format(ctx, _("In which columns of the LL(1) table does %s, stand?"),
                  gs_cite_rule(ctx, grammar, id)),
        _("Take FIRST of the right side. If the right side can vanish, add FOLLOW of the "
          "left side."));
    const gs_ids all = lookaheads_of(ctx, sets);
    for (uint32_t i = 0; i < all.count; i++) {
        const bool begins = begins_with(ctx, sets, rule->right, rule->right_count, all.at[i]);
        const bool follows = vanishes && gs_terminals_have(sets->follow[rule->left[0]], all.at[i]);
        const char *why = begins ? gs_format(ctx, _("%s can begin with it"), body)
                          : !vanishes
                              ? gs_format(ctx, _("%s cannot begin with it, nor vanish"), body)
                              : why_follow(ctx, sets, rule->left[0], all.at[i]);
        gs_add_part(problem, begins || follows, gs_terminal_name(sets, all.at[i]), why);
    }
    gs_add_part(problem, false, GS_EPSILON_TEXT, _("the table has no column for ε"));
    refuse_nonterminals(ctx, problem);
}

bool gs_make_ll1(struct gs_ctx *ctx, struct gs_problem *problem) {
    const struct gs_grammar *grammar = random_topdown(ctx, problem, 40);
    if (!grammar)
        return false;
    struct gs_random fixed = gs_random_for("conflict", problem->seed * GS_LEVELS + problem->level);
    const struct gs_ll1 *table = gs_ll1(ctx, grammar);
    gs_rule_id through = GS_NONE, empty = GS_NONE;
    for (gs_rule_id id = grammar->rules.count; id-- > 0;) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        empty = rule->right_count ? empty : id;
        through = rule->right_count && !gs_is_terminal(grammar, rule->right[0]) ? id : through;
    }
    if (through == GS_NONE || table->conflicts.count != gs_random_below(&fixed, 2))
        return false;
    problem->statement = _("The columns of the table are the terminals and $, the end of input.");
    ask_cells(ctx, problem, table->sets, through);
    ask_cells(ctx, problem, table->sets, empty);
    gs_add_question(problem, GS_ANSWER_ONE, _("Is the grammar LL(1): yes or no?"),
                    _("It is, unless two rules of one nonterminal stand in the same column."));
    const gs_unmet_list unmet =
        gs_unmet_requirements(ctx, problem->given, gs_requirements_read(ctx, "ll1"), NULL);
    gs_add_yes_or_no(problem, !unmet.count,
                     unmet.count ? unmet.at[0].why : _("no cell of the table gets two rules"));
    GS_SOLVED_BY(problem, "ll1");
    return true;
}
