/* The forms that a grammar can have, and the first rule that breaks each. */
#ifndef GS_CFG_FORMS_H
#define GS_CFG_FORMS_H

#include "model/grammar.h"

/* Where a form has no ε-rules, it still allows S → ε for a start symbol on no right side. */
enum gs_form {
    GS_FORM_NONCONTRACTING,
    GS_FORM_CONTEXT_SENSITIVE, /* αAβ → αγβ */
    GS_FORM_CONTEXT_FREE,      /* which all the rest include */
    GS_FORM_LEFT_LINEAR,
    GS_FORM_RIGHT_LINEAR,
    GS_FORM_STRICT_LEFT,  /* A → Ba | a */
    GS_FORM_STRICT_RIGHT, /* A → aB | a */
    GS_FORM_CLEAN,
    GS_FORM_NO_EPSILON,
    GS_FORM_NO_UNITS,
    GS_FORM_NO_LEFT_RECURSION,
    GS_FORM_FACTORED,
    GS_FORM_CHOMSKY,
    GS_FORM_GREIBACH,
    GS_FORM_COUNT,
};

struct gs_breach {
    gs_rule_id rule; /* GS_NONE if the grammar has the form */
    const char *why; /* a translated clause, "rule 3, A → B, is a unit rule"; else NULL */
};

struct gs_breach gs_first_breach(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                 enum gs_form form);
bool gs_has_form(struct gs_ctx *ctx, const struct gs_grammar *grammar, enum gs_form form);
/* Whether the form allows no ε-rule but that of the start symbol. */
bool gs_form_limits_epsilon(enum gs_form form);
/* From 0 to 3: the strictest that the rules fit. */
unsigned gs_chomsky_type(struct gs_ctx *ctx, const struct gs_grammar *grammar);

/* Whether the start symbol stands on a right side. */
bool gs_start_recurs(const struct gs_grammar *grammar);
bool gs_is_unit_rule(const struct gs_grammar *grammar, const struct gs_rule *rule);

/* For a context-free grammar. */
struct gs_extent {
    bool empty;
    gs_rule_id pump; /* begins some A ⇒+ uAv with uv not empty; GS_NONE if the language is finite */
};
struct gs_extent gs_cfg_extent(struct gs_ctx *ctx, const struct gs_grammar *grammar);

#endif
