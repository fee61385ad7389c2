/* The boards of a scene's result page. */
#include "trace/figures.h"
#include "base/text.h"
#include "session/session.h"
#include "write/object.h"

enum { LARGEST_COMPANION = 20000 /* states */ };

struct ui_result *ui_scene_subject(const struct ui_scene *scene) {
    if (!scene || !scene->work)
        return NULL;
    return scene->work->object || !scene->call ? scene->work : scene->work->source;
}

struct companion {
    const struct gs_object *object;
    struct gs_trace *figures;
};

/* A regular grammar, a regex or a lexer is shown with its table and diagram, which follow each
 * edit. */
static void add_table(struct gs_ctx *ctx, void *data) {
    const struct companion *companion = data;
    gs_settings(ctx)->limits[GS_LIMIT_STATES] = LARGEST_COMPANION;
    const struct gs_host host = {.current = companion->object, .in_session = true};
    struct gs_call *call = gs_call_new(ctx, ui_parse(ctx, "table"), &host);
    call->summary = companion->figures; /* where the table of a lexer goes, as it is no object */
    gs_call_run(call);
    if (call->object && call->object->kind == GS_AUTOMATON)
        gs_automaton_boards(companion->figures, GS_PLACE_MAIN, _("Transition table"),
                            call->object->automaton);
}

/* A regex that a command found is the answer, and an automaton made of it would only distract. */
static bool wants_table(const struct ui_result *subject) {
    const enum gs_kind kind = subject->object->kind;
    return kind == GS_REGEX ? !subject->invocation
                            : kind == GS_LEXER || gs_is_regular(subject->object);
}

static bool has_table(const struct gs_trace *figures) {
    for (uint32_t i = 0; i < figures->boards.count; i++)
        if (figures->boards.at[i]->kind == GS_BOARD_TABLE)
            return true;
    return false;
}

const struct gs_trace *ui_figures(struct ui_session *session, struct ui_scene *scene) {
    if (scene->figures)
        return scene->figures;
    struct gs_ctx *ctx = scene->ctx;
    const struct gs_call *call = scene->call;
    if (call && !call->object && call->summary && call->summary->boards.count)
        return scene->figures = call->summary;
    if (call && !call->object && scene->steps && !scene->steps->spent)
        return scene->figures = scene->steps;
    const struct ui_result *subject = ui_scene_subject(scene);
    if (!subject || (!subject->object && !subject->text))
        return NULL;
    /* A low --max-steps is about steps, and must not hide the object itself. */
    uint64_t *budget = &gs_settings(session->ctx)->limits[GS_LIMIT_TRACE];
    *budget = GS_MAX(*budget, 2);
    struct companion companion = {subject->object, gs_trace_new(scene->ctx)};
    if (subject->text) {
        gs_text_board(companion.figures, GS_PLACE_SIDE, _("Program"), subject->text);
    } else {
        gs_object_boards(companion.figures, subject->object);
        if (wants_table(subject) && !has_table(companion.figures))
            ui_quietly(scene->ctx, add_table, &companion);
    }
    gs_step(companion.figures, "%s", "");
    return scene->figures = companion.figures;
}
