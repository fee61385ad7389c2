/* The commands on regular languages, and those of them that make a new object. */
#include "command/regular.h"

#include "regular/dfa.h"
#include "regular/operations.h"
#include "regular/sketch.h"

static bool takes_regular(const struct gs_call *call) {
    return gs_is_regular(call->sources[0]) &&
           (!call->sources[1] || gs_is_regular(call->sources[1]));
}

static bool takes_automaton_or_regex(const struct gs_call *call) {
    return call->sources[0]->kind == GS_AUTOMATON || call->sources[0]->kind == GS_REGEX;
}

/* An irregular grammar too, which is then told what makes it so. */
static bool takes_all_but_pda(const struct gs_call *call) {
    return call->sources[0]->kind != GS_PDA;
}

static const struct gs_automaton *source(struct gs_call *call, uint32_t index) {
    return gs_source_automaton(call, index, call->trace);
}

static void give(struct gs_call *call, const struct gs_automaton *automaton) {
    call->object = gs_automaton_object(call->ctx, automaton);
}

static void run_table(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    give(call, source(call, 0));
    if (call->sources[0]->kind == GS_AUTOMATON)
        gs_step_showing(call->trace, _("Transition table"), call->object->automaton,
                        _("This is an automaton already; here is its table."));
}

static void run_dfa(struct gs_call *call) {
    const bool arcs = gs_option_is(call, "method", "arcs");
    const struct gs_table table = gs_source_table(call, 0, (gs_strings){0}, call->trace);
    const struct gs_automaton *dfa =
        arcs ? gs_determinise_by_arcs(call->ctx, table.automaton, call->trace)
             : gs_determinise_table(call->ctx, &table, call->trace);
    if (gs_option(call, "complete"))
        dfa = gs_completed(call->ctx, dfa, arcs ? "0" : "∅", call->trace);
    give(call, dfa);
}

static void run_min(struct gs_call *call) {
    if (gs_option(call, "apart"))
        gs_command_apart(call);
    else
        give(call, gs_minimise(call->ctx, source(call, 0),
                               gs_option_is(call, "method", "pairs") ? GS_BY_PAIRS : GS_BY_ROUNDS,
                               gs_option(call, "complete") != NULL, call->trace));
}

static void run_noeps(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_automaton *automaton = source(call, 0);
    give(call, gs_without_epsilon_moves(ctx, automaton, call->trace));
    if (call->object->automaton == automaton)
        gs_step_showing(call->trace, _("Transition table"), automaton,
                        _("There are no ε-moves, so nothing changes."));
}

static void run_clean(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    give(call, gs_clean_automaton(ctx, source(call, 0), call->trace));
    gs_step_showing(call->trace, _("Transition table"), call->object->automaton,
                    _("There is no ε-loop, and no state that could be dropped as useless: the "
                      "automaton is clean."));
}

static void run_grammar(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (gs_option(call, "left") && gs_option(call, "right"))
        gs_fail(ctx, GS_NOWHERE, _("give one of them"), _("--left and --right exclude each other"));
    call->object = gs_grammar_object(
        ctx,
        gs_grammar_of_automaton(ctx, source(call, 0), gs_option(call, "left") ? GS_LEFT : GS_RIGHT,
                                gs_option(call, "epsilon-rules") != NULL, call->trace));
}

static void run_regex(struct gs_call *call) {
    const struct gs_automaton *automaton = source(call, 0);
    const struct gs_regex *regex = gs_regex_of_automaton(
        call->ctx, automaton,
        gs_option_is(call, "method", "equations") ? GS_BY_EQUATIONS : GS_BY_ELIMINATION,
        gs_option_states(call, "order", automaton), call->trace);
    call->object = gs_object_new(call->ctx, (struct gs_object){.kind = GS_REGEX, .regex = regex});
}

static void run_product(struct gs_call *call, enum gs_product_kind kind) {
    const struct gs_automaton *first = source(call, 0);
    give(call, gs_automaton_product(call->ctx, first, source(call, 1), kind, call->trace));
}

