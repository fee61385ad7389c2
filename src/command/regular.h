/* What the commands on regular languages do; regular.c has their table. */
#ifndef GS_COMMAND_REGULAR_H
#define GS_COMMAND_REGULAR_H

#include "command/call.h"
#include "regular/convert.h"

/* The source at INDEX as an automaton, by the options given. */
const struct gs_automaton *gs_source_automaton(struct gs_call *call, uint32_t index,
                                               struct gs_trace *trace);
/* The same for running WORDS, whose characters a . or [^…] must be able to match. */
struct gs_table gs_source_table(struct gs_call *call, uint32_t index, gs_strings words,
                                struct gs_trace *trace);
/* The states that the value of OPTION names; none if it is not given. */
gs_ids gs_option_states(struct gs_call *call, const char *option,
                        const struct gs_automaton *automaton);
/* The symbols of --alphabet in order; one that is a whole symbol of KNOWN is not cut. */
struct gs_names gs_option_alphabet(struct gs_call *call, const struct gs_names *known);
/* The same by the symbols of BESIDE, or NULL without the option. */
const struct gs_names *gs_given_alphabet(struct gs_call *call, const struct gs_object *beside);

void gs_command_run(struct gs_call *call);
void gs_command_words(struct gs_call *call);
void gs_command_equiv(struct gs_call *call);
void gs_command_apart(struct gs_call *call);
void gs_command_classify(struct gs_call *call);

#endif
