/* Drills on what a grammar is and derives: the Chomsky type, derivations, ambiguity and EBNF. */
#include "cfg/forms.h"
#include "cfg/language.h"
#include "cfg/transform.h"
#include "parse/ambiguity.h"
#include "parse/parse.h"
#include "read/read.h"
#include "trace/figures.h"
#include "tutor/drills.h"
#include "tutor/spelling.h"

static const char *random_linear_rule(struct gs_ctx *ctx, struct gs_random *random, char left,
                                      const char *nonterminals, bool leftwards) {
    const char terminal = gs_random_character(random, "abc");
    const char nonterminal = gs_random_character(random, nonterminals);
    if (gs_random_chance(random, 30))
        return gs_format(ctx, "%c>%c", left, terminal);
    return gs_format(ctx, "%c>%c%c", left, leftwards ? nonterminal : terminal,
                     leftwards ? terminal : nonterminal);
}

/* A rule for two neighbours of a right side, so that it can apply. Of type 1 it rewrites one
 * nonterminal in its context, and so is both context-sensitive and noncontracting. */
static const char *random_context_rule(struct gs_ctx *ctx, struct gs_random *random,
                                       gs_rule_texts rules, bool shortens) {
    const char *body = rules.at[gs_random_below(random, rules.count)] + 2;
    const char *pair = body + gs_random_below(random, strlen(body) - 1);
    const char letter = gs_random_character(random, "abc");
    const char other = gs_random_character(random, "abA");
    const bool first = pair[0] < 'a', second = pair[1] && pair[1] < 'a';
    if (!pair[1] || (!first && !second))
        return NULL;
    if (shortens)
        return gs_format(ctx, "%.2s>%c", pair, letter);
    return second ? gs_format(ctx, "%.2s>%c%c%c", pair, pair[0], letter, other)
                  : gs_format(ctx, "%.2s>%c%c%c", pair, letter, other, pair[1]);
}

static const char *why_not_regular(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const gs_rule_id left = gs_first_not_linear(grammar, GS_LEFT);
    const gs_rule_id right = gs_first_not_linear(grammar, GS_RIGHT);
    if (left == right)
        return gs_format(ctx, _("%s, is neither left- nor right-linear"),
                         gs_cite_rule(ctx, grammar, left));
    return gs_format(ctx, _("%s, is not left-linear, and %s, is not right-linear"),
                     gs_cite_rule(ctx, grammar, left), gs_cite_rule(ctx, grammar, right));
}

/* Small letters, without spaces and hyphens. Of two that begin alike, the longer comes first. */
static const char *const type_names[] = {
    "0 zero unrestricted phrasestructure нулев неограниченн безограничений общеговида",
    ("1 one contextsensitive noncontracting monotonic csg cs перв контекстнозависим неукорачивающ "
     "кз"),
    "2 two contextfree cfg cf втор контекстносвободн бесконтекстн кс kc",
    "3 three regular трет регулярн автоматн"};
static const char left_names[] = "leftlinear леволинейн", right_names[] = "rightlinear праволинейн";
static const char type_words[] = "type grammar chomsky itis it's nd rd st th a типа тип грамматика "
                                 "похомскому это ая ья ый ой ий й я";

/* Moves *TEXT past the first of WORDS with which it begins. */
static bool takes_word(const char **text, const char *words) {
    for (size_t length; *(words += strspn(words, " ")); words += length) {
        length = strcspn(words, " ");
        if (strncmp(*text, words, length) == 0) {
            *text += length;
            return true;
        }
    }
    return false;
}

