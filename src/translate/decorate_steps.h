/* The state of a decoration, and the steps that tell of it. */
#ifndef GS_TRANSLATE_DECORATE_STEPS_H
#define GS_TRANSLATE_DECORATE_STEPS_H

#include "translate/decorate.h"

/* One equation at one node, whose rule has it. */
struct gs_instance {
    gs_node_id node;
    uint32_t equation;
};

struct gs_position {
    uint32_t line, column;
};

struct gs_decoration {
    struct gs_ctx *ctx;
    const struct gs_scheme *scheme;
    const struct gs_tree *tree;
    const struct gs_tokens *tokens;
    const struct gs_source *text;
    gs_node_id *parent;
    size_t *first_value; /* by node */
    struct gs_value *values;
    struct gs_position *positions; /* by token; NULL until one is needed */
    struct gs_out output;

    struct gs_trace *trace;
    struct gs_board *rule_board, *tree_board, *input_board, *output_board;
    gs_item_id *line_of_rule; /* its equations follow it */
};

static inline const struct gs_equation *gs_equation_of(const struct gs_decoration *work,
                                                       struct gs_instance instance) {
    return &work->scheme->equations[work->tree->nodes.at[instance.node].rule].at[instance.equation];
}

/* The node that an occurrence of NODE's rule is. */
static inline gs_node_id gs_node_at(const struct gs_decoration *work, gs_node_id node,
                                    uint32_t occurrence) {
    return occurrence ? work->tree->nodes.at[node].first_child + occurrence - 1 : node;
}

struct gs_value gs_value_used(struct gs_decoration *work, gs_node_id node,
                              const struct gs_reference *use);

/* These need a trace that is recording. PRINTED is NULL for an equation; NEEDED is whether it had
 * to be computed before the walk reached it. */
void gs_tell_decoration_start(struct gs_decoration *work);
void gs_tell_instance(struct gs_decoration *work, struct gs_instance instance, const char *printed,
                      bool needed);
void gs_tell_instance_fault(struct gs_decoration *work, struct gs_instance instance,
                            const char *message);
void gs_tell_decoration_end(struct gs_decoration *work);

#endif
