/* The command export: the object, the step on show, or the whole solution. */
#include "base/text.h"
#include "session/session.h"

static bool is_document(const struct gs_call *call, const char *path) {
    static const char *const kinds[] = {"txt", "text", "md", "tex", "latex", "html", "htm"};
    const char *extension = gs_path_extension(path);
    const char *kind = gs_option(call, "format");
    kind = kind ? kind : extension + (*extension != '\0');
    for (size_t i = 0; i < GS_COUNT(kinds); i++)
        if (gs_same(kind, kinds[i]))
            return true;
    return false;
}

static struct gs_report report_of_run(struct gs_ctx *ctx, const struct ui_scene *scene) {
    const struct ui_result *work = scene->work;
    struct gs_report report = gs_call_report(scene->call);
    report.command =
        gs_invocation_text(ctx, ui_invocation_copy(ctx, work->invocation, 0,
                                                   work->source ? work->source->name : NULL));
    report.steps = scene->steps;
    report.only_step = GS_NONE;
    return report;
}

void ui_export(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = session->scratch;
    const char *path = call->arguments[0].text, *what = gs_option(call, "what");
    if (!session->scene || !session->scene->work || session->scene->dialogue)
        gs_fail(ctx, GS_NOWHERE, _("run a command first, such as dfa @blocks"),
                _("there is nothing to export"));
    if (!what)
        what = is_document(call, path) || gs_option(call, "steps") ? "solution" : "result";
    const struct ui_scene *scene =
        gs_same(what, "object") ? session->scene : ui_traced_scene(session);
    const struct ui_result *subject = ui_scene_subject(scene);
    const bool picture = scene->call && !scene->call->object && scene->call->summary;
    struct gs_report report;
    const char *said = _("Wrote the result to %s.");
    if (gs_same(what, "step") && ui_step(scene)) {
        report = report_of_run(ctx, scene);
        report.only_step = scene->position;
        report.object = NULL;
        report.summary = NULL;
        report.text = "";
        said = _("Wrote this step to %s.");
    } else if (gs_same(what, "solution") && scene->steps) {
        report = report_of_run(ctx, scene);
        said = _("Wrote the whole solution to %s.");
    } else if (scene->call && !gs_same(what, "object") &&
               (picture || !subject || scene->call->text_is_code || !gs_same(what, "result"))) {
        report = report_of_run(ctx, scene);
        report.steps = NULL;
    } else if (subject && subject->object) {
        report = (struct gs_report){.title = gs_object_caption(ctx, subject->object),
                                    .command = gs_format(ctx, "show %s", subject->name),
                                    .source = subject->object,
                                    .only_step = GS_NONE,
                                    .object = subject->object,
                                    .text = ""};
        said = _("Wrote the object to %s.");
    } else {
        gs_fail(ctx, GS_NOWHERE, _("open a file or an example, or start one with new"),
                _("there is no object to export"));
    }
    gs_call_export(call, &report, path);
    ui_say(session, said, path);
}
