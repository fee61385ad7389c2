/* Beamer frames with a step on each overlay, laid out like the workbench: the panes side by side,
 * and under them the stage and the step's sentence. */
#include <math.h>

#include "base/text.h"
#include "write/tex.h"

enum {
    /* Beamer reads a whole frame again for each of its overlays. */
    MOST_OVERLAYS = 20,
    MOST_SLIDES = 500,
    PANE_COLUMNS = 70,
    STAGE_ROWS = 4,
    STAGE_ITEMS = 36,
    MOST_PANES = 4,
};

/* In TeX's points. */
#define CHARACTER_WIDTH 5.3
#define LINE_HEIGHT 12.0
#define SHRUNK_LINE_HEIGHT 10.0
/* A frame under its title has this much for the panes and the stage, and then the sentence. */
#define BOARDS_HEIGHT 184.0
#define SENTENCE_HEIGHT 36.0
#define TALLEST_STAGE 66.0
#define TITLE_HEIGHT 20.0
#define TALLEST_GRAPH 520.0
#define WIDEST_FIGURE 400.0
/* Panes that would shrink further than this are left out, the least needed first. */
#define WIDEST_ROW 700.0

struct show {
    struct gs_ctx *ctx;
    struct gs_out *out;
    const struct gs_trace *trace;
    const struct gs_placement **placements; /* by the number of the board, once needed */
    double stage_height;                    /* the same on all overlays of a frame */
};

struct pane {
    const struct gs_view *view;
    const char *tex, *legend;
    double width;
};

static const struct gs_placement *placement_of(const struct show *show,
                                               const struct gs_board *board) {
    uint32_t number = 0;
    while (show->trace->boards.at[number] != board)
        number++;
    if (!show->placements[number])
        show->placements[number] = gs_place_for_steps(show->ctx, board);
    return show->placements[number];
}

static struct pane sheet_pane(struct gs_ctx *ctx, const struct gs_view *view, uint32_t rows) {
    const struct gs_sheet sheet = gs_sheet(ctx, view, rows);
    const gs_strings parts =
        gs_tabulars(ctx, &sheet, (struct gs_tex_page){PANE_COLUMNS * 2, GS_NONE});
    const uint32_t *widths = gs_sheet_widths(ctx, &sheet);
    /* Of a table too wide for any slide, the part with the marks. */
    uint32_t part = parts.count - 1;
    while (part > 0 && !strstr(parts.at[part], "\\gsmark"))
        part--;
    struct pane pane = {view, parts.at[part], !sheet.legend && parts.count > 1 ? "…" : sheet.legend,
                        0};
    for (uint32_t column = 0; column < sheet.columns; column++)
        pane.width += (widths[column] + 2) * CHARACTER_WIDTH;
    return pane;
}

/* With no TEX if it cannot be drawn. */
static struct pane figure_pane(struct gs_ctx *ctx, const struct show *show,
                               const struct gs_view *view) {
    struct pane pane = {.view = view};
    if (!view->items.count || !gs_is_drawable(ctx, view))
        return pane;
    const struct gs_placement *placement =
        gs_place_within(ctx, placement_of(show, view->board), view);
    const double height = placement->size.y * GS_TEX_SCALE;
    if (!gs_fits_tex(placement) || (view->board->kind == GS_BOARD_GRAPH && height > TALLEST_GRAPH))
        return pane;
    struct gs_out tex = gs_out_buffer(ctx);
    gs_put_tikz(ctx, &tex, placement, view, true);
    pane.tex = gs_out_text(&tex);
    /* A diagram bears more shrinking than text does. */
    const double room = BOARDS_HEIGHT - show->stage_height - TITLE_HEIGHT;
    pane.width = fmin(WIDEST_FIGURE, placement->size.x * GS_TEX_SCALE * fmin(0.8, room / height));
    pane.legend = view->board->legend;
    return pane;
}

static unsigned need_for(const struct pane *pane) {
    const struct gs_board *board = pane->view->board;
    return (board->place == GS_PLACE_EXTRA  ? 0U
            : board->place == GS_PLACE_SIDE ? 2U
                                            : 3U) +
           (pane->view->marks.count && board->place != GS_PLACE_EXTRA ? 4U : 0U) +
           (pane->view->marks.count ? 1U : 0U);
}

