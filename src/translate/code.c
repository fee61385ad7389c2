#include "translate/code.h"

#include "base/text.h"

uint32_t gs_emit(struct gs_ctx *ctx, struct gs_code *code, struct gs_instruction instruction) {
    return GS_PUSH(ctx, &code->all, instruction);
}

uint32_t gs_emit_jump(struct gs_ctx *ctx, struct gs_code *code, enum gs_opcode jump, uint32_t place,
                      struct gs_span span) {
    const uint32_t label = gs_emit(
        ctx, code, (struct gs_instruction){.opcode = GS_CODE_LABEL, .number = place, .span = span});
    gs_emit(ctx, code, (struct gs_instruction){.opcode = jump, .span = span});
    return label;
}

void gs_fill_blank(struct gs_ctx *ctx, struct gs_code *code, uint32_t index) {
    code->all.at[index].number = code->all.count + 1;
    GS_PUSH(ctx, &code->filled, index);
}

const char *gs_instruction_text(struct gs_ctx *ctx, const struct gs_instruction *instruction) {
    static const char *const fixed[] = {
        [GS_CODE_ELEMENT] = "subs", [GS_CODE_ELEMENT_ADDRESS] = "&subs",
        [GS_CODE_JUMP] = "!",       [GS_CODE_JUMP_IF_FALSE] = "!F",
        [GS_CODE_STORE] = ":=",     [GS_CODE_READ] = "read",
        [GS_CODE_WRITE] = "write",
    };
    switch (instruction->opcode) {
    case GS_CODE_CONSTANT:
    case GS_CODE_LOAD:
        return instruction->text;
    case GS_CODE_ADDRESS:
    case GS_CODE_ARRAY:
        return gs_format(ctx, "&%s", instruction->text);
    case GS_CODE_LABEL:
    case GS_CODE_COUNT:
        return instruction->number ? gs_format(ctx, "%u", instruction->number) : "□";
    case GS_CODE_OPERATE:
        return gs_operator_name(instruction->operation);
    default:
        return fixed[instruction->opcode];
    }
}

char *gs_code_text(struct gs_ctx *ctx, const struct gs_code *code, uint32_t first, uint32_t end) {
    struct gs_out out = gs_out_buffer(ctx);
    for (uint32_t i = first; i < end; i++) {
        gs_put(&out, i > first ? " " : "");
        gs_put(&out, gs_instruction_text(ctx, &code->all.at[i]));
    }
    return gs_out_text(&out);
}
