/* The steps of the canonical collection, and of merging LR(1) states into LALR(1) ones. */
#include "base/bits.h"
#include "base/text.h"
#include "parse/lr_steps.h"

enum { MOST_MERGED_STATES = 400 };

static struct gs_item_sets open_sets(const struct gs_scene *scene, const struct gs_lr *lr,
                                     const char *title) {
    struct gs_ctx *ctx = scene->ctx;
    return (struct gs_item_sets){
        .scene = scene,
        .lr = lr,
        .closure = gs_closure_new(ctx, lr),
        .list = gs_board_open(scene->trace, GS_BOARD_RULES, GS_PLACE_MAIN, title),
        .diagram = gs_board_open(scene->trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram")),
        .heading = gs_ids_none(ctx, lr->state_count),
    };
}

static void add_node(const struct gs_item_sets *sets, gs_lr_state_id state) {
    gs_item_add(sets->diagram, gs_format(sets->scene->ctx, "%u", state));
    gs_item_flag(sets->diagram, state, GS_ITEM_START, state == 0);
    gs_item_flag(sets->diagram, state, GS_ITEM_FINAL, gs_lr_accepts(sets->lr, state));
}

static void mark_item(const struct gs_item_sets *sets, gs_lr_state_id state, uint32_t place,
                      enum gs_role role) {
    gs_mark(sets->list, sets->heading[state] + 1 + place, role);
}

void gs_mark_items(const struct gs_item_sets *sets, gs_lr_state_id state, gs_symbol_id symbol,
                   gs_dot_id dot, enum gs_role role) {
    if (!sets->list)
        return;
    gs_close_state(sets->closure, state);
    for (uint32_t i = 0; i < sets->closure->dots.count; i++) {
        const gs_dot_id here = sets->closure->dots.at[i];
        if (here == dot || (symbol != GS_NONE && sets->lr->dotted->next[here] == symbol))
            mark_item(sets, state, i, role);
    }
}

/* The kernel of STATE answers the open question; gives it for a sentence. */
static const char *spell_kernel(const struct gs_item_sets *sets, gs_lr_state_id state) {
    struct gs_ctx *ctx = sets->scene->ctx;
    gs_strings texts = {0};
    gs_close_state(sets->closure, state);
    for (uint32_t i = 0; i < sets->closure->kernel_count; i++) {
        const char *text = gs_spell_item(ctx, sets->closure, i, sets->lr->method == GS_LR1);
        gs_answer(sets->scene->trace, gs_spell_item(ctx, sets->closure, i, false),
                  _("an item of the state before has its dot before this symbol"));
        GS_PUSH(ctx, &texts, gs_format(ctx, "[%s]", text));
    }
    gs_otherwise(sets->scene->trace,
                 _("the kernel has only the items whose dot has just moved over this symbol"));
    return gs_list_and(ctx, texts.at, texts.count);
}

static void add_kernel(const struct gs_item_sets *sets, gs_lr_state_id state) {
    struct gs_ctx *ctx = sets->scene->ctx;
    sets->heading[state] = gs_item_add(sets->list, gs_format(ctx, _("State %u"), state));
    gs_item_flag(sets->list, sets->heading[state], GS_ITEM_HEADING, true);
    gs_close_state(sets->closure, state);
    for (uint32_t i = 0; i < sets->closure->kernel_count; i++)
        gs_mark(sets->list,
                gs_item_add(sets->list,
                            gs_spell_item(ctx, sets->closure, i, sets->lr->method == GS_LR1)),
                GS_ROLE_RESULT);
    add_node(sets, state);
    gs_mark(sets->diagram, state, GS_ROLE_RESULT);
}

static void tell_expansion(const struct gs_item_sets *sets, gs_lr_state_id state,
                           gs_symbol_id symbol) {
    struct gs_ctx *ctx = sets->scene->ctx;
    struct gs_trace *trace = sets->scene->trace;
    const struct gs_dotted *dotted = sets->lr->dotted;
    const gs_ids dots = sets->closure->dots;
    uint32_t cause = 0;
    while (dotted->next[dots.at[cause]] != symbol)
        cause++;
    const char *text = gs_spell_dot(ctx, dotted, dots.at[cause]);
    const char *name = gs_scene_symbol(sets->scene, symbol);
    mark_item(sets, state, cause, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which dotted rules does %s add to state %u?"), text, state),
           _("A dot before a nonterminal adds each of its rules, with the dot in front."));
    gs_withhold(trace);
    for (uint32_t i = dotted->by_left.first[symbol]; i < dotted->by_left.first[symbol + 1]; i++) {
        const gs_rule_id rule = dotted->by_left.rules[i];
        const char *added = gs_spell_dot(ctx, dotted, dotted->first[rule]);
        gs_answer(trace, added, gs_format(ctx, _("the dot is before %s in %s"), name, text));
        gs_mark(sets->scene->rules, rule, GS_ROLE_REASON);
        gs_mark(sets->list, gs_item_add(sets->list, added), GS_ROLE_RESULT);
    }
    gs_otherwise(
        trace,
        gs_format(ctx, _("this step adds only the rules of %s, with the dot in front"), name));
    gs_step(trace,
            _("Closure of state %u: in %s the dot is before %s, so add the rules of %s with "
              "the dot in front."),
            state, text, name, name);
}

static void tell_lookaheads(const struct gs_item_sets *sets, gs_lr_state_id state,
                            gs_symbol_id symbol) {
    struct gs_ctx *ctx = sets->scene->ctx;
    struct gs_trace *trace = sets->scene->trace;
    const struct gs_closure *closure = sets->closure;
    const struct gs_lr *lr = sets->lr;
    const char *name = gs_scene_symbol(sets->scene, symbol);
    gs_strings sources = {0}, names = {0};
    for (uint32_t i = 0; i < closure->dots.count; i++) {
        const gs_dot_id dot = closure->dots.at[i];
        if (lr->dotted->next[dot] == symbol) {
            uint64_t *bits = GS_NEW(ctx, uint64_t, lr->words);
            if (gs_lr_add_first(lr, dot + 1, bits))
                gs_bits_merge(bits, gs_closure_bits(closure, i), lr->words);
            GS_PUSH(ctx, &sources,
                    gs_format(ctx, _("%s from %s"), gs_spell_lookaheads(ctx, lr, bits),
                              gs_spell_dot(ctx, lr->dotted, dot)));
            mark_item(sets, state, i, GS_ROLE_REASON);
        }
        if (i >= closure->kernel_count && gs_dot_left(lr->dotted, dot) == symbol) {
            gs_item_text(sets->list, sets->heading[state] + 1 + i,
                         gs_spell_item(ctx, closure, i, true));
            mark_item(sets, state, i, GS_ROLE_RESULT);
            names = gs_lookahead_names(ctx, lr, gs_closure_bits(closure, i));
        }
    }
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which lookaheads do the added rules of %s get in state %u?"), name,
                     state),
           _("In each item with the dot before it, take FIRST of the rest; if the rest can be "
             "empty, take that item's lookaheads too."));
    for (uint32_t i = 0; i < names.count; i++)
        gs_answer(trace, names.at[i],
                  gs_format(ctx, _("it can follow %s in an item of this state"), name));
    gs_otherwise(trace, gs_format(ctx, _("it follows %s in no item of this state"), name));
    gs_step(trace, _("The added rules of %s get as lookaheads what can follow it in state %u: %s."),
            name, state, gs_list_and(ctx, sources.at, sources.count));
}

