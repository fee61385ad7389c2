/* A pushdown automaton.
 *
 * States, input symbols and stack symbols are numbered apart, each from 0 in order of first sight;
 * add them with gs_pda_state and gs_names_add. The stack starts as BOTTOM alone. A move reads one
 * symbol or GS_EPSILON, and replaces any number of symbols on top of the stack, even none. Both
 * strings are written top first. Either kind of acceptance needs the whole input read. Moves keep
 * the order of the source; users see move i as number i + 1.
 *
 * As JSON, with "" for an ε input:
 *   {"kind": "pda", "alphabet": […], "stack_alphabet": […], "states": […], "start": "q",
 *    "stack": "Z", "final": […], "accept": "final" or "empty",
 *    "transitions": [{"from": "q", "read": "a", "pop": ["Z"], "to": "q", "push": ["A", "Z"]}]} */
#ifndef GS_MODEL_PDA_H
#define GS_MODEL_PDA_H

#include "model/object.h"

struct gs_pda_move {
    gs_state_id from, to;
    gs_symbol_id read;
    const gs_symbol_id *pop, *push;
    uint32_t pop_count, push_count;
};

struct gs_pda {
    struct gs_names states, alphabet, stack_alphabet;
    GS_VEC(bool) final; /* by state */
    GS_VEC(struct gs_pda_move) moves;
    gs_state_id start;
    gs_symbol_id bottom;
    bool by_empty_stack; /* then FINAL plays no part */
    struct gs_names known_moves;
};

/* The caller sets START and BOTTOM. */
struct gs_pda *gs_pda_new(struct gs_ctx *ctx);
/* The state of that name, added if new. */
gs_state_id gs_pda_state(struct gs_ctx *ctx, struct gs_pda *pda, const char *name);
/* A new state, called WANTED if that is free. */
gs_state_id gs_pda_fresh(struct gs_ctx *ctx, struct gs_pda *pda, const char *wanted);
/* Copies the strings of MOVE, and gives its index. A repeated move is kept once. */
uint32_t gs_pda_add(struct gs_ctx *ctx, struct gs_pda *pda, struct gs_pda_move move);
/* MOVE reading COUNT symbols (none is ε) in place of its own: a chain through fresh states, of
 * which the first move changes the stack. Add the named states first. */
void gs_pda_add_word(struct gs_ctx *ctx, struct gs_pda *pda, struct gs_pda_move move,
                     const gs_symbol_id *word, uint32_t count);

const struct gs_object *gs_pda_object(struct gs_ctx *ctx, const struct gs_pda *pda);

/* Text for boards and sentences; it need not read back. */
struct gs_pda_speller {
    const struct gs_pda *pda;
    const char *separator; /* of stack symbols */
};
struct gs_pda_speller gs_pda_speller(const struct gs_pda *pda);
/* "a" or "ε" */
const char *gs_pda_read_text(const struct gs_pda *pda, const struct gs_pda_move *move);
/* "AZ", or "ε" for none. */
char *gs_spell_stack(struct gs_ctx *ctx, struct gs_pda_speller speller, const gs_symbol_id *symbols,
                     uint32_t count);
/* "(q, a, Z) → (q, AZ)" */
char *gs_spell_move(struct gs_ctx *ctx, struct gs_pda_speller speller,
                    const struct gs_pda_move *move);

#endif
