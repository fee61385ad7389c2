/* What the commands on lexers share, and what those with --lexer need. */
#ifndef GS_COMMAND_LEX_H
#define GS_COMMAND_LEX_H

#include "command/call.h"

/* The value of --lexer, which was given. */
const struct gs_lexer *gs_lexer_option(struct gs_call *call);
/* ARGUMENT as a TEXT-SOURCE. One that names no file and does not look like a path is the text
 * itself, as if it came after -e. */
struct gs_argument gs_text_argument(struct gs_argument argument);

void gs_run_lex(struct gs_call *call);

#endif
