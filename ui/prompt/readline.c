/* Line editing by GNU readline, through its callback interface. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

#include "base/text.h"
#include "prompt/line.h"
#include "signals.h"

enum { ABORT_KEY = 'G' & 0x1F };

struct ui_line {
    ui_tab_handler *on_tab;
    void *data;
    FILE *nowhere;
    const char *queue;
    char *entered;
    bool finished;
};

/* Readline's callbacks take no data. */
static struct ui_line *editor;

static int next_byte(FILE *stream) {
    (void)stream;
    return *editor->queue ? (unsigned char)*editor->queue++ : ABORT_KEY;
}

static int has_bytes(void) {
    return *editor->queue != '\0';
}

static void draw_nothing(void) {
}

static void take_line(char *text) {
    free(editor->entered);
    editor->entered = text;
    editor->finished = true;
    if (editor->on_tab)
        rl_callback_handler_remove();
}

static int complete(int count, int key) {
    (void)count, (void)key;
    const char *listing = editor->on_tab(editor->data);
    if (listing) {
        fprintf(rl_outstream, "\n%s", listing);
        rl_on_new_line();
    }
    return 0;
}

static void abandon_line(void) {
    rl_free_line_state();
#if RL_READLINE_VERSION >= 0x0700
    rl_callback_sigcleanup();
#endif
    rl_callback_handler_remove();
}

static void close_editor(void *resource) {
    struct ui_line *line = resource;
    if (line->nowhere) {
        abandon_line();
        fclose(line->nowhere);
    }
    free(line->entered);
    editor = NULL;
}

struct ui_line *ui_line_new(struct gs_ctx *ctx, ui_tab_handler *on_tab, void *data) {
    struct ui_line *line = editor = GS_NEW(ctx, struct ui_line, 1);
    *line = (struct ui_line){.on_tab = on_tab, .data = data, .queue = ""};
    gs_defer(ctx, close_editor, line);
    rl_readline_name = "gramstep";
    rl_catch_signals = rl_change_environment = 0;
    if (on_tab) {
        rl_initialize();
        rl_bind_key('\t', complete);
        return line;
    }
    line->nowhere = fopen("/dev/null", "r+e");
    if (!line->nowhere)
        gs_out_of_memory(ctx);
    rl_instream = rl_outstream = line->nowhere;
    rl_catch_sigwinch = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = next_byte;
    rl_input_available_hook = has_bytes;
    rl_redisplay_function = draw_nothing;
    rl_initialize();
    /* Esc closes the command line, so it cannot also switch to vi's commands. */
    rl_variable_bind("editing-mode", "emacs");
    rl_callback_handler_install("", take_line);
    return line;
}

void ui_line_add_history(struct ui_line *line, const char *text) {
    (void)line;
    add_history(text);
}

struct ui_line_state ui_line_state(struct gs_ctx *ctx, struct ui_line *line) {
    const bool searching = !line->on_tab && RL_ISSTATE(RL_STATE_ISEARCH) && rl_display_prompt;
    return (struct ui_line_state){searching ? gs_strdup(ctx, rl_display_prompt) : NULL,
                                  gs_strndup(ctx, rl_line_buffer, (size_t)rl_end),
                                  (size_t)GS_MAX(0, GS_MIN(rl_point, rl_end))};
}

void ui_line_replace(struct gs_ctx *ctx, struct ui_line *line, size_t start, const char *text) {
    (void)ctx;
    if (!line->on_tab && RL_ISSTATE(RL_STATE_ISEARCH))
        ui_line_feed(line, "\n");
    if ((int)start < rl_point) {
        rl_delete_text((int)start, rl_point);
        rl_point = (int)start;
    }
    rl_insert_text(text);
}

void ui_line_feed(struct ui_line *line, const char *bytes) {
    for (line->queue = bytes; *line->queue;)
        rl_callback_read_char();
    line->queue = "";
}

void ui_line_clear(struct ui_line *line) {
    if (RL_ISSTATE(RL_STATE_ISEARCH))
        ui_line_feed(line, (const char[]){ABORT_KEY, 0});
    /* Entering the line is what makes readline forget its place in the history. */
    ui_line_feed(line, "\r");
}

const char *ui_line_read(struct gs_ctx *ctx, struct ui_line *line, const char *prompt) {
    line->finished = false;
    rl_callback_handler_install(prompt, take_line);
    while (!line->finished) {
        const enum ui_readiness input = ui_wait(STDIN_FILENO, -1, -1);
        if (input == UI_CLOSED || ui_fatal_signal() || ui_signal_waits(UI_INTERRUPT) ||
            ui_signal_waits(UI_SUSPEND)) {
            abandon_line();
            return NULL;
        }
        if (input == UI_READY)
            rl_callback_read_char();
    }
    return line->entered ? gs_strdup(ctx, line->entered) : NULL;
}
