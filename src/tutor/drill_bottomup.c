/* Drills on LR analysis and CYK. Textbooks number the LR states and name the added start rule each
 * in their own way, so a state is known here by the symbols that lead to it. */
#include "parse/lr.h"
#include "tutor/drills.h"

/* An item is a rule times DOTS, plus the place of its dot. */
enum { DOTS = 4 };

static gs_symbol_id after_dot(const struct gs_grammar *grammar, uint32_t item) {
    const struct gs_rule *rule = &grammar->rules.at[item / DOTS];
    return item % DOTS < rule->right_count ? rule->right[item % DOTS] : GS_NONE;
}

static const char *item_text(struct gs_ctx *ctx, const struct gs_grammar *grammar, uint32_t item) {
    const struct gs_rule *rule = &grammar->rules.at[item / DOTS];
    struct gs_out out = gs_out_buffer(ctx);
    gs_putf(&out, "%s → ", gs_symbol_name(grammar, rule->left[0]));
    for (uint32_t i = 0; i <= rule->right_count; i++)
        gs_putf(&out, "%s%s", i == item % DOTS ? "•" : "",
                i < rule->right_count ? gs_symbol_name(grammar, rule->right[i]) : "");
    return gs_out_text(&out);
}

struct item_set {
    gs_ids items;
    uint32_t *cause; /* by item: the one that brought it in; GS_NONE if it is not here */
};

static void add_item(struct gs_ctx *ctx, struct item_set *set, uint32_t item, uint32_t cause) {
    if (set->cause[item] == GS_NONE) {
        set->cause[item] = cause;
        GS_PUSH(ctx, &set->items, item);
    }
}

/* The state after FROM on SYMBOL; with no FROM, the start state without the added rule. */
static struct item_set next_set(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                const struct item_set *from, gs_symbol_id symbol) {
    struct item_set set = {.cause = gs_ids_none(ctx, (size_t)grammar->rules.count * DOTS)};
    for (uint32_t i = 0; from && i < from->items.count; i++)
        if (after_dot(grammar, from->items.at[i]) == symbol)
            add_item(ctx, &set, from->items.at[i] + 1, from->items.at[i]);
    for (gs_rule_id id = 0; !from && id < grammar->rules.count; id++)
        if (grammar->rules.at[id].left[0] == grammar->start)
            add_item(ctx, &set, id * DOTS, id * DOTS);
    for (uint32_t i = 0; i < set.items.count; i++)
        for (gs_rule_id id = 0; id < grammar->rules.count; id++)
            if (grammar->rules.at[id].left[0] == after_dot(grammar, set.items.at[i]))
                add_item(ctx, &set, id * DOTS, set.items.at[i]);
    return set;
}

static const char *why_item(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                            const struct item_set *set, uint32_t item, gs_symbol_id last) {
    const char *left = gs_symbol_name(grammar, grammar->rules.at[item / DOTS].left[0]);
    const char *moved = gs_symbol_name(grammar, last);
    const bool here = set->cause[item] != GS_NONE;
    if (item % DOTS == 0)
        return here ? gs_format(ctx, _("the dot is before %s in %s"), left,
                                item_text(ctx, grammar, set->cause[item]))
                    : gs_format(ctx, _("no item here has the dot before %s"), left);
    if (after_dot(grammar, item - 1) != last)
        return gs_format(ctx, _("the dot has just moved over %s"), moved);
    return gs_format(ctx, here ? _("the state before has %s") : _("the state before lacks %s"),
                     item_text(ctx, grammar, item - 1));
}

