/* The commands on grammars and pushdown automata. */
#include "command/cfg.h"

#include "cfg/language.h"
#include "cfg/pushdown.h"
#include "cfg/symbols.h"
#include "cfg/transform.h"

static bool takes_grammar(const struct gs_call *call) {
    return call->sources[0]->kind == GS_GRAMMAR;
}

static bool takes_pda(const struct gs_call *call) {
    return call->sources[0]->kind == GS_PDA;
}

static bool takes_grammar_or_pda(const struct gs_call *call) {
    return takes_grammar(call) || takes_pda(call);
}

static bool takes_irregular(const struct gs_call *call) {
    return takes_grammar_or_pda(call) && !gs_is_regular(call->sources[0]);
}

static bool takes_language(const struct gs_call *call) {
    return call->sources[0]->kind != GS_LEXER;
}

static bool takes_irregular_pair(const struct gs_call *call) {
    return takes_language(call) && call->sources[1]->kind != GS_LEXER &&
           !(gs_is_regular(call->sources[0]) && gs_is_regular(call->sources[1]));
}

static void warn_of_annotations(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        if (grammar->rules.at[id].actions.count) {
            gs_warn(ctx, grammar->rules.at[id].actions.at[0].span,
                    _("write them anew for the new rules"), "%s",
                    _("the result has no semantic actions"));
            break;
        }
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (grammar->symbols.at[symbol].precedence) {
            gs_note(ctx, grammar->symbols.at[symbol].span, NULL, "%s",
                    _("the result has no precedence declarations, as they may not fit its rules"));
            break;
        }
}

static void give_grammar(struct gs_call *call, const struct gs_grammar *grammar) {
    struct gs_ctx *ctx = call->ctx;
    if (grammar->rules.count == 0)
        gs_note(ctx, gs_object_span(call->sources[0]), NULL, "%s",
                _("no rule is left, as the language is empty"));
    call->object = gs_grammar_object(ctx, grammar);
}

static void transform(struct gs_call *call, gs_transformation *transformation) {
    const struct gs_grammar *grammar = gs_source_cfg(call);
    if (transformation != gs_cfg_clean && transformation != gs_cfg_bnf)
        warn_of_annotations(call->ctx, grammar);
    give_grammar(call, transformation(call->ctx, grammar, call->trace));
}

static void run_clean(struct gs_call *call) {
    transform(call, gs_cfg_clean);
}

static void run_noeps(struct gs_call *call) {
    transform(call, gs_cfg_without_epsilon);
}

static void run_nounit(struct gs_call *call) {
    transform(call, gs_cfg_without_units);
}

static gs_ids read_order(struct gs_ctx *ctx, const struct gs_grammar *grammar, const char *list) {
    const gs_strings names = gs_list_option(ctx, list);
    bool *named = GS_NEW(ctx, bool, grammar->symbols.count);
    gs_ids order = {0};
    for (uint32_t i = 0; i < names.count; i++) {
        const gs_symbol_id symbol = gs_named_nonterminal(ctx, grammar, names.at[i]);
        if (named[symbol])
            gs_fail(ctx, GS_NOWHERE, _("keep one of them"), _("--order names '%s' twice"),
                    names.at[i]);
        named[symbol] = true;
        GS_PUSH(ctx, &order, symbol);
    }
    return order;
}

static void run_noleft(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_grammar *grammar = gs_source_cfg(call);
    const char *order = gs_option(call, "order");
    const struct gs_recursion_method method = {gs_option(call, "no-epsilon") != NULL,
                                               read_order(ctx, grammar, order ? order : "")};
    warn_of_annotations(ctx, grammar);
    give_grammar(call, gs_cfg_without_left_recursion(ctx, grammar, method, call->trace));
}

static void run_factor(struct gs_call *call) {
    transform(call, gs_cfg_factor);
}

static void run_cnf(struct gs_call *call) {
    transform(call, gs_cfg_chomsky);
}

static void run_gnf(struct gs_call *call) {
    transform(call, gs_cfg_greibach);
}

static void run_bnf(struct gs_call *call) {
    transform(call, gs_cfg_bnf);
}

static void run_pda(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_trace *trace = call->trace;
    const struct gs_object *source = call->sources[0];
    const struct gs_pda *pda = takes_pda(call) ? source->pda : NULL;
    if (!pda) {
        const struct gs_grammar *grammar = gs_grammar_of(ctx, source);
        gs_require_context_free(ctx, grammar);
        pda = gs_pda_of_grammar(ctx, grammar, gs_option_is(call, "method", "bottom-up"), trace);
    }
    const bool by_empty_stack =
        gs_option(call, "accept") ? gs_option_is(call, "accept", "empty") : pda->by_empty_stack;
    call->object = gs_pda_object(ctx, gs_pda_accepting(ctx, pda, by_empty_stack, trace));
}

