/* A parse tree of a context-free grammar.
 *
 * Node 0 is the root. The children of a node are numbered in a row, and after their parent, so a
 * pass from the last node to the first sees children before parents. A node of an ε-rule has no
 * children. A tree can be as deep as its word is long: never recurse over one. */
#ifndef GS_MODEL_TREE_H
#define GS_MODEL_TREE_H

#include "model/grammar.h"

typedef uint32_t gs_node_id;

struct gs_node {
    gs_symbol_id symbol;
    gs_rule_id rule;        /* GS_NONE for a terminal */
    gs_node_id first_child; /* child i is first_child + i */
    uint32_t from, to;      /* it covers the word's symbols from FROM up to TO */
};

struct gs_tree {
    const struct gs_grammar *grammar;
    GS_VEC(struct gs_node) nodes;
};

static inline uint32_t gs_child_count(const struct gs_tree *tree, gs_node_id node) {
    const gs_rule_id rule = tree->nodes.at[node].rule;
    return rule == GS_NONE ? 0 : tree->grammar->rules.at[rule].right_count;
}

/* Appends RULE. ε-rules and cycles can make a derivation far longer than its word, so this holds
 * the rules for each symbol to the limit, and polls. */
void gs_derivation_add(struct gs_ctx *ctx, gs_ids *rules, gs_rule_id rule, uint32_t word_length);
/* The tree of a whole leftmost (GS_LEFT) or rightmost derivation. Borrows GRAMMAR. */
const struct gs_tree *gs_tree_of_derivation(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                            gs_ids rules, enum gs_side side);
/* The nodes, each before its children, which are taken from that side. The rules of these nodes
 * are the leftmost or the rightmost derivation. */
gs_ids gs_tree_preorder(struct gs_ctx *ctx, const struct gs_tree *tree, enum gs_side side);

#endif
