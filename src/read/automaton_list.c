/* δ(p, a) = q, p -a-> q and p a q. */
#include "read/sketch.h"

struct move {
    struct gs_piece from, label, to;
};

static bool take_arrow(struct gs_piece *rest) {
    struct gs_piece left = *rest;
    gs_take_blanks(&left);
    if (!gs_take_any(&left, "-") || !gs_take(&left, ">"))
        return false;
    *rest = left;
    return true;
}

static bool take_target(struct gs_piece *rest, struct gs_piece *target) {
    gs_take_blanks(rest);
    *target = gs_take_until(rest, " \t,;");
    target->end -= gs_piece_last(*target) == '.';
    return !gs_piece_empty(*target);
}

static bool take_function_move(struct gs_piece *line, struct move *move) {
    struct gs_piece rest = *line;
    gs_take_run(&rest);
    if (!gs_take_spaced(&rest, "("))
        return false;
    move->from = gs_piece_trim(gs_take_until(&rest, ",)"));
    if (gs_piece_empty(move->from) || !gs_take_spaced(&rest, ",") || gs_piece_empty(rest))
        return false;
    const char *close = memchr(rest.at + 1, ')', gs_piece_length(rest) - 1);
    if (!close)
        return false;
    move->label = gs_piece_trim((struct gs_piece){rest.at, close});
    rest.at = close + 1;
    if (!(take_arrow(&rest) || gs_take_spaced(&rest, "=>") || gs_take_spaced(&rest, "=")) ||
        !take_target(&rest, &move->to))
        return false;
    *line = rest;
    return true;
}

/* "-a-> q" */
static bool take_labelled_arrow(struct gs_piece *line, struct move *move) {
    struct gs_piece rest = *line;
    gs_take_blanks(&rest);
    if (!gs_take_any(&rest, "-") || gs_piece_first(rest) == '>')
        return false;
    const char *arrow = gs_piece_find(rest, "->");
    if (!arrow)
        return false;
    struct gs_piece label = {rest.at, arrow};
    while (label.at < label.end && label.end[-1] == '-')
        label.end--;
    move->label = gs_piece_trim(label);
    rest.at = arrow + 2;
    if (gs_piece_empty(move->label) || !take_target(&rest, &move->to))
        return false;
    *line = rest;
    return true;
}

static bool take_arrow_move(struct gs_piece *line, struct move *move) {
    struct gs_piece rest = *line;
    move->from = gs_take_until(&rest, " \t");
    gs_take_blanks(&rest);
    if (gs_piece_find(move->from, "->") || gs_piece_first(rest) != '-') {
        rest = *line;
        move->from = gs_take_until(&rest, "- \t");
    }
    if (gs_piece_empty(move->from) || !take_labelled_arrow(&rest, move))
        return false;
    *line = rest;
    return true;
}

/* "p, a -> q" and "p a -> q", which a rule of type 0 can look like. */
static bool take_pair_move(struct gs_piece *line, struct move *move) {
    struct gs_piece rest = *line;
    move->from = gs_take_until(&rest, ", \t");
    const char *arrow = gs_piece_find(rest, "->");
    if (!arrow || gs_piece_has(move->from, "*>|"))
        return false;
    if (arrow > line->at && gs_is_blank(arrow[-1]) && !gs_is_blank(arrow[2]))
        return false; /* the mark of a start state in a header */
    gs_take_spaced(&rest, ",");
    move->label = gs_piece_trim((struct gs_piece){rest.at, arrow});
    rest.at = arrow + 2;
    if (gs_piece_empty(move->from) || gs_piece_empty(move->label) || *move->label.at == '-' ||
        gs_piece_has(move->label, "|") || !take_target(&rest, &move->to) ||
        !gs_piece_only(rest, " \t,;."))
        return false;
    line->at = line->end;
    return true;
}

