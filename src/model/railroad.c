/* Each part is measured, then placed. Recursion is as deep as the brackets, which the reader
 * limits. */
#include "model/railroad.h"

#include "base/display.h"

/* GAP is the track between two parts, and MARGIN that on each side of a branching. */
enum { GAP = 2, MARGIN = 3, BOX_BORDERS = 4, LEAST_ROOM = 20 };

/* A part is entered and left on the same row, and reaches UP above it and DOWN below. */
struct shape {
    const struct gs_ebnf *part;
    int32_t width, up, down;
    struct shape *children;
    struct gs_rail_point offset; /* of its entry, from that of its parent */
    int32_t turn;                /* if it begins a new row of a sequence: the row of the way back */
};

static void arrange_sequence(struct shape *shape, int32_t room) {
    const uint32_t count = shape->part->parts.count;
    int64_t total = -GAP;
    for (uint32_t i = 0; i < count; i++)
        total += shape->children[i].width + GAP;
    const int32_t margin = total > room && count > 1 ? MARGIN : 0;
    for (uint32_t begin = 0, end = 0; begin < count; begin = end) {
        int32_t x = margin, up = 0, down = 0;
        for (; end < count && (end == begin || x + shape->children[end].width + margin <= room);
             end++) {
            shape->children[end].offset.x = x;
            x += shape->children[end].width + GAP;
            up = GS_MAX(up, shape->children[end].up);
            down = GS_MAX(down, shape->children[end].down);
        }
        const int32_t y = begin ? shape->down + 2 + up : 0;
        for (uint32_t i = begin; i < end; i++)
            shape->children[i].offset.y = y;
        shape->children[begin].turn = begin ? shape->down + 1 : 0;
        shape->up = begin ? shape->up : up;
        shape->down = y + down;
        shape->width = GS_MAX(shape->width, x - GAP + margin + (margin > 0));
    }
}

static void arrange_branches(struct shape *shape) {
    const enum gs_ebnf_kind kind = shape->part->kind;
    const int32_t margin = kind == GS_EBNF_STAR ? 2 * MARGIN : MARGIN;
    for (uint32_t i = 0; i < shape->part->parts.count; i++) {
        struct shape *child = &shape->children[i];
        child->offset = (struct gs_rail_point){margin, i ? shape->down + 1 + child->up : 0};
        shape->up = i ? shape->up : child->up;
        shape->down = child->offset.y + child->down;
        shape->width = GS_MAX(shape->width, child->width + 2 * margin);
    }
    shape->up += kind == GS_EBNF_OPTION || kind == GS_EBNF_STAR;
    shape->down += kind == GS_EBNF_PLUS || kind == GS_EBNF_STAR;
}

static struct shape measure(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                            const struct gs_ebnf *part, int32_t room) {
    if (part->kind == GS_EBNF_SYMBOL) {
        const uint32_t width = gs_width(ctx, gs_symbol_name(grammar, part->symbol));
        return (struct shape){part, (int32_t)width + BOX_BORDERS, 1, 1, NULL, {0, 0}, 0};
    }
    const bool single = part->parts.count == 1;
    if (single && (part->kind == GS_EBNF_SEQUENCE || part->kind == GS_EBNF_CHOICE))
        return measure(ctx, grammar, part->parts.at[0], room);
    struct shape shape = {.part = part, .children = GS_NEW(ctx, struct shape, part->parts.count)};
    const int32_t inner = room - (part->kind == GS_EBNF_STAR ? 4 : 2) * MARGIN - 1;
    for (uint32_t i = 0; i < part->parts.count; i++)
        shape.children[i] = measure(ctx, grammar, part->parts.at[i], GS_MAX(inner, LEAST_ROOM));
    if (part->kind == GS_EBNF_SEQUENCE)
        arrange_sequence(&shape, room);
    else
        arrange_branches(&shape);
    shape.width = GS_MAX(shape.width, 1);
    return shape;
}

