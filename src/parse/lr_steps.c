/* The steps that fill ACTION and GOTO, apply precedence and explain conflicts. */
#include "parse/lr_steps.h"

#include "base/bits.h"
#include "base/text.h"
#include "parse/lr_conflicts.h"

enum { MOST_TOLD_STATES = 250, MOST_TOLD_CONFLICTS = 100 };

struct teller {
    struct gs_scene scene;
    const struct gs_lr *lr;
    struct gs_item_sets sets;
    const struct gs_lr_board *table;
    const char **row; /* the cells of the state at hand, by column of ACTION */
};

static void enter(const struct teller *teller, gs_lr_state_id state, gs_symbol_id lookahead,
                  struct gs_lr_action action) {
    struct gs_ctx *ctx = teller->scene.ctx;
    const uint32_t column = teller->lr->column_of[lookahead];
    const char *before = teller->row[column], *text = gs_spell_action(ctx, action);
    teller->row[column] = before ? gs_format(ctx, "%s/%s", before, text) : text;
    gs_cell_set(teller->table->board, state, column, teller->row[column]);
    gs_lr_mark(teller->table, state, lookahead, before ? GS_ROLE_FAULT : GS_ROLE_RESULT);
}

static void tell_moves(const struct teller *teller, gs_lr_state_id state, bool on_terminals) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_lr *lr = teller->lr;
    gs_ids targets = {0};
    for (uint32_t i = lr->states.at[state].first_move; i < lr->states.at[state + 1].first_move; i++)
        if (gs_is_terminal(lr->grammar, lr->states.at[lr->moves.at[i]].symbol) == on_terminals)
            GS_PUSH(ctx, &targets, lr->moves.at[i]);
    if (targets.count == 0)
        return;
    gs_mark(teller->sets.list, teller->sets.heading[state], GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx,
                     on_terminals ? _("On which terminals does state %u shift?")
                                  : _("For which nonterminals does state %u have a GOTO?"),
                     state),
           _("Look at what stands after the dots of its items."));
    gs_withhold(trace);
    gs_otherwise(trace, on_terminals ? _("only a terminal that stands after a dot is shifted")
                                     : _("only a nonterminal that stands after a dot has a GOTO"));
    gs_strings moves = {0};
    for (uint32_t i = 0; i < targets.count; i++) {
        const gs_symbol_id symbol = lr->states.at[targets.at[i]].symbol;
        const char *name = gs_scene_symbol(&teller->scene, symbol);
        gs_answer(trace, gs_symbol_name(lr->grammar, symbol),
                  _("it stands after a dot in this state"));
        gs_mark_items(&teller->sets, state, symbol, GS_NONE, GS_ROLE_REASON);
        GS_PUSH(ctx, &moves, gs_format(ctx, _("on %s to %u"), name, targets.at[i]));
        if (on_terminals) {
            enter(teller, state, symbol, (struct gs_lr_action){GS_LR_SHIFT, targets.at[i]});
            continue;
        }
        gs_cell_set(teller->table->board, state, teller->table->column[symbol],
                    gs_format(ctx, "%u", targets.at[i]));
        gs_lr_mark(teller->table, state, symbol, GS_ROLE_RESULT);
    }
    gs_step(trace,
            on_terminals ? _("State %u has a dot before a terminal, so it shifts: %s.")
                         : _("State %u has a dot before a nonterminal, so it has a GOTO: %s."),
            state, gs_list_and(ctx, moves.at, moves.count));
}

static void tell_reduction(const struct teller *teller, gs_lr_state_id state,
                           struct gs_lr_item item) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_lr *lr = teller->lr;
    const gs_rule_id rule = lr->dotted->rule[item.dot];
    const char *text = gs_spell_dot(ctx, lr->dotted, item.dot);
    const uint64_t *bits = gs_lr_bits(lr, item.lookaheads);
    const gs_strings names = gs_lookahead_names(ctx, lr, bits);
    gs_mark_items(&teller->sets, state, GS_NONE, item.dot, GS_ROLE_REASON);
    gs_mark(teller->scene.rules, rule, GS_ROLE_REASON);
    gs_ask(
        trace, GS_ANSWER_SET,
        gs_format(ctx, _("On which terminals does state %u reduce by %s?"), state,
                  gs_scene_rule(&teller->scene, rule)),
        _("LR(0) reduces on all, the end included; SLR(1) on FOLLOW of the left side; the others "
          "on the item's lookaheads."));
    const char *left = gs_scene_symbol(&teller->scene, lr->grammar->rules.at[rule].left[0]);
    const char *set = lr->method == GS_SLR ? gs_format(ctx, "FOLLOW(%s)", left)
                                           : _("the item's set of lookaheads");
    for (uint32_t i = 0; i < names.count; i++)
        gs_answer(trace, names.at[i],
                  lr->method == GS_LR0 ? _("LR(0) reduces whatever comes next")
                                       : gs_format(ctx, _("it is in %s"), set));
    gs_otherwise(trace, lr->method == GS_LR0 ? _("it is no terminal")
                                             : gs_format(ctx, _("it is not in %s"), set));
    GS_EACH_BIT(column, bits, lr->words)
        enter(teller, state, lr->terminals.at[column], (struct gs_lr_action){GS_LR_REDUCE, rule});
    if (lr->method == GS_LR0)
        gs_step(trace, _("In state %u, %s is complete, so reduce by rule %u whatever comes next."),
                state, text, rule + 1);
    else if (lr->method == GS_SLR)
        gs_step(trace, _("In state %u, %s is complete, so reduce by rule %u on FOLLOW(%s) = %s."),
                state, text, rule + 1,
                gs_scene_symbol(&teller->scene, gs_dot_left(lr->dotted, item.dot)),
                gs_spell_lookaheads(ctx, lr, bits));
    else
        gs_step(trace,
                _("In state %u, %s is complete, so reduce by rule %u on its lookaheads, %s."),
                state, text, rule + 1, gs_spell_lookaheads(ctx, lr, bits));
}

