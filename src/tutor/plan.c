#include "tutor/plan.h"

/* In problems: a topic that went wrong is due again after the first, and one that went right after
 * the second, doubled for each further success. */
enum { SHORT_WAIT = 2, LONG_WAIT = 24, MOST_DOUBLINGS = 4 };

/* The lowest goes first. */
static uint64_t turn_of(const struct gs_plan *plan, const struct gs_progress *progress,
                        uint32_t drill) {
    if (plan->is_fixed || (plan->is_exam && plan->times[drill]))
        return plan->is_fixed ? plan->times[drill] : (uint64_t)GS_NONE * plan->times[drill];
    if (plan->drawn && drill == plan->previous)
        return UINT64_MAX - 1;
    const struct gs_record record = gs_record_of(progress, gs_drills[drill].name);
    const uint64_t clock = gs_progress_clock(progress);
    if (!record.asked)
        return clock + 1 + plan->times[drill];
    if (record.streak)
        return record.last + ((uint64_t)LONG_WAIT << GS_MIN(record.streak - 1, MOST_DOUBLINGS));
    const uint64_t due = (uint64_t)record.last + SHORT_WAIT;
    return due <= clock || plan->is_exam ? 0 : due + 1;
}

const struct gs_problem *gs_plan_next(struct gs_ctx *ctx, struct gs_plan *plan,
                                      const struct gs_progress *progress) {
    uint32_t first = 0, end = plan->drills.count;
    if (plan->is_exam && plan->count <= end) {
        first = plan->drawn * end / plan->count;
        end = (plan->drawn + 1) * end / plan->count;
    }
    struct gs_random random = gs_random_for("plan", plan->seed);
    random.state += plan->drawn;
    const uint32_t *order = gs_random_order(ctx, &random, end - first);
    uint32_t drill = plan->drills.at[first + order[0]];
    for (uint32_t i = 1; i < end - first; i++) {
        const uint32_t other = plan->drills.at[first + order[i]];
        drill = turn_of(plan, progress, other) < turn_of(plan, progress, drill) ? other : drill;
    }
    const uint32_t streak = gs_record_of(progress, gs_drills[drill].name).streak;
    const uint32_t level = plan->level ? plan->level : GS_MIN(1 + streak / 2, GS_LEVELS);
    const struct gs_problem *problem =
        gs_problem_new(ctx, &gs_drills[drill], level, plan->seed + plan->times[drill]);
    plan->times[drill]++;
    plan->drawn++;
    plan->previous = drill;
    return problem;
}
