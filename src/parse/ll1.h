/* The LL(1) table: which rule to expand a nonterminal by, given the next terminal. */
#ifndef GS_PARSE_LL1_H
#define GS_PARSE_LL1_H

#include "cfg/sets.h"
#include "parse/dotted.h"

/* A rule in a cell. A cell with several is a conflict. */
struct gs_ll1_entry {
    gs_symbol_id lookahead; /* a terminal, or the end of input of the sets */
    gs_rule_id rule;
    bool by_first; /* otherwise the right side is nullable and the lookahead is in FOLLOW */
};

struct gs_ll1_cell {
    const struct gs_ll1_entry *at; /* by rising rule */
    uint32_t count;
};

struct gs_ll1_conflict {
    gs_symbol_id nonterminal;
    struct gs_ll1_cell cell;
};

struct gs_ll1 {
    const struct gs_grammar *grammar;
    const struct gs_sets *sets;
    const struct gs_dotted *dotted;
    /* The row of A is entries first[A] up to first[A + 1], by lookahead and then by rule. */
    GS_VEC(struct gs_ll1_entry) entries;
    const uint32_t *first;
    GS_VEC(struct gs_ll1_conflict) conflicts;
};

/* Borrows GRAMMAR, which is context-free. */
const struct gs_ll1 *gs_ll1(struct gs_ctx *ctx, const struct gs_grammar *grammar);
struct gs_ll1_cell gs_ll1_cell(const struct gs_ll1 *table, gs_symbol_id nonterminal,
                               gs_symbol_id lookahead);
/* The lookaheads whose cells have RULE, rising. */
gs_ids gs_ll1_lookaheads(struct gs_ctx *ctx, const struct gs_sets *sets, gs_rule_id rule);

#endif
