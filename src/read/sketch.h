/* A pasted automaton on its way to a model:
 *
 *   automaton_headers.c  declarations and titles, which are then blanked out
 *   automaton_list.c     moves, one by one
 *   automaton_table.c    or a table
 *   automaton_cells.c    which states a cell such as AB or {p, q} means
 *   automaton.c          start and final states; the model */
#ifndef GS_READ_SKETCH_H
#define GS_READ_SKETCH_H

#include "model/automaton.h"
#include "read/declare.h"
#include "read/twins.h"

/* The flags of an entry in STATES or SYMBOLS, beside those of enum gs_state_flag. */
enum gs_sketch_flag {
    GS_ROW = 1 << 3, /* it has a row, or is the source of a move */
    GS_DECLARED = 1 << 4,
    GS_PLACED = 1 << 5,  /* in ORDER */
    GS_EXACT = 1 << 6,   /* it was quoted */
    GS_UNSPLIT = 1 << 7, /* a cell that is not made of other states */
};

struct gs_written_cell {
    struct gs_piece text;
    uint32_t from, symbol; /* entries; SYMBOL may be GS_EPSILON */
};

struct gs_sketch {
    struct gs_ctx *ctx; /* scratch */
    struct gs_pasted *pasted;
    struct gs_directives directives;

    gs_items start, final, all_states, alphabet;
    gs_items tuple_start, tuple_final;
    bool has_start, has_final; /* declared or marked, if only as none */
    bool whole_alphabet;       /* Σ = {…}, rather than "alphabet" for the unused symbols */

    bool table;
    struct gs_twins states, symbols;
    gs_ids order; /* of the states */
    uint32_t first_row;
    GS_VEC(struct gs_written_cell) cells;
    GS_VEC(struct gs_arc) arcs;     /* between entries */
    struct gs_member_index *blocks; /* automaton_cells.c's own */
};

static inline struct gs_twin *gs_sketch_state(const struct gs_sketch *sketch, uint32_t entry) {
    return &sketch->states.entries.at[entry];
}

/* Whether LINE declares something; *START, whether it is "start" with nothing but names. */
bool gs_is_declaration(struct gs_piece line, bool *start);
/* Whether LINE begins with δ(p, a) = q or p -a-> q. STRICT leaves out what may be a rule. */
bool gs_begins_with_move(struct gs_piece line, bool strict);
/* The words that head the column of states. */
bool gs_is_corner(const struct gs_sketch *sketch, struct gs_piece head);

/* The entry in NAMES of a name in the text, or of a declared one. */
uint32_t gs_sketch_name(struct gs_sketch *sketch, struct gs_twins *names, struct gs_piece name);
uint32_t gs_sketch_item(struct gs_twins *names, const struct gs_item *item);
/* NAME as it is looked up: a set without its spaces, and no marks. */
struct gs_piece gs_sketch_spelling(const struct gs_sketch *sketch, struct gs_piece name);
void gs_sketch_place(struct gs_sketch *sketch, uint32_t entry);
/* Appends the symbols of a label such as a, a,b or ε. */
void gs_sketch_label(struct gs_sketch *sketch, struct gs_piece label, gs_ids *symbols);
/* Takes the next member of a list such as "p, q"; the brackets around it are off already. */
bool gs_take_member(struct gs_piece *list, struct gs_piece *member);
/* SET without the { } or [ ] around all of it. */
struct gs_piece gs_set_inside(struct gs_piece set);
bool gs_is_empty_cell(struct gs_piece cell);

/* Where "δ = {(" begins in LINE, or NULL. The set may run on to END. */
const char *gs_find_move_set(struct gs_piece line, const char *end);
void gs_sketch_headers(struct gs_sketch *sketch);
/* False if the text is not a list. */
bool gs_sketch_list(struct gs_sketch *sketch);
/* The sign between the cells of a table, or a space. */
char gs_table_separator(struct gs_piece text);
void gs_sketch_table(struct gs_sketch *sketch);
void gs_sketch_cells(struct gs_sketch *sketch);
/* Whether MEMBER is one of the states that the name of ROW is made of. */
bool gs_row_has_member(struct gs_sketch *sketch, uint32_t row, uint32_t member);

/* The whole reading; the result belongs to CTX. */
const struct gs_automaton *gs_sketch_automaton(struct gs_ctx *ctx, struct gs_pasted *pasted,
                                               struct gs_directives directives);

#endif
