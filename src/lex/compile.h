/* A lexer made ready to scan. */
#ifndef GS_LEX_COMPILE_H
#define GS_LEX_COMPILE_H

#include "lex/dfa.h"

/* The automaton of one rule. */
struct gs_lex_part {
    uint32_t rule;
    struct gs_lex_dfa dfa;
};

typedef GS_VEC(struct gs_lex_part) gs_lex_parts;

/* Automata run side by side. Key s of MEMBERS lists those still alive in state s, each as two
 * uint32_t: the part, and its own state. */
struct gs_lex_product {
    struct gs_lex_dfa dfa;
    struct gs_names members;
};

struct gs_listed_word {
    uint32_t rule;
    uint32_t entry; /* in the table of the rule's class, from 0 */
};

struct gs_word_index {
    struct gs_names keys;
    GS_VEC(struct gs_listed_word) words; /* by key: the first to have it */
};

/* The arcs of a state diagram by state and column; one more column is the end of the text. */
struct gs_diagram_table {
    struct gs_columns columns;
    uint32_t *arcs; /* GS_NONE where none applies */
};

struct gs_compiled_lexer {
    const struct gs_lexer *lexer;
    /* For the indirect scanner: every rule's automaton, in the order in which they win a tie. */
    gs_lex_parts parts;
    /* All of these side by side. It needs no search for listed words, so it is the fastest. */
    struct gs_lex_product whole;
    /* For the direct scanner, as it is taught: a listed word that some pattern matches too, as the
     * identifier's does a keyword, is left out of the automaton and found by searching the list. */
    gs_lex_parts taught_parts;
    struct gs_lex_product taught;
    /* TAUGHT, made minimal. Lines that give the same class, or that skip, share their states, so
     * the rule that a state accepts is any one of them. */
    struct gs_lex_dfa direct;
    gs_state_id *merged_into; /* by state of TAUGHT: the state of DIRECT */
    uint32_t *found_through;  /* by rule: a pattern that stands in for words of the list, or none */
    bool *may_be_listed;      /* by rule: whether its lexemes must be searched for */
    struct gs_word_index exact, folded;
    /* For a state diagram, this takes the place of all the rest. */
    struct gs_diagram_table diagram;
};

/* Warns of rules that can never win, and refuses a diagram with conflicting arcs or with a cycle
 * that reads nothing. Borrows LEXER. */
struct gs_compiled_lexer *gs_compile_lexer(struct gs_ctx *ctx, const struct gs_lexer *lexer);

/* The listed word that a lexeme is, or NULL. SCRATCH is overwritten. */
const struct gs_listed_word *gs_find_listed(const struct gs_compiled_lexer *compiled,
                                            struct gs_out *scratch, const char *text,
                                            size_t length);

struct gs_diagram_table gs_compile_diagram(struct gs_ctx *ctx, const struct gs_lexer *lexer);
/* The states and arcs of a diagram without its actions, over the columns and "end". */
const struct gs_automaton *gs_diagram_automaton(struct gs_ctx *ctx,
                                                const struct gs_compiled_lexer *compiled);

static inline uint32_t *gs_diagram_row(const struct gs_diagram_table *table, uint32_t state) {
    return table->arcs + (size_t)state * (table->columns.count + 1);
}

#endif
