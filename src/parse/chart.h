/* Earley's chart, shared by the parser and the telling of its steps.
 *
 * Set j holds the items that agree with the first j symbols. In place of the set where it began,
 * an item names its prediction: the record that a nonterminal was expected in that set, with the
 * items that wait for it. So completing needs no search, and of a finished set only the waiting
 * items are ever needed again. */
#ifndef GS_PARSE_CHART_H
#define GS_PARSE_CHART_H

#include "parse/earley.h"

struct gs_earley_item {
    gs_dot_id dot;
    uint32_t prediction;
    gs_piece_id piece; /* the derivations of what is before the dot */
};

struct gs_waiter {
    struct gs_earley_item item;
    uint32_t next; /* for the same prediction, or GS_NONE */
};

/* Prediction 0 is of S', and has no waiter. */
struct gs_prediction {
    uint32_t first_waiter;
    uint32_t completed_in; /* the last set where it was, or GS_NONE */
    gs_piece_id piece;     /* its derivations up to that set */
    uint32_t shortcut;     /* Leo's, or GS_NONE */
};

struct gs_chart {
    const struct gs_dotted *dotted;
    GS_VEC(struct gs_earley_item) items; /* of the last set; for the steps, of all */
    GS_VEC(struct gs_waiter) waiters;
    GS_VEC(struct gs_prediction) predictions;
    uint32_t set, first_item; /* the set being filled, and where it begins */
    /* For the steps alone: */
    gs_ids item_of; /* by waiter */
    gs_ids set_of;  /* by prediction */
};

/* The steps. Each is told once it is made, and shows the items added since the last. */
struct gs_earley_view;
struct gs_earley_view *gs_earley_view_open(struct gs_ctx *ctx, struct gs_trace *trace,
                                           const struct gs_chart *chart,
                                           const struct gs_word *word);
void gs_earley_tell_predict(struct gs_earley_view *view, uint32_t item);
/* ITEM waits for a nonterminal that this set has already completed as ε. */
void gs_earley_tell_skip(struct gs_earley_view *view, uint32_t item);
/* AGAIN: its prediction was completed in this set before. */
void gs_earley_tell_complete(struct gs_earley_view *view, uint32_t item, bool again);
/* SOURCES are the items that the new set's items came from. */
void gs_earley_tell_scan(struct gs_earley_view *view, gs_ids sources);
void gs_earley_tell_verdict(struct gs_earley_view *view, const struct gs_parse *parse);

#endif