static bool ask_items(struct gs_ctx *ctx, struct gs_problem *problem) {
    const struct gs_grammar *grammar = problem->given->grammar;
    struct item_set set = next_set(ctx, grammar, NULL, GS_NONE);
    gs_strings path = {0};
    gs_symbol_id last = GS_NONE;
    while (path.count < GS_MIN(problem->level, 2)) {
        last = after_dot(grammar, set.items.at[gs_random_below(&problem->random, set.items.count)]);
        if (last == GS_NONE || (!path.count && last == grammar->start))
            return false;
        set = next_set(ctx, grammar, &set, last);
        GS_PUSH(ctx, &path, gs_symbol_name(grammar, last));
    }
    if (set.items.count < 3 || set.items.count > 2 + problem->level || GS_LAST(&set.items) % DOTS)
        return false;
    gs_add_question(
        problem, GS_ANSWER_SET,
        gs_format(ctx,
                  _("Which LR(0) items make up the state reached from the start by %s? "
                    "Write them as S -> a.B, with commas."),
                  gs_join(ctx, path.at, path.count, "")),
        _("Start from the rules of S with the dot in front. Move the dot over the symbol; "
          "a dot before a nonterminal adds its rules."));
    for (uint32_t i = 0; i < set.items.count; i++)
        gs_add_part(problem, true, item_text(ctx, grammar, set.items.at[i]),
                    why_item(ctx, grammar, &set, set.items.at[i], last));
    for (uint32_t item = 0; item < grammar->rules.count * DOTS; item++)
        if (set.cause[item] == GS_NONE && item % DOTS <= grammar->rules.at[item / DOTS].right_count)
            gs_add_part(problem, false, item_text(ctx, grammar, item),
                        why_item(ctx, grammar, &set, item, last));
    return true;
}

static void ask_reductions(struct gs_ctx *ctx, struct gs_problem *problem, gs_ids rightmost) {
    const struct gs_grammar *grammar = problem->given->grammar;
    gs_add_question(problem, GS_ANSWER_SEQUENCE,
                    gs_format(ctx,
                              _("By which rules does the parser reduce %s? List their numbers in "
                                "order."),
                              problem->text),
                    _("The reductions are the rightmost derivation, read backwards."));
    const char **stacks = GS_NEW(ctx, const char *, rightmost.count), *form = "S";
    for (uint32_t i = 0; i < rightmost.count; i++) {
        const struct gs_rule *rule = &grammar->rules.at[rightmost.at[i]];
        const char *at = strrchr(form, *gs_symbol_name(grammar, rule->left[0]));
        const char *body = gs_spell(ctx, gs_speller(grammar), rule->right, rule->right_count);
        stacks[i] = gs_format(ctx, "%.*s%s", (int)(at - form), form, rule->right_count ? body : "");
        form = gs_format(ctx, "%s%s", stacks[i], at + 1);
    }
    for (uint32_t i = rightmost.count; i-- > 0;)
        gs_add_part(problem, true, gs_format(ctx, "%u", rightmost.at[i] + 1),
                    gs_format(ctx,
                              _("at that reduction the stack holds %s, with the handle on top"),
                              *stacks[i] ? stacks[i] : GS_EPSILON_TEXT));
}

bool gs_make_lr(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct gs_cfg_shape shapes[GS_LEVELS] = {
        {"SA", "abc", 3, 0, 3, 30}, {"SA", "abc", 4, 0, 3, 40}, {"SAB", "abcd", 5, 1, 3, 40}};
    const struct gs_grammar *grammar =
        gs_sound_grammar(ctx, gs_random_rules(ctx, &problem->random, shapes[problem->level - 1]));
    if (!grammar)
        return false;
    problem->given = gs_grammar_object(ctx, grammar);
    if (!ask_items(ctx, problem))
        return false;
    const struct gs_lr *lr = gs_lr(ctx, grammar, GS_SLR);
    const uint32_t steps = 3 + problem->level;
    const struct gs_specimen specimen = gs_random_specimen(ctx, &problem->random, grammar, steps);
    if (lr->conflicts.count || lr->state_count > 7 + 2 * problem->level ||
        specimen.rightmost.count + 1 < steps || !*specimen.word || strlen(specimen.word) > 8)
        return false;
    problem->text = specimen.word;
    problem->statement = _("This grammar is SLR(1). The end of input is $.");
    const gs_rule_id last = grammar->rules.count - 1;
    if (lr->sets->follow[grammar->rules.at[last].left[0]].at[0] == lr->sets->end)
        return false;
    gs_add_question(problem, GS_ANSWER_SET,
                    gs_format(ctx, _("On which next symbols does the SLR(1) table reduce by %s?"),
                              gs_cite_rule(ctx, grammar, last)),
                    _("SLR(1) reduces by a rule on the symbols of FOLLOW of its left side."));
    gs_add_follow(problem, lr->sets, grammar->rules.at[last].left[0]);
    ask_reductions(ctx, problem, specimen.rightmost);
    GS_SOLVED_BY(problem, "lr", "--method", "slr");
    GS_SOLVED_BY(problem, "parse", specimen.word, "--method", "slr");
    return true;
}

