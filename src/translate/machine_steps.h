/* The state of the stack machine, and the steps that tell of it. */
#ifndef GS_TRANSLATE_MACHINE_STEPS_H
#define GS_TRANSLATE_MACHINE_STEPS_H

#include "translate/listing.h"
#include "translate/machine.h"

/* A value, or with no value the address of a cell. */
struct gs_operand {
    struct gs_value value;
    uint32_t variable;
    int64_t offset; /* of an element; -1 for a whole array */
};

struct gs_storage {
    struct gs_variable variable;
    struct gs_value *cells;
};

/* What the last instruction did. */
struct gs_move {
    uint32_t index;
    uint32_t popped;
    struct gs_operand first, last; /* of those popped */
    bool pushed;
    struct gs_operand cell; /* the one that it used */
};

struct gs_machine {
    struct gs_ctx *ctx;
    const struct gs_postfix *postfix;
    GS_VEC(struct gs_storage) memory;
    GS_VEC(struct gs_operand) stack;
    GS_VEC(int64_t) subscripts;
    gs_values input;
    uint32_t inputs_read;
    uint32_t next; /* the index of the next instruction */
    struct gs_move move;
    struct gs_execution result;

    struct gs_trace *trace;
    struct gs_listing listing;
    struct gs_source_board text;
    struct gs_board *memory_board, *stack_board, *input_board, *output_board;
    struct gs_names rows; /* of the memory board, by variable and offset */
};

static inline struct gs_value *gs_cell_of(const struct gs_machine *machine,
                                          struct gs_operand address) {
    return &machine->memory.at[address.variable].cells[address.offset];
}

const char *gs_cell_name(const struct gs_machine *machine, struct gs_operand address);

/* These need a trace that is recording. */
void gs_tell_machine_start(struct gs_machine *machine);
void gs_tell_move(struct gs_machine *machine);
/* FAULT is the message of the error at the last instruction, or NULL at the normal end. */
void gs_tell_machine_end(struct gs_machine *machine, const char *fault);

#endif
