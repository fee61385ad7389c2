#include "parse/ambiguity.h"

#include "base/limit.h"
#include "base/text.h"
#include "cfg/lister.h"
#include "parse/boards.h"
#include "parse/earley.h"
#include "parse/lr_conflicts.h"

enum {
    QUICK_LENGTH = 16,
    QUICK_STEPS = 300000,
    MOST_LR1_STATES = 20000,
    MOST_CANDIDATES = 200,
};

struct search {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_dotted *dotted;
    struct gs_alphabet alphabet;
    struct gs_scene scene;
    struct gs_board *log;
    struct gs_ambiguity found;
};

/* Keeps WORD and its trees if it has two. */
static bool try_word(struct search *search, const char *const *texts, uint32_t length) {
    struct gs_ctx *ctx = search->ctx, *scratch = gs_ctx_child(ctx);
    struct gs_word word = {0};
    for (uint32_t i = 0; i < length; i++)
        GS_PUSH(scratch, &word.symbols, gs_alphabet_find(&search->alphabet, texts[i]));
    const struct gs_parse parse = gs_earley(scratch, search->dotted, &word, true, NULL);
    const struct gs_tree_count count =
        parse.accepted ? gs_count_trees(scratch, parse.forest) : (struct gs_tree_count){0};
    if (count.capped > 1) {
        search->found.verdict = GS_AMBIGUOUS;
        search->found.word = (struct gs_word){0};
        for (uint32_t i = 0; i < length; i++)
            gs_word_append(ctx, &search->found.word, &search->alphabet, word.symbols.at[i]);
        for (uint32_t i = 0; i < 2; i++)
            search->found.trees[i] = gs_unpack_tree(ctx, parse.forest, &count, i);
    }
    gs_ctx_free(scratch);
    return count.capped > 1;
}

static bool is_deterministic(const struct gs_lr *lr) {
    return lr && !lr->conflicts.count;
}

static bool precedes(gs_strings word, gs_strings other) {
    for (uint32_t i = 0; i < word.count; i++)
        if (!gs_same(word.at[i], other.at[i]))
            return strcmp(word.at[i], other.at[i]) < 0;
    return false;
}

static void try_length(struct search *search, const struct gs_grammar *listed,
                       const struct gs_names *words) {
    struct gs_ctx *ctx = search->ctx;
    const uint32_t length = search->found.lengths;
    gs_strings word = {0};
    for (uint32_t i = 0; i < words->count; i++) {
        const gs_symbol_id *symbols = (const void *)words->at[i];
        for (word.count = 0; word.count < length;) {
            const char *name = gs_symbol_name(listed, symbols[word.count]);
            GS_PUSH(ctx, &word, name);
        }
        if (search->found.verdict == GS_UNDECIDED || precedes(word, search->found.word.texts))
            try_word(search, word.at, length);
        if (i % 256 == 255)
            gs_poll(ctx, i);
    }
    gs_release(ctx, word.at);
    if (search->found.verdict == GS_AMBIGUOUS)
        return;
    search->found.lengths++;
    if (words->count == 0)
        return;
    const char *line = gs_format(ctx, P_("%u word", "%u words", words->count), words->count);
    gs_mark(search->log, gs_line_add(search->log, gs_format(ctx, "%u", length), line),
            GS_ROLE_RESULT);
    gs_step(search->trace,
            P_("Length %u has %u word, with one tree.",
               "Length %u has %u words, each with one tree.", words->count),
            length, words->count);
}

static void try_lengths(struct search *search, uint32_t longest) {
    struct gs_ctx *ctx = gs_ctx_child(search->ctx);
    struct gs_lister *lister = gs_lister_new(ctx, search->dotted->grammar);
    const bool quick = longest == GS_NONE;
    while (search->found.verdict == GS_UNDECIDED &&
           search->found.lengths <= (quick ? QUICK_LENGTH : longest)) {
        const struct gs_names *words =
            gs_lister_next(lister, quick ? QUICK_STEPS : gs_limit(ctx, GS_LIMIT_STEPS));
        if (!words && (!quick || search->found.lengths == 0))
            gs_limit_reached(ctx, GS_LIMIT_STEPS, GS_NOWHERE);
        if (!words)
            break;
        try_length(search, gs_lister_grammar(lister), words);
        if (search->found.verdict == GS_UNDECIDED && gs_lister_is_done(lister))
            search->found.verdict = GS_UNAMBIGUOUS;
    }
    gs_ctx_free(ctx);
}

static void try_conflicts(struct search *search, const struct gs_lr *lr) {
    struct gs_ctx *ctx = gs_ctx_child(search->ctx);
    struct gs_lr_doctor *doctor = gs_lr_doctor_new(ctx, lr);
    for (uint32_t i = 0; i < GS_MIN(lr->conflicts.count, MOST_CANDIDATES); i++) {
        const struct gs_lr_diagnosis diagnosis = gs_lr_diagnose(ctx, doctor, &lr->conflicts.at[i]);
        for (uint32_t j = 0; j < diagnosis.claims.count; j++) {
            const struct gs_sample sample = diagnosis.claims.at[j].sample;
            if (!sample.found || (search->found.verdict == GS_AMBIGUOUS &&
                                  sample.symbols.count >= search->found.word.symbols.count))
                continue;
            gs_strings texts = {0};
            for (uint32_t k = 0; k < sample.symbols.count; k++)
                GS_PUSH(ctx, &texts, gs_symbol_name(lr->grammar, sample.symbols.at[k]));
            try_word(search, texts.at, texts.count);
        }
    }
    gs_ctx_free(ctx);
}

