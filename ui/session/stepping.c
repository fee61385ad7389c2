/* Moving through a scene, steering it, and turning it into practice. */
#include "session/lesson.h"
#include "tutor/practice.h"

bool ui_move(struct ui_session *session, int64_t steps) {
    const bool fresh = session->scene && session->scene->untraced;
    struct ui_scene *scene = ui_traced_scene(session);
    /* The prompt has shown no step yet, so its first move is to the first one. */
    const int64_t wanted = (int64_t)scene->position + steps - (fresh && steps > 0);
    if (scene->in_lesson &&
        (steps < 0 ? scene->position == 0 : scene->position + 1 == scene->positions && !fresh))
        return ui_lesson_turn(session, steps > 0);
    const uint32_t before = scene->position;
    ui_go_to(session, (uint64_t)GS_MAX(wanted, 0));
    return fresh || scene->position != before;
}

void ui_go_to(struct ui_session *session, uint64_t position) {
    struct ui_scene *scene = ui_traced_scene(session);
    scene->position = (uint32_t)GS_MIN(position, scene->positions - 1);
    if (scene->in_lesson)
        session->lesson->position = scene->position;
}

void ui_move_phase(struct ui_session *session, bool forward) {
    const struct ui_scene *scene = ui_traced_scene(session);
    const uint32_t count = ui_step_count(scene);
    uint32_t at = scene->position;
    do
        at += forward ? 1 : at ? -1 : 0;
    while (at > 0 && at + 1 < count && !scene->steps->steps.at[at].heading);
    ui_go_to(session, at);
}

void ui_choose(struct ui_session *session, uint64_t alternative) {
    struct gs_ctx *ctx = session->scratch;
    const struct ui_scene *scene = ui_traced_scene(session);
    const struct gs_choice *choice = ui_step(scene)->choice;
    if (alternative >= choice->alternatives.count)
        gs_fail(ctx, GS_NOWHERE, _("choose alone lists them"),
                _("this step has only %u ways to go"), choice->alternatives.count);
    ui_rerun(session, gs_script_with(ctx, scene->steps, choice, (uint32_t)alternative));
}

static const struct gs_trace *trace_with(void *data, gs_ids script) {
    struct ui_session *session = data;
    const struct ui_scene *scene = session->scene;
    struct ui_result *work = GS_NEW(scene->ctx, struct ui_result, 1);
    work->ctx = scene->ctx;
    const uint32_t before = gs_diag_count(work->ctx);
    struct gs_call *call = ui_call_on(session, work, scene->work->invocation, scene->work->source);
    call->trace = gs_trace_new(work->ctx);
    call->trace->script = script;
    gs_call_run(call);
    gs_diag_rewind(work->ctx, before);
    return call->trace;
}

void ui_practise(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    struct ui_scene *scene = ui_traced_scene(session);
    const struct gs_rerun rerun = {trace_with, session};
    if (scene->dialogue)
        return;
    /* With nothing left to ask from here on, it starts over. */
    if (ui_step(scene))
        scene->dialogue = gs_practice(scene->ctx, scene->steps, scene->position, rerun);
    if (scene->steps && !scene->dialogue)
        scene->dialogue = gs_practice(scene->ctx, scene->steps, 0, rerun);
    scene->practising = scene->dialogue;
    if (!scene->dialogue)
        ui_say(session, scene->steps ? _("These steps have no questions to practise on.")
                                     : _("Start an algorithm first, and then practise its steps."));
}

/* Stepping goes on from where practice stands, along the way that the answers took. */
static void stop_practice(struct ui_session *session) {
    struct ui_scene *scene = session->scene;
    const struct gs_turn turn = scene->dialogue->turn;
    scene->dialogue = NULL;
    scene->practising = false;
    if (turn.trace && turn.trace != scene->steps)
        ui_rerun(session, turn.trace->script);
    if (turn.trace)
        ui_go_to(session, turn.moment.step - (turn.moment.asked && turn.moment.step));
}

void ui_stop_dialogue(struct ui_session *session) {
    struct ui_scene *scene = session->scene;
    if (!scene || !scene->dialogue)
        return;
    if (scene->dialogue->turn.prompt && !scene->practising) {
        scene->dialogue->answer(scene->dialogue, GS_STOP_LINE);
        if (!scene->dialogue->turn.prompt) /* its last words, such as a review, are to be read */
            return;
    }
    if (scene->practising)
        stop_practice(session);
    else if (scene->in_lesson)
        scene->dialogue = NULL;
    else if (session->current)
        ui_show(session, session->current);
    else
        session->scene = NULL;
}
