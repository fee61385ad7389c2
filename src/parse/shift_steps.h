/* The steps of the shift-reduce parser. Each may be called only while the trace records. */
#ifndef GS_PARSE_SHIFT_STEPS_H
#define GS_PARSE_SHIFT_STEPS_H

#include "parse/shift.h"

struct gs_shift_view;
struct gs_shift_view *gs_shift_view_open(struct gs_ctx *ctx, struct gs_trace *trace,
                                         const struct gs_lr *lr, const struct gs_word *word);
/* Tells what STATE does at PLACE of the input, by its CELL, and gives the action taken. A shift is
 * made at once; for a reduction it shows the handle. */
struct gs_lr_action gs_shift_tell_action(struct gs_shift_view *view, gs_lr_state_id state,
                                         uint32_t place, const struct gs_lr_cell *cell);
/* The handle of rule ID gives way to its left side, which leads from UNCOVERED to TARGET. */
void gs_shift_tell_goto(struct gs_shift_view *view, gs_rule_id id, gs_lr_state_id uncovered,
                        gs_lr_state_id target);
void gs_shift_tell_end(struct gs_shift_view *view, const struct gs_parse *parse);

#endif
