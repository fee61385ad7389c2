/* The commands for teaching and self-study; tutor.c has their table. */
#ifndef GS_COMMAND_TUTOR_H
#define GS_COMMAND_TUTOR_H

#include "command/call.h"
#include "tutor/plan.h"

void gs_run_check(struct gs_call *call);
void gs_run_tickets(struct gs_call *call);
/* The problems that a quiz or an exam would ask, written out as one ticket. */
void gs_print_sitting(struct gs_call *call, struct gs_plan plan);

/* From the arguments and options; COUNT is the default of --count. */
struct gs_plan gs_plan_of_call(struct gs_call *call, uint32_t count);
/* The report, with steps, of one of the commands that work PROBLEM out. */
struct gs_report gs_worked_solution(struct gs_ctx *ctx, const struct gs_problem *problem,
                                    uint32_t command);

#endif
