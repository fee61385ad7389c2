/* lr: the table, its states and its conflicts. */
#include "base/text.h"
#include "command/parse.h"
#include "parse/item_graph.h"
#include "parse/lr_conflicts.h"
#include "parse/lr_steps.h"
#include "trace/figures.h"

static void json_state(struct gs_ctx *ctx, struct gs_json *json, const struct gs_lr *lr,
                       gs_lr_state_id id) {
    const struct gs_lr_state *state = &lr->states.at[id];
    gs_json_object(json, NULL);
    gs_json_array(json, "kernel");
    for (uint32_t i = state->first_kernel; i < state[1].first_kernel; i++) {
        const struct gs_lr_item item = lr->kernels.at[i];
        gs_json_object(json, NULL);
        gs_json_number(json, "rule",
                       item.dot <= GS_DOT_ACCEPT ? 0 : lr->dotted->rule[item.dot] + 1);
        gs_json_number(json, "dot", gs_dot_place(lr->dotted, item.dot));
        gs_json_string(json, "text", gs_spell_dot(ctx, lr->dotted, item.dot));
        const gs_strings names = gs_lookahead_names(ctx, lr, gs_lr_bits(lr, item.lookaheads));
        if (lr->method >= GS_LALR)
            gs_json_strings(json, "lookaheads", names.at, names.count);
        gs_json_end_object(json);
    }
    gs_json_end_array(json);
    gs_json_object(json, "action");
    struct gs_lr_cell cell = {0};
    for (uint32_t i = 0; i < lr->terminals.count; i++) {
        gs_lr_fill_cell(ctx, lr, id, lr->terminals.at[i], &cell);
        if (cell.actions.count && !cell.forbidden)
            gs_json_string(json, gs_terminal_name(lr->sets, lr->terminals.at[i]),
                           gs_spell_cell(ctx, &cell));
    }
    gs_json_end_object(json);
    gs_json_object(json, "goto");
    for (uint32_t i = state->first_move; i < state[1].first_move; i++) {
        const gs_symbol_id symbol = lr->states.at[lr->moves.at[i]].symbol;
        if (!gs_is_terminal(lr->grammar, symbol))
            gs_json_number(json, gs_symbol_name(lr->grammar, symbol), lr->moves.at[i]);
    }
    gs_json_end_object(json);
    gs_json_end_object(json);
}

static void json_sample(struct gs_ctx *ctx, struct gs_json *json, const struct gs_lr *lr,
                        struct gs_sample sample) {
    gs_json_string(json, "example", gs_spell_sample(ctx, lr->dotted, sample, false));
    if (sample.found)
        gs_json_number(json, "position", sample.point + 1);
}

static void json_conflict(struct gs_ctx *ctx, struct gs_json *json, const struct gs_lr *lr,
                          const struct gs_lr_conflict *conflict,
                          const struct gs_lr_diagnosis *diagnosis) {
    gs_json_object(json, NULL);
    gs_json_string(json, "kind", diagnosis->kind);
    gs_json_number(json, "state", conflict->state);
    gs_json_string(json, "symbol", gs_terminal_name(lr->sets, conflict->lookahead));
    json_sample(ctx, json, lr, diagnosis->example);
    gs_json_array(json, "actions");
    for (uint32_t i = 0; i < diagnosis->claims.count; i++) {
        const struct gs_lr_claim *claim = &diagnosis->claims.at[i];
        gs_json_object(json, NULL);
        gs_json_string(json, "action", gs_spell_action(ctx, claim->action));
        gs_json_array(json, "items");
        for (uint32_t j = 0; j < claim->items.count; j++)
            gs_json_string(json, NULL, gs_spell_dot(ctx, lr->dotted, claim->items.at[j]));
        gs_json_end_array(json);
        json_sample(ctx, json, lr, claim->sample);
        gs_json_end_object(json);
    }
    gs_json_end_array(json);
    gs_json_end_object(json);
}

static void put_conflict(struct gs_ctx *ctx, struct gs_out *out, const struct gs_lr *lr,
                         const struct gs_lr_conflict *conflict,
                         const struct gs_lr_diagnosis *diagnosis) {
    gs_putf(out, _("State %u on %s has a %s conflict."), conflict->state,
            gs_terminal_name(lr->sets, conflict->lookahead), gs_lr_conflict_kind(ctx, conflict));
    for (uint32_t i = 0; i < diagnosis->claims.count; i++) {
        const struct gs_lr_claim *claim = &diagnosis->claims.at[i];
        for (uint32_t j = 0; j < claim->items.count; j++)
            gs_putf(out, "\n  %-5s %s", j ? "" : gs_spell_action(ctx, claim->action),
                    gs_spell_dot(ctx, lr->dotted, claim->items.at[j]));
        if (claim->sample.found) {
            gs_put(out, "\n        ");
            gs_putf(out, _("needed in %s"), gs_spell_sample(ctx, lr->dotted, claim->sample, true));
        } else if (claim->needless) {
            gs_putf(out, "\n        %s", _("no word needs it here"));
        }
    }
    gs_putf(out, "\n  %s\n\n", gs_lr_remedy(ctx, lr, diagnosis));
}

