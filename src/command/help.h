/* Help, completion and the manual page, all from the command table. */
#ifndef GS_COMMAND_HELP_H
#define GS_COMMAND_HELP_H

#include "command/call.h"

/* TOPIC is a command, "options", a page of data/help or data/topics, or NULL for the overview. */
void gs_put_help(struct gs_out *out, const char *topic, uint32_t width, bool in_session);
gs_strings gs_help_topics(struct gs_ctx *ctx, bool in_session);
void gs_put_manual(struct gs_out *out, const char *version);

/* The forms of the program's command line. A NULL line ends them. */
struct gs_way_in {
    const char *line, *meaning;
};
extern const struct gs_way_in gs_ways_in[];

/* TERM, then TEXT wrapped between column INDENT and WIDTH. */
void gs_put_entry(struct gs_out *out, const char *term, uint32_t indent, const char *text,
                  uint32_t width);
/* "-o, --output FILE" */
const char *gs_option_synopsis(struct gs_ctx *ctx, const struct gs_option *option);
const char *gs_about_sources(struct gs_ctx *ctx);
const char *gs_about_statuses(struct gs_ctx *ctx);

/* What the last word of LINE, a session's command line up to the cursor, can become: commands,
 * options and their values, examples, files. *START is the byte where that word begins. A folder
 * ends in a slash; each candidate is quoted if it needs to be. */
gs_strings gs_complete(struct gs_ctx *ctx, const char *line, size_t *start);

/* What can follow the first COUNT words of a command line, unquoted. */
struct gs_completions {
    gs_strings words; /* those that begin with PREFIX */
    bool files;       /* a path can stand there too */
};
struct gs_completions gs_completions(struct gs_ctx *ctx, const char *const *words, uint32_t count,
                                     const char *prefix, bool in_session);

#endif
