#include "base/text.h"
#include "tutor/construction.h"
#include "tutor/sitting.h"
#include "tutor/spelling.h"

enum { MOST_UNFOLDED = 6 };

static void take_answer(struct gs_dialogue *dialogue, const char *line);

const char *gs_then(struct gs_ctx *ctx, const char *first, const char *separator,
                    const char *second) {
    const bool both = first && *first && second && *second;
    return gs_format(ctx, "%s%s%s", first ? first : "", both ? separator : "",
                     second ? second : "");
}

bool gs_means_stop(struct gs_ctx *ctx, const char *line) {
    return gs_is_one_of(ctx, line, "stop quit exit стоп выход");
}

bool gs_means_steps(struct gs_ctx *ctx, const char *line) {
    return gs_is_one_of(ctx, line, "steps why шаги почему");
}

static const struct gs_task *task_of(const struct gs_sitting *sitting) {
    return &sitting->problem->tasks.at[sitting->task];
}

/* In two columns, so that a question and its reply leave every rule in sight on 24 lines. */
static void open_folded_rules(struct gs_trace *trace, const struct gs_grammar *grammar) {
    enum { FIRST_COLUMN = 10 };
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Grammar"));
    const struct gs_speller speller = gs_speller(grammar);
    const uint32_t rows = (grammar->rules.count + 1) / 2;
    for (gs_rule_id id = 0; id < rows; id++) {
        const char *text = gs_spell_rule(ctx, speller, &grammar->rules.at[id]);
        const int padding = FIRST_COLUMN - (int)GS_MIN(gs_utf8_count(text), FIRST_COLUMN);
        if (id + rows < grammar->rules.count)
            text = gs_format(ctx, "%s%*s%2u  %s", text, padding, "", id + rows + 1,
                             gs_spell_rule(ctx, speller, &grammar->rules.at[id + rows]));
        gs_line_add(board, gs_format(ctx, "%u", id + 1), text);
    }
}

const struct gs_trace *gs_sitting_boards(const struct gs_sitting *sitting,
                                         const struct gs_problem *problem,
                                         const struct gs_task *task, const gs_strings *draft) {
    struct gs_ctx *ctx = sitting->ctx;
    struct gs_trace *trace = gs_trace_new(ctx);
    trace->unbounded = true;
    const struct gs_object *given = problem->draw ? NULL : problem->given;
    if (given && given->kind == GS_GRAMMAR && given->grammar->rules.count > MOST_UNFOLDED)
        open_folded_rules(trace, given->grammar);
    else
        gs_problem_boards(trace, problem);
    if (gs_takes_lines(task))
        gs_draft_board(trace, task, draft ? _("Your answer") : _("A right answer"),
                       draft ? *draft : gs_draft_of(ctx, gs_task_answer(ctx, task)));
    gs_step(trace, "%s", problem->statement);
    return trace;
}

static const char *title_of(const struct gs_sitting *sitting) {
    struct gs_ctx *ctx = sitting->ctx;
    const struct gs_plan *plan = &sitting->plan;
    const char *place = plan->count ? gs_format(ctx, "%u/%u", plan->drawn, plan->count)
                                    : gs_format(ctx, "%u", plan->drawn);
    return gs_format(ctx, _("%s %s · %s · level %u"), plan->is_exam ? _("exam") : _("quiz"), place,
                     _(sitting->problem->drill->title), sitting->problem->level);
}

