/* The keys of the workbench. One table says what each does and gives the sheet of help. */
#include "base/text.h"
#include "session/lesson.h"
#include "session/menus.h"
#include "signals.h"
#include "tui/workbench.h"

enum { SIDEWAYS = 8 };

struct binding {
    uint32_t keys[4];
    const char *line; /* the command that it runs, or the word that RUN needs */
    void (*run)(struct ui_workbench *bench, const struct binding *binding);
    int amount;
    const char *shown, *help; /* in the sheet; NULL where a neighbour's entry covers it */
};

bool ui_shows_word(const struct ui_workbench *bench) {
    const struct ui_scene *scene = bench->session->scene;
    return scene && scene->call && scene->work->source == bench->session->current &&
           ui_steps_words(scene->call->command->name);
}

static void step_word(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    if (ui_shows_word(bench))
        ui_ask(bench, UI_WORD_TO_STEP);
    else
        ui_step_word(bench, NULL);
}

static void construct(struct ui_workbench *bench, const struct binding *binding) {
    ui_require_document(bench->session);
    ui_do(bench, ui_construction_line(bench->session, binding->line));
}

/* An object has no steps of its own, so going on from it begins the obvious thing. */
static void leave_object(struct ui_workbench *bench) {
    struct ui_session *session = bench->session;
    const char *command = bench->desk.opening;
    if (command)
        ui_do(bench, command);
    else
        ui_step_word(bench, NULL);
    bench->opener = session->scene->call ? session->scene->serial : 0;
}

static void tell_end(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    ui_say(session, session->scene->in_lesson
                        ? _("The lesson is over. L lists its pages, and o the other lessons.")
                        : _("That is all. Home starts over, and Enter offers what to do next."));
}

static void step(struct ui_workbench *bench, const struct binding *binding) {
    struct ui_session *session = bench->session;
    struct ui_pane *prose = &bench->desk.prose_pane;
    const struct ui_scene *scene = session->scene;
    const bool forward = binding->amount > 0;
    const struct ui_key turn = {.code = forward ? UI_KEY_PAGE_DOWN : UI_KEY_PAGE_UP};
    if (!scene || (scene->in_lesson && prose->ops->key(bench, prose, turn)))
        return;
    if (scene->dialogue && !scene->in_lesson) {
        ui_scroll(&bench->desk.trace_pane, 0,
                  binding->amount * GS_MAX(bench->desk.trace_pane.place.height - 3, 1));
    } else if (forward && !scene->call && !scene->in_lesson && !bench->editing &&
               session->current && (session->current->object || session->current->text)) {
        leave_object(bench);
    } else if (!forward && scene->serial == bench->opener && scene->position == 0) {
        ui_use(session, scene->work->source);
    } else if (!ui_move(session, binding->amount) && forward && (scene->call || scene->in_lesson)) {
        tell_end(session);
    }
}

static void jump_phase(struct ui_workbench *bench, const struct binding *binding) {
    if (ui_in_lesson(bench))
        ui_lesson_go(bench->session,
                     (uint32_t)GS_MAX(0, (int64_t)bench->session->lesson->page + binding->amount),
                     0);
    else if (!ui_dialogue(bench))
        ui_move_phase(bench->session, binding->amount > 0);
}

static void change_speed(struct ui_workbench *bench, const struct binding *binding) {
    static const uint32_t delays[] = {UI_LEAST_DELAY, 50,   100,  250,  500,          1000,
                                      1500,           2500, 4000, 6000, UI_MOST_DELAY};
    struct ui_session *session = bench->session;
    struct gs_ctx *ctx = session->scratch;
    const uint32_t now = session->config.values[UI_DELAY];
    uint32_t wanted = now;
    for (size_t i = 0; i < GS_COUNT(delays); i++)
        if (binding->amount > 0 ? delays[i] < now : delays[i] > now && wanted == now)
            wanted = delays[i];
    ui_run_line(session, gs_format(ctx, "set delay %u", wanted));
    bench->next_step_at = GS_MIN(bench->next_step_at, ui_milliseconds() + wanted);
    ui_say(session, _("Play takes a step every %u ms."), wanted);
}

