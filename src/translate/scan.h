/* The lexemes of expressions and of the model language, and a cursor over them. */
#ifndef GS_TRANSLATE_SCAN_H
#define GS_TRANSLATE_SCAN_H

#include "base/diag.h"
#include "base/names.h"
#include "base/vec.h"

/* Keywords and delimiters stand in the order of their tables, the course's own first. */
/* clang-format off */
enum gs_model_token_kind {
    GS_L_NAME, GS_L_NUMBER, GS_L_NOTHING /* after the last lexeme */,

    GS_L_AND, GS_L_BEGIN, GS_L_BOOL, GS_L_DO, GS_L_ELSE, GS_L_END, GS_L_IF, GS_L_FALSE, GS_L_INT,
    GS_L_NOT, GS_L_OR, GS_L_PROGRAM, GS_L_READ, GS_L_THEN, GS_L_TRUE, GS_L_VAR, GS_L_WHILE,
    GS_L_WRITE,
    GS_L_ARRAY, GS_L_CASE, GS_L_DOWNTO, GS_L_FOR, GS_L_GOTO, GS_L_OF, GS_L_REPEAT, GS_L_TO,
    GS_L_UNTIL,

    GS_L_END_MARK, GS_L_SEMICOLON, GS_L_COMMA, GS_L_COLON, GS_L_BECOMES, GS_L_OPEN, GS_L_CLOSE,
    GS_L_EQUAL, GS_L_LESS, GS_L_GREATER, GS_L_PLUS, GS_L_MINUS, GS_L_TIMES, GS_L_SLASH,
    GS_L_AT_MOST, GS_L_UNEQUAL, GS_L_AT_LEAST,
    GS_L_OPEN_SQUARE, GS_L_CLOSE_SQUARE, GS_L_RANGE, GS_L_POWER,

    GS_L_COUNT, GS_L_FIRST_KEYWORD = GS_L_AND, GS_L_FIRST_DELIMITER = GS_L_END_MARK,
};
/* clang-format on */

struct gs_model_token {
    enum gs_model_token_kind kind;
    uint32_t name;    /* of a name: its place in the table of identifiers */
    const char *text; /* of a sign with several spellings: the usual one */
    struct gs_span span;
};

struct gs_model_tokens {
    GS_VEC(struct gs_model_token) all; /* the last is GS_L_NOTHING */
    struct gs_names identifiers;
};

/* Borrows SOURCE. Fails at the first lexical error. */
struct gs_model_tokens *gs_model_tokens_read(struct gs_ctx *ctx, const struct gs_source *source);
/* Lexemes FIRST up to END, as one span and as text on one line, shortened if it is long. */
struct gs_span gs_model_tokens_span(const struct gs_model_tokens *lexemes, uint32_t first,
                                    uint32_t end);
const char *gs_span_excerpt(struct gs_ctx *ctx, struct gs_span span);

struct gs_cursor {
    struct gs_ctx *ctx;
    const struct gs_model_tokens *lexemes;
    uint32_t at;
};

static inline const struct gs_model_token *gs_peek(const struct gs_cursor *cursor) {
    return &cursor->lexemes->all.at[cursor->at];
}

/* Moves past the next lexeme if it is of that kind. */
bool gs_accept(struct gs_cursor *cursor, enum gs_model_token_kind kind);
const struct gs_model_token *gs_expect(struct gs_cursor *cursor, enum gs_model_token_kind kind);
/* Fails at the next lexeme. WANTED is translated, and REMEDY may be NULL. */
_Noreturn void gs_unexpected(const struct gs_cursor *cursor, const char *wanted,
                             const char *remedy);
/* A whole number, perhaps after a minus. */
int64_t gs_expect_integer(struct gs_cursor *cursor);

#endif