static void tell_closure(const struct gs_item_sets *sets, gs_lr_state_id state) {
    const struct gs_closure *closure = sets->closure;
    const uint32_t *first_rule = sets->lr->dotted->by_left.first;
    gs_close_fully(sets->closure, state);
    for (uint32_t pass = 0; pass < (sets->lr->method == GS_LR1 ? 2 : 1); pass++)
        for (uint32_t i = 0; i < closure->expanded.count && gs_tracing(sets->scene->trace); i++) {
            const gs_symbol_id symbol = closure->expanded.at[i];
            if (first_rule[symbol] < first_rule[symbol + 1])
                (pass ? tell_lookaheads : tell_expansion)(sets, state, symbol);
        }
}

static void tell_move(const struct gs_item_sets *sets, gs_lr_state_id state, gs_symbol_id symbol) {
    struct gs_ctx *ctx = sets->scene->ctx;
    struct gs_trace *trace = sets->scene->trace;
    const gs_lr_state_id target = gs_lr_goto(sets->lr, state, symbol);
    const bool fresh = sets->heading[target] == GS_NONE;
    const char *name = gs_scene_symbol(sets->scene, symbol);
    gs_mark(sets->list, sets->heading[state], GS_ROLE_REASON);
    gs_mark(sets->diagram, state, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which dotted rules are the kernel of goto(%u, %s)?"), state, name),
           _("Take the items whose dot is before that symbol, and move the dot over it."));
    gs_withhold(trace);
    gs_mark_items(sets, state, symbol, GS_NONE, GS_ROLE_REASON);
    const char *kernel = spell_kernel(sets, target);
    if (fresh)
        add_kernel(sets, target);
    else
        gs_mark(sets->list, sets->heading[target], GS_ROLE_RESULT);
    gs_mark_link(sets->diagram, gs_edge_add(sets->diagram, state, target, name), GS_ROLE_RESULT);
    gs_step(trace,
            fresh ? _("goto(%u, %s): moving the dot gives %s. That is new: state %u.")
                  : _("goto(%u, %s): moving the dot gives %s. That is state %u again."),
            state, name, kernel, target);
    if (fresh)
        tell_closure(sets, target);
}

