/* Membership and derivations, in a grammar of any type and in a pushdown automaton. */
#ifndef GS_CFG_DERIVE_H
#define GS_CFG_DERIVE_H

#include "cfg/pushdown.h"
#include "cfg/search.h"
#include "parse/dotted.h"

/* A language made ready for many words. */
struct gs_recogniser {
    const struct gs_grammar *grammar; /* of a pushdown automaton too */
    const struct gs_dotted *dotted;   /* NULL for types 0 and 1 */
    const struct gs_pda *pda;         /* or NULL */
    gs_ids move_of;
    struct gs_alphabet alphabet;
    bool ends_in_marker;
};

/* Of a grammar or a pushdown automaton, which it borrows. */
struct gs_recogniser gs_recogniser(struct gs_ctx *ctx, const struct gs_object *object);
/* TEXT as a word, with ⊥ added where all words end in it. */
struct gs_word gs_recogniser_word(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                  const char *text);

struct gs_decision {
    enum gs_finding finding;
    const char *why;  /* a clause, unless it is found */
    gs_rewrites plan; /* if found and asked for; in a context-free grammar, without the places */
};

/* Exact, but for types 0 and 1. A WORD of NULL stands for any word. With PLANNED it gives a
 * derivation from that SIDE. For a grammar, TRACE is told only why a word is not found. */
struct gs_decision gs_decide(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                             const struct gs_word *word, bool planned, enum gs_side side,
                             struct gs_trace *trace);
/* The same for what a sentential form derives, within a smaller bound and with no reason given. */
struct gs_decision gs_decide_from(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                  gs_ids form, const struct gs_word *word, enum gs_side side);
/* The same as gs_decide for the derivations that begin with RULES, each applied at the first place
 * that fits. Fails if one does not apply. */
struct gs_decision gs_decide_after(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                   gs_ids rules, const struct gs_word *word, enum gs_side side);
/* The place of the nonterminal that is nearest that side, or GS_NONE. */
uint32_t gs_outermost_nonterminal(const struct gs_grammar *grammar, gs_ids form, enum gs_side side);
/* The moves that a leftmost plan stands for. */
gs_ids gs_moves_of_plan(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                        gs_rewrites plan);

struct gs_derivation {
    GS_VEC(gs_ids) forms; /* from the start symbol to the word */
    gs_rewrites steps;    /* one fewer */
};

/* Follows PLAN. At each step of TRACE the user may take another rule: the derivation goes on from
 * there if WORD (NULL: any word) can still come of it, and else steps back. */
struct gs_derivation gs_derive(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                               const struct gs_word *word, gs_rewrites plan, enum gs_side side,
                               struct gs_trace *trace);
/* The same, leftmost, for the steps alone: it ends when TRACE is spent. */
void gs_tell_derivation(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                        const struct gs_word *word, gs_rewrites plan, struct gs_trace *trace);
const char *gs_derivation_title(struct gs_ctx *ctx, const struct gs_recogniser *recogniser,
                                enum gs_side side);
/* The forms, one a line, each with its rule. */
struct gs_board *gs_derivation_board(struct gs_trace *trace, const struct gs_grammar *grammar,
                                     const struct gs_derivation *derivation, const char *title);

#endif