struct placing {
    struct gs_ctx *ctx;
    const struct gs_grammar *grammar;
    struct gs_rail_diagram diagram;
};

static void add_track(struct placing *placing, bool arrow, const struct gs_rail_point *points,
                      size_t count) {
    struct gs_rail_track track = {.arrow = arrow};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || points[i].x != points[i - 1].x || points[i].y != points[i - 1].y)
            GS_PUSH(placing->ctx, &track.points, points[i]);
    if (track.points.count > 1)
        GS_PUSH(placing->ctx, &placing->diagram.tracks, track);
}

static void add_level(struct placing *placing, int32_t from, int32_t to, int32_t y, bool arrow) {
    add_track(placing, arrow, (const struct gs_rail_point[]){{from, y}, {to, y}}, 2);
}

/* From FROM along its row to COLUMN, along that to the row of TO, and on to TO. */
static void add_bend(struct placing *placing, struct gs_rail_point from, int32_t column,
                     struct gs_rail_point to, bool arrow) {
    if (from.y == to.y)
        add_level(placing, from.x, to.x, to.y, arrow);
    else
        add_track(placing, arrow,
                  (const struct gs_rail_point[]){from, {column, from.y}, {column, to.y}, to}, 4);
}

/* By way of the row ROW, with a head half-way along it. */
static void add_detour(struct placing *placing, struct gs_rail_point from, int32_t first_column,
                       int32_t row, int32_t last_column, struct gs_rail_point to) {
    const struct gs_rail_point middle = {(first_column + last_column) / 2, row};
    add_bend(placing, from, first_column, middle, true);
    add_bend(placing, middle, last_column, to, false);
}

static bool is_box(const struct shape *shape) {
    return shape->part->kind == GS_EBNF_SYMBOL;
}

/* The tracks that lead to and from one child of the shape at AT. */
static void link_child(struct placing *placing, const struct shape *shape, uint32_t index,
                       struct gs_rail_point at) {
    const struct shape *child = &shape->children[index];
    const struct gs_rail_point in = {at.x + child->offset.x, at.y + child->offset.y};
    const struct gs_rail_point out = {in.x + child->width - 1, in.y};
    const struct gs_rail_point end = {at.x + shape->width - 1, at.y};
    const bool sequence = shape->part->kind == GS_EBNF_SEQUENCE;
    const bool chained = !sequence && index > 1;
    /* A far branch goes on from the one before, so that many of them take no longer to draw. */
    const int32_t fork = chained ? at.y + child[-1].offset.y - 1 : at.y;
    if (!sequence || index == 0) {
        add_bend(placing, (struct gs_rail_point){at.x + chained, fork}, at.x + 1, in,
                 is_box(child));
    } else {
        const struct gs_rail_point before = {at.x + child[-1].offset.x + child[-1].width - 1,
                                             at.y + child[-1].offset.y};
        if (child->turn)
            add_detour(placing, before, end.x - 2, at.y + child->turn, at.x + 1, in);
        else
            add_level(placing, before.x, in.x, in.y, is_box(child));
    }
    if (!sequence || index + 1 == shape->part->parts.count)
        add_bend(placing, out, end.x - 1, (struct gs_rail_point){end.x - chained, fork}, false);
}

static void place(struct placing *placing, const struct shape *shape, struct gs_rail_point at) {
    const struct gs_ebnf *part = shape->part;
    const struct gs_rail_point end = {at.x + shape->width - 1, at.y};
    if (is_box(shape)) {
        const struct gs_rail_box box = {at.x, at.y, shape->width,
                                        gs_symbol_name(placing->grammar, part->symbol),
                                        gs_is_terminal(placing->grammar, part->symbol)};
        GS_PUSH(placing->ctx, &placing->diagram.boxes, box);
        return;
    }
    for (uint32_t i = 0; i < part->parts.count; i++) {
        const struct shape *child = &shape->children[i];
        link_child(placing, shape, i, at);
        place(placing, child,
              (struct gs_rail_point){at.x + child->offset.x, at.y + child->offset.y});
    }
    if (part->kind == GS_EBNF_OPTION || part->kind == GS_EBNF_STAR)
        add_detour(placing, at, at.x + 1, at.y - shape->up, end.x - 1, end);
    if (part->kind == GS_EBNF_PLUS || part->kind == GS_EBNF_STAR) {
        const int32_t inset = shape->children[0].offset.x - 1;
        const struct gs_rail_point from = {end.x - inset, at.y}, to = {at.x + inset, at.y};
        add_detour(placing, from, from.x + 1, at.y + shape->down, to.x - 1, to);
    }
}

