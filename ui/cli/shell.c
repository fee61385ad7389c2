#include "cli/shell.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"

static volatile sig_atomic_t caught;

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value ? value : "";
}

/* The names are read, not looked up: the locale need not be installed. */
static const char *locale_of(const char *category) {
    return *variable("LC_ALL")   ? variable("LC_ALL")
           : *variable(category) ? variable(category)
                                 : variable("LANG");
}

static bool locale_is_utf8(void) {
    const char *name = locale_of("LC_CTYPE"), *dot = strchr(name, '.');
    const char *charset = dot ? dot + 1 : name;
    return strncasecmp(charset, "UTF-8", 5) == 0 || strncasecmp(charset, "UTF8", 4) == 0;
}

static bool wants_color(int descriptor) {
    return isatty(descriptor) && !*variable("NO_COLOR") && !gs_same(variable("TERM"), "dumb");
}

void ui_shell_open(struct ui_shell *shell, struct gs_ctx *ctx) {
    *shell = (struct ui_shell){.ctx = ctx,
                               .error_terminal =
                                   isatty(STDERR_FILENO) && !gs_same(variable("TERM"), "dumb"),
                               .error_color = wants_color(STDERR_FILENO)};
    const char *messages = locale_of("LC_MESSAGES");
    if (*variable("LANGUAGE") && *messages && !gs_value_allows("C|POSIX", messages))
        messages = variable("LANGUAGE");
    struct gs_settings *settings = gs_settings(ctx);
    settings->ascii = !locale_is_utf8();
    /* Russian is written in UTF-8, which a terminal set to KOI8-R would garble. */
    const bool legible = !settings->ascii || !strchr(locale_of("LC_CTYPE"), '.');
    settings->lang = gs_starts_with(messages, "ru") && legible ? GS_LANG_RU : GS_LANG_EN;
    signal(SIGXFSZ, SIG_IGN); /* a file that is too large is a failed write */
    signal(SIGPIPE, SIG_DFL); /* a closed pipe ends it quietly, whatever the parent chose */
}

struct gs_host ui_shell_host(struct ui_shell *shell, const struct gs_invocation *invocation) {
    struct gs_host host = {.terminal = isatty(STDOUT_FILENO), .color = wants_color(STDOUT_FILENO)};
    const char *color = gs_invocation_option(invocation, "color");
    if (color && !gs_same(color, "auto"))
        host.color = shell->error_color = gs_same(color, "always");
    struct winsize size;
    if (host.terminal && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0)
        host.width = size.ws_col;
    return host;
}

static bool poll_shell(void *data, uint64_t done) {
    struct ui_shell *shell = data;
    struct timespec now;
    if (caught || !shell->error_terminal || clock_gettime(CLOCK_MONOTONIC, &now) != 0)
        return caught;
    const double elapsed = (double)(now.tv_sec - shell->started.tv_sec) +
                           (double)(now.tv_nsec - shell->started.tv_nsec) / 1e9;
    if (elapsed >= shell->next_progress) {
        struct gs_ctx *ctx = shell->ctx;
        shell->next_progress = elapsed + 0.2;
        shell->progress_shown = true;
        fputs("\r\033[K", stderr);
        fprintf(stderr, _("working: %.0f s, %llu so far; Ctrl-C stops"), elapsed,
                (unsigned long long)done);
    }
    return false;
}

static void note_signal(int number) {
    caught = number;
}

void ui_shell_watch(struct ui_shell *shell, const struct gs_invocation *invocation) {
    clock_gettime(CLOCK_MONOTONIC, &shell->started);
    shell->next_progress = 1;
    gs_settings(shell->ctx)->poll = poll_shell;
    gs_settings(shell->ctx)->poll_data = shell;
    if (!gs_invocation_option(invocation, "output"))
        return;
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < GS_COUNT(endings); i++) {
        /* A second signal kills at once. */
        struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESETHAND}, before;
        if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(endings[i], &action, NULL);
    }
}

void ui_progress_clear(struct ui_shell *shell) {
    if (shell->progress_shown)
        fputs("\r\033[K", stderr);
    shell->progress_shown = false;
}

void ui_shell_report(struct gs_ctx *ctx, void *data) {
    struct ui_shell *shell = data;
    ui_progress_clear(shell);
    struct gs_out text = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < gs_diag_count(ctx); i++)
        gs_diag_write(&text, gs_diag_at(ctx, i), shell->error_color);
    if (text.length)
        fputs(gs_out_text(&text), stderr);
    gs_diag_rewind(ctx, 0);
}

enum gs_status ui_shell_close(struct ui_shell *shell) {
    struct gs_ctx *ctx = shell->ctx;
    enum gs_shortage shortage = gs_take_shortage(ctx);
    gs_settings(ctx)->poll = NULL;
    gs_settings(ctx)->limits[GS_LIMIT_MEMORY] = UINT64_MAX;
    if (gs_try(ctx, ui_shell_report, shell) != GS_OK)
        shortage = gs_take_shortage(ctx);
    if (!shortage)
        return GS_OK;
    fprintf(stderr, "gramstep: %s\n", gs_shortage_text(ctx, shortage));
    return GS_LIMIT;
}

void ui_shell_pass_signal(void) {
    if (caught)
        raise(caught);
}
