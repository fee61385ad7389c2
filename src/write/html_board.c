#include "base/json.h"
#include "base/text.h"
#include "write/html.h"

enum {
    MOST_STEPPED_ROWS = 200,
    /* The page stops at the step that passes either of these. */
    MOST_BYTES = 24 << 20,
    MOST_WORK = 1 << 29, /* bytes of pieces made, stored or not */
};

static void put_cell(struct gs_out *out, const char *tag, const struct gs_sheet_cell *cell) {
    gs_putf(out, "<%s", tag);
    if (cell->role || cell->faint || cell->struck) {
        const char *words[] = {cell->role ? gs_pens[cell->role].name : NULL,
                               cell->role && cell->opens ? "opens" : NULL,
                               cell->role && cell->closes ? "closes" : NULL,
                               cell->faint ? "faint" : NULL, cell->struck ? "struck" : NULL};
        const char *separator = " class=\"";
        for (size_t i = 0; i < GS_COUNT(words); i++)
            if (words[i]) {
                gs_putf(out, "%s%s", separator, words[i]);
                separator = " ";
            }
        gs_put_char(out, '"');
    }
    gs_put_char(out, '>');
    for (uint32_t i = 0; i < cell->pieces.count; i++) {
        const struct gs_line_piece *piece = &cell->pieces.at[i];
        if (piece->role)
            gs_putf(out, "<mark class=\"%s opens closes\">", gs_pens[piece->role].name);
        gs_put_xml(out, piece->text);
        gs_put(out, piece->role ? "</mark>" : "");
    }
    gs_putf(out, "</%s>", tag);
}

static const char *closing(struct gs_ctx *ctx, const char *tag, const char *legend) {
    struct gs_out out = gs_out_buffer(ctx);
    gs_put(&out, tag);
    if (legend) {
        gs_put(&out, "<p class=\"legend\">");
        gs_put_xml(&out, legend);
        gs_put(&out, "</p>");
    }
    return gs_out_text(&out);
}

gs_strings gs_html_of_sheet(struct gs_ctx *ctx, const struct gs_sheet *sheet) {
    const bool tape = sheet->kind == GS_BOARD_TAPE;
    gs_strings pieces = {0};
    GS_PUSH(ctx, &pieces,
            tape                            ? "<div class=\"tape\">"
            : sheet->kind == GS_BOARD_TABLE ? "<table class=\"grid\">"
            : sheet->kind == GS_BOARD_LOG   ? "<table class=\"lines log\">"
                                            : "<table class=\"lines\">");
    for (uint32_t i = 0; i < (tape ? sheet->columns : sheet->rows); i++) {
        struct gs_out out = gs_out_buffer(ctx);
        gs_put(&out, tape ? "<div>" : "<tr>");
        for (uint32_t k = 0; k < (tape ? sheet->rows : sheet->columns); k++) {
            const struct gs_sheet_cell *cell =
                tape ? gs_sheet_at(sheet, k, i) : gs_sheet_at(sheet, i, k);
            put_cell(&out, tape ? "span" : cell->head ? "th" : "td", cell);
        }
        gs_put(&out, tape ? "</div>" : "</tr>");
        GS_PUSH(ctx, &pieces, gs_out_text(&out));
    }
    GS_PUSH(ctx, &pieces, closing(ctx, tape ? "</div>" : "</table>", sheet->legend));
    return pieces;
}

gs_strings gs_html_of_drawing(struct gs_ctx *ctx, const struct gs_drawing *drawing,
                              const char *label, const char *legend) {
    gs_strings pieces = {0};
    struct gs_out out = gs_out_buffer(ctx);
    gs_put_svg_start(&out, drawing, label);
    GS_PUSH(ctx, &pieces, gs_out_text(&out));
    for (uint32_t i = 0; i < drawing->shapes.count; i++) {
        out = gs_out_buffer(ctx);
        gs_put_svg_shape(&out, &drawing->shapes.at[i]);
        GS_PUSH(ctx, &pieces, gs_out_text(&out));
    }
    GS_PUSH(ctx, &pieces, closing(ctx, "</svg>", legend));
    return pieces;
}

struct reel {
    const struct gs_board *board;
    bool *changes; /* by step */
    bool was_marked;
    const struct gs_placement *placement;
    struct gs_out frames;
    const char *last_runs;
};

struct film {
    struct gs_ctx *ctx;
    struct gs_names pieces;
    uint64_t bytes, work;
    bool alone;
};

static bool *steps_that_change(struct gs_ctx *ctx, const struct gs_board *board) {
    const uint32_t end = GS_MIN(board->closed, board->trace->steps.count);
    bool *changes = GS_NEW(ctx, bool, end - GS_MIN(end, board->opened) + 1);
    for (uint32_t i = 0; i < board->looks.count; i++)
        if (board->looks.at[i].step < end)
            changes[board->looks.at[i].step - board->opened] = true;
    for (uint32_t i = 0; i < board->cells.count; i++)
        if (board->cells.at[i].step < end)
            changes[board->cells.at[i].step - board->opened] = true;
    return changes;
}

