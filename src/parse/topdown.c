#include "parse/topdown.h"

#include "base/text.h"
#include "parse/topdown_steps.h"

/* A rule being worked through. */
struct frame {
    gs_dot_id dot;
    gs_item_id node; /* on the tree board, of the symbol after the dot */
};

struct parser {
    struct gs_ctx *ctx, *scratch;
    const struct gs_ll1 *table;
    const struct gs_word *word;
    struct gs_trace *trace;
    const struct gs_topdown_teller *teller;
    struct gs_topdown view;
    GS_VEC(struct frame) frames;
    uint32_t settled; /* the frames that were there at the last match, and still are */
    uint32_t nonterminal_count;
    gs_ids rules;
    uint32_t rules_at_match;
    struct gs_parse parse;
};

static gs_symbol_id lookahead(const struct parser *parser) {
    return gs_lookahead_at(parser->table->grammar, parser->word, parser->view.place);
}

static void pass_symbol(struct parser *parser) {
    GS_LAST(&parser->frames).dot++;
    GS_LAST(&parser->frames).node++;
}

/* Asks for the rule, lets a user pick it at a conflict, and grows the tree by it. */
static gs_rule_id choose_on_board(struct parser *parser, gs_symbol_id symbol,
                                  struct gs_ll1_cell cell, gs_item_id *first_child) {
    struct gs_ctx *ctx = parser->scratch;
    struct gs_scene *scene = &parser->view.scene;
    const struct gs_rule_index by_left = parser->table->dotted->by_left;
    const char *next = gs_scene_input(scene, parser->view.place);
    gs_strings texts = {0};
    for (uint32_t i = 0; i < cell.count; i++)
        GS_PUSH(ctx, &texts, gs_scene_rule(scene, cell.at[i].rule));
    const uint32_t taken = gs_choose(parser->trace, texts.at, texts.count);
    gs_scene_look_at(scene, parser->view.place, GS_ROLE_REASON);
    gs_ask(parser->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("Which rule expands %s when %s is next?"),
                     gs_scene_symbol(scene, symbol), next),
           _("Take the rule that can begin with it, or one that derives ε if it can follow."));
    for (uint32_t i = 0; i < cell.count; i++) {
        const uint32_t place = (taken + i) % cell.count;
        gs_answer(parser->trace, texts.at[place],
                  gs_format(ctx,
                            cell.at[place].by_first ? _("its right side can begin with %s")
                                                    : _("it derives ε, and %s can follow"),
                            next));
    }
    for (uint32_t i = by_left.first[symbol], in_cell = 0;
         i < GS_MIN(by_left.first[symbol + 1], by_left.first[symbol] + GS_MOST_ALTERNATIVES); i++) {
        if (in_cell < cell.count && cell.at[in_cell].rule == by_left.rules[i])
            in_cell++;
        else
            gs_mistake(parser->trace, gs_scene_rule(scene, by_left.rules[i]),
                       gs_format(ctx, _("after that rule %s could not come next"), next));
    }
    gs_withhold(parser->trace);
    const gs_rule_id id = cell.at[taken].rule;
    const struct gs_grammar *grammar = parser->table->grammar;
    const struct gs_rule *rule = &grammar->rules.at[id];
    struct gs_board *tree = parser->view.tree;
    const gs_item_id parent = GS_LAST(&parser->frames).node;
    gs_mark(scene->rules, id, GS_ROLE_REASON);
    gs_mark(tree, parent, GS_ROLE_REASON);
    *first_child = tree->items.all.count;
    for (uint32_t i = 0; i < rule->right_count; i++) {
        const char *name = gs_symbol_name(grammar, rule->right[i]);
        gs_mark(tree,
                gs_is_terminal(grammar, rule->right[i]) ? gs_leaf_add(tree, parent, name)
                                                        : gs_node_add(tree, parent, name),
                GS_ROLE_RESULT);
    }
    if (rule->right_count == 0)
        gs_mark(tree, gs_leaf_add(tree, parent, GS_EPSILON_TEXT), GS_ROLE_RESULT);
    parser->teller->expand(&parser->view, id, cell.count > 1);
    return id;
}

static bool expand(struct parser *parser, gs_symbol_id symbol) {
    if (gs_tracing(parser->trace) && parser->teller->meet)
        parser->teller->meet(&parser->view, GS_LAST(&parser->frames).dot);
    const struct gs_ll1_cell cell = gs_ll1_cell(parser->table, symbol, lookahead(parser));
    if (cell.count == 0)
        return false;
    parser->parse.guessed |= cell.count > 1;
    gs_item_id first_child = 0;
    const gs_rule_id rule = gs_tracing(parser->trace)
                                ? choose_on_board(parser, symbol, cell, &first_child)
                                : cell.at->rule;
    gs_derivation_add(parser->scratch, &parser->rules, rule, parser->word->symbols.count);
    pass_symbol(parser);
    GS_PUSH(parser->scratch, &parser->frames,
            (struct frame){parser->table->dotted->first[rule], first_child});
    /* With more new frames than nonterminals, one has come back to itself with nothing read. */
    const uint32_t steered = parser->trace ? parser->trace->script.count : 0;
    parser->parse.looped =
        parser->frames.count - parser->settled > parser->nonterminal_count + steered;
    return !parser->parse.looped;
}

