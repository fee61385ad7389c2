#include <math.h>

#include "base/display.h"
#include "base/text.h"
#include "write/drawing.h"

/* From the middle of a line down to its baseline. */
#define BASELINE 4.8

void gs_put_xml(struct gs_out *out, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (uint32_t character; (character = gs_utf8_next(&text));) {
        char buffer[12];
        const char *found = character < 0x80 ? strchr(special, (int)character) : NULL;
        const char *other =
            found ? entities[found - special] : gs_stand_in(character, false, buffer);
        if (other)
            gs_put(out, other);
        else
            gs_put_utf8(out, character);
    }
}

static void put_attribute(struct gs_out *out, const char *name, double value) {
    gs_putf(out, " %s=\"", name);
    gs_put_decimal(out, value);
    gs_put_char(out, '"');
}

static void put_path(struct gs_out *out, const struct gs_shape *shape) {
    const bool curve = shape->kind == GS_SHAPE_CURVE;
    gs_put(out, "<path d=\"");
    for (uint32_t i = 0; i < shape->points.count; i++) {
        gs_put(out, i == 0 ? "M" : i > 1 ? " " : curve ? "C" : "L");
        gs_put_point(out, shape->points.at[i], ",");
    }
    gs_put(out, curve ? "\"" : "Z\"");
}

static void put_geometry(struct gs_out *out, const struct gs_shape *shape) {
    if (shape->kind == GS_SHAPE_BOX) {
        gs_put(out, "<rect");
        put_attribute(out, "x", shape->centre.x - shape->size.x / 2);
        put_attribute(out, "y", shape->centre.y - shape->size.y / 2);
        put_attribute(out, "width", shape->size.x);
        put_attribute(out, "height", shape->size.y);
        if (shape->rounding > 0)
            put_attribute(out, "rx", shape->rounding);
    } else if (shape->kind == GS_SHAPE_ELLIPSE) {
        gs_put(out, "<ellipse");
        put_attribute(out, "cx", shape->centre.x);
        put_attribute(out, "cy", shape->centre.y);
        put_attribute(out, "rx", shape->size.x / 2);
        put_attribute(out, "ry", shape->size.y / 2);
    } else if (shape->kind == GS_SHAPE_TEXT) {
        gs_put(out, "<text");
        put_attribute(out, "x", shape->centre.x);
        put_attribute(out, "y", shape->centre.y + BASELINE);
    } else {
        put_path(out, shape);
    }
}

void gs_put_svg_shape(struct gs_out *out, const struct gs_shape *shape) {
    const struct gs_pen *pen = &gs_pens[shape->role];
    put_geometry(out, shape);
    if (shape->role)
        gs_putf(out, " class=\"%s\"", pen->name);
    if (shape->kind == GS_SHAPE_TEXT || shape->kind == GS_SHAPE_ARROWHEAD) {
        gs_putf(out, " fill=\"#%s\"", gs_shape_ink(shape));
    } else {
        gs_putf(out, " stroke=\"#%s\"", gs_shape_ink(shape));
        if (shape->kind != GS_SHAPE_CURVE)
            gs_putf(out, " fill=\"#%s\"", pen->wash);
        if (shape->role && !shape->faint)
            gs_putf(out, " stroke-width=\"%d\"%s", pen->weight,
                    pen->dashed ? " stroke-dasharray=\"6 3\"" : "");
    }
    if (shape->kind != GS_SHAPE_TEXT) {
        gs_put(out, "/>");
        return;
    }
    gs_put(out, shape->bold ? " font-weight=\"bold\"" : "");
    gs_put(out, strchr(shape->text, ' ') ? " xml:space=\"preserve\">" : ">");
    gs_put_xml(out, shape->text);
    gs_put(out, "</text>");
}

void gs_put_svg_start(struct gs_out *out, const struct gs_drawing *drawing, const char *label) {
    const double width = ceil(drawing->size.x), height = ceil(drawing->size.y);
    gs_putf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" font-family=\"DejaVu Sans Mono, Menlo, Liberation Mono, "
            "Courier New, monospace\" font-size=\"%d\" text-anchor=\"middle\" fill=\"none\" "
            "role=\"img\" aria-label=\"",
            width, height, width, height, GS_FONT_SIZE);
    gs_put_xml(out, label);
    gs_put(out, "\"><rect width=\"100%\" height=\"100%\" fill=\"#FFFFFF\"/>");
}

void gs_put_svg(struct gs_out *out, const struct gs_drawing *drawing, const char *label) {
    gs_put_svg_start(out, drawing, label);
    for (uint32_t i = 0; i < drawing->shapes.count; i++) {
        gs_put_char(out, '\n');
        gs_put_svg_shape(out, &drawing->shapes.at[i]);
    }
    gs_put(out, "\n</svg>\n");
}
