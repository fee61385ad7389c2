/* The automaton of positions (Glushkov). State 0 starts, state p means "position p was just read",
 * and moves lead to the positions that can come next. */
#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"
#include "regular/constructions.h"
#include "regular/sketch.h"

enum { LONGEST_QUOTED = 28 /* columns */ };

struct part {
    bool nullable;
    gs_ids first, last;
    uint32_t begin, end; /* bytes of the numbered expression */
};

/* The last positions of one part are followed by the first positions of another. */
struct joint {
    struct part before, after;
};

struct builder {
    struct gs_ctx *ctx;
    struct gs_automaton *automaton;
    GS_VEC(gs_ids) symbols; /* by position */
    uint64_t work;
    bool recording;
    struct gs_out numbered;
    GS_VEC(struct joint) joints;
};

static struct part walk(struct builder *builder, const struct gs_regex *regex);

static void count_work(struct builder *builder) {
    gs_check_limit(builder->ctx, GS_LIMIT_STEPS, ++builder->work);
}

static void put(struct builder *builder, const char *text) {
    if (builder->recording)
        gs_put(&builder->numbered, text);
}

static void append(struct builder *builder, gs_ids *to, gs_ids from) {
    for (uint32_t i = 0; i < from.count; i++)
        GS_PUSH(builder->ctx, to, from.at[i]);
}

static void add_moves(struct builder *builder, gs_ids sources, gs_ids targets) {
    for (uint32_t i = 0; i < sources.count; i++) {
        for (uint32_t k = 0; k < targets.count; k++) {
            const gs_ids symbols = builder->symbols.at[targets.at[k]];
            for (uint32_t n = 0; n < symbols.count; n++) {
                count_work(builder);
                gs_automaton_add(builder->ctx, builder->automaton, sources.at[i], symbols.at[n],
                                 targets.at[k]);
            }
        }
    }
}

static void join(struct builder *builder, const struct part *before, const struct part *after) {
    add_moves(builder, before->last, after->first);
    if (!builder->recording || !before->last.count || !after->first.count ||
        !gs_fits_board(builder->automaton))
        return;
    struct joint joint = {{.begin = before->begin, .end = before->end},
                          {.begin = after->begin, .end = after->end}};
    append(builder, &joint.before.last, before->last);
    append(builder, &joint.after.first, after->first);
    gs_ids_sort_unique(&joint.before.last);
    GS_PUSH(builder->ctx, &builder->joints, joint);
}

static struct part empty_word(const struct builder *builder) {
    const uint32_t here = (uint32_t)builder->numbered.length;
    return (struct part){.nullable = true, .begin = here, .end = here};
}

/* Makes WHOLE its concatenation with NEXT. */
static void extend(struct builder *builder, struct part *whole, struct part next) {
    join(builder, whole, &next);
    if (whole->nullable)
        append(builder, &whole->first, next.first);
    if (!next.nullable)
        whole->last.count = 0;
    append(builder, &whole->last, next.last);
    whole->nullable &= next.nullable;
    whole->end = next.end;
    gs_release(builder->ctx, next.first.at);
    gs_release(builder->ctx, next.last.at);
}

static struct part walk_bracketed(struct builder *builder, const struct gs_regex *regex,
                                  bool brackets) {
    const uint32_t begin = (uint32_t)builder->numbered.length;
    put(builder, brackets ? "(" : "");
    struct part part = walk(builder, regex);
    put(builder, brackets ? ")" : "");
    part.begin = begin;
    part.end = (uint32_t)builder->numbered.length;
    return part;
}

static void walk_position(struct builder *builder, const struct gs_regex *leaf, struct part *part) {
    struct gs_ctx *ctx = builder->ctx;
    const gs_state_id position = gs_automaton_anonymous(ctx, builder->automaton, 0);
    GS_PUSH(ctx, &builder->symbols, (gs_ids){0});
    gs_leaf_symbols(ctx, leaf, &builder->automaton->alphabet, &builder->symbols.at[position]);
    GS_PUSH(ctx, &part->first, position);
    GS_PUSH(ctx, &part->last, position);
    part->nullable = false;
    builder->recording &= position <= GS_LARGEST_SKETCH;
    if (!builder->recording)
        return;
    put(builder, gs_regex_text(ctx, leaf));
    for (const char *digit = gs_format(ctx, "%u", position); *digit; digit++)
        gs_put_utf8(&builder->numbered, U'₀' + (uint32_t)(*digit - '0'));
}

