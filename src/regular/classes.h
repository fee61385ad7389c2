/* The classes of equivalent states of a DFA that is complete or has no dead state, so that a
 * missing move differs from every other. Each function gives, for every state, the first member of
 * its class. */
#ifndef GS_REGULAR_CLASSES_H
#define GS_REGULAR_CLASSES_H

#include "model/automaton.h"
#include "trace/trace.h"

/* In O(m log n) time. */
gs_state_id *gs_classes(struct gs_ctx *ctx, const struct gs_automaton *dfa);
/* Finishes any LEADER that parts final from other states and no equivalent ones (Hopcroft). */
void gs_refine_classes(struct gs_ctx *ctx, const struct gs_automaton *dfa, gs_state_id *leader);

/* The methods that are taught, for an automaton that fits the board. */
gs_state_id *gs_classes_by_rounds(struct gs_ctx *ctx, const struct gs_automaton *dfa,
                                  struct gs_trace *trace);
gs_state_id *gs_classes_by_pairs(struct gs_ctx *ctx, const struct gs_automaton *dfa,
                                 struct gs_trace *trace);

#endif