static void leave_out_panes(struct pane *panes, uint32_t count) {
    for (;;) {
        struct pane *least = NULL;
        double width = 0;
        uint32_t shown = 0;
        for (uint32_t i = 0; i < count; i++) {
            if (!panes[i].tex)
                continue;
            width += panes[i].width;
            shown++;
            if (!least || need_for(&panes[i]) < need_for(least))
                least = &panes[i];
        }
        if (shown <= 1 || (width <= WIDEST_ROW && shown <= MOST_PANES))
            return;
        least->tex = NULL;
    }
}

/* Whatever is written until END_BAND is scaled down to HEIGHT, so that no band runs into the next.
 */
static void begin_band(struct gs_out *out, double height) {
    gs_putf(out, "\\vbox to %.0fpt{\\hbox{\\adjustbox{max totalsize={\\linewidth}{%.0fpt}}{%%\n",
            height, height - 2);
}

static void end_band(struct gs_out *out) {
    gs_put(out, "}}\\vfil}\\nointerlineskip\n");
}

static void put_panes(struct gs_ctx *ctx, const struct show *show, gs_views views) {
    const double height = BOARDS_HEIGHT - show->stage_height;
    const uint32_t rows = (uint32_t)((height - TITLE_HEIGHT) / SHRUNK_LINE_HEIGHT);
    struct pane *panes = GS_NEW(ctx, struct pane, views.count);
    for (uint32_t i = 0; i < views.count; i++)
        if (views.at[i]->board->place != GS_PLACE_STAGE)
            panes[i] = gs_is_figure(views.at[i]->board) ? figure_pane(ctx, show, views.at[i])
                                                        : sheet_pane(ctx, views.at[i], rows);
    leave_out_panes(panes, views.count);
    begin_band(show->out, height);
    for (uint32_t i = 0, shown = 0; i < views.count; i++) {
        if (!panes[i].tex)
            continue;
        /* Text shrinks with the whole band, and so keeps one size. */
        const char *fitting = gs_is_figure(views.at[i]->board)
                                  ? gs_format(ctx, "max totalsize={%.0fpt}{%.0fpt}",
                                              panes[i].width + LINE_HEIGHT, height - TITLE_HEIGHT)
                                  : gs_format(ctx, "max width=%.0fpt", WIDEST_ROW);
        gs_put(show->out, shown++ ? "\\quad\n" : "");
        gs_put_tex_board(show->out, views.at[i]->board->title, fitting, panes[i].tex,
                         panes[i].legend);
    }
    end_band(show->out);
}

static bool is_on_stage(const struct gs_board *board) {
    return board->place == GS_PLACE_STAGE && !gs_is_figure(board);
}

static uint32_t stage_room(const struct gs_board *board) {
    return board->kind == GS_BOARD_TAPE ? STAGE_ITEMS : STAGE_ROWS;
}

static double stage_height(const struct show *show, uint32_t step) {
    struct gs_ctx *ctx = gs_ctx_child(show->ctx);
    const struct gs_moment moment = {step, false};
    const gs_board_list boards = gs_boards_at(ctx, show->trace, moment);
    uint32_t lines = 0;
    for (uint32_t i = 0; i < boards.count; i++)
        if (is_on_stage(boards.at[i]))
            lines +=
                gs_sheet(ctx, gs_view(ctx, boards.at[i], moment), stage_room(boards.at[i])).rows;
    gs_ctx_free(ctx);
    return lines ? fmin(TALLEST_STAGE, lines * LINE_HEIGHT + 4) : 0;
}

