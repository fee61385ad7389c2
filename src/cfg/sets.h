/* Nullable symbols, FIRST and FOLLOW of a context-free grammar.
 *
 * A set is a rising list of terminal ids, so that memory goes with the size of the answer. ε is in
 * no list: it belongs to FIRST(A) when A is nullable. The end of input is the id END, one past the
 * grammar's symbols. As in the textbooks every rule counts, even a useless one. */
#ifndef GS_CFG_SETS_H
#define GS_CFG_SETS_H

#include "cfg/symbols.h"
#include "trace/trace.h"

struct gs_terminals {
    const gs_symbol_id *at;
    uint32_t count;
};

struct gs_sets {
    const struct gs_grammar *grammar;
    gs_symbol_id end;
    const char *end_name; /* $, unless the grammar has that name */
    const bool *nullable;
    /* By symbol. FIRST of a terminal is itself, and its FOLLOW is left empty. */
    const struct gs_terminals *first, *follow;
};

/* Borrows GRAMMAR. */
const struct gs_sets *gs_sets(struct gs_ctx *ctx, const struct gs_grammar *grammar);
/* The name that gs_sets gives the end of input. */
const char *gs_end_name(struct gs_ctx *ctx, const struct gs_grammar *grammar);

/* Adds FIRST of a string to INTO, leaving it sorted, and says whether the string is nullable. */
bool gs_first_of(struct gs_ctx *ctx, const struct gs_sets *sets, const gs_symbol_id *symbols,
                 uint32_t count, gs_ids *into);
bool gs_terminals_have(struct gs_terminals set, gs_symbol_id terminal);
/* Of a symbol, or of END. */
const char *gs_terminal_name(const struct gs_sets *sets, gs_symbol_id terminal);
/* The names in SET, then ε if WITH_EPSILON. */
gs_strings gs_terminal_names(struct gs_ctx *ctx, const struct gs_sets *sets,
                             struct gs_terminals set, bool with_epsilon);
/* "{a, b, ε}", or "∅". */
const char *gs_spell_set(struct gs_ctx *ctx, gs_strings names);
/* The same for SET: by code point, then the end of input, then ε if WITH_EPSILON. */
const char *gs_spell_terminals(struct gs_ctx *ctx, const struct gs_sets *sets,
                               struct gs_terminals set, bool with_epsilon);

/* A table with a row for each nonterminal and the columns FIRST and FOLLOW. It borrows SETS. */
struct gs_board *gs_sets_board(struct gs_trace *trace, enum gs_board_place place,
                               const struct gs_sets *sets);

#endif
