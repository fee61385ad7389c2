#include "write/rails.h"

#include <math.h>

#include "write/picture.h"
#include "write/tex.h"

/* The size of a cell in pixels. */
#define ACROSS 9.0
#define DOWN 13.0
#define ROUNDING 9.0

enum { MOST_TEX_CELLS = 1000 };

static struct gs_point place_of(int32_t x, int32_t y) {
    return (struct gs_point){(x + 0.5) * ACROSS, (y + 0.5) * DOWN + GS_LINE_HEIGHT};
}

static void draw_track(struct gs_drawing *drawing, const struct gs_rail_track *track) {
    const struct gs_rail_point *points = track->points.at;
    struct gs_shape curve = {.kind = GS_SHAPE_CURVE};
    struct gs_point before = place_of(points[0].x, points[0].y);
    GS_PUSH(drawing->ctx, &curve.points, before);
    for (uint32_t i = 1; i + 1 < track->points.count; i++) {
        const struct gs_point corner = place_of(points[i].x, points[i].y);
        const struct gs_point after = place_of(points[i + 1].x, points[i + 1].y);
        const double radius = fmin(ROUNDING, fmin(gs_distance(GS_LAST(&curve.points), corner),
                                                  gs_distance(corner, after)));
        gs_curve_line(drawing->ctx, &curve.points, gs_towards(corner, before, radius));
        gs_curve_corner(drawing->ctx, &curve.points, corner, gs_towards(corner, after, radius));
        before = corner;
    }
    const struct gs_point end = place_of(GS_LAST(&track->points).x, GS_LAST(&track->points).y);
    gs_curve_line(drawing->ctx, &curve.points, end);
    gs_draw(drawing, curve);
    if (track->arrow)
        gs_draw_arrowhead(drawing, before, end, GS_ROLE_NONE);
}

struct gs_drawing gs_draw_rails(struct gs_ctx *ctx, const struct gs_rail_diagram *diagram) {
    struct gs_drawing drawing = {.ctx = ctx, .size = place_of(diagram->width, diagram->height)};
    struct gs_shape *name =
        gs_draw_text_from(&drawing, (struct gs_point){ACROSS / 2, GS_LINE_HEIGHT / 2 + 2},
                          gs_display(ctx, diagram->name), GS_ROLE_NONE);
    name->bold = true;
    drawing.size.x = fmax(drawing.size.x, name->size.x + ACROSS);
    for (uint32_t i = 0; i < diagram->tracks.count; i++)
        draw_track(&drawing, &diagram->tracks.at[i]);
    for (uint32_t i = 0; i < diagram->boxes.count; i++) {
        const struct gs_rail_box *box = &diagram->boxes.at[i];
        struct gs_shape shape = {.kind = GS_SHAPE_BOX,
                                 .centre = place_of(box->x, box->y),
                                 .size = {(box->width - 1) * ACROSS, 2 * DOWN},
                                 .rounding = box->terminal ? DOWN : 0};
        shape.centre.x += shape.size.x / 2;
        gs_draw(&drawing, shape);
        gs_draw_text(&drawing, shape.centre, gs_display(ctx, box->text), GS_ROLE_NONE);
    }
    return drawing;
}

void gs_put_tikz_rails(struct gs_out *out, const struct gs_rail_diagram *diagram) {
    if (diagram->width > MOST_TEX_CELLS || diagram->height > MOST_TEX_CELLS)
        gs_refuse_picture(out->ctx, "TeX");
    gs_put(out, "\\begin{tikzpicture}[x=6pt, y=-8pt, >=Stealth, font=\\ttfamily,\n"
                "    nonterminal/.style={draw, fill=white, anchor=west, inner sep=0pt,\n"
                "      minimum height=16pt, text height=7pt, text depth=2pt},\n"
                "    terminal/.style={nonterminal, rounded corners=8pt},\n"
                "    track/.style={rounded corners=4pt}]\n"
                "  \\node[anchor=south west, inner xsep=0pt, font=\\bfseries] at (0,0) {");
    gs_put_tex(out, diagram->name);
    gs_put(out, "};\n");
    for (uint32_t i = 0; i < diagram->tracks.count; i++) {
        const struct gs_rail_track *track = &diagram->tracks.at[i];
        gs_putf(out, "  \\draw[track%s]", track->arrow ? ", ->" : "");
        for (uint32_t k = 0; k < track->points.count; k++)
            gs_putf(out, "%s (%d,%d)", k ? " --" : "", track->points.at[k].x,
                    track->points.at[k].y);
        gs_put(out, ";\n");
    }
    for (uint32_t i = 0; i < diagram->boxes.count; i++) {
        const struct gs_rail_box *box = &diagram->boxes.at[i];
        gs_putf(out, "  \\node[%s, minimum width=%dpt] at (%d,%d) {",
                box->terminal ? "terminal" : "nonterminal", (box->width - 1) * 6, box->x, box->y);
        gs_put_tex(out, box->text);
        gs_put(out, "};\n");
    }
    gs_put(out, "\\end{tikzpicture}");
}
