/* A regular expression as a tree whose depth is within the nesting limit. Nodes are never changed,
 * so subtrees may be shared: a named definition is one node used several times. */
#ifndef GS_MODEL_REGEX_H
#define GS_MODEL_REGEX_H

#include "base/diag.h"
#include "base/vec.h"

enum gs_regex_kind {
    GS_RE_NOTHING, /* ∅ */
    GS_RE_EPSILON,
    GS_RE_SYMBOL, /* one terminal, whose name may be long */
    GS_RE_CLASS,  /* one character of a set */
    GS_RE_CONCAT, /* this and the next have two or more parts */
    GS_RE_UNION,
    GS_RE_REPEAT, /* one part, LEAST to MOST times: * + ? {m,n} */
};

struct gs_range {
    uint32_t first, last; /* code points, inclusive */
};

/* Sorted ranges that neither overlap nor touch. */
typedef GS_VEC(struct gs_range) gs_charset;

struct gs_regex {
    enum gs_regex_kind kind;
    const char *symbol;
    gs_charset characters;
    GS_VEC(const struct gs_regex *) parts;
    uint32_t least, most; /* MOST is GS_NONE for no bound */
    const char *name;     /* of the definition that this node is, or NULL */
    struct gs_span span;
};

/* In the POSIX dialect, on one line; it reads back the same whichever dialect is guessed. */
char *gs_regex_text(struct gs_ctx *ctx, const struct gs_regex *regex);

#endif
