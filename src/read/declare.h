/* What grammars and automata declare in the same way: % lines, sets and tuples. */
#ifndef GS_READ_DECLARE_H
#define GS_READ_DECLARE_H

#include "model/grammar.h"
#include "read/clean.h"
#include "read/read.h"

/* A name in a declaration. It is a copy, since a declaration is blanked out once read. */
struct gs_item {
    const char *name; /* without quotes and angle brackets */
    struct gs_span span;
    bool quoted, angled;
};

typedef GS_VEC(struct gs_item) gs_items;

enum gs_list_kind {
    GS_LIST_SPACED,  /* a comma with a space before it is an item */
    GS_LIST_SYMBOLS, /* the inside of a set */
    GS_LIST_STATES,  /* the same, where an item may be a set in turn */
};

/* Takes <name> or <'name'> from the front of REST, and gives what is between the brackets. */
bool gs_take_angled(struct gs_piece *rest, struct gs_piece *inside);
/* Takes one item, which is at least one character. */
struct gs_item gs_take_item(const struct gs_pasted *pasted, struct gs_piece *rest,
                            enum gs_list_kind listing);
void gs_list_items(const struct gs_pasted *pasted, struct gs_piece list, enum gs_list_kind listing,
                   gs_items *items);

/* Takes { … } from the front of REST. */
bool gs_take_set(struct gs_piece *rest, struct gs_piece *inside);
/* Takes "= (…)" or "(…)" if it has exactly COUNT parts. */
bool gs_take_tuple(struct gs_piece *rest, struct gs_piece *parts, size_t count);
/* Takes the punctuation and the "where" that lead from one declaration to the next. */
void gs_take_connective(struct gs_piece *rest);

enum gs_split { GS_SPLIT_GUESS, GS_SPLIT_CHARS, GS_SPLIT_WORDS };
enum gs_bnf_form { GS_FORM_GUESS, GS_FORM_BNF, GS_FORM_EBNF };

struct gs_level {
    enum gs_associativity associativity;
    gs_items symbols;
};

/* The % lines of a text, overridden by the options. */
struct gs_directives {
    gs_items start, tokens, nonterminals, epsilon;
    GS_VEC(struct gs_level) levels;
    char bar; /* or 0 */
    enum gs_split split;
    enum gs_bnf_form form;
};

/* Blanks out the lines that it reads. */
struct gs_directives gs_read_directives(struct gs_pasted *pasted,
                                        const struct gs_read_options *options);
/* Whether WORD stands for ε when it is alone. */
bool gs_is_epsilon_word(const struct gs_directives *directives, struct gs_piece word);

#endif