static void ask(struct gs_sitting *sitting, const char *reply, enum gs_role tone, bool redraw) {
    struct gs_ctx *ctx = sitting->ctx;
    const struct gs_task *task = task_of(sitting);
    const char *prompt = task->question.prompt;
    if (!gs_takes_lines(task))
        prompt = gs_then(ctx, sitting->problem->statement, "\n", prompt);
    else if (!sitting->draft.count)
        prompt = gs_format(ctx, "%s %s\n%s", sitting->problem->statement, prompt,
                           gs_typing_help(ctx, task));
    else
        prompt =
            gs_then(ctx, prompt, "\n",
                    sitting->draft_is_new ? _("Go on, or hand it in with an empty line.")
                    : task->model->kind == GS_GRAMMAR
                        ? _("Add a rule, drop one with 'del A -> b', or all of A with 'del A'.")
                        : _("Type a line again to mend it, or 'del A' to drop one."));
    sitting->dialogue =
        (struct gs_dialogue){.turn = {.title = title_of(sitting),
                                      .trace = redraw ? gs_sitting_boards(sitting, sitting->problem,
                                                                          task, &sitting->draft)
                                                      : sitting->dialogue.turn.trace,
                                      .reply = reply,
                                      .tone = tone,
                                      .prompt = prompt,
                                      .enter = sitting->draft.count && sitting->draft_is_new
                                                   ? C_("key", "add the line (empty: hand in)")
                                               : sitting->plan.is_exam ? C_("key", "answer")
                                                                       : NULL},
                             .answer = take_answer};
}

static void next_problem(struct gs_sitting *sitting, const char *reply, enum gs_role tone) {
    if (sitting->plan.count && sitting->plan.drawn == sitting->plan.count) {
        gs_end_sitting(sitting, reply);
        return;
    }
    sitting->problem = gs_plan_next(sitting->ctx, &sitting->plan, &sitting->progress);
    sitting->task = 0;
    sitting->flawed = false;
    sitting->draft = (gs_strings){0};
    const bool spaced = *reply && !gs_takes_lines(task_of(sitting));
    ask(sitting, spaced ? gs_format(sitting->ctx, "%s\n\n", reply) : reply, tone, true);
}

static void take_pause(struct gs_dialogue *dialogue, const char *line) {
    struct gs_sitting *sitting = gs_sitting_of(dialogue);
    if (gs_means_steps(sitting->ctx, line))
        gs_walk_solution(sitting);
    else if (gs_means_stop(sitting->ctx, line))
        gs_end_sitting(sitting, "");
    else
        next_problem(sitting, "", GS_ROLE_NONE);
}

/* A problem counts as wrong from its first slip, so that leaving cannot hide that. */
static const char *note_slip(struct gs_sitting *sitting, const char *reply) {
    struct gs_ctx *ctx = sitting->ctx;
    if (sitting->flawed)
        return reply;
    sitting->flawed = true;
    return gs_then(
        ctx, reply, "\n",
        gs_progress_record(ctx, &sitting->progress, sitting->problem->drill->name, false));
}

/* SOLVED: in the end the student gave the answer, with help or without. */
static void close_task(struct gs_sitting *sitting, bool solved, const char *reply,
                       enum gs_role tone) {
    struct gs_ctx *ctx = sitting->ctx;
    const struct gs_problem *problem = sitting->problem;
    const bool unaided = solved && !sitting->attempts.wrong && !sitting->attempts.hinted;
    struct gs_tally *tally = &sitting->tallies[problem->drill - gs_drills];
    tally->asked++;
    tally->right += unaided;
    sitting->attempts = (struct gs_attempts){0};
    if (!unaided)
        reply = note_slip(sitting, reply);
    if (sitting->task + 1 < problem->tasks.count) {
        sitting->task++;
        ask(sitting, reply, tone, false);
        return;
    }
    if (!sitting->flawed)
        reply = gs_then(ctx, reply, "\n",
                        gs_progress_record(ctx, &sitting->progress, problem->drill->name, true));
    if (!sitting->flawed || sitting->plan.is_exam) {
        next_problem(sitting, reply, tone);
        return;
    }
    struct gs_turn *turn = &sitting->dialogue.turn;
    if (gs_takes_lines(task_of(sitting)))
        turn->trace =
            gs_sitting_boards(sitting, problem, task_of(sitting), solved ? &sitting->draft : NULL);
    turn->reply = reply;
    turn->tone = tone;
    turn->prompt = _("Enter goes on; 'steps' shows the worked solution.");
    turn->enter = C_("key", "go on");
    sitting->dialogue.answer = take_pause;
}

