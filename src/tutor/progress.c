#include "tutor/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/diag.h"
#include "base/file.h"
#include "base/text.h"

enum { FORMAT = 1, LARGEST_FILE = 1 << 16, LARGEST_COUNT = 1000000000, LOCK_TRIES = 2000 };
static const char header[] = "gramstep progress ";

static uint32_t place_of(const struct gs_progress *progress, const char *drill) {
    for (uint32_t i = 0; i < progress->records.count; i++)
        if (gs_same(progress->records.at[i].drill, drill))
            return i;
    return GS_NONE;
}

struct gs_record gs_record_of(const struct gs_progress *progress, const char *drill) {
    const uint32_t place = place_of(progress, drill);
    return place == GS_NONE ? (struct gs_record){.drill = drill} : progress->records.at[place];
}

uint64_t gs_progress_clock(const struct gs_progress *progress) {
    uint64_t clock = 0;
    for (uint32_t i = 0; i < progress->records.count; i++)
        clock += progress->records.at[i].asked;
    return clock;
}

const char *gs_progress_bar(struct gs_ctx *ctx, uint32_t right, uint32_t asked) {
    enum { CELLS = 20 };
    const bool ascii = gs_settings(ctx)->ascii;
    const uint32_t full = asked ? (uint32_t)((uint64_t)right * CELLS / asked) : 0;
    struct gs_out out = gs_out_buffer(ctx);
    gs_put_repeated(&out, ascii ? "#" : "█", full);
    gs_put_repeated(&out, ascii ? "." : "░", CELLS - full);
    return gs_out_text(&out);
}

static void count_result(struct gs_ctx *ctx, struct gs_progress *progress, const char *drill,
                         bool right) {
    uint32_t place = place_of(progress, drill);
    if (place == GS_NONE)
        place = GS_PUSH(ctx, &progress->records, (struct gs_record){.drill = drill});
    struct gs_record *record = &progress->records.at[place];
    if (record->asked == LARGEST_COUNT)
        return;
    record->asked++;
    record->right += right;
    record->streak = right ? record->streak + 1 : 0;
    record->last = (uint32_t)GS_MIN(gs_progress_clock(progress), LARGEST_COUNT);
}

/* The text up to the next space or line end, which must be END. */
static const char *read_field(struct gs_ctx *ctx, const char **text, char end) {
    const size_t length = strcspn(*text, " \n");
    if (!length || (*text)[length] != end)
        return NULL;
    *text += length + 1;
    return gs_strndup(ctx, *text - length - 1, length);
}

static bool read_count(struct gs_ctx *ctx, const char **text, char end, uint32_t *count) {
    const char *field = read_field(ctx, text, end);
    uint64_t number;
    if (!field || !gs_parse_number(field, &number) || number > LARGEST_COUNT)
        return false;
    *count = (uint32_t)number;
    return true;
}

static bool read_records(struct gs_ctx *ctx, const char *text, struct gs_progress *progress) {
    while (!gs_same(text, "end\n")) {
        struct gs_record record = {.drill = read_field(ctx, &text, ' ')};
        if (!record.drill || !read_count(ctx, &text, ' ', &record.asked) ||
            !read_count(ctx, &text, ' ', &record.right) ||
            !read_count(ctx, &text, ' ', &record.streak) ||
            !read_count(ctx, &text, '\n', &record.last) || record.right > record.asked ||
            record.streak > record.right || place_of(progress, record.drill) != GS_NONE)
            return false;
        GS_PUSH(ctx, &progress->records, record);
    }
    return true;
}

struct visit {
    struct gs_ctx *keep; /* where the results go */
    const char *path;
    const char *drill; /* NULL to read only */
    bool right;
    struct gs_progress read;
    const char *news;
};

static _Noreturn void fail_on(struct gs_ctx *ctx, const char *path) {
    gs_fail(ctx, GS_NOWHERE, NULL, "%s: %s", path, strerror(errno));
}

static void unlock(void *resource) {
    if (*(int *)resource >= 0)
        close(*(int *)resource);
}

