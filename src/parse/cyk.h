/* The parser of Cocke, Younger and Kasami: which nonterminals derive each part of the word. */
#ifndef GS_PARSE_CYK_H
#define GS_PARSE_CYK_H

#include "model/word.h"
#include "trace/trace.h"

/* Whether GRAMMAR derives WORD. One that is not in Chomsky normal form is first brought to it. */
bool gs_cyk(struct gs_ctx *ctx, const struct gs_grammar *grammar, const struct gs_word *word,
            struct gs_trace *trace);

#endif
