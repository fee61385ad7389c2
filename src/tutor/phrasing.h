/* What students write around an answer: a full stop, the question restated, "and", their own
 * brackets and dashes, a unit, the working of a number. A sign is only ever dropped or replaced if
 * it cannot be a symbol of the problem, so a wrong answer does not turn into a right one. */
#ifndef GS_TUTOR_PHRASING_H
#define GS_TUTOR_PHRASING_H

#include "tutor/marking.h"

struct gs_asked {
    struct gs_ctx *ctx;
    const struct gs_question *question;
    const char *symbols; /* the texts of its parts and of the boards, one a line */
};

/* BOARDS may be NULL. */
struct gs_asked gs_asked(struct gs_ctx *ctx, const struct gs_question *question,
                         const struct gs_trace *boards, struct gs_moment moment);
/* LINE in the notation of the question's parts; NULL if it names the answer to another question. */
const char *gs_plain_answer(const struct gs_asked *asked, const char *line);
/* Whether the prompt has PHRASE as whole words, spacing aside. */
bool gs_prompt_names(struct gs_ctx *ctx, const struct gs_question *question, const char *phrase);

/* Whether all its parts are whole numbers. */
bool gs_asks_for_number(const struct gs_question *question);
/* Reads "2nd", "808 bytes" or "800 + 8 = 808". Unless the grade is RIGHT, which here means only
 * that *NUMBER is set, the marking is the reply. */
struct gs_marking gs_read_number(struct gs_ctx *ctx, const struct gs_question *question,
                                 const char *line, const char **number);

#endif