const char *gs_explained_answer(struct gs_ctx *ctx, const struct gs_task *task, const char *said) {
    const bool single = !task->model && task->question.form == GS_ANSWER_ONE;
    const char *why = single ? task->question.right.at[0].why : NULL,
               *answer = gs_task_answer(ctx, task);
    return why && !(said && gs_same(why, said)) ? gs_format(ctx, "%s (%s)", answer, why) : answer;
}

static const char *answer_sentence(const struct gs_sitting *sitting) {
    struct gs_ctx *ctx = sitting->ctx;
    if (gs_takes_lines(task_of(sitting)))
        return _("A right answer is shown above.");
    return gs_format(ctx, _("The answer: %s"), gs_explained_answer(ctx, task_of(sitting), NULL));
}

/* TYPED and MARKING are NULL for a task that is given up. */
static void settle_in_exam(struct gs_sitting *sitting, const char *typed,
                           const struct gs_marking *marking) {
    struct gs_ctx *ctx = sitting->ctx;
    const bool right = marking && marking->grade == GS_GRADE_RIGHT;
    if (!right)
        GS_PUSH(ctx, &sitting->slips,
                (struct gs_slip){sitting->problem, task_of(sitting),
                                 typed ? gs_strdup(ctx, typed) : NULL,
                                 marking ? *marking : (struct gs_marking){.vague = true}});
    close_task(sitting, right, typed ? _("Answer taken.") : _("Skipped."), GS_ROLE_NONE);
}

static void settle(struct gs_sitting *sitting, const char *typed, struct gs_marking marking) {
    struct gs_ctx *ctx = sitting->ctx;
    const struct gs_question *question = &task_of(sitting)->question;
    if (marking.grade == GS_GRADE_UNREAD) {
        ask(sitting, gs_refusal(ctx, &marking), GS_ROLE_FAULT, false);
    } else if (sitting->plan.is_exam) {
        settle_in_exam(sitting, typed, &marking);
    } else if (marking.grade == GS_GRADE_RIGHT) {
        close_task(sitting, true, gs_then(ctx, _("Right."), " ", marking.why), GS_ROLE_RESULT);
    } else if (gs_is_yes_or_no(ctx, question)) {
        close_task(sitting, false, gs_format(ctx, _("Not so: %s."), marking.why), GS_ROLE_FAULT);
    } else {
        const char *reply = gs_coach(ctx, &sitting->attempts, &marking, question->hint);
        if (reply)
            ask(sitting, note_slip(sitting, reply), GS_ROLE_FAULT, false);
        else
            close_task(sitting, false,
                       gs_then(ctx, gs_refusal(ctx, &marking), "\n", answer_sentence(sitting)),
                       GS_ROLE_FAULT);
    }
}

static struct gs_marking mark(const struct gs_sitting *sitting, const char *typed) {
    struct gs_ctx *scratch = gs_ctx_child(sitting->ctx);
    struct gs_marking marking = gs_mark_task(scratch, sitting->problem, task_of(sitting), typed);
    marking.why = marking.why ? gs_strdup(sitting->ctx, marking.why) : NULL;
    gs_ctx_free(scratch);
    return marking;
}

/* An empty LINE hands the draft in, and so does one cut by semicolons, which is the whole of it;
 * but a semicolon that only ends a line means nothing. In a quiz a draft that is right needs no
 * handing in. */
