/* A document and its file: saving, reloading, and another editor. */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "read/decode.h"
#include "session/document.h"

#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

uint64_t ui_file_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    const uint64_t facts[] = {(uint64_t)status.st_ino, (uint64_t)status.st_size,
                              (uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec};
    return gs_hash(facts, sizeof facts) | 1;
}

static const char *read_text(struct gs_ctx *ctx, const char *path, const char *encoding) {
    return gs_decode(ctx, path, gs_file_read(ctx, path), encoding)->text;
}

static bool is_utf8(struct gs_bytes bytes) {
    const char *at = bytes.at;
    for (uint32_t character; (character = gs_utf8_next(&at));)
        if (character == GS_REPLACEMENT)
            return false;
    return at == bytes.at + bytes.length;
}

/* TEXT with the line ends and the byte order mark of the bytes that it replaces. */
static struct gs_out in_manner_of(struct gs_ctx *ctx, const char *text, struct gs_bytes old) {
    const char *line_end = "\n";
    if (memchr(old.at, '\r', old.length))
        line_end = memchr(old.at, '\n', old.length) ? "\r\n" : "\r";
    struct gs_out out = gs_out_buffer(ctx);
    gs_put(&out, gs_starts_with(old.at, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "");
    for (; *text; text++)
        if (*text == '\n')
            gs_put(&out, line_end);
        else
            gs_put_char(&out, *text);
    return out;
}

static void mark_saved(struct ui_document *document) {
    char *text = gs_strdup(document->ctx, ui_buffer_text(&document->buffer));
    gs_release(document->ctx, document->saved);
    document->saved = text;
    document->stamp = document->noticed = ui_file_stamp(document->path);
    ui_remove_draft(document);
}

static void rename_document(struct ui_session *session, struct ui_document *document,
                            const char *path) {
    struct ui_result *result = document->result;
    document->name = document->path = gs_strdup(document->ctx, path);
    if (!ui_result_find(session, path))
        result->name = gs_strdup(result->ctx, path);
    ui_words_store(document);
}

void ui_save(struct ui_session *session, struct ui_document *document, const char *path,
             bool force) {
    struct gs_ctx *ctx = session->scratch;
    const bool own = !path || ui_document_at(session, path) == document;
    if (own && !document->path)
        gs_fail(ctx, GS_NOWHERE, _("name one, as in: save mine.gram"),
                _("this text has no file yet"));
    path = own ? document->path : path;
    const uint64_t stamp = ui_file_stamp(path);
    if (!force && stamp && !own)
        gs_fail(ctx, GS_NOWHERE, _("choose another name, or replace it with save --force"),
                _("'%s' exists already"), path);
    if (!force && stamp && stamp != document->stamp)
        gs_fail(ctx, GS_NOWHERE, _("save --force replaces it; reload takes its text instead"),
                _("'%s' was changed by another program"), path);
    const struct gs_bytes old = own && stamp ? gs_file_read(ctx, path) : (struct gs_bytes){"", 0};
    struct gs_out bytes = in_manner_of(ctx, ui_buffer_text(&document->buffer), old);
    gs_file_write(ctx, path, gs_out_text(&bytes), bytes.length);
    if (!own)
        rename_document(session, document, path);
    mark_saved(document);
    document->reading.encoding = NULL;
    ui_say(session, is_utf8(old) ? _("Saved %s.") : _("Saved %s, in UTF-8 from now on."), path);
}

static void take_text(struct ui_session *session, struct ui_document *document, const char *text) {
    ui_buffer_assign(&document->buffer, text);
    ui_document_follow(session, document);
    ui_document_report(document);
}

void ui_reload(struct ui_session *session, struct ui_document *document) {
    struct gs_ctx *ctx = session->scratch;
    if (!document->path) {
        take_text(session, document, document->saved);
        return;
    }
    ui_buffer_assign(&document->buffer, read_text(ctx, document->path, document->reading.encoding));
    mark_saved(document);
    ui_say(session, _("Reloaded %s."), document->path);
    take_text(session, document, document->saved);
}

void ui_check_files(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    for (uint32_t i = 0; i < session->documents.count; i++) {
        struct ui_document *document = session->documents.at[i];
        const uint64_t stamp = document->path ? ui_file_stamp(document->path) : 0;
        if (!stamp || stamp == document->noticed)
            continue;
        document->noticed = stamp;
        if (gs_same(read_text(ctx, document->path, document->reading.encoding), document->saved))
            document->stamp = stamp;
        else if (ui_is_unsaved(document))
            ui_say(session,
                   _("%s changed on disk. Your unsaved text stays; the command reload takes the "
                     "file's."),
                   document->path);
        else
            ui_reload(session, document);
    }
}

/* The variable is a shell command, as other programs take it; the path is only ever an argument. */
static void run_editor(struct gs_ctx *ctx, const char *path) {
    const char *editor = getenv("VISUAL");
    if (!editor || !*editor)
        editor = getenv("EDITOR");
    if (!editor || !*editor)
        editor = "vi";
    const char *script = gs_format(ctx, "%s \"$1\"", editor);
    const char *argument = *path == '-' || *path == '+' ? gs_format(ctx, "./%s", path) : path;
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGPIPE, SIG_DFL);
        execl("/bin/sh", "sh", "-c", script, "sh", argument, (char *)NULL);
        _exit(127);
    }
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (status != 0)
        gs_warn(ctx, GS_NOWHERE, _("set EDITOR to the command of your editor"),
                _("the editor '%s' failed"), editor);
}

static void remove_path(void *path) {
    remove(path);
}

void ui_edit_outside(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    struct ui_document *document = ui_require_document(session);
    if (document->stamp && !ui_is_unsaved(document)) {
        run_editor(ctx, document->path);
        ui_check_files(session);
        return;
    }
    const char *base = getenv("TMPDIR");
    char *folder = gs_format(ctx, "%s/gramstep-XXXXXX", base && *base ? base : "/tmp");
    gs_defer(ctx, remove_path, folder);
    if (!mkdtemp(folder))
        gs_fail(ctx, GS_NOWHERE, _("set TMPDIR to a folder that you can write to"),
                _("cannot make a temporary file for the editor"));
    char *path = gs_format(ctx, "%s/text%s", folder, gs_path_extension(document->name));
    gs_defer(ctx, remove_path, path);
    gs_file_write(ctx, path, ui_buffer_text(&document->buffer), document->buffer.text.length);
    run_editor(ctx, path);
    take_text(session, document, read_text(ctx, path, NULL));
}
