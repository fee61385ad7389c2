/* Minimisation by the table of pairs. Pass k writes into a pair's cell a word of k symbols that
 * tells its states apart, so each word is a shortest one. */
#include "base/text.h"
#include "model/word.h"
#include "regular/classes.h"
#include "regular/dfa.h"
#include "regular/sketch.h"

struct cell {
    const char *word; /* NULL while the pair is not told apart */
    uint32_t length;
};

struct pairs {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_automaton *dfa; /* complete */
    struct gs_automaton_boards boards;
    struct gs_board *table; /* row i is state i + 1, and column j is state j */
    struct cell *cells;
    const char *separator;
};

static struct cell *cell(const struct pairs *pairs, gs_state_id a, gs_state_id b) {
    return &pairs->cells[GS_MAX(a, b) * pairs->dfa->states.count + GS_MIN(a, b)];
}

static const char *name(const struct pairs *pairs, gs_state_id state) {
    return gs_state_name(pairs->ctx, pairs->dfa, state);
}

static gs_state_id after(const struct pairs *pairs, gs_state_id state, gs_symbol_id symbol) {
    return gs_arcs_from(pairs->dfa, state).begin[symbol].to;
}

static void mark_pair(const struct pairs *pairs, gs_state_id a, gs_state_id b, enum gs_role role) {
    gs_mark_cell(pairs->table, GS_MAX(a, b) - 1, GS_MIN(a, b), role);
}

static void fill(struct pairs *pairs, gs_state_id low, gs_state_id high, struct cell content) {
    *cell(pairs, low, high) = content;
    gs_cell_set(pairs->table, high - 1, low, gs_or_epsilon(content.word));
    mark_pair(pairs, low, high, GS_ROLE_RESULT);
}

static void open_table(struct pairs *pairs) {
    struct gs_ctx *ctx = pairs->ctx;
    const struct gs_automaton *dfa = pairs->dfa;
    for (gs_state_id high = 1; high < dfa->states.count; high++) {
        gs_column_add(pairs->table, name(pairs, high - 1));
        gs_item_add(pairs->table, name(pairs, high));
        for (gs_state_id low = 0; low < high; low++)
            gs_cell_set(pairs->table, high - 1, low, "·");
    }
    gs_show(pairs->boards.table);
    gs_step(pairs->trace, _("Give each pair of states a cell, for a word that is accepted from one "
                            "of them but not from the other."));
    for (gs_state_id high = 1; high < dfa->states.count; high++)
        for (gs_state_id low = 0; low < high; low++)
            if (gs_is_final(dfa, low) != gs_is_final(dfa, high))
                fill(pairs, low, high, (struct cell){"", 0});
    gs_show(pairs->table);
    gs_step(pairs->trace, _("The empty word is accepted from a final state and from no other, so "
                            "write ε for each pair with just one final state."));
}

static void answer_symbols(const struct pairs *pairs, gs_state_id low, gs_state_id high) {
    struct gs_ctx *ctx = pairs->ctx;
    for (gs_symbol_id symbol = 0; symbol < pairs->dfa->alphabet.count; symbol++) {
        const gs_state_id a = after(pairs, low, symbol), b = after(pairs, high, symbol);
        const char *label = gs_arc_label(pairs->dfa, symbol);
        if (cell(pairs, a, b)->word)
            gs_answer(pairs->trace, label,
                      gs_format(ctx, _("it leads to %s and %s, which have a word"), name(pairs, a),
                                name(pairs, b)));
        else if (symbol < GS_MOST_REFUTED)
            gs_mistake(pairs->trace, label,
                       gs_format(ctx, _("it leads to %s and %s, which have no word"),
                                 name(pairs, a), name(pairs, b)));
    }
}

