/* Graphs and trees: where their nodes and arcs go, and their drawings. */
#ifndef GS_WRITE_FIGURE_H
#define GS_WRITE_FIGURE_H

#include "write/drawing.h"

static inline bool gs_is_figure(const struct gs_board *board) {
    return board->kind == GS_BOARD_GRAPH || board->kind == GS_BOARD_TREE;
}

/* The visible lines of a node: its text, then its note. *HEAD_COUNT are those of the text. */
gs_strings gs_node_lines(struct gs_ctx *ctx, const struct gs_look *look, uint32_t *head_count);
/* gs_merged_edges with visible labels. Long ones that share an arrow get a line each. */
gs_edges gs_figure_edges(struct gs_ctx *ctx, const struct gs_view *view);
/* The lines of such a label; a long one is broken. */
gs_strings gs_label_lines(struct gs_ctx *ctx, const char *label);
/* Whether a graph's nodes hold so much, as sets of items do, that they are boxes. */
bool gs_nodes_are_boxes(const struct gs_board *board);

struct gs_spot {
    bool used;
    struct gs_point centre, size;
};

/* All the arcs from one node to another. */
struct gs_route {
    gs_item_id from, to; /* FROM is GS_NONE for the arrow into a start node */
    gs_points curve;     /* up to the base of the arrowhead */
    struct gs_spot label;
    bool turned; /* a loop that is not over its node */
};

struct gs_placement {
    const struct gs_view *view; /* that it was made from */
    bool boxes;
    struct gs_point size;
    struct gs_spot *nodes; /* by item id */
    GS_VEC(struct gs_route) routes;
    struct gs_names ends; /* the FROM and TO of each route */
};

/* For this view alone. Graphviz places a graph; without it, and for a large one, the nodes stand in
 * a row. */
const struct gs_placement *gs_place(struct gs_ctx *ctx, const struct gs_view *view);
/* With room for what the board holds at any step, so that nothing jumps while stepping. */
const struct gs_placement *gs_place_for_steps(struct gs_ctx *ctx, const struct gs_board *board);
/* PLACEMENT if VIEW fits it, else a new one. PLACEMENT may be NULL. */
const struct gs_placement *gs_place_within(struct gs_ctx *ctx, const struct gs_placement *placement,
                                           const struct gs_view *view);
const struct gs_route *gs_route_between(const struct gs_placement *placement, gs_item_id from,
                                        gs_item_id to);

struct gs_drawing gs_draw_figure(struct gs_ctx *ctx, const struct gs_placement *placement,
                                 const struct gs_view *view);

/* The two ways to set the centres and curves of a graph whose sizes are known. The first gives
 * false if Graphviz is not to be had. */
bool gs_arrange_by_graphviz(struct gs_ctx *ctx, struct gs_placement *placement);
void gs_arrange_in_row(struct gs_ctx *ctx, struct gs_placement *placement);
/* Moves each loop that other arcs cross to a freer side of its node. */
void gs_turn_loops(struct gs_ctx *ctx, struct gs_placement *placement);

#endif
