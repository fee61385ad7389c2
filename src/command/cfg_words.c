/* run, derive, words and equiv beyond the regular languages. */
#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"
#include "cfg/derive.h"
#include "cfg/language.h"
#include "command/cfg.h"
#include "command/regular.h"
#include "tutor/check.h"

enum { USUAL_LENGTH = 6, LONGEST_ECHO = 200 };

static void report_bound(struct gs_call *call, const char *message) {
    struct gs_ctx *ctx = call->ctx;
    if (call->status != GS_LIMIT)
        gs_error(ctx, GS_NOWHERE,
                 _("--max-steps N lets the search go further, but in type 0 no bound is sure to be "
                   "enough"),
                 "%s", message);
    call->status = GS_LIMIT;
}

/* Like gs_verdict_begin, which knows only yes and no. */
static void begin_verdict(struct gs_call *call, const char *word, struct gs_decision decision) {
    struct gs_ctx *ctx = call->ctx;
    if (decision.finding == GS_FOUND_NONE && call->sources[0]->kind == GS_GRAMMAR)
        gs_step(call->trace, _("The word is rejected: %s."), decision.why);
    if (decision.finding != GS_UNDECIDED) {
        gs_verdict_begin(call, word, decision.finding == GS_FOUND, decision.why);
        return;
    }
    gs_step(call->trace, _("The answer is unknown: %s."), decision.why);
    report_bound(call, _("the answer is unknown, as the search reached its bound"));
    if (call->json) {
        gs_json_object(call->json, NULL);
        gs_json_string(call->json, "word", word);
        gs_json_raw(call->json, "accepted", "null");
        gs_json_string(call->json, "why", decision.why);
    } else {
        gs_putf(&call->text, "%s: %s: %s\n", gs_shorten(ctx, gs_or_epsilon(word), LONGEST_ECHO),
                _("unknown"), decision.why);
    }
}

static void json_path(struct gs_json *json, const struct gs_pda *pda, gs_ids moves) {
    gs_json_array(json, "path");
    gs_json_string(json, NULL, pda->states.at[pda->start]);
    for (uint32_t i = 0; i < moves.count; i++)
        gs_json_string(json, NULL, pda->states.at[pda->moves.at[moves.at[i]].to]);
    gs_json_end_array(json);
}

static void run_word(struct gs_call *call, const struct gs_recogniser *recogniser,
                     const char *typed, bool headed) {
    struct gs_ctx *ctx = gs_ctx_child(call->ctx);
    struct gs_trace *trace = call->trace;
    const struct gs_word word = gs_recogniser_word(ctx, recogniser, typed);
    const char *text = gs_word_text(ctx, &recogniser->alphabet, &word);
    if (headed)
        gs_heading(trace, gs_shorten(ctx, gs_or_epsilon(text), LONGEST_ECHO));
    const bool tracing = gs_tracing(trace);
    const struct gs_decision decision = gs_decide(ctx, recogniser, &word, tracing, GS_LEFT, trace);
    const bool accepted = decision.finding == GS_FOUND;
    gs_ids moves = {0};
    if (tracing && recogniser->pda) {
        moves = gs_moves_of_plan(ctx, recogniser, decision.plan);
        gs_tell_branches(trace, recogniser->pda, &word, accepted ? &moves : NULL);
    } else if (tracing && accepted) {
        gs_tell_derivation(ctx, recogniser, &word, decision.plan, trace);
    }
    begin_verdict(call, text, decision);
    if (tracing && accepted && recogniser->pda && call->json)
        json_path(call->json, recogniser->pda, moves);
    gs_verdict_end(call);
    gs_ctx_free(ctx);
}

void gs_command_run_cfg(struct gs_call *call) {
    const gs_strings words = gs_call_words(call);
    const struct gs_recogniser recogniser = gs_recogniser(call->ctx, call->sources[0]);
    if (call->json)
        gs_json_array(call->json, "results");
    for (uint32_t i = 0, closed = 0; i < words.count; i++) {
        while (call->trace && closed < call->trace->boards.count)
            gs_board_close(call->trace->boards.at[closed++]);
        run_word(call, &recogniser, words.at[i], words.count > 1);
    }
    if (call->json)
        gs_json_end_array(call->json);
}

