/* What an editor made of the rules: arrows from a font of symbols, and a Markdown table. Both are
 * undone in place. */
#include "read/draft.h"

struct gs_piece gs_find_font_arrow(struct gs_piece line) {
    /* The arrows of Wingdings and Symbol as plain text. Each is as long as ->. */
    static const char *const arrows[] = {"à", "è", "®", "Þ"};
    struct gs_piece inside;
    gs_take_bullet(&line);
    const bool named = gs_take_angled(&line, &inside) || !gs_piece_empty(gs_take_run(&line));
    gs_take_blanks(&line);
    const char *const at = line.at;
    for (size_t i = 0; named && i < GS_COUNT(arrows); i++)
        if (gs_take(&line, arrows[i]) && !gs_piece_empty(line))
            return (struct gs_piece){at, line.at};
    return (struct gs_piece){line.end, line.end};
}

static void restore_arrows(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    struct gs_pasted *pasted = draft->pasted;
    struct gs_piece text = pasted->text, line, arrow = gs_find_arrow(text);
    if (!gs_piece_empty(arrow))
        return;
    while (gs_piece_empty(arrow) && gs_take_line(&text, &line))
        arrow = gs_find_font_arrow(line);
    if (gs_piece_empty(arrow))
        return;
    const char *sign = gs_pasted_name(pasted, arrow);
    gs_note(ctx, gs_pasted_span(pasted, arrow), _("write -> to say so"),
            _("'%s' is read as an arrow that has lost its font"), sign);
    const bool letter = gs_is_letter(gs_piece_first(arrow));
    for (text = pasted->text; (text.at = gs_piece_find(text, sign)); text.at += strlen(sign))
        if (!letter ||
            !gs_is_run_character(gs_piece_last((struct gs_piece){pasted->text.at, text.at})))
            gs_pasted_overwrite(pasted, text.at, "->");
}

typedef GS_VEC(struct gs_piece) cell_list;

/* A bar that was written as \| or &#124; parts no cells. */
static bool is_border(const struct gs_pasted *pasted, const char *at) {
    return *at == '|' &&
           pasted->source->text[gs_pasted_span(pasted, (struct gs_piece){at, at + 1}).offset] ==
               '|';
}

static void split_row(const struct gs_pasted *pasted, struct gs_piece row, cell_list *cells) {
    row = gs_piece_trim(row);
    gs_take(&row, "|");
    cells->count = 0;
    for (const char *at = row.at; row.at < row.end; at++) {
        if (at < row.end && !is_border(pasted, at))
            continue;
        GS_PUSH(pasted->ctx, cells, (struct gs_piece){row.at, at});
        row.at = at + (at < row.end);
    }
}

static bool has_arrow(struct gs_piece piece) {
    return !gs_piece_empty(gs_find_arrow(piece));
}

/* Leaves the rules of ROW. Cells beyond the COLUMNS of the header are alternatives of the first. */
static void keep_rules(struct gs_pasted *pasted, struct gs_piece row, const cell_list *cells,
                       uint32_t columns) {
    uint32_t spare = cells->count > columns ? cells->count - columns : 0;
    for (uint32_t i = 0; i < cells->count; i++) {
        if (!has_arrow(cells->at[i]))
            continue;
        const char *const begin = cells->at[i].at;
        gs_pasted_blank(pasted, (struct gs_piece){row.at, begin});
        if (begin > row.at)
            gs_pasted_end_line(pasted, begin - 1);
        i = GS_MIN(i + spare, cells->count - 1);
        spare = 0;
        row.at = cells->at[i].end;
    }
    gs_pasted_blank(pasted, row);
}

static bool is_ruler(struct gs_piece line) {
    return gs_piece_only(line, "|-: \t") && gs_piece_has(line, "|") && gs_piece_has(line, "-");
}

static void unwrap_table(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    struct gs_pasted *pasted = draft->pasted;
    struct gs_piece text = pasted->text, header = {0}, line;
    for (;; header = line) {
        if (!gs_take_line(&text, &line) || has_arrow(line))
            return;
        if (header.at && is_ruler(line) && has_arrow(text))
            break;
    }
    cell_list cells = {0};
    split_row(pasted, line, &cells);
    const uint32_t columns = cells.count;
    gs_note(ctx, gs_pasted_span(pasted, header), _("inside a cell, write \\| for \"or\""),
            _("of this table, only the cells with an arrow are read"));
    gs_pasted_blank(pasted, (struct gs_piece){header.at, line.end});
    while (gs_take_line(&text, &line) && gs_piece_has(line, "|")) {
        if (!has_arrow(line))
            gs_error(ctx, gs_pasted_span(pasted, line), _("write a whole rule in each row"),
                     _("this line has no arrow, so it is not a rule"));
        split_row(pasted, line, &cells);
        keep_rules(pasted, line, &cells, columns);
    }
}

void gs_draft_layout(struct gs_draft *draft) {
    restore_arrows(draft);
    unwrap_table(draft);
}
