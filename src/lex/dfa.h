/* The automata of a scanner: deterministic, over columns of characters, and with a rule in place of
 * the final mark. State 0 is the start, and no state is dead. */
#ifndef GS_LEX_DFA_H
#define GS_LEX_DFA_H

#include "lex/columns.h"
#include "model/automaton.h"

struct gs_lex_dfa {
    struct gs_columns columns;
    gs_ids next;        /* row by row; GS_NONE where there is no move */
    gs_ids accepts;     /* for each state, the rule that has matched there, or GS_NONE */
    bool *moves_on;     /* for each state, whether it has any move */
    const char **names; /* NULL until gs_name_dfa */
};

static inline uint32_t *gs_dfa_row(const struct gs_lex_dfa *dfa, gs_state_id state) {
    return dfa->next.at + (size_t)state * dfa->columns.count;
}

static inline gs_state_id gs_dfa_move(const struct gs_lex_dfa *dfa, gs_state_id state,
                                      uint32_t character) {
    return gs_dfa_row(dfa, state)[gs_column_of(&dfa->columns, character)];
}

/* A state with no moves yet. It holds to the state limit. */
gs_state_id gs_dfa_add_state(struct gs_ctx *ctx, struct gs_lex_dfa *dfa, uint32_t rule);

/* An automaton to be built by hand, whose arcs carry sets of characters. State 0 is the start. */
struct gs_lex_nfa_arc {
    gs_state_id from, to;
    bool epsilon;
    gs_charset characters;
};

struct gs_lex_nfa {
    gs_ids accepts; /* no word may reach two different rules */
    GS_VEC(struct gs_lex_nfa_arc) arcs;
};

/* Both give the automaton with the fewest states and columns, its states in breadth-first order. */
struct gs_lex_dfa gs_dfa_of_nfa(struct gs_ctx *ctx, const struct gs_lex_nfa *nfa);
struct gs_lex_dfa gs_minimal_dfa(struct gs_ctx *ctx, const struct gs_lex_dfa *dfa);

/* The minimal automaton of one rule. Of a list it takes the words for which LEFT_OUT, which may be
 * NULL, is false; of a nested comment, only the opener. */
struct gs_lex_dfa gs_rule_dfa(struct gs_ctx *ctx, const struct gs_lexer *lexer, uint32_t id,
                              const bool *left_out);

/* Names the columns, and the states after their tokens: H, ID, NUM, DEL1, DEL2. */
void gs_name_dfa(struct gs_ctx *ctx, struct gs_lex_dfa *dfa, const struct gs_lexer *lexer);
/* Whether a lexeme may end in STATE: the inside of a comment or string accepts only an error. */
bool gs_dfa_is_final(const struct gs_lex_dfa *dfa, const struct gs_lexer *lexer, gs_state_id state);
/* A named DFA as an ordinary automaton, whose symbols are the columns that have a move. */
const struct gs_automaton *gs_dfa_automaton(struct gs_ctx *ctx, const struct gs_lex_dfa *dfa,
                                            const struct gs_lexer *lexer);

#endif
