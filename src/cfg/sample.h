/* A word to try, for an object whose user has not named one. */
#ifndef GS_CFG_SAMPLE_H
#define GS_CFG_SAMPLE_H

#include "model/object.h"

/* Sets *WORD to ever better words of the language, so that one stands if a limit cuts the search.
 * It sets none for a lexer, a large grammar or an empty language. */
void gs_find_sample(struct gs_ctx *ctx, const struct gs_object *object, const char **word);

#endif
