#include "read/readers.h"

const struct gs_object *gs_read_json(struct gs_ctx *ctx, const struct gs_source *source,
                                     const struct gs_read_options *options) {
    (void)source, (void)options;
    gs_fail(ctx, GS_NOWHERE, NULL, "this is not available yet");
}
