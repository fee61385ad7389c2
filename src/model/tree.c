#include "model/tree.h"

#include "base/limit.h"

void gs_derivation_add(struct gs_ctx *ctx, gs_ids *rules, gs_rule_id rule, uint32_t word_length) {
    enum { CHECK_EVERY = 4096 };
    GS_PUSH(ctx, rules, rule);
    if (rules->count % CHECK_EVERY == 0) {
        gs_check_limit(ctx, GS_LIMIT_STATES, rules->count / (word_length + 1));
        gs_poll(ctx, rules->count);
    }
}

static void push_children(struct gs_ctx *ctx, const struct gs_tree *tree, gs_node_id node,
                          enum gs_side side, gs_ids *pending) {
    const uint32_t count = gs_child_count(tree, node);
    const gs_node_id first = tree->nodes.at[node].first_child;
    for (uint32_t i = 0; i < count; i++)
        GS_PUSH(ctx, pending, first + (side == GS_LEFT ? count - 1 - i : i));
}

/* First each node's length, from the leaves up; then its place, from the root down. */
static void place_nodes(struct gs_tree *tree) {
    struct gs_node *nodes = tree->nodes.at;
    for (gs_node_id node = tree->nodes.count; node-- > 0;) {
        nodes[node].to = nodes[node].rule == GS_NONE;
        for (uint32_t i = gs_child_count(tree, node); i-- > 0;)
            nodes[node].to += nodes[nodes[node].first_child + i].to;
    }
    for (gs_node_id node = 0; node < tree->nodes.count; node++) {
        uint32_t place = nodes[node].from;
        for (uint32_t i = 0, count = gs_child_count(tree, node); i < count; i++) {
            struct gs_node *child = &nodes[nodes[node].first_child + i];
            child->from = place;
            place = child->to += place;
        }
    }
}

const struct gs_tree *gs_tree_of_derivation(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                            gs_ids rules, enum gs_side side) {
    struct gs_tree *tree = GS_NEW(ctx, struct gs_tree, 1);
    tree->grammar = grammar;
    size_t size = 1;
    for (uint32_t i = 0; i < rules.count; i++)
        size += grammar->rules.at[rules.at[i]].right_count;
    GS_RESERVE(ctx, &tree->nodes, size);
    const gs_symbol_id root = grammar->rules.at[rules.at[0]].left[0];
    gs_ids pending = {0};
    GS_PUSH(ctx, &tree->nodes, (struct gs_node){.symbol = root});
    GS_PUSH(ctx, &pending, 0);
    for (uint32_t used = 0; pending.count;) {
        const gs_node_id node = GS_POP(&pending);
        if (gs_is_terminal(grammar, tree->nodes.at[node].symbol))
            continue;
        const struct gs_rule *rule = &grammar->rules.at[rules.at[used]];
        tree->nodes.at[node].rule = rules.at[used++];
        tree->nodes.at[node].first_child = tree->nodes.count;
        for (uint32_t i = 0; i < rule->right_count; i++)
            GS_PUSH(ctx, &tree->nodes, (struct gs_node){.symbol = rule->right[i], .rule = GS_NONE});
        push_children(ctx, tree, node, side, &pending);
    }
    gs_release(ctx, pending.at);
    place_nodes(tree);
    return tree;
}

gs_ids gs_tree_preorder(struct gs_ctx *ctx, const struct gs_tree *tree, enum gs_side side) {
    gs_ids order = {0}, pending = {0};
    GS_RESERVE(ctx, &order, tree->nodes.count);
    GS_PUSH(ctx, &pending, 0);
    while (pending.count) {
        const gs_node_id node = GS_POP(&pending);
        GS_PUSH(ctx, &order, node);
        push_children(ctx, tree, node, side, &pending);
    }
    gs_release(ctx, pending.at);
    return order;
}
