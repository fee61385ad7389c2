/* What the constructions share in telling their steps. */
#ifndef GS_REGULAR_SKETCH_H
#define GS_REGULAR_SKETCH_H

#include "regular/convert.h"
#include "trace/figures.h"

/* States of the largest automaton that is worked through on the board. */
#define GS_LARGEST_SKETCH 500
/* A question explains each wrong choice if there are no more than this. */
#define GS_MOST_REFUTED 32

/* A finished automaton that appears in a table and a diagram piece by piece. */
struct gs_sketchpad {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_automaton *automaton;
    struct gs_board *table, *diagram;
    gs_item_id epsilon_column;
    gs_item_id *item_of, *link_of; /* by state and by arc; GS_NONE until it is drawn */
    uint8_t *flags;                /* by state: those shown so far */
    bool glued;
    bool row_by_row; /* if the caller sets it, a new row shows · in the cells yet to be filled */
};

bool gs_fits_board(const struct gs_automaton *automaton);
/* NULL if nothing is being recorded, or the automaton is too large: then one step shows it. */
struct gs_sketchpad *gs_sketch_open(struct gs_ctx *ctx, struct gs_trace *trace, const char *title,
                                    const struct gs_automaton *automaton);
/* Each of these draws what is not there yet, and marks it unless ROLE is GS_ROLE_NONE.
 * A state shows those of its flags that SHOWN has. */
void gs_sketch_state(struct gs_sketchpad *sketch, gs_state_id state, uint8_t shown,
                     enum gs_role role);
void gs_sketch_arc(struct gs_sketchpad *sketch, struct gs_arc arc, enum gs_role role);
/* The states that a cell shows so far. */
gs_ids gs_sketched_targets(const struct gs_sketchpad *sketch, gs_state_id state,
                           gs_symbol_id symbol);
/* Closes a last step that prints the table, and then the boards. */
void gs_sketch_finish(struct gs_sketchpad *sketch, const char *sentence);

/* One step that shows a whole automaton. */
void gs_step_showing(struct gs_trace *trace, const char *title,
                     const struct gs_automaton *automaton, const char *sentence);
/* Stands for the steps of a construction that is too large to follow. */
void gs_step_too_large(struct gs_trace *trace, const char *title,
                       const struct gs_automaton *result);
/* Wipes the boards and opens the tables of two operands, or one if they are the same. */
struct gs_operands {
    struct gs_board *tables[2];
};
struct gs_operands gs_show_operands(struct gs_trace *trace, const struct gs_automaton *first,
                                    const struct gs_automaton *second);

/* Takes from PENDING the id that goes next: the first, unless a user steers to another by its
 * place in NAMES, which is indexed by id. */
uint32_t gs_take_next(struct gs_trace *trace, gs_ids *pending, const char *const *names);
/* NAMES of these ids. */
const char **gs_pick_names(struct gs_ctx *ctx, gs_ids ids, const char *const *names);

/* Adds a column of ε-closures to a table that was just opened, a step for each that is more than
 * its own state. */
void gs_tell_closures(struct gs_ctx *ctx, struct gs_trace *trace,
                      const struct gs_automaton_boards *boards);

/* "A, B and C" */
const char *gs_state_list(struct gs_ctx *ctx, const struct gs_automaton *automaton, gs_ids states);
/* "A, B or C" */
const char *gs_any_state_of(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                            gs_ids states);
/* "A -a→ B" */
const char *gs_move_text(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                         struct gs_arc move);
/* "{A,B}", "{A}" or "∅" */
const char *gs_state_braces(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                            gs_ids states);
/* "A goes to B on a", with the rule that says so if TABLE is a grammar's. ARC is one of its own. */
const char *gs_reason_for_arc(struct gs_ctx *ctx, const struct gs_table *table,
                              const struct gs_arc *arc);
/* Answers the open question with each of STATES. Any other state is a mistake, for WHY_NOT. */
void gs_answer_states(struct gs_ctx *ctx, struct gs_trace *trace,
                      const struct gs_automaton *automaton, gs_ids states, const char *why,
                      const char *why_not);
/* The mistakes alone. */
void gs_refute_others(struct gs_ctx *ctx, struct gs_trace *trace,
                      const struct gs_automaton *automaton, gs_ids states, const char *why_not);
void gs_answer_yes_or_no(struct gs_trace *trace, bool yes, const char *why);

#endif
