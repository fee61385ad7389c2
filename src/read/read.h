/* From bytes to an object: decode, detect the kind, and hand over to one reader. Guesses are
 * reported as notes and warnings; bad input stops with GS_BAD_INPUT. */
#ifndef GS_READ_READ_H
#define GS_READ_READ_H

#include "base/file.h"
#include "model/object.h"

/* The options of the same names, as typed; NULL or false where not given. */
struct gs_read_options {
    const char *as;
    const char *encoding;
    const char *split; /* "chars" or "words" */
    const char *regex; /* "posix" or "textbook" */
    bool ebnf, bnf;
    bool as_meant, empty_stack;
};

/* NAME is for messages and gives the extension. */
const struct gs_object *gs_read(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes,
                                const struct gs_read_options *options);
/* The same for text that is decoded already. The object borrows SOURCE. */
const struct gs_object *gs_read_source(struct gs_ctx *ctx, const struct gs_source *source,
                                       const struct gs_read_options *options);

/* Begins a comment that names the kind of a text, as --as does. */
#define GS_KIND_COMMENT "# gramstep: "
/* Whether TEXT, a printed object of KIND, would read as another kind without that comment. */
bool gs_hides_kind(struct gs_ctx *ctx, const char *text, enum gs_kind kind);

#endif
