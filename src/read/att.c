#include "read/readers.h"

const struct gs_object *gs_read_att(struct gs_ctx *ctx, const struct gs_source *source,
                                    const struct gs_read_options *options) {
    (void)source, (void)options;
    gs_fail(ctx, GS_NOWHERE, NULL, "this is not available yet");
}

bool gs_looks_like_att(const struct gs_source *source) {
    (void)source;
    return false;
}
