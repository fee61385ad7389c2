/* The table of a grammar, told rule by rule. */
#include "base/text.h"
#include "regular/constructions.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct teller {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_table *table;
    struct gs_sketchpad *sketch;
    struct gs_board *rules;
    const char **rule_texts;
    bool left;
};

static const char *name(const struct teller *teller, gs_state_id state) {
    return teller->table->automaton->names.at[state];
}

static void set_scene(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_table *table = teller->table;
    const gs_state_id own = table->state_of[table->grammar->start];
    for (gs_state_id state = 0; state < table->automaton->states.count; state++)
        if (table->symbol_of[state] != GS_NONE)
            gs_sketch_state(teller->sketch, state, 0, GS_ROLE_NONE);
    gs_sketch_state(teller->sketch, own, teller->left ? GS_FINAL : GS_START, GS_ROLE_RESULT);
    if (table->added != GS_NONE)
        gs_sketch_state(teller->sketch, table->added, GS_START | GS_FINAL, GS_ROLE_RESULT);
    gs_show(teller->rules);
    if (teller->left)
        gs_step(teller->trace,
                _("Each nonterminal is a state: what the symbols read so far reduce to. A new "
                  "state, %s, is the start, and the start symbol %s is final."),
                name(teller, table->added), name(teller, own));
    else if (table->added != GS_NONE)
        gs_step(teller->trace,
                _("Each nonterminal is a state: what must derive the rest of the word. The start "
                  "symbol %s starts; a new state, %s, with nothing left, is final."),
                name(teller, own), name(teller, table->added));
    else
        gs_step(teller->trace,
                _("Each nonterminal is a state: what must derive the rest of the word. The start "
                  "symbol %s starts; only ε-rules end a word here."),
                name(teller, own));
}

static void tell_epsilon_rule(struct teller *teller, gs_rule_id id, gs_state_id state) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    const char *rule = teller->rule_texts[id], *own = name(teller, state);
    gs_sketch_state(teller->sketch, state, UINT8_MAX, GS_ROLE_RESULT);
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx,
                     teller->left ? _("Rule %u, %s, gives no move. Which state does it make a "
                                      "start state?")
                                  : _("Rule %u, %s, gives no move. Which state does it make "
                                      "final?"),
                     id + 1, rule),
           _("Look at the nonterminal that can vanish."));
    gs_answer(trace, own, gs_format(ctx, _("%s derives the empty word"), own));
    gs_step(trace,
            teller->left
                ? _("Rule %1$u, %2$s: the empty start of a word reduces to %3$s. So %3$s is "
                    "a start state too, marked * under ε.")
                : _("Rule %1$u, %2$s: the word may end when %3$s is reached. So %3$s is "
                    "final, marked * under ε."),
            id + 1, rule, own);
}

static void ask_move(struct teller *teller, gs_rule_id id, struct gs_arc move) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    const char *symbol = gs_arc_label(teller->table->automaton, move.symbol);
    const char *direction = teller->left
                                ? _("a left-linear rule leads from its right side to its left")
                                : _("a right-linear rule leads from its left side to its right");
    gs_ask(trace, GS_ANSWER_SEQUENCE,
           gs_format(ctx, _("Which move does rule %u, %s, give? Type: state, symbol, next state."),
                     id + 1, teller->rule_texts[id]),
           teller->left ? _("A reduction goes from the right side to the left. With no "
                            "nonterminal on the right, it begins in the start state.")
                        : _("A derivation goes from the left side to the right. With no "
                            "nonterminal on the right, it ends in the final state."));
    gs_answer(trace, name(teller, move.from), direction);
    gs_answer(trace, symbol, NULL);
    gs_answer(trace, name(teller, move.to), direction);
    if (move.from != move.to)
        gs_mistake(
            trace,
            gs_format(ctx, "%s %s %s", name(teller, move.to), symbol, name(teller, move.from)),
            direction);
}

/* Each takes the rule's number and text, and the move: state, symbol, next state. */
static const char *reason_for_move(const struct teller *teller, struct gs_arc move) {
    struct gs_ctx *ctx = teller->ctx;
    if (move.symbol == GS_EPSILON)
        return _("Rule %1$u, %2$s, has no terminal, so nothing is read: from %3$s, on %4$s, go to "
                 "%5$s.");
    if (move.from == teller->table->added)
        return _("Rule %1$u, %2$s, has no nonterminal, so it begins a word: from %3$s, on %4$s, go "
                 "to %5$s.");
    if (move.to == teller->table->added)
        return _("Rule %1$u, %2$s, leaves no nonterminal, so it ends a word: from %3$s, on %4$s, "
                 "go to %5$s.");
    return teller->left ? _("Rule %1$u, %2$s: %3$s, then %4$s, reduces to %5$s. So from %3$s, on "
                            "%4$s, go to %5$s.")
                        : _("Rule %1$u, %2$s: %3$s writes %4$s and leaves %5$s. So from %3$s, on "
                            "%4$s, go to %5$s.");
}

