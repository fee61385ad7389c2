/* A top-down parse as a program: a procedure for each nonterminal, a branch for each rule. */
#include "base/text.h"
#include "parse/topdown_steps.h"

struct descent {
    struct gs_board *program, *calls;
    gs_item_id *line_of_dot;  /* of the statement for the symbol after it */
    gs_item_id *line_of_rule; /* of its test */
    gs_item_id *error_line;   /* by nonterminal; the line after it ends the procedure */
};

static gs_item_id add_line(const struct gs_topdown *view, const char *text) {
    struct gs_board *program = ((const struct descent *)view->style)->program;
    return gs_line_add(program, gs_format(view->scene.ctx, "%u", program->items.all.count + 1),
                       text);
}

static void write_branch(const struct gs_topdown *view, gs_rule_id rule, bool is_first) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct descent *boards = view->style;
    const struct gs_dotted *dotted = view->table->dotted;
    const gs_ids lookaheads = gs_ll1_lookaheads(ctx, view->table->sets, rule);
    const char *set = gs_spell_terminals(
        ctx, view->table->sets, (struct gs_terminals){lookaheads.at, lookaheads.count}, false);
    boards->line_of_rule[rule] =
        add_line(view, gs_format(ctx, "  %sif next in %s", is_first ? "" : "else ", set));
    if (dotted->next[dotted->first[rule]] == GS_NONE)
        add_line(view, "    skip");
    for (gs_dot_id dot = dotted->first[rule]; dotted->next[dot] != GS_NONE; dot++)
        boards->line_of_dot[dot] =
            add_line(view, gs_format(ctx, "    %s %s",
                                     gs_dot_before_nonterminal(dotted, dot) ? "call" : "match",
                                     gs_scene_symbol(&view->scene, dotted->next[dot])));
}

static void write_program(const struct gs_topdown *view) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct descent *boards = view->style;
    const struct gs_grammar *grammar = view->table->grammar;
    const struct gs_rule_index by_left = view->table->dotted->by_left;
    boards->line_of_dot = gs_ids_none(ctx, view->table->dotted->count);
    boards->line_of_rule = gs_ids_none(ctx, grammar->rules.count);
    boards->error_line = gs_ids_none(ctx, grammar->symbols.count);
    boards->line_of_dot[GS_DOT_START] =
        add_line(view, gs_format(ctx, "call %s", gs_scene_symbol(&view->scene, grammar->start)));
    boards->line_of_dot[GS_DOT_ACCEPT] =
        add_line(view, gs_format(ctx, "match %s", view->scene.end_name));
    const gs_ids nonterminals = gs_nonterminals(ctx, grammar);
    for (uint32_t i = 0; i < nonterminals.count && gs_trace_admits(view->scene.trace, 1); i++) {
        const gs_symbol_id symbol = nonterminals.at[i];
        const uint32_t *first = by_left.first + symbol;
        add_line(view, gs_format(ctx, "procedure %s", gs_scene_symbol(&view->scene, symbol)));
        for (uint32_t at = first[0]; at < first[1]; at++)
            write_branch(view, by_left.rules[at], at == first[0]);
        boards->error_line[symbol] =
            add_line(view, first[0] < first[1] ? "  else error" : "  error");
        add_line(view, "  return");
    }
}

static void begin(struct gs_topdown *view) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    struct descent *boards = view->style = GS_NEW(ctx, struct descent, 1);
    boards->program = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_MAIN, _("Procedures"));
    boards->calls = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Calls"));
    if (!gs_tracing(trace))
        return;
    boards->calls->blank = "-";
    write_program(view);
    gs_heading(trace, _("Recursive descent"));
    gs_show(view->scene.rules);
    gs_show(boards->program);
    gs_step(trace, _("Each nonterminal has a procedure, with a branch for each rule. The next "
                     "symbol picks the branch, as in the LL(1) table."));
}

