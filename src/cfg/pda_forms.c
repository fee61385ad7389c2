/* Pushdown automata made from grammars, and from one another. */
#include "base/text.h"
#include "cfg/pushdown.h"
#include "trace/figures.h"
#include "write/pda.h"

/* A move whose pushed symbols could be popped in more ways than this is split. */
enum { MOST_WAYS = 256 };

/* An automaton being made, and the board of its moves. */
struct making {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    struct gs_pda *pda;
    gs_ids origin;
    struct gs_board *side, *board;
    struct gs_pda_speller speller;
    const char *last; /* the text of the last move, while tracing */
};

static void open_board(struct making *making) {
    struct gs_ctx *ctx = making->ctx;
    making->speller = gs_pda_speller(making->pda);
    making->board = gs_board_open(making->trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("New moves"));
    making->last = "";
}

static void add(struct making *making, struct gs_pda_move move, uint32_t origin,
                enum gs_role role) {
    struct gs_ctx *ctx = making->ctx;
    const uint32_t id = gs_pda_add(ctx, making->pda, move);
    const bool fresh = id == making->origin.count;
    if (fresh)
        GS_PUSH(ctx, &making->origin, origin);
    if (!gs_trace_admits(making->trace, 1))
        return;
    making->last = gs_spell_move(ctx, making->speller, &move);
    if (fresh)
        gs_line_add(making->board, gs_format(ctx, "%u", id + 1), making->last);
    if (role != GS_ROLE_NONE)
        gs_mark(making->board, id, role);
}

static void add_terminal_move(struct making *making, const struct gs_grammar *grammar,
                              gs_symbol_id symbol, bool bottom_up) {
    struct gs_ctx *ctx = making->ctx;
    const char *name = gs_symbol_name(grammar, symbol);
    const gs_symbol_id read = gs_names_add(ctx, &making->pda->alphabet, name);
    add(making, (struct gs_pda_move){0, 0, read, &symbol, &symbol, !bottom_up, bottom_up}, GS_NONE,
        GS_ROLE_RESULT);
    if (!gs_tracing(making->trace))
        return;
    gs_ask(making->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("Which move does the terminal %s need?"), name),
           bottom_up ? _("It reads the terminal, pops nothing and pushes the terminal.")
                     : _("It reads the terminal, pops it and pushes nothing."));
    gs_answer(making->trace, making->last, NULL);
    gs_step(making->trace,
            bottom_up ? _("The terminal %s is shifted from the input to the stack: %s.")
                      : _("The terminal %s on top of the stack must match the input: %s."),
            name, making->last);
}

static void add_rule_move(struct making *making, struct gs_speller speller, gs_rule_id id,
                          bool bottom_up) {
    struct gs_ctx *ctx = making->ctx;
    const struct gs_rule *rule = &speller.grammar->rules.at[id];
    const uint32_t count = rule->right_count;
    gs_symbol_id *reversed = GS_NEW(ctx, gs_symbol_id, count);
    for (uint32_t i = 0; i < count; i++)
        reversed[i] = rule->right[count - 1 - i];
    add(making,
        bottom_up ? (struct gs_pda_move){0, 0, GS_EPSILON, reversed, rule->left, count, 1}
                  : (struct gs_pda_move){0, 0, GS_EPSILON, rule->left, rule->right, 1, count},
        GS_NONE, GS_ROLE_RESULT);
    gs_release(ctx, reversed);
    if (!gs_tracing(making->trace))
        return;
    const char *text = gs_spell_rule(ctx, speller, rule);
    gs_mark(making->side, id, GS_ROLE_REASON);
    gs_ask(making->trace, GS_ANSWER_ONE, gs_format(ctx, _("Which move does %s give?"), text),
           bottom_up ? _("It reads nothing, pops the right side, last symbol first, and pushes "
                         "the left side.")
                     : _("It reads nothing, pops the left side and pushes the right side."));
    gs_answer(making->trace, making->last, NULL);
    gs_step(making->trace,
            bottom_up ? _("By %s, the right side, whose last symbol is on top, is reduced: %s.")
                      : _("By %s, the nonterminal on top is replaced by the right side: %s."),
            text, making->last);
}