/* "p -> q : a" */
static bool take_colon_move(struct gs_piece *line, struct move *move) {
    struct gs_piece rest = *line;
    move->from = gs_take_until(&rest, "- \t");
    if (gs_piece_empty(move->from) || !take_arrow(&rest))
        return false;
    move->to = gs_piece_trim(gs_take_until(&rest, ":"));
    if (gs_piece_empty(move->to) || gs_piece_has(move->to, "| \t") || !gs_take_spaced(&rest, ":") ||
        gs_piece_empty(rest))
        return false;
    move->label = rest;
    line->at = line->end;
    return true;
}

static bool take_whole_line_move(struct gs_piece *line, struct move *move) {
    return take_colon_move(line, move) || take_pair_move(line, move);
}

bool gs_begins_with_move(struct gs_piece line, bool strict) {
    struct move move;
    gs_take_bullet(&line);
    if (take_function_move(&line, &move))
        return true;
    if (!take_arrow_move(&line, &move))
        return !strict && take_whole_line_move(&line, &move);
    if (gs_piece_has(move.from, "|") ||
        (gs_piece_has(move.label, "|\t") && !gs_piece_is_character(move.label)))
        return false;
    const bool dashed = move.label.at[-1] == '-' && *move.label.end == '-';
    const bool set_off = move.from.end + 1 < move.label.at || gs_piece_is_character(move.label);
    return !strict || (dashed && set_off && *move.from.at != '<');
}

static void add_move(struct gs_sketch *sketch, const struct move *move, gs_ids *symbols) {
    const uint32_t from = gs_sketch_name(sketch, &sketch->states, move->from);
    gs_sketch_state(sketch, from)->flags |= GS_ROW;
    if (sketch->first_row == GS_NONE)
        sketch->first_row = from;
    symbols->count = 0;
    gs_sketch_label(sketch, move->label, symbols);
    for (uint32_t i = 0; i < symbols->count; i++)
        GS_PUSH(sketch->ctx, &sketch->cells,
                (struct gs_written_cell){move->to, from, symbols->at[i]});
}

static bool split_triple(struct gs_piece line, struct move *move) {
    struct gs_piece *const parts[] = {&move->from, &move->label, &move->to};
    while (line.at < line.end && gs_is_one_of(line.end[-1], ",;. \t"))
        line.end--;
    for (size_t i = 0; i < GS_COUNT(parts); i++) {
        gs_take_blanks(&line);
        const char *const start = line.at;
        /* A lone bracket is a symbol. */
        if (i == 1 && gs_piece_length(line) > 1 && gs_is_blank(line.at[1]))
            line.at++;
        gs_take_until(&line, " \t");
        *parts[i] = (struct gs_piece){start, line.at};
        if (gs_piece_empty(*parts[i]))
            return false;
    }
    return gs_piece_empty(line);
}

/* "(p, a, q)", or a spreadsheet's "p,a,q" or "p;a;q". */
static bool split_record(struct gs_piece line, struct move *move) {
    struct gs_piece *const parts[] = {&move->from, &move->label, &move->to};
    line = gs_piece_trim(line);
    while (line.at < line.end && gs_is_one_of(line.end[-1], ",;. \t"))
        line.end--;
    if (gs_piece_last(line) == ')' && gs_take(&line, "("))
        line.end--;
    const char *separator = gs_piece_has(line, ";") ? ";" : ",";
    for (size_t i = 0; i < GS_COUNT(parts); i++) {
        if (i > 0 && !gs_take(&line, separator))
            return false;
        *parts[i] = gs_piece_trim(gs_take_until(&line, separator));
        if (gs_piece_empty(*parts[i]) || (i < 2 && gs_piece_has(*parts[i], " \t")))
            return false;
    }
    return gs_piece_empty(line) && !gs_piece_has(move->to, *move->to.at == '{' ? "" : " \t");
}

static bool take_triple(struct gs_piece line, struct move *move) {
    if (split_record(line, move) || split_triple(line, move))
        return true;
    gs_take_bullet(&line);
    return split_record(line, move) || split_triple(line, move);
}

