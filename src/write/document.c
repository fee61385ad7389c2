#include "write/document.h"

#include "base/text.h"
#include "write/object.h"

enum { MOST_DRAWN_NODES = 300, MOST_DRAWN_ARCS = 480, MOST_LARGE_NODES = 24 };

const char *gs_write_option(const struct gs_write_options *options, const char *name) {
    return options->option ? options->option(options->data, name) : NULL;
}

static void add_views(struct gs_ctx *ctx, gs_views *views, const struct gs_trace *trace,
                      struct gs_moment moment) {
    const gs_board_list boards = gs_boards_at(ctx, trace, moment);
    for (enum gs_board_place place = GS_PLACE_SIDE; place <= GS_PLACE_EXTRA; place++)
        for (uint32_t i = 0; i < boards.count; i++)
            if (boards.at[i]->place == place)
                GS_PUSH(ctx, views, gs_view(ctx, boards.at[i], moment));
}

gs_views gs_views_at(struct gs_ctx *ctx, const struct gs_trace *trace, struct gs_moment moment) {
    gs_views views = {0};
    add_views(ctx, &views, trace, moment);
    return views;
}

static gs_views object_views(struct gs_ctx *ctx, const struct gs_object *object) {
    if (!object)
        return (gs_views){0};
    struct gs_trace *trace = gs_trace_new(ctx);
    gs_object_boards(trace, object);
    return gs_views_at(ctx, trace, gs_last_moment(trace));
}

static gs_views result_views(struct gs_ctx *ctx, const struct gs_report *report) {
    gs_views views = object_views(ctx, report->object);
    if (report->summary)
        add_views(ctx, &views, report->summary, gs_last_moment(report->summary));
    return views;
}

static const struct gs_view *large_figure(struct gs_ctx *ctx, const struct gs_report *report) {
    struct gs_trace *trace = gs_trace_new(ctx);
    report->figure.draw(trace, report->figure.data);
    if (!gs_tracing(trace))
        gs_fail(ctx, GS_NOWHERE, _("take a smaller example"), _("the graph is too large to draw"));
    gs_step(trace, "%s", "");
    return gs_view(ctx, trace->boards.at[0], (struct gs_moment){0, false});
}

static bool is_blank(const struct gs_view *view) {
    return gs_is_figure(view->board) && !view->items.count;
}

static gs_views those_wanted(struct gs_ctx *ctx, gs_views views,
                             bool (*wanted)(const struct gs_board *board)) {
    gs_views kept = {0};
    for (uint32_t i = 0; i < views.count; i++)
        if (!is_blank(views.at[i]) && (!wanted || wanted(views.at[i]->board)))
            GS_PUSH(ctx, &kept, views.at[i]);
    return kept;
}

/* NAME is a number, or a part of a title. */
static gs_views named_view(struct gs_ctx *ctx, gs_views views, const char *name) {
    gs_views found = {0};
    gs_strings titles = {0};
    uint64_t number = 0;
    const bool numbered = gs_parse_number(name, &number);
    for (uint32_t i = 0; i < views.count; i++) {
        const char *title = views.at[i]->board->title;
        if (numbered ? number == i + 1
                     : strstr(gs_lower(ctx, title), gs_lower(ctx, name)) != NULL) {
            GS_PUSH(ctx, &found, views.at[i]);
            return found;
        }
        GS_PUSH(ctx, &titles, gs_format(ctx, "%u (%s)", i + 1, title));
    }
    gs_fail(ctx, GS_NOWHERE,
            titles.count ? gs_format(ctx, _("choose %s"), gs_list_or(ctx, titles.at, titles.count))
                         : _("add --step N to take the boards of a step"),
            _("there is no board '%s'"), name);
}

gs_views gs_chosen_views(struct gs_ctx *ctx, const struct gs_report *report,
                         const struct gs_write_options *options,
                         bool (*wanted)(const struct gs_board *board)) {
    if (report->next)
        gs_fail(ctx, GS_NOWHERE, _("write it as html, latex or md"),
                _("this is a document of several parts, and this format holds only one"));
    const bool one_step = report->steps && report->only_step != GS_NONE;
    const char *name = gs_write_option(options, "board");
    const bool with_figure = name || !wanted || wanted(&(struct gs_board){.kind = GS_BOARD_GRAPH});
    gs_views all =
        one_step ? gs_views_at(ctx, report->steps, (struct gs_moment){report->only_step, false})
                 : result_views(ctx, report);
    if (report->figure.draw && with_figure && !one_step)
        GS_PUSH(ctx, &all, large_figure(ctx, report));
    gs_views last = {0};
    if (!one_step && !report->object && report->steps)
        last = gs_views_at(ctx, report->steps, gs_last_moment(report->steps));
    if (name) {
        for (uint32_t i = 0; i < last.count; i++)
            GS_PUSH(ctx, &all, last.at[i]);
        return named_view(ctx, all, name);
    }
    gs_views kept = those_wanted(ctx, all, wanted);
    if (!kept.count)
        kept = those_wanted(ctx, last, wanted);
    if (!kept.count)
        kept = those_wanted(ctx, all.count ? all : last, NULL);
    if (!kept.count && !report->steps && !report->railroad)
        gs_note(ctx, GS_NOWHERE,
                _("add --steps for the boards of the last step, or --step N for those of another"),
                _("the result is only text"));
    return kept;
}

bool gs_is_drawable(struct gs_ctx *ctx, const struct gs_view *view) {
    return view->items.count <= MOST_DRAWN_NODES &&
           gs_merged_edges(ctx, view).count <= MOST_DRAWN_ARCS;
}