/* A type may be given by its number, by its name, or by both. */
static struct gs_marking mark_type(struct gs_ctx *ctx, const struct gs_problem *problem,
                                   const struct gs_task *task, const char *line) {
    const char *digits = line + strcspn(line, "0123456789");
    if (strspn(digits, "0123456789") > 1 || *digits > '3' || (*line == '-' && digits == line + 1))
        return gs_mark_answer(ctx, &task->question, line, NULL, (struct gs_moment){0});
    struct gs_out letters = gs_out_buffer(ctx);
    for (const char *at = gs_lower(ctx, line); *at;) {
        const char *start = at;
        const uint32_t sign = gs_utf8_next(&at);
        if (sign != U'—' && sign != U'–' && !strchr(" -(),:=", *start))
            gs_put_bytes(&letters, start, (size_t)(at - start));
    }
    const struct gs_marking unread = {.grade = GS_GRADE_UNREAD,
                                      .why = _("give one type, by its number or its name")};
    uint32_t named = GS_NONE;
    const char *other_side = NULL;
    for (const char *at = gs_out_text(&letters); *at;) {
        const bool left = takes_word(&at, left_names),
                   linear = left || takes_word(&at, right_names);
        uint32_t type = linear ? 3 : 0;
        while (!linear && type < GS_COUNT(type_names) && !takes_word(&at, type_names[type]))
            type++;
        if (type == GS_COUNT(type_names) ? !takes_word(&at, type_words)
                                         : named != GS_NONE && named != type)
            return unread;
        named = type < GS_COUNT(type_names) ? type : named;
        if (linear && !other_side)
            other_side = gs_first_breach(ctx, problem->given->grammar,
                                         left ? GS_FORM_LEFT_LINEAR : GS_FORM_RIGHT_LINEAR)
                             .why;
    }
    if (named == GS_NONE)
        return unread;
    const struct gs_marking marking = gs_mark_answer(
        ctx, &task->question, gs_format(ctx, "%u", named), NULL, (struct gs_moment){0});
    if (marking.grade == GS_GRADE_RIGHT && other_side)
        return (struct gs_marking){.grade = GS_GRADE_WRONG, .why = other_side};
    return marking;
}

static void ask_type(struct gs_ctx *ctx, struct gs_problem *problem, uint32_t type) {
    const struct gs_grammar *grammar = problem->given->grammar;
    const char *const fits[] = {
        NULL, _("no rule shortens, so a stricter type fits"),
        _("every left side is one nonterminal, so a stricter type fits"),
        _("all rules are linear on the same side, so a stricter type fits")};
    gs_add_question(problem, GS_ANSWER_ONE,
                    _("Which is the strictest type that fits: 0, 1, 2 or 3?"),
                    _("Type 1 never shortens; type 2 has one nonterminal on each left side; type 3 "
                      "has only A → Ba | a, or only A → aB | a."))
        ->mark = mark_type;
    for (uint32_t guess = 0; guess < GS_COUNT(fits); guess++) {
        const enum gs_form form = guess == 1 ? GS_FORM_NONCONTRACTING : GS_FORM_CONTEXT_FREE;
        const char *why = guess == type  ? NULL
                          : guess < type ? fits[guess + 1]
                          : type == 2    ? why_not_regular(ctx, grammar)
                                         : gs_first_breach(ctx, grammar, form).why;
        gs_add_part(problem, guess == type, gs_format(ctx, "%u", guess), why);
    }
}

bool gs_make_classify(struct gs_ctx *ctx, struct gs_problem *problem) {
    struct gs_random *random = &problem->random;
    /* By the seed, since rejecting candidates would favour the types that are easy to draw. */
    struct gs_random fixed = gs_random_for("type", problem->seed * GS_LEVELS + problem->level);
    const uint32_t type = gs_random_below(&fixed, 4), count = 2 + 2 * problem->level;
    const bool mixed = type == 2 && problem->level > 1 && gs_random_chance(&fixed, 60);
    const char *nonterminals = gs_strndup(ctx, "SABC", 1 + problem->level);
    const bool leftwards = gs_random_chance(random, 50);
    gs_rule_texts rules = {0};
    for (uint32_t i = 0; (type == 3 || mixed) && i < count; i++)
        GS_PUSH(ctx, &rules,
                random_linear_rule(ctx, random, nonterminals[i / 2], nonterminals,
                                   leftwards != (mixed && i == count - 2)));
    if (!rules.count)
        rules = gs_random_rules(ctx, random,
                                (struct gs_cfg_shape){nonterminals, "abc", count, 0, 3, 40});
    const struct gs_grammar *grammar = gs_sound_grammar(ctx, rules);
    if (grammar && type < 2) {
        const char *rule = random_context_rule(ctx, random, rules, type == 0);
        GS_PUSH(ctx, &rules, rule);
        grammar = rule ? gs_grammar_of_rules(ctx, rules) : NULL;
    }
    if (!grammar || gs_chomsky_type(ctx, grammar) != type)
        return false;
    problem->given = gs_grammar_object(ctx, grammar);
    problem->statement = _("Judge the grammar by the form of its rules, not by its language.");
    ask_type(ctx, problem, type);
    GS_SOLVED_BY(problem, "classify");
    return true;
}

