#include "base/limit.h"
#include "base/text.h"
#include "translate/machine_steps.h"

enum { POLL_EVERY = 4096 };

/* Why an instruction cannot be done; no message means that it was. */
struct fault {
    const char *message, *remedy;
};

static const struct fault done = {0};

const char *gs_cell_name(const struct gs_machine *machine, struct gs_operand address) {
    const struct gs_array *array = &machine->memory.at[address.variable].variable.array;
    return address.offset < 0 ? array->name : gs_element_name(machine->ctx, array, address.offset);
}

static struct gs_operand pop(struct gs_machine *machine) {
    machine->move.first = GS_POP(&machine->stack);
    if (machine->move.popped++ == 0)
        machine->move.last = machine->move.first;
    return machine->move.first;
}

static struct fault push(struct gs_machine *machine, struct gs_operand operand) {
    GS_PUSH(machine->ctx, &machine->stack, operand);
    machine->move.pushed = true;
    return done;
}

static struct fault push_value(struct gs_machine *machine, struct gs_value value) {
    return push(machine, (struct gs_operand){.value = value});
}

static struct fault load(struct gs_machine *machine, struct gs_operand address) {
    struct gs_ctx *ctx = machine->ctx;
    machine->move.cell = address;
    if (gs_cell_of(machine, address)->kind != GS_VALUE_NONE)
        return push_value(machine, *gs_cell_of(machine, address));
    const char *name = gs_cell_name(machine, address);
    return (struct fault){gs_format(ctx, _("'%s' has no value yet"), name),
                          machine->postfix->program->form == GS_FORM_PROGRAM
                              ? _("assign to it or read it first")
                              : gs_format(ctx, _("give it one with --input %s=VALUE"), name)};
}

static struct fault store(struct gs_machine *machine, struct gs_operand address,
                          struct gs_value value) {
    struct gs_ctx *ctx = machine->ctx;
    const enum gs_value_kind type = machine->memory.at[address.variable].variable.type;
    if (type != GS_VALUE_NONE && type != value.kind)
        return (struct fault){gs_format(ctx, _("type mismatch: '%s' is %s, but the input gives %s"),
                                        gs_cell_name(machine, address), gs_type_name(type),
                                        gs_value_shown(ctx, value)),
                              NULL};
    machine->move.cell = address;
    *gs_cell_of(machine, address) = value;
    return done;
}

static struct fault find_element(struct gs_machine *machine,
                                 const struct gs_instruction *instruction) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_array *array = &machine->memory.at[instruction->number].variable.array;
    const uint32_t count = (uint32_t)pop(machine).value.integer;
    if (count != array->shape.count)
        return (struct fault){gs_rank_fault(ctx, array, count),
                              _("only a whole program can declare an array")};
    GS_RESERVE(ctx, &machine->subscripts, count);
    for (uint32_t i = count; i-- > 0;)
        machine->subscripts.at[i] = pop(machine).value.integer;
    struct gs_operand address = pop(machine);
    const char *message = gs_subscripts_fault(ctx, array, machine->subscripts.at);
    if (message)
        return (struct fault){message, NULL};
    address.offset = gs_element_offset(array, machine->subscripts.at);
    machine->move.cell = address;
    return instruction->opcode == GS_CODE_ELEMENT ? load(machine, address) : push(machine, address);
}

static struct fault operate(struct gs_machine *machine, enum gs_operator operation) {
    const struct gs_value right = pop(machine).value;
    const struct gs_value left = gs_is_unary(operation) ? right : pop(machine).value;
    struct gs_value result;
    const char *message = gs_apply(machine->ctx, operation, left, right, &result);
    return message ? (struct fault){message, NULL} : push_value(machine, result);
}

static struct fault jump(struct gs_machine *machine, const struct gs_instruction *instruction) {
    const uint32_t place = (uint32_t)pop(machine).value.integer;
    const struct gs_value condition =
        instruction->opcode == GS_CODE_JUMP ? GS_TRUTH(false) : pop(machine).value;
    if (condition.kind != GS_VALUE_TRUTH)
        return (struct fault){
            gs_not_a_truth(machine->ctx, instruction->text ? instruction->text : "!F", condition),
            NULL};
    if (!condition.truth)
        machine->next = place - 1;
    return done;
}

