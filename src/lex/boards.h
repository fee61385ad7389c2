/* A scanner's automaton as boards. Each function takes a NULL or spent trace. */
#ifndef GS_LEX_BOARDS_H
#define GS_LEX_BOARDS_H

#include "lex/compile.h"
#include "trace/lexer.h"

/* Row and node i are state i, and column j is column j; one more says what each state accepts. */
struct gs_dfa_boards {
    const struct gs_lex_dfa *dfa;
    struct gs_board *table, *graph;
    gs_item_id *links; /* of the graph, laid out as the cells are */
};

/* These name the DFA. The first gives the table with no rows yet; FIRST_HEAD, unless it is NULL,
 * heads a further column before the others. */
struct gs_board *gs_dfa_heads(struct gs_trace *trace, const char *title, const char *first_head,
                              struct gs_lex_dfa *dfa, const struct gs_lexer *lexer);
struct gs_dfa_boards gs_dfa_table(struct gs_trace *trace, const char *title, struct gs_lex_dfa *dfa,
                                  const struct gs_lexer *lexer);
/* Adds the states and arcs to GRAPH, after any that it has. START_NAME may be NULL. */
void gs_draw_dfa(struct gs_dfa_boards *boards, struct gs_board *graph, const struct gs_lexer *lexer,
                 const char *start_name);
/* Adds a row with its marks and what it accepts, and no moves. */
void gs_dfa_row_add(struct gs_board *table, const struct gs_lex_dfa *dfa,
                    const struct gs_lexer *lexer, gs_state_id state);
/* The table, and the diagram if it is small enough to read, of the direct scanner. */
struct gs_dfa_boards gs_direct_boards(struct gs_trace *trace, struct gs_compiled_lexer *compiled);
void gs_mark_dfa_move(const struct gs_dfa_boards *boards, gs_state_id state, uint32_t column);

/* The target of each state of a diagram for each column, the end of the text last. */
struct gs_board *gs_diagram_board(struct gs_trace *trace, enum gs_board_place place,
                                  const struct gs_compiled_lexer *compiled);

/* "abs₁", or "abs#1" in ASCII. */
const char *gs_with_subscript(struct gs_ctx *ctx, const char *text, uint32_t number);
/* What a rule gives: its class, or "skip" or "error". */
const char *gs_rule_outcome(const struct gs_lexer *lexer, uint32_t id);
/* The number of a rule's line in the source. */
uint32_t gs_rule_line(const struct gs_lexer *lexer, uint32_t rule);

/* Records how the indirect scanner's automata are made, or how the direct one's is merged from
 * them. The boards of the result stay open. */
void gs_trace_parts(struct gs_trace *trace, struct gs_compiled_lexer *compiled);
void gs_trace_merging(struct gs_trace *trace, struct gs_compiled_lexer *compiled);
const char *gs_part_title(struct gs_ctx *ctx, const struct gs_lexer *lexer,
                          const struct gs_lex_part *part);
/* The titled table of one part. */
struct gs_board *gs_part_table(struct gs_trace *trace, const struct gs_lexer *lexer,
                               struct gs_lex_part *part);

#endif
