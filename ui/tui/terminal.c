#include "tui/terminal.h"

#include <curses.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

#include "base/diag.h"
#include "base/display.h"
#include "base/text.h"

#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"

enum { ESCAPE_DELAY = 40, LARGEST = 1000 /* rows or columns */ };

struct ui_terminal {
    SCREEN *screen;
    FILE *input;
    bool entered, mouse;
    enum ui_theme theme;
    attr_t attributes[UI_STYLE_COUNT];
    short pairs[UI_STYLE_COUNT];
};

/* What a crash needs in order to leave a usable terminal. */
static const int crashes[] = {SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL};
static struct {
    struct sigaction before[GS_COUNT(crashes)];
    struct termios modes;
    int input;
} rescue;

static void send(const char *sequence) {
    const ssize_t written = write(STDOUT_FILENO, sequence, strlen(sequence));
    (void)written; /* a terminal that is gone is noticed on reading */
}

static void restore_crash_handlers(void) {
    for (size_t i = 0; i < GS_COUNT(crashes); i++)
        sigaction(crashes[i], &rescue.before[i], NULL);
}

static void on_crash(int number) {
    send(PASTE_OFF "\033[?1006l\033[?1000l\033[0m\033[?25h\033[?1l\033[?1049l");
    tcsetattr(rescue.input, TCSANOW, &rescue.modes);
    restore_crash_handlers();
    raise(number);
}

static void apply_mouse(const struct ui_terminal *terminal) {
    mmask_t wanted = BUTTON1_PRESSED | BUTTON4_PRESSED;
#ifdef BUTTON5_PRESSED
    wanted |= BUTTON5_PRESSED;
#endif
    mousemask(terminal->mouse ? wanted : 0, NULL);
    mouseinterval(0);
}

void ui_terminal_enter(struct ui_terminal *terminal) {
    reset_prog_mode();
    send(PASTE_ON);
    terminal->entered = true;
    ui_terminal_repaint();
}

bool ui_terminal_is_entered(const struct ui_terminal *terminal) {
    return terminal->entered;
}

void ui_terminal_leave(struct ui_terminal *terminal) {
    if (!terminal->entered)
        return;
    terminal->entered = false;
    send(PASTE_OFF);
    endwin();
}

static void close_terminal(void *resource) {
    struct ui_terminal *terminal = resource;
    if (terminal->screen) {
        ui_terminal_leave(terminal);
        delscreen(terminal->screen);
        restore_crash_handlers();
    }
    if (terminal->input && terminal->input != stdin)
        fclose(terminal->input);
}

/* Ctrl-C stays a signal, so that it reaches long work. Ctrl-S, Ctrl-Y and Ctrl-Z become keys. */
static void set_modes(int input) {
    cbreak();
    noecho();
    nonl();
    noqiflush();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    if (!getenv("ESCDELAY"))
        set_escdelay(ESCAPE_DELAY);
    struct termios modes;
    if (tcgetattr(input, &modes) == 0) {
        modes.c_iflag &= ~(tcflag_t)IXON;
        modes.c_lflag &= ~(tcflag_t)IEXTEN;
        modes.c_cc[VSUSP] = _POSIX_VDISABLE;
        tcsetattr(input, TCSANOW, &modes);
    }
    def_prog_mode();
}

struct ui_terminal *ui_terminal_open(struct gs_ctx *ctx) {
    struct ui_terminal *terminal = GS_NEW(ctx, struct ui_terminal, 1);
    terminal->theme = UI_THEME_COUNT;
    gs_defer(ctx, close_terminal, terminal);
    terminal->input = isatty(STDIN_FILENO) ? stdin : fopen("/dev/tty", "re");
    if (terminal->input) {
        rescue.input = fileno(terminal->input);
        tcgetattr(rescue.input, &rescue.modes);
        terminal->screen = newterm(NULL, stdout, terminal->input);
    }
    /* New terminals often reach a machine before their descriptions do, and all speak xterm. */
    if (terminal->input && !terminal->screen)
        terminal->screen = newterm("xterm-256color", stdout, terminal->input);
    if (!terminal->screen)
        gs_fail(ctx, GS_NOWHERE, _("check TERM, or use the plain prompt: gramstep repl"),
                _("the workbench cannot use this terminal"));
    for (size_t i = 0; i < GS_COUNT(crashes); i++)
        sigaction(crashes[i], &(struct sigaction){.sa_handler = on_crash}, &rescue.before[i]);
    if (has_colors()) {
        start_color();
        use_default_colors();
    }
    set_modes(rescue.input);
    ui_keys_define();
    ui_terminal_enter(terminal);
    return terminal;
}