static struct gs_item_sets tell_collection(const struct gs_scene *scene, const struct gs_lr *lr) {
    struct gs_ctx *ctx = scene->ctx;
    struct gs_trace *trace = scene->trace;
    const bool canonical = lr->method == GS_LR1;
    const char *title = canonical ? _("Sets of LR(1) items") : _("Sets of LR(0) items");
    const struct gs_item_sets sets = open_sets(scene, lr, title);
    gs_heading(trace, title);
    gs_show(scene->rules);
    add_kernel(&sets, 0);
    gs_step(trace,
            canonical
                ? _("An item is a rule, a dot after the part seen, and the terminals that may "
                    "follow. With a new start symbol, state 0 begins as %s.")
                : _("An item is a rule with a dot after the part seen so far. With a new "
                    "start symbol, state 0 begins as %s."),
            spell_kernel(&sets, 0));
    tell_closure(&sets, 0);
    gs_lr_state_id *told_from = gs_ids_none(ctx, lr->grammar->symbols.count);
    struct gs_closure *source = gs_closure_new(ctx, lr);
    for (gs_lr_state_id state = 0; state < lr->state_count && gs_tracing(trace); state++) {
        gs_close_state(source, state);
        for (uint32_t i = 0; i < source->dots.count && gs_tracing(trace); i++) {
            const gs_symbol_id symbol = lr->dotted->next[source->dots.at[i]];
            if (symbol != GS_NONE && told_from[symbol] != state) {
                told_from[symbol] = state;
                tell_move(&sets, state, symbol);
            }
        }
    }
    gs_show(sets.list);
    gs_step(trace,
            P_("Every move leads to a known set, so the collection is complete: %u state.",
               "Every move leads to a known set, so the collection is complete: %u states.",
               lr->state_count),
            lr->state_count);
    return sets;
}

static void tell_merge(const struct gs_item_sets *from, const struct gs_item_sets *into,
                       struct gs_relation members, gs_lr_state_id state) {
    struct gs_ctx *ctx = into->scene->ctx;
    struct gs_trace *trace = into->scene->trace;
    const gs_lr_state_id first = members.to[members.first[state]];
    gs_mark(from->list, from->heading[first], GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("Which LR(1) states, this one included, have the core of state %u?"),
                     first),
           _("The core is the items without their lookaheads."));
    gs_withhold(trace);
    gs_strings names = {0};
    GS_EACH_RELATED(member, members, state) {
        GS_PUSH(ctx, &names, gs_format(ctx, "%u", member));
        gs_answer(trace, GS_LAST(&names), NULL);
        gs_mark(from->list, from->heading[member], GS_ROLE_REASON);
    }
    into->heading[state] = gs_list_state(ctx, into->list, into->closure, state);
    for (uint32_t i = 0; i < into->closure->dots.count; i++)
        mark_item(into, state, i, GS_ROLE_RESULT);
    gs_mark(into->diagram, state, GS_ROLE_RESULT);
    gs_step(trace,
            names.count > 1
                ? _("LR(1) states %s differ only in lookaheads: unite these to get state %u.")
                : _("LR(1) state %s shares its core with no other, and becomes state %u."),
            gs_list_and(ctx, names.at, names.count), state);
}

