/* Values and the operators on them, for the stack machine and for attributes.
 *
 * Programs compute with 64-bit integers; bare expressions and attributes with real numbers. The two
 * never meet in one operation. */
#ifndef GS_TRANSLATE_VALUE_H
#define GS_TRANSLATE_VALUE_H

#include "base/json.h"

enum gs_value_kind {
    GS_VALUE_NONE,
    GS_VALUE_INTEGER,
    GS_VALUE_REAL, /* always finite, and never -0 */
    GS_VALUE_TRUTH,
    GS_VALUE_STRING,
};

struct gs_value {
    enum gs_value_kind kind;
    union {
        int64_t integer;
        double real;
        bool truth;
        const char *string;
    };
};

#define GS_INTEGER(number) ((struct gs_value){.kind = GS_VALUE_INTEGER, .integer = (number)})
#define GS_REAL(number) ((struct gs_value){.kind = GS_VALUE_REAL, .real = (number)})
#define GS_TRUTH(holds) ((struct gs_value){.kind = GS_VALUE_TRUTH, .truth = (holds)})
#define GS_STRING(text) ((struct gs_value){.kind = GS_VALUE_STRING, .string = (text)})

enum gs_operator {
    GS_OP_OR,
    GS_OP_AND,
    GS_OP_NOT,
    GS_OP_EQUAL,
    GS_OP_UNEQUAL,
    GS_OP_LESS,
    GS_OP_GREATER,
    GS_OP_AT_MOST,
    GS_OP_AT_LEAST,
    GS_OP_ADD,
    GS_OP_SUBTRACT,
    GS_OP_MULTIPLY,
    GS_OP_DIVIDE,
    GS_OP_NEGATE,
    GS_OP_POWER,
    GS_OP_REMAINDER, /* this and the next are for attributes only */
    GS_OP_JOIN,
    GS_OP_COUNT,
};

/* As in postfix code, where unary minus is "neg". */
const char *gs_operator_name(enum gs_operator operation);

static inline bool gs_is_unary(enum gs_operator operation) {
    return operation == GS_OP_NOT || operation == GS_OP_NEGATE;
}

static inline bool gs_is_logical(enum gs_operator operation) {
    return operation <= GS_OP_NOT;
}

static inline bool gs_is_comparison(enum gs_operator operation) {
    return operation >= GS_OP_EQUAL && operation <= GS_OP_AT_LEAST;
}

/* Sets *RESULT and gives NULL, or gives the message of the error: a type mismatch, division by
 * zero, overflow. A unary operator ignores RIGHT. */
const char *gs_apply(struct gs_ctx *ctx, enum gs_operator operation, struct gs_value left,
                     struct gs_value right, struct gs_value *result);
/* The message for a VALUE that NAME, an operator or keyword, cannot take for true or false. */
const char *gs_not_a_truth(struct gs_ctx *ctx, const char *name, struct gs_value value);
/* "2 + 3", "not true" */
const char *gs_operation_text(struct gs_ctx *ctx, enum gs_operator operation, struct gs_value left,
                              struct gs_value right);

/* Reads all of TEXT as a number of that KIND, whatever the locale: a sign, digits, and for a real
 * one a fraction and an exponent. Gives no value if TEXT is anything else, or too large. */
struct gs_value gs_number_read(struct gs_ctx *ctx, const char *text, enum gs_value_kind kind);
/* A real number gets the fewest digits that tell it from all others; a string is itself. */
const char *gs_value_text(struct gs_ctx *ctx, struct gs_value value);
/* The same for a sentence or a board: a string is quoted, and shortened if it is long. */
const char *gs_value_shown(struct gs_ctx *ctx, struct gs_value value);
void gs_json_value(struct gs_json *json, const char *key, struct gs_value value);

#endif
