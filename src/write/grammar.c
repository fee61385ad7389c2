#include "write/object.h"

void gs_put_grammar(struct gs_out *out, const struct gs_grammar *grammar) {
    (void)grammar;
    gs_fail(out->ctx, GS_NOWHERE, NULL, "this is not available yet");
}
