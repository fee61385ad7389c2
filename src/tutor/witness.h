/* What to say of the word on which a student's construction differs from the problem. */
#ifndef GS_TUTOR_WITNESS_H
#define GS_TUTOR_WITNESS_H

#include "model/object.h"

/* Why one side has WORD and the other lacks it, as a clause, or NULL. It speaks only of what the
 * student can see: the ANSWER, and the object GIVEN, which may be NULL. */
const char *gs_explain_word(struct gs_ctx *ctx, const struct gs_object *given,
                            const struct gs_object *answer, const char *word, bool in_answer);

#endif
