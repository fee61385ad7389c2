/* The results of a session: their names, which is current, and when each can be freed. */
#include "base/text.h"
#include "session/document.h"
#include "session/lesson.h"

struct ui_result *ui_result_new(struct ui_session *session) {
    GS_RESERVE(session->ctx, &session->all, session->all.count + 1);
    struct gs_ctx *ctx = gs_ctx_child(session->ctx);
    struct ui_result *result = GS_NEW(ctx, struct ui_result, 1);
    result->ctx = ctx;
    GS_PUSH(session->ctx, &session->all, result);
    return result;
}

struct ui_result *ui_result_find(const struct ui_session *session, const char *name) {
    if (gs_same(name, UI_CURRENT))
        return session->current;
    for (uint32_t i = 0; i < session->listed.count; i++)
        if (gs_same(session->listed.at[i]->name, name))
            return session->listed.at[i];
    return NULL;
}

struct ui_result *ui_result_named(struct ui_session *session, const char *name) {
    struct gs_ctx *ctx = session->scratch;
    struct ui_result *result = ui_result_find(session, name);
    if (!result)
        gs_fail(ctx, GS_NOWHERE, _("the command results lists the names"),
                _("no result is named '%s'"), name);
    return result;
}

static void substitute(ui_results *results, const struct ui_result *old, struct ui_result *fresh) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < results->count; i++)
        if (results->at[i] != old || fresh)
            results->at[kept++] = results->at[i] == old ? fresh : results->at[i];
    results->count = kept;
}

void ui_result_replace(struct ui_session *session, struct ui_result *old, struct ui_result *fresh) {
    if (old->name)
        fresh->name = gs_strdup(fresh->ctx, old->name);
    substitute(&session->listed, old, fresh);
    substitute(&session->earlier, old, fresh);
    if (session->current == old)
        session->current = fresh;
}

void ui_result_drop(struct ui_session *session, struct ui_result *result) {
    substitute(&session->listed, result, NULL);
    substitute(&session->earlier, result, NULL);
}

static bool made_alike(struct gs_ctx *ctx, const struct ui_result *a, const struct ui_result *b) {
    return a->invocation && b->invocation && a->source == b->source && !a->borrowed.count &&
           !b->borrowed.count &&
           gs_same(gs_invocation_text(ctx, a->invocation), gs_invocation_text(ctx, b->invocation));
}

void ui_result_list(struct ui_session *session, struct ui_result *result) {
    struct gs_ctx *ctx = session->scratch;
    for (uint32_t i = 0; i < session->listed.count; i++) {
        if (session->listed.at[i] == result)
            return;
        if (made_alike(ctx, session->listed.at[i], result)) {
            ui_result_replace(session, session->listed.at[i], result);
            return;
        }
    }
    const char *stem = result->name, *name = result->name;
    if (!stem)
        stem = result->invocation ? result->invocation->command->name : "text";
    for (uint32_t number = name ? 2 : 1; !name || ui_result_find(session, name); number++)
        name = gs_format(ctx, result->name ? "%s~%u" : "%s%u", stem, number);
    result->name = gs_strdup(result->ctx, name);
    GS_PUSH(session->ctx, &session->listed, result);
}

void ui_make_current(struct ui_session *session, struct ui_result *result) {
    if (session->current && session->current != result)
        GS_PUSH(session->ctx, &session->earlier, session->current);
    session->current = result;
}

const char *ui_result_kind(struct ui_result *result) {
    struct gs_ctx *ctx = result->ctx;
    if (!result->object)
        return result->text ? _("program text") : _("not read yet");
    const char **caption = &result->captions[gs_settings(ctx)->lang];
    if (!*caption)
        *caption = gs_object_caption(ctx, result->object);
    return *caption;
}

const char *ui_result_caption(struct gs_ctx *ctx, struct ui_result *result) {
    const struct gs_object *object = result->object;
    const char *caption = ui_result_kind(result);
    if (!object)
        return caption;
    if (object->kind == GS_GRAMMAR) {
        const uint32_t count = object->grammar->rules.count;
        return gs_format(ctx, P_("%s, %u rule", "%s, %u rules", count), caption, count);
    }
    if (object->kind == GS_AUTOMATON) {
        const uint32_t count = object->automaton->states.count;
        return gs_format(ctx, P_("%s, %u state", "%s, %u states", count), caption, count);
    }
    return caption;
}

const char *ui_result_origin(struct gs_ctx *ctx, const struct ui_result *result) {
    if (!result->invocation || !result->source)
        return NULL;
    return gs_format(ctx, _("Made from %s by: %s"), result->source->name,
                     gs_invocation_text(ctx, result->invocation));
}

static void reach(struct ui_result *result) {
    for (; result && !result->reached; result = result->source) {
        result->reached = true;
        for (uint32_t i = 0; i < result->borrowed.count; i++)
            reach(result->borrowed.at[i]);
    }
}

static void reach_all(const ui_results *results) {
    for (uint32_t i = 0; i < results->count; i++)
        reach(results->at[i]);
}

void ui_collect(struct ui_session *session) {
    while (session->scenes.count > (session->scene ? 1 : 0)) {
        struct ui_scene **place = &session->scenes.at[session->scenes.at[0] == session->scene];
        gs_ctx_free((*place)->ctx);
        *place = GS_POP(&session->scenes);
    }
    reach(session->current);
    reach(session->scene ? session->scene->work : NULL);
    reach_all(&session->listed);
    reach_all(&session->earlier);
    if (session->lesson) {
        reach_all(&session->lesson->objects);
        reach_all(&session->lesson->leaves);
    }
    for (uint32_t i = 0; i < session->documents.count; i++)
        reach(session->documents.at[i]->result);
    for (uint32_t i = 0; i < session->documents.count; i++) {
        struct ui_document *document = session->documents.at[i];
        if (document->judged && !document->judged->reached)
            document->judged = NULL;
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < session->all.count; i++) {
        struct ui_result *result = session->all.at[i];
        if (!result->reached) {
            gs_ctx_free(result->ctx);
            continue;
        }
        result->reached = false;
        session->all.at[kept++] = result;
    }
    session->all.count = kept;
}
