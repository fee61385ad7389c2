/* parse: from a word or a text to its verdict and trees. */
#include "base/display.h"
#include "base/text.h"
#include "cfg/language.h"
#include "command/lex.h"
#include "command/parse.h"
#include "lex/tokens.h"
#include "parse/boards.h"
#include "parse/parse.h"
#include "read/readers.h"
#include "write/tree.h"

enum { MOST_STEPPED_TREES = 12, LONGEST_DRAWN_WORD = 200, WIDEST_ECHO = 60 };

struct job {
    struct gs_call *call;
    const struct gs_grammar *grammar;
    struct gs_alphabet alphabet;
    struct gs_word word;
    const struct gs_source *text; /* with --lexer; else NULL */
    struct gs_tokens tokens;
    struct gs_analysis analysis;
    uint64_t first_tree, tree_count; /* those asked for */
};

static void read_input(struct job *job) {
    struct gs_call *call = job->call;
    struct gs_ctx *ctx = call->ctx;
    const char *path = gs_option(call, "word-file");
    gs_require_one_word(call);
    if (!gs_option(call, "lexer")) {
        job->word = gs_word_read(ctx, &job->alphabet, gs_call_words(call).at[0]);
    } else if (path || call->argument_count) {
        const struct gs_lexer *lexer = gs_lexer_option(call);
        job->text = gs_load_text(call, path ? (struct gs_argument){GS_ARG_PLAIN, path}
                                            : gs_text_argument(call->arguments[0]));
        job->tokens = gs_tokenize(ctx, lexer, job->text, call->trace);
        job->word = gs_tokens_word(ctx, &job->tokens, &job->alphabet);
    } else {
        gs_fail(ctx, GS_NOWHERE, _("name a file, or give the text after -e"),
                _("a lexer needs one text to scan"));
    }
    if (gs_grammar_ends_in_marker(ctx, job->grammar))
        gs_word_add_end(ctx, &job->word, &job->alphabet);
    if (job->text && !job->tokens.errors)
        gs_trace_terminals(call->trace, &job->tokens, &job->word);
}

static void analyse(struct job *job) {
    struct gs_call *call = job->call;
    const enum gs_lr_method method = gs_lr_method_option(call, GS_LR_METHOD_COUNT);
    const enum gs_parser parser = method != GS_LR_METHOD_COUNT              ? GS_BY_LR
                                  : gs_option_is(call, "method", "cyk")     ? GS_BY_CYK
                                  : gs_option_is(call, "method", "ll1")     ? GS_BY_LL1
                                  : gs_option_is(call, "method", "descent") ? GS_BY_DESCENT
                                                                            : GS_BY_EARLEY;
    job->analysis = gs_analyse(call->ctx, job->grammar, &job->word, parser, method, call->trace);
}

static const char *echo(const struct job *job) {
    struct gs_ctx *ctx = job->call->ctx;
    if (job->text && job->text->name[0] != '<')
        return job->text->name;
    const char *start =
        job->text ? gs_trim(ctx, job->text->text)
                  : gs_join(ctx, job->word.texts.at, GS_MIN(job->word.texts.count, WIDEST_ECHO + 1),
                            job->alphabet.separator);
    return gs_shorten(ctx, gs_display(ctx, gs_or_epsilon(start)), WIDEST_ECHO);
}

/* Past the last token, the place just after it. */
static struct gs_span span_at(const struct job *job, uint32_t place) {
    if (place < job->tokens.all.count)
        return job->tokens.all.at[place].span;
    const struct gs_span last =
        job->tokens.all.count ? GS_LAST(&job->tokens.all).span : (struct gs_span){job->text, 0, 0};
    return (struct gs_span){job->text, last.offset + last.length, 0};
}

/* What stands at the place of an error; NULL for the end. */
static const char *found_at(const struct job *job, uint32_t place) {
    if (job->text)
        return place < job->tokens.all.count ? job->tokens.all.at[place].text : NULL;
    return place < job->word.texts.count ? job->word.texts.at[place] : NULL;
}

/* No text can spell the token by which yacc recovers from errors. */
static void drop_error_token(struct job *job) {
    const gs_symbol_id error = gs_alphabet_find(&job->alphabet, "error");
    const struct gs_source *source = job->call->sources[0]->source;
    if (error == GS_NONE || !source || !gs_looks_like_yacc(source))
        return;
    gs_ids *expected = &job->analysis.parse.expected;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < expected->count; i++)
        if (expected->at[i] != error)
            expected->at[kept++] = expected->at[i];
    expected->count = kept;
}

