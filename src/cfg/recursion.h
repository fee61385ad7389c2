/* Left recursion and cycles in a context-free grammar. */
#ifndef GS_CFG_RECURSION_H
#define GS_CFG_RECURSION_H

#include "cfg/symbols.h"

/* Each rule is the first of its kind, or GS_NONE. */
struct gs_recursion {
    /* Of the relation "A has a rule that can begin with B": the members of one component are left
     * recursive through one another. */
    struct gs_components groups;
    bool *recursive;          /* by symbol: A ⇒+ Aα */
    gs_rule_id rule;          /* it takes part in left recursion */
    gs_rule_id hidden;        /* it does so behind a nullable symbol */
    gs_rule_id unit_cycle;    /* a unit rule on a cycle A ⇒+ A, other than A → A */
    gs_rule_id epsilon_cycle; /* a longer rule on such a cycle */
};

struct gs_recursion gs_find_recursion(struct gs_ctx *ctx, const struct gs_grammar *grammar);

#endif
