/* Each run that has unsaved text holds a lock on drafts/RUN, and keeps the text in drafts/RUN.N.
 * The system drops the lock however the run ends, so a draft with no lock held is lost work.
 * A draft is a line of format, the document's name, its path, the kind to read it as, and the text;
 * a NUL follows each but the last. */
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/text.h"
#include "read/decode.h"
#include "session/document.h"

#define FORMAT "gramstep draft 1\n"

struct ui_drafts {
    char *lock_path;
    int lock;
    bool failed; /* and the user was told */
};

static void release_lock(void *resource) {
    const struct ui_drafts *drafts = resource;
    if (drafts->lock < 0)
        return;
    unlink(drafts->lock_path);
    close(drafts->lock);
}

static const char *run_path(struct ui_session *session) {
    struct gs_ctx *ctx = session->ctx;
    struct ui_drafts *drafts = session->drafts;
    if (drafts->lock >= 0)
        return drafts->lock_path;
    const char *pattern = gs_user_path(session->scratch, GS_FOLDER_STATE, "drafts/XXXXXX", true);
    drafts->lock_path = gs_strdup(ctx, pattern ? pattern : "");
    drafts->lock = mkstemp(drafts->lock_path);
    if (drafts->lock < 0)
        gs_stop(ctx, GS_BAD_INPUT);
    fcntl(drafts->lock, F_SETFD, FD_CLOEXEC);
    fcntl(drafts->lock, F_SETLK, &(struct flock){.l_type = F_WRLCK});
    return drafts->lock_path;
}

static const char *absolute(struct gs_ctx *ctx, const char *path) {
    char folder[4096];
    return *path == '/' || !getcwd(folder, sizeof folder) ? path
                                                          : gs_format(ctx, "%s/%s", folder, path);
}

static void write_draft(struct gs_ctx *ctx, struct ui_document *document) {
    struct gs_output *output = gs_output_create(ctx, document->draft);
    struct gs_out out = gs_out_stream(ctx, gs_output_sink(output));
    const char *const fields[] = {FORMAT, document->name,
                                  document->path ? absolute(ctx, document->path) : "",
                                  document->reading.as ? document->reading.as : ""};
    for (size_t i = 0; i < GS_COUNT(fields); i++)
        gs_put_bytes(&out, fields[i], strlen(fields[i]) + 1);
    gs_put(&out, ui_buffer_text(&document->buffer));
    gs_out_flush(&out);
    gs_output_commit(ctx, output);
}

void ui_remove_draft(struct ui_document *document) {
    if (document->draft)
        unlink(document->draft);
    document->draft = NULL;
    document->draft_version = document->buffer.version;
}

static void update_drafts(struct gs_ctx *ctx, void *data) {
    struct ui_session *session = data;
    for (uint32_t i = 0; i < session->documents.count; i++) {
        struct ui_document *document = session->documents.at[i];
        if (document->draft_version == document->buffer.version)
            continue;
        if (!ui_is_unsaved(document)) {
            ui_remove_draft(document);
            continue;
        }
        if (!document->draft)
            document->draft = gs_format(document->ctx, "%s.%u", run_path(session), i);
        write_draft(ctx, document);
        document->draft_version = document->buffer.version;
    }
}

/* Whether every draft is up to date. */
static bool keep(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    if (!session->drafts) {
        struct ui_drafts *drafts = GS_NEW(session->ctx, struct ui_drafts, 1);
        drafts->lock = -1;
        gs_defer(session->ctx, release_lock, drafts);
        session->drafts = drafts;
    }
    if (ui_quietly(ctx, update_drafts, session) == GS_OK)
        return true;
    if (!session->drafts->failed)
        ui_say(session, _("A spare copy of your text cannot be kept, so save it soon."));
    session->drafts->failed = true;
    return false;
}

void ui_keep_drafts(struct ui_session *session) {
    keep(session);
}

struct draft {
    const char *file, *run;
    const char *name, *path, *kind, *text;
};

typedef GS_VEC(struct draft) draft_list;

