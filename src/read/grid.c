#include "read/grid.h"

#include "base/display.h"

typedef GS_VEC(struct gs_piece) pieces;

uint32_t gs_take_marks(struct gs_piece *name) {
    uint32_t marks = 0;
    for (;; gs_take_blanks(name)) {
        struct gs_piece rest = *name;
        const bool back = gs_take(&rest, "<-");
        gs_take_any(&rest, "-=");
        if (gs_take(&rest, ">"))
            marks |= GS_START | (back ? GS_FINAL : 0);
        else if (back || (rest.at == name->at && gs_take(&rest, "*")))
            marks |= GS_FINAL;
        else
            break;
        *name = rest;
    }
    if (gs_piece_last(*name) == '*') {
        *name = gs_piece_trim((struct gs_piece){name->at, name->end - 1});
        marks |= GS_FINAL;
    }
    return marks;
}

static bool only_marks(struct gs_piece cell) {
    return gs_take_marks(&cell) && gs_piece_empty(cell);
}

static bool starts_with_any(const struct gs_sketch *sketch, struct gs_piece head,
                            const char *stems) {
    if (gs_piece_is_quoted(head))
        return false;
    const struct gs_piece small =
        gs_piece_of(gs_lower(sketch->ctx, gs_pasted_name(sketch->pasted, head)));
    for (struct gs_piece list = gs_piece_of(stems), stem; gs_take_member(&list, &stem);)
        if (strncmp(small.at, stem.at, gs_piece_length(stem)) == 0)
            return true;
    return false;
}

static bool heads_states(const struct gs_sketch *sketch, struct gs_piece word) {
    return !gs_piece_is_quoted(word) &&
           gs_piece_among(gs_piece_of(gs_lower(sketch->ctx, gs_pasted_name(sketch->pasted, word))),
                          "state states состояние состояния");
}

bool gs_is_corner(const struct gs_sketch *sketch, struct gs_piece head) {
    struct gs_piece rest = head;
    const struct gs_piece word = gs_take_run(&rest);
    return gs_piece_only(head, "_-") || gs_piece_among(word, "δ Δ Q") ||
           (gs_piece_length(word) > 1 && gs_piece_has(rest, "/\\")) || heads_states(sketch, word);
}

uint32_t gs_flag_column(const struct gs_sketch *sketch, struct gs_piece head) {
    return starts_with_any(sketch, head, "final accept закл приним") ? GS_FINAL
           : starts_with_any(sketch, head, "initial начальн")        ? GS_START
                                                                     : 0;
}

/* Only a header can consist of such signs and yet be no rule: its symbols are + or ⊥. */
static bool is_ruler(struct gs_piece line, bool may_be_header) {
    static const char signs[] = {'-', '=', '_', '+', ':', ',', ';', GS_MARK_CELL, '\0'};
    while (!gs_piece_empty(line)) {
        gs_take_any(&line, "| \t");
        struct gs_piece word = gs_take_until(&line, "| \t");
        if (may_be_header && gs_piece_among(word, "+ = : " GS_END_TEXT))
            return false;
        while (gs_take_any(&word, signs) || gs_take(&word, GS_END_TEXT))
            continue;
        if (!gs_piece_empty(word))
            return false;
    }
    return true;
}

static bool take_table_line(struct gs_piece *text, struct gs_piece *line, bool header) {
    while (gs_take_line(text, line))
        if (!is_ruler(*line, header))
            return true;
    return false;
}

static struct gs_piece take_cell(struct gs_piece *rest, char separator) {
    const char stops[] = {separator, separator == ' ' ? '\t' : '\0', '\0'};
    struct gs_piece cell = *rest, wrapped = *rest;
    gs_take_any(&wrapped, " ");
    const char *close = gs_piece_first(wrapped) == GS_MARK_CELL
                            ? memchr(wrapped.at + 1, GS_MARK_CELL, gs_piece_length(wrapped) - 1)
                            : NULL;
    if (close)
        rest->at = close + 1;
    const bool lone_bracket = gs_piece_length(*rest) > 1 && gs_is_one_of(*rest->at, "{[") &&
                              rest->at[1] == separator && separator != ' ';
    if (separator == '|' || separator == '\t' || lone_bracket) {
        const char *found = memchr(rest->at, separator, gs_piece_length(*rest));
        rest->at = found ? found : rest->end;
    } else {
        gs_take_until(rest, stops);
    }
    cell = gs_piece_trim((struct gs_piece){cell.at, rest->at});
    return close && cell.end == close + 1 ? gs_piece_trim((struct gs_piece){cell.at + 1, close})
                                          : cell;
}

