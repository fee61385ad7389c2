/* One reader for each notation that has no part in the guesswork on pasted text.
 * Each gives an object whose source is SOURCE, or stops with GS_BAD_INPUT. */
#ifndef GS_READ_READERS_H
#define GS_READ_READERS_H

#include "model/regex.h"
#include "read/read.h"

typedef const struct gs_object *gs_reader(struct gs_ctx *ctx, const struct gs_source *source,
                                          const struct gs_read_options *options);

gs_reader gs_read_json, gs_read_jff, gs_read_att, gs_read_regex, gs_read_lexer, gs_read_pda,
    gs_read_yacc;

/* For text with no telling extension: whether it is plainly in that notation. */
bool gs_looks_like_att(const struct gs_source *source);
bool gs_looks_like_jff(const struct gs_source *source);
bool gs_looks_like_lexer(const struct gs_source *source);
bool gs_looks_like_pda(const struct gs_source *source);
bool gs_looks_like_yacc(const struct gs_source *source);

#endif