static void next_setting(struct ui_workbench *bench, const struct binding *binding) {
    struct ui_session *session = bench->session;
    struct gs_ctx *ctx = session->scratch;
    const enum ui_setting setting = (enum ui_setting)binding->amount;
    ui_run_line(session, ui_config_next(ctx, &session->config, setting));
    if (session->menu) {
        const struct ui_menu old = *session->menu;
        old.make(session);
        session->menu->selected = old.selected;
        session->menu->searching = old.searching;
    }
    if (setting == UI_THEME)
        ui_say(session, _("Theme: %s. The command set --save keeps it."),
               ui_config_value(ctx, &session->config, setting));
}

static void scroll_pane(struct ui_workbench *bench, struct ui_pane *pane, int32_t across,
                        int32_t down) {
    const struct ui_key key = {.code = UI_KEY_SCROLL, .x = across, .y = down};
    if (!pane && ui_in_lesson(bench))
        pane = &bench->desk.prose_pane;
    if (pane && !(pane->ops->key && pane->ops->key(bench, pane, key)))
        ui_scroll(pane, across, down);
}

static void scroll_down(struct ui_workbench *bench, const struct binding *binding) {
    struct ui_pane *pane = ui_active_pane(&bench->desk);
    const int32_t page = binding->line && pane ? GS_MAX(pane->place.height - 3, 1) : 1;
    scroll_pane(bench, pane, 0, binding->amount * page);
}

static void scroll_across(struct ui_workbench *bench, const struct binding *binding) {
    scroll_pane(bench, ui_active_pane(&bench->desk), binding->amount * SIDEWAYS, 0);
}

/* With no steps to go through, these are the ends of the pane. */
static void go_to_end(struct ui_workbench *bench, const struct binding *binding) {
    const struct ui_scene *scene = bench->session->scene;
    if (!scene)
        return;
    if (!binding->line || !scene->steps || scene->dialogue)
        scroll_pane(bench, ui_active_pane(&bench->desk), 0, binding->amount * (INT32_MAX / 4));
    else if (binding->amount < 0 || ui_step(scene))
        ui_do(bench, binding->line);
}

static void next_pane(struct ui_workbench *bench, const struct binding *binding) {
    ui_focus_next(&bench->desk, binding->amount);
}

static void hidden_pane(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    ui_focus_hidden(&bench->desk);
}

static void toggle_zoom(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    bench->zoomed = !bench->zoomed && bench->session->scene;
}

static void toggle_words(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    if (bench->desk.focus == &bench->desk.words_pane)
        bench->words = UI_WORDS_HIDDEN;
    else
        ui_do(bench, "test");
}

static void toggle_practice(struct ui_workbench *bench, const struct binding *binding) {
    ui_do(bench, ui_dialogue(bench) ? "stop" : binding->line);
}

static void offer_study(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    ui_offer_study(bench->session);
}

static void open_line(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    ui_begin_typing(bench, "");
}

static void show_keys(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    bench->sheet_is_keys = true;
    bench->sheet_top = 0;
    gs_put(&bench->sheet, " ");
}

static void enter(struct ui_workbench *bench, const struct binding *binding) {
    const struct gs_dialogue *dialogue = ui_dialogue(bench);
    (void)binding;
    if (dialogue && dialogue->turn.prompt)
        bench->greeted = 0;
    else if (dialogue)
        ui_do(bench, "stop");
    else
        ui_offer_actions(bench->session);
}

static void save(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    if (ui_require_document(bench->session)->path)
        ui_do(bench, "save");
    else
        ui_ask(bench, UI_FILE_NAME);
}

/* A clicker sends Esc too, so it only ever steps back out of something, and loses nothing. */
static void back_out(struct ui_workbench *bench, const struct binding *binding) {
    const struct ui_scene *scene = bench->session->scene;
    (void)binding;
    if (bench->zoomed)
        bench->zoomed = false;
    else if (bench->editing)
        ui_stop_editing(bench);
    else if (scene && scene->dialogue && (scene->practising || !scene->dialogue->turn.prompt))
        ui_do(bench, "stop");
    else if (bench->typing)
        ui_end_typing(bench);
    else
        ui_focus(&bench->desk, NULL);
}

static void suspend(struct ui_workbench *bench, const struct binding *binding) {
    (void)binding;
    ui_terminal_leave(bench->terminal);
    ui_suspend();
    ui_terminal_enter(bench->terminal);
}

