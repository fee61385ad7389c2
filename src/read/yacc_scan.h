/* The tokens of a yacc or bison file. C code comes whole, as one token. */
#ifndef GS_READ_YACC_SCAN_H
#define GS_READ_YACC_SCAN_H

#include "base/diag.h"

enum gs_yacc_kind {
    GS_YACC_END,
    GS_YACC_NAME,
    GS_YACC_HEAD,      /* a name with its colon */
    GS_YACC_CHARACTER, /* '+' */
    GS_YACC_STRING,
    GS_YACC_NUMBER,
    GS_YACC_DIRECTIVE, /* %token */
    GS_YACC_SECTION,   /* %% */
    GS_YACC_PROLOGUE,  /* %{ … %} */
    GS_YACC_CODE,      /* { … } */
    GS_YACC_PREDICATE, /* %?{ … } */
    GS_YACC_TAG,       /* <type> */
    GS_YACC_REFERENCE, /* [name] */
    GS_YACC_BAR,
    GS_YACC_SEMICOLON,
    GS_YACC_OTHER,
};

struct gs_yacc_token {
    enum gs_yacc_kind kind;
    struct gs_span span; /* of a head, the name alone */
};

struct gs_yacc_scanner {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    const char *at;
    struct gs_yacc_token token;
};

/* Moves to the next token. Fails at anything that is opened and never closed. */
void gs_yacc_advance(struct gs_yacc_scanner *scanner);
/* What stands between the quotes of a literal. A character that would not show, such as \n, keeps
 * an escape, the same however it was written. */
const char *gs_yacc_literal(struct gs_ctx *ctx, struct gs_span span);

#endif
