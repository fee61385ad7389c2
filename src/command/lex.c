/* The commands on lexers. */
#include "command/lex.h"

#include <unistd.h>

#include "base/display.h"
#include "base/text.h"
#include "lex/boards.h"
#include "lex/generate.h"
#include "lex/tokens.h"
#include "read/regex.h"
#include "regular/language.h"
#include "regular/run.h"
#include "write/object.h"

const struct gs_lexer *gs_lexer_option(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *object =
        gs_load(call, (struct gs_argument){GS_ARG_PLAIN, gs_option(call, "lexer")}, "lexer");
    if (object->kind != GS_LEXER)
        gs_fail(ctx, gs_object_span(object), NULL, _("'%s' takes a %s, but this is a %s"),
                "--lexer", gs_kind_name(ctx, GS_LEXER), gs_kind_name(ctx, object->kind));
    return object->lexer;
}

struct gs_argument gs_text_argument(struct gs_argument argument) {
    const char *rest = argument.text + (argument.text[0] == '@');
    for (size_t length = 1; length; rest += length)
        length = gs_name_length(rest) + (*rest && strchr("./-~", *rest));
    if (argument.kind == GS_ARG_PLAIN && *rest && access(argument.text, F_OK) != 0)
        argument.kind = GS_ARG_TEXT;
    return argument;
}

static bool takes_lexer(const struct gs_call *call) {
    return call->sources[0]->kind == GS_LEXER;
}

static bool takes_tokens(const struct gs_call *call) {
    return gs_option(call, "lexer") != NULL;
}

static void require_text(const struct gs_call *call, bool only_one) {
    struct gs_ctx *ctx = call->ctx;
    if (!call->argument_count || (only_one && call->argument_count > 1))
        gs_fail(ctx, GS_NOWHERE, _("name a file, or give the text after -e"),
                _("a lexer needs one text to scan"));
}

static void run_lexer(struct gs_call *call) {
    require_text(call, true);
    gs_run_lex(call);
}

static const char *rejection(struct gs_ctx *ctx, const struct gs_tokens *tokens,
                             const struct gs_run *run) {
    if (run->read >= tokens->all.count)
        return run->why;
    const struct gs_kept_token *token = &tokens->all.at[run->read];
    const struct gs_place place = gs_locate(ctx, token->span);
    return gs_format(ctx, _("%s (the token '%s' at line %llu, column %llu)"), run->why,
                     gs_shorten(ctx, token->text, 32), (unsigned long long)place.line,
                     (unsigned long long)place.column);
}

static void check_tokens(struct gs_call *call, const struct gs_lexer *lexer,
                         const struct gs_table *table, struct gs_argument text) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_tokens tokens = gs_tokenize(ctx, lexer, gs_load_text(call, text), call->trace);
    const struct gs_alphabet alphabet = gs_alphabet_of_names(&table->automaton->alphabet);
    struct gs_word word = gs_tokens_word(ctx, &tokens, &alphabet);
    if (gs_ends_in_marker(ctx, table->automaton))
        gs_word_add_end(ctx, &word, &alphabet);
    struct gs_run run = {.why = _("the text has lexical errors")};
    if (!tokens.errors) {
        gs_trace_terminals(call->trace, &tokens, &word);
        run = gs_run_word(ctx, table, &word, call->trace);
        run.why = run.accepted ? NULL : rejection(ctx, &tokens, &run);
    }
    gs_verdict_begin(call, gs_word_text(ctx, &alphabet, &word), run.accepted, run.why);
    gs_verdict_end(call);
}

static void run_tokens(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *object = call->sources[0];
    if (!gs_is_regular(object))
        gs_fail(ctx, gs_object_span(object), _("for a context-free grammar, use parse --lexer"),
                _("run --lexer needs a regular grammar, an automaton or a regex"));
    require_text(call, call->trace != NULL);
    const struct gs_lexer *lexer = gs_lexer_option(call);
    const struct gs_table table = gs_table_of(ctx, object, NULL, NULL);
    if (call->json)
        gs_json_array(call->json, "results");
    for (uint32_t i = 0; i < call->argument_count; i++)
        check_tokens(call, lexer, &table, gs_text_argument(call->arguments[i]));
    if (call->json)
        gs_json_end_array(call->json);
}

