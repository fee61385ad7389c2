/* From a pushdown automaton to a grammar of triples. The textbook writes a rule for every choice of
 * states and then cleans; here the triples that derive a word are found first. */
#include "base/limit.h"
#include "base/text.h"
#include "cfg/pushdown.h"
#include "cfg/symbols.h"
#include "write/pda.h"

/* The first DONE symbols that MOVE pushed can be gone, with the automaton in STATE. */
struct progress {
    uint32_t move, done;
    gs_state_id state;
};

struct exit {
    gs_state_id state;
    gs_symbol_id triple;
};

/* A state with a symbol on top. */
struct situation {
    GS_VEC(struct exit) exits; /* the states in which that symbol can be gone */
    gs_ids waiting;            /* progresses that have got here */
};

struct conversion {
    struct gs_ctx *ctx, *owner;
    const struct gs_pda *pda;
    struct gs_grammar *grammar;
    gs_ids move_of;
    struct gs_names progresses, situation_ids, triples;
    gs_ids symbols; /* by triple */
    GS_VEC(struct situation) situations;
};

static struct situation *situation_of(struct conversion *work, gs_state_id state,
                                      gs_symbol_id top) {
    const uint32_t key[] = {state, top};
    const uint32_t id = gs_names_add_bytes(work->ctx, &work->situation_ids, key, sizeof key);
    if (id == work->situations.count)
        GS_PUSH(work->ctx, &work->situations, (struct situation){0});
    return &work->situations.at[id];
}

static struct progress progress_at(const struct conversion *work, uint32_t id) {
    struct progress progress;
    memcpy(&progress, work->progresses.at[id], sizeof progress);
    return progress;
}

static void reach(struct conversion *work, uint32_t move, uint32_t done, gs_state_id state) {
    const struct progress progress = {move, done, state};
    gs_check_limit(work->ctx, GS_LIMIT_STEPS,
                   gs_names_add_bytes(work->ctx, &work->progresses, &progress, sizeof progress));
}

/* The nonterminal for popping MOVE's symbol and ending in TO, added if new. */
static gs_symbol_id triple_of(struct conversion *work, const struct gs_pda_move *move,
                              gs_state_id to) {
    const struct gs_pda *pda = work->pda;
    const uint32_t key[] = {move->from, move->pop[0], to};
    const uint32_t id = gs_names_add_bytes(work->ctx, &work->triples, key, sizeof key);
    if (id < work->symbols.count)
        return work->symbols.at[id];
    gs_check_limit(work->ctx, GS_LIMIT_STATES, id);
    const gs_symbol_id triple =
        gs_grammar_fresh(work->owner, work->grammar,
                         gs_format(work->ctx, "%s %s %s", pda->states.at[move->from],
                                   pda->stack_alphabet.at[move->pop[0]], pda->states.at[to]));
    GS_PUSH(work->ctx, &work->symbols, triple);
    struct situation *situation = situation_of(work, move->from, move->pop[0]);
    GS_PUSH(work->ctx, &situation->exits, (struct exit){to, triple});
    for (uint32_t i = 0; i < situation->waiting.count; i++) {
        const struct progress waiting = progress_at(work, situation->waiting.at[i]);
        reach(work, waiting.move, waiting.done + 1, to);
    }
    return triple;
}

static void find_triples(struct conversion *work) {
    for (uint32_t id = 0; id < work->pda->moves.count; id++)
        reach(work, id, 0, work->pda->moves.at[id].to);
    for (uint32_t id = 0; id < work->progresses.count; id++) {
        const struct progress progress = progress_at(work, id);
        const struct gs_pda_move *move = &work->pda->moves.at[progress.move];
        if (progress.done == move->push_count) {
            triple_of(work, move, progress.state);
            continue;
        }
        struct situation *situation = situation_of(work, progress.state, move->push[progress.done]);
        GS_PUSH(work->ctx, &situation->waiting, id);
        for (uint32_t i = 0; i < situation->exits.count; i++)
            reach(work, progress.move, progress.done + 1, situation->exits.at[i].state);
    }
}

static void add_rule(struct conversion *work, gs_symbol_id left, const gs_symbol_id *right,
                     uint32_t count, uint32_t move) {
    gs_grammar_add(work->owner, work->grammar, left, right, count);
    GS_PUSH(work->ctx, &work->move_of, move);
}

/* One rule for each way through the exits of the pushed symbols, found by backtracking. */
static void add_rules_of(struct conversion *work, uint32_t id) {
    const struct gs_pda_move *move = &work->pda->moves.at[id];
    const uint32_t count = move->push_count, silent = move->read == GS_EPSILON;
    uint32_t *right = GS_NEW(work->ctx, uint32_t, 3 * ((size_t)count + 1));
    uint32_t *states = right + count + 1, *tried = states + count + 1;
    right[0] = move->read;
    states[0] = move->to;
    for (uint32_t depth = 0; depth != GS_NONE;) {
        if (depth == count) {
            add_rule(work, triple_of(work, move, states[depth]), right + silent, count + 1 - silent,
                     id);
            depth--;
            continue;
        }
        const struct situation *situation = situation_of(work, states[depth], move->push[depth]);
        if (tried[depth] == situation->exits.count) {
            tried[depth--] = 0;
            continue;
        }
        const struct exit exit = situation->exits.at[tried[depth]++];
        right[++depth] = exit.triple;
        states[depth] = exit.state;
    }
    gs_release(work->ctx, right);
}

