#include "translate/infix.h"

#include "base/text.h"
#include "translate/infix_steps.h"

static const struct {
    enum gs_model_token_kind lexeme; /* of a binary operator */
    uint8_t usual, pascal;
} operators[GS_OP_POWER + 1] = {
    [GS_OP_OR] = {GS_L_OR, 1, 2},
    [GS_OP_AND] = {GS_L_AND, 2, 3},
    [GS_OP_NOT] = {GS_L_COUNT, 3, 4},
    [GS_OP_EQUAL] = {GS_L_EQUAL, 4, 1},
    [GS_OP_UNEQUAL] = {GS_L_UNEQUAL, 4, 1},
    [GS_OP_LESS] = {GS_L_LESS, 4, 1},
    [GS_OP_GREATER] = {GS_L_GREATER, 4, 1},
    [GS_OP_AT_MOST] = {GS_L_AT_MOST, 4, 1},
    [GS_OP_AT_LEAST] = {GS_L_AT_LEAST, 4, 1},
    [GS_OP_ADD] = {GS_L_PLUS, 5, 2},
    [GS_OP_SUBTRACT] = {GS_L_MINUS, 5, 2},
    [GS_OP_MULTIPLY] = {GS_L_TIMES, 6, 3},
    [GS_OP_DIVIDE] = {GS_L_SLASH, 6, 3},
    [GS_OP_NEGATE] = {GS_L_COUNT, 7, 4},
    [GS_OP_POWER] = {GS_L_POWER, 8, 5},
};

uint32_t gs_priority(struct gs_dialect dialect, enum gs_operator operation) {
    return dialect.priorities == GS_PRIORITIES_PASCAL ? operators[operation].pascal
                                                      : operators[operation].usual;
}

static enum gs_operator binary_operator(enum gs_model_token_kind kind) {
    for (enum gs_operator operation = 0; operation <= GS_OP_POWER; operation++)
        if (operators[operation].lexeme == kind)
            return operation;
    return GS_OP_COUNT;
}

static void push(struct gs_conversion *work, enum gs_operator operation, uint32_t number) {
    const uint32_t priority = operation == GS_OP_COUNT ? 0 : gs_priority(work->dialect, operation);
    GS_PUSH(work->cursor->ctx, &work->stack,
            (struct gs_waiting){gs_peek(work->cursor), operation, priority, number});
}

static bool operator_on_top(const struct gs_conversion *work) {
    return work->stack.count && GS_LAST(&work->stack).priority;
}

static void emit_truth(struct gs_conversion *work, bool truth, struct gs_span span) {
    gs_emit(work->cursor->ctx, work->code,
            (struct gs_instruction){.opcode = GS_CODE_CONSTANT,
                                    .value = GS_TRUTH(truth),
                                    .text = truth ? "true" : "false",
                                    .span = span});
}

/* "A and B" becomes "A p !F B q ! false", and "A or B" becomes "A p !F true q ! B". This writes
 * what stands between A and B, and gives the blank that is left. */
static uint32_t open_jumps(struct gs_conversion *work, enum gs_operator operation) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const struct gs_span span = gs_peek(work->cursor)->span;
    const uint32_t if_false = gs_emit_jump(ctx, work->code, GS_CODE_JUMP_IF_FALSE, 0, span);
    GS_LAST(&work->code->all).text = gs_operator_name(operation);
    if (operation == GS_OP_AND)
        return if_false;
    emit_truth(work, true, span);
    const uint32_t past = gs_emit_jump(ctx, work->code, GS_CODE_JUMP, 0, span);
    gs_fill_blank(ctx, work->code, if_false);
    return past;
}

static void close_jumps(struct gs_conversion *work, struct gs_waiting waiting) {
    struct gs_ctx *ctx = work->cursor->ctx;
    struct gs_instruction *last = &GS_LAST(&work->code->all);
    if (!last->ends_operand_of)
        last->ends_operand_of = waiting.lexeme;
    if (waiting.operation == GS_OP_OR) {
        gs_fill_blank(ctx, work->code, waiting.number);
        return;
    }
    const uint32_t past = gs_emit_jump(ctx, work->code, GS_CODE_JUMP, 0, waiting.lexeme->span);
    gs_fill_blank(ctx, work->code, waiting.number);
    emit_truth(work, false, waiting.lexeme->span);
    gs_fill_blank(ctx, work->code, past);
}

/* COMING is the binary operator that pushes it out, or GS_OP_COUNT. */
static void pop_operator(struct gs_conversion *work, enum gs_operator coming) {
    const struct gs_waiting top = GS_POP(&work->stack);
    if (gs_is_jumping(work->dialect, top.operation))
        close_jumps(work, top);
    else
        gs_emit(work->cursor->ctx, work->code,
                (struct gs_instruction){.opcode = GS_CODE_OPERATE,
                                        .operation = top.operation,
                                        .span = top.lexeme->span});
    gs_tell_pop(work, top, coming);
}

static void emit_number(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const struct gs_model_token *number = gs_peek(work->cursor);
    struct gs_cursor copy = *work->cursor;
    const struct gs_value value = work->dialect.integers
                                      ? GS_INTEGER(gs_expect_integer(&copy))
                                      : gs_number_read(ctx, number->text, GS_VALUE_REAL);
    if (value.kind == GS_VALUE_NONE)
        gs_fail(ctx, number->span, NULL, _("overflow: this number is too large"));
    gs_emit(ctx, work->code,
            (struct gs_instruction){.opcode = GS_CODE_CONSTANT,
                                    .value = value,
                                    .text = number->text,
                                    .span = number->span});
}

