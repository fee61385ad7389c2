#include "write/object.h"

static void put_states(struct gs_out *out, const struct gs_automaton *automaton,
                       const char *keyword, uint8_t flag) {
    gs_put(out, keyword);
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        if (automaton->states.at[state] & flag) {
            gs_put_char(out, ' ');
            gs_put_state_name(out, automaton, state);
        }
    }
    gs_put_char(out, '\n');
}

void gs_put_automaton(struct gs_out *out, const struct gs_automaton *automaton) {
    put_states(out, automaton, "start", GS_START);
    put_states(out, automaton, "final", GS_FINAL);
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        gs_put_state_name(out, automaton, arc->from);
        gs_putf(out, " %s ", gs_arc_label(automaton, arc->symbol));
        gs_put_state_name(out, automaton, arc->to);
        gs_put_char(out, '\n');
    }
}
