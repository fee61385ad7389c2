/* Scrolling a pane to the row that a text names. */
#include "base/text.h"
#include "tui/workbench.h"

enum { POLL_EVERY = 1024 };

struct rows {
    const struct gs_view *view; /* NULL: the lines of a result's text */
    const char *text;
    const gs_ids *starts;
    uint32_t count;
};

static const char *row_text(struct gs_ctx *ctx, const struct rows *rows, uint32_t row) {
    if (!rows->view) {
        const char *line = rows->text + rows->starts->at[row];
        return gs_strndup(ctx, line, strcspn(line, "\n"));
    }
    return rows->view->board->kind == GS_BOARD_TABLE ? gs_row(ctx, rows->view, row).head.look->text
                                                     : rows->view->items.at[row].look->text;
}

/* The row that is WANTED, else the first from FIRST on, and round, that holds it; or GS_NONE. */
static uint32_t search(struct gs_ctx *ctx, const struct rows *rows, uint32_t first,
                       const char *wanted) {
    const bool named = rows->view && rows->view->board->kind == GS_BOARD_TABLE;
    uint32_t found = GS_NONE;
    for (uint32_t i = 0; i < rows->count && (named || found == GS_NONE); i++) {
        const uint32_t row = (first + i) % rows->count;
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        const char *text = row_text(scratch, rows, row);
        const bool same = gs_same(text, wanted);
        if (same || (found == GS_NONE && strstr(text, wanted)))
            found = row;
        gs_ctx_free(scratch);
        if (same)
            break;
        if (i % POLL_EVERY == 0)
            gs_poll(ctx, i);
    }
    return found;
}

void ui_find(struct ui_workbench *bench, const char *wanted) {
    struct gs_ctx *ctx = bench->session->scratch;
    struct ui_desk *desk = &bench->desk;
    struct ui_pane *pane = ui_active_pane(desk);
    const struct gs_board *board = pane ? pane->board : NULL;
    struct rows rows = {0};
    int32_t heads = 0;
    if (board && (board->kind <= GS_BOARD_TEXT || board->kind == GS_BOARD_TABLE)) {
        const struct gs_frame *frame = gs_frame_new(ctx, pane->layout, desk->moment, INT32_MAX);
        rows = (struct rows){.view = frame->view, .count = gs_row_count(frame->view)};
        heads = frame->fixed_rows;
    } else if (pane == &desk->trace_pane && desk->text_lines.count) {
        rows = (struct rows){NULL, gs_out_text(&bench->session->scene->call->text),
                             &desk->text_lines, desk->text_lines.count};
    } else {
        gs_fail(ctx, GS_NOWHERE, _("Tab moves to a table or a list"),
                _("this pane has no rows to search"));
    }
    const bool again = pane->scrolled && pane->found;
    const uint32_t row = search(ctx, &rows, again ? (uint32_t)(pane->found - heads) : 0, wanted);
    if (row == GS_NONE) {
        ui_say(bench->session, _("No row of this pane has %s."), wanted);
        return;
    }
    pane->found = heads + (int32_t)row + 1;
    pane->scroll.top = (int32_t)row;
    pane->scrolled = true;
}
