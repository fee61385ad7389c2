/* A derivation, step by step, with the rules open to choice. */
#include "cfg/derive.h"

#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"
#include "cfg/symbols.h"
#include "parse/boards.h"
#include "trace/figures.h"

/* A question needs every alternative tried, so only a small derivation has them. */
enum { MOST_ASKED_STEPS = 60, MOST_ASKED_RULES = 200, WIDEST_QUOTE = 70 };

struct deriving {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_recogniser *recogniser;
    const struct gs_word *word;
    enum gs_side side;
    struct gs_speller speller;
    struct gs_relation rules;
    struct gs_derivation done;
    gs_rewrites plan;
    uint32_t planned; /* steps of the plan that are done */
    struct gs_board *grammar, *log, *tape, *tree;
    gs_ids items, nodes; /* of the symbols of the form */
    const char *reason;  /* for the step being taken: a sentence on the other rules, or NULL */
};

const char *gs_derivation_title(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                enum gs_side side) {
    if (!recogniser->dotted)
        return _("Derivation");
    return side == GS_LEFT ? _("Leftmost derivation") : _("Rightmost derivation");
}

static gs_item_id add_line(struct gs_ctx *ctx, struct gs_board *board, struct gs_speller speller,
                           const struct gs_derivation *derivation, uint32_t step) {
    const gs_ids form = derivation->forms.at[step];
    const gs_item_id line =
        gs_line_add(board, step ? "⇒" : "", gs_spell(ctx, speller, form.at, form.count));
    if (step)
        gs_item_note(
            board, line,
            gs_spell_rule(ctx, speller,
                          &speller.grammar->rules.at[derivation->steps.at[step - 1].rule]));
    return line;
}

struct gs_board *gs_derivation_board(struct gs_trace *trace, const struct gs_grammar *grammar,
                                     const struct gs_derivation *derivation, const char *title) {
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, title);
    const struct gs_speller speller = gs_speller(grammar);
    for (uint32_t step = 0; board && step < derivation->forms.count; step++)
        add_line(trace->ctx, board, speller, derivation, step);
    return board;
}

static const char *quote(struct gs_ctx *ctx, const struct deriving *work, gs_ids form) {
    return gs_shorten(ctx, gs_spell(ctx, work->speller, form.at, form.count), WIDEST_QUOTE);
}

/* The ways to go on from a form; the planned one is first. Each is named by its rule, or in types
 * 0 and 1, where the place matters, by the form that it gives. */
struct options {
    struct gs_names texts;
    struct gs_rewrite rewrites[GS_MOST_ALTERNATIVES];
    gs_ids forms[GS_MOST_ALTERNATIVES];
    bool all; /* there was room for each */
};

static void add_option(struct gs_ctx *ctx, const struct deriving *work, gs_ids form,
                       struct gs_rewrite rewrite, struct options *options) {
    const struct gs_grammar *grammar = work->speller.grammar;
    const uint32_t count = options->texts.count;
    options->all = count < GS_MOST_ALTERNATIVES;
    if (!options->all)
        return;
    gs_ids *next = &options->forms[count];
    gs_rewrite(ctx, grammar, form, rewrite, next);
    options->rewrites[count] = rewrite;
    gs_names_add(ctx, &options->texts,
                 work->recogniser->dotted
                     ? gs_spell_rule(ctx, work->speller, &grammar->rules.at[rewrite.rule])
                     : gs_spell(ctx, work->speller, next->at, next->count));
}

static void find_options(struct gs_ctx *ctx, const struct deriving *work, gs_ids form,
                         struct gs_rewrite planned, struct options *options) {
    const bool anywhere = !work->recogniser->dotted;
    add_option(ctx, work, form, planned, options);
    for (uint32_t at = anywhere ? 0 : planned.at; at < (anywhere ? form.count : planned.at + 1);
         at++)
        GS_EACH_RELATED(rule, work->rules, form.at[at])
            if (gs_rewrite_fits(work->speller.grammar, form, (struct gs_rewrite){rule, at}))
                add_option(ctx, work, form, (struct gs_rewrite){rule, at}, options);
}

