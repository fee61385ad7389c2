/* The table of the commands on parsers, and the short ones among them. */
#include "command/parse.h"

#include "base/text.h"
#include "parse/ambiguity.h"
#include "parse/boards.h"
#include "parse/items.h"
#include "write/tree.h"

enum gs_lr_method gs_lr_method_option(const struct gs_call *call, enum gs_lr_method otherwise) {
    for (enum gs_lr_method method = GS_LR0; method < GS_LR_METHOD_COUNT; method++)
        if (gs_option_is(call, "method", gs_lr_method_key(method)))
            return method;
    return otherwise;
}

bool gs_shows_board(const struct gs_call *call, bool small) {
    return small || gs_option(call, "full") || gs_option(call, "steps");
}

uint32_t gs_explained(const struct gs_call *call, uint32_t count) {
    enum { MOST_EXPLAINED = 20 };
    return gs_option(call, "full") ? count : GS_MIN(count, MOST_EXPLAINED);
}

void gs_put_unexplained(struct gs_call *call, uint32_t rest) {
    struct gs_ctx *ctx = call->ctx;
    if (rest)
        gs_putf(&call->text,
                P_("%u more conflict is left out; --full shows it.\n\n",
                   "%u more conflicts are left out; --full shows them.\n\n", rest),
                rest);
}

static void run_items(struct gs_call *call) {
    const struct gs_grammar *grammar = gs_source_cfg(call);
    call->object = gs_automaton_object(
        call->ctx,
        (gs_option(call, "dfa") ? gs_item_dfa : gs_item_nfa)(call->ctx, grammar, call->trace));
}

static void json_ambiguity(struct gs_json *json, const struct gs_ambiguity *found) {
    struct gs_ctx *ctx = json->out->ctx;
    gs_json_raw(json, "ambiguous",
                found->verdict == GS_UNDECIDED   ? "null"
                : found->verdict == GS_AMBIGUOUS ? "true"
                                                 : "false");
    gs_json_string(json, "why", found->sentence);
    if (found->verdict == GS_UNDECIDED)
        gs_json_number(json, "max_length", found->lengths - 1);
    if (found->verdict != GS_AMBIGUOUS)
        return;
    const struct gs_alphabet alphabet = gs_alphabet_of_grammar(found->trees[0]->grammar);
    gs_json_string(json, "word", gs_word_text(ctx, &alphabet, &found->word));
    gs_json_bool(json, "shortest", found->shortest);
    gs_json_array(json, "trees");
    gs_json_tree(json, NULL, found->trees[0]);
    gs_json_tree(json, NULL, found->trees[1]);
    gs_json_end_array(json);
}

static void run_ambiguity(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_grammar *grammar = gs_source_cfg(call);
    const uint32_t longest = gs_max_length(call, GS_NONE);
    const struct gs_ambiguity found = gs_find_ambiguity(ctx, grammar, longest, call->trace);
    call->status = found.verdict == GS_AMBIGUOUS ? GS_NO : GS_OK;
    bool ranked = false;
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        ranked |= grammar->symbols.at[symbol].precedence != 0;
    if (ranked && found.verdict == GS_AMBIGUOUS)
        gs_note(ctx, GS_NOWHERE, _("lr shows whether they settle every conflict"),
                _("precedence declarations do not count here"));
    if (call->json) {
        json_ambiguity(call->json, &found);
        return;
    }
    if (found.verdict == GS_AMBIGUOUS)
        gs_ambiguity_board(gs_summary(call), &found);
    gs_putf(&call->text, "%s\n", found.sentence);
}

