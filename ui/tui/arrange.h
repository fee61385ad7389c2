/* Fitting boxes of wanted sizes into a rectangle. */
#ifndef GS_UI_ARRANGE_H
#define GS_UI_ARRANGE_H

#include "write/canvas.h"

enum { UI_MOST_TILES = 7 };

struct ui_tile {
    int32_t width, height; /* wanted, with the border */
    int32_t weight;        /* how much it matters */
    bool optional;         /* it is shown nearly whole or not at all */
    bool narrow;           /* spare width is no use to it */
    bool first;            /* it is served before the others, with up to three fifths of the room */
    struct gs_rect place;  /* no width if it is left out */
};

struct ui_arrangement {
    int32_t height; /* that it needs, at most that of the area */
    bool whole;     /* all that is not optional is there in full */
};

/* Keeps the tiles in order, side by side and stacked in whichever way shows most. With FILL
 * they take the whole height of AREA. */
struct ui_arrangement ui_arrange(struct ui_tile *tiles, uint32_t count, struct gs_rect area,
                                 bool fill);

#endif
