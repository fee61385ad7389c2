/* The lists that a user picks from. Each function puts one on offer in the session. */
#ifndef GS_UI_MENUS_H
#define GS_UI_MENUS_H

#include "session/session.h"

/* Gives the context for its entries. TITLE is not translated yet. */
struct gs_ctx *ui_menu_begin(struct ui_session *session, const char *title,
                             void (*make)(struct ui_session *));
void ui_menu_add(struct ui_session *session, struct ui_entry entry);
void ui_menu_close(struct ui_session *session);

/* The examples by topic, and then the lessons. */
void ui_offer_examples(struct ui_session *session);
void ui_offer_lessons(struct ui_session *session);
/* The quiz, the mock exam and the like. */
void ui_offer_study(struct ui_session *session);
void ui_offer_pages(struct ui_session *session);
void ui_offer_commands(struct ui_session *session);
/* The commands that suit the current object. */
void ui_offer_actions(struct ui_session *session);
void ui_offer_results(struct ui_session *session);
void ui_offer_choices(struct ui_session *session);
void ui_offer_settings(struct ui_session *session);
/* These two offer nothing if there is nothing to ask about. */
void ui_offer_saving(struct ui_session *session);
void ui_offer_recovery(struct ui_session *session);

/* The line that runs a construction on the current object, or goes back to where it was run. */
const char *ui_construction_line(struct ui_session *session, const char *command);

#endif
