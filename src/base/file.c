#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limit.h"
#include "base/text.h"

/* strerror would follow the installed locales, not --lang. */
static const char *reason(struct gs_ctx *ctx, int error) {
    switch (error) {
    case ENOENT:
        return _("there is no such file or folder");
    case EACCES:
        return _("permission is denied");
    case EISDIR:
        return _("it is a folder");
    case ENOSPC:
        return _("the disk is full");
    default:
        return strerror(error);
    }
}

static _Noreturn void cannot_read(struct gs_ctx *ctx, const char *name) {
    const int error = errno;
    gs_fail(ctx, GS_NOWHERE, _("check the path; text itself goes after -e, an example after @"),
            _("cannot read '%s': %s"), name, reason(ctx, error));
}

static _Noreturn void cannot_write(struct gs_ctx *ctx, const char *name) {
    const int error = errno;
    gs_fail(ctx, GS_NOWHERE, _("write to another place, or make room"), _("cannot write '%s': %s"),
            name, reason(ctx, error));
}

static void close_input(void *resource) {
    const struct gs_input *input = resource;
    if (input->descriptor >= 0)
        close(input->descriptor);
}

struct gs_input *gs_input_memory(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes) {
    struct gs_input *input = GS_NEW(ctx, struct gs_input, 1);
    *input = (struct gs_input){gs_strdup(ctx, name), -1, bytes};
    return input;
}

struct gs_input *gs_input_open(struct gs_ctx *ctx, const char *path) {
    const bool standard = gs_same(path, "-");
    struct gs_input *input =
        gs_input_memory(ctx, standard ? "<stdin>" : path, (struct gs_bytes){0});
    if (!standard)
        gs_defer(ctx, close_input, input);
    input->descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (input->descriptor < 0)
        cannot_read(ctx, path);
    return input;
}

size_t gs_input_read(struct gs_ctx *ctx, struct gs_input *input, char *buffer, size_t size) {
    if (input->descriptor < 0) {
        size = GS_MIN(size, input->rest.length);
        if (size) {
            memcpy(buffer, input->rest.at, size);
            input->rest = (struct gs_bytes){input->rest.at + size, input->rest.length - size};
        }
        return size;
    }
    size_t filled = 0;
    while (filled < size) {
        const ssize_t got = read(input->descriptor, buffer + filled, size - filled);
        if (got == 0)
            break;
        if (got > 0)
            filled += (size_t)got;
        else if (errno == EINTR)
            gs_poll(ctx, filled);
        else
            cannot_read(ctx, input->name);
    }
    return filled;
}

static void check_size(struct gs_ctx *ctx, const struct gs_input *input, uint64_t size) {
    const struct gs_source whole = {input->name, "", 0};
    if (size > gs_limit(ctx, GS_LIMIT_SIZE))
        gs_limit_reached(ctx, GS_LIMIT_SIZE, (struct gs_span){.source = &whole});
}

struct gs_bytes gs_input_all(struct gs_ctx *ctx, struct gs_input *input) {
    struct stat status;
    size_t block = input->rest.length;
    if (input->descriptor >= 0 && fstat(input->descriptor, &status) == 0 && S_ISREG(status.st_mode))
        block = (size_t)status.st_size;
    check_size(ctx, input, block);
    struct gs_out all = gs_out_buffer(ctx);
    for (block++;; block = 1 << 16) {
        const size_t got = gs_input_read(ctx, input, gs_out_room(&all, block), block);
        all.length += got;
        check_size(ctx, input, all.length);
        if (got < block)
            return (struct gs_bytes){gs_out_text(&all), all.length};
        gs_poll(ctx, all.length);
    }
}

struct gs_bytes gs_file_read(struct gs_ctx *ctx, const char *path) {
    struct gs_ctx *opened = gs_ctx_child(ctx);
    const struct gs_bytes bytes = gs_input_all(ctx, gs_input_open(opened, path));
    gs_ctx_free(opened);
    return bytes;
}

void gs_write_all(struct gs_ctx *ctx, int descriptor, const char *name, const char *bytes,
                  size_t length) {
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EINTR) {
            gs_poll(ctx, 0);
        } else {
            cannot_write(ctx, name);
        }
    }
}

struct gs_output {
    struct gs_sink sink;
    const char *name, *target;
    const char *temporary; /* NULL once renamed, and for a device or pipe, written in place */
    int descriptor;
};