struct gs_board *gs_ambiguity_board(struct gs_trace *trace, const struct gs_ambiguity *found) {
    if (!trace)
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board = gs_tree_board(trace, GS_PLACE_MAIN, _("Two trees"), found->trees[0]);
    gs_tree_draw(board, found->trees[1]);
    return board;
}

/* Two trees of one word have leftmost derivations that agree up to some rule. */
static void tell_difference(const struct search *search) {
    struct gs_ctx *ctx = search->ctx;
    const struct gs_tree *const *trees = search->found.trees;
    struct gs_board *board = gs_tree_board(search->trace, GS_PLACE_MAIN, _("Two trees"), trees[0]);
    const gs_item_id roots[] = {0, gs_tree_draw(board, trees[1])};
    const gs_ids orders[] = {gs_tree_preorder(ctx, trees[0], GS_LEFT),
                             gs_tree_preorder(ctx, trees[1], GS_LEFT)};
    uint32_t place = 0;
    while (trees[0]->nodes.at[orders[0].at[place]].rule ==
           trees[1]->nodes.at[orders[1].at[place]].rule)
        place++;
    const char *rules[2];
    for (size_t i = 0; i < GS_COUNT(rules); i++) {
        const gs_node_id node = orders[i].at[place];
        const gs_rule_id rule = trees[i]->nodes.at[node].rule;
        rules[i] = gs_scene_rule(&search->scene, rule);
        gs_mark(search->scene.rules, rule, GS_ROLE_REASON);
        gs_mark(board, roots[i] + node, GS_ROLE_RESULT);
    }
    gs_step(search->trace,
            _("These two trees give the same word. Their leftmost derivations part where the first "
              "takes %s and the second %s."),
            rules[0], rules[1]);
}

static const char *conclude(struct search *search) {
    struct gs_ctx *ctx = search->ctx;
    struct gs_ambiguity *found = &search->found;
    if (found->verdict == GS_UNAMBIGUOUS)
        return _("The grammar is unambiguous: its language is finite, and each word has one tree.");
    if (found->verdict == GS_UNDECIDED)
        return gs_format(ctx,
                         _("No word of length up to %u has two trees. That proves nothing "
                           "about longer ones; --max-length goes further."),
                         found->lengths - 1);
    gs_board_close(search->log);
    if (gs_tracing(search->trace))
        tell_difference(search);
    const char *word = gs_or_epsilon(gs_word_text(ctx, &search->alphabet, &found->word));
    found->shortest = found->word.symbols.count == found->lengths;
    if (found->shortest)
        return gs_format(ctx,
                         _("The grammar is ambiguous: %s has two trees, and no shorter word "
                           "has."),
                         word);
    return gs_format(ctx,
                     _("The grammar is ambiguous: %s has two trees. It comes from a conflict; "
                       "a shorter one would have a length of at least %u."),
                     word, found->lengths);
}

/* Under the same symbols, and without precedence. */
static const struct gs_grammar *useful_rules(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    struct gs_grammar *clean = gs_grammar_like(ctx, grammar);
    const bool *useful = gs_useful(ctx, grammar);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        clean->symbols.at[symbol].precedence = 0;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        if (useful[rule->left[0]] && gs_all_in(useful, rule->right, rule->right_count))
            GS_PUSH(ctx, &clean->rules, *rule);
    }
    return clean;
}

struct gs_ambiguity gs_find_ambiguity(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                      uint32_t longest, struct gs_trace *trace) {
    struct search search = {.ctx = ctx,
                            .trace = trace,
                            .dotted = gs_dotted(ctx, grammar),
                            .alphabet = gs_alphabet_of_grammar(grammar)};
    const struct gs_grammar *clean = useful_rules(ctx, grammar);

    search.scene = gs_scene_open(ctx, trace, grammar, NULL, false);
    gs_show(search.scene.rules);
    gs_step(trace, _("A grammar is ambiguous if some word has two trees. An LR(1) table without "
                     "conflicts would rule that out, so try it first."));
    const struct gs_lr *lr = gs_lr(ctx, clean, GS_LALR);
    bool may_split = true;
    for (uint32_t i = 0; i < lr->conflicts.count; i++)
        may_split &= !lr->conflicts.at[i].shifts;
    if (is_deterministic(lr) ||
        (may_split && is_deterministic(gs_lr_within(ctx, clean, GS_LR1, MOST_LR1_STATES)))) {
        search.found.verdict = GS_UNAMBIGUOUS;
        search.found.sentence =
            clean->rules.count == grammar->rules.count
                ? _("The grammar is unambiguous, since it is LR(1).")
                : _("The grammar is unambiguous, since without its useless rules it is LR(1).");
    } else {
        search.log = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Words by length"));
        gs_step(trace, _("The table gives no such proof. So count the trees of each word, shortest "
                         "first."));
        try_lengths(&search, longest);
        if (search.found.verdict == GS_UNDECIDED && longest == GS_NONE)
            try_conflicts(&search, lr);
        search.found.sentence = conclude(&search);
    }
    gs_step(trace, "%s", search.found.sentence);
    return search.found;
}
