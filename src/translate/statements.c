/* Postfix code for statements. A jump forwards leaves a blank, which is filled when the code has
 * reached its target. */
#include "base/display.h"
#include "base/text.h"
#include "translate/listing.h"
#include "translate/postfix.h"

enum { LONGEST_TAPE = 24, WIDEST_CODE = 72, MOST_ASKED = 24 };

struct label {
    uint32_t place; /* 0 until it is met */
    gs_ids blanks;
};

struct emitter {
    struct gs_ctx *ctx;
    const struct gs_program *program;
    struct gs_postfix *result;
    struct gs_code *code;
    struct label *labels;
    struct gs_trace *trace;
    struct gs_source_board text;
    struct gs_listing lines, tape;
};

static void emit_statement(struct emitter *emitter, const struct gs_statement *statement);

static uint32_t next_place(const struct emitter *emitter) {
    return emitter->code->all.count + 1;
}

static void emit(struct emitter *emitter, enum gs_opcode opcode, struct gs_span span) {
    gs_emit(emitter->ctx, emitter->code, (struct gs_instruction){.opcode = opcode, .span = span});
}

static void emit_operator(struct emitter *emitter, enum gs_operator operation,
                          struct gs_span span) {
    emit(emitter, GS_CODE_OPERATE, span);
    GS_LAST(&emitter->code->all).operation = operation;
}

static void emit_value(struct emitter *emitter, struct gs_expression expression) {
    gs_infix_to_postfix(
        &(struct gs_cursor){emitter->ctx, emitter->program->lexemes, expression.first},
        emitter->program->dialect, emitter->code, NULL);
}

static void emit_address(struct emitter *emitter, struct gs_expression target) {
    emit_value(emitter, target);
    struct gs_instruction *last = &GS_LAST(&emitter->code->all);
    last->opcode = last->opcode == GS_CODE_LOAD ? GS_CODE_ADDRESS : GS_CODE_ELEMENT_ADDRESS;
}

static void show_change(struct emitter *emitter, struct gs_span span) {
    gs_mark_span(&emitter->text, span, GS_ROLE_REASON);
    gs_listing_update(&emitter->lines, GS_ROLE_RESULT);
    gs_listing_update(&emitter->tape, GS_ROLE_RESULT);
}

/* The code from the place START on is that of SPAN. SENTENCE takes that text and that code. */
static void tell_code(struct emitter *emitter, uint32_t start, struct gs_span span,
                      const char *sentence) {
    struct gs_ctx *ctx = emitter->ctx;
    struct gs_code *code = emitter->code;
    code->all.at[start - 1].phrase = span;
    if (!gs_tracing(emitter->trace))
        return;
    show_change(emitter, span);
    gs_step(emitter->trace, _(sentence), gs_span_excerpt(ctx, span),
            gs_shorten(ctx, gs_code_text(ctx, code, start - 1, code->all.count), WIDEST_CODE));
}

/* The same for code that a student can be asked to write. */
static void ask_code(struct emitter *emitter, uint32_t start, struct gs_span span,
                     const char *sentence) {
    struct gs_ctx *ctx = emitter->ctx;
    if (gs_tracing(emitter->trace) && next_place(emitter) - start <= MOST_ASKED) {
        gs_ask(
            emitter->trace, GS_ANSWER_SEQUENCE,
            gs_format(ctx, _("Write the postfix code of %s"), gs_span_excerpt(ctx, span)),
            _("An operation follows its operands. A variable that takes a value is written &x."));
        for (uint32_t i = start - 1; i < emitter->code->all.count; i++)
            gs_answer(emitter->trace, gs_instruction_text(ctx, &emitter->code->all.at[i]), NULL);
    }
    tell_code(emitter, start, span, sentence);
}

static void emit_condition(struct emitter *emitter, struct gs_expression condition) {
    const uint32_t start = next_place(emitter);
    emit_value(emitter, condition);
    ask_code(emitter, start, gs_expression_span(emitter->program, condition),
             N_("The condition %s gives %s"));
}

static void ask_place(const struct emitter *emitter, const char *prompt, const char *hint,
                      uint32_t place) {
    gs_ask(emitter->trace, GS_ANSWER_ONE, prompt, hint);
    gs_answer(emitter->trace, gs_format(emitter->ctx, "%u", place), NULL);
}

/* A jump whose target is not known yet. SENTENCE takes the place of the blank. */
static uint32_t jump_forwards(struct emitter *emitter, enum gs_opcode jump, struct gs_span span,
                              const char *sentence) {
    struct gs_ctx *ctx = emitter->ctx;
    const uint32_t blank = gs_emit_jump(ctx, emitter->code, jump, 0, span);
    if (gs_tracing(emitter->trace)) {
        show_change(emitter, span);
        gs_step(emitter->trace, _(sentence), blank + 1);
    }
    return blank;
}