/* Reads one lexeme where an operand must begin; gives whether the operand is complete. */
static bool read_operand(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const struct gs_model_token *lexeme = gs_peek(work->cursor);
    switch (lexeme->kind) {
    case GS_L_NAME:
        gs_emit(ctx, work->code,
                (struct gs_instruction){.opcode = lexeme[1].kind == GS_L_OPEN_SQUARE ? GS_CODE_ARRAY
                                                                                     : GS_CODE_LOAD,
                                        .number = lexeme->name,
                                        .text = lexeme->text,
                                        .span = lexeme->span});
        break;
    case GS_L_NUMBER:
        emit_number(work);
        break;
    case GS_L_TRUE:
    case GS_L_FALSE:
        emit_truth(work, lexeme->kind == GS_L_TRUE, lexeme->span);
        break;
    case GS_L_OPEN:
    case GS_L_MINUS:
    case GS_L_NOT:
        push(work,
             lexeme->kind == GS_L_OPEN  ? GS_OP_COUNT
             : lexeme->kind == GS_L_NOT ? GS_OP_NOT
                                        : GS_OP_NEGATE,
             0);
        gs_tell_push(work);
        return false;
    default:
        gs_unexpected(work->cursor, _("an operand (a name, a number or a bracket)"), NULL);
    }
    gs_tell_operand(work);
    if (GS_LAST(&work->code->all).opcode != GS_CODE_ARRAY)
        return true;
    work->cursor->at++;
    push(work, GS_OP_COUNT, 1);
    gs_tell_push(work);
    return false;
}

static void read_operator(struct gs_conversion *work, enum gs_operator operation) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const uint32_t least = gs_priority(work->dialect, operation) + (operation == GS_OP_POWER);
    while (work->stack.count && GS_LAST(&work->stack).priority >= least) {
        if (gs_is_comparison(operation) && gs_is_comparison(GS_LAST(&work->stack).operation))
            gs_fail(ctx, gs_peek(work->cursor)->span,
                    work->dialect.priorities == GS_PRIORITIES_PASCAL
                        ? _("here 'and' and 'or' bind tighter than comparisons: write "
                            "(a < b) and (b < c), or give --priorities usual")
                        : _("write a < b and b < c"),
                    _("comparisons cannot be chained"));
        pop_operator(work, operation);
    }
    push(work, operation,
         gs_is_jumping(work->dialect, operation) ? open_jumps(work, operation) : 0);
    gs_tell_push(work);
}

static void close_subscripts(struct gs_conversion *work, struct gs_waiting bracket) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const struct gs_model_token *array = bracket.lexeme - 1;
    const struct gs_span span = gs_model_tokens_span(
        work->cursor->lexemes, (uint32_t)(array - work->cursor->lexemes->all.at),
        work->cursor->at + 1);
    gs_emit(
        ctx, work->code,
        (struct gs_instruction){.opcode = GS_CODE_COUNT, .number = bracket.number, .span = span});
    gs_emit(
        ctx, work->code,
        (struct gs_instruction){
            .opcode = GS_CODE_ELEMENT, .number = array->name, .text = array->text, .span = span});
}

/* Reads what must follow the last operand inside the bracket on top of the stack; gives whether
 * that closes the bracket. */
static bool read_closer(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const struct gs_model_token *lexeme = gs_peek(work->cursor);
    const struct gs_model_token *open = GS_LAST(&work->stack).lexeme;
    const bool square = open->kind == GS_L_OPEN_SQUARE;
    const bool reopened = lexeme->kind == GS_L_CLOSE_SQUARE && lexeme[1].kind == GS_L_OPEN_SQUARE;
    if (square && (lexeme->kind == GS_L_COMMA || reopened)) {
        GS_LAST(&work->stack).number++;
        gs_tell_next_subscript(work);
        work->cursor->at += reopened;
        return false;
    }
    if (lexeme->kind == GS_L_NOTHING)
        gs_fail(ctx, open->span, NULL, _("this bracket is not closed"));
    if (lexeme->kind != (square ? GS_L_CLOSE_SQUARE : GS_L_CLOSE))
        gs_unexpected(work->cursor, square ? _("an operator, ',' or ']'") : _("an operator or ')'"),
                      NULL);
    const struct gs_waiting bracket = GS_POP(&work->stack);
    if (square)
        close_subscripts(work, bracket);
    gs_tell_close(work, bracket);
    return true;
}

void gs_infix_to_postfix(struct gs_cursor *cursor, struct gs_dialect dialect, struct gs_code *code,
                         struct gs_trace *trace) {
    struct gs_conversion work = {
        .cursor = cursor, .dialect = dialect, .code = code, .trace = trace};
    gs_tell_start(&work);
    for (bool after_operand = false;; cursor->at++) {
        const enum gs_operator operation = binary_operator(gs_peek(cursor)->kind);
        if (!after_operand) {
            after_operand = read_operand(&work);
        } else if (operation != GS_OP_COUNT) {
            read_operator(&work, operation);
            after_operand = false;
        } else {
            while (operator_on_top(&work))
                pop_operator(&work, GS_OP_COUNT);
            if (!work.stack.count)
                break;
            after_operand = read_closer(&work);
        }
    }
    gs_tell_end(&work);
    gs_release(cursor->ctx, work.stack.at);
}
