#include "prompt/repl.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/display.h"
#include "base/text.h"
#include "prompt/line.h"
#include "session/document.h"
#include "session/lesson.h"
#include "session/menus.h"
#include "signals.h"

/* What was printed last, so that it is not printed again. */
struct shown {
    uint64_t scene;
    uint32_t position;
    const struct gs_dialogue *dialogue;
    const struct gs_trace *trace;
    struct gs_moment moment;
};

struct repl {
    struct ui_session *session;
    const struct gs_invocation *first;
    struct ui_line *editor; /* NULL when the input is no terminal */
    char *piped;            /* getline's buffer */
    size_t piped_size;
    struct shown shown;
    bool answered, done;
};

static void write_output(struct gs_ctx *ctx, void *data, const char *bytes, size_t length) {
    (void)data;
    gs_write_all(ctx, STDOUT_FILENO, _("standard output"), bytes, length);
}

static const struct gs_sink standard_output = {write_output, NULL};

static bool is_cancelled(void *data, uint64_t done) {
    (void)data, (void)done;
    if (ui_signal_take(UI_SUSPEND))
        ui_suspend();
    return ui_signal_take(UI_INTERRUPT) || ui_fatal_signal();
}

static struct gs_dialogue *dialogue_of(const struct repl *repl) {
    return repl->session->scene ? repl->session->scene->dialogue : NULL;
}

static void complete(struct gs_ctx *ctx, void *data) {
    struct repl *repl = data;
    (void)ctx;
    const char *listing = dialogue_of(repl) ? NULL : ui_line_complete(repl->session, repl->editor);
    if (listing)
        gs_put(&repl->session->sheet, listing);
}

static const char *on_tab(void *data) {
    struct ui_session *session = ((struct repl *)data)->session;
    const enum gs_status status = gs_try(session->scratch, complete, data);
    gs_diag_rewind(session->ctx, 0);
    const char *listing =
        status == GS_OK && session->sheet.length ? gs_out_text(&session->sheet) : NULL;
    session->sheet.length = 0;
    return listing;
}

static void print_dialogue(struct gs_out *out, struct repl *repl, bool fresh) {
    const struct gs_turn *turn = &dialogue_of(repl)->turn;
    const struct shown *shown = &repl->shown;
    const bool moved = fresh || turn->trace != shown->trace ||
                       turn->moment.step != shown->moment.step ||
                       turn->moment.asked != shown->moment.asked;
    if (fresh || repl->answered)
        ui_print_turn(out, repl->session, moved);
    repl->shown.trace = turn->trace;
    repl->shown.moment = turn->moment;
    if (!turn->prompt)
        ui_stop_dialogue(repl->session);
}

static void print_scene(struct gs_out *out, struct repl *repl, bool asked) {
    struct gs_ctx *ctx = out->ctx;
    struct ui_session *session = repl->session;
    const struct ui_scene *scene = session->scene;
    const struct shown *shown = &repl->shown;
    const bool fresh = scene->serial != shown->scene;
    if (scene->dialogue)
        print_dialogue(out, repl, fresh || scene->dialogue != shown->dialogue);
    else if (!scene->untraced && (asked || fresh || scene->position != shown->position))
        ui_print_position(out, session, scene->in_lesson && fresh);
    else if (fresh && repl->editor && scene->work->object)
        ui_say(session, _("This result is %s, and is now the current object."), scene->work->name);
    repl->shown.scene = session->scene ? session->scene->serial : 0;
    repl->shown.dialogue = dialogue_of(repl);
    repl->shown.position = session->scene ? session->scene->position : 0;
}

static void play(struct gs_out *out, struct repl *repl) {
    struct ui_session *session = repl->session;
    while (!dialogue_of(repl) && ui_move(session, 1)) {
        print_scene(out, repl, true);
        gs_out_flush(out);
        if (repl->editor &&
            ui_wait(STDIN_FILENO, -1, (int)session->config.values[UI_DELAY]) != UI_QUIET)
            return;
        gs_poll(out->ctx, 0);
    }
}

/* Does and prints what the last command left for the front end. */
static void follow_up(struct gs_ctx *ctx, struct repl *repl) {
    struct ui_session *session = repl->session;
    struct gs_out out = gs_out_stream(ctx, &standard_output);
    const enum ui_request request = session->request;
    session->request = UI_NOTHING;
    repl->done = request == UI_QUIT;
    if (request == UI_EXTERNAL_EDIT && !repl->editor)
        gs_fail(ctx, GS_NOWHERE, _("edit the file, and open it"), _("the editor needs a terminal"));
    if (request == UI_EXTERNAL_EDIT) {
        ui_edit_outside(session);
        ui_signal_take(UI_INTERRUPT);
    }
    ui_keep_drafts(session);
    if (request == UI_PLAY)
        play(&out, repl);
    else if (session->scene && !repl->done)
        print_scene(&out, repl, request == UI_SHOW_STEP);
    if (request == UI_SHOW_WORDS)
        ui_print_words(&out, session);
    gs_put_display(&out, gs_out_text(&session->sheet));
    gs_put_display(&out, gs_out_text(&session->message));
    session->sheet.length = session->message.length = 0;
    if (session->menu)
        ui_print_menu(&out, session->menu);
    gs_out_flush(&out);
}

