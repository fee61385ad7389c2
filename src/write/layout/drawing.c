/* Seats the boxes far apart, routes the arcs, and then takes out the rows and columns that carry
 * nothing. A small graph is tried in several shapes, and the clearest is kept. */
#include "write/layout/drawing.h"

#include <stdlib.h>

enum {
    MOST_SEARCHED_BOXES = 14,
    MOST_SEARCHED_ROUTES = 48,
    SCREEN_WIDTH = 76,
    SCREEN_HEIGHT = 15,
    LARGEST_GROUND = 4000000,
    MARGIN_X = 9,
    MARGIN_Y = 5,
};

static void size_boxes(struct gs_ctx *ctx, struct gs_cell_drawing *drawing) {
    enum { MOST_PORTS = 17 };
    int32_t *degrees = GS_NEW(ctx, int32_t, drawing->boxes.count);
    for (uint32_t i = 0; i < drawing->routes.count; i++) {
        degrees[drawing->routes.at[i].from]++;
        degrees[drawing->routes.at[i].to]++;
    }
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        struct gs_box *box = &drawing->boxes.at[i];
        const int32_t loop = box->loop_width < 0 ? 0 : box->loop_width + 2;
        /* Arcs are easier to tell apart with a free column between them. */
        const int32_t wanted = degrees[i] + box->start - 2 * box->text_height;
        const int32_t ports =
            wanted <= (loop ? 1 : 2) ? 3 : GS_MIN(wanted + loop - 1, MOST_PORTS) | 1;
        box->rect.width = GS_MAX(GS_MAX(box->text_width + 2, loop), ports) + 2;
        box->rect.height = box->text_height + 2;
    }
}

/* Turns the SIZES of columns or rows, and the GAPS after them, into where each begins. */
static int32_t lay_end_to_end(const int32_t *sizes, int32_t *gaps, uint32_t count, int32_t margin) {
    int32_t at = margin;
    for (uint32_t i = 0; i < count; i++) {
        const int32_t gap = gaps[i];
        gaps[i] = at;
        at += sizes[i] ? sizes[i] + gap : 0;
    }
    return at + margin;
}

static void seat_boxes(struct gs_ctx *ctx, struct gs_cell_drawing *drawing,
                       const struct gs_cell_point *seats, int32_t ease) {
    uint32_t columns = 1, rows = 1;
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        columns = GS_MAX(columns, (uint32_t)seats[i].x + 1);
        rows = GS_MAX(rows, (uint32_t)seats[i].y + 1);
    }
    int32_t *widths = GS_NEW(ctx, int32_t, columns), *lefts = GS_NEW(ctx, int32_t, columns);
    int32_t *heights = GS_NEW(ctx, int32_t, rows), *tops = GS_NEW(ctx, int32_t, rows);
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const struct gs_rect rect = drawing->boxes.at[i].rect;
        widths[seats[i].x] = GS_MAX(widths[seats[i].x], rect.width);
        heights[seats[i].y] = GS_MAX(heights[seats[i].y], rect.height);
        lefts[seats[i].x] = 6 + 3 * ease;
        tops[seats[i].y] = 3 + ease;
    }
    int32_t longest = 0;
    for (uint32_t i = 0; i < drawing->routes.count; i++) {
        const struct gs_cell_route *route = &drawing->routes.at[i];
        const int32_t label = route->label_width > GS_LONGEST_DRAWN_LABEL ? 0 : route->label_width;
        const int32_t column = GS_MIN(seats[route->from].x, seats[route->to].x);
        lefts[column] = GS_MAX(lefts[column], label + 5 + 3 * ease);
        longest = GS_MAX(longest, label);
    }
    drawing->width = lay_end_to_end(widths, lefts, columns, MARGIN_X + longest / 2);
    drawing->height = lay_end_to_end(heights, tops, rows, MARGIN_Y);
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        struct gs_rect *rect = &drawing->boxes.at[i].rect;
        rect->x = lefts[seats[i].x] + widths[seats[i].x] / 2 - rect->width / 2;
        rect->y = tops[seats[i].y];
    }
}

enum need { SPARE, NEEDED, SOLID };

static void need(int32_t *lines, int32_t first, int32_t count, enum need how) {
    for (int32_t i = first; i < first + count; i++)
        lines[i] = GS_MAX(lines[i], (int32_t)how);
}

/* Turns the needs of LINES into their new places, and gives how many stay. One spare line stays
 * between two of need APART or more. */
static int32_t squeeze(int32_t *lines, int32_t count, enum need apart) {
    int32_t kept = 0, before = SPARE;
    bool skipped = false;
    for (int32_t i = 0; i < count; i++) {
        const int32_t own = lines[i];
        kept += skipped && own >= (int32_t)apart && before >= (int32_t)apart;
        lines[i] = kept;
        kept += own != SPARE;
        before = own == SPARE ? before : own;
        skipped = own == SPARE;
    }
    return kept;
}

static void note_route(const struct gs_cell_route *route, int32_t *columns, int32_t *rows) {
    for (uint32_t i = 0; i < route->path.count; i++) {
        const struct gs_cell_point at = route->path.at[i].at;
        const bool end = i == 0 || i + 1 == route->path.count;
        if (end || route->path.at[i - 1].at.x == at.x || route->path.at[i + 1].at.x == at.x)
            need(columns, at.x, 1, NEEDED);
        if (end || route->path.at[i - 1].at.y == at.y || route->path.at[i + 1].at.y == at.y)
            need(rows, at.y, 1, NEEDED);
    }
    if (route->path.count && route->label_width) {
        need(columns, route->label.x - 1, route->label_width + 2, NEEDED);
        need(rows, route->label.y, 1, NEEDED);
    }
}

