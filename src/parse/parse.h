/* One word through any of the parsers, with one kind of answer. */
#ifndef GS_PARSE_PARSE_H
#define GS_PARSE_PARSE_H

#include "parse/lr.h"
#include "parse/outcome.h"
#include "parse/packed.h"

enum gs_parser { GS_BY_EARLEY, GS_BY_CYK, GS_BY_LL1, GS_BY_DESCENT, GS_BY_LR };

struct gs_analysis {
    /* The method's own verdict. CYK names no place and its trees are in the normal form, so with
     * it these are Earley's. */
    struct gs_parse parse;
    /* If accepted: the trees that the word has in the grammar; but 1 where precedence chose. */
    struct gs_tree_count count;
    /* The parser rejected a word of the language, by a guess at a conflict or by precedence. */
    bool missed;
};

/* METHOD counts with GS_BY_LR only. Warns if the table has conflicts. */
struct gs_analysis gs_analyse(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                              const struct gs_word *word, enum gs_parser parser,
                              enum gs_lr_method method, struct gs_trace *trace);
/* How many trees can be asked for, at most UINT64_MAX: an LL(1) or LR parser gives one. */
uint64_t gs_trees_on_offer(const struct gs_analysis *analysis);
const struct gs_tree *gs_analysis_tree(struct gs_ctx *ctx, const struct gs_analysis *analysis,
                                       uint64_t index);

#endif
