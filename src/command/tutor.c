/* The commands for teaching and self-study. */
#include "command/tutor.h"

#include <time.h>
#include <unistd.h>

#include "base/display.h"
#include "base/text.h"
#include "command/examples.h"
#include "command/help.h"
#include "tutor/quiz.h"
#include "tutor/topics.h"

enum { MOST_PROBLEMS = 1000, EXAM_PROBLEMS = 8, FRESH_SEEDS = 1000000 };
/* A seed stays exact in any reader of JSON. */
static const uint64_t largest_seed = UINT64_C(999999999999999);

static uint64_t fresh_seed(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    struct gs_random random = {(uint64_t)now.tv_sec << 32 ^ (uint64_t)now.tv_nsec ^
                               (uint64_t)getpid()};
    return gs_random_below(&random, FRESH_SEEDS);
}

static uint64_t number_within(const struct gs_call *call, const char *option, uint64_t least,
                              uint64_t most, uint64_t otherwise) {
    struct gs_ctx *ctx = call->ctx;
    const uint64_t number = gs_option_number(call, option, otherwise);
    if (gs_option(call, option) && (number < least || number > most))
        gs_fail(ctx, GS_NOWHERE,
                gs_format(ctx, _("give a number from %llu to %llu"), (unsigned long long)least,
                          (unsigned long long)most),
                _("--%s is out of range"), option);
    return number;
}

struct gs_plan gs_plan_of_call(struct gs_call *call, uint32_t count) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_plan plan = {.is_fixed = gs_option(call, "seed") != NULL,
                           .is_guest = gs_option(call, "guest") != NULL};
    plan.count = (uint32_t)number_within(call, "count", 1, MOST_PROBLEMS, count);
    plan.seed = number_within(call, "seed", 0, largest_seed, fresh_seed());
    plan.level = (uint32_t)gs_option_number(call, "level", plan.is_fixed ? GS_USUAL_LEVEL : 0);
    for (uint32_t i = 0; i < call->argument_count; i++)
        gs_add_drills(ctx, &plan.drills, call->arguments[i].text);
    for (uint32_t i = 0; !call->argument_count && i < GS_DRILL_COUNT; i++)
        GS_PUSH(ctx, &plan.drills, i);
    gs_ids_sort_unique(&plan.drills);
    return plan;
}

static const struct gs_trace *solution_steps(struct gs_ctx *ctx, const struct gs_problem *problem,
                                             uint32_t command) {
    return gs_worked_solution(ctx, problem, command).steps;
}

static void sit(struct gs_call *call, struct gs_plan plan) {
    struct gs_ctx *ctx = call->ctx;
    if (gs_is_written(call))
        gs_print_sitting(call, plan);
    else if (gs_option(call, "key"))
        gs_fail(ctx, GS_NOWHERE, _("add -o FILE or --format text"),
                _("--key is for problems that are printed"));
    else
        call->dialogue = gs_quiz(ctx, plan, solution_steps);
}

static void run_quiz(struct gs_call *call) {
    sit(call, gs_plan_of_call(call, 0));
}

static void run_exam(struct gs_call *call) {
    struct gs_plan plan = gs_plan_of_call(call, EXAM_PROBLEMS);
    plan.is_exam = true;
    plan.level = plan.level ? plan.level : GS_USUAL_LEVEL;
    sit(call, plan);
}

static void put_padded(struct gs_out *out, const char *text, uint32_t width) {
    gs_put(out, text);
    gs_put_repeated(out, " ", width - GS_MIN(width - 1, gs_width(out->ctx, text)));
}

static void run_progress(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_progress progress = {0};
    const char *news = gs_progress_load(ctx, &progress);
    if (news)
        gs_warn(ctx, GS_NOWHERE, NULL, "%s", news);
    if (call->json)
        gs_json_array(call->json, "topics");
    for (const struct gs_drill *drill = gs_drills; drill < gs_drills + GS_DRILL_COUNT; drill++) {
        const struct gs_record record = gs_record_of(&progress, drill->name);
        if (call->json) {
            gs_json_object(call->json, NULL);
            gs_json_string(call->json, "topic", drill->name);
            gs_json_number(call->json, "asked", record.asked);
            gs_json_number(call->json, "right", record.right);
            gs_json_number(call->json, "streak", record.streak);
            gs_json_end_object(call->json);
            continue;
        }
        put_padded(&call->text, drill->name, 10);
        put_padded(&call->text, _(drill->title), 27);
        if (record.asked)
            gs_putf(&call->text, "%s %u/%u%s%s\n", gs_progress_bar(ctx, record.right, record.asked),
                    record.right, record.asked, record.streak ? "" : "  ",
                    record.streak ? "" : _("revise"));
        else
            gs_putf(&call->text, "%s\n", _("not tried"));
    }
    if (call->json)
        gs_json_end_array(call->json);
}

static const char *card_title(struct gs_ctx *ctx, const char *name) {
    const char *text = gs_bundled_page(ctx, "topics", name)->text;
    text += strspn(text, "# ");
    return gs_strndup(ctx, text, strcspn(text, "\n"));
}

