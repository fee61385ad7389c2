/* The spelling of short answers, which must not matter: spacing, arrows, dots, ε and ⊥, and the
 * Cyrillic letters that look like Latin ones. */
#ifndef GS_TUTOR_SPELLING_H
#define GS_TUTOR_SPELLING_H

#include "base/vec.h"

/* TEXT with one spelling for each sign, and single spaces. */
char *gs_respell(struct gs_ctx *ctx, const char *text);
/* The same with no spaces: two answers that mean the same have the same key. */
char *gs_answer_key(struct gs_ctx *ctx, const char *text);
/* What follows KEY in respelled TEXT, or NULL if TEXT does not begin with it, spaces aside. */
const char *gs_after_key(const char *text, const char *key);
/* What follows the first symbol of TEXT: a letter with its digits and primes, a number, a sign. */
const char *gs_after_symbol(const char *text);
/* What follows the letters with which TEXT begins. */
const char *gs_after_word(const char *text);
/* Without a full stop that ends it. A dot that stands apart is kept, as it may be a symbol. */
const char *gs_without_full_stop(struct gs_ctx *ctx, const char *text);
/* Whether TEXT, in any case, is one of WORDS, which are separated by spaces. */
bool gs_is_one_of(struct gs_ctx *ctx, const char *text, const char *words);

#endif
