/* One run of a command: what it is given, and where it puts its result. */
#ifndef GS_COMMAND_CALL_H
#define GS_COMMAND_CALL_H

#include "base/json.h"
#include "command/invocation.h"
#include "read/read.h"
#include "trace/dialogue.h"
#include "write/report.h"

/* What the front end lends to a command. In batch mode the first four are NULL. */
struct gs_host {
    const struct gs_object *current; /* stands for a SOURCE that is left out */
    const char *current_path;        /* of the open file, which no export may overwrite */
    /* An earlier result by its name, or NULL. */
    const struct gs_object *(*named)(void *session, const char *name);
    void *session;
    bool in_session; /* standard input is not to be read */
    bool terminal;   /* the output goes to one */
    bool color;
    uint32_t width; /* of text; 0 for 80 */
};

struct gs_call {
    struct gs_ctx *ctx;
    const struct gs_invocation *invocation;
    struct gs_host host;
    const struct gs_command *command; /* the case that runs */
    struct gs_read_options reading;
    const struct gs_object *sources[2];
    const struct gs_argument *arguments; /* those after the sources */
    uint32_t argument_count;
    struct gs_trace *trace; /* NULL unless the steps are wanted */

    /* The result. An OBJECT is written in every format by itself. Anything else goes into JSON, as
     * members of an open object, if that is not NULL; otherwise into gs_summary and TEXT. */
    enum gs_status status; /* GS_OK or GS_NO; GS_LIMIT for a partial result with its diagnostic */
    const struct gs_object *object;
    struct gs_json *json;
    struct gs_trace *summary;
    struct gs_out text; /* made safe for a terminal on the way out; streamed where it can be */
    bool text_is_code;
    const struct gs_railroad *railroad; /* what TEXT draws, if it is syntax diagrams */
    const char *title;                  /* replaces the command's, if set */
    struct gs_large_figure figure;
    struct gs_dialogue *dialogue;
    const struct gs_report *document; /* the first of several parts; replaces all of the above */

    gs_strings paths; /* of the files read, which the output must not replace */
};

/* For front ends. Everything is allocated in CTX; give each call a child of its own. */

/* Reads the sources and picks the case. Borrows INVOCATION and the host's objects. */
struct gs_call *gs_call_new(struct gs_ctx *ctx, const struct gs_invocation *invocation,
                            const struct gs_host *host);
/* Runs it, keeping the whole result in memory. Set TRACE first to get the steps. */
void gs_call_run(struct gs_call *call);
struct gs_report gs_call_report(struct gs_call *call);
/* Runs it and writes the result as --format, --steps and -o say; SINK is the place without -o. */
void gs_call_print(struct gs_call *call, const struct gs_sink *sink);
/* Writes REPORT to PATH, in the format that the call's --format or else the extension names. */
void gs_call_export(struct gs_call *call, const struct gs_report *report, const char *path);

/* For commands. */

/* Whether the result goes to a document, picture or spreadsheet, and not to text or JSON. */
bool gs_writes_document(const struct gs_call *call);

/* The value, "" for a flag, or NULL. Choices and numbers have been checked. */
const char *gs_option(const struct gs_call *call, const char *name);
bool gs_option_is(const struct gs_call *call, const char *name, const char *value);
uint64_t gs_option_number(const struct gs_call *call, const char *name, uint64_t otherwise);
/* The value of --max-length, kept below GS_NONE. */
uint32_t gs_max_length(const struct gs_call *call, uint32_t otherwise);
/* Whether -o or --format asks an interactive command for a document instead. */
bool gs_is_written(const struct gs_call *call);

/* A further SOURCE, such as the value of --lexer; AS is the kind to read it as, or NULL. */
const struct gs_object *gs_load(struct gs_call *call, struct gs_argument argument, const char *as);
/* A TEXT-SOURCE (a path, -, -e TEXT or @example), decoded whole, or opened for gs_decoder_new. */
const struct gs_source *gs_load_text(struct gs_call *call, struct gs_argument argument);
struct gs_input *gs_open_text(struct gs_call *call, struct gs_argument argument);
/* The WORD arguments, then the lines of --words FILE, then the whole of --word-file FILE.
 * Fails if there is none. */
gs_strings gs_call_words(struct gs_call *call);
/* Fails if a word is given both as an argument and by --word-file. */
void gs_require_one_word(const struct gs_call *call);

/* The source at INDEX; fails, saying what the command takes, if it is of another kind. */
const struct gs_object *gs_source_of_kind(struct gs_call *call, uint32_t index, enum gs_kind kind);
/* The first source; fails unless it is a context-free grammar. */
const struct gs_grammar *gs_source_cfg(struct gs_call *call);

/* The trace that holds the boards of a result which is no object: a table of sets, a tree.
 * It needs no gs_step, and has no budget. */
struct gs_trace *gs_summary(struct gs_call *call);

/* One verdict of run. In JSON it opens the item of "results", so that the caller can add members
 * before gs_verdict_end; the caller opens and closes the array. WHY may be NULL. */
void gs_verdict_begin(struct gs_call *call, const char *word, bool accepted, const char *why);
void gs_verdict_end(struct gs_call *call);

#endif
