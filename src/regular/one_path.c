/* A run along one path. For a left-linear grammar each move is a reduction, and the tree grows from
 * its leaves; for a right-linear one it is a step of a derivation, and the tree grows from its
 * root. */
#include "base/text.h"
#include "regular/constructions.h"
#include "regular/run_steps.h"
#include "regular/sketch.h"

enum { MOST_MISTAKES = 4 };

struct walker {
    struct gs_run_teller *teller;
    struct gs_trace *trace;
    const struct gs_table *table;
    struct gs_speller speller;
    struct gs_board *form, *tree;
    uint32_t read;
    /* The sentential form has one nonterminal at most: this item, and this node of the tree. */
    gs_item_id head, node;
    uint32_t reduced; /* symbols of the word that a reduction has taken into the head */
};

static const char *name(struct gs_ctx *ctx, const struct walker *walker, gs_state_id state) {
    return gs_state_name(ctx, walker->table->automaton, state);
}

static const char *rule_text(struct gs_ctx *ctx, const struct walker *walker, gs_rule_id id) {
    return gs_spell_rule(ctx, walker->speller, &walker->table->grammar->rules.at[id]);
}

static gs_rule_id epsilon_rule_of(const struct gs_table *table, gs_state_id state) {
    gs_rule_id id = 0;
    while (table->grammar->rules.at[id].right_count ||
           table->grammar->rules.at[id].left[0] != table->symbol_of[state])
        id++;
    return id;
}

static gs_item_id add_leaf(struct walker *walker, gs_item_id parent, const char *text) {
    const gs_item_id leaf = gs_node_add(walker->tree, parent, text);
    gs_item_flag(walker->tree, leaf, GS_ITEM_TERMINAL, true);
    return leaf;
}

/* Asks where ARC leads, if there is no other way. The states that its row has under other symbols
 * are the likely mistakes. */
static void ask_move(struct gs_ctx *ctx, struct walker *walker, const struct gs_arc *arc,
                     const char *prompt, const char *why) {
    const struct gs_automaton *automaton = walker->table->automaton;
    if (!walker->teller->run->path.count)
        return;
    gs_ask(
        walker->trace, GS_ANSWER_ONE,
        gs_format(ctx, prompt, name(ctx, walker, arc->from), gs_arc_label(automaton, arc->symbol)),
        _("Take the row of the state and the column of the symbol."));
    gs_answer(walker->trace, name(ctx, walker, arc->to), why);
    uint32_t mistakes = 0;
    GS_EACH_ARC(other, gs_arcs_from(automaton, arc->from))
        if (other->to != arc->to && mistakes++ < MOST_MISTAKES)
            gs_mistake(walker->trace, name(ctx, walker, other->to),
                       gs_format(ctx, _("that is the move on %s"),
                                 gs_arc_label(automaton, other->symbol)));
    gs_withhold(walker->trace);
}

static void tell_plain_move(struct gs_ctx *ctx, struct walker *walker, const struct gs_arc *arc) {
    ask_move(ctx, walker, arc,
             _("The state is %s and the next symbol is %s. What is the next state?"),
             gs_reason_for_arc(ctx, walker->table, arc));
    gs_step(walker->trace,
            _("In state %1$s, read %2$s: the cell in row %1$s under %2$s says go to %3$s."),
            name(ctx, walker, arc->from), gs_arc_label(walker->table->automaton, arc->symbol),
            name(ctx, walker, arc->to));
}

/* Puts the state that the handle became in its place, for the next step to show. */
static void replace_handle(struct gs_ctx *ctx, struct walker *walker, gs_state_id state) {
    gs_item_remove(walker->form, walker->head);
    for (; walker->reduced < walker->read; walker->reduced++)
        gs_item_remove(walker->form, walker->reduced);
    walker->head = gs_item_insert(walker->form, walker->teller->word->symbols.count ? 0 : GS_NONE,
                                  name(ctx, walker, state));
}

static void join_handle(struct gs_ctx *ctx, struct walker *walker, gs_state_id state) {
    gs_ids children = {0};
    if (walker->node != GS_NONE)
        GS_PUSH(ctx, &children, walker->node);
    for (uint32_t leaf = walker->reduced; leaf < walker->read; leaf++)
        GS_PUSH(ctx, &children, leaf);
    for (uint32_t i = 0; i < children.count; i++)
        gs_mark(walker->tree, children.at[i], GS_ROLE_REASON);
    walker->node =
        gs_node_join(walker->tree, children.at, children.count, name(ctx, walker, state));
    gs_mark(walker->tree, walker->node, GS_ROLE_RESULT);
}