static struct fault perform(struct gs_machine *machine, const struct gs_instruction *instruction) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_operand variable = {.variable = instruction->number};
    switch (instruction->opcode) {
    case GS_CODE_CONSTANT:
        return push_value(machine, instruction->value);
    case GS_CODE_LABEL:
    case GS_CODE_COUNT:
        return push_value(machine, GS_INTEGER(instruction->number));
    case GS_CODE_LOAD:
        return load(machine, variable);
    case GS_CODE_ADDRESS:
        return push(machine, variable);
    case GS_CODE_ARRAY:
        return push(machine, (struct gs_operand){.variable = instruction->number, .offset = -1});
    case GS_CODE_ELEMENT:
    case GS_CODE_ELEMENT_ADDRESS:
        return find_element(machine, instruction);
    case GS_CODE_OPERATE:
        return operate(machine, instruction->operation);
    case GS_CODE_JUMP:
    case GS_CODE_JUMP_IF_FALSE:
        return jump(machine, instruction);
    case GS_CODE_STORE: {
        const struct gs_value value = pop(machine).value;
        return store(machine, pop(machine), value);
    }
    case GS_CODE_READ:
        if (machine->inputs_read == machine->input.count)
            return (struct fault){_("the input has no more values to read"),
                                  _("give them with --input, as in --input '12 18'")};
        return store(machine, pop(machine), machine->input.at[machine->inputs_read++]);
    default:
        GS_PUSH(ctx, &machine->result.output, pop(machine).value);
        return done;
    }
}

static void allocate_memory(struct gs_machine *machine, enum gs_array_order order) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_program *program = machine->postfix->program;
    uint64_t room = gs_limit(ctx, GS_LIMIT_MEMORY) * ((1 << 20) / sizeof(struct gs_value));
    for (uint32_t i = 0; i < program->variables.count + machine->postfix->temporaries; i++) {
        struct gs_storage storage = {0};
        if (i < program->variables.count)
            storage.variable = program->variables.at[i];
        else
            storage.variable.array.name = gs_temporary_name(ctx, i - program->variables.count);
        storage.variable.array.order = order;
        const uint64_t count = (uint64_t)gs_element_count(&storage.variable.array.shape);
        if (count > room)
            gs_limit_reached(ctx, GS_LIMIT_MEMORY, storage.variable.span);
        room -= count;
        storage.cells = GS_NEW(ctx, struct gs_value, count);
        GS_PUSH(ctx, &machine->memory, storage);
    }
}

static const char input_blanks[] = " \t\n,;";

static struct gs_value input_value(const struct gs_machine *machine, struct gs_span span) {
    struct gs_ctx *ctx = machine->ctx;
    const bool integers = machine->postfix->program->dialect.integers;
    const char *text = gs_strndup(ctx, span.source->text + span.offset, span.length);
    if (gs_same(text, "true") || gs_same(text, "false"))
        return GS_TRUTH(*text == 't');
    const struct gs_value value =
        gs_number_read(ctx, text, integers ? GS_VALUE_INTEGER : GS_VALUE_REAL);
    if (value.kind == GS_VALUE_NONE)
        gs_fail(ctx, span,
                integers ? _("write an integer of 64 bits, true or false")
                         : _("write a number such as 2 or -0.5, true or false"),
                _("'%s' is not a value"), gs_span_excerpt(ctx, span));
    return value;
}

static void preset(struct gs_machine *machine, struct gs_span name, struct gs_value value) {
    struct gs_ctx *ctx = machine->ctx;
    const uint32_t variable = gs_names_find_bytes(&machine->postfix->program->lexemes->identifiers,
                                                  name.source->text + name.offset, name.length);
    if (variable == GS_NONE || machine->memory.at[variable].variable.array.shape.count) {
        gs_warn(ctx, name, NULL, _("the text has no plain variable '%s'"),
                gs_span_excerpt(ctx, name));
        return;
    }
    const struct fault fault = store(machine, (struct gs_operand){.variable = variable}, value);
    if (fault.message)
        gs_fail(ctx, name, NULL, "%s", fault.message);
}

