/* The loop of the workbench. */
#include "tui/workbench.h"

#include "base/text.h"
#include "prompt/line.h"
#include "session/lesson.h"
#include "session/menus.h"
#include "signals.h"
#include "tui/watch.h"

/* In milliseconds. */
enum { PROGRESS_AFTER = 250, PROGRESS_EVERY = 100, LONGEST_UNPAINTED = 100, LOOK_AT_FILES = 1000 };

static bool poll_work(void *data, uint64_t done) {
    struct ui_workbench *bench = data;
    if (ui_fatal_signal() || ui_signal_take(UI_INTERRUPT))
        return true;
    const int64_t now = ui_milliseconds();
    if (!bench->terminal || now - bench->progress_at < PROGRESS_EVERY)
        return false;
    bench->progress_at = now;
    if (bench->unhurried && ui_key_waits())
        return true;
    if (now - bench->work_began >= PROGRESS_AFTER)
        ui_paint_progress(bench, done);
    return false;
}

void ui_follow_edits(struct ui_workbench *bench) {
    struct ui_document *document = ui_current_document(bench->session);
    if (bench->editing && document && document->read_version != document->buffer.version)
        ui_document_follow(bench->session, document);
}

/* Where the scene's chain of results begins, or NULL. */
static const struct ui_result *root_of(const struct ui_scene *scene) {
    const struct ui_result *root = scene->work;
    while (root && root->source)
        root = root->source;
    return root;
}

static void begin_editing(struct ui_workbench *bench) {
    struct ui_document *document = ui_require_document(bench->session);
    struct ui_scene *scene = bench->session->scene;
    /* What is on show may come from an older text, or stand at any step. */
    if (root_of(scene) != document->result || document->diags.count)
        document->read_version = 0;
    bench->edit_began = document->buffer.version;
    bench->edit_position = scene->position;
    scene->position = scene->steps ? ui_step_count(scene) - 1 : 0;
    bench->editing = true;
    bench->playing = bench->zoomed = false;
    ui_end_typing(bench);
    ui_focus(&bench->desk, &bench->desk.editor_pane);
}

void ui_stop_editing(struct ui_workbench *bench) {
    struct ui_session *session = bench->session;
    if (!bench->editing)
        return;
    ui_follow_edits(bench);
    bench->editing = false;
    const struct ui_document *document = ui_current_document(session);
    if (document->broken || root_of(session->scene) != document->result)
        ui_use(session, document->result);
    ui_go_to(session, document->buffer.version == bench->edit_began ? bench->edit_position : 0);
}

/* Whether the command leaves what is on show alone, so that the editor can stay open. */
static bool is_beside_the_point(const char *line) {
    static const char *const names[] = {"save", "test", "set",  "reload",   "export", "help",
                                        "quit", "next", "back", "commands", "find"};
    for (size_t i = 0; i < GS_COUNT(names); i++)
        if (gs_starts_with(line, names[i]) && strchr(" ", line[strlen(names[i])]))
            return true;
    return !*line;
}

void ui_do(struct ui_workbench *bench, const char *line) {
    struct ui_session *session = bench->session;
    if (gs_ends_with(line, " ")) {
        ui_begin_typing(bench, line);
        return;
    }
    ui_follow_edits(bench);
    if (!is_beside_the_point(line))
        ui_stop_editing(bench);
    if (*line && session->menu) {
        ui_menu_close(session);
        bench->filter.length = 0;
    }
    ui_run_line(session, line);
}

void ui_step_word(struct ui_workbench *bench, const char *word) {
    struct ui_session *session = bench->session;
    struct gs_ctx *ctx = session->scratch;
    ui_stop_editing(bench);
    const char *line = ui_word_line(session, word);
    if (line)
        ui_do(bench, line);
    else if (session->current->object)
        ui_ask(bench, UI_WORD_TO_STEP);
    else
        ui_say(session, _("There is no object yet; e edits the text."));
}

