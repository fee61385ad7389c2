/* Minimisation by rounds. Each state carries the number of its class as a suffix; a class splits
 * where its rows show different suffixes, and the table is rewritten until none does. */
#include "base/text.h"
#include "regular/classes.h"
#include "regular/language.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct rounds {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_automaton *dfa;
    struct gs_automaton_boards boards;
    struct gs_board *list;
    uint32_t *suffix; /* by state, from 1, in order of first members */
    uint32_t count;
    gs_item_id first_line; /* of class 1 in LIST */
};

static const char *name(const struct rounds *rounds, gs_state_id state) {
    return gs_state_name(rounds->ctx, rounds->dfa, state);
}

static const char *suffixed(const struct rounds *rounds, gs_state_id state) {
    return gs_format(rounds->ctx, "%s/%u", name(rounds, state), rounds->suffix[state]);
}

static gs_ids members(const struct rounds *rounds, const uint32_t *suffix, uint32_t wanted) {
    gs_ids states = {0};
    for (gs_state_id state = 0; state < rounds->dfa->states.count; state++)
        if (suffix[state] == wanted)
            GS_PUSH(rounds->ctx, &states, state);
    return states;
}

/* The suffix in a cell; 0 if it is empty. */
static uint32_t suffix_after(const struct rounds *rounds, gs_state_id state, gs_symbol_id symbol) {
    const struct gs_arc_range arcs = gs_arcs_on(rounds->dfa, state, symbol);
    return arcs.begin < arcs.end ? rounds->suffix[arcs.begin->to] : 0;
}

/* States get the same new suffix if they and all their cells have the same old ones. */
static uint32_t *next_suffixes(const struct rounds *rounds, uint32_t *count) {
    const struct gs_automaton *dfa = rounds->dfa;
    struct gs_ctx *scratch = gs_ctx_child(rounds->ctx);
    uint32_t *next = GS_NEW(rounds->ctx, uint32_t, dfa->states.count);
    uint32_t *row = GS_NEW(scratch, uint32_t, dfa->alphabet.count + 1);
    struct gs_names rows = {0};
    for (gs_state_id state = 0; state < dfa->states.count; state++) {
        row[0] = rounds->suffix[state];
        for (gs_symbol_id symbol = 0; symbol < dfa->alphabet.count; symbol++)
            row[symbol + 1] = suffix_after(rounds, state, symbol);
        next[state] =
            gs_names_add_bytes(scratch, &rows, row, (dfa->alphabet.count + 1) * sizeof *row) + 1;
    }
    *count = rows.count;
    gs_ctx_free(scratch);
    return next;
}

static void rewrite(struct rounds *rounds) {
    struct gs_ctx *ctx = rounds->ctx;
    const struct gs_automaton *dfa = rounds->dfa;
    if (!gs_tracing(rounds->trace))
        return;
    for (gs_state_id state = 0; state < dfa->states.count; state++) {
        gs_item_text(rounds->boards.table, state, suffixed(rounds, state));
        GS_EACH_ARC(arc, gs_arcs_from(dfa, state))
            gs_cell_set(rounds->boards.table, state, arc->symbol, suffixed(rounds, arc->to));
    }
    gs_items_clear(rounds->list);
    rounds->first_line = rounds->list->items.all.count;
    for (uint32_t suffix = 1; suffix <= rounds->count; suffix++)
        gs_line_add(rounds->list, gs_format(ctx, "%u", suffix),
                    gs_state_braces(ctx, dfa, members(rounds, rounds->suffix, suffix)));
    gs_show(rounds->boards.table);
}

static void tell_first_classes(struct rounds *rounds) {
    struct gs_ctx *ctx = rounds->ctx;
    struct gs_trace *trace = rounds->trace;
    const struct gs_automaton *dfa = rounds->dfa;
    gs_show(rounds->boards.table);
    gs_step(trace,
            _("A word tells two states apart if it is accepted from just one. Split the states "
              "into classes that no word tells apart; each class can then be one state."));
    for (gs_state_id state = 0; state < dfa->states.count; state++) {
        rounds->suffix[state] = gs_is_final(dfa, state) == gs_is_final(dfa, 0) ? 1 : 2;
        rounds->count = GS_MAX(rounds->count, rounds->suffix[state]);
    }
    rewrite(rounds);
    const gs_ids first = members(rounds, rounds->suffix, 1);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which states make up the first class of %s?"), name(rounds, 0)),
           _("What does the empty word tell apart?"));
    gs_answer_states(ctx, trace, dfa, first,
                     gs_is_final(dfa, 0) ? _("it is final") : _("it is not final"),
                     gs_is_final(dfa, 0) ? _("it is not final") : _("it is final"));
    if (rounds->count == 1)
        gs_step(trace, _("The empty word tells only final states from others, so here all are in "
                         "class 1. Write the class after each name."));
    else
        gs_step(trace,
                _("The empty word tells final states from the others: class 1 is %s, class 2 is "
                  "%s. Write the class after each name."),
                gs_state_braces(ctx, dfa, first),
                gs_state_braces(ctx, dfa, members(rounds, rounds->suffix, 2)));
    if (!gs_is_complete(dfa))
        gs_step(trace, _("An empty cell leads to no word, while every state here leads to some. So "
                         "- counts as a suffix of its own."));
}

