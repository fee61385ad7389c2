/* A report as terminal text: the worked solution, then the result. */
#include "base/text.h"
#include "base/display.h"
#include "trace/sweep.h"
#include "write/layout.h"
#include "write/object.h"
#include "write/report.h"

enum { BAND_CELLS = 1 << 18, MOST_STAGE_ROWS = 8 };

struct known_board {
    const struct gs_layout *layout;
    struct gs_sweep *sweep; /* of a tape on the stage */
};

struct printer {
    struct gs_out *out;
    const struct gs_write_options *options;
    struct gs_names boards; /* their addresses, as ids into KNOWN */
    GS_VEC(struct known_board) known;
    uint32_t indent;
};

static struct known_board *know(struct printer *printer, const struct gs_board *board) {
    struct gs_ctx *ctx = printer->out->ctx;
    const uint32_t id = gs_names_add_bytes(ctx, &printer->boards, &board, sizeof board);
    if (id == printer->known.count)
        GS_PUSH(ctx, &printer->known, (struct known_board){gs_layout_exact(ctx, board), NULL});
    return &printer->known.at[id];
}

static void put_title(const struct printer *printer, uint32_t indent, const char *title) {
    const bool color = printer->options->color;
    gs_putf(printer->out, "%*s%s%s%s\n", (int)indent, "", color ? "\033[1m" : "",
            gs_display(printer->out->ctx, title), color ? "\033[0m" : "");
}

static void put_board(struct printer *printer, const struct gs_board *board,
                      struct gs_moment moment) {
    struct gs_ctx *scratch = gs_ctx_child(printer->out->ctx);
    const bool titled = board->title && *board->title;
    const uint32_t indent = printer->indent + (titled ? 2 : 0);
    struct gs_frame *frame = gs_frame_new(scratch, know(printer, board)->layout, moment,
                                          (int32_t)(printer->options->width - indent));
    frame->fixed_rows = 0;
    if (titled)
        put_title(printer, printer->indent, board->title);
    const char *margin = gs_format(scratch, "%*s", (int)indent, "");
    const int32_t band = GS_MAX(BAND_CELLS / (frame->width + 1), 1);
    struct gs_canvas *canvas = gs_canvas_new(scratch, frame->width, GS_MIN(band, frame->height));
    for (int32_t top = 0; top < frame->height; top += band) {
        canvas->height = GS_MIN(band, frame->height - top);
        canvas->clip = (struct gs_rect){0, 0, canvas->width, canvas->height};
        gs_frame_draw(frame, canvas, (struct gs_scroll){0, top});
        gs_canvas_write(printer->out, canvas, margin, printer->options->color);
        gs_canvas_clear(canvas);
        gs_poll(scratch, (uint64_t)top);
    }
    gs_ctx_free(scratch);
}

static bool is_strip(const struct gs_board *board) {
    return board->place == GS_PLACE_STAGE && board->kind != GS_BOARD_TABLE &&
           board->kind != GS_BOARD_TREE && board->kind != GS_BOARD_GRAPH;
}

/* A tape beside its title. It comes with every step, so a long one is cut around its focus. */
static void put_strip(struct printer *printer, const struct gs_board *board,
                      struct gs_moment moment, uint32_t title_width) {
    struct gs_ctx *scratch = gs_ctx_child(printer->out->ctx);
    const int32_t left = (int32_t)(printer->indent + title_width + 2);
    const int32_t room = GS_MAX((int32_t)printer->options->width - left, 30);
    struct known_board *known = know(printer, board);
    if (board->kind == GS_BOARD_TAPE && !known->sweep)
        known->sweep = gs_sweep_new(printer->out->ctx, board);
    /* An item takes two columns or more, so the ends of the view are out of sight. */
    const struct gs_view *view =
        known->sweep ? gs_sweep_view(scratch, known->sweep, moment.step, (uint32_t)room / 2 + 2)
                     : gs_view(scratch, board, moment);
    const struct gs_frame *frame = gs_frame_of(scratch, known->layout, view, room);
    const int32_t most_rows = board->kind == GS_BOARD_TEXT ? 1 : MOST_STAGE_ROWS;
    const int32_t height = GS_MIN(frame->height, most_rows);
    const bool cut = board->kind == GS_BOARD_TEXT || board->kind == GS_BOARD_TAPE;
    const int32_t width = cut ? room : frame->width;
    struct gs_canvas *canvas = gs_canvas_new(scratch, left + width, height);
    gs_canvas_put(canvas, (int32_t)printer->indent, 0, board->title ? board->title : "",
                  GS_STYLE_FAINT);
    canvas->clip = (struct gs_rect){left, 0, width, height};
    gs_frame_draw(frame, canvas, gs_frame_follow(frame, width, height));
    gs_canvas_write(printer->out, canvas, "", printer->options->color);
    gs_ctx_free(scratch);
}

