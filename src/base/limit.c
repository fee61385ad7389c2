#include "base/limit.h"

#include "base/text.h"

static const struct {
    const char *option, *message;
} limits[GS_LIMIT_COUNT] = {
    [GS_LIMIT_STATES] = {"--max-states", N_("the limit of %llu states or rules was reached")},
    [GS_LIMIT_STEPS] = {"--max-steps", N_("the limit of %llu steps was reached")},
    [GS_LIMIT_TRACE] = {"--max-steps", N_("the limit of %llu steps was reached")},
    [GS_LIMIT_SIZE] = {"--max-size", N_("the text is larger than the limit of %llu bytes")},
    [GS_LIMIT_DEPTH] = {"--max-depth", N_("the nesting is deeper than the limit of %llu levels")},
    [GS_LIMIT_MEMORY] = {"--max-memory", N_("the work needs more than the limit of %llu MiB")},
};

void gs_limit_reached(struct gs_ctx *ctx, enum gs_limit limit, struct gs_span span) {
    gs_error(ctx, span, gs_format(ctx, _("raise the limit with %s N"), limits[limit].option),
             _(limits[limit].message), (unsigned long long)gs_limit(ctx, limit));
    gs_stop(ctx, GS_LIMIT);
}

void gs_check_limit(struct gs_ctx *ctx, enum gs_limit limit, uint64_t used) {
    enum { POLL_EVERY = 1024 };
    if (used > gs_limit(ctx, limit))
        gs_limit_reached(ctx, limit, GS_NOWHERE);
    if (used % POLL_EVERY == POLL_EVERY - 1)
        gs_poll(ctx, used);
}
