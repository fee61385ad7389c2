#include "read/read.h"

#include "read/decode.h"
#include "read/readers.h"

const struct gs_object *gs_read(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes,
                                const struct gs_read_options *options) {
    return gs_read_source(ctx, gs_decode(ctx, name, bytes, options->encoding), options);
}

const struct gs_object *gs_read_source(struct gs_ctx *ctx, const struct gs_source *source,
                                       const struct gs_read_options *options) {
    return gs_read_json(ctx, source, options);
}
