#include "write/sheet.h"

#include "base/display.h"
#include "base/i18n.h"
#include "base/text.h"

enum { TAB_STOP = 4 };

static void put_visible(struct gs_out *out, uint32_t character) {
    char buffer[12];
    const char *stand_in = gs_stand_in(character, false, buffer);
    if (stand_in)
        gs_put(out, stand_in);
    else
        gs_put_utf8(out, character);
}

gs_strings gs_visible_lines(struct gs_ctx *ctx, const char *text) {
    gs_strings lines = {0};
    while (*text) {
        struct gs_out line = gs_out_buffer(ctx);
        for (uint32_t character; (character = gs_utf8_next(&text)) && character != '\n';)
            if (character == '\t')
                gs_put_repeated(&line, " ", TAB_STOP);
            else
                put_visible(&line, character);
        GS_PUSH(ctx, &lines, gs_out_text(&line));
    }
    return lines;
}

const char *gs_row_head(struct gs_ctx *ctx, const struct gs_look *look) {
    const bool start = look->flags & GS_ITEM_START, final = look->flags & GS_ITEM_FINAL;
    return gs_format(ctx, "%s%s%s%s", start ? "→" : "", final ? "*" : "", start || final ? " " : "",
                     look->text);
}

static struct gs_sheet_cell *fill(struct gs_ctx *ctx, const struct gs_sheet *sheet, uint32_t row,
                                  uint32_t column, const char *text) {
    struct gs_sheet_cell *cell = &sheet->cells[(size_t)row * sheet->columns + column];
    if (*text)
        GS_PUSH(ctx, &cell->pieces, (struct gs_line_piece){gs_display(ctx, text), GS_ROLE_NONE});
    cell->opens = cell->closes = true;
    return cell;
}

static void mark(struct gs_sheet_cell *cell, const struct gs_shown *shown) {
    cell->role = shown->role;
    cell->struck = shown->look->flags & GS_ITEM_STRUCK;
}

static void allot(struct gs_ctx *ctx, struct gs_sheet *sheet, uint32_t rows, uint32_t columns) {
    sheet->rows = rows;
    sheet->columns = columns;
    sheet->cells = GS_NEW(ctx, struct gs_sheet_cell, (size_t)rows * columns);
}

struct window {
    const struct gs_view *view;
    uint32_t first, count;
    bool labels, notes;
};

static void fill_lines(struct gs_ctx *ctx, struct gs_sheet *sheet, const struct window *window) {
    const struct gs_view *view = window->view;
    allot(ctx, sheet, window->count, 1U + window->labels + window->notes);
    for (uint32_t row = 0; row < window->count; row++) {
        const struct gs_shown *line = &view->items.at[window->first + row];
        if (window->labels)
            fill(ctx, sheet, row, 0, view->board->items.all.at[line->id].label)->faint = true;
        struct gs_sheet_cell *cell = fill(ctx, sheet, row, window->labels, "");
        mark(cell, line);
        cell->head = line->look->flags & GS_ITEM_HEADING;
        cell->pieces = gs_line_pieces(ctx, view, line);
        for (uint32_t i = 0; i < cell->pieces.count; i++) {
            struct gs_line_piece *piece = &cell->pieces.at[i];
            const bool source = sheet->kind == GS_BOARD_TEXT && !strchr(piece->text, '\n');
            piece->text =
                source ? gs_visible_lines(ctx, piece->text).at[0] : gs_display(ctx, piece->text);
        }
        if (window->notes)
            fill(ctx, sheet, row, sheet->columns - 1, line->look->note)->faint = true;
    }
}

static void fill_tape(struct gs_ctx *ctx, struct gs_sheet *sheet, const struct window *window) {
    allot(ctx, sheet, 1U + window->notes, window->count);
    for (uint32_t column = 0; column < window->count; column++) {
        const struct gs_shown *item = &window->view->items.at[window->first + column];
        const char *text = gs_same(item->look->text, " ") ? "␣" : item->look->text;
        struct gs_sheet_cell *cell = fill(ctx, sheet, 0, column, text);
        mark(cell, item);
        cell->opens = item->opens;
        cell->closes = item->closes;
        if (window->notes)
            fill(ctx, sheet, 1, column, item->look->note)->faint = true;
    }
}

