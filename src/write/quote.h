/* Names in the text of a grammar or automaton, so that they read back as they are. */
#ifndef GS_WRITE_QUOTE_H
#define GS_WRITE_QUOTE_H

#include "base/names.h"
#include "base/out.h"

/* NAME in quotes, with whatever a terminal or the reader would change written as \u{…}. */
void gs_put_quoted(struct gs_out *out, const char *name);
/* Whether NAME is a run of ordinary letters, digits and _, with primes only at its end, that no
 * rule of the reader respells. */
bool gs_is_plain_run(struct gs_ctx *ctx, const char *name);
/* For each name, whether it has a Cyrillic letter and looks the same as another name. */
const bool *gs_find_lookalikes(struct gs_ctx *ctx, const struct gs_names *names);
/* Whether CHARACTER can be written only in quotes, by its number. */
bool gs_needs_code(struct gs_ctx *ctx, uint32_t character);

#endif
