/* Boxes over the panes: the session's menu, and a sheet of text such as help. */
#include "base/display.h"
#include "base/text.h"
#include "session/menus.h"
#include "tui/workbench.h"

enum { WIDEST_BOX = 100, WIDEST_LABEL = 40, WHEEL_ROWS = 3, DETAIL_ROWS = 2, PAGE = 10 };

static bool mentions(struct gs_ctx *ctx, const char *text, const char *wanted) {
    return text && strstr(gs_lower(ctx, text), wanted);
}

/* The entries that the search leaves; those that begin with it come first. */
static gs_ids matching(struct ui_workbench *bench) {
    struct gs_ctx *ctx = bench->session->scratch;
    const struct ui_menu *menu = bench->session->menu;
    const char *wanted = gs_lower(ctx, gs_out_text(&bench->filter));
    gs_ids shown = {0};
    for (int pass = 0; pass < (*wanted ? 2 : 1); pass++) {
        for (uint32_t i = 0; i < menu->entries.count; i++) {
            const struct ui_entry *entry = &menu->entries.at[i];
            const bool begins = gs_starts_with(gs_lower(ctx, entry->label), wanted);
            const bool found = mentions(ctx, entry->label, wanted) ||
                               mentions(ctx, entry->note, wanted) ||
                               mentions(ctx, entry->detail, wanted);
            const bool bare_heading =
                !entry->line && (*wanted || i + 1 == menu->entries.count || !entry[1].line);
            if (!bare_heading && (pass ? found && !begins : begins))
                GS_PUSH(ctx, &shown, i);
        }
    }
    return shown;
}

/* Moves the selection by rows among SHOWN, to the nearest that can be picked. Gives its row. */
static int32_t select_by(struct ui_menu *menu, gs_ids shown, int32_t rows) {
    const int32_t count = (int32_t)shown.count;
    int32_t row = 0;
    for (int32_t i = 0; i < count; i++)
        row = shown.at[i] == menu->selected ? i : row;
    row = GS_MAX(0, GS_MIN(row + rows, count - 1));
    if (row > 0 && rows < 0 && !menu->entries.at[shown.at[row]].line)
        row--;
    while (row < count && !menu->entries.at[shown.at[row]].line)
        row++;
    menu->selected = row < count ? shown.at[row] : GS_NONE;
    return row;
}

static void close_menu(struct ui_workbench *bench) {
    ui_menu_close(bench->session);
    bench->filter.length = 0;
    bench->menu_top = 0;
}

static void pick(struct ui_workbench *bench, uint32_t index) {
    struct ui_session *session = bench->session;
    if (index >= session->menu->entries.count)
        return;
    const char *line = gs_strdup(session->scratch, session->menu->entries.at[index].line);
    const bool stays = session->menu->make == ui_offer_settings && !gs_ends_with(line, " ") &&
                       !strstr(line, "--save");
    close_menu(bench);
    ui_do(bench, line);
    if (stays) {
        ui_offer_settings(session);
        session->menu->selected = index;
    }
}

static int32_t rows_of_key(uint32_t key, int32_t page) {
    switch (key) {
    case UI_KEY_UP:
    case UI_KEY_DOWN:
        return key == UI_KEY_UP ? -1 : 1;
    case UI_KEY_WHEEL_UP:
    case UI_KEY_WHEEL_DOWN:
        return key == UI_KEY_WHEEL_UP ? -WHEEL_ROWS : WHEEL_ROWS;
    case UI_KEY_PAGE_UP:
    case UI_KEY_PAGE_DOWN:
        return key == UI_KEY_PAGE_UP ? -page : page;
    case UI_KEY_HOME:
    case UI_KEY_END:
        return key == UI_KEY_HOME ? INT32_MIN / 2 : INT32_MAX / 2;
    default:
        return 0;
    }
}

static uint32_t as_arrow(uint32_t key) {
    return key == 'j' ? UI_KEY_DOWN : key == 'k' ? UI_KEY_UP : key;
}

static bool search_key(struct ui_workbench *bench, struct ui_key key) {
    struct gs_out *filter = &bench->filter;
    if (key.code == UI_KEY_BACKSPACE)
        filter->length = ui_previous_character(gs_out_text(filter), filter->length);
    else if (key.code == UI_KEY_PASTE)
        gs_put(filter, gs_trim(bench->session->scratch, key.text));
    else if (ui_is_printable(key.code))
        gs_put_utf8(filter, key.code);
    else
        return false;
    bench->session->menu->selected = GS_NONE;
    return true;
}

