#include "tutor/check.h"

#include "base/display.h"
#include "base/text.h"
#include "model/pda.h"
#include "regular/constructions.h"
#include "regular/convert.h"
#include "regular/language.h"

enum { LONGEST_ECHO = 200 };

void gs_require_language(struct gs_ctx *ctx, const struct gs_object *object) {
    if (object->kind == GS_LEXER)
        gs_fail(ctx, gs_object_span(object), _("give a grammar, an automaton or a regex"),
                _("a lexer has no one language to compare"));
}

static struct gs_names terminals_of(struct gs_ctx *ctx, const struct gs_object *object) {
    if (object->kind == GS_AUTOMATON)
        return object->automaton->alphabet;
    if (object->kind == GS_PDA)
        return object->pda->alphabet;
    if (object->kind == GS_REGEX)
        return gs_regex_alphabet(ctx, object->regex, NULL);
    struct gs_names terminals = {0};
    for (gs_symbol_id symbol = 0; symbol < object->grammar->symbols.count; symbol++)
        if (gs_is_terminal(object->grammar, symbol))
            gs_names_add(ctx, &terminals, gs_symbol_name(object->grammar, symbol));
    return terminals;
}

static bool ends_in_marker(struct gs_ctx *ctx, const struct gs_object *object) {
    return gs_is_regular(object) ? gs_ends_in_marker(ctx, gs_automaton_of(ctx, object))
                                 : gs_grammar_ends_in_marker(ctx, gs_grammar_of(ctx, object));
}

struct gs_names gs_letters_of(struct gs_ctx *ctx, const struct gs_object *object) {
    const uint32_t reported = gs_diag_count(ctx); /* OBJECT has its own turn to report */
    const struct gs_names terminals = terminals_of(ctx, object);
    const gs_symbol_id end = gs_names_find(&terminals, GS_END_TEXT);
    const bool marked = end != GS_NONE && ends_in_marker(ctx, object);
    gs_diag_rewind(ctx, reported);
    struct gs_names letters = {0};
    for (gs_symbol_id symbol = 0; symbol < terminals.count; symbol++)
        if (!marked || symbol != end)
            gs_names_add(ctx, &letters, terminals.at[symbol]);
    return letters;
}

const struct gs_object *gs_side_to_compare(struct gs_ctx *ctx, const struct gs_object *object,
                                           const struct gs_object *other,
                                           const struct gs_names *alphabet) {
    if (object->kind != GS_REGEX)
        return object;
    const struct gs_names symbols = alphabet ? *alphabet : gs_letters_of(ctx, other);
    const struct gs_table_options options = {.by_positions = !gs_is_regular(other),
                                             .alphabet = &symbols};
    return gs_automaton_object(ctx, gs_table_of(ctx, object, &options, NULL).automaton);
}

static struct gs_comparison compare_regular(struct gs_ctx *ctx, const struct gs_criteria *criteria,
                                            const struct gs_object *reference,
                                            const struct gs_object *answer,
                                            struct gs_trace *trace) {
    const struct gs_automaton *sides[2] = {gs_automaton_of(ctx, reference)};
    sides[1] = gs_automaton_of(ctx, answer);
    const bool without_end = !criteria->keeps_marker && gs_align_markers(ctx, sides);
    const struct gs_difference difference = gs_first_difference(ctx, sides[0], sides[1], trace);
    return (struct gs_comparison){.likeness = difference.found ? GS_UNLIKE : GS_ALIKE,
                                  .word = difference.found ? difference.text : NULL,
                                  .in_first = difference.in_first,
                                  .without_end = without_end};
}

struct gs_check gs_check(struct gs_ctx *ctx, const struct gs_criteria *criteria,
                         const struct gs_object *answer, struct gs_trace *trace) {
    gs_require_language(ctx, criteria->reference);
    gs_require_language(ctx, answer);
    const struct gs_object *reference =
        gs_side_to_compare(ctx, criteria->reference, answer, criteria->alphabet);
    const struct gs_object *compared =
        gs_side_to_compare(ctx, answer, criteria->reference, criteria->alphabet);
    struct gs_check check = {.exact = gs_is_regular(reference) && gs_is_regular(answer)};
    if (check.exact) {
        check.comparison = compare_regular(ctx, criteria, reference, compared, trace);
    } else {
        check.comparison = gs_compare_up_to(ctx, reference, compared, criteria->longest);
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
