/* Automata made simpler, with the language and the alphabet kept. A result may borrow from the
 * argument, or be the argument itself. Every TRACE may be NULL. */
#ifndef GS_REGULAR_DFA_H
#define GS_REGULAR_DFA_H

#include "regular/convert.h"

/* By block states: the reachable blocks in breadth-first order, with no dead state added. */
const struct gs_automaton *gs_determinise(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                          struct gs_trace *trace);
/* The same; for a grammar's table, the questions cite its rules. */
const struct gs_automaton *gs_determinise_table(struct gs_ctx *ctx, const struct gs_table *table,
                                                struct gs_trace *trace);
/* By numbered arcs; the states are named by their ciphers. */
const struct gs_automaton *gs_determinise_by_arcs(struct gs_ctx *ctx,
                                                  const struct gs_automaton *automaton,
                                                  struct gs_trace *trace);
/* A DFA for a further construction to work on: AUTOMATON itself if it is one, else its blocks,
 * under short new names if theirs are in braces. */
const struct gs_automaton *gs_as_dfa(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                     struct gs_trace *trace);

/* The blocks under no names, or NULL if there are more than MOST. */
const struct gs_automaton *gs_small_dfa(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                        uint32_t most);

/* With every empty cell leading to a new dead state, called DEAD_NAME if that is free. */
const struct gs_automaton *gs_completed(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                        const char *dead_name, struct gs_trace *trace);

enum gs_min_method { GS_BY_ROUNDS, GS_BY_PAIRS };

/* The minimal DFA of any automaton: COMPLETE, or else with no dead state (one state for the empty
 * language). A class is named after its first member. */
const struct gs_automaton *gs_minimise(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                       enum gs_min_method method, bool complete,
                                       struct gs_trace *trace);

/* Without ε-loops, unreachable states and states that reach no final one. The empty language keeps
 * one start state. It records steps only if it removes something. */
const struct gs_automaton *gs_clean_automaton(struct gs_ctx *ctx,
                                              const struct gs_automaton *automaton,
                                              struct gs_trace *trace);
/* The same for unreachable states alone. */
const struct gs_automaton *
gs_reachable_part(struct gs_ctx *ctx, const struct gs_automaton *automaton, struct gs_trace *trace);
/* Without ε-moves, and without the states that only they entered. */
const struct gs_automaton *gs_without_epsilon_moves(struct gs_ctx *ctx,
                                                    const struct gs_automaton *automaton,
                                                    struct gs_trace *trace);

#endif
