#include "session/document.h"

#include "base/text.h"
#include "command/examples.h"
#include "write/object.h"

struct ui_document *ui_document_new(struct ui_session *session, const char *label, const char *name,
                                    const char *text) {
    struct gs_ctx *ctx = gs_ctx_child(session->ctx);
    struct ui_document *document = GS_NEW(ctx, struct ui_document, 1);
    document->ctx = ctx;
    document->buffer.text = gs_out_buffer(ctx);
    document->buffer.version = 1;
    gs_put(&document->buffer.text, text);
    document->saved = gs_strdup(ctx, text);
    struct ui_result *result = document->result = ui_result_new(session);
    result->document = document;
    result->name = label ? gs_strdup(result->ctx, label) : NULL;
    ui_result_list(session, result);
    document->name = gs_strdup(ctx, name ? name : result->name);
    GS_PUSH(session->ctx, &session->documents, document);
    return document;
}

struct ui_document *ui_document_at(const struct ui_session *session, const char *path) {
    for (uint32_t i = 0; i < session->documents.count; i++) {
        struct ui_document *document = session->documents.at[i];
        if (document->path && (gs_same(document->path, path) || gs_same_file(document->path, path)))
            return document;
    }
    return NULL;
}

static struct ui_document *same_text(const struct ui_session *session, const char *name,
                                     const char *text) {
    for (uint32_t i = 0; i < session->documents.count; i++) {
        struct ui_document *document = session->documents.at[i];
        if (!document->path && gs_same(document->name, name) && gs_same(document->saved, text) &&
            !ui_is_unsaved(document))
            return document;
    }
    return NULL;
}

static const char *copy_option(struct gs_ctx *ctx, const char *value) {
    return value ? gs_strdup(ctx, value) : NULL;
}

/* An example comes with a line to try, which gives its first word at hand. */
static void take_suggestion(struct gs_ctx *ctx, struct ui_document *document, const char *name) {
    const struct gs_invocation *line = ui_parse(ctx, gs_example(ctx, name + 1).command);
    document->plain = ui_takes_plain_text(line->command);
    if (line->arguments.count)
        ui_words_notice(document, ui_invocation_copy(ctx, line, 1, NULL));
}

struct ui_document *ui_document_for(struct ui_session *session, struct gs_argument argument,
                                    const struct gs_source *source,
                                    const struct gs_read_options *reading) {
    const bool plain = argument.kind == GS_ARG_PLAIN && !gs_same(argument.text, "-");
    const bool file = plain && *argument.text != '@';
    const char *name = file    ? argument.text
                       : plain ? gs_example(session->scratch, argument.text + 1).file
                               : source->name;
    struct ui_document *document =
        file ? ui_document_at(session, name) : same_text(session, name, source->text);
    if (document && ui_is_unsaved(document))
        return document;
    if (document) {
        ui_buffer_assign(&document->buffer, source->text);
        gs_release(document->ctx, document->saved);
        document->saved = gs_strdup(document->ctx, source->text);
    } else {
        document = ui_document_new(session, plain ? argument.text : NULL, name, source->text);
        document->path = file ? document->name : NULL;
        ui_words_load(document);
        if (plain && !file)
            take_suggestion(session->scratch, document, argument.text);
    }
    struct gs_ctx *ctx = document->ctx;
    document->stamp = document->noticed = file ? ui_file_stamp(name) : 0;
    document->reading = *reading;
    document->reading.as = argument.kind == GS_ARG_REGEX ? "regex" : copy_option(ctx, reading->as);
    document->reading.encoding = copy_option(ctx, reading->encoding);
    document->reading.split = copy_option(ctx, reading->split);
    document->reading.regex = copy_option(ctx, reading->regex);
    return document;
}

struct ui_document *ui_document_of(struct ui_session *session, const struct gs_object *object) {
    struct gs_out text = gs_out_buffer(session->scratch);
    gs_put_object(&text, object);
    struct ui_document *document = ui_document_new(session, NULL, NULL, gs_out_text(&text));
    document->reading.as = gs_kind_key(object->kind);
    return document;
}

struct ui_document *ui_current_document(const struct ui_session *session) {
    return session->current ? session->current->document : NULL;
}

struct ui_document *ui_require_document(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    struct ui_document *document = ui_current_document(session);
    if (!document)
        gs_fail(ctx, GS_NOWHERE, _("open a file or an example, or start one with new"),
                _("nothing is open"));
    return document;
}

bool ui_is_unsaved(struct ui_document *document) {
    return document->buffer.changes.count &&
           !gs_same(ui_buffer_text(&document->buffer), document->saved);
}

static void begin_reading(struct ui_document *document) {
    gs_ctx_free(document->diag_ctx);
    document->diag_ctx = NULL;
    document->diags = (ui_diags){0};
    document->diag_ctx = gs_ctx_child(document->ctx);
    document->read_version = document->buffer.version;
    document->broken = false;
}

void ui_document_adopt(struct ui_session *session, struct ui_document *document,
                       struct ui_result *root) {
    begin_reading(document);
    root->document = document;
    ui_result_replace(session, document->result, root);
    document->result = root;
    ui_result_list(session, root);
}

static void read_text(struct gs_ctx *ctx, void *data) {
    struct ui_result *root = data;
    struct ui_document *document = root->document;
    struct gs_source *source = GS_NEW(ctx, struct gs_source, 1);
    source->name = document->name;
    source->text = gs_normalise(ctx, ui_buffer_text(&document->buffer));
    source->length = strlen(source->text);
    if (document->plain)
        root->text = source->text;
    else
        root->object = gs_read_source(ctx, source, &document->reading);
}

void ui_document_read(struct ui_session *session, struct ui_document *document) {
    struct ui_result *root = ui_result_new(session);
    root->document = document;
    const uint32_t before = gs_diag_count(root->ctx);
    const enum gs_status status = gs_try(root->ctx, read_text, root);
    if (status == GS_CANCELLED)
        gs_stop(root->ctx, status);
    if (status == GS_OK)
        ui_document_adopt(session, document, root);
    else
        begin_reading(document);
    document->broken = status != GS_OK;
    ui_take_diags(document->diag_ctx, &document->diags, before);
}

static void replay(struct gs_ctx *ctx, void *data) {
    struct ui_session *session = data;
    (void)ctx;
    ui_replay(session, session->scene->work->document->result);
}

void ui_document_follow(struct ui_session *session, struct ui_document *document) {
    struct gs_ctx *ctx = session->scratch;
    ui_document_read(session, document);
    const struct ui_scene *scene = session->scene;
    if (document->broken || !scene || !scene->work || scene->work->document != document ||
        scene->dialogue)
        return;
    const uint32_t before = gs_diag_count(ctx);
    const enum gs_status status = gs_try(ctx, replay, session);
    if (status == GS_CANCELLED) {
        document->read_version = 0;
        gs_stop(ctx, status);
    }
    /* What the scene's command cannot take is an error of the text too, while the scene stays. */
    if (status != GS_OK)
        ui_take_diags(document->diag_ctx, &document->diags, before);
    else
        gs_diag_rewind(ctx, before);
}

void ui_document_report(struct ui_document *document) {
    for (uint32_t i = 0; i < document->diags.count; i++)
        gs_report(document->ctx, &document->diags.at[i]);
}