static void run_topics(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    if (call->json)
        gs_json_array(call->json, "topics");
    else
        gs_put_entry(
            &call->text, "", 0,
            _("'lesson TOPIC' plays a card, 'help TOPIC' prints it, and 'quiz TOPIC' drills it."),
            call->host.width);
    for (const struct gs_topic *topic = gs_topics; topic->name; topic++) {
        const char *title = card_title(ctx, topic->name);
        if (!call->json) {
            gs_put_entry(&call->text, topic->name, 21,
                         *topic->drills ? gs_format(ctx, "%s (%s)", title, topic->drills) : title,
                         call->host.width);
            continue;
        }
        const gs_strings drills = gs_split_line(ctx, topic->drills);
        gs_json_object(call->json, NULL);
        gs_json_string(call->json, "name", topic->name);
        gs_json_string(call->json, "title", title);
        gs_json_strings(call->json, "drills", drills.at, drills.count);
        gs_json_end_object(call->json);
    }
    if (call->json)
        gs_json_end_array(call->json);
}

#define LEVEL_OPTION                                                                               \
    { "level", "1|2|3", N_("how hard the problems are") }
#define SEED_OPTION                                                                                \
    { "seed", "N", N_("the same seed gives the same problems everywhere") }
#define KEY_OPTION                                                                                 \
    { "key", "FILE", N_("write the worked solutions there; - puts them at the end") }

static const struct gs_option sitting_options[] = {
    {"count", "N", N_("how many problems")},
    LEVEL_OPTION,
    SEED_OPTION,
    {"guest", NULL, N_("neither read nor keep progress")},
    KEY_OPTION,
    {0},
};

const struct gs_command gs_tutor_commands[] = {
    {.name = "topics",
     .summary = N_("list the exam topics, with their cards and drills"),
     .details = N_("Each topic has a card with its definition, the usual mistakes and a "
                   "demonstration. Most also have drills, which 'quiz', 'exam' and 'tickets' take "
                   "by their own names or by the name of the card."),
     .title = N_("Exam topics"),
     .example = "topics",
     .run = run_topics},
    {.name = "quiz",
     .usage = "[TOPIC...]",
     .summary = N_("solve generated problems, and be told what is wrong"),
     .details =
         N_("A TOPIC is a card that 'topics' lists, or a drill: derive, bnf, classify, run, table, "
            "dfa, noeps, grammar, min, nfa, regex, lex, ambiguity, sets, noleft, ll1, lr, cyk, "
            "rpn, jumps, address. With none, all are drilled."
            "\n\n"
            "A wrong answer gets its reason, then a hint, then the answer. Without --seed, weak "
            "topics return sooner and the level rises as you succeed. With --format or -o the "
            "problems are printed instead."),
     .title = N_("Quiz"),
     .example = "quiz dfa --level 1",
     .most = GS_ANY_NUMBER,
     .interactive = true,
     .options = sitting_options,
     .run = run_quiz},
    {.name = "quiz", .takes = gs_is_written, .run = run_quiz},
    {.name = "exam",
     .usage = "[TOPIC...]",
     .summary = N_("sit a mock exam, and go through the mistakes"),
     .details =
         N_("It has eight problems from all over the course, or from the topics named. Each task "
            "takes one answer, with no hints. At the end every mistake is explained. With "
            "--format or -o the exam is printed instead."),
     .title = N_("Mock exam"),
     .example = "exam --count 5",
     .most = GS_ANY_NUMBER,
     .interactive = true,
     .options = sitting_options,
     .run = run_exam},
    {.name = "exam", .takes = gs_is_written, .run = run_exam},
    {.name = "progress",
     .summary = N_("chart your results in quizzes and exams, by topic"),
     .details =
         N_("A problem counts as right if all its tasks were, at the first try and with no hint. "
            "The results are kept in gramstep/progress under $XDG_STATE_HOME, which is "
            "~/.local/state by default; remove that file to start afresh."),
     .title = N_("Progress"),
     .example = "progress",
     .run = run_progress},
    {.name = "check",
     .usage = "REFERENCE ANSWER...",
     .summary = N_("mark answers by their language and form"),
     .details =
         N_("An answer is right if it has the language of the reference and every required form. "
            "Regular languages are compared exactly, and others up to a length that is reported. "
            "A folder stands for all the files in it, and gives a CSV table of marks; an answer "
            "that is unreadable or too large is one row of it."
            "\n\n"
            "The requirements: automaton, grammar, regex, pda; deterministic, complete, minimal; "
            "no-epsilon, clean; left-linear, right-linear, regular, strict-left-linear, "
            "strict-right-linear, context-free, context-sensitive, noncontracting; no-units, "
            "no-left-recursion, factored, cnf, gnf, bnf; ll1, lr0, slr, lalr, lr1."),
     .title = N_("Checking an answer"),
     .example = "check @abb @minimal --require minimal",
     .sources = 1,
     .least = 1,
     .most = GS_ANY_NUMBER,
     .options =
         GS_OPTIONS({"require", "LIST", N_("the forms that an answer must have, with commas")},
                    {"max-length", "N", N_("how far to compare languages that are not regular")},
                    {"alphabet", "SYMBOLS", N_("what . and [^a] in a regex range over")}),
     .run = gs_run_check},
    {.name = "tickets",
     .usage = "TOPIC...",
     .summary = N_("print different variants for a class, and their key"),
     .details =
         N_("Each variant has one problem of each drill that the topics name, and no two have the "
            "same problem. The key has the answers with their worked solutions. Both are written "
            "as text, md or latex, by --format or by the extension of the file."),
     .title = N_("Tickets"),
     .example = "tickets dfa min --count 2 --seed 7 --key -",
     .least = 1,
     .most = GS_ANY_NUMBER,
     .options = GS_OPTIONS({"count", "N", N_("how many variants; 4 by default")}, LEVEL_OPTION,
                           SEED_OPTION, KEY_OPTION),
     .run = gs_run_tickets},
    {0},
};
