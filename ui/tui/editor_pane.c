/* The editor of the current document. */
#include "base/display.h"
#include "base/text.h"
#include "tui/workbench.h"

enum { LEAST_WIDTH = 20, LEAST_ROWS = 6, WIDTH_STEP = 8, MOST_MEASURED = 500, TAB_STOP = 4 };

static struct ui_buffer *buffer_of(const struct ui_workbench *bench) {
    return &ui_current_document(bench->session)->buffer;
}

/* The character at *AT as it is shown at COLUMN; *AT moves past it. */
static const char *shown(const char **at, int32_t column, char bytes[static 5]) {
    const uint32_t character = gs_utf8_next(at);
    gs_utf8_encode(character, bytes);
    return character == '\t' ? &"    "[column % TAB_STOP] : bytes;
}

/* Goes along the line from START until byte END or column LIMIT. Gives the byte, and the column. */
static size_t walk(struct gs_ctx *ctx, const char *text, size_t start, size_t end, int32_t limit,
                   int32_t *column) {
    const char *at = text + start;
    for (*column = 0; at < text + end && *at && *at != '\n';) {
        char bytes[5];
        const char *next = at;
        const int32_t width = ui_width(ctx, shown(&next, *column, bytes));
        if (*column + width > limit)
            break;
        *column += width;
        at = next;
    }
    return (size_t)(at - text);
}

static int32_t column_of(struct gs_ctx *ctx, const char *text, size_t at) {
    int32_t column;
    walk(ctx, text, ui_line_start(text, at), at, INT32_MAX, &column);
    return column;
}

static int32_t lines_before(const char *text, size_t end) {
    int32_t count = 0;
    for (const char *at = text; (at = memchr(at, '\n', (size_t)(text + end - at))); at++)
        count++;
    return count;
}

/* Past the last line, the start of that one. */
static size_t start_of_line(const char *text, int32_t line) {
    const char *at = text;
    for (const char *end; line > 0 && (end = strchr(at, '\n')); line--)
        at = end + 1;
    return (size_t)(at - text);
}

static int32_t gutter(const struct ui_pane *pane) {
    int32_t digits = 2;
    for (int32_t count = pane->height; count >= 100; count /= 10)
        digits++;
    return digits + 2;
}

static void measure(struct ui_workbench *bench, struct ui_pane *pane, int32_t room) {
    struct gs_ctx *ctx = bench->session->scratch;
    struct ui_document *document = ui_current_document(bench->session);
    const char *text = ui_buffer_text(&document->buffer);
    int32_t widest = LEAST_WIDTH;
    size_t at = 0;
    /* A long comment is no reason to squeeze the table. */
    for (int line = 0; line < MOST_MEASURED && text[at]; line++) {
        const size_t end = ui_line_end(text, at);
        if (text[at] != '#')
            widest = GS_MAX(widest, column_of(ctx, text, end) + 2);
        at = end + (text[end] != '\0');
    }
    pane->height = GS_MAX(lines_before(text, document->buffer.text.length) + 1, LEAST_ROWS);
    pane->width =
        GS_MIN((widest + gutter(pane) + WIDTH_STEP - 1) / WIDTH_STEP * WIDTH_STEP, room * 3 / 5);
    pane->title =
        gs_format(ctx, "%s%s", document->result->name, ui_is_unsaved(document) ? " *" : "");
}

static bool is_underlined(const struct ui_document *document, int32_t line, uint64_t character) {
    for (uint32_t i = 0; i < document->diags.count; i++) {
        const struct gs_diag *diag = &document->diags.at[i];
        if (diag->severity == GS_ERROR && diag->place.line == (uint64_t)line + 1 &&
            (character == UINT64_MAX ||
             (character + 1 >= diag->place.column &&
              character + 1 < diag->place.column + GS_MAX(diag->place.length, 1))))
            return document->buffer.text.length > 0;
    }
    return false;
}

