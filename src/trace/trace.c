#include "trace/trace.h"

#include "base/limit.h"
#include "base/text.h"

/* A budget of steps alone would not bound the memory of steps that are each large. */
enum { WEIGHT_PER_STEP = 1024, LEAST_WEIGHT = 64 << 20, ELEMENT_WEIGHT = 128, POLL_EVERY = 256 };

struct gs_trace *gs_trace_new(struct gs_ctx *ctx) {
    struct gs_trace *trace = GS_NEW(ctx, struct gs_trace, 1);
    trace->ctx = ctx;
    return trace;
}

const char *gs_trace_keep(struct gs_trace *trace, const char *text) {
    if (!trace || !text)
        return NULL;
    trace->weight += strlen(text) + ELEMENT_WEIGHT / 4;
    const uint32_t id = gs_names_add(trace->ctx, &trace->texts, text);
    return trace->texts.at[id];
}

static void close_step(struct gs_trace *trace, const char *text) {
    trace->open.text = text;
    trace->open.mark_count = trace->marks.count - trace->open.first_mark;
    trace->open.shown_count = trace->shown.count - trace->open.first_shown;
    GS_PUSH(trace->ctx, &trace->steps, trace->open);
    trace->open = (struct gs_step){.first_mark = trace->marks.count,
                                   .first_shown = trace->shown.count,
                                   .first_board = trace->open.first_board};
}

bool gs_trace_admits(struct gs_trace *trace, uint64_t elements) {
    if (!gs_tracing(trace))
        return false;
    if (trace->unbounded)
        return true;
    struct gs_ctx *ctx = trace->ctx;
    const uint64_t budget = GS_MIN(gs_limit(ctx, GS_LIMIT_TRACE), GS_NONE - 2);
    if (trace->steps.count < budget &&
        trace->weight + elements * ELEMENT_WEIGHT <= GS_MAX(budget * WEIGHT_PER_STEP, LEAST_WEIGHT))
        return true;
    trace->open.question = NULL;
    trace->open.choice = NULL;
    close_step(trace, _("The trace stops here, as the rest is too large to record; the result is "
                        "still complete. Raise --max-steps to see more."));
    trace->spent = true;
    return false;
}

void gs_step(struct gs_trace *trace, const char *format, ...) {
    if (!gs_trace_admits(trace, 0))
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *text = gs_vformat(trace->ctx, format, arguments);
    va_end(arguments);
    trace->weight += strlen(text);
    close_step(trace, text);
    if (trace->steps.count % POLL_EVERY == 0)
        gs_poll(trace->ctx, trace->steps.count);
}

void gs_heading(struct gs_trace *trace, const char *heading) {
    if (gs_tracing(trace))
        trace->open.heading = gs_trace_keep(trace, heading);
}

void gs_show(const struct gs_board *board) {
    if (board && gs_tracing(board->trace))
        GS_PUSH(board->trace->ctx, &board->trace->shown, board);
}

static void add_mark(struct gs_mark mark) {
    if (!mark.board || !gs_tracing(mark.board->trace) || mark.item == GS_NONE ||
        mark.other == GS_NONE)
        return;
    struct gs_trace *trace = mark.board->trace;
    trace->weight += sizeof mark;
    GS_PUSH(trace->ctx, &trace->marks, mark);
}

void gs_mark(const struct gs_board *board, gs_item_id item, enum gs_role role) {
    add_mark((struct gs_mark){board, GS_PART_ITEM, role, item, item, 0, 0});
}

void gs_mark_run(const struct gs_board *board, gs_item_id first, gs_item_id last,
                 enum gs_role role) {
    add_mark((struct gs_mark){board, GS_PART_RUN, role, first, last, 0, 0});
}

void gs_mark_text(const struct gs_board *board, gs_item_id item, uint32_t offset, uint32_t length,
                  enum gs_role role) {
    add_mark((struct gs_mark){board, GS_PART_TEXT, role, item, item, offset, length});
}

void gs_mark_cell(const struct gs_board *board, gs_item_id row, gs_item_id column,
                  enum gs_role role) {
    add_mark((struct gs_mark){board, GS_PART_CELL, role, row, column, 0, 0});
}

void gs_mark_link(const struct gs_board *board, gs_item_id link, enum gs_role role) {
    add_mark((struct gs_mark){board, GS_PART_LINK, role, link, link, 0, 0});
}

void gs_ask(struct gs_trace *trace, enum gs_answer_form form, const char *prompt,
            const char *hint) {
    if (!gs_tracing(trace))
        return;
    struct gs_question *question = GS_NEW(trace->ctx, struct gs_question, 1);
    question->form = form;
    question->prompt = gs_trace_keep(trace, prompt);
    question->hint = gs_trace_keep(trace, hint);
    question->first_withheld = GS_NONE;
    trace->open.question = question;
}

void gs_withhold(struct gs_trace *trace) {
    if (gs_tracing(trace) && trace->open.question)
        trace->open.question->first_withheld = trace->marks.count;
}

static struct gs_answer_part keep_part(struct gs_trace *trace, const char *text, const char *why) {
    return (struct gs_answer_part){gs_trace_keep(trace, text), gs_trace_keep(trace, why)};
}

void gs_answer(struct gs_trace *trace, const char *text, const char *why) {
    if (gs_tracing(trace) && trace->open.question)
        GS_PUSH(trace->ctx, &trace->open.question->right, keep_part(trace, text, why));
}

void gs_mistake(struct gs_trace *trace, const char *text, const char *why) {
    if (gs_tracing(trace) && trace->open.question)
        GS_PUSH(trace->ctx, &trace->open.question->wrong, keep_part(trace, text, why));
}

void gs_otherwise(struct gs_trace *trace, const char *why) {
    if (gs_tracing(trace) && trace->open.question)
        trace->open.question->otherwise = gs_trace_keep(trace, why);
}

uint32_t gs_choose(struct gs_trace *trace, const char *const *alternatives, uint32_t count) {
    if (!gs_tracing(trace) || count < 2)
        return 0;
    count = GS_MIN(count, GS_MOST_ALTERNATIVES);
    struct gs_choice *choice = GS_NEW(trace->ctx, struct gs_choice, 1);
    for (uint32_t i = 0; i < count; i++)
        GS_PUSH(trace->ctx, &choice->alternatives, gs_trace_keep(trace, alternatives[i]));
    choice->ordinal = trace->choices_made++;
    if (choice->ordinal < trace->script.count && trace->script.at[choice->ordinal] < count)
        choice->taken = trace->script.at[choice->ordinal];
    trace->open.choice = choice;
    return choice->taken;
}

gs_ids gs_script_with(struct gs_ctx *ctx, const struct gs_trace *trace,
                      const struct gs_choice *choice, uint32_t alternative) {
    gs_ids script = {0};
    for (uint32_t i = 0; i < choice->ordinal; i++)
        GS_PUSH(ctx, &script, i < trace->script.count ? trace->script.at[i] : 0);
    GS_PUSH(ctx, &script, alternative);
    return script;
}
