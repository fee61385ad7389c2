#include "base/display.h"
#include "base/text.h"
#include "regular/run_steps.h"
#include "regular/sketch.h"
#include "regular/states.h"

enum { POLL_EVERY = 4096, LONGEST_QUOTED = 40 /* columns */ };

struct gs_runner {
    const struct gs_table *table;
    bool deterministic;
    gs_ids starts;
    struct gs_state_set live, next;
};

struct gs_runner *gs_runner_new(struct gs_ctx *ctx, const struct gs_table *table) {
    const struct gs_automaton *automaton = table->automaton;
    const struct gs_runner runner = {table, gs_is_deterministic(automaton),
                                     gs_states_with(ctx, automaton, GS_START),
                                     gs_state_set(ctx, automaton), gs_state_set(ctx, automaton)};
    return gs_copy(ctx, &runner, 1, sizeof runner);
}

/* The last states that were live, and in *READ how far they got. PATH, if given, gets the moves of
 * a deterministic automaton. */
static gs_ids advance(struct gs_ctx *ctx, struct gs_runner *runner, const struct gs_word *word,
                      uint32_t *read, struct gs_path *path) {
    const struct gs_automaton *automaton = runner->table->automaton;
    struct gs_state_set *live = &runner->live, *next = &runner->next;
    gs_closure_of(live, runner->starts.at, runner->starts.count);
    if (path)
        path->start = runner->starts.at[0];
    for (*read = 0; *read < word->symbols.count && word->symbols.at[*read] != GS_NONE; ++*read) {
        if (*read % POLL_EVERY == POLL_EVERY - 1)
            gs_poll(ctx, *read);
        gs_state_set_clear(next);
        for (uint32_t i = 0; i < live->members.count; i++) {
            const struct gs_arc_range arcs =
                gs_arcs_on(automaton, live->members.at[i], word->symbols.at[*read]);
            GS_EACH_ARC(arc, arcs) {
                gs_state_set_add(next, arc->to);
                if (path)
                    GS_PUSH(ctx, &path->arcs, (uint32_t)(arc - automaton->arcs.at));
            }
        }
        if (next->members.count == 0)
            break;
        gs_state_set_close(next);
        struct gs_state_set *const spent = live;
        live = next;
        next = spent;
    }
    gs_ids_sort_unique(&live->members);
    return live->members;
}

/* "a or b": the symbols that the states have moves on; NULL if there are none. */
static const char *expected(struct gs_ctx *ctx, const struct gs_automaton *automaton, gs_ids live) {
    gs_ids symbols = {0};
    for (uint32_t i = 0; i < live.count; i++)
        GS_EACH_ARC(arc, gs_arcs_from(automaton, live.at[i]))
            if (arc->symbol != GS_EPSILON)
                GS_PUSH(ctx, &symbols, arc->symbol);
    gs_ids_sort_unique(&symbols);
    return symbols.count
               ? gs_list_or(ctx, gs_pick_names(ctx, symbols, automaton->alphabet.at), symbols.count)
               : NULL;
}

/* Where a run stopped, after READ symbols in the states LIVE. */
static const char *place_of_stop(struct gs_ctx *ctx, const struct gs_table *table,
                                 const struct gs_word *word, uint32_t read, gs_ids live) {
    const bool ended = read == word->symbols.count;
    const char *symbol = ended ? NULL : word->texts.at[read];
    if (!ended && word->symbols.at[read] == GS_NONE)
        return gs_format(ctx, _("symbol %u, %s, is not in the alphabet"), read + 1, symbol);
    if (table->of_regex)
        return ended ? _("the word ends too soon")
                     : gs_format(ctx, _("stuck at symbol %u, %s"), read + 1, symbol);
    const char *states = gs_shorten(
        ctx,
        gs_block_name(ctx, table->automaton, live.at, GS_MIN(live.count, GS_LARGEST_SKETCH), false),
        LONGEST_QUOTED);
    if (!ended)
        return gs_format(ctx, _("stuck at symbol %u: %s has no move on %s"), read + 1, states,
                         symbol);
    return gs_format(ctx,
                     live.count == 1 ? _("the word ends in state %s, which is not final")
                                     : _("the word ends in the states %s, and none is final"),
                     states);
}

