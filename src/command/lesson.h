/* What playing a lesson and exporting it have in common. */
#ifndef GS_COMMAND_LESSON_H
#define GS_COMMAND_LESSON_H

#include "command/call.h"
#include "read/lesson.h"

/* NAME is a file, else a bundled lesson, with or without its @. *BUNDLED says which. */
const struct gs_lesson *gs_load_lesson(struct gs_ctx *ctx, const char *name, const char *encoding,
                                       bool *bundled);
/* The command of PAGE, with its files taken from the folder of PATH, which is NULL for a bundled
 * lesson. Fails for one that would write a file or control the session. */
const struct gs_invocation *gs_demonstration(struct gs_ctx *ctx, const struct gs_lesson_page *page,
                                             const char *path);
/* Plays the whole lesson, a report for each page. The files that it reads join the paths of CALL.
 */
const struct gs_report *gs_lesson_reports(struct gs_call *call, const char *name);

#endif
