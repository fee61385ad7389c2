/* The line of key hints: those that matter now, as many as fit. */
#include "base/text.h"
#include "session/lesson.h"
#include "session/menus.h"
#include "tui/workbench.h"

enum { GAP = 2, MOST_HINTS = 14 };

struct hint {
    uint32_t key;
    const char *shown, *what;
    int rank; /* the highest are dropped first */
};

struct hints {
    struct hint at[MOST_HINTS];
    uint32_t count;
};

static void add(struct hints *hints, uint32_t key, const char *shown, const char *what, int rank) {
    hints->at[hints->count++] = (struct hint){key, shown, what, rank};
}

static int32_t total_width(struct gs_ctx *ctx, const struct hints *hints, int32_t gap) {
    int32_t width = -gap;
    for (uint32_t i = 0; i < hints->count; i++)
        width += ui_width(ctx, hints->at[i].shown) + 1 + ui_width(ctx, hints->at[i].what) + gap;
    return width;
}

static void drop_least(struct hints *hints) {
    uint32_t least = 0;
    for (uint32_t i = 0; i < hints->count; i++)
        least = hints->at[i].rank >= hints->at[least].rank ? i : least;
    hints->count--;
    memmove(&hints->at[least], &hints->at[least + 1], (hints->count - least) * sizeof *hints->at);
}

static void paint(struct ui_workbench *bench, struct gs_canvas *canvas, struct hints *hints,
                  int32_t x, int32_t y, bool to_right) {
    struct gs_ctx *ctx = canvas->ctx;
    const int32_t room = canvas->width - x - 1;
    while (hints->count && total_width(ctx, hints, GAP) > room)
        drop_least(hints);
    const int32_t gap = total_width(ctx, hints, GAP + 1) <= room ? GAP + 1 : GAP;
    x += to_right ? room - total_width(ctx, hints, gap) : 0;
    for (uint32_t i = 0; i < hints->count; i++) {
        const struct hint *hint = &hints->at[i];
        const int32_t end = ui_put(canvas, ui_put(canvas, x, y, hint->shown, UI_STYLE_KEY) + 1, y,
                                   hint->what, GS_STYLE_PLAIN);
        if (hint->key)
            ui_add_spot(bench, (struct gs_rect){x, y, end - x, 1}, hint->key, 0);
        x = end + gap;
    }
}

static void add_menu_hints(struct gs_ctx *ctx, const struct ui_workbench *bench,
                           struct hints *hints) {
    const struct ui_menu *menu = bench->session->menu;
    add(hints, UI_KEY_ENTER, "Enter", menu->gallery ? C_("key", "open") : C_("key", "pick"), 0);
    add(hints, 0, "↑↓", C_("key", "select"), 4);
    if (menu->gallery && menu->make != ui_offer_lessons && !menu->searching)
        add(hints, UI_KEY_RIGHT, "←→", C_("key", "topic"), 2);
    if (!menu->searching && !menu->question)
        add(hints, '/', "/", C_("key", "search"), 3);
    if (!ui_is_home(bench) || menu->searching || menu->make != ui_offer_examples) {
        add(hints, UI_KEY_ESCAPE, "Esc", C_("key", "close"), 0);
        return;
    }
    add(hints, ':', ":", C_("key", "command"), 2);
    add(hints, '?', "?", C_("key", "help"), 1);
    add(hints, 'q', "q", C_("key", "quit"), 0);
}

static void add_editor_hints(struct gs_ctx *ctx, struct hints *hints) {
    add(hints, UI_KEY_ESCAPE, "Esc", C_("key", "done"), 0);
    add(hints, UI_CONTROL('S'), "^S", C_("key", "save"), 0);
    add(hints, UI_CONTROL('Z'), "^Z", C_("key", "undo"), 1);
    add(hints, UI_CONTROL('Y'), "^Y", C_("key", "redo"), 4);
    add(hints, UI_CONTROL('K'), "^K", C_("key", "cut line"), 2);
    add(hints, UI_CONTROL('U'), "^U", C_("key", "paste"), 3);
    add(hints, UI_CONTROL('T'), "^T", C_("key", "comment"), 2);
    add(hints, UI_KEY_TAB, "Tab", C_("key", "pane"), 3);
}

