/* The lines of a pushdown automaton's text, cut into names. */
#ifndef GS_READ_PDA_LINES_H
#define GS_READ_PDA_LINES_H

#include "base/diag.h"
#include "base/vec.h"

struct gs_pda_name {
    const char *text;
    bool quoted;
    struct gs_span span;
};

struct gs_pda_field {
    GS_VEC(struct gs_pda_name) names;
    struct gs_span span;
};

struct gs_pda_target {
    struct gs_pda_field to, push;
};

struct gs_pda_line {
    const char *keyword; /* of a declaration, which has NAMES; NULL for a move */
    bool tentative;      /* a part of a tuple, which may be a mere placeholder */
    struct gs_pda_field names, from, read, pop;
    GS_VEC(struct gs_pda_target) targets;
};

typedef GS_VEC(struct gs_pda_line) gs_pda_lines;

/* Reports every line that is neither, and then stops. */
gs_pda_lines gs_read_pda_lines(struct gs_ctx *ctx, const struct gs_source *source);
/* Whether it is a spelling of ε. */
bool gs_is_empty_name(const struct gs_pda_name *name);

#endif
