/* What the symbols of a context-free grammar can derive. Each result is an array by symbol, found
 * in time linear in the size of the grammar. */
#ifndef GS_CFG_SYMBOLS_H
#define GS_CFG_SYMBOLS_H

#include "cfg/relation.h"
#include "model/grammar.h"

/* A ⇒* ε */
const bool *gs_nullable(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* It derives a word; true of terminals. The language is empty unless the start symbol does. */
const bool *gs_productive(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* It stands in a sentential form. */
const bool *gs_reachable(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* It stands in the derivation of a word. */
const bool *gs_useful(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* It leads to a symbol that is not NULLABLE, or is one. The others are hollow: they derive only ε,
 * and their rules have only hollow symbols. */
const bool *gs_solid(struct gs_ctx *ctx, const struct gs_grammar *grammar, const bool *nullable);

/* The same sets as they are found on the board, round by round. Terminals are not listed. */
struct gs_discovery {
    bool *found;
    gs_ids order;
    gs_rule_id *by_rule; /* the rule that showed it; GS_NONE for the start symbol as reachable */
    uint32_t *round;     /* from 1; a round uses only what earlier rounds found */
};
struct gs_discovery gs_discover_nullable(struct gs_ctx *ctx, const struct gs_grammar *grammar);
struct gs_discovery gs_discover_productive(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* Through the rules whose right sides are all ALLOWED; NULL allows all. */
struct gs_discovery gs_discover_reachable(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                          const bool *allowed);

/* In the order of their first rules, then those with none. */
gs_ids gs_nonterminals(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* Whether SET has each of the symbols. */
bool gs_all_in(const bool *set, const gs_symbol_id *symbols, uint32_t count);
/* From each symbol to the rules that have it on the right, once for each time. */
struct gs_relation gs_symbol_uses(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* From each symbol to the rules that have it first on the left. */
struct gs_relation gs_symbol_rules(struct gs_ctx *ctx, const struct gs_grammar *grammar);

/* A copy of a context-free grammar without the symbols that no rule uses. It has precedence and
 * borrows the actions only if ANNOTATED. */
const struct gs_grammar *gs_grammar_compact(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                            bool annotated);

/* "plus" for +, and so on, for making names; NULL if it is no such sign. */
const char *gs_sign_word(uint32_t character);

#endif