static gs_strings html_of_view(struct gs_ctx *ctx, const struct film *film, struct reel *reel,
                               const struct gs_view *view) {
    const struct gs_board *board = view->board;
    if (!gs_is_figure(board)) {
        const struct gs_sheet sheet = gs_sheet(ctx, view, MOST_STEPPED_ROWS);
        return gs_html_of_sheet(ctx, &sheet);
    }
    if (!gs_is_drawable(ctx, view)) {
        gs_strings pieces = {0};
        GS_PUSH(ctx, &pieces, closing(ctx, "", gs_too_large_sentence(ctx, view)));
        return pieces;
    }
    if (!reel->placement && !film->alone)
        reel->placement = gs_place_for_steps(film->ctx, board);
    const struct gs_drawing drawing =
        gs_draw_figure(ctx, gs_place_within(ctx, reel->placement, view), view);
    return gs_html_of_drawing(ctx, &drawing, board->title, board->legend);
}

static const char *store(struct gs_ctx *ctx, struct film *film, gs_strings pieces) {
    gs_ids runs = {0};
    for (uint32_t i = 0; i < pieces.count; i++) {
        const uint32_t known = film->pieces.count;
        const uint32_t id = gs_names_add(film->ctx, &film->pieces, pieces.at[i]);
        const size_t length = gs_names_length(&film->pieces, id);
        film->work += length;
        film->bytes += id == known ? length : 0;
        if (runs.count && runs.at[runs.count - 2] + GS_LAST(&runs) == id) {
            GS_LAST(&runs)++;
        } else {
            GS_PUSH(ctx, &runs, id);
            GS_PUSH(ctx, &runs, 1);
        }
    }
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < runs.count; i++) {
        gs_put_char(&out, ',');
        gs_put_number(&out, runs.at[i]);
    }
    return gs_out_text(&out);
}

static void shoot(struct film *film, struct reel *reel, uint32_t step) {
    const struct gs_board *board = reel->board;
    const bool marked = gs_board_is_marked(board, step);
    if (!reel->changes)
        reel->changes = steps_that_change(film->ctx, board);
    else if (!marked && !reel->was_marked && !reel->changes[step - board->opened])
        return;
    reel->was_marked = marked;
    struct gs_ctx *ctx = gs_ctx_child(film->ctx);
    const struct gs_view *view = gs_view(ctx, board, (struct gs_moment){step, false});
    const char *runs = store(ctx, film, html_of_view(ctx, film, reel, view));
    film->work += (uint64_t)board->items.all.count + board->links.all.count;
    if (!gs_same(runs, reel->last_runs)) {
        gs_putf(&reel->frames, "%s[%u%s]", reel->frames.length ? "," : "", film->alone ? 0 : step,
                runs);
        film->bytes += strlen(runs);
        reel->last_runs = gs_strdup(film->ctx, runs);
    }
    gs_ctx_free(ctx);
}

static void put_json(struct gs_out *out, const struct film *film, struct reel *reels,
                     uint32_t reel_count, uint32_t count) {
    static const char *const places[] = {"side", "main", "stage", "extra"};
    struct gs_json json = {.out = out};
    gs_json_object(&json, NULL);
    gs_json_number(&json, "count", count);
    gs_json_strings(&json, "pieces", film->pieces.at, film->pieces.count);
    gs_json_array(&json, "boards");
    for (uint32_t i = 0; i < reel_count; i++) {
        const struct gs_board *board = reels[i].board;
        if (!reels[i].frames.length)
            continue;
        gs_json_object(&json, NULL);
        gs_json_string(&json, "title", gs_display(film->ctx, board->title));
        gs_json_string(&json, "place", places[board->place]);
        gs_json_number(&json, "from", film->alone ? 0 : board->opened);
        gs_json_number(&json, "to", film->alone ? 1 : GS_MIN(board->closed, count));
        gs_json_raw(&json, "frames", gs_format(film->ctx, "[%s]", gs_out_text(&reels[i].frames)));
        gs_json_end_object(&json);
    }
    gs_json_end_array(&json);
    gs_json_end_object(&json);
}

void gs_put_html_frames(struct gs_out *out, const struct gs_report *report) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    const struct gs_trace *trace = report->steps;
    struct film film = {.ctx = ctx, .alone = report->only_step != GS_NONE};
    struct reel *reels = GS_NEW(ctx, struct reel, trace->boards.count);
    for (uint32_t i = 0; i < trace->boards.count; i++)
        reels[i] = (struct reel){
            .board = trace->boards.at[i], .frames = gs_out_buffer(ctx), .last_runs = ""};
    const uint32_t first = film.alone ? report->only_step : 0;
    const uint32_t end = film.alone ? first + 1 : trace->steps.count;
    uint32_t step = first;
    for (; step < end && film.bytes <= MOST_BYTES && film.work <= MOST_WORK; step++) {
        for (uint32_t i = 0; i < trace->boards.count; i++)
            if (gs_board_is_there(reels[i].board, (struct gs_moment){step, false}))
                shoot(&film, &reels[i], step);
        gs_poll(ctx, step);
    }
    if (step < end)
        gs_warn_of_cut(ctx, step, end);

    struct gs_out json = gs_out_buffer(ctx);
    put_json(&json, &film, reels, trace->boards.count, step - first);
    gs_put(out, "<script type=\"application/json\">");
    /* Nothing in it may look like a tag or a comment to the reader of HTML. */
    for (const char *at = gs_out_text(&json); *at; at++)
        if (*at == '<')
            gs_put(out, "\\u003c");
        else
            gs_put_char(out, *at);
    gs_put(out, "</script>\n");
    gs_ctx_free(ctx);
}
