/* Anything a SOURCE can be. An object is never changed, and may borrow from the objects and the
 * source that it was made from. */
#ifndef GS_MODEL_OBJECT_H
#define GS_MODEL_OBJECT_H

#include "model/automaton.h"

enum gs_kind { GS_GRAMMAR, GS_AUTOMATON, GS_REGEX, GS_LEXER, GS_PDA, GS_KIND_COUNT };

struct gs_object {
    enum gs_kind kind;
    union {
        const struct gs_grammar *grammar;
        const struct gs_automaton *automaton;
        const struct gs_regex *regex;
        const struct gs_lexer *lexer;
        const struct gs_pda *pda;
    };
    const struct gs_source *source; /* NULL for a result */
};

/* A copy of OBJECT in the context. */
const struct gs_object *gs_object_new(struct gs_ctx *ctx, struct gs_object object);
const struct gs_object *gs_grammar_object(struct gs_ctx *ctx, const struct gs_grammar *grammar);
const struct gs_object *gs_automaton_object(struct gs_ctx *ctx,
                                            const struct gs_automaton *automaton);

/* As in JSON and --as. */
const char *gs_kind_key(enum gs_kind kind);
/* Translated, in lower case. */
const char *gs_kind_name(struct gs_ctx *ctx, enum gs_kind kind);
/* A few words for a title line, such as "left-linear grammar". */
const char *gs_object_caption(struct gs_ctx *ctx, const struct gs_object *object);
/* An automaton, a regex, or a left- or right-linear grammar. */
bool gs_is_regular(const struct gs_object *object);
/* The start of its source, for a message about the whole object. */
struct gs_span gs_object_span(const struct gs_object *object);

#endif