/* SENTENCE takes the place. */
static void jump_back(struct emitter *emitter, enum gs_opcode jump, uint32_t place,
                      struct gs_span span, const char *sentence) {
    struct gs_ctx *ctx = emitter->ctx;
    gs_emit_jump(ctx, emitter->code, jump, place, span);
    if (!gs_tracing(emitter->trace))
        return;
    ask_place(emitter, _("A jump back comes next. To which place does it lead?"),
              _("Count the places from 1, up to the first instruction that must run again."),
              place);
    show_change(emitter, span);
    gs_step(emitter->trace, _(sentence), place);
}

/* SENTENCE takes the next place and the place of the blank. */
static void fill(struct emitter *emitter, uint32_t blank, const char *sentence) {
    struct gs_ctx *ctx = emitter->ctx;
    const uint32_t place = next_place(emitter);
    gs_fill_blank(ctx, emitter->code, blank);
    if (!gs_tracing(emitter->trace))
        return;
    ask_place(
        emitter, gs_format(ctx, _("Which number fills the blank at place %u?"), blank + 1),
        _("The jump leads to the code that is written next. Labels and jumps take places too."),
        place);
    gs_mistake(emitter->trace, gs_format(ctx, "%u", place - 1),
               _("that place is taken; the jump leads to the one after it"));
    show_change(emitter, emitter->code->all.at[blank].span);
    gs_step(emitter->trace, _(sentence), place, blank + 1);
}

static void emit_simple(struct emitter *emitter, const struct gs_statement *statement) {
    const struct gs_span span = gs_statement_head(emitter->program, statement);
    const uint32_t start = next_place(emitter);
    if (statement->kind != GS_ST_WRITE)
        emit_address(emitter, statement->target);
    if (statement->kind != GS_ST_READ)
        emit_value(emitter, statement->value);
    if (statement->kind == GS_ST_ASSIGN) {
        emit(emitter, GS_CODE_STORE, span);
        ask_code(emitter, start, span, N_("%s needs an address, then a value, then the store: %s"));
    } else if (statement->kind == GS_ST_READ) {
        emit(emitter, GS_CODE_READ, span);
        ask_code(emitter, start, span, N_("%s changes a variable, so it takes an address: %s"));
    } else {
        emit(emitter, GS_CODE_WRITE, span);
        ask_code(emitter, start, span, N_("%s takes a value: %s"));
    }
}

static void emit_if(struct emitter *emitter, const struct gs_statement *statement) {
    const struct gs_span span = gs_statement_head(emitter->program, statement);
    emit_condition(emitter, statement->value);
    uint32_t blank = jump_forwards(emitter, GS_CODE_JUMP_IF_FALSE, span,
                                   N_("If it is false, !F must skip the then branch. Its length is "
                                      "not known yet, so place %u is left blank."));
    emit_statement(emitter, statement->parts.at[0]);
    if (statement->parts.count > 1) {
        const uint32_t past = jump_forwards(
            emitter, GS_CODE_JUMP, span,
            N_("After the then branch, ! must skip the else branch, so place %u is left blank."));
        fill(emitter, blank,
             N_("The else branch begins at place %u, which fills the blank at place %u."));
        emit_statement(emitter, statement->parts.at[1]);
        blank = past;
    }
    fill(emitter, blank,
         N_("The if statement is over. The next place, %u, fills the blank at place %u."));
}

static uint32_t open_loop(struct emitter *emitter, struct gs_span span) {
    return jump_forwards(emitter, GS_CODE_JUMP_IF_FALSE, span,
                         N_("If it is false, !F must leave the loop. Its end is not known yet, so "
                            "place %u is left blank."));
}

static void close_loop(struct emitter *emitter, uint32_t test, uint32_t blank,
                       struct gs_span span) {
    jump_back(emitter, GS_CODE_JUMP, test, span,
              N_("The body is over, so ! leads back to the condition, at place %u."));
    fill(emitter, blank, N_("The loop is over. The next place, %u, fills the blank at place %u."));
}

static void emit_while(struct emitter *emitter, const struct gs_statement *loop) {
    const struct gs_span span = gs_statement_head(emitter->program, loop);
    const uint32_t test = next_place(emitter);
    emit_condition(emitter, loop->value);
    const uint32_t blank = open_loop(emitter, span);
    emit_statement(emitter, loop->parts.at[0]);
    close_loop(emitter, test, blank, span);
}

