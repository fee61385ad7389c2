#include "parse/boards.h"

#include "base/display.h"
#include "base/text.h"
#include "cfg/sets.h"
#include "trace/figures.h"

enum { WIDEST_PART = 32 };

struct gs_scene gs_scene_open(struct gs_ctx *ctx, struct gs_trace *trace,
                              const struct gs_grammar *grammar, const struct gs_word *word,
                              bool with_end) {
    struct gs_scene scene = {.ctx = ctx,
                             .trace = trace,
                             .speller = gs_speller(grammar),
                             .word = word,
                             .end_name = gs_end_name(ctx, grammar)};
    scene.rules = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar);
    if (word)
        scene.input = gs_word_board(trace, _("Input"), word);
    if (with_end)
        gs_item_add(scene.input, scene.end_name);
    return scene;
}

const char *gs_scene_symbol(const struct gs_scene *scene, gs_symbol_id symbol) {
    return symbol == scene->speller.grammar->symbols.count
               ? scene->end_name
               : gs_spell(scene->ctx, scene->speller, &symbol, 1);
}

const char *gs_scene_rule(const struct gs_scene *scene, gs_rule_id rule) {
    return gs_spell_rule(scene->ctx, scene->speller, &scene->speller.grammar->rules.at[rule]);
}

const char *gs_scene_input(const struct gs_scene *scene, uint32_t place) {
    if (place == scene->word->symbols.count)
        return scene->end_name;
    const gs_symbol_id symbol = scene->word->symbols.at[place];
    return symbol == GS_NONE ? scene->word->texts.at[place] : gs_scene_symbol(scene, symbol);
}

const char *gs_scene_part(const struct gs_scene *scene, uint32_t from, uint32_t to) {
    if (from == to)
        return GS_EPSILON_TEXT;
    const char *text = gs_join(scene->ctx, scene->word->texts.at + from,
                               GS_MIN(to - from, WIDEST_PART + 1), scene->speller.separator);
    return gs_shorten(scene->ctx, text, WIDEST_PART);
}

void gs_scene_look_at(struct gs_scene *scene, uint32_t place, enum gs_role role) {
    for (; scene->struck < place; scene->struck++)
        gs_item_flag(scene->input, scene->struck, GS_ITEM_STRUCK, true);
    gs_mark(scene->input, place, role);
}

/* A token's alias says how a text spells it. */
static const char *quote_terminal(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                  gs_symbol_id terminal) {
    const char *name = gs_symbol_name(grammar, terminal);
    const char *alias = grammar->symbols.at[terminal].alias;
    return alias ? gs_format(ctx, "'%s' (%s)", alias, name) : gs_format(ctx, "'%s'", name);
}

const char *gs_spell_expected(struct gs_ctx *ctx, struct gs_speller speller, gs_ids expected) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < expected.count; i++)
        GS_PUSH(ctx, &names,
                expected.at[i] == speller.grammar->symbols.count
                    ? _("the end of the input")
                    : quote_terminal(ctx, speller.grammar, expected.at[i]));
    return gs_list_or(ctx, names.at, names.count);
}

void gs_scene_conclude(const struct gs_scene *scene, const struct gs_parse *parse) {
    struct gs_ctx *ctx = scene->ctx;
    if (parse->accepted) {
        gs_step(scene->trace, _("The whole input is read and the tree is complete: the word is "
                                "accepted."));
    } else if (parse->guessed) {
        gs_step(scene->trace, _("With these choices the word is rejected; another choice at a "
                                "conflict might lead further."));
    } else if (parse->expected.count) {
        gs_step(scene->trace, _("The word is rejected: only %s could come here."),
                gs_spell_expected(ctx, scene->speller, parse->expected));
    } else {
        gs_step(scene->trace, _("The word is rejected: nothing could come here."));
    }
}

gs_item_id gs_leaf_add(struct gs_board *board, gs_item_id parent, const char *text) {
    const gs_item_id leaf = gs_node_add(board, parent, text);
    gs_item_flag(board, leaf, GS_ITEM_TERMINAL, true);
    return leaf;
}

gs_item_id gs_tree_draw(struct gs_board *board, const struct gs_tree *tree) {
    if (!board || !gs_trace_admits(board->trace, tree->nodes.count))
        return GS_NONE;
    struct gs_ctx *ctx = board->trace->ctx;
    const gs_item_id root = board->items.all.count;
    gs_item_id *parents = gs_ids_none(ctx, tree->nodes.count);
    for (gs_node_id id = 0; id < tree->nodes.count; id++) {
        const struct gs_node *node = &tree->nodes.at[id];
        const char *name = gs_symbol_name(tree->grammar, node->symbol);
        (node->rule == GS_NONE ? gs_leaf_add : gs_node_add)(board, parents[id], name);
        for (uint32_t i = 0; i < gs_child_count(tree, id); i++)
            parents[node->first_child + i] = root + id;
    }
    for (gs_node_id id = 0; id < tree->nodes.count; id++)
        if (tree->nodes.at[id].rule != GS_NONE && gs_child_count(tree, id) == 0)
            gs_leaf_add(board, root + id, GS_EPSILON_TEXT);
    gs_release(ctx, parents);
    return root;
}

struct gs_board *gs_tree_board(struct gs_trace *trace, enum gs_board_place place, const char *title,
                               const struct gs_tree *tree) {
    struct gs_board *board = gs_board_open(trace, GS_BOARD_TREE, place, title);
    gs_tree_draw(board, tree);
    return board;
}