static void play(struct ui_workbench *bench) {
    struct ui_session *session = bench->session;
    const struct ui_scene *scene = session->scene;
    bench->playing = !bench->playing && scene->steps && !scene->dialogue;
    if (bench->playing && scene->position + 1 >= ui_step_count(scene))
        ui_go_to(session, 0);
    bench->next_step_at = ui_milliseconds() + session->config.values[UI_DELAY];
}

static void edit_outside(struct gs_ctx *ctx, void *session) {
    (void)ctx;
    ui_edit_outside(session);
}

static void take_request(struct gs_ctx *ctx, struct ui_workbench *bench) {
    struct ui_session *session = bench->session;
    const enum ui_request request = session->request;
    session->request = UI_NOTHING;
    if (request == UI_QUIT) {
        bench->done = true;
    } else if (request == UI_PLAY) {
        play(bench);
    } else if (request == UI_EDIT) {
        begin_editing(bench);
    } else if (request == UI_EXTERNAL_EDIT) {
        ui_terminal_leave(bench->terminal);
        gs_try(ctx, edit_outside, session);
        ui_signal_take(UI_INTERRUPT);
        ui_terminal_enter(bench->terminal);
    } else if (request == UI_ASK_FILE_NAME) {
        ui_ask(bench, UI_FILE_NAME_TO_QUIT);
        ui_say(session, _("Give the text a file name, such as mine.gram."));
    } else if (request == UI_FIND) {
        ui_find(bench, gs_out_text(&session->sought));
    } else if (request == UI_SHOW_WORDS) {
        bench->words = UI_WORDS_SHOWN;
        bench->zoomed = false;
        if (ui_in_lesson(bench) || ui_dialogue(bench))
            ui_show(session, session->current);
        if (!bench->editing)
            ui_focus(&bench->desk, &bench->desk.words_pane);
    }
}

/* Makes the workbench agree with what the last key did to the session. */
static void settle(struct gs_ctx *ctx, void *data) {
    struct ui_workbench *bench = data;
    struct ui_session *session = bench->session;
    take_request(ctx, bench);
    if (session->sheet.length) {
        bench->sheet.length = 0;
        bench->sheet_is_keys = false;
        bench->sheet_top = 0;
        gs_put(&bench->sheet, gs_out_text(&session->sheet));
        session->sheet.length = 0;
    }
    if (!session->scene && !session->menu)
        ui_offer_examples(session);
    const struct gs_dialogue *dialogue = ui_dialogue(bench);
    const bool asks = dialogue && dialogue->turn.prompt;
    if (bench->typing == UI_ANSWER && !asks)
        ui_end_typing(bench);
    if (asks && bench->greeted != session->scene->serial && !bench->typing)
        ui_ask(bench, UI_ANSWER);
    bench->greeted = asks ? session->scene->serial : 0;
    bench->editing &= session->scene && !dialogue && ui_current_document(session);
    bench->playing &= session->scene && session->scene->steps && !dialogue;
}

static void gather_messages(struct gs_ctx *ctx, void *data) {
    struct ui_workbench *bench = data;
    struct ui_session *session = bench->session;
    for (int severity = GS_ERROR; severity >= GS_NOTE; severity--) {
        for (uint32_t i = 0; i < gs_diag_count(ctx); i++) {
            const struct gs_diag *diag = gs_diag_at(ctx, i);
            if ((int)diag->severity != severity)
                continue;
            bench->message_is_error |= severity == GS_ERROR;
            if (diag->place.file && diag->place.line)
                gs_diag_write(&bench->message, diag, false);
            else
                gs_putf(&bench->message, "%s\n", ui_diag_text(ctx, diag));
        }
    }
    const enum gs_shortage shortage = gs_take_shortage(ctx);
    if (shortage)
        gs_putf(&bench->message, "%s\n", gs_shortage_text(ctx, shortage));
    gs_put(&bench->message, gs_out_text(&session->message));
}

