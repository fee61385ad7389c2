/* The search for a word with two trees. No algorithm decides ambiguity, so it can end in doubt. */
#ifndef GS_PARSE_AMBIGUITY_H
#define GS_PARSE_AMBIGUITY_H

#include "parse/outcome.h"

enum gs_ambiguity_verdict { GS_UNDECIDED, GS_AMBIGUOUS, GS_UNAMBIGUOUS };

struct gs_ambiguity {
    enum gs_ambiguity_verdict verdict;
    const char *sentence; /* translated: the verdict and its ground */
    uint32_t lengths;     /* every word shorter than this has one tree */
    /* If ambiguous: */
    struct gs_word word;
    bool shortest; /* false if the word comes from a conflict, and shorter ones were too many */
    const struct gs_tree *trees[2];
};

/* Tries the words of up to LONGEST symbols, by length and then by code point. With LONGEST of
 * GS_NONE it goes as far as is quick, and then tries the examples of LALR(1) conflicts. Precedence
 * declarations do not count. */
struct gs_ambiguity gs_find_ambiguity(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                      uint32_t longest, struct gs_trace *trace);
/* The two trees side by side. */
struct gs_board *gs_ambiguity_board(struct gs_trace *trace, const struct gs_ambiguity *found);

#endif
