#include "translate/infix_steps.h"

#include "base/text.h"

enum { MOST_IN_CELL = 20 };
enum { STACK_COLUMN, OUTPUT_COLUMN };

static const char *name_of(const struct gs_waiting *waiting) {
    return waiting->priority ? gs_operator_name(waiting->operation) : waiting->lexeme->text;
}

/* In a sentence, and, or and not would pass for its own words. */
static const char *quoted(struct gs_ctx *ctx, const char *name) {
    const bool word = gs_same(name, "and") || gs_same(name, "or") || gs_same(name, "not");
    return word ? gs_format(ctx, "'%s'", name) : name;
}

static bool input_is_over(const struct gs_conversion *work) {
    const enum gs_model_token_kind kind = gs_peek(work->cursor)->kind;
    return kind == GS_L_NOTHING || kind == GS_L_END_MARK;
}

/* Line i is the priority HIGHEST - i. */
static void mark_priority(const struct gs_conversion *work, uint32_t priority) {
    gs_mark(work->priority_board, gs_priority(work->dialect, GS_OP_POWER) - priority,
            GS_ROLE_REASON);
}

static void open_priorities(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    work->priority_board =
        gs_board_open(work->trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Priorities"));
    for (uint32_t level = gs_priority(work->dialect, GS_OP_POWER); level > 0; level--) {
        gs_strings names = {0};
        for (enum gs_operator operation = 0; operation <= GS_OP_POWER; operation++)
            if (gs_priority(work->dialect, operation) == level)
                GS_PUSH(ctx, &names, gs_operator_name(operation));
        gs_line_add(work->priority_board, gs_format(ctx, "%u", level),
                    gs_join(ctx, names.at, names.count, " "));
    }
    gs_line_add(work->priority_board, "0", "( [");
}

void gs_tell_start(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    struct gs_trace *trace = work->trace;
    const struct gs_model_tokens *lexemes = work->cursor->lexemes;
    if (!gs_trace_admits(trace, lexemes->all.count))
        return;
    open_priorities(work);
    work->history_board = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Conversion"));
    work->history_board->corner = _("Symbol");
    gs_column_add(work->history_board, _("Stack"));
    gs_column_add(work->history_board, _("Output"));
    work->input_board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Input"));
    for (uint32_t i = 0; i + 1 < lexemes->all.count; i++)
        gs_item_add(work->input_board, lexemes->all.at[i].text);
    work->stack_board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Stack"));
    work->output = (struct gs_listing){
        .board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Output")),
        .code = work->code,
        .numbered = work->dialect.short_circuit,
    };
    gs_heading(trace, _("Postfix"));
    gs_show(work->priority_board);
    gs_step(trace, _("Read from left to right. Operands go straight to the output; an operator "
                     "waits on the stack until its right operand is complete."));
}

static const char *stack_text(struct gs_ctx *ctx, const struct gs_conversion *work) {
    const uint32_t first = work->stack.count - GS_MIN(work->stack.count, MOST_IN_CELL);
    gs_strings names = {0};
    if (first)
        GS_PUSH(ctx, &names, "…");
    for (uint32_t i = first; i < work->stack.count; i++)
        GS_PUSH(ctx, &names, name_of(&work->stack.at[i]));
    return gs_join(ctx, names.at, names.count, " ");
}

/* Brings the input, the output and the history up to date. The history has a row for each symbol.
 */
static void record(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const uint32_t at = work->cursor->at;
    gs_item_id row = gs_item_top(work->history_board);
    if (row == GS_NONE || work->struck < at)
        row = gs_item_add(work->history_board,
                          input_is_over(work) ? GS_END_TEXT : gs_peek(work->cursor)->text);
    for (; work->struck < at; work->struck++)
        gs_item_flag(work->input_board, work->struck, GS_ITEM_STRUCK, true);
    if (!input_is_over(work))
        gs_mark(work->input_board, at, GS_ROLE_REASON);
    gs_listing_update(&work->output, GS_ROLE_RESULT);

    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const uint32_t count = work->code->all.count, first = count - GS_MIN(count, MOST_IN_CELL);
    gs_cell_set(work->history_board, row, STACK_COLUMN, stack_text(scratch, work));
    gs_cell_set(
        work->history_board, row, OUTPUT_COLUMN,
        gs_format(scratch, first ? "… %s" : "%s", gs_code_text(scratch, work->code, first, count)));
    gs_mark(work->history_board, row, GS_ROLE_RESULT);
    gs_ctx_free(scratch);
}

static void ask_what_leaves(const struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    if (input_is_over(work))
        gs_ask(work->trace, GS_ANSWER_SEQUENCE,
               _("The input is over. Which operator leaves the stack now?"),
               _("Only the top of a stack can leave it."));
    else
        gs_ask(
            work->trace, GS_ANSWER_SEQUENCE,
            gs_format(ctx,
                      _("The next symbol is %s. Which operator leaves the stack now (ε if none)?"),
                      quoted(ctx, gs_peek(work->cursor)->text)),
            _("The top of the stack leaves if its right operand is complete: compare the "
              "priorities."));
}

void gs_tell_operand(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    if (!gs_tracing(work->trace))
        return;
    record(work);
    const struct gs_instruction *operand = &GS_LAST(&work->code->all);
    if (operand->opcode == GS_CODE_ARRAY)
        gs_step(work->trace, _("%s is an array, as [ follows. Its address %s goes to the output."),
                operand->text, gs_instruction_text(ctx, operand));
    else
        gs_step(work->trace, _("%s is an operand, so it goes straight to the output."),
                operand->text);
}

static const char *why_pushed(const struct gs_conversion *work, const struct gs_waiting *pushed) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const char *name = quoted(ctx, name_of(pushed));
    if (pushed->lexeme->kind == GS_L_OPEN)
        return _("( goes on the stack, and keeps what is under it there until its ) comes.");
    if (!pushed->priority)
        return _("[ goes on the stack like a bracket, and counts the subscripts: 1 so far.");
    if (pushed->operation == GS_OP_NEGATE)
        return _("No operand stands before this minus, so it is unary: neg. Its operand is still "
                 "to come, so it goes on the stack and nothing leaves.");
    if (pushed->operation == GS_OP_NOT)
        return _(
            "The operand of 'not' is still to come, so it goes on the stack and nothing leaves.");
    if (work->stack.count == 1)
        return gs_format(
            ctx, _("The stack is empty, so %s goes on it to wait for its right operand."), name);
    const struct gs_waiting *under = pushed - 1;
    mark_priority(work, under->priority);
    if (!under->priority)
        return gs_format(
            ctx,
            _("A bracket is on top, and no operator pushes that out, so %s goes on the stack."),
            name);
    if (under->priority == pushed->priority)
        return _("The two ^ have the same priority, but ^ groups to the right, so the first stays "
                 "and the second goes on the stack.");
    return gs_format(ctx,
                     _("%s (priority %u) binds tighter than %s (%u) on top, so it goes on the "
                       "stack and nothing leaves."),
                     name, pushed->priority, quoted(ctx, name_of(under)), under->priority);
}

