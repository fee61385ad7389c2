/* Which problem comes next in a quiz or an exam. */
#ifndef GS_TUTOR_PLAN_H
#define GS_TUTOR_PLAN_H

#include "tutor/problem.h"
#include "tutor/progress.h"

struct gs_plan {
    gs_ids drills;  /* rising places in gs_drills; at least one */
    uint32_t count; /* of problems; 0 for no end */
    uint32_t level; /* 0 to follow the student's progress */
    uint64_t seed;
    bool is_fixed; /* by the seed alone; else weak topics come sooner */
    bool is_exam;
    bool is_guest; /* no progress is read or kept */

    uint32_t drawn;                 /* problems so far */
    uint32_t previous;              /* the drill of the last one */
    uint32_t times[GS_DRILL_COUNT]; /* by drill */
};

/* The nth problem of a drill has the seed SEED + n. An exam takes its problems from evenly spaced
 * parts of the course. */
const struct gs_problem *gs_plan_next(struct gs_ctx *ctx, struct gs_plan *plan,
                                      const struct gs_progress *progress);

#endif
