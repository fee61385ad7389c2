/* Union, concatenation, star and reversal, by rewiring the automata as they are. */
#include "regular/operations.h"

#include "base/limit.h"
#include "base/text.h"
#include "regular/sketch.h"
#include "regular/states.h"

/* An automaton made of copies of one or two others, and the ε-moves that join them. */
struct assembly {
    struct gs_ctx *ctx;
    const struct gs_automaton *first, *second;
    struct gs_automaton *result;
    gs_state_id base;  /* of the second one's states */
    uint32_t copied;   /* the arcs from here on are new */
    gs_state_id added; /* a new start state, or GS_NONE */
};

static struct assembly assemble(struct gs_ctx *ctx, const struct gs_automaton *first,
                                const struct gs_automaton *second) {
    struct assembly assembly = {ctx, first, second, gs_automaton_new(ctx), .added = GS_NONE};
    assembly.result->alphabet =
        gs_joint_alphabet(ctx, &first->alphabet, second ? &second->alphabet : NULL);
    gs_automaton_include(ctx, assembly.result, first);
    if (second)
        assembly.base = gs_automaton_include(ctx, assembly.result, second);
    assembly.copied = assembly.result->arcs.count;
    return assembly;
}

static void link_to(struct assembly *assembly, gs_state_id from, gs_state_id to) {
    gs_automaton_add(assembly->ctx, assembly->result, from, GS_EPSILON, to);
}

/* Adds the one start state, with ε-moves to the old ones, and gives its name. */
static const char *add_start(struct assembly *assembly, uint8_t flags) {
    struct gs_automaton *result = assembly->result;
    assembly->added = gs_automaton_fresh(assembly->ctx, result, "H");
    for (gs_state_id state = 0; state < assembly->added; state++) {
        if (gs_is_start(result, state))
            link_to(assembly, assembly->added, state);
        result->states.at[state] &= (uint8_t)~GS_START;
    }
    result->states.at[assembly->added] = flags;
    return result->names.at[assembly->added];
}

/* LINKS says what the new moves are for, and END what the whole is. */
static const struct gs_automaton *finish(struct assembly *assembly, struct gs_trace *trace,
                                         const char *links, const char *end) {
    struct gs_ctx *ctx = assembly->ctx;
    struct gs_automaton *result = assembly->result;
    const uint32_t count = result->arcs.count;
    const struct gs_arc *arcs = gs_copy(ctx, result->arcs.at, trace ? count : 0, sizeof *arcs);
    gs_automaton_finish(ctx, result);
    gs_show_operands(trace, assembly->first, assembly->second ? assembly->second : assembly->first);
    struct gs_sketchpad *sketch = gs_sketch_open(ctx, trace, _("New automaton"), result);
    if (!sketch)
        return result;
    for (gs_state_id state = 0; state < result->states.count; state++)
        if (state != assembly->added)
            gs_sketch_state(sketch, state, 0, GS_ROLE_NONE);
    for (uint32_t i = 0; i < assembly->copied; i++)
        gs_sketch_arc(sketch, arcs[i], GS_ROLE_NONE);
    gs_step(trace, "%s",
            assembly->second ? _("Copy the moves of both automata into one table. A name that both "
                                 "use gets a prime in the second.")
                             : _("Copy the moves of the automaton."));
    for (uint32_t i = assembly->copied; i < count; i++)
        gs_sketch_arc(sketch, arcs[i], GS_ROLE_RESULT);
    if (count > assembly->copied) {
        const gs_state_id from = arcs[count - 1].from;
        gs_ask(trace, GS_ANSWER_SET,
               gs_format(ctx, _("To which states must ε-moves lead from %s?"),
                         gs_state_name(ctx, result, from)),
               _("Where may the next word begin? Keep the ε-moves that it has."));
        gs_answer_states(ctx, trace, result, gs_sketched_targets(sketch, from, GS_EPSILON),
                         _("the word can go on from there"), _("no word begins there"));
    }
    gs_step(trace, "%s", links);
    for (gs_state_id state = 0; state < result->states.count; state++)
        if (result->states.at[state])
            gs_sketch_state(sketch, state, GS_START | GS_FINAL, GS_ROLE_RESULT);
    gs_sketch_finish(sketch, end);
    gs_wipe_boards(trace);
    return result;
}

const struct gs_automaton *gs_automaton_union(struct gs_ctx *ctx, const struct gs_automaton *first,
                                              const struct gs_automaton *second,
                                              struct gs_trace *trace) {
    gs_heading(trace, _("Union"));
    struct assembly assembly = assemble(ctx, first, second);
    const char *start = add_start(&assembly, GS_START);
    return finish(&assembly, trace,
                  gs_format(ctx,
                            _("A word may belong to either language, so a new state, %s, gets "
                              "ε-moves to the start states of both."),
                            start),
                  _("The new state is the start, and the final states of both stay final."));
}