const struct gs_pda *gs_pda_of_grammar(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                       bool bottom_up, struct gs_trace *trace) {
    struct gs_pda *pda = gs_pda_new(ctx);
    struct making making = {.ctx = ctx, .trace = trace, .pda = pda};
    const struct gs_speller speller = gs_speller(grammar);
    gs_names_add_all(ctx, &pda->stack_alphabet, &grammar->names);
    pda->start = gs_pda_state(ctx, pda, "q");
    pda->by_empty_stack = !bottom_up;
    pda->bottom = bottom_up ? gs_names_add(ctx, &pda->stack_alphabet,
                                           gs_names_fresh(ctx, &grammar->names, "Z"))
                            : grammar->start;
    making.side = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar);
    gs_show(making.side);
    open_board(&making);
    gs_step(trace,
            bottom_up ? _("The automaton builds a rightmost derivation backwards. Its stack, at "
                          "first just %s, holds what has been read and reduced.")
                      : _("The automaton guesses a leftmost derivation. Its stack, at first %s, "
                          "holds what must still match the input."),
            pda->stack_alphabet.at[pda->bottom]);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        add_rule_move(&making, speller, id, bottom_up);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (gs_is_terminal(grammar, symbol))
            add_terminal_move(&making, grammar, symbol, bottom_up);
    if (!bottom_up) {
        gs_step(trace, "%s",
                _("The stack empties just when a whole derived word has been read, so "
                  "the automaton accepts by empty stack."));
        return pda;
    }
    const gs_symbol_id whole[] = {grammar->start, pda->bottom};
    const gs_state_id final = gs_pda_state(ctx, pda, "f");
    pda->final.at[final] = true;
    add(&making, (struct gs_pda_move){0, final, GS_EPSILON, whole, NULL, 2, 0}, GS_NONE,
        GS_ROLE_RESULT);
    gs_step(trace, _("Once all is reduced to the start symbol, %s leads to the final state."),
            making.last);
    return pda;
}

static struct making making_like(struct gs_ctx *ctx, const struct gs_pda *model,
                                 struct gs_trace *trace, const char *heading) {
    struct gs_pda *pda = gs_pda_new(ctx);
    for (gs_state_id state = 0; state < model->states.count; state++)
        gs_pda_state(ctx, pda, model->states.at[state]);
    gs_names_add_all(ctx, &pda->alphabet, &model->alphabet);
    gs_names_add_all(ctx, &pda->stack_alphabet, &model->stack_alphabet);
    pda->start = model->start;
    pda->bottom = model->bottom;
    pda->by_empty_stack = true;
    gs_heading(trace, heading);
    return (struct making){.ctx = ctx,
                           .trace = trace,
                           .pda = pda,
                           .side = gs_moves_board(trace, GS_PLACE_SIDE, _("Moves"), model)};
}

static void close_boards(const struct making *making) {
    gs_board_close(making->side);
    gs_board_close(making->board);
}

/* Runs MODEL above a new bottom symbol, which only the added moves can pop. */
static struct making with_new_bottom(struct gs_ctx *ctx, const struct gs_pda *model,
                                     bool by_empty_stack, struct gs_trace *trace) {
    struct making making = making_like(ctx, model, trace, _("Acceptance"));
    struct gs_pda *pda = making.pda;
    pda->bottom =
        gs_names_add(ctx, &pda->stack_alphabet, gs_names_fresh(ctx, &pda->stack_alphabet, "X"));
    pda->start = gs_pda_fresh(ctx, pda, "s");
    const gs_state_id last = gs_pda_fresh(ctx, pda, by_empty_stack ? "e" : "f");
    pda->final.at[last] = !by_empty_stack;
    pda->by_empty_stack = by_empty_stack;
    gs_show(making.side);
    open_board(&making);
    const gs_symbol_id both[] = {model->bottom, pda->bottom};
    add(&making, (struct gs_pda_move){pda->start, model->start, GS_EPSILON, both + 1, both, 1, 2},
        GS_NONE, GS_ROLE_RESULT);
    gs_step(trace,
            _("A new bottom symbol lies under the old stack, and no old move can pop it: %s."),
            making.last);
    for (uint32_t id = 0; id < model->moves.count; id++)
        add(&making, model->moves.at[id], id, GS_ROLE_RESULT);
    gs_step(trace, "%s", _("The old moves stay as they are."));
    for (gs_state_id state = 0; state < pda->states.count; state++) {
        const bool old = state < model->states.count;
        if (model->by_empty_stack ? !old : !(old ? model->final.at[state] : state == last))
            continue;
        for (gs_symbol_id top = model->by_empty_stack ? pda->bottom : 0; top <= pda->bottom; top++)
            add(&making, (struct gs_pda_move){state, last, GS_EPSILON, &top, NULL, 1, 0}, GS_NONE,
                GS_ROLE_RESULT);
    }
    gs_show(making.board);
    gs_step(trace,
            model->by_empty_stack
                ? _("The new bottom shows just when the old stack is empty; then any state may "
                    "pop it and go to %s, which accepts.")
                : _("From a final state the automaton may go to %s, which pops everything. So it "
                    "accepts the same words by empty stack."),
            pda->states.at[last]);
    return making;
}

const struct gs_pda *gs_pda_accepting(struct gs_ctx *ctx, const struct gs_pda *pda,
                                      bool by_empty_stack, struct gs_trace *trace) {
    if (pda->by_empty_stack != by_empty_stack) {
        gs_wipe_boards(trace);
        return with_new_bottom(ctx, pda, by_empty_stack, trace).pda;
    }
    if (trace && trace->steps.count == 0) {
        gs_moves_board(trace, GS_PLACE_MAIN, _("Moves"), pda);
        gs_step(trace, "%s", _("The automaton accepts in this way already."));
    }
    return pda;
}

