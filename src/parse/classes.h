/* Which of the deterministic parsers can take a context-free grammar. */
#ifndef GS_PARSE_CLASSES_H
#define GS_PARSE_CLASSES_H

#include "model/grammar.h"

enum gs_parser_class {
    GS_CLASS_LL1,
    GS_CLASS_LR0,
    GS_CLASS_SLR,
    GS_CLASS_LALR,
    GS_CLASS_LR1,
    GS_CLASS_COUNT,
};

struct gs_membership {
    const char *name; /* "LALR(1)" */
    const char *key;  /* as in --method: "lalr" */
    bool known;       /* false if its table is too large to build in passing */
    bool holds;       /* its table has no conflict, even without precedence declarations */
    const char *why;  /* a translated clause, "its table has 2 conflicts" */
};

/* GS_CLASS_COUNT of them. */
const struct gs_membership *gs_parser_classes(struct gs_ctx *ctx, const struct gs_grammar *grammar);

#endif
