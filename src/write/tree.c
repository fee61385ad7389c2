#include "write/tree.h"

void gs_json_tree(struct gs_json *json, const char *key, const struct gs_tree *tree) {
    struct gs_ctx *ctx = json->out->ctx;
    gs_ids pending = {0}; /* GS_NONE closes a node */
    GS_PUSH(ctx, &pending, 0);
    while (pending.count) {
        const gs_node_id id = GS_POP(&pending);
        if (id == GS_NONE) {
            gs_json_end_array(json);
            gs_json_end_object(json);
            continue;
        }
        const struct gs_node *node = &tree->nodes.at[id];
        gs_json_object(json, id == 0 ? key : NULL);
        gs_json_string(json, "symbol", gs_symbol_name(tree->grammar, node->symbol));
        if (node->rule != GS_NONE)
            gs_json_number(json, "rule", node->rule + 1);
        gs_json_array(json, "children");
        GS_PUSH(ctx, &pending, GS_NONE);
        for (uint32_t i = gs_child_count(tree, id); i-- > 0;)
            GS_PUSH(ctx, &pending, node->first_child + i);
    }
    gs_release(ctx, pending.at);
}
