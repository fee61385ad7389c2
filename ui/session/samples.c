/* A word to try, for an object whose user has not named one. */
#include "base/text.h"
#include "cfg/language.h"
#include "regular/convert.h"
#include "regular/language.h"
#include "session/document.h"

/* The first few words of a language are too short to show much. */
enum { WANTED_RANK = 8, LONGEST_SAMPLE = 12, MOST_WORK = 20000 };

struct search {
    const struct gs_object *object;
    const char *word; /* the best so far, which stands if a limit cuts the search */
};

static void search_automaton(struct gs_ctx *ctx, struct search *search) {
    const gs_strings words = gs_automaton_words(ctx, gs_automaton_of(ctx, search->object),
                                                LONGEST_SAMPLE, WANTED_RANK, NULL);
    search->word = words.count ? GS_LAST(&words) : NULL;
}

static void search_grammar(struct gs_ctx *ctx, struct search *search) {
    enum { LONG_ENOUGH = 6 };
    for (uint32_t length = 1; length <= LONGEST_SAMPLE; length++) {
        const struct gs_word_list list = gs_words_up_to(ctx, search->object, length);
        if (!list.words.count)
            continue;
        const gs_strings word = list.words.at[GS_MIN(list.words.count, WANTED_RANK) - 1];
        search->word = gs_join(ctx, word.at, word.count, list.separator);
        if (list.words.count >= WANTED_RANK || word.count >= LONG_ENOUGH)
            return;
    }
}

static void search_language(struct gs_ctx *ctx, void *data) {
    struct search *search = data;
    uint64_t *limits = gs_settings(ctx)->limits;
    limits[GS_LIMIT_STATES] = limits[GS_LIMIT_STEPS] = MOST_WORK;
    if (gs_is_regular(search->object))
        search_automaton(ctx, search);
    else
        search_grammar(ctx, search);
}

const char *ui_sample_word(struct gs_ctx *ctx, const struct gs_object *object) {
    enum { MOST_RULES = 200 };
    struct search search = {object, NULL};
    const bool large = object->kind == GS_GRAMMAR && object->grammar->rules.count > MOST_RULES;
    if (object->kind != GS_LEXER && !large)
        ui_quietly(ctx, search_language, &search);
    return search.word;
}
