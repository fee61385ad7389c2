/* Grammars of types 0 and 1, by search through their sentential forms.
 *
 * Where no rule shortens a form, none need be longer than the word, and the search decides. Else
 * it is repeated with ever longer forms. Either way it stops when it has done BUDGET steps. */
#ifndef GS_CFG_SEARCH_H
#define GS_CFG_SEARCH_H

#include "model/grammar.h"
#include "trace/trace.h"

/* One step of a derivation: the rule's left side begins AT that place in the form. */
struct gs_rewrite {
    gs_rule_id rule;
    uint32_t at;
};
typedef GS_VEC(struct gs_rewrite) gs_rewrites;

bool gs_rewrite_fits(const struct gs_grammar *grammar, gs_ids form, struct gs_rewrite rewrite);
/* Sets INTO, which is not FORM's own vector. */
void gs_rewrite(struct gs_ctx *ctx, const struct gs_grammar *grammar, gs_ids form,
                struct gs_rewrite rewrite, gs_ids *into);

enum gs_finding { GS_FOUND_NONE, GS_FOUND, GS_UNDECIDED };

struct gs_search {
    enum gs_finding finding;
    gs_rewrites derivation; /* if found */
};

/* Whether FORM derives WORD, or with NULL any word. Unless it does, TRACE gets the forms met. */
struct gs_search gs_search_word(struct gs_ctx *ctx, const struct gs_grammar *grammar, gs_ids form,
                                const gs_ids *word, uint64_t budget, struct gs_trace *trace);
/* Adds the words of up to LONGEST symbols to WORDS, as arrays of ids. Says whether they are all. */
bool gs_search_words(struct gs_ctx *ctx, const struct gs_grammar *grammar, uint32_t longest,
                     uint64_t budget, struct gs_names *words);

#endif
