/* All the trees of one word, with their common parts shared.
 *
 * A piece stands for a set of sequences of rules, and the root for the word's rightmost
 * derivations. A piece is GS_NONE (the empty sequence), one rule, or a list of families, each of
 * which is one piece followed by another. A list's first family is made of older pieces, so taking
 * it always leads to an end, even where further families make cycles. */
#ifndef GS_PARSE_PACKED_H
#define GS_PARSE_PACKED_H

#include "model/tree.h"

typedef uint32_t gs_piece_id;

#define GS_RULE_PIECE 0x80000000U /* plus the rule */

struct gs_family {
    gs_piece_id first, second;
};

struct gs_family_list {
    struct gs_family head;
    uint32_t further_end; /* its other families run from those of the list before up to here */
};

struct gs_late_family {
    gs_piece_id list;
    struct gs_family family;
};

struct gs_packed {
    struct gs_ctx *ctx;
    const struct gs_grammar *grammar;
    GS_VEC(struct gs_family_list) lists;
    GS_VEC(struct gs_family) further;
    gs_piece_id root;
    uint32_t word_length;
    /* Families come in no order, and wait here until gs_seal puts those of each list in a row. */
    GS_VEC(struct gs_late_family) late;
    uint32_t sealed; /* lists */
};

/* Adds a family to LIST, which is not sealed, or begins a list if that is GS_NONE. Gives the list.
 */
static inline gs_piece_id gs_pack(struct gs_packed *forest, gs_piece_id list, gs_piece_id first,
                                  gs_piece_id second) {
    if (list != GS_NONE) {
        GS_PUSH(forest->ctx, &forest->late, (struct gs_late_family){list, {first, second}});
        return list;
    }
    if (forest->lists.count == GS_RULE_PIECE)
        gs_out_of_memory(forest->ctx);
    return GS_PUSH(forest->ctx, &forest->lists, (struct gs_family_list){{first, second}, 0});
}

/* Closes the lists made so far. Only a sealed forest can be read. */
void gs_seal(struct gs_packed *forest);

struct gs_tree_count {
    bool infinite;
    uint64_t capped;     /* the number of trees, or UINT64_MAX if there are at least so many */
    const char *decimal; /* the exact number; NULL if infinite */
    const uint64_t *of;  /* capped, by list; NULL if no list has a second family */
};

/* Lists no tree: the time goes with the size of the forest. */
struct gs_tree_count gs_count_trees(struct gs_ctx *ctx, const struct gs_packed *forest);
/* Tree INDEX, from 0 and below COUNT->capped; no two are alike. For tree 0, COUNT may be NULL. */
const struct gs_tree *gs_unpack_tree(struct gs_ctx *ctx, const struct gs_packed *forest,
                                     const struct gs_tree_count *count, uint64_t index);

#endif
