/* Regular expressions that simplify as they are put together, by the laws that a student uses.
 * Equal terms are one node, so they compare as pointers. NULL is ∅. */
#ifndef GS_REGULAR_TERMS_H
#define GS_REGULAR_TERMS_H

#include "base/names.h"
#include "model/regex.h"

typedef const struct gs_regex *gs_term;

/* Set CTX and leave the rest zero. */
struct gs_terms {
    struct gs_ctx *ctx;
    struct gs_names keys;
    GS_VEC(gs_term) nodes;
};

gs_term gs_term_epsilon(struct gs_terms *terms);
/* Any one of these symbols; many single characters become a class. */
gs_term gs_term_symbols(struct gs_terms *terms, gs_strings symbols);
gs_term gs_term_or(struct gs_terms *terms, gs_term a, gs_term b);
gs_term gs_term_then(struct gs_terms *terms, gs_term a, gs_term b);
gs_term gs_term_star(struct gs_terms *terms, gs_term body);

#endif
