/* Choices in the traces of grammars: every way that a user can take must end rightly. */
#include "unit.h"

#include "base/text.h"
#include "cfg/derive.h"
#include "cfg/forms.h"
#include "cfg/language.h"
#include "cfg/transform.h"
#include "read/read.h"

static const struct gs_object *object_of(struct gs_ctx *ctx, const char *text) {
    const struct gs_source source = {"text", text, strlen(text)};
    return gs_read_source(ctx, gs_copy(ctx, &source, 1, sizeof source),
                          &(struct gs_read_options){0});
}

/* SCRIPT has a digit for each choice. */
static struct gs_trace *steered(struct gs_ctx *ctx, const char *script) {
    struct gs_trace *trace = gs_trace_new(ctx);
    for (; *script; script++)
        GS_PUSH(ctx, &trace->script, (uint32_t)(*script - '0'));
    return trace;
}

static const char *derived(struct gs_ctx *ctx, const char *grammar, const char *text,
                           struct gs_trace *trace) {
    const struct gs_recogniser recogniser = gs_recogniser(ctx, object_of(ctx, grammar));
    const struct gs_word word = gs_recogniser_word(ctx, &recogniser, text ? text : "");
    const struct gs_word *aim = text ? &word : NULL;
    const gs_rewrites plan = gs_decide(ctx, &recogniser, aim, true, GS_LEFT, NULL).plan;
    const struct gs_derivation derivation = gs_derive(ctx, &recogniser, aim, plan, GS_LEFT, trace);
    gs_strings forms = {0};
    for (uint32_t i = 0; i < derivation.forms.count; i++)
        GS_PUSH(ctx, &forms,
                gs_spell(ctx, gs_speller(recogniser.grammar), derivation.forms.at[i].at,
                         derivation.forms.at[i].count));
    return gs_join(ctx, forms.at, forms.count, " ");
}

static void another_rule_gives_another_derivation(void **state) {
    const char *grammar = "S -> aS | Sa | a";
    const char *first = derived(*state, grammar, "aa", steered(*state, ""));
    const char *second = derived(*state, grammar, "aa", steered(*state, "1"));
    assert_string_equal(second, gs_same(first, "S aS aa") ? "S Sa aa" : "S aS aa");
}

static void a_dead_end_is_shown_and_left(void **state) {
    struct gs_trace *trace = steered(*state, "1");
    assert_string_equal(derived(*state, "S -> aSb | ε", "ab", trace), "S aSb ab");
    assert_non_null(strstr(trace->steps.at[1].text, "cannot derive the word"));
}

static void without_a_word_the_choices_make_one(void **state) {
    assert_string_equal(derived(*state, "S -> aSb | ε", NULL, steered(*state, "11")),
                        "S aSb aaSbb aabb");
}

static void type_1_is_steered_by_place_too(void **state) {
    const char *grammar = "S -> aSBc | abc\ncB -> Bc\nbB -> bb";
    const char *forms = derived(*state, grammar, "aaabbbccc", steered(*state, "0001"));
    assert_true(gs_ends_with(forms, " aaabbbccc"));
    assert_string_not_equal(forms, derived(*state, grammar, "aaabbbccc", NULL));
}

static void left_recursion_goes_in_any_order(void **state) {
    struct gs_ctx *ctx = *state;
    const struct gs_object *source = object_of(ctx, "S -> Aa | b\nA -> Bc | Sd\nB -> Sf | Ag | h");
    const char *const scripts[] = {"00", "01", "10", "11", "20", "21"};
    for (size_t i = 0; i < GS_COUNT(scripts); i++) {
        struct gs_trace *trace = steered(ctx, scripts[i]);
        const struct gs_grammar *result = gs_cfg_without_left_recursion(
            ctx, source->grammar, (struct gs_recursion_method){0}, trace);
        assert_int_equal(trace->choices_made, 2);
        assert_true(gs_has_form(ctx, result, GS_FORM_NO_LEFT_RECURSION));
        assert_int_equal(gs_compare_up_to(ctx, source, gs_grammar_object(ctx, result), 9).likeness,
                         GS_ALIKE);
    }
}

static void any_branch_may_be_followed_first(void **state) {
    struct gs_ctx *ctx = *state;
    const struct gs_recogniser recogniser = gs_recogniser(
        ctx, object_of(ctx, "start q\nstack Z\naccept empty\n(q, a, ε) -> (q, A)\n"
                            "(q, ε, ε) -> (p, ε)\n(p, a, A) -> (p, ε)\n(p, ε, Z) -> (p, ε)"));
    const struct gs_word word = gs_recogniser_word(ctx, &recogniser, "aa");
    const gs_ids run = gs_moves_of_plan(
        ctx, &recogniser, gs_decide(ctx, &recogniser, &word, true, GS_LEFT, NULL).plan);
    const char *const scripts[] = {"", "1", "11", "021", "1111"};
    for (size_t i = 0; i < GS_COUNT(scripts); i++) {
        struct gs_trace *trace = steered(ctx, scripts[i]);
        gs_tell_branches(trace, recogniser.pda, &word, &run);
        assert_true(gs_starts_with(GS_LAST(&trace->steps).text, "In (p, ε, ε) the input is read"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        UNIT(another_rule_gives_another_derivation), UNIT(a_dead_end_is_shown_and_left),
        UNIT(without_a_word_the_choices_make_one),   UNIT(type_1_is_steered_by_place_too),
        UNIT(left_recursion_goes_in_any_order),      UNIT(any_branch_may_be_followed_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
