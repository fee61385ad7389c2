/* What kind of grammar or pushdown automaton something is. */
#ifndef GS_CFG_CLASSIFY_H
#define GS_CFG_CLASSIFY_H

#include "model/pda.h"
#include "trace/trace.h"

struct gs_trait {
    const char *key;  /* in JSON */
    const char *name; /* translated; NULL if it goes without saying */
    bool known, holds;
    const char *why;      /* a clause; may be NULL */
    gs_rule_id rule;      /* the first that breaks it, or GS_NONE */
    const char *sentence; /* of its step, if it has a name */
};

struct gs_classification {
    unsigned type;       /* of a grammar */
    const char *verdict; /* a sentence */
    GS_VEC(struct gs_trait) traits;
};

struct gs_classification gs_classify_grammar(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                             struct gs_trace *trace);
struct gs_classification gs_classify_pda(struct gs_ctx *ctx, const struct gs_pda *pda,
                                         struct gs_trace *trace);
/* "yes", "no" or "unknown", and why. */
const char *gs_trait_text(struct gs_ctx *ctx, const struct gs_trait *trait);

#endif