static const char *ranking_reason(const struct teller *teller, gs_rule_id rule,
                                  gs_symbol_id lookahead) {
    struct gs_ctx *ctx = teller->scene.ctx;
    const struct gs_grammar *grammar = teller->lr->grammar;
    const gs_symbol_id model = gs_rule_ranks_as(grammar, rule);
    const bool tie =
        grammar->symbols.at[model].precedence == grammar->symbols.at[lookahead].precedence;
    const enum gs_ranking rank = gs_lr_rank(grammar, rule, lookahead);
    return gs_format(
        ctx,
        rank == GS_RANK_NEITHER ? _("Rule %u ranks as %s, level with %s, which does not associate: "
                                    "that is an error.")
        : rank == GS_RANK_SHIFT
            ? tie ? _("Rule %u ranks as %s, level with %s, which groups to the right: shift.")
                  : _("Rule %u ranks as %s, and %s binds tighter: shift.")
        : tie ? _("Rule %u ranks as %s, level with %s, which groups to the left: reduce.")
              : _("Rule %u ranks as %s, which binds tighter than %s: reduce."),
        rule + 1, gs_scene_symbol(&teller->scene, model),
        gs_scene_symbol(&teller->scene, lookahead));
}

static void tell_ranking(const struct teller *teller, gs_lr_state_id state, uint32_t column,
                         const struct gs_lr_cell *cell) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_lr *lr = teller->lr;
    const gs_symbol_id lookahead = lr->terminals.at[column];
    const char *name = gs_scene_symbol(&teller->scene, lookahead);
    gs_lr_mark(teller->table, state, lookahead, GS_ROLE_REASON);
    gs_strings reasons = {0};
    for (uint32_t i = lr->states.at[state].first_reduction;
         i < lr->states.at[state + 1].first_reduction; i++) {
        const struct gs_lr_item item = lr->reductions.at[i];
        const gs_rule_id rule = lr->dotted->rule[item.dot];
        const enum gs_ranking rank = gs_lr_rank(lr->grammar, rule, lookahead);
        if (rank == GS_RANK_SILENT || !gs_bits_has(gs_lr_bits(lr, item.lookaheads), column))
            continue;
        gs_mark(teller->scene.rules, rule, GS_ROLE_REASON);
        GS_PUSH(ctx, &reasons, ranking_reason(teller, rule, lookahead));
        if (rank != GS_RANK_SHIFT)
            break;
    }
    const char *why = gs_join(ctx, reasons.at, reasons.count, " ");
    const char *left = gs_spell_cell(ctx, cell);
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx, _("State %u on %s has %s. What does precedence leave (or error)?"), state,
                     name, teller->row[column]),
           _("A rule ranks as its last terminal. The tighter one wins; on a tie, left means "
             "reduce."));
    gs_answer(trace, *left ? left : C_("LR action", "error"), NULL);
    gs_cell_set(teller->table->board, state, column, left);
    gs_lr_mark(teller->table, state, lookahead, GS_ROLE_RESULT);
    gs_step(trace, _("State %u on %s has %s. %s"), state, name, teller->row[column], why);
}

