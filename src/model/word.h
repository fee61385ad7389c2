/* Words, as users type them and as results print them. */
#ifndef GS_MODEL_WORD_H
#define GS_MODEL_WORD_H

#include "model/automaton.h"

/* The terminals of an object, with the ids that the object gives them. */
struct gs_alphabet {
    const struct gs_names *names;
    const struct gs_grammar *grammar; /* if not NULL, only its terminals count */
    size_t longest;                   /* in bytes */
    const char *separator;            /* "" if every terminal is one character, else " " */
};

struct gs_alphabet gs_alphabet_of_names(const struct gs_names *names);
struct gs_alphabet gs_alphabet_of_grammar(const struct gs_grammar *grammar);
/* The terminal of that name, or GS_NONE. */
gs_symbol_id gs_alphabet_find(const struct gs_alphabet *alphabet, const char *name);

struct gs_word {
    gs_ids symbols;   /* GS_NONE for one outside the alphabet */
    gs_strings texts; /* of each symbol */
};

/* Splits TEXT at white space if it has any, else by the longest matches that leave only terminals.
 * "" and ε are the empty word, as are λ and eps outside the alphabet; _|_ and \bot are ⊥. */
struct gs_word gs_word_read(struct gs_ctx *ctx, const struct gs_alphabet *alphabet,
                            const char *text);
void gs_word_append(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet,
                    gs_symbol_id symbol);
/* Appends ⊥ unless the word ends in it or the alphabet lacks it; says whether it did. */
bool gs_word_add_end(struct gs_ctx *ctx, struct gs_word *word, const struct gs_alphabet *alphabet);
/* The place of the first symbol outside the alphabet, or GS_NONE. */
uint32_t gs_word_first_foreign(const struct gs_word *word);
/* As in JSON: the empty word is "". */
char *gs_word_text(struct gs_ctx *ctx, const struct gs_alphabet *alphabet,
                   const struct gs_word *word);
/* For people: TEXT, or ε if it is empty. */
const char *gs_or_epsilon(const char *text);

#endif
