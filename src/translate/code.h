/* Postfix code: a sequence of instructions for a stack machine.
 *
 * Instruction i has the place i + 1. A label is the number of a place, and is blank until it is
 * filled; the place after the last instruction ends the run. An element of an array is
 * "&a i j 2 subs" (its value) or "&a i j 2 &subs" (its address), 2 being the count of subscripts.
 */
#ifndef GS_TRANSLATE_CODE_H
#define GS_TRANSLATE_CODE_H

#include "base/diag.h"
#include "base/vec.h"
#include "translate/value.h"

enum gs_opcode {
    GS_CODE_CONSTANT,
    GS_CODE_LABEL,
    GS_CODE_LOAD,
    GS_CODE_ADDRESS,
    GS_CODE_ARRAY, /* the address of a whole array */
    GS_CODE_COUNT, /* of the subscripts before it */
    GS_CODE_ELEMENT,
    GS_CODE_ELEMENT_ADDRESS,
    GS_CODE_OPERATE,
    GS_CODE_JUMP,
    GS_CODE_JUMP_IF_FALSE,
    GS_CODE_STORE,
    GS_CODE_READ,
    GS_CODE_WRITE,
};

struct gs_instruction {
    enum gs_opcode opcode;
    enum gs_operator operation;
    uint32_t number;       /* of a variable; a count; a label's place, or 0 while it is blank */
    struct gs_value value; /* a constant */
    const char *text;      /* of a constant or variable */
    struct gs_span span;   /* where an error in it is reported */
    /* The lexeme of the innermost short-circuit operator whose right operand ends here, and so must
     * be true or false although no instruction looks at it; else NULL. */
    const struct gs_model_token *ends_operand_of;
    struct gs_span phrase; /* the source of the instructions from here on, if it is a new one */
};

struct gs_code {
    GS_VEC(struct gs_instruction) all;
    gs_ids filled; /* the labels that were blank, in order of filling */
};

/* Both give the index of the first instruction added. */
uint32_t gs_emit(struct gs_ctx *ctx, struct gs_code *code, struct gs_instruction instruction);
/* A label and a jump; PLACE is 0 for a blank. */
uint32_t gs_emit_jump(struct gs_ctx *ctx, struct gs_code *code, enum gs_opcode jump, uint32_t place,
                      struct gs_span span);
/* Fills the blank at INDEX with the place of the next instruction to come. */
void gs_fill_blank(struct gs_ctx *ctx, struct gs_code *code, uint32_t index);

const char *gs_instruction_text(struct gs_ctx *ctx, const struct gs_instruction *instruction);
/* Instructions FIRST up to END, with spaces between. */
char *gs_code_text(struct gs_ctx *ctx, const struct gs_code *code, uint32_t first, uint32_t end);

#endif