/* The first MOST of those in STATE, or in any state if that is GS_NONE. */
static void report_conflicts(struct gs_call *call, const struct gs_lr *lr, gs_lr_state_id state,
                             uint32_t most) {
    struct gs_lr_doctor *doctor = lr->conflicts.count ? gs_lr_doctor_new(call->ctx, lr) : NULL;
    for (uint32_t i = 0; i < GS_MIN(lr->conflicts.count, most); i++) {
        const struct gs_lr_conflict *conflict = &lr->conflicts.at[i];
        if (state != GS_NONE && conflict->state != state)
            continue;
        struct gs_ctx *scratch = gs_ctx_child(call->ctx);
        const struct gs_lr_diagnosis diagnosis = gs_lr_diagnose(scratch, doctor, conflict);
        if (call->json)
            json_conflict(scratch, call->json, lr, conflict, &diagnosis);
        else
            put_conflict(scratch, &call->text, lr, conflict, &diagnosis);
        gs_ctx_free(scratch);
        gs_poll(call->ctx, i);
    }
}

static void json_table(struct gs_call *call, const struct gs_lr *lr, gs_lr_state_id only) {
    struct gs_json *json = call->json;
    gs_json_string(json, "method", gs_lr_method_key(lr->method));
    gs_json_number(json, "state_count", lr->state_count);
    gs_json_number(json, "settled_by_precedence", lr->ranked_count);
    gs_json_string(json, "end", lr->sets->end_name);
    gs_json_array(json, "conflicts");
    report_conflicts(call, lr, only, GS_NONE);
    gs_json_end_array(json);
    gs_json_array(json, "states");
    for (gs_lr_state_id state = 0; state < lr->state_count; state++) {
        if (only != GS_NONE && state != only)
            continue;
        struct gs_ctx *scratch = gs_ctx_child(call->ctx);
        json_state(scratch, json, lr, state);
        gs_ctx_free(scratch);
        gs_poll(call->ctx, state);
    }
    gs_json_end_array(json);
}

static void list_states(struct gs_call *call, const struct gs_lr *lr, gs_lr_state_id first,
                        gs_lr_state_id end) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_board *list =
        gs_board_open(gs_summary(call), GS_BOARD_RULES, GS_PLACE_MAIN, _("Items"));
    struct gs_closure *closure = gs_closure_new(ctx, lr);
    for (gs_lr_state_id state = first; state < end; state++) {
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        gs_list_state(scratch, list, closure, state);
        gs_ctx_free(scratch);
        gs_poll(ctx, state);
    }
}

/* A row of the table stood on end, without its empty cells. */
static void list_row(struct gs_call *call, const struct gs_lr *lr, gs_lr_state_id state) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_board *list =
        gs_board_open(gs_summary(call), GS_BOARD_RULES, GS_PLACE_MAIN, _("ACTION and GOTO"));
    struct gs_lr_cell cell = {0};
    for (uint32_t i = 0; i < lr->terminals.count; i++) {
        gs_lr_fill_cell(ctx, lr, state, lr->terminals.at[i], &cell);
        if (cell.actions.count && !cell.forbidden)
            gs_line_add(list, gs_terminal_name(lr->sets, lr->terminals.at[i]),
                        gs_spell_cell(ctx, &cell));
    }
    for (uint32_t i = lr->states.at[state].first_move; i < lr->states.at[state + 1].first_move;
         i++) {
        const gs_symbol_id symbol = lr->states.at[lr->moves.at[i]].symbol;
        if (!gs_is_terminal(lr->grammar, symbol))
            gs_line_add(list, gs_symbol_name(lr->grammar, symbol),
                        gs_format(ctx, "%u", lr->moves.at[i]));
    }
}

static gs_lr_state_id state_option(const struct gs_call *call, const struct gs_lr *lr) {
    struct gs_ctx *ctx = call->ctx;
    if (!gs_option(call, "state"))
        return GS_NONE;
    const uint64_t state = gs_option_number(call, "state", 0);
    if (state >= lr->state_count)
        gs_fail(ctx, GS_NOWHERE,
                gs_format(ctx, _("the states go from 0 to %u"), lr->state_count - 1),
                _("there is no state %s"), gs_option(call, "state"));
    return (gs_lr_state_id)state;
}

void gs_run_lr(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_lr *lr = gs_lr(ctx, gs_source_cfg(call), gs_lr_method_option(call, GS_LALR));
    const gs_lr_state_id only = state_option(call, lr);
    if (only == GS_NONE)
        gs_lr_steps(call->trace, lr);
    call->status = lr->conflicts.count ? GS_NO : GS_OK;
    if (call->json) {
        json_table(call, lr, only);
        return;
    }
    if (only != GS_NONE) {
        list_states(call, lr, only, only + 1);
        list_row(call, lr, only);
        report_conflicts(call, lr, only, GS_NONE);
    } else {
        call->figure = (struct gs_large_figure){gs_draw_item_graph, lr, lr->state_count};
        const bool drawn = gs_shows_board(call, gs_lr_is_readable(lr));
        if (drawn)
            gs_grammar_board(gs_summary(call), GS_PLACE_SIDE, _("Grammar"), lr->grammar);
        if (gs_option(call, "items"))
            list_states(call, lr, 0, lr->state_count);
        if (drawn)
            gs_lr_board(ctx, gs_summary(call), lr, true);
        else
            gs_putf(&call->text, "%s\n\n",
                    _("The table is large; --full prints it, and --state N one state."));
        const uint32_t explained = gs_explained(call, lr->conflicts.count);
        report_conflicts(call, lr, GS_NONE, explained);
        gs_put_unexplained(call, lr->conflicts.count - explained);
    }
    gs_putf(&call->text, "%s\n", gs_lr_verdict(ctx, lr));
}