static void put_step_boards(struct printer *printer, gs_board_list boards,
                            struct gs_moment moment) {
    uint32_t title_width = 0;
    for (uint32_t i = 0; i < boards.count; i++) {
        const struct gs_board *board = boards.at[i];
        const uint32_t width =
            is_strip(board) && board->title ? gs_width(printer->out->ctx, board->title) : 0;
        title_width = GS_MAX(title_width, width);
    }
    bool spaced = false;
    for (uint32_t i = 0; i < boards.count; i++) {
        if (!is_strip(boards.at[i]) || spaced)
            gs_put_char(printer->out, '\n');
        spaced = !is_strip(boards.at[i]);
        if (spaced)
            put_board(printer, boards.at[i], moment);
        else
            put_strip(printer, boards.at[i], moment, title_width);
    }
}

static void put_sentence(const struct printer *printer, struct gs_ctx *scratch, uint32_t step,
                         const char *text) {
    const gs_strings lines = gs_wrap(scratch, text, printer->options->width - printer->indent);
    for (uint32_t i = 0; i < lines.count; i++) {
        if (i == 0)
            gs_putf(printer->out, "%*u. ", (int)printer->indent - 2, step + 1);
        else
            gs_put_repeated(printer->out, " ", printer->indent);
        gs_put(printer->out, gs_display(scratch, lines.at[i]));
        gs_put_char(printer->out, '\n');
    }
}

static void put_steps(struct printer *printer, const struct gs_report *report) {
    struct gs_ctx *ctx = printer->out->ctx;
    const struct gs_trace *trace = report->steps;
    const bool alone = report->only_step != GS_NONE;
    printer->indent = (uint32_t)strlen(gs_format(ctx, "%2u. ", trace->steps.count));
    bool gap_due = false;
    for (uint32_t step = 0; step < trace->steps.count; step++) {
        if (alone && step != report->only_step)
            continue;
        const struct gs_step *record = &trace->steps.at[step];
        const struct gs_moment moment = {.step = step};
        const char *heading = record->heading || step > 0 ? record->heading : report->title;
        if (gap_due || (heading && step > 0 && !alone))
            gs_put_char(printer->out, '\n');
        if (heading) {
            put_title(printer, 0, heading);
            gs_put_char(printer->out, '\n');
        }
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        put_sentence(printer, scratch, step, record->text);
        const gs_board_list boards =
            alone ? gs_boards_at(scratch, trace, moment) : gs_step_boards(scratch, trace, step);
        put_step_boards(printer, boards, moment);
        gap_due = boards.count && !is_strip(GS_LAST(&boards));
        gs_ctx_free(scratch);
    }
    printer->indent = 0;
}

static void put_result(struct printer *printer, const struct gs_report *report) {
    struct gs_out *out = printer->out;
    if (report->object) {
        struct gs_out safe = gs_out_stream(out->ctx, gs_display_sink(out));
        gs_put_object(&safe, report->object);
        gs_out_flush(&safe);
    }
    if (report->summary) {
        const struct gs_moment moment = gs_last_moment(report->summary);
        const gs_board_list boards = gs_boards_at(out->ctx, report->summary, moment);
        for (uint32_t i = 0; i < boards.count; i++) {
            gs_put(out, i || report->object ? "\n" : "");
            put_board(printer, boards.at[i], moment);
        }
        gs_put(out, boards.count && *report->text ? "\n" : "");
    }
    if (report->text_is_code)
        gs_put(out, report->text);
    else
        gs_put_display(out, report->text);
}

static void put_opening(const struct printer *printer, const struct gs_report *report) {
    struct gs_out *out = printer->out;
    const char *words = report->prose ? report->prose : report->statement;
    put_title(printer, 0, report->title);
    const gs_strings lines = gs_wrap(out->ctx, words ? words : "", printer->options->width);
    for (uint32_t i = 0; words && i < lines.count; i++)
        gs_putf(out, "%s%s\n", i ? "" : "\n", gs_display(out->ctx, lines.at[i]));
    gs_put_char(out, '\n');
}

static void put_part(struct printer *printer, const struct gs_report *report) {
    struct gs_out *out = printer->out;
    struct gs_ctx *ctx = out->ctx;
    struct gs_report rest = *report;
    if (report->prose || report->statement || report->shows_source) {
        put_opening(printer, report);
        rest.title = NULL;
    }
    if (report->shows_source && report->source) {
        put_result(printer, &(struct gs_report){.object = report->source, .text = ""});
        gs_put_char(out, '\n');
    }
    if (report->steps) {
        put_steps(printer, &rest);
        if (report->only_step != GS_NONE || (!report->object && !report->summary && !*report->text))
            return;
        gs_put_char(out, '\n');
        put_title(printer, 0, _("Result"));
        gs_put_char(out, '\n');
    }
    put_result(printer, report);
}

void gs_write_text(struct gs_out *out, const struct gs_report *report,
                   const struct gs_write_options *options) {
    struct printer printer = {.out = out, .options = options};
    for (; report; report = report->next) {
        put_part(&printer, report);
        gs_put(out, report->next ? "\n" : "");
        for (uint32_t i = 0; i < printer.known.count; i++)
            printer.known.at[i].sweep = NULL; /* the next part may show the same trace again */
    }
}
