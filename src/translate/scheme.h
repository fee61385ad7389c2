/* A translation scheme: a context-free grammar with its actions read and checked.
 *
 * An attribute is synthesised (defined for the left side, in every rule of its symbol) or inherited
 * (defined for the right side, wherever its symbol stands). Whether attributes are circular depends
 * on the tree, so that is found when one is decorated. */
#ifndef GS_TRANSLATE_SCHEME_H
#define GS_TRANSLATE_SCHEME_H

#include "translate/action.h"

struct gs_attribute {
    const char *name;
    bool inherited;
    struct gs_span span; /* of its first definition */
};

typedef GS_VEC(struct gs_attribute) gs_attributes;

struct gs_scheme {
    const struct gs_grammar *grammar;
    gs_attributes *attributes; /* by symbol; none for a terminal */
    /* By rule, in order of position. An inherited attribute is moved to just before its symbol, and
     * a synthesised one to the end. */
    gs_equations *equations;
    struct gs_names targets; /* rule, occurrence and attribute */
    gs_ids defining;         /* by target: the equation */
};

/* Borrows GRAMMAR, which is context-free. Fails if an attribute is undefined or defined twice. */
const struct gs_scheme *gs_scheme_read(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* The index of the equation of RULE that defines that attribute, or GS_NONE if another rule does,
 * or the scanner. */
uint32_t gs_defining_equation(const struct gs_scheme *scheme, gs_rule_id rule, uint32_t occurrence,
                              uint32_t attribute);
bool gs_scheme_has_actions(const struct gs_scheme *scheme);
/* An inherited attribute, with its *SYMBOL; NULL if there is none. */
const struct gs_attribute *gs_first_inherited(const struct gs_scheme *scheme, gs_symbol_id *symbol);

#endif
