/* Problems on paper: variants for a class, and their key. */
#include "base/text.h"
#include "command/tutor.h"
#include "write/object.h"

/* So many repeats in a row mean that a drill has run out of problems. */
enum { MOST_REPEATS = 200 };

struct ticket {
    GS_VEC(const struct gs_problem *) problems;
};
typedef GS_VEC(struct ticket) tickets;

struct gs_report gs_worked_solution(struct gs_ctx *ctx, const struct gs_problem *problem,
                                    uint32_t command) {
    const gs_strings words = problem->commands.at[command];
    const struct gs_host host = {.current = problem->given, .in_session = true};
    const uint32_t diagnostics = gs_diag_count(ctx);
    struct gs_call *call =
        gs_call_new(ctx, gs_invocation_parse(ctx, words.at, words.count, true), &host);
    call->trace = gs_trace_new(ctx);
    gs_call_run(call);
    gs_diag_rewind(ctx, diagnostics);
    return gs_call_report(call);
}

static void put_json_task(struct gs_ctx *ctx, struct gs_json *json, const struct gs_task *task) {
    static const char *const forms[] = {
        [GS_ANSWER_ONE] = "one", [GS_ANSWER_SET] = "set", [GS_ANSWER_SEQUENCE] = "sequence"};
    gs_json_object(json, NULL);
    gs_json_string(json, "question", task->question.prompt);
    gs_json_string(json, "answer", gs_task_answer(ctx, task));
    gs_json_string(json, "form", task->model ? "construction" : forms[task->question.form]);
    if (task->model) {
        const gs_strings required = gs_requirement_names(ctx, task->required);
        gs_json_strings(json, "require", required.at, required.count);
        gs_json_object(json, "model");
        gs_json_members(json, task->model);
        gs_json_end_object(json);
    } else {
        gs_json_array(json, "parts");
        for (uint32_t i = 0; i < task->question.right.count; i++)
            gs_json_string(json, NULL, task->question.right.at[i].text);
        gs_json_end_array(json);
    }
    gs_json_end_object(json);
}

static void put_json_problem(struct gs_json *json, const struct gs_problem *problem,
                             uint32_t variant) {
    gs_json_object(json, NULL);
    gs_json_number(json, "variant", variant);
    gs_json_string(json, "topic", problem->drill->name);
    gs_json_number(json, "level", problem->level);
    gs_json_number(json, "seed", (int64_t)problem->seed);
    gs_json_string(json, "statement", problem->statement);
    if (problem->text)
        gs_json_string(json, "text", problem->text);
    if (problem->given) {
        gs_json_object(json, "given");
        gs_json_members(json, problem->given);
        gs_json_end_object(json);
    }
    gs_json_array(json, "tasks");
    for (uint32_t i = 0; i < problem->tasks.count; i++)
        put_json_task(problem->ctx, json, &problem->tasks.at[i]);
    gs_json_end_array(json);
    gs_json_array(json, "solution");
    for (uint32_t i = 0; i < problem->commands.count; i++)
        gs_json_strings(json, NULL, problem->commands.at[i].at, problem->commands.at[i].count);
    gs_json_end_array(json);
    gs_json_end_object(json);
}

struct pages {
    struct gs_ctx *ctx;
    const struct gs_report *first;
    struct gs_report *last;
};

static void add_page(struct pages *pages, struct gs_report page) {
    struct gs_report *added = gs_copy(pages->ctx, &page, 1, sizeof page);
    if (pages->last)
        pages->last->next = added;
    else
        pages->first = added;
    pages->last = added;
}

static struct gs_report page_of_problem(struct gs_ctx *ctx, const struct gs_problem *problem,
                                        const char *title, bool answered) {
    struct gs_out text = gs_out_buffer(ctx);
    gs_put(&text, problem->statement);
    for (uint32_t i = 0; i < problem->tasks.count; i++) {
        const struct gs_task *task = &problem->tasks.at[i];
        gs_put(&text, problem->tasks.count > 1 ? gs_format(ctx, "\n(%u) ", i + 1) : "\n");
        gs_put(&text, task->question.prompt);
        /* A table reads better as the result of the solution than on one line. */
        if (answered && !(task->model && task->model->kind == GS_AUTOMATON))
            gs_putf(&text, "\n%s",
                    gs_format(ctx, _("A right answer: %s"), gs_task_answer(ctx, task)));
    }
    struct gs_trace *figure = gs_trace_new(ctx);
    figure->unbounded = true;
    gs_problem_boards(figure, problem);
    return (struct gs_report){.title = title,
                              .statement = gs_out_text(&text),
                              .summary = figure->boards.count ? figure : NULL,
                              .only_step = GS_NONE,
                              .text = ""};
}

static void add_problem(struct pages *pages, const struct gs_problem *problem, const char *place,
                        bool is_key) {
    struct gs_ctx *ctx = pages->ctx;
    const char *title = gs_format(ctx, "%s. %s", place, _(problem->drill->title));
    title = is_key ? gs_format(ctx, _("Key. %s"), title) : title;
    struct gs_report page = page_of_problem(ctx, problem, title, is_key);
    if (is_key)
        page.statement = gs_format(
            ctx, "%s\n%s", page.statement,
            gs_format(ctx, _("To practise it: gramstep quiz %s --level %u --seed %llu"),
                      problem->drill->name, problem->level, (unsigned long long)problem->seed));
    add_page(pages, page);
    for (uint32_t i = 0; is_key && i < problem->commands.count; i++) {
        struct gs_report solution = gs_worked_solution(ctx, problem, i);
        solution.title = title;
        solution.command = NULL;
        solution.source = NULL;
        add_page(pages, solution);
    }
}