static void run_union(struct gs_call *call) {
    if (gs_option_is(call, "method", "product")) {
        run_product(call, GS_IN_EITHER);
        return;
    }
    const struct gs_automaton *first = source(call, 0);
    give(call, gs_automaton_union(call->ctx, first, source(call, 1), call->trace));
}

static void run_intersect(struct gs_call *call) {
    run_product(call, GS_IN_BOTH);
}

static void run_minus(struct gs_call *call) {
    run_product(call, GS_IN_FIRST_ONLY);
}

static void run_concat(struct gs_call *call) {
    const struct gs_automaton *first = source(call, 0);
    give(call, gs_automaton_concat(call->ctx, first, source(call, 1), call->trace));
}

static void run_star(struct gs_call *call) {
    give(call, gs_automaton_star(call->ctx, source(call, 0), call->trace));
}

static void run_reverse(struct gs_call *call) {
    give(call, gs_automaton_reverse(call->ctx, source(call, 0), call->trace));
}

static void run_complement(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_automaton *automaton = source(call, 0);
    const struct gs_names alphabet = gs_option(call, "alphabet")
                                         ? gs_option_alphabet(call, &automaton->alphabet)
                                         : automaton->alphabet;
    gs_strings missing = {0};
    for (gs_symbol_id symbol = 0; symbol < automaton->alphabet.count; symbol++)
        if (gs_names_find(&alphabet, automaton->alphabet.at[symbol]) == GS_NONE)
            GS_PUSH(ctx, &missing, automaton->alphabet.at[symbol]);
    if (missing.count)
        gs_warn(ctx, GS_NOWHERE, _("list the whole alphabet, with commas between its symbols"),
                _("--alphabet lacks %s, so no word of the complement has that"),
                gs_list_and(ctx, missing.at, missing.count));
    give(call, gs_automaton_complement(ctx, automaton, &alphabet, call->trace));
}

/* clang-format off */
#define SOURCE_OPTIONS                                                                             \
    {"start-name", "NAME", N_("the new start state of a left-linear grammar, instead of H")},      \
    {"final-name", "NAME", N_("the new final state of a right-linear grammar, instead of F")},     \
    {"alphabet", "SYMBOLS", N_("what . and [^a] in a regex, and a complement, range over")}
/* clang-format on */

static const struct gs_option source_options[] = {SOURCE_OPTIONS, {0}};