static struct gs_span input_word(const struct gs_source *input, uint32_t at) {
    at += (uint32_t)strspn(input->text + at, input_blanks);
    return (struct gs_span){input, at, (uint32_t)strcspn(input->text + at, " \t\n,;=")};
}

static void read_input(struct gs_machine *machine, const struct gs_source *input) {
    for (struct gs_span word = input_word(input, 0); input->text[word.offset];
         word = input_word(input, word.offset + word.length)) {
        const struct gs_span name = word, sign = input_word(input, word.offset + word.length);
        const bool named = input->text[sign.offset] == '=';
        if (named)
            word = input_word(input, sign.offset + 1);
        const struct gs_value value = input_value(machine, word);
        if (named)
            preset(machine, name, value);
        else
            GS_PUSH(machine->ctx, &machine->input, value);
    }
}

/* Gives the message of the error that stopped it, or NULL. */
static const char *run(struct gs_machine *machine) {
    struct gs_ctx *ctx = machine->ctx;
    const struct gs_code *code = &machine->postfix->code;
    const uint64_t most = gs_limit(ctx, GS_LIMIT_STEPS);
    for (uint64_t steps = 0; machine->next < code->all.count; steps++) {
        machine->move = (struct gs_move){.index = machine->next++};
        const struct gs_instruction *instruction = &code->all.at[machine->move.index];
        struct gs_span span = instruction->span;
        struct fault fault = done;
        if (steps < most)
            fault = perform(machine, instruction);
        else
            fault = (struct fault){
                gs_format(ctx, _("the limit of %llu steps was reached"), (unsigned long long)most),
                _("look for an endless loop, or raise the limit with --max-steps N")};
        const struct gs_model_token *user = instruction->ends_operand_of;
        if (!fault.message && user && GS_LAST(&machine->stack).value.kind != GS_VALUE_TRUTH) {
            fault.message = gs_not_a_truth(ctx, user->text, GS_LAST(&machine->stack).value);
            span = user->span;
        }
        if (fault.message) {
            machine->result.status = steps < most ? GS_BAD_INPUT : GS_LIMIT;
            gs_error(ctx, span, fault.remedy, "%s", fault.message);
            return fault.message;
        }
        if (gs_tracing(machine->trace))
            gs_tell_move(machine);
        if (steps % POLL_EVERY == POLL_EVERY - 1)
            gs_poll(ctx, steps);
    }
    return NULL;
}

struct gs_execution gs_execute(struct gs_ctx *ctx, const struct gs_postfix *postfix,
                               const struct gs_source *input, enum gs_array_order order,
                               struct gs_trace *trace) {
    struct gs_machine machine = {.ctx = ctx, .postfix = postfix, .trace = trace};
    allocate_memory(&machine, order);
    if (input)
        read_input(&machine, input);
    if (gs_trace_admits(trace, machine.input.count + machine.memory.count))
        gs_tell_machine_start(&machine);
    const char *fault = run(&machine);
    const uint32_t unread = machine.input.count - machine.inputs_read;
    if (!fault && unread)
        gs_note(ctx, GS_NOWHERE,
                postfix->program->form == GS_FORM_PROGRAM
                    ? NULL
                    : _("to give a variable its value, write --input 'a=1 b=2'"),
                P_("%u value of the input was never read", "%u values of the input were never read",
                   unread),
                unread);
    if (!fault && machine.stack.count)
        machine.result.value = GS_LAST(&machine.stack).value;
    for (uint32_t i = 0; i < postfix->program->variables.count; i++) {
        const struct gs_storage *storage = &machine.memory.at[i];
        if (storage->variable.array.shape.count == 0 && storage->cells->kind != GS_VALUE_NONE) {
            GS_PUSH(ctx, &machine.result.names, storage->variable.array.name);
            GS_PUSH(ctx, &machine.result.values, *storage->cells);
        }
    }
    if (gs_tracing(trace))
        gs_tell_machine_end(&machine, fault);
    return machine.result;
}