static void draw_line(const struct ui_document *document, const struct ui_pane *pane,
                      struct gs_canvas *canvas, int32_t line, const char *at) {
    const int32_t y = line - pane->scroll.top, left = gutter(pane);
    const bool faulty = is_underlined(document, line, UINT64_MAX);
    const unsigned usual = at[strspn(at, " \t")] == '#' ? GS_STYLE_FAINT : GS_STYLE_PLAIN;
    canvas->clip = (struct gs_rect){0, 0, canvas->width, canvas->height};
    ui_put(canvas, 0, y, gs_format(canvas->ctx, "%s%*d", faulty ? "!" : " ", left - 2, line + 1),
           faulty ? UI_STYLE_BAD : GS_STYLE_FAINT);
    canvas->clip = (struct gs_rect){left, 0, canvas->width - left, canvas->height};
    const int32_t origin = left - pane->scroll.left;
    int32_t x = origin;
    uint64_t character = 0;
    for (; *at && *at != '\n' && x < canvas->width; character++) {
        char bytes[5];
        const char *glyph = shown(&at, x - origin, bytes);
        x = ui_put(canvas, x, y, glyph,
                   faulty && is_underlined(document, line, character) ? UI_STYLE_UNDERLINED
                                                                      : usual);
    }
    if (*at && *at != '\n')
        ui_put(canvas, canvas->width - 1, y, "▸", GS_STYLE_FAINT);
    else if (faulty && is_underlined(document, line, character))
        ui_put(canvas, x, y, " ", UI_STYLE_UNDERLINED);
}

static void draw(struct ui_workbench *bench, struct ui_pane *pane, struct gs_canvas *canvas) {
    struct ui_document *document = ui_current_document(bench->session);
    const char *text = ui_buffer_text(&document->buffer);
    const int32_t line = lines_before(text, document->buffer.cursor);
    const int32_t column = column_of(canvas->ctx, text, document->buffer.cursor);
    const int32_t lines = lines_before(text, document->buffer.text.length) + 1;
    const int32_t room = GS_MAX(canvas->width - gutter(pane), 2);
    if (!pane->scrolled)
        pane->scroll.top = GS_MAX(GS_MIN(pane->scroll.top, line), line - canvas->height + 1);
    ui_set_extent(pane, canvas, 0, lines);
    pane->scroll.left = column < room - 1 ? 0 : column - room * 2 / 3;
    size_t at = start_of_line(text, pane->scroll.top);
    for (int32_t y = 0; y < canvas->height && pane->scroll.top + y < lines; y++) {
        draw_line(document, pane, canvas, pane->scroll.top + y, text + at);
        at = ui_line_end(text, at) + 1;
    }
    const int32_t y = line - pane->scroll.top;
    if (pane == bench->desk.focus && y >= 0 && y < canvas->height) {
        bench->cursor_x = pane->place.x + 1 + gutter(pane) + column - pane->scroll.left;
        bench->cursor_y = pane->place.y + 1 + y;
    }
}

static void go_to(struct ui_workbench *bench, int32_t line, int32_t column) {
    struct ui_buffer *buffer = buffer_of(bench);
    const char *text = ui_buffer_text(buffer);
    buffer->cursor = walk(bench->session->scratch, text, start_of_line(text, line),
                          buffer->text.length, GS_MAX(column, 0), &column);
}

/* Says whether KEY is one that moves the cursor. */
static bool move(struct ui_workbench *bench, const struct ui_pane *pane, struct ui_key key,
                 int32_t goal) {
    struct ui_buffer *buffer = buffer_of(bench);
    const char *text = ui_buffer_text(buffer);
    const size_t at = buffer->cursor;
    switch (key.code) {
    case UI_KEY_UP:
    case UI_KEY_DOWN:
        bench->goal_column = goal < 0 ? column_of(bench->session->scratch, text, at) : goal;
        go_to(bench, lines_before(text, at) + (key.code == UI_KEY_UP ? -1 : 1), bench->goal_column);
        return true;
    case UI_KEY_CLICK:
        go_to(bench, pane->scroll.top + key.y, key.x - gutter(pane) + pane->scroll.left);
        return true;
    case UI_KEY_TOP:
    case UI_KEY_BOTTOM:
        buffer->cursor = key.code == UI_KEY_TOP ? 0 : buffer->text.length;
        return true;
    default:
        break;
    }
    static const struct {
        uint32_t key, other_key;
        size_t (*target)(const char *text, size_t at);
    } motions[] = {
        {UI_KEY_LEFT, UI_CONTROL('B'), ui_previous_character},
        {UI_KEY_RIGHT, UI_CONTROL('F'), ui_next_character},
        {UI_KEY_WORD_LEFT, UI_KEY_WORD_LEFT, ui_previous_word},
        {UI_KEY_WORD_RIGHT, UI_KEY_WORD_RIGHT, ui_next_word},
        {UI_KEY_HOME, UI_CONTROL('A'), ui_line_start},
        {UI_KEY_END, UI_CONTROL('E'), ui_line_end},
    };
    for (size_t i = 0; i < GS_COUNT(motions); i++) {
        if (key.code == motions[i].key || key.code == motions[i].other_key) {
            buffer->cursor = motions[i].target(text, at);
            return true;
        }
    }
    return false;
}

