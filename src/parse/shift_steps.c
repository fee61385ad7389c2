#include "parse/shift_steps.h"

#include "base/text.h"
#include "parse/boards.h"
#include "parse/lr_board.h"

struct slot {
    gs_item_id item, node; /* on the stack and in the forest */
};

struct gs_shift_view {
    struct gs_scene scene;
    const struct gs_lr_board *table;
    struct gs_board *stack, *forest;
    GS_VEC(struct slot) slots;
    uint32_t place;
};

static void push(struct gs_shift_view *view, const char *symbol, gs_lr_state_id state,
                 gs_item_id node) {
    struct gs_ctx *ctx = view->scene.ctx;
    const gs_item_id item = gs_item_add(view->stack, symbol);
    gs_item_note(view->stack, item, gs_format(ctx, "%u", state));
    gs_mark(view->stack, item, GS_ROLE_RESULT);
    gs_mark(view->forest, node, GS_ROLE_RESULT);
    GS_PUSH(ctx, &view->slots, (struct slot){item, node});
}

struct gs_shift_view *gs_shift_view_open(struct gs_ctx *ctx, struct gs_trace *trace,
                                         const struct gs_lr *lr, const struct gs_word *word) {
    struct gs_shift_view *view = GS_NEW(ctx, struct gs_shift_view, 1);
    view->scene = gs_scene_open(ctx, trace, lr->grammar, word, true);
    view->table = gs_lr_board(ctx, trace, lr, true);
    view->stack = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Stack"));
    view->forest = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_EXTRA, _("Forest"));
    push(view, view->scene.end_name, 0, GS_NONE);
    gs_scene_look_at(&view->scene, 0, GS_ROLE_REASON);
    gs_heading(trace, _("Shift and reduce"));
    if (gs_lr_is_readable(lr)) {
        gs_show(view->scene.rules);
        gs_show(view->table->board);
    }
    gs_step(trace, _("The stack holds symbols, each with a state under it. The top state and the "
                     "next symbol pick the action from the table."));
    return view;
}

static const char *action_name(const struct gs_shift_view *view, struct gs_lr_action action) {
    struct gs_ctx *ctx = view->scene.ctx;
    switch (action.verb) {
    case GS_LR_SHIFT:
        return C_("LR action", "shift");
    case GS_LR_REDUCE:
        return gs_scene_rule(&view->scene, action.target);
    case GS_LR_ACCEPT:
        return C_("LR action", "accept");
    case GS_LR_ERROR:
        break;
    }
    return C_("LR action", "error");
}

/* An action may be given by its name or as in the table. */
static void allow(const struct gs_shift_view *view, struct gs_lr_action action, const char *why) {
    gs_answer(view->scene.trace, action_name(view, action), why);
    gs_answer(view->scene.trace, gs_spell_action(view->scene.ctx, action), why);
}

static struct gs_lr_action decide(struct gs_shift_view *view, gs_lr_state_id state,
                                  const struct gs_lr_cell *cell) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    const uint32_t count = cell->forbidden ? 0 : cell->actions.count;
    gs_strings names = {0};
    for (uint32_t i = 0; i < count; i++)
        GS_PUSH(ctx, &names, action_name(view, cell->actions.at[i]));
    const uint32_t taken = gs_choose(trace, names.at, count);
    const struct gs_lr_action action = count ? cell->actions.at[taken] : gs_lr_default(cell);
    const char *next = gs_scene_input(&view->scene, view->place);
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx, _("In state %u, with %s next: shift, accept, error, or which rule?"),
                     state, next),
           _("Look in the row of the top state, under the next symbol."));
    const char *why = count ? gs_format(ctx, _("the cell holds %s"), gs_spell_cell(ctx, cell))
                            : _("the cell is empty");
    allow(view, action, why);
    for (uint32_t i = 0; i < count; i++)
        if (i != taken)
            allow(view, cell->actions.at[i], why);
    gs_otherwise(trace,
                 gs_format(ctx, _("the table has no such action in row %u under %s"), state, next));
    gs_withhold(trace);
    return action;
}

static void mark_handle(const struct gs_shift_view *view, gs_rule_id id) {
    const uint32_t length = view->table->lr->grammar->rules.at[id].right_count;
    const struct slot *top = &GS_LAST(&view->slots);
    gs_mark(view->scene.rules, id, GS_ROLE_REASON);
    gs_mark_run(view->stack, (length ? top + 1 - length : top)->item, top->item,
                length ? GS_ROLE_REASON : GS_ROLE_NONE);
    for (uint32_t i = 0; i < length; i++)
        gs_mark(view->forest, (top - i)->node, GS_ROLE_REASON);
}

