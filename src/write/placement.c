#include <math.h>

#include "base/bits.h"
#include "base/diag.h"
#include "base/text.h"
#include "write/figure.h"

enum {
    LONGEST_ROUND_NAME = 22,
    LABEL_COLUMNS = 24,
    LONGEST_LISTED_LABEL = 4,
    MOST_STACKED_LABELS = 40,
    SAMPLES = 16, /* of a piece of a curve */
    /* Graphviz takes minutes on a graph much larger. */
    MOST_ARRANGED_NODES = 150,
    MOST_ARRANGED_ROUTES = 400,
    MOST_NODES = 5000,
    MOST_ROUTES = 50000,
};

#define MARGIN 6.0
#define LEAST_DIAMETER 40.0
#define SIBLING_GAP 10.0
#define LEVEL_GAP 26.0

gs_strings gs_node_lines(struct gs_ctx *ctx, const struct gs_look *look, uint32_t *head_count) {
    gs_strings lines = {0};
    if (look->text[0] && look->text[1] && strchr(look->text, '\n'))
        lines = gs_visible_lines(ctx, look->text);
    else
        GS_PUSH(ctx, &lines, gs_same(look->text, " ") ? "␣" : gs_display(ctx, look->text));
    *head_count = lines.count;
    const gs_strings notes = gs_visible_lines(ctx, look->note);
    for (uint32_t i = 0; i < notes.count; i++)
        GS_PUSH(ctx, &lines, notes.at[i]);
    return lines;
}

gs_edges gs_figure_edges(struct gs_ctx *ctx, const struct gs_view *view) {
    const gs_edges edges = gs_merged_edges(ctx, view);
    gs_strings *parts = GS_NEW(ctx, gs_strings, edges.count);
    struct gs_names pairs = {0};
    for (uint32_t i = 0; i < view->links.count; i++) {
        const struct gs_element *arc = &view->board->links.all.at[view->links.at[i].id];
        const uint32_t ends[] = {gs_row_place(view, arc->from), gs_row_place(view, arc->to)};
        if (ends[0] == GS_NONE || ends[1] == GS_NONE)
            continue;
        gs_strings *own = &parts[gs_names_add_bytes(ctx, &pairs, ends, sizeof ends)];
        GS_PUSH(ctx, own, gs_label_in_list(ctx, view->links.at[i].look->text, true));
    }
    for (uint32_t i = 0; i < edges.count; i++) {
        struct gs_out lines = gs_out_buffer(ctx);
        bool stacked = false;
        for (uint32_t k = 0; k < parts[i].count && parts[i].count <= MOST_STACKED_LABELS; k++) {
            stacked |= gs_utf8_count(parts[i].at[k]) > LONGEST_LISTED_LABEL;
            gs_putf(&lines, "%s%s", k ? "\n" : "", gs_display(ctx, parts[i].at[k]));
        }
        edges.at[i].label = stacked ? gs_out_text(&lines) : gs_display(ctx, edges.at[i].label);
    }
    return edges;
}

gs_strings gs_label_lines(struct gs_ctx *ctx, const char *label) {
    gs_strings lines = {0};
    uint32_t width = 0;
    for (const char *at = label, *line = label; *at;) {
        const uint32_t character = gs_utf8_next(&at);
        const bool joint = character == '|' || character == ';' || (character == ',' && *at != ' ');
        if (!*at || *at == '\n' || ++width >= LABEL_COLUMNS * 2 ||
            (width >= LABEL_COLUMNS / 2 && joint && width + strcspn(at, "\n") > LABEL_COLUMNS)) {
            GS_PUSH(ctx, &lines, gs_strndup(ctx, line, (size_t)(at - line)));
            line = at += *at == '\n';
            width = 0;
        }
    }
    return lines;
}

bool gs_nodes_are_boxes(const struct gs_board *board) {
    for (gs_item_id id = 0; id < board->items.all.count; id++) {
        const struct gs_look *look = &board->looks.at[board->items.all.at[id].look];
        if (strchr(look->text, '\n') || strchr(look->note, '\n') ||
            gs_utf8_count(look->text) + gs_utf8_count(look->note) > LONGEST_ROUND_NAME)
            return true;
    }
    return false;
}

static struct gs_point node_size(struct gs_ctx *ctx, const struct gs_placement *placement,
                                 const struct gs_look *look) {
    uint32_t heads;
    const struct gs_point text = gs_lines_size(ctx, gs_node_lines(ctx, look, &heads));
    if (placement->view->board->kind == GS_BOARD_TREE)
        return (struct gs_point){fmax(text.x + 12, 24), text.y + 6};
    if (placement->boxes)
        return (struct gs_point){text.x + 24, text.y + 18};
    const double width = text.x * (text.y > GS_LINE_HEIGHT ? 1.3 : 1.08) + 20;
    return (struct gs_point){fmax(width, fmax(LEAST_DIAMETER, text.y * 1.6)),
                             fmax(LEAST_DIAMETER, text.y * 1.6)};
}