static void tell_row(const struct teller *teller, gs_lr_state_id state) {
    struct gs_ctx *ctx = teller->scene.ctx;
    const struct gs_lr *lr = teller->lr;
    memset(teller->row, 0, lr->terminals.count * sizeof *teller->row);
    tell_moves(teller, state, true);
    tell_moves(teller, state, false);
    if (gs_lr_accepts(lr, state)) {
        gs_mark_items(&teller->sets, state, GS_NONE, GS_DOT_ACCEPT, GS_ROLE_REASON);
        enter(teller, state, lr->sets->end, (struct gs_lr_action){GS_LR_ACCEPT, 0});
        gs_step(teller->scene.trace, _("State %u has %s, so at the end of the input it accepts."),
                state, gs_spell_dot(ctx, lr->dotted, GS_DOT_ACCEPT));
    }
    for (uint32_t i = lr->states.at[state].first_reduction;
         i < lr->states.at[state + 1].first_reduction; i++)
        tell_reduction(teller, state, lr->reductions.at[i]);
    struct gs_lr_cell cell = {0};
    for (uint32_t column = 0; lr->ranked_count && column < lr->terminals.count; column++) {
        gs_lr_fill_cell(ctx, lr, state, lr->terminals.at[column], &cell);
        if (cell.removed.count)
            tell_ranking(teller, state, column, &cell);
    }
}

static void tell_table(struct teller *teller) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_lr *lr = teller->lr;
    teller->sets = gs_tell_item_sets(&teller->scene, lr);
    teller->table = gs_lr_board(ctx, trace, lr, false);
    teller->row = GS_NEW(ctx, const char *, lr->terminals.count);
    for (gs_lr_state_id state = 0; state < lr->state_count; state++)
        gs_item_add(teller->table->board, gs_format(ctx, "%u", state));
    if (lr->method == GS_SLR)
        gs_show(gs_sets_board(trace, GS_PLACE_EXTRA, lr->sets));
    gs_heading(trace, _("ACTION and GOTO"));
    gs_step(trace, _("Each state gets a row. ACTION, under the terminals, says what to do; GOTO, "
                     "under the nonterminals, says where to go after a reduction."));
    for (gs_lr_state_id state = 0; state < lr->state_count && gs_tracing(trace); state++)
        tell_row(teller, state);
}

static void tell_claim(const struct teller *teller, const struct gs_lr_conflict *conflict,
                       const struct gs_lr_claim *claim) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_dotted *dotted = teller->lr->dotted;
    gs_strings items = {0};
    for (uint32_t i = 0; i < claim->items.count; i++) {
        GS_PUSH(ctx, &items, gs_spell_dot(ctx, dotted, claim->items.at[i]));
        gs_mark_items(&teller->sets, conflict->state, GS_NONE, claim->items.at[i], GS_ROLE_REASON);
        gs_mark(teller->scene.rules, dotted->rule[claim->items.at[i]], GS_ROLE_REASON);
    }
    gs_lr_mark(teller->table, conflict->state, conflict->lookahead, GS_ROLE_FAULT);
    const char *action = gs_spell_action(ctx, claim->action);
    const char *source = gs_list_and(ctx, items.at, items.count);
    if (claim->sample.found)
        gs_step(trace, _("%s comes from %s. It is needed at the dot in %s."), action, source,
                gs_spell_sample(ctx, dotted, claim->sample, true));
    else
        gs_step(trace,
                claim->needless ? _("%s comes from %s, but no word needs it here.")
                                : _("%s comes from %s."),
                action, source);
}

static void tell_conflicts(const struct teller *teller) {
    struct gs_ctx *ctx = teller->scene.ctx;
    struct gs_trace *trace = teller->scene.trace;
    const struct gs_lr *lr = teller->lr;
    struct gs_lr_doctor *doctor = gs_lr_doctor_new(ctx, lr);
    gs_heading(trace, _("Conflicts"));
    for (uint32_t i = 0; i < GS_MIN(lr->conflicts.count, MOST_TOLD_CONFLICTS); i++) {
        const struct gs_lr_conflict *conflict = &lr->conflicts.at[i];
        const struct gs_lr_diagnosis diagnosis = gs_lr_diagnose(ctx, doctor, conflict);
        gs_lr_mark(teller->table, conflict->state, conflict->lookahead, GS_ROLE_FAULT);
        gs_step(trace, _("State %u on %s has a %s conflict. %s"), conflict->state,
                gs_scene_symbol(&teller->scene, conflict->lookahead),
                gs_lr_conflict_kind(ctx, conflict), gs_lr_remedy(ctx, lr, &diagnosis));
        for (uint32_t j = 0; j < diagnosis.claims.count; j++)
            tell_claim(teller, conflict, &diagnosis.claims.at[j]);
    }
}

void gs_lr_steps(struct gs_trace *trace, const struct gs_lr *lr) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = gs_ctx_child(trace->ctx);
    struct teller teller = {.scene = gs_scene_open(ctx, trace, lr->grammar, NULL, false), .lr = lr};
    if (lr->state_count <= MOST_TOLD_STATES) {
        tell_table(&teller);
    } else {
        teller.table = gs_lr_board(ctx, trace, lr, true);
        gs_step(trace, _("The table is too large to build step by step, so here it is finished."));
    }
    if (lr->conflicts.count && gs_tracing(trace))
        tell_conflicts(&teller);
    gs_board_close(teller.sets.list);
    gs_step(trace, "%s", gs_lr_verdict(ctx, lr));
    gs_ctx_free(ctx);
}
