/* What the heads and rows of a table mean. */
#include "read/grid.h"

static uint32_t add_text(const struct gs_sketch *sketch, struct gs_names *names,
                         struct gs_piece name) {
    name = gs_sketch_spelling(sketch, name);
    return gs_names_add_bytes(sketch->ctx, names, name.at, gs_piece_length(name));
}

static bool has_text(const struct gs_sketch *sketch, const struct gs_names *names,
                     struct gs_piece name) {
    name = gs_sketch_spelling(sketch, name);
    return gs_names_find_bytes(names, name.at, gs_piece_length(name)) != GS_NONE;
}

/* Whether every target is a head and none is a row. */
static bool has_states_across(const struct gs_sketch *sketch, const struct gs_grid *grid) {
    struct gs_names heads = {0}, rows = {0};
    for (uint32_t column = 0; column < grid->header.count; column++) {
        struct gs_piece head = grid->header.cells[column];
        gs_take_marks(&head);
        add_text(sketch, &heads, head);
    }
    for (uint32_t i = 0; i < grid->rows.count; i++)
        add_text(sketch, &rows, grid->rows.at[i].name);
    bool any = false;
    for (uint32_t i = 0; i < grid->rows.count; i++) {
        for (uint32_t column = 0; column < grid->header.count; column++) {
            const struct gs_piece cell = grid->rows.at[i].cells[column];
            if (gs_is_empty_cell(cell))
                continue;
            any = true;
            struct gs_piece list = gs_set_inside(cell), member;
            if (has_text(sketch, &rows, cell))
                return false;
            while (!has_text(sketch, &heads, cell) && gs_take_member(&list, &member))
                if (!has_text(sketch, &heads, member) || has_text(sketch, &rows, member))
                    return false;
        }
    }
    return any;
}

static void mark(struct gs_sketch *sketch, uint32_t state, uint32_t marks) {
    gs_sketch_state(sketch, state)->flags |= marks;
    sketch->has_start |= (marks & GS_START) != 0;
    sketch->has_final |= (marks & GS_FINAL) != 0;
}

static uint32_t add_state(struct gs_sketch *sketch, struct gs_piece name, uint32_t marks) {
    struct gs_ctx *ctx = sketch->ctx;
    const uint32_t state = gs_sketch_name(sketch, &sketch->states, name);
    if (gs_sketch_state(sketch, state)->flags & GS_ROW)
        gs_error(ctx, gs_pasted_span(sketch->pasted, name),
                 _("merge the two, with several targets in { }"),
                 _("the state '%s' is in the table twice"), gs_sketch_state(sketch, state)->name);
    if (*name.at == '(' && !gs_piece_has(name, ","))
        gs_error(ctx, gs_pasted_span(sketch->pasted, name),
                 _("mark a final state with *; quote a state that has such a name"),
                 _("it is not clear what the brackets around this state mean"));
    mark(sketch, state, GS_ROW | marks);
    gs_sketch_place(sketch, state);
    if (sketch->first_row == GS_NONE)
        sketch->first_row = state;
    return state;
}

static gs_ids add_symbols(struct gs_sketch *sketch, struct gs_piece head, struct gs_names *seen) {
    struct gs_ctx *ctx = sketch->ctx;
    const struct gs_span span = gs_pasted_span(sketch->pasted, head);
    gs_ids symbols = {0};
    if (gs_piece_empty(head))
        gs_error(ctx, span, _("write its symbol, or ε for empty moves"),
                 _("this column has no head"));
    else
        gs_sketch_label(sketch, head, &symbols);
    for (uint32_t i = 0; i < symbols.count; i++) {
        const uint32_t before = seen->count;
        if (gs_names_add_bytes(ctx, seen, &symbols.at[i], sizeof *symbols.at) < before)
            gs_error(ctx, span, _("merge the two, with several targets in { }"),
                     _("the symbol '%s' is in the table twice"),
                     symbols.at[i] == GS_EPSILON ? GS_EPSILON_TEXT
                                                 : sketch->symbols.entries.at[symbols.at[i]].name);
    }
    return symbols;
}

