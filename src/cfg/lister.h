/* The words of a context-free grammar, one length after another. Only those words of a nonterminal
 * are made that are part of a word of the language, so the work goes with the size of the answer.
 */
#ifndef GS_CFG_LISTER_H
#define GS_CFG_LISTER_H

#include "model/grammar.h"

struct gs_lister;

struct gs_lister *gs_lister_new(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* The grammar whose terminals the words are made of. */
const struct gs_grammar *gs_lister_grammar(const struct gs_lister *lister);
/* The words of the next length, from 0, as arrays of ids. NULL once the lister has taken more than
 * BUDGET steps in all. */
const struct gs_names *gs_lister_next(struct gs_lister *lister, uint64_t budget);
/* Whether it is known that no longer words exist. */
bool gs_lister_is_done(const struct gs_lister *lister);

#endif
