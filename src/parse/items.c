#include "parse/items.h"

#include "base/text.h"
#include "parse/boards.h"
#include "parse/lr_board.h"
#include "regular/dfa.h"
#include "trace/figures.h"

/* One word, so that the automaton's text reads back. */
static const char *item_name(struct gs_ctx *ctx, const struct gs_dotted *dotted, gs_dot_id dot) {
    const char *text = gs_spell_dot(ctx, dotted, dot), *arrow = strstr(text, " → ");
    char *name = gs_format(ctx, "%.*s→%s", (int)(arrow - text), text, arrow + strlen(" → "));
    for (char *space = name; (space = strchr(space, ' '));)
        *space = '_';
    return name;
}

/* State i is item i, and symbol j is the grammar's. Numbers keep the names of blocks short. */
static const struct gs_automaton *build(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                                        bool numbered) {
    struct gs_automaton *nfa = gs_automaton_new(ctx);
    gs_names_add_all(ctx, &nfa->alphabet, &dotted->grammar->names);
    for (gs_dot_id dot = 0; dot < dotted->count; dot++) {
        gs_automaton_fresh(ctx, nfa,
                           numbered ? gs_format(ctx, "%u", dot) : item_name(ctx, dotted, dot));
        nfa->states.at[dot] = GS_FINAL | (dot == GS_DOT_START ? GS_START : 0);
        const gs_symbol_id symbol = dotted->next[dot];
        if (symbol == GS_NONE)
            continue;
        gs_automaton_add(ctx, nfa, dot, symbol, dot + 1);
        for (uint32_t i = dotted->by_left.first[symbol]; i < dotted->by_left.first[symbol + 1]; i++)
            gs_automaton_add(ctx, nfa, dot, GS_EPSILON, dotted->first[dotted->by_left.rules[i]]);
    }
    gs_automaton_finish(ctx, nfa);
    return nfa;
}

struct teller {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_dotted *dotted;
    const struct gs_automaton *nfa; /* the numbered one */
    struct gs_board *items;
    struct gs_automaton_boards boards;
};

static void tell_arcs(const struct teller *teller, gs_dot_id dot, gs_symbol_id symbol) {
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_arc_range arcs = gs_arcs_on(teller->nfa, dot, symbol);
    if (arcs.begin == arcs.end)
        return;
    const char *label = gs_arc_label(teller->nfa, symbol);
    const gs_item_id column = symbol == GS_EPSILON ? teller->boards.epsilon_column : symbol;
    gs_mark(teller->items, dot, GS_ROLE_REASON);
    gs_ask(teller->trace, GS_ANSWER_SET,
           gs_format(ctx, _("To which items, by number, does item %u go on %s?"), dot, label),
           _("A symbol moves the dot; ε leads to the rules of the nonterminal after the dot."));
    gs_ids targets = {0};
    GS_EACH_ARC(arc, arcs) {
        GS_PUSH(ctx, &targets, arc->to);
        gs_answer(teller->trace, gs_state_name(ctx, teller->nfa, arc->to),
                  symbol == GS_EPSILON ? _("it begins a rule of the nonterminal after the dot")
                                       : _("it is the same rule with the dot moved on"));
        gs_mark(teller->items, arc->to, GS_ROLE_RESULT);
        gs_mark_link(teller->boards.diagram,
                     gs_edge_add(teller->boards.diagram, dot, arc->to, label), GS_ROLE_RESULT);
    }
    const char *cell = gs_block_name(ctx, teller->nfa, targets.at, targets.count, false);
    gs_cell_set(teller->boards.table, dot, column, cell);
    gs_mark_cell(teller->boards.table, dot, column, GS_ROLE_RESULT);
    gs_step(teller->trace,
            symbol == GS_EPSILON
                ? _("In item %u, %s, a rule of %s may begin at the dot, so ε leads to %s.")
                : _("In item %u, %s, reading %s moves the dot, which gives item %s."),
            dot, gs_spell_dot(ctx, teller->dotted, dot),
            gs_arc_label(teller->nfa, teller->dotted->next[dot]), cell);
}

