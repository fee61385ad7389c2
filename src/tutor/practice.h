/* Predict the next step: any trace's questions as a dialogue. */
#ifndef GS_TUTOR_PRACTICE_H
#define GS_TUTOR_PRACTICE_H

#include "trace/dialogue.h"

/* Runs the same command again with another script, for a right answer that takes another of a
 * step's alternatives. The new trace must live as long as the dialogue. */
struct gs_rerun {
    const struct gs_trace *(*run)(void *data, gs_ids script);
    void *data;
};

/* Asks the questions of the steps after AFTER. NULL if there is none. When the dialogue is left,
 * its turn tells the trace and the step that it has reached. */
struct gs_dialogue *gs_practice(struct gs_ctx *ctx, const struct gs_trace *trace, uint32_t after,
                                struct gs_rerun rerun);

#endif