static bool match(struct parser *parser, gs_symbol_id symbol) {
    if (symbol != lookahead(parser))
        return false;
    if (gs_tracing(parser->trace)) {
        gs_scene_look_at(&parser->view.scene, parser->view.place, GS_ROLE_RESULT);
        gs_mark(parser->view.tree, GS_LAST(&parser->frames).node, GS_ROLE_RESULT);
        parser->teller->match(&parser->view, GS_LAST(&parser->frames).dot);
    }
    parser->view.place++;
    pass_symbol(parser);
    parser->settled = parser->frames.count;
    parser->rules_at_match = parser->rules.count;
    return true;
}

static bool leave(struct parser *parser) {
    const struct frame done = GS_POP(&parser->frames);
    parser->settled = GS_MIN(parser->settled, parser->frames.count);
    if (gs_tracing(parser->trace) && parser->teller->leave)
        parser->teller->leave(&parser->view, done.dot, GS_LAST(&parser->frames).dot);
    return true;
}

/* FIRST of what was due after the last match: the nonterminals expanded since, and the stack. */
static void find_expected(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    const struct gs_ll1 *table = parser->table;
    gs_ids *expected = &parser->parse.expected, due = {0};
    for (uint32_t i = parser->rules_at_match; i < parser->rules.count; i++)
        GS_PUSH(parser->scratch, &due, table->grammar->rules.at[parser->rules.at[i]].left[0]);
    bool open = true;
    for (uint32_t i = parser->frames.count; open && i-- > 0;)
        for (const gs_symbol_id *rest = table->dotted->next + parser->frames.at[i].dot;
             open && *rest != GS_NONE; rest++) {
            GS_PUSH(parser->scratch, &due, *rest);
            open = table->sets->nullable[*rest];
        }
    gs_ids_sort_unique(&due);
    for (uint32_t i = 0; i < due.count; i++)
        for (uint32_t j = 0; j < table->sets->first[due.at[i]].count; j++)
            if (table->sets->first[due.at[i]].at[j] != lookahead(parser))
                GS_PUSH(ctx, expected, table->sets->first[due.at[i]].at[j]);
    if (open)
        GS_PUSH(ctx, expected, table->sets->end);
    gs_ids_sort_unique(expected);
}

static void tell_end(struct parser *parser) {
    struct gs_ctx *ctx = parser->scratch;
    struct gs_topdown *view = &parser->view;
    gs_scene_look_at(&view->scene, view->place,
                     parser->parse.accepted ? GS_ROLE_RESULT : GS_ROLE_FAULT);
    if (parser->parse.accepted)
        parser->teller->accept(view);
    else if (parser->parse.looped)
        gs_step(parser->trace, _("The parser keeps expanding and reads nothing: with left "
                                 "recursion this would never end."));
    else
        parser->teller->fail(view, GS_LAST(&parser->frames).dot);
    gs_scene_conclude(&view->scene, &parser->parse);
}

struct gs_parse gs_ll1_parse(struct gs_ctx *ctx, const struct gs_ll1 *table,
                             const struct gs_word *word, enum gs_topdown_style style,
                             struct gs_trace *trace) {
    const struct gs_grammar *grammar = table->grammar;
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct parser parser = {.ctx = ctx,
                            .scratch = scratch,
                            .table = table,
                            .word = word,
                            .trace = trace,
                            .teller =
                                style == GS_DESCENT ? &gs_descent_teller : &gs_predictive_teller,
                            .view.table = table,
                            .settled = 1,
                            .nonterminal_count = gs_nonterminals(scratch, grammar).count};
    GS_PUSH(scratch, &parser.frames, (struct frame){GS_DOT_START, 0});
    if (gs_tracing(trace)) {
        parser.view.scene = gs_scene_open(scratch, trace, grammar, word, true);
        parser.view.tree = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_EXTRA, _("Parse tree"));
        gs_node_add(parser.view.tree, GS_NONE, gs_symbol_name(grammar, grammar->start));
        gs_scene_look_at(&parser.view.scene, 0, GS_ROLE_REASON);
        parser.teller->begin(&parser.view);
    }
    for (bool going = true; going && GS_LAST(&parser.frames).dot != GS_DOT_ACCEPT;) {
        const gs_symbol_id symbol = table->dotted->next[GS_LAST(&parser.frames).dot];
        going = symbol == GS_NONE                 ? leave(&parser)
                : gs_is_terminal(grammar, symbol) ? match(&parser, symbol)
                                                  : expand(&parser, symbol);
    }
    parser.parse.accepted =
        GS_LAST(&parser.frames).dot == GS_DOT_ACCEPT && parser.view.place == word->symbols.count;
    parser.parse.stuck_at = parser.parse.accepted ? GS_NONE : parser.view.place;
    if (parser.parse.accepted)
        parser.parse.tree = gs_tree_of_derivation(ctx, grammar, parser.rules, GS_LEFT);
    else if (!parser.parse.looped)
        find_expected(&parser);
    if (gs_tracing(trace))
        tell_end(&parser);
    gs_ctx_free(scratch);
    return parser.parse;
}
