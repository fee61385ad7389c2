/* Whether a word is in a language: by Earley's parser, or in types 0 and 1 by search. */
#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"
#include "cfg/derive.h"
#include "cfg/language.h"
#include "cfg/symbols.h"
#include "parse/earley.h"
#include "trace/figures.h"

enum { SIDE_SEARCH_STEPS = 100000 };

struct gs_recogniser gs_recogniser(struct gs_ctx *ctx, const struct gs_object *object) {
    struct gs_recogniser recogniser = {0};
    if (object->kind == GS_PDA) {
        const struct gs_pda_grammar converted = gs_grammar_of_pda(ctx, object->pda, NULL);
        recogniser.pda = object->pda;
        recogniser.grammar = converted.grammar;
        recogniser.move_of = converted.move_of;
    } else {
        recogniser.grammar = object->grammar;
    }
    if (gs_first_not_context_free(recogniser.grammar) == GS_NONE)
        recogniser.dotted = gs_dotted(ctx, recogniser.grammar);
    recogniser.alphabet = gs_alphabet_of_grammar(recogniser.grammar);
    recogniser.ends_in_marker = gs_grammar_ends_in_marker(ctx, recogniser.grammar);
    return recogniser;
}

struct gs_word gs_recogniser_word(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                  const char *text) {
    struct gs_word word = gs_word_read(ctx, &recogniser->alphabet, text);
    if (recogniser->ends_in_marker)
        gs_word_add_end(ctx, &word, &recogniser->alphabet);
    return word;
}

/* The rules of the parse, but for the first SKIPPED. */
static gs_rewrites plan_of(struct gs_ctx *ctx, const struct gs_parse *parse, enum gs_side side,
                           uint32_t skipped) {
    const struct gs_tree *tree = gs_unpack_tree(ctx, parse->forest, NULL, 0);
    const gs_ids nodes = gs_tree_preorder(ctx, tree, side);
    gs_rewrites plan = {0};
    for (uint32_t i = skipped; i < nodes.count; i++)
        if (tree->nodes.at[nodes.at[i]].rule != GS_NONE)
            GS_PUSH(ctx, &plan, (struct gs_rewrite){tree->nodes.at[nodes.at[i]].rule, GS_NONE});
    return plan;
}

static void push_symbols(struct gs_ctx *ctx, gs_ids *pending, const gs_symbol_id *symbols,
                         uint32_t count, enum gs_side side) {
    for (uint32_t i = 0; i < count; i++)
        GS_PUSH(ctx, pending, symbols[side == GS_LEFT ? count - 1 - i : i]);
}

/* Each nonterminal takes the rule that ends its tree soonest. */
static struct gs_decision plan_any_word(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                        gs_ids form, enum gs_side side) {
    const struct gs_discovery productive = gs_discover_productive(ctx, grammar);
    struct gs_decision decision = {.finding = GS_FOUND};
    if (!gs_all_in(productive.found, form.at, form.count))
        return (struct gs_decision){.finding = GS_FOUND_NONE, .why = _("the language is empty")};
    gs_ids pending = {0};
    push_symbols(ctx, &pending, form.at, form.count, side);
    while (pending.count) {
        const gs_rule_id id = productive.by_rule[GS_POP(&pending)];
        if (id == GS_NONE)
            continue;
        gs_check_limit(ctx, GS_LIMIT_STEPS,
                       GS_PUSH(ctx, &decision.plan, (struct gs_rewrite){id, GS_NONE}));
        push_symbols(ctx, &pending, grammar->rules.at[id].right, grammar->rules.at[id].right_count,
                     side);
    }
    return decision;
}

