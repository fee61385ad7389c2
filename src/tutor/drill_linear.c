/* Drills on regular grammars: reductions, the table, block states, and left to right. */
#include "regular/dfa.h"
#include "regular/language.h"
#include "regular/operations.h"
#include "regular/run.h"
#include "tutor/drills.h"

struct linear_shape {
    const char *states, *terminals; /* the states beside H */
    uint32_t moves;                 /* cells that are filled */
    uint32_t clashes;               /* further moves in those cells */
    uint32_t ends;                  /* rules S → A⊥ */
};

static const char *rule_of_move(struct gs_ctx *ctx, char from, char symbol, char to) {
    return from == 'H' ? gs_format(ctx, "%c>%c", to, symbol)
                       : gs_format(ctx, "%c>%c%c", to, from, symbol);
}

/* A sound left-linear grammar that uses all its terminals, or NULL. */
static const struct gs_object *random_linear(struct gs_ctx *ctx, struct gs_random *random,
                                             struct linear_shape shape) {
    const char *rows = gs_format(ctx, "%sH", shape.states);
    const uint32_t width = (uint32_t)strlen(shape.terminals),
                   count = (uint32_t)strlen(shape.states);
    const uint32_t *cells = gs_random_order(ctx, random, (count + 1) * width);
    const uint32_t *last = gs_random_order(ctx, random, count);
    gs_rule_texts rules = {0};
    for (uint32_t i = 0; i < shape.moves + shape.clashes; i++) {
        const uint32_t cell = cells[i % shape.moves];
        const char to = gs_random_character(random, shape.states);
        GS_PUSH(ctx, &rules,
                rule_of_move(ctx, rows[cell / width], shape.terminals[cell % width], to));
    }
    for (uint32_t i = 0; i < shape.ends; i++)
        GS_PUSH(ctx, &rules, rule_of_move(ctx, shape.states[last[i]], '#', 'S'));
    const struct gs_grammar *grammar = gs_sound_grammar(ctx, rules);
    if (!grammar || grammar->symbols.count != count + width + (shape.ends ? 2 : 0))
        return NULL;
    return gs_grammar_object(ctx, grammar);
}

/* The word with one letter changed, and whether it is still in the language. */
static void ask_of_neighbour(struct gs_ctx *ctx, struct gs_problem *problem,
                             const char *terminals) {
    const struct gs_table table = gs_table_of(ctx, problem->given, NULL, NULL);
    const struct gs_alphabet alphabet = gs_alphabet_of_names(&table.automaton->alphabet);
    char *text = NULL;
    struct gs_run run = {0};
    const bool wanted = gs_random_chance(&problem->random, 50);
    for (uint32_t tries = 0; tries < 20 && (!text || run.accepted != wanted); tries++) {
        text = gs_strdup(ctx, problem->text);
        const uint32_t place = gs_random_below(&problem->random, strspn(text, terminals));
        const size_t count = strlen(terminals);
        const size_t old = (size_t)(strchr(terminals, text[place]) - terminals);
        text[place] = terminals[(old + 1 + gs_random_below(&problem->random, count - 1)) % count];
        const struct gs_word word = gs_word_read(ctx, &alphabet, text);
        run = gs_run_word(ctx, &table, &word, NULL);
    }
    gs_add_question(problem, GS_ANSWER_ONE,
                    gs_format(ctx, _("Is %s in the language: yes or no?"), text),
                    _("Reduce it in the same way. It must come to S, and never get stuck."));
    gs_add_yes_or_no(problem, run.accepted, run.accepted ? _("it reduces to S") : run.why);
    GS_SOLVED_BY(problem, "run", problem->text);
    GS_SOLVED_BY(problem, "run", text);
}

bool gs_make_run(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct linear_shape shapes[GS_LEVELS] = {
        {"AB", "ab", 4, 0, 1}, {"ABC", "ab", 6, 0, 1}, {"ABC", "abc", 8, 0, 2}};
    const struct linear_shape shape = shapes[problem->level - 1];
    if (!(problem->given = random_linear(ctx, &problem->random, shape)))
        return false;
    const struct gs_grammar *grammar = problem->given->grammar;
    const uint32_t length = 3 + 2 * problem->level;
    const struct gs_specimen specimen = gs_random_specimen(ctx, &problem->random, grammar, length);
    gs_ids used = {0};
    for (uint32_t i = 0; i < specimen.leftmost.count; i++)
        GS_PUSH(ctx, &used, specimen.leftmost.at[i]);
    gs_ids_sort_unique(&used);
    if (specimen.leftmost.count != length || used.count < 3 + problem->level)
        return false;
    problem->text = specimen.word;
    problem->statement = gs_format(ctx, _("Reduce the word %s from the left."), specimen.word);
    gs_add_question(problem, GS_ANSWER_SEQUENCE,
                    _("Which nonterminal does each reduction give? List them in order, up to S."),
                    _("Find the rule whose right side is the first letter. From then on, look for "
                      "the last nonterminal with the next letter."));
    const struct gs_speller speller = gs_speller(grammar);
    for (uint32_t i = length; i-- > 0;) {
        const struct gs_rule *rule = &grammar->rules.at[specimen.leftmost.at[i]];
        gs_add_part(problem, true, gs_symbol_name(grammar, rule->left[0]),
                    gs_format(ctx, _("the handle is now %s, so find the rule with that right side"),
                              gs_spell(ctx, speller, rule->right, rule->right_count)));
    }
    gs_add_part(problem, false, "H",
                _("H is the start of the automaton, and no reduction gives it"));
    ask_of_neighbour(ctx, problem, shape.terminals);
    return true;
}

