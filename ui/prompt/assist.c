/* History and completion, the same whichever library edits the line. */
#include <fcntl.h>
#include <unistd.h>

#include "base/display.h"
#include "base/text.h"
#include "prompt/line.h"

enum { KEPT_LINES = 500, LONGEST_KEPT = 1000, MOST_LISTED = 60, GAP = 2 };

static void load(struct gs_ctx *ctx, void *line) {
    const char *path = gs_user_path(ctx, GS_FOLDER_STATE, "history", false);
    if (!path)
        return;
    const char *text = gs_normalise(ctx, gs_file_read(ctx, path).at);
    gs_strings lines = {0};
    for (const char *end; (end = strchr(text, '\n')); text = end + 1)
        GS_PUSH(ctx, &lines, gs_strndup(ctx, text, (size_t)(end - text)));
    const uint32_t first = lines.count - GS_MIN(lines.count, KEPT_LINES);
    for (uint32_t i = first; i < lines.count; i++)
        ui_line_add_history(line, lines.at[i]);
    if (first > KEPT_LINES) {
        const char *kept = gs_format(ctx, "%s\n", gs_join(ctx, lines.at + first, KEPT_LINES, "\n"));
        gs_file_write(ctx, path, kept, strlen(kept));
    }
}

void ui_history_load(struct gs_ctx *ctx, struct ui_line *line) {
    ui_quietly(ctx, load, line);
}

void ui_history_add(struct gs_ctx *ctx, struct ui_line *line, const char *text) {
    if (!text[strspn(text, " ")])
        return;
    ui_line_add_history(line, text);
    const char *path = gs_user_path(ctx, GS_FOLDER_STATE, "history", true);
    const char *entry = gs_format(ctx, "%s\n", text);
    const int file = path && strlen(entry) <= LONGEST_KEPT
                         ? open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600)
                         : -1;
    if (file >= 0) {
        /* A history that cannot be kept is no reason to trouble the user. */
        const ssize_t written = write(file, entry, strlen(entry));
        (void)written;
        close(file);
    }
}

static size_t common_length(gs_strings words) {
    size_t length = strlen(words.at[0]);
    for (uint32_t i = 1; i < words.count; i++) {
        size_t same = 0;
        while (same < length && words.at[i][same] == words.at[0][same])
            same++;
        length = same;
    }
    while (length > 0 && ((unsigned char)words.at[0][length] & 0xC0) == 0x80)
        length--;
    return length;
}

static const char *in_columns(struct gs_ctx *ctx, gs_strings words, uint32_t room) {
    const uint32_t count = GS_MIN(words.count, MOST_LISTED);
    uint32_t width = 0;
    for (uint32_t i = 0; i < count; i++)
        width = GS_MAX(width, gs_width(ctx, words.at[i]) + GAP);
    const uint32_t columns = GS_MAX(1, room / GS_MAX(width, 1));
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < count; i++) {
        gs_put(&out, gs_display(ctx, words.at[i]));
        if ((i + 1) % columns == 0 || i + 1 == count)
            gs_put_char(&out, '\n');
        else
            gs_put_repeated(&out, " ", width - gs_width(ctx, words.at[i]));
    }
    if (count < words.count)
        gs_putf(&out, "%s\n", gs_format(ctx, _("%zu more"), (size_t)(words.count - count)));
    return gs_out_text(&out);
}

const char *ui_line_complete(struct ui_session *session, struct ui_line *line) {
    struct gs_ctx *ctx = session->scratch;
    const struct ui_line_state state = ui_line_state(ctx, line);
    size_t start = 0;
    const gs_strings words =
        ui_complete(ctx, session, gs_strndup(ctx, state.text, state.cursor), &start);
    if (!words.count)
        return NULL;
    const char *common = gs_strndup(ctx, words.at[0], common_length(words));
    if (words.count > 1 && strlen(common) <= state.cursor - start)
        return in_columns(ctx, words, session->host.width ? session->host.width : 80);
    const bool whole =
        words.count == 1 && !gs_ends_with(common, "/") && !gs_ends_with(common, "/'");
    ui_line_replace(ctx, line, start, whole ? gs_format(ctx, "%s ", common) : common);
    return NULL;
}
