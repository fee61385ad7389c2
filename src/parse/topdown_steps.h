/* The two ways of telling a top-down parse. */
#ifndef GS_PARSE_TOPDOWN_STEPS_H
#define GS_PARSE_TOPDOWN_STEPS_H

#include "parse/boards.h"
#include "parse/ll1.h"

/* What both have. The parser keeps the tree and the input marked; a style closes each step. */
struct gs_topdown {
    struct gs_scene scene;
    const struct gs_ll1 *table;
    struct gs_board *tree;
    uint32_t place; /* in the input */
    void *style;
};

/* In each, DOT is the item that the parser is in, before it moves. MEET and LEAVE may be NULL. */
struct gs_topdown_teller {
    void (*begin)(struct gs_topdown *view);
    /* A nonterminal is next, and its rule is yet to be chosen. */
    void (*meet)(struct gs_topdown *view, gs_dot_id dot);
    void (*expand)(struct gs_topdown *view, gs_rule_id rule, bool in_conflict);
    void (*match)(struct gs_topdown *view, gs_dot_id dot);
    /* The rule of DOT is done, and the parser goes on in the item OUTER. */
    void (*leave)(struct gs_topdown *view, gs_dot_id dot, gs_dot_id outer);
    /* What is next at DOT does not fit the input; after S it is the end of input that is due. */
    void (*fail)(struct gs_topdown *view, gs_dot_id dot);
    void (*accept)(struct gs_topdown *view);
};

extern const struct gs_topdown_teller gs_predictive_teller, gs_descent_teller;

#endif
