/* An automaton whose arcs carry regular expressions, at most one between two nodes. The nodes are
 * the states, a new start and a new end. Read as equations, each node is the union of its arcs'
 * labels followed by their targets; so eliminating a state and solving for it are the same work. */
#ifndef GS_REGULAR_NETWORK_H
#define GS_REGULAR_NETWORK_H

#include "model/automaton.h"
#include "regular/terms.h"
#include "trace/trace.h"

struct gs_link {
    uint32_t from, to;
    gs_term label;
};

/* The links of a node on one side, without its loop. */
struct gs_fan {
    gs_ids links;         /* with those of nodes that are gone */
    uint64_t count, size; /* of the others, and of their labels */
};

struct gs_network_node {
    struct gs_fan in, out;
    uint32_t loop; /* a link, or GS_NONE */
    bool gone;
};

struct gs_network {
    struct gs_ctx *ctx;
    const struct gs_automaton *automaton;
    struct gs_terms terms;
    struct gs_network_node *nodes;
    uint32_t start, end;
    GS_VEC(struct gs_link) links;
    struct gs_names pairs; /* of nodes; an id is a link */
    gs_ids order;          /* states that go first; the next is the last */
    bool start_last;
    GS_VEC(struct gs_candidate) queue;
    uint64_t work, size; /* SIZE: of all labels together */
};

/* The state that should go next, or GS_NONE. With NAMES (by node), a user may steer to another. */
gs_state_id gs_network_next(struct gs_network *network, struct gs_trace *trace,
                            const char *const *names);
/* The links of FAN that are still there. */
gs_ids gs_network_links(struct gs_network *network, struct gs_fan *fan);
gs_term gs_network_loop(const struct gs_network *network, gs_state_id state);
/* The label of the way along link IN, round the loop at its target, and along link OUT. */
gs_term gs_network_detour(struct gs_network *network, uint32_t in, uint32_t out);
/* Adds LABEL as an alternative to a link, and gives the link. */
uint32_t gs_network_add(struct gs_network *network, uint32_t from, uint32_t to, gs_term label);
/* Arden's rule: moves the loop of STATE onto the links that leave it. */
void gs_network_unloop(struct gs_network *network, gs_state_id state);
void gs_network_drop(struct gs_network *network, gs_state_id state);
gs_term gs_network_result(struct gs_network *network);

/* Each removes every state, telling its steps. */
void gs_tell_elimination(struct gs_network *network, struct gs_trace *trace);
void gs_tell_equations(struct gs_network *network, struct gs_trace *trace);
/* The term of a clean AUTOMATON that has words, by elimination alone. */
gs_term gs_eliminate_all(struct gs_ctx *ctx, const struct gs_automaton *automaton);
/* TERM, whose words are those of AUTOMATON, or a shorter one with the same words. */
gs_term gs_shortened(struct gs_terms *terms, gs_term term, const struct gs_automaton *automaton,
                     struct gs_trace *trace);
/* TERM for a board or a sentence, cut short if it is long. */
const char *gs_term_text(struct gs_ctx *ctx, gs_term term);

#endif
