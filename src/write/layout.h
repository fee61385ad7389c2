/* Boards as terminal text, the same in a pane and in batch output. Marks show as «reason», [result]
 * and !fault!, so no meaning rests on colour. */
#ifndef GS_WRITE_LAYOUT_H
#define GS_WRITE_LAYOUT_H

#include "trace/view.h"
#include "write/canvas.h"

/* What holds for a board at every step (column widths, the places of nodes), so that nothing jumps
 * while stepping. Make it once for a finished trace, and again if the ASCII setting changes. */
struct gs_layout {
    struct gs_ctx *ctx;
    const struct gs_board *board;
    int32_t width, height; /* enough for any step, with the legend: what a pane asks for */
    void *plan;
};

struct gs_layout *gs_layout_new(struct gs_ctx *ctx, const struct gs_board *board);
/* The same, but the columns of a lazy table are measured in every row, and not in a sample. */
struct gs_layout *gs_layout_exact(struct gs_ctx *ctx, const struct gs_board *board);

/* A board at one moment. Its cost does not grow with the text that is out of sight. */
struct gs_frame {
    struct gs_ctx *ctx;
    const struct gs_layout *layout;
    const struct gs_view *view;
    int32_t width, height;
    int32_t fixed_rows, fixed_columns; /* the heads, which do not scroll */
    struct gs_rect focus;              /* to keep in view; no width if there is none */
    void *plan;
};

/* ROOM is the width to be had: a tree that is wider becomes an outline. Anything else scrolls. */
struct gs_frame *gs_frame_new(struct gs_ctx *ctx, const struct gs_layout *layout,
                              struct gs_moment moment, int32_t room);
/* The same from a view that is made already, such as a sweep's. */
struct gs_frame *gs_frame_of(struct gs_ctx *ctx, const struct gs_layout *layout,
                             const struct gs_view *view, int32_t room);

struct gs_scroll {
    int32_t left, top;
};

/* Where a window of this size shows the focus. It depends on the frame alone, so going back to a
 * step gives the same picture. */
struct gs_scroll gs_frame_follow(const struct gs_frame *frame, int32_t width, int32_t height);
/* Fills CANVAS with the part of the frame at SCROLL, heads kept. */
void gs_frame_draw(const struct gs_frame *frame, struct gs_canvas *canvas, struct gs_scroll scroll);

#endif
