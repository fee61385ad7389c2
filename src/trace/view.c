#include "trace/view.h"

#include "base/out.h"
#include "base/text.h"

static uint32_t step_of_looks(struct gs_moment moment) {
    return moment.asked && moment.step > 0 ? moment.step - 1 : moment.step;
}

bool gs_board_is_there(const struct gs_board *board, struct gs_moment moment) {
    return board->opened <= step_of_looks(moment) && step_of_looks(moment) < board->closed;
}

bool gs_board_is_marked(const struct gs_board *board, uint32_t step) {
    const struct gs_trace *trace = board->trace;
    for (uint32_t i = 0; step < trace->steps.count && i < trace->steps.at[step].mark_count; i++)
        if (trace->marks.at[trace->steps.at[step].first_mark + i].board == board)
            return true;
    return false;
}

struct gs_moment gs_last_moment(const struct gs_trace *trace) {
    return (struct gs_moment){.step = trace->steps.count ? trace->steps.count - 1 : 0};
}

gs_board_list gs_boards_at(struct gs_ctx *ctx, const struct gs_trace *trace,
                           struct gs_moment moment) {
    gs_board_list list = {0};
    for (uint32_t i = 0; i < trace->boards.count; i++)
        if (gs_board_is_there(trace->boards.at[i], moment))
            GS_PUSH(ctx, &list, trace->boards.at[i]);
    return list;
}

gs_board_list gs_step_boards(struct gs_ctx *ctx, const struct gs_trace *trace, uint32_t step) {
    const struct gs_step *record = &trace->steps.at[step];
    const struct gs_moment moment = {.step = step};
    bool on_stage = false;
    for (uint32_t i = 0; i < record->mark_count; i++)
        on_stage |= trace->marks.at[record->first_mark + i].board->place == GS_PLACE_STAGE;
    gs_board_list list = {0};
    for (uint32_t i = record->first_board;
         on_stage && i < trace->boards.count && trace->boards.at[i]->opened <= step; i++) {
        const struct gs_board *board = trace->boards.at[i];
        if (board->place == GS_PLACE_STAGE && gs_board_is_there(board, moment) &&
            (!board->only_when_marked || gs_board_is_marked(board, step)))
            GS_PUSH(ctx, &list, board);
    }
    for (uint32_t i = 0; i < record->shown_count; i++) {
        const struct gs_board *board = trace->shown.at[record->first_shown + i];
        if (!on_stage || board->place != GS_PLACE_STAGE || !gs_board_is_there(board, moment))
            GS_PUSH(ctx, &list, board);
    }
    return list;
}

static uint32_t *list_shown(struct gs_ctx *ctx, const struct gs_view *view,
                            const struct gs_elements *elements, gs_shown_list *shown) {
    const struct gs_look *looks = view->board->looks.at;
    uint32_t *places = gs_ids_none(ctx, elements->all.count);
    GS_RESERVE(ctx, shown, elements->all.count);
    for (gs_item_id id = elements->first; id != GS_NONE; id = elements->all.at[id].next) {
        uint32_t look = elements->all.at[id].look;
        while (look != GS_NONE && looks[look].step > view->step)
            look = looks[look].earlier;
        if (look != GS_NONE && !(looks[look].flags & GS_ITEM_GONE))
            places[id] = GS_PUSH(ctx, shown, (struct gs_shown){.id = id, .look = &looks[look]});
    }
    return places;
}

uint32_t gs_row_place(const struct gs_view *view, gs_item_id row) {
    if (view->board->lazy.fill)
        return row < view->board->lazy.count ? row : GS_NONE;
    return row < view->board->items.all.count ? view->item_at[row] : GS_NONE;
}

static uint32_t link_place(const struct gs_view *view, gs_item_id link) {
    return link < view->board->links.all.count ? view->link_at[link] : GS_NONE;
}

static void paint(gs_shown_list *list, uint32_t first, uint32_t last, enum gs_role role) {
    for (uint32_t place = first; place <= last && place < list->count; place++) {
        struct gs_shown *shown = &list->at[place];
        if (role >= shown->role)
            *shown = (struct gs_shown){shown->id, shown->look, role, place == first, place == last};
    }
}