static void tell_cancelled(struct gs_ctx *ctx, void *data) {
    ui_say(((struct ui_workbench *)data)->session, _("Cancelled."));
}

/* Runs WORK, and keeps what it has to say for the screen. */
static enum gs_status attempt(struct ui_workbench *bench, void (*work)(struct gs_ctx *, void *)) {
    struct ui_session *session = bench->session;
    bench->work_began = bench->progress_at = ui_milliseconds();
    const enum gs_status status = ui_attempt(session, work, bench);
    if (status == GS_CANCELLED && !bench->unhurried)
        ui_attempt(session, tell_cancelled, bench);
    if (status != GS_OK || session->message.length || gs_diag_count(session->ctx))
        ui_attempt(session, gather_messages, bench);
    gs_diag_rewind(session->ctx, 0);
    session->message.length = 0;
    return status;
}

static void keep_drafts(struct gs_ctx *ctx, void *data) {
    (void)ctx;
    ui_keep_drafts(((struct ui_workbench *)data)->session);
}

/* What can wait while keys are coming. */
static void catch_up(struct gs_ctx *ctx, void *data) {
    struct ui_workbench *bench = data;
    struct ui_session *session = bench->session;
    (void)ctx;
    ui_watch_update(bench->watch, session);
    const uint32_t position = session->scene ? session->scene->position : 0;
    const uint64_t serial = session->scene ? session->scene->serial : 0;
    ui_check_files(session);
    ui_lesson_follow(session);
    if (session->scene && session->scene->serial != serial && !bench->editing)
        ui_go_to(session, position);
    bench->unhurried = true;
    ui_follow_edits(bench);
    struct ui_document *document = ui_current_document(session);
    if (document && ui_shows_words(bench))
        ui_words_judge(session, bench->editing ? document->result : session->current);
}

static void lay_out(struct gs_ctx *ctx, void *data) {
    struct ui_workbench *bench = data;
    struct ui_session *session = bench->session;
    (void)ctx;
    ui_terminal_configure(bench->terminal, session->config.values[UI_THEME],
                          session->config.values[UI_MOUSE] == UI_MOUSE_ON);
    bench->screen = ui_terminal_size(bench->terminal);
    session->host.width = (uint32_t)GS_MAX(bench->screen.width - 4, UI_LEAST_WIDTH - 4);
    if (!ui_is_too_small(bench))
        ui_desk_lay_out(bench);
}

static void paint(struct gs_ctx *ctx, void *bench) {
    lay_out(ctx, bench);
    ui_paint(bench);
}

static void take_key(struct gs_ctx *ctx, void *data) {
    struct ui_workbench *bench = data;
    const struct ui_key key = ui_key_read(ctx, bench->terminal);
    if (key.code == UI_CONTROL('L'))
        ui_terminal_repaint();
    if (key.code == UI_KEY_NONE || key.code == UI_CONTROL('L'))
        return;
    bench->message.length = 0;
    bench->message_is_error = false;
    lay_out(ctx, bench);
    if (!ui_is_too_small(bench))
        ui_take_key(bench, key);
    else if (ui_key_latin(key.code) == 'q' && !bench->editing && !bench->typing)
        ui_do(bench, "quit --unsaved keep");
}

static void take_interrupt(struct gs_ctx *ctx, void *data) {
    struct ui_workbench *bench = data;
    struct ui_session *session = bench->session;
    bench->message.length = 0;
    if (bench->typing || bench->sheet.length || (session->menu && session->scene)) {
        lay_out(ctx, bench);
        ui_take_key(bench, (struct ui_key){.code = UI_KEY_ESCAPE});
    } else if (!bench->playing) {
        ui_say(session, bench->editing ? _("Esc leaves the editor.")
                                       : _("There is no work to cancel; q quits."));
    }
    bench->playing = false;
}

static void take_tick(struct gs_ctx *ctx, void *data) {
    struct ui_workbench *bench = data;
    struct ui_session *session = bench->session;
    (void)ctx;
    ui_go_to(session, session->scene->position + 1);
    bench->playing = session->scene->position + 1 < ui_step_count(session->scene);
    bench->next_step_at = ui_milliseconds() + session->config.values[UI_DELAY];
}

