/* The parts of the JFLAP writer. It keeps the language: states, nonterminals and stack symbols may
 * be renamed, with a note, but a terminal that JFLAP would take for something else is refused. */
#ifndef GS_WRITE_JFF_H
#define GS_WRITE_JFF_H

#include "model/pda.h"
#include "model/regex.h"

/* Whether XML has a way to write all of TEXT. */
bool gs_xml_can_hold(const char *text);
void gs_put_jff_text(struct gs_out *out, const char *text);
/* One line: <TAG>TEXT</TAG> after INDENT tabs. */
void gs_put_jff_element(struct gs_out *out, uint32_t indent, const char *tag, const char *text);

/* Fails unless TERMINAL is one character, and none of the SPECIAL ones, which spaces separate. */
void gs_jff_require_terminal(struct gs_ctx *ctx, const char *terminal, const char *special);

/* One-character names for the symbols of NAMES whose entry in SHORT_NAMES is NULL: capital letters
 * that are neither another entry nor RESERVED. Reports them in one note. */
void gs_jff_rename(struct gs_ctx *ctx, const struct gs_names *names, const char **short_names,
                   const char *reserved);

/* What follows <type>. */
void gs_put_jff_automaton(struct gs_out *out, const struct gs_automaton *automaton);
void gs_put_jff_pda(struct gs_out *out, const struct gs_pda *pda);
void gs_put_jff_regex(struct gs_out *out, const struct gs_regex *regex);

#endif
