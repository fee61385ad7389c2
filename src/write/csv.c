#include "write/csv.h"

#include "base/text.h"
#include "write/document.h"

void gs_put_csv_start(struct gs_out *out) {
    gs_put(out, "\xEF\xBB\xBF");
}

static void put_field(struct gs_out *out, const char *field) {
    char *text = gs_display(out->ctx, field);
    const char *first = text + strspn(text, " ");
    /* A sign alone is no formula, and is common as a symbol or an empty cell. */
    const bool formula = *first && strchr("=+-@", *first) && first[1];
    const bool quoted = formula || strpbrk(text, ",;\" ");
    gs_put(out, formula ? "\"'" : quoted ? "\"" : "");
    for (const char *at = text; *at; at++) {
        if (*at == '"')
            gs_put_char(out, '"');
        gs_put_char(out, *at);
    }
    gs_put(out, quoted ? "\"" : "");
    gs_release(out->ctx, text);
}

void gs_put_csv_row(struct gs_out *out, const char *const *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        gs_put(out, i ? "," : "");
        put_field(out, fields[i]);
    }
    gs_put(out, "\r\n");
}

static bool has_notes(const struct gs_view *view) {
    for (uint32_t i = 0; i < view->items.count; i++)
        if (*view->items.at[i].look->note)
            return true;
    return false;
}

/* Row by row, as it may have a million. */
static void put_table(struct gs_out *out, const struct gs_view *view) {
    const uint32_t width = view->links.count, count = width + 1 + has_notes(view);
    const char **fields = GS_NEW(out->ctx, const char *, width + 2);
    fields[0] = view->board->corner ? view->board->corner : "";
    for (uint32_t i = 0; i < width; i++)
        fields[i + 1] = view->links.at[i].look->text;
    fields[width + 1] = "";
    gs_put_csv_row(out, fields, count);
    for (uint32_t place = 0; place < gs_row_count(view); place++) {
        struct gs_ctx *scratch = gs_ctx_child(out->ctx);
        const struct gs_row row = gs_row(scratch, view, place);
        fields[0] = gs_row_head(scratch, row.head.look);
        for (uint32_t i = 0; i < width; i++)
            fields[i + 1] = row.cells[i].text;
        fields[width + 1] = row.head.look->note;
        gs_put_csv_row(out, fields, count);
        gs_ctx_free(scratch);
        gs_poll(out->ctx, place);
    }
}

static void put_sheet(struct gs_out *out, struct gs_sheet sheet) {
    const char **fields = GS_NEW(out->ctx, const char *, sheet.columns);
    for (uint32_t row = 0; row < sheet.rows; row++) {
        for (uint32_t column = 0; column < sheet.columns; column++) {
            const gs_pieces pieces = gs_sheet_at(&sheet, row, column)->pieces;
            struct gs_out field = gs_out_buffer(out->ctx);
            for (uint32_t i = 0; i < pieces.count; i++)
                gs_put(&field, pieces.at[i].text);
            fields[column] = gs_out_text(&field);
        }
        gs_put_csv_row(out, fields, sheet.columns);
    }
}

/* A row for each arc of a graph, or for each node of a tree with the number of its parent. */
static void put_figure(struct gs_out *out, const struct gs_view *view) {
    struct gs_ctx *ctx = out->ctx;
    const struct gs_shown *nodes = view->items.at;
    if (view->board->kind == GS_BOARD_GRAPH) {
        const gs_edges edges = gs_merged_edges(ctx, view);
        gs_put_csv_row(out, (const char *[]){"from", "label", "to"}, 3);
        for (uint32_t i = 0; i < edges.count; i++)
            gs_put_csv_row(out,
                           (const char *[]){nodes[edges.at[i].from].look->text, edges.at[i].label,
                                            nodes[edges.at[i].to].look->text},
                           3);
        return;
    }
    const struct gs_forest forest = gs_forest(ctx, view);
    const char **numbers = GS_NEW(ctx, const char *, view->items.count);
    gs_put_csv_row(out, (const char *[]){"node", "parent", "symbol", "note"}, 4);
    for (uint32_t i = 0; i < view->items.count; i++) {
        const uint32_t node = forest.preorder[i], parent = forest.parent[node];
        numbers[node] = gs_format(ctx, "%u", i + 1);
        gs_put_csv_row(out,
                       (const char *[]){numbers[node], parent == GS_NONE ? "" : numbers[parent],
                                        nodes[node].look->text, nodes[node].look->note},
                       4);
    }
}

static bool is_table(const struct gs_board *board) {
    return board->kind == GS_BOARD_TABLE;
}

void gs_write_csv(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    const gs_views views = gs_chosen_views(out->ctx, report, options, is_table);
    gs_put_csv_start(out);
    for (uint32_t i = 0; i < views.count; i++) {
        const struct gs_view *view = views.at[i];
        gs_put(out, i ? "\r\n" : "");
        if (views.count > 1)
            gs_put_csv_row(out, &view->board->title, 1);
        if (is_table(view->board))
            put_table(out, view);
        else if (gs_is_figure(view->board))
            put_figure(out, view);
        else
            put_sheet(out, gs_sheet(out->ctx, view, GS_NONE));
    }
    if (!views.count)
        put_sheet(out, gs_sheet_of_text(out->ctx, report->text));
}