static void move_route(struct gs_cell_route *route, const int32_t *columns, const int32_t *rows) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < route->path.count; i++) {
        const struct gs_path_cell cell = route->path.at[i];
        const struct gs_cell_point at = {columns[cell.at.x], rows[cell.at.y]};
        if (!kept) {
            route->path.at[kept++] = (struct gs_path_cell){at, GS_NONE};
            continue;
        }
        struct gs_path_cell *last = &route->path.at[kept - 1];
        if (last->at.x == at.x && last->at.y == at.y)
            last->crosses = GS_MIN(last->crosses, cell.crosses);
        else
            route->path.at[kept++] = (struct gs_path_cell){at, cell.crosses};
    }
    route->path.count = kept;
    if (kept)
        route->label = (struct gs_cell_point){columns[route->label.x], rows[route->label.y]};
}

static void compact(struct gs_ctx *ctx, struct gs_cell_drawing *drawing) {
    int32_t *columns = GS_NEW(ctx, int32_t, (size_t)drawing->width);
    int32_t *rows = GS_NEW(ctx, int32_t, (size_t)drawing->height);
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const struct gs_box *box = &drawing->boxes.at[i];
        const int32_t arrow = box->start ? 2 : 0, loop = box->loop_width >= 0;
        need(columns, box->rect.x - arrow, box->rect.width + arrow, SOLID);
        need(rows, box->rect.y, box->rect.height, SOLID);
        need(rows, box->rect.y - loop, loop, NEEDED);
    }
    for (uint32_t i = 0; i < drawing->routes.count; i++)
        note_route(&drawing->routes.at[i], columns, rows);
    drawing->width = squeeze(columns, drawing->width, NEEDED);
    drawing->height = squeeze(rows, drawing->height, SOLID);
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        struct gs_rect *rect = &drawing->boxes.at[i].rect;
        *rect = (struct gs_rect){columns[rect->x], rows[rect->y], rect->width, rect->height};
    }
    for (uint32_t i = 0; i < drawing->routes.count; i++)
        move_route(&drawing->routes.at[i], columns, rows);
}

enum { UNROUTED = 1000 };

static int64_t badness(const struct gs_cell_drawing *drawing) {
    enum { CROSSING = 7, BEND = 4, ROW = 6, OFF_SCREEN = 8 };
    int64_t cost =
        ROW * drawing->height + OFF_SCREEN * (GS_MAX(drawing->width - SCREEN_WIDTH, 0) +
                                              GS_MAX(drawing->height - SCREEN_HEIGHT, 0));
    for (uint32_t i = 0; i < drawing->routes.count; i++) {
        const struct gs_cell_route *route = &drawing->routes.at[i];
        const struct gs_path_cell *path = route->path.at;
        cost += route->path.count || route->label_width > GS_LONGEST_DRAWN_LABEL
                    ? route->path.count / 5
                    : UNROUTED;
        for (uint32_t j = 1; j + 1 < route->path.count; j++)
            cost += CROSSING * (path[j].crosses != GS_NONE) +
                    BEND * (path[j - 1].at.x != path[j + 1].at.x &&
                            path[j - 1].at.y != path[j + 1].at.y);
    }
    return cost;
}

static struct gs_cell_drawing attempt(struct gs_ctx *ctx, const struct gs_cell_drawing *graph,
                                      const struct gs_cell_point *seats, int32_t ease) {
    struct gs_cell_drawing drawing = *graph;
    drawing.boxes.at = gs_copy(ctx, graph->boxes.at, graph->boxes.count, sizeof *graph->boxes.at);
    drawing.routes.at =
        gs_copy(ctx, graph->routes.at, graph->routes.count, sizeof *graph->routes.at);
    seat_boxes(ctx, &drawing, seats, ease);
    if ((int64_t)drawing.width * drawing.height <= LARGEST_GROUND)
        gs_drawing_route(ctx, &drawing);
    compact(ctx, &drawing);
    return drawing;
}

void gs_drawing_make(struct gs_ctx *ctx, struct gs_cell_drawing *drawing) {
    size_boxes(ctx, drawing);
    const int32_t count = (int32_t)drawing->boxes.count;
    if (count < 2 || count > MOST_SEARCHED_BOXES || drawing->routes.count > MOST_SEARCHED_ROUTES) {
        *drawing = attempt(ctx, drawing, gs_seats_by_distance(ctx, drawing), 2);
        return;
    }
    struct gs_cell_drawing best = {0};
    int64_t least = INT64_MAX;
    for (int32_t rows = count > 8 ? 2 : 1; rows <= 3 && rows * 2 <= count + 1; rows++) {
        const int32_t columns = (count + rows - 1) / rows + (rows > 1 && count % rows == 0);
        const struct gs_cell_point *seats = gs_seats_searched(ctx, drawing, columns, rows);
        int64_t cost = UNROUTED;
        for (int32_t ease = 0; ease <= 4 && cost >= UNROUTED; ease += 2) {
            const struct gs_cell_drawing tried =
                attempt(ctx, drawing, seats, ease + (drawing->routes.count > 8));
            cost = badness(&tried);
            best = cost < least ? tried : best;
            least = GS_MIN(least, cost);
        }
    }
    *drawing = best;
}