bool gs_make_table(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct linear_shape shapes[GS_LEVELS] = {
        {"AB", "ab", 5, 0, 1}, {"ABC", "ab", 6, 1, 1}, {"ABC", "abc", 7, 2, 2}};
    if (!(problem->given = random_linear(ctx, &problem->random, shapes[problem->level - 1])))
        return false;
    problem->statement = _("Make the states of the nonterminals, and add the start state H.");
    gs_add_construction(problem, gs_automaton_object(ctx, gs_automaton_of(ctx, problem->given)), "",
                        _("Build the transition table of the grammar."),
                        _("A rule A → Ba is a move from B to A on a, and A → a is a move from H to "
                          "A. S is final."))
        ->diagnose = gs_diagnose_blocks;
    GS_SOLVED_BY(problem, "table");
    return true;
}

bool gs_make_dfa(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct linear_shape shapes[GS_LEVELS] = {
        {"AB", "ab", 4, 1, 1}, {"ABC", "ab", 6, 1, 1}, {"ABC", "ab", 6, 3, 1}};
    if (!(problem->given = random_linear(ctx, &problem->random, shapes[problem->level - 1])))
        return false;
    const struct gs_automaton *dfa =
        gs_determinise(ctx, gs_automaton_of(ctx, problem->given), NULL);
    uint32_t blocks = 0;
    for (gs_state_id state = 0; state < dfa->states.count; state++)
        blocks += strlen(gs_state_name(ctx, dfa, state)) > 1;
    const uint32_t least = 3 + problem->level;
    if (blocks != problem->level || dfa->states.count < least || dfa->states.count > least + 1)
        return false;
    problem->statement = _("The start state is H. The block of the states A and B is called AB.");
    gs_add_construction(problem, gs_automaton_object(ctx, dfa), "deterministic",
                        _("Build a deterministic table for the grammar, by block states."),
                        _("A → Ba is a move from B to A on a, and A → a one from H. A cell with "
                          "several states names a block, whose row unites their rows."))
        ->diagnose = gs_diagnose_blocks;
    GS_SOLVED_BY(problem, "dfa");
    return true;
}

static bool is_reversal(struct gs_ctx *ctx, const struct gs_object *given,
                        const struct gs_object *other) {
    const struct gs_automaton *reversed =
        gs_automaton_reverse(ctx, gs_automaton_of(ctx, given), NULL);
    return gs_is_regular(other) &&
           !gs_first_difference(ctx, reversed, gs_automaton_of(ctx, other), NULL).found;
}

static const char *diagnose_reversal(struct gs_ctx *ctx, const struct gs_problem *problem,
                                     const struct gs_object *answer) {
    if (!is_reversal(ctx, problem->given, answer))
        return NULL;
    return _("its words are the given ones written backwards, as happens when each rule is just "
             "turned round");
}

bool gs_make_grammar(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct linear_shape shapes[GS_LEVELS] = {
        {"SA", "ab", 4, 0, 0}, {"SAB", "ab", 5, 0, 0}, {"SAB", "abc", 7, 1, 0}};
    if (!(problem->given = random_linear(ctx, &problem->random, shapes[problem->level - 1])))
        return false;
    /* Turning each rule round, the usual mistake, must not happen to be right. */
    if (is_reversal(ctx, problem->given, problem->given))
        return false;
    const struct gs_grammar *model =
        gs_grammar_of_automaton(ctx, gs_automaton_of(ctx, problem->given), GS_RIGHT, false, NULL);
    problem->statement = _("This grammar is left-linear.");
    gs_add_construction(
        problem, gs_grammar_object(ctx, model), "right-linear",
        _("Write a right-linear grammar for the same language."),
        _("Begin with a new start symbol H. A → a becomes H → aA, and A → Ba becomes "
          "B → aA. Wherever a new rule ends in S, add it without the S too."))
        ->diagnose = diagnose_reversal;
    GS_SOLVED_BY(problem, "grammar", "--right");
    return true;
}
