/* Notes, warnings and errors, as data: a place, a cause and a remedy. They gather under the root
 * context until the front end shows and clears them. A diagnostic borrows nothing. */
#ifndef GS_BASE_DIAG_H
#define GS_BASE_DIAG_H

#include "base/i18n.h"
#include "base/out.h"

/* Decoded input: UTF-8 with LF line ends and a final NUL. */
struct gs_source {
    const char *name;
    const char *text;
    size_t length;
};

/* Bytes of a source. With no source there is no place. */
struct gs_span {
    const struct gs_source *source;
    uint32_t offset, length;
};

#define GS_NOWHERE ((struct gs_span){0})

enum gs_severity { GS_NOTE, GS_WARNING, GS_ERROR };

struct gs_place {
    const char *file;      /* NULL: no place */
    uint64_t line, column; /* from 1; columns count characters */
    uint32_t length;       /* characters to underline */
    const char *quoted;    /* the line, or part of a long one; may be NULL */
    uint32_t quoted_at;    /* the characters of QUOTED before the place */
};

struct gs_diag {
    enum gs_severity severity;
    struct gs_place place;
    const char *message; /* starts in lower case, no full stop */
    const char *remedy;  /* likewise; may be NULL */
};

/* In all of these the format and REMEDY are translated already, and REMEDY may be NULL. */
void gs_note(struct gs_ctx *ctx, struct gs_span span, const char *remedy, const char *format, ...)
    GS_PRINTF(4, 5);
void gs_warn(struct gs_ctx *ctx, struct gs_span span, const char *remedy, const char *format, ...)
    GS_PRINTF(4, 5);
/* Reports and goes on, so that one pass finds several errors; see gs_stop_on_errors. */
void gs_error(struct gs_ctx *ctx, struct gs_span span, const char *remedy, const char *format, ...)
    GS_PRINTF(4, 5);
/* Reports and stops with GS_BAD_INPUT. */
_Noreturn void gs_fail(struct gs_ctx *ctx, struct gs_span span, const char *remedy,
                       const char *format, ...) GS_PRINTF(4, 5);
/* Reports a copy of DIAG: for streams, which have no source to point into. */
void gs_report(struct gs_ctx *ctx, const struct gs_diag *diag);

struct gs_place gs_locate(struct gs_ctx *ctx, struct gs_span span);

/* Errors reported so far, with those past the cap on what is kept. */
uint64_t gs_error_count(struct gs_ctx *ctx);
/* Stops with GS_BAD_INPUT if there are more errors than BEFORE, an earlier gs_error_count. */
void gs_stop_on_errors(struct gs_ctx *ctx, uint64_t before);

uint32_t gs_diag_count(struct gs_ctx *ctx);
const struct gs_diag *gs_diag_at(struct gs_ctx *ctx, uint32_t index);
struct gs_diag gs_diag_copy(struct gs_ctx *ctx, const struct gs_diag *diag);
/* Forgets all but the first COUNT diagnostics. */
void gs_diag_rewind(struct gs_ctx *ctx, uint32_t count);

/* Writes DIAG as a compiler would, safe for a terminal. */
void gs_diag_write(struct gs_out *out, const struct gs_diag *diag, bool color);
/* The message for a shortage of memory. It allocates nothing. */
const char *gs_shortage_text(struct gs_ctx *ctx, enum gs_shortage shortage);

#endif