/* x{2,4} is written out as xxx?x?, and x{2,} as xx+. */
static void walk_repeat(struct builder *builder, const struct gs_regex *regex, struct part *whole) {
    const struct gs_regex *body = regex->parts.at[0];
    const bool endless = regex->most == GS_NONE;
    const uint32_t copies = endless ? GS_MAX(regex->least, 1) : regex->most;
    put(builder, copies ? "" : GS_EPSILON_TEXT);
    for (uint32_t copy = 0; copy < copies; copy++) {
        struct part next = walk_bracketed(builder, body, body->parts.count > 0);
        const bool loops = endless && copy + 1 == copies, optional = copy >= regex->least;
        if (loops)
            join(builder, &next, &next);
        put(builder, loops ? (optional ? "*" : "+") : optional ? "?" : "");
        next.nullable |= optional;
        next.end = (uint32_t)builder->numbered.length;
        extend(builder, whole, next);
    }
}

static struct part walk(struct builder *builder, const struct gs_regex *regex) {
    count_work(builder);
    struct part whole = empty_word(builder);
    switch (regex->kind) {
    case GS_RE_NOTHING:
    case GS_RE_EPSILON:
        whole.nullable = regex->kind == GS_RE_EPSILON;
        put(builder, whole.nullable ? GS_EPSILON_TEXT : "∅");
        break;
    case GS_RE_SYMBOL:
    case GS_RE_CLASS:
        walk_position(builder, regex, &whole);
        break;
    case GS_RE_CONCAT:
        for (uint32_t i = 0; i < regex->parts.count; i++)
            extend(builder, &whole,
                   walk_bracketed(builder, regex->parts.at[i],
                                  regex->parts.at[i]->kind == GS_RE_UNION));
        break;
    case GS_RE_UNION:
        whole.nullable = false;
        for (uint32_t i = 0; i < regex->parts.count; i++) {
            put(builder, i ? "|" : "");
            const struct part next = walk(builder, regex->parts.at[i]);
            whole.nullable |= next.nullable;
            append(builder, &whole.first, next.first);
            append(builder, &whole.last, next.last);
        }
        break;
    case GS_RE_REPEAT:
        walk_repeat(builder, regex, &whole);
        break;
    }
    return whole;
}

static void draw_moves(struct builder *builder, struct gs_sketchpad *sketch, gs_ids sources,
                       gs_ids targets) {
    for (uint32_t i = 0; i < sources.count; i++) {
        for (uint32_t k = 0; k < targets.count; k++) {
            const gs_ids symbols = builder->symbols.at[targets.at[k]];
            for (uint32_t n = 0; n < symbols.count; n++)
                gs_sketch_arc(sketch, (struct gs_arc){sources.at[i], symbols.at[n], targets.at[k]},
                              GS_ROLE_RESULT);
        }
    }
}

static const char *quote(struct builder *builder, struct gs_board *line, const struct part *part) {
    gs_mark_text(line, 0, part->begin, part->end - part->begin, GS_ROLE_REASON);
    const char *text =
        gs_strndup(builder->ctx, builder->numbered.bytes + part->begin, part->end - part->begin);
    return gs_shorten(builder->ctx, text, LONGEST_QUOTED);
}

