#include "cfg/search.h"

#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/symbols.h"
#include "trace/figures.h"

/* A step is charged for so many symbols copied or rules tried. */
enum { WORK_PER_STEP = 8, MOST_TOLD_LEVELS = 8, MOST_TOLD_FORMS = 8 };

bool gs_rewrite_fits(const struct gs_grammar *grammar, gs_ids form, struct gs_rewrite rewrite) {
    const struct gs_rule *rule = &grammar->rules.at[rewrite.rule];
    return rule->left_count <= form.count - rewrite.at &&
           memcmp(form.at + rewrite.at, rule->left, rule->left_count * sizeof *form.at) == 0;
}

void gs_rewrite(struct gs_ctx *ctx, const struct gs_grammar *grammar, gs_ids form,
                struct gs_rewrite rewrite, gs_ids *into) {
    const struct gs_rule *rule = &grammar->rules.at[rewrite.rule];
    const uint32_t rest = form.count - rewrite.at - rule->left_count;
    GS_RESERVE(ctx, into, (size_t)form.count + rule->right_count);
    into->count = rewrite.at + rule->right_count + rest;
    memcpy(into->at, form.at, rewrite.at * sizeof *form.at);
    memcpy(into->at + rewrite.at, rule->right, rule->right_count * sizeof *form.at);
    memcpy(into->at + into->count - rest, form.at + form.count - rest, rest * sizeof *form.at);
}

struct origin {
    uint32_t form;
    struct gs_rewrite rewrite;
};

struct search {
    struct gs_ctx *ctx;
    const struct gs_grammar *grammar;
    struct gs_relation rules;
    bool *movable;          /* by symbol: some left side has it */
    bool *lasting;          /* no rule lessens its number */
    bool shortens;          /* a form may get shorter on the way to a word */
    const gs_ids *word;     /* the aim; or else */
    struct gs_names *words; /* where to put all words up to LONGEST; or else any word will do */
    uint32_t longest;
    int32_t *room; /* by symbol: how many the word has */
    uint64_t work, budget;

    struct gs_ctx *round; /* holds the rest */
    struct gs_names forms;
    GS_VEC(struct origin) origins;
    bool cut; /* a form was too long for this round */
};

static struct search search_new(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                uint64_t budget) {
    const uint32_t count = grammar->symbols.count;
    struct search search = {.ctx = ctx,
                            .grammar = grammar,
                            .rules = gs_symbol_rules(ctx, grammar),
                            .movable = GS_NEW(ctx, bool, count),
                            .lasting = GS_NEW(ctx, bool, count),
                            .shortens = !gs_has_form(ctx, grammar, GS_FORM_NONCONTRACTING),
                            .room = GS_NEW(ctx, int32_t, count),
                            .budget = GS_MIN(budget, UINT64_MAX / WORK_PER_STEP) * WORK_PER_STEP};
    memset(search.lasting, true, count);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        for (uint32_t i = 0; i < rule->right_count; i++)
            search.room[rule->right[i]]++;
        for (uint32_t i = 0; i < rule->left_count; i++) {
            search.movable[rule->left[i]] = true;
            if (--search.room[rule->left[i]] < 0)
                search.lasting[rule->left[i]] = false;
        }
        for (uint32_t i = 0; i < rule->right_count + rule->left_count; i++)
            search.room[i < rule->left_count ? rule->left[i] : rule->right[i - rule->left_count]] =
                0;
    }
    return search;
}

/* Symbols that no rule touches stay at the ends of a form for good. */
static bool ends_agree(const struct search *search, gs_ids form) {
    const gs_ids word = *search->word;
    for (uint32_t i = 0; i < form.count && !search->movable[form.at[i]]; i++)
        if (i == word.count || word.at[i] != form.at[i])
            return false;
    for (uint32_t i = 1; i <= form.count && !search->movable[form.at[form.count - i]]; i++)
        if (i > word.count || word.at[word.count - i] != form.at[form.count - i])
            return false;
    return true;
}

static bool is_hopeless(const struct search *search, gs_ids form) {
    uint32_t lasting = 0;
    bool surplus = false;
    for (uint32_t i = 0; i < form.count; i++)
        if (search->lasting[form.at[i]]) {
            lasting++;
            surplus |= !gs_is_terminal(search->grammar, form.at[i]);
            surplus |= --search->room[form.at[i]] < 0 && search->word;
        }
    for (uint32_t i = 0; i < form.count; i++)
        search->room[form.at[i]] += search->lasting[form.at[i]];
    return surplus || (search->shortens ? lasting : form.count) > search->longest ||
           (search->word && !ends_agree(search, form));
}

static gs_ids form_at(const struct search *search, uint32_t id) {
    const uint32_t count = (uint32_t)(gs_names_length(&search->forms, id) / sizeof(gs_symbol_id));
    return (gs_ids){(gs_symbol_id *)(void *)search->forms.at[id], count, count};
}

/* Whether FORM ends the search. */
static bool meet(struct search *search, gs_ids form, struct origin origin) {
    const size_t size = form.count * sizeof *form.at;
    if (gs_names_add_bytes(search->round, &search->forms, form.at, size) < search->origins.count)
        return false;
    GS_PUSH(search->round, &search->origins, origin);
    if (search->word)
        return form.count == search->word->count &&
               (size == 0 || memcmp(form.at, search->word->at, size) == 0);
    for (uint32_t i = 0; i < form.count; i++)
        if (!gs_is_terminal(search->grammar, form.at[i]))
            return false;
    if (search->words && form.count <= search->longest)
        gs_names_add_bytes(search->ctx, search->words, form.at, size);
    return !search->words;
}

