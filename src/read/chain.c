#include "read/chain.h"

#include "base/text.h"

void gs_add_chain(struct gs_ctx *ctx, struct gs_automaton *automaton, gs_state_id from,
                  const char *word, gs_state_id to) {
    if (!*word)
        gs_automaton_add(ctx, automaton, from, GS_EPSILON, to);
    while (*word) {
        char symbol[5];
        gs_utf8_encode(gs_utf8_next(&word), symbol);
        gs_state_id next = to;
        if (*word) {
            char *name = gs_format(ctx, "t%u", automaton->states.count);
            next = gs_automaton_fresh(ctx, automaton, name);
            gs_release(ctx, name);
        }
        gs_automaton_add(ctx, automaton, from, gs_names_add(ctx, &automaton->alphabet, symbol),
                         next);
        from = next;
    }
}
