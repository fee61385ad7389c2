/* The state of the operator-stack algorithm, and the steps that tell of it. Each gs_tell is called
 * after the change, with the cursor still on the lexeme that caused it. */
#ifndef GS_TRANSLATE_INFIX_STEPS_H
#define GS_TRANSLATE_INFIX_STEPS_H

#include "translate/infix.h"
#include "translate/listing.h"

struct gs_waiting {
    const struct gs_model_token *lexeme;
    enum gs_operator operation; /* GS_OP_COUNT for a bracket, whose priority is 0 */
    uint32_t priority;
    uint32_t number; /* the subscripts so far of a [; the blank of a short-circuit operator */
};

struct gs_conversion {
    struct gs_cursor *cursor;
    struct gs_dialect dialect;
    struct gs_code *code;
    GS_VEC(struct gs_waiting) stack;

    struct gs_trace *trace;
    struct gs_board *priority_board, *history_board, *input_board, *stack_board;
    struct gs_listing output;
    uint32_t struck; /* lexemes crossed out on the input */
};

uint32_t gs_priority(struct gs_dialect dialect, enum gs_operator operation);

static inline bool gs_is_jumping(struct gs_dialect dialect, enum gs_operator operation) {
    return dialect.short_circuit && (operation == GS_OP_AND || operation == GS_OP_OR);
}

void gs_tell_start(struct gs_conversion *work);
void gs_tell_operand(struct gs_conversion *work);
void gs_tell_push(struct gs_conversion *work);
/* COMING is the binary operator that pushed POPPED out, or GS_OP_COUNT. */
void gs_tell_pop(struct gs_conversion *work, struct gs_waiting popped, enum gs_operator coming);
void gs_tell_next_subscript(struct gs_conversion *work);
void gs_tell_close(struct gs_conversion *work, struct gs_waiting bracket);
void gs_tell_end(struct gs_conversion *work);

#endif
