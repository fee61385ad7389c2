#include "tutor/construction.h"

#include "base/text.h"
#include "cfg/symbols.h"
#include "model/regex.h"
#include "read/read.h"
#include "regular/run.h"
#include "tutor/check.h"
#include "tutor/rows.h"
#include "tutor/spelling.h"
#include "tutor/witness.h"

enum { MOST_LINES = 60, LONGEST_LINE = 2000 };

struct attempt {
    const struct gs_problem *problem;
    const struct gs_task *task;
    const char *line;
    gs_strings *draft;
    struct gs_marking marking;
};

/* Runs WORK; whatever it cannot read or finish comes back as UNREAD, with the reason. */
static struct gs_marking guarded(struct gs_ctx *ctx, void (*work)(struct gs_ctx *, void *),
                                 struct attempt attempt) {
    if (strlen(attempt.line) > LONGEST_LINE)
        return (struct gs_marking){.grade = GS_GRADE_UNREAD,
                                   .why = _("that is far longer than the answer")};
    const uint32_t first = gs_diag_count(ctx);
    const enum gs_status status = gs_try(ctx, work, &attempt);
    if (status == GS_CANCELLED)
        gs_stop(ctx, status);
    if (status != GS_OK)
        attempt.marking = (struct gs_marking){.grade = GS_GRADE_UNREAD};
    for (uint32_t i = gs_diag_count(ctx); status != GS_OK && i-- > first;)
        if (gs_diag_at(ctx, i)->severity == GS_ERROR)
            attempt.marking.why = gs_strdup(ctx, gs_diag_at(ctx, i)->message);
    gs_diag_rewind(ctx, first);
    if (status != GS_OK && !attempt.marking.why)
        gs_stop(ctx, status);
    return attempt.marking;
}

gs_strings gs_draft_of(struct gs_ctx *ctx, const char *answer) {
    gs_strings lines = {0};
    for (size_t length; *(answer += strspn(answer, "; ")); answer += length) {
        length = strcspn(answer, ";");
        GS_PUSH(ctx, &lines,
                gs_without_full_stop(ctx, gs_trim(ctx, gs_strndup(ctx, answer, length))));
    }
    return lines;
}

/* The state or the nonterminal that a line is about. */
static const char *subject_of(struct gs_ctx *ctx, const struct gs_task *task, const char *line) {
    if (task->model->kind == GS_AUTOMATON)
        return gs_row_read(ctx, gs_columns_of(ctx, task->model->automaton), line).key;
    const char *key = gs_answer_key(ctx, line), *arrow = strstr(key, "→");
    if (!arrow || arrow == key || strstr(arrow + 1, "→"))
        gs_fail(ctx, GS_NOWHERE, NULL,
                _("a line holds the rules of one nonterminal, as in S -> aA | b"));
    return gs_strndup(ctx, key, (size_t)(arrow - key));
}

static uint32_t find_body(struct gs_ctx *ctx, gs_strings bodies, const char *body) {
    for (uint32_t i = 0; i < bodies.count; i++)
        if (gs_same(gs_answer_key(ctx, bodies.at[i]), gs_answer_key(ctx, body)))
            return i;
    return GS_NONE;
}

/* Adds the right sides of LINE that are not among BODIES yet. */
static gs_strings with_bodies(struct gs_ctx *ctx, gs_strings bodies, const char *line) {
    const char *at = strstr(gs_respell(ctx, line), "→") + strlen("→");
    do {
        const size_t length = strcspn(at, "|");
        const char *body = gs_or_epsilon(gs_trim(ctx, gs_strndup(ctx, at, length)));
        if (find_body(ctx, bodies, body) == GS_NONE)
            GS_PUSH(ctx, &bodies, body);
        at += length;
    } while (*at++);
    return bodies;
}

/* The line OLD with the rules of LINE added or removed; NULL if none is left. */
static const char *changed_rules(struct gs_ctx *ctx, const char *left, const char *old,
                                 const char *line, bool removes) {
    gs_strings bodies = with_bodies(ctx, (gs_strings){0}, old);
    const gs_strings gone = removes ? with_bodies(ctx, (gs_strings){0}, line) : (gs_strings){0};
    if (!removes)
        bodies = with_bodies(ctx, bodies, line);
    for (uint32_t i = 0; i < gone.count; i++) {
        const uint32_t place = find_body(ctx, bodies, gone.at[i]);
        if (place == GS_NONE)
            gs_fail(ctx, GS_NOWHERE, NULL, _("your answer has no rule %s → %s"), left, gone.at[i]);
        bodies.count--;
        memmove(bodies.at + place, bodies.at + place + 1,
                (bodies.count - place) * sizeof *bodies.at);
    }
    if (!bodies.count)
        return NULL;
    return gs_format(ctx, "%s → %s", left, gs_join(ctx, bodies.at, bodies.count, " | "));
}