static void json_dfa(struct gs_json *json, struct gs_lex_dfa *dfa, const struct gs_lexer *lexer) {
    struct gs_ctx *ctx = json->out->ctx;
    gs_name_dfa(ctx, dfa, lexer);
    gs_json_members(json, gs_automaton_object(ctx, gs_dfa_automaton(ctx, dfa, lexer)));
    gs_json_object(json, "columns");
    for (uint32_t column = 0; column < dfa->columns.count; column++) {
        struct gs_out set = gs_out_buffer(ctx);
        gs_put_charset(&set, &dfa->columns.sets[column]);
        gs_json_string(json, dfa->columns.names[column], gs_out_text(&set));
    }
    gs_json_end_object(json);
    gs_json_object(json, "gives");
    for (gs_state_id state = 0; state < dfa->accepts.count; state++)
        if (gs_dfa_is_final(dfa, lexer, state))
            gs_json_string(json, dfa->names[state], gs_rule_outcome(lexer, dfa->accepts.at[state]));
    gs_json_end_object(json);
}

static void put_parts(struct gs_call *call, struct gs_compiled_lexer *compiled) {
    gs_trace_parts(call->trace, compiled);
    if (call->json)
        gs_json_array(call->json, "automata");
    for (uint32_t i = 0; i < compiled->parts.count; i++) {
        struct gs_lex_part *part = &compiled->parts.at[i];
        if (!call->json) {
            gs_part_table(gs_summary(call), compiled->lexer, part);
            continue;
        }
        gs_json_object(call->json, NULL);
        json_dfa(call->json, &part->dfa, compiled->lexer);
        gs_json_number(call->json, "line", gs_rule_line(compiled->lexer, part->rule));
        gs_json_end_object(call->json);
    }
    if (call->json)
        gs_json_end_array(call->json);
}

static void put_diagram_table(struct gs_call *call, const struct gs_compiled_lexer *compiled) {
    struct gs_ctx *ctx = call->ctx;
    gs_lexer_board(call->trace, GS_PLACE_SIDE, compiled->lexer);
    gs_diagram_board(call->trace, GS_PLACE_MAIN, compiled);
    gs_diagram_graph(call->trace, GS_PLACE_EXTRA, compiled->lexer->diagram);
    gs_step(call->trace, _("Each arc fills the cells of its label, and 'other' fills the rest of "
                           "its row. In A/B, the state B is taken if a LOOKUP fails."));
    if (call->json)
        gs_json_members(call->json, gs_automaton_object(ctx, gs_diagram_automaton(ctx, compiled)));
    else
        gs_diagram_board(gs_summary(call), GS_PLACE_MAIN, compiled);
}

static void put_table(struct gs_call *call, struct gs_compiled_lexer *compiled) {
    struct gs_ctx *ctx = call->ctx;
    if (compiled->lexer->diagram) {
        put_diagram_table(call, compiled);
    } else if (gs_option_is(call, "method", "indirect")) {
        put_parts(call, compiled);
    } else {
        gs_trace_merging(call->trace, compiled);
        if (call->json)
            json_dfa(call->json, &compiled->direct, compiled->lexer);
        else
            gs_dfa_table(gs_summary(call), _("Transition table"), &compiled->direct,
                         compiled->lexer);
    }
}

static void run_table(struct gs_call *call) {
    put_table(call, gs_compile_lexer(call->ctx, call->sources[0]->lexer));
}

static void run_dfa(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_compiled_lexer *compiled = gs_compile_lexer(ctx, call->sources[0]->lexer);
    if (compiled->lexer->diagram)
        gs_fail(ctx, gs_object_span(call->sources[0]), _("'table' prints its table"),
                _("a state diagram is run as it is written"));
    gs_trace_merging(call->trace, compiled);
    gs_name_dfa(ctx, &compiled->direct, compiled->lexer);
    call->object =
        gs_automaton_object(ctx, gs_dfa_automaton(ctx, &compiled->direct, compiled->lexer));
}

/* A terminal has no room for the actions on the arcs, so there they go by numbers. */
static void draw_diagram(struct gs_call *call, const struct gs_diagram *diagram) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_board *graph = gs_diagram_graph(gs_summary(call), GS_PLACE_MAIN, diagram);
    struct gs_board *key = NULL;
    struct gs_names known = {0};
    for (uint32_t id = 0; id < diagram->arcs.count; id++) {
        const struct gs_diagram_arc *arc = &diagram->arcs.at[id];
        if (!arc->actions.count)
            continue;
        gs_strings texts = {0};
        for (uint32_t i = 0; i < arc->actions.count; i++)
            GS_PUSH(ctx, &texts, arc->actions.at[i].text);
        const char *actions = gs_join(ctx, texts.at, texts.count, " ");
        if (gs_writes_document(call)) {
            gs_link_text(graph, id, gs_format(ctx, "%s [%s]", arc->label, actions));
            continue;
        }
        const uint32_t before = known.count, number = gs_names_add(ctx, &known, actions) + 1;
        if (!key)
            key = gs_board_open(call->summary, GS_BOARD_RULES, GS_PLACE_EXTRA,
                                _("Actions, by the number after a label"));
        if (number > before)
            gs_line_add(key, gs_format(ctx, "%u", number), actions);
        gs_link_text(graph, id, gs_with_subscript(ctx, arc->label, number));
    }
}

