/* The session's menu: a box over the panes, or a gallery that fills the screen. */
#include "base/display.h"
#include "base/text.h"
#include "model/word.h"
#include "session/menus.h"
#include "tui/workbench.h"

enum { NARROWEST = 20, WIDEST_BOX = 100, WIDEST_LABEL = 40, DETAIL_ROWS = 2, PAGE = 10 };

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

/* To the first entry under the next heading, or under this or the one before. */
static void jump_section(struct ui_menu *menu, bool forward) {
    for (uint32_t at = menu->selected; (at += forward ? 1 : -1U) < menu->entries.count;) {
        if (!menu->entries.at[at].line && at + 1 != menu->selected) {
            menu->selected = GS_MIN(at + 1, menu->entries.count - 1);
            return;
        }
    }
}

bool ui_menu_key(struct ui_workbench *bench, struct ui_key key) {
    struct ui_session *session = bench->session;
    struct ui_menu *menu = session->menu;
    if (menu->searching && search_key(bench, key))
        return true;
    const uint32_t code = ui_key_latin(key.code);
    const int32_t rows = ui_rows_of_key(code, PAGE);
    select_by(menu, matching(bench), rows);
    for (uint32_t i = 0; i < menu->entries.count; i++) {
        if (menu->entries.at[i].key && code == (uint32_t)menu->entries.at[i].key) {
            pick(bench, i);
            return true;
        }
    }
    /* With nothing under it a gallery is the start screen, where the other keys work too. */
    const bool home = ui_is_home(bench), asks = menu->question;
    if (code == ':' && !asks && !home) {
        close_menu(bench);
        return false;
    }
    if (code == UI_KEY_ENTER || (code == ' ' && !asks)) {
        pick(bench, menu->selected);
    } else if (code == UI_KEY_SPOT && menu->gallery && menu->selected != (uint32_t)key.x) {
        menu->selected = (uint32_t)key.x;
    } else if (code == UI_KEY_SPOT) {
        pick(bench, (uint32_t)key.x);
    } else if ((code == '/' || code == '.') && !asks) {
        menu->searching = true;
    } else if ((code == UI_KEY_LEFT || code == UI_KEY_RIGHT) && !bench->filter.length) {
        jump_section(menu, code == UI_KEY_RIGHT);
        bench->menu_top = (int32_t)menu->selected;
    } else if (code == UI_KEY_ESCAPE ||
               (!home && (code == 'q' || (code == UI_KEY_CLICK && !menu->gallery)))) {
        close_menu(bench);
    } else {
        return rows || !(home || ui_is_global_key(code));
    }
    return true;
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
    size.width = GS_MIN(GS_MAX(size.label + note + 2, GS_MAX(other, NARROWEST)) + 6, WIDEST_BOX);
    return size;
}

/* LABEL is the width of the first column; with 0 the notes are left out. */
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
    ui_put_within(canvas, x, row.y, label && *entry->note ? column - 2 : end + 1, entry->label,
                  style);
    if (label)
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

/* The entries that the search leaves, under its field. Gives the selected one, or NULL. */
static const struct ui_entry *paint_list(struct ui_workbench *bench, struct gs_canvas *canvas,
                                         struct gs_rect list, int32_t label) {
    struct gs_ctx *ctx = canvas->ctx;
    struct ui_menu *menu = bench->session->menu;
    if (menu->searching) {
        const int32_t x = ui_put(canvas, list.x + 1, list.y, _("Search: "), UI_STYLE_KEY);
        bench->cursor_y = list.y;
        bench->cursor_x = ui_put_within(canvas, x, list.y++, list.x + list.width - 1,
                                        gs_out_text(&bench->filter), GS_STYLE_PLAIN);
        list.height--;
    }
    const gs_ids shown = matching(bench);
    const int32_t selected = select_by(menu, shown, 0), count = (int32_t)shown.count;
    int32_t top = GS_MAX(GS_MIN(bench->menu_top, selected - 1), selected - list.height + 1);
    bench->menu_top = top = GS_MAX(0, GS_MIN(top, count - list.height));
    for (int32_t y = 0; y < list.height && top + y < count; y++) {
        const struct gs_rect row = {list.x, list.y + y, list.width, 1};
        const struct ui_entry *entry = &menu->entries.at[shown.at[top + y]];
        paint_entry(canvas, row, entry, label, top + y == selected);
        if (entry->line)
            ui_add_spot(bench, row, UI_KEY_SPOT, shown.at[top + y]);
    }
    if (!count)
        ui_put(canvas, list.x + 2, list.y, _("Nothing matches."), GS_STYLE_FAINT);
    ui_paint_more(canvas, list, top, count);
    return selected < count ? &menu->entries.at[menu->selected] : NULL;
}

