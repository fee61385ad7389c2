/* A construction as a student types it: the rows of a table or the rules of a grammar, a line at a
 * time, or a regular expression. */
#ifndef GS_TUTOR_CONSTRUCTION_H
#define GS_TUTOR_CONSTRUCTION_H

#include "tutor/problem.h"

static inline bool gs_takes_lines(const struct gs_task *task) {
    return task->model && task->model->kind != GS_REGEX;
}

/* A whole answer cut at its semicolons. */
gs_strings gs_draft_of(struct gs_ctx *ctx, const char *answer);
/* Adds LINE to DRAFT. A row replaces an earlier one for its state, and rules join those of their
 * nonterminal; "del NAME" removes a line, and "del A -> b" a rule. A bad line changes nothing and
 * is UNREAD; else WHY, if set, tells what became of an earlier line. */
struct gs_marking gs_draft_take(struct gs_ctx *ctx, const struct gs_task *task, gs_strings *draft,
                                const char *line);
void gs_draft_board(struct gs_trace *trace, const struct gs_task *task, const char *title,
                    gs_strings draft);
/* A sentence on how to type the answer. */
const char *gs_typing_help(struct gs_ctx *ctx, const struct gs_task *task);

#endif
