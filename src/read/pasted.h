/* Grammars and automata as people write them. */
#ifndef GS_READ_PASTED_H
#define GS_READ_PASTED_H

#include "read/readers.h"

gs_reader gs_read_grammar, gs_read_automaton;
/* A grammar, an automaton or a regex: whichever the text looks like. */
gs_reader gs_read_pasted;
/* Which of the three that is, for a text with no settings; GS_KIND_COUNT if none. Silent. */
enum gs_kind gs_guess_kind(struct gs_ctx *ctx, const struct gs_source *source);

#endif
