/* Running a command of the engine, and putting it on show. */
#include "base/text.h"
#include "session/document.h"

enum { SHORT_RESULT = 2 /* lines that the last step is taken to have said already */ };

static struct ui_scene *scene_new(struct ui_session *session, struct ui_result *work) {
    GS_RESERVE(session->ctx, &session->scenes, session->scenes.count + 1);
    struct gs_ctx *ctx = gs_ctx_child(session->ctx);
    struct ui_scene *scene = GS_NEW(ctx, struct ui_scene, 1);
    *scene = (struct ui_scene){.ctx = ctx, .serial = ++session->serial, .work = work};
    scene->positions = 1;
    GS_PUSH(session->ctx, &session->scenes, scene);
    return scene;
}

void ui_show(struct ui_session *session, struct ui_result *result) {
    struct ui_scene *scene = scene_new(session, result);
    if (result && !result->invocation && result->document->result == result)
        for (uint32_t i = 0; i < result->document->diags.count; i++) {
            const struct gs_diag note = gs_diag_copy(scene->ctx, &result->document->diags.at[i]);
            GS_PUSH(scene->ctx, &scene->notes, note);
        }
    session->scene = scene;
}

void ui_use(struct ui_session *session, struct ui_result *result) {
    ui_make_current(session, result);
    ui_show(session, result);
}

void ui_put_in_lesson(struct ui_scene *scene) {
    scene->in_lesson = true;
    if (scene->steps && !scene->steps->spent)
        scene->positions = ui_step_count(scene);
}

static bool needs_result_page(const struct ui_scene *scene) {
    struct gs_call *call = scene->call;
    uint32_t lines = 0;
    for (const char *at = gs_out_text(&call->text); lines <= SHORT_RESULT && *at; at++)
        lines += *at == '\n';
    return !scene->steps || scene->steps->spent || call->object || lines > SHORT_RESULT;
}

/* The steps belong to the scene, and so are freed before the result is. */
static void record(struct ui_scene *scene, struct gs_call *call) {
    call->trace = gs_trace_new(scene->ctx);
    call->trace->script = scene->work->script;
    gs_call_run(call);
    scene->call = call;
    scene->steps = call->trace->steps.count && !call->dialogue ? call->trace : NULL;
    scene->positions = ui_step_count(scene) + needs_result_page(scene);
}

static void collect_output(struct gs_ctx *ctx, void *data, const char *bytes, size_t length) {
    (void)ctx;
    gs_put_bytes(data, bytes, length);
}

/* For a command that asks for a file or a format, and so has nothing to step. */
static void print_to_sheet(struct ui_session *session, struct gs_call *call) {
    struct gs_ctx *ctx = session->scratch;
    gs_call_print(call, &(struct gs_sink){collect_output, &session->sheet});
    if (gs_option(call, "output"))
        ui_say(session, _("Wrote %s."), gs_option(call, "output"));
}

static void settle(struct ui_session *session, struct ui_scene *scene) {
    struct ui_result *work = scene->work;
    const struct gs_call *call = scene->call;
    scene->dialogue = call->dialogue;
    if (work->source && work->source->object == call->object &&
        gs_same(call->command->name, "show"))
        return;
    work->object = call->object;
    if (!session->sink)
        ui_take_diags(scene->ctx, &scene->notes, 0);
}

static void warn_if_stale(struct gs_ctx *ctx, const struct ui_result *work) {
    if (work->document && work->document->broken && work->source == work->document->result)
        gs_warn(ctx, GS_NOWHERE, _("mend it with edit"),
                _("%s has an error, so this is its last good version"), work->source->name);
}

