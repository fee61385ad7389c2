/* The styles of the screen beyond those of a board, and how each theme shows them. */
#ifndef GS_UI_STYLE_H
#define GS_UI_STYLE_H

#include "session/config.h"
#include "write/canvas.h"

/* A canvas carries these as it does the values of enum gs_style. */
enum ui_style {
    UI_STYLE_BAR = 16,
    UI_STYLE_BORDER,
    UI_STYLE_FOCUS,
    UI_STYLE_KEY,
    UI_STYLE_SELECTED,
    UI_STYLE_STRONG,
    UI_STYLE_GOOD,
    UI_STYLE_BAD,
    UI_STYLE_UNDERLINED, /* the place of an error */
    /* A marked box, arc or branch is coloured itself, as a background would drown it. */
    UI_STYLE_REASON_LINE,
    UI_STYLE_RESULT_LINE,
    UI_STYLE_FAULT_LINE,
    UI_STYLE_COUNT,
};

enum ui_emphasis { UI_BOLD = 1, UI_REVERSE = 2, UI_UNDERLINE = 4 };

/* Colours are numbers of the 256-colour palette, or UI_OWN for the theme's ink or paper. */
enum { UI_OWN = -1 };

struct ui_look {
    short ink, paper;
    unsigned emphasis;
};

/* The style that CELL is shown in. */
unsigned ui_style_of(const struct gs_canvas_cell *cell);
/* COLOURS is how many the terminal has. In the result UI_OWN is the terminal's own colour. */
struct ui_look ui_look(enum ui_theme theme, int colours, unsigned style);

#endif
