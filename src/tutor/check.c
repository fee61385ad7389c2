#include "tutor/check.h"

#include "base/display.h"
#include "base/text.h"
#include "regular/convert.h"
#include "regular/language.h"

enum { LONGEST_ECHO = 200 };

void gs_require_language(struct gs_ctx *ctx, const struct gs_object *object) {
    if (object->kind == GS_LEXER)
        gs_fail(ctx, gs_object_span(object), _("give a grammar, an automaton or a regex"),
                _("a lexer has no one language to compare"));
}

/* The dot of a regex ranges over the symbols of both sides. */
static const struct gs_automaton *automaton_beside(struct gs_ctx *ctx,
                                                   const struct gs_object *object,
                                                   const struct gs_automaton *other) {
    const struct gs_table_options options = {.alphabet = &other->alphabet};
    return gs_table_of(ctx, object, &options, NULL).automaton;
}

static struct gs_comparison compare_regular(struct gs_ctx *ctx, const struct gs_criteria *criteria,
                                            const struct gs_object *answer,
                                            struct gs_trace *trace) {
    const struct gs_automaton *sides[2] = {gs_automaton_of(ctx, criteria->reference)};
    sides[1] = automaton_beside(ctx, answer, sides[0]);
    if (criteria->reference->kind == GS_REGEX)
        sides[0] = automaton_beside(ctx, criteria->reference, sides[1]);
    const bool without_end = !criteria->keeps_marker && gs_align_markers(ctx, sides);
    const struct gs_difference difference = gs_first_difference(ctx, sides[0], sides[1], trace);
    return (struct gs_comparison){.likeness = difference.found ? GS_UNLIKE : GS_ALIKE,
                                  .word = difference.found ? difference.text : NULL,
                                  .in_first = difference.in_first,
                                  .without_end = without_end};
}

struct gs_check gs_check(struct gs_ctx *ctx, const struct gs_criteria *criteria,
                         const struct gs_object *answer, struct gs_trace *trace) {
    const struct gs_object *reference = criteria->reference;
    gs_require_language(ctx, reference);
    gs_require_language(ctx, answer);
    struct gs_check check = {.exact = gs_is_regular(reference) && gs_is_regular(answer)};
    if (check.exact) {
        check.comparison = compare_regular(ctx, criteria, answer, trace);
    } else {
        check.comparison = gs_compare_up_to(ctx, reference, answer, criteria->longest);
        gs_tell_comparison(trace, &check.comparison);
        check.exact = check.comparison.likeness == GS_UNLIKE;
    }
    const bool has_alphabet = gs_is_regular(reference) && !check.comparison.without_end;
    check.unmet =
        gs_unmet_requirements(ctx, answer, criteria->required,
                              has_alphabet ? &gs_automaton_of(ctx, reference)->alphabet : NULL);
    check.right = check.comparison.likeness == GS_ALIKE && !check.unmet.count;
    return check;
}

static const char *language_clause(struct gs_ctx *ctx, const struct gs_check *check) {
    const struct gs_comparison *found = &check->comparison;
    if (found->likeness == GS_UNLIKE)
        return gs_format(ctx,
                         found->in_first ? _("the reference accepts '%s', and the answer does not")
                                         : _("the answer accepts '%s', and the reference does not"),
                         gs_shorten(ctx, gs_or_epsilon(found->word), LONGEST_ECHO));
    if (check->exact)
        return _("the language is the same");
    return gs_format(
        ctx,
        found->likeness == GS_ALIKE
            ? _("the words are the same up to length %u; longer ones were not compared")
            : _("no difference was found up to length %u, but the search was cut short"),
        found->length);
}

const char *gs_check_reason(struct gs_ctx *ctx, const struct gs_check *check) {
    gs_strings clauses = {0};
    GS_PUSH(ctx, &clauses, language_clause(ctx, check));
    if (check->comparison.without_end)
        GS_PUSH(ctx, &clauses, _("the final ⊥ of one side was left out"));
    for (uint32_t i = 0; i < check->unmet.count; i++)
        GS_PUSH(ctx, &clauses, check->unmet.at[i].why);
    return gs_join(ctx, clauses.at, clauses.count, "; ");
}