void ui_perform(struct ui_session *session, const struct gs_invocation *invocation) {
    struct ui_result *work = ui_result_new(session);
    struct gs_call *call = ui_call_typed(session, work, invocation);
    warn_if_stale(session->scratch, work);
    const char *format = gs_option(call, "format");
    if (!session->sink && (gs_option(call, "output") || (format && !gs_same(format, "text")))) {
        print_to_sheet(session, call);
        return;
    }
    struct ui_scene *scene = scene_new(session, work);
    if (session->sink) {
        gs_call_print(call, session->sink);
        scene->call = call;
        scene->untraced = true;
    } else {
        record(scene, call);
    }
    const bool help = gs_same(call->command->name, "help") && !call->dialogue && !scene->steps;
    if (help || (session->sink && gs_same(call->command->name, "examples"))) {
        if (!session->sink)
            gs_put(&session->sheet, gs_out_text(&call->text));
        return;
    }
    settle(session, scene);
    if (work->source)
        ui_make_current(session, work->source);
    if (work->object) {
        ui_result_list(session, work);
        ui_make_current(session, work);
    }
    ui_words_notice(work->document, work->invocation);
    session->scene = scene;
    if (!work->object && call->object) {
        ui_show(session, work->source);
        if (!session->sink && !session->scene->notes.count)
            ui_take_diags(session->scene->ctx, &session->scene->notes, 0);
    }
}

static gs_ids copy_script(struct gs_ctx *ctx, gs_ids script) {
    return (gs_ids){gs_copy(ctx, script.at, script.count, sizeof *script.at), script.count,
                    script.count};
}

/* OLD's command on SOURCE, as a scene that is not on show yet. */
static struct ui_scene *repeat(struct ui_session *session, const struct ui_result *old,
                               struct ui_result *source, gs_ids script) {
    struct ui_scene *scene = scene_new(session, ui_result_new(session));
    scene->work->script = copy_script(scene->work->ctx, script);
    const uint32_t before = gs_diag_count(session->ctx);
    record(scene, ui_call_on(session, scene->work, old->invocation, source));
    scene->work->object = scene->call->object;
    ui_take_diags(scene->ctx, &scene->notes, before);
    return scene;
}

void ui_rerun(struct ui_session *session, gs_ids script) {
    const struct ui_scene *old = session->scene;
    if (old->call) {
        struct ui_scene *scene = repeat(session, old->work, old->work->source, script);
        ui_result_replace(session, old->work, scene->work);
        session->scene = scene;
    } else {
        ui_show(session, old->work);
    }
    struct ui_scene *scene = session->scene;
    if (old->in_lesson)
        ui_put_in_lesson(scene);
    scene->position = GS_MIN(old->position, scene->positions - 1);
}

/* RESULT as it comes out when its chain begins with ROOT. */
static struct ui_result *remake(struct ui_session *session, struct ui_result *result,
                                struct ui_result *root) {
    ui_results chain = {0};
    for (; result->invocation; result = result->source)
        GS_PUSH(session->scratch, &chain, result);
    if (session->current == result)
        session->current = root;
    while (chain.count) {
        struct ui_result *old = GS_POP(&chain), *fresh = ui_result_new(session);
        struct gs_call *call = ui_call_on(session, fresh, old->invocation, root);
        gs_call_run(call);
        if (!call->object)
            gs_stop(session->scratch, GS_BAD_INPUT);
        fresh->object = call->object;
        ui_result_replace(session, old, fresh);
        root = fresh;
    }
    return root;
}

/* An edit can leave a scene's results out of the list, but never the scene's own names. */
static void take_place(struct ui_session *session, struct ui_result *old, struct ui_result *fresh) {
    struct ui_result *listed = old->name ? ui_result_find(session, old->name) : NULL;
    ui_result_replace(session, listed ? listed : old, fresh);
}

void ui_replay(struct ui_session *session, struct ui_result *root) {
    const struct ui_scene *old = session->scene;
    if (!old->call) {
        struct ui_result *shown = remake(session, old->work, root);
        ui_show(session, shown);
        session->current = shown;
        return;
    }
    struct ui_result *source = remake(session, old->work->source, root);
    struct ui_scene *scene = repeat(session, old->work, source, (gs_ids){0});
    if (scene->work->object)
        take_place(session, old->work, scene->work);
    session->current = scene->work->object ? scene->work : source;
    scene->position = scene->steps ? ui_step_count(scene) - 1 : 0;
    session->scene = scene;
}

struct ui_scene *ui_traced_scene(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    if (!session->scene)
        gs_fail(ctx, GS_NOWHERE, _("run a command first, such as dfa @blocks"),
                _("there are no steps yet"));
    if (session->scene->untraced && !session->scene->dialogue)
        ui_rerun(session, session->scene->work->script);
    return session->scene;
}