/* Tries every option, and says how the others compare with the one TAKEN; or gives NULL. */
static const char *ask(struct gs_ctx *ctx, const struct deriving *work, gs_ids form,
                       const struct options *options, uint32_t taken) {
    struct gs_trace *trace = work->trace;
    if (!work->word || !options->all || options->texts.count < 2 ||
        work->plan.count > MOST_ASKED_STEPS ||
        work->speller.grammar->rules.count > MOST_ASKED_RULES)
        return NULL;
    gs_strings rivals = {0};
    const char *word = quote(ctx, work, work->word->symbols);
    gs_ask(trace, GS_ANSWER_ONE,
           work->recogniser->dotted
               ? gs_format(ctx, _("To derive %s, which rule is applied next to %s?"), word,
                           quote(ctx, work, form))
               : gs_format(ctx, _("To derive %s, which form comes after %s?"), word,
                           quote(ctx, work, form)),
           _("Try each rule that applies, and compare what it gives with the word."));
    for (uint32_t i = 0; i < options->texts.count; i++) {
        const enum gs_finding finding =
            i ? gs_decide_from(ctx, work->recogniser, options->forms[i], work->word, work->side)
                    .finding
              : GS_FOUND;
        const char *next = quote(ctx, work, options->forms[i]);
        if (finding == GS_FOUND)
            gs_answer(trace, options->texts.at[i], gs_format(ctx, _("%s derives the word"), next));
        else if (finding == GS_FOUND_NONE)
            gs_mistake(trace, options->texts.at[i],
                       gs_format(ctx, _("%s cannot derive the word"), next));
        if (finding == GS_FOUND && i != taken)
            GS_PUSH(ctx, &rivals, options->texts.at[i]);
    }
    if (!work->recogniser->dotted)
        return NULL;
    return rivals.count ? gs_format(ctx, _("The word has another tree too, through %s."),
                                    gs_list_or(ctx, rivals.at, rivals.count))
                        : _("No other rule leads to the word.");
}

/* Lets the user steer. Gives the step to take, or one with no rule after a dead end. */
static struct gs_rewrite choose(struct gs_ctx *ctx, struct deriving *work, gs_ids form,
                                struct gs_rewrite planned) {
    struct options options = {0};
    find_options(ctx, work, form, planned, &options);
    const uint32_t taken = gs_choose(work->trace, options.texts.at, options.texts.count);
    if (taken > 0) {
        const struct gs_decision decision = gs_decide_from(
            work->ctx, work->recogniser, options.forms[taken], work->word, work->side);
        if (decision.finding != GS_FOUND) {
            const gs_rule_id id = options.rewrites[taken].rule;
            gs_mark(work->grammar, id, GS_ROLE_FAULT);
            gs_mark(work->tape, work->items.at[options.rewrites[taken].at], GS_ROLE_FAULT);
            gs_step(work->trace,
                    decision.finding == GS_UNDECIDED
                        ? _("Rule %u gives %s, from which the search finds no way on. Step back.")
                    : work->word ? _("Rule %u gives %s, which cannot derive the word. Step back.")
                                 : _("Rule %u gives %s, which derives no word. Step back."),
                    id + 1, quote(ctx, work, options.forms[taken]));
            return (struct gs_rewrite){GS_NONE, GS_NONE};
        }
        work->plan = decision.plan;
        work->planned = 0;
    } else {
        work->planned++;
    }
    work->reason = ask(ctx, work, form, &options, taken);
    return options.rewrites[taken];
}

static void splice(struct gs_ctx *ctx, gs_ids *ids, uint32_t at, uint32_t dropped, uint32_t added) {
    GS_RESERVE(ctx, ids, (size_t)ids->count + added);
    memmove(ids->at + at + added, ids->at + at + dropped,
            (ids->count - at - dropped) * sizeof *ids->at);
    ids->count = ids->count - dropped + added;
}

static void redraw(struct deriving *work, struct gs_rewrite rewrite) {
    const struct gs_grammar *grammar = work->speller.grammar;
    const struct gs_rule *rule = &grammar->rules.at[rewrite.rule];
    const gs_item_id place = work->items.at[rewrite.at], parent = work->nodes.at[rewrite.at];
    for (uint32_t i = 0; i < rule->left_count; i++)
        gs_item_remove(work->tape, work->items.at[rewrite.at + i]);
    splice(work->ctx, &work->items, rewrite.at, rule->left_count, rule->right_count);
    splice(work->ctx, &work->nodes, rewrite.at, rule->left_count, rule->right_count);
    gs_item_id *items = work->items.at + rewrite.at, *nodes = work->nodes.at + rewrite.at;
    gs_mark(work->tree, parent, GS_ROLE_REASON);
    for (uint32_t i = 0; i < rule->right_count; i++) {
        const char *name = gs_symbol_name(grammar, rule->right[i]);
        items[i] = gs_item_insert(work->tape, place, name);
        nodes[i] = gs_is_terminal(grammar, rule->right[i]) ? gs_leaf_add(work->tree, parent, name)
                                                           : gs_node_add(work->tree, parent, name);
        gs_mark(work->tree, nodes[i], GS_ROLE_RESULT);
    }
    if (rule->right_count)
        gs_mark_run(work->tape, items[0], items[rule->right_count - 1], GS_ROLE_RESULT);
    else
        gs_mark(work->tree, gs_leaf_add(work->tree, parent, GS_EPSILON_TEXT), GS_ROLE_RESULT);
    gs_show(work->tape);
}

