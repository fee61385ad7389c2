/* Generated problems. A drill makes them: it draws a candidate, and rejects it unless it is of exam
 * size and has what the drill is about. Drill, level and seed fix the problem, whatever the machine
 * or the language. A problem is a statement, something to look at, and a few tasks. */
#ifndef GS_TUTOR_PROBLEM_H
#define GS_TUTOR_PROBLEM_H

#include "tutor/marking.h"
#include "tutor/random.h"
#include "tutor/requirements.h"

#define GS_LEVELS 3
#define GS_USUAL_LEVEL 2

struct gs_problem;

struct gs_task {
    struct gs_question question; /* a construction has no parts in it */
    /* A construction is right if it has the kind and language of MODEL and is of the REQUIRED form.
     * NULL for a short answer. */
    const struct gs_object *model;
    gs_requirements required;
    /* The cause of the fault in a wrong construction, as a clause, or NULL. May be NULL. */
    const char *(*diagnose)(struct gs_ctx *ctx, const struct gs_problem *problem,
                            const struct gs_object *answer);
    /* For a short answer that the question's parts cannot judge; else NULL. */
    struct gs_marking (*mark)(struct gs_ctx *ctx, const struct gs_problem *problem,
                              const struct gs_task *task, const char *line);
};

struct gs_problem {
    struct gs_ctx *ctx; /* its own; free it to drop the problem */
    const struct gs_drill *drill;
    uint32_t level; /* from 1 */
    uint64_t seed;
    struct gs_random random;

    const char *statement;
    const struct gs_object *given; /* may be NULL */
    const char *text;              /* the word, expression or program; may be NULL */
    /* Opens what there is to look at, if that is not just GIVEN. */
    void (*draw)(struct gs_trace *trace, const struct gs_problem *problem);
    const void *data; /* for DRAW */
    GS_VEC(struct gs_task) tasks;
    GS_VEC(gs_strings) commands; /* the words of those that work it out, with GIVEN left out */
};

struct gs_drill {
    const char *name;  /* that of the command which it drills, where there is one */
    const char *title; /* N_() */
    const char *card;  /* of the topic that teaches it */
    /* Draws one candidate into PROBLEM; false rejects it. */
    bool (*make)(struct gs_ctx *ctx, struct gs_problem *problem);
};

/* In the order of the course. */
#define GS_DRILL_COUNT 21
extern const struct gs_drill gs_drills[GS_DRILL_COUNT];

const struct gs_problem *gs_problem_new(struct gs_ctx *ctx, const struct gs_drill *drill,
                                        uint32_t level, uint64_t seed);
/* Opens the problem's boards; the caller closes the step. */
void gs_problem_boards(struct gs_trace *trace, const struct gs_problem *problem);
/* Equal for two problems that a student would call the same. */
const char *gs_problem_identity(struct gs_ctx *ctx, const struct gs_problem *problem);

/* LINE is a whole answer: the rows of a table or the rules of a grammar are separated by ';'. */
struct gs_marking gs_mark_task(struct gs_ctx *ctx, const struct gs_problem *problem,
                               const struct gs_task *task, const char *line);
/* A right answer, as such a line. */
const char *gs_task_answer(struct gs_ctx *ctx, const struct gs_task *task);

#endif