static void meet(struct gs_topdown *view, gs_dot_id dot) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct descent *boards = view->style;
    const char *name = gs_scene_symbol(&view->scene, view->table->dotted->next[dot]);
    gs_scene_look_at(&view->scene, view->place, GS_ROLE_REASON);
    gs_mark(boards->program, boards->line_of_dot[dot], GS_ROLE_RESULT);
    gs_mark(boards->calls, gs_item_add(boards->calls, name), GS_ROLE_RESULT);
    gs_step(view->scene.trace, _("Line %u: %s is due here, so call its procedure."),
            boards->line_of_dot[dot] + 1, name);
}

static void expand(struct gs_topdown *view, gs_rule_id rule, bool in_conflict) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct descent *boards = view->style;
    gs_mark(boards->program, boards->line_of_rule[rule],
            in_conflict ? GS_ROLE_FAULT : GS_ROLE_RESULT);
    gs_mark(boards->calls, gs_item_top(boards->calls), GS_ROLE_REASON);
    gs_step(view->scene.trace,
            in_conflict ? _("Line %u: %s is next, which fits several branches; take that of %s.")
                        : _("Line %u: %s is next, so take the branch of %s."),
            boards->line_of_rule[rule] + 1, gs_scene_input(&view->scene, view->place),
            gs_scene_rule(&view->scene, rule));
}

static void match(struct gs_topdown *view, gs_dot_id dot) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct descent *boards = view->style;
    gs_mark(boards->program, boards->line_of_dot[dot], GS_ROLE_RESULT);
    gs_mark(boards->calls, gs_item_top(boards->calls), GS_ROLE_REASON);
    gs_step(view->scene.trace, _("Line %u: %s is due and is next, so read on."),
            boards->line_of_dot[dot] + 1, gs_scene_input(&view->scene, view->place));
}

static void leave(struct gs_topdown *view, gs_dot_id dot, gs_dot_id outer) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct descent *boards = view->style;
    const gs_symbol_id left = gs_dot_left(view->table->dotted, dot);
    const gs_item_id line = boards->error_line[left] + 1;
    gs_scene_look_at(&view->scene, view->place, GS_ROLE_REASON);
    gs_item_pop(boards->calls);
    gs_mark(boards->calls, gs_item_top(boards->calls), GS_ROLE_REASON);
    gs_mark(boards->program, line, GS_ROLE_RESULT);
    gs_step(view->scene.trace,
            _("Line %u: the branch is done, so %s returns to its call in line %u."), line + 1,
            gs_scene_symbol(&view->scene, left), boards->line_of_dot[outer - 1] + 1);
}

static void fail(struct gs_topdown *view, gs_dot_id dot) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct descent *boards = view->style;
    const gs_symbol_id due =
        dot == GS_DOT_ACCEPT ? view->table->sets->end : view->table->dotted->next[dot];
    const bool called = gs_dot_before_nonterminal(view->table->dotted, dot);
    const gs_item_id line = called ? boards->error_line[due] : boards->line_of_dot[dot];
    gs_mark(boards->program, line, GS_ROLE_FAULT);
    gs_mark(boards->calls, gs_item_top(boards->calls), GS_ROLE_FAULT);
    gs_step(view->scene.trace,
            called ? _("Line %u: no branch of %s allows %s next.")
                   : _("Line %u: %s is due, but %s is next."),
            line + 1, gs_scene_symbol(&view->scene, due),
            gs_scene_input(&view->scene, view->place));
}

static void accept(struct gs_topdown *view) {
    const struct descent *boards = view->style;
    gs_mark(boards->program, boards->line_of_dot[GS_DOT_ACCEPT], GS_ROLE_RESULT);
}

const struct gs_topdown_teller gs_descent_teller = {.begin = begin,
                                                    .meet = meet,
                                                    .expand = expand,
                                                    .match = match,
                                                    .leave = leave,
                                                    .fail = fail,
                                                    .accept = accept};
