/* The work of the commands on grammars and pushdown automata, for their table. */
#ifndef GS_COMMAND_CFG_H
#define GS_COMMAND_CFG_H

#include "command/call.h"

/* What a grammar is like. */
void gs_command_sets(struct gs_call *call);
void gs_command_classify_cfg(struct gs_call *call);
void gs_command_railroad(struct gs_call *call);

/* Which words it has. */
void gs_command_run_cfg(struct gs_call *call);
void gs_command_derive(struct gs_call *call);
void gs_command_words_cfg(struct gs_call *call);
void gs_command_equiv_cfg(struct gs_call *call);

/* The items of an option's value, which commas part, or else spaces. */
gs_strings gs_list_option(struct gs_ctx *ctx, const char *list);
/* Fails, with the nearest name, unless the grammar has it. */
gs_symbol_id gs_named_nonterminal(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                  const char *name);

#endif
