/* Earley's parser, for any context-free grammar: with ε-rules, cycles, left and right recursion.
 * It takes cubic time at worst, and linear on LR grammars with no useless symbols. A word's foreign
 * symbols reject it. */
#ifndef GS_PARSE_EARLEY_H
#define GS_PARSE_EARLEY_H

#include "parse/dotted.h"
#include "parse/outcome.h"
#include "parse/packed.h"

/* For many words, make DOTTED once. Without WITH_FOREST it only decides, in less memory. One tree
 * is gs_unpack_tree(ctx, parse.forest, NULL, 0). TRACE gets its own boards, left open, and its last
 * step is the verdict; it needs the word's texts. */
struct gs_parse gs_earley(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                          const struct gs_word *word, bool with_forest, struct gs_trace *trace);

#endif
