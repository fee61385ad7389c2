/* Which encoding some bytes are in. Names are those of iconv. */
#ifndef GS_READ_ENCODING_H
#define GS_READ_ENCODING_H

#include <iconv.h>

#include "base/file.h"

#define GS_UTF8 "UTF-8"

/* What the first bytes of an input tell for certain. */
struct gs_signature {
    const char *encoding; /* or NULL */
    size_t length;        /* of the byte order mark */
    const char *refusal;  /* for a file that is no text: why, and the remedy; not translated */
    const char *remedy;
};

struct gs_signature gs_signature_of(struct gs_bytes start);

/* Whether the bytes outside ASCII are UTF-8 but for a few: damage, not another encoding. */
bool gs_is_mostly_utf8(struct gs_bytes bytes);

struct gs_encoding_guess {
    const char *best;
    const char *rival; /* one that reads differently and almost as well, or NULL */
};

/* The likeliest 8-bit encoding of text that is not UTF-8. */
struct gs_encoding_guess gs_guess_encoding(struct gs_ctx *ctx, struct gs_bytes bytes);

/* A converter to UTF-8 that CTX closes, or NULL if the system has none of that name. */
iconv_t *gs_converter(struct gs_ctx *ctx, const char *encoding);

#endif