static void fill_table(struct gs_ctx *ctx, struct gs_sheet *sheet, const struct window *window) {
    const struct gs_view *view = window->view;
    const uint32_t width = view->links.count;
    allot(ctx, sheet, window->count + 1, width + 1 + window->notes);
    fill(ctx, sheet, 0, 0, view->board->corner ? view->board->corner : "")->head = true;
    for (uint32_t i = 0; i < width; i++) {
        struct gs_sheet_cell *cell = fill(ctx, sheet, 0, i + 1, view->links.at[i].look->text);
        mark(cell, &view->links.at[i]);
        cell->head = true;
    }
    for (uint32_t at = 1; at <= window->count; at++) {
        const struct gs_row row = gs_row(ctx, view, window->first + at - 1);
        struct gs_sheet_cell *head = fill(ctx, sheet, at, 0, gs_row_head(ctx, row.head.look));
        mark(head, &row.head);
        head->head = true;
        for (uint32_t i = 0; i < width; i++) {
            struct gs_sheet_cell *cell = fill(ctx, sheet, at, i + 1, row.cells[i].text);
            cell->role = row.cells[i].role;
            cell->faint = head->struck;
        }
        if (window->notes)
            fill(ctx, sheet, at, width + 1, row.head.look->note)->faint = true;
    }
}

static struct window choose_window(const struct gs_view *view, uint32_t most) {
    const uint32_t total = gs_row_count(view);
    struct window window = {.view = view, .count = GS_MIN(total, most)};
    uint32_t focus = view->board->kind == GS_BOARD_LOG ? total : 0;
    if (view->focus && view->focus->part != GS_PART_LINK)
        focus = gs_row_place(view, view->focus->item);
    window.first = GS_MIN(focus - GS_MIN(focus, most / 2), total - window.count);
    for (uint32_t i = 0; i < window.count && !view->board->lazy.fill; i++) {
        const struct gs_shown *item = &view->items.at[window.first + i];
        window.labels |= *view->board->items.all.at[item->id].label != '\0';
        window.notes |= *item->look->note != '\0';
    }
    return window;
}

struct gs_sheet gs_sheet(struct gs_ctx *ctx, const struct gs_view *view, uint32_t most) {
    const struct gs_board *board = view->board;
    const struct window window = choose_window(view, most);
    struct gs_sheet sheet = {.kind = board->kind, .legend = board->legend};
    if (board->kind == GS_BOARD_TABLE) {
        fill_table(ctx, &sheet, &window);
    } else if (!window.count) {
        allot(ctx, &sheet, 1, 1);
        fill(ctx, &sheet, 0, 0, board->blank ? board->blank : "–")->faint = true;
    } else {
        (board->kind == GS_BOARD_TAPE ? fill_tape : fill_lines)(ctx, &sheet, &window);
    }
    if (window.count < gs_row_count(view)) {
        const char *part = gs_format(ctx, _("shown: %u–%u of %u"), window.first + 1,
                                     window.first + window.count, gs_row_count(view));
        sheet.legend = sheet.legend ? gs_format(ctx, "%s; %s", sheet.legend, part) : part;
    }
    return sheet;
}

struct gs_sheet gs_sheet_of_text(struct gs_ctx *ctx, const char *text) {
    const gs_strings lines = gs_visible_lines(ctx, text);
    struct gs_sheet sheet = {.kind = GS_BOARD_TEXT};
    allot(ctx, &sheet, lines.count, 1);
    for (uint32_t row = 0; row < lines.count; row++)
        fill(ctx, &sheet, row, 0, lines.at[row]);
    return sheet;
}

char *gs_sheet_text(struct gs_ctx *ctx, const struct gs_sheet_cell *cell) {
    static const char *const opening[] = {"", "«", "[", "!"}, *const closing[] = {"", "»", "]",
                                                                                  "!"};
    struct gs_out out = gs_out_buffer(ctx);
    gs_put(&out, cell->opens ? opening[cell->role] : "");
    for (uint32_t i = 0; i < cell->pieces.count; i++) {
        const struct gs_line_piece *piece = &cell->pieces.at[i];
        gs_put(&out, opening[piece->role]);
        gs_put(&out, piece->text);
        gs_put(&out, closing[piece->role]);
    }
    gs_put(&out, cell->closes ? closing[cell->role] : "");
    return gs_out_text(&out);
}

uint32_t *gs_sheet_widths(struct gs_ctx *ctx, const struct gs_sheet *sheet) {
    uint32_t *widths = GS_NEW(ctx, uint32_t, sheet->columns);
    for (uint32_t row = 0; row < sheet->rows; row++)
        for (uint32_t column = 0; column < sheet->columns; column++) {
            char *text = gs_sheet_text(ctx, gs_sheet_at(sheet, row, column));
            const uint32_t width = gs_width(ctx, text);
            widths[column] = GS_MAX(widths[column], width);
            gs_release(ctx, text);
        }
    return widths;
}
