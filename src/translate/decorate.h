/* Syntax-directed translation: the attributes of a parse tree, and what its actions print. */
#ifndef GS_TRANSLATE_DECORATE_H
#define GS_TRANSLATE_DECORATE_H

#include "lex/tokens.h"
#include "model/tree.h"
#include "translate/scheme.h"

struct gs_translation {
    /* GS_NO if an action called error(); GS_BAD_INPUT for a circular attribute or a failed
     * operation. Either has been reported, and then there are no VALUES. */
    enum gs_status status;
    const struct gs_value *values; /* of the start symbol's attributes */
    const char *output;
};

/* TREE is of the scheme's grammar, and its leaves are TOKENS of TEXT, perhaps followed by a ⊥ that
 * the text lacks. Prints run in the order of a walk from left to right; an attribute is computed
 * when that walk reaches it, or earlier if something needs it. */
struct gs_translation gs_decorate(struct gs_ctx *ctx, const struct gs_scheme *scheme,
                                  const struct gs_tree *tree, const struct gs_tokens *tokens,
                                  const struct gs_source *text, struct gs_trace *trace);

#endif
