#include "write/report.h"

void gs_write_att(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    (void)report, (void)options;
    gs_fail(out->ctx, GS_NOWHERE, NULL, "this is not available yet");
}