static void tell_step(struct gs_ctx *ctx, struct deriving *work, struct gs_rewrite rewrite) {
    struct gs_trace *trace = work->trace;
    const struct gs_rule *rule = &work->speller.grammar->rules.at[rewrite.rule];
    const char *left = gs_spell(ctx, work->speller, rule->left, rule->left_count);
    const char *text = gs_spell_rule(ctx, work->speller, rule);
    const char *next = quote(ctx, work, GS_LAST(&work->done.forms));
    redraw(work, rewrite);
    gs_withhold(trace);
    gs_mark(work->grammar, rewrite.rule, GS_ROLE_REASON);
    gs_mark(work->log, add_line(ctx, work->log, work->speller, &work->done, work->done.steps.count),
            GS_ROLE_RESULT);
    if (!work->recogniser->dotted) {
        gs_step(trace,
                _("The left side %s stands at place %u. Rule %u, %s, replaces it and gives %s."),
                left, rewrite.at + 1, rewrite.rule + 1, text, next);
        return;
    }
    const char *deed = gs_format(
        ctx,
        work->side == GS_LEFT
            ? _("The leftmost nonterminal is %s. Rule %u, %s, replaces it and gives %s.")
            : _("The rightmost nonterminal is %s. Rule %u, %s, replaces it and gives %s."),
        left, rewrite.rule + 1, text, next);
    gs_step(trace, "%s%s%s", deed, work->reason ? " " : "", work->reason ? work->reason : "");
}

static void set_scene(struct deriving *work) {
    struct gs_ctx *ctx = work->ctx;
    struct gs_trace *trace = work->trace;
    const struct gs_grammar *grammar = work->speller.grammar;
    const char *start = gs_symbol_name(grammar, grammar->start);
    work->rules = gs_symbol_rules(ctx, grammar);
    work->grammar = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar);
    work->log = gs_derivation_board(trace, grammar, &work->done,
                                    gs_derivation_title(ctx, work->recogniser, work->side));
    gs_show(work->grammar);
    struct gs_board *aim = work->word ? gs_word_board(trace, _("Word"), work->word) : NULL;
    if (aim)
        aim->only_when_marked = true;
    work->tape = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Form"));
    if (work->tape)
        work->tape->blank = GS_EPSILON_TEXT;
    if (work->recogniser->dotted)
        work->tree = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_EXTRA, _("Parse tree"));
    GS_PUSH(ctx, &work->items, gs_item_add(work->tape, start));
    GS_PUSH(ctx, &work->nodes, gs_node_add(work->tree, GS_NONE, start));
    if (work->word)
        gs_step(trace,
                _("To derive %s, begin with the start symbol %s, and at each step replace a "
                  "left side by its right side."),
                quote(ctx, work, work->word->symbols), start);
    else
        gs_step(trace,
                _("Begin with the start symbol %s, and at each step replace a left side by "
                  "its right side, until only terminals are left."),
                start);
}

static void take_step(struct deriving *work) {
    struct gs_ctx *ctx = work->ctx, *scratch = gs_ctx_child(ctx);
    const gs_ids form = GS_LAST(&work->done.forms);
    struct gs_rewrite rewrite = work->plan.at[work->planned];
    work->reason = NULL;
    if (rewrite.at == GS_NONE)
        rewrite.at = gs_outermost_nonterminal(work->speller.grammar, form, work->side);
    if (gs_trace_admits(work->trace, form.count))
        rewrite = choose(scratch, work, form, rewrite);
    else
        work->planned++;
    if (rewrite.rule != GS_NONE) {
        gs_ids next = {0};
        gs_rewrite(ctx, work->speller.grammar, form, rewrite, &next);
        GS_PUSH(ctx, &work->done.forms, next);
        GS_PUSH(ctx, &work->done.steps, rewrite);
        if (gs_tracing(work->trace))
            tell_step(scratch, work, rewrite);
    }
    gs_ctx_free(scratch);
}

static struct gs_derivation follow(struct deriving work, bool for_steps_only) {
    struct gs_ctx *ctx = work.ctx;
    gs_ids start = {0};
    work.speller = gs_speller(work.recogniser->grammar);
    GS_PUSH(ctx, &start, work.recogniser->grammar->start);
    GS_PUSH(ctx, &work.done.forms, start);
    if (gs_tracing(work.trace))
        set_scene(&work);
    for (uint64_t size = 0; work.planned < work.plan.count; take_step(&work)) {
        if (for_steps_only && !gs_tracing(work.trace))
            break;
        if (!for_steps_only)
            gs_check_limit(ctx, GS_LIMIT_STEPS, size += GS_LAST(&work.done.forms).count);
    }
    gs_show(work.tree);
    gs_step(work.trace,
            _("Only terminals are left, so the grammar derives %s: the word is accepted."),
            quote(ctx, &work, GS_LAST(&work.done.forms)));
    return work.done;
}

struct gs_derivation gs_derive(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                               const struct gs_word *word, gs_rewrites plan, enum gs_side side,
                               struct gs_trace *trace) {
    return follow((struct deriving){ctx, trace, recogniser, word, side, .plan = plan}, false);
}

void gs_tell_derivation(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                        const struct gs_word *word, gs_rewrites plan, struct gs_trace *trace) {
    follow((struct deriving){ctx, trace, recogniser, word, GS_LEFT, .plan = plan}, true);
}