static void run_grammar(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (gs_option(call, "left") || gs_option(call, "right"))
        gs_fail(ctx, gs_object_span(call->sources[0]), _("leave out --left and --right"), "%s",
                _("the grammar of a pushdown automaton is context-free, not linear"));
    const struct gs_pda_grammar result = gs_grammar_of_pda(ctx, call->sources[0]->pda, call->trace);
    give_grammar(call, gs_grammar_compact(ctx, result.grammar, false));
}

const struct gs_command gs_cfg_commands[] = {
    {.name = "derive",
     .usage = "SOURCE [WORD]",
     .summary = N_("derive a word from the start symbol"),
     .details = N_("Gives a leftmost derivation, or with --right a rightmost one. In the workbench "
                   "you can pick another rule at any step; one that cannot lead to the word is "
                   "shown as a dead end. With no WORD it derives a short word, or the one that "
                   "your choices make.\n\n"
                   "In a grammar of type 0 or 1 it searches the sentential forms. If --max-steps "
                   "ends the search, the answer is unknown and the status is 3."),
     .title = N_("Derivation"),
     .example = "derive @anbn aabb",
     .sources = 1,
     .most = 1,
     .options = GS_OPTIONS({"left", NULL, N_("rewrite the leftmost nonterminal (the default)")},
                           {"right", NULL, N_("rewrite the rightmost nonterminal")},
                           {"rules", "LIST", N_("begin with these rules, by number: 1,1,2")},
                           {"word-file", "FILE", N_("take the word from a file")}),
     .run = gs_command_derive},
    {.name = "sets",
     .usage = "SOURCE [STRING...]",
     .summary = N_("find the nullable symbols, FIRST and FOLLOW"),
     .details = N_("FIRST(A) has the terminals that can begin what A derives, and ε if A is "
                   "nullable. FOLLOW(A) has those that can come straight after A; $ is the end of "
                   "the input. The steps go round by round, and name the rule behind each "
                   "addition.\n\n"
                   "For each STRING of terminals and nonterminals it also gives FIRST."),
     .title = N_("FIRST and FOLLOW"),
     .example = "sets @first-follow AB",
     .sources = 1,
     .most = GS_ANY_NUMBER,
     .run = gs_command_sets},
    {.name = "nounit",
     .usage = "SOURCE",
     .summary = N_("remove unit rules and their cycles"),
     .details = N_("A unit rule is A → B. Each nonterminal takes the other rules of all that it "
                   "derives by unit rules. Symbols that become unreachable stay; clean removes "
                   "them."),
     .title = N_("Unit rules"),
     .example = "nounit @unit-rules",
     .sources = 1,
     .run = run_nounit},
    {.name = "noleft",
     .usage = "SOURCE",
     .summary = N_("remove left recursion"),
     .details = N_("A → Aα | β becomes A → βA' and A' → αA' | ε. Nonterminals that are recursive "
                   "through one another are taken in the order of their rules, or in the workbench "
                   "in the order that you pick. Where recursion hides behind a nullable symbol the "
                   "ε-rules go first, and where there is a cycle, the unit rules."),
     .title = N_("Left recursion"),
     .example = "noleft @left-recursion",
     .sources = 1,
     .options = GS_OPTIONS({"order", "LIST", N_("take these nonterminals first: A,S")},
                           {"no-epsilon", NULL, N_("add no ε-rule: A → β | βA' and A' → α | αA'")}),
     .run = run_noleft},
    {.name = "factor",
     .usage = "SOURCE",
     .summary = N_("factor out the common beginnings of rules"),
     .details = N_("A → αβ | αγ becomes A → αA' and A' → β | γ, until no two right sides of a "
                   "nonterminal begin with the same symbol. It does not look inside nonterminals, "
                   "so the result need not be LL(1)."),
     .title = N_("Left factoring"),
     .example = "factor @common-prefix",
     .sources = 1,
     .run = run_factor},
    {.name = "cnf",
     .usage = "SOURCE",
     .summary = N_("convert to Chomsky normal form"),
     .details = N_("Every rule becomes A → BC or A → a. It removes useless symbols, ε-rules and "
                   "unit rules, gives the terminals of long rules their own nonterminals, and "
                   "splits the long rules. If ε is in the language, the start symbol keeps an "
                   "ε-rule and stands on no right side."),
     .title = N_("Chomsky normal form"),
     .example = "cnf @anbn",
     .sources = 1,
     .run = run_cnf},
    {.name = "gnf",
     .usage = "SOURCE",
     .summary = N_("convert to Greibach normal form"),
     .details = N_("Every right side becomes a terminal followed by nonterminals. It removes "
                   "useless symbols, ε-rules, unit rules and left recursion, and then replaces "
                   "each first nonterminal by its right sides. The result can be exponentially "
                   "larger than the grammar."),
     .title = N_("Greibach normal form"),
     .example = "gnf @left-recursion",
     .sources = 1,
     .run = run_gnf},
    {.name = "bnf",
     .usage = "SOURCE",
     .summary = N_("expand EBNF into plain rules"),
     .details = N_("Each [ ], { }, group and suffix becomes a new nonterminal. All other commands "
                   "work on this expansion, except railroad, which draws the EBNF as written."),
     .title = N_("From EBNF to BNF"),
     .example = "bnf @ebnf",
     .sources = 1,
     .run = run_bnf},
    {.name = "railroad",
     .usage = "SOURCE [NONTERMINAL]",
     .summary = N_("draw the syntax diagrams of a grammar"),
     .details = N_("Draws Wirth's diagram of each nonterminal, or of the one named. Terminals are "
                   "rounded and nonterminals square. Each way along the arrows is a right side; "
                   "the brackets of EBNF become bypasses and loops."),
     .title = N_("Syntax diagrams"),
     .example = "railroad @ebnf",
     .sources = 1,
     .most = 1,
     .run = gs_command_railroad},
    {.name = "pda",
     .usage = "SOURCE",
     .summary = N_("make a pushdown automaton"),
     .details = N_("From a context-free grammar, top-down: one state, a move for each rule and "
                   "each terminal, acceptance by empty stack. The bottom-up automaton shifts and "
                   "reduces, and accepts by final state. With --accept it also changes the kind of "
                   "acceptance of a pushdown automaton. The grammar command converts back."),
     .title = N_("Pushdown automaton"),
     .example = "pda @anbn",
     .sources = 1,
     .options = GS_OPTIONS({"method", "top-down|bottom-up", N_("how the automaton parses")},
                           {"accept", "empty|final", N_("by empty stack, or by final state")}),
     .takes = takes_language,
     .run = run_pda},
    {.name = "run",
     .details = N_("For a context-free grammar or a pushdown automaton the answer is exact, even "
                   "where ε-moves can grow the stack for ever. The steps show a derivation, or all "
                   "the automaton's branches. Types 0 and 1 are searched; if --max-steps ends the "
                   "search, the answer is unknown and the status is 3."),
     .takes = takes_irregular,
     .run = gs_command_run_cfg},
    {.name = "words", .takes = takes_irregular, .run = gs_command_words_cfg},
    {.name = "equiv",
     .details = N_("Equivalence of context-free grammars cannot be decided, so beyond the regular "
                   "languages the words are compared up to --max-length: by default 12, or less "
                   "where they are very many."),
     .takes = takes_irregular_pair,
     .run = gs_command_equiv_cfg},
    {.name = "classify",
     .details = N_("For a grammar it gives the Chomsky type, the first rule that breaks each "
                   "stricter form, and the parsers that can take it. For a pushdown automaton it "
                   "says whether it is deterministic."),
     .takes = takes_grammar_or_pda,
     .run = gs_command_classify_cfg},
    {.name = "noeps",
     .details = N_("In a grammar, each rule is copied in every variant that leaves out nullable "
                   "symbols. If ε is in the language, one ε-rule stays, on a start symbol that no "
                   "right side uses."),
     .title = N_("ε-rules"),
     .takes = takes_grammar,
     .run = run_noeps},
    {.name = "clean",
     .details = N_("In a grammar, the symbols that derive no word go first, and then those that no "
                   "derivation reaches."),
     .title = N_("Useless symbols"),
     .takes = takes_grammar,
     .run = run_clean},
    {.name = "grammar",
     .details = N_("A pushdown automaton gives a context-free grammar whose nonterminal <p X q> "
                   "derives what is read from state p to state q while X leaves the stack."),
     .title = N_("Grammar of a pushdown automaton"),
     .takes = takes_pda,
     .run = run_grammar},
    {0},
};
