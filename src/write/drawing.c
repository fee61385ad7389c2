#include "write/drawing.h"

#include <math.h>

#define ARROW_HALF_WIDTH 3.6
#define CELL_PADDING 8.0
#define ROW_HEIGHT 24.0
/* Where the control points of a quarter circle lie on its tangents. */
#define ROUNDNESS 0.5523

const struct gs_pen gs_pens[] = {
    [GS_ROLE_NONE] = {"plain", "1A1A1A", "FFFFFF", 1, false},
    [GS_ROLE_REASON] = {"reason", "005A9E", "DCEEFB", 2, true},
    [GS_ROLE_RESULT] = {"result", "8A4B00", "FFE9A8", 3, false},
    [GS_ROLE_FAULT] = {"fault", "B3160B", "FBD9D5", 4, true},
};

const char *gs_shape_ink(const struct gs_shape *shape) {
    return shape->faint && !shape->role ? "6E6E6E" : gs_pens[shape->role].ink;
}

double gs_distance(struct gs_point a, struct gs_point b) {
    return hypot(b.x - a.x, b.y - a.y);
}

static struct gs_point between(struct gs_point from, struct gs_point to, double share) {
    return (struct gs_point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

struct gs_point gs_towards(struct gs_point from, struct gs_point to, double length) {
    const double distance = gs_distance(from, to);
    return distance > 0 ? between(from, to, length / distance) : from;
}

struct gs_point gs_on_cubic(const struct gs_point *points, double t) {
    const double s = 1 - t, weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    struct gs_point sum = {0, 0};
    for (int i = 0; i < 4; i++)
        sum = (struct gs_point){sum.x + weights[i] * points[i].x, sum.y + weights[i] * points[i].y};
    return sum;
}

struct gs_point gs_lines_size(struct gs_ctx *ctx, gs_strings visible) {
    struct gs_point size = {0, visible.count * GS_LINE_HEIGHT};
    for (uint32_t i = 0; i < visible.count; i++)
        size.x = fmax(size.x, gs_width(ctx, visible.at[i]) * GS_COLUMN_WIDTH);
    return size;
}

void gs_put_decimal(struct gs_out *out, double number) {
    const uint64_t hundredths = (uint64_t)llround(fabs(number) * 100);
    if (number < 0 && hundredths)
        gs_put_char(out, '-');
    gs_put_number(out, hundredths / 100);
    if (hundredths % 10)
        gs_putf(out, ".%02u", (unsigned)(hundredths % 100));
    else if (hundredths % 100)
        gs_putf(out, ".%u", (unsigned)(hundredths % 100 / 10));
}

void gs_put_point(struct gs_out *out, struct gs_point point, const char *separator) {
    gs_put_decimal(out, point.x);
    gs_put(out, separator);
    gs_put_decimal(out, point.y);
}

void gs_curve_line(struct gs_ctx *ctx, gs_points *curve, struct gs_point to) {
    const struct gs_point from = GS_LAST(curve);
    for (int third = 1; third <= 3; third++)
        GS_PUSH(ctx, curve, between(from, to, third / 3.0));
}

void gs_curve_corner(struct gs_ctx *ctx, gs_points *curve, struct gs_point via,
                     struct gs_point to) {
    const struct gs_point from = GS_LAST(curve);
    GS_PUSH(ctx, curve, between(from, via, ROUNDNESS));
    GS_PUSH(ctx, curve, between(to, via, ROUNDNESS));
    GS_PUSH(ctx, curve, to);
}

struct gs_shape *gs_draw(struct gs_drawing *drawing, struct gs_shape shape) {
    GS_PUSH(drawing->ctx, &drawing->shapes, shape);
    return &GS_LAST(&drawing->shapes);
}

struct gs_shape *gs_draw_text(struct gs_drawing *drawing, struct gs_point centre,
                              const char *visible, enum gs_role role) {
    return gs_draw(drawing,
                   (struct gs_shape){
                       .kind = GS_SHAPE_TEXT,
                       .role = role,
                       .bold = role != GS_ROLE_NONE,
                       .centre = centre,
                       .size = {gs_width(drawing->ctx, visible) * GS_COLUMN_WIDTH, GS_LINE_HEIGHT},
                       .text = visible,
                   });
}

struct gs_shape *gs_draw_text_from(struct gs_drawing *drawing, struct gs_point left,
                                   const char *visible, enum gs_role role) {
    struct gs_shape *shape = gs_draw_text(drawing, left, visible, role);
    shape->centre.x += shape->size.x / 2;
    return shape;
}

struct gs_shape *gs_draw_line(struct gs_drawing *drawing, struct gs_point from, struct gs_point to,
                              enum gs_role role) {
    struct gs_shape line = {.kind = GS_SHAPE_CURVE, .role = role};
    GS_PUSH(drawing->ctx, &line.points, from);
    gs_curve_line(drawing->ctx, &line.points, to);
    return gs_draw(drawing, line);
}

void gs_draw_arrowhead(struct gs_drawing *drawing, struct gs_point from, struct gs_point tip,
                       enum gs_role role) {
    const struct gs_point base = gs_towards(tip, from, GS_ARROW_LENGTH);
    const double spread = (ARROW_HALF_WIDTH + (role ? 1 : 0)) / GS_ARROW_LENGTH;
    const struct gs_point side = {(tip.y - base.y) * spread, (base.x - tip.x) * spread};
    struct gs_shape head = {.kind = GS_SHAPE_ARROWHEAD, .role = role};
    GS_PUSH(drawing->ctx, &head.points, tip);
    GS_PUSH(drawing->ctx, &head.points, (struct gs_point){base.x + side.x, base.y + side.y});
    GS_PUSH(drawing->ctx, &head.points, (struct gs_point){base.x - side.x, base.y - side.y});
    gs_draw(drawing, head);
}

void gs_shift(struct gs_point *point, struct gs_point by) {
    point->x += by.x;
    point->y += by.y;
}

void gs_draw_part(struct gs_drawing *drawing, const struct gs_drawing *part, struct gs_point at) {
    for (uint32_t i = 0; i < part->shapes.count; i++) {
        struct gs_shape *shape = gs_draw(drawing, part->shapes.at[i]);
        gs_shift(&shape->centre, at);
        for (uint32_t k = 0; k < shape->points.count; k++)
            gs_shift(&shape->points.at[k], at);
    }
    drawing->size.x = fmax(drawing->size.x, at.x + part->size.x);
    drawing->size.y = fmax(drawing->size.y, at.y + part->size.y);
}

/* Gives its width. */
static double draw_run(struct gs_drawing *drawing, const struct gs_sheet_cell *cell,
                       struct gs_point left, const char *text, enum gs_role role) {
    if (!*text)
        return 0;
    struct gs_shape *shape = gs_draw_text_from(drawing, left, text, role);
    const double width = shape->size.x;
    shape->bold |= cell->head;
    shape->faint = cell->faint || cell->struck;
    if (cell->struck)
        gs_draw_line(drawing, left, (struct gs_point){left.x + width, left.y}, role)->faint = true;
    return width;
}

static void draw_cell(struct gs_drawing *drawing, const struct gs_sheet_cell *cell,
                      struct gs_point left) {
    if (cell->role)
        draw_run(drawing, cell, left, gs_sheet_text(drawing->ctx, cell), cell->role);
    for (uint32_t i = 0; i < cell->pieces.count && !cell->role; i++) {
        const struct gs_sheet_cell piece = {.pieces = {&cell->pieces.at[i], 1, 1}};
        left.x += draw_run(drawing, cell, left, gs_sheet_text(drawing->ctx, &piece),
                           cell->pieces.at[i].role);
    }
}

struct gs_drawing gs_draw_sheet(struct gs_ctx *ctx, const struct gs_sheet *sheet) {
    const bool ruled = sheet->kind == GS_BOARD_TABLE || sheet->kind == GS_BOARD_TAPE;
    const double height = ruled ? ROW_HEIGHT : GS_LINE_HEIGHT;
    const uint32_t *widths = gs_sheet_widths(ctx, sheet);
    struct gs_drawing drawing = {.ctx = ctx};
    for (uint32_t row = 0; row < sheet->rows; row++) {
        const double y = (row + 0.5) * height + 1;
        double x = 1;
        for (uint32_t column = 0; column < sheet->columns; column++) {
            const struct gs_sheet_cell *cell = gs_sheet_at(sheet, row, column);
            const double width = widths[column] * GS_COLUMN_WIDTH + 2 * CELL_PADDING;
            if (sheet->kind == GS_BOARD_TABLE || (ruled && row == 0))
                gs_draw(&drawing, (struct gs_shape){.kind = GS_SHAPE_BOX,
                                                    .role = cell->role,
                                                    .faint = true,
                                                    .centre = {x + width / 2, y},
                                                    .size = {width, height}});
            draw_cell(&drawing, cell, (struct gs_point){x + CELL_PADDING, y});
            x += width;
        }
        drawing.size = (struct gs_point){x + 1, y + height / 2 + 1};
    }
    return drawing;
}