void gs_tell_push(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    if (!gs_tracing(work->trace))
        return;
    const struct gs_waiting *pushed = &GS_LAST(&work->stack);
    const char *why = why_pushed(work, pushed);
    if (pushed->priority && work->stack.count > 1) {
        ask_what_leaves(work);
        gs_mark(work->stack_board, gs_item_top(work->stack_board), GS_ROLE_REASON);
        gs_mistake(work->trace, name_of(pushed - 1),
                   pushed[-1].priority ? _("its operand is not complete yet")
                                       : _("only a closing bracket takes a bracket off the stack"));
    }
    if (pushed->priority && (work->stack.count == 1 || pushed[-1].priority != pushed->priority))
        mark_priority(work, pushed->priority);
    gs_mark(work->stack_board, gs_item_add(work->stack_board, name_of(pushed)), GS_ROLE_RESULT);
    record(work);
    if (!gs_is_jumping(work->dialect, pushed->operation))
        gs_step(work->trace, "%s", why);
    else if (pushed->operation == GS_OP_AND)
        gs_step(work->trace, "%s %s", why,
                _("A false left operand settles it, so □ !F will skip the right one."));
    else
        gs_step(work->trace, "%s %s", why,
                _("A true left operand settles it, so true □ ! will skip the right one."));
}