static void json_derivation(struct gs_json *json, const struct gs_grammar *grammar,
                            const struct gs_derivation *derivation) {
    gs_json_array(json, "forms");
    for (uint32_t step = 0; step < derivation->forms.count; step++) {
        const gs_ids form = derivation->forms.at[step];
        gs_json_array(json, NULL);
        for (uint32_t i = 0; i < form.count; i++)
            gs_json_string(json, NULL, gs_symbol_name(grammar, form.at[i]));
        gs_json_end_array(json);
    }
    gs_json_end_array(json);
    gs_json_array(json, "rules");
    for (uint32_t step = 0; step < derivation->steps.count; step++)
        gs_json_number(json, NULL, derivation->steps.at[step].rule + 1);
    gs_json_end_array(json);
}

static void refuse_derivation(struct gs_call *call, struct gs_decision decision) {
    struct gs_ctx *ctx = call->ctx;
    const bool unknown = decision.finding == GS_UNDECIDED;
    const char *sentence =
        gs_format(ctx, unknown ? _("The answer is unknown: %s.") : _("There is no derivation: %s."),
                  decision.why);
    gs_step(call->trace, "%s", sentence);
    if (unknown)
        report_bound(call, _("the answer is unknown, as the search reached its bound"));
    else
        call->status = GS_NO;
    if (call->json)
        gs_json_string(call->json, "why", decision.why);
    else
        gs_putf(&call->text, "%s\n", sentence);
}

gs_strings gs_list_option(struct gs_ctx *ctx, const char *list) {
    const char *separators = strchr(list, ',') ? "," : " ";
    gs_strings items = {0};
    for (size_t length; *(list += strspn(list, ", ")); list += length) {
        length = strcspn(list, separators);
        size_t kept = length;
        while (list[kept - 1] == ' ')
            kept--;
        GS_PUSH(ctx, &items, gs_normalise(ctx, gs_strndup(ctx, list, kept)));
    }
    return items;
}

static gs_ids read_rules(struct gs_ctx *ctx, const struct gs_grammar *grammar, const char *list) {
    const gs_strings items = gs_list_option(ctx, list);
    gs_ids rules = {0};
    for (uint32_t i = 0; i < items.count; i++) {
        const char *text = items.at[i];
        uint64_t number;
        if (!gs_parse_number(text, &number) || number == 0 || number > grammar->rules.count)
            gs_fail(ctx, GS_NOWHERE,
                    gs_format(ctx, _("give numbers from 1 to %u, separated by commas"),
                              grammar->rules.count),
                    _("there is no rule '%s'"), text);
        GS_PUSH(ctx, &rules, (gs_rule_id)number - 1);
    }
    return rules;
}

void gs_command_derive(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (call->sources[0]->kind != GS_GRAMMAR)
        gs_source_cfg(call); /* fails, and says how to get a grammar */
    const struct gs_recogniser recogniser = gs_recogniser(ctx, call->sources[0]);
    const enum gs_side side = gs_option(call, "right") ? GS_RIGHT : GS_LEFT;
    if (side == GS_RIGHT && gs_option(call, "left"))
        gs_fail(ctx, GS_NOWHERE, _("keep one of them"), _("--left and --right exclude each other"));
    if (!recogniser.dotted && (side == GS_RIGHT || gs_option(call, "left")))
        gs_note(ctx, GS_NOWHERE, NULL, "%s",
                _("in types 0 and 1 a derivation need not be leftmost or rightmost, so a shortest "
                  "one is sought"));
    gs_require_one_word(call);
    struct gs_word *word = NULL;
    if (call->argument_count || gs_option(call, "word-file")) {
        word = GS_NEW(ctx, struct gs_word, 1);
        *word = gs_recogniser_word(ctx, &recogniser, gs_call_words(call).at[0]);
    }
    call->title = gs_derivation_title(ctx, &recogniser, side);
    const char *rules = gs_option(call, "rules");
    const struct gs_decision decision =
        rules ? gs_decide_after(ctx, &recogniser, read_rules(ctx, recogniser.grammar, rules), word,
                                side)
              : gs_decide(ctx, &recogniser, word, true, side, call->trace);
    struct gs_derivation derivation = {0};
    if (decision.finding == GS_FOUND)
        derivation = gs_derive(ctx, &recogniser, word, decision.plan, side, call->trace);
    else
        refuse_derivation(call, decision);
    if (call->json)
        json_derivation(call->json, recogniser.grammar, &derivation);
    else if (derivation.forms.count)
        gs_derivation_board(gs_summary(call), recogniser.grammar, &derivation, call->title);
}