/* Whether what MARK points at is there. */
static bool apply_mark(struct gs_view *view, const struct gs_mark *mark) {
    const bool link = mark->part == GS_PART_LINK;
    const uint32_t first = link ? link_place(view, mark->item) : gs_row_place(view, mark->item);
    const uint32_t last = link || mark->part == GS_PART_CELL ? link_place(view, mark->other)
                                                             : gs_row_place(view, mark->other);
    if (first == GS_NONE || last == GS_NONE)
        return false;
    if (mark->part != GS_PART_CELL && mark->part != GS_PART_TEXT)
        paint(link ? &view->links : &view->items, first, last, mark->role);
    return true;
}

/* The head of a column says less about where to look than a cell does. */
static unsigned pull(const struct gs_mark *mark) {
    return mark->role + (mark->part == GS_PART_LINK ? 0U : GS_ROLE_FAULT);
}

void gs_view_mark(struct gs_ctx *ctx, struct gs_view *view, struct gs_moment moment) {
    const struct gs_board *board = view->board;
    const struct gs_trace *trace = board->trace;
    if (moment.step >= trace->steps.count)
        return;
    const struct gs_step *step = &trace->steps.at[moment.step];
    for (uint32_t i = 0; i < step->mark_count; i++) {
        if (moment.asked && step->question &&
            step->first_mark + i >= step->question->first_withheld)
            break;
        const struct gs_mark *mark = &trace->marks.at[step->first_mark + i];
        if (mark->board == board && (!moment.asked || mark->role == GS_ROLE_REASON) &&
            apply_mark(view, mark))
            GS_PUSH(ctx, &view->marks, *mark);
    }
    for (uint32_t i = 0; i < view->marks.count; i++)
        if (!view->focus || pull(&view->marks.at[i]) >= pull(view->focus))
            view->focus = &view->marks.at[i];
}

struct gs_view *gs_view(struct gs_ctx *ctx, const struct gs_board *board, struct gs_moment moment) {
    struct gs_view *view = GS_NEW(ctx, struct gs_view, 1);
    view->board = board;
    view->step = step_of_looks(moment);
    view->item_at = list_shown(ctx, view, &board->items, &view->items);
    view->link_at = list_shown(ctx, view, &board->links, &view->links);
    gs_view_mark(ctx, view, moment);
    return view;
}

uint32_t gs_row_count(const struct gs_view *view) {
    return view->board->lazy.fill ? view->board->lazy.count : view->items.count;
}

static struct gs_shown fill_row(struct gs_ctx *ctx, const struct gs_view *view, uint32_t place,
                                const char **texts) {
    const struct gs_board *board = view->board;
    if (board->lazy.fill) {
        struct gs_look *look = GS_NEW(ctx, struct gs_look, 1);
        *look = (struct gs_look){"", "", GS_NONE, 0, GS_NONE, 0};
        board->lazy.fill(ctx, board->lazy.data, place, look, texts);
        return (struct gs_shown){.id = place, .look = look, .opens = true, .closes = true};
    }
    const struct gs_shown head = view->items.at[place];
    for (uint32_t at = board->items.all.at[head.id].last_cell; at != GS_NONE;) {
        const struct gs_cell_change *cell = &board->cells.at[at];
        if (cell->step <= view->step && !texts[cell->column])
            texts[cell->column] = cell->text;
        at = cell->earlier;
    }
    return head;
}

struct gs_row gs_row(struct gs_ctx *ctx, const struct gs_view *view, uint32_t place) {
    const char **texts = GS_NEW(ctx, const char *, view->board->links.all.count);
    struct gs_row row = {fill_row(ctx, view, place, texts),
                         GS_NEW(ctx, struct gs_cell, view->links.count)};
    const char *blank = view->board->blank ? view->board->blank : "";
    for (uint32_t i = 0; i < view->links.count; i++) {
        const char *text = texts[view->links.at[i].id];
        row.cells[i].text = text ? text : blank;
    }
    gs_release(ctx, texts);
    for (uint32_t i = 0; i < view->marks.count; i++) {
        const struct gs_mark *mark = &view->marks.at[i];
        if (mark->item != row.head.id || (mark->part != GS_PART_CELL && mark->part != GS_PART_ITEM))
            continue;
        enum gs_role *role = mark->part == GS_PART_CELL
                                 ? &row.cells[view->link_at[mark->other]].role
                                 : &row.head.role;
        *role = GS_MAX(*role, mark->role);
    }
    return row;
}