static gs_state_id between(const struct making *making) {
    return gs_pda_fresh(making->ctx, making->pda,
                        gs_format(making->ctx, "r%u", making->pda->states.count));
}

/* Pops one symbol at a time, and pushes at most LONGEST, the deepest first. */
static void add_in_parts(struct making *making, struct gs_pda_move move, uint32_t origin,
                         uint32_t longest, enum gs_role role) {
    while (move.pop_count > 1 || move.push_count > longest) {
        struct gs_pda_move part = {move.from, between(making), move.read, move.pop, NULL, 1, 0};
        if (move.pop_count > 1) {
            move.pop++;
            move.pop_count--;
        } else {
            move.push_count -= longest - 1;
            move.pop = part.push = move.push + move.push_count - 1;
            part.push_count = longest;
        }
        add(making, part, origin, role);
        move.from = part.to;
        move.read = GS_EPSILON;
        origin = GS_NONE;
    }
    add(making, move, origin, role);
}

static void add_for_each_top(struct making *making, struct gs_pda_move move, uint32_t origin,
                             uint32_t longest) {
    gs_symbol_id *push = GS_NEW(making->ctx, gs_symbol_id, (size_t)move.push_count + 1);
    for (uint32_t i = 0; i < move.push_count; i++)
        push[i] = move.push[i];
    gs_symbol_id *top = &push[move.push_count];
    move = (struct gs_pda_move){move.from, move.to, move.read, top, push, 1, move.push_count + 1};
    for (*top = 0; *top < making->pda->stack_alphabet.count; ++*top)
        add_in_parts(making, move, origin, longest, GS_ROLE_RESULT);
}

/* A move that pushes k symbols gives a rule for each k states in which they can be gone. */
static uint32_t longest_push(struct gs_ctx *ctx, const struct gs_pda *pda) {
    bool *is_exit = GS_NEW(ctx, bool, pda->states.count);
    uint64_t exits = 0;
    for (uint32_t id = 0; id < pda->moves.count; id++) {
        const struct gs_pda_move *move = &pda->moves.at[id];
        exits += move->pop_count > 1;
        if (move->push_count == 0 && !is_exit[move->to]) {
            is_exit[move->to] = true;
            exits++;
        }
    }
    if (exits < 2)
        return GS_NONE;
    uint32_t longest = 2;
    for (uint64_t ways = exits * exits; ways <= MOST_WAYS / exits; ways *= exits)
        longest++;
    return longest;
}

static bool all_moves_fit(const struct gs_pda *pda, uint32_t longest) {
    for (uint32_t id = 0; id < pda->moves.count; id++)
        if (pda->moves.at[id].pop_count != 1 || pda->moves.at[id].push_count > longest)
            return false;
    return true;
}

struct gs_plain_pda gs_pda_plain(struct gs_ctx *ctx, const struct gs_pda *pda,
                                 struct gs_trace *trace) {
    struct gs_plain_pda plain = {.pda = pda};
    if (pda->by_empty_stack && all_moves_fit(pda, GS_NONE)) {
        for (uint32_t id = 0; id < pda->moves.count; id++)
            GS_PUSH(ctx, &plain.origin, id);
    } else {
        const struct making making = with_new_bottom(ctx, pda, true, trace);
        close_boards(&making);
        plain = (struct gs_plain_pda){making.pda, making.origin};
    }
    const uint32_t longest = longest_push(ctx, plain.pda);
    if (all_moves_fit(plain.pda, longest))
        return plain;
    struct making making = making_like(ctx, plain.pda, trace, _("Simpler moves"));
    open_board(&making);
    for (uint32_t id = 0; id < plain.pda->moves.count; id++) {
        const struct gs_pda_move move = plain.pda->moves.at[id];
        const bool fits = move.pop_count == 1 && move.push_count <= longest;
        if (move.pop_count == 0)
            add_for_each_top(&making, move, plain.origin.at[id], longest);
        else
            add_in_parts(&making, move, plain.origin.at[id], longest,
                         fits ? GS_ROLE_NONE : GS_ROLE_RESULT);
        if (fits)
            continue;
        gs_mark(making.side, id, GS_ROLE_REASON);
        gs_step(trace,
                move.pop_count == 0
                    ? _("Move %u pops nothing, so it is written for each top symbol, which it "
                        "pops and pushes back.")
                    : _("Move %u pops or pushes too much at once, so it is split, through new "
                        "states."),
                id + 1);
    }
    gs_show(making.board);
    gs_step(trace, "%s", _("Each move pops exactly one symbol."));
    close_boards(&making);
    return (struct gs_plain_pda){making.pda, making.origin};
}