static const char *explain(struct gs_ctx *ctx, const struct gs_table *table,
                           const struct gs_word *word, uint32_t read, gs_ids live) {
    const char *place = place_of_stop(ctx, table, word, read, live);
    const char *symbols = expected(ctx, table->automaton, live);
    const uint32_t foreign = gs_word_first_foreign(word);
    const char *why = symbols ? gs_format(ctx, _("%s; %s could have come there"), place, symbols)
                              : gs_format(ctx, _("%s; nothing could have come there"), place);
    if (foreign == GS_NONE || foreign == read)
        return why;
    return gs_format(ctx, _("%s; and symbol %u, %s, is not in the alphabet"), why, foreign + 1,
                     word->texts.at[foreign]);
}

void gs_tell_rejection(struct gs_run_teller *teller, gs_ids live) {
    struct gs_ctx *ctx = teller->ctx;
    const uint32_t read = teller->run->read;
    const bool stuck = read < teller->word->symbols.count;
    for (uint32_t i = 0; i < live.count; i++) {
        gs_mark_state(&teller->boards, live.at[i], stuck ? GS_ROLE_REASON : GS_ROLE_FAULT);
        if (stuck)
            gs_mark_move(&teller->boards, live.at[i], teller->word->symbols.at[read],
                         GS_ROLE_FAULT);
    }
    if (stuck)
        gs_mark(teller->tape, read, GS_ROLE_FAULT);
    gs_step(teller->trace, _("The word %s is rejected: %s."), teller->quoted, teller->run->why);
}

static void tell(struct gs_run_teller *teller, const struct gs_path *only_path) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    const struct gs_table *table = teller->table;
    const struct gs_alphabet alphabet = gs_alphabet_of_names(&table->automaton->alphabet);
    teller->quoted =
        gs_shorten(ctx, gs_or_epsilon(gs_word_text(ctx, &alphabet, teller->word)), LONGEST_QUOTED);
    const bool first = trace->steps.count == 0;
    gs_wipe_boards(trace);
    if (!trace->open.heading)
        gs_heading(trace, gs_format(ctx, _("The word %s"), teller->quoted));
    if (table->grammar)
        teller->rules = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), table->grammar);
    teller->boards = gs_automaton_boards(
        trace, GS_PLACE_MAIN, table->of_regex ? _("Automaton of the regex") : _("Transition table"),
        table->automaton);
    if (first && gs_fits_board(table->automaton)) {
        gs_show(teller->rules);
        gs_show(teller->boards.table);
    }
    teller->tape = gs_word_board(trace, _("Word"), teller->word);
    if (only_path) {
        gs_tell_path(teller, *only_path);
    } else {
        const struct gs_path path = gs_tell_all_paths(teller);
        if (table->grammar && teller->run->accepted && gs_tracing(trace)) {
            gs_heading(trace, _("The accepting path"));
            gs_board_close(teller->tape);
            teller->tape = gs_word_board(trace, _("Word"), teller->word);
            gs_tell_path(teller, path);
        }
    }
    gs_wipe_boards(trace);
}

struct gs_run gs_runner_run(struct gs_ctx *ctx, struct gs_runner *runner,
                            const struct gs_word *word, struct gs_trace *trace) {
    const struct gs_table *table = runner->table;
    const struct gs_automaton *automaton = table->automaton;
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct gs_run run = {0};
    struct gs_path path = {0};
    struct gs_path *only_path = trace && runner->deterministic ? &path : NULL;
    const gs_ids live = advance(scratch, runner, word, &run.read, only_path);
    run.accepted = run.read == word->symbols.count && gs_first_final(automaton, live) != GS_NONE;
    if (!run.accepted)
        run.why = gs_strdup(ctx, explain(scratch, table, word, run.read, live));
    for (uint32_t i = 0; only_path && i <= path.arcs.count; i++)
        GS_PUSH(ctx, &run.path, i ? automaton->arcs.at[path.arcs.at[i - 1]].to : path.start);
    if (gs_tracing(trace))
        tell(&(struct gs_run_teller){scratch, trace, table, word, .run = &run}, only_path);
    gs_ctx_free(scratch);
    return run;
}

struct gs_run gs_run_word(struct gs_ctx *ctx, const struct gs_table *table,
                          const struct gs_word *word, struct gs_trace *trace) {
    return gs_runner_run(ctx, gs_runner_new(ctx, table), word, trace);
}
