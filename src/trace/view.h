/* A board as it stands at one step: what panes and writers read. It borrows the trace. */
#ifndef GS_TRACE_VIEW_H
#define GS_TRACE_VIEW_H

#include "trace/trace.h"

/* A step of a trace. While its question is being ASKED, the boards are those of the step before,
 * with only the step's REASON marks. */
struct gs_moment {
    uint32_t step;
    bool asked;
};

struct gs_shown {
    gs_item_id id;
    const struct gs_look *look;
    enum gs_role role;  /* from gs_mark, gs_mark_run or gs_mark_link */
    bool opens, closes; /* the ends of that mark; both for a single element */
};

typedef GS_VEC(struct gs_shown) gs_shown_list;

struct gs_view {
    const struct gs_board *board;
    uint32_t step;                 /* whose looks these are */
    gs_shown_list items, links;    /* those that are there, in order; no items in a lazy table */
    uint32_t *item_at, *link_at;   /* by id: the place in those lists, or GS_NONE */
    GS_VEC(struct gs_mark) marks;  /* on this board, of elements that are there */
    const struct gs_mark *focus;   /* the one to scroll to, or NULL */
    const struct gs_shown *middle; /* the item that a partial view is cut around; else NULL */
};

bool gs_board_is_there(const struct gs_board *board, struct gs_moment moment);
/* Whether the step marks anything on BOARD. */
bool gs_board_is_marked(const struct gs_board *board, uint32_t step);
/* Takes time in proportion to the elements that the board ever has. */
struct gs_view *gs_view(struct gs_ctx *ctx, const struct gs_board *board, struct gs_moment moment);
/* The last part of making a view, once its elements are listed: gives them their roles. */
void gs_view_mark(struct gs_ctx *ctx, struct gs_view *view, struct gs_moment moment);
struct gs_moment gs_last_moment(const struct gs_trace *trace);

typedef GS_VEC(const struct gs_board *) gs_board_list;
gs_board_list gs_boards_at(struct gs_ctx *ctx, const struct gs_trace *trace,
                           struct gs_moment moment);
/* What a worked solution prints after STEP: the STAGE boards, if it marks one of them, and then
 * those named by gs_show. */
gs_board_list gs_step_boards(struct gs_ctx *ctx, const struct gs_trace *trace, uint32_t step);

struct gs_cell {
    const char *text; /* the board's blank if it has none; never NULL */
    enum gs_role role;
};

struct gs_row {
    struct gs_shown head;
    struct gs_cell *cells; /* one for each of the view's links */
};

/* Rows of a table, recorded or lazy, by their place from 0. */
uint32_t gs_row_count(const struct gs_view *view);
struct gs_row gs_row(struct gs_ctx *ctx, const struct gs_view *view, uint32_t place);
uint32_t gs_row_place(const struct gs_view *view, gs_item_id row);

/* A line's text cut where its gs_mark_text marks begin and end. */
struct gs_line_piece {
    const char *text;
    enum gs_role role;
};
typedef GS_VEC(struct gs_line_piece) gs_pieces;
gs_pieces gs_line_pieces(struct gs_ctx *ctx, const struct gs_view *view,
                         const struct gs_shown *line);

/* A tree's shape, by place in the view's items; GS_NONE where there is none. Trees can be as deep
 * as a word is long, so walk PREORDER rather than recurse. */
struct gs_forest {
    uint32_t first_root;
    uint32_t *parent, *first_child, *next_sibling, *depth, *preorder;
};
struct gs_forest gs_forest(struct gs_ctx *ctx, const struct gs_view *view);

/* A graph's arcs, with those between the same two nodes merged into one, labelled "a,b". */
struct gs_edge {
    uint32_t from, to; /* places in the view's items */
    const char *label;
    enum gs_role role;
};
typedef GS_VEC(struct gs_edge) gs_edges;
gs_edges gs_merged_edges(struct gs_ctx *ctx, const struct gs_view *view);
/* What LABEL adds to a merged one. A comma in a label never reads as the separator. */
const char *gs_label_in_list(struct gs_ctx *ctx, const char *label, bool first);

#endif
