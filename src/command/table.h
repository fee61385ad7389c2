/* The one command table. Parsing, help, completion and the manual page all come from it.
 *
 * A command that means different work for different input (run on an automaton, on a pushdown
 * automaton) has one entry for each case, under the same name. The first entry describes the
 * command; a later one needs only its name, TAKES, RUN, and any title, details and options of its
 * own. */
#ifndef GS_COMMAND_TABLE_H
#define GS_COMMAND_TABLE_H

#include "base/vec.h"

struct gs_call;

struct gs_option {
    const char *name;  /* without the dashes */
    const char *value; /* NULL for a flag; "N" for a whole number; "a|b" for choices; else a word
                          such as "FILE". One small word is a choice too. */
    const char *help;  /* N_() */
};

#define GS_OPTIONS(...) ((const struct gs_option[]){__VA_ARGS__, {0}})
#define GS_ANY_NUMBER UINT8_MAX

struct gs_command {
    const char *name;
    const char *usage;   /* "SOURCE WORD..." */
    const char *summary; /* N_(): one line, in lower case, of at most 60 columns */
    const char *details; /* N_(): paragraphs for help; may be NULL */
    const char *title;   /* N_(): heads the worked solution, as "Block states" does */
    const char *example; /* a command line that the tests run, without "gramstep" */
    uint8_t sources;     /* how many leading arguments are objects */
    uint8_t least, most; /* further arguments */
    bool interactive;    /* from the shell it starts a front end instead of printing */
    bool session_only;   /* it exists only in the workbench and at the prompt */
    const struct gs_option *options;
    /* Whether this case applies, with the sources read. NULL: if no other case does. A case is
     * tried only if it or the first entry knows every option given, and its value. */
    bool (*takes)(const struct gs_call *call);
    void (*run)(struct gs_call *call);
};

/* The commands of one part of the course. A NULL name ends each table. */
struct gs_command_group {
    const char *title; /* N_() */
    const struct gs_command *commands;
};

extern const struct gs_command_group gs_command_groups[];
extern const struct gs_command gs_general_commands[], gs_regular_commands[], gs_lex_commands[],
    gs_cfg_commands[], gs_parse_commands[], gs_translate_commands[], gs_tutor_commands[],
    gs_session_commands[], gs_export_commands[];

/* Options that every command takes: for reading, output and limits, and those of the export
 * formats. */
extern const struct gs_option gs_common_options[], gs_export_options[];

/* The next entry named NAME after AFTER; with AFTER NULL, the first. NULL when there is no more. */
const struct gs_command *gs_command_case(const char *name, const struct gs_command *after);
const struct gs_option *gs_option_in(const struct gs_option *options, const char *name);
/* Whether VALUE lists choices, and whether it has CHOICE. */
bool gs_value_is_choice(const char *value);
bool gs_value_allows(const char *value, const char *choice);
gs_strings gs_value_choices(struct gs_ctx *ctx, const char *value);

typedef GS_VEC(struct gs_option) gs_option_list;
/* The command's own options, over all its cases, with the choices of each merged. */
gs_option_list gs_options_of(struct gs_ctx *ctx, const struct gs_command *command);
/* The options of every command. */
gs_option_list gs_shared_options(struct gs_ctx *ctx);
/* Both of these. COMMAND may be NULL. */
gs_option_list gs_all_options(struct gs_ctx *ctx, const struct gs_command *command);
const struct gs_option *gs_option_listed(gs_option_list options, const char *name);
/* Whether this is the entry that describes a command which exists there. */
bool gs_command_is_listed(const struct gs_command *command, bool in_session);
gs_strings gs_command_names(struct gs_ctx *ctx, bool in_session);

#endif
