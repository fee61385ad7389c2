#include "front.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/text.h"
#include "prompt/repl.h"
#include "signals.h"
#include "tui/workbench.h"

/* Text is UTF-8 throughout. The choice is exported because readline rereads the environment. */
static void use_utf8(void) {
    static const char *const locales[] = {"", "C.UTF-8", "en_US.UTF-8", "UTF-8"};
    for (size_t i = 0; i < GS_COUNT(locales); i++) {
        if (!setlocale(LC_CTYPE, locales[i]) || !gs_same(nl_langinfo(CODESET), "UTF-8"))
            continue;
        const char *all = getenv("LC_ALL");
        if (*locales[i])
            setenv(all && *all ? "LC_ALL" : "LC_CTYPE", locales[i], 1);
        return;
    }
}

/* A redraw of a long trace takes megabytes and frees them, and fresh pages cost more than it. */
static void keep_freed_memory(void) {
#ifdef __GLIBC__
    enum { MEBIBYTE = 1 << 20 };
    mallopt(M_MMAP_THRESHOLD, 16 * MEBIBYTE);
    mallopt(M_TRIM_THRESHOLD, 64 * MEBIBYTE);
#endif
}

static bool has_screen(const struct gs_invocation *invocation) {
    const char *term = getenv("TERM");
    const bool piped_source =
        invocation->arguments.count && gs_same(invocation->arguments.at[0].text, "-");
    return isatty(STDOUT_FILENO) && (isatty(STDIN_FILENO) || piped_source) && term && *term &&
           !gs_same(term, "dumb");
}

enum gs_status ui_start(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                        const struct gs_host *host) {
    use_utf8();
    keep_freed_memory();
    struct gs_ctx *memory = gs_ctx_child(ctx);
    const struct gs_settings before = *gs_settings(ctx);
    struct ui_session *session = ui_session_new(memory, invocation, host);
    const bool full_screen = !gs_same(invocation->command->name, "repl") && has_screen(invocation);
    const enum gs_status status =
        full_screen ? ui_workbench(session, invocation) : ui_repl(session, invocation);
    gs_settings(ctx)->poll = before.poll;
    gs_settings(ctx)->poll_data = before.poll_data;
    gs_ctx_free(memory);
    ui_obey_fatal_signal();
    return status;
}
