/* Grammars and automata as people write them. */
#ifndef GS_READ_PASTED_H
#define GS_READ_PASTED_H

#include "read/readers.h"

gs_reader gs_read_grammar, gs_read_automaton;
/* A grammar, an automaton or a regex: whichever the text looks like. */
gs_reader gs_read_pasted;

#endif
