/* A top-down parse as a stack of the symbols still due, its top on the left like the input's. */
#include "parse/ll1_steps.h"
#include "parse/topdown_steps.h"

struct predictive {
    const struct gs_ll1_board *table;
    struct gs_board *stack;
};

static gs_symbol_id lookahead(const struct gs_topdown *view) {
    return gs_lookahead_at(view->table->grammar, view->scene.word, view->place);
}

static void begin(struct gs_topdown *view) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    struct predictive *boards = view->style = GS_NEW(ctx, struct predictive, 1);
    const char *start = gs_scene_symbol(&view->scene, view->table->grammar->start);
    boards->table = gs_ll1_board(ctx, trace, view->table);
    boards->stack = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Stack"));
    const gs_item_id bottom = gs_item_add(boards->stack, view->scene.end_name);
    gs_mark(boards->stack, gs_item_insert(boards->stack, bottom, start), GS_ROLE_RESULT);
    gs_heading(trace, _("Predictive parsing"));
    gs_show(view->scene.rules);
    gs_show(boards->table->board);
    gs_step(trace,
            _("The stack holds what the rest of the input must match, with its top on the left. At "
              "first that is %s and the end, %s."),
            start, view->scene.end_name);
}

static void expand(struct gs_topdown *view, gs_rule_id id, bool in_conflict) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct predictive *boards = view->style;
    const struct gs_rule *rule = &view->table->grammar->rules.at[id];
    gs_item_pop(boards->stack);
    gs_item_id top = gs_item_top(boards->stack), last = GS_NONE;
    for (uint32_t i = rule->right_count; i-- > 0;) {
        top = gs_item_insert(boards->stack, top, gs_scene_symbol(&view->scene, rule->right[i]));
        last = last == GS_NONE ? top : last;
    }
    gs_mark_run(boards->stack, top, rule->right_count ? last : top,
                rule->right_count ? GS_ROLE_RESULT : GS_ROLE_NONE);
    gs_ll1_mark(boards->table, rule->left[0], lookahead(view),
                in_conflict ? GS_ROLE_FAULT : GS_ROLE_REASON);
    gs_step(view->scene.trace,
            in_conflict
                ? _("%s is on top and %s is next. The cell has a conflict; take rule %u, %s.")
            : rule->right_count
                ? _("%s is on top and %s is next, so the table gives rule %u, %s: replace the top "
                    "by the right side.")
                : _("%s is on top and %s is next, so the table gives rule %u, %s: just pop the "
                    "top."),
            gs_scene_symbol(&view->scene, rule->left[0]), gs_scene_input(&view->scene, view->place),
            id + 1, gs_scene_rule(&view->scene, id));
}

static void match(struct gs_topdown *view, gs_dot_id dot) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct predictive *boards = view->style;
    gs_item_pop(boards->stack);
    gs_mark(boards->stack, gs_item_top(boards->stack), GS_ROLE_NONE);
    gs_step(view->scene.trace, _("The terminal %s on top matches the input: pop it and read on."),
            gs_scene_symbol(&view->scene, view->table->dotted->next[dot]));
}

static void fail(struct gs_topdown *view, gs_dot_id dot) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct predictive *boards = view->style;
    const gs_symbol_id top =
        dot == GS_DOT_ACCEPT ? view->table->sets->end : view->table->dotted->next[dot];
    const bool nonterminal = gs_dot_before_nonterminal(view->table->dotted, dot);
    gs_mark(boards->stack, gs_item_top(boards->stack), GS_ROLE_FAULT);
    if (nonterminal)
        gs_ll1_mark(boards->table, top, lookahead(view), GS_ROLE_FAULT);
    gs_step(view->scene.trace,
            nonterminal ? _("%s is on top and %s is next, but the table has no rule for them.")
                        : _("%s is on top, but %s is next: they do not match."),
            gs_scene_symbol(&view->scene, top), gs_scene_input(&view->scene, view->place));
}

static void accept(struct gs_topdown *view) {
    const struct predictive *boards = view->style;
    gs_mark(boards->stack, gs_item_top(boards->stack), GS_ROLE_RESULT);
}

const struct gs_topdown_teller gs_predictive_teller = {
    .begin = begin, .expand = expand, .match = match, .fail = fail, .accept = accept};