int ui_terminal_input(const struct ui_terminal *terminal) {
    return fileno(terminal->input);
}

static void apply_theme(struct ui_terminal *terminal) {
    for (unsigned style = 0; style < UI_STYLE_COUNT; style++) {
        const struct ui_look look = ui_look(terminal->theme, has_colors() ? COLORS : 0, style);
        const bool own = look.ink == UI_OWN && look.paper == UI_OWN;
        terminal->pairs[style] = own ? 0 : (short)(style + 1);
        if (!own)
            init_pair(terminal->pairs[style], look.ink, look.paper);
        terminal->attributes[style] = (look.emphasis & UI_BOLD ? A_BOLD : 0) |
                                      (look.emphasis & UI_REVERSE ? A_REVERSE : 0) |
                                      (look.emphasis & UI_UNDERLINE ? A_UNDERLINE : 0);
    }
    ui_terminal_repaint();
}

void ui_terminal_configure(struct ui_terminal *terminal, enum ui_theme theme, bool mouse) {
    if (theme != terminal->theme) {
        terminal->theme = theme;
        apply_theme(terminal);
    }
    if (mouse != terminal->mouse) {
        terminal->mouse = mouse;
        apply_mouse(terminal);
    }
}

struct gs_rect ui_terminal_size(struct ui_terminal *terminal) {
    struct winsize size;
    if (ioctl(fileno(terminal->input), TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col) {
        const int rows = GS_MIN(size.ws_row, LARGEST), columns = GS_MIN(size.ws_col, LARGEST);
        if (rows != LINES || columns != COLS) {
            resize_term(rows, columns);
            ui_terminal_repaint();
        }
    }
    return (struct gs_rect){0, 0, COLS, LINES};
}

void ui_terminal_repaint(void) {
    clearok(curscr, TRUE);
}

static void put_cell(const struct ui_terminal *terminal, int x, int y,
                     const struct gs_canvas_cell *cell) {
    wchar_t text[] = {(wchar_t)cell->character, (wchar_t)cell->accent, 0};
    const int width = (int)gs_character_width(cell->character);
    /* Where the C library measures a character otherwise, it would shift the rest of the row. */
    const bool agreed = cell->character < 0x7F || wcwidth(text[0]) == width;
    if (!agreed)
        text[0] = L'?';
    if (text[1] && wcwidth(text[1]) != 0)
        text[1] = 0;
    const unsigned style = ui_style_of(cell);
    cchar_t glyph;
    setcchar(&glyph, text, terminal->attributes[style], terminal->pairs[style], NULL);
    for (int i = 0; i < (agreed ? 1 : width); i++)
        mvadd_wch(y, x + i, &glyph);
}

void ui_terminal_show(struct ui_terminal *terminal, const struct gs_canvas *canvas, int32_t top,
                      int32_t cursor_x, int32_t cursor_y) {
    for (int32_t y = 0; y < canvas->height; y++) {
        const struct gs_canvas_cell *row = &canvas->cells[(size_t)y * (size_t)canvas->width];
        for (int32_t x = 0; x < canvas->width; x++) {
            struct gs_canvas_cell cell = row[x];
            const bool wide = gs_character_width(cell.character) == 2;
            /* A box drawn over other text may have cut a wide character in half. */
            if (!cell.character || (wide && (x + 1 == canvas->width || row[x + 1].character)))
                cell = (struct gs_canvas_cell){' ', 0, cell.style};
            put_cell(terminal, x, top + y, &cell);
            x += wide && cell.character != ' ';
        }
    }
    if (cursor_x < 0)
        curs_set(0);
    move(cursor_x < 0 ? LINES - 1 : cursor_y, GS_MAX(cursor_x, 0));
    refresh();
    if (cursor_x >= 0)
        curs_set(1);
}
