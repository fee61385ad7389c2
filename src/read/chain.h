/* A label that is a word or an expression rather than one symbol. */
#ifndef GS_READ_CHAIN_H
#define GS_READ_CHAIN_H

#include "model/automaton.h"
#include "model/regex.h"

/* Adds moves from FROM to TO that read WORD a character at a time, through fresh states. The empty
 * word gives an ε-move. Add the named states first. */
void gs_add_chain(struct gs_ctx *ctx, struct gs_automaton *automaton, gs_state_id from,
                  const char *word, gs_state_id to);
/* The same for all the words of REGEX, whose repeats are only *, + and ?. */
void gs_add_paths(struct gs_ctx *ctx, struct gs_automaton *automaton, gs_state_id from,
                  const struct gs_regex *regex, gs_state_id to);

#endif