static const char *why_popped(const struct gs_conversion *work, const struct gs_waiting *popped,
                              enum gs_operator coming) {
    struct gs_ctx *ctx = work->cursor->ctx;
    const char *name = quoted(ctx, name_of(popped)),
               *symbol = quoted(ctx, gs_peek(work->cursor)->text);
    if (input_is_over(work))
        return gs_format(ctx, _("The input is over, so %s leaves the stack."), name);
    if (coming == GS_OP_COUNT)
        return gs_format(
            ctx,
            _("%s completes every operand back to the opening bracket, so %s leaves the stack."),
            symbol, name);
    const uint32_t priority = gs_priority(work->dialect, coming);
    mark_priority(work, priority);
    if (priority == popped->priority)
        return gs_format(ctx,
                         _("%s on top and %s have the same priority, %u, and group to the left, so "
                           "the earlier one leaves the stack."),
                         name, symbol, priority);
    mark_priority(work, popped->priority);
    return gs_format(
        ctx, _("%s on top (priority %u) binds tighter than %s (%u), so it leaves the stack first."),
        name, popped->priority, symbol, priority);
}

void gs_tell_pop(struct gs_conversion *work, struct gs_waiting popped, enum gs_operator coming) {
    struct gs_ctx *ctx = work->cursor->ctx;
    if (!gs_tracing(work->trace))
        return;
    const char *why = why_popped(work, &popped, coming);
    ask_what_leaves(work);
    gs_answer(work->trace, name_of(&popped), _("its operands are complete"));
    if (coming != GS_OP_COUNT && coming != popped.operation)
        gs_mistake(work->trace, gs_operator_name(coming), _("its right operand has not been read"));
    if (popped.operation == GS_OP_NEGATE && coming != GS_OP_SUBTRACT)
        gs_mistake(work->trace, "-", _("unary minus is written neg"));
    gs_item_pop(work->stack_board);
    record(work);
    const uint32_t next = work->code->all.count + 1;
    if (!gs_is_jumping(work->dialect, popped.operation))
        gs_step(work->trace, "%s", why);
    else if (popped.operation == GS_OP_AND)
        gs_step(work->trace, "%s %s", why,
                gs_format(
                    ctx,
                    _("Its blank gets %u, the place of false, which the right operand jumps over."),
                    next - 1));
    else
        gs_step(work->trace, "%s %s", why,
                gs_format(ctx, _("Its blank gets %u, the place after the right operand."), next));
}

void gs_tell_next_subscript(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    if (!gs_tracing(work->trace))
        return;
    gs_mark(work->stack_board, gs_item_top(work->stack_board), GS_ROLE_REASON);
    record(work);
    gs_step(work->trace, _("Another subscript begins, so the count of [ rises to %u."),
            GS_LAST(&work->stack).number);
}

void gs_tell_close(struct gs_conversion *work, struct gs_waiting bracket) {
    struct gs_ctx *ctx = work->cursor->ctx;
    if (!gs_tracing(work->trace))
        return;
    gs_item_pop(work->stack_board);
    record(work);
    if (bracket.lexeme->kind == GS_L_OPEN)
        gs_step(work->trace, _(") meets its (, and both are dropped: postfix needs no brackets."));
    else
        gs_step(work->trace,
                _("] meets its [. The count of subscripts, %u, and the operation subs, which "
                  "finds the element, go to the output."),
                bracket.number);
}

void gs_tell_end(struct gs_conversion *work) {
    struct gs_ctx *ctx = work->cursor->ctx;
    if (!gs_tracing(work->trace))
        return;
    gs_item_flag(work->input_board, work->struck, GS_ITEM_STRUCK, true);
    gs_mark_run(work->output.board, 0, work->code->all.count - 1, GS_ROLE_RESULT);
    gs_show(work->history_board);
    gs_step(work->trace, _("The input and the stack are empty. The postfix form is %s"),
            gs_code_text(ctx, work->code, 0, work->code->all.count));
}
