#include "base/limit.h"
#include "trace/figures.h"
#include "tutor/drills.h"
#include "write/object.h"

const struct gs_drill gs_drills[GS_DRILL_COUNT] = {
    {"derive", N_("Derivations"), "formal-grammars", gs_make_derive},
    {"bnf", N_("EBNF to BNF"), "bnf-ebnf", gs_make_bnf},
    {"classify", N_("Chomsky type"), "hierarchy", gs_make_classify},
    {"run", N_("Reductions"), "linear-grammars", gs_make_run},
    {"table", N_("Grammar to table"), "linear-grammars", gs_make_table},
    {"dfa", N_("Block states"), "determinisation", gs_make_dfa},
    {"noeps", N_("ε-rules"), "linear-grammars", gs_make_noeps},
    {"grammar", N_("Left to right"), "linear-grammars", gs_make_grammar},
    {"min", N_("Minimisation"), "minimal-automata", gs_make_min},
    {"nfa", N_("Regex to automaton"), "regex-automata", gs_make_nfa},
    {"regex", N_("Automaton to regex"), "regex-automata", gs_make_regex},
    {"lex", N_("Tokenization"), "lexer-tables", gs_make_lex},
    {"ambiguity", N_("Ambiguity"), "context-free", gs_make_ambiguity},
    {"sets", N_("FIRST and FOLLOW"), "predictive", gs_make_sets},
    {"noleft", N_("Left recursion"), "predictive", gs_make_noleft},
    {"ll1", N_("LL(1) analysis"), "predictive", gs_make_ll1},
    {"lr", N_("LR analysis"), "lr-analysis", gs_make_lr},
    {"cyk", N_("The CYK table"), "parser-output", gs_make_cyk},
    {"rpn", N_("Postfix"), "postfix-expressions", gs_make_rpn},
    {"jumps", N_("Jumps in postfix"), "postfix-statements", gs_make_jumps},
    {"address", N_("Array addresses"), "postfix-arrays", gs_make_address},
};

const struct gs_problem *gs_problem_new(struct gs_ctx *ctx, const struct gs_drill *drill,
                                        uint32_t level, uint64_t seed) {
    struct gs_random random = gs_random_for(drill->name, seed * GS_LEVELS + level);
    for (uint64_t tries = 0;; tries++) {
        struct gs_ctx *own = gs_ctx_child(ctx);
        struct gs_problem *problem = GS_NEW(own, struct gs_problem, 1);
        *problem = (struct gs_problem){.ctx = own, .drill = drill, .level = level, .seed = seed};
        problem->random.state = gs_random_next(&random);
        const uint32_t diagnostics = gs_diag_count(ctx);
        const bool made = drill->make(own, problem);
        gs_diag_rewind(ctx, diagnostics);
        if (made)
            return problem;
        gs_ctx_free(own);
        gs_check_limit(ctx, GS_LIMIT_STEPS, tries);
    }
}

void gs_problem_boards(struct gs_trace *trace, const struct gs_problem *problem) {
    if (problem->draw)
        problem->draw(trace, problem);
    else if (problem->given)
        gs_object_boards(trace, problem->given);
}

const char *gs_problem_identity(struct gs_ctx *ctx, const struct gs_problem *problem) {
    struct gs_out out = gs_out_buffer(ctx);
    struct gs_json json = {.out = &out};
    gs_json_string(&json, problem->drill->name, problem->text);
    if (problem->given)
        gs_json_members(&json, problem->given);
    return gs_out_text(&out);
}

struct gs_task *gs_add_question(struct gs_problem *problem, enum gs_answer_form form,
                                const char *prompt, const char *hint) {
    GS_PUSH(problem->ctx, &problem->tasks,
            (struct gs_task){.question = {.form = form, .prompt = prompt, .hint = hint}});
    return &GS_LAST(&problem->tasks);
}

struct gs_task *gs_add_construction(struct gs_problem *problem, const struct gs_object *model,
                                    const char *required, const char *prompt, const char *hint) {
    struct gs_task *task = gs_add_question(problem, GS_ANSWER_ONE, prompt, hint);
    task->model = model;
    task->required = gs_requirements_read(problem->ctx, required);
    return task;
}

void gs_add_part(struct gs_problem *problem, bool right, const char *text, const char *why) {
    struct gs_question *question = &GS_LAST(&problem->tasks).question;
    if (right)
        GS_PUSH(problem->ctx, &question->right, (struct gs_answer_part){text, why});
    else
        GS_PUSH(problem->ctx, &question->wrong, (struct gs_answer_part){text, why});
}

void gs_add_yes_or_no(struct gs_problem *problem, bool yes, const char *why) {
    struct gs_ctx *ctx = problem->ctx;
    gs_add_part(problem, yes, _("yes"), why);
    gs_add_part(problem, !yes, _("no"), why);
}

void gs_add_command(struct gs_problem *problem, const char *const *words) {
    gs_strings command = {0};
    for (; *words; words++)
        GS_PUSH(problem->ctx, &command, *words);
    GS_PUSH(problem->ctx, &problem->commands, command);
}
