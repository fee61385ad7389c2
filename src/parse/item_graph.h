/* The LR automaton as the textbooks draw it: each state is a box with its items. */
#ifndef GS_PARSE_ITEM_GRAPH_H
#define GS_PARSE_ITEM_GRAPH_H

#include "trace/trace.h"

/* DATA is a const struct gs_lr. States with a conflict are marked. */
void gs_draw_item_graph(struct gs_trace *trace, const void *data);

#endif