static struct gs_rail_diagram diagram_of(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                         struct gs_ebnf_rule rule, int32_t width) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const struct shape shape = measure(scratch, grammar, rule.body, width - 2 * MARGIN - 1);
    struct placing placing = {ctx,
                              grammar,
                              {.name = gs_symbol_name(grammar, rule.left),
                               .width = shape.width + 2 * MARGIN,
                               .height = shape.up + 1 + shape.down}};
    /* With no alternatives there is no way through. */
    if (shape.part->kind != GS_EBNF_CHOICE || shape.part->parts.count) {
        add_level(&placing, 0, MARGIN, shape.up, is_box(&shape));
        place(&placing, &shape, (struct gs_rail_point){MARGIN, shape.up});
        add_level(&placing, MARGIN + shape.width - 1, placing.diagram.width - 1, shape.up, true);
    }
    gs_ctx_free(scratch);
    return placing.diagram;
}

static struct gs_ebnf *new_part(struct gs_ctx *ctx, enum gs_ebnf_kind kind, gs_symbol_id symbol) {
    const struct gs_ebnf part = {.kind = kind, .symbol = symbol};
    return gs_copy(ctx, &part, 1, sizeof part);
}

static const struct gs_ebnf *body_of(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                     struct gs_rule_index index, gs_symbol_id left) {
    struct gs_ebnf *choice = new_part(ctx, GS_EBNF_CHOICE, GS_NONE);
    for (uint32_t at = index.first[left]; at < index.first[left + 1]; at++) {
        const struct gs_rule *rule = &grammar->rules.at[index.rules[at]];
        struct gs_ebnf *sequence = new_part(ctx, GS_EBNF_SEQUENCE, GS_NONE);
        for (uint32_t i = 0; i < rule->right_count; i++)
            GS_PUSH(ctx, &sequence->parts, new_part(ctx, GS_EBNF_SYMBOL, rule->right[i]));
        GS_PUSH(ctx, &choice->parts, sequence);
    }
    return choice;
}

const struct gs_railroad *gs_railroad(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                      gs_symbol_id only, int32_t width) {
    struct gs_railroad *railroad = GS_NEW(ctx, struct gs_railroad, 1);
    const struct gs_rule_index index = gs_rules_by_left(ctx, grammar);
    for (uint32_t i = 0; i < grammar->ebnf.count; i++)
        if (only == GS_NONE || only == grammar->ebnf.at[i].left)
            GS_PUSH(ctx, &railroad->diagrams, diagram_of(ctx, grammar, grammar->ebnf.at[i], width));
    if (railroad->diagrams.count)
        return railroad;
    gs_ids lefts = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count && only == GS_NONE; id++)
        if (index.rules[index.first[grammar->rules.at[id].left[0]]] == id)
            GS_PUSH(ctx, &lefts, grammar->rules.at[id].left[0]);
    if (lefts.count == 0)
        GS_PUSH(ctx, &lefts, only == GS_NONE ? grammar->start : only);
    for (uint32_t i = 0; i < lefts.count; i++) {
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        const struct gs_ebnf_rule rule = {lefts.at[i],
                                          body_of(scratch, grammar, index, lefts.at[i])};
        GS_PUSH(ctx, &railroad->diagrams, diagram_of(ctx, grammar, rule, width));
        gs_ctx_free(scratch);
        gs_poll(ctx, i);
    }
    return railroad;
}
