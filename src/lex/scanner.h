/* Cuts a text into lexemes, by the direct method, the indirect one, or a state diagram. */
#ifndef GS_LEX_SCANNER_H
#define GS_LEX_SCANNER_H

#include "lex/compile.h"
#include "lex/window.h"

enum gs_lex_method { GS_DIRECT, GS_INDIRECT };

enum gs_lexeme_kind { GS_LEXEME_TOKEN, GS_LEXEME_SKIPPED, GS_LEXEME_ERROR };

enum gs_lex_fault {
    GS_FAULT_NAMED,      /* by an error rule or action, or an unclosed comment or string */
    GS_FAULT_ILLEGAL,    /* a character that begins nothing */
    GS_FAULT_UNFINISHED, /* the scanner gave up after some characters */
    GS_FAULT_CUT_SHORT,  /* the same, at the end of the text */
    GS_FAULT_UNEXPECTED, /* a diagram's ERROR with no message, or a failed LOOKUP with no else */
};

struct gs_lexeme {
    enum gs_lexeme_kind kind;
    const char *text; /* with no NUL; valid until the scanner goes on */
    size_t length;
    struct gs_text_place place;
    uint32_t rule; /* or GS_NONE; the direct method may give another with the same outcome */
    /* Of a token. */
    gs_class_id class;
    uint32_t number; /* GS_NONE if it is the value of the text */
    bool is_new;     /* it was added to its table */
    /* Of an error. */
    enum gs_lex_fault fault;
    const char *message; /* of GS_FAULT_NAMED */
};

struct gs_token_table {
    struct gs_names keys; /* folded, if the class ignores case */
    gs_strings entries;   /* as first spelled */
};

/* How far one automaton got from the start of a lexeme. */
struct gs_attempt {
    uint32_t rule; /* of its longest match, or GS_NONE */
    size_t length; /* bytes of that match */
    size_t reach;  /* bytes that it moved on */
    uint64_t reads;
    bool cut_short; /* it stopped where an earlier attempt had failed from the same state */
};

struct gs_diagram_run {
    uint32_t state;
    uint32_t arc, action; /* being carried out; ARC is GS_NONE between arcs */
    size_t ahead;         /* CHAR is this far after the window's start */
    struct gs_out buffer;
    struct gs_text_place begun, buffered; /* where the start state was left; of the first ADD */
    uint32_t j;
    bool j_is_new;
};

struct gs_scanner {
    struct gs_ctx *ctx;
    struct gs_compiled_lexer *compiled;
    enum gs_lex_method method;
    struct gs_window window;
    struct gs_token_table *tables; /* by class */
    bool counts_only;              /* tables do not grow, and numbers mean nothing */
    bool ended, saw_end_token;
    uint64_t errors;
    /* Characters read by the method in use, and those that the direct one needs. */
    uint64_t reads, direct_reads;
    /* For the last lexeme: one attempt, or with the indirect method one for each part. */
    struct gs_attempt *attempts;
    /* Pairs of state and place that led to no match, up to the offset HORIZON. */
    struct gs_ctx *failures_ctx;
    struct gs_names failures;
    uint64_t horizon;
    struct gs_out scratch;
    struct gs_diagram_run run;
};

struct gs_scanner *gs_scanner_new(struct gs_ctx *ctx, struct gs_compiled_lexer *compiled,
                                  enum gs_lex_method method, struct gs_window window);
/* The next lexeme, or false at the end. An error has been reported as a diagnostic. */
bool gs_scan(struct gs_scanner *scanner, struct gs_lexeme *lexeme);
/* The number of tokens of each class in the rest of the text. */
uint64_t *gs_count_tokens(struct gs_scanner *scanner);

/* A token's number, in decimal. */
void gs_put_token_number(struct gs_out *out, const struct gs_lexeme *token);
/* The word as its list spells it, or NULL if the token is in none. */
const char *gs_listed_spelling(const struct gs_lexer *lexer, const struct gs_lexeme *token);
/* A lexeme on one line; the second shortens a long one. */
void gs_put_lexeme(struct gs_out *out, const char *text, size_t length);
const char *gs_lexeme_text(struct gs_ctx *ctx, const char *text, size_t length);
const char *gs_fault_message(struct gs_ctx *ctx, const struct gs_lexeme *error);

/* What the scanners share. */

/* The number of TEXT in the table of class ID, or GS_NONE. With ADDED it is added if it is new. */
uint32_t gs_table_number(struct gs_scanner *scanner, gs_class_id id, const char *text,
                         size_t length, bool *added);
/* Reports an error, or notices the token that ends the text. */
void gs_finish_lexeme(struct gs_scanner *scanner, const struct gs_lexeme *lexeme);

/* One event of a state diagram's run. */
enum gs_diagram_event_kind {
    GS_EVENT_ARC,    /* an arc is chosen by CHAR */
    GS_EVENT_ACTION, /* ACTION of ARC is done */
    GS_EVENT_STUCK,  /* no arc applies */
    GS_EVENT_END,
};

struct gs_diagram_event {
    enum gs_diagram_event_kind kind;
    uint32_t arc;
    const struct gs_lex_action *action;
    bool failed;     /* a LOOKUP */
    bool has_lexeme; /* a token or an error */
};

struct gs_diagram_event gs_diagram_advance(struct gs_scanner *scanner, struct gs_lexeme *lexeme);
/* CHAR, or GS_NONE at the end of the text; and its column. */
uint32_t gs_diagram_character(struct gs_scanner *scanner);
uint32_t gs_diagram_column(struct gs_scanner *scanner);

#endif
