/* The options of the export formats, and a whole lesson as a document. */
#include "base/text.h"
#include "command/call.h"
#include "command/lesson.h"

const struct gs_option gs_export_options[] = {
    {"latex", "document|fragment|beamer", N_("what kind of LaTeX to write")},
    {"board", "TITLE", N_("the one board, by title or number, for a picture or CSV")},
    {0},
};

/* As much of a session as a lesson relies on: the current object, and results named dfa1, dfa2. */
struct player {
    struct gs_call *call;
    const char *path;
    const struct gs_lesson_page *page;
    struct gs_report *report;
    const struct gs_object *current;
    struct gs_names names;
    GS_VEC(const struct gs_object *) results;
};

static const struct gs_object *result_named(void *data, const char *name) {
    const struct player *player = data;
    const uint32_t id = gs_names_find(&player->names, name);
    return id != GS_NONE ? player->results.at[id] : gs_same(name, ".") ? player->current : NULL;
}

static void keep_result(struct gs_ctx *ctx, struct player *player, const struct gs_call *call) {
    for (uint32_t number = 1; player->names.count == player->results.count; number++)
        gs_names_add(ctx, &player->names, gs_format(ctx, "%s%u", call->command->name, number));
    GS_PUSH(ctx, &player->results, call->object);
    player->current = call->object;
}

static void demonstrate(struct gs_ctx *ctx, void *data) {
    struct player *player = data;
    const struct gs_host host = {
        .current = player->current, .named = result_named, .session = player, .in_session = true};
    struct gs_call *call =
        gs_call_new(ctx, gs_demonstration(ctx, player->page, player->path), &host);
    call->trace = gs_trace_new(ctx);
    gs_call_run(call);
    *player->report = gs_call_report(call);
    if (call->sources[0])
        player->current = call->sources[0];
    if (call->object)
        keep_result(ctx, player, call);
    for (uint32_t i = 0; i < call->paths.count; i++)
        GS_PUSH(ctx, &player->call->paths, call->paths.at[i]);
}

static struct gs_report *report_of_page(struct player *player, const struct gs_lesson_page *page) {
    struct gs_ctx *ctx = player->call->ctx;
    struct gs_report *report = player->report = GS_NEW(ctx, struct gs_report, 1);
    *report = (struct gs_report){.only_step = GS_NONE, .text = ""};
    if (page->object)
        player->current = gs_read_source(ctx, page->object,
                                         &(struct gs_read_options){.as = gs_kind_key(page->kind)});
    const struct gs_object *given = player->current;
    player->page = page;
    const enum gs_status status = page->command ? gs_try(ctx, demonstrate, player) : GS_OK;
    if (status != GS_OK) {
        gs_note(ctx, page->span, NULL, _("in this demonstration of the lesson"));
        gs_stop(ctx, status);
    }
    report->title = page->heading;
    report->prose = page->prose;
    report->command = page->command;
    report->source = given;
    report->shows_source = page->object != NULL;
    return report;
}

const struct gs_report *gs_lesson_reports(struct gs_call *call, const char *name) {
    bool bundled;
    const struct gs_lesson *lesson =
        gs_load_lesson(call->ctx, name, call->reading.encoding, &bundled);
    struct player player = {.call = call, .path = bundled ? NULL : name};
    if (!bundled)
        GS_PUSH(call->ctx, &call->paths, name);
    const struct gs_report *first = NULL, **end = &first;
    for (uint32_t i = 0; i < lesson->pages.count; i++) {
        struct gs_report *report = report_of_page(&player, &lesson->pages.at[i]);
        *end = report;
        end = &report->next;
    }
    return first;
}

static void export_lesson(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (!call->argument_count)
        gs_fail(ctx, GS_NOWHERE, _("name a Markdown file, or a lesson that 'examples' lists"),
                _("'%s' lacks an argument"), call->command->name);
    if (call->json)
        gs_fail(ctx, GS_NOWHERE, _("write it as html, latex or md"),
                _("a lesson has no JSON form"));
    call->document = gs_lesson_reports(call, call->arguments[0].text);
}

const struct gs_command gs_export_commands[] = {
    {.name = "lesson",
     .details = N_("With -o FILE.html the whole lesson becomes one page that steps in a browser; "
                   "it can also be written as latex or md."),
     .takes = gs_is_written,
     .run = export_lesson},
    {0},
};