void gs_command_words_cfg(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const uint32_t longest = gs_max_length(call, USUAL_LENGTH);
    const struct gs_word_list list = gs_words_up_to(ctx, call->sources[0], longest);
    gs_tell_words(call->trace, &list);
    if (call->json)
        gs_json_array(call->json, "words");
    for (uint32_t i = 0; i < list.words.count; i++) {
        char *text = gs_join(ctx, list.words.at[i].at, list.words.at[i].count, list.separator);
        if (call->json)
            gs_json_string(call->json, NULL, text);
        else
            gs_putf(&call->text, "%s\n", gs_or_epsilon(text));
        gs_release(ctx, text);
    }
    if (call->json) {
        gs_json_end_array(call->json);
        gs_json_bool(call->json, "complete", list.complete);
    }
    if (!list.complete) {
        report_bound(call, _("the search reached its bound, so it is unknown whether these words "
                             "are all"));
        return;
    }
    gs_step(call->trace, _("There is no other word of length %u or less."), longest);
    if (list.words.count == 0)
        gs_note(ctx, GS_NOWHERE, NULL, _("there is no word of length %llu or less"),
                (unsigned long long)longest);
}

static const struct gs_object *side_to_compare(struct gs_call *call, uint32_t index) {
    const struct gs_object *other = call->sources[!index];
    return gs_side_to_compare(call->ctx, call->sources[index], other,
                              gs_given_alphabet(call, other));
}

static const char *spell_comparison(struct gs_ctx *ctx, const struct gs_comparison *result) {
    if (result->likeness == GS_UNLIKE)
        return gs_format(ctx,
                         result->in_first ? _("not equivalent: only the first has the word %s")
                                          : _("not equivalent: only the second has the word %s"),
                         gs_or_epsilon(result->word));
    return gs_format(
        ctx,
        result->likeness == GS_UNKNOWN
            ? _("unknown: no difference was found up to length %u, but the search was cut short")
            : _("the same words up to length %u; longer ones were not compared"),
        result->length);
}

void gs_command_equiv_cfg(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_object *first = side_to_compare(call, 0), *second = side_to_compare(call, 1);
    const struct gs_comparison result =
        gs_compare_up_to(ctx, first, second, gs_max_length(call, GS_NONE));
    const bool unlike = result.likeness == GS_UNLIKE;
    if (result.without_end)
        gs_note(ctx, GS_NOWHERE, NULL, "%s",
                _("only one side ends its words in ⊥, so they are compared without it"));
    if (unlike)
        call->status = GS_NO;
    if (result.likeness == GS_UNKNOWN)
        report_bound(call, _("the answer is unknown, as the search reached its bound"));
    gs_tell_comparison(call->trace, &result);
    if (!call->json) {
        gs_putf(&call->text, "%s\n", spell_comparison(ctx, &result));
        return;
    }
    gs_json_raw(call->json, "equivalent",
                result.likeness == GS_UNKNOWN ? "null"
                : unlike                      ? "false"
                                              : "true");
    gs_json_bool(call->json, "exact", false);
    gs_json_number(call->json, "max_length", result.length);
    if (unlike) {
        gs_json_string(call->json, "word", result.word);
        gs_json_string(call->json, "in", result.in_first ? "first" : "second");
    }
}
