#include "tutor/practice.h"

struct gs_dialogue *gs_practice(struct gs_ctx *ctx, const struct gs_trace *trace, uint32_t after,
                                struct gs_rerun rerun) {
    (void)ctx, (void)trace, (void)after, (void)rerun;
    return NULL;
}