static struct gs_tree_count count_trees(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                        const char *text) {
    const struct gs_alphabet alphabet = gs_alphabet_of_grammar(grammar);
    const struct gs_word word = gs_word_read(ctx, &alphabet, text);
    const struct gs_analysis analysis =
        gs_analyse(ctx, grammar, &word, GS_BY_EARLEY, GS_LALR, NULL);
    return analysis.parse.accepted ? analysis.count : (struct gs_tree_count){0};
}

static void ask_derivation(struct gs_ctx *ctx, struct gs_problem *problem, gs_ids rules,
                           enum gs_side side) {
    const struct gs_grammar *grammar = problem->given->grammar;
    gs_add_question(problem, GS_ANSWER_SEQUENCE,
                    side == GS_LEFT
                        ? _("List the numbers of the rules of its leftmost derivation.")
                        : _("List the numbers of the rules of its rightmost derivation."),
                    _("Draw the tree first. Then go down from S, always taking the nonterminal "
                      "nearest that side."));
    const char *form = "S";
    for (uint32_t i = 0; i < rules.count; i++) {
        const struct gs_rule *rule = &grammar->rules.at[rules.at[i]];
        const char *left = gs_symbol_name(grammar, rule->left[0]);
        gs_add_part(
            problem, true, gs_format(ctx, "%u", rules.at[i] + 1),
            gs_format(ctx,
                      _("the form is now %s; take the rule for its %s that leads on to the word"),
                      form, left));
        const char *at = side == GS_LEFT ? strchr(form, *left) : strrchr(form, *left);
        form = gs_format(ctx, "%.*s%s%s", (int)(at - form), form,
                         rule->right_count
                             ? gs_spell(ctx, gs_speller(grammar), rule->right, rule->right_count)
                             : "",
                         at + 1);
    }
}

bool gs_make_derive(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct gs_cfg_shape shapes[GS_LEVELS] = {
        {"SA", "ab", 4, 0, 3, 30}, {"SAB", "abc", 5, 0, 3, 30}, {"SAB", "abc", 6, 1, 3, 40}};
    const struct gs_grammar *grammar =
        gs_sound_grammar(ctx, gs_random_rules(ctx, &problem->random, shapes[problem->level - 1]));
    if (!grammar)
        return false;
    const uint32_t steps = 3 + problem->level + (problem->level == 3);
    const struct gs_specimen specimen = gs_random_specimen(ctx, &problem->random, grammar, steps);
    if (specimen.leftmost.count != steps || strlen(specimen.word) > 9 ||
        !memcmp(specimen.leftmost.at, specimen.rightmost.at, steps * sizeof(gs_rule_id)) ||
        count_trees(ctx, grammar, specimen.word).capped != 1)
        return false;
    problem->given = gs_grammar_object(ctx, grammar);
    problem->text = specimen.word;
    problem->statement =
        gs_format(ctx, _("The word %s has one tree in this grammar."), specimen.word);
    ask_derivation(ctx, problem, specimen.leftmost, GS_LEFT);
    ask_derivation(ctx, problem, specimen.rightmost, GS_RIGHT);
    GS_SOLVED_BY(problem, "derive", specimen.word, "--left");
    GS_SOLVED_BY(problem, "derive", specimen.word, "--right");
    return true;
}

