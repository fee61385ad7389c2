/* A text of the model language as a syntax tree, and the phases that work on it.
 *
 * The text is a whole program, or statements with no declarations, or a bare expression. The
 * expressions of the tree are ranges of TERMS, their plain postfix form. Statements nest no deeper
 * than the depth limit. */
#ifndef GS_TRANSLATE_PROGRAM_H
#define GS_TRANSLATE_PROGRAM_H

#include "translate/array.h"
#include "translate/infix.h"

enum gs_text_form { GS_FORM_EXPRESSION, GS_FORM_STATEMENTS, GS_FORM_PROGRAM };

struct gs_expression {
    uint32_t first, end; /* lexemes; the same if there is no expression */
    uint32_t first_term, end_term;
};

enum gs_statement_kind {
    GS_ST_ASSIGN, /* TARGET := VALUE */
    GS_ST_READ,   /* read(TARGET) */
    GS_ST_WRITE,  /* write(VALUE) */
    GS_ST_BLOCK,
    GS_ST_IF,     /* if VALUE then one part, perhaps else another */
    GS_ST_WHILE,  /* while VALUE do one part */
    GS_ST_REPEAT, /* repeat parts until VALUE */
    GS_ST_FOR,    /* for TARGET := VALUE to LIMIT do one part */
    GS_ST_CASE,   /* case VALUE of parts, which are branches */
    GS_ST_BRANCH, /* CONSTANTS: one part; with no constants it is the else branch */
    GS_ST_GOTO,
    GS_ST_LABEL, /* LABEL: one part */
};

struct gs_statement {
    enum gs_statement_kind kind;
    uint32_t first, head_end; /* the lexemes before its first part, or all of them */
    struct gs_expression target, value, limit;
    GS_VEC(const struct gs_statement *) parts;
    GS_VEC(struct gs_instruction) constants;
    uint32_t label;
    bool downwards;     /* of a for loop */
    bool limit_changes; /* the loop may assign to a variable that its limit uses */
};

struct gs_variable {
    struct gs_array array;   /* its name, and its shape if it has one */
    enum gs_value_kind type; /* GS_VALUE_NONE if it is not declared */
    struct gs_span span;     /* of its declaration */
};

struct gs_program {
    const struct gs_source *source;
    const struct gs_model_tokens *lexemes;
    enum gs_text_form form;
    struct gs_dialect dialect;
    GS_VEC(struct gs_variable) variables; /* the identifiers, by number */
    gs_ids declared;                      /* in order */
    struct gs_names labels;
    struct gs_code terms;
    const struct gs_statement *body; /* NULL for a bare expression, which is all of TERMS */
};

/* Borrows SOURCE. Fails at the first lexical or syntax error. The form of the text decides whether
 * the dialect has integers. */
const struct gs_program *gs_program_read(struct gs_ctx *ctx, const struct gs_source *source,
                                         struct gs_dialect dialect);
/* Reports every undeclared name and type mismatch of a whole program, then stops if there is one.
 * Other texts declare nothing, and are checked as they run. */
void gs_program_check(struct gs_ctx *ctx, const struct gs_program *program, struct gs_trace *trace);

/* The steps of the first two phases. */
void gs_tell_lexemes(const struct gs_program *program, struct gs_trace *trace);
void gs_tell_syntax_tree(const struct gs_program *program, struct gs_trace *trace);

const char *gs_type_name(enum gs_value_kind type);

static inline struct gs_span gs_expression_span(const struct gs_program *program,
                                                struct gs_expression expression) {
    return gs_model_tokens_span(program->lexemes, expression.first, expression.end);
}

static inline struct gs_span gs_statement_head(const struct gs_program *program,
                                               const struct gs_statement *statement) {
    return gs_model_tokens_span(program->lexemes, statement->first, statement->head_end);
}

#endif
