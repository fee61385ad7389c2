/* The full-screen workbench. The session says what is on show; this adds only how it is looked at.
 *
 * Each turn of the loop lays the panes out, paints them on one canvas, and takes one key. */
#ifndef GS_UI_WORKBENCH_H
#define GS_UI_WORKBENCH_H

#include "session/document.h"
#include "tui/pane.h"
#include "tui/terminal.h"

enum { UI_LEAST_WIDTH = 40, UI_LEAST_HEIGHT = 12 };

/* A place on the screen that answers a click: with a key, or by going to a step. */
struct ui_spot {
    struct gs_rect place;
    uint32_t key;
    uint32_t position; /* of the step, or in a menu */
};

/* What the command line is open for. All but a command are taken as typed, with no quoting. */
enum ui_typing {
    UI_NOT_TYPING,
    UI_COMMAND,
    UI_ANSWER,
    UI_WORD_TO_STEP,
    UI_WORD_TO_KEEP,
    UI_FILE_NAME,
    UI_FILE_NAME_TO_QUIT,
};

struct ui_workbench {
    struct ui_session *session;
    struct gs_ctx *terminal_ctx;
    struct ui_terminal *terminal;
    struct ui_line *line;
    struct ui_watch *watch;
    struct gs_rect screen;
    struct ui_desk desk;

    bool editing, zoomed, playing, done;
    enum ui_typing typing;
    bool unhurried; /* the work at hand gives way to any key */
    enum { UI_WORDS_AS_NEEDED, UI_WORDS_SHOWN, UI_WORDS_HIDDEN } words;
    uint32_t word;          /* selected */
    uint64_t opener;        /* the scene that Space began from an object, and that ← leaves */
    uint64_t greeted;       /* the scene whose dialogue has opened the command line */
    uint64_t edit_began;    /* the version of the text when the editor opened */
    uint32_t edit_position; /* and the step on show then */
    int32_t goal_column;    /* that the editor's cursor keeps while it moves up and down, or -1 */
    bool cutting;           /* the last key cut a line, so the next cut joins it */
    int64_t next_step_at, work_began, progress_at, painted_at;

    struct gs_out message, clipboard, filter, sheet;
    bool message_is_error, sheet_is_keys, sheet_ended;
    int32_t sheet_top, menu_top;
    GS_VEC(struct ui_spot) spots;
    int32_t cursor_x, cursor_y;
};

/* FIRST is the command that started it. */
enum gs_status ui_workbench(struct ui_session *session, const struct gs_invocation *first);

/* Runs a command line; one that ends in a space is put on the command line to be finished. */
void ui_do(struct ui_workbench *bench, const char *line);
/* Steps WORD; with NULL the word at hand, or else asks for one. */
void ui_step_word(struct ui_workbench *bench, const char *word);
/* Brings the boards up to the edited text. */
void ui_follow_edits(struct ui_workbench *bench);
void ui_stop_editing(struct ui_workbench *bench);

static inline struct gs_dialogue *ui_dialogue(const struct ui_workbench *bench) {
    return bench->session->scene ? bench->session->scene->dialogue : NULL;
}

static inline bool ui_in_lesson(const struct ui_workbench *bench) {
    return bench->session->scene && bench->session->scene->in_lesson;
}

static inline bool ui_is_home(const struct ui_workbench *bench) {
    return !bench->session->scene && bench->session->menu && bench->session->menu->gallery;
}

static inline bool ui_is_too_small(const struct ui_workbench *bench) {
    return bench->screen.width < UI_LEAST_WIDTH || bench->screen.height < UI_LEAST_HEIGHT;
}

/* keys.c */

void ui_take_key(struct ui_workbench *bench, struct ui_key key);
/* Those that work over a menu or a sheet too. */
bool ui_is_global_key(uint32_t code);

struct ui_key_help {
    const char *keys; /* NULL for a heading */
    const char *what;
};

typedef GS_VEC(struct ui_key_help) ui_key_helps;

ui_key_helps ui_keys_help(struct gs_ctx *ctx);
/* Whether the steps on show are those of a word. */
bool ui_shows_word(const struct ui_workbench *bench);

/* chrome.c: the title line, the hints and the messages */

void ui_paint(struct ui_workbench *bench);
void ui_paint_progress(struct ui_workbench *bench, uint64_t done);

/* hints.c */

void ui_paint_hints(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t y);
/* The keys that act on the current object, from column X on. */
void ui_paint_shortcuts(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t x, int32_t y);

/* command_line.c */

void ui_begin_typing(struct ui_workbench *bench, const char *text);
void ui_ask(struct ui_workbench *bench, enum ui_typing what);
void ui_end_typing(struct ui_workbench *bench);
/* Says whether the key was the command line's. */
bool ui_line_key(struct ui_workbench *bench, struct ui_key key);
void ui_paint_line(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t y);

/* menu.c and sheet.c */

/* By how many rows KEY moves in a list, or 0. */
int32_t ui_rows_of_key(uint32_t key, int32_t page);
bool ui_menu_key(struct ui_workbench *bench, struct ui_key key);
bool ui_sheet_key(struct ui_workbench *bench, struct ui_key key);
void ui_paint_menu(struct ui_workbench *bench, struct gs_canvas *canvas, struct gs_rect area);
void ui_paint_sheet(struct ui_workbench *bench, struct gs_canvas *canvas, struct gs_rect area);

#endif