static bool is_parted_by(struct gs_piece line, char separator, bool header) {
    take_cell(&line, separator);
    if (gs_piece_empty(line))
        return false;
    /* In "δ a,b c" the comma is inside a head. */
    line.at++;
    const struct gs_piece second = take_cell(&line, separator);
    return !header || !gs_piece_has(second, " ") || gs_piece_is_wordy(second) ||
           gs_piece_has(second, ",");
}

char gs_table_separator(struct gs_piece text) {
    struct gs_piece header, row;
    if (!take_table_line(&text, &header, true))
        return ' ';
    if (gs_piece_has(header, "|\t"))
        return gs_piece_has(header, "|") ? '|' : '\t';
    if (!take_table_line(&text, &row, false))
        row = header;
    for (const char *separator = ";,"; *separator; separator++)
        if (is_parted_by(header, *separator, true) && is_parted_by(row, *separator, false))
            return *separator;
    return ' ';
}

static struct gs_grid_row split_line(struct gs_ctx *ctx, struct gs_piece line, char separator,
                                     bool header) {
    pieces cells = {0};
    struct gs_piece rest = line;
    for (bool more = true; more && separator != ' ';
         more = gs_take(&rest, (char[]){separator, '\0'})) {
        const struct gs_piece cell = take_cell(&rest, separator);
        GS_PUSH(ctx, &cells, cell);
    }
    for (bool joins = false; gs_take_blanks(&rest), !gs_piece_empty(rest);) {
        const struct gs_piece word = take_cell(&rest, ' ');
        if (joins)
            GS_LAST(&cells).end = word.end;
        else
            GS_PUSH(ctx, &cells, word);
        joins = gs_piece_length(word) > 1 && (word.end[-1] == ',' || (header && only_marks(word)));
    }
    return (struct gs_grid_row){
        .line = gs_piece_trim(line), .cells = cells.at, .count = cells.count};
}

static void drop_first(struct gs_grid_row *row) {
    row->cells += row->count > 0;
    row->count -= row->count > 0;
}

static void keep_columns(struct gs_grid_row *row, const bool *filled) {
    uint32_t kept = 0;
    for (uint32_t column = 0; column < row->count; column++)
        if (filled[column])
            row->cells[kept++] = row->cells[column];
    row->count = kept;
}

static uint32_t widest_row(const struct gs_grid *grid, bool blanks_count) {
    uint32_t widest = 0;
    for (uint32_t i = 0; i < grid->rows.count; i++) {
        uint32_t count = grid->rows.at[i].count;
        while (!blanks_count && count > 0 && gs_piece_empty(grid->rows.at[i].cells[count - 1]))
            count--;
        widest = GS_MAX(widest, count);
    }
    return widest;
}

static void drop_blank_columns(struct gs_ctx *ctx, struct gs_grid *grid) {
    const uint32_t widest = widest_row(grid, true);
    bool *filled = GS_NEW(ctx, bool, GS_MAX(widest, grid->header.count));
    for (uint32_t i = 0; i <= grid->rows.count; i++) {
        const struct gs_grid_row *row = i ? &grid->rows.at[i - 1] : &grid->header;
        for (uint32_t column = 0; column < row->count; column++)
            filled[column] |= !gs_piece_empty(row->cells[column]);
    }
    for (uint32_t i = 0; i <= grid->rows.count; i++)
        keep_columns(i ? &grid->rows.at[i - 1] : &grid->header, filled);
    while (grid->header.count && gs_piece_empty(grid->header.cells[grid->header.count - 1]))
        grid->header.count--;
}

