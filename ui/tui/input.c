/* From curses' codes and bytes to keys, pastes and clicks. */
#include <curses.h>

#include "base/text.h"
#include "signals.h"
#include "tui/terminal.h"

enum {
    PASTE_BEGINS = KEY_MAX + 1000,
    PASTE_ENDS,
    FIRST_OWN, /* and on: the keys that curses has no name for */
    REST_OF_KEY = 50,
    REST_OF_PASTE = 1000, /* milliseconds to wait */
};

#define OWN(key) (FIRST_OWN + (key)-UI_KEY_UP)

/* Terminals differ from their descriptions, above all under tmux and over ssh. */
static const struct {
    const char *bytes;
    int code;
} sequences[] = {
    {"\033[200~", PASTE_BEGINS},
    {"\033[201~", PASTE_ENDS},
    {"\033[A", KEY_UP},
    {"\033[B", KEY_DOWN},
    {"\033[C", KEY_RIGHT},
    {"\033[D", KEY_LEFT},
    {"\033[H", KEY_HOME},
    {"\033[F", KEY_END},
    {"\033OH", KEY_HOME},
    {"\033OF", KEY_END},
    {"\033[1~", KEY_HOME},
    {"\033[4~", KEY_END},
    {"\033[Z", KEY_BTAB},
    {"\033[1;5D", OWN(UI_KEY_WORD_LEFT)},
    {"\033[1;5C", OWN(UI_KEY_WORD_RIGHT)},
    {"\033[1;3D", OWN(UI_KEY_WORD_LEFT)},
    {"\033[1;3C", OWN(UI_KEY_WORD_RIGHT)},
    {"\033b", OWN(UI_KEY_WORD_LEFT)},
    {"\033f", OWN(UI_KEY_WORD_RIGHT)},
    {"\033[1;5H", OWN(UI_KEY_TOP)},
    {"\033[1;5F", OWN(UI_KEY_BOTTOM)},
};

static const struct {
    int code;
    uint32_t key;
} named[] = {
    {KEY_UP, UI_KEY_UP},           {KEY_DOWN, UI_KEY_DOWN},
    {KEY_LEFT, UI_KEY_LEFT},       {KEY_RIGHT, UI_KEY_RIGHT},
    {KEY_SLEFT, UI_KEY_WORD_LEFT}, {KEY_SRIGHT, UI_KEY_WORD_RIGHT},
    {KEY_HOME, UI_KEY_HOME},       {KEY_END, UI_KEY_END},
    {KEY_PPAGE, UI_KEY_PAGE_UP},   {KEY_NPAGE, UI_KEY_PAGE_DOWN},
    {KEY_DC, UI_KEY_DELETE},       {KEY_IC, UI_KEY_INSERT},
    {KEY_BTAB, UI_KEY_BACK_TAB},   {KEY_BACKSPACE, UI_KEY_BACKSPACE},
    {'\b', UI_KEY_BACKSPACE},      {KEY_ENTER, UI_KEY_ENTER},
    {'\n', UI_KEY_ENTER},          {KEY_F(1), UI_KEY_F1},
    {KEY_F(2), UI_KEY_F2},         {KEY_F(3), UI_KEY_F3},
    {KEY_F(4), UI_KEY_F4},
};

void ui_keys_define(void) {
    for (size_t i = 0; i < GS_COUNT(sequences); i++) {
        define_key(sequences[i].bytes, 0);
        define_key(sequences[i].bytes, sequences[i].code);
    }
}

bool ui_key_waits(void) {
    const int code = getch();
    if (code != ERR)
        ungetch(code);
    return code != ERR;
}

static int next_within(const struct ui_terminal *terminal, int milliseconds) {
    const int code = getch();
    if (code != ERR || ui_wait(ui_terminal_input(terminal), -1, milliseconds) != UI_READY)
        return code;
    return getch();
}

static uint32_t read_character(const struct ui_terminal *terminal, int first) {
    char bytes[5] = {(char)first};
    const int length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC0 ? 2 : 1;
    for (int i = 1; i < length; i++) {
        const int code = next_within(terminal, REST_OF_KEY);
        if (code < 0x80 || code >= 0xC0) {
            if (code != ERR)
                ungetch(code);
            break;
        }
        bytes[i] = (char)code;
    }
    const uint32_t character = gs_utf8_next(&(const char *){bytes});
    return character == GS_REPLACEMENT ? UI_KEY_NONE : character;
}

static const char *read_paste(struct gs_ctx *ctx, const struct ui_terminal *terminal) {
    struct gs_out text = gs_out_buffer(ctx);
    for (int code, before = 0; (code = next_within(terminal, REST_OF_PASTE)) != PASTE_ENDS;
         before = code) {
        if (code == ERR)
            break;
        if (code > 0 && code <= 0xFF && (code != '\n' || before != '\r'))
            gs_put_char(&text, (char)(code == '\r' ? '\n' : code));
    }
    return gs_normalise(ctx, gs_out_text(&text));
}

/* A sequence that nobody defined must not be taken for Esc and typed letters. */
static uint32_t read_escape(void) {
    int code = getch();
    if (code != '[') {
        if (code != ERR)
            ungetch(code);
        return UI_KEY_ESCAPE;
    }
    do
        code = getch();
    while (code >= ' ' && code < '@');
    return UI_KEY_NONE;
}

static struct ui_key read_mouse(void) {
    MEVENT event;
    if (getmouse(&event) != OK)
        return (struct ui_key){0};
    struct ui_key key = {.x = event.x, .y = event.y};
    if (event.bstate & BUTTON1_PRESSED)
        key.code = UI_KEY_CLICK;
    if (event.bstate & BUTTON4_PRESSED)
        key.code = UI_KEY_WHEEL_UP;
#ifdef BUTTON5_PRESSED
    if (event.bstate & BUTTON5_PRESSED)
        key.code = UI_KEY_WHEEL_DOWN;
#endif
    return key;
}

struct ui_key ui_key_read(struct gs_ctx *ctx, const struct ui_terminal *terminal) {
    const int code = getch();
    for (size_t i = 0; i < GS_COUNT(named); i++)
        if (named[i].code == code)
            return (struct ui_key){.code = named[i].key};
    if (code == KEY_MOUSE)
        return read_mouse();
    if (code == PASTE_BEGINS)
        return (struct ui_key){.code = UI_KEY_PASTE, .text = read_paste(ctx, terminal)};
    if (code >= FIRST_OWN)
        return (struct ui_key){.code = (uint32_t)(code - FIRST_OWN + UI_KEY_UP)};
    if (code == UI_KEY_ESCAPE)
        return (struct ui_key){.code = read_escape()};
    return (struct ui_key){.code = code > 0 && code <= 0xFF ? read_character(terminal, code) : 0};
}

uint32_t ui_key_latin(uint32_t code) {
    const char *russian = "йцукенгшщзхъфывапролджэячсмитьбюёЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮЁ";
    const char *latin = "qwertyuiop[]asdfghjkl;'zxcvbnm,.`QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>~";
    for (; *latin; latin++)
        if (gs_utf8_next(&russian) == code)
            return (uint32_t)*latin;
    return code;
}