/* Whether LINE names the three columns of a list. */
static bool is_heading(const struct gs_sketch *sketch, struct gs_piece line) {
    struct move move;
    if (!take_triple(line, &move))
        return false;
    const char *from = gs_lower(sketch->ctx, gs_pasted_name(sketch->pasted, move.from));
    const char *to = gs_lower(sketch->ctx, gs_pasted_name(sketch->pasted, move.to));
    return gs_piece_among(gs_piece_of(from), "from source откуда") &&
           gs_piece_among(gs_piece_of(to), "to target куда") && !gs_piece_is_character(move.label);
}

static bool read_moves(struct gs_sketch *sketch, struct gs_piece line, gs_ids *symbols) {
    struct move move;
    if (!gs_piece_has(line, "(>") || !gs_begins_with_move(line, false)) {
        if (!take_triple(line, &move) || gs_piece_is(move.label, "->") ||
            gs_piece_is(move.from, "->"))
            return false;
        add_move(sketch, &move, symbols);
        return true;
    }
    for (gs_take_bullet(&line); !gs_piece_empty(line); gs_take_bullet(&line)) {
        if (!take_function_move(&line, &move) && !take_arrow_move(&line, &move) &&
            !take_whole_line_move(&line, &move))
            return false;
        add_move(sketch, &move, symbols);
        for (move.from = move.to; take_labelled_arrow(&line, &move); move.from = move.to)
            add_move(sketch, &move, symbols);
        gs_take_any(&line, " \t,;.");
    }
    return true;
}

static bool is_marked(struct gs_piece name) {
    return gs_is_one_of(*name.at, "*>") || gs_take(&name, "<-") || gs_take(&name, "=>") ||
           take_arrow(&name) || name.end[-1] == '*';
}

/* Three words on each line are a list if the start is declared, or if what would be the corner of a
 * table is a state. A few lines of another length are then mistakes in that list. */
static bool is_list(const struct gs_sketch *sketch) {
    struct gs_piece text = sketch->pasted->text, line;
    struct move first, move;
    if (!gs_take_line(&text, &line) || gs_begins_with_move(line, false))
        return true;
    bool triples = take_triple(line, &first) && !gs_piece_has(line, "|") &&
                   (!gs_is_corner(sketch, first.from) || gs_piece_is(first.from, "Q"));
    bool corner_is_state = false;
    while (gs_take_line(&text, &line)) {
        if (gs_piece_has(line, "(>") && gs_begins_with_move(line, true))
            return true;
        line = gs_piece_trim(line);
        if (triples && take_triple(line, &move)) {
            triples = !is_marked(move.from);
            corner_is_state |=
                gs_piece_same(move.from, first.from) || gs_piece_same(move.to, first.from);
        } else if (triples) {
            triples = !is_marked(line);
        }
    }
    return triples && (sketch->has_start || (corner_is_state && sketch->has_final));
}

bool gs_sketch_list(struct gs_sketch *sketch) {
    struct gs_ctx *ctx = sketch->ctx;
    struct gs_piece rest = sketch->pasted->text, first;
    if (gs_take_line(&rest, &first) && is_heading(sketch, first)) {
        gs_note(ctx, gs_pasted_span(sketch->pasted, first),
                _("a line that starts with # is skipped without a note"),
                _("this line is read as a title, and skipped"));
        gs_pasted_blank(sketch->pasted, first);
    } else if (!is_list(sketch)) {
        return false;
    }
    gs_ids symbols = {0};
    for (struct gs_piece text = sketch->pasted->text, line; gs_take_line(&text, &line);)
        if (!read_moves(sketch, line, &symbols) && gs_pasted_check(sketch->pasted, line))
            gs_error(ctx, gs_pasted_span(sketch->pasted, gs_piece_trim(line)),
                     _("write a move as p a q, p -a-> q or δ(p, a) = q, with several targets in { "
                       "}; put # before a line to skip it"),
                     _("this line is not a move"));
    return true;
}