static void emit_repeat(struct emitter *emitter, const struct gs_statement *loop) {
    const uint32_t start = next_place(emitter);
    for (uint32_t i = 0; i < loop->parts.count; i++)
        emit_statement(emitter, loop->parts.at[i]);
    emit_condition(emitter, loop->value);
    jump_back(
        emitter, GS_CODE_JUMP_IF_FALSE, start,
        gs_model_tokens_span(emitter->program->lexemes, loop->value.first - 1, loop->value.end),
        N_("While it is false, !F leads back to the start of the loop. That is place %u, so no "
           "blank is needed."));
}

const char *gs_temporary_name(struct gs_ctx *ctx, uint32_t index) {
    return gs_format(ctx, "_t%u", index + 1);
}

/* Stores VALUE in a new variable, and gives the instruction that loads it. */
static struct gs_instruction keep(struct emitter *emitter, struct gs_expression value,
                                  const char *sentence) {
    const uint32_t start = next_place(emitter), index = emitter->result->temporaries++;
    struct gs_instruction variable = {.opcode = GS_CODE_ADDRESS,
                                      .number = emitter->program->variables.count + index,
                                      .text = gs_temporary_name(emitter->ctx, index),
                                      .span = gs_expression_span(emitter->program, value)};
    gs_emit(emitter->ctx, emitter->code, variable);
    emit_value(emitter, value);
    emit(emitter, GS_CODE_STORE, variable.span);
    tell_code(emitter, start, variable.span, sentence);
    variable.opcode = GS_CODE_LOAD;
    return variable;
}

static void emit_for(struct emitter *emitter, const struct gs_statement *loop) {
    struct gs_ctx *ctx = emitter->ctx;
    const struct gs_model_tokens *lexemes = emitter->program->lexemes;
    const struct gs_span span = gs_statement_head(emitter->program, loop);
    struct gs_instruction limit = {0};
    if (loop->limit_changes)
        limit = keep(
            emitter, loop->limit,
            N_("The loop may change its limit %s, so a new variable keeps the first value: %s"));
    uint32_t start = next_place(emitter);
    emit_address(emitter, loop->target);
    emit_value(emitter, loop->value);
    emit(emitter, GS_CODE_STORE, span);
    ask_code(emitter, start, gs_model_tokens_span(lexemes, loop->target.first, loop->value.end),
             N_("The for loop begins with the assignment %s, which gives %s"));

    const uint32_t test = next_place(emitter);
    emit_value(emitter, loop->target);
    if (loop->limit_changes)
        gs_emit(ctx, emitter->code, limit);
    else
        emit_value(emitter, loop->limit);
    emit_operator(emitter, loop->downwards ? GS_OP_AT_LEAST : GS_OP_AT_MOST, span);
    tell_code(emitter, test, gs_model_tokens_span(lexemes, loop->value.end, loop->limit.end),
              N_("'%s' becomes a condition that is tested before each pass: %s"));
    const uint32_t blank = open_loop(emitter, span);
    emit_statement(emitter, loop->parts.at[0]);

    start = next_place(emitter);
    emit_address(emitter, loop->target);
    emit_value(emitter, loop->target);
    gs_emit(ctx, emitter->code,
            (struct gs_instruction){
                .opcode = GS_CODE_CONSTANT, .value = GS_INTEGER(1), .text = "1", .span = span});
    emit_operator(emitter, loop->downwards ? GS_OP_SUBTRACT : GS_OP_ADD, span);
    emit(emitter, GS_CODE_STORE, span);
    tell_code(emitter, start, gs_model_tokens_span(lexemes, loop->first, loop->target.end),
              N_("Each pass of '%s' ends by moving the counter on: %s"));
    close_loop(emitter, test, blank, span);
}

/* Gives the blank that leads past the branch. */
static uint32_t test_branch(struct emitter *emitter, const struct gs_statement *branch,
                            struct gs_instruction selector) {
    const struct gs_span span = gs_statement_head(emitter->program, branch);
    const uint32_t start = next_place(emitter);
    for (uint32_t i = 0; i < branch->constants.count; i++) {
        gs_emit(emitter->ctx, emitter->code, selector);
        gs_emit(emitter->ctx, emitter->code, branch->constants.at[i]);
        emit_operator(emitter, GS_OP_EQUAL, branch->constants.at[i].span);
        if (i > 0)
            emit_operator(emitter, GS_OP_OR, span);
    }
    tell_code(emitter, start, span,
              N_("The branch '%s' compares the selector with its constants: %s"));
    return jump_forwards(
        emitter, GS_CODE_JUMP_IF_FALSE, span,
        N_("If none is equal, !F must skip this branch, so place %u is left blank."));
}

