#include "cfg/language.h"

#include "base/limit.h"
#include "base/text.h"
#include "cfg/lister.h"
#include "cfg/pushdown.h"
#include "cfg/search.h"
#include "model/word.h"
#include "regular/convert.h"

enum { QUICK_LENGTH = 12, QUICK_STEPS = 500000 };

const struct gs_grammar *gs_grammar_of(struct gs_ctx *ctx, const struct gs_object *object) {
    if (object->kind == GS_GRAMMAR)
        return object->grammar;
    if (object->kind == GS_PDA)
        return gs_grammar_of_pda(ctx, object->pda, NULL).grammar;
    return gs_grammar_of_automaton(ctx, gs_automaton_of(ctx, object), GS_RIGHT, true, NULL);
}

static int compare_words(const void *a, const void *b) {
    const gs_strings *first = a, *second = b;
    if (first->count != second->count)
        return first->count < second->count ? -1 : 1;
    for (uint32_t i = 0; i < first->count; i++) {
        const int order = first->at[i] == second->at[i] ? 0 : strcmp(first->at[i], second->at[i]);
        if (order)
            return order;
    }
    return 0;
}

/* Appends those of FOUND that have LENGTH symbols (GS_NONE: all), in order. */
static void add_words(struct gs_ctx *ctx, struct gs_word_list *list,
                      const struct gs_grammar *grammar, const struct gs_names *found,
                      uint32_t length) {
    const uint32_t before = list->words.count;
    for (uint32_t id = 0; id < found->count; id++) {
        const gs_symbol_id *symbols = (const void *)found->at[id];
        const uint32_t count = (uint32_t)(gs_names_length(found, id) / sizeof *symbols);
        if (length != GS_NONE && count != length)
            continue;
        const gs_strings word = {GS_NEW(ctx, const char *, count), count, count};
        for (uint32_t i = 0; i < count; i++)
            word.at[i] = gs_symbol_name(grammar, symbols[i]);
        GS_PUSH(ctx, &list->words, word);
    }
    if (list->words.count > before)
        gs_sort(list->words.at + before, list->words.count - before, sizeof *list->words.at,
                compare_words);
}

/* One language, length by length. */
struct side {
    const struct gs_grammar *grammar;
    struct gs_lister *lister; /* NULL for types 0 and 1 */
    uint32_t length;          /* the next */
};

static struct side side_of(struct gs_ctx *ctx, const struct gs_object *object) {
    const struct gs_grammar *grammar = gs_grammar_of(ctx, object);
    const bool context_free = gs_first_not_context_free(grammar) == GS_NONE;
    return (struct side){grammar, context_free ? gs_lister_new(ctx, grammar) : NULL, 0};
}

/* Appends the words of the next length, and says whether they are all. */
static bool add_next(struct gs_ctx *ctx, struct side *side, struct gs_word_list *list,
                     uint64_t budget) {
    const uint32_t length = side->length++;
    if (side->lister) {
        const struct gs_names *words = gs_lister_next(side->lister, budget);
        if (words)
            add_words(ctx, list, gs_lister_grammar(side->lister), words, length);
        return words != NULL;
    }
    struct gs_names words = {0};
    const bool complete = gs_search_words(ctx, side->grammar, length, budget, &words);
    add_words(ctx, list, side->grammar, &words, length);
    return complete;
}

static bool is_done(const struct side *side) {
    return side->lister && gs_lister_is_done(side->lister);
}

struct gs_word_list gs_words_up_to(struct gs_ctx *ctx, const struct gs_object *object,
                                   uint32_t longest) {
    const uint64_t budget = gs_limit(ctx, GS_LIMIT_STEPS);
    struct side side = side_of(ctx, object);
    struct gs_word_list list = {.separator = gs_alphabet_of_grammar(side.grammar).separator,
                                .complete = true};
    if (!side.lister) {
        struct gs_names words = {0};
        list.complete = gs_search_words(ctx, side.grammar, longest, budget, &words);
        add_words(ctx, &list, side.grammar, &words, GS_NONE);
    }
    while (side.lister && side.length <= longest && !is_done(&side))
        if (!add_next(ctx, &side, &list, budget))
            gs_limit_reached(ctx, GS_LIMIT_STEPS, GS_NOWHERE);

    return list;
}

/* The first word that one list has and the other, being complete, lacks. */
static const gs_strings *first_lone_word(const struct gs_word_list lists[static 2],
                                         bool *in_first) {
    uint32_t at[2] = {0, 0};
    while (at[0] < lists[0].words.count || at[1] < lists[1].words.count) {
        const int order = at[0] == lists[0].words.count ? 1
                          : at[1] == lists[1].words.count
                              ? -1
                              : compare_words(&lists[0].words.at[at[0]], &lists[1].words.at[at[1]]);
        const bool side = order > 0;
        *in_first = !side;
        if (order && lists[!side].complete)
            return &lists[side].words.at[at[side]];
        at[0] += order <= 0;
        at[1] += order >= 0;
    }
    return NULL;
}

