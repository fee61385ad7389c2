/* Why a cell of the LL(1) table has several rules, and what to do about it. */
#ifndef GS_PARSE_LL1_CONFLICTS_H
#define GS_PARSE_LL1_CONFLICTS_H

#include "parse/ll1.h"
#include "parse/samples.h"

struct gs_ll1_diagnosis {
    const char *kind;      /* "first/first", "first/follow" or "nullable/nullable" */
    const char *condition; /* a translated sentence on the first two rules */
    const char *remedy;    /* another */
    const char *command;   /* of the transformation to try: "noleft", "factor" or "noeps" */
    /* For each of the first two rules, a word that needs it in this cell; the two agree up to the
     * point. Not found for a useless nonterminal, or among very many conflicts. */
    struct gs_sample samples[2];
};

/* The conflicts that have the same rules for the same reasons, which one explanation covers. */
struct gs_ll1_clash {
    const struct gs_ll1_conflict *first;
    gs_strings others; /* the lookaheads of the rest */
};
typedef GS_VEC(struct gs_ll1_clash) gs_ll1_clashes;
gs_ll1_clashes gs_ll1_group_conflicts(struct gs_ctx *ctx, const struct gs_ll1 *table);
/* A translated sentence on the rest; NULL if there are none. */
const char *gs_ll1_other_cells(struct gs_ctx *ctx, const struct gs_ll1_clash *clash);

struct gs_ll1_doctor;
struct gs_ll1_doctor *gs_ll1_doctor_new(struct gs_ctx *ctx, const struct gs_ll1 *table);
struct gs_ll1_diagnosis gs_ll1_diagnose(struct gs_ctx *ctx, struct gs_ll1_doctor *doctor,
                                        const struct gs_ll1_conflict *conflict);
/* A translated sentence on the whole table. */
const char *gs_ll1_verdict(struct gs_ctx *ctx, const struct gs_ll1 *table);

#endif
