/* Drills on automata and regular expressions. */
#include "regular/convert.h"
#include "regular/dfa.h"
#include "regular/language.h"
#include "regular/states.h"
#include "trace/figures.h"
#include "tutor/drills.h"

/* States A, B, … with no moves yet; A is the start. */
static struct gs_automaton *bare_automaton(struct gs_ctx *ctx, uint32_t states, uint32_t symbols) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    for (uint32_t i = 0; i < symbols; i++)
        gs_names_add(ctx, &automaton->alphabet, gs_format(ctx, "%c", 'a' + i));
    for (uint32_t i = 0; i < states; i++)
        gs_automaton_state(ctx, automaton, gs_format(ctx, "%c", 'A' + i));
    automaton->states.at[0] |= GS_START;
    return automaton;
}

static uint32_t least_states(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    return gs_minimise(ctx, automaton, GS_BY_ROUNDS, false, NULL)->states.count;
}

/* A complete DFA in which the states of a class behave alike. */
static const struct gs_automaton *random_copies(struct gs_ctx *ctx, struct gs_random *random,
                                                uint32_t states, uint32_t classes) {
    enum { SYMBOLS = 2 };
    struct gs_automaton *dfa = bare_automaton(ctx, states, SYMBOLS);
    const uint32_t *place = gs_random_order(ctx, random, states);
    for (uint32_t class = 0; class < classes; class ++) {
        const bool final = gs_random_chance(random, 35);
        for (gs_symbol_id symbol = 0; symbol < SYMBOLS; symbol++) {
            const uint32_t target = gs_random_below(random, classes);
            const uint32_t copies = (states - target + classes - 1) / classes;
            for (uint32_t member = class; member < states; member += classes) {
                const uint32_t copy = gs_random_below(random, copies);
                gs_automaton_add(ctx, dfa, place[member], symbol, place[target + copy * classes]);
                dfa->states.at[place[member]] |= final ? GS_FINAL : 0;
            }
        }
    }
    gs_automaton_finish(ctx, dfa);
    return dfa;
}

/* The diagram of so many moves is a tangle, and no help. */
static void draw_table(struct gs_trace *trace, const struct gs_problem *problem) {
    struct gs_ctx *ctx = trace->ctx;
    gs_board_close(
        gs_automaton_boards(trace, GS_PLACE_SIDE, _("Transition table"), problem->given->automaton)
            .diagram);
}

bool gs_make_min(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const uint32_t states[GS_LEVELS] = {4, 6, 8}, classes[GS_LEVELS] = {3, 4, 5};
    const uint32_t wanted = classes[problem->level - 1];
    const struct gs_automaton *dfa =
        random_copies(ctx, &problem->random, states[problem->level - 1], wanted);
    /* With no dead state, the textbooks agree on the number of states. */
    if (gs_why_not_clean(ctx, dfa) || least_states(ctx, dfa) != wanted)
        return false;
    problem->given = gs_automaton_object(ctx, dfa);
    problem->draw = draw_table;
    problem->statement = _("Name each new state after a member, or after all of them, as AC.");
    gs_add_construction(problem,
                        gs_automaton_object(ctx, gs_minimise(ctx, dfa, GS_BY_ROUNDS, false, NULL)),
                        "minimal", _("Build the minimal deterministic automaton."),
                        _("Begin with two classes, the final states and the rest. Split a class "
                          "whenever one symbol takes its members to different classes."))
        ->diagnose = gs_diagnose_classes;
    GS_SOLVED_BY(problem, "min");
    return true;
}

static const struct gs_object *regex_object(struct gs_ctx *ctx, const struct gs_regex *regex) {
    return gs_object_new(ctx, (struct gs_object){.kind = GS_REGEX, .regex = regex});
}