static void tell_move(struct teller *teller, gs_rule_id id, struct gs_arc move) {
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_automaton *automaton = teller->table->automaton;
    ask_move(teller, id, move);
    gs_sketch_arc(teller->sketch, move, GS_ROLE_RESULT);
    const char *sentence = gs_format(ctx, reason_for_move(teller, move), id + 1,
                                     teller->rule_texts[id], name(teller, move.from),
                                     gs_arc_label(automaton, move.symbol), name(teller, move.to));
    const gs_ids targets = gs_sketched_targets(teller->sketch, move.from, move.symbol);
    if (targets.count > 1 && move.symbol != GS_EPSILON)
        sentence = gs_format(ctx, _("%s The cell now offers a choice: %s."), sentence,
                             gs_state_list(ctx, automaton, targets));
    gs_step(teller->trace, "%s", sentence);
}

static void tell_chain(struct teller *teller, gs_rule_id id, struct gs_arc_range moves) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_out chain = gs_out_buffer(ctx);
    gs_put(&chain, name(teller, moves.begin->from));
    GS_EACH_ARC(move, moves) {
        gs_sketch_arc(teller->sketch, *move, GS_ROLE_RESULT);
        gs_putf(&chain, " -%s→ %s", gs_arc_label(teller->table->automaton, move->symbol),
                name(teller, move->to));
    }
    gs_step(teller->trace,
            _("Rule %u, %s, has several terminals, but a move reads one. New states go between "
              "them: %s."),
            id + 1, teller->rule_texts[id], gs_out_text(&chain));
}

static const char *conclusion(const struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_automaton *automaton = teller->table->automaton;
    for (uint32_t i = 1; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        if (arc->from != arc[-1].from || arc->symbol != arc[-1].symbol || arc->symbol == GS_EPSILON)
            continue;
        gs_sketch_arc(teller->sketch, *arc, GS_ROLE_REASON);
        return gs_format(ctx,
                         _("Every rule is in the table. From %s, on %s, there is a choice of "
                           "states, so the automaton is nondeterministic."),
                         name(teller, arc->from), gs_arc_label(automaton, arc->symbol));
    }
    if (gs_has_epsilon_moves(automaton))
        return _("Every rule is in the table. It has ε-moves, so the automaton is "
                 "nondeterministic.");
    if (!gs_is_deterministic(automaton))
        return _("Every rule is in the table. It has several start states, so the automaton is "
                 "nondeterministic.");
    return _("Every rule is in the table. No cell has more than one state, so the automaton is "
             "deterministic.");
}

void gs_tell_table(struct gs_ctx *ctx, struct gs_trace *trace, const struct gs_table *table,
                   const struct gs_arc *moves, const uint32_t *first_move) {
    const struct gs_grammar *grammar = table->grammar;
    struct teller teller = {ctx, trace, table, .left = table->side == GS_LEFT};
    gs_heading(trace, _("From the grammar to the table"));
    teller.rules = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar);
    teller.sketch = gs_sketch_open(ctx, trace, _("Transition table"), table->automaton);
    if (!teller.sketch)
        return;
    const struct gs_speller speller = gs_speller(grammar);
    teller.rule_texts = GS_NEW(ctx, const char *, grammar->rules.count);
    gs_ids pending = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        teller.rule_texts[id] = gs_spell_rule(ctx, speller, &grammar->rules.at[id]);
        GS_PUSH(ctx, &pending, id);
    }
    set_scene(&teller);
    while (pending.count && gs_tracing(trace)) {
        const gs_rule_id id = gs_take_next(trace, &pending, teller.rule_texts);
        const struct gs_arc_range own = {moves + first_move[id], moves + first_move[id + 1]};
        gs_mark(teller.rules, id, GS_ROLE_REASON);
        if (own.begin == own.end)
            tell_epsilon_rule(&teller, id, table->state_of[grammar->rules.at[id].left[0]]);
        else if (own.begin + 1 == own.end)
            tell_move(&teller, id, *own.begin);
        else
            tell_chain(&teller, id, own);
    }
    gs_sketch_finish(teller.sketch, conclusion(&teller));
}