static void draw_scanner(struct gs_call *call, const char *title, struct gs_lex_dfa *dfa,
                         const struct gs_lexer *lexer) {
    struct gs_dfa_boards boards = {.dfa = dfa};
    struct gs_board *graph = gs_board_open(gs_summary(call), GS_BOARD_GRAPH, GS_PLACE_MAIN, title);
    gs_name_dfa(call->ctx, dfa, lexer);
    gs_draw_dfa(&boards, graph, lexer, NULL);
    graph->legend = gs_columns_legend(call->ctx, &dfa->columns);
}

static void run_draw(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_lexer *lexer = call->sources[0]->lexer;
    struct gs_compiled_lexer *compiled = gs_compile_lexer(ctx, lexer);
    if (call->json) {
        put_table(call, compiled);
    } else if (lexer->diagram) {
        draw_diagram(call, lexer->diagram);
    } else if (gs_option_is(call, "method", "indirect")) {
        for (uint32_t i = 0; i < compiled->parts.count; i++)
            draw_scanner(call, gs_part_title(ctx, lexer, &compiled->parts.at[i]),
                         &compiled->parts.at[i].dfa, lexer);
    } else {
        draw_scanner(call, _("State diagram"), &compiled->direct, lexer);
    }
}

static void run_generate(struct gs_call *call) {
    call->text_is_code = true;
    gs_generate_scanner_program(&call->text, call->sources[0]->lexer);
}

const struct gs_command gs_lex_commands[] = {
    {.name = "lex",
     .usage = "LEXER TEXT-SOURCE",
     .summary = N_("cut a text into tokens, and fill their tables"),
     .details =
         N_("Prints each lexeme above its pair (type, number), and then the tables. The longest "
            "match wins; on a tie a listed word beats a pattern, then the earlier line. After an "
            "error the scanning goes on, and the status is 1. The direct method runs one merged "
            "automaton, which 'table' builds; the indirect one tries an automaton for each line in "
            "turn. A lexer may also be a state diagram with actions. 'help lexers' shows how both "
            "are written."),
     .title = N_("Tokenization"),
     .example = "lex @tokens -e 'if (abs >= 10) x := abs'",
     .sources = 1,
     .least = 1,
     .most = 1,
     .options = GS_OPTIONS({"method", "direct|indirect", N_("one automaton, or one for each line")},
                           {"lines", NULL, N_("print a token on each line, and no tables")},
                           {"count", NULL, N_("only count the tokens of each class")}),
     .run = gs_run_lex},
    {.name = "generate",
     .usage = "SOURCE",
     .summary = N_("write a scanner or a translator in C"),
     .details = N_("From a lexer or a state diagram, writes one C99 file that needs only the "
                   "standard library. The program prints the tokens of a UTF-8 text, as "
                   "'lex --lines' does."),
     .title = N_("Generated C"),
     .example = "generate @tokens",
     .sources = 1,
     .takes = takes_lexer,
     .run = run_generate},
    {.name = "run",
     .details =
         N_("With --lexer, each WORD is a TEXT-SOURCE, and the word is its chain of tokens. "
            "A terminal matches a token by its text, else by its class; id and num stand for "
            "identifier and constant."),
     .title = N_("From characters to reductions"),
     .options = GS_OPTIONS({"lexer", "LEXER", N_("cut the text into tokens with this lexer")}),
     .takes = takes_tokens,
     .run = run_tokens},
    {.name = "run", .title = N_("Tokenization"), .takes = takes_lexer, .run = run_lexer},
    {.name = "table",
     .details = N_("For a lexer, builds the minimal table of its direct scanner, whose columns are "
                   "classes of characters."),
     .title = N_("The scanner's table"),
     .options =
         GS_OPTIONS({"method", "direct|indirect", N_("one automaton, or one for each line")}),
     .takes = takes_lexer,
     .run = run_table},
    {.name = "dfa", .title = N_("The scanner's table"), .takes = takes_lexer, .run = run_dfa},
    {.name = "draw",
     .options =
         GS_OPTIONS({"method", "direct|indirect", N_("one automaton, or one for each line")}),
     .takes = takes_lexer,
     .run = run_draw},
    {0},
};
