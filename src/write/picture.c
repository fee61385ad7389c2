#include "write/picture.h"

#include <math.h>

#include "base/display.h"
#include "base/text.h"
#include "trace/figures.h"
#include "write/graphviz.h"
#include "write/rails.h"

enum { MOST_PICTURED_ROWS = 200, LEAST_CAPTION_COLUMNS = 60, PNG_DPI = 144, POINTS_PER_INCH = 72 };

#define GAP 20.0
#define MARGIN 6.0
/* Boards go on to another row past this width. */
#define ROW_WIDTH 1300.0
/* Cairo makes no larger bitmap, and few programs open one that comes near. */
#define LONGEST_SIDE 32000.0
#define MOST_PIXELS 6e7

gs_views gs_picture_views(struct gs_ctx *ctx, const struct gs_report *report,
                          const struct gs_write_options *options,
                          bool (*wanted)(const struct gs_board *board)) {
    if (report->steps && report->only_step == GS_NONE && report->object)
        gs_note(ctx, GS_NOWHERE, _("use --step N for one step, or html, latex or md for them all"),
                _("a picture shows only the result"));
    const gs_views views = gs_chosen_views(ctx, report, options, wanted);
    /* An automaton too large for the screen has no diagram among its boards. */
    if (views.count == 1 && views.at[0]->board->lazy.fill && report->only_step == GS_NONE &&
        report->object && report->object->kind == GS_AUTOMATON &&
        !gs_write_option(options, "board")) {
        struct gs_trace *trace = gs_trace_new(ctx);
        views.at[0] = gs_view(ctx, gs_automaton_diagram(trace, report->object->automaton),
                              gs_last_moment(trace));
    }
    return views;
}

_Noreturn void gs_refuse_picture(struct gs_ctx *ctx, const char *too_large_for) {
    gs_fail(ctx, GS_NOWHERE, _("write it as svg or dot"), _("the picture is too large for %s"),
            too_large_for);
}

static void add_line(struct gs_drawing *drawing, const char *text, bool bold) {
    struct gs_drawing line = {.ctx = drawing->ctx};
    struct gs_shape *shape = gs_draw_text_from(&line, (struct gs_point){1, GS_LINE_HEIGHT / 2 + 2},
                                               gs_display(drawing->ctx, text), GS_ROLE_NONE);
    shape->bold = bold;
    line.size = (struct gs_point){shape->size.x + 2, GS_LINE_HEIGHT + 4};
    gs_draw_part(drawing, &line, (struct gs_point){0, drawing->size.y});
}

static struct gs_drawing draw_board(struct gs_ctx *ctx, const struct gs_view *view, bool titled) {
    struct gs_drawing drawing = {.ctx = ctx}, content;
    const char *legend = view->board->legend;
    if (titled)
        add_line(&drawing, view->board->title, true);
    if (gs_is_figure(view->board)) {
        content = gs_draw_figure(ctx, gs_place(ctx, view), view);
    } else {
        const struct gs_sheet sheet = gs_sheet(ctx, view, MOST_PICTURED_ROWS);
        content = gs_draw_sheet(ctx, &sheet);
        legend = sheet.legend;
    }
    gs_draw_part(&drawing, &content, (struct gs_point){0, drawing.size.y});
    if (legend)
        add_line(&drawing, legend, false);
    return drawing;
}

/* Those of the stage, or the others, in rows under what is there. */
static void add_boards(struct gs_drawing *drawing, gs_views views, bool stage) {
    struct gs_point at = {ROW_WIDTH, 0};
    for (uint32_t i = 0; i < views.count; i++) {
        if ((views.at[i]->board->place == GS_PLACE_STAGE) != stage)
            continue;
        const struct gs_drawing board = draw_board(drawing->ctx, views.at[i], views.count > 1);
        if (at.x + board.size.x > ROW_WIDTH)
            at = (struct gs_point){0, drawing->size.y > 0 ? drawing->size.y + GAP : 0};
        gs_draw_part(drawing, &board, at);
        at.x += board.size.x + 2 * GAP;
    }
}