static void put_stage(struct gs_ctx *ctx, const struct show *show, gs_views views) {
    begin_band(show->out, show->stage_height);
    gs_put(show->out, "\\begin{tabular}{@{}ll@{}}\n");
    for (uint32_t i = 0; i < views.count; i++) {
        const struct gs_view *view = views.at[i];
        if (!is_on_stage(view->board))
            continue;
        gs_put(show->out, "\\small\\itshape ");
        gs_put_tex(show->out, view->board->title);
        gs_put(show->out, " & ");
        const struct gs_sheet sheet = gs_sheet(ctx, view, stage_room(view->board));
        if (sheet.kind == GS_BOARD_TAPE && sheet.rows == 1)
            gs_put_tex_tape(ctx, show->out, &sheet);
        else
            gs_put(show->out, sheet_pane(ctx, view, stage_room(view->board)).tex);
        gs_put_tex(show->out, sheet.legend ? gs_format(ctx, " (%s)", sheet.legend) : "");
        gs_put(show->out, "\\\\\n");
    }
    gs_put(show->out, "\\end{tabular}");
    end_band(show->out);
}

static void put_overlay(const struct show *show, uint32_t step, uint32_t overlay) {
    struct gs_ctx *ctx = gs_ctx_child(show->ctx);
    const gs_views views = gs_views_at(ctx, show->trace, (struct gs_moment){step, false});
    gs_putf(show->out, "\\only<%u>{\\vbox{\\kern5pt\n", overlay);
    put_panes(ctx, show, views);
    if (show->stage_height > 0)
        put_stage(ctx, show, views);
    begin_band(show->out, SENTENCE_HEIGHT);
    gs_putf(show->out, "\\parbox{\\linewidth}{\\raggedright\\strut\\textbf{%u.} ", step + 1);
    gs_put_tex(show->out, show->trace->steps.at[step].text);
    gs_put_char(show->out, '}');
    end_band(show->out);
    gs_put(show->out, "}}%\n");
    gs_ctx_free(ctx);
    gs_poll(show->ctx, step);
}

static void begin_frame(struct gs_out *out, const char *options, const char *title,
                        const char *phase) {
    gs_putf(out, "\\begin{frame}%s\n\\frametitle{", options);
    const char *whole =
        !phase || gs_same(phase, title) ? title : gs_format(out->ctx, "%s: %s", title, phase);
    gs_put(out, "\\adjustbox{max width=0.95\\linewidth}{");
    gs_put_tex(out, whole);
    gs_put(out, "}}\n");
}

static void put_steps(struct gs_out *out, const struct gs_report *report, const char *title) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    const struct gs_trace *trace = report->steps;
    struct show show = {ctx, out, trace,
                        GS_NEW(ctx, const struct gs_placement *, trace->boards.count), 0};
    const bool alone = report->only_step != GS_NONE;
    const uint32_t end = alone ? report->only_step + 1 : GS_MIN(trace->steps.count, MOST_SLIDES);
    if (!alone && end < trace->steps.count)
        gs_warn_of_cut(ctx, end, trace->steps.count);
    const char *phase = NULL;
    for (uint32_t step = alone ? report->only_step : 0; step < end;) {
        if (trace->steps.at[step].heading)
            phase = trace->steps.at[step].heading;
        begin_frame(out, "", title, phase);
        uint32_t next = step;
        show.stage_height = 0;
        do
            show.stage_height = fmax(show.stage_height, stage_height(&show, next++));
        while (next < end && next - step < MOST_OVERLAYS && !trace->steps.at[next].heading);
        for (uint32_t overlay = 1; step < next; overlay++)
            put_overlay(&show, step++, overlay);
        gs_put(out, "\\end{frame}\n\n");
    }
    gs_ctx_free(ctx);
}

void gs_put_slides(struct gs_out *out, const struct gs_report *report) {
    const struct gs_document document = {out->ctx, out, &gs_slide_format};
    for (const struct gs_report *previous = NULL; report;
         previous = report, report = report->next) {
        const char *title = report->title ? report->title : "";
        const bool opening =
            (report->prose && *report->prose) || report->statement || report->shows_source;
        if (opening) {
            begin_frame(out, "[allowframebreaks]", title, NULL);
            gs_put_opening(&document, report, previous);
            gs_put_source(&document, report);
            gs_put(out, "\\end{frame}\n\n");
        }
        if (report->steps)
            put_steps(out, report, title);
        if (gs_has_result(report)) {
            struct gs_ctx *ctx = out->ctx;
            begin_frame(out, "[allowframebreaks]", title, report->steps ? _("Result") : NULL);
            gs_put_result(&document, report);
            gs_put(out, "\\end{frame}\n\n");
        }
    }
}