static void drop_unreachable(struct conversion *work) {
    struct gs_grammar *grammar = work->grammar;
    const bool *reachable = gs_reachable(work->ctx, grammar);
    uint32_t kept = 0;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        if (reachable[grammar->rules.at[id].left[0]]) {
            work->move_of.at[kept] = work->move_of.at[id];
            grammar->rules.at[kept++] = grammar->rules.at[id];
        }
    grammar->rules.count = work->move_of.count = kept;
}

/* Writes the rules of MOVE, which begin at *NEXT, and gives their text. */
static const char *tell_rules(const struct conversion *work, struct gs_board *board,
                              struct gs_speller speller, uint32_t move, gs_rule_id *next) {
    struct gs_ctx *ctx = work->ctx;
    gs_strings rules = {0};
    for (; *next < work->move_of.count && work->move_of.at[*next] == move; ++*next) {
        GS_PUSH(ctx, &rules, gs_spell_rule(ctx, speller, &work->grammar->rules.at[*next]));
        gs_mark(board, gs_line_add(board, gs_format(ctx, "%u", *next + 1), GS_LAST(&rules)),
                GS_ROLE_RESULT);
    }
    return rules.count ? gs_list_and(ctx, rules.at, rules.count) : NULL;
}

static void tell(const struct conversion *work, struct gs_trace *trace) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_speller speller = gs_speller(work->grammar);
    const struct gs_pda_speller moves = gs_pda_speller(work->pda);
    gs_heading(trace, _("Triples"));
    struct gs_board *side = gs_moves_board(trace, GS_PLACE_SIDE, _("Moves"), work->pda);
    struct gs_board *board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("New grammar"));
    if (trace->steps.count == 0)
        gs_show(side);
    gs_step(trace, "%s",
            _("<p X q> derives what is read from state p to state q while X leaves "
              "the stack. Triples that no accepting run uses are left out."));
    gs_rule_id next = 0;
    const char *rules = tell_rules(work, board, speller, GS_NONE, &next);
    if (!rules) {
        gs_step(trace, "%s", _("No run empties the stack, so the language is empty."));
        return;
    }
    gs_step(trace,
            _("A word is accepted when the bottom symbol leaves the stack, in any state: %s."),
            rules);
    for (uint32_t id = 0; id < work->pda->moves.count && gs_tracing(trace); id++) {
        const struct gs_pda_move *move = &work->pda->moves.at[id];
        const char *text = gs_spell_move(ctx, moves, move);
        const gs_rule_id first = next;
        gs_mark(side, id, GS_ROLE_REASON);
        rules = tell_rules(work, board, speller, id, &next);
        if (rules && move->push_count == 0) {
            gs_ask(trace, GS_ANSWER_ONE, gs_format(ctx, _("Which rule does %s give?"), text),
                   _("A move (p, a, X) → (q, ε) gives <p X q> → a."));
            gs_answer(trace, gs_spell_rule(ctx, speller, &work->grammar->rules.at[first]), NULL);
        }
        if (!rules)
            gs_step(trace, _("%s is in no accepting run, so it gives no rule."), text);
        else if (move->push_count == 0)
            gs_step(trace, _("%s takes the symbol off at once: %s."), text, rules);
        else
            gs_step(trace,
                    _("After %s, the pushed symbols must leave in turn, each from the state "
                      "where the last ended: %s."),
                    text, rules);
    }
    gs_step(trace, "%s",
            _("Each leftmost derivation follows an accepting run, so the grammar has "
              "the automaton's language."));
}

struct gs_pda_grammar gs_grammar_of_pda(struct gs_ctx *ctx, const struct gs_pda *pda,
                                        struct gs_trace *trace) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const struct gs_plain_pda plain = gs_pda_plain(scratch, pda, trace);
    struct gs_grammar *grammar = gs_grammar_new(ctx);
    struct conversion work = {.ctx = scratch, .owner = ctx, .pda = plain.pda, .grammar = grammar};
    for (gs_symbol_id symbol = 0; symbol < pda->alphabet.count; symbol++)
        gs_grammar_symbol(ctx, grammar, pda->alphabet.at[symbol], true);
    grammar->start = gs_grammar_fresh(ctx, grammar, "S");
    find_triples(&work);
    const struct situation first = *situation_of(&work, plain.pda->start, plain.pda->bottom);
    for (uint32_t i = 0; i < first.exits.count; i++)
        add_rule(&work, grammar->start, &first.exits.at[i].triple, 1, GS_NONE);
    for (uint32_t id = 0; id < plain.pda->moves.count; id++)
        add_rules_of(&work, id);
    drop_unreachable(&work);
    if (gs_tracing(trace))
        tell(&work, trace);
    struct gs_pda_grammar result = {.grammar = grammar};
    for (gs_rule_id id = 0; id < work.move_of.count; id++) {
        const uint32_t move = work.move_of.at[id];
        GS_PUSH(ctx, &result.move_of, move == GS_NONE ? GS_NONE : plain.origin.at[move]);
    }
    gs_ctx_free(scratch);
    return result;
}
