/* A command line, checked against the command table but not yet run. */
#ifndef GS_COMMAND_INVOCATION_H
#define GS_COMMAND_INVOCATION_H

#include "command/table.h"

enum gs_argument_kind { GS_ARG_PLAIN, GS_ARG_TEXT /* -e */, GS_ARG_REGEX /* -r */ };

struct gs_argument {
    enum gs_argument_kind kind;
    const char *text;
};

struct gs_given_option {
    const char *name, *value; /* "" for a flag */
};

struct gs_invocation {
    const struct gs_command *command; /* its first entry */
    GS_VEC(struct gs_argument) arguments;
    GS_VEC(struct gs_given_option) options;
};

/* Splits a typed line at spaces, with '…' and "…" as in a shell. A backslash outside double quotes
 * is itself, and so is a ' inside a word: \bot and E' need no quoting. */
gs_strings gs_split_line(struct gs_ctx *ctx, const char *line);
/* One word of such a line. START points at the NUL when there is no more. */
struct gs_typed_word {
    const char *text, *start;
    bool closed; /* its quotes are */
};
struct gs_typed_word gs_next_word(struct gs_ctx *ctx, const char **cursor);
/* WORD as gs_split_line and a shell both read it back. */
const char *gs_quote_word(struct gs_ctx *ctx, const char *word);

/* WORDS begin with the command. It copies them. Fails on bad usage, with the nearest spelling.
 * COMMAND --help becomes help COMMAND. */
const struct gs_invocation *gs_invocation_parse(struct gs_ctx *ctx, const char *const *words,
                                                uint32_t count, bool in_session);
/* The value given last, or NULL. -o is "output". */
const char *gs_invocation_option(const struct gs_invocation *invocation, const char *name);
/* Puts --lang, --ascii and the limits into the context's settings. A session saves and restores
 * them. */
void gs_invocation_apply(struct gs_ctx *ctx, const struct gs_invocation *invocation);
/* The line without the options of output. */
const char *gs_invocation_text(struct gs_ctx *ctx, const struct gs_invocation *invocation);

#endif
