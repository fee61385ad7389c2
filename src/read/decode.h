/* Any encoding and any line ends become composed UTF-8 with LF. ENCODING overrides the guess and
 * may be NULL. */
#ifndef GS_READ_DECODE_H
#define GS_READ_DECODE_H

#include "base/diag.h"
#include "base/file.h"

/* May borrow BYTES. */
const struct gs_source *gs_decode(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes,
                                  const char *encoding);

/* For input that is not held whole. Borrows INPUT. */
struct gs_decoder;
struct gs_decoder *gs_decoder_new(struct gs_ctx *ctx, struct gs_input *input, const char *encoding);
/* The next block of whole characters, valid until the next call; empty at the end. */
struct gs_bytes gs_decoder_next(struct gs_decoder *decoder);

#endif
