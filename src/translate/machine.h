/* The stack machine that runs postfix code. */
#ifndef GS_TRANSLATE_MACHINE_H
#define GS_TRANSLATE_MACHINE_H

#include "translate/postfix.h"

typedef GS_VEC(struct gs_value) gs_values;

struct gs_execution {
    /* GS_BAD_INPUT after an error of the program and GS_LIMIT at the step limit. Either has been
     * reported, and the rest holds what was done until then. */
    enum gs_status status;
    struct gs_value value; /* of a bare expression */
    gs_values output;
    gs_strings names; /* of the plain variables that have a value in the end */
    gs_values values;
};

/* INPUT, which may be NULL, has the values for read, separated by spaces or commas; NAME=VALUE in
 * it sets a variable before the start. Fails if INPUT is malformed. */
struct gs_execution gs_execute(struct gs_ctx *ctx, const struct gs_postfix *postfix,
                               const struct gs_source *input, enum gs_array_order order,
                               struct gs_trace *trace);

#endif
