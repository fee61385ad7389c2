/* Line editing with history, by GNU readline or libedit. There is one editor at a time. */
#ifndef GS_UI_LINE_H
#define GS_UI_LINE_H

#include "session/session.h"

struct ui_line;

/* Called for Tab. Gives text to print under the line, or NULL. */
typedef const char *ui_tab_handler(void *data);

/* With ON_TAB it edits on the terminal itself. Without, it is embedded in a screen: it is fed keys
 * and draws nothing. It is closed with CTX. */
struct ui_line *ui_line_new(struct gs_ctx *ctx, ui_tab_handler *on_tab, void *data);
void ui_line_add_history(struct ui_line *line, const char *text);

struct ui_line_state {
    const char *search; /* the prompt of a search in the history, or NULL */
    const char *text;
    size_t cursor; /* in bytes */
};

struct ui_line_state ui_line_state(struct gs_ctx *ctx, struct ui_line *line);
/* Replaces the bytes from START up to the cursor. */
void ui_line_replace(struct gs_ctx *ctx, struct ui_line *line, size_t start, const char *text);

/* For an embedded editor: the bytes of one Emacs key, and a fresh empty line. */
void ui_line_feed(struct ui_line *line, const char *bytes);
void ui_line_clear(struct ui_line *line);

/* For an editor on the terminal. NULL at the end of input; a signal gives up the line. */
const char *ui_line_read(struct gs_ctx *ctx, struct ui_line *line, const char *prompt);

/* assist.c: the same for both libraries */

/* The history is kept in the XDG state folder. */
void ui_history_load(struct gs_ctx *ctx, struct ui_line *line);
void ui_history_add(struct gs_ctx *ctx, struct ui_line *line, const char *text);
/* Completes the word at the cursor. Gives the candidates in columns if that adds nothing. */
const char *ui_line_complete(struct ui_session *session, struct ui_line *line);

#endif