/* Reports a syntax error in a text with its place, and gives the reason for the verdict. */
static const char *explain_rejection(const struct job *job) {
    struct gs_ctx *ctx = job->call->ctx;
    const struct gs_parse *parse = &job->analysis.parse;
    if (job->analysis.missed && parse->guessed)
        return _("the parser went wrong at a conflict; the grammar does derive this word");
    const char *found = found_at(job, parse->stuck_at);
    const bool foreign = found && job->word.symbols.at[parse->stuck_at] == GS_NONE;
    const char *cause = gs_format(ctx,
                                  !found    ? _("the input ends too early")
                                  : foreign ? _("'%s' is not a terminal of the grammar")
                                  : job->analysis.missed ? _("precedence forbids '%s' here")
                                                         : _("'%s' cannot stand here"),
                                  found ? gs_shorten(ctx, found, WIDEST_ECHO) : "");
    const char *expected =
        parse->expected.count
            ? gs_format(ctx, _("expected %s"),
                        gs_spell_expected(ctx, gs_speller(job->grammar), parse->expected))
            : _("the grammar allows nothing there");
    if (job->text) {
        gs_error(ctx, span_at(job, parse->stuck_at), expected, "%s", cause);
        const struct gs_place place = gs_locate(ctx, span_at(job, parse->stuck_at));
        return gs_format(ctx, _("a syntax error at line %llu, column %llu"),
                         (unsigned long long)place.line, (unsigned long long)place.column);
    }
    if (!found)
        return gs_format(ctx, "%s; %s", cause, expected);
    return gs_format(ctx, _("at symbol %u, %s; %s"), parse->stuck_at + 1, cause, expected);
}

static void json_error(const struct job *job) {
    struct gs_ctx *ctx = job->call->ctx;
    struct gs_json *json = job->call->json;
    const struct gs_parse *parse = &job->analysis.parse;
    gs_json_bool(json, "derivable", job->analysis.missed);
    gs_json_object(json, "error");
    gs_json_number(json, "position", parse->stuck_at + 1);
    if (job->text) {
        const struct gs_place place = gs_locate(ctx, span_at(job, parse->stuck_at));
        gs_json_number(json, "line", (int64_t)place.line);
        gs_json_number(json, "column", (int64_t)place.column);
    }
    gs_json_string(json, "found", found_at(job, parse->stuck_at));
    gs_json_array(json, "expected");
    for (uint32_t i = 0; i < parse->expected.count; i++)
        gs_json_string(json, NULL,
                       parse->expected.at[i] == job->grammar->symbols.count
                           ? gs_end_name(ctx, job->grammar)
                           : gs_symbol_name(job->grammar, parse->expected.at[i]));
    gs_json_end_array(json);
    gs_json_end_object(json);
}

static void reject(const struct job *job) {
    struct gs_call *call = job->call;
    struct gs_ctx *ctx = call->ctx;
    const char *why =
        job->tokens.errors ? _("the text has lexical errors") : explain_rejection(job);
    call->status = GS_NO;
    if (!call->json) {
        gs_verdict_begin(call, echo(job), false, why);
        return;
    }
    gs_json_bool(call->json, "accepted", false);
    gs_json_number(call->json, "trees", 0);
    gs_json_string(call->json, "tree", NULL);
    gs_json_string(call->json, "why", why);
    if (!job->tokens.errors)
        json_error(job);
}

static void choose_trees(struct job *job) {
    struct gs_ctx *ctx = job->call->ctx;
    const uint64_t on_offer = gs_trees_on_offer(&job->analysis);
    const uint64_t first = gs_option_number(job->call, "tree", 1);
    if (first < 1 || first > on_offer)
        gs_fail(ctx, GS_NOWHERE,
                job->analysis.parse.forest
                    ? gs_format(ctx, _("the trees go from 1 to %llu"), (unsigned long long)on_offer)
                    : _("this parser gives one tree; --method earley gives them all"),
                _("there is no tree %llu"), (unsigned long long)first);
    job->first_tree = first - 1;
    job->tree_count = GS_MIN(gs_option_number(job->call, "trees", 1), on_offer - job->first_tree);
}

static const char *count_text(struct gs_ctx *ctx, const struct gs_tree_count *count) {
    if (count->infinite)
        return _("infinitely many trees");
    const size_t digits = strlen(count->decimal);
    /* The last three digits settle the plural in any language, if it stays a large number. */
    uint64_t plural = count->capped;
    if (digits > 3 && gs_parse_number(count->decimal + digits - 3, &plural))
        plural += 1000;
    return gs_format(ctx, P_("%s tree", "%s trees", plural), count->decimal);
}

static struct gs_board *draw_tree(const struct job *job, struct gs_trace *trace, uint64_t index) {
    struct gs_ctx *ctx = gs_ctx_child(job->call->ctx);
    const struct gs_tree *tree = gs_analysis_tree(ctx, &job->analysis, index);
    const char *title = gs_trees_on_offer(&job->analysis) == 1
                            ? _("Parse tree")
                            : gs_format(ctx, _("Tree %llu"), (unsigned long long)index + 1);
    struct gs_board *board = gs_tree_board(trace, GS_PLACE_MAIN, title, tree);
    for (gs_node_id id = 0; job->text && id < tree->nodes.count; id++) {
        const struct gs_node *node = &tree->nodes.at[id];
        const char *text = node->rule == GS_NONE ? found_at(job, node->from) : NULL;
        if (text && !gs_same(text, gs_symbol_name(job->grammar, node->symbol)))
            gs_item_note(board, id, text);
    }
    gs_ctx_free(ctx);
    return board;
}

