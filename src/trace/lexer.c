#include "trace/lexer.h"

#include "base/text.h"

struct gs_board *gs_lexer_board(struct gs_trace *trace, enum gs_board_place place,
                                const struct gs_lexer *lexer) {
    if (!gs_trace_admits(trace, lexer->lines.count))
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board = gs_board_open(trace, GS_BOARD_RULES, place, _("Lexer"));
    for (uint32_t i = 0; i < lexer->lines.count; i++)
        gs_line_add(board, gs_format(ctx, "%u", lexer->lines.at[i].number),
                    lexer->lines.at[i].text);
    return board;
}

unsigned gs_diagram_state_flags(const struct gs_diagram *diagram, uint32_t state) {
    return (state == diagram->start ? GS_ITEM_START : 0) |
           (gs_diagram_stops_in(diagram, state) ? GS_ITEM_FINAL : 0);
}

struct gs_board *gs_diagram_graph(struct gs_trace *trace, enum gs_board_place place,
                                  const struct gs_diagram *diagram) {
    if (!gs_trace_admits(trace, diagram->arcs.count))
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *graph = gs_board_open(trace, GS_BOARD_GRAPH, place, _("State diagram"));
    for (uint32_t state = 0; state < diagram->states.count; state++)
        gs_item_flag(graph, gs_item_add(graph, diagram->states.at[state]),
                     gs_diagram_state_flags(diagram, state), true);
    for (uint32_t i = 0; i < diagram->arcs.count; i++)
        gs_edge_add(graph, diagram->arcs.at[i].from, diagram->arcs.at[i].to,
                    diagram->arcs.at[i].label);
    return graph;
}