static struct gs_item_sets tell_merging(const struct gs_item_sets *from, const struct gs_lr *lr) {
    struct gs_ctx *ctx = from->scene->ctx;
    struct gs_trace *trace = from->scene->trace;
    gs_pairs merged = {0};
    gs_relate(ctx, &merged, 0, 0);
    for (gs_lr_state_id id = 1; id < from->lr->state_count; id++) {
        const struct gs_lr_state *state = &from->lr->states.at[id];
        const gs_lr_state_id core = gs_lr_goto(lr, merged.at[state->parent].from, state->symbol);
        gs_relate(ctx, &merged, core, id);
    }
    const struct gs_relation members = gs_relation(ctx, lr->state_count, &merged);
    gs_board_close(from->diagram);
    const struct gs_item_sets sets = open_sets(from->scene, lr, _("Merged states"));
    for (gs_lr_state_id state = 0; state < lr->state_count; state++)
        add_node(&sets, state);
    for (gs_lr_state_id id = 0; id < lr->state_count; id++)
        for (uint32_t i = lr->states.at[id].first_move; i < lr->states.at[id + 1].first_move; i++)
            gs_edge_add(sets.diagram, id, lr->moves.at[i],
                        gs_scene_symbol(sets.scene, lr->states.at[lr->moves.at[i]].symbol));
    gs_heading(trace, _("Merged states"));
    for (gs_lr_state_id state = 0; state < lr->state_count && gs_tracing(trace); state++)
        tell_merge(from, &sets, members, state);
    gs_board_close(from->list);
    gs_show(sets.list);
    gs_step(trace,
            _("Merging leaves %u of the %u states; the moves carry over, as they depend on "
              "the cores alone."),
            lr->state_count, from->lr->state_count);
    return sets;
}

/* Without the LR(1) states to merge, the lookaheads come in one step. */
static struct gs_item_sets tell_spreading(const struct gs_scene *scene, const struct gs_lr *lr) {
    struct gs_ctx *ctx = scene->ctx;
    const struct gs_item_sets sets = tell_collection(scene, lr);
    for (gs_lr_state_id state = 0; state < lr->state_count && gs_tracing(scene->trace); state++) {
        gs_close_fully(sets.closure, state);
        for (uint32_t i = 0; i < sets.closure->dots.count; i++)
            gs_item_text(sets.list, sets.heading[state] + 1 + i,
                         gs_spell_item(ctx, sets.closure, i, true));
    }
    gs_show(sets.list);
    gs_step(scene->trace, _("Lookaheads arise in the closures and travel with the dot along the "
                            "moves, until no item gains any."));
    return sets;
}

struct gs_item_sets gs_tell_item_sets(const struct gs_scene *scene, const struct gs_lr *lr) {
    if (lr->method != GS_LALR)
        return tell_collection(scene, lr);
    /* With a symbol that derives no word, LR(1) states can lack items that LR(0) states have. */
    const bool *productive = gs_productive(scene->ctx, lr->grammar);
    const bool same_cores = !memchr(productive, false, lr->grammar->symbols.count);
    const struct gs_lr *canonical =
        same_cores ? gs_lr_within(scene->ctx, lr->grammar, GS_LR1, MOST_MERGED_STATES) : NULL;
    if (!canonical)
        return tell_spreading(scene, lr);
    const struct gs_item_sets sets = tell_collection(scene, canonical);
    return tell_merging(&sets, lr);
}