static void cut_line(struct ui_workbench *bench, bool joins) {
    struct ui_buffer *buffer = buffer_of(bench);
    const char *text = ui_buffer_text(buffer);
    const size_t start = ui_line_start(text, buffer->cursor), end = ui_line_end(text, start);
    bench->cutting = true;
    if (!text[start])
        return;
    bench->clipboard.length = joins ? bench->clipboard.length : 0;
    gs_putf(&bench->clipboard, "%.*s\n", (int)(end - start), text + start);
    ui_buffer_replace(buffer, start, end + (text[end] != '\0'), "");
}

/* Takes a rule out of play and back, without losing it. */
static void toggle_comment(struct ui_buffer *buffer) {
    const char *text = ui_buffer_text(buffer);
    const size_t start = ui_line_start(text, buffer->cursor);
    const size_t first = start + strspn(text + start, " \t");
    if (text[first] == '#')
        ui_buffer_replace(buffer, first, first + (text[first + 1] == ' ' ? 2 : 1), "");
    else
        ui_buffer_replace(buffer, start, start, "# ");
    buffer->cursor = start;
}

static bool change(struct ui_workbench *bench, struct ui_key key, bool joins) {
    struct ui_buffer *buffer = buffer_of(bench);
    const char *text = ui_buffer_text(buffer);
    const size_t at = buffer->cursor;
    char bytes[5];
    switch (key.code) {
    case UI_KEY_BACKSPACE:
        ui_buffer_replace(buffer, ui_previous_character(text, at), at, "");
        break;
    case UI_KEY_DELETE:
    case UI_CONTROL('D'):
        ui_buffer_replace(buffer, at, ui_next_character(text, at), "");
        break;
    case UI_CONTROL('W'):
        ui_buffer_replace(buffer, ui_previous_word(text, at), at, "");
        break;
    case UI_CONTROL('K'):
        cut_line(bench, joins);
        break;
    case UI_CONTROL('U'):
        ui_buffer_replace(buffer, at, at, gs_out_text(&bench->clipboard));
        break;
    case UI_CONTROL('T'):
    case UI_CONTROL('_'):
        toggle_comment(buffer);
        break;
    case UI_CONTROL('Z'):
        ui_buffer_undo(buffer);
        break;
    case UI_CONTROL('Y'):
        ui_buffer_redo(buffer);
        break;
    case UI_KEY_PASTE:
    case UI_KEY_ENTER:
        ui_buffer_replace(buffer, at, at, key.text ? key.text : "\n");
        break;
    default:
        if (!ui_is_printable(key.code))
            return false;
        gs_utf8_encode(key.code, bytes);
        ui_buffer_replace(buffer, at, at, bytes);
    }
    return true;
}

static bool take_key(struct ui_workbench *bench, struct ui_pane *pane, struct ui_key key) {
    const int32_t goal = bench->goal_column;
    const bool joins = bench->cutting;
    bench->goal_column = -1;
    bench->cutting = false;
    if (!move(bench, pane, key, goal) && !change(bench, key, joins))
        return false;
    pane->scrolled = false;
    return true;
}

const struct ui_pane_ops ui_editor_pane = {.measure = measure, .draw = draw, .key = take_key};
