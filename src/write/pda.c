#include "write/object.h"

void gs_put_pda(struct gs_out *out, const struct gs_pda *pda) {
    (void)pda;
    gs_fail(out->ctx, GS_NOWHERE, NULL, "this is not available yet");
}

void gs_json_pda(struct gs_json *json, const struct gs_pda *pda) {
    (void)pda;
    gs_fail(json->out->ctx, GS_NOWHERE, NULL, "this is not available yet");
}

void gs_pda_boards(struct gs_trace *trace, const struct gs_pda *pda) {
    (void)pda;
    gs_fail(trace->ctx, GS_NOWHERE, NULL, "this is not available yet");
}
