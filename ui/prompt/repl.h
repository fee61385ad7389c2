/* The plain prompt: the session's commands, one a line, with output that only ever scrolls. */
#ifndef GS_UI_REPL_H
#define GS_UI_REPL_H

#include "session/session.h"

/* FIRST is the command that started it. */
enum gs_status ui_repl(struct ui_session *session, const struct gs_invocation *first);

/* print.c */

/* The step on show, or the result page, with the boards that matter to it. */
void ui_print_position(struct gs_out *out, struct ui_session *session, bool with_prose);
void ui_print_turn(struct gs_out *out, const struct ui_session *session, bool with_boards);
void ui_print_menu(struct gs_out *out, const struct ui_menu *menu);
void ui_print_words(struct gs_out *out, struct ui_session *session);

#endif