static void add_cell(struct gs_sketch *sketch, uint32_t state, gs_ids symbols,
                     struct gs_piece cell) {
    for (uint32_t i = 0; i < symbols.count; i++) {
        struct gs_piece targets = cell;
        if (symbols.at[i] == GS_EPSILON && gs_piece_has(cell, "*")) {
            if (gs_take(&targets, "*") || targets.end[-1] == '*')
                gs_sketch_state(sketch, state)->flags |= GS_BY_EPSILON_RULE;
            while (targets.at < targets.end && gs_is_one_of(targets.end[-1], "*, "))
                targets.end--;
            gs_take_any(&targets, ", ");
        }
        if (!gs_piece_empty(targets))
            GS_PUSH(sketch->ctx, &sketch->cells,
                    (struct gs_written_cell){targets, state, symbols.at[i]});
    }
}

static void read_flag(struct gs_sketch *sketch, uint32_t state, uint32_t flag,
                      struct gs_piece cell) {
    struct gs_ctx *ctx = sketch->ctx;
    const struct gs_piece word = gs_piece_of(gs_lower(ctx, gs_pasted_name(sketch->pasted, cell)));
    if (gs_piece_among(word, "+ * 1 ✓ ✔ yes да true истина"))
        mark(sketch, state, flag);
    else if (!gs_piece_empty(word) && !gs_piece_among(word, "- 0 no нет false ложь"))
        gs_error(ctx, gs_pasted_span(sketch->pasted, cell),
                 _("write + or -; if the column's head is a symbol, quote it"),
                 _("'%s' is neither yes nor no"), word.at);
}

static void read_upright(struct gs_sketch *sketch, const struct gs_grid *grid) {
    const uint32_t columns = grid->header.count;
    gs_ids *symbols = GS_NEW(sketch->ctx, gs_ids, columns);
    uint32_t *flags = GS_NEW(sketch->ctx, uint32_t, columns);
    struct gs_names seen = {0};
    for (uint32_t column = 0; column < columns; column++) {
        flags[column] = gs_flag_column(sketch, grid->header.cells[column]);
        sketch->has_final |= flags[column] == GS_FINAL;
        if (!flags[column])
            symbols[column] = add_symbols(sketch, grid->header.cells[column], &seen);
    }
    for (uint32_t i = 0; i < grid->rows.count; i++) {
        const struct gs_grid_row *row = &grid->rows.at[i];
        const uint32_t state = add_state(sketch, row->name, row->marks);
        for (uint32_t column = 0; column < columns; column++) {
            if (flags[column])
                read_flag(sketch, state, flags[column], row->cells[column]);
            else
                add_cell(sketch, state, symbols[column], row->cells[column]);
        }
    }
}

static void read_across(struct gs_sketch *sketch, const struct gs_grid *grid) {
    struct gs_ctx *ctx = sketch->ctx;
    gs_note(ctx, gs_pasted_span(sketch->pasted, grid->header.line), NULL,
            _("the table is read with its states across the top and its symbols down the side"));
    uint32_t *states = GS_NEW(ctx, uint32_t, grid->header.count);
    for (uint32_t column = 0; column < grid->header.count; column++) {
        struct gs_piece head = grid->header.cells[column];
        const uint32_t marks = gs_take_marks(&head);
        if (gs_piece_empty(head))
            gs_fail(ctx, gs_pasted_span(sketch->pasted, head), NULL, _("a name is missing here"));
        states[column] = add_state(sketch, head, marks);
    }
    struct gs_names seen = {0};
    for (uint32_t i = 0; i < grid->rows.count; i++) {
        const struct gs_grid_row *row = &grid->rows.at[i];
        if (row->marks)
            gs_error(ctx, gs_pasted_span(sketch->pasted, row->line),
                     _("put the marks on the states in the header"),
                     _("this row is read as a symbol, but is marked as a state"));
        const gs_ids symbols = add_symbols(sketch, row->name, &seen);
        for (uint32_t column = 0; column < grid->header.count; column++)
            add_cell(sketch, states[column], symbols, row->cells[column]);
    }
}

void gs_sketch_table(struct gs_sketch *sketch) {
    const struct gs_grid grid = gs_read_grid(sketch);
    sketch->table = true;
    if (has_states_across(sketch, &grid))
        read_across(sketch, &grid);
    else
        read_upright(sketch, &grid);
}
