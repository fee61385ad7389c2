/* Rules with a dot, numbered so that moving the dot adds one.
 *
 * The grammar is augmented by S' → S, whose items are 0 and 1 and whose rule id is GS_NONE. The
 * items of the grammar's own rules follow in order. */
#ifndef GS_PARSE_DOTTED_H
#define GS_PARSE_DOTTED_H

#include "model/grammar.h"

typedef uint32_t gs_dot_id;

enum { GS_DOT_START, GS_DOT_ACCEPT };

struct gs_dotted {
    const struct gs_grammar *grammar;
    struct gs_speller speller;
    struct gs_rule_index by_left;
    const char *start_name; /* of S' */
    uint32_t count;
    const gs_symbol_id *next; /* by item: the symbol after the dot, or GS_NONE */
    const gs_rule_id *rule;   /* by item */
    const gs_dot_id *first;   /* by rule: its item with the dot in front */
    const bool *closing;      /* by item: only hollow symbols (see gs_solid) follow the dot */
    /* The rules of hollow symbols; the first for each symbol has only symbols of earlier ones. */
    gs_ids hollow_rules;
};

/* Borrows GRAMMAR. */
const struct gs_dotted *gs_dotted(struct gs_ctx *ctx, const struct gs_grammar *grammar);

/* How many symbols stand before the dot. */
static inline uint32_t gs_dot_place(const struct gs_dotted *dotted, gs_dot_id dot) {
    return dot <= GS_DOT_ACCEPT ? dot : dot - dotted->first[dotted->rule[dot]];
}

/* The left side; GS_NONE for S'. */
static inline gs_symbol_id gs_dot_left(const struct gs_dotted *dotted, gs_dot_id dot) {
    return dot <= GS_DOT_ACCEPT ? GS_NONE : dotted->grammar->rules.at[dotted->rule[dot]].left[0];
}

static inline bool gs_dot_before_nonterminal(const struct gs_dotted *dotted, gs_dot_id dot) {
    return dotted->next[dot] != GS_NONE && !gs_is_terminal(dotted->grammar, dotted->next[dot]);
}

/* "E → E•+T" */
char *gs_spell_dot(struct gs_ctx *ctx, const struct gs_dotted *dotted, gs_dot_id dot);

#endif
