/* A table as text, cut into heads and rows of cells. It knows of marks and of the corner, but not
 * what a cell means. */
#ifndef GS_READ_GRID_H
#define GS_READ_GRID_H

#include "read/sketch.h"

struct gs_grid_row {
    struct gs_piece line, name;
    uint32_t marks;         /* GS_START and GS_FINAL */
    struct gs_piece *cells; /* one for each head, once the grid is read */
    uint32_t count;
};

struct gs_grid {
    struct gs_grid_row header; /* without the corner */
    GS_VEC(struct gs_grid_row) rows;
};

/* Reports rows that do not fit, and leaves them out. */
struct gs_grid gs_read_grid(struct gs_sketch *sketch);
/* Takes the marks of a start and a final state from around NAME, and gives their flags. */
uint32_t gs_take_marks(struct gs_piece *name);
/* The flag that a column of yes and no with this head gives, or 0. */
uint32_t gs_flag_column(const struct gs_sketch *sketch, struct gs_piece head);

#endif