static const char *why_stuck(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                             const struct gs_word *word, const struct gs_parse *parse) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < parse->expected.count; i++)
        if (parse->expected.at[i] < grammar->symbols.count)
            GS_PUSH(ctx, &names, gs_symbol_name(grammar, parse->expected.at[i]));
    const char *expected = gs_list_or(ctx, names.at, names.count);
    if (parse->expected.count == 0 && !gs_productive(ctx, grammar)[grammar->start])
        return _("the language is empty");
    if (parse->stuck_at >= word->texts.count)
        return names.count ? gs_format(ctx, _("it ends too soon; %s could come next"), expected)
                           : _("it ends too soon");
    const char *symbol = word->texts.at[parse->stuck_at];
    return names.count ? gs_format(ctx, _("symbol %u, %s, cannot stand there; %s could"),
                                   parse->stuck_at + 1, symbol, expected)
                       : gs_format(ctx, _("symbol %u, %s, cannot stand there, nor could any other"),
                                   parse->stuck_at + 1, symbol);
}

static void tell_stuck(struct gs_trace *trace, const struct gs_grammar *grammar,
                       const struct gs_word *word, uint32_t place) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    gs_show(gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar));
    if (!word)
        return;
    struct gs_board *input = gs_word_board(trace, _("Input"), word);
    gs_step(trace, "%s",
            gs_word_first_foreign(word) != GS_NONE
                ? _("A grammar derives only words of its own terminals.")
                : _("The word is in the language if the start symbol derives it. The parse "
                    "command shows this search in full."));
    if (place < word->texts.count)
        gs_mark(input, place, GS_ROLE_FAULT);
    else
        gs_show(input);
}

static struct gs_decision decide_by_search(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                           gs_ids form, const struct gs_word *word, uint64_t budget,
                                           struct gs_trace *trace) {
    const struct gs_search search =
        gs_search_word(ctx, grammar, form, word ? &word->symbols : NULL, budget, trace);
    const char *why = search.finding == GS_UNDECIDED
                          ? gs_format(ctx, _("no derivation was found within %llu steps"),
                                      (unsigned long long)budget)
                          : _("every sentential form that could lead to it was tried");
    return (struct gs_decision){search.finding, search.finding == GS_FOUND ? NULL : why,
                                search.derivation};
}

struct gs_decision gs_decide(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                             const struct gs_word *word, bool planned, enum gs_side side,
                             struct gs_trace *trace) {
    const struct gs_grammar *grammar = recogniser->grammar;
    gs_symbol_id start = grammar->start;
    const gs_ids form = {&start, 1, 1};
    uint32_t place = word ? gs_word_first_foreign(word) : GS_NONE;
    struct gs_decision decision = {.finding = GS_FOUND_NONE};
    if (place != GS_NONE) {
        decision.why = gs_format(ctx, _("symbol %u, %s, is not in the alphabet"), place + 1,
                                 word->texts.at[place]);
    } else if (!recogniser->dotted) {
        return decide_by_search(ctx, grammar, form, word, gs_limit(ctx, GS_LIMIT_STEPS), trace);
    } else if (!word) {
        decision = plan_any_word(ctx, grammar, form, side);
    } else {
        const struct gs_parse parse = gs_earley(ctx, recogniser->dotted, word, planned, NULL);
        place = parse.stuck_at;
        if (parse.accepted)
            decision.finding = GS_FOUND;
        else
            decision.why = why_stuck(ctx, grammar, word, &parse);
        if (parse.accepted && planned)
            decision.plan = plan_of(ctx, &parse, side, 0);
    }
    if (decision.finding != GS_FOUND && !recogniser->pda)
        tell_stuck(trace, grammar, word, place);
    return decision;
}

