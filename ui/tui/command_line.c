/* The command line, which also takes the answers of a dialogue. */
#include "base/text.h"
#include "prompt/line.h"
#include "tui/workbench.h"

void ui_ask(struct ui_workbench *bench, enum ui_typing what) {
    ui_line_clear(bench->line);
    bench->typing = what;
    bench->playing = false;
}

void ui_begin_typing(struct ui_workbench *bench, const char *text) {
    ui_ask(bench, UI_COMMAND);
    ui_line_replace(bench->session->scratch, bench->line, 0, text);
}

void ui_end_typing(struct ui_workbench *bench) {
    bench->typing = UI_NOT_TYPING;
}

static void submit(struct ui_workbench *bench) {
    struct ui_session *session = bench->session;
    struct gs_ctx *ctx = session->scratch;
    const char *text = gs_trim(ctx, gs_normalise(ctx, ui_line_state(ctx, bench->line).text));
    const enum ui_typing what = bench->typing;
    ui_line_clear(bench->line);
    if (what == UI_ANSWER && ui_dialogue(bench)) {
        bench->desk.trace_pane.scrolled = false;
        ui_answer(session, text);
        return;
    }
    ui_end_typing(bench);
    if (what == UI_WORD_TO_STEP) {
        ui_step_word(bench, text);
    } else if (what == UI_WORD_TO_KEEP) {
        ui_do(bench, gs_format(ctx, "test -- %s", gs_quote_word(ctx, text)));
    } else if (what == UI_COMMAND) {
        ui_history_add(ctx, bench->line, text);
        ui_line_clear(bench->line);
        const bool step = *text && !text[strspn(text, "0123456789")];
        ui_do(bench, step ? gs_format(ctx, "step %s", text) : text);
    } else if (what != UI_ANSWER && *text) {
        ui_do(bench, gs_format(ctx, "save -- %s", gs_quote_word(ctx, text)));
        if (what == UI_FILE_NAME_TO_QUIT)
            ui_do(bench, "quit --unsaved save");
    }
}

/* Pasted line ends must not run anything. */
static void paste(struct ui_workbench *bench, const char *text) {
    struct gs_ctx *ctx = bench->session->scratch;
    char *line = gs_trim(ctx, text);
    for (char *at = line; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = bench->typing == UI_ANSWER && *at == '\n' ? ';' : ' ';
    ui_line_replace(ctx, bench->line, ui_line_state(ctx, bench->line).cursor, line);
}

/* The bytes that both libraries take for KEY, or NULL. */
static const char *emacs_key(uint32_t key, char bytes[static 5]) {
    static const struct {
        uint32_t key;
        const char *bytes;
    } keys[] = {
        {UI_KEY_UP, "\020"},        {UI_KEY_DOWN, "\016"},       {UI_KEY_LEFT, "\002"},
        {UI_KEY_RIGHT, "\006"},     {UI_KEY_HOME, "\001"},       {UI_KEY_END, "\005"},
        {UI_KEY_DELETE, "\004"},    {UI_KEY_WORD_LEFT, "\033b"}, {UI_KEY_WORD_RIGHT, "\033f"},
        {UI_KEY_BACKSPACE, "\010"},
    };
    for (size_t i = 0; i < GS_COUNT(keys); i++)
        if (keys[i].key == key)
            return keys[i].bytes;
    if (!ui_is_printable(key) && !(key && key < ' ' && strchr("ABDEFKNPRTUWY", (int)key + '@')))
        return NULL;
    gs_utf8_encode(key, bytes);
    return bytes;
}

bool ui_line_key(struct ui_workbench *bench, struct ui_key key) {
    struct ui_session *session = bench->session;
    const struct ui_line_state state = ui_line_state(session->scratch, bench->line);
    char bytes[5];
    const char *keys = emacs_key(key.code, bytes);
    const bool deletes = key.code == UI_KEY_DELETE || key.code == UI_CONTROL('D');
    if (key.code == UI_KEY_ENTER) {
        submit(bench);
    } else if (key.code == UI_KEY_PASTE) {
        paste(bench, key.text);
    } else if (bench->typing == UI_ANSWER && (key.code == UI_KEY_TAB || key.code == UI_KEY_UP ||
                                              key.code == UI_KEY_DOWN || !keys)) {
        return false;
    } else if (key.code == UI_KEY_TAB) {
        const char *listing =
            bench->typing == UI_COMMAND ? ui_line_complete(session, bench->line) : NULL;
        gs_put(&session->message, listing ? listing : "");
    } else if (key.code == UI_KEY_ESCAPE ||
               (!*state.text && !state.search && bench->typing != UI_ANSWER &&
                (key.code == UI_KEY_BACKSPACE || deletes))) {
        ui_end_typing(bench);
    } else {
        if (keys && !(deletes && !state.text[state.cursor]))
            ui_line_feed(bench->line, keys);
        return keys != NULL;
    }
    return true;
}

static const char *prompt_of(struct gs_ctx *ctx, const struct ui_workbench *bench) {
    const struct ui_result *current = bench->session->current;
    switch (bench->typing) {
    case UI_ANSWER:
        return _("answer> ");
    case UI_WORD_TO_STEP:
    case UI_WORD_TO_KEEP:
        return current && current->object && current->object->kind == GS_LEXER ? _("text> ")
                                                                               : _("word> ");
    case UI_FILE_NAME:
    case UI_FILE_NAME_TO_QUIT:
        return _("save as> ");
    default:
        return "gramstep> ";
    }
}

void ui_paint_line(struct ui_workbench *bench, struct gs_canvas *canvas, int32_t y) {
    struct gs_ctx *ctx = canvas->ctx;
    const struct ui_line_state state = ui_line_state(ctx, bench->line);
    const char *prompt = state.search ? state.search : prompt_of(ctx, bench);
    ui_fill(canvas, (struct gs_rect){0, y, canvas->width, 1}, GS_STYLE_PLAIN);
    const int32_t left = ui_put_within(canvas, 0, y, canvas->width / 2, prompt, UI_STYLE_KEY);
    struct gs_canvas *field = gs_canvas_new(ctx, canvas->width - left, 1);
    const int32_t column = ui_width(ctx, gs_strndup(ctx, state.text, state.cursor));
    const int32_t shift = column < field->width - 1 ? 0 : column - field->width * 3 / 4;
    ui_put(field, -shift, 0, state.text, GS_STYLE_PLAIN);
    ui_blit(canvas, left, y, field);
    bench->cursor_x = left + column - shift;
    bench->cursor_y = y;
}
