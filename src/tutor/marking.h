/* Marking a short typed answer, and saying what is wrong with it. */
#ifndef GS_TUTOR_MARKING_H
#define GS_TUTOR_MARKING_H

#include "trace/view.h"

enum gs_grade {
    GS_GRADE_RIGHT,
    GS_GRADE_WRONG,
    GS_GRADE_UNREAD, /* it is no answer to the question, and so costs no attempt */
};

struct gs_marking {
    enum gs_grade grade;
    const char *why; /* clauses, in lower case with no full stop; may be NULL */
    bool vague;      /* WHY names the fault but not its cause, so a hint should follow */
    uint32_t part;   /* of a right GS_ANSWER_ONE: the part that was given */
};

/* A numbered line on the BOARDS at MOMENT may be given by its number or by its text. BOARDS may be
 * NULL. */
struct gs_marking gs_mark_answer(struct gs_ctx *ctx, const struct gs_question *question,
                                 const char *line, const struct gs_trace *boards,
                                 struct gs_moment moment);
/* The right answer, as it could be typed. */
const char *gs_model_answer(struct gs_ctx *ctx, const struct gs_question *question);
/* Whether one wrong answer leaves only the right one. */
bool gs_is_yes_or_no(struct gs_ctx *ctx, const struct gs_question *question);

/* The part of gs_mark_answer for sets and sequences. */
struct gs_marking gs_mark_members(struct gs_ctx *ctx, const struct gs_question *question,
                                  const char *line);

#endif