/* Why SYMBOL derives that part of the word, or NULL if it does not. The words are very short. */
static const char *why_derives(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                               gs_symbol_id symbol, const char *part, uint32_t length) {
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (rule->left[0] != symbol)
            continue;
        const char *first = gs_symbol_name(grammar, rule->right[0]);
        if (rule->right_count == 1 && length == 1 && *first == *part)
            return first;
        for (uint32_t cut = 1; rule->right_count == 2 && cut < length; cut++)
            if (why_derives(ctx, grammar, rule->right[0], part, cut) &&
                why_derives(ctx, grammar, rule->right[1], part + cut, length - cut))
                return gs_format(ctx, _("%s, fits, as %s derives %.*s and %s derives %.*s"),
                                 gs_cite_rule(ctx, grammar, id), first, (int)cut, part,
                                 gs_symbol_name(grammar, rule->right[1]), (int)(length - cut),
                                 part + cut);
    }
    return NULL;
}

/* Gives the number of nonterminals in the cell. */
static uint32_t ask_cell(struct gs_ctx *ctx, struct gs_problem *problem, const char *part,
                         uint32_t length) {
    const struct gs_grammar *grammar = problem->given->grammar;
    gs_add_question(
        problem, GS_ANSWER_SET,
        gs_format(ctx, _("Which nonterminals derive %s?"), gs_strndup(ctx, part, length)),
        _("Cut it in two in every way, and look for a rule A → BC with B in the cell of "
          "the first part and C in that of the second."));
    const gs_ids all = gs_nonterminals(ctx, grammar);
    for (uint32_t i = 0; i < all.count; i++) {
        const char *why = why_derives(ctx, grammar, all.at[i], part, length);
        gs_add_part(problem, why != NULL, gs_symbol_name(grammar, all.at[i]),
                    why ? why : _("none of its rules fits any cut in two"));
    }
    return GS_LAST(&problem->tasks).question.right.count;
}

bool gs_make_cyk(struct gs_ctx *ctx, struct gs_problem *problem) {
    struct gs_random *random = &problem->random;
    const char *nonterminals = problem->level < 3 ? "SAB" : "SABC";
    const uint32_t count = (uint32_t)strlen(nonterminals), length = 2 + problem->level;
    gs_rule_texts rules = {0};
    for (uint32_t i = 0; i < count + problem->level / 2 + 1; i++) {
        const char first = gs_random_character(random, nonterminals);
        const char second = gs_random_character(random, nonterminals);
        GS_PUSH(ctx, &rules, gs_format(ctx, "%c>%c%c", nonterminals[i % count], first, second));
    }
    for (uint32_t i = 1; i < count; i++)
        GS_PUSH(ctx, &rules, gs_format(ctx, "%c>%c", nonterminals[i], i % 2 ? 'a' : 'b'));
    const struct gs_grammar *grammar = gs_sound_grammar(ctx, rules);
    char *word = GS_NEW(ctx, char, length + 1);
    for (uint32_t i = 0; i < length; i++)
        word[i] = gs_random_character(random, "ab");
    if (!grammar || !strchr(word, 'a') || !strchr(word, 'b'))
        return false;
    problem->given = gs_grammar_object(ctx, grammar);
    problem->text = word;
    problem->statement = gs_format(ctx, _("Fill in the CYK table of the word %s."), word);
    const uint32_t before = ask_cell(ctx, problem, word, length - 1);
    const uint32_t after = ask_cell(ctx, problem, word + 1, length - 1);
    const uint32_t whole = ask_cell(ctx, problem, word, length);
    GS_SOLVED_BY(problem, "parse", word, "--method", "cyk");
    return before && after && whole && before + after + whole > 3;
}
