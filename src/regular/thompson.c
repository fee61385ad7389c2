/* Thompson's construction. Each subexpression becomes a piece whose start no arc of its own enters
 * and whose end none leaves, so a concatenation can use one state as both. */
#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"
#include "regular/constructions.h"
#include "regular/sketch.h"

enum { LONGEST_QUOTED = 32 /* columns */ };

struct piece {
    const struct gs_regex *regex;
    gs_state_id start, end;
    uint32_t first_arc, end_arc; /* those that it adds to its parts */
};

struct builder {
    struct gs_ctx *ctx;
    struct gs_automaton *automaton;
    gs_ids symbols;
    bool recording;
    GS_VEC(struct piece) pieces;
};

static gs_state_id build(struct builder *builder, const struct gs_regex *regex, gs_state_id start);

static gs_state_id new_state(struct builder *builder) {
    return gs_automaton_anonymous(builder->ctx, builder->automaton, 0);
}

static void add_arc(struct builder *builder, gs_state_id from, gs_symbol_id symbol,
                    gs_state_id to) {
    gs_check_limit(builder->ctx, GS_LIMIT_STEPS, builder->automaton->arcs.count);
    gs_automaton_add(builder->ctx, builder->automaton, from, symbol, to);
}

static void build_leaf(struct builder *builder, struct piece *piece) {
    piece->end = new_state(builder);
    if (piece->regex->kind == GS_RE_EPSILON)
        add_arc(builder, piece->start, GS_EPSILON, piece->end);
    builder->symbols.count = 0;
    gs_leaf_symbols(builder->ctx, piece->regex, &builder->automaton->alphabet, &builder->symbols);
    for (uint32_t i = 0; i < builder->symbols.count; i++)
        add_arc(builder, piece->start, builder->symbols.at[i], piece->end);
}

static void build_union(struct builder *builder, struct piece *piece) {
    const uint32_t count = piece->regex->parts.count;
    struct piece *parts = GS_NEW(builder->ctx, struct piece, count);
    for (uint32_t i = 0; i < count; i++) {
        parts[i].start = new_state(builder);
        parts[i].end = build(builder, piece->regex->parts.at[i], parts[i].start);
    }
    piece->first_arc = builder->automaton->arcs.count;
    piece->end = new_state(builder);
    for (uint32_t i = 0; i < count; i++) {
        add_arc(builder, piece->start, GS_EPSILON, parts[i].start);
        add_arc(builder, parts[i].end, GS_EPSILON, piece->end);
    }
    gs_release(builder->ctx, parts);
}

static void build_loop(struct builder *builder, struct piece *piece) {
    const struct gs_regex *body = piece->regex->parts.at[0];
    gs_state_id at = piece->start;
    for (uint32_t copy = 1; copy < piece->regex->least; copy++)
        at = build(builder, body, at);
    const gs_state_id body_start = new_state(builder);
    const gs_state_id body_end = build(builder, body, body_start);
    piece->first_arc = builder->automaton->arcs.count;
    piece->end = new_state(builder);
    add_arc(builder, at, GS_EPSILON, body_start);
    add_arc(builder, body_end, GS_EPSILON, body_start);
    add_arc(builder, body_end, GS_EPSILON, piece->end);
    if (piece->regex->least == 0)
        add_arc(builder, at, GS_EPSILON, piece->end);
}

static void build_copies(struct builder *builder, struct piece *piece) {
    gs_ids exits = {0};
    gs_state_id at = piece->start;
    for (uint32_t copy = 0; copy < piece->regex->most; copy++) {
        if (copy >= piece->regex->least)
            GS_PUSH(builder->ctx, &exits, at);
        at = build(builder, piece->regex->parts.at[0], at);
    }
    piece->first_arc = builder->automaton->arcs.count;
    piece->end = at;
    if (at != piece->start && exits.count == 0)
        return;
    GS_PUSH(builder->ctx, &exits, at);
    piece->end = new_state(builder);
    for (uint32_t i = 0; i < exits.count; i++)
        add_arc(builder, exits.at[i], GS_EPSILON, piece->end);
    gs_release(builder->ctx, exits.at);
}

/* Builds REGEX from START, and gives its end. */
static gs_state_id build(struct builder *builder, const struct gs_regex *regex, gs_state_id start) {
    struct piece piece = {regex, start, start, builder->automaton->arcs.count, 0};
    if (regex->kind == GS_RE_CONCAT) {
        for (uint32_t i = 0; i < regex->parts.count; i++)
            piece.end = build(builder, regex->parts.at[i], piece.end);
        piece.first_arc = builder->automaton->arcs.count;
    } else if (regex->kind == GS_RE_UNION) {
        build_union(builder, &piece);
    } else if (regex->kind == GS_RE_REPEAT) {
        (regex->most == GS_NONE ? build_loop : build_copies)(builder, &piece);
    } else {
        build_leaf(builder, &piece);
    }
    piece.end_arc = builder->automaton->arcs.count;
    if (builder->recording && gs_fits_board(builder->automaton))
        GS_PUSH(builder->ctx, &builder->pieces, piece);
    return piece.end;
}