static const struct binding bindings[] = {
    {.help = N_("Steps")},
    {{' ', UI_KEY_RIGHT, UI_KEY_PAGE_DOWN}, NULL, step, 1, N_("Space PgDn"), N_("next step")},
    {{UI_KEY_LEFT, UI_KEY_PAGE_UP, UI_KEY_BACKSPACE}, NULL, step, -1, "← PgUp", N_("step back")},
    {{UI_KEY_HOME}, "first", go_to_end, -1, "Home End", N_("first, last step")},
    {{UI_KEY_END}, "last", go_to_end, 1, NULL, NULL},
    {{'g'}, "step ", NULL, 0, "g", N_("go to step N")},
    {{'['}, NULL, jump_phase, -1, "[ ]", N_("previous, next phase")},
    {{']'}, NULL, jump_phase, 1, NULL, NULL},
    {{'p'}, "play", NULL, 0, "p + -", N_("play, faster, slower")},
    {{'+', '='}, NULL, change_speed, 1, NULL, NULL},
    {{'-'}, NULL, change_speed, -1, NULL, NULL},
    {{'c'}, "choose", NULL, 0, "c", N_("choose another way")},
    {{'x'}, "practise", toggle_practice, 0, "x", N_("practise: predict steps")},
    {.help = N_("Panes")},
    {{UI_KEY_TAB}, NULL, next_pane, 1, "Tab", N_("next pane")},
    {{UI_KEY_BACK_TAB}, NULL, next_pane, -1, NULL, NULL},
    {{'v'}, NULL, hidden_pane, 0, "v", N_("a pane out of sight")},
    {{'z'}, NULL, toggle_zoom, 0, "z", N_("zoom the pane")},
    {{UI_KEY_UP, 'k'}, NULL, scroll_down, -1, "↑ ↓ h l", N_("scroll the pane")},
    {{UI_KEY_DOWN, 'j'}, NULL, scroll_down, 1, NULL, NULL},
    {{'h', UI_KEY_WORD_LEFT}, NULL, scroll_across, -1, NULL, NULL},
    {{'l', UI_KEY_WORD_RIGHT}, NULL, scroll_across, 1, NULL, NULL},
    {{UI_CONTROL('U')}, "page", scroll_down, -1, "^U ^D < >", N_("by a page, to the ends")},
    {{UI_CONTROL('D')}, "page", scroll_down, 1, NULL, NULL},
    {{UI_KEY_TOP, '<'}, NULL, go_to_end, -1, NULL, NULL},
    {{UI_KEY_BOTTOM, '>'}, NULL, go_to_end, 1, NULL, NULL},
    {{'f'}, "find ", NULL, 0, "f", N_("find a row")},
    {{UI_KEY_ESCAPE}, NULL, back_out, 0, NULL, NULL},
    {.help = N_("The room")},
    {{UI_KEY_F3}, NULL, next_setting, UI_THEME, "F3 S", N_("next theme, settings")},
    {{UI_KEY_F4}, NULL, next_setting, UI_LANG, "F4", "English / Русский"},
    {{'S'}, "set", NULL, 0, NULL, NULL},
    {.help = N_("The object")},
    {{UI_KEY_ENTER, 'a'}, NULL, enter, 0, "Enter", N_("what to do with it")},
    {{'r'}, NULL, step_word, 0, "r", N_("run a word")},
    {{'t'}, "table", construct, 0, "t", N_("build the table")},
    {{'d'}, "dfa", construct, 0, "d", N_("block states")},
    {{'m'}, "min", construct, 0, "m", N_("minimise")},
    {{'s'}, "use .", NULL, 0, "s", N_("show it")},
    {{'w'}, NULL, toggle_words, 0, "w", N_("test words")},
    {{'u'}, "undo", NULL, 0, "u", N_("back to the object before")},
    {{'R'}, "results", NULL, 0, "R", N_("list of results")},
    {{'e'}, "edit", NULL, 0, "e E", N_("edit here, in $EDITOR")},
    {{'E'}, "edit --external", NULL, 0, NULL, NULL},
    {{'n'}, "new", NULL, 0, "n ^S", N_("new text, save")},
    {{UI_CONTROL('S')}, NULL, save, 0, NULL, NULL},
    {.help = N_("Anywhere")},
    {{':'}, NULL, open_line, 0, ":", N_("type a command")},
    {{'/', UI_KEY_F2}, "commands", NULL, 0, "/ F2", N_("search all commands")},
    {{'o'}, "open", NULL, 0, "o Q", N_("examples, self-study")},
    {{'Q'}, NULL, offer_study, 0, NULL, NULL},
    {{'L'}, "resume", NULL, 0, "L", N_("lessons; back to the lesson")},
    {{UI_CONTROL('Z')}, NULL, suspend, 0, "^C ^Z", N_("cancel work, suspend")},
    {{'q'}, "quit", NULL, 0, "q", N_("quit")},
    {{'?', UI_KEY_F1, ','}, NULL, show_keys, 0, NULL, NULL},
};

