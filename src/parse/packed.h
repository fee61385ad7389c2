/* All the trees of one word, with their common parts shared.
 *
 * A piece stands for a set of sequences of rules, and the root for the word's rightmost
 * derivations. A piece is GS_NONE (the empty sequence), one rule, or a list of families, each of
 * which is one piece followed by another. A list is named by its first family. That one is made of
 * older pieces, so taking it always leads to an end, even where later families make cycles. */
#ifndef GS_PARSE_PACKED_H
#define GS_PARSE_PACKED_H

#include "model/tree.h"

typedef uint32_t gs_piece_id;

#define GS_RULE_PIECE 0x80000000U /* plus the rule */

struct gs_family {
    gs_piece_id first, second;
    gs_piece_id next; /* in the list, or GS_NONE */
};

struct gs_packed {
    const struct gs_grammar *grammar;
    GS_VEC(struct gs_family) families;
    gs_piece_id root;
    uint32_t word_length;
};

/* Adds a family to LIST, or begins a list if that is GS_NONE. Gives the list. */
static inline gs_piece_id gs_pack(struct gs_ctx *ctx, struct gs_packed *forest, gs_piece_id list,
                                  gs_piece_id first, gs_piece_id second) {
    if (forest->families.count == GS_RULE_PIECE)
        gs_out_of_memory(ctx);
    const gs_piece_id next = list == GS_NONE ? GS_NONE : forest->families.at[list].next;
    const gs_piece_id family =
        GS_PUSH(ctx, &forest->families, (struct gs_family){first, second, next});
    if (list == GS_NONE)
        return family;
    forest->families.at[list].next = family;
    return list;
}

struct gs_tree_count {
    bool infinite;
    uint64_t capped;     /* the number of trees, or UINT64_MAX if there are at least so many */
    const char *decimal; /* the exact number; NULL if infinite */
    const uint64_t *of;  /* capped, by piece */
};

/* Lists no tree: the time goes with the size of the forest. */
struct gs_tree_count gs_count_trees(struct gs_ctx *ctx, const struct gs_packed *forest);
/* Tree INDEX, from 0 and below COUNT->capped; no two are alike. For tree 0, COUNT may be NULL. */
const struct gs_tree *gs_unpack_tree(struct gs_ctx *ctx, const struct gs_packed *forest,
                                     const struct gs_tree_count *count, uint64_t index);

#endif