static struct teller tell_nfa(struct gs_ctx *ctx, struct gs_trace *trace,
                              const struct gs_dotted *dotted, const struct gs_automaton *nfa) {
    struct teller teller = {.ctx = ctx, .trace = trace, .dotted = dotted, .nfa = nfa};
    if (!gs_trace_admits(trace, (uint64_t)nfa->arcs.count + dotted->count))
        return teller;
    teller.items = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Items"));
    teller.boards = gs_automaton_columns(trace, GS_PLACE_MAIN, _("Automaton of items"), nfa);
    teller.boards.diagram =
        gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram"));
    for (gs_dot_id dot = 0; dot < dotted->count; dot++) {
        const char *number = gs_state_name(ctx, nfa, dot), *text = gs_spell_dot(ctx, dotted, dot);
        gs_line_add(teller.items, number, text);
        gs_item_add(teller.boards.table, number);
        gs_item_add(teller.boards.diagram, text);
    }
    gs_item_flag(teller.boards.table, GS_DOT_START, GS_ITEM_START, true);
    gs_item_flag(teller.boards.diagram, GS_DOT_START, GS_ITEM_START, true);
    gs_heading(trace, _("Automaton of items"));
    gs_show(teller.items);
    gs_step(trace, _("Each rule with a dot in it is an item, and a state. The automaton will read "
                     "a parser's stack, starting from item 0."));
    for (gs_dot_id dot = 0; dot < dotted->count && gs_tracing(trace); dot++)
        if (dotted->next[dot] != GS_NONE) {
            tell_arcs(&teller, dot, dotted->next[dot]);
            tell_arcs(&teller, dot, GS_EPSILON);
        }
    gs_show(teller.boards.table);
    gs_step(trace, _("With every state final, it accepts the viable prefixes. A dot at the end "
                     "means that a handle may be on top."));
    return teller;
}

const struct gs_automaton *gs_item_nfa(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                       struct gs_trace *trace) {
    const struct gs_dotted *dotted = gs_dotted(ctx, grammar);
    if (gs_tracing(trace))
        tell_nfa(ctx, trace, dotted, build(ctx, dotted, true));
    return build(ctx, dotted, false);
}

/* The same path leads to a block and to its LR(0) state. */
static gs_state_id *match_blocks(struct gs_ctx *ctx, const struct gs_lr *lr,
                                 const struct gs_automaton *blocks) {
    gs_state_id *block_of = GS_NEW(ctx, gs_state_id, lr->state_count);
    while (!gs_is_start(blocks, block_of[0]))
        block_of[0]++;
    for (gs_lr_state_id id = 1; id < lr->state_count; id++) {
        const struct gs_lr_state *state = &lr->states.at[id];
        block_of[id] = gs_arcs_on(blocks, block_of[state->parent], state->symbol).begin->to;
    }
    return block_of;
}

static void tell_blocks(struct gs_ctx *ctx, struct gs_trace *trace, const struct gs_lr *lr,
                        const struct gs_automaton *blocks, const gs_state_id *block_of) {
    gs_wipe_boards(trace);
    gs_scene_open(ctx, trace, lr->grammar, NULL, false);
    struct gs_board *list = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_MAIN, _("Block states"));
    struct gs_closure *closure = gs_closure_new(ctx, lr);
    for (gs_lr_state_id state = 0; state < lr->state_count && gs_trace_admits(trace, 1); state++) {
        const char *block = gs_state_name(ctx, blocks, block_of[state]);
        gs_item_text(list, gs_list_state(ctx, list, closure, state),
                     gs_format(ctx, "I%u = %s", state, block));
    }
    gs_heading(trace, _("Sets of LR(0) items"));
    gs_show(list);
    gs_step(trace, _("The blocks are the states of the LR(0) table: ε-closure is the closure of "
                     "items, and a move is goto."));
}

const struct gs_automaton *gs_item_dfa(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                       struct gs_trace *trace) {
    const struct gs_lr *lr = gs_lr(ctx, grammar, GS_LR0);
    const struct gs_automaton *nfa = build(ctx, lr->dotted, true);
    const struct teller teller = tell_nfa(ctx, trace, lr->dotted, nfa);
    gs_automaton_boards_close(&teller.boards);
    gs_board_close(teller.items);
    const struct gs_automaton *blocks = gs_determinise(ctx, nfa, trace);
    const gs_state_id *block_of = match_blocks(ctx, lr, blocks);

    struct gs_automaton *dfa = gs_automaton_new(ctx);
    gs_names_add_all(ctx, &dfa->alphabet, &blocks->alphabet);
    gs_state_id *renamed = gs_ids_none(ctx, blocks->states.count);
    for (gs_lr_state_id state = 0; state < lr->state_count; state++) {
        const char *name = gs_format(ctx, "I%u", state);
        renamed[block_of[state]] = gs_automaton_state(ctx, dfa, name);
        dfa->states.at[state] = blocks->states.at[block_of[state]];
    }
    for (uint32_t i = 0; i < blocks->arcs.count; i++) {
        const struct gs_arc *arc = &blocks->arcs.at[i];
        gs_automaton_add(ctx, dfa, renamed[arc->from], arc->symbol, renamed[arc->to]);
    }
    gs_automaton_finish(ctx, dfa);
    if (gs_tracing(trace))
        tell_blocks(ctx, trace, lr, blocks, block_of);
    return dfa;
}
