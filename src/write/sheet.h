/* A board of lines, a tape or a table as a plain grid of cells, so that a format needs to know only
 * how to write a grid. */
#ifndef GS_WRITE_SHEET_H
#define GS_WRITE_SHEET_H

#include "base/display.h"
#include "trace/view.h"

struct gs_sheet_cell {
    gs_pieces
        pieces; /* as gs_display gives it; a piece has a role if only part of the cell is marked */
    enum gs_role role;
    bool opens, closes; /* the ends of the mark, which may run over several cells */
    bool head, faint, struck;
};

/* Lines have up to three columns: label, text and note. A tape is a row, with its notes in a second
 * one. A table's first row and first column are its heads. */
struct gs_sheet {
    enum gs_board_kind kind;
    uint32_t rows, columns;
    struct gs_sheet_cell *cells; /* by rows */
    const char *legend;          /* with a word on what was left out; or NULL */
};

/* At most MOST lines, items or rows: those around the focus. */
struct gs_sheet gs_sheet(struct gs_ctx *ctx, const struct gs_view *view, uint32_t most);
/* Preformatted lines. */
struct gs_sheet gs_sheet_of_text(struct gs_ctx *ctx, const char *text);

static inline const struct gs_sheet_cell *gs_sheet_at(const struct gs_sheet *sheet, uint32_t row,
                                                      uint32_t column) {
    return &sheet->cells[(size_t)row * sheet->columns + column];
}

/* With its marks as in a terminal: «reason», [result], !fault!. */
char *gs_sheet_text(struct gs_ctx *ctx, const struct gs_sheet_cell *cell);
/* The longest gs_sheet_text of each column, in characters' widths. */
uint32_t *gs_sheet_widths(struct gs_ctx *ctx, const struct gs_sheet *sheet);
/* A row's head after its → and *. */
const char *gs_row_head(struct gs_ctx *ctx, const struct gs_look *look);

/* The lines of TEXT as gs_display gives them, with tabs as spaces; none if it is empty. */
gs_strings gs_visible_lines(struct gs_ctx *ctx, const char *text);

#endif