static void add_tickets(struct pages *pages, tickets all, bool is_key, bool as_variants) {
    struct gs_ctx *ctx = pages->ctx;
    for (uint32_t variant = 0; variant < all.count; variant++) {
        const struct ticket *ticket = &all.at[variant];
        for (uint32_t i = 0; i < ticket->problems.count; i++) {
            const char *place =
                !as_variants ? gs_format(ctx, _("Problem %u"), i + 1)
                : ticket->problems.count > 1
                    ? gs_format(ctx, _("Variant %u, problem %u"), variant + 1, i + 1)
                    : gs_format(ctx, _("Variant %u"), variant + 1);
            add_problem(pages, ticket->problems.at[i], place, is_key);
        }
    }
}

static void require_separate_key(const struct gs_call *call, const char *key) {
    struct gs_ctx *ctx = call->ctx;
    const char *output = gs_option(call, "output");
    if (call->json || gs_same(gs_path_extension(key), ".json"))
        gs_fail(ctx, GS_NOWHERE, _("write the key as text, md or latex"),
                _("in JSON the problems come with their answers, and there is no separate key"));
    if (output && !gs_same(key, "-") && (gs_same(output, key) || gs_same_file(output, key)))
        gs_fail(ctx, GS_NOWHERE, _("give them different names"),
                _("the key and the problems would both be written to '%s'"), key);
}

static void publish(struct gs_call *call, tickets all, bool as_variants) {
    struct gs_ctx *ctx = call->ctx;
    const char *key = gs_option(call, "key");
    if (gs_option(call, "step"))
        gs_fail(ctx, GS_NOWHERE, _("--steps adds the key, with every step of each solution"),
                _("--step does not apply to a sheet of problems"));
    if (key)
        require_separate_key(call, key);
    if (call->json) {
        gs_json_array(call->json, "problems");
        for (uint32_t variant = 0; variant < all.count; variant++)
            for (uint32_t i = 0; i < all.at[variant].problems.count; i++)
                put_json_problem(call->json, all.at[variant].problems.at[i], variant + 1);
        gs_json_end_array(call->json);
        return;
    }
    struct pages pages = {.ctx = ctx};
    add_tickets(&pages, all, false, as_variants);
    if (key && !gs_same(key, "-")) {
        struct pages answers = {.ctx = ctx};
        add_tickets(&answers, all, true, as_variants);
        gs_call_export(call, answers.first, key);
        require_separate_key(call,
                             key); /* two names are known to be one file only once it exists */
    } else if (key || gs_option(call, "steps")) {
        add_tickets(&pages, all, true, as_variants);
    }
    call->document = pages.first;
    if (call->host.in_session && !gs_option(call, "output") && !gs_option(call, "format"))
        gs_write_text(&call->text, pages.first,
                      &(struct gs_write_options){.width = call->host.width});
}

void gs_print_sitting(struct gs_call *call, struct gs_plan plan) {
    struct gs_ctx *ctx = call->ctx;
    struct ticket ticket = {0};
    plan.is_fixed = true;
    plan.level = plan.level ? plan.level : GS_USUAL_LEVEL;
    while (plan.drawn < GS_MAX(plan.count, 1))
        GS_PUSH(ctx, &ticket.problems, gs_plan_next(ctx, &plan, &(struct gs_progress){0}));
    publish(call, (tickets){&ticket, 1, 1}, false);
}

/* The first problem from *SEED on that is not among those SEEN. */
static const struct gs_problem *fresh_problem(struct gs_ctx *ctx, const struct gs_drill *drill,
                                              uint32_t level, uint64_t *seed,
                                              struct gs_names *seen) {
    for (uint32_t repeats = 0; repeats < MOST_REPEATS; repeats++) {
        const struct gs_problem *problem = gs_problem_new(ctx, drill, level, (*seed)++);
        const uint32_t count = seen->count;
        if (gs_names_add(ctx, seen, gs_problem_identity(problem->ctx, problem)) == count)
            return problem;
        gs_ctx_free(problem->ctx);
    }
    gs_error(ctx, GS_NOWHERE, _("ask for fewer, or for a higher --level"),
             _("'%s' gave only %u different problems at level %u"), drill->name, seen->count,
             level);
    gs_stop(ctx, GS_LIMIT);
}

void gs_run_tickets(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_plan plan = gs_plan_of_call(call, 4);
    const tickets all = {GS_NEW(ctx, struct ticket, plan.count), plan.count, plan.count};
    for (uint32_t i = 0; i < plan.drills.count; i++) {
        struct gs_names seen = {0};
        uint64_t seed = plan.seed;
        for (uint32_t variant = 0; variant < plan.count; variant++)
            GS_PUSH(ctx, &all.at[variant].problems,
                    fresh_problem(ctx, &gs_drills[plan.drills.at[i]],
                                  plan.level ? plan.level : GS_USUAL_LEVEL, &seed, &seen));
    }
    publish(call, all, true);
    if (!call->json && !gs_option(call, "key") && !gs_option(call, "steps"))
        gs_note(ctx, GS_NOWHERE,
                gs_format(ctx, _("repeat the command with --seed %llu --key FILE"),
                          (unsigned long long)plan.seed),
                _("no key of solutions was written"));
}
