/* The short words of any language: of a grammar of any type, a pushdown automaton, or anything
 * regular. */
#ifndef GS_CFG_LANGUAGE_H
#define GS_CFG_LANGUAGE_H

#include "model/object.h"
#include "trace/trace.h"

/* A grammar with the language of any object but a lexer. */
const struct gs_grammar *gs_grammar_of(struct gs_ctx *ctx, const struct gs_object *object);

/* Whether there are words, and each ends in ⊥ and has it nowhere else. In types 0 and 1, where that
 * cannot be decided: whether the rules plainly put it at the end and keep it there. */
bool gs_grammar_ends_in_marker(struct gs_ctx *ctx, const struct gs_grammar *grammar);

/* Words as the names of their symbols, by length and then by code point. */
struct gs_word_list {
    GS_VEC(gs_strings) words;
    const char *separator; /* of symbols, for printing */
    bool complete;         /* false if a bound cut the search in a grammar of type 0 */
};

struct gs_word_list gs_words_up_to(struct gs_ctx *ctx, const struct gs_object *object,
                                   uint32_t longest);

enum gs_likeness {
    GS_ALIKE,   /* up to LENGTH */
    GS_UNLIKE,  /* certainly */
    GS_UNKNOWN, /* a bound cut the search in a grammar of type 0 */
};

struct gs_comparison {
    enum gs_likeness likeness;
    uint32_t length;  /* up to which the words were compared */
    const char *word; /* if unlike: the first that differs, as in JSON ("" is ε) */
    bool in_first;    /* the side that has it */
    gs_ids counts;    /* of the common words, by length, as far as they were listed in full */
    bool without_end; /* only one side ends all its words in ⊥, so that was left out */
};

/* Length by length, stopping at the first difference. With LONGEST of GS_NONE it goes as far as is
 * quick: up to 12 symbols, or fewer once there are very many words. */
struct gs_comparison gs_compare_up_to(struct gs_ctx *ctx, const struct gs_object *first,
                                      const struct gs_object *second, uint32_t longest);

/* Steps for these two results, one for each length. The caller concludes the list of words. */
void gs_tell_words(struct gs_trace *trace, const struct gs_word_list *list);
void gs_tell_comparison(struct gs_trace *trace, const struct gs_comparison *comparison);

#endif
