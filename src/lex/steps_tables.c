/* The tables of lexemes, twice: whole on a board of their own, and on the stage as four shelves,
 * each with the entries around the one last used. */
#include "lex/steps.h"

#include "base/display.h"

enum { SHELVES = 4, SHELVES_IN_LINE = 2, SHELF_WIDTH = 31, WIDEST_ENTRY = 12 };

static const char *entry_text(struct gs_ctx *ctx, const char *entry) {
    return gs_lexeme_text(ctx, entry, strlen(entry));
}

/* The least number that any table uses, which is that of the board's first row. */
static uint32_t first_row_number(const struct gs_lexer *lexer) {
    for (gs_class_id id = 0; id < lexer->classes.count; id++)
        if (!lexer->classes.at[id].by_value && lexer->classes.at[id].first_number == 0)
            return 0;
    return 1;
}

static gs_item_id set_entry(struct gs_board *board, const struct gs_scanner *scanner,
                            gs_class_id class, gs_item_id column, uint32_t entry) {
    const struct gs_lexer *lexer = scanner->compiled->lexer;
    const uint32_t first = first_row_number(lexer);
    const gs_item_id row = entry + lexer->classes.at[class].first_number - first;
    while (board && gs_tracing(board->trace) && board->items.all.count <= row)
        gs_item_add(board, gs_format(scanner->ctx, "%u", board->items.all.count + first));
    gs_cell_set(board, row, column,
                entry_text(scanner->ctx, scanner->tables[class].entries.at[entry]));
    return row;
}

struct gs_board *gs_tables_board(struct gs_trace *trace, const struct gs_scanner *scanner) {
    struct gs_ctx *ctx = scanner->ctx;
    const struct gs_lexer *lexer = scanner->compiled->lexer;
    struct gs_board *board = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_EXTRA, _("Tables"));
    const gs_ids order = gs_classes_by_type(ctx, lexer);
    for (uint32_t i = 0; i < order.count; i++) {
        const struct gs_token_class *class = &lexer->classes.at[order.at[i]];
        if (class->by_value)
            continue;
        const gs_item_id column =
            gs_column_add(board, gs_format(ctx, "%u %s", class->type, class->name));
        for (uint32_t entry = 0; entry < scanner->tables[order.at[i]].entries.count; entry++)
            set_entry(board, scanner, order.at[i], column, entry);
    }
    return board;
}

static const char *numbered_entry(const struct gs_stepper *stepper, gs_class_id class,
                                  uint32_t entry) {
    struct gs_ctx *ctx = stepper->ctx;
    const char *text = entry_text(ctx, stepper->scanner->tables[class].entries.at[entry]);
    return gs_with_subscript(ctx, gs_shorten(ctx, text, WIDEST_ENTRY),
                             entry + stepper->lexer->classes.at[class].first_number);
}

/* Writes a shelf, and gives the place in OUT of the entry last used. */
static struct gs_span put_shelf(const struct gs_stepper *stepper, struct gs_out *out,
                                gs_class_id id) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_token_class *class = &stepper->lexer->classes.at[id];
    const uint32_t count = stepper->scanner->tables[id].entries.count;
    const uint32_t used = stepper->last_used[id], dots = gs_width(ctx, " …");
    const size_t start = out->length;
    gs_putf(out, "%u %s:", class->type, class->name);
    if (class->by_value)
        gs_putf(out, " %s", _("by value"));
    uint32_t width = gs_width(ctx, gs_out_text(out) + start), first = used, end = used;
    for (bool backwards = false; first > 0 || end < count; backwards = !backwards) {
        if (backwards ? first == 0 : end == count)
            continue;
        width += 1 + gs_width(ctx, numbered_entry(stepper, id, backwards ? first - 1 : end));
        const uint32_t cut = (first > backwards) + (end + !backwards < count);
        if (first < end && width + cut * dots > SHELF_WIDTH)
            break;
        first -= backwards;
        end += !backwards;
    }
    struct gs_span place = {0};
    gs_put(out, first ? " …" : "");
    for (uint32_t entry = first; entry < end; entry++) {
        const char *text = numbered_entry(stepper, id, entry);
        if (entry == used)
            place = (struct gs_span){NULL, (uint32_t)out->length + 1, (uint32_t)strlen(text)};
        gs_putf(out, " %s", text);
    }
    gs_put(out, end < count ? " …" : "");
    return place;
}

/* Rewrites the line that has SHELF, and gives the place of that shelf's last used entry. */
static struct gs_span refill_line(const struct gs_stepper *stepper, uint32_t shelf) {
    const uint32_t line = shelf / SHELVES_IN_LINE, first = line * SHELVES_IN_LINE;
    struct gs_out out = gs_out_buffer(stepper->ctx);
    struct gs_span wanted = {0};
    for (uint32_t i = first; i < GS_MIN(first + SHELVES_IN_LINE, stepper->shelved.count); i++) {
        const uint32_t width = gs_width(stepper->ctx, gs_out_text(&out));
        if (i > first)
            gs_put_repeated(&out, " ", 2 + SHELF_WIDTH - GS_MIN(width, SHELF_WIDTH));
        const struct gs_span place = put_shelf(stepper, &out, stepper->shelved.at[i]);
        wanted = i == shelf ? place : wanted;
    }
    gs_item_text(stepper->shelves, line, gs_out_text(&out));
    return wanted;
}

void gs_open_tables(struct gs_stepper *stepper) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_lexer *lexer = stepper->lexer;
    const gs_ids order = gs_classes_by_type(ctx, lexer);
    stepper->tables = gs_tables_board(stepper->trace, stepper->scanner);
    stepper->column_of = gs_ids_none(ctx, order.count);
    stepper->last_used = GS_NEW(ctx, uint32_t, order.count);
    for (uint32_t i = 0, column = 0; i < order.count; i++) {
        if (!lexer->classes.at[order.at[i]].by_value)
            stepper->column_of[order.at[i]] = column++;
        if (i < SHELVES)
            GS_PUSH(ctx, &stepper->shelved, order.at[i]);
    }
}

void gs_open_shelves(struct gs_stepper *stepper) {
    struct gs_ctx *ctx = stepper->ctx;
    stepper->shelves = gs_board_open(stepper->trace, GS_BOARD_RULES, GS_PLACE_STAGE, _("Tables"));
    if (stepper->shelves)
        stepper->shelves->only_when_marked = true;
    for (uint32_t shelf = 0; shelf < stepper->shelved.count; shelf += SHELVES_IN_LINE) {
        gs_item_add(stepper->shelves, "");
        refill_line(stepper, shelf);
    }
}

void gs_show_entry(struct gs_stepper *stepper, gs_class_id class, uint32_t number) {
    const uint32_t entry = number - stepper->lexer->classes.at[class].first_number;
    const gs_item_id column = stepper->column_of[class];
    gs_mark_cell(stepper->tables,
                 set_entry(stepper->tables, stepper->scanner, class, column, entry), column,
                 GS_ROLE_RESULT);
    uint32_t shelf = 0;
    while (shelf + 1 < stepper->shelved.count && stepper->shelved.at[shelf] != class)
        shelf++;
    /* Further classes share the last shelf. */
    stepper->shelved.at[shelf] = class;
    stepper->last_used[class] = entry;
    const struct gs_span place = refill_line(stepper, shelf);
    gs_mark_text(stepper->shelves, shelf / SHELVES_IN_LINE, place.offset, place.length,
                 GS_ROLE_RESULT);
}
