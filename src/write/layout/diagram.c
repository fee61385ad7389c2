/* A graph as a list of its arcs. */
#include "base/text.h"
#include "write/layout/kind.h"

static void plan_diagram(struct gs_layout *layout, bool exact) {
    (void)exact;
    layout->width = 40;
    layout->height = (int32_t)layout->board->links.all.count;
}

static void frame_diagram(struct gs_frame *frame, int32_t room) {
    const gs_edges edges = gs_merged_edges(frame->ctx, frame->view);
    frame->plan = edges.at;
    frame->width = GS_MIN(room, 40);
    frame->height = (int32_t)edges.count;
}

static void draw_diagram(struct gs_ctx *scratch, const struct gs_frame *frame,
                         struct gs_canvas *canvas) {
    const gs_edges edges = gs_merged_edges(scratch, frame->view);
    const struct gs_shown *nodes = frame->view->items.at;
    for (uint32_t i = 0; i < edges.count; i++)
        gs_put_marked(canvas, 1, (int32_t)i,
                      gs_format(scratch, "%s ─%s→ %s", nodes[edges.at[i].from].look->text,
                                edges.at[i].label, nodes[edges.at[i].to].look->text),
                      edges.at[i].role, GS_STYLE_PLAIN);
}

const struct gs_layout_ops gs_diagram_layout = {plan_diagram, frame_diagram, draw_diagram};
