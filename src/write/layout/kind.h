/* What each kind of board supplies to write/layout.h, and what they share. */
#ifndef GS_WRITE_LAYOUT_KIND_H
#define GS_WRITE_LAYOUT_KIND_H

#include "write/layout.h"

struct gs_layout_ops {
    /* Sets the layout's size, without the legend, and its plan. */
    void (*plan)(struct gs_layout *layout, bool exact);
    /* Likewise for the frame, with its heads and focus. */
    void (*frame)(struct gs_frame *frame, int32_t room);
    /* Draws at least what is in the canvas's window. SCRATCH is freed afterwards. */
    void (*draw)(struct gs_ctx *scratch, const struct gs_frame *frame, struct gs_canvas *canvas);
};

extern const struct gs_layout_ops gs_lines_layout, gs_tape_layout, gs_table_layout, gs_tree_layout,
    gs_diagram_layout;

int32_t gs_columns(struct gs_ctx *ctx, const char *text);
/* The one-column brackets of a role; spaces for none. */
const char *gs_opening(enum gs_role role);
const char *gs_closing(enum gs_role role);
/* That of its role, else faint if it is struck, else USUAL. */
enum gs_style gs_style_of(const struct gs_shown *shown, enum gs_style usual);
/* TEXT at X, with the brackets of ROLE, if any, in the columns on either side. */
int32_t gs_put_marked(struct gs_canvas *canvas, int32_t x, int32_t y, const char *text,
                      enum gs_role role, enum gs_style usual);

/* The looks that ELEMENT has ever had, from the latest back. */
#define GS_EACH_LOOK(index, board, element)                                                        \
    for (uint32_t index = (element)->look; (index) != GS_NONE;                                     \
         (index) = (board)->looks.at[index].earlier)

/* The greatest sum, over the steps, of the WEIGHTS (by look; NULL for ones) of the items there. */
int32_t gs_greatest_sum(struct gs_ctx *ctx, const struct gs_board *board, const int32_t *weights);

#endif