/* A spreadsheet's columns may come in any order: the one headed "state" goes first. */
static void bring_states_forward(const struct gs_sketch *sketch, struct gs_grid *grid) {
    const struct gs_grid_row *header = &grid->header;
    uint32_t column = 0;
    while (column < header->count && !heads_states(sketch, header->cells[column]))
        column++;
    if (column == header->count || gs_is_corner(sketch, header->cells[0]))
        return;
    for (uint32_t i = 0; i < grid->rows.count; i++)
        if (grid->rows.at[i].count <= column || only_marks(grid->rows.at[i].cells[0]))
            return;
    for (uint32_t i = 0; i <= grid->rows.count; i++) {
        struct gs_piece *cells = i ? grid->rows.at[i - 1].cells : header->cells;
        const struct gs_piece name = cells[column];
        memmove(cells + 1, cells, column * sizeof *cells);
        cells[0] = name;
    }
}

static bool take_column_of_marks(const struct gs_sketch *sketch, struct gs_grid *grid) {
    bool marked = false;
    for (uint32_t i = 0; i < grid->rows.count; i++) {
        const struct gs_grid_row *row = &grid->rows.at[i];
        if (row->count < 2 || (!gs_piece_empty(row->cells[0]) && !only_marks(row->cells[0])))
            return false;
        marked |= !gs_piece_empty(row->cells[0]);
    }
    if (!marked)
        return false;
    struct gs_grid_row *header = &grid->header;
    if (header->count >= 2 && header->count >= widest_row(grid, true) &&
        (gs_piece_empty(header->cells[0]) || gs_is_corner(sketch, header->cells[1])))
        drop_first(header);
    for (uint32_t i = 0; i < grid->rows.count; i++) {
        grid->rows.at[i].marks |= gs_take_marks(&grid->rows.at[i].cells[0]);
        drop_first(&grid->rows.at[i]);
    }
    return true;
}

static void take_row_name(struct gs_grid_row *row) {
    for (; row->count > 1 && only_marks(row->cells[0]); drop_first(row))
        row->marks |= gs_take_marks(&row->cells[0]);
    row->name = row->count ? row->cells[0] : (struct gs_piece){row->line.at, row->line.at};
    if (!only_marks(row->name))
        row->marks |= gs_take_marks(&row->name);
    drop_first(row);
}

/* The columns of the screen that a piece took before it was cleaned. */
struct extent {
    uint32_t first, end;
};

/* A cursor that only moves right, so that measuring a whole line is linear. */
struct ruler {
    const struct gs_pasted *pasted;
    const char *at;
    uint32_t column;
};

static struct ruler ruler_for(const struct gs_pasted *pasted, struct gs_piece line) {
    const char *at = pasted->source->text + gs_pasted_span(pasted, line).offset;
    while (at > pasted->source->text && at[-1] != '\n')
        at--;
    return (struct ruler){pasted, at, 0};
}

static struct extent measure(struct ruler *ruler, struct gs_piece piece) {
    const struct gs_span span = gs_pasted_span(ruler->pasted, piece);
    const char *const first = span.source->text + span.offset;
    struct extent extent = {ruler->column, 0};
    while (ruler->at < first + span.length) {
        const uint32_t character = gs_utf8_next(&ruler->at);
        ruler->column += character == '\t' ? 8 - ruler->column % 8 : gs_character_width(character);
        if (ruler->at <= first)
            extent.first = ruler->column;
    }
    extent.end = ruler->column;
    return extent;
}

static bool starts_right_of_names(const struct gs_sketch *sketch, const struct gs_grid *grid) {
    struct ruler ruler = ruler_for(sketch->pasted, grid->header.line);
    const uint32_t first = measure(&ruler, grid->header.cells[0]).first;
    for (uint32_t i = 0; i < grid->rows.count; i++) {
        ruler = ruler_for(sketch->pasted, grid->rows.at[i].line);
        if (measure(&ruler, grid->rows.at[i].name).end > first)
            return false;
    }
    return true;
}

static void drop_corner(const struct gs_sketch *sketch, struct gs_grid *grid, char separator) {
    struct gs_ctx *ctx = sketch->ctx;
    struct gs_grid_row *header = &grid->header;
    const struct gs_piece first = header->cells[0];
    const struct gs_span span = gs_pasted_span(sketch->pasted, first);
    if (gs_is_corner(sketch, first)) {
        drop_first(header);
    } else if (header->count == widest_row(grid, false) ||
               (separator == ' ' && starts_right_of_names(sketch, grid))) {
        gs_note(ctx, span, _("write δ or 'state' above the names of the rows to say so"),
                _("the header has no corner, so its first cell heads a column"));
    } else {
        if (gs_piece_is_character(first))
            gs_note(ctx, span, _("if it is a symbol, write δ or 'state' before it"),
                    _("this cell is read as the corner of the table, not as a symbol"));
        drop_first(header);
    }
}

