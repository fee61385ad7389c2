/* From the text of an expression, of statements or of a program to postfix code. */
#ifndef GS_TRANSLATE_POSTFIX_H
#define GS_TRANSLATE_POSTFIX_H

#include "translate/program.h"

enum gs_phase {
    GS_PHASE_TOKENS = 1,
    GS_PHASE_TREE = 2,
    GS_PHASE_TYPES = 4, /* of a whole program only */
    GS_PHASE_POSTFIX = 8,
};

struct gs_postfix {
    const struct gs_program *program;
    struct gs_code code;
    uint32_t temporaries; /* variables _t1, _t2, …, numbered after the program's own */
};

/* Goes through every phase, and records the steps of PHASES, a set of gs_phase. A zeroed DIALECT is
 * the default. Borrows SOURCE; fails on an error in it. gs_code_text gives the result as text. */
const struct gs_postfix *gs_postfix(struct gs_ctx *ctx, const struct gs_source *source,
                                    struct gs_dialect dialect, unsigned phases,
                                    struct gs_trace *trace);

/* The last phase for a program that has a body. */
void gs_translate_statements(struct gs_ctx *ctx, struct gs_postfix *result, struct gs_trace *trace);
const char *gs_temporary_name(struct gs_ctx *ctx, uint32_t index);

#endif