ui_key_helps ui_keys_help(struct gs_ctx *ctx) {
    ui_key_helps helps = {0};
    for (const struct binding *at = bindings; at < bindings + GS_COUNT(bindings); at++)
        if (at->help)
            GS_PUSH(ctx, &helps,
                    (struct ui_key_help){at->shown ? _(at->shown) : NULL, _(at->help)});
    return helps;
}

bool ui_is_global_key(uint32_t code) {
    return code == UI_KEY_F3 || code == UI_KEY_F4 || code == UI_CONTROL('Z');
}

static void run_binding(struct ui_workbench *bench, uint32_t code) {
    for (const struct binding *binding = bindings; binding < bindings + GS_COUNT(bindings);
         binding++) {
        for (size_t i = 0; i < GS_COUNT(binding->keys); i++) {
            if (binding->keys[i] != code)
                continue;
            if (binding->run != change_speed && code != 'p' && binding->run != next_pane &&
                binding->run != toggle_zoom)
                bench->playing = false;
            ui_follow_edits(bench);
            if (binding->run)
                binding->run(bench, binding);
            else
                ui_do(bench, binding->line);
            return;
        }
    }
}

static void take_mouse(struct ui_workbench *bench, struct ui_key key) {
    struct ui_pane *pane = ui_pane_at(&bench->desk, key.x, key.y);
    if (key.code != UI_KEY_CLICK) {
        scroll_pane(bench, pane, 0, ui_rows_of_key(key.code, 0));
        return;
    }
    if (!pane)
        return;
    const bool had_focus = pane == bench->desk.focus;
    ui_focus(&bench->desk, pane);
    key.x -= pane->place.x + 1;
    key.y -= pane->place.y + 1;
    if (pane->ops->key && (had_focus || pane == &bench->desk.editor_pane))
        pane->ops->key(bench, pane, key);
}

/* Text pasted onto the panes is a new object, unless it is one command. */
static void take_paste(struct ui_workbench *bench, const char *text) {
    struct gs_ctx *ctx = bench->session->scratch;
    const char *trimmed = gs_trim(ctx, text);
    if (!*trimmed)
        return;
    if (!strchr(trimmed, '\n') &&
        gs_command_case(gs_strndup(ctx, trimmed, strcspn(trimmed, " ")), NULL)) {
        ui_begin_typing(bench, trimmed);
        return;
    }
    ui_menu_close(bench->session);
    ui_do(bench, "new");
    ui_buffer_assign(&ui_current_document(bench->session)->buffer, text);
}

/* A click on a hint is its key. Gives no key if the click has been dealt with. */
static struct ui_key resolve_click(struct ui_workbench *bench, struct ui_key key) {
    for (uint32_t i = bench->spots.count; key.code == UI_KEY_CLICK && i-- > 0;) {
        const struct ui_spot *spot = &bench->spots.at[i];
        if (!ui_contains(spot->place, key.x, key.y))
            continue;
        if (spot->key == UI_KEY_NONE && bench->session->scene)
            ui_go_to(bench->session, spot->position);
        return (struct ui_key){.code = spot->key, .x = (int32_t)spot->position};
    }
    return key;
}

void ui_take_key(struct ui_workbench *bench, struct ui_key key) {
    struct ui_pane *focus = bench->desk.focus;
    key = resolve_click(bench, key);
    if (key.code == UI_KEY_NONE || (bench->sheet.length && ui_sheet_key(bench, key)))
        return;
    const bool line_first = bench->typing && !(bench->typing == UI_ANSWER && bench->session->menu);
    if (line_first ? ui_line_key(bench, key) : bench->session->menu && ui_menu_key(bench, key))
        return;
    if (key.code == UI_KEY_CLICK || key.code == UI_KEY_WHEEL_UP || key.code == UI_KEY_WHEEL_DOWN)
        take_mouse(bench, key);
    else if (!bench->typing && focus && focus->ops->key && focus->ops->key(bench, focus, key))
        return;
    else if (key.code == UI_KEY_PASTE)
        take_paste(bench, key.text);
    else
        run_binding(bench, ui_key_latin(key.code));
}
