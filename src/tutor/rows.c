#include "tutor/rows.h"

#include "base/text.h"
#include "tutor/spelling.h"

gs_strings gs_columns_of(struct gs_ctx *ctx, const struct gs_automaton *model) {
    gs_strings columns = {0};
    for (uint32_t i = 0; i < model->alphabet.count; i++)
        GS_PUSH(ctx, &columns, model->alphabet.at[i]);
    gs_sort_texts(columns.at, columns.count);
    return columns;
}

static gs_strings members_of(struct gs_ctx *ctx, const char *cell) {
    gs_strings members = {0};
    if (gs_same(cell, "-") || gs_same(cell, "∅"))
        return members;
    const bool glued = !cell[strspn(cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")];
    for (size_t length; *(cell += strspn(cell, "{},")); cell += length) {
        length = glued ? 1 : strcspn(cell, "{},");
        GS_PUSH(ctx, &members, gs_strndup(ctx, cell, length));
    }
    gs_sort_texts(members.at, members.count);
    return members;
}

static const char *key_of(struct gs_ctx *ctx, const char *cell) {
    const gs_strings members = members_of(ctx, cell);
    return gs_join(ctx, members.at, members.count, ",");
}

/* Cut at spaces and bars, but not inside braces or after a comma. */
static gs_strings words_of(struct gs_ctx *ctx, const char *text) {
    gs_strings words = {0};
    while (*(text += strspn(text, " |"))) {
        struct gs_out word = gs_out_buffer(ctx);
        for (bool braced = false; *text; text++) {
            braced = *text == '{' || (braced && *text != '}');
            if (!strchr(" |", *text))
                gs_put_char(&word, *text);
            else if (!braced && text[-1] != ',')
                break;
        }
        GS_PUSH(ctx, &words, gs_out_text(&word));
    }
    return words;
}

struct gs_typed_row gs_row_read(struct gs_ctx *ctx, gs_strings columns, const char *line) {
    struct gs_typed_row row = {0};
    const char *text = gs_respell(ctx, line);
    for (; *text && (strchr(" *>", *text) || gs_starts_with(text, "→")); gs_utf8_next(&text))
        row.flags |= *text == '*' ? GS_FINAL : *text == ' ' ? 0 : GS_START;
    const gs_strings words = words_of(ctx, text);
    const bool counted = words.count == 1 || words.count - columns.count - 1 <= 1;
    if (!words.count || !counted || strstr(text, "→") || !*key_of(ctx, words.at[0]))
        gs_fail(ctx, GS_NOWHERE, NULL,
                _("a row is a state and then its %u cells, under %s, with spaces between; - is an "
                  "empty cell"),
                columns.count, gs_list_and(ctx, columns.at, columns.count));
    row.flags |= strchr(words.at[0], '*') ? GS_FINAL : 0;
    row.name = gs_strndup(ctx, words.at[0], strcspn(words.at[0], "*:"));
    row.key = key_of(ctx, row.name);
    for (uint32_t i = 1; i < GS_MAX(words.count, columns.count + 1); i++)
        GS_PUSH(ctx, &row.cells, i < words.count ? words.at[i] : "-");
    return row;
}

static gs_ids targets_of(struct gs_ctx *ctx, const struct gs_names *keys, const char *cell,
                         bool blocks) {
    gs_ids targets = {0};
    const gs_state_id whole = gs_names_find(keys, key_of(ctx, cell));
    const gs_strings members = members_of(ctx, cell);
    if (whole != GS_NONE) {
        GS_PUSH(ctx, &targets, whole);
        return targets;
    }
    if (blocks && members.count > 1)
        gs_fail(ctx, GS_NOWHERE, NULL, _("the block %s has no row yet"), cell);
    for (uint32_t i = 0; i < members.count; i++) {
        GS_PUSH(ctx, &targets, gs_names_find(keys, members.at[i]));
        if (GS_LAST(&targets) == GS_NONE)
            gs_fail(ctx, GS_NOWHERE, NULL,
                    _("%s has no row yet; for a state with no moves, its mark and name are enough"),
                    members.at[i]);
    }
    return targets;
}

const struct gs_automaton *gs_rows_read(struct gs_ctx *ctx, gs_strings columns, gs_strings lines,
                                        bool blocks) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    struct gs_typed_row *rows = GS_NEW(ctx, struct gs_typed_row, lines.count);
    struct gs_names keys = {0};
    unsigned marks = 0;
    for (uint32_t i = 0; i < columns.count; i++)
        gs_names_add(ctx, &automaton->alphabet, columns.at[i]);
    for (uint32_t i = 0; i < lines.count; i++) {
        rows[i] = gs_row_read(ctx, columns, lines.at[i]);
        if (gs_names_add(ctx, &keys, rows[i].key) != i)
            gs_fail(ctx, GS_NOWHERE, NULL, _("%s has two rows"), rows[i].name);
        gs_automaton_state(ctx, automaton, rows[i].name);
        marks |= automaton->states.at[i] = rows[i].flags;
    }
    for (uint32_t i = 0; i < lines.count; i++) {
        for (uint32_t column = 0; column < rows[i].cells.count; column++) {
            const gs_ids targets = targets_of(ctx, &keys, rows[i].cells.at[column], blocks);
            for (uint32_t j = 0; j < targets.count; j++)
                gs_automaton_add(ctx, automaton, i, column < columns.count ? column : GS_EPSILON,
                                 targets.at[j]);
        }
    }
    if (!(marks & GS_FINAL))
        gs_fail(ctx, GS_NOWHERE, NULL, _("no state is final; type its row again, with * in front"));
    automaton->states.at[0] |= marks & GS_START ? 0 : GS_START;
    gs_automaton_finish(ctx, automaton);
    return automaton;
}

gs_strings gs_rows_text(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const gs_strings columns = gs_columns_of(ctx, automaton);
    gs_strings lines = {0};
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        struct gs_out out = gs_out_buffer(ctx);
        gs_putf(&out, "%s%s%s", gs_is_start(automaton, state) ? "-> " : "",
                gs_is_final(automaton, state) ? "* " : "", gs_state_name(ctx, automaton, state));
        for (uint32_t i = 0; i < columns.count; i++) {
            const struct gs_arc_range arcs =
                gs_arcs_on(automaton, state, gs_names_find(&automaton->alphabet, columns.at[i]));
            gs_put(&out, arcs.begin == arcs.end ? " -" : " ");
            GS_EACH_ARC(arc, arcs)
                gs_putf(&out, "%s%s", arc == arcs.begin ? "" : ",",
                        gs_state_name(ctx, automaton, arc->to));
        }
        GS_PUSH(ctx, &lines, gs_out_text(&out));
    }
    return lines;
}

void gs_rows_board(struct gs_trace *trace, const char *title, gs_strings columns,
                   gs_strings lines) {
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *table = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, title);
    uint32_t width = 0;
    for (; width < columns.count; width++)
        gs_column_add(table, columns.at[width]);
    for (uint32_t i = 0; i < lines.count; i++) {
        const struct gs_typed_row row = gs_row_read(ctx, columns, lines.at[i]);
        const gs_item_id item = gs_item_add(table, row.name);
        gs_item_flag(table, item, GS_ITEM_START, row.flags & GS_START);
        gs_item_flag(table, item, GS_ITEM_FINAL, row.flags & GS_FINAL);
        for (; width < row.cells.count; width++)
            gs_column_add(table, GS_EPSILON_TEXT);
        for (uint32_t column = 0; column < row.cells.count; column++)
            gs_cell_set(table, item, column, row.cells.at[column]);
    }
}
