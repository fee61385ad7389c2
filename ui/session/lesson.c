#include "session/lesson.h"

#include "base/text.h"
#include "command/lesson.h"
#include "session/document.h"

static struct ui_lesson *load(struct ui_session *session, const char *name) {
    struct gs_ctx *ctx = gs_ctx_child(session->ctx);
    struct ui_lesson *lesson = GS_NEW(ctx, struct ui_lesson, 1);
    lesson->ctx = ctx;
    name = gs_strdup(ctx, name);
    bool bundled;
    lesson->text = gs_load_lesson(ctx, name, NULL, &bundled);
    if (bundled)
        lesson->bundled = gs_format(ctx, "@%s", name + (*name == '@'));
    else
        lesson->path = name;
    lesson->stamp = bundled ? 0 : ui_file_stamp(name);
    return lesson;
}

static void install(struct ui_session *session, struct ui_lesson *lesson) {
    if (session->lesson)
        gs_ctx_free(session->lesson->ctx);
    session->lesson = lesson;
}

void ui_lesson_open(struct ui_session *session, const char *name) {
    struct ui_lesson *lesson = load(session, name);
    if (session->scene)
        session->scene->in_lesson = false;
    install(session, lesson);
    ui_lesson_go(session, 0, 0);
}

static struct ui_result *object_of(struct ui_session *session, const struct gs_lesson_page *page) {
    const char *text = page->object->text + strspn(page->object->text, "\n");
    const struct gs_source source = {gs_kind_key(page->kind), text, strlen(text)};
    struct ui_document *document =
        ui_document_for(session, (struct gs_argument){GS_ARG_TEXT, text}, &source,
                        &(struct gs_read_options){.as = gs_kind_key(page->kind)});
    ui_document_read(session, document);
    if (document->broken) /* again, for an error with the lesson's own line numbers */
        gs_read_source(session->scratch, page->object, &document->reading);
    return document->result;
}

static void demonstrate(struct gs_ctx *ctx, void *data) {
    struct ui_session *session = data;
    struct ui_lesson *lesson = session->lesson;
    const struct gs_lesson_page *page = ui_lesson_page(lesson);
    struct ui_result **object = &lesson->objects.at[lesson->page];
    if (page->object && !*object)
        *object = object_of(session, page);
    if (*object || lesson->page)
        session->current = *object ? *object : lesson->leaves.at[lesson->page - 1];
    ui_show(session, page->object ? session->current : NULL);
    if (page->command)
        ui_perform(session, gs_demonstration(ctx, page, lesson->path));
}

/* A page that fails shows its error, and the lesson goes on. */
static void play_page(struct ui_session *session, uint32_t page) {
    struct gs_ctx *ctx = session->scratch;
    struct ui_lesson *lesson = session->lesson;
    if (page == lesson->leaves.count) {
        GS_PUSH(lesson->ctx, &lesson->objects, NULL);
        GS_PUSH(lesson->ctx, &lesson->leaves, NULL);
    }
    lesson->page = page;
    const uint32_t undo_depth = session->earlier.count;
    const struct gs_sink *sink = session->sink;
    session->sink = NULL;
    const enum gs_status status = gs_try(ctx, demonstrate, session);
    session->sink = sink;
    session->earlier.count = GS_MIN(undo_depth, session->earlier.count);
    if (status != GS_OK)
        ui_show(session, NULL);
    struct ui_scene *scene = session->scene;
    ui_take_diags(scene->ctx, &scene->notes, 0);
    lesson->leaves.at[page] = session->current;
    ui_put_in_lesson(scene);
    if (status == GS_CANCELLED)
        gs_stop(ctx, status);
}

void ui_lesson_go(struct ui_session *session, uint32_t page, uint32_t position) {
    const struct ui_lesson *lesson = session->lesson;
    page = GS_MIN(page, lesson->text->pages.count - 1);
    while (lesson->leaves.count < page)
        play_page(session, lesson->leaves.count);
    session->sheet.length = 0;
    play_page(session, page);
    ui_go_to(session, position);
}

bool ui_lesson_turn(struct ui_session *session, bool forward) {
    const struct ui_lesson *lesson = session->lesson;
    if (forward ? lesson->page + 1 == lesson->text->pages.count : lesson->page == 0)
        return false;
    ui_lesson_go(session, forward ? lesson->page + 1 : lesson->page - 1, forward ? 0 : GS_NONE);
    return true;
}

static void load_again(struct ui_session *session, const char *name) {
    const struct ui_lesson *old = session->lesson;
    struct ui_lesson *lesson = load(session, name);
    lesson->page = GS_MIN(old->page, lesson->text->pages.count - 1);
    lesson->position = old->position;
    install(session, lesson);
}

void ui_lesson_follow(struct ui_session *session) {
    struct ui_lesson *lesson = session->lesson;
    const uint64_t stamp = lesson && lesson->path ? ui_file_stamp(lesson->path) : 0;
    if (!stamp || stamp == lesson->stamp)
        return;
    lesson->stamp = stamp;
    load_again(session, lesson->path);
    if (session->scene && session->scene->in_lesson)
        ui_lesson_go(session, session->lesson->page, session->lesson->position);
}

void ui_lesson_translate(struct ui_session *session) {
    if (session->lesson->bundled)
        load_again(session, session->lesson->bundled);
}
