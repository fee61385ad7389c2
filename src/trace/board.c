#include "trace/board.h"

#include "trace/trace.h"

static bool recording(const struct gs_board *board) {
    return board && gs_tracing(board->trace);
}

struct gs_board *gs_board_open(struct gs_trace *trace, enum gs_board_kind kind,
                               enum gs_board_place place, const char *title) {
    if (!gs_tracing(trace))
        return NULL;
    struct gs_board *board = GS_NEW(trace->ctx, struct gs_board, 1);
    board->trace = trace;
    board->kind = kind;
    board->place = place;
    board->title = gs_trace_keep(trace, title ? title : "");
    board->opened = trace->steps.count;
    board->closed = GS_NONE;
    board->items.first = board->items.last = board->links.first = board->links.last = GS_NONE;
    GS_PUSH(trace->ctx, &trace->boards, board);
    return board;
}

void gs_board_close(struct gs_board *board) {
    if (recording(board) && board->closed == GS_NONE)
        board->closed = board->trace->steps.count;
}

void gs_wipe_boards(struct gs_trace *trace) {
    while (gs_tracing(trace) && trace->open.first_board < trace->boards.count)
        gs_board_close(trace->boards.at[trace->open.first_board++]);
}

static gs_item_id add_element(struct gs_board *board, struct gs_elements *list, gs_item_id before,
                              const char *text) {
    struct gs_trace *trace = board->trace;
    const struct gs_look look = {gs_trace_keep(trace, text), "",      GS_NONE,
                                 trace->steps.count,         GS_NONE, 0};
    const struct gs_element element = {
        .label = "",
        .look = GS_PUSH(trace->ctx, &board->looks, look),
        .previous = before == GS_NONE ? list->last : list->all.at[before].previous,
        .next = before,
        .from = GS_NONE,
        .to = GS_NONE,
        .last_cell = GS_NONE,
    };
    const gs_item_id id = GS_PUSH(trace->ctx, &list->all, element);
    *(element.previous == GS_NONE ? &list->first : &list->all.at[element.previous].next) = id;
    *(before == GS_NONE ? &list->last : &list->all.at[before].previous) = id;
    trace->weight += sizeof look + sizeof element;
    return id;
}

/* The look that an element has from the open step on, or NULL if nothing is recorded. */
static struct gs_look *change(struct gs_board *board, bool link, gs_item_id id) {
    if (!recording(board))
        return NULL;
    const struct gs_elements *list = link ? &board->links : &board->items;
    if (id >= list->all.count)
        return NULL;
    struct gs_element *element = &list->all.at[id];
    struct gs_look look = board->looks.at[element->look];
    if (look.step != board->trace->steps.count) {
        look.step = board->trace->steps.count;
        look.earlier = element->look;
        element->look = GS_PUSH(board->trace->ctx, &board->looks, look);
        board->trace->weight += sizeof look;
    }
    return &board->looks.at[element->look];
}

gs_item_id gs_item_insert(struct gs_board *board, gs_item_id before, const char *text) {
    if (!recording(board))
        return GS_NONE;
    const gs_item_id item = add_element(board, &board->items, before, text);
    GS_PUSH(board->trace->ctx, &board->stack, item);
    return item;
}

gs_item_id gs_item_add(struct gs_board *board, const char *text) {
    return gs_item_insert(board, GS_NONE, text);
}

gs_item_id gs_item_insert_after(struct gs_board *board, gs_item_id after, const char *text) {
    if (!recording(board))
        return GS_NONE;
    return gs_item_insert(board, after == GS_NONE ? GS_NONE : board->items.all.at[after].next,
                          text);
}

void gs_item_label(struct gs_board *board, gs_item_id item, const char *label) {
    if (recording(board) && item < board->items.all.count)
        board->items.all.at[item].label = gs_trace_keep(board->trace, label);
}

gs_item_id gs_line_add(struct gs_board *board, const char *label, const char *text) {
    const gs_item_id item = gs_item_add(board, text);
    gs_item_label(board, item, label);
    return item;
}

void gs_item_text(struct gs_board *board, gs_item_id item, const char *text) {
    struct gs_look *look = change(board, false, item);
    if (look)
        look->text = gs_trace_keep(board->trace, text);
}

void gs_item_note(struct gs_board *board, gs_item_id item, const char *note) {
    struct gs_look *look = change(board, false, item);
    if (look)
        look->note = gs_trace_keep(board->trace, note);
}

void gs_item_flag(struct gs_board *board, gs_item_id item, unsigned flags, bool on) {
    struct gs_look *look = change(board, false, item);
    if (look)
        look->flags = (uint8_t)(on ? look->flags | flags : look->flags & ~flags);
}

void gs_item_remove(struct gs_board *board, gs_item_id item) {
    gs_item_flag(board, item, GS_ITEM_GONE, true);
}

gs_item_id gs_item_top(struct gs_board *board) {
    if (!recording(board))
        return GS_NONE;
    for (; board->stack.count; board->stack.count--) {
        const gs_item_id item = GS_LAST(&board->stack);
        if (!(board->looks.at[board->items.all.at[item].look].flags & GS_ITEM_GONE))
            return item;
    }
    return GS_NONE;
}

void gs_item_pop(struct gs_board *board) {
    gs_item_remove(board, gs_item_top(board));
}

void gs_items_clear(struct gs_board *board) {
    while (gs_item_top(board) != GS_NONE)
        gs_item_pop(board);
}

static void set_parent(struct gs_board *board, gs_item_id node, gs_item_id parent) {
    struct gs_look *look = change(board, false, node);
    if (look)
        look->parent = parent;
}

gs_item_id gs_node_add(struct gs_board *board, gs_item_id parent, const char *text) {
    const gs_item_id node = gs_item_add(board, text);
    set_parent(board, node, parent);
    return node;
}

gs_item_id gs_node_join(struct gs_board *board, const gs_item_id *children, uint32_t count,
                        const char *text) {
    const gs_item_id node = gs_item_insert(board, count ? children[0] : GS_NONE, text);
    for (uint32_t i = 0; i < count; i++)
        set_parent(board, children[i], node);
    return node;
}

gs_item_id gs_column_add(struct gs_board *board, const char *head) {
    return recording(board) ? add_element(board, &board->links, GS_NONE, head) : GS_NONE;
}

void gs_cell_set(struct gs_board *board, gs_item_id row, gs_item_id column, const char *text) {
    if (!recording(board) || row >= board->items.all.count || column >= board->links.all.count)
        return;
    struct gs_trace *trace = board->trace;
    struct gs_element *element = &board->items.all.at[row];
    const struct gs_cell_change cell = {gs_trace_keep(trace, text), column, trace->steps.count,
                                        element->last_cell};
    element->last_cell = GS_PUSH(trace->ctx, &board->cells, cell);
}

gs_item_id gs_edge_add(struct gs_board *board, gs_item_id from, gs_item_id to, const char *label) {
    if (!recording(board) || from == GS_NONE || to == GS_NONE)
        return GS_NONE;
    const gs_item_id edge = add_element(board, &board->links, GS_NONE, label);
    board->links.all.at[edge].from = from;
    board->links.all.at[edge].to = to;
    return edge;
}

void gs_link_text(struct gs_board *board, gs_item_id link, const char *text) {
    struct gs_look *look = change(board, true, link);
    if (look)
        look->text = gs_trace_keep(board->trace, text);
}

void gs_link_remove(struct gs_board *board, gs_item_id link) {
    struct gs_look *look = change(board, true, link);
    if (look)
        look->flags |= GS_ITEM_GONE;
}