static void make_room(struct gs_spot *spot, struct gs_point size) {
    spot->used = true;
    spot->size = (struct gs_point){fmax(spot->size.x, size.x), fmax(spot->size.y, size.y)};
}

static struct gs_route *add_route(struct gs_ctx *ctx, struct gs_placement *placement,
                                  gs_item_id from, gs_item_id to) {
    const gs_item_id ends[] = {from, to};
    const uint32_t id = gs_names_add_bytes(ctx, &placement->ends, ends, sizeof ends);
    if (id == placement->routes.count)
        GS_PUSH(ctx, &placement->routes, (struct gs_route){.from = from, .to = to});
    return &placement->routes.at[id];
}

const struct gs_route *gs_route_between(const struct gs_placement *placement, gs_item_id from,
                                        gs_item_id to) {
    const gs_item_id ends[] = {from, to};
    const uint32_t id = gs_names_find_bytes(&placement->ends, ends, sizeof ends);
    return id == GS_NONE ? NULL : &placement->routes.at[id];
}

static void measure(struct gs_ctx *ctx, struct gs_placement *placement,
                    const struct gs_view *view) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    for (uint32_t i = 0; i < view->items.count; i++) {
        const struct gs_shown *node = &view->items.at[i];
        make_room(&placement->nodes[node->id], node_size(scratch, placement, node->look));
        if (node->look->flags & GS_ITEM_START)
            add_route(ctx, placement, GS_NONE, node->id);
    }
    const gs_edges edges = gs_figure_edges(scratch, view);
    for (uint32_t i = 0; i < edges.count; i++) {
        const struct gs_edge *edge = &edges.at[i];
        struct gs_route *route =
            add_route(ctx, placement, view->items.at[edge->from].id, view->items.at[edge->to].id);
        if (*edge->label)
            make_room(&route->label, gs_lines_size(scratch, gs_label_lines(scratch, edge->label)));
    }
    gs_ctx_free(scratch);
}

/* Each subtree has a strip of its own, and a parent stands over the middle of its children. */
static void arrange_tree(struct gs_ctx *ctx, struct gs_placement *placement) {
    const struct gs_view *view = placement->view;
    const uint32_t count = view->items.count;
    const struct gs_forest forest = gs_forest(ctx, view);
    struct strip {
        double width, children, next; /* NEXT: where the strip of the next child begins */
        double first_x, last_x;       /* of children, from the start of their strips */
        double x;                     /* of the node, from the start of its own */
    } *strips = GS_NEW(ctx, struct strip, count);
    double level = 0, roots = 0;
    for (uint32_t i = count; i-- > 0;) {
        const uint32_t node = forest.preorder[i];
        const struct gs_point size = placement->nodes[view->items.at[node].id].size;
        struct strip *strip = &strips[node];
        for (uint32_t child = forest.first_child[node]; child != GS_NONE;
             child = forest.next_sibling[child]) {
            strip->last_x = strip->children + strips[child].x;
            if (child == forest.first_child[node])
                strip->first_x = strip->last_x;
            strip->children += strips[child].width;
        }
        const double half = (size.x + SIBLING_GAP) / 2,
                     middle = (strip->first_x + strip->last_x) / 2;
        strip->x = fmax(half, middle);
        strip->next = strip->x - middle;
        strip->width = fmax(strip->x + half, strip->next + strip->children);
        level = fmax(level, size.y + LEVEL_GAP);
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t node = forest.preorder[i], parent = forest.parent[node];
        double *left = parent == GS_NONE ? &roots : &strips[parent].next;
        struct gs_spot *spot = &placement->nodes[view->items.at[node].id];
        spot->centre = (struct gs_point){*left + strips[node].x,
                                         forest.depth[node] * level + spot->size.y / 2};
        strips[node].next += *left;
        *left += strips[node].width;
    }
}

struct bounds {
    struct gs_point least, most;
};

static void take_in(struct bounds *bounds, struct gs_spot spot) {
    if (!spot.used)
        return;
    bounds->least.x = fmin(bounds->least.x, spot.centre.x - spot.size.x / 2);
    bounds->least.y = fmin(bounds->least.y, spot.centre.y - spot.size.y / 2);
    bounds->most.x = fmax(bounds->most.x, spot.centre.x + spot.size.x / 2);
    bounds->most.y = fmax(bounds->most.y, spot.centre.y + spot.size.y / 2);
}

