/* The constructions behind gs_table_of. */
#ifndef GS_REGULAR_CONSTRUCTIONS_H
#define GS_REGULAR_CONSTRUCTIONS_H

#include "regular/convert.h"

/* A regular rule taken apart: A → Bw or A → wB. */
struct gs_linear_rule {
    gs_symbol_id left, other; /* OTHER is GS_NONE if the right side has no nonterminal */
    const gs_symbol_id *terminals;
    uint32_t length;
};

struct gs_linear_rule gs_linear_rule(const struct gs_table *table, gs_rule_id id);

/* MOVES are the arcs in order of making: those of rule r from FIRST_MOVE[r] to FIRST_MOVE[r + 1].
 */
void gs_tell_table(struct gs_ctx *ctx, struct gs_trace *trace, const struct gs_table *table,
                   const struct gs_arc *moves, const uint32_t *first_move);

/* The symbols that REGEX names, with EXTRA if it has a . or [^…]. EXTRA may be NULL. */
struct gs_names gs_regex_alphabet(struct gs_ctx *ctx, const struct gs_regex *regex,
                                  const struct gs_names *extra);
/* Appends the symbols of ALPHABET that a symbol or class matches. */
void gs_leaf_symbols(struct gs_ctx *ctx, const struct gs_regex *leaf,
                     const struct gs_names *alphabet, gs_ids *symbols);

const struct gs_automaton *gs_thompson(struct gs_ctx *ctx, const struct gs_regex *regex,
                                       const struct gs_names *alphabet, struct gs_trace *trace);
const struct gs_automaton *gs_glushkov(struct gs_ctx *ctx, const struct gs_regex *regex,
                                       const struct gs_names *alphabet, struct gs_trace *trace);

#endif
