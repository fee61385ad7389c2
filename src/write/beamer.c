/* Beamer frames with a step on each overlay, laid out like the workbench: the panes side by side,
 * and under them the stage and the step's sentence. */
#include <math.h>

#include "base/text.h"
#include "write/tex.h"

enum {
    /* Beamer reads a whole frame again for each of its overlays. */
    MOST_OVERLAYS = 20,
    MOST_SLIDES = 500,
    PANE_ROWS = 14,
    PANE_COLUMNS = 70,
    STAGE_ROWS = 4,
    STAGE_ITEMS = 36,
    MOST_PANES = 4,
};

/* In TeX's points. */
#define CHARACTER_WIDTH 5.3
#define PANE_HEIGHT 130.0
/* Panes that would shrink further than this are left out, the least needed first. */
#define WIDEST_ROW 680.0

struct show {
    struct gs_ctx *ctx;
    struct gs_out *out;
    const struct gs_trace *trace;
    const struct gs_placement **placements; /* by the number of the board, once needed */
};

struct pane {
    const struct gs_view *view;
    const char *tex;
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
    struct gs_out tex = gs_out_buffer(ctx);
    /* Of a table too wide for any slide, the part with the marks. */
    uint32_t part = parts.count - 1;
    while (part > 0 && !strstr(parts.at[part], "\\gsmark"))
        part--;
    gs_putf(&tex, "\\begin{tabular}[t]{@{}l@{}}{%s}", parts.at[part]);
    if (sheet.legend || parts.count > 1) {
        gs_put(&tex, "\\\\\\footnotesize ");
        gs_put_tex(&tex, sheet.legend ? sheet.legend : "…");
    }
    gs_put(&tex, "\\end{tabular}");
    struct pane pane = {view, gs_out_text(&tex), 0};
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
    if (!gs_fits_tex(placement) ||
        (view->board->kind == GS_BOARD_GRAPH && height > 3 * PANE_HEIGHT))
        return pane;
    struct gs_out tex = gs_out_buffer(ctx);
    gs_put_tikz(ctx, &tex, placement, view, true);
    pane.tex = gs_out_text(&tex);
    /* A diagram bears more shrinking than text does. */
    pane.width = placement->size.x * GS_TEX_SCALE * fmin(0.75, PANE_HEIGHT / height);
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

static void put_panes(struct gs_ctx *ctx, const struct show *show, gs_views views, bool staged) {
    struct pane *panes = GS_NEW(ctx, struct pane, views.count);
    for (uint32_t i = 0; i < views.count; i++)
        if (views.at[i]->board->place != GS_PLACE_STAGE)
            panes[i] = gs_is_figure(views.at[i]->board) ? figure_pane(ctx, show, views.at[i])
                                                        : sheet_pane(ctx, views.at[i], PANE_ROWS);
    leave_out_panes(panes, views.count);
    gs_putf(show->out,
            "\\parbox[t][0.%d\\textheight]{\\linewidth}{\\adjustbox{max width=\\linewidth, "
            "valign=T}{%%\n",
            staged ? 52 : 68);
    for (uint32_t i = 0, shown = 0; i < views.count; i++) {
        if (!panes[i].tex)
            continue;
        gs_putf(show->out, "%s\\begin{tabular}[t]{@{}l@{}}\\footnotesize\\itshape ",
                shown++ ? "\\quad\n" : "");
        gs_put_tex(show->out, views.at[i]->board->title);
        gs_putf(show->out,
                "\\\\[2pt]\n\\adjustbox{max totalheight=0.%d\\textheight, "
                "valign=T}{%%\n%s}\n\\end{tabular}",
                staged ? 45 : 61, panes[i].tex);
    }
    gs_put(show->out, "}}\n\n");
}

static void put_stage(struct gs_ctx *ctx, const struct show *show, gs_views views) {
    gs_put(show->out, "\\parbox[t][0.16\\textheight]{\\linewidth}{\\adjustbox{max totalsize="
                      "{\\linewidth}{0.16\\textheight}, valign=T}{\\begin{tabular}{@{}ll@{}}\n");
    for (uint32_t i = 0; i < views.count; i++) {
        const struct gs_view *view = views.at[i];
        if (view->board->place != GS_PLACE_STAGE || gs_is_figure(view->board))
            continue;
        gs_put(show->out, "\\footnotesize\\itshape ");
        gs_put_tex(show->out, view->board->title);
        gs_put(show->out, " & ");
        const bool tape = view->board->kind == GS_BOARD_TAPE;
        const struct gs_sheet sheet = gs_sheet(ctx, view, tape ? STAGE_ITEMS : STAGE_ROWS);
        if (tape && sheet.rows == 1) {
            gs_put_tex_tape(ctx, show->out, &sheet);
            gs_put_tex(show->out, sheet.legend ? gs_format(ctx, " (%s)", sheet.legend) : "");
        } else {
            gs_put(show->out, sheet_pane(ctx, view, tape ? STAGE_ITEMS : STAGE_ROWS).tex);
        }
        gs_put(show->out, "\\\\\n");
    }
    gs_put(show->out, "\\end{tabular}}}\n\n");
}

static void put_overlay(const struct show *show, uint32_t step, uint32_t overlay) {
    struct gs_ctx *ctx = gs_ctx_child(show->ctx);
    const gs_views views = gs_views_at(ctx, show->trace, (struct gs_moment){step, false});
    bool staged = false;
    for (uint32_t i = 0; i < views.count; i++)
        staged |= views.at[i]->board->place == GS_PLACE_STAGE;
    gs_putf(show->out, "\\only<%u>{%%\n", overlay);
    put_panes(ctx, show, views, staged);
    if (staged)
        put_stage(ctx, show, views);
    gs_putf(show->out,
            "\\adjustbox{max totalheight=0.15\\textheight, valign=T}{\\parbox{\\linewidth}{"
            "\\raggedright\\textbf{%u.} ",
            step + 1);
    gs_put_tex(show->out, show->trace->steps.at[step].text);
    gs_put(show->out, "}}}%\n");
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
    const struct show show = {ctx, out, trace,
                              GS_NEW(ctx, const struct gs_placement *, trace->boards.count)};
    const bool alone = report->only_step != GS_NONE;
    const uint32_t end = alone ? report->only_step + 1 : GS_MIN(trace->steps.count, MOST_SLIDES);
    if (!alone && end < trace->steps.count)
        gs_warn_of_cut(ctx, end, trace->steps.count);
    const char *phase = NULL;
    for (uint32_t step = alone ? report->only_step : 0; step < end;) {
        if (trace->steps.at[step].heading)
            phase = trace->steps.at[step].heading;
        begin_frame(out, "", title, phase);
        uint32_t overlay = 0;
        do
            put_overlay(&show, step++, ++overlay);
        while (step < end && overlay < MOST_OVERLAYS && !trace->steps.at[step].heading);
        gs_put(out, "\\end{frame}\n\n");
    }
    gs_ctx_free(ctx);
}

void gs_put_slides(struct gs_out *out, const struct gs_report *report) {
    const struct gs_document document = {out->ctx, out, &gs_slide_format};
    for (; report; report = report->next) {
        const char *title = report->title ? report->title : "";
        const bool opening =
            (report->prose && *report->prose) || report->statement || report->shows_source;
        if (opening) {
            begin_frame(out, "[allowframebreaks]", title, NULL);
            gs_put_opening(&document, report);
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
