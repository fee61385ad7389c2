/* What stands behind each action in a cell of an LR table: its item, and an input that needs it. */
#ifndef GS_PARSE_LR_CONFLICTS_H
#define GS_PARSE_LR_CONFLICTS_H

#include "parse/lr.h"
#include "parse/samples.h"

struct gs_lr_claim {
    struct gs_lr_action action;
    gs_ids items; /* several only for a shift */
    /* A word whose parse needs this action here. None is sought among very many conflicts. */
    struct gs_sample sample;
    bool needless; /* no word needs it: the method's lookaheads are too coarse */
};

struct gs_lr_diagnosis {
    const char *kind; /* "shift/reduce" or "reduce/reduce" */
    GS_VEC(struct gs_lr_claim) claims;
    struct gs_sample example; /* of these, the one that shows the conflict best */
};

struct gs_lr_doctor;
struct gs_lr_doctor *gs_lr_doctor_new(struct gs_ctx *ctx, const struct gs_lr *lr);
struct gs_lr_diagnosis gs_lr_diagnose(struct gs_ctx *ctx, struct gs_lr_doctor *doctor,
                                      const struct gs_lr_conflict *conflict);
/* A translated sentence on what to try. */
const char *gs_lr_remedy(struct gs_ctx *ctx, const struct gs_lr *lr,
                         const struct gs_lr_diagnosis *diagnosis);
/* Translated. */
const char *gs_lr_conflict_kind(struct gs_ctx *ctx, const struct gs_lr_conflict *conflict);
/* "12 states and no conflict: the grammar is SLR(1).", translated. */
const char *gs_lr_verdict(struct gs_ctx *ctx, const struct gs_lr *lr);

#endif
