/* Operations on the languages of any automata. Symbols are matched by name, and states of the same
 * name are kept apart. A result may borrow from the arguments. Every TRACE may be NULL. */
#ifndef GS_REGULAR_OPERATIONS_H
#define GS_REGULAR_OPERATIONS_H

#include "model/automaton.h"
#include "trace/trace.h"

/* These four join the automata as they are, mostly by ε-moves. */
const struct gs_automaton *gs_automaton_union(struct gs_ctx *ctx, const struct gs_automaton *first,
                                              const struct gs_automaton *second,
                                              struct gs_trace *trace);
const struct gs_automaton *gs_automaton_concat(struct gs_ctx *ctx, const struct gs_automaton *first,
                                               const struct gs_automaton *second,
                                               struct gs_trace *trace);
const struct gs_automaton *
gs_automaton_star(struct gs_ctx *ctx, const struct gs_automaton *automaton, struct gs_trace *trace);
const struct gs_automaton *gs_automaton_reverse(struct gs_ctx *ctx,
                                                const struct gs_automaton *automaton,
                                                struct gs_trace *trace);

enum gs_product_kind { GS_IN_BOTH, GS_IN_EITHER, GS_IN_FIRST_ONLY };

/* The DFA of the reachable pairs of states. */
const struct gs_automaton *gs_automaton_product(struct gs_ctx *ctx,
                                                const struct gs_automaton *first,
                                                const struct gs_automaton *second,
                                                enum gs_product_kind kind, struct gs_trace *trace);

/* A complete DFA over ALPHABET, or over the automaton's own if that is NULL. */
const struct gs_automaton *gs_automaton_complement(struct gs_ctx *ctx,
                                                   const struct gs_automaton *automaton,
                                                   const struct gs_names *alphabet,
                                                   struct gs_trace *trace);

#endif
