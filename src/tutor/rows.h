/* A transition table as a student types it in a quiz: a row at a time, under columns that the
 * problem fixes. A row is its marks, its name and a cell for each column: "-> * A B,C -". One more
 * cell holds the ε-moves. */
#ifndef GS_TUTOR_ROWS_H
#define GS_TUTOR_ROWS_H

#include "model/automaton.h"
#include "trace/trace.h"

struct gs_typed_row {
    const char *name;
    const char *key; /* the same for AB, BA and {A,B} */
    uint8_t flags;
    gs_strings cells;
};

/* The alphabet, by code point. */
gs_strings gs_columns_of(struct gs_ctx *ctx, const struct gs_automaton *model);
/* These fail with a message for the student. */
struct gs_typed_row gs_row_read(struct gs_ctx *ctx, gs_strings columns, const char *line);
/* With BLOCKS, a cell of several states must have a row of its own. */
const struct gs_automaton *gs_rows_read(struct gs_ctx *ctx, gs_strings columns, gs_strings lines,
                                        bool blocks);
gs_strings gs_rows_text(struct gs_ctx *ctx, const struct gs_automaton *automaton);
void gs_rows_board(struct gs_trace *trace, const char *title, gs_strings columns, gs_strings lines);

#endif
