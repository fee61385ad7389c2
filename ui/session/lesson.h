/* Paging through a lesson. Each page is a scene; any other scene leaves the lesson waiting. */
#ifndef GS_UI_LESSON_H
#define GS_UI_LESSON_H

#include "read/lesson.h"
#include "session/session.h"

struct ui_lesson {
    struct gs_ctx *ctx;
    const char *bundled; /* its name, or NULL for a file */
    const char *path;
    uint64_t stamp; /* of that file */
    const struct gs_lesson *text;
    uint32_t page, position;
    /* For each page that has been reached: the object that it works on, and the one that it leaves
     * current. Either may be NULL. */
    ui_results objects, leaves;
};

static inline const struct gs_lesson_page *ui_lesson_page(const struct ui_lesson *lesson) {
    return &lesson->text->pages.at[lesson->page];
}

/* NAME is a file, or a bundled lesson with or without its @. */
void ui_lesson_open(struct ui_session *session, const char *name);
void ui_lesson_go(struct ui_session *session, uint32_t page, uint32_t position);
/* To the start of the next page or the end of the one before; says whether there is one. */
bool ui_lesson_turn(struct ui_session *session, bool forward);
/* Reads the lesson again if its file has changed, and keeps the place. */
void ui_lesson_follow(struct ui_session *session);
/* Takes a bundled lesson in the language now set, at the same place. */
void ui_lesson_translate(struct ui_session *session);

#endif
