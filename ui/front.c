#include "front.h"

enum gs_status ui_start(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                        const struct gs_host *host) {
    (void)invocation, (void)host;
    gs_fail(ctx, GS_NOWHERE, NULL, "this is not available yet");
}
