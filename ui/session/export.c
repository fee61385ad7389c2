/* The command export: the object, the step on show, the whole solution or the whole lesson. */
#include "base/text.h"
#include "command/lesson.h"
#include "session/lesson.h"
#include "session/session.h"

/* KINDS are formats and extensions, each between spaces. */
static bool is_one_of(const struct gs_call *call, const char *path, const char *kinds) {
    const char *extension = gs_path_extension(path);
    const char *kind = gs_option(call, "format");
    kind = kind ? kind : gs_lower(call->ctx, extension + (*extension != '\0'));
    return strstr(kinds, gs_format(call->ctx, " %s ", kind));
}

static bool is_document(const struct gs_call *call, const char *path) {
    return is_one_of(call, path, " txt text md markdown tex latex html htm ");
}

static bool export_lesson(struct ui_session *session, struct gs_call *call, const char *path) {
    struct gs_ctx *ctx = call->ctx;
    if (!session->scene || !session->scene->in_lesson || gs_option(call, "what") ||
        gs_option(call, "step") || !is_one_of(call, path, " md markdown tex latex html htm "))
        return false;
    const struct ui_lesson *lesson = session->lesson;
    gs_call_export(call, gs_lesson_reports(call, lesson->path ? lesson->path : lesson->bundled),
                   path);
    ui_say(session, _("Wrote the whole lesson to %s."), path);
    return true;
}

/* A verdict makes no picture, so the step on show is taken instead. */
static bool wants_step(const struct gs_call *call, const char *path, const struct ui_scene *scene) {
    return is_one_of(call, path, " svg png pdf tikz dot gv csv ") && ui_step(scene) &&
           scene->call && !scene->call->object && !scene->call->summary && !scene->call->railroad;
}

static uint32_t step_to_write(const struct gs_call *call, const struct ui_scene *scene) {
    struct gs_ctx *ctx = call->ctx;
    const uint64_t step = gs_option_number(call, "step", scene->position + 1);
    if (step < 1 || step > scene->steps->steps.count)
        gs_fail(ctx, GS_NOWHERE, NULL, _("there is no step %llu: the steps go from 1 to %u"),
                (unsigned long long)step, scene->steps->steps.count);
    return (uint32_t)step - 1;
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
    if (export_lesson(session, call, path))
        return;
    if (session->scene && session->scene->dialogue)
        gs_fail(ctx, GS_NOWHERE, _("end them first, with :stop"),
                _("questions cannot be exported"));
    if (!session->scene || !session->scene->work)
        gs_fail(ctx, GS_NOWHERE, _("run a command first, such as dfa @blocks"),
                _("there is nothing to export"));
    if (!what && gs_option(call, "step"))
        what = "step";
    if (!what)
        what = is_document(call, path) || gs_option(call, "steps") ? "solution" : "result";
    const struct ui_scene *scene =
        gs_same(what, "object") ? session->scene : ui_traced_scene(session);
    if (gs_same(what, "result") && wants_step(call, path, scene))
        what = "step";
    const struct ui_result *subject = ui_scene_subject(scene);
    const bool picture = scene->call && !scene->call->object && scene->call->summary;
    struct gs_report report;
    const char *said = _("Wrote the result to %s.");
    if (gs_same(what, "step") && ui_step(scene)) {
        report = report_of_run(ctx, scene);
        report.only_step = step_to_write(call, scene);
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