/* The command that LINE picks from the menu on offer, or LINE itself. */
static const char *picked(struct gs_ctx *ctx, const struct ui_menu *menu, const char *line) {
    uint64_t wanted = 0;
    const bool number = gs_parse_number(line, &wanted);
    for (uint32_t i = 0; menu && i < menu->entries.count; i++) {
        const struct ui_entry *entry = &menu->entries.at[i];
        if (!entry->line || !(number ? --wanted == 0 : *line && *line == entry->key && !line[1]))
            continue;
        return gs_format(ctx, gs_ends_with(entry->line, " ") ? "%s--help" : "%s", entry->line);
    }
    return line;
}

static const char *read_line(struct gs_ctx *ctx, struct repl *repl) {
    if (repl->editor)
        return ui_line_read(ctx, repl->editor, dialogue_of(repl) ? _("answer> ") : "gramstep> ");
    if (getline(&repl->piped, &repl->piped_size, stdin) < 0)
        return NULL;
    return gs_strndup(ctx, repl->piped, strcspn(repl->piped, "\r\n"));
}

static void take_line(struct gs_ctx *ctx, void *data) {
    struct repl *repl = data;
    struct ui_session *session = repl->session;
    const char *line = read_line(ctx, repl);
    if (!line) {
        if (repl->editor)
            fputc('\n', stderr);
        const bool suspended = ui_signal_take(UI_SUSPEND);
        if (suspended)
            ui_suspend();
        repl->done = !ui_signal_take(UI_INTERRUPT) && !suspended;
        clearerr(stdin);
        return;
    }
    line = gs_trim(ctx, gs_normalise(ctx, line));
    if (repl->editor && !dialogue_of(repl))
        ui_history_add(ctx, repl->editor, line);
    const bool steps_on =
        !*line && !session->menu && session->scene && (repl->editor || session->scene->in_lesson);
    const bool answers = dialogue_of(repl) && !session->menu;
    line = picked(ctx, session->menu, line);
    ui_menu_close(session);
    ui_check_files(session);
    if (session->message.length && session->scene) /* a reload is told, not printed in full */
        repl->shown =
            (struct shown){.scene = session->scene->serial, .position = session->scene->position};
    repl->answered = answers;
    if (answers)
        ui_answer(session, line);
    else
        ui_run_line(session, steps_on ? "next" : line);
    follow_up(ctx, repl);
}

static void free_buffer(void *resource) {
    free(((struct repl *)resource)->piped);
}

static void start(struct gs_ctx *ctx, void *data) {
    struct repl *repl = data;
    struct ui_session *session = repl->session;
    const char *name = repl->first->command->name;
    if (isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)) {
        repl->editor = ui_line_new(session->ctx, on_tab, repl);
        ui_history_load(ctx, repl->editor);
    } else if (gs_same(name, "open") && !repl->first->arguments.count) {
        gs_fail(ctx, GS_NOWHERE,
                _("in a pipe use gramstep repl or a command; gramstep help lists them"),
                _("the workbench needs a terminal"));
    }
    ui_run(session, repl->first);
    if (repl->editor && gs_same(name, "repl"))
        ui_say(session, _("Type help for the commands, examples for something to try, and quit to "
                          "leave."));
    if (repl->editor && !session->menu && !dialogue_of(repl))
        ui_offer_recovery(session);
    follow_up(ctx, repl);
}

static void print_diagnostics(struct gs_ctx *ctx, void *data) {
    const struct repl *repl = data;
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < gs_diag_count(ctx); i++)
        gs_diag_write(&out, gs_diag_at(ctx, i), repl->session->host.color && isatty(STDERR_FILENO));
    fputs(gs_out_text(&out), stderr);
}

static void report(struct repl *repl, enum gs_status status) {
    struct gs_ctx *ctx = repl->session->ctx;
    const enum gs_shortage shortage = gs_take_shortage(ctx);
    ui_attempt(repl->session, print_diagnostics, repl);
    gs_diag_rewind(ctx, 0);
    if (shortage)
        fprintf(stderr, "gramstep: %s\n", gs_shortage_text(ctx, shortage));
    if (status == GS_CANCELLED)
        fprintf(stderr, "%s\n", _("Cancelled."));
}

enum gs_status ui_repl(struct ui_session *session, const struct gs_invocation *first) {
    struct repl *repl = GS_NEW(session->ctx, struct repl, 1);
    *repl = (struct repl){.session = session, .first = first};
    gs_defer(session->ctx, free_buffer, repl);
    session->sink = &standard_output;
    session->settings.poll = is_cancelled;
    ui_signals_catch(false);
    enum gs_status status = ui_attempt(session, start, repl);
    if (status != GS_OK)
        return status;
    report(repl, status);
    while (!repl->done && !ui_fatal_signal()) {
        status = ui_attempt(session, take_line, repl);
        report(repl, status);
    }
    return GS_OK;
}
