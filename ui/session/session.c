#include "session/session.h"

#include <stdlib.h>

#include "base/text.h"

enum { USUAL_DELAY = 1500 };

static void load_config(struct gs_ctx *ctx, void *data) {
    ui_config_load(ctx, data);
}

/* An option outranks the file, and the file outranks the locale. */
static void configure(struct ui_session *session, const struct gs_invocation *invocation) {
    struct gs_settings *settings = gs_settings(session->ctx);
    uint32_t *values = session->config.values;
    values[UI_LANG] = settings->lang;
    values[UI_GLYPHS] = settings->ascii;
    values[UI_DELAY] = USUAL_DELAY;
    struct gs_ctx *scratch = gs_ctx_child(session->ctx);
    gs_try(scratch, load_config, &session->config);
    gs_ctx_free(scratch);

    if (gs_invocation_option(invocation, "lang"))
        values[UI_LANG] = settings->lang;
    if (gs_invocation_option(invocation, "ascii"))
        values[UI_GLYPHS] = UI_GLYPHS_ASCII;
    const char *color = gs_invocation_option(invocation, "color"), *no_color = getenv("NO_COLOR");
    if (color && !gs_same(color, "auto")
            ? gs_same(color, "never")
            : no_color && *no_color && !session->config.chosen[UI_THEME])
        values[UI_THEME] = UI_MONO;
    settings->lang = values[UI_LANG];
    settings->ascii = values[UI_GLYPHS];
    session->settings = *settings;
}

struct ui_session *ui_session_new(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                                  const struct gs_host *host) {
    struct ui_session *session = GS_NEW(ctx, struct ui_session, 1);
    session->ctx = ctx;
    session->host = *host;
    session->message = session->sheet = session->sought = gs_out_buffer(ctx);
    configure(session, invocation);
    return session;
}

struct attempt {
    struct ui_session *session;
    void (*work)(struct gs_ctx *, void *);
    void *data;
};

static void work_in_scratch(struct gs_ctx *ctx, void *data) {
    const struct attempt *attempt = data;
    attempt->session->scratch = gs_ctx_child(ctx);
    attempt->work(attempt->session->scratch, attempt->data);
}

enum gs_status ui_attempt(struct ui_session *session, void (*work)(struct gs_ctx *, void *),
                          void *data) {
    struct attempt attempt = {session, work, data};
    *gs_settings(session->ctx) = session->settings;
    const enum gs_status status = gs_try(session->ctx, work_in_scratch, &attempt);
    *gs_settings(session->ctx) = session->settings;
    gs_ctx_free(session->scratch);
    session->scratch = NULL;
    session->started = true;
    ui_collect(session);
    return status;
}

void ui_say(struct ui_session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = gs_vformat(session->scratch, format, arguments);
    va_end(arguments);
    gs_putf(&session->message, "%s\n", text);
}

void ui_take_diags(struct gs_ctx *ctx, ui_diags *diags, uint32_t from) {
    for (uint32_t i = from; i < gs_diag_count(ctx); i++) {
        const struct gs_diag copy = gs_diag_copy(ctx, gs_diag_at(ctx, i));
        GS_PUSH(ctx, diags, copy);
    }
    gs_diag_rewind(ctx, from);
}

enum gs_status ui_quietly(struct gs_ctx *ctx, void (*work)(struct gs_ctx *, void *), void *data) {
    const uint32_t before = gs_diag_count(ctx);
    const struct gs_settings settings = *gs_settings(ctx);
    const enum gs_status status = gs_try(ctx, work, data);
    *gs_settings(ctx) = settings;
    gs_diag_rewind(ctx, before);
    gs_take_shortage(ctx);
    if (status == GS_CANCELLED)
        gs_stop(ctx, status);
    return status;
}