static void emit_case(struct emitter *emitter, const struct gs_statement *choice) {
    const struct gs_instruction selector =
        choice->value.end_term - choice->value.first_term == 1
            ? emitter->program->terms.all.at[choice->value.first_term]
            : keep(emitter, choice->value,
                   N_("Every branch needs the selector %s, so a new variable keeps it: %s"));
    gs_ids exits = {0};
    for (uint32_t i = 0; i < choice->parts.count; i++) {
        const struct gs_statement *branch = choice->parts.at[i];
        uint32_t blank = branch->constants.count ? test_branch(emitter, branch, selector) : GS_NONE;
        emit_statement(emitter, branch->parts.at[0]);
        if (i + 1 < choice->parts.count) {
            const uint32_t past = jump_forwards(
                emitter, GS_CODE_JUMP, gs_statement_head(emitter->program, branch),
                N_("After this branch, ! must skip all the others, so place %u is left blank."));
            fill(emitter, blank,
                 N_("The next branch begins at place %u, which fills the blank at place %u."));
            blank = past;
        }
        if (blank != GS_NONE)
            GS_PUSH(emitter->ctx, &exits, blank);
    }
    for (uint32_t i = 0; i < exits.count; i++)
        fill(emitter, exits.at[i],
             N_("The case statement is over. The next place, %u, fills the blank at place %u."));
}

static void emit_goto(struct emitter *emitter, const struct gs_statement *statement) {
    struct label *label = &emitter->labels[statement->label];
    const struct gs_span span = gs_statement_head(emitter->program, statement);
    const uint32_t first = emitter->code->all.count;
    if (label->place) {
        jump_back(emitter, GS_CODE_JUMP, label->place, span,
                  N_("The label of this goto has been met, at place %u, so no blank is needed."));
    } else {
        jump_forwards(
            emitter, GS_CODE_JUMP, span,
            N_("The label of this goto has not been met yet, so place %u is left blank."));
        GS_PUSH(emitter->ctx, &label->blanks, first);
    }
    emitter->code->all.at[first].phrase = span;
}

static void emit_labelled(struct emitter *emitter, const struct gs_statement *statement) {
    struct gs_ctx *ctx = emitter->ctx;
    struct label *label = &emitter->labels[statement->label];
    label->place = next_place(emitter);
    show_change(emitter, gs_statement_head(emitter->program, statement));
    gs_step(emitter->trace, _("The label %s gives no code. It stands for the next place, %u."),
            emitter->program->labels.at[statement->label], label->place);
    for (uint32_t i = 0; i < label->blanks.count; i++)
        fill(emitter, label->blanks.at[i],
             N_("An earlier goto waits for this label, so %u fills the blank at place %u."));
    emit_statement(emitter, statement->parts.at[0]);
}

static void emit_block(struct emitter *emitter, const struct gs_statement *block) {
    for (uint32_t i = 0; i < block->parts.count; i++)
        emit_statement(emitter, block->parts.at[i]);
}

static void emit_statement(struct emitter *emitter, const struct gs_statement *statement) {
    static void (*const emitters[])(struct emitter *, const struct gs_statement *) = {
        [GS_ST_ASSIGN] = emit_simple, [GS_ST_READ] = emit_simple,    [GS_ST_WRITE] = emit_simple,
        [GS_ST_BLOCK] = emit_block,   [GS_ST_IF] = emit_if,          [GS_ST_WHILE] = emit_while,
        [GS_ST_REPEAT] = emit_repeat, [GS_ST_FOR] = emit_for,        [GS_ST_CASE] = emit_case,
        [GS_ST_GOTO] = emit_goto,     [GS_ST_LABEL] = emit_labelled,
    };
    emitters[statement->kind](emitter, statement);
}

void gs_translate_statements(struct gs_ctx *ctx, struct gs_postfix *result,
                             struct gs_trace *trace) {
    const struct gs_program *program = result->program;
    struct emitter emitter = {.ctx = ctx,
                              .program = program,
                              .result = result,
                              .code = &result->code,
                              .labels = GS_NEW(ctx, struct label, program->labels.count),
                              .trace = trace,
                              .lines = {.code = &result->code},
                              .tape = {.code = &result->code, .numbered = true}};
    emitter.text = gs_source_board(trace, GS_PLACE_SIDE, _("Program"), program->source);
    emitter.lines.board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Postfix"));
    if (program->terms.all.count <= LONGEST_TAPE)
        emitter.tape.board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Places"));
    gs_heading(trace, _("Postfix"));
    gs_show(emitter.text.board);
    gs_step(trace,
            _("Places count from 1. 'p !' jumps to place p, and 'B p !F' jumps there if B is "
              "false. x is the value of x, and &x its address."));
    emit_statement(&emitter, program->body);
    gs_step(trace,
            P_("The code is complete, and no blank is left. It takes %u place.",
               "The code is complete, and no blank is left. It takes %u places.",
               result->code.all.count),
            result->code.all.count);
}
