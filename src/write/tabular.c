#include "base/text.h"
#include "write/tex.h"

enum {
    PADDING = 2, /* between columns, in characters */
    NARROWEST_WRAP = 16,
    LONGEST_STRUCK = 40, /* a longer text must be free to break, and gets a cross instead */
    TALLEST_CELL = 200,  /* lines; TeX's lengths end not far beyond */
};

static void put_cell(struct gs_ctx *ctx, struct gs_out *out, const struct gs_sheet_cell *cell,
                     uint32_t most_columns) {
    const char *text = gs_sheet_text(ctx, cell);
    if (!*text)
        return;
    if (gs_width(ctx, text) > most_columns) {
        const char *end = text;
        for (uint32_t i = 0; i < most_columns; i++)
            gs_utf8_next(&end);
        gs_put_tex_marked(out, gs_format(ctx, "%.*s…", (int)(end - text), text), cell->role);
        return;
    }
    const bool crossed = cell->struck && gs_width(ctx, text) > LONGEST_STRUCK;
    const char *opening = cell->struck && !crossed      ? "\\gsstruck{"
                          : cell->faint || cell->struck ? "\\textcolor{darkgray}{"
                          : cell->head && !cell->role   ? "\\textbf{"
                                                        : "";
    gs_put(out, opening);
    if (cell->role) {
        gs_put_tex_marked(out, text, cell->role);
    } else {
        for (uint32_t i = 0; i < cell->pieces.count; i++) {
            const struct gs_sheet_cell piece = {.pieces = {&cell->pieces.at[i], 1, 1}};
            gs_put_tex_marked(out, gs_sheet_text(ctx, &piece), cell->pieces.at[i].role);
        }
    }
    gs_putf(out, "%s%s", crossed ? " $\\times$" : "", *opening ? "}" : "");
}

void gs_put_tex_tape(struct gs_ctx *ctx, struct gs_out *out, const struct gs_sheet *sheet) {
    for (uint32_t column = 0; column < sheet->columns; column++) {
        gs_put(out, column == 0 ? "" : column % 20 ? " " : "\n");
        put_cell(ctx, out, gs_sheet_at(sheet, 0, column), GS_NONE);
    }
}

struct range {
    uint32_t begin, end;
};

struct cutter {
    struct gs_ctx *ctx;
    const struct gs_sheet *sheet;
    const uint32_t *widths;
    uint32_t widest; /* a wider column is wrapped to this */
    uint32_t heads;  /* rows, and columns, that every part repeats */
};

static uint32_t room_of(const struct cutter *cutter, uint32_t column) {
    return GS_MIN(cutter->widths[column], cutter->widest) + PADDING;
}

static uint32_t lines_of(const struct cutter *cutter, uint32_t row, struct range columns) {
    uint32_t lines = 1;
    for (uint32_t column = columns.begin; column < columns.end; column++) {
        if (cutter->widths[column] <= cutter->widest)
            continue;
        const char *text = gs_sheet_text(cutter->ctx, gs_sheet_at(cutter->sheet, row, column));
        lines = GS_MAX(lines, 1 + gs_width(cutter->ctx, text) / cutter->widest);
    }
    return lines;
}

/* The heads, and then those of RANGE. */
static uint32_t next_in(const struct cutter *cutter, struct range range, uint32_t at) {
    return at + 1 == cutter->heads ? range.begin : at + 1;
}

static bool is_aligned_by_spaces(const struct gs_sheet *sheet) {
    if (sheet->kind == GS_BOARD_TABLE || sheet->kind == GS_BOARD_TAPE)
        return false;
    for (size_t i = 0; i < (size_t)sheet->rows * sheet->columns; i++)
        for (uint32_t k = 0; k < sheet->cells[i].pieces.count; k++)
            if (strstr(sheet->cells[i].pieces.at[k].text, "   "))
                return true;
    return sheet->kind == GS_BOARD_TEXT;
}

static const char *tabular(const struct cutter *cutter, struct range rows, struct range columns) {
    const struct gs_sheet *sheet = cutter->sheet;
    const bool table = sheet->kind == GS_BOARD_TABLE, tape = sheet->kind == GS_BOARD_TAPE;
    const uint32_t first_column = table ? 0 : columns.begin;
    struct gs_out out = gs_out_buffer(cutter->ctx);
    gs_putf(&out, "%s\\begin{tabular}[t]{%s", is_aligned_by_spaces(sheet) ? "\\ttfamily" : "",
            table ? "|" : "@{}");
    for (uint32_t column = first_column; column < columns.end;
         column = next_in(cutter, columns, column)) {
        if (cutter->widths[column] > cutter->widest)
            gs_putf(&out, ">{\\raggedright\\arraybackslash}p{%uem}", cutter->widest * 53 / 100 + 1);
        else
            gs_put_char(&out, tape ? 'c' : table && column == 0 ? 'r' : 'l');
        gs_put(&out, table ? "|" : "");
    }
    gs_put(&out, table ? "}\n\\firsthline\n" : "@{}}\n");
    for (uint32_t row = table ? 0 : rows.begin; row < rows.end; row = next_in(cutter, rows, row)) {
        for (uint32_t column = first_column; column < columns.end;
             column = next_in(cutter, columns, column)) {
            gs_put(&out, column == first_column ? "" : column % 16 ? " & " : "\n& ");
            put_cell(cutter->ctx, &out, gs_sheet_at(sheet, row, column),
                     TALLEST_CELL * cutter->widest);
        }
        gs_put(&out, table ? " \\\\ \\hline\n" : " \\\\\n");
    }
    gs_put(&out, "\\end{tabular}");
    return gs_out_text(&out);
}

static uint64_t total_room(const struct cutter *cutter) {
    uint64_t total = 0;
    for (uint32_t column = 0; column < cutter->sheet->columns; column++)
        total += room_of(cutter, column);
    return total;
}

gs_strings gs_tabulars(struct gs_ctx *ctx, const struct gs_sheet *sheet, struct gs_tex_page page) {
    struct cutter cutter = {ctx, sheet, gs_sheet_widths(ctx, sheet), page.columns,
                            sheet->kind == GS_BOARD_TABLE};
    /* A little too wide is scaled down, which reads better than a cut. */
    const uint32_t most_room = page.columns + page.columns / 4;
    while (cutter.widest > NARROWEST_WRAP && total_room(&cutter) > page.columns + page.columns / 8)
        cutter.widest--;
    gs_strings parts = {0};
    struct range columns = {cutter.heads, cutter.heads};
    do {
        uint32_t room = cutter.heads ? room_of(&cutter, 0) : 0;
        for (columns.begin = columns.end; columns.end < sheet->columns; columns.end++)
            if ((room += room_of(&cutter, columns.end)) > most_room && columns.end > columns.begin)
                break;
        struct range rows = {cutter.heads, cutter.heads};
        do {
            uint32_t lines = cutter.heads;
            for (rows.begin = rows.end; rows.end < sheet->rows; rows.end++)
                if ((lines += lines_of(&cutter, rows.end, columns)) > page.lines &&
                    rows.end > rows.begin)
                    break;
            GS_PUSH(ctx, &parts, tabular(&cutter, rows, columns));
        } while (rows.end < sheet->rows);
    } while (columns.end < sheet->columns);
    return parts;
}
