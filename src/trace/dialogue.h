/* A conversation of questions and typed answers over boards: practice, a quiz, an exam. The front
 * end shows the turn and passes on each line typed, and knows nothing of the subject. */
#ifndef GS_TRACE_DIALOGUE_H
#define GS_TRACE_DIALOGUE_H

#include "trace/view.h"

/* Valid until the next answer. */
struct gs_turn {
    const char *title;            /* "quiz · block states · 2/5" */
    const struct gs_trace *trace; /* boards to show, or NULL; it lives as long as the dialogue */
    struct gs_moment moment;
    const char *reply;  /* to the last answer, or a card or review of many lines; may be "" */
    enum gs_role tone;  /* RESULT after a right answer, FAULT after a wrong one */
    const char *prompt; /* the question; NULL when the dialogue is over */
    const char *enter;  /* what Enter does, if an empty line is no request for a hint; else NULL */
};

/* The answer that ends a quiz or an exam early. */
#define GS_STOP_LINE "stop"

struct gs_dialogue {
    struct gs_turn turn;
    /* Takes one line and sets the next turn. An empty line asks for a hint, then for the answer.
     * Call it under gs_try. */
    void (*answer)(struct gs_dialogue *dialogue, const char *line);
};

#endif