static void add_dialogue_hints(struct gs_ctx *ctx, const struct ui_workbench *bench,
                               struct hints *hints) {
    const struct ui_scene *scene = bench->session->scene;
    if (bench->typing) {
        const char *enter = scene->dialogue->turn.enter;
        add(hints, UI_KEY_ENTER, "Enter", enter ? enter : C_("key", "answer (empty: a hint)"), 0);
        add(hints, UI_KEY_ESCAPE, "Esc",
            scene->practising ? C_("key", "stop practising") : C_("key", "other keys"), 0);
    } else if (scene->dialogue->turn.prompt) {
        add(hints, UI_KEY_ENTER, "Enter", C_("key", "answer"), 0);
        add(hints, 'x', "x", C_("key", "stop"), 0);
        add(hints, 'z', "z", C_("key", "zoom"), 3);
        add(hints, 'q', "q", C_("key", "quit"), 1);
    } else {
        add(hints, UI_KEY_ENTER, "Enter", C_("key", "close"), 0);
        add(hints, 'q', "q", C_("key", "quit"), 1);
    }
    add(hints, UI_KEY_TAB, "Tab", C_("key", "pane"), 2);
    add(hints, 0, "PgUp PgDn", C_("key", "scroll"), 3);
}

static void add_step_hints(struct gs_ctx *ctx, const struct ui_workbench *bench,
                           struct hints *hints) {
    const struct ui_session *session = bench->session;
    const struct ui_scene *scene = session->scene;
    if (scene->in_lesson) {
        add(hints, UI_KEY_PAGE_DOWN, "PgDn", C_("key", "next"), 0);
        add(hints, UI_KEY_PAGE_UP, "PgUp", C_("key", "back"), 0);
        add(hints, 'L', "L", C_("key", "pages"), 3);
    } else if (scene->steps) {
        add(hints, ' ', _("Space"), C_("key", "next"), 0);
        add(hints, UI_KEY_LEFT, "←", C_("key", "back"), 0);
    } else if (!scene->call && session->current && session->current->text) {
        add(hints, ' ', _("Space"), C_("key", "translate"), 0);
    } else if (!scene->call && session->current && session->current->object) {
        const char *command = bench->desk.opening;
        add(hints, ' ', _("Space"),
            !command                    ? C_("key", "step a word")
            : gs_same(command, "table") ? C_("key", "build the table")
                                        : C_("key", "block states"),
            0);
    }
    if (session->lesson && !scene->in_lesson)
        add(hints, 'L', "L", C_("key", "back to the lesson"), 1);
    if (scene->steps) {
        add(hints, 'p', "p", bench->playing ? C_("key", "pause") : C_("key", "play"),
            bench->playing ? 0 : 4);
        if (bench->playing)
            add(hints, 0, "+ -", C_("key", "speed"), 1);
        add(hints, 'x', "x", C_("key", "practise"), 4);
    }
    add(hints, UI_KEY_TAB, "Tab", C_("key", "pane"), 5);
    add(hints, 'z', "z", bench->zoomed ? C_("key", "unzoom") : C_("key", "zoom"),
        bench->zoomed || bench->desk.focus ? 1 : 6);
    add(hints, 'e', "e", C_("key", "edit"), 3);
    add(hints, ':', ":", C_("key", "command"), 2);
    add(hints, '?', "?", C_("key", "help"), 0);
    add(hints, 'q', "q", C_("key", "quit"), 7);
}

