/* A picture as shapes, for SVG, PNG and PDF. Units are CSS pixels, and y grows downward. All text
 * is in one monospaced font, so its size is known without asking a renderer. */
#ifndef GS_WRITE_DRAWING_H
#define GS_WRITE_DRAWING_H

#include "base/out.h"
#include "write/sheet.h"

#define GS_FONT_SIZE 14
#define GS_COLUMN_WIDTH 8.43
#define GS_LINE_HEIGHT 18.0
#define GS_ARROW_LENGTH 9.0

struct gs_point {
    double x, y;
};

typedef GS_VEC(struct gs_point) gs_points;

enum gs_shape_kind {
    GS_SHAPE_BOX,
    GS_SHAPE_ELLIPSE,
    GS_SHAPE_CURVE, /* a first point, and three more for each cubic piece */
    GS_SHAPE_ARROWHEAD,
    GS_SHAPE_TEXT,
};

struct gs_shape {
    enum gs_shape_kind kind;
    enum gs_role role;
    bool faint, bold;
    struct gs_point centre, size; /* of a box, an ellipse or text */
    double rounding;              /* of a box's corners */
    gs_points points;             /* of a curve or an arrowhead */
    const char *text;             /* visible */
};

struct gs_drawing {
    struct gs_ctx *ctx;
    struct gs_point size;
    GS_VEC(struct gs_shape) shapes;
};

/* How a role looks. Lines differ in weight and dashes too, so no meaning rests on colour. */
struct gs_pen {
    const char *name;
    const char *ink, *wash; /* RRGGBB */
    int weight;
    bool dashed;
};

extern const struct gs_pen gs_pens[];
const char *gs_shape_ink(const struct gs_shape *shape);

/* The shape stays valid until the next one is added. */
struct gs_shape *gs_draw(struct gs_drawing *drawing, struct gs_shape shape);
struct gs_shape *gs_draw_text(struct gs_drawing *drawing, struct gs_point centre,
                              const char *visible, enum gs_role role);
/* The same by the middle of its left edge. */
struct gs_shape *gs_draw_text_from(struct gs_drawing *drawing, struct gs_point left,
                                   const char *visible, enum gs_role role);
struct gs_shape *gs_draw_line(struct gs_drawing *drawing, struct gs_point from, struct gs_point to,
                              enum gs_role role);
void gs_draw_arrowhead(struct gs_drawing *drawing, struct gs_point from, struct gs_point tip,
                       enum gs_role role);
/* Moves the shapes of PART into DRAWING, which grows to hold them. */
void gs_draw_part(struct gs_drawing *drawing, const struct gs_drawing *part, struct gs_point at);
struct gs_drawing gs_draw_sheet(struct gs_ctx *ctx, const struct gs_sheet *sheet);

/* These continue a curve: straight on, or round the corner VIA. */
void gs_curve_line(struct gs_ctx *ctx, gs_points *curve, struct gs_point to);
void gs_curve_corner(struct gs_ctx *ctx, gs_points *curve, struct gs_point via, struct gs_point to);

void gs_shift(struct gs_point *point, struct gs_point by);
double gs_distance(struct gs_point a, struct gs_point b);
/* The point that is LENGTH away from FROM on the way to TO. */
struct gs_point gs_towards(struct gs_point from, struct gs_point to, double length);
/* On the piece of these four POINTS, with T from 0 to 1. */
struct gs_point gs_on_cubic(const struct gs_point *points, double t);
struct gs_point gs_lines_size(struct gs_ctx *ctx, gs_strings visible);
/* To two decimals and with a point, whatever the locale. */
void gs_put_decimal(struct gs_out *out, double number);
void gs_put_point(struct gs_out *out, struct gs_point point, const char *separator);

/* For HTML and SVG, in text and in attributes. TEXT is made visible. */
void gs_put_xml(struct gs_out *out, const char *text);
/* The opening tag; LABEL names the picture for a screen reader. */
void gs_put_svg_start(struct gs_out *out, const struct gs_drawing *drawing, const char *label);
void gs_put_svg_shape(struct gs_out *out, const struct gs_shape *shape);
void gs_put_svg(struct gs_out *out, const struct gs_drawing *drawing, const char *label);
/* As a graph with every place fixed, at DPI dots to the inch. */
void gs_put_fixed_dot(struct gs_out *out, const struct gs_drawing *drawing, uint32_t dpi);

#endif
