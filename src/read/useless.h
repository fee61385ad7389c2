/* Warnings on a grammar that was read, whatever its notation. */
#ifndef GS_READ_USELESS_H
#define GS_READ_USELESS_H

#include "model/grammar.h"

/* Warns of each nonterminal that has rules but derives no word or cannot be reached. Only the first
 * WRITTEN symbols count, and grammars of types 0 and 1 are left alone. */
void gs_warn_of_useless(struct gs_ctx *ctx, const struct gs_grammar *grammar, uint32_t written);

#endif