void ui_paint_hints(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t y) {
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_desk *desk = &bench->desk;
    struct hints hints = {0};
    if (bench->sheet.length) {
        add(&hints, UI_KEY_ESCAPE, "Esc", C_("key", "close"), 0);
        add(&hints, 0, "↑↓ PgDn", C_("key", "scroll"), 1);
        add(&hints, UI_KEY_F2, "F2", C_("key", "all commands"), 1);
    } else if (bench->typing > UI_ANSWER) {
        add(&hints, UI_KEY_ENTER, "Enter", C_("key", "done"), 0);
        add(&hints, UI_KEY_ESCAPE, "Esc", C_("key", "close"), 0);
    } else if (bench->typing == UI_COMMAND) {
        add(&hints, UI_KEY_ENTER, "Enter", C_("key", "do it"), 0);
        add(&hints, UI_KEY_TAB, "Tab", C_("key", "complete"), 1);
        add(&hints, 0, "↑↓ ^R", C_("key", "history"), 2);
        add(&hints, UI_KEY_ESCAPE, "Esc", C_("key", "close"), 0);
    } else if (bench->session->menu) {
        add_menu_hints(ctx, bench, &hints);
    } else if (desk->focus == &desk->editor_pane) {
        add_editor_hints(ctx, &hints);
    } else if (desk->focus == &desk->words_pane) {
        add(&hints, UI_KEY_ENTER, "Enter", C_("key", "step it"), 0);
        add(&hints, ' ', _("Space"), C_("key", "next"), 3);
        add(&hints, UI_KEY_INSERT, "Ins", C_("key", "add"), 2);
        add(&hints, UI_KEY_DELETE, "Del", C_("key", "remove"), 1);
        add(&hints, 'w', "w", C_("key", "hide"), 2);
        add(&hints, UI_KEY_TAB, "Tab", C_("key", "pane"), 1);
    } else if (ui_dialogue(bench)) {
        add_dialogue_hints(ctx, bench, &hints);
    } else if (bench->session->scene) {
        add_step_hints(ctx, bench, &hints);
    }
    paint(bench, canvas, &hints, 1, y, false);
}

static void add_object_hints(struct gs_ctx *ctx, const struct ui_workbench *bench,
                             struct hints *hints) {
    const struct ui_session *session = bench->session;
    add(hints, 'r', "r", ui_shows_word(bench) ? C_("key", "other word") : C_("key", "run"), 0);
    if (gs_is_regular(session->current->object)) {
        add(hints, 't', "t", C_("key", "table"), 1);
        add(hints, 'd', "d", C_("key", "DFA"), 1);
        add(hints, 'm', "m", C_("key", "minimal"), 4);
    } else if (session->current->object->kind == GS_LEXER) {
        add(hints, 't', "t", C_("key", "table"), 1);
    }
    add(hints, 'w', "w", C_("key", "words"), 5);
    if (session->earlier.count)
        add(hints, 'u', "u", C_("key", "undo"), 3);
    if (session->listed.count > 1)
        add(hints, 'R', "R", C_("key", "results"), 6);
    add(hints, UI_KEY_ENTER, "Enter", C_("key", "more"), 0);
    add(hints, 'o', "o", C_("key", "examples"), 7);
}

void ui_paint_shortcuts(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t x,
                        int32_t y) {
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_session *session = bench->session;
    struct hints hints = {0};
    if (bench->sheet.length || bench->editing || ui_dialogue(bench))
        return;
    if (ui_is_home(bench) && !session->menu->searching) {
        add(&hints, 'n', "n", C_("key", "type a grammar"), 0);
        add(&hints, 'L', "L", C_("key", "lessons"), 1);
        add(&hints, 'Q', "Q", C_("key", "self-study"), 2);
    } else if (!session->menu && session->current && session->current->object) {
        add_object_hints(ctx, bench, &hints);
    } else if (!session->menu) {
        if (session->current && session->current->text)
            add(&hints, UI_KEY_ENTER, "Enter", C_("key", "more"), 0);
        add(&hints, 'o', "o", C_("key", "examples"), 0);
    }
    paint(bench, canvas, &hints, x, y, true);
}