static void abandon_output(void *resource) {
    const struct gs_output *output = resource;
    if (output->descriptor >= 0)
        close(output->descriptor);
    if (output->temporary)
        unlink(output->temporary);
}

static void write_output(struct gs_ctx *ctx, void *data, const char *bytes, size_t length) {
    const struct gs_output *output = data;
    gs_write_all(ctx, output->descriptor, output->name, bytes, length);
}

static void open_temporary(struct gs_ctx *ctx, struct gs_output *output) {
    const int folder_length = (int)(gs_path_base(output->target) - output->target);
    for (unsigned attempt = 0; output->descriptor < 0; attempt++) {
        const char *path = gs_format(ctx, "%.*s.gramstep-%ld-%u.tmp", folder_length, output->target,
                                     (long)getpid(), attempt);
        output->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (output->descriptor >= 0)
            output->temporary = path;
        else if (errno != EEXIST)
            cannot_write(ctx, output->name);
    }
}

struct gs_output *gs_output_create(struct gs_ctx *ctx, const char *path) {
    struct gs_output *output = GS_NEW(ctx, struct gs_output, 1);
    const char *name = gs_strdup(ctx, path);
    *output = (struct gs_output){{write_output, output}, name, name, NULL, -1};
    gs_defer(ctx, abandon_output, output);
    struct stat old;
    if (stat(path, &old) != 0) {
        open_temporary(ctx, output);
    } else if (S_ISREG(old.st_mode)) {
        char resolved[PATH_MAX];
        if (access(path, W_OK) != 0 || !realpath(path, resolved))
            cannot_write(ctx, path);
        output->target = gs_strdup(ctx, resolved);
        open_temporary(ctx, output);
        fchmod(output->descriptor, old.st_mode & 0777); /* some file systems have no modes */
    } else {
        output->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        if (output->descriptor < 0)
            cannot_write(ctx, path);
    }
    return output;
}

const struct gs_sink *gs_output_sink(const struct gs_output *output) {
    return &output->sink;
}

void gs_output_commit(struct gs_ctx *ctx, struct gs_output *output) {
    const int descriptor = output->descriptor;
    output->descriptor = -1;
    if (close(descriptor) != 0 ||
        (output->temporary && rename(output->temporary, output->target) != 0))
        cannot_write(ctx, output->name);
    output->temporary = NULL;
}

/* Whole files are the user's own work, which cannot be made again: they reach the disk first. */
void gs_file_write(struct gs_ctx *ctx, const char *path, const char *bytes, size_t length) {
    struct gs_output *output = gs_output_create(ctx, path);
    write_output(ctx, output, bytes, length);
    if (output->temporary && fsync(output->descriptor) != 0 && errno != EINVAL)
        cannot_write(ctx, path);
    gs_output_commit(ctx, output);
}

static void close_folder(void *holder) {
    DIR *folder = *(DIR **)holder;
    if (folder)
        closedir(folder);
}

const char *gs_folder_list(struct gs_ctx *ctx, const char *path, gs_strings *names) {
    struct gs_ctx *holder = gs_ctx_child(ctx);
    DIR **folder = GS_NEW(holder, DIR *, 1);
    gs_defer(holder, close_folder, folder);
    const char *fault = (*folder = opendir(path)) ? NULL : strerror(errno);
    *names = (gs_strings){0};
    for (const struct dirent *entry; *folder && (entry = readdir(*folder));)
        GS_PUSH(ctx, names, gs_strdup(ctx, entry->d_name));
    gs_ctx_free(holder);
    gs_sort_texts(names->at, names->count);
    return fault;
}

bool gs_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

const char *gs_path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *gs_path_extension(const char *path) {
    const char *dot = strrchr(gs_path_base(path), '.');
    return dot ? dot : "";
}

const char *gs_user_path(struct gs_ctx *ctx, enum gs_user_folder folder, const char *name,
                         bool create) {
    const bool config = folder == GS_FOLDER_CONFIG;
    const char *base = getenv(config ? "XDG_CONFIG_HOME" : "XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (!base || *base != '/') {
        if (!home || !*home)
            return NULL;
        base = gs_format(ctx, "%s/%s", home, config ? ".config" : ".local/state");
    }
    char *path = gs_format(ctx, "%s/gramstep/%s", base, name);
    for (char *slash = path; create && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700); /* a failure shows when the file is written */
        *slash = '/';
    }
    return path;
}
