/* Reason, result and fault are amber, blue and purple-red, which differ in lightness too and so
 * stay apart for colour-blind eyes. Their brackets carry the same meaning without any colour. */
#include "tui/style.h"

enum { BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE, BASIC_COLOURS };
enum { PURE_BLACK = 16, PURE_WHITE = 231, PALETTE = 256 };

struct palette {
    short ink, paper, faint, accent, bad;
    short reason, result, fault; /* the paper of each mark */
    short bar_ink, bar_paper;
    unsigned emphasis;
    short lines[3]; /* the ink of marked lines; with none they take the mark's paper too */
};

static const struct palette rich[UI_THEME_COUNT] = {
    [UI_TERMINAL] = {UI_OWN, UI_OWN, 244, 32, 167, 221, 25, 125, PURE_WHITE, 24, 0, {172, 33, 162}},
    [UI_DARK] = {254, 233, 247, 117, 210, 221, 26, 161, PURE_WHITE, 24, 0, {221, 39, 205}},
    [UI_LIGHT] =
        {PURE_BLACK, PURE_WHITE, 241, 25, 124, 222, 25, 125, PURE_WHITE, 24, 0, {166, 27, 125}},
    [UI_PROJECTOR] = {PURE_BLACK,
                      PURE_WHITE,
                      PURE_BLACK,
                      18,
                      88,
                      220,
                      18,
                      88,
                      PURE_WHITE,
                      PURE_BLACK,
                      UI_BOLD,
                      {0}},
};

static const struct palette basic[UI_THEME_COUNT] = {
    [UI_TERMINAL] =
        {UI_OWN, UI_OWN, UI_OWN, CYAN, MAGENTA, YELLOW, BLUE, MAGENTA, WHITE, BLUE, 0, {0}},
    [UI_DARK] = {WHITE, BLACK, WHITE, CYAN, MAGENTA, YELLOW, BLUE, MAGENTA, WHITE, BLUE, 0, {0}},
    [UI_LIGHT] = {BLACK, WHITE, BLACK, BLUE, RED, YELLOW, BLUE, MAGENTA, WHITE, BLUE, 0, {0}},
    [UI_PROJECTOR] = {BLACK, WHITE, BLACK, BLUE, RED, YELLOW, BLUE, RED, WHITE, BLACK, 0, {0}},
};

static const unsigned monochrome[UI_STYLE_COUNT] = {
    [GS_STYLE_REASON] = UI_BOLD | UI_UNDERLINE,
    [GS_STYLE_RESULT] = UI_REVERSE,
    [GS_STYLE_FAULT] = UI_BOLD | UI_REVERSE,
    [GS_STYLE_HEAD] = UI_BOLD,
    [UI_STYLE_BAR] = UI_REVERSE,
    [UI_STYLE_FOCUS] = UI_BOLD,
    [UI_STYLE_KEY] = UI_BOLD,
    [UI_STYLE_SELECTED] = UI_REVERSE,
    [UI_STYLE_STRONG] = UI_BOLD,
    [UI_STYLE_GOOD] = UI_BOLD,
    [UI_STYLE_BAD] = UI_BOLD,
    [UI_STYLE_UNDERLINED] = UI_BOLD | UI_UNDERLINE | UI_REVERSE,
    [UI_STYLE_REASON_LINE] = UI_BOLD,
    [UI_STYLE_RESULT_LINE] = UI_BOLD,
    [UI_STYLE_FAULT_LINE] = UI_BOLD,
};

unsigned ui_style_of(const struct gs_canvas_cell *cell) {
    const bool line = cell->character >= U'─' && cell->character <= U'◀' && cell->character != U'□';
    const bool marked = cell->style >= GS_STYLE_REASON && cell->style <= GS_STYLE_FAULT;
    return line && marked ? UI_STYLE_REASON_LINE + cell->style - GS_STYLE_REASON
                          : (unsigned)cell->style % UI_STYLE_COUNT;
}

static struct ui_look coloured(const struct palette *palette, bool many, unsigned style) {
    const short black = many ? PURE_BLACK : BLACK, white = many ? PURE_WHITE : WHITE;
    /* With few colours bold brightens the ink, and black would turn grey. */
    const unsigned bold = many || palette->ink != BLACK ? UI_BOLD : 0;
    if (style >= UI_STYLE_REASON_LINE) {
        const unsigned mark = style - UI_STYLE_REASON_LINE;
        if (palette->lines[mark])
            return (struct ui_look){palette->lines[mark], palette->paper, UI_BOLD};
        style = GS_STYLE_REASON + mark;
    }
    switch (style) {
    case GS_STYLE_REASON:
        return (struct ui_look){black, palette->reason, many ? UI_BOLD : 0};
    case GS_STYLE_RESULT:
    case UI_STYLE_SELECTED:
        return (struct ui_look){white, palette->result, UI_BOLD};
    case GS_STYLE_FAULT:
        return (struct ui_look){white, palette->fault, UI_BOLD};
    case UI_STYLE_UNDERLINED:
        return (struct ui_look){white, palette->fault, UI_BOLD | UI_UNDERLINE};
    case UI_STYLE_BAR:
        return (struct ui_look){palette->bar_ink, palette->bar_paper, UI_BOLD};
    case GS_STYLE_HEAD:
    case UI_STYLE_STRONG:
        return (struct ui_look){palette->ink, palette->paper, bold};
    case GS_STYLE_FAINT:
    case UI_STYLE_BORDER:
        return (struct ui_look){palette->faint, palette->paper, 0};
    case UI_STYLE_FOCUS:
    case UI_STYLE_KEY:
    case UI_STYLE_GOOD:
        return (struct ui_look){palette->accent, palette->paper, UI_BOLD};
    case UI_STYLE_BAD:
        return (struct ui_look){palette->bad, palette->paper, UI_BOLD};
    default:
        return (struct ui_look){palette->ink, palette->paper, palette->emphasis};
    }
}

struct ui_look ui_look(enum ui_theme theme, int colours, unsigned style) {
    if (theme == UI_MONO || colours < BASIC_COLOURS)
        return (struct ui_look){UI_OWN, UI_OWN, monochrome[style]};
    /* A terminal of direct colour takes these numbers for red, green and blue. */
    const bool many = colours == PALETTE;
    return coloured(many ? &rich[theme] : &basic[theme], many, style);
}