struct gs_drawing gs_draw_report(struct gs_ctx *ctx, const struct gs_report *report, gs_views views,
                                 bool captioned) {
    struct gs_drawing drawing = {.ctx = ctx};
    if (report->railroad && report->only_step == GS_NONE) {
        for (uint32_t i = 0; i < report->railroad->diagrams.count; i++) {
            const struct gs_drawing rails = gs_draw_rails(ctx, &report->railroad->diagrams.at[i]);
            gs_draw_part(&drawing, &rails, (struct gs_point){0, drawing.size.y});
        }
        return drawing;
    }
    if (!views.count && !captioned) {
        const struct gs_sheet sheet = gs_sheet_of_text(ctx, *report->text ? report->text : " ");
        return gs_draw_sheet(ctx, &sheet);
    }
    add_boards(&drawing, views, false);
    add_boards(&drawing, views, true);
    if (captioned) {
        const char *text = gs_format(ctx, "%u. %s", report->only_step + 1,
                                     report->steps->steps.at[report->only_step].text);
        const gs_strings lines = gs_wrap(
            ctx, text, (uint32_t)fmax(LEAST_CAPTION_COLUMNS, drawing.size.x / GS_COLUMN_WIDTH));
        drawing.size.y += GAP / 2;
        for (uint32_t i = 0; i < lines.count; i++)
            add_line(&drawing, lines.at[i], false);
    }
    return drawing;
}

/* One step is shown whole, as on the screen; of a result, the diagrams are enough. */
static struct gs_drawing draw(struct gs_ctx *ctx, const struct gs_report *report,
                              const struct gs_write_options *options) {
    const bool whole =
        report->steps && report->only_step != GS_NONE && !gs_write_option(options, "board");
    const struct gs_drawing content = gs_draw_report(
        ctx, report, gs_picture_views(ctx, report, options, whole ? NULL : gs_is_figure), whole);
    struct gs_drawing drawing = {
        ctx, {content.size.x + 2 * MARGIN, content.size.y + 2 * MARGIN}, {0}};
    gs_draw_part(&drawing, &content, (struct gs_point){MARGIN, MARGIN});
    return drawing;
}

void gs_write_svg(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    const struct gs_drawing drawing = draw(out->ctx, report, options);
    gs_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    gs_put_svg(out, &drawing, report->title ? report->title : "");
}

static void render(struct gs_out *out, const struct gs_drawing *drawing, const char *format,
                   uint32_t dpi) {
    struct gs_ctx *ctx = out->ctx;
    struct gs_out graph = gs_out_buffer(ctx);
    gs_put_fixed_dot(&graph, drawing, dpi);
    const char *complaint;
    const struct gs_bytes made = gs_run_graphviz(ctx, format, gs_out_text(&graph), &complaint);
    if (complaint)
        gs_fail(ctx, GS_NOWHERE, _("write it as svg, which needs no Graphviz"),
                _("Graphviz failed: %s"), complaint);
    if (!made.at)
        gs_fail(ctx, GS_NOWHERE, _("install the package graphviz, or write it as svg or tikz"),
                _("%s needs Graphviz, and its program dot was not found"), format);
    gs_put_bytes(out, made.at, made.length);
}

void gs_write_png(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    struct gs_ctx *ctx = out->ctx;
    const struct gs_drawing drawing = draw(ctx, report, options);
    const double scale = fmin(LONGEST_SIDE / fmax(drawing.size.x, drawing.size.y),
                              sqrt(MOST_PIXELS / (drawing.size.x * drawing.size.y)));
    if (scale < 0.5)
        gs_refuse_picture(ctx, "PNG");
    render(out, &drawing, "png", (uint32_t)fmin(PNG_DPI, scale * POINTS_PER_INCH));
}

void gs_write_pdf(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    const struct gs_drawing drawing = draw(out->ctx, report, options);
    render(out, &drawing, "pdf", 0);
}
