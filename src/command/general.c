/* The commands that belong to no one part of the course. */
#include "base/display.h"
#include "base/text.h"
#include "command/examples.h"
#include "command/help.h"
#include "lex/compile.h"
#include "read/lesson.h"
#include "regular/convert.h"
#include "write/object.h"

static void run_show(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    call->object = call->sources[0];
    call->title = gs_object_caption(ctx, call->object);
    if (call->object->kind == GS_LEXER)
        gs_compile_lexer(ctx, call->object->lexer); /* some faults show only in its automata */
    const gs_strings facts = gs_object_facts(ctx, call->object);
    if (gs_tracing(call->trace)) {
        gs_object_boards(call->trace, call->object);
        gs_step(call->trace, "%s", gs_join(ctx, facts.at, facts.count, " "));
    }
    /* As comments, so that the whole output reads back. */
    for (uint32_t i = 0; i < facts.count && !call->json && !call->trace; i++)
        gs_putf(&call->text, "# %s\n", gs_display(ctx, facts.at[i]));
}

static void run_draw(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *object = call->sources[0];
    if (object->kind == GS_GRAMMAR && !gs_is_regular(object))
        gs_fail(ctx, gs_object_span(object),
                _("'railroad' draws its syntax diagrams, and 'parse' the tree of a word"),
                _("a grammar that is not regular has no state diagram"));
    if (gs_is_regular(object))
        object = gs_automaton_object(ctx, gs_automaton_of(ctx, object));
    struct gs_trace *summary = gs_summary(call);
    gs_object_boards(summary, object);
    bool drawn = false;
    for (uint32_t i = 0; i < summary->boards.count; i++) {
        struct gs_board *board = summary->boards.at[i];
        if (board->kind == GS_BOARD_GRAPH) {
            board->place = GS_PLACE_MAIN;
            drawn = true;
        } else {
            gs_board_close(board);
        }
    }
    if (!drawn) {
        gs_error(ctx, gs_object_span(call->sources[0]),
                 _("'show' lists it, and 'min' may make it smaller"),
                 _("this is too large to draw"));
        gs_stop(ctx, GS_LIMIT);
    }
    if (call->json)
        call->object = object;
}

static void list_lessons(struct gs_call *call) {
    enum { INDENT = 20 };
    struct gs_ctx *ctx = call->ctx;
    const gs_strings names = gs_bundled_pages(ctx, "lessons");
    if (call->json)
        gs_json_array(call->json, "lessons");
    else
        gs_putf(&call->text, "\n%s\n", _("Lessons, for 'lesson @NAME':"));
    for (uint32_t i = 0; i < names.count; i++) {
        const char *title =
            gs_read_lesson(ctx, gs_bundled_page(ctx, "lessons", names.at[i]))->title;
        if (call->json) {
            gs_json_object(call->json, NULL);
            gs_json_string(call->json, "name", names.at[i]);
            gs_json_string(call->json, "title", title);
            gs_json_end_object(call->json);
        } else {
            gs_put_entry(&call->text, gs_format(ctx, "@%s", names.at[i]), INDENT, title,
                         call->host.width);
        }
    }
    if (call->json)
        gs_json_end_array(call->json);
}

static void put_example(struct gs_call *call, const struct gs_example *example) {
    enum { INDENT = 4 };
    if (call->json) {
        gs_json_object(call->json, NULL);
        gs_json_string(call->json, "name", example->name);
        gs_json_string(call->json, "file", example->file);
        gs_json_string(call->json, "title", example->title);
        gs_json_string(call->json, "about", example->about);
        gs_json_string(call->json, "try", example->command);
        gs_json_end_object(call->json);
        return;
    }
    gs_putf(&call->text, "@%s: %s\n", example->name, example->title);
    gs_put_entry(&call->text, "", INDENT, example->about, call->host.width);
    gs_putf(&call->text, "%*s%s%s\n", INDENT, "", call->host.in_session ? "" : "gramstep ",
            example->command);
}

static void run_examples(struct gs_call *call) {
    if (call->argument_count) {
        const char *name = call->arguments[0].text;
        gs_put(&call->text, gs_example(call->ctx, name + (*name == '@')).text.at);
        call->text_is_code = true;
        return;
    }
    const gs_example_list examples = gs_examples(call->ctx);
    if (call->json)
        gs_json_array(call->json, "examples");
    for (uint32_t i = 0; i < examples.count; i++)
        put_example(call, &examples.at[i]);
    if (call->json)
        gs_json_end_array(call->json);
    list_lessons(call);
}

static void run_help(struct gs_call *call) {
    gs_put_help(&call->text, call->argument_count ? call->arguments[0].text : NULL,
                call->host.width, call->host.in_session);
}

const struct gs_command gs_general_commands[] = {
    {.name = "show",
     .usage = "SOURCE",
     .summary = N_("print the object as it was understood"),
     .details = N_("Prints the object in gramstep's own notation, then its kind and its symbols. "
                   "Each guess made in reading it is reported as a note. With --format or -o it "
                   "converts the object."),
     .example = "show @blocks",
     .sources = 1,
     .run = run_show},
    {.name = "draw",
     .usage = "SOURCE",
     .summary = N_("draw the state diagram"),
     .details = N_("An arrow points at a start state, and a final state has a double border. Arcs "
                   "cross at ┼ and never branch. An arc that cannot be drawn clearly is listed "
                   "under the picture. With -o it writes SVG, PNG, PDF, TikZ or DOT."),
     .title = N_("State diagram"),
     .example = "draw @blocks",
     .sources = 1,
     .run = run_draw},
    {.name = "examples",
     .usage = "[NAME]",
     .summary = N_("list the bundled examples and lessons"),
     .details = N_("Any command takes an example as @NAME. With a NAME, prints the text of that "
                   "example, to start a file of your own from."),
     .title = N_("Examples"),
     .example = "examples",
     .most = 1,
     .run = run_examples},
    {.name = "help",
     .usage = "[TOPIC]",
     .summary = N_("list the commands, or explain one"),
     .details = N_("A TOPIC is a command, 'options', 'notation' or an exam topic."),
     .title = N_("Help"),
     .example = "help dfa",
     .most = 1,
     .run = run_help},
    {0},
};
