/* Scanning with a trace: the text with the current lexeme, the state, the pairs and the tables. */
#ifndef GS_LEX_STEPS_H
#define GS_LEX_STEPS_H

#include "lex/boards.h"
#include "lex/scanner.h"

struct gs_stepper {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    struct gs_scanner *scanner;
    const struct gs_lexer *lexer;
    const char *text;
    size_t length;
    gs_ids row_starts; /* of the SOURCE board */
    size_t shown;      /* bytes of the text that are on it */
    uint32_t lines_shown;
    uint32_t first_board; /* of the trace's, that is the stepper's */
    struct gs_board *lines, *source, *pairs, *shelves, *tables, *registers;
    uint32_t *column_of; /* by class, in TABLES */
    uint32_t *last_used; /* by class: its latest entry */
    gs_ids shelved;      /* the few classes whose tables are on the stage */
    struct gs_dfa_boards boards;
    struct gs_dfa_boards *part_boards;
    uint64_t tokens;
};

/* Sets the scene. With a trace, the scanner's window must be on a whole source. */
struct gs_stepper *gs_stepper_new(struct gs_scanner *scanner, struct gs_trace *trace);
/* As gs_scan, with the steps of the lexeme, and at the end a last step that sums up. */
bool gs_stepper_scan(struct gs_stepper *stepper, struct gs_lexeme *lexeme);
/* Takes the boards away, for a phase that follows. */
void gs_stepper_close(struct gs_stepper *stepper);

/* "(2,3)" */
void gs_put_pair(struct gs_out *out, const struct gs_lexer *lexer, const struct gs_lexeme *token);
/* A sentence on how many characters each method read. */
const char *gs_compare_reads(struct gs_ctx *ctx, const struct gs_scanner *scanner);
/* A board of the tables as they stand, a column for each class in order of type. */
struct gs_board *gs_tables_board(struct gs_trace *trace, const struct gs_scanner *scanner);

/* For the three methods. Offsets are bytes of the whole text. */

void gs_begin_direct(struct gs_stepper *stepper);
void gs_begin_indirect(struct gs_stepper *stepper);
void gs_begin_diagram(struct gs_stepper *stepper);
/* These tell how a lexeme that the scanner has just given was found. */
void gs_tell_direct(struct gs_stepper *stepper, const struct gs_lexeme *scanned);
void gs_tell_indirect(struct gs_stepper *stepper, const struct gs_lexeme *lexeme);
/* This one runs the scanner itself. */
bool gs_step_diagram(struct gs_stepper *stepper, struct gs_lexeme *lexeme);

void gs_mark_source(struct gs_stepper *stepper, size_t from, size_t to, enum gs_role role);
const char *gs_source_part(const struct gs_stepper *stepper, size_t from, size_t to);
/* The character at *OFFSET, which moves past it. */
uint32_t gs_source_next(const struct gs_stepper *stepper, size_t *offset);
/* "'s' (letter)", or only the character if its column is named after it. */
const char *gs_character_in_column(struct gs_ctx *ctx, const struct gs_columns *columns,
                                   uint32_t character);
void gs_open_tables(struct gs_stepper *stepper);
void gs_open_shelves(struct gs_stepper *stepper);
/* Shows entry NUMBER of a table, which may have just been added, and marks it. */
void gs_show_entry(struct gs_stepper *stepper, gs_class_id class, uint32_t number);
/* Adds a token to the pairs and asks for its pair, which it gives. */
const char *gs_show_pair(struct gs_stepper *stepper, const struct gs_lexeme *token);
/* The step that says what becomes of a lexeme. MATCHED is the rule whose automaton found it. */
void gs_tell_outcome(struct gs_stepper *stepper, const struct gs_lexeme *lexeme, uint32_t matched);
/* The step that reports an error, after the sentence CAUSE, which may be empty. */
void gs_tell_error(struct gs_stepper *stepper, const struct gs_lexeme *error, const char *cause);

#endif
