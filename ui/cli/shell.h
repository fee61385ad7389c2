/* What batch mode takes from its surroundings (locale, terminal, signals), and what it says on
 * standard error: progress and diagnostics. */
#ifndef GS_UI_CLI_SHELL_H
#define GS_UI_CLI_SHELL_H

#include <time.h>

#include "command/call.h"

struct ui_shell {
    struct gs_ctx *ctx;
    bool error_terminal, error_color;
    bool progress_shown;
    struct timespec started;
    double next_progress; /* seconds after STARTED */
};

/* Sets the language and glyphs from the locale. It allocates nothing. */
void ui_shell_open(struct ui_shell *shell, struct gs_ctx *ctx);
struct gs_host ui_shell_host(struct ui_shell *shell, const struct gs_invocation *invocation);
/* From here on long work shows progress, and a signal leaves no half-written file behind. */
void ui_shell_watch(struct ui_shell *shell, const struct gs_invocation *invocation);
void ui_progress_clear(struct ui_shell *shell);
/* Prints and forgets the diagnostics so far; DATA is the shell. */
void ui_shell_report(struct gs_ctx *ctx, void *data);
/* Prints what is left to say, and gives GS_LIMIT if memory ran out. */
enum gs_status ui_shell_close(struct ui_shell *shell);
/* Dies of the signal that cancelled the work, if one did, so that a calling script stops too. */
void ui_shell_pass_signal(void);

#endif
