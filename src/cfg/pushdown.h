/* Pushdown automata: conversions, and running a word. Every TRACE may be NULL. */
#ifndef GS_CFG_PUSHDOWN_H
#define GS_CFG_PUSHDOWN_H

#include "model/pda.h"
#include "model/word.h"
#include "trace/trace.h"

/* Of a context-free grammar. Top-down, it has one state and accepts by empty stack; bottom-up, it
 * shifts and reduces, and accepts by final state. */
const struct gs_pda *gs_pda_of_grammar(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                       bool bottom_up, struct gs_trace *trace);
/* The same language by the given kind of acceptance. */
const struct gs_pda *gs_pda_accepting(struct gs_ctx *ctx, const struct gs_pda *pda,
                                      bool by_empty_stack, struct gs_trace *trace);

/* An automaton that accepts by empty stack, each of whose moves pops one symbol. */
struct gs_plain_pda {
    const struct gs_pda *pda;
    gs_ids origin; /* by move: the move of the original that it begins, or GS_NONE */
};
struct gs_plain_pda gs_pda_plain(struct gs_ctx *ctx, const struct gs_pda *pda,
                                 struct gs_trace *trace);

/* The nonterminal <p X q> derives what is read on the way from p to q while X is taken off the
 * stack, so a leftmost derivation is a run. No rule is useless, and the first symbols are the
 * automaton's input symbols, with their ids; see gs_grammar_compact. */
struct gs_pda_grammar {
    const struct gs_grammar *grammar;
    gs_ids move_of; /* by rule: the move that it makes, or GS_NONE */
};
struct gs_pda_grammar gs_grammar_of_pda(struct gs_ctx *ctx, const struct gs_pda *pda,
                                        struct gs_trace *trace);

/* Two moves that can apply to one configuration, the later being as early as can be; GS_NONE twice
 * if the automaton is deterministic. */
struct gs_move_pair {
    uint32_t earlier, later;
};
struct gs_move_pair gs_pda_first_clash(struct gs_ctx *ctx, const struct gs_pda *pda);

/* Follows all branches, breadth first. RUN is the moves of an accepting run, or NULL if there is
 * none; it settles the matter where the branches are too many or never end. */
void gs_tell_branches(struct gs_trace *trace, const struct gs_pda *pda, const struct gs_word *word,
                      const gs_ids *run);

#endif
