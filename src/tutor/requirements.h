/* The form that an answer must have, beside its language. */
#ifndef GS_TUTOR_REQUIREMENTS_H
#define GS_TUTOR_REQUIREMENTS_H

#include "model/object.h"

/* A set of requirements, by their places in gs_requirement_names. */
typedef uint64_t gs_requirements;

/* LIST is names separated by commas, such as "deterministic,minimal". Fails on an unknown one. */
gs_requirements gs_requirements_read(struct gs_ctx *ctx, const char *list);
gs_strings gs_requirement_names(struct gs_ctx *ctx, gs_requirements set);

struct gs_unmet {
    const char *name;
    const char *why; /* a translated clause */
};
typedef GS_VEC(struct gs_unmet) gs_unmet_list;

/* To be complete, an automaton needs a column for each symbol of ALPHABET, which may be NULL. */
gs_unmet_list gs_unmet_requirements(struct gs_ctx *ctx, const struct gs_object *answer,
                                    gs_requirements set, const struct gs_names *alphabet);

/* Why an automaton is not of that form, as a clause, or NULL if it is. It is minimal with a dead
 * state if that makes it complete, and also with none. */
const char *gs_why_nondeterministic(struct gs_ctx *ctx, const struct gs_automaton *automaton);
const char *gs_why_incomplete(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                              const struct gs_names *alphabet);
const char *gs_why_not_minimal(struct gs_ctx *ctx, const struct gs_automaton *automaton);
const char *gs_why_not_epsilon_free(struct gs_ctx *ctx, const struct gs_automaton *automaton);
const char *gs_why_not_clean(struct gs_ctx *ctx, const struct gs_automaton *automaton);

#endif