bool ui_menu_key(struct ui_workbench *bench, struct ui_key key) {
    struct ui_menu *menu = bench->session->menu;
    if (menu->searching && search_key(bench, key))
        return true;
    const uint32_t code = ui_key_latin(key.code);
    select_by(menu, matching(bench), rows_of_key(as_arrow(code), PAGE));
    for (uint32_t i = 0; i < menu->entries.count; i++) {
        if (menu->entries.at[i].key && code == (uint32_t)menu->entries.at[i].key) {
            pick(bench, i);
            return true;
        }
    }
    /* With nothing under it the menu is the start screen, where the other keys work too. */
    const bool home = !bench->session->scene && !menu->question;
    if (code == ':' && !menu->question && !home) {
        close_menu(bench);
        return false;
    }
    if (code == UI_KEY_ENTER || (code == ' ' && !menu->question))
        pick(bench, menu->selected);
    else if (code == UI_KEY_SPOT)
        pick(bench, (uint32_t)key.x);
    else if ((code == '/' || code == '.') && !menu->question)
        menu->searching = true;
    else if (code == UI_KEY_ESCAPE || ((code == 'q' || code == UI_KEY_CLICK) && !home))
        close_menu(bench);
    else
        return rows_of_key(as_arrow(code), PAGE) ||
               !(home || code == UI_KEY_F3 || code == UI_KEY_F4 || code == UI_CONTROL('Z'));
    return true;
}

static struct gs_rect centred(struct gs_rect area, int32_t width, int32_t height) {
    width = GS_MIN(width, area.width);
    height = GS_MIN(height, area.height);
    if (area.width - width < 8)
        width = area.width;
    return (struct gs_rect){area.x + (area.width - width) / 2, area.y + (area.height - height) / 3,
                            width, height};
}

struct menu_size {
    int32_t label, width;
    bool detailed;
};

static struct menu_size measure_menu(struct gs_ctx *ctx, const struct ui_menu *menu) {
    struct menu_size size = {0};
    int32_t note = 0, other = ui_width(ctx, menu->question ? menu->question : menu->title);
    for (uint32_t i = 0; i < menu->entries.count; i++) {
        const struct ui_entry *entry = &menu->entries.at[i];
        const int32_t label = ui_width(ctx, entry->label) + (entry->key ? 3 : 0);
        if (*entry->note)
            size.label = GS_MAX(size.label, GS_MIN(label, WIDEST_LABEL));
        note = GS_MAX(note, ui_width(ctx, entry->note));
        other = GS_MAX(other, GS_MAX(label, entry->detail ? ui_width(ctx, entry->detail) : 0));
        size.detailed |= entry->detail != NULL;
    }
    size.width = GS_MIN(GS_MAX(size.label + note + 2, other) + 6, WIDEST_BOX);
    return size;
}

static void paint_entry(struct gs_canvas *canvas, struct gs_rect row, const struct ui_entry *entry,
                        int32_t label, bool selected) {
    const int32_t end = row.x + row.width - 1;
    if (!entry->line) {
        ui_put_within(canvas, row.x + 1, row.y, end, entry->label, UI_STYLE_KEY);
        return;
    }
    const unsigned style = selected ? UI_STYLE_SELECTED : GS_STYLE_PLAIN;
    ui_fill(canvas, row, style);
    int32_t x = ui_put(canvas, row.x, row.y, selected ? "▸ " : "  ", style);
    const int32_t column = x + GS_MIN(label, row.width / 2) + 2;
    if (entry->key)
        x = ui_put(canvas, x, row.y, (char[]){entry->key, ' ', ' ', 0},
                   selected ? style : UI_STYLE_KEY);
    ui_put_within(canvas, x, row.y, *entry->note ? column - 2 : end, entry->label, style);
    ui_put_within(canvas, column, row.y, end, entry->note, selected ? style : GS_STYLE_FAINT);
}

static void paint_detail(struct gs_canvas *canvas, struct gs_rect box, const char *detail) {
    const int32_t y = box.y + box.height - 1 - DETAIL_ROWS;
    for (int32_t x = box.x + 1; x < box.x + box.width - 1; x++)
        ui_put(canvas, x, y - 1, "─", UI_STYLE_BORDER);
    const gs_strings lines = gs_wrap(canvas->ctx, detail ? detail : "", (uint32_t)box.width - 4);
    for (uint32_t i = 0; i < lines.count && i < DETAIL_ROWS; i++)
        ui_put(canvas, box.x + 2, y + (int32_t)i, lines.at[i], GS_STYLE_PLAIN);
}

static void paint_more(struct gs_canvas *canvas, struct gs_rect list, int32_t top, int32_t count) {
    if (top > 0)
        ui_put(canvas, list.x + list.width, list.y, "▲", UI_STYLE_KEY);
    if (top + list.height < count)
        ui_put(canvas, list.x + list.width, list.y + list.height - 1, "▼", UI_STYLE_KEY);
}

