/* From a text to its parse tree, for translation. */
#ifndef GS_TRANSLATE_READING_H
#define GS_TRANSLATE_READING_H

#include "lex/tokens.h"
#include "model/tree.h"

/* A lexer for a grammar that comes with none. The terminals id, num, letter and digit stand for
 * what they name, every other terminal for itself, and blanks are skipped. */
const struct gs_lexer *gs_default_lexer(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* The terminal ⊥ if a text may leave it out, else GS_NONE. */
gs_symbol_id gs_implied_end(struct gs_ctx *ctx, const struct gs_grammar *grammar);

/* Of the token at INDEX; past the last one, the place just after it. */
struct gs_span gs_token_span(const struct gs_tokens *tokens, const struct gs_source *text,
                             uint32_t index);
/* The tree of TOKENS, which are those of TEXT, or NULL once the syntax error has been reported.
 * Precedence declarations choose among several trees as in yacc; any other choice is warned of. */
const struct gs_tree *gs_tree_of_tokens(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                        const struct gs_tokens *tokens,
                                        const struct gs_source *text);

#endif