static void tell_joint(struct builder *builder, struct gs_sketchpad *sketch, struct gs_board *line,
                       const struct joint *joint) {
    struct gs_ctx *ctx = builder->ctx;
    const bool loop = joint->before.begin == joint->after.begin;
    const char *before = quote(builder, line, &joint->before);
    const char *after = loop ? before : quote(builder, line, &joint->after);
    const char *last = gs_state_braces(ctx, builder->automaton, joint->before.last);
    const char *first = gs_state_braces(ctx, builder->automaton, joint->after.first);
    draw_moves(builder, sketch, joint->before.last, joint->after.first);
    gs_ask(sketch->trace, GS_ANSWER_SET,
           gs_format(ctx, _("At which positions can %s end?"), before),
           _("If its last part can be empty, the part before it can end it too."));
    gs_answer_states(ctx, sketch->trace, builder->automaton, joint->before.last,
                     _("nothing in that part has to follow it"),
                     _("it is outside that part, or something has to follow it"));
    if (loop)
        gs_step(sketch->trace,
                _("%s may repeat, so moves lead from its last positions, %s, back to its first, "
                  "%s."),
                before, last, first);
    else
        gs_step(sketch->trace,
                _("%s is followed by %s, so moves lead from the last positions of the one, %s, to "
                  "the first of the other, %s."),
                before, after, last, first);
}

static void tell(struct builder *builder, struct gs_trace *trace, const struct part *whole) {
    struct gs_ctx *ctx = builder->ctx;
    const struct gs_automaton *automaton = builder->automaton;
    gs_heading(trace, _("The automaton of positions"));
    struct gs_sketchpad *sketch = gs_sketch_open(ctx, trace, _("Transition table"), automaton);
    if (!sketch)
        return;
    struct gs_board *line = gs_board_open(trace, GS_BOARD_TEXT, GS_PLACE_STAGE, _("Positions"));
    gs_mark(line, gs_item_add(line, gs_out_text(&builder->numbered)), GS_ROLE_RESULT);
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        gs_sketch_state(sketch, state, GS_START, GS_ROLE_NONE);
    gs_step(trace, _("Number the symbols. Each position is a state, entered by reading its symbol; "
                     "in state 0 nothing has been read."));

    draw_moves(builder, sketch, (gs_ids){.at = &(gs_state_id){0}, .count = 1}, whole->first);
    gs_ask(trace, GS_ANSWER_SET, _("At which positions can a word begin?"),
           _("If a first part can be empty, the part after it can begin the word too."));
    gs_answer_states(ctx, trace, automaton, whole->first, _("nothing has to come before it"),
                     _("it is not the first symbol of any word"));
    gs_step(trace, _("A word can begin at the positions %s, so moves lead there from 0."),
            gs_state_braces(ctx, automaton, whole->first));
    for (uint32_t i = 0; i < builder->joints.count && gs_tracing(trace); i++)
        tell_joint(builder, sketch, line, &builder->joints.at[i]);

    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (gs_is_final(automaton, state))
            gs_sketch_state(sketch, state, GS_FINAL, GS_ROLE_RESULT);
    gs_sketch_finish(sketch,
                     gs_format(ctx,
                               whole->nullable
                                   ? _("A word can end at the positions %s, so they are final. So "
                                       "is 0, as the expression matches ε.")
                                   : _("A word can end at the positions %s, so they are final."),
                               gs_state_braces(ctx, automaton, whole->last)));
    gs_board_close(line);
}

const struct gs_automaton *gs_glushkov(struct gs_ctx *ctx, const struct gs_regex *regex,
                                       const struct gs_names *alphabet, struct gs_trace *trace) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    automaton->alphabet = *alphabet;
    struct builder builder = {.ctx = ctx,
                              .automaton = automaton,
                              .recording = gs_tracing(trace),
                              .numbered = gs_out_buffer(ctx)};
    gs_state_id start = gs_automaton_anonymous(ctx, automaton, GS_START);
    GS_PUSH(ctx, &builder.symbols, (gs_ids){0});
    struct part whole = walk(&builder, regex);
    add_moves(&builder, (gs_ids){.at = &start, .count = 1}, whole.first);
    gs_ids_sort_unique(&whole.last);
    for (uint32_t i = 0; i < whole.last.count; i++)
        automaton->states.at[whole.last.at[i]] |= GS_FINAL;
    if (whole.nullable)
        automaton->states.at[start] |= GS_FINAL;
    const bool all_recorded = gs_fits_board(automaton);
    gs_automaton_finish(ctx, automaton);
    if (all_recorded && gs_tracing(trace))
        tell(&builder, trace, &whole);
    else
        gs_step_too_large(trace, _("Transition table"), automaton);
    return automaton;
}
