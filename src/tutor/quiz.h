/* A quiz or a mock exam, as a dialogue. A quiz explains each mistake at once and gives further
 * tries. An exam takes one answer to each task, and explains at the end. */
#ifndef GS_TUTOR_QUIZ_H
#define GS_TUTOR_QUIZ_H

#include "trace/dialogue.h"
#include "tutor/plan.h"

/* The steps of the problem's command of that index, allocated in CTX. */
typedef const struct gs_trace *gs_solver(struct gs_ctx *ctx, const struct gs_problem *problem,
                                         uint32_t command);

struct gs_dialogue *gs_quiz(struct gs_ctx *ctx, struct gs_plan plan, gs_solver *solve);

#endif
