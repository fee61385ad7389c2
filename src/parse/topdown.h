/* Top-down parsing by the LL(1) table. A predictive parser and recursive descent make the same
 * moves, and differ in what they show: a stack of symbols, or procedures and their calls. */
#ifndef GS_PARSE_TOPDOWN_H
#define GS_PARSE_TOPDOWN_H

#include "parse/ll1.h"
#include "parse/outcome.h"

enum gs_topdown_style { GS_PREDICTIVE, GS_DESCENT };

/* At a conflict it takes the earliest rule, unless a user steers. */
struct gs_parse gs_ll1_parse(struct gs_ctx *ctx, const struct gs_ll1 *table,
                             const struct gs_word *word, enum gs_topdown_style style,
                             struct gs_trace *trace);

#endif
