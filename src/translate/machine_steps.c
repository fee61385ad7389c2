#include "translate/machine_steps.h"

#include "base/text.h"

/* A larger array gets a row for an element only when that is used. */
enum { LARGEST_DRAWN = 64 };

static const char *operand_text(const struct gs_machine *machine, struct gs_operand operand) {
    return operand.value.kind == GS_VALUE_NONE
               ? gs_format(machine->ctx, "&%s", gs_cell_name(machine, operand))
               : gs_value_shown(machine->ctx, operand.value);
}

/* The row of a cell, added if need be, with its present value. */
static gs_item_id draw_cell(struct gs_machine *machine, struct gs_operand address) {
    const int64_t key[] = {address.variable, address.offset};
    const uint32_t known = machine->rows.count;
    const gs_item_id row = gs_names_add_bytes(machine->ctx, &machine->rows, key, sizeof key);
    if (row == known)
        gs_item_add(machine->memory_board, gs_cell_name(machine, address));
    gs_cell_set(machine->memory_board, row, 0,
                gs_value_shown(machine->ctx, *gs_cell_of(machine, address)));
    return row;
}

static void draw_memory(struct gs_machine *machine) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_program *program = machine->postfix->program;
    const struct gs_code *code = &machine->postfix->code;
    bool *used = GS_NEW(ctx, bool, machine->memory.count);
    for (uint32_t i = 0; i < code->all.count; i++)
        if (code->all.at[i].opcode == GS_CODE_LOAD || code->all.at[i].opcode == GS_CODE_ADDRESS)
            used[code->all.at[i].number] = true;
    for (uint32_t i = 0; i < program->declared.count; i++)
        used[program->declared.at[i]] = true;
    for (uint32_t i = 0; i < machine->memory.count; i++) {
        const int64_t count = gs_element_count(&machine->memory.at[i].variable.array.shape);
        if (used[i] && !machine->memory_board) {
            machine->memory_board =
                gs_board_open(machine->trace, GS_BOARD_TABLE, GS_PLACE_SIDE, _("Memory"));
            gs_column_add(machine->memory_board, _("Value"));
        }
        for (int64_t offset = 0; used[i] && count <= LARGEST_DRAWN && offset < count; offset++)
            draw_cell(machine, (struct gs_operand){.variable = i, .offset = offset});
    }
}

void gs_tell_machine_start(struct gs_machine *machine) {
    struct gs_ctx *ctx = machine->ctx;
    struct gs_trace *trace = machine->trace;
    const struct gs_program *program = machine->postfix->program;
    gs_wipe_boards(trace);
    draw_memory(machine);
    machine->listing = (struct gs_listing){
        .board = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_MAIN, _("Postfix")),
        .code = &machine->postfix->code,
        .remarks = true,
    };
    gs_listing_update(&machine->listing, GS_ROLE_NONE);
    if (program->body)
        machine->text = gs_source_board(trace, GS_PLACE_EXTRA, _("Program"), program->source);
    machine->stack_board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Stack"));
    if (machine->input.count)
        machine->input_board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Input"));
    for (uint32_t i = 0; i < machine->input.count; i++)
        gs_item_add(machine->input_board, gs_value_shown(ctx, machine->input.at[i]));
    if (program->body)
        machine->output_board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Output"));
    gs_heading(trace, _("Stack machine"));
    gs_show(machine->listing.board);
    gs_step(trace, _("The machine starts at place 1. An operand goes on the stack; an operation "
                     "takes its operands off it, and puts its result there."));
}

static void ask_top(const struct gs_machine *machine, const char *name, const char *hint) {
    struct gs_ctx *ctx = machine->ctx;
    gs_ask(machine->trace, GS_ANSWER_ONE, gs_format(ctx, _("What does %s put on the stack?"), name),
           hint);
    gs_answer(machine->trace, operand_text(machine, GS_LAST(&machine->stack)), NULL);
}

static const char *tell_operation(struct gs_machine *machine, enum gs_operator operation) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_value left = machine->move.first.value, right = machine->move.last.value;
    const char *name = gs_operator_name(operation);
    const char *result = operand_text(machine, GS_LAST(&machine->stack));
    ask_top(machine, name, _("The top of the stack is the last operand."));
    struct gs_value swapped;
    if (!gs_apply(ctx, operation, right, left, &swapped) &&
        !gs_same(gs_value_shown(ctx, swapped), result))
        gs_mistake(machine->trace, gs_value_shown(ctx, swapped),
                   _("the top of the stack is the right operand, not the left one"));
    if (gs_is_unary(operation))
        return gs_format(ctx, _("%s replaces the top of the stack, %s, with %s."), name,
                         gs_value_shown(ctx, right), result);
    return gs_format(ctx, _("%s takes two operands off the stack: %s gives %s."), name,
                     gs_operation_text(ctx, operation, left, right), result);
}

static const char *tell_element(struct gs_machine *machine,
                                const struct gs_instruction *instruction) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_operand cell = machine->move.cell;
    const struct gs_array *array = &machine->memory.at[cell.variable].variable.array;
    const char *formula = gs_offset_formula(ctx, array, machine->subscripts.at);
    gs_mark(machine->memory_board, draw_cell(machine, cell), GS_ROLE_REASON);
    if (instruction->opcode == GS_CODE_ELEMENT_ADDRESS)
        return gs_format(ctx, _("&subs finds %s at the offset %s = %lld, and pushes its address."),
                         gs_cell_name(machine, cell), formula, (long long)cell.offset);
    ask_top(machine, "subs", _("Under the count lie the subscripts, and under them the array."));
    return gs_format(ctx, _("subs finds %s at the offset %s = %lld, and pushes its value, %s."),
                     gs_cell_name(machine, cell), formula, (long long)cell.offset,
                     gs_value_shown(ctx, *gs_cell_of(machine, cell)));
}