/* Each cell of a short row goes under the one head that it overlaps. */
static bool align(const struct gs_sketch *sketch, const struct extent *heads, uint32_t count,
                  const struct gs_grid_row *row, struct gs_piece *cells) {
    struct ruler ruler = ruler_for(sketch->pasted, row->line);
    for (uint32_t i = 0, head = 0; i < row->count; i++, head++) {
        const struct extent extent = measure(&ruler, row->cells[i]);
        while (head < count && heads[head].end <= extent.first)
            head++;
        if (head == count || heads[head].first >= extent.end ||
            (head + 1 < count && heads[head + 1].first < extent.end) ||
            (head > 0 && heads[head - 1].end > extent.first))
            return false;
        cells[head] = row->cells[i];
    }
    return true;
}

static bool fit_row(const struct gs_sketch *sketch, const struct gs_grid *grid, char separator,
                    const struct extent *heads, struct gs_grid_row *row) {
    struct gs_ctx *ctx = sketch->ctx;
    const uint32_t count = grid->header.count;
    while (row->count > count && gs_piece_empty(row->cells[row->count - 1]))
        row->count--;
    if (row->count < count && (separator == '\t' || separator == ' ')) {
        struct gs_piece *cells = GS_NEW(ctx, struct gs_piece, count);
        for (uint32_t i = 0; i < count; i++)
            cells[i] = separator == '\t' && i < row->count
                           ? row->cells[i]
                           : (struct gs_piece){row->line.end, row->line.end};
        if (separator == '\t' || align(sketch, heads, count, row, cells)) {
            row->cells = cells;
            row->count = count;
        }
    }
    const struct gs_span span = gs_pasted_span(sketch->pasted, row->line);
    if (row->count != count)
        gs_error(ctx, span,
                 _("give it one cell for each head, with - for an empty one and { } around several "
                   "states; put # before a line to skip it"),
                 _("this row does not fit the header: its cells number %u, and the heads %u"),
                 row->count, count);
    else if (gs_piece_empty(row->name))
        gs_error(ctx, span, _("write its state in the first cell"), _("this row has no name"));
    return row->count == count && !gs_piece_empty(row->name);
}

struct gs_grid gs_read_grid(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    struct gs_piece text = sketch->pasted->text, line;
    const char separator = gs_table_separator(text);
    struct gs_grid grid = {0};
    if (take_table_line(&text, &line, true))
        grid.header = split_line(ctx, line, separator, true);
    while (take_table_line(&text, &line, false)) {
        const struct gs_grid_row row = split_line(ctx, line, separator, false);
        GS_PUSH(ctx, &grid.rows, row);
    }
    drop_blank_columns(ctx, &grid);
    if (grid.rows.count == 0 || grid.header.count == 0)
        gs_fail(ctx, gs_pasted_span(sketch->pasted, gs_piece_trim(sketch->pasted->text)),
                _("see 'gramstep help notation'; a list of moves p a q needs the line: start p"),
                _("no rule, move or table was found"));
    if (separator != ' ')
        bring_states_forward(sketch, &grid);
    for (int round = 0; round < 2 && separator != ' '; round++)
        take_column_of_marks(sketch, &grid);
    for (uint32_t i = 0; i < grid.rows.count; i++)
        take_row_name(&grid.rows.at[i]);
    drop_corner(sketch, &grid, separator);

    struct extent *heads = GS_NEW(ctx, struct extent, grid.header.count);
    struct ruler ruler = ruler_for(sketch->pasted, grid.header.line);
    for (uint32_t i = 0; i < grid.header.count; i++)
        heads[i] = measure(&ruler, grid.header.cells[i]);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < grid.rows.count; i++)
        if (fit_row(sketch, &grid, separator, heads, &grid.rows.at[i]))
            grid.rows.at[kept++] = grid.rows.at[i];
    grid.rows.count = kept;
    return grid;
}
