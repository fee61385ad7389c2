/* The way from main into the workbench and the prompt. */
#ifndef GS_UI_FRONT_H
#define GS_UI_FRONT_H

#include "command/call.h"

/* Runs an interactive command; "gramstep" and "gramstep SOURCE [WORD]" arrive as "open". The
 * settings already follow the locale and the options. It is called under gs_try, whose diagnostics
 * main prints. */
enum gs_status ui_start(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                        const struct gs_host *host);

#endif