static void repaint(struct ui_workbench *bench) {
    if (attempt(bench, paint) != GS_OK) {
        bench->desk.bare = true;
        attempt(bench, paint);
    }
    bench->painted_at = ui_milliseconds();
}

/* The screen does not wait for the disk. */
static void show(struct ui_workbench *bench) {
    attempt(bench, catch_up);
    bench->unhurried = false;
    repaint(bench);
    const size_t said = bench->message.length;
    attempt(bench, keep_drafts);
    if (bench->message.length != said)
        repaint(bench);
}

static void sleep_until_needed(struct ui_workbench *bench) {
    int wait = bench->watch->blind ? LOOK_AT_FILES : -1;
    if (bench->playing)
        wait = (int)GS_MAX(0, bench->next_step_at - ui_milliseconds());
    if (ui_wait(ui_terminal_input(bench->terminal), bench->watch->descriptor, wait) == UI_CLOSED)
        bench->done = true;
}

static void turn(struct ui_workbench *bench) {
    attempt(bench, settle);
    if (bench->done)
        return;
    if (!ui_key_waits() || ui_milliseconds() - bench->painted_at > LONGEST_UNPAINTED)
        show(bench);
    if (!ui_key_waits() && !ui_fatal_signal())
        sleep_until_needed(bench);
    if (ui_signal_take(UI_SUSPEND)) {
        ui_terminal_leave(bench->terminal);
        ui_suspend();
    }
    if (ui_signal_take(UI_CONTINUE) || !ui_terminal_is_entered(bench->terminal))
        ui_terminal_enter(bench->terminal);
    if (ui_signal_take(UI_INTERRUPT))
        attempt(bench, take_interrupt);
    else if (ui_key_waits())
        attempt(bench, take_key);
    else if (bench->playing && ui_milliseconds() >= bench->next_step_at)
        attempt(bench, take_tick);
}

struct opening {
    struct ui_workbench *bench;
    const struct gs_invocation *first;
};

/* The first command runs before the screen is taken, so that its failure reads as any command's. */
static void start(struct gs_ctx *ctx, void *data) {
    const struct opening *opening = data;
    struct ui_workbench *bench = opening->bench;
    struct ui_session *session = bench->session;
    ui_diags config_faults = {0};
    ui_take_diags(ctx, &config_faults, 0);
    session->host.width = session->host.width > UI_LEAST_WIDTH ? session->host.width - 4 : 0;
    session->host.color = false;
    bench->watch = ui_watch_new(session->ctx);
    bench->line = ui_line_new(session->ctx, NULL, NULL);
    ui_history_load(ctx, bench->line);
    ui_run(session, opening->first);
    for (uint32_t i = 0; i < config_faults.count; i++)
        gs_report(ctx, &config_faults.at[i]);
    ui_offer_recovery(session);
    bench->terminal = ui_terminal_open(bench->terminal_ctx);
}

enum gs_status ui_workbench(struct ui_session *session, const struct gs_invocation *first) {
    struct gs_ctx *ctx = session->ctx;
    struct ui_workbench *bench = GS_NEW(ctx, struct ui_workbench, 1);
    bench->session = session;
    bench->goal_column = -1;
    bench->message = bench->clipboard = bench->filter = bench->sheet = gs_out_buffer(ctx);
    bench->terminal_ctx = gs_ctx_child(ctx);
    session->settings.poll = poll_work;
    session->settings.poll_data = bench;
    ui_signals_catch(true);
    const enum gs_status status = ui_attempt(session, start, &(struct opening){bench, first});
    if (status != GS_OK)
        return status;
    while (!bench->done && !ui_fatal_signal())
        turn(bench);
    attempt(bench, keep_drafts);
    gs_ctx_free(bench->terminal_ctx);
    return GS_OK;
}
