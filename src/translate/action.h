/* The language of actions: equations such as "E0.v = E1.v + T.v", and "print(…)". */
#ifndef GS_TRANSLATE_ACTION_H
#define GS_TRANSLATE_ACTION_H

#include "translate/occurrence.h"
#include "translate/value.h"

/* What $$ and $1 stand for. */
#define GS_DEFAULT_ATTRIBUTE "value"

/* An attribute of one symbol of a rule. */
struct gs_reference {
    uint32_t occurrence; /* 0 for the left side, else the place in the right side from 1 */
    uint32_t attribute;  /* among those of that symbol */
    struct gs_span span;
};

enum gs_function {
    GS_FN_NUMBER,
    GS_FN_LENGTH,
    GS_FN_CONTAINS,
    GS_FN_ABS,
    GS_FN_FLOOR,
    GS_FN_MIN,
    GS_FN_MAX,
    GS_FN_ERROR,
    GS_FN_COUNT,
};

struct gs_function_form {
    const char *name;
    uint32_t arity;
    enum gs_value_kind takes;
};
extern const struct gs_function_form gs_functions[GS_FN_COUNT];

enum gs_term_kind { GS_TERM_CONSTANT, GS_TERM_USE, GS_TERM_OPERATION, GS_TERM_CALL, GS_TERM_IF };

/* No deeper than the depth limit. */
struct gs_term {
    enum gs_term_kind kind;
    union {
        struct gs_value value;
        struct gs_reference use;
        enum gs_operator operation;
        enum gs_function function;
    };
    const struct gs_term *parts[3];
    uint32_t depth;
    struct gs_span span;
};

/* An equation has one term; a print has any number, and no target. */
struct gs_equation {
    bool prints;
    struct gs_reference target;
    GS_VEC(const struct gs_term *) terms;
    GS_VEC(struct gs_reference) uses; /* in the order of the text */
    uint32_t position;                /* symbols of the right side before it */
    struct gs_span span, formula;     /* all of it; what follows = */
};

typedef GS_VEC(struct gs_equation) gs_equations;

/* Appends the equations of one action of RULE. ATTRIBUTES, by symbol, gets the names of those that
 * it mentions. Fails on a syntax error or a symbol that the rule lacks. */
void gs_action_read(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                    const struct gs_rule *rule, const struct gs_action *action,
                    struct gs_names *attributes, gs_equations *equations);

#endif
