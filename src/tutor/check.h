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
/* Fails unless OBJECT has a language of words. */
void gs_require_language(struct gs_ctx *ctx, const struct gs_object *object);

#endif
