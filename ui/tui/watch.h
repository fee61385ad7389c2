/* Waking when an open file may have changed. */
#ifndef GS_UI_WATCH_H
#define GS_UI_WATCH_H

#include "session/session.h"

struct ui_watch {
    int descriptor;             /* readable after a change; -1 if the system cannot tell */
    bool blind;                 /* some file has to be looked at from time to time instead */
    GS_VEC(const char *) paths; /* by document */
    uint64_t lesson;            /* the stamp of the lesson that is watched */
};

struct ui_watch *ui_watch_new(struct gs_ctx *ctx);
/* Takes in the session's files, and forgets the changes so far. */
void ui_watch_update(struct ui_watch *watch, const struct ui_session *session);

#endif
