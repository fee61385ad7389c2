/* A regular expression as a tree whose depth is within the nesting limit. Nodes are never changed,
 * so subtrees may be shared: a named definition is one node used several times. */
#ifndef GS_MODEL_REGEX_H
#define GS_MODEL_REGEX_H

#include "base/diag.h"
#include "model/charset.h"

enum gs_regex_kind {
    GS_RE_NOTHING, /* ∅ */
    GS_RE_EPSILON,
    GS_RE_SYMBOL, /* one terminal, whose name may be long */
    GS_RE_CLASS,  /* one character of a set */
    GS_RE_CONCAT, /* this and the next have two or more parts */
    GS_RE_UNION,
    GS_RE_REPEAT, /* one part, LEAST to MOST times: * + ? {m,n} */
};

struct gs_regex {
    enum gs_regex_kind kind;
    const char *symbol;
    gs_charset characters;
    GS_VEC(const struct gs_regex *) parts;
    uint32_t least, most; /* MOST is GS_NONE for no bound */
    const char *name;     /* of the definition that this node is, or NULL */
    struct gs_span span;
    /* The constructors work these out. */
    bool nullable;  /* it matches ε */
    uint32_t depth; /* 1 for a leaf */
    uint32_t size;  /* leaves, with shared nodes and counted repeats written out; at most GS_NONE */
};

/* Constructors. They hold to the nesting limit and simplify nothing, except that a list of one part
 * gives a copy of that part, and an empty list or set gives ε or ∅. SYMBOL and the list are copied.
 * The caller may set NAME and SPAN of the result. */
struct gs_regex *gs_regex_nothing(struct gs_ctx *ctx);
struct gs_regex *gs_regex_epsilon(struct gs_ctx *ctx);
struct gs_regex *gs_regex_symbol(struct gs_ctx *ctx, const char *symbol);
struct gs_regex *gs_regex_class(struct gs_ctx *ctx, gs_charset characters);
/* The full stop: any character but the newline. */
struct gs_regex *gs_regex_any(struct gs_ctx *ctx);
struct gs_regex *gs_regex_concat(struct gs_ctx *ctx, const struct gs_regex *const *parts,
                                 uint32_t count);
struct gs_regex *gs_regex_union(struct gs_ctx *ctx, const struct gs_regex *const *parts,
                                uint32_t count);
struct gs_regex *gs_regex_repeat(struct gs_ctx *ctx, const struct gs_regex *part, uint32_t least,
                                 uint32_t most);

/* In the POSIX dialect, on one line, with definitions and counted repeats written out and long
 * symbols in single quotes. It reads back the same whichever dialect is guessed. */
char *gs_regex_text(struct gs_ctx *ctx, const struct gs_regex *regex);

#endif
