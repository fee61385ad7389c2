#include "read/decode.h"

const struct gs_source *gs_decode(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes,
                                  const char *encoding) {
    (void)encoding;
    const struct gs_source source = {name, bytes.at, bytes.length};
    return gs_copy(ctx, &source, 1, sizeof source);
}