static void take_line(struct gs_ctx *ctx, void *data) {
    struct attempt *attempt = data;
    const struct gs_task *task = attempt->task;
    gs_strings *draft = attempt->draft;
    const size_t first = strcspn(attempt->line, " ");
    const char *rest = attempt->line + first;
    const bool removes =
        *rest && gs_is_one_of(ctx, gs_strndup(ctx, attempt->line, first), "del delete удалить");
    const char *line = removes ? rest : attempt->line;
    const bool of_grammar = task->model->kind == GS_GRAMMAR;
    const bool has_rules = of_grammar && strstr(gs_respell(ctx, line), "→");
    const char *subject = subject_of(
        ctx, task, removes && of_grammar && !has_rules ? gs_format(ctx, "%s →", line) : line);
    uint32_t place = 0;
    while (place < draft->count && !gs_same(subject_of(ctx, task, draft->at[place]), subject))
        place++;
    if (removes && place == draft->count)
        gs_fail(ctx, GS_NOWHERE, NULL, _("there is no line for %s"), gs_trim(ctx, rest));
    if (place == MOST_LINES)
        gs_fail(ctx, GS_NOWHERE, NULL, _("that is far longer than the answer"));
    const char *rules = has_rules && place < draft->count
                            ? changed_rules(ctx, subject, draft->at[place], line, removes)
                            : NULL;
    if (rules) {
        draft->at[place] = rules;
        if (!removes)
            attempt->marking.why = gs_format(
                ctx, _("Added to the rules of %s. 'del' before a rule takes it back."), subject);
    } else if (removes) {
        draft->count--;
        memmove(draft->at + place, draft->at + place + 1,
                (draft->count - place) * sizeof *draft->at);
    } else if (place == draft->count) {
        GS_PUSH(ctx, draft, gs_strdup(ctx, attempt->line));
    } else {
        attempt->marking.why = gs_format(ctx, _("This takes the place of: %s"), draft->at[place]);
        draft->at[place] = gs_strdup(ctx, attempt->line);
    }
}

struct gs_marking gs_draft_take(struct gs_ctx *ctx, const struct gs_task *task, gs_strings *draft,
                                const char *line) {
    return guarded(ctx, take_line, (struct attempt){.task = task, .line = line, .draft = draft});
}

void gs_draft_board(struct gs_trace *trace, const struct gs_task *task, const char *title,
                    gs_strings draft) {
    if (task->model->kind == GS_AUTOMATON) {
        gs_rows_board(trace, title, gs_columns_of(trace->ctx, task->model->automaton), draft);
        return;
    }
    struct gs_board *board = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_MAIN, title);
    for (uint32_t i = 0; i < draft.count; i++)
        gs_item_add(board, draft.at[i]);
}

const char *gs_typing_help(struct gs_ctx *ctx, const struct gs_task *task) {
    if (task->model->kind == GS_GRAMMAR)
        return _("Type the rules, the start symbol first: S -> aA | b | eps, or one a line. An "
                 "empty line hands it in.");
    const gs_strings columns = gs_columns_of(ctx, task->model->automaton);
    return gs_format(ctx,
                     _("Type a row a line: a state, then its cells under %s. An empty line ends.\n"
                       "Like this:  -> %s B%s   (-> start, * final, - empty, A,B two states)"),
                     gs_join(ctx, columns.at, columns.count, " "),
                     gs_names_find(&task->model->automaton->names, "H") == GS_NONE ? "A" : "H",
                     gs_strndup(ctx, " - - - -", (size_t)2 * (columns.count - 1)));
}

static const struct gs_object *read_answer(struct gs_ctx *ctx, const struct gs_task *task,
                                           const char *line) {
    const enum gs_kind kind = task->model->kind;
    const gs_strings lines = gs_draft_of(ctx, line);
    if (!lines.count)
        gs_fail(ctx, GS_NOWHERE, NULL, _("the answer is not empty"));
    if (kind == GS_AUTOMATON) {
        const bool blocks = task->required & gs_requirements_read(ctx, "deterministic,minimal");
        return gs_automaton_object(
            ctx, gs_rows_read(ctx, gs_columns_of(ctx, task->model->automaton), lines, blocks));
    }
    struct gs_out text = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < lines.count; i++)
        for (const char *at = gs_format(ctx, "%s\n", gs_respell(ctx, lines.at[i])); *at; at++)
            if (kind != GS_REGEX || *at != '.') /* the dot of a product, not any character */
                gs_put_char(&text, *at);
    if (kind == GS_GRAMMAR)
        gs_putf(&text, "%%start %s\n", subject_of(ctx, task, lines.at[0]));
    const struct gs_source source = {"<answer>", gs_out_text(&text), text.length};
    const struct gs_read_options options = {.as = gs_kind_key(kind), .split = "chars", .bnf = true};
    return gs_read_source(ctx, gs_copy(ctx, &source, 1, sizeof source), &options);
}