static struct gs_marking mark_ambiguous(struct gs_ctx *ctx, const struct gs_problem *problem,
                                        const struct gs_task *task, const char *line) {
    enum { LONGEST = 40 };
    (void)task;
    const char *word = gs_answer_key(ctx, line);
    if (strlen(word) > LONGEST)
        return (struct gs_marking){.grade = GS_GRADE_UNREAD,
                                   .why = _("a much shorter word will do")};
    if (word[strspn(word, "abc")] && !gs_same(word, GS_EPSILON_TEXT))
        return (struct gs_marking){.grade = GS_GRADE_UNREAD,
                                   .why = _("give one word, made of the terminals alone")};
    const uint64_t trees = count_trees(ctx, problem->given->grammar, word).capped;
    if (trees > 1)
        return (struct gs_marking){.grade = GS_GRADE_RIGHT};
    return (struct gs_marking){
        .grade = GS_GRADE_WRONG,
        .why = gs_format(ctx, trees ? _("%s has only one tree") : _("%s is not in the language"),
                         word)};
}

bool gs_make_ambiguity(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct gs_cfg_shape shapes[GS_LEVELS] = {
        {"SA", "ab", 4, 0, 3, 50}, {"SA", "abc", 5, 0, 3, 50}, {"SAB", "abc", 5, 1, 3, 50}};
    const struct gs_grammar *grammar =
        gs_sound_grammar(ctx, gs_random_rules(ctx, &problem->random, shapes[problem->level - 1]));
    if (!grammar || !gs_lr(ctx, grammar, GS_SLR)->conflicts.count)
        return false;
    const uint32_t longest = 3 + problem->level;
    const struct gs_ambiguity found = gs_find_ambiguity(ctx, grammar, longest, NULL);
    if (found.verdict != GS_AMBIGUOUS || found.word.texts.count + 1 < longest)
        return false;
    const char *word = gs_join(ctx, found.word.texts.at, found.word.texts.count, "");
    problem->given = gs_grammar_object(ctx, grammar);
    problem->statement = _("This grammar is ambiguous.");
    gs_add_question(problem, GS_ANSWER_ONE, _("Give a word that has two different trees."),
                    gs_format(ctx, _("There is one of length %u that begins with %.2s."),
                              found.word.texts.count, word))
        ->mark = mark_ambiguous;
    gs_add_part(problem, true, word, NULL);
    GS_SOLVED_BY(problem, "ambiguity", "--max-length", gs_format(ctx, "%u", longest));
    return true;
}

static void draw_ebnf(struct gs_trace *trace, const struct gs_problem *problem) {
    struct gs_ctx *ctx = trace->ctx;
    gs_item_add(gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Grammar")), problem->text);
}

bool gs_make_bnf(struct gs_ctx *ctx, struct gs_problem *problem) {
    /* Each x is a letter. */
    static const char *const patterns[GS_LEVELS][4] = {
        {"x {x x}", "{x} x x", "x {x} x", "{x x} x"},
        {"[x] x {x x}", "x {x | x} [x]", "{x x} (x | x)", "x [x x] {x}"},
        {"x {x [x]} (x | x)", "[x {x}] x {x | x}", "(x | x x) {x [x x]}", "x [S x] {x | x}"}};
    char *body = gs_strdup(ctx, GS_RANDOM_ITEM(&problem->random, patterns[problem->level - 1]));
    char last = 0;
    for (char *at = body; (at = strchr(at, 'x')); last = *at++)
        if ((*at = gs_random_character(&problem->random, "abcd")) == last)
            return false;
    problem->text = gs_format(ctx, "S ::= %s", body);
    struct gs_source *source = GS_NEW(ctx, struct gs_source, 1);
    *source = (struct gs_source){"<text>", problem->text, strlen(problem->text)};
    problem->given =
        gs_read_source(ctx, source, &(struct gs_read_options){.as = "grammar", .ebnf = true});
    problem->draw = draw_ebnf;
    problem->statement = _("In EBNF, [x] is optional, {x} is x any number of times or none, and "
                           "(x | y) is a choice.");
    struct gs_grammar *model = gs_copy(ctx, problem->given->grammar, 1, sizeof *model);
    model->ebnf.count = 0;
    gs_add_construction(problem, gs_grammar_object(ctx, model), "context-free",
                        _("Write a grammar for the same language with no brackets."),
                        _("Give each bracket a new nonterminal: [x] gives A → x | ε, {x} gives "
                          "A → xA | ε, and (x | y) gives A → x | y."));
    GS_SOLVED_BY(problem, "bnf");
    return true;
}
