/* Files. Every failure is a diagnostic that names the file; the context closes what is open. */
#ifndef GS_BASE_FILE_H
#define GS_BASE_FILE_H

#include "base/out.h"
#include "base/vec.h"

/* Undecoded bytes, followed by a NUL. */
struct gs_bytes {
    const char *at;
    size_t length;
};

/* Bytes that come in blocks, from a file or from memory. */
struct gs_input {
    const char *name;
    int descriptor; /* -1 for memory */
    struct gs_bytes rest;
};

/* The path "-" is standard input. */
struct gs_input *gs_input_open(struct gs_ctx *ctx, const char *path);
/* Borrows BYTES. */
struct gs_input *gs_input_memory(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes);
/* Fills BUFFER, short only at the end of the input. */
size_t gs_input_read(struct gs_ctx *ctx, struct gs_input *input, char *buffer, size_t size);
/* All that is left, within the size limit. */
struct gs_bytes gs_input_all(struct gs_ctx *ctx, struct gs_input *input);
struct gs_bytes gs_file_read(struct gs_ctx *ctx, const char *path);

/* A file being replaced atomically: PATH keeps its old content until gs_output_commit, and for
 * good if the context is freed first. Links are followed and the mode is kept. */
struct gs_output;
struct gs_output *gs_output_create(struct gs_ctx *ctx, const char *path);
const struct gs_sink *gs_output_sink(const struct gs_output *output);
void gs_output_commit(struct gs_ctx *ctx, struct gs_output *output);
void gs_file_write(struct gs_ctx *ctx, const char *path, const char *bytes, size_t length);

/* Writes everything to DESCRIPTOR; NAME is for the message. */
void gs_write_all(struct gs_ctx *ctx, int descriptor, const char *name, const char *bytes,
                  size_t length);
/* The sorted names in a folder, hidden ones, "." and ".." included. Gives NULL, or the system's
 * message if the folder cannot be read. */
const char *gs_folder_list(struct gs_ctx *ctx, const char *path, gs_strings *names);
bool gs_same_file(const char *a, const char *b);
/* The last dot of the last component and what follows it, or "". */
const char *gs_path_extension(const char *path);
const char *gs_path_base(const char *path);

enum gs_user_folder { GS_FOLDER_CONFIG, GS_FOLDER_STATE };
/* The path of NAME in gramstep's XDG folder, or NULL for a user with no home.
 * With CREATE, the folders above it are made. */
const char *gs_user_path(struct gs_ctx *ctx, enum gs_user_folder folder, const char *name,
                         bool create);

#endif
