/* The state of a quiz or exam. quiz.c asks its questions, and review.c does what comes after them.
 */
#ifndef GS_TUTOR_SITTING_H
#define GS_TUTOR_SITTING_H

#include "tutor/coach.h"
#include "tutor/quiz.h"

struct gs_slip {
    const struct gs_problem *problem;
    const struct gs_task *task;
    const char *typed; /* NULL if the task was skipped */
    struct gs_marking marking;
};

struct gs_tally {
    uint32_t asked, right; /* tasks */
};

struct gs_sitting {
    struct gs_dialogue dialogue; /* its ANSWER says what state the sitting is in */
    struct gs_ctx *ctx;
    struct gs_plan plan;
    struct gs_progress progress;
    gs_solver *solve;
    struct gs_tally tallies[GS_DRILL_COUNT];

    const struct gs_problem *problem;
    uint32_t task;
    struct gs_attempts attempts;
    bool flawed; /* a task of this problem needed help, and that is recorded */
    gs_strings draft;
    bool draft_is_new; /* changed since it was handed in */

    GS_VEC(struct gs_slip) slips;
    uint32_t reviewed;

    /* A worked solution on show, and the turn to come back to. */
    uint32_t command;
    struct gs_dialogue resumed;
};

static inline struct gs_sitting *gs_sitting_of(struct gs_dialogue *dialogue) {
    return (struct gs_sitting *)dialogue;
}

/* The problem's boards. For a task that takes lines they include DRAFT, or else the right answer if
 * that is NULL. */
const struct gs_trace *gs_sitting_boards(const struct gs_sitting *sitting,
                                         const struct gs_problem *problem,
                                         const struct gs_task *task, const gs_strings *draft);
/* Two sentences or lines, either of which may be NULL or empty. */
const char *gs_then(struct gs_ctx *ctx, const char *first, const char *separator,
                    const char *second);
/* A right answer, with its reason unless that has been SAID, which may be NULL. */
const char *gs_explained_answer(struct gs_ctx *ctx, const struct gs_task *task, const char *said);
bool gs_means_stop(struct gs_ctx *ctx, const char *line);
bool gs_means_steps(struct gs_ctx *ctx, const char *line);
/* Steps through the solution of the sitting's problem, and then returns to the present turn. */
void gs_walk_solution(struct gs_sitting *sitting);
/* The review of the mistakes, if it is an exam, and then the score. REPLY comes first. */
void gs_end_sitting(struct gs_sitting *sitting, const char *reply);

#endif