/* Until CTX is freed. The lock has a file of its own, as the other is replaced. */
static void lock(struct gs_ctx *ctx, const char *path) {
    const char *name = gs_format(ctx, "%s.lock", path);
    int *descriptor = gs_copy(ctx, &(int){-1}, 1, sizeof *descriptor);
    gs_defer(ctx, unlock, descriptor);
    if ((*descriptor = open(name, O_RDWR | O_CREAT | O_CLOEXEC, 0600)) < 0)
        fail_on(ctx, name);
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    for (uint32_t tries = 0; fcntl(*descriptor, F_SETLK, &whole) < 0; tries++) {
        if ((errno != EAGAIN && errno != EACCES) || tries == LOCK_TRIES)
            fail_on(ctx, name);
        nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
        gs_poll(ctx, tries);
    }
}

static void set_aside(struct gs_ctx *ctx, struct visit *visit) {
    const char *name = gs_format(ctx, "%s.damaged", visit->path);
    struct stat status;
    for (uint32_t number = 2; lstat(name, &status) == 0; number++)
        name = gs_format(ctx, "%s.damaged-%u", visit->path, number);
    if (rename(visit->path, name) != 0)
        fail_on(ctx, visit->path);
    visit->read.records.count = 0;
    visit->news = gs_format(
        visit->keep, _("The progress file was damaged. It is kept as %s, and a new one is begun."),
        name);
}

static void read_file(struct gs_ctx *ctx, struct visit *visit) {
    struct stat status;
    if (stat(visit->path, &status) != 0) {
        if (errno != ENOENT)
            fail_on(ctx, visit->path);
        return;
    }
    const bool plain = S_ISREG(status.st_mode) && status.st_size <= LARGEST_FILE;
    const struct gs_bytes bytes = plain ? gs_file_read(ctx, visit->path) : (struct gs_bytes){"", 0};
    const char *text =
        bytes.at + (gs_starts_with(bytes.at, header) ? strlen(header) : bytes.length);
    uint32_t format = 0;
    if (read_count(ctx, &text, '\n', &format) && format > FORMAT)
        gs_fail(ctx, GS_NOWHERE, NULL, _("%s was written by a later gramstep"), visit->path);
    if (format != FORMAT || strlen(bytes.at) != bytes.length ||
        !read_records(visit->keep, text, &visit->read))
        set_aside(ctx, visit);
}

static void visit_file(struct gs_ctx *ctx, void *data) {
    struct visit *visit = data;
    struct stat status;
    if (!visit->drill && stat(visit->path, &status) != 0 && errno == ENOENT)
        return;
    lock(ctx, visit->path);
    read_file(ctx, visit);
    if (!visit->drill)
        return;
    count_result(visit->keep, &visit->read, visit->drill, visit->right);
    struct gs_out out = gs_out_buffer(ctx);
    gs_putf(&out, "%s%d\n", header, FORMAT);
    for (uint32_t i = 0; i < visit->read.records.count; i++) {
        const struct gs_record *record = &visit->read.records.at[i];
        gs_putf(&out, "%s %u %u %u %u\n", record->drill, record->asked, record->right,
                record->streak, record->last);
    }
    gs_put(&out, "end\n");
    gs_file_write(ctx, visit->path, out.bytes, out.length);
}

/* Once the file has failed, the rest of the session is counted in memory. */
static const char *use_file(struct gs_ctx *ctx, struct gs_progress *progress, struct visit visit) {
    visit.keep = ctx;
    visit.path =
        progress->in_memory ? NULL : gs_user_path(ctx, GS_FOLDER_STATE, "progress", visit.drill);
    progress->in_memory = !visit.path;
    if (!visit.path)
        return NULL;
    const uint32_t first = gs_diag_count(ctx);
    struct gs_ctx *holder = gs_ctx_child(ctx);
    const enum gs_status status = gs_try(holder, visit_file, &visit);
    gs_ctx_free(holder);
    if (status == GS_OK) {
        *progress = visit.read;
        return visit.news;
    }
    if (status == GS_CANCELLED || gs_diag_count(ctx) == first)
        gs_stop(ctx, status);
    const char *news =
        gs_format(ctx, _("Progress is not being kept: %s."), gs_diag_at(ctx, first)->message);
    gs_diag_rewind(ctx, first);
    progress->in_memory = true;
    return news;
}

const char *gs_progress_load(struct gs_ctx *ctx, struct gs_progress *progress) {
    return use_file(ctx, progress, (struct visit){0});
}

const char *gs_progress_record(struct gs_ctx *ctx, struct gs_progress *progress, const char *drill,
                               bool right) {
    const char *news = use_file(ctx, progress, (struct visit){.drill = drill, .right = right});
    if (progress->in_memory)
        count_result(ctx, progress, drill, right);
    return news;
}
