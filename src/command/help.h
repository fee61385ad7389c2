/* Help and completion, from the command table. */
#ifndef GS_COMMAND_HELP_H
#define GS_COMMAND_HELP_H

#include "command/call.h"

/* TOPIC is a command, "options", a page of data/help or data/topics, or NULL for the overview. */
void gs_put_help(struct gs_out *out, const char *topic, uint32_t width, bool in_session);

/* What the last word of LINE, a session's command line up to the cursor, can become: commands,
 * options and their values, examples, files. *START is the byte where that word begins. A folder
 * ends in a slash; each candidate is quoted if it needs to be. */
gs_strings gs_complete(struct gs_ctx *ctx, const char *line, size_t *start);

#endif
