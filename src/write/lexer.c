#include "write/object.h"

void gs_put_lexer(struct gs_out *out, const struct gs_lexer *lexer) {
    (void)lexer;
    gs_fail(out->ctx, GS_NOWHERE, NULL, "this is not available yet");
}

void gs_json_lexer(struct gs_json *json, const struct gs_lexer *lexer) {
    (void)lexer;
    gs_fail(json->out->ctx, GS_NOWHERE, NULL, "this is not available yet");
}

void gs_lexer_boards(struct gs_trace *trace, const struct gs_lexer *lexer) {
    (void)lexer;
    gs_fail(trace->ctx, GS_NOWHERE, NULL, "this is not available yet");
}
