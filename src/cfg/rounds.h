/* Sets told round by round, as they are found on the board. */
#ifndef GS_CFG_ROUNDS_H
#define GS_CFG_ROUNDS_H

#include "cfg/sets.h"

enum gs_property { GS_NULLABLE, GS_PRODUCTIVE, GS_REACHABLE };

/* Tells DISCOVERY, marking rules on RULES, the grammar's board. Gives the board that it opens. */
struct gs_board *gs_tell_discovery(struct gs_trace *trace, struct gs_board *rules,
                                   const struct gs_grammar *grammar, enum gs_property property,
                                   const struct gs_discovery *discovery);

/* Finds the sets again by the textbook's passes over the rules, for as long as TRACE records. */
void gs_tell_sets(struct gs_trace *trace, const struct gs_sets *sets);
/* After gs_tell_sets: FIRST of a string, symbol by symbol. */
void gs_tell_first_of(struct gs_trace *trace, const struct gs_sets *sets, gs_ids string);
/* "FIRST(Ab) = {a, b}" */
const char *gs_spell_first_of(struct gs_ctx *ctx, const struct gs_sets *sets, gs_ids string);

#endif
