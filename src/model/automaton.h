/* A finite automaton: any number of start states, ε-moves, one symbol on each arc.
 *
 * States and symbols are numbered from 0. Build it, then call gs_automaton_finish, which sorts the
 * arcs by source, symbol (ε last) and target and drops repeats. A finished automaton is never
 * changed. States are either all named, with no two alike, or all anonymous: then a name is made
 * only when it is asked for, which keeps a million-state result small. */
#ifndef GS_MODEL_AUTOMATON_H
#define GS_MODEL_AUTOMATON_H

#include "model/grammar.h"

typedef uint32_t gs_state_id;

/* The symbol of an ε-move. */
#define GS_EPSILON (GS_NONE - 1)

enum gs_state_flag {
    GS_START = 1,
    GS_FINAL = 2,
    GS_BY_EPSILON_RULE = 4, /* start or final through an ε-rule: a table shows * in its ε column */
};

struct gs_arc {
    gs_state_id from;
    gs_symbol_id symbol;
    gs_state_id to;
};

struct gs_automaton {
    struct gs_names alphabet;
    GS_VEC(uint8_t) states; /* the flags of each */
    GS_VEC(struct gs_arc) arcs;
    uint32_t *first_arc; /* once finished: state s has arcs first_arc[s] up to first_arc[s + 1] */
    struct gs_names names;
    /* Writes a distinct name for an anonymous state. If NULL, the name is its number. */
    void (*put_name)(struct gs_out *out, const void *data, gs_state_id state);
    const void *name_data;
};

struct gs_automaton *gs_automaton_new(struct gs_ctx *ctx);
/* The state of that name, added if new. This and the next hold to the state limit. */
gs_state_id gs_automaton_state(struct gs_ctx *ctx, struct gs_automaton *automaton,
                               const char *name);
gs_state_id gs_automaton_anonymous(struct gs_ctx *ctx, struct gs_automaton *automaton,
                                   uint8_t flags);
/* A new named state, called WANTED if that is free. */
gs_state_id gs_automaton_fresh(struct gs_ctx *ctx, struct gs_automaton *automaton,
                               const char *wanted);

static inline void gs_automaton_add(struct gs_ctx *ctx, struct gs_automaton *automaton,
                                    gs_state_id from, gs_symbol_id symbol, gs_state_id to) {
    GS_PUSH(ctx, &automaton->arcs, (struct gs_arc){from, symbol, to});
}

void gs_automaton_finish(struct gs_ctx *ctx, struct gs_automaton *automaton);

static inline bool gs_is_start(const struct gs_automaton *automaton, gs_state_id state) {
    return automaton->states.at[state] & GS_START;
}

static inline bool gs_is_final(const struct gs_automaton *automaton, gs_state_id state) {
    return automaton->states.at[state] & GS_FINAL;
}

const char *gs_state_name(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                          gs_state_id state);
void gs_put_state_name(struct gs_out *out, const struct gs_automaton *automaton, gs_state_id state);
/* "ε" for GS_EPSILON. */
const char *gs_arc_label(const struct gs_automaton *automaton, gs_symbol_id symbol);
/* Several states as one name: AB if GLUED, else {q0,q1}; no states are ∅. */
char *gs_block_name(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                    const gs_state_id *states, uint32_t count, bool glued);
void gs_put_block_name(struct gs_out *out, const struct gs_automaton *automaton,
                       const gs_state_id *states, uint32_t count, bool glued);
/* Whether every state's name is one letter, so that blocks may be glued. */
bool gs_names_glue(const struct gs_automaton *automaton);

struct gs_arc_range {
    const struct gs_arc *begin, *end;
};

/* The rest need a finished automaton. */
static inline struct gs_arc_range gs_arcs_from(const struct gs_automaton *automaton,
                                               gs_state_id state) {
    return (struct gs_arc_range){automaton->arcs.at + automaton->first_arc[state],
                                 automaton->arcs.at + automaton->first_arc[state + 1]};
}

struct gs_arc_range gs_arcs_on(const struct gs_automaton *automaton, gs_state_id state,
                               gs_symbol_id symbol);

/* RANGE is evaluated twice. */
#define GS_EACH_ARC(arc, range)                                                                    \
    for (const struct gs_arc *(arc) = (range).begin, *const arc##_end = (range).end;               \
         (arc) < arc##_end; (arc)++)

bool gs_has_epsilon_moves(const struct gs_automaton *automaton);
/* One start state, no ε-move, and at most one target in each cell. */
bool gs_is_deterministic(const struct gs_automaton *automaton);
/* At least one target in each cell. */
bool gs_is_complete(const struct gs_automaton *automaton);

#endif
