/* Line editing by libedit. Its emulation of readline cannot be embedded, so this is its own API. */
#include <fcntl.h>
#include <histedit.h>
#include <stdlib.h>
#include <unistd.h>
#include <wchar.h>

#include "base/text.h"
#include "prompt/line.h"
#include "signals.h"

enum { HISTORY_SIZE = 1000 };

struct ui_line {
    ui_tab_handler *on_tab;
    void *data;
    EditLine *editor;
    History *history;
    char *prompt;
    const char *queue;
    /* Embedded, it echoes into a terminal of its own: without one it would not edit. */
    int master;
    FILE *slave;
};

static struct ui_line *line_of(EditLine *editor) {
    void *line = NULL;
    el_get(editor, EL_CLIENTDATA, &line);
    return line;
}

static char *prompt_of(EditLine *editor) {
    return line_of(editor)->prompt;
}

static int next_fed(EditLine *editor, wchar_t *character) {
    *character = (wchar_t)gs_utf8_next(&line_of(editor)->queue);
    return *character != 0;
}

static int next_typed(EditLine *editor, wchar_t *character) {
    (void)editor;
    for (mbstate_t state = {0};;) {
        const enum ui_readiness input = ui_wait(STDIN_FILENO, -1, -1);
        if (ui_fatal_signal() || ui_signal_waits(UI_INTERRUPT) || ui_signal_waits(UI_SUSPEND))
            return -1;
        char byte;
        if (input == UI_QUIET)
            continue;
        if (read(STDIN_FILENO, &byte, 1) != 1)
            return -1;
        const size_t length = mbrtowc(character, &byte, 1, &state);
        if (length <= 1)
            return 1;
        if (length == (size_t)-1)
            state = (mbstate_t){0};
    }
}

static unsigned char complete(EditLine *editor, int key) {
    (void)key;
    const struct ui_line *line = line_of(editor);
    const char *listing = line->on_tab(line->data);
    if (listing)
        printf("\n%s", listing);
    return listing ? CC_REDISPLAY : CC_REFRESH;
}

static void drain(const struct ui_line *line) {
    for (char echo[4096]; line->slave && read(line->master, echo, sizeof echo) > 0;)
        continue;
}

static void close_editor(void *resource) {
    const struct ui_line *line = resource;
    drain(line);
    if (line->editor)
        el_end(line->editor);
    if (line->history)
        history_end(line->history);
    if (line->master >= 0)
        close(line->master);
    if (line->slave)
        fclose(line->slave);
}

static FILE *open_private_terminal(struct gs_ctx *ctx, struct ui_line *line) {
    line->master = posix_openpt(O_RDWR | O_NOCTTY);
    const char *name =
        line->master >= 0 && grantpt(line->master) == 0 && unlockpt(line->master) == 0
            ? ptsname(line->master)
            : NULL;
    /* The echo of a long line may fill the terminal; it is better lost than waited for. */
    const int slave = name ? open(name, O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK) : -1;
    line->slave = slave >= 0 ? fdopen(slave, "r+") : NULL;
    if (!line->slave)
        gs_fail(ctx, GS_NOWHERE, _("use the plain prompt: gramstep repl"),
                _("cannot open a pseudo-terminal for the command line"));
    fcntl(line->master, F_SETFD, FD_CLOEXEC);
    fcntl(line->master, F_SETFL, O_NONBLOCK);
    return line->slave;
}

struct ui_line *ui_line_new(struct gs_ctx *ctx, ui_tab_handler *on_tab, void *data) {
    struct ui_line *line = GS_NEW(ctx, struct ui_line, 1);
    *line = (struct ui_line){
        .on_tab = on_tab, .data = data, .prompt = gs_strdup(ctx, ""), .queue = "", .master = -1};
    gs_defer(ctx, close_editor, line);
    FILE *own = on_tab ? NULL : open_private_terminal(ctx, line);
    EditLine *editor = line->editor =
        own ? el_init("gramstep", own, own, own) : el_init("gramstep", stdin, stdout, stderr);
    line->history = history_init();
    if (!editor || !line->history)
        gs_out_of_memory(ctx);
    HistEvent event;
    history(line->history, &event, H_SETSIZE, HISTORY_SIZE);
    el_set(editor, EL_CLIENTDATA, line);
    el_set(editor, EL_HIST, history, line->history);
    el_set(editor, EL_PROMPT, prompt_of);
    el_set(editor, EL_EDITOR, "emacs");
    el_wset(editor, EL_GETCFN, on_tab ? next_typed : next_fed);
    el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    /* The incremental search reads keys in a loop of its own, which a screen cannot feed. */
    el_set(editor, EL_BIND, "^R", on_tab ? "em-inc-search-prev" : "ed-search-prev-history", NULL);
    if (on_tab) {
        el_set(editor, EL_ADDFN, "complete", "", complete);
        el_set(editor, EL_BIND, "^I", "complete", NULL);
        el_source(editor, NULL);
    } else {
        el_set(editor, EL_UNBUFFERED, 1);
    }
    return line;
}

void ui_line_add_history(struct ui_line *line, const char *text) {
    HistEvent event;
    history(line->history, &event, H_ENTER, text);
}

struct ui_line_state ui_line_state(struct gs_ctx *ctx, struct ui_line *line) {
    const LineInfoW *info = el_wline(line->editor);
    struct gs_out text = gs_out_buffer(ctx);
    size_t cursor = 0;
    for (const wchar_t *at = info->buffer; at < info->lastchar; at++) {
        gs_put_utf8(&text, (uint32_t)*at);
        cursor = at < info->cursor ? text.length : cursor;
    }
    return (struct ui_line_state){NULL, gs_out_text(&text), cursor};
}

void ui_line_replace(struct gs_ctx *ctx, struct ui_line *line, size_t start, const char *text) {
    const struct ui_line_state state = ui_line_state(ctx, line);
    if (start < state.cursor)
        el_deletestr(line->editor,
                     (int)gs_utf8_count(gs_strndup(ctx, state.text + start, state.cursor - start)));
    el_insertstr(line->editor, text);
}

void ui_line_feed(struct ui_line *line, const char *bytes) {
    for (line->queue = bytes; *line->queue;) {
        int count;
        el_wgets(line->editor, &count);
        drain(line);
    }
    line->queue = "";
}

void ui_line_clear(struct ui_line *line) {
    el_set(line->editor, EL_UNBUFFERED, 0);
    el_set(line->editor, EL_UNBUFFERED, 1);
    drain(line);
}

const char *ui_line_read(struct gs_ctx *ctx, struct ui_line *line, const char *prompt) {
    char *const none = line->prompt;
    line->prompt = gs_strdup(ctx, prompt);
    /* libedit would show the prompt first, and a Ctrl-D typed just then would be lost. */
    el_set(line->editor, EL_PREP_TERM, 1);
    int count;
    const char *text = el_gets(line->editor, &count);
    line->prompt = none;
    return text && count > 0 ? gs_strndup(ctx, text, strcspn(text, "\n")) : NULL;
}
