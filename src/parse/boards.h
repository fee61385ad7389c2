/* What the traces of all parsers share: the grammar, the input and trees on the board. */
#ifndef GS_PARSE_BOARDS_H
#define GS_PARSE_BOARDS_H

#include "parse/outcome.h"

struct gs_scene {
    struct gs_ctx *ctx; /* for sentences */
    struct gs_trace *trace;
    struct gs_speller speller;
    const struct gs_word *word;
    const char *end_name;
    struct gs_board *rules, *input;
    uint32_t struck; /* symbols of the input */
};

/* Opens the grammar and the input, which WITH_END has the end of input as one more item. */
struct gs_scene gs_scene_open(struct gs_ctx *ctx, struct gs_trace *trace,
                              const struct gs_grammar *grammar, const struct gs_word *word,
                              bool with_end);
/* One symbol, or the end of input. */
const char *gs_scene_symbol(const struct gs_scene *scene, gs_symbol_id symbol);
const char *gs_scene_rule(const struct gs_scene *scene, gs_rule_id rule);
/* The symbol of the input at PLACE, which may be foreign, or the end. */
const char *gs_scene_input(const struct gs_scene *scene, uint32_t place);
/* The input from FROM up to TO, shortened for a sentence. */
const char *gs_scene_part(const struct gs_scene *scene, uint32_t from, uint32_t to);

/* Crosses out the input before PLACE, and marks the symbol there. */
void gs_scene_look_at(struct gs_scene *scene, uint32_t place, enum gs_role role);
/* The last step of an LL(1) or LR parser, after the one that says why it stopped. */
void gs_scene_conclude(const struct gs_scene *scene, const struct gs_parse *parse);
/* "a, b or the end of input" */
const char *gs_spell_expected(struct gs_ctx *ctx, struct gs_speller speller, gs_ids expected);

/* Item i is node i; the ε leaves come after those. */
struct gs_board *gs_tree_board(struct gs_trace *trace, enum gs_board_place place, const char *title,
                               const struct gs_tree *tree);
/* Adds TREE to a board, as a further root. Its node i is the item that this gives, plus i. */
gs_item_id gs_tree_draw(struct gs_board *board, const struct gs_tree *tree);
/* A leaf under PARENT for a terminal or ε. */
gs_item_id gs_leaf_add(struct gs_board *board, gs_item_id parent, const char *text);

#endif
