/* The terminal, through ncurses: canvases go out and keys come in. No other file knows curses. */
#ifndef GS_UI_TERMINAL_H
#define GS_UI_TERMINAL_H

#include "tui/style.h"

#define UI_CONTROL(letter) ((letter)&0x1F)

/* A key is a character, or one of these. */
enum {
    UI_KEY_NONE = 0,
    UI_KEY_TAB = '\t',
    UI_KEY_ENTER = '\r',
    UI_KEY_ESCAPE = 0x1B,
    UI_KEY_BACKSPACE = 0x7F,
    UI_KEY_UP = 0x110000,
    UI_KEY_DOWN,
    UI_KEY_LEFT,
    UI_KEY_RIGHT,
    UI_KEY_WORD_LEFT,
    UI_KEY_WORD_RIGHT,
    UI_KEY_HOME,
    UI_KEY_END,
    UI_KEY_TOP,
    UI_KEY_BOTTOM,
    UI_KEY_PAGE_UP,
    UI_KEY_PAGE_DOWN,
    UI_KEY_DELETE,
    UI_KEY_INSERT,
    UI_KEY_BACK_TAB,
    UI_KEY_F1,
    UI_KEY_F2,
    UI_KEY_F3,
    UI_KEY_F4,
    UI_KEY_PASTE,
    UI_KEY_CLICK,
    UI_KEY_WHEEL_UP,
    UI_KEY_WHEEL_DOWN,
    UI_KEY_SCROLL, /* not from the terminal: X and Y say by how much */
    UI_KEY_SPOT,   /* nor this: X is the entry of a menu that was clicked */
};

struct ui_key {
    uint32_t code;
    int32_t x, y;     /* of the mouse */
    const char *text; /* pasted, with LF line ends */
};

static inline bool ui_is_printable(uint32_t code) {
    return code >= ' ' && code != UI_KEY_BACKSPACE && code < UI_KEY_UP;
}

struct ui_terminal;

/* Takes over the screen until CTX is freed. */
struct ui_terminal *ui_terminal_open(struct gs_ctx *ctx);
/* Gives the terminal back for a while, as it was found; and takes it again. */
void ui_terminal_leave(struct ui_terminal *terminal);
void ui_terminal_enter(struct ui_terminal *terminal);
bool ui_terminal_is_entered(const struct ui_terminal *terminal);
void ui_terminal_configure(struct ui_terminal *terminal, enum ui_theme theme, bool mouse);
/* The width and height now. */
struct gs_rect ui_terminal_size(struct ui_terminal *terminal);
/* Puts CANVAS on the screen from row TOP down. The cursor is hidden if its X is negative. */
void ui_terminal_show(struct ui_terminal *terminal, const struct gs_canvas *canvas, int32_t top,
                      int32_t cursor_x, int32_t cursor_y);
/* Has the next showing repaint everything. */
void ui_terminal_repaint(void);

int ui_terminal_input(const struct ui_terminal *terminal);

/* input.c */

void ui_keys_define(void);
bool ui_key_waits(void);
/* The next key, or UI_KEY_NONE if none has come. */
struct ui_key ui_key_read(struct gs_ctx *ctx, const struct ui_terminal *terminal);
/* The Latin key in the place of a Russian one. */
uint32_t ui_key_latin(uint32_t code);

#endif
