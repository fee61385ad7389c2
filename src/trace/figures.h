/* The standard boards of a grammar, an automaton and a word, so that all algorithms show them
 * alike. Each takes a NULL or spent trace, and then gives NULL boards. */
#ifndef GS_TRACE_FIGURES_H
#define GS_TRACE_FIGURES_H

#include "model/word.h"
#include "trace/trace.h"

/* Numbered rules; item i is rule i. */
struct gs_board *gs_grammar_board(struct gs_trace *trace, enum gs_board_place place,
                                  const char *title, const struct gs_grammar *grammar);
/* A tape; item i is symbol i. */
struct gs_board *gs_word_board(struct gs_trace *trace, const char *title,
                               const struct gs_word *word);
/* Numbered lines of text; item i is line i + 1. */
struct gs_board *gs_text_board(struct gs_trace *trace, enum gs_board_place place, const char *title,
                               const char *text);

/* An automaton as a table and a diagram. Row and node i are state i, and column j is symbol j; the
 * ε column, if there is one, comes last. */
struct gs_automaton_boards {
    struct gs_board *table, *diagram;
    gs_item_id epsilon_column;
    const struct gs_automaton *automaton;
};

/* A finished automaton; link k of the diagram is arc k. A large one gets a lazy table, whose rows
 * cannot be changed, and no diagram. It borrows AUTOMATON. */
struct gs_automaton_boards gs_automaton_boards(struct gs_trace *trace, enum gs_board_place place,
                                               const char *title,
                                               const struct gs_automaton *automaton);
/* The same table with no rows yet, and no diagram. */
struct gs_automaton_boards gs_automaton_columns(struct gs_trace *trace, enum gs_board_place place,
                                                const char *title,
                                                const struct gs_automaton *automaton);
/* The diagram alone, however large. TRACE is not NULL. */
struct gs_board *gs_automaton_diagram(struct gs_trace *trace, const struct gs_automaton *automaton);
/* The flags of a row or node for those of a state. */
uint8_t gs_item_flags_of(unsigned state_flags);

/* In both boards. */
void gs_mark_state(const struct gs_automaton_boards *boards, gs_state_id state, enum gs_role role);
/* The cell, and the arcs that it holds. */
void gs_mark_move(const struct gs_automaton_boards *boards, gs_state_id state, gs_symbol_id symbol,
                  enum gs_role role);
void gs_automaton_boards_close(const struct gs_automaton_boards *boards);

#endif
