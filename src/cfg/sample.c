#include "cfg/sample.h"

#include "base/text.h"
#include "cfg/language.h"
#include "regular/convert.h"
#include "regular/language.h"

/* The first few words of a language are too short to show much. */
enum { WANTED_RANK = 8, LONG_ENOUGH = 6, LONGEST_SAMPLE = 12, MOST_RULES = 200 };

static void search_automaton(struct gs_ctx *ctx, const struct gs_object *object,
                             const char **word) {
    const gs_strings words =
        gs_automaton_words(ctx, gs_automaton_of(ctx, object), LONGEST_SAMPLE, WANTED_RANK, NULL);
    if (words.count)
        *word = GS_LAST(&words);
}

static void search_grammar(struct gs_ctx *ctx, const struct gs_object *object, const char **word) {
    for (uint32_t length = 1; length <= LONGEST_SAMPLE; length++) {
        const struct gs_word_list list = gs_words_up_to(ctx, object, length);
        if (!list.words.count)
            continue;
        const gs_strings symbols = list.words.at[GS_MIN(list.words.count, WANTED_RANK) - 1];
        *word = gs_join(ctx, symbols.at, symbols.count, list.separator);
        if (list.words.count >= WANTED_RANK || symbols.count >= LONG_ENOUGH)
            return;
    }
}

void gs_find_sample(struct gs_ctx *ctx, const struct gs_object *object, const char **word) {
    if (object->kind == GS_LEXER ||
        (object->kind == GS_GRAMMAR && object->grammar->rules.count > MOST_RULES))
        return;
    if (gs_is_regular(object))
        search_automaton(ctx, object, word);
    else
        search_grammar(ctx, object, word);
}