static struct gs_decision decide_form(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                      gs_ids form, const struct gs_word *word, enum gs_side side,
                                      uint64_t budget) {
    const struct gs_grammar *grammar = recogniser->grammar;
    if (word && gs_word_first_foreign(word) != GS_NONE)
        return (struct gs_decision){.finding = GS_FOUND_NONE};
    if (!recogniser->dotted)
        return decide_by_search(ctx, grammar, form, word, budget, NULL);
    if (!word)
        return plan_any_word(ctx, grammar, form, side);
    struct gs_grammar *from_form = gs_grammar_like(ctx, grammar);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        GS_PUSH(ctx, &from_form->rules, grammar->rules.at[id]);
    from_form->start = gs_grammar_fresh(ctx, from_form, "S");
    gs_grammar_add(ctx, from_form, from_form->start, form.at, form.count);
    const struct gs_parse parse = gs_earley(ctx, gs_dotted(ctx, from_form), word, true, NULL);
    if (!parse.accepted)
        return (struct gs_decision){.finding = GS_FOUND_NONE};
    return (struct gs_decision){.finding = GS_FOUND, .plan = plan_of(ctx, &parse, side, 1)};
}

struct gs_decision gs_decide_from(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                  gs_ids form, const struct gs_word *word, enum gs_side side) {
    return decide_form(ctx, recogniser, form, word, side,
                       GS_MIN(gs_limit(ctx, GS_LIMIT_STEPS), SIDE_SEARCH_STEPS));
}

uint32_t gs_outermost_nonterminal(const struct gs_grammar *grammar, gs_ids form,
                                  enum gs_side side) {
    for (uint32_t i = 0; i < form.count; i++) {
        const uint32_t at = side == GS_LEFT ? i : form.count - 1 - i;
        if (!gs_is_terminal(grammar, form.at[at]))
            return at;
    }
    return GS_NONE;
}

static struct gs_rewrite first_fit(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                   gs_ids form, gs_rule_id rule, enum gs_side side) {
    const struct gs_grammar *grammar = recogniser->grammar;
    const uint32_t outermost = gs_outermost_nonterminal(grammar, form, side);
    for (uint32_t at = 0; at < form.count; at++)
        if ((!recogniser->dotted || at == outermost) &&
            gs_rewrite_fits(grammar, form, (struct gs_rewrite){rule, at}))
            return (struct gs_rewrite){rule, at};
    gs_fail(
        ctx, GS_NOWHERE,
        recogniser->dotted
            ? _("each rule must replace the leftmost nonterminal, or with --right the rightmost")
            : _("the form must have the rule's left side"),
        _("rule %u, %s, does not apply to %s"), rule + 1,
        gs_spell_rule(ctx, gs_speller(grammar), &grammar->rules.at[rule]),
        gs_spell(ctx, gs_speller(grammar), form.at, form.count));
}

struct gs_decision gs_decide_after(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                   gs_ids rules, const struct gs_word *word, enum gs_side side) {
    const struct gs_grammar *grammar = recogniser->grammar;
    gs_rewrites plan = {0};
    gs_ids form = {0};
    GS_PUSH(ctx, &form, grammar->start);
    for (uint32_t i = 0; i < rules.count; i++) {
        gs_ids next = {0};
        GS_PUSH(ctx, &plan, first_fit(ctx, recogniser, form, rules.at[i], side));
        gs_rewrite(ctx, grammar, form, GS_LAST(&plan), &next);
        gs_release(ctx, form.at);
        form = next;
    }
    struct gs_decision decision =
        decide_form(ctx, recogniser, form, word, side, gs_limit(ctx, GS_LIMIT_STEPS));
    for (uint32_t i = 0; i < decision.plan.count; i++)
        GS_PUSH(ctx, &plan, decision.plan.at[i]);
    decision.plan = plan;
    if (decision.finding == GS_FOUND_NONE)
        decision.why = gs_format(ctx, _("the given rules lead to %s, which is a dead end"),
                                 gs_spell(ctx, gs_speller(grammar), form.at, form.count));
    return decision;
}

gs_ids gs_moves_of_plan(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                        gs_rewrites plan) {
    gs_ids moves = {0};
    for (uint32_t i = 0; i < plan.count; i++)
        if (recogniser->move_of.at[plan.at[i].rule] != GS_NONE)
            GS_PUSH(ctx, &moves, recogniser->move_of.at[plan.at[i].rule]);
    return moves;
}
