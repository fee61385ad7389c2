/* Building an LR table on the board: the item sets, for LALR(1) their merging, and then the cells.
 */
#ifndef GS_PARSE_LR_STEPS_H
#define GS_PARSE_LR_STEPS_H

#include "parse/boards.h"
#include "parse/lr_board.h"

/* A table of very many states is shown finished, with its conflicts. */
void gs_lr_steps(struct gs_trace *trace, const struct gs_lr *lr);

/* The item sets of LR on the board; all NULL where they are not shown. */
struct gs_item_sets {
    const struct gs_scene *scene;
    const struct gs_lr *lr;
    struct gs_closure *closure;
    struct gs_board *list, *diagram;
    gs_item_id *heading; /* by state; its items follow in the order of its closure */
};

/* The first part of gs_lr_steps. */
struct gs_item_sets gs_tell_item_sets(const struct gs_scene *scene, const struct gs_lr *lr);
/* Marks those items of STATE that have SYMBOL after the dot, or else the item DOT. */
void gs_mark_items(const struct gs_item_sets *sets, gs_lr_state_id state, gs_symbol_id symbol,
                   gs_dot_id dot, enum gs_role role);

#endif