static bool expand(struct search *search, uint32_t id, uint64_t widest, gs_ids *next) {
    const gs_ids form = form_at(search, id);
    for (uint32_t at = 0; at < form.count && search->work <= search->budget; at++)
        GS_EACH_RELATED(rule, search->rules, form.at[at]) {
            const struct gs_rewrite rewrite = {rule, at};
            search->work++;
            if (!gs_rewrite_fits(search->grammar, form, rewrite))
                continue;
            gs_rewrite(search->round, search->grammar, form, rewrite, next);
            search->work += WORK_PER_STEP + next->count;
            if (is_hopeless(search, *next))
                continue;
            if (next->count > widest)
                search->cut = true;
            else if (meet(search, *next, (struct origin){id, rewrite}))
                return true;
        }
    return false;
}

static enum gs_finding explore(struct search *search, gs_ids start) {
    const uint64_t least = search->longest == GS_NONE ? start.count : search->longest;
    for (uint64_t slack = 0;; slack += slack / 2 + 1) {
        gs_ctx_free(search->round);
        search->round = gs_ctx_child(search->ctx);
        search->forms = (struct gs_names){0};
        memset(&search->origins, 0, sizeof search->origins);
        search->cut = false;
        gs_ids next = {0};
        if (meet(search, start, (struct origin){.form = GS_NONE}))
            return GS_FOUND;
        for (uint32_t id = 0; id < search->forms.count; id++) {
            if (expand(search, id, least + slack, &next))
                return GS_FOUND;
            if (search->work > search->budget)
                return GS_UNDECIDED;
            if (id % 1024 == 1023)
                gs_poll(search->ctx, search->work / WORK_PER_STEP);
        }
        if (!search->cut)
            return GS_FOUND_NONE;
    }
}

static void tell_levels(const struct search *search, enum gs_finding finding,
                        struct gs_trace *trace) {
    struct gs_ctx *ctx = search->ctx;
    const struct gs_speller speller = gs_speller(search->grammar);
    struct gs_board *side = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), search->grammar);
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Forms met"));
    gs_show(side);
    gs_step(trace, "%s",
            search->shortens
                ? _("Every rule is tried at every place. Rules can shorten a form, so it is "
                    "dropped only if symbols that no rule erases do not fit the word.")
                : _("Every rule is tried at every place. No rule shortens a form, so those that "
                    "are too long or do not fit the word are dropped."));
    uint32_t level = 1, begin = 1;
    for (; begin < search->forms.count && level <= MOST_TOLD_LEVELS; level++) {
        gs_strings texts = {0};
        uint32_t end = begin;
        for (; end < search->forms.count && search->origins.at[end].form < begin; end++) {
            const gs_ids form = form_at(search, end);
            if (texts.count >= MOST_TOLD_FORMS)
                continue;
            GS_PUSH(ctx, &texts, gs_spell(ctx, speller, form.at, form.count));
            gs_mark(side, search->origins.at[end].rewrite.rule, GS_ROLE_REASON);
        }
        if (end - begin > texts.count)
            GS_PUSH(ctx, &texts, "…");
        const char *listed = gs_join(ctx, texts.at, texts.count, ", ");
        gs_mark(board, gs_line_add(board, gs_format(ctx, "%u", level), listed), GS_ROLE_RESULT);
        gs_step(trace, _("Step %u of a derivation can give these new forms: %s"), level, listed);
        begin = end;
    }
    if (finding == GS_UNDECIDED)
        gs_step(
            trace,
            _("The search goes on in this way. New forms still come when it reaches its bound."));
    else if (begin < search->forms.count)
        gs_step(trace,
                _("The search goes on in this way until no new form comes. Forms met in all: %u."),
                search->forms.count);
    else
        gs_step(
            trace,
            _("Step %u gives no new form: whatever a rule makes was met before, or is dropped."),
            level);
}

struct gs_search gs_search_word(struct gs_ctx *ctx, const struct gs_grammar *grammar, gs_ids form,
                                const gs_ids *word, uint64_t budget, struct gs_trace *trace) {
    struct search search = search_new(gs_ctx_child(ctx), grammar, budget);
    search.word = word;
    search.longest = word ? word->count : GS_NONE;
    for (uint32_t i = 0; word && i < word->count; i++)
        search.room[word->at[i]]++;
    struct gs_search result = {.finding = explore(&search, form)};
    if (result.finding == GS_FOUND) {
        gs_ids path = {0};
        for (uint32_t id = search.forms.count - 1; id > 0; id = search.origins.at[id].form)
            GS_PUSH(search.ctx, &path, id);
        while (path.count)
            GS_PUSH(ctx, &result.derivation, search.origins.at[GS_POP(&path)].rewrite);
    } else if (gs_tracing(trace)) {
        tell_levels(&search, result.finding, trace);
    }
    gs_ctx_free(search.ctx);
    return result;
}

bool gs_search_words(struct gs_ctx *ctx, const struct gs_grammar *grammar, uint32_t longest,
                     uint64_t budget, struct gs_names *words) {
    struct search search = search_new(ctx, grammar, budget);
    gs_symbol_id start = grammar->start;
    search.words = words;
    search.longest = GS_MIN(longest, GS_NONE - 1);
    const bool complete = explore(&search, (gs_ids){&start, 1, 1}) == GS_FOUND_NONE;
    gs_ctx_free(search.round);
    return complete;
}
