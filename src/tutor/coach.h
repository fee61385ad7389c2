/* What follows a wrong answer, in practice and in a quiz alike: the reason, then a hint, then the
 * answer. */
#ifndef GS_TUTOR_COACH_H
#define GS_TUTOR_COACH_H

#include "tutor/marking.h"

/* Zero it for each question. */
struct gs_attempts {
    uint32_t wrong;
    bool hinted;
};

/* The reply to a MARKING that is not right, or to a request for help if that is NULL. Gives NULL
 * when only the answer is left to tell. HINT may be NULL. */
const char *gs_coach(struct gs_ctx *ctx, struct gs_attempts *attempts,
                     const struct gs_marking *marking, const char *hint);
/* "No: why." */
const char *gs_refusal(struct gs_ctx *ctx, const struct gs_marking *marking);
/* An empty line, a question mark, or "I do not know". */
bool gs_asks_for_help(struct gs_ctx *ctx, const char *line);

#endif
