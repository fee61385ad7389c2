/* A graph's place on a grid of characters: boxes, and arcs that run along rows and columns.
 *
 * It is made once, for all the nodes and arcs that a board ever has, so a growing diagram never
 * moves. Arcs never share a cell, except where one crosses another at a right angle, and never
 * branch. So each can be followed from the joint on its source to the head at its target, through
 * its own label. An arc for which there is no such path is left unrouted, to be listed. */
#ifndef GS_WRITE_LAYOUT_DRAWING_H
#define GS_WRITE_LAYOUT_DRAWING_H

#include "base/vec.h"
#include "write/canvas.h"

#define GS_LONGEST_DRAWN_LABEL 32

struct gs_box {
    int32_t text_width, text_height;
    int32_t loop_width;  /* of the label of the loop on its top, or -1 */
    bool start, final;   /* ever */
    struct gs_rect rect; /* with the border */
};

struct gs_cell_point {
    int32_t x, y;
};

struct gs_path_cell {
    struct gs_cell_point at;
    uint32_t crosses; /* the other route in this cell, or GS_NONE */
};

/* Between two different boxes. */
struct gs_cell_route {
    uint32_t from, to;
    int32_t label_width;
    /* From the joint in the source's border to the head; empty if it is unrouted. */
    GS_VEC(struct gs_path_cell) path;
    struct gs_cell_point label; /* its first column */
};

struct gs_cell_drawing {
    GS_VEC(struct gs_box) boxes;
    GS_VEC(struct gs_cell_route) routes;
    int32_t width, height;
};

/* The first column of the loop on BOX, which is two wider than its label. */
static inline int32_t gs_loop_x(const struct gs_box *box) {
    return box->rect.x + (box->rect.width - box->loop_width - 2) / 2;
}

/* Fills in the rectangles, paths and size. The same graph always gives the same drawing. */
void gs_drawing_make(struct gs_ctx *ctx, struct gs_cell_drawing *drawing);

/* Its stages. A seat is a box's column and row among the boxes. */
struct gs_cell_point *gs_seats_by_distance(struct gs_ctx *ctx,
                                           const struct gs_cell_drawing *drawing);
struct gs_cell_point *gs_seats_searched(struct gs_ctx *ctx, const struct gs_cell_drawing *drawing,
                                        int32_t columns, int32_t rows);
/* Finds paths between the placed boxes, short arcs first, in a bounded time. */
void gs_drawing_route(struct gs_ctx *ctx, struct gs_cell_drawing *drawing);

#endif
