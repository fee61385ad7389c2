/* Running a word through an automaton, on all paths at once. The word is read against
 * gs_alphabet_of_names(&automaton->alphabet). */
#ifndef GS_REGULAR_RUN_H
#define GS_REGULAR_RUN_H

#include "model/word.h"
#include "regular/convert.h"

struct gs_run {
    bool accepted;
    uint32_t read;   /* symbols read before the run stuck; all of them if it did not */
    const char *why; /* of a rejection: where it stuck and what could have come there */
    gs_ids path;     /* with a trace, the states that a deterministic automaton passed */
};

/* The steps are reductions for a left-linear grammar, and a derivation for a right-linear one.
 * For a bare automaton, set only that member of TABLE. */
struct gs_run gs_run_word(struct gs_ctx *ctx, const struct gs_table *table,
                          const struct gs_word *word, struct gs_trace *trace);

/* The same for many words: each then costs its length, and not the size of the automaton. */
struct gs_runner;
struct gs_runner *gs_runner_new(struct gs_ctx *ctx, const struct gs_table *table);
struct gs_run gs_runner_run(struct gs_ctx *ctx, struct gs_runner *runner,
                            const struct gs_word *word, struct gs_trace *trace);

#endif