static bool is_running(const struct ui_session *session, const char *run) {
    /* Closing any descriptor of a file would drop this process's own lock on it. */
    if (session->drafts && session->drafts->lock >= 0 && gs_same(session->drafts->lock_path, run))
        return true;
    const int descriptor = open(run, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    struct flock lock = {.l_type = F_WRLCK};
    const bool held = fcntl(descriptor, F_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
    close(descriptor);
    return held;
}

static void read_draft(struct gs_ctx *ctx, void *data) {
    struct draft *draft = data;
    const struct gs_bytes bytes = gs_file_read(ctx, draft->file);
    const char **const fields[] = {&draft->name, &draft->path, &draft->kind, &draft->text};
    const char *at = bytes.at;
    for (size_t i = 0; i < GS_COUNT(fields); i++) {
        at += strlen(at) + 1;
        if (at > bytes.at + bytes.length || !gs_same(bytes.at, FORMAT))
            gs_stop(ctx, GS_BAD_INPUT);
        *fields[i] = at;
    }
}

static void free_matches(void *matches) {
    globfree(matches);
}

static draft_list lost(struct ui_session *session) {
    struct gs_ctx *ctx = session->scratch;
    draft_list drafts = {0};
    const char *folder = gs_user_path(ctx, GS_FOLDER_STATE, "drafts/", false);
    if (!folder)
        return drafts;
    struct gs_out pattern = gs_out_buffer(ctx);
    for (; *folder; folder++)
        gs_putf(&pattern, strchr("*?[\\", *folder) ? "\\%c" : "%c", *folder);
    gs_put(&pattern, "??????.[0-9]*");
    glob_t *matches = GS_NEW(ctx, glob_t, 1);
    gs_defer(ctx, free_matches, matches);
    glob(gs_out_text(&pattern), 0, NULL, matches);
    for (size_t i = 0; i < matches->gl_pathc; i++) {
        const char *file = matches->gl_pathv[i];
        struct draft draft = {.file = file};
        draft.run = gs_strndup(ctx, file, (size_t)(gs_path_extension(file) - file));
        if (!is_running(session, draft.run) && ui_quietly(ctx, read_draft, &draft) == GS_OK)
            GS_PUSH(ctx, &drafts, draft);
    }
    return drafts;
}

gs_strings ui_lost_drafts(struct ui_session *session) {
    const draft_list drafts = lost(session);
    gs_strings names = {0};
    for (uint32_t i = 0; i < drafts.count; i++)
        GS_PUSH(session->scratch, &names, drafts.at[i].name);
    return names;
}

static struct ui_document *document_of(struct ui_session *session, const struct draft *draft) {
    struct gs_ctx *ctx = session->scratch;
    struct ui_document *open = *draft->path ? ui_document_at(session, draft->path) : NULL;
    if (open && !ui_is_unsaved(open))
        return open;
    if (open || !*draft->path)
        return ui_document_new(session, NULL, draft->name, "");
    const char *path = gs_same(absolute(ctx, draft->name), draft->path) ? draft->name : draft->path;
    const struct gs_argument argument = {GS_ARG_PLAIN, path};
    const struct gs_source *source = &(struct gs_source){path, "", 0};
    if (ui_file_stamp(path))
        source = gs_decode(ctx, path, gs_file_read(ctx, path), NULL);
    return ui_document_for(session, argument, source, &(struct gs_read_options){0});
}

void ui_recover(struct ui_session *session, bool discard) {
    struct gs_ctx *ctx = session->scratch;
    const draft_list drafts = lost(session);
    if (!drafts.count)
        ui_say(session, _("No earlier run left unsaved text."));
    for (uint32_t i = 0; i < drafts.count; i++) {
        const struct draft *draft = &drafts.at[i];
        if (!discard) {
            struct ui_document *document = document_of(session, draft);
            if (*draft->kind)
                document->reading.as = gs_strdup(document->ctx, draft->kind);
            ui_buffer_assign(&document->buffer, gs_normalise(ctx, draft->text));
            ui_document_read(session, document);
            ui_use(session, document->result);
            ui_say(session, _("Recovered %s; it is not saved yet."), document->result->name);
            session->request = session->sink ? UI_NOTHING : UI_EDIT;
        }
        if (discard || keep(session)) {
            unlink(draft->file);
            unlink(draft->run);
        }
    }
}