const struct gs_command gs_parse_commands[] = {
    {.name = "parse",
     .usage = "SOURCE WORD",
     .summary = N_("parse a word, draw its tree and count its trees"),
     .details = N_(
         "The methods earley and cyk take any context-free grammar, and count the trees without "
         "listing them. The methods ll1 and descent follow the table of 'll1'; lr0, slr, lalr and "
         "lr1 follow that of 'lr'. At a conflict these do as yacc does, with a warning: a shift "
         "goes before a reduction, and an earlier rule before a later one. In the workbench you "
         "can take the other way.\n\n"
         "With --lexer, WORD is a TEXT-SOURCE. A rejected word gives status 1, the place, and the "
         "terminals that could stand there."),
     .title = N_("Parsing"),
     .example = "parse @expr 'n+n*n' --method slr",
     .sources = 1,
     .most = 1,
     .options = GS_OPTIONS(
         {"method", "earley|cyk|ll1|descent|lr0|slr|lalr|lr1", N_("the parser; earley by default")},
         {"word-file", "FILE", N_("take the word from a file")},
         {"lexer", "LEXER", N_("cut the text into tokens with this lexer")},
         {"tree", "N", N_("begin with tree N of an ambiguous word")},
         {"trees", "N", N_("show up to N trees")},
         {"full", NULL, N_("print everything, however large")}),
     .run = gs_run_parse},
    {.name = "ll1",
     .usage = "SOURCE",
     .summary = N_("build the LL(1) table, and explain its conflicts"),
     .details = N_("A rule goes under each terminal that can begin its right side, and, if that "
                   "can derive ε, under each that can follow its left side. For a cell with two "
                   "rules it names the condition that fails, a word for each rule, and the "
                   "transformation to try; the status is then 1."),
     .title = N_("LL(1) table"),
     .example = "ll1 @expr-ll",
     .sources = 1,
     .options = GS_OPTIONS({"full", NULL, N_("print everything, however large")}),
     .run = gs_run_ll1},
    {.name = "lr",
     .usage = "SOURCE",
     .summary = N_("build an LR table, and explain its conflicts"),
     .details = N_(
         "Builds the sets of items by closure and goto, and from them ACTION and GOTO. The methods "
         "differ in where they reduce: lr0 everywhere, slr on FOLLOW, lr1 on the lookaheads of "
         "each item, and lalr on those of LR(1) states merged by their cores.\n\n"
         "Declarations of precedence settle conflicts as in yacc. Each one that is left comes "
         "with its items and example words, and the status is 1. SOURCE may be a yacc or bison "
         "file; bison counts one more state, after the end of the input."),
     .title = N_("LR table"),
     .example = "lr @expr --method slr",
     .sources = 1,
     .options = GS_OPTIONS({"method", "lr0|slr|lalr|lr1", N_("the kind of table; lalr by default")},
                           {"items", NULL, N_("print the items of every state too")},
                           {"state", "N", N_("print the items and actions of this state alone")},
                           {"full", NULL, N_("print everything, however large")}),
     .run = gs_run_lr},
    {.name = "items",
     .usage = "SOURCE",
     .summary = N_("build the automaton of LR(0) items"),
     .details = N_("Each rule with a dot is a state. A symbol moves the dot, and ε leads from a "
                   "dot before a nonterminal to each of its rules. The block states of this "
                   "automaton are the states of the LR(0) table."),
     .title = N_("Automaton of items"),
     .example = "items @lists --dfa",
     .sources = 1,
     .options = GS_OPTIONS({"dfa", NULL, N_("go on to its block states")}),
     .run = run_items},
    {.name = "ambiguity",
     .usage = "SOURCE",
     .summary = N_("find a shortest word with two trees"),
     .details = N_("Counts the trees of every word, shortest first, and draws two side by side; "
                   "the status is then 1. No algorithm decides this for all grammars: this one can "
                   "prove only an LR(1) grammar, or that of a finite language, unambiguous, and "
                   "otherwise says how far it looked. Declarations of precedence do not count."),
     .title = N_("Ambiguity"),
     .example = "ambiguity @dangling-else",
     .sources = 1,
     .options = GS_OPTIONS({"max-length", "N", N_("try the words of up to N symbols")}),
     .run = run_ambiguity},
    {0},
};
