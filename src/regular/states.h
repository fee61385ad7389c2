/* Sets of states and walks over an automaton, shared by the constructions. */
#ifndef GS_REGULAR_STATES_H
#define GS_REGULAR_STATES_H

#include "model/automaton.h"

/* Members are listed in order of adding. Clearing costs only as much as the set holds. */
struct gs_state_set {
    const struct gs_automaton *automaton;
    gs_ids members;
    bool *has;
};

struct gs_state_set gs_state_set(struct gs_ctx *ctx, const struct gs_automaton *automaton);

/* Whether STATE is new. */
static inline bool gs_state_set_add(struct gs_state_set *set, gs_state_id state) {
    if (set->has[state])
        return false;
    set->has[state] = true;
    set->members.at[set->members.count++] = state;
    return true;
}

void gs_state_set_clear(struct gs_state_set *set);
/* Adds whatever ε-moves reach. */
void gs_state_set_close(struct gs_state_set *set);
/* Makes it the ε-closure of STATES, sorted. */
void gs_closure_of(struct gs_state_set *set, const gs_state_id *states, uint32_t count);

gs_ids gs_states_with(struct gs_ctx *ctx, const struct gs_automaton *automaton, uint8_t flag);
/* The first of STATES that is final, or GS_NONE. */
gs_state_id gs_first_final(const struct gs_automaton *automaton, gs_ids states);
/* The state of that name, or GS_NONE. */
gs_state_id gs_state_named(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                           const char *name);
/* The place of ARC among the automaton's arcs, which include it. */
uint32_t gs_arc_number(const struct gs_automaton *automaton, struct gs_arc arc);
/* Walks two deterministic rows together: takes the least symbol off them and gives it, with the
 * target in each or GS_NONE. Gives GS_NONE when both are used up. */
gs_symbol_id gs_next_joint_move(struct gs_arc_range rows[static 2], gs_state_id targets[static 2]);

/* The arcs that enter state s are those numbered arcs[first[s]] up to arcs[first[s + 1]]. */
struct gs_entering {
    uint32_t *first, *arcs;
};
struct gs_entering gs_entering(struct gs_ctx *ctx, const struct gs_automaton *automaton);

/* Bit sets: the states that a start state leads to, and those that lead to a final one. */
uint64_t *gs_reachable_states(struct gs_ctx *ctx, const struct gs_automaton *automaton);
uint64_t *gs_productive_states(struct gs_ctx *ctx, const struct gs_automaton *automaton);

/* No states yet, and the alphabet of MODEL under the same ids. */
struct gs_automaton *gs_automaton_like(struct gs_ctx *ctx, const struct gs_automaton *model);
/* The states and alphabet of MODEL, borrowed, so only arcs may be added. */
struct gs_automaton *gs_without_arcs(struct gs_ctx *ctx, const struct gs_automaton *model);
/* Adds the states and arcs of PART, and gives the id of its first state. A name that is taken
 * gets a prime. INTO's alphabet has all of PART's symbols. */
gs_state_id gs_automaton_include(struct gs_ctx *ctx, struct gs_automaton *into,
                                 const struct gs_automaton *part);
/* The states of KEPT with the arcs between them; AUTOMATON itself if that is all. */
const struct gs_automaton *gs_restricted(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                         const uint64_t *kept);
/* Gives state s of the anonymous RESULT the name of state ORIGIN[s] of SOURCE. Borrows both. */
void gs_name_after(struct gs_ctx *ctx, struct gs_automaton *result,
                   const struct gs_automaton *source, const gs_state_id *origin);

/* Adds NAMES to an empty ALPHABET in order of code points, each once. It sorts NAMES. */
void gs_alphabet_fill(struct gs_ctx *ctx, struct gs_names *alphabet, gs_strings names);
/* The symbols of both in order of code points. SECOND may be NULL. */
struct gs_names gs_joint_alphabet(struct gs_ctx *ctx, const struct gs_names *first,
                                  const struct gs_names *second);
/* The same states over ALPHABET, without the moves on symbols that it lacks. */
const struct gs_automaton *gs_over_alphabet(struct gs_ctx *ctx,
                                            const struct gs_automaton *automaton,
                                            const struct gs_names *alphabet);

#endif
