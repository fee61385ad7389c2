/* The commands on parsers. */
#ifndef GS_COMMAND_PARSE_H
#define GS_COMMAND_PARSE_H

#include "command/call.h"
#include "parse/lr.h"

void gs_run_ll1(struct gs_call *call);
void gs_run_lr(struct gs_call *call);
void gs_run_parse(struct gs_call *call);

/* The LR method that --method names, or OTHERWISE. */
enum gs_lr_method gs_lr_method_option(const struct gs_call *call, enum gs_lr_method otherwise);
/* Whether a board of the result is to be drawn: it is SMALL, or it was asked for. */
bool gs_shows_board(const struct gs_call *call, bool small);
/* How many of COUNT conflicts the text explains; gs_put_unexplained mentions the rest. */
uint32_t gs_explained(const struct gs_call *call, uint32_t count);
void gs_put_unexplained(struct gs_call *call, uint32_t rest);

#endif