gs_pieces gs_line_pieces(struct gs_ctx *ctx, const struct gs_view *view,
                         const struct gs_shown *line) {
    const char *text = line->look->text;
    const size_t length = strlen(text);
    /* One more than the text has: a mark may stand at the end of the line. */
    uint8_t *roles = GS_NEW(ctx, uint8_t, length + 1);
    for (uint32_t i = 0; i < view->marks.count; i++) {
        const struct gs_mark *mark = &view->marks.at[i];
        if (mark->part != GS_PART_TEXT || mark->item != line->id)
            continue;
        const size_t end = GS_MIN((size_t)mark->offset + mark->length, length + 1);
        for (size_t at = mark->offset; at < end; at++)
            roles[at] = (uint8_t)GS_MAX(roles[at], mark->role);
    }
    gs_pieces pieces = {0};
    for (size_t from = 0, to = 0; from < length; from = to) {
        while (to < length && roles[to] == roles[from])
            to++;
        GS_PUSH(ctx, &pieces,
                (struct gs_line_piece){gs_strndup(ctx, text + from, to - from), roles[from]});
    }
    if (roles[length])
        GS_PUSH(ctx, &pieces, (struct gs_line_piece){"↵", roles[length]});
    gs_release(ctx, roles);
    return pieces;
}

struct gs_forest gs_forest(struct gs_ctx *ctx, const struct gs_view *view) {
    const uint32_t count = view->items.count;
    struct gs_forest forest = {GS_NONE,
                               gs_ids_none(ctx, count),
                               gs_ids_none(ctx, count),
                               gs_ids_none(ctx, count),
                               GS_NEW(ctx, uint32_t, count),
                               GS_NEW(ctx, uint32_t, count)};
    for (uint32_t node = count; node-- > 0;) {
        const uint32_t parent = gs_row_place(view, view->items.at[node].look->parent);
        uint32_t *first = parent == GS_NONE ? &forest.first_root : &forest.first_child[parent];
        forest.parent[node] = parent;
        forest.next_sibling[node] = *first;
        *first = node;
    }
    for (uint32_t node = forest.first_root, seen = 0; node != GS_NONE;) {
        forest.preorder[seen++] = node;
        if (forest.parent[node] != GS_NONE)
            forest.depth[node] = forest.depth[forest.parent[node]] + 1;
        if (forest.first_child[node] != GS_NONE) {
            node = forest.first_child[node];
            continue;
        }
        while (forest.next_sibling[node] == GS_NONE && forest.parent[node] != GS_NONE)
            node = forest.parent[node];
        node = forest.next_sibling[node];
    }
    return forest;
}

const char *gs_label_in_list(struct gs_ctx *ctx, const char *label, bool first) {
    const bool quoted = gs_same(label, ",") || gs_same(label, " ");
    if (first && !quoted)
        return label;
    const char *separator = first ? "" : !quoted && strchr(label, ',') ? "; " : ",";
    return gs_format(ctx, quoted ? "%s'%s'" : "%s%s", separator, label);
}

gs_edges gs_merged_edges(struct gs_ctx *ctx, const struct gs_view *view) {
    gs_edges edges = {0};
    struct gs_names pairs = {0};
    GS_VEC(struct gs_out) labels = {0};
    for (uint32_t i = 0; i < view->links.count; i++) {
        const struct gs_shown *link = &view->links.at[i];
        const struct gs_element *arc = &view->board->links.all.at[link->id];
        const uint32_t ends[] = {gs_row_place(view, arc->from), gs_row_place(view, arc->to)};
        if (ends[0] == GS_NONE || ends[1] == GS_NONE)
            continue;
        const uint32_t edge = gs_names_add_bytes(ctx, &pairs, ends, sizeof ends);
        const bool first = edge == edges.count;
        if (first) {
            GS_PUSH(ctx, &edges, (struct gs_edge){ends[0], ends[1], "", GS_ROLE_NONE});
            GS_PUSH(ctx, &labels, gs_out_buffer(ctx));
        }
        gs_put(&labels.at[edge], gs_label_in_list(ctx, link->look->text, first));
        edges.at[edge].label = gs_out_text(&labels.at[edge]);
        edges.at[edge].role = GS_MAX(edges.at[edge].role, link->role);
    }
    return edges;
}
