/* The record of one run of an algorithm: boards, and steps that change them.
 *
 * To record a step, change the boards, mark what it is about, add a question or a choice if there
 * is one, and close it with gs_step, whose sentence says what happened and why. The first step sets
 * the scene. Steps are numbered from 0 here and from 1 for users.
 *
 * Every function takes a NULL trace. Past its budget a trace is spent: it ends with a step that
 * says so and records nothing more, while the algorithm goes on to its result. */
#ifndef GS_TRACE_TRACE_H
#define GS_TRACE_TRACE_H

#include "base/names.h"
#include "trace/board.h"

enum gs_role {
    GS_ROLE_NONE,
    GS_ROLE_REASON, /* «what the step looks at» */
    GS_ROLE_RESULT, /* [what it makes or reads]; hidden while its question is asked */
    GS_ROLE_FAULT,  /* !a dead end, conflict or error! */
};

enum gs_part { GS_PART_ITEM, GS_PART_RUN, GS_PART_TEXT, GS_PART_CELL, GS_PART_LINK };

struct gs_mark {
    const struct gs_board *board;
    enum gs_part part;
    enum gs_role role;
    gs_item_id item;         /* the item, the first of a run, the row of a cell, or the link */
    gs_item_id other;        /* the last of a run, or the column of a cell */
    uint32_t offset, length; /* bytes of the item's text */
};

enum gs_answer_form {
    GS_ANSWER_ONE,      /* any one of the parts; the first is the one taken */
    GS_ANSWER_SET,      /* all the parts in any order; none is the empty set */
    GS_ANSWER_SEQUENCE, /* all the parts in order; none is ε */
};

struct gs_answer_part {
    const char *text; /* compared without regard to spacing or the spelling of arrows, ε and ⊥ */
    const char *why;  /* a clause such as "rule 4, B → Aa, applies"; may be NULL */
};

struct gs_question {
    enum gs_answer_form form;
    const char *prompt, *hint;
    GS_VEC(struct gs_answer_part) right;
    GS_VEC(struct gs_answer_part) wrong; /* likely mistakes, each with why it is one */
    const char *otherwise;               /* why anything else is wrong; may be NULL */
    uint32_t first_withheld;             /* of the trace's marks, or GS_NONE */
    bool takes_formula;                  /* 800 + 2*4 will do for 808 */
};

/* A point where the algorithm could go several valid ways. */
struct gs_choice {
    gs_strings alternatives;
    uint32_t taken;
    uint32_t ordinal; /* choices made before it */
};

struct gs_step {
    const char *text;
    const char *heading; /* of the phase that begins here, or NULL */
    uint32_t first_mark, mark_count;
    uint32_t first_shown, shown_count; /* boards that a worked solution prints after it */
    uint32_t first_board;              /* those before it have been wiped away */
    struct gs_question *question;
    struct gs_choice *choice;
};

struct gs_trace {
    struct gs_ctx *ctx;
    GS_VEC(struct gs_board *) boards;
    GS_VEC(struct gs_step) steps;
    GS_VEC(struct gs_mark) marks;
    GS_VEC(const struct gs_board *) shown;
    gs_ids script; /* the alternative to take at each choice; past its end, the first */
    uint32_t choices_made;
    bool spent;
    bool unbounded; /* it holds a result, which must be whole */
    struct gs_step open;
    struct gs_names texts;
    uint64_t weight; /* roughly the bytes recorded */
};

struct gs_trace *gs_trace_new(struct gs_ctx *ctx);

static inline bool gs_tracing(const struct gs_trace *trace) {
    return trace && !trace->spent;
}

/* Closes a step. The format is translated already. */
void gs_step(struct gs_trace *trace, const char *format, ...) GS_PRINTF(2, 3);
/* Begins a phase, such as "Block states", with the open step. */
void gs_heading(struct gs_trace *trace, const char *heading);
/* Has a worked solution print BOARD after the open step, as it would be copied from the blackboard.
 * STAGE boards are printed whenever a step marks them, and need no call. */
void gs_show(const struct gs_board *board);
/* Whether something of about this many elements is worth recording. If not, the trace is spent. */
bool gs_trace_admits(struct gs_trace *trace, uint64_t elements);
/* A copy of TEXT that lives as long as the trace; NULL stays NULL. */
const char *gs_trace_keep(struct gs_trace *trace, const char *text);

/* Marks last for the open step. The view scrolls to the last mark of the strongest role. */
void gs_mark(const struct gs_board *board, gs_item_id item, enum gs_role role);
/* FIRST to LAST in list order, as one: a handle. */
void gs_mark_run(const struct gs_board *board, gs_item_id first, gs_item_id last,
                 enum gs_role role);
void gs_mark_text(const struct gs_board *board, gs_item_id item, uint32_t offset, uint32_t length,
                  enum gs_role role);
void gs_mark_cell(const struct gs_board *board, gs_item_id row, gs_item_id column,
                  enum gs_role role);
void gs_mark_link(const struct gs_board *board, gs_item_id link, enum gs_role role);

/* The question that the open step answers. It is asked over the boards of the step before, with
 * this step's REASON marks, so the prompt must make sense there. HINT may be NULL. */
void gs_ask(struct gs_trace *trace, enum gs_answer_form form, const char *prompt, const char *hint);
void gs_answer(struct gs_trace *trace, const char *text, const char *why);
void gs_mistake(struct gs_trace *trace, const char *text, const char *why);
/* A clause that is true of any other answer or member, such as "no arc leads to it". */
void gs_otherwise(struct gs_trace *trace, const char *why);
/* After gs_ask: the marks that follow would give the answer away, so they wait for it. */
void gs_withhold(struct gs_trace *trace);

#define GS_MOST_ALTERNATIVES 24
/* Which of COUNT valid alternatives to take in the open step: the first unless a user steers.
 * Only the first GS_MOST_ALTERNATIVES are read. If the step also asks GS_ANSWER_ONE, a right answer
 * spelled like an alternative steers practice that way. */
uint32_t gs_choose(struct gs_trace *trace, const char *const *alternatives, uint32_t count);
/* The script that repeats TRACE up to CHOICE, and there takes ALTERNATIVE. */
gs_ids gs_script_with(struct gs_ctx *ctx, const struct gs_trace *trace,
                      const struct gs_choice *choice, uint32_t alternative);

#endif