const char *gs_too_large_sentence(struct gs_ctx *ctx, const struct gs_view *view) {
    return gs_format(ctx, _("%s: too large for a page. Export it as SVG or DOT."),
                     view->board->title);
}

void gs_warn_of_cut(struct gs_ctx *ctx, uint32_t steps_kept, uint32_t steps) {
    gs_warn(ctx, GS_NOWHERE, _("take a smaller example, or write it as md or text"),
            _("stepping stops at step %u of %u, as the file would be too large"), steps_kept,
            steps);
}

static struct gs_document with_scratch(const struct gs_document *document) {
    struct gs_document scratch = *document;
    scratch.ctx = gs_ctx_child(document->ctx);
    return scratch;
}

static void put_board(const struct gs_document *document, const struct gs_view *view) {
    const struct gs_document own = with_scratch(document);
    if (!gs_is_figure(view->board)) {
        const struct gs_sheet sheet = gs_sheet(own.ctx, view, GS_MOST_PRINTED_ROWS);
        own.format->sheet(&own, view->board->title, &sheet);
    } else if (!gs_is_drawable(own.ctx, view)) {
        own.format->paragraph(&own, gs_too_large_sentence(own.ctx, view));
    } else if (view->items.count) {
        own.format->figure(&own, view);
    }
    gs_ctx_free(own.ctx);
}

static void put_boards(const struct gs_document *document, gs_views views) {
    for (uint32_t i = 0; i < views.count; i++)
        put_board(document, views.at[i]);
}

void gs_put_preformatted(const struct gs_document *document, const char *text) {
    const struct gs_sheet sheet = gs_sheet_of_text(document->ctx, text);
    if (sheet.rows)
        document->format->sheet(document, NULL, &sheet);
}

bool gs_repeats_prose(const struct gs_report *report, const struct gs_report *previous) {
    return previous && previous->prose && report->prose && gs_same(report->prose, previous->prose);
}

void gs_put_opening(const struct gs_document *document, const struct gs_report *report,
                    const struct gs_report *previous) {
    if (report->prose && *report->prose && !gs_repeats_prose(report, previous))
        document->format->prose(document, report->prose);
    const gs_strings lines =
        gs_visible_lines(document->ctx, report->statement ? report->statement : "");
    for (uint32_t i = 0; i < lines.count; i++)
        if (*lines.at[i])
            document->format->paragraph(document, lines.at[i]);
    /* A lesson speaks of its commands; a solution to hand in is better without them. */
    if (report->prose && report->command)
        gs_put_preformatted(document, gs_format(document->ctx, "$ gramstep %s", report->command));
}

void gs_put_source(const struct gs_document *document, const struct gs_report *report) {
    if (report->shows_source)
        put_boards(document, object_views(document->ctx, report->source));
}

static void put_step(const struct gs_document *document, const struct gs_trace *trace,
                     uint32_t number, bool alone) {
    const struct gs_document own = with_scratch(document);
    const struct gs_step *step = &trace->steps.at[number];
    const struct gs_moment moment = {number, false};
    if (step->heading)
        own.format->heading(&own, 1, step->heading);
    own.format->step(&own, number + 1, step->text);
    if (alone) {
        put_boards(&own, gs_views_at(own.ctx, trace, moment));
    } else {
        const gs_board_list boards = gs_step_boards(own.ctx, trace, number);
        for (uint32_t i = 0; i < boards.count; i++)
            put_board(&own, gs_view(own.ctx, boards.at[i], moment));
    }
    gs_ctx_free(own.ctx);
    gs_poll(document->ctx, number);
}

void gs_put_steps(const struct gs_document *document, const struct gs_report *report) {
    if (report->steps && report->only_step != GS_NONE)
        put_step(document, report->steps, report->only_step, true);
    else
        for (uint32_t i = 0; report->steps && i < report->steps->steps.count; i++)
            put_step(document, report->steps, i, false);
}

bool gs_has_result(const struct gs_report *report) {
    return (!report->steps || report->only_step == GS_NONE) &&
           (report->object || (report->summary && report->summary->boards.count) || *report->text);
}

void gs_put_result(const struct gs_document *document, const struct gs_report *report) {
    put_boards(document, result_views(document->ctx, report));
    const bool drawn = report->railroad && document->format->rails;
    for (uint32_t i = 0; drawn && i < report->railroad->diagrams.count; i++)
        document->format->rails(document, &report->railroad->diagrams.at[i]);
    if (!drawn)
        gs_put_preformatted(document, report->text);
    if (report->figure.draw && report->figure.nodes <= MOST_LARGE_NODES)
        put_board(document, large_figure(document->ctx, report));
}

void gs_put_document(const struct gs_document *document, const struct gs_report *report) {
    const struct gs_report *previous = NULL;
    for (const char *title = ""; report; previous = report, report = report->next) {
        const struct gs_document own = with_scratch(document);
        struct gs_ctx *ctx = own.ctx;
        if (report->title && !gs_same(report->title, title))
            own.format->heading(&own, 0, title = report->title);
        gs_put_opening(&own, report, previous);
        gs_put_source(&own, report);
        gs_put_steps(&own, report);
        if (gs_has_result(report) && (report->steps || report->shows_source))
            own.format->heading(&own, 1, _("Result"));
        if (gs_has_result(report))
            gs_put_result(&own, report);
        gs_ctx_free(ctx);
    }
}
