/* After the questions: a worked solution, the review of an exam's mistakes, and the score. */
#include "base/text.h"
#include "tutor/construction.h"
#include "tutor/sitting.h"
#include "tutor/spelling.h"

static void take_step(struct gs_dialogue *dialogue, const char *line);

static void show_step(struct gs_sitting *sitting, const struct gs_trace *trace, uint32_t step) {
    struct gs_ctx *ctx = sitting->ctx;
    sitting->dialogue = (struct gs_dialogue){
        .turn = {.title =
                     gs_format(ctx, "%s · %s · %u/%u", _("solution"),
                               _(sitting->problem->drill->title), step + 1, trace->steps.count),
                 .trace = trace,
                 .moment = {.step = step},
                 .reply = trace->steps.at[step].text,
                 .prompt = _("Enter steps on; 'back' steps back; 'skip' leaves the solution."),
                 .enter = C_("key", "go on")},
        .answer = take_step};
}

static void show_command(struct gs_sitting *sitting, uint32_t command) {
    for (; command < sitting->problem->commands.count; command++) {
        const struct gs_trace *trace = sitting->solve(sitting->ctx, sitting->problem, command);
        if (trace) {
            sitting->command = command;
            show_step(sitting, trace, 0);
            return;
        }
    }
    sitting->dialogue = sitting->resumed;
}

static void take_step(struct gs_dialogue *dialogue, const char *line) {
    struct gs_sitting *sitting = gs_sitting_of(dialogue);
    const struct gs_trace *trace = dialogue->turn.trace;
    const uint32_t step = dialogue->turn.moment.step;
    if (gs_is_one_of(sitting->ctx, line, "back b назад"))
        show_step(sitting, trace, step - (step > 0));
    else if (*gs_trim(sitting->ctx, line))
        sitting->dialogue = sitting->resumed;
    else if (step + 1 < trace->steps.count)
        show_step(sitting, trace, step + 1);
    else
        show_command(sitting, sitting->command + 1);
}

void gs_walk_solution(struct gs_sitting *sitting) {
    sitting->resumed = sitting->dialogue;
    show_command(sitting, 0);
}

static const char *score_sentence(const struct gs_sitting *sitting) {
    struct gs_ctx *ctx = sitting->ctx;
    struct gs_tally total = {0};
    for (uint32_t i = 0; i < GS_DRILL_COUNT; i++) {
        total.asked += sitting->tallies[i].asked;
        total.right += sitting->tallies[i].right;
    }
    return gs_format(ctx, _("Right at the first try: %u of %u."), total.right, total.asked);
}

static void take_nothing(struct gs_dialogue *dialogue, const char *line) {
    (void)dialogue, (void)line;
}

static void show_score(struct gs_sitting *sitting, const char *reply) {
    struct gs_ctx *ctx = sitting->ctx;
    struct gs_trace *trace = gs_trace_new(ctx);
    trace->unbounded = true;
    struct gs_board *chart = NULL;
    const struct gs_tally *weakest = NULL;
    for (const struct gs_tally *tally = sitting->tallies; tally < sitting->tallies + GS_DRILL_COUNT;
         tally++) {
        if (!tally->asked)
            continue;
        if (!chart) {
            chart = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Score"));
            gs_column_add(chart, "");
            gs_column_add(chart, C_("column", "right"));
            gs_column_add(chart, C_("column", "drill"));
        }
        const struct gs_drill *drill = &gs_drills[tally - sitting->tallies];
        const gs_item_id row = gs_item_add(chart, _(drill->title));
        gs_cell_set(chart, row, 0, gs_progress_bar(ctx, tally->right, tally->asked));
        gs_cell_set(chart, row, 1, gs_format(ctx, "%u/%u", tally->right, tally->asked));
        gs_cell_set(chart, row, 2, gs_format(ctx, "quiz %s", drill->name));
        if (tally->right < tally->asked &&
            (!weakest ||
             (uint64_t)tally->right * weakest->asked < (uint64_t)weakest->right * tally->asked))
            weakest = tally;
    }
    reply = gs_then(ctx, reply, "\n", score_sentence(sitting));
    if (weakest) {
        const struct gs_drill *drill = &gs_drills[weakest - sitting->tallies];
        reply = gs_then(
            ctx, reply, "\n",
            gs_format(ctx,
                      _("Next, read 'lesson %s' and try 'quiz %s'. 'progress' charts all topics."),
                      drill->card, drill->name));
    }
    gs_step(trace, "%s", reply);
    sitting->dialogue =
        (struct gs_dialogue){.turn = {.title = sitting->plan.is_exam ? _("exam") : _("quiz"),
                                      .trace = trace,
                                      .reply = reply},
                             .answer = take_nothing};
}

static const char *slip_text(struct gs_ctx *ctx, const struct gs_slip *slip) {
    const struct gs_task *task = slip->task;
    const char *text = gs_then(ctx, slip->problem->statement, " ", task->question.prompt);
    text = gs_then(ctx, text, "\n",
                   slip->typed ? gs_format(ctx, _("You answered: %s"), slip->typed)
                               : _("You skipped it."));
    if (slip->marking.why)
        text = gs_then(ctx, text, "\n", gs_format(ctx, _("What is wrong: %s."), slip->marking.why));
    if (!gs_takes_lines(task))
        text = gs_then(ctx, text, "\n",
                       gs_format(ctx, _("A right answer: %s"),
                                 gs_explained_answer(ctx, task, slip->marking.why)));
    if (!slip->marking.vague)
        return text;
    return gs_then(ctx, text, "\n", gs_format(ctx, _("The way: %s"), task->question.hint));
}

static void take_review(struct gs_dialogue *dialogue, const char *line);

static void show_slip(struct gs_sitting *sitting) {
    struct gs_ctx *ctx = sitting->ctx;
    if (sitting->reviewed == sitting->slips.count) {
        show_score(sitting, "");
        return;
    }
    const struct gs_slip *slip = &sitting->slips.at[sitting->reviewed];
    sitting->problem = slip->problem;
    sitting->dialogue = (struct gs_dialogue){
        .turn = {.title = gs_format(ctx, _("mistake %u/%u · %s"), sitting->reviewed + 1,
                                    sitting->slips.count, _(slip->problem->drill->title)),
                 .trace = gs_sitting_boards(sitting, slip->problem, slip->task, NULL),
                 .reply = slip_text(ctx, slip),
                 .prompt = _("Enter goes on; 'steps' shows the worked solution."),
                 .enter = C_("key", "go on")},
        .answer = take_review};
    sitting->reviewed++;
}

static void take_review(struct gs_dialogue *dialogue, const char *line) {
    struct gs_sitting *sitting = gs_sitting_of(dialogue);
    if (gs_means_steps(sitting->ctx, line) && sitting->reviewed)
        gs_walk_solution(sitting);
    else if (gs_means_stop(sitting->ctx, line))
        show_score(sitting, "");
    else
        show_slip(sitting);
}

void gs_end_sitting(struct gs_sitting *sitting, const char *reply) {
    struct gs_ctx *ctx = sitting->ctx;
    if (!sitting->slips.count) {
        show_score(sitting, reply);
        return;
    }
    sitting->dialogue = (struct gs_dialogue){
        .turn = {.title = _("exam"),
                 .reply = gs_then(ctx, reply, "\n", score_sentence(sitting)),
                 .prompt = _("The exam is over. Enter goes through your mistakes, one at a time."),
                 .enter = C_("key", "go on")},
        .answer = take_review};
}
