/* Panes, and the desk that they lie on. A pane is a table of operations; borders, focus, scrolling
 * and zoom are shared. */
#ifndef GS_UI_PANE_H
#define GS_UI_PANE_H

#include "session/session.h"
#include "tui/arrange.h"
#include "write/layout.h"

struct ui_workbench;
struct ui_pane;
struct ui_key;

struct ui_pane_ops {
    /* Sets the title, and the size that it wants inside a border ROOM columns wide. */
    void (*measure)(struct ui_workbench *bench, struct ui_pane *pane, int32_t room);
    /* CANVAS is the inside. It sets the pane's extent, and keeps its scrolling within that. */
    void (*draw)(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas);
    /* May be NULL. Says whether the key, or the click inside the pane, was its own. */
    bool (*key)(struct ui_workbench *bench, struct ui_pane *pane, struct ui_key key);
};

struct ui_pane {
    const struct ui_pane_ops *ops;
    const char *title, *note; /* on its border; they last for one turn */
    int32_t width, height;    /* wanted */
    struct gs_rect place;     /* with the border; no width while it is out of sight */
    struct gs_scroll scroll;
    int32_t extent_x, extent_y;
    int32_t head_rows, foot_rows; /* of the extent, which are no rows of the list */
    int32_t columns;              /* that a list flows through */
    bool scrolled;                /* by the user, so it does not follow the step */
    int32_t found;                /* one more than the row that find has scrolled to, or 0 */
    const struct gs_board *board;
    const struct gs_layout *layout;
};

typedef GS_VEC(struct ui_pane *) ui_panes;

struct ui_desk {
    /* What was worked out for one scene, in one set of glyphs. */
    struct gs_ctx *ctx;
    uint64_t scene;
    bool ascii;
    bool bare;           /* its boards could not be drawn */
    const char *opening; /* the command that Space begins on an object, or NULL for a word */
    ui_panes known;
    gs_ids text_lines;  /* where those of the result begin */
    int32_t step_width; /* that STEP_ROWS was measured for */
    int32_t step_rows;
    uint32_t last_listed; /* the step that a scrolled trace ends with */

    const struct gs_trace *trace; /* whose boards are on show, or NULL */
    struct gs_moment moment;
    ui_panes panes; /* in the order of Tab, those out of sight too */
    ui_panes stage; /* drawn within the trace pane */
    struct ui_pane trace_pane, editor_pane, words_pane, prose_pane;
    struct ui_pane *focus;    /* NULL until the user picks one */
    struct ui_pane *summoned; /* the focus, if others have had to make room for it */
    char focus_title[128];    /* finds a board of that name in the next scene */

    /* The last arrangement, which stands while the tiles and the area do. */
    struct ui_tile tiles[UI_MOST_TILES];
    uint32_t tile_count;
    struct gs_rect area;
    bool filled;
    struct ui_arrangement arrangement;
};

extern const struct ui_pane_ops ui_board_pane, ui_trace_pane, ui_editor_pane, ui_words_pane,
    ui_prose_pane;

/* desk.c */

void ui_desk_lay_out(struct ui_workbench *bench);
/* The rows under the panes: hints and the command line, or one for both. */
int32_t ui_footer_rows(const struct ui_workbench *bench);
bool ui_shows_words(const struct ui_workbench *bench);
void ui_focus(struct ui_desk *desk, struct ui_pane *pane);
void ui_focus_next(struct ui_desk *desk, int direction);
/* Brings the next pane that is out of sight into it; after the last, none. */
void ui_focus_hidden(struct ui_desk *desk);
/* The one that scrolls and zooms. NULL if there is none. */
struct ui_pane *ui_active_pane(struct ui_desk *desk);
struct ui_pane *ui_pane_at(const struct ui_desk *desk, int32_t x, int32_t y);

/* pane.c */

void ui_paint_pane(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *screen);
void ui_scroll(struct ui_pane *pane, int32_t across, int32_t down);
/* Sets the extent, and moves the scrolling into it. */
void ui_set_extent(struct ui_pane *pane, const struct gs_canvas *canvas, int32_t width,
                   int32_t height);
void ui_add_spot(struct ui_workbench *bench, struct gs_rect place, uint32_t key, uint32_t position);
/* For the trace pane: its rows when it shows no more than it must. */
int32_t ui_trace_least_rows(struct ui_workbench *bench, int32_t room);

/* find.c */

void ui_find(struct ui_workbench *bench, const char *wanted);

/* paint.c: STYLE is of enum gs_style or enum ui_style */

int32_t ui_width(struct gs_ctx *ctx, const char *text);
int32_t ui_put(struct gs_canvas *canvas, int32_t x, int32_t y, const char *text, unsigned style);
/* Shortened so as to end before column END. */
int32_t ui_put_within(struct gs_canvas *canvas, int32_t x, int32_t y, int32_t end, const char *text,
                      unsigned style);
void ui_fill(struct gs_canvas *canvas, struct gs_rect place, unsigned style);
void ui_blit(struct gs_canvas *canvas, int32_t x, int32_t y, const struct gs_canvas *part);
/* Clears PLACE and frames it. Gives the column after the title. */
int32_t ui_box(struct gs_canvas *canvas, struct gs_rect place, const char *title, bool heavy);
struct gs_rect ui_inside(struct gs_rect box);
/* A box of this size, or the most that fits, a little above the middle of AREA. */
struct gs_rect ui_centred(struct gs_rect area, int32_t width, int32_t height);
/* Arrows right of LIST, which shows COUNT rows from TOP on, where there are more. */
void ui_paint_more(struct gs_canvas *canvas, struct gs_rect list, int32_t top, int32_t count);
bool ui_contains(struct gs_rect place, int32_t x, int32_t y);

struct ui_row {
    const char *text;
    unsigned style;
};

typedef GS_VEC(struct ui_row) ui_rows;

/* Sentences are wrapped; a line with columns or a drawing in it is left whole. */
void ui_add_rows(struct gs_ctx *ctx, ui_rows *rows, const char *text, int32_t width,
                 unsigned style);
/* A diagnostic in a line or two, with its line and column but not its file. */
const char *ui_diag_text(struct gs_ctx *ctx, const struct gs_diag *diag);

#endif