/* What the entry teaches, its text, and at the foot what Enter will do. */
static void paint_preview(struct gs_canvas *canvas, struct gs_rect box,
                          const struct ui_entry *entry) {
    struct gs_ctx *ctx = canvas->ctx;
    const int32_t x = box.x + 2, width = box.width - 4, end = box.y + box.height - 1;
    ui_rows head = {0}, foot = {0};
    ui_add_rows(ctx, &head, entry->detail, width, UI_STYLE_STRONG);
    if (entry->word)
        ui_add_rows(ctx, &foot, gs_format(ctx, _("A word to try: %s"), gs_or_epsilon(entry->word)),
                    width, GS_STYLE_PLAIN);
    ui_add_rows(ctx, &foot, gs_format(ctx, "Enter: %s", entry->line), width, UI_STYLE_KEY);
    int32_t y = box.y + 1, foot_y = GS_MAX(end - (int32_t)foot.count, y);
    for (uint32_t i = 0; i < head.count && y < foot_y; i++)
        ui_put_within(canvas, x, y++, x + width, head.at[i].text, head.at[i].style);
    y++;
    for (const char *at = entry->preview; *at && y < foot_y - 1; at += *at == '\n') {
        const char *line = gs_strndup(ctx, at, strcspn(at, "\n"));
        at += strlen(line);
        const bool cut_short = y == foot_y - 2 && at[strspn(at, "\n")];
        ui_put_within(canvas, x + 1, y++, x + width, cut_short ? "…" : line,
                      *line == '#' ? GS_STYLE_FAINT : GS_STYLE_PLAIN);
    }
    for (uint32_t i = 0; i < foot.count && foot_y < end; i++)
        ui_put_within(canvas, x, foot_y++, x + width, foot.at[i].text, foot.at[i].style);
}

static void paint_gallery(struct ui_workbench *bench, struct gs_canvas *canvas,
                          struct gs_rect area) {
    const int32_t width = GS_MIN(area.width * 9 / 20 + 2, WIDEST_LABEL + 8);
    const struct gs_rect left = {area.x, area.y, width, area.height};
    const struct gs_rect right = {area.x + width, area.y, area.width - width, area.height};
    ui_box(canvas, left, bench->session->menu->title, true);
    const struct ui_entry *entry = paint_list(bench, canvas, ui_inside(left), 0);
    ui_box(canvas, right, entry ? entry->label : NULL, false);
    if (entry)
        paint_preview(canvas, right, entry);
}

void ui_paint_menu(struct ui_workbench *bench, struct gs_canvas *canvas, struct gs_rect area) {
    enum { MOST_QUESTION_ROWS = 3 };
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_menu *menu = bench->session->menu;
    if (menu->gallery) {
        paint_gallery(bench, canvas, area);
        return;
    }
    const struct menu_size size = measure_menu(ctx, menu);
    const int32_t width = ui_centred(area, size.width, 1).width;
    const gs_strings question =
        menu->question ? gs_wrap(ctx, menu->question, (uint32_t)width - 4) : (gs_strings){0};
    const int32_t above =
        question.count ? GS_MIN((int32_t)question.count, MOST_QUESTION_ROWS) + 1 : 0;
    const int32_t below = size.detailed ? DETAIL_ROWS + 1 : 0;
    const int32_t rows = (int32_t)GS_MAX(menu->entries.count, 1) + menu->searching;
    struct gs_rect box = ui_centred(area, width, rows + above + below + 2);
    if (menu->make == ui_offer_choices) { /* clear of the boards that the choice is about */
        box.x = area.x + area.width - box.width;
        box.y = area.y + area.height - box.height;
    }
    ui_fill(canvas, (struct gs_rect){box.x - 1, box.y, box.width + 2, box.height}, GS_STYLE_PLAIN);
    ui_box(canvas, box, menu->title, true);
    for (int32_t i = 0; i + 1 < above; i++)
        ui_put(canvas, box.x + 2, box.y + 1 + i, question.at[i], UI_STYLE_STRONG);
    struct gs_rect list = ui_inside(box);
    list.y += above;
    list.height -= above + below;
    const struct ui_entry *entry = paint_list(bench, canvas, list, size.label);
    if (size.detailed)
        paint_detail(canvas, box, entry ? entry->detail : NULL);
}