static void move_to_corner(struct gs_placement *placement) {
    const uint32_t count = placement->view->board->items.all.count;
    struct bounds bounds = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (gs_item_id id = 0; id < count; id++)
        take_in(&bounds, placement->nodes[id]);
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        const struct gs_route *route = &placement->routes.at[i];
        take_in(&bounds, route->label);
        for (uint32_t piece = 0; piece + 3 < route->curve.count; piece += 3)
            for (int k = 0; k <= SAMPLES; k++)
                take_in(&bounds, (struct gs_spot){.used = true,
                                                  .centre = gs_on_cubic(&route->curve.at[piece],
                                                                        (double)k / SAMPLES)});
    }
    const struct gs_point by = {MARGIN - bounds.least.x, MARGIN - bounds.least.y};
    for (gs_item_id id = 0; id < count; id++)
        gs_shift(&placement->nodes[id].centre, by);
    for (uint32_t i = 0; i < placement->routes.count; i++) {
        struct gs_route *route = &placement->routes.at[i];
        gs_shift(&route->label.centre, by);
        for (uint32_t k = 0; k < route->curve.count; k++)
            gs_shift(&route->curve.at[k], by);
    }
    placement->size =
        (struct gs_point){bounds.most.x + by.x + MARGIN, bounds.most.y + by.y + MARGIN};
}

static const struct gs_placement *arrange(struct gs_ctx *ctx, struct gs_placement *placement) {
    const struct gs_board *board = placement->view->board;
    uint32_t used = 0;
    for (gs_item_id id = 0; id < board->items.all.count; id++)
        used += placement->nodes[id].used;
    placement->size = (struct gs_point){2 * MARGIN, 2 * MARGIN};
    if (!used)
        return placement;
    if (board->kind == GS_BOARD_GRAPH &&
        (used > MOST_NODES || placement->routes.count > MOST_ROUTES))
        gs_fail(ctx, GS_NOWHERE, _("write it as dot, or its table as csv"),
                _("the graph is too large to draw"));
    if (board->kind == GS_BOARD_TREE)
        arrange_tree(ctx, placement);
    else if (used > MOST_ARRANGED_NODES || placement->routes.count > MOST_ARRANGED_ROUTES ||
             !gs_arrange_by_graphviz(ctx, placement))
        gs_arrange_in_row(ctx, placement);
    move_to_corner(placement);
    return placement;
}

static struct gs_placement *measured(struct gs_ctx *ctx, const struct gs_view *view) {
    struct gs_placement *placement = GS_NEW(ctx, struct gs_placement, 1);
    placement->view = view;
    placement->boxes = view->board->kind == GS_BOARD_GRAPH && gs_nodes_are_boxes(view->board);
    placement->nodes = GS_NEW(ctx, struct gs_spot, view->board->items.all.count);
    measure(ctx, placement, view);
    return placement;
}

const struct gs_placement *gs_place(struct gs_ctx *ctx, const struct gs_view *view) {
    return arrange(ctx, measured(ctx, view));
}

const struct gs_placement *gs_place_for_steps(struct gs_ctx *ctx, const struct gs_board *board) {
    const uint32_t end = GS_MAX(GS_MIN(board->closed, board->trace->steps.count), 1);
    struct gs_placement *placement =
        measured(ctx, gs_view(ctx, board, (struct gs_moment){end - 1, false}));
    uint64_t *seen = gs_bits_new(ctx, end);
    for (uint32_t i = 0; i < board->looks.count && board->kind == GS_BOARD_GRAPH; i++) {
        const struct gs_look *look = &board->looks.at[i];
        /* The last view holds whatever was added and never changed. Anything else was at its
         * largest just before some change. */
        if (look->earlier == GS_NONE || look->step >= end || !gs_bits_add(seen, look->step))
            continue;
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        measure(ctx, placement, gs_view(scratch, board, (struct gs_moment){look->step - 1, false}));
        gs_ctx_free(scratch);
        gs_poll(ctx, look->step);
    }
    return arrange(ctx, placement);
}

/* A growing tree fits its last state; one that is taken back and grown anew may not. */
static bool tree_fits(struct gs_ctx *ctx, const struct gs_placement *placement,
                      const struct gs_view *view) {
    for (uint32_t i = 0; i < view->items.count; i++) {
        const struct gs_shown *node = &view->items.at[i];
        const uint32_t place = placement->view->item_at[node->id];
        if (place == GS_NONE)
            return false;
        const struct gs_look *last = placement->view->items.at[place].look;
        if (last == node->look)
            continue;
        const struct gs_point size = node_size(ctx, placement, node->look);
        const struct gs_point room = placement->nodes[node->id].size;
        if ((node->look->parent != GS_NONE && node->look->parent != last->parent) ||
            size.x > room.x || size.y > room.y)
            return false;
    }
    return true;
}

const struct gs_placement *gs_place_within(struct gs_ctx *ctx, const struct gs_placement *placement,
                                           const struct gs_view *view) {
    return placement && (view->board->kind == GS_BOARD_GRAPH || tree_fits(ctx, placement, view))
               ? placement
               : gs_place(ctx, view);
}