const struct gs_command gs_regular_commands[] = {
    {.name = "run",
     .usage = "SOURCE WORD...",
     .summary = N_("say whether words are accepted, and why not"),
     .details = N_("A left-linear grammar reduces the word from the left, handle by handle; a "
                   "right-linear one derives it; an automaton or regex moves from state to state. "
                   "Where there is a choice, all live states advance together. The end marker ⊥ is "
                   "added if every word of the language ends in it. The status is 1 if a word is "
                   "rejected."),
     .title = N_("Running a word"),
     .example = "run @reduce abbabb",
     .sources = 1,
     .most = GS_ANY_NUMBER,
     .options =
         GS_OPTIONS({"words", "FILE", N_("take the words from FILE, one on each line")},
                    {"word-file", "FILE", N_("take all of FILE as one word")}, SOURCE_OPTIONS),
     .takes = takes_regular,
     .run = gs_command_run},
    {.name = "table",
     .usage = "SOURCE",
     .summary = N_("build the automaton of a regular grammar or regex"),
     .details = N_("Each nonterminal is a state. In a left-linear grammar B → Aa is a move from A "
                   "to B, a new state H starts, and the start symbol is final. In a right-linear "
                   "one A → aB is that move, the start symbol starts, and a new state F is final. "
                   "An ε-rule makes an extra start or final state. A regex is built by Thompson's "
                   "construction or by positions."),
     .title = N_("Transition table"),
     .example = "table @blocks",
     .sources = 1,
     .options = GS_OPTIONS({"method", "thompson|positions", N_("the construction for a regex")},
                           SOURCE_OPTIONS),
     .run = run_table},
    {.name = "dfa",
     .usage = "SOURCE",
     .summary = N_("make the automaton deterministic"),
     .details = N_("By blocks: a cell with several states becomes a block state, whose row is the "
                   "union of its members' rows; unreachable rows are dropped last. By arcs: the "
                   "arcs are numbered, and a state is a cipher, the set of arcs that may just have "
                   "been taken."),
     .title = N_("Determinisation"),
     .example = "dfa @blocks",
     .sources = 1,
     .options = GS_OPTIONS({"method", "blocks|arcs", N_("block states, or numbered arcs")},
                           {"complete", NULL, N_("fill the empty cells with a dead state")},
                           SOURCE_OPTIONS),
     .run = run_dfa},
    {.name = "min",
     .usage = "SOURCE",
     .summary = N_("find the minimal deterministic automaton"),
     .details = N_("Determinises if need be, drops useless states, and merges the states that no "
                   "word tells apart. By rounds: classes split until their number stops growing. "
                   "By pairs: each pair of states gets a shortest word that tells them apart. A "
                   "merged state takes the name of its first member."),
     .title = N_("Minimisation"),
     .example = "min @minimal",
     .sources = 1,
     .options = GS_OPTIONS(
         {"method", "rounds|pairs", N_("rounds of classes, or the table of pairs")},
         {"complete", NULL, N_("fill the empty cells with a dead state")},
         {"apart", "A,B", N_("only find the word that tells these states apart")}, SOURCE_OPTIONS),
     .run = run_min},
    {.name = "noeps",
     .usage = "SOURCE",
     .summary = N_("remove ε-moves or ε-rules"),
     .details = N_("In an automaton each state takes over the moves of its ε-closure. In a grammar "
                   "each rule is repeated without the nonterminals that can vanish; if ε is in the "
                   "language, one ε-rule stays, for the start symbol."),
     .title = N_("Removing ε"),
     .example = "noeps @epsilon-moves",
     .sources = 1,
     .options = source_options,
     .takes = takes_automaton_or_regex,
     .run = run_noeps},
    {.name = "clean",
     .usage = "SOURCE",
     .summary = N_("remove useless states or symbols"),
     .details = N_("An automaton loses its ε-loops, the states that cannot be reached and those "
                   "that reach no final state. A grammar loses the symbols that derive no word or "
                   "cannot be reached."),
     .title = N_("Cleaning"),
     .example = "clean @arcs",
     .sources = 1,
     .options = source_options,
     .takes = takes_automaton_or_regex,
     .run = run_clean},
    {.name = "grammar",
     .usage = "SOURCE",
     .summary = N_("turn an automaton or regex into a grammar"),
     .details = N_("Each state becomes a nonterminal and each move a rule. A regular grammar goes "
                   "through its table, so left-linear becomes right-linear and back. Where several "
                   "states would have to be the start symbol, a new one is added."),
     .title = N_("From an automaton to a grammar"),
     .example = "grammar @reduce --right",
     .sources = 1,
     .options = GS_OPTIONS({"left", NULL, N_("make it left-linear")},
                           {"right", NULL, N_("make it right-linear, as is usual")},
                           {"epsilon-rules", NULL, N_("end words by A → ε, not by A → a")},
                           SOURCE_OPTIONS),
     .takes = takes_all_but_pda,
     .run = run_grammar},
    {.name = "regex",
     .usage = "SOURCE",
     .summary = N_("find a regular expression for the language"),
     .details =
         N_("Removes the states one by one, or solves their equations by Arden's rule, and "
            "simplifies on the way. Unless --order says otherwise, the states go in an order that "
            "keeps the expression short, and at the end parts of the answer give way "
            "to shorter ones with the same words."),
     .title = N_("From an automaton to a regex"),
     .example = "regex @eliminate",
     .sources = 1,
     .options = GS_OPTIONS(
         {"method", "elimination|equations", N_("state elimination, or Arden's equations")},
         {"order", "A,B", N_("the states to remove first")}, SOURCE_OPTIONS),
     .run = run_regex},
    {.name = "equiv",
     .usage = "SOURCE SOURCE",
     .summary = N_("compare two languages"),
     .details = N_("If they differ, gives the shortest word that only one of them has, and the "
                   "status is 1. Regular languages are compared exactly, and others up to "
                   "--max-length. If only one side ends its words in ⊥, the marker is left out."),
     .title = N_("Equivalence"),
     .example = "equiv @reduce -r '(abb)(abb)*'",
     .sources = 2,
     .options = GS_OPTIONS({"max-length", "N", N_("the length of the longest words to take")},
                           SOURCE_OPTIONS),
     .takes = takes_regular,
     .run = gs_command_equiv},
    {.name = "words",
     .usage = "SOURCE",
     .summary = N_("list the short words of the language"),
     .details = N_("The words come by length, and then in the order of their characters."),
     .title = N_("Words"),
     .example = "words @blocks --max-length 4",
     .sources = 1,
     .options = GS_OPTIONS({"max-length", "N", N_("the length of the longest words to take")},
                           SOURCE_OPTIONS),
     .takes = takes_regular,
     .run = gs_command_words},
    {.name = "classify",
     .usage = "SOURCE",
     .summary = N_("say what kind of grammar or automaton it is"),
     .details = N_("For a grammar: its Chomsky type, and the first rule that breaks each stricter "
                   "one. For an automaton: whether it is deterministic and complete. For both: "
                   "whether the language is empty or finite."),
     .title = N_("Classification"),
     .example = "classify @minimal",
     .sources = 1,
     .options = source_options,
     .takes = takes_automaton_or_regex,
     .run = gs_command_classify},
    {.name = "union",
     .usage = "SOURCE SOURCE",
     .summary = N_("the words of either regular language"),
     .details = N_("A new start state gets ε-moves into both automata; or, as a product, both run "
                   "together on pairs of states."),
     .title = N_("Union"),
     .example = "union @eliminate @minimal",
     .sources = 2,
     .options = GS_OPTIONS({"method", "epsilon|product", N_("by ε-moves, or by pairs of states")},
                           SOURCE_OPTIONS),
     .run = run_union},
    {.name = "intersect",
     .usage = "SOURCE SOURCE",
     .summary = N_("the words of both regular languages"),
     .details = N_("Both automata are made deterministic and run together, on pairs of states. A "
                   "pair is final if both of its states are."),
     .title = N_("Intersection"),
     .example = "intersect @even @minimal",
     .sources = 2,
     .options = source_options,
     .run = run_intersect},
    {.name = "minus",
     .usage = "SOURCE SOURCE",
     .summary = N_("the words of the first language that the second lacks"),
     .details = N_("Both automata are made deterministic and run together, on pairs of states. A "
                   "pair is final if its first state is and its second is not."),
     .title = N_("Difference"),
     .example = "minus @even @minimal",
     .sources = 2,
     .options = source_options,
     .run = run_minus},
    {.name = "complement",
     .usage = "SOURCE",
     .summary = N_("the words that a regular language lacks"),
     .details = N_("The automaton is made deterministic and complete, and its final and other "
                   "states are swapped. The words are over its own alphabet, or over --alphabet, "
                   "written as abc or a,b,c."),
     .title = N_("Complement"),
     .example = "complement @even --alphabet abc",
     .sources = 1,
     .options = source_options,
     .run = run_complement},
    {.name = "concat",
     .usage = "SOURCE SOURCE",
     .summary = N_("a word of one regular language, then one of another"),
     .details = N_("ε-moves lead from the final states of the first automaton to the start states "
                   "of the second."),
     .title = N_("Concatenation"),
     .example = "concat @even @eliminate",
     .sources = 2,
     .options = source_options,
     .run = run_concat},
    {.name = "star",
     .usage = "SOURCE",
     .summary = N_("any number of words of a regular language in a row"),
     .details = N_("A new state, both start and final, has ε-moves to the start states and from "
                   "the final ones."),
     .title = N_("Star"),
     .example = "star @eliminate",
     .sources = 1,
     .options = source_options,
     .run = run_star},
    {.name = "reverse",
     .usage = "SOURCE",
     .summary = N_("the words of a regular language, read backwards"),
     .details = N_("Every move is turned round, and start and final states change places."),
     .title = N_("Reversal"),
     .example = "reverse @eliminate",
     .sources = 1,
     .options = source_options,
     .run = run_reverse},
    {0},
};