const struct gs_automaton *gs_automaton_concat(struct gs_ctx *ctx, const struct gs_automaton *first,
                                               const struct gs_automaton *second,
                                               struct gs_trace *trace) {
    gs_heading(trace, _("Concatenation"));
    struct assembly assembly = assemble(ctx, first, second);
    const gs_ids ends = gs_states_with(ctx, first, GS_FINAL);
    const gs_ids starts = gs_states_with(ctx, second, GS_START);
    for (uint32_t i = 0; i < ends.count; i++) {
        assembly.result->states.at[ends.at[i]] &= (uint8_t)~GS_FINAL;
        for (uint32_t k = 0; k < starts.count; k++) {
            gs_check_limit(ctx, GS_LIMIT_STEPS, assembly.result->arcs.count - assembly.copied);
            link_to(&assembly, ends.at[i], assembly.base + starts.at[k]);
        }
    }
    for (uint32_t k = 0; k < starts.count; k++)
        assembly.result->states.at[assembly.base + starts.at[k]] &= (uint8_t)~GS_START;
    return finish(
        &assembly, trace,
        _("Where a word of the first ends, one of the second begins: ε-moves lead from "
          "the final states of the one to the start of the other."),
        _("Only the first keeps its start states, and only the second its final states."));
}

const struct gs_automaton *gs_automaton_star(struct gs_ctx *ctx,
                                             const struct gs_automaton *automaton,
                                             struct gs_trace *trace) {
    gs_heading(trace, _("Star"));
    struct assembly assembly = assemble(ctx, automaton, NULL);
    const gs_ids ends = gs_states_with(ctx, automaton, GS_FINAL);
    for (uint32_t i = 0; i < ends.count; i++)
        link_to(&assembly, ends.at[i], automaton->states.count);
    const char *start = add_start(&assembly, GS_START | GS_FINAL);
    return finish(&assembly, trace,
                  gs_format(ctx,
                            _("A new state, %s, lies between one word and the next: ε-moves lead "
                              "from it to the start, and from each final state back to it."),
                            start),
                  _("The new state starts, and is final for the sake of ε. The old start would not "
                    "do, as a word may pass through it unfinished."));
}

static void ask_turned(struct gs_ctx *ctx, struct gs_sketchpad *sketch, const struct gs_arc *arc) {
    const struct gs_automaton *result = sketch->automaton;
    const char *name = gs_state_name(ctx, result, arc->from),
               *symbol = gs_arc_label(result, arc->symbol);
    gs_ask(sketch->trace, GS_ANSWER_SET,
           gs_format(ctx, _("In the new automaton, where does %s go on %s?"), name, symbol),
           _("Find the state in that column of the given table."));
    gs_answer_states(ctx, sketch->trace, result,
                     gs_sketched_targets(sketch, arc->from, arc->symbol),
                     gs_format(ctx, _("it went to %s on %s"), name, symbol),
                     gs_format(ctx, _("it did not go to %s on %s"), name, symbol));
}

static void tell_reversal(struct gs_ctx *ctx, struct gs_trace *trace,
                          const struct gs_automaton *automaton, const struct gs_automaton *result) {
    gs_heading(trace, _("Reversal"));
    gs_wipe_boards(trace);
    struct gs_sketchpad *sketch = gs_sketch_open(ctx, trace, _("New automaton"), result);
    if (!sketch)
        return;
    const struct gs_automaton_boards old =
        gs_automaton_boards(trace, GS_PLACE_SIDE, _("Given table"), automaton);
    gs_board_close(old.diagram);
    for (gs_state_id state = 0; state < result->states.count; state++)
        gs_sketch_state(sketch, state, GS_START | GS_FINAL, GS_ROLE_NONE);
    gs_show(old.table);
    gs_step(trace, _("A word is to be read from its end, so the final states become start states, "
                     "and the start states final."));
    for (gs_state_id state = 0; state < result->states.count; state++) {
        gs_strings turned = {0};
        GS_EACH_ARC(arc, gs_arcs_from(result, state)) {
            gs_mark_move(&old, arc->to, arc->symbol, GS_ROLE_REASON);
            gs_sketch_arc(sketch, *arc, GS_ROLE_RESULT);
            GS_PUSH(ctx, &turned, gs_move_text(ctx, result, *arc));
        }
        if (turned.count == 0)
            continue;
        ask_turned(ctx, sketch, gs_arcs_from(result, state).begin);
        gs_step(trace, _("Each move that entered %s now leaves it, for where it came from: %s."),
                gs_state_name(ctx, result, state), gs_list_and(ctx, turned.at, turned.count));
    }
    gs_sketch_finish(sketch, _("Every path runs the other way, so every word is reversed."));
    gs_wipe_boards(trace);
}

const struct gs_automaton *gs_automaton_reverse(struct gs_ctx *ctx,
                                                const struct gs_automaton *automaton,
                                                struct gs_trace *trace) {
    struct gs_automaton *result = gs_without_arcs(ctx, automaton);
    result->states.at = GS_NEW(ctx, uint8_t, automaton->states.count);
    bool starts = false;
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        result->states.at[state] = (gs_is_final(automaton, state) ? GS_START : 0) |
                                   (gs_is_start(automaton, state) ? GS_FINAL : 0);
        starts |= gs_is_final(automaton, state);
    }
    if (!starts) {
        gs_step_showing(trace, _("New automaton"), automaton,
                        _("There is no final state, so there are no words to reverse."));
        return automaton;
    }
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        gs_automaton_add(ctx, result, arc->to, arc->symbol, arc->from);
    }
    gs_automaton_finish(ctx, result);
    if (gs_tracing(trace))
        tell_reversal(ctx, trace, automaton, result);
    return result;
}
