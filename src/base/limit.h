/* Whatever can explode asks here, and stops with GS_LIMIT and the option that raises the limit. */
#ifndef GS_BASE_LIMIT_H
#define GS_BASE_LIMIT_H

#include "base/diag.h"

static inline uint64_t gs_limit(struct gs_ctx *ctx, enum gs_limit limit) {
    return gs_settings(ctx)->limits[limit];
}

_Noreturn void gs_limit_reached(struct gs_ctx *ctx, enum gs_limit limit, struct gs_span span);

/* Stops if USED is over the limit. Called with a rising count, it also polls now and then. */
void gs_check_limit(struct gs_ctx *ctx, enum gs_limit limit, uint64_t used);

#endif