/* Each takes the subexpression, its start and its end. */
static const char *reason_for(struct gs_ctx *ctx, const struct gs_regex *regex) {
    switch (regex->kind) {
    case GS_RE_NOTHING:
        return _("%s has no words, so no move leads from %u to %u.");
    case GS_RE_EPSILON:
        return _("%s reads nothing: an ε-move from %u to %u.");
    case GS_RE_SYMBOL:
        return _("%s reads one symbol: a move from %u to %u.");
    case GS_RE_CLASS:
        return _("%s reads any one of its symbols: a move on each from %u to %u.");
    case GS_RE_CONCAT:
        return _("%s is a concatenation: each part starts where the one before ends, so the whole "
                 "runs from %u to %u.");
    case GS_RE_UNION:
        return _("%s is a union: ε-moves lead from %u into each alternative, and from the end of "
                 "each to %u.");
    case GS_RE_REPEAT:
        break;
    }
    if (regex->most == GS_NONE && regex->least == 0)
        return _("%s repeats or is skipped: an ε-move leads back round the body, and another from "
                 "%u straight to %u.");
    if (regex->most == GS_NONE)
        return _("%s repeats but cannot be skipped: an ε-move leads back round the body, and none "
                 "from %u straight to %u.");
    if (regex->most == 1 && regex->least == 0)
        return _("%s is optional: ε-moves lead from %u, and from the end of the body, to %u.");
    return _("%s is so many copies of its body from %u on; wherever there are enough, the way is "
             "open to %u.");
}

static void ask_skip(struct gs_ctx *ctx, struct gs_sketchpad *sketch, const struct piece *piece,
                     const char *text) {
    gs_ask(sketch->trace, GS_ANSWER_SET,
           gs_format(ctx, _("%s starts in %u and ends in %u. Where do ε-moves lead from %u?"), text,
                     piece->start, piece->end, piece->start),
           _("Each part must be entered. Can the whole be skipped?"));
    gs_answer_states(ctx, sketch->trace, sketch->automaton,
                     gs_sketched_targets(sketch, piece->start, GS_EPSILON),
                     _("it is the start of a part, or the end of a whole that can be skipped"),
                     _("it neither starts a part nor ends a whole that can be skipped"));
}

static void tell(struct builder *builder, struct gs_trace *trace, const struct gs_arc *arcs) {
    struct gs_ctx *ctx = builder->ctx;
    gs_heading(trace, _("Thompson's construction"));
    struct gs_sketchpad *sketch =
        gs_sketch_open(ctx, trace, _("Transition table"), builder->automaton);
    if (!sketch)
        return;
    struct gs_board *list = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_SIDE, _("Pieces"));
    const struct piece *whole = &GS_LAST(&builder->pieces);
    gs_sketch_state(sketch, 0, GS_START, GS_ROLE_RESULT);
    gs_step(trace,
            _("Build %s from the inside out: each subexpression becomes a piece with one start and "
              "one end."),
            gs_shorten(ctx, gs_regex_text(ctx, whole->regex), 2 * LONGEST_QUOTED));
    for (const struct piece *piece = builder->pieces.at; piece <= whole; piece++) {
        const char *text = gs_shorten(ctx, gs_regex_text(ctx, piece->regex), LONGEST_QUOTED);
        gs_mark(list, gs_line_add(list, gs_format(ctx, "%u→%u", piece->start, piece->end), text),
                GS_ROLE_REASON);
        gs_sketch_state(sketch, piece->start, 0, GS_ROLE_REASON);
        gs_sketch_state(sketch, piece->end, 0, GS_ROLE_REASON);
        for (uint32_t i = piece->first_arc; i < piece->end_arc; i++)
            gs_sketch_arc(sketch, arcs[i], GS_ROLE_RESULT);
        if (piece->regex->kind == GS_RE_UNION ||
            (piece->regex->most == GS_NONE && piece->regex->least <= 1))
            ask_skip(ctx, sketch, piece, text);
        gs_step(trace, reason_for(ctx, piece->regex), text, piece->start, piece->end);
    }
    gs_sketch_state(sketch, whole->end, GS_FINAL, GS_ROLE_RESULT);
    gs_sketch_finish(sketch, gs_format(ctx,
                                       _("The last piece is the whole expression, so its start, 0, "
                                         "is the start state and its end, %u, is final."),
                                       whole->end));
}

const struct gs_automaton *gs_thompson(struct gs_ctx *ctx, const struct gs_regex *regex,
                                       const struct gs_names *alphabet, struct gs_trace *trace) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    automaton->alphabet = *alphabet;
    struct builder builder = {.ctx = ctx, .automaton = automaton, .recording = gs_tracing(trace)};
    const gs_state_id end =
        build(&builder, regex, gs_automaton_anonymous(ctx, automaton, GS_START));
    automaton->states.at[end] |= GS_FINAL;
    const struct gs_arc *arcs =
        builder.recording ? gs_copy(ctx, automaton->arcs.at, automaton->arcs.count, sizeof *arcs)
                          : NULL;
    gs_automaton_finish(ctx, automaton);
    if (builder.recording)
        tell(&builder, trace, arcs);
    return automaton;
}