void ui_paint_menu(struct ui_workbench *bench, struct gs_canvas *canvas, struct gs_rect area) {
    struct gs_ctx *ctx = canvas->ctx;
    struct ui_menu *menu = bench->session->menu;
    const struct menu_size size = measure_menu(ctx, menu);
    const bool home = !bench->session->scene && !menu->question;
    const int32_t width = centred(area, home ? area.width : size.width, 1).width;
    const gs_strings question =
        menu->question ? gs_wrap(ctx, menu->question, (uint32_t)width - 4) : (gs_strings){0};
    const int32_t above = question.count ? GS_MIN((int32_t)question.count, 3) + 1 : menu->searching;
    const int32_t below = size.detailed ? DETAIL_ROWS + 1 : 0;
    const struct gs_rect box =
        centred(area, width,
                home ? area.height : (int32_t)GS_MAX(menu->entries.count, 1) + above + below + 2);
    const struct gs_rect list = {box.x + 1, box.y + 1 + above, box.width - 2,
                                 box.height - 2 - above - below};
    ui_box(canvas, box, menu->title, !home);
    for (int32_t i = 0; i < (int32_t)question.count && i + 1 < above; i++)
        ui_put(canvas, box.x + 2, box.y + 1 + i, question.at[i], UI_STYLE_STRONG);
    if (menu->searching) {
        const int32_t x = ui_put(canvas, box.x + 2, box.y + 1, _("Search: "), UI_STYLE_KEY);
        bench->cursor_y = box.y + 1;
        bench->cursor_x = ui_put_within(canvas, x, box.y + 1, list.x + list.width - 1,
                                        gs_out_text(&bench->filter), GS_STYLE_PLAIN);
    }
    const gs_ids shown = matching(bench);
    const int32_t selected = select_by(menu, shown, 0), count = (int32_t)shown.count;
    int32_t top = GS_MAX(GS_MIN(bench->menu_top, selected - 1), selected - list.height + 1);
    bench->menu_top = top = GS_MAX(0, GS_MIN(top, count - list.height));
    for (int32_t y = 0; y < list.height && top + y < count; y++) {
        const struct gs_rect row = {list.x, list.y + y, list.width, 1};
        const struct ui_entry *entry = &menu->entries.at[shown.at[top + y]];
        paint_entry(canvas, row, entry, size.label, top + y == selected);
        if (entry->line)
            ui_add_spot(bench, row, UI_KEY_SPOT, shown.at[top + y]);
    }
    if (!count)
        ui_put(canvas, list.x + 2, list.y, _("Nothing matches."), GS_STYLE_FAINT);
    paint_more(canvas, list, top, count);
    if (size.detailed)
        paint_detail(canvas, box,
                     selected < count ? menu->entries.at[menu->selected].detail : NULL);
}

bool ui_sheet_key(struct ui_workbench *bench, struct ui_key key) {
    const uint32_t code = as_arrow(ui_key_latin(key.code));
    const int32_t page = bench->screen.height - 6;
    const int32_t rows = rows_of_key(code == ' ' ? UI_KEY_PAGE_DOWN : code, page);
    const bool leaves = bench->sheet_ended && (code == ' ' || code == UI_KEY_PAGE_DOWN);
    if (rows && !leaves) {
        bench->sheet_top = GS_MAX(0, GS_MIN(bench->sheet_top + rows, INT32_MAX / 2));
        return true;
    }
    if (code == UI_KEY_F3 || code == UI_KEY_F4 || code == UI_CONTROL('Z'))
        return false;
    bench->sheet.length = 0;
    bench->sheet_is_keys = false;
    return code != ':' && code != '/' && code != UI_KEY_F2;
}

void ui_paint_sheet(struct ui_workbench *bench, struct gs_canvas *canvas, struct gs_rect area) {
    struct gs_ctx *ctx = canvas->ctx;
    if (bench->sheet_is_keys) {
        bench->sheet.length = 0;
        ui_put_keys(ctx, &bench->sheet, area.width - 4);
    }
    ui_rows rows = {0};
    ui_add_rows(ctx, &rows, gs_out_text(&bench->sheet), area.width - 4, GS_STYLE_PLAIN);
    const int32_t count = (int32_t)rows.count;
    const struct gs_rect box = centred(area, area.width, count + 2);
    const struct gs_rect list = {box.x + 1, box.y + 1, box.width - 2, box.height - 2};
    ui_box(canvas, box, bench->sheet_is_keys ? _("Keys") : NULL, true);
    bench->sheet_top = GS_MAX(0, GS_MIN(bench->sheet_top, count - list.height));
    bench->sheet_ended = bench->sheet_top + list.height >= count;
    for (int32_t y = 0; y < list.height && bench->sheet_top + y < count; y++)
        ui_put_within(canvas, list.x + 1, list.y + y, list.x + list.width,
                      rows.at[bench->sheet_top + y].text, GS_STYLE_PLAIN);
    paint_more(canvas, list, bench->sheet_top, count);
}
