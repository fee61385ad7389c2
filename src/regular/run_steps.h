/* The steps of a run. */
#ifndef GS_REGULAR_RUN_STEPS_H
#define GS_REGULAR_RUN_STEPS_H

#include "regular/run.h"
#include "trace/figures.h"

/* A worked solution prints the tree of a word up to this length; a tree takes its square. */
#define GS_LONGEST_DRAWN_WORD 100

struct gs_run_teller {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_table *table;
    const struct gs_word *word;
    const struct gs_run *run;
    struct gs_board *rules, *tape;
    struct gs_automaton_boards boards;
    const char *quoted; /* the word, short enough for a sentence */
};

/* From START along ARCS, given by their numbers. */
struct gs_path {
    gs_state_id start;
    gs_ids arcs;
};

/* Advances all live states together, to the verdict. Gives an accepting path if there is one. */
struct gs_path gs_tell_all_paths(struct gs_run_teller *teller);
/* Goes along one path, to the verdict: by reductions, a derivation or plain moves. */
void gs_tell_path(struct gs_run_teller *teller, struct gs_path path);
/* The last step of a run that stopped in the states LIVE without accepting. */
void gs_tell_rejection(struct gs_run_teller *teller, gs_ids live);

#endif
