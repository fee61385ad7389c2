/* The tokens of a whole text, for a parser. */
#ifndef GS_LEX_TOKENS_H
#define GS_LEX_TOKENS_H

#include "model/lexer.h"
#include "model/word.h"
#include "trace/trace.h"

struct gs_kept_token {
    gs_class_id class; /* its name is lexer->classes.at[class].name */
    const char *text;
    const char *listed; /* the word as its list spells it, or NULL if it is in none */
    struct gs_span span;
    const char *pair; /* "(2,3)"; kept only for a trace */
};

struct gs_tokens {
    const struct gs_lexer *lexer;
    GS_VEC(struct gs_kept_token) all; /* without comments, blanks and errors */
    uint64_t errors; /* each has been reported with its place; the caller goes on */
};

/* With a trace, it records the scanning as a phase of its own. Unless there was an error,
 * it closes its boards again. */
struct gs_tokens gs_tokenize(struct gs_ctx *ctx, const struct gs_lexer *lexer,
                             const struct gs_source *text, struct gs_trace *trace);

/* The aliases of the terminals, and their names in small letters. */
gs_strings gs_other_spellings(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* Symbol i is the terminal that token i matches: by its text, else by its class (identifier and
 * constant are also id, num and the like); the token that ends the text also matches ⊥. Failing its
 * own name, a terminal of a grammar answers to its other spellings. An identifier spelled "num" is
 * not thereby a number, nor one spelled "IF" the listed word "if". Where no terminal matches, the
 * symbol is GS_NONE and its text is the token's. No ⊥ is added. */
struct gs_word gs_tokens_word(struct gs_ctx *ctx, const struct gs_tokens *tokens,
                              const struct gs_alphabet *alphabet);

/* A step that shows each token above its terminal in WORD, which may have a ⊥ added. */
void gs_trace_terminals(struct gs_trace *trace, const struct gs_tokens *tokens,
                        const struct gs_word *word);

#endif