static void tell_reduction(struct gs_ctx *ctx, struct walker *walker, const struct gs_arc *arc,
                           gs_rule_id id) {
    struct gs_trace *trace = walker->trace;
    const struct gs_table *table = walker->table;
    const struct gs_rule *rule = &table->grammar->rules.at[id];
    const char *text = rule_text(ctx, walker, id), *to = name(ctx, walker, arc->to);
    const char *from = name(ctx, walker, arc->from);
    const char *symbol = gs_arc_label(table->automaton, arc->symbol);
    const bool whole = table->symbol_of[arc->to] != GS_NONE;
    ask_move(ctx, walker, arc,
             whole ? _("The state is %s and the next symbol is %s. What does the handle reduce to?")
                   : _("The state is %s and the next symbol is %s. What is the next state?"),
             gs_format(ctx, _("rule %u, %s, applies"), id + 1, text));
    gs_mark(walker->teller->rules, id, GS_ROLE_REASON);
    gs_mark_run(walker->form, walker->head == GS_NONE ? 0 : walker->head,
                walker->read > walker->reduced ? walker->read - 1 : walker->head, GS_ROLE_REASON);
    if (!whole) {
        gs_step(trace,
                _("With %s, the right side of rule %u, %s, is only begun: go to %s and read on."),
                symbol, id + 1, text, to);
        return;
    }
    join_handle(ctx, walker, arc->to);
    if (rule->right_count == 2 && table->symbol_of[arc->from] != GS_NONE)
        gs_step(trace, _("%s, then %s, is the right side of rule %u, %s, so it reduces to %s."),
                from, symbol, id + 1, text, to);
    else
        gs_step(trace, _("The handle %s is the right side of rule %u, %s, so it reduces to %s."),
                gs_spell(ctx, walker->speller, rule->right, rule->right_count), id + 1, text, to);
    replace_handle(ctx, walker, arc->to);
}

/* Replaces the nonterminal by the right side of rule ID, in the form and in the tree. */
static void expand(struct walker *walker, gs_rule_id id) {
    const struct gs_grammar *grammar = walker->table->grammar;
    const struct gs_rule *rule = &grammar->rules.at[id];
    const gs_item_id parent = walker->node;
    gs_item_remove(walker->form, walker->head);
    gs_mark(walker->tree, parent, GS_ROLE_REASON);
    if (rule->right_count == 0)
        gs_mark(walker->tree, add_leaf(walker, parent, GS_EPSILON_TEXT), GS_ROLE_RESULT);
    for (uint32_t i = 0; i < rule->right_count; i++) {
        const char *text = gs_symbol_name(grammar, rule->right[i]);
        walker->head = gs_item_add(walker->form, text);
        walker->node = gs_is_terminal(grammar, rule->right[i])
                           ? add_leaf(walker, parent, text)
                           : gs_node_add(walker->tree, parent, text);
        gs_mark(walker->tree, walker->node, GS_ROLE_RESULT);
    }
    if (rule->right_count && walker->head != GS_NONE)
        gs_mark_run(walker->form, walker->head + 1 - rule->right_count, walker->head,
                    GS_ROLE_RESULT);
}

static void tell_expansion(struct gs_ctx *ctx, struct walker *walker, const struct gs_arc *arc,
                           gs_rule_id id) {
    struct gs_trace *trace = walker->trace;
    const char *text = rule_text(ctx, walker, id), *to = name(ctx, walker, arc->to);
    const char *from = name(ctx, walker, arc->from);
    const char *symbol = gs_arc_label(walker->table->automaton, arc->symbol);
    ask_move(ctx, walker, arc,
             _("The state is %s and the next symbol is %s. What is the next state?"),
             gs_format(ctx, _("rule %u, %s, applies"), id + 1, text));
    gs_mark(walker->teller->rules, id, GS_ROLE_REASON);
    if (walker->table->symbol_of[arc->from] == GS_NONE) {
        gs_step(trace, _("Rule %u, %s, has written %s already, and the word agrees: go to %s."),
                id + 1, text, symbol, to);
        return;
    }
    expand(walker, id);
    if (arc->symbol == GS_EPSILON)
        gs_step(trace, _("Rule %u, %s, writes no terminal: go to %s without reading."), id + 1,
                text, to);
    else
        gs_step(trace, _("%s must write %s next, and rule %u, %s, does: go to %s."), from, symbol,
                id + 1, text, to);
}

static void tell_move(struct walker *walker, uint32_t number) {
    struct gs_run_teller *teller = walker->teller;
    struct gs_ctx *ctx = gs_ctx_child(teller->ctx);
    const struct gs_table *table = walker->table;
    const struct gs_arc *arc = &table->automaton->arcs.at[number];
    gs_mark_state(&teller->boards, arc->from, GS_ROLE_REASON);
    gs_mark_cell(teller->boards.table, arc->from,
                 arc->symbol == GS_EPSILON ? teller->boards.epsilon_column : arc->symbol,
                 GS_ROLE_RESULT);
    gs_mark_link(teller->boards.diagram, number, GS_ROLE_RESULT);
    gs_mark(teller->boards.diagram, arc->to, GS_ROLE_RESULT);
    if (arc->symbol != GS_EPSILON)
        gs_mark(teller->tape, walker->read++, GS_ROLE_RESULT);
    if (walker->read)
        gs_item_note(teller->tape, walker->read - 1, name(ctx, walker, arc->to));
    if (!table->grammar)
        tell_plain_move(ctx, walker, arc);
    else if (table->side == GS_LEFT)
        tell_reduction(ctx, walker, arc, table->rule_of[number]);
    else
        tell_expansion(ctx, walker, arc, table->rule_of[number]);
    if (walker->read)
        gs_item_flag(teller->tape, walker->read - 1, GS_ITEM_STRUCK, true);
    gs_ctx_free(ctx);
}

