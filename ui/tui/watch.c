#include "tui/watch.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/inotify.h>
#endif

#include "base/text.h"
#include "session/document.h"
#include "session/lesson.h"

static void close_watch(void *resource) {
    const struct ui_watch *watch = resource;
    if (watch->descriptor >= 0)
        close(watch->descriptor);
}

struct ui_watch *ui_watch_new(struct gs_ctx *ctx) {
    struct ui_watch *watch = GS_NEW(ctx, struct ui_watch, 1);
    watch->descriptor = -1;
    gs_defer(ctx, close_watch, watch);
#ifdef __linux__
    watch->descriptor = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
#endif
    return watch;
}

/* Editors replace a file rather than write to it, so it is the folder that is watched. */
static bool watch_folder(struct gs_ctx *ctx, const struct ui_watch *watch, const char *path) {
#ifdef __linux__
    char resolved[PATH_MAX];
    if (realpath(path, resolved))
        path = resolved;
    const char *folder = gs_format(ctx, "%.*s.", (int)(gs_path_base(path) - path), path);
    return inotify_add_watch(watch->descriptor, folder, IN_CLOSE_WRITE | IN_MOVED_TO) >= 0;
#else
    (void)ctx, (void)watch, (void)path;
    return false;
#endif
}

void ui_watch_update(struct ui_watch *watch, const struct ui_session *session) {
    for (char events[4096];
         watch->descriptor >= 0 && read(watch->descriptor, events, sizeof events) > 0;)
        continue;
    const uint32_t count = session->documents.count;
    while (watch->paths.count < count)
        GS_PUSH(session->ctx, &watch->paths, NULL);
    for (uint32_t i = 0; i < count; i++) {
        const char *path = session->documents.at[i]->path;
        if (path != watch->paths.at[i])
            watch->blind |= !watch_folder(session->scratch, watch, path);
        watch->paths.at[i] = path;
    }
    if (session->lesson && session->lesson->path && session->lesson->stamp != watch->lesson) {
        watch->blind |= !watch_folder(session->scratch, watch, session->lesson->path);
        watch->lesson = session->lesson->stamp;
    }
}
