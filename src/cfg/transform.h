/* Transformations of a context-free grammar that keep its language.
 *
 * A result has only the symbols that it uses, numbered anew, so match terminals by name. A new
 * nonterminal never takes the name of an old symbol. If the language is empty, cleaning and the
 * normal forms give a start symbol with no rules. Where ε-rules are removed and ε is in the
 * language, one stays, on a start symbol that no right side uses. Only gs_cfg_clean and gs_cfg_bnf
 * keep precedence and actions. Each opens its own boards in TRACE, and leaves them open. */
#ifndef GS_CFG_TRANSFORM_H
#define GS_CFG_TRANSFORM_H

#include "model/grammar.h"
#include "trace/trace.h"

typedef const struct gs_grammar *
gs_transformation(struct gs_ctx *ctx, const struct gs_grammar *grammar, struct gs_trace *trace);

/* Unproductive symbols go, then unreachable ones. */
gs_transformation gs_cfg_clean;
/* A left- or right-linear grammar stays so. */
gs_transformation gs_cfg_without_epsilon;
gs_transformation gs_cfg_without_units;
/* No two rules of a nonterminal begin with the same symbol. */
gs_transformation gs_cfg_factor;
gs_transformation gs_cfg_chomsky, gs_cfg_greibach;
/* The reader has expanded the EBNF; this shows how. */
gs_transformation gs_cfg_bnf;

struct gs_recursion_method {
    bool no_epsilon; /* A' gets no ε-rule, and each rule comes twice, with it and without */
    gs_ids first;    /* distinct nonterminals to take before the others */
};
/* Direct, indirect, and hidden behind nullable symbols. */
const struct gs_grammar *gs_cfg_without_left_recursion(struct gs_ctx *ctx,
                                                       const struct gs_grammar *grammar,
                                                       struct gs_recursion_method method,
                                                       struct gs_trace *trace);

#endif
