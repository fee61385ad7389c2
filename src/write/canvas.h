/* A rectangle of terminal cells. Text put on it is made safe for a terminal, and clipped. */
#ifndef GS_WRITE_CANVAS_H
#define GS_WRITE_CANVAS_H

#include "base/out.h"

enum gs_style {
    GS_STYLE_PLAIN,
    GS_STYLE_REASON, /* this and the next two have the values of the roles */
    GS_STYLE_RESULT,
    GS_STYLE_FAULT,
    GS_STYLE_HEAD,  /* of a row, column or group */
    GS_STYLE_FAINT, /* line numbers, notes, legends, struck items */
    GS_STYLE_LINE,  /* arcs, branches and boxes */
};

struct gs_canvas_cell {
    uint32_t character; /* 0 in the right half of a wide one */
    uint32_t accent;    /* a combining mark on it, or 0 */
    enum gs_style style;
};

struct gs_rect {
    int32_t x, y, width, height;
};

struct gs_canvas {
    struct gs_ctx *ctx;
    int32_t width, height;
    struct gs_canvas_cell *cells; /* by rows */
    int32_t *reach;               /* by row: no text has been put from this column on */
    /* Drawing at (x, y) lands on (x - left, y - top), if that is inside CLIP. */
    int32_t left, top;
    struct gs_rect clip;
};

/* Filled with spaces. */
struct gs_canvas *gs_canvas_new(struct gs_ctx *ctx, int32_t width, int32_t height);
/* Takes back all the text that was put, at no cost for the cells that it left blank. */
void gs_canvas_clear(struct gs_canvas *canvas);
/* Gives the x after the text. */
int32_t gs_canvas_put(struct gs_canvas *canvas, int32_t x, int32_t y, const char *text,
                      enum gs_style style);
/* What drawing can reach, in drawing coordinates. */
struct gs_rect gs_canvas_window(const struct gs_canvas *canvas);
void gs_canvas_write_row(struct gs_out *out, const struct gs_canvas *canvas, int32_t y, bool color);
/* Each row after INDENT, without trailing spaces; with COLOR, in ANSI colours. */
void gs_canvas_write(struct gs_out *out, const struct gs_canvas *canvas, const char *indent,
                     bool color);

#endif