static void take_lines(struct gs_sitting *sitting, const char *line) {
    struct gs_ctx *ctx = sitting->ctx;
    const gs_strings lines = gs_draft_of(ctx, line);
    const bool whole = lines.count > 1;
    gs_strings draft = whole ? (gs_strings){0} : sitting->draft;
    struct gs_marking taken = {0};
    for (uint32_t i = 0; i < lines.count && taken.grade != GS_GRADE_UNREAD; i++) {
        taken = gs_draft_take(ctx, task_of(sitting), &draft, lines.at[i]);
        if (whole && task_of(sitting)->model->kind == GS_AUTOMATON &&
            taken.grade != GS_GRADE_UNREAD && draft.count <= i)
            taken = (struct gs_marking){.grade = GS_GRADE_UNREAD,
                                        .why = _("give each state just once")};
    }
    if (taken.grade == GS_GRADE_UNREAD) {
        settle(sitting, line, taken);
        return;
    }
    sitting->draft = draft;
    sitting->draft_is_new = *line && !whole;
    const char *typed = gs_join(ctx, draft.at, draft.count, "; ");
    const struct gs_marking marking = mark(sitting, typed);
    ask(sitting, taken.why && !whole ? taken.why : "", GS_ROLE_NONE, *line);
    if (!sitting->draft_is_new || (marking.grade == GS_GRADE_RIGHT && !sitting->plan.is_exam))
        settle(sitting, typed, marking);
}

static void give_help(struct gs_sitting *sitting) {
    struct gs_ctx *ctx = sitting->ctx;
    const char *reply =
        sitting->plan.is_exam
            ? _("An exam gives no hints. Type 'skip' to pass this task by.")
            : gs_coach(ctx, &sitting->attempts, NULL, task_of(sitting)->question.hint);
    if (reply)
        ask(sitting, reply, GS_ROLE_NONE, false);
    else
        close_task(sitting, false, answer_sentence(sitting), GS_ROLE_NONE);
}

static void take_answer(struct gs_dialogue *dialogue, const char *line) {
    struct gs_sitting *sitting = gs_sitting_of(dialogue);
    struct gs_ctx *ctx = sitting->ctx;
    const bool in_lines = gs_takes_lines(task_of(sitting)), exam = sitting->plan.is_exam;
    line = gs_trim(ctx, line);
    const bool hands_in = in_lines && !*line && sitting->draft.count && sitting->draft_is_new;
    if (gs_means_stop(ctx, line)) {
        gs_end_sitting(sitting, "");
    } else if (gs_is_one_of(ctx, line, "skip pass пропуск пропустить")) {
        if (exam)
            settle_in_exam(sitting, NULL, NULL);
        else
            close_task(sitting, false, answer_sentence(sitting), GS_ROLE_NONE);
    } else if (gs_means_steps(ctx, line) && !exam) {
        sitting->attempts.hinted = true;
        ask(sitting, note_slip(sitting, ""), GS_ROLE_NONE, false);
        gs_walk_solution(sitting);
    } else if (!hands_in && (gs_asks_for_help(ctx, line) || gs_means_steps(ctx, line))) {
        give_help(sitting);
    } else if (in_lines) {
        take_lines(sitting, line);
    } else {
        settle(sitting, line, mark(sitting, line));
    }
}

struct gs_dialogue *gs_quiz(struct gs_ctx *ctx, struct gs_plan plan, gs_solver *solve) {
    struct gs_sitting *sitting = GS_NEW(ctx, struct gs_sitting, 1);
    *sitting = (struct gs_sitting){
        .ctx = ctx, .plan = plan, .progress.in_memory = plan.is_guest, .solve = solve};
    const char *welcome =
        plan.is_exam
            ? _("One try each, and no hints; mistakes are explained at the end. You can type "
                "'skip' or 'stop'; ε is eps, and an empty set is -.")
            : _("An empty line gives a hint. You can type 'steps' for the solution, 'skip' "
                "or 'stop'; ε is eps, and an empty set is -.");
    next_problem(sitting, gs_then(ctx, gs_progress_load(ctx, &sitting->progress), "\n", welcome),
                 GS_ROLE_NONE);
    return &sitting->dialogue;
}