static const char *tell_branch(struct gs_machine *machine) {
    struct gs_ctx *ctx = machine->ctx;
    const uint32_t label = (uint32_t)machine->move.last.value.integer;
    const uint32_t after = machine->move.index + 2;
    const bool holds = machine->move.first.value.truth;
    gs_ask(machine->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("!F at place %u runs now. Which place is next?"), after - 1),
           _("!F jumps only if the value under the label is false."));
    gs_answer(machine->trace, gs_format(ctx, "%u", machine->next + 1), NULL);
    gs_mistake(machine->trace, gs_format(ctx, "%u", holds ? label : after),
               holds ? _("the condition is true, so there is no jump")
                     : _("the condition is false, so the jump is taken"));
    return holds ? gs_format(ctx,
                             _("The condition is true, so !F does not jump, and place %u is next."),
                             after)
                 : gs_format(ctx, _("The condition is false, so !F jumps to place %u."), label);
}

static const char *tell_store(struct gs_machine *machine, bool read) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_operand cell = machine->move.cell;
    const char *value = gs_value_shown(ctx, *gs_cell_of(machine, cell));
    gs_mark_cell(machine->memory_board, draw_cell(machine, cell), 0, GS_ROLE_RESULT);
    if (!read)
        return gs_format(ctx, _(":= takes a value and an address off the stack, so %s becomes %s."),
                         gs_cell_name(machine, cell), value);
    gs_item_flag(machine->input_board, machine->inputs_read - 1, GS_ITEM_STRUCK, true);
    gs_mark(machine->input_board, machine->inputs_read - 1, GS_ROLE_REASON);
    return gs_format(ctx,
                     _("read takes an address off the stack and the next input, so %s becomes %s."),
                     gs_cell_name(machine, cell), value);
}

static const char *tell_instruction(struct gs_machine *machine,
                                    const struct gs_instruction *instruction) {
    struct gs_ctx *ctx = machine->ctx;
    const char *text = gs_instruction_text(ctx, instruction);
    switch (instruction->opcode) {
    case GS_CODE_CONSTANT:
        return gs_format(ctx, _("The constant %s goes on the stack."), text);
    case GS_CODE_LABEL:
        return gs_format(ctx, _("The label %s goes on the stack."), text);
    case GS_CODE_COUNT:
        return gs_format(ctx, _("The count of subscripts, %s, goes on the stack."), text);
    case GS_CODE_LOAD:
        gs_mark_cell(machine->memory_board, draw_cell(machine, machine->move.cell), 0,
                     GS_ROLE_REASON);
        return gs_format(ctx, _("The value of %s, %s, goes on the stack."), text,
                         operand_text(machine, GS_LAST(&machine->stack)));
    case GS_CODE_ADDRESS:
    case GS_CODE_ARRAY:
        return gs_format(ctx, _("The address of %s goes on the stack."), instruction->text);
    case GS_CODE_ELEMENT:
    case GS_CODE_ELEMENT_ADDRESS:
        return tell_element(machine, instruction);
    case GS_CODE_OPERATE:
        return tell_operation(machine, instruction->operation);
    case GS_CODE_JUMP:
        return gs_format(ctx, _("! takes the label off the stack, and jumps to place %u."),
                         machine->next + 1);
    case GS_CODE_JUMP_IF_FALSE:
        return tell_branch(machine);
    case GS_CODE_STORE:
    case GS_CODE_READ:
        return tell_store(machine, instruction->opcode == GS_CODE_READ);
    default:
        text = operand_text(machine, machine->move.last);
        gs_mark(machine->output_board, gs_item_add(machine->output_board, text), GS_ROLE_RESULT);
        return gs_format(ctx, _("write takes %s off the stack, and prints it."), text);
    }
}

static const struct gs_instruction *mark_instruction(struct gs_machine *machine,
                                                     enum gs_role role) {
    const struct gs_instruction *instruction = &machine->postfix->code.all.at[machine->move.index];
    gs_listing_mark(&machine->listing, machine->move.index, role);
    gs_mark_span(&machine->text, instruction->span, role);
    return instruction;
}

void gs_tell_move(struct gs_machine *machine) {
    const struct gs_instruction *instruction = mark_instruction(machine, GS_ROLE_REASON);
    for (uint32_t i = 0; i < machine->move.popped; i++)
        gs_item_pop(machine->stack_board);
    if (machine->move.pushed)
        gs_mark(machine->stack_board,
                gs_item_add(machine->stack_board, operand_text(machine, GS_LAST(&machine->stack))),
                GS_ROLE_RESULT);
    else
        gs_show(machine->stack_board);
    gs_step(machine->trace, "%s", tell_instruction(machine, instruction));
}

void gs_tell_machine_end(struct gs_machine *machine, const char *fault) {
    struct gs_ctx *ctx = machine->ctx;
    gs_show(machine->memory_board);
    if (fault) {
        mark_instruction(machine, GS_ROLE_FAULT);
        gs_step(machine->trace, _("The machine stops at place %u: %s."), machine->move.index + 1,
                fault);
    } else if (machine->stack.count) {
        gs_mark(machine->stack_board, gs_item_top(machine->stack_board), GS_ROLE_RESULT);
        gs_step(machine->trace,
                _("The code is over, and the value of the expression is left on the stack: %s."),
                gs_value_shown(ctx, machine->result.value));
    } else {
        gs_step(machine->trace, _("The code is over and the stack is empty, so the program ends."));
    }
}