static void begin_reduction(struct walker *walker, gs_state_id start) {
    struct gs_run_teller *teller = walker->teller;
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_table *table = walker->table;
    walker->form = gs_word_board(walker->trace, _("Form"), teller->word);
    for (uint32_t i = 0; i < teller->word->texts.count && gs_tracing(walker->trace); i++)
        add_leaf(walker, GS_NONE, teller->word->texts.at[i]);
    gs_step(walker->trace,
            _("Reduce %s to %s, from the left. The state is what the symbols read so far reduce "
              "to; it begins as %s."),
            teller->quoted, gs_symbol_name(table->grammar, table->grammar->start),
            name(ctx, walker, start));
    if (start == table->added)
        return;
    const gs_rule_id id = epsilon_rule_of(table, start);
    walker->node =
        gs_item_insert(walker->tree, teller->word->symbols.count ? 0 : GS_NONE, GS_EPSILON_TEXT);
    gs_item_flag(walker->tree, walker->node, GS_ITEM_TERMINAL, true);
    join_handle(ctx, walker, start);
    replace_handle(ctx, walker, start);
    gs_mark(walker->form, walker->head, GS_ROLE_RESULT);
    gs_mark(teller->rules, id, GS_ROLE_REASON);
    gs_mark_state(&teller->boards, start, GS_ROLE_RESULT);
    gs_step(walker->trace, _("By rule %u, %s, the empty start of the word reduces to %s."), id + 1,
            rule_text(ctx, walker, id), name(ctx, walker, start));
}

static void begin(struct walker *walker, gs_state_id start) {
    struct gs_run_teller *teller = walker->teller;
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = walker->trace;
    const char *state = name(ctx, walker, start);
    gs_mark_state(&teller->boards, start, GS_ROLE_RESULT);
    if (!walker->table->grammar) {
        gs_step(trace, _("Read %s from the left, beginning in the start state, %s."),
                teller->quoted, state);
        return;
    }
    walker->speller = gs_speller(walker->table->grammar);
    walker->tree = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_EXTRA, _("Parse tree"));
    if (walker->table->side == GS_LEFT) {
        begin_reduction(walker, start);
        return;
    }
    walker->form = gs_word_board(trace, _("Form"), &(struct gs_word){0});
    walker->head = gs_item_add(walker->form, state);
    walker->node = gs_node_add(walker->tree, GS_NONE, state);
    gs_step(trace,
            _("Derive %s from %s, from the left. The state is the nonterminal that must write the "
              "rest of the word."),
            teller->quoted, state);
}

static void tell_acceptance(struct walker *walker, gs_state_id end) {
    struct gs_run_teller *teller = walker->teller;
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = walker->trace;
    const struct gs_table *table = walker->table;
    gs_mark_state(&teller->boards, end, GS_ROLE_RESULT);
    if (table->grammar && table->side == GS_LEFT) {
        gs_mark(walker->form, walker->head, GS_ROLE_RESULT);
        gs_mark(walker->tree, walker->node, GS_ROLE_RESULT);
        gs_step(trace, _("The whole word has reduced to the start symbol, %s, so %s is accepted."),
                name(ctx, walker, end), teller->quoted);
    } else if (table->grammar && end != table->added) {
        const gs_rule_id id = epsilon_rule_of(table, end);
        gs_mark(teller->rules, id, GS_ROLE_REASON);
        expand(walker, id);
        gs_step(trace,
                _("The word is read, and rule %u, %s, erases what is left, so %s is accepted."),
                id + 1, rule_text(ctx, walker, id), teller->quoted);
    } else {
        gs_step(trace, _("The word is read and %s is a final state, so %s is accepted."),
                name(ctx, walker, end), teller->quoted);
    }
}

void gs_tell_path(struct gs_run_teller *teller, struct gs_path path) {
    struct walker walker = {teller, teller->trace, teller->table, .head = GS_NONE, .node = GS_NONE};
    begin(&walker, path.start);
    gs_state_id state = path.start;
    for (uint32_t i = 0; i < path.arcs.count && gs_tracing(teller->trace); i++) {
        tell_move(&walker, path.arcs.at[i]);
        state = teller->table->automaton->arcs.at[path.arcs.at[i]].to;
    }
    if (!gs_tracing(teller->trace))
        return;
    if (teller->word->symbols.count <= GS_LONGEST_DRAWN_WORD)
        gs_show(walker.tree);
    if (teller->run->accepted)
        tell_acceptance(&walker, state);
    else
        gs_tell_rejection(teller, (gs_ids){.at = &state, .count = 1});
}
