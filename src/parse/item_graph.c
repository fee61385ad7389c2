#include "parse/item_graph.h"

#include "base/display.h"
#include "base/text.h"
#include "parse/lr_board.h"

static void add_state(struct gs_ctx *ctx, struct gs_board *graph, struct gs_closure *closure,
                      const struct gs_lr *lr, gs_lr_state_id state) {
    const bool with_lookaheads = gs_close_fully(closure, state);
    struct gs_out items = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < closure->dots.count; i++)
        gs_putf(&items, "%s\n", gs_display(ctx, gs_spell_item(ctx, closure, i, with_lookaheads)));
    gs_item_add(graph, gs_format(ctx, "%u", state));
    gs_item_note(graph, state, gs_out_text(&items));
    gs_item_flag(graph, state, GS_ITEM_START, state == 0);
    gs_item_flag(graph, state, GS_ITEM_FINAL, gs_lr_accepts(lr, state));
}

void gs_draw_item_graph(struct gs_trace *trace, const void *data) {
    struct gs_ctx *ctx = trace->ctx;
    const struct gs_lr *lr = data;
    struct gs_board *graph = gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("Item graph"));
    struct gs_closure *closure = gs_closure_new(ctx, lr);
    for (gs_lr_state_id state = 0; state < lr->state_count && gs_tracing(trace); state++) {
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        add_state(scratch, graph, closure, lr, state);
        gs_ctx_free(scratch);
        gs_poll(ctx, state);
    }
    for (gs_lr_state_id id = 0; id < lr->state_count; id++)
        for (uint32_t i = lr->states.at[id].first_move; i < lr->states.at[id + 1].first_move; i++)
            gs_edge_add(graph, id, lr->moves.at[i],
                        gs_symbol_name(lr->grammar, lr->states.at[lr->moves.at[i]].symbol));
    for (uint32_t i = 0; i < lr->conflicts.count; i++)
        gs_mark(graph, lr->conflicts.at[i].state, GS_ROLE_FAULT);
}