/* Whether a word of LENGTH symbols tells the pair apart. */
static bool try_pair(struct pairs *pairs, gs_state_id low, gs_state_id high, uint32_t length) {
    struct gs_ctx *ctx = pairs->ctx;
    struct gs_trace *trace = pairs->trace;
    gs_ids telling = {0};
    for (gs_symbol_id symbol = 0; symbol < pairs->dfa->alphabet.count; symbol++) {
        const struct cell *next =
            cell(pairs, after(pairs, low, symbol), after(pairs, high, symbol));
        if (next->word && next->length < length)
            GS_PUSH(ctx, &telling, symbol);
    }
    if (telling.count == 0)
        return false;
    const gs_symbol_id symbol = telling.at[0];
    const gs_state_id a = after(pairs, low, symbol), b = after(pairs, high, symbol);
    const char *rest = cell(pairs, a, b)->word, *first = gs_arc_label(pairs->dfa, symbol);
    const char *word = gs_format(ctx, "%s%s%s", first, *rest ? pairs->separator : "", rest);
    gs_mark_state(&pairs->boards, low, GS_ROLE_REASON);
    gs_mark_state(&pairs->boards, high, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx, _("Which symbol leads %s and %s to a pair that is told apart already?"),
                     name(pairs, low), name(pairs, high)),
           _("Take their two cells in one column, and look that pair up."));
    answer_symbols(pairs, low, high);
    gs_withhold(trace);
    gs_mark_move(&pairs->boards, low, symbol, GS_ROLE_REASON);
    gs_mark_move(&pairs->boards, high, symbol, GS_ROLE_REASON);
    mark_pair(pairs, a, b, GS_ROLE_REASON);
    fill(pairs, low, high, (struct cell){word, length});
    gs_step(trace,
            _("On %1$s, %2$s and %3$s go to %4$s and %5$s, which %6$s tells apart. So %7$s tells "
              "%2$s from %3$s."),
            first, name(pairs, low), name(pairs, high), name(pairs, a), name(pairs, b),
            gs_or_epsilon(rest), word);
    return true;
}

gs_state_id *gs_classes_by_pairs(struct gs_ctx *ctx, const struct gs_automaton *dfa,
                                 struct gs_trace *trace) {
    /* An added dead state is equivalent to no other, so it changes no class. */
    struct pairs pairs = {.ctx = ctx, .trace = trace, .dfa = gs_completed(ctx, dfa, "∅", trace)};
    const uint32_t count = pairs.dfa->states.count;
    pairs.boards = gs_automaton_boards(trace, GS_PLACE_SIDE, _("Transition table"), pairs.dfa);
    pairs.table = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Table of pairs"));
    pairs.cells = GS_NEW(ctx, struct cell, count * count);
    pairs.separator = gs_alphabet_of_names(&dfa->alphabet).separator;
    open_table(&pairs);
    bool grew = true;
    for (uint32_t length = 1; grew; length++) {
        grew = false;
        for (gs_state_id high = 1; high < count; high++)
            for (gs_state_id low = 0; low < high; low++)
                grew |= !cell(&pairs, low, high)->word && try_pair(&pairs, low, high, length);
    }

    gs_state_id *leader = GS_NEW(ctx, gs_state_id, count);
    for (gs_state_id high = 0; high < count; high++) {
        leader[high] = high;
        for (gs_state_id low = high; low-- > 0;) {
            if (cell(&pairs, low, high)->word)
                continue;
            leader[high] = low;
            gs_cell_set(pairs.table, high - 1, low, "≡");
            mark_pair(&pairs, low, high, GS_ROLE_RESULT);
        }
    }
    gs_show(pairs.table);
    gs_step(trace, "%s",
            pairs.dfa == dfa ? _("A further pass fills no cell. Any pair still without a word is "
                                 "equivalent, marked ≡.")
                             : _("A further pass fills no cell. Any pair still without a word is "
                                 "equivalent, marked ≡. The dead state can go again."));
    gs_automaton_boards_close(&pairs.boards);
    gs_board_close(pairs.table);
    return leader;
}
