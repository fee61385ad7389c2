#include "model/regex.h"

char *gs_regex_text(struct gs_ctx *ctx, const struct gs_regex *regex) {
    (void)regex;
    gs_fail(ctx, GS_NOWHERE, NULL, "this is not available yet");
}