bool gs_make_regex(struct gs_ctx *ctx, struct gs_problem *problem) {
    static const struct {
        uint32_t states, symbols, moves, finals;
    } shapes[GS_LEVELS] = {{2, 3, 4, 1}, {3, 2, 5, 1}, {4, 2, 6, 2}};
    const uint32_t states = shapes[problem->level - 1].states;
    const uint32_t symbols = shapes[problem->level - 1].symbols;
    struct gs_automaton *dfa = bare_automaton(ctx, states, symbols);
    const uint32_t *cells = gs_random_order(ctx, &problem->random, states * symbols);
    const uint32_t *finals = gs_random_order(ctx, &problem->random, states);
    unsigned used = 0;
    for (uint32_t i = 0; i < shapes[problem->level - 1].moves; i++) {
        gs_automaton_add(ctx, dfa, cells[i] / symbols, cells[i] % symbols,
                         gs_random_below(&problem->random, states));
        used |= 1U << cells[i] % symbols;
    }
    for (uint32_t i = 0; i < shapes[problem->level - 1].finals; i++)
        dfa->states.at[finals[i]] |= GS_FINAL;
    gs_automaton_finish(ctx, dfa);
    if (used + 1 != 1U << symbols || least_states(ctx, dfa) != states ||
        gs_accepts_finitely_many(ctx, dfa))
        return false;
    const struct gs_regex *model =
        gs_regex_of_automaton(ctx, dfa, GS_BY_ELIMINATION, (gs_ids){0}, NULL);
    problem->given = gs_automaton_object(ctx, dfa);
    problem->statement = _("Use | for union, * for repetition, and ε for the empty word.");
    gs_add_construction(problem, regex_object(ctx, model), "",
                        _("Write a regular expression for the language of the automaton."),
                        _("Remove the states one at a time: a way in by x, a loop y and a way out "
                          "by z become one arc xy*z."));
    GS_SOLVED_BY(problem, "regex");
    return model->size <= 5 + 3 * problem->level;
}

/* The branches of a union begin with different letters, and no star is over the empty word. */
static const struct gs_regex *random_regex(struct gs_ctx *ctx, struct gs_random *random,
                                           const char *letters, uint32_t leaves, char first) {
    const struct gs_regex *regex;
    if (leaves == 1) {
        regex = gs_regex_symbol(ctx, gs_format(ctx, "%c", first));
    } else {
        const bool choice = gs_random_chance(random, 35) && leaves <= 4;
        const uint32_t left = gs_random_between(random, 1, leaves - 1);
        char second = gs_random_character(random, letters);
        while (choice && second == first)
            second = gs_random_character(random, letters);
        const struct gs_regex *parts[2] = {random_regex(ctx, random, letters, left, first)};
        parts[1] = random_regex(ctx, random, letters, leaves - left, second);
        regex = choice ? gs_regex_union(ctx, parts, 2) : gs_regex_concat(ctx, parts, 2);
    }
    return gs_random_chance(random, 30) && !regex->nullable
               ? gs_regex_repeat(ctx, regex, 0, GS_NONE)
               : regex;
}

static uint32_t occurrences(const char *text, const char *part) {
    uint32_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* Whether the language stays the same without some letter of the expression, as in a*|a. */
static bool has_idle_letter(struct gs_ctx *ctx, const struct gs_automaton *positions) {
    for (gs_state_id idle = 1; idle < positions->states.count; idle++) {
        struct gs_automaton *rest = gs_without_arcs(ctx, positions);
        for (uint32_t i = 0; i < positions->arcs.count; i++)
            if (positions->arcs.at[i].to != idle)
                GS_PUSH(ctx, &rest->arcs, positions->arcs.at[i]);
        gs_automaton_finish(ctx, rest);
        if (!gs_first_difference(ctx, positions, rest, NULL).found)
            return true;
    }
    return false;
}

bool gs_make_nfa(struct gs_ctx *ctx, struct gs_problem *problem) {
    const char *letters = problem->level == 2 ? "ab" : "abc";
    const uint32_t level = problem->level, leaves = level == 3 ? 7 : 3 + level;
    const char first = gs_random_character(&problem->random, letters);
    const struct gs_regex *regex = random_regex(ctx, &problem->random, letters, leaves, first);
    const char *text = gs_regex_text(ctx, regex);
    const uint32_t stars = occurrences(text, "*");
    if (!stars || stars > level + (level == 1) || occurrences(text, "|") != (level + 1) / 2 ||
        regex->kind == GS_RE_UNION)
        return false;
    problem->given = regex_object(ctx, regex);
    const struct gs_table_options options = {.by_positions = true};
    const struct gs_automaton *model = gs_table_of(ctx, problem->given, &options, NULL).automaton;
    const uint32_t states = least_states(ctx, model);
    if (states < 1 + level || states > 2 + level || has_idle_letter(ctx, model))
        return false;
    problem->statement = _("The automaton may be nondeterministic, and may have ε-moves.");
    gs_add_construction(
        problem, gs_automaton_object(ctx, model), "",
        _("Build an automaton for the regular expression."),
        _("Make a start state and one state for each letter of the expression. From "
          "each, move to the letters that can come next."));
    GS_SOLVED_BY(problem, "table", "--method", "positions");
    return true;
}