static gs_symbol_id telling_symbol(const struct rounds *rounds, gs_state_id a, gs_state_id b) {
    gs_symbol_id symbol = 0;
    while (suffix_after(rounds, a, symbol) == suffix_after(rounds, b, symbol))
        symbol++;
    return symbol;
}

static void tell_class(struct rounds *rounds, uint32_t suffix, const uint32_t *next) {
    struct gs_ctx *ctx = rounds->ctx;
    struct gs_trace *trace = rounds->trace;
    const struct gs_automaton *dfa = rounds->dfa;
    const gs_ids states = members(rounds, rounds->suffix, suffix);
    if (states.count == 1)
        return;
    const gs_state_id first = states.at[0];
    gs_mark(rounds->list, rounds->first_line + suffix - 1, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("After this round, which states make up the class of %s?"),
                     name(rounds, first)),
           _("Compare the suffixes in the rows of its class, column by column."));
    gs_strings parts = {0};
    gs_state_id other = GS_NONE;
    for (uint32_t i = 0; i < states.count; i++) {
        const gs_state_id state = states.at[i];
        const gs_ids part = members(rounds, next, next[state]);
        gs_mark_state(&rounds->boards, state, GS_ROLE_REASON);
        if (part.at[0] == state)
            GS_PUSH(ctx, &parts, gs_state_braces(ctx, dfa, part));
        if (next[state] == next[first]) {
            gs_answer(trace, name(rounds, state), _("its row has the same suffixes"));
            continue;
        }
        other = GS_MIN(other, state);
        gs_mistake(trace, name(rounds, state),
                   gs_format(ctx, _("its cell under %s has another suffix"),
                             gs_arc_label(dfa, telling_symbol(rounds, first, state))));
    }
    if (other == GS_NONE) {
        gs_step(trace, _("Class %u, %s: its rows have the same suffixes, so it stays whole."),
                suffix, parts.at[0]);
        return;
    }
    const gs_symbol_id symbol = telling_symbol(rounds, first, other);
    gs_mark_cell(rounds->boards.table, first, symbol, GS_ROLE_RESULT);
    gs_mark_cell(rounds->boards.table, other, symbol, GS_ROLE_RESULT);
    gs_step(trace,
            _("Class %u splits by the suffixes in its rows into %s. For one, %s and %s differ "
              "under %s; the word %s tells them apart."),
            suffix, gs_list_and(ctx, parts.at, parts.count), name(rounds, first),
            name(rounds, other), gs_arc_label(dfa, symbol),
            gs_tell_apart(ctx, dfa, first, other, NULL).text);
}

gs_state_id *gs_classes_by_rounds(struct gs_ctx *ctx, const struct gs_automaton *dfa,
                                  struct gs_trace *trace) {
    struct rounds rounds = {
        .ctx = ctx,
        .trace = trace,
        .dfa = dfa,
        .list = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Classes")),
        .suffix = GS_NEW(ctx, uint32_t, dfa->states.count),
    };
    rounds.boards = gs_automaton_boards(trace, GS_PLACE_MAIN, _("Transition table"), dfa);
    tell_first_classes(&rounds);
    for (uint32_t round = 1; rounds.count < dfa->states.count; round++) {
        uint32_t count;
        uint32_t *next = next_suffixes(&rounds, &count);
        gs_heading(trace, gs_format(ctx, _("Round %u"), round));
        for (uint32_t suffix = 1; suffix <= rounds.count && gs_tracing(trace); suffix++)
            tell_class(&rounds, suffix, next);
        if (count == rounds.count) {
            gs_step(trace, _("No class split in this round, so none ever will: the states of each "
                             "class are equivalent."));
            break;
        }
        const uint32_t before = rounds.count;
        rounds.suffix = next;
        rounds.count = count;
        rewrite(&rounds);
        gs_step(trace,
                _("The number of classes grew from %u to %u. Number them anew and rewrite the "
                  "table with the new suffixes."),
                before, count);
    }
    gs_automaton_boards_close(&rounds.boards);
    gs_board_close(rounds.list);
    gs_state_id *leader = GS_NEW(ctx, gs_state_id, dfa->states.count);
    for (gs_state_id state = 0; state < dfa->states.count; state++)
        while (rounds.suffix[leader[state]] != rounds.suffix[state])
            leader[state]++;
    return leader;
}
