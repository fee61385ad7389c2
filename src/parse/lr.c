/* From a collection to ACTION and GOTO: where each method reduces, precedence, and conflicts. */
#include "parse/lr.h"

#include "base/bits.h"
#include "base/text.h"
#include "parse/collection.h"

const char *gs_lr_method_name(enum gs_lr_method method) {
    static const char *const names[] = {"LR(0)", "SLR(1)", "LALR(1)", "LR(1)"};
    return names[method];
}

const char *gs_lr_method_key(enum gs_lr_method method) {
    static const char *const keys[] = {"lr0", "slr", "lalr", "lr1"};
    return keys[method];
}

gs_lr_state_id gs_lr_goto(const struct gs_lr *lr, gs_lr_state_id state, gs_symbol_id symbol) {
    uint32_t low = lr->states.at[state].first_move, high = lr->states.at[state + 1].first_move;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const gs_symbol_id found = lr->states.at[lr->moves.at[middle]].symbol;
        if (found == symbol)
            return lr->moves.at[middle];
        if (found < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return GS_NONE;
}

gs_symbol_id gs_rule_ranks_as(const struct gs_grammar *grammar, gs_rule_id id) {
    const struct gs_rule *rule = &grammar->rules.at[id];
    if (rule->precedence_of != GS_NONE)
        return rule->precedence_of;
    for (uint32_t i = rule->right_count; i-- > 0;)
        if (gs_is_terminal(grammar, rule->right[i]))
            return rule->right[i];
    return GS_NONE;
}

enum gs_ranking gs_lr_rank(const struct gs_grammar *grammar, gs_rule_id rule,
                           gs_symbol_id lookahead) {
    static const enum gs_ranking on_a_tie[] = {[GS_ASSOC_LEFT] = GS_RANK_REDUCE,
                                               [GS_ASSOC_RIGHT] = GS_RANK_SHIFT,
                                               [GS_ASSOC_NONASSOC] = GS_RANK_NEITHER,
                                               [GS_ASSOC_UNSTATED] = GS_RANK_SILENT};
    const gs_symbol_id model = gs_rule_ranks_as(grammar, rule);
    if (model == GS_NONE || lookahead == grammar->symbols.count)
        return GS_RANK_SILENT;
    const uint32_t of_rule = grammar->symbols.at[model].precedence;
    const struct gs_symbol *next = &grammar->symbols.at[lookahead];
    if (!of_rule || !next->precedence)
        return GS_RANK_SILENT;
    if (of_rule == next->precedence)
        return on_a_tie[next->associativity];
    return of_rule > next->precedence ? GS_RANK_REDUCE : GS_RANK_SHIFT;
}

/* As in yacc, the reductions meet the shift in the order of their rules, while it lasts. CELL,
 * which may be NULL, gets the reductions that stay and the actions that go. */
static struct gs_lr_action settle(struct gs_ctx *ctx, const struct gs_lr *lr, gs_lr_state_id state,
                                  gs_symbol_id lookahead, struct gs_lr_cell *cell) {
    const struct gs_lr_action error = {GS_LR_ERROR, GS_NONE};
    if (lookahead == GS_NONE || lr->column_of[lookahead] == GS_NONE)
        return error;
    struct gs_lr_action shift = {GS_LR_SHIFT, gs_lr_goto(lr, state, lookahead)}, first = error;
    if (shift.target == GS_NONE)
        shift.verb =
            lookahead == lr->sets->end && gs_lr_accepts(lr, state) ? GS_LR_ACCEPT : GS_LR_ERROR;
    bool forbidden = false;
    for (uint32_t i = lr->states.at[state].first_reduction;
         i < lr->states.at[state + 1].first_reduction; i++) {
        const struct gs_lr_item item = lr->reductions.at[i];
        if (!gs_bits_has(gs_lr_bits(lr, item.lookaheads), lr->column_of[lookahead]))
            continue;
        const struct gs_lr_action reduce = {GS_LR_REDUCE, lr->dotted->rule[item.dot]};
        const enum gs_ranking rank = shift.verb == GS_LR_SHIFT
                                         ? gs_lr_rank(lr->grammar, reduce.target, lookahead)
                                         : GS_RANK_SILENT;
        const bool stays = rank == GS_RANK_SILENT || rank == GS_RANK_REDUCE;
        forbidden |= rank == GS_RANK_NEITHER;
        if (rank == GS_RANK_REDUCE || rank == GS_RANK_NEITHER) {
            if (cell)
                GS_PUSH(ctx, &cell->removed, shift);
            shift = error;
        }
        if (stays && first.verb == GS_LR_ERROR)
            first = reduce;
        if (cell && stays)
            GS_PUSH(ctx, &cell->actions, reduce);
        else if (cell)
            GS_PUSH(ctx, &cell->removed, reduce);
    }
    if (cell)
        cell->forbidden = forbidden;
    return forbidden ? error : shift.verb != GS_LR_ERROR ? shift : first;
}

struct gs_lr_action gs_lr_action(const struct gs_lr *lr, gs_lr_state_id state,
                                 gs_symbol_id lookahead) {
    return settle(NULL, lr, state, lookahead, NULL);
}

void gs_lr_fill_cell(struct gs_ctx *ctx, const struct gs_lr *lr, gs_lr_state_id state,
                     gs_symbol_id lookahead, struct gs_lr_cell *cell) {
    cell->actions.count = cell->removed.count = 0;
    cell->forbidden = false;
    const struct gs_lr_action action = settle(ctx, lr, state, lookahead, cell);
    if (action.verb != GS_LR_SHIFT && action.verb != GS_LR_ACCEPT)
        return;
    const uint32_t reductions = GS_PUSH(ctx, &cell->actions, action);
    memmove(cell->actions.at + 1, cell->actions.at, reductions * sizeof action);
    cell->actions.at[0] = action;
}

/* Adds to CROWDED the columns of STATE that several actions want. */
static void find_crowded(const struct gs_lr *lr, gs_lr_state_id id, uint64_t *taken,
                         uint64_t *crowded) {
    const struct gs_lr_state *state = &lr->states.at[id];
    for (uint32_t i = state->first_move; i < state[1].first_move; i++) {
        const uint32_t column = lr->column_of[lr->states.at[lr->moves.at[i]].symbol];
        if (column != GS_NONE)
            gs_bits_add(taken, column);
    }
    if (gs_lr_accepts(lr, id))
        gs_bits_add(taken, lr->column_of[lr->sets->end]);
    for (uint32_t i = state->first_reduction; i < state[1].first_reduction; i++) {
        const uint64_t *bits = gs_lr_bits(lr, lr->reductions.at[i].lookaheads);
        for (size_t word = 0; word < lr->words; word++) {
            crowded[word] |= taken[word] & bits[word];
            taken[word] |= bits[word];
        }
    }
}

static void find_conflicts(struct gs_lr_builder *builder) {
    struct gs_lr *lr = builder->lr;
    uint64_t *taken = GS_NEW(builder->scratch, uint64_t, 2 * lr->words);
    uint64_t *crowded = taken + lr->words;
    struct gs_lr_cell cell = {0};
    for (gs_lr_state_id state = 0; state < lr->state_count; state++) {
        if (state % 1024 == 1023)
            gs_poll(builder->ctx, lr->state_count);
        const struct gs_lr_state *row = &lr->states.at[state];
        const uint32_t reductions = row[1].first_reduction - row->first_reduction;
        const bool only_reduces = row->first_move == row[1].first_move && !gs_lr_accepts(lr, state);
        if (reductions == 0 || (reductions == 1 && only_reduces))
            continue;
        memset(taken, 0, 2 * lr->words * sizeof *taken);
        find_crowded(lr, state, taken, crowded);
        GS_EACH_BIT(column, crowded, lr->words) {
            const gs_symbol_id lookahead = lr->terminals.at[column];
            gs_lr_fill_cell(builder->scratch, lr, state, lookahead, &cell);
            lr->ranked_count += cell.removed.count > 0;
            if (cell.actions.count > 1)
                GS_PUSH(builder->ctx, &lr->conflicts,
                        (struct gs_lr_conflict){state, lookahead,
                                                cell.actions.at[0].verb != GS_LR_REDUCE});
        }
    }
}

/* LR(0) reduces on everything, and SLR(1) on FOLLOW of the left side. */
static void add_plain_lookaheads(struct gs_lr_builder *builder) {
    struct gs_lr *lr = builder->lr;
    const struct gs_terminals all = {lr->terminals.at, lr->terminals.count};
    gs_lookahead_id *of_left = gs_ids_none(builder->scratch, lr->grammar->symbols.count);
    uint64_t *bits = GS_NEW(builder->scratch, uint64_t, lr->words);
    for (uint32_t i = 0; i < lr->reductions.count; i++) {
        const gs_symbol_id left =
            lr->method == GS_LR0 ? 0 : gs_dot_left(lr->dotted, lr->reductions.at[i].dot);
        if (of_left[left] == GS_NONE) {
            const struct gs_terminals set = lr->method == GS_LR0 ? all : lr->sets->follow[left];
            memset(bits, 0, lr->words * sizeof *bits);
            for (uint32_t j = 0; j < set.count; j++)
                gs_bits_add(bits, lr->column_of[set.at[j]]);
            of_left[left] = gs_lr_intern(builder, bits);
        }
        lr->reductions.at[i].lookaheads = of_left[left];
    }
}

/* A terminal that no rule has, such as one that only names a precedence, gets no column. */
static void number_columns(struct gs_ctx *ctx, struct gs_lr *lr) {
    const gs_symbol_id end = lr->sets->end;
    uint32_t *column_of = gs_ids_none(ctx, (size_t)end + 1);
    for (gs_dot_id dot = 0; dot < lr->dotted->count; dot++)
        if (lr->dotted->next[dot] != GS_NONE && !gs_dot_before_nonterminal(lr->dotted, dot))
            column_of[lr->dotted->next[dot]] = 0;
    for (gs_symbol_id symbol = 0; symbol <= end; symbol++)
        if (symbol == end || column_of[symbol] != GS_NONE)
            column_of[symbol] = GS_PUSH(ctx, &lr->terminals, symbol);
    lr->column_of = column_of;
    lr->words = gs_bits_words(lr->terminals.count);
}

const struct gs_lr *gs_lr_within(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                 enum gs_lr_method method, uint32_t most_states) {
    struct gs_lr *lr = GS_NEW(ctx, struct gs_lr, 1);
    lr->grammar = grammar;
    lr->sets = gs_sets(ctx, grammar);
    lr->dotted = gs_dotted(ctx, grammar);
    lr->method = method;
    number_columns(ctx, lr);
    struct gs_lr_builder builder = {.ctx = ctx, .scratch = gs_ctx_child(ctx), .lr = lr};
    gs_lr_intern(&builder, GS_NEW(builder.scratch, uint64_t, lr->words));
    const bool whole = gs_lr_collect(&builder, most_states);
    if (whole) {
        if (method == GS_LALR)
            gs_lalr_lookaheads(&builder);
        else if (method != GS_LR1)
            add_plain_lookaheads(&builder);
        find_conflicts(&builder);
    }
    gs_ctx_free(builder.scratch);
    return whole ? lr : NULL;
}

const struct gs_lr *gs_lr(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                          enum gs_lr_method method) {
    return gs_lr_within(ctx, grammar, method, GS_NONE);
}
