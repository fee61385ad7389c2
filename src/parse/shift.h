/* The shift-reduce parser, for any of the LR tables. */
#ifndef GS_PARSE_SHIFT_H
#define GS_PARSE_SHIFT_H

#include "parse/lr.h"
#include "parse/outcome.h"

/* At a conflict it does as yacc does, unless a user steers. */
struct gs_parse gs_lr_parse(struct gs_ctx *ctx, const struct gs_lr *lr, const struct gs_word *word,
                            struct gs_trace *trace);

#endif
