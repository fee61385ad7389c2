/* What any parser says about a word. */
#ifndef GS_PARSE_OUTCOME_H
#define GS_PARSE_OUTCOME_H

#include "model/tree.h"
#include "model/word.h"
#include "trace/trace.h"

struct gs_parse {
    bool accepted;
    /* If rejected: the place of the symbol at which the parser stopped, which is the word's length
     * if it ran out, or GS_NONE if the method names no place. */
    uint32_t stuck_at;
    /* The terminals that could stand there, rising; the end of input is the count of symbols. */
    gs_ids expected;
    const struct gs_tree *tree;     /* if accepted, from the LL(1) and LR parsers */
    const struct gs_packed *forest; /* if accepted, from Earley's */
    /* Of the LL(1) and LR parsers: whether they used a cell with a conflict, or one settled by
     * precedence. If so, the word may have trees that they missed. */
    bool guessed, ranked;
    bool looped; /* a guess made the parser go round for ever, so it was stopped */
};

/* The symbol at PLACE: a terminal, GS_NONE for a foreign one, or the end of input. */
static inline gs_symbol_id gs_lookahead_at(const struct gs_grammar *grammar,
                                           const struct gs_word *word, uint32_t place) {
    return place < word->symbols.count ? word->symbols.at[place] : grammar->symbols.count;
}

#endif