static struct gs_word_list next_words(struct gs_ctx *ctx, struct side *side, uint32_t length,
                                      bool without_end, uint64_t budget) {
    struct gs_word_list list = {0};
    while (side->length <= length + without_end) {
        list.words.count = 0;
        list.complete = add_next(ctx, side, &list, budget);
    }
    for (uint32_t i = 0; i < list.words.count; i++)
        list.words.at[i].count = length;
    return list;
}

struct gs_comparison gs_compare_up_to(struct gs_ctx *ctx, const struct gs_object *first,
                                      const struct gs_object *second, uint32_t longest) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct side sides[] = {side_of(scratch, first), side_of(scratch, second)};
    const bool marked[] = {gs_grammar_ends_in_marker(scratch, sides[0].grammar),
                           gs_grammar_ends_in_marker(scratch, sides[1].grammar)};
    const bool spaced = *gs_alphabet_of_grammar(sides[0].grammar).separator ||
                        *gs_alphabet_of_grammar(sides[1].grammar).separator;
    const bool quick = longest == GS_NONE;
    const uint64_t budget = GS_MIN(gs_limit(ctx, GS_LIMIT_STEPS), quick ? QUICK_STEPS : UINT64_MAX);
    struct gs_comparison result = {.without_end = marked[0] != marked[1]};
    for (uint32_t length = 0; length <= (quick ? QUICK_LENGTH : longest); length++) {
        struct gs_word_list lists[2];
        for (uint32_t i = 0; i < 2; i++)
            lists[i] = next_words(scratch, &sides[i], length, marked[i] > marked[!i], budget);
        const gs_strings *word = first_lone_word(lists, &result.in_first);
        const bool complete = lists[0].complete && lists[1].complete;
        const bool too_many =
            (sides[0].lister && !lists[0].complete) || (sides[1].lister && !lists[1].complete);
        if (too_many && (!quick || length == 0))
            gs_limit_reached(ctx, GS_LIMIT_STEPS, GS_NOWHERE);
        if (too_many || (!complete && !word && quick && length > 0 && result.likeness == GS_ALIKE))
            break;
        result.length = length;
        if (!word && complete && result.counts.count == length)
            GS_PUSH(ctx, &result.counts, lists[0].words.count);
        if (word) {
            result.likeness = GS_UNLIKE;
            result.word = gs_join(ctx, word->at, word->count, spaced ? " " : "");
            break;
        }
        if (!complete)
            result.likeness = GS_UNKNOWN;
        if (is_done(&sides[0]) && is_done(&sides[1])) {
            result.length = quick ? QUICK_LENGTH : longest;
            break;
        }
    }
    gs_ctx_free(scratch);
    return result;
}

void gs_tell_words(struct gs_trace *trace, const struct gs_word_list *list) {
    if (!gs_trace_admits(trace, list->words.count))
        return;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Words"));
    gs_step(trace, "%s", _("The words are listed by length; derive shows how any one is made."));
    gs_strings texts = {0};
    for (uint32_t i = 0; i < list->words.count; i++) {
        const gs_strings word = list->words.at[i];
        GS_PUSH(ctx, &texts, gs_or_epsilon(gs_join(ctx, word.at, word.count, list->separator)));
        gs_mark(board, gs_item_add(board, GS_LAST(&texts)), GS_ROLE_RESULT);
        if (i + 1 < list->words.count && list->words.at[i + 1].count == word.count)
            continue;
        gs_step(trace, _("Length %u gives %s."), word.count,
                gs_list_and(ctx, texts.at, texts.count));
        texts.count = 0;
    }
}

void gs_tell_comparison(struct gs_trace *trace, const struct gs_comparison *comparison) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board =
        gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Common words, by length"));
    gs_step(trace, "%s",
            _("No algorithm decides equivalence for all context-free grammars, so the words are "
              "compared length by length."));
    for (uint32_t length = 0; length < comparison->counts.count; length++) {
        const uint32_t count = comparison->counts.at[length];
        gs_mark(board,
                gs_line_add(board, gs_format(ctx, "%u", length), gs_format(ctx, "%u", count)),
                GS_ROLE_RESULT);
        gs_step(trace, _("At length %u both sides have the same words: %u in all."), length, count);
    }
    if (comparison->likeness == GS_UNLIKE) {
        const char *word = gs_or_epsilon(comparison->word);
        gs_mark(board, gs_line_add(board, gs_format(ctx, "%u", comparison->length), word),
                GS_ROLE_FAULT);
        gs_step(
            trace,
            comparison->in_first
                ? _("At length %u only the first has the word %s, so they are not equivalent.")
                : _("At length %u only the second has the word %s, so they are not equivalent."),
            comparison->length, word);
    } else {
        gs_step(trace,
                comparison->likeness == GS_UNKNOWN
                    ? _("No difference was found up to length %u, but the search was cut short, so "
                        "the answer is unknown.")
                    : _("The words agree up to length %u. That is evidence, but no proof: longer "
                        "words were not compared."),
                comparison->length);
    }
}
