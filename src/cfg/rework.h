/* A grammar being rewritten, phase by phase, with its boards.
 *
 * A phase reads SOURCE, which stands numbered on the side board, and writes LINES, one for each
 * nonterminal, as on a blackboard. gs_rework_commit makes the lines the next source. Symbols keep
 * their ids through all the phases, so that a name that was dropped is never used again. */
#ifndef GS_CFG_REWORK_H
#define GS_CFG_REWORK_H

#include "cfg/chains.h"
#include "cfg/symbols.h"
#include "trace/figures.h"

/* In a line, the place of a right side that is gone. */
#define GS_DROPPED (GS_NONE - 1)

struct gs_rework_line {
    gs_ids bodies;     /* chains */
    gs_symbol_id next; /* the line below */
    gs_item_id item;
    uint32_t edition; /* how often it was taken */
};

struct gs_rework {
    struct gs_ctx *ctx; /* scratch memory, freed by gs_rework_result */
    struct gs_ctx *owner;
    struct gs_trace *trace;
    struct gs_grammar *source; /* fresh symbols are added to it */
    struct gs_speller speller;
    struct gs_chains chains;
    GS_VEC(struct gs_rework_line) lines; /* by symbol */
    gs_symbol_id first, last;
    struct gs_names written; /* the triples of line, edition and body */
    uint64_t body_count;
    struct gs_names stems;
    gs_ids stem_uses;
    struct gs_board *side, *notes, *board; /* NOTES is the phase's own */
    bool source_shown; /* later sources are the results of phases, which show them */
};

struct gs_rework *gs_rework_new(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                struct gs_trace *trace);
/* Closes the boards of the phase before, and shows the source. */
void gs_rework_phase(struct gs_rework *draft, const char *heading);
/* Starts the lines, empty or as a copy of the source, and opens their board. */
void gs_rework_start(struct gs_rework *draft, bool copy);
void gs_rework_commit(struct gs_rework *draft);
/* The source with only the symbols that it uses. It ends the draft. */
const struct gs_grammar *gs_rework_result(struct gs_rework *draft);

/* A new nonterminal whose line comes below that of AFTER; with GS_NONE it is the new start symbol,
 * on top. It is named after ORIGIN: E', E'', E1, E2, … */
gs_symbol_id gs_rework_derived(struct gs_rework *draft, gs_symbol_id origin, gs_symbol_id after);
/* These add a last line: named WANTED if that is free; named STEM with the next free number. */
gs_symbol_id gs_rework_named(struct gs_rework *draft, const char *wanted);
gs_symbol_id gs_rework_numbered(struct gs_rework *draft, const char *stem);

/* Appends a right side unless the line has it, and says whether it did. */
bool gs_rework_add(struct gs_rework *draft, gs_symbol_id left, gs_chain body);
/* Empties a line, and gives what it held. */
gs_ids gs_rework_take(struct gs_rework *draft, gs_symbol_id left);
gs_chain gs_rework_single(struct gs_rework *draft, gs_symbol_id symbol);
gs_chain gs_rework_body(struct gs_rework *draft, const struct gs_rule *rule);
/* GS_NONE for ε. */
gs_symbol_id gs_rework_head(const struct gs_rework *draft, gs_chain body);

#define GS_EACH_LINE(left, draft)                                                                  \
    for (gs_symbol_id left = (draft)->first; (left) != GS_NONE;                                    \
         (left) = (draft)->lines.at[left].next)

/* The rest are for the trace. */

/* Writes a line anew, and marks as the result its right sides from FROM up to TO. */
void gs_rework_draw(struct gs_rework *draft, gs_symbol_id left, uint32_t from, uint32_t to);
void gs_rework_mark(const struct gs_rework *draft, gs_symbol_id left, enum gs_role role);
const char *gs_rework_name(const struct gs_rework *draft, gs_symbol_id symbol);
const char *gs_rework_spell(struct gs_rework *draft, gs_chain body);
/* "A → a | b" for a sentence; a long one is cut. */
const char *gs_rework_rules(struct gs_rework *draft, gs_symbol_id left, const gs_chain *bodies,
                            uint32_t count);
const char *gs_rework_line(struct gs_rework *draft, gs_symbol_id left);
/* Each right side as a part of the answer to the open question. */
void gs_rework_answers(struct gs_rework *draft, const gs_chain *bodies, uint32_t count,
                       const char *why);

#endif