/* Stepping on turns the pages. */
static void tell_trees(const struct job *job) {
    struct gs_ctx *ctx = job->call->ctx;
    struct gs_trace *trace = job->call->trace;
    const uint64_t left = gs_trees_on_offer(&job->analysis) - job->first_tree;
    const uint64_t count =
        gs_option(job->call, "trees") ? job->tree_count : GS_MIN(left, MOST_STEPPED_TREES);
    const char *total = count_text(ctx, &job->analysis.count);
    gs_heading(trace, _("Trees"));
    gs_wipe_boards(trace);
    gs_scene_open(ctx, trace, job->grammar, NULL, false);
    struct gs_board *page = NULL;
    for (uint64_t i = 0; i < count && gs_tracing(trace); i++) {
        const unsigned long long number = job->first_tree + i + 1;
        gs_board_close(page);
        page = draw_tree(job, trace, number - 1);
        if (count > 1 && !gs_option(job->call, "trees"))
            gs_show(page);
        if (left == 1 && number == 1)
            gs_step(trace, _("Following back how each part was found gives the word's only tree."));
        else if (i + 1 == count && count < left)
            gs_step(trace, _("The word has %s; this is tree %llu, and --tree %llu goes on."), total,
                    number, number + 1);
        else
            gs_step(trace, _("The word has %s; this is tree %llu."), total, number);
    }
}

/* The small screen has had no room for the tree that a table's parser grew. */
static void tell_built_tree(const struct job *job) {
    struct gs_ctx *ctx = job->call->ctx;
    struct gs_trace *trace = job->call->trace;
    const struct gs_tree *tree = job->analysis.parse.tree;
    const bool upward = gs_lr_method_option(job->call, GS_LR_METHOD_COUNT) != GS_LR_METHOD_COUNT;
    const gs_ids nodes = gs_tree_preorder(ctx, tree, upward ? GS_RIGHT : GS_LEFT);
    gs_strings numbers = {0};
    for (uint32_t i = 0; i < nodes.count && numbers.count < WIDEST_ECHO; i++)
        if (tree->nodes.at[nodes.at[i]].rule != GS_NONE)
            GS_PUSH(ctx, &numbers, gs_format(ctx, "%u", tree->nodes.at[nodes.at[i]].rule + 1));
    gs_heading(trace, _("Parse tree"));
    gs_wipe_boards(trace);
    gs_scene_open(ctx, trace, job->grammar, NULL, false);
    draw_tree(job, trace, 0);
    gs_step(trace,
            upward ? _("The reductions, read backwards, are this tree's rightmost derivation: %s.")
                   : _("The rules, in the order taken, are this tree's leftmost derivation: %s."),
            gs_shorten(ctx, gs_join(ctx, numbers.at, numbers.count, " "), WIDEST_ECHO));
}

static void json_acceptance(const struct job *job) {
    struct gs_json *json = job->call->json;
    const struct gs_tree_count *count = &job->analysis.count;
    gs_json_bool(json, "accepted", true);
    if (count->capped <= UINT64_C(1) << 53)
        gs_json_number(json, "trees", (int64_t)count->capped);
    else
        gs_json_string(json, "trees", count->infinite ? "infinite" : count->decimal);
    for (uint64_t i = 0; i < job->tree_count; i++) {
        struct gs_ctx *scratch = gs_ctx_child(job->call->ctx);
        if (i == 1)
            gs_json_array(json, "more_trees");
        gs_json_tree(json, i ? NULL : "tree",
                     gs_analysis_tree(scratch, &job->analysis, job->first_tree + i));
        gs_ctx_free(scratch);
        gs_poll(job->call->ctx, i);
    }
    if (job->tree_count > 1)
        gs_json_end_array(json);
}

static void accept(struct job *job) {
    struct gs_call *call = job->call;
    struct gs_ctx *ctx = call->ctx;
    choose_trees(job);
    if (gs_tracing(call->trace))
        (job->analysis.parse.forest ? tell_trees : tell_built_tree)(job);
    if (call->json) {
        json_acceptance(job);
        return;
    }
    const bool asked = gs_option(call, "tree") || gs_option(call, "trees");
    const bool drawn = gs_shows_board(call, asked || job->word.symbols.count <= LONGEST_DRAWN_WORD);
    for (uint64_t i = 0; drawn && i < job->tree_count; i++) {
        draw_tree(job, gs_summary(call), job->first_tree + i);
        gs_poll(ctx, i);
    }
    gs_verdict_begin(call, echo(job), true, count_text(ctx, &job->analysis.count));
    if (!drawn)
        gs_putf(&call->text, "%s\n", _("The tree is large; --full draws it."));
    else if (!asked && gs_trees_on_offer(&job->analysis) > 1)
        gs_putf(&call->text, "%s\n", _("--tree N draws another, and --trees N several."));
}

void gs_run_parse(struct gs_call *call) {
    struct job job = {.call = call, .grammar = gs_source_cfg(call)};
    job.alphabet = gs_alphabet_of_grammar(job.grammar);
    read_input(&job);
    if (!job.tokens.errors)
        analyse(&job);
    if (job.text)
        drop_error_token(&job);
    if (job.analysis.parse.accepted)
        accept(&job);
    else
        reject(&job);
}
