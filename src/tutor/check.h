/* Marking a construction by its meaning: the language, and the form that was asked for. */
#ifndef GS_TUTOR_CHECK_H
#define GS_TUTOR_CHECK_H

#include "cfg/language.h"
#include "tutor/requirements.h"

struct gs_criteria {
    const struct gs_object *reference;
    gs_requirements required;
    uint32_t longest; /* of the words compared beyond the regular languages; GS_NONE: as is quick */
    bool keeps_marker; /* a ⊥ that ends the words of one side only is a difference */
    const struct gs_names *alphabet; /* for gs_side_to_compare; may be NULL */
};

struct gs_check {
    bool right;
    bool exact;                      /* the verdict on the language is proved */
    struct gs_comparison comparison; /* the first side is the reference */
    gs_unmet_list unmet;
};

/* Fails for a lexer. TRACE, which may be NULL, gets the comparison of the languages. */
struct gs_check gs_check(struct gs_ctx *ctx, const struct gs_criteria *criteria,
                         const struct gs_object *answer, struct gs_trace *trace);
/* All that there is to say of it, as translated clauses. */
const char *gs_check_reason(struct gs_ctx *ctx, const struct gs_check *check);
/* The terminals that OBJECT, which is no lexer, names, without a ⊥ that ends all its words. */
struct gs_names gs_letters_of(struct gs_ctx *ctx, const struct gs_object *object);
/* A regex as an automaton in which . and [^a] range over ALPHABET too, or if that is NULL over the
 * letters of OTHER. Any other OBJECT is given back. */
const struct gs_object *gs_side_to_compare(struct gs_ctx *ctx, const struct gs_object *object,
                                           const struct gs_object *other,
                                           const struct gs_names *alphabet);
/* Fails unless OBJECT has a language of words. */
void gs_require_language(struct gs_ctx *ctx, const struct gs_object *object);

#endif