/* A slip of the pen would otherwise come back as a puzzling counterexample. */
static void require_known_symbols(struct gs_ctx *ctx, const struct gs_object *model,
                                  const struct gs_object *answer) {
    const struct gs_grammar *known = gs_grammar_of(ctx, model);
    const struct gs_grammar *grammar = answer->kind == GS_GRAMMAR ? answer->grammar : NULL;
    const struct gs_names *names =
        grammar ? &grammar->names : &gs_automaton_of(ctx, answer)->alphabet;
    if (grammar)
        gs_require_context_free(ctx, grammar);
    for (gs_symbol_id symbol = 0; symbol < names->count; symbol++) {
        const char *name = names->at[symbol];
        if (grammar && !gs_is_terminal(grammar, symbol)) {
            const struct gs_rule_index index = gs_rules_by_left(ctx, grammar);
            if (index.first[symbol] == index.first[symbol + 1])
                gs_fail(ctx, GS_NOWHERE, NULL, _("%s has no rules yet"), name);
        } else if (gs_names_find(&known->names, name) == GS_NONE) {
            gs_fail(ctx, GS_NOWHERE, NULL,
                    gs_same(name, "e") ? _("%s is no symbol of this problem; ε is typed eps")
                                       : _("%s is no symbol of this problem"),
                    name);
        }
    }
}

static void mark_construction(struct gs_ctx *ctx, void *data) {
    struct attempt *attempt = data;
    const struct gs_task *task = attempt->task;
    const struct gs_object *answer = read_answer(ctx, task, attempt->line);
    require_known_symbols(ctx, task->model, answer);
    const struct gs_criteria criteria = {task->model, task->required, GS_NONE,
                                         .keeps_marker = true};
    const struct gs_check check = gs_check(ctx, &criteria, answer, NULL);
    if (check.right) {
        if (!check.exact)
            attempt->marking.why = gs_format(ctx, _("The words were compared up to length %u."),
                                             check.comparison.length);
        return;
    }
    gs_strings faults = {0};
    const char *cause = NULL;
    if (check.comparison.likeness == GS_UNLIKE) {
        const bool extra = !check.comparison.in_first;
        const char *word = check.comparison.word;
        cause = task->diagnose ? task->diagnose(ctx, attempt->problem, answer) : NULL;
        const char *course =
            cause ? NULL : gs_explain_word(ctx, attempt->problem->given, answer, word, extra);
        const char *fault =
            gs_format(ctx,
                      extra ? _("your answer has the word %s, which is not in the language")
                            : _("your answer lacks the word %s"),
                      gs_or_epsilon(word));
        if (cause)
            GS_PUSH(ctx, &faults, cause);
        GS_PUSH(ctx, &faults, course ? gs_format(ctx, "%s: %s", fault, course) : fault);
    }
    if (answer->kind == GS_REGEX && strchr(attempt->line, '+'))
        GS_PUSH(ctx, &faults,
                gs_format(ctx, _("it was read as %s"), gs_regex_text(ctx, answer->regex)));
    for (uint32_t i = 0; !cause && i < check.unmet.count; i++)
        GS_PUSH(ctx, &faults, check.unmet.at[i].why);
    attempt->marking = (struct gs_marking){.grade = GS_GRADE_WRONG,
                                           .why = gs_join(ctx, faults.at, faults.count, "; "),
                                           .vague = !cause && !check.unmet.count};
}

struct gs_marking gs_mark_task(struct gs_ctx *ctx, const struct gs_problem *problem,
                               const struct gs_task *task, const char *line) {
    if (task->model)
        return guarded(ctx, mark_construction,
                       (struct attempt){.problem = problem, .task = task, .line = line});
    if (task->mark)
        return task->mark(ctx, problem, task, gs_without_full_stop(ctx, line));
    return gs_mark_answer(ctx, &task->question, line, NULL, (struct gs_moment){0});
}

static gs_strings rules_text(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const struct gs_rule_index index = gs_rules_by_left(ctx, grammar);
    const gs_ids all = gs_nonterminals(ctx, grammar);
    gs_strings lines = {0};
    for (uint32_t i = 0; i <= all.count; i++) {
        const gs_symbol_id left = i ? all.at[i - 1] : grammar->start;
        gs_strings bodies = {0};
        for (uint32_t j = index.first[left]; j < index.first[left + 1]; j++) {
            const struct gs_rule *rule = &grammar->rules.at[index.rules[j]];
            GS_PUSH(ctx, &bodies,
                    gs_spell(ctx, gs_speller(grammar), rule->right, rule->right_count));
        }
        if (!i || left != grammar->start)
            GS_PUSH(ctx, &lines,
                    gs_format(ctx, "%s → %s", gs_symbol_name(grammar, left),
                              gs_join(ctx, bodies.at, bodies.count, " | ")));
    }
    return lines;
}

const char *gs_task_answer(struct gs_ctx *ctx, const struct gs_task *task) {
    if (!task->model)
        return gs_model_answer(ctx, &task->question);
    if (task->model->kind == GS_REGEX)
        return gs_regex_text(ctx, task->model->regex);
    const gs_strings lines = task->model->kind == GS_GRAMMAR
                                 ? rules_text(ctx, task->model->grammar)
                                 : gs_rows_text(ctx, task->model->automaton);
    return gs_join(ctx, lines.at, lines.count, "; ");
}
