/* Questions about the language of any automaton. Words are ordered by length, then symbol by
 * symbol by code point. Every TRACE may be NULL. */
#ifndef GS_REGULAR_LANGUAGE_H
#define GS_REGULAR_LANGUAGE_H

#include "model/word.h"
#include "trace/trace.h"

struct gs_difference {
    bool found;
    bool in_first;      /* the side that has the word */
    gs_strings symbols; /* of the least word that just one side has */
    const char *text;   /* that word as in JSON */
};

/* Symbols are matched by name. It determinises only as far as the first difference. */
struct gs_difference gs_first_difference(struct gs_ctx *ctx, const struct gs_automaton *first,
                                         const struct gs_automaton *second, struct gs_trace *trace);
/* The least word that FIRST has and SECOND lacks. */
struct gs_difference gs_first_excess(struct gs_ctx *ctx, const struct gs_automaton *first,
                                     const struct gs_automaton *second);
/* The least word that leads to a final state from just one of two states. */
struct gs_difference gs_tell_apart(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                   gs_state_id first, gs_state_id second, struct gs_trace *trace);

/* The first MOST words (GS_NONE: all) of at most MAX_LENGTH symbols, as in JSON. */
gs_strings gs_automaton_words(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                              uint32_t max_length, uint32_t most, struct gs_trace *trace);

bool gs_accepts_nothing(struct gs_ctx *ctx, const struct gs_automaton *automaton);
bool gs_accepts_finitely_many(struct gs_ctx *ctx, const struct gs_automaton *automaton);

/* Whether there are words, and each ends in ⊥ and has it nowhere else. */
bool gs_ends_in_marker(struct gs_ctx *ctx, const struct gs_automaton *automaton);
/* With each move on ⊥ made an ε-move. */
const struct gs_automaton *gs_without_marker(struct gs_ctx *ctx,
                                             const struct gs_automaton *automaton);
/* If just one of the two ends in the marker, replaces it by its form without, and says so. */
bool gs_align_markers(struct gs_ctx *ctx, const struct gs_automaton *sides[static 2]);

#endif