/* Makes the move on the boards, and gives the sentence for it. */
static const char *act(struct gs_shift_view *view, struct gs_lr_action action) {
    struct gs_ctx *ctx = view->scene.ctx;
    const struct gs_grammar *grammar = view->table->lr->grammar;
    const char *next = gs_scene_input(&view->scene, view->place);
    if (action.verb == GS_LR_SHIFT) {
        push(view, next, action.target, gs_leaf_add(view->forest, GS_NONE, next));
        return gs_format(ctx, _("Shift %s and go to state %u."), next, action.target);
    }
    if (action.verb == GS_LR_REDUCE) {
        const struct gs_rule *rule = &grammar->rules.at[action.target];
        mark_handle(view, action.target);
        return gs_format(ctx, _("The handle is %s: reduce by %s."),
                         gs_spell(ctx, view->scene.speller, rule->right, rule->right_count),
                         gs_scene_rule(&view->scene, action.target));
    }
    const bool accepted = action.verb == GS_LR_ACCEPT;
    gs_mark(view->stack, GS_LAST(&view->slots).item, accepted ? GS_ROLE_RESULT : GS_ROLE_FAULT);
    return accepted ? _("Only the start symbol is on the stack: accept.")
                    : _("That is a syntax error.");
}

struct gs_lr_action gs_shift_tell_action(struct gs_shift_view *view, gs_lr_state_id state,
                                         uint32_t place, const struct gs_lr_cell *cell) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    const gs_symbol_id lookahead =
        gs_lookahead_at(view->table->lr->grammar, view->scene.word, place);
    const char *next = gs_scene_input(&view->scene, place), *text = gs_spell_cell(ctx, cell);
    view->place = place;
    const struct gs_lr_action action = decide(view, state, cell);
    const bool failed = action.verb == GS_LR_ERROR;
    gs_scene_look_at(&view->scene, place,
                     failed                       ? GS_ROLE_FAULT
                     : action.verb == GS_LR_SHIFT ? GS_ROLE_RESULT
                                                  : GS_ROLE_REASON);
    gs_lr_mark(view->table, state, lookahead,
               failed || cell->actions.count > 1 ? GS_ROLE_FAULT : GS_ROLE_REASON);
    const char *move = act(view, action);
    if (cell->forbidden)
        gs_step(trace, _("State %u on %s has no action, as the operator does not associate. %s"),
                state, next, move);
    else if (failed)
        gs_step(trace, _("State %u on %s has no action. %s"), state, next, move);
    else
        gs_step(trace,
                cell->actions.count > 1 ? _("State %u on %s has the conflict %s; take one way. %s")
                : cell->removed.count   ? _("State %u on %s has %s, by precedence. %s")
                                        : _("State %u on %s has %s. %s"),
                state, next, text, move);
    return action;
}

void gs_shift_tell_goto(struct gs_shift_view *view, gs_rule_id id, gs_lr_state_id uncovered,
                        gs_lr_state_id target) {
    struct gs_ctx *ctx = view->scene.ctx;
    struct gs_trace *trace = view->scene.trace;
    const struct gs_rule *rule = &view->table->lr->grammar->rules.at[id];
    const char *left = gs_scene_symbol(&view->scene, rule->left[0]);
    gs_ids children = {0};
    view->slots.count -= rule->right_count;
    for (uint32_t i = 0; i < rule->right_count; i++) {
        GS_PUSH(ctx, &children, view->slots.at[view->slots.count + i].node);
        gs_item_pop(view->stack);
    }
    if (children.count == 0)
        GS_PUSH(ctx, &children, gs_leaf_add(view->forest, GS_NONE, GS_EPSILON_TEXT));
    gs_scene_look_at(&view->scene, view->place, GS_ROLE_REASON);
    gs_mark(view->scene.rules, id, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_ONE, gs_format(ctx, _("With which state is %s pushed?"), left),
           _("Pop the handle, and look in the row of the state under it."));
    gs_answer(trace, gs_format(ctx, "%u", target),
              gs_format(ctx, _("that is GOTO of state %u on %s"), uncovered, left));
    gs_withhold(trace);
    gs_lr_mark(view->table, uncovered, rule->left[0], GS_ROLE_REASON);
    push(view, left, target, gs_node_join(view->forest, children.at, children.count, left));
    gs_step(trace, _("Without the handle, state %u is on top; on %s it goes to %u, so push both."),
            uncovered, left, target);
}

void gs_shift_tell_end(struct gs_shift_view *view, const struct gs_parse *parse) {
    struct gs_ctx *ctx = view->scene.ctx;
    if (parse->looped)
        gs_step(view->scene.trace,
                _("The parser keeps reducing and reads nothing: this would never end."));
    gs_scene_conclude(&view->scene, parse);
}
