/* A parse tree as JSON. */
#ifndef GS_WRITE_TREE_H
#define GS_WRITE_TREE_H

#include "base/json.h"
#include "model/tree.h"

/* {"symbol", "rule", "children"}: rules count from 1, a terminal has none, and a node of an ε-rule
 * has no children. */
void gs_json_tree(struct gs_json *json, const char *key, const struct gs_tree *tree);

#endif
