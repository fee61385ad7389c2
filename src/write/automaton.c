#include "write/object.h"

void gs_put_automaton(struct gs_out *out, const struct gs_automaton *automaton) {
    (void)automaton;
    gs_fail(out->ctx, GS_NOWHERE, NULL, "this is not available yet");
}
