/* The steps show the chart of the textbooks. The result comes from the same code with two
 * savings: rules that begin with the wrong terminal are not predicted, and Leo's shortcuts pass
 * over the chains of completions that make right recursion quadratic. */
#include "parse/earley.h"

#include "base/text.h"
#include "parse/chart.h"

enum { FIRST_SLOTS = 64, POLL_EVERY = 4096 };

/* Where a prediction has one waiter, which it completes, and so on upward: the waiter at the top,
 * the rules of those below it from the top down, each with the hollow symbols that end it, and what
 * they all had before their dots. */
struct shortcut {
    uint32_t top;
    gs_piece_id rules, beginnings;
};

/* The latest prediction of a nonterminal. */
struct latest {
    uint32_t prediction, last_waiter;
};

/* One that was filled for an earlier set is free. */
struct slot {
    uint32_t set_plus_one, item;
};

struct parser {
    struct gs_ctx *ctx;
    struct gs_chart chart;
    const struct gs_word *word;
    struct gs_packed *forest;    /* or NULL */
    struct gs_earley_view *view; /* or NULL */
    GS_VEC(struct shortcut) shortcuts;
    struct latest *latest; /* by symbol */
    gs_piece_id *hollow;   /* by hollow symbol: its derivations; NULL until a shortcut needs them */
    uint32_t first_prediction;
    gs_ids scanning;    /* the items of this set that expect the next symbol */
    struct slot *slots; /* a hash table of this set's advanced items */
    uint32_t slot_count, slots_used;
    uint64_t work, polled;
};

static gs_symbol_id next_symbol(const struct parser *parser) {
    const gs_ids *symbols = &parser->word->symbols;
    return parser->chart.set < symbols->count ? symbols->at[parser->chart.set] : GS_NONE;
}

static gs_piece_id pack(struct parser *parser, gs_piece_id list, gs_piece_id first,
                        gs_piece_id second) {
    return parser->forest ? gs_pack(parser->forest, list, first, second) : GS_NONE;
}

static gs_piece_id join(struct parser *parser, gs_piece_id first, gs_piece_id second) {
    if (first == GS_NONE || second == GS_NONE)
        return first == GS_NONE ? second : first;
    return pack(parser, GS_NONE, first, second);
}

static gs_piece_id rule_piece(const struct parser *parser, gs_dot_id dot) {
    return dot <= GS_DOT_ACCEPT ? GS_NONE : GS_RULE_PIECE + parser->chart.dotted->rule[dot];
}

static uint32_t add_item(struct parser *parser, gs_dot_id dot, uint32_t prediction,
                         gs_piece_id piece) {
    return GS_PUSH(parser->ctx, &parser->chart.items,
                   (struct gs_earley_item){dot, prediction, piece});
}

static bool is_taken(const struct parser *parser, struct slot slot) {
    return slot.set_plus_one > parser->chart.set;
}

static struct slot *find_slot(const struct parser *parser, gs_dot_id dot, uint32_t prediction) {
    const uint64_t key = (uint64_t)prediction << 24 ^ dot;
    for (uint32_t i = (uint32_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 36);; i++) {
        struct slot *slot = &parser->slots[i & (parser->slot_count - 1)];
        if (!is_taken(parser, *slot))
            return slot;
        const struct gs_earley_item *item = &parser->chart.items.at[slot->item];
        if (item->dot == dot && item->prediction == prediction)
            return slot;
    }
}

static void grow_slots(struct parser *parser) {
    struct slot *old = parser->slots;
    const uint32_t old_count = parser->slot_count;
    parser->slots = GS_NEW(parser->ctx, struct slot, (size_t)old_count * 2);
    parser->slot_count *= 2;
    for (uint32_t i = 0; i < old_count; i++)
        if (is_taken(parser, old[i])) {
            const struct gs_earley_item *item = &parser->chart.items.at[old[i].item];
            *find_slot(parser, item->dot, item->prediction) = old[i];
        }
    gs_release(parser->ctx, old);
}

/* Puts SOURCE into this set with its dot moved over a nonterminal, derived as PASSED. */
static void advance(struct parser *parser, struct gs_earley_item source, gs_piece_id passed) {
    struct slot *slot = find_slot(parser, source.dot + 1, source.prediction);
    parser->work++;
    if (is_taken(parser, *slot)) {
        pack(parser, parser->chart.items.at[slot->item].piece, passed, source.piece);
        return;
    }
    const gs_piece_id piece = pack(parser, GS_NONE, passed, source.piece);
    slot->item = add_item(parser, source.dot + 1, source.prediction, piece);
    slot->set_plus_one = parser->chart.set + 1;
    if (++parser->slots_used > parser->slot_count / 4)
        grow_slots(parser);
}

static uint32_t add_prediction(struct parser *parser, uint32_t waiter) {
    return GS_PUSH(parser->ctx, &parser->chart.predictions,
                   (struct gs_prediction){waiter, GS_NONE, GS_NONE, GS_NONE});
}

static void predict(struct parser *parser, uint32_t item, gs_symbol_id symbol, uint32_t waiter) {
    const struct gs_dotted *dotted = parser->chart.dotted;
    const uint32_t prediction = add_prediction(parser, waiter);
    const gs_symbol_id ahead = next_symbol(parser);
    parser->latest[symbol] = (struct latest){prediction, waiter};
    for (uint32_t i = dotted->by_left.first[symbol]; i < dotted->by_left.first[symbol + 1]; i++) {
        const gs_dot_id dot = dotted->first[dotted->by_left.rules[i]];
        const gs_symbol_id first = dotted->next[dot];
        if (parser->view || first == ahead || first == GS_NONE ||
            !gs_is_terminal(dotted->grammar, first))
            add_item(parser, dot, prediction, GS_NONE);
    }
    if (!parser->view)
        return;
    GS_PUSH(parser->ctx, &parser->chart.set_of, parser->chart.set);
    gs_earley_tell_predict(parser->view, item);
}

static void wait_for(struct parser *parser, uint32_t item, gs_symbol_id symbol) {
    struct gs_chart *chart = &parser->chart;
    const uint32_t waiter =
        GS_PUSH(parser->ctx, &chart->waiters, (struct gs_waiter){chart->items.at[item], GS_NONE});
    if (parser->view)
        GS_PUSH(parser->ctx, &chart->item_of, item);
    struct latest *latest = &parser->latest[symbol];
    if (latest->prediction < parser->first_prediction) {
        predict(parser, item, symbol, waiter);
        return;
    }
    chart->waiters.at[latest->last_waiter].next = waiter;
    latest->last_waiter = waiter;
    /* The completion as ε came too early for this item. */
    const struct gs_prediction *prediction = &chart->predictions.at[latest->prediction];
    if (prediction->completed_in == chart->set) {
        advance(parser, chart->items.at[item], prediction->piece);
        if (parser->view)
            gs_earley_tell_skip(parser->view, item);
    }
}

static void complete(struct parser *parser, uint32_t item) {
    struct gs_chart *chart = &parser->chart;
    const struct gs_earley_item done = chart->items.at[item];
    struct gs_prediction *prediction = &chart->predictions.at[done.prediction];
    const bool again = prediction->completed_in == chart->set;
    prediction->completed_in = chart->set;
    prediction->piece =
        pack(parser, again ? prediction->piece : GS_NONE, rule_piece(parser, done.dot), done.piece);
    if (!again && prediction->shortcut != GS_NONE) {
        const struct shortcut shortcut = parser->shortcuts.at[prediction->shortcut];
        struct gs_earley_item top = chart->waiters.at[shortcut.top].item;
        top.piece = shortcut.beginnings;
        advance(parser, top, join(parser, shortcut.rules, prediction->piece));
    } else if (!again) {
        for (uint32_t waiter = prediction->first_waiter; waiter != GS_NONE;
             waiter = chart->waiters.at[waiter].next)
            advance(parser, chart->waiters.at[waiter].item, prediction->piece);
    }
    if (parser->view && done.dot != GS_DOT_ACCEPT)
        gs_earley_tell_complete(parser->view, item, again);
}

static void fill_set(struct parser *parser) {
    struct gs_chart *chart = &parser->chart;
    const gs_symbol_id ahead = next_symbol(parser);
    for (uint32_t item = chart->first_item; item < chart->items.count; item++) {
        const gs_symbol_id symbol = chart->dotted->next[chart->items.at[item].dot];
        if (symbol == GS_NONE)
            complete(parser, item);
        else if (!gs_is_terminal(chart->dotted->grammar, symbol))
            wait_for(parser, item, symbol);
        else if (symbol == ahead)
            GS_PUSH(parser->ctx, &parser->scanning, item);
        if (++parser->work - parser->polled > POLL_EVERY) {
            parser->polled = parser->work;
            gs_poll(parser->ctx, chart->set);
        }
    }
    if (parser->forest)
        gs_seal(parser->forest);
}

/* The prediction's only waiter, if completing the one completes the other; else NULL. */
static const struct gs_earley_item *lone_waiter(const struct gs_chart *chart, uint32_t prediction) {
    if (prediction == 0)
        return NULL;
    const struct gs_waiter *waiter =
        &chart->waiters.at[chart->predictions.at[prediction].first_waiter];
    return waiter->next == GS_NONE && chart->dotted->closing[waiter->item.dot + 1] ? &waiter->item
                                                                                   : NULL;
}

/* The derivations of the hollow symbols after DOT. */
static gs_piece_id hollow_rest(struct parser *parser, gs_dot_id dot) {
    gs_piece_id piece = GS_NONE;
    for (const gs_symbol_id *rest = parser->chart.dotted->next + dot; *rest != GS_NONE; rest++)
        piece = join(parser, parser->hollow[*rest], piece);
    return piece;
}

/* They are the same at every place in the word, so they are made once. */
static void pack_hollow(struct parser *parser) {
    const struct gs_dotted *dotted = parser->chart.dotted;
    parser->hollow = gs_ids_none(parser->ctx, dotted->grammar->symbols.count);
    for (uint32_t i = 0; i < dotted->hollow_rules.count; i++) {
        const gs_dot_id dot = dotted->first[dotted->hollow_rules.at[i]];
        gs_piece_id *list = &parser->hollow[gs_dot_left(dotted, dot)];
        *list = pack(parser, *list, rule_piece(parser, dot), hollow_rest(parser, dot));
    }
}

/* The rule of an item that only hollow symbols keep from being complete, and then these. */
static gs_piece_id closing_piece(struct parser *parser, gs_dot_id dot) {
    if (parser->chart.dotted->next[dot] == GS_NONE)
        return rule_piece(parser, dot);
    if (!parser->hollow)
        pack_hollow(parser);
    return join(parser, rule_piece(parser, dot), hollow_rest(parser, dot));
}

/* A lone waiter is what made the prediction, so its own prediction is older and is done first. A
 * chain of one waiter needs no shortcut. */
static void find_shortcuts(struct parser *parser) {
    struct gs_chart *chart = &parser->chart;
    for (uint32_t id = parser->first_prediction; id < chart->predictions.count; id++) {
        const struct gs_earley_item *waiter = lone_waiter(chart, id);
        const struct gs_earley_item *outer = waiter ? lone_waiter(chart, waiter->prediction) : NULL;
        if (!outer)
            continue;
        const struct gs_prediction *above = &chart->predictions.at[waiter->prediction];
        struct shortcut shortcut = {above->first_waiter, GS_NONE, outer->piece};
        if (above->shortcut != GS_NONE)
            shortcut = parser->shortcuts.at[above->shortcut];
        shortcut.rules = join(parser, shortcut.rules, closing_piece(parser, waiter->dot + 1));
        shortcut.beginnings = join(parser, waiter->piece, shortcut.beginnings);
        chart->predictions.at[id].shortcut = GS_PUSH(parser->ctx, &parser->shortcuts, shortcut);
    }
}

/* Without steps, the new set is written over the old, whose items are read in rising order. */
static void scan(struct parser *parser) {
    struct gs_chart *chart = &parser->chart;
    chart->set++;
    if (!parser->view)
        chart->items.count = 0;
    chart->first_item = chart->items.count;
    parser->first_prediction = chart->predictions.count;
    parser->slots_used = 0;
    for (uint32_t i = 0; i < parser->scanning.count; i++) {
        const struct gs_earley_item source = chart->items.at[parser->scanning.at[i]];
        add_item(parser, source.dot + 1, source.prediction, source.piece);
    }
    if (parser->view)
        gs_earley_tell_scan(parser->view, parser->scanning);
    parser->scanning.count = 0;
}

static void expect(struct gs_ctx *ctx, const struct gs_dotted *dotted, gs_dot_id dot,
                   gs_ids *expected) {
    if (dotted->next[dot] != GS_NONE && !gs_dot_before_nonterminal(dotted, dot))
        GS_PUSH(ctx, expected, dotted->next[dot]);
}

static struct gs_parse conclude(struct gs_ctx *ctx, const struct parser *parser) {
    const struct gs_chart *chart = &parser->chart;
    const struct gs_dotted *dotted = chart->dotted;
    const bool whole = chart->predictions.at[0].completed_in == chart->set;
    if (whole && chart->set == parser->word->symbols.count)
        return (struct gs_parse){.accepted = true, .stuck_at = GS_NONE};
    struct gs_parse parse = {.stuck_at = chart->set};
    for (uint32_t item = chart->first_item; item < chart->items.count; item++)
        expect(ctx, dotted, chart->items.at[item].dot, &parse.expected);
    for (uint32_t id = parser->first_prediction; id < chart->predictions.count; id++) {
        const struct gs_waiter *waiter = &chart->waiters.at[chart->predictions.at[id].first_waiter];
        const uint32_t *first = dotted->by_left.first + dotted->next[waiter->item.dot];
        for (uint32_t i = first[0]; i < first[1]; i++)
            expect(ctx, dotted, dotted->first[dotted->by_left.rules[i]], &parse.expected);
    }
    if (whole)
        GS_PUSH(ctx, &parse.expected, dotted->grammar->symbols.count);
    gs_ids_sort_unique(&parse.expected);
    return parse;
}

/* With a trace, the work is only for its sake and ends when it is spent. */
static struct gs_parse run(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                           const struct gs_word *word, struct gs_packed *forest,
                           struct gs_trace *trace) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct parser parser = {.ctx = scratch,
                            .chart.dotted = dotted,
                            .word = word,
                            .forest = forest,
                            .latest =
                                GS_NEW(scratch, struct latest, dotted->grammar->symbols.count),
                            .first_prediction = 1,
                            .slots = GS_NEW(scratch, struct slot, FIRST_SLOTS),
                            .slot_count = FIRST_SLOTS};
    add_item(&parser, GS_DOT_START, add_prediction(&parser, GS_NONE), GS_NONE);
    GS_PUSH(scratch, &parser.chart.set_of, 0);
    if (trace)
        parser.view = gs_earley_view_open(scratch, trace, &parser.chart, word);
    for (fill_set(&parser); parser.scanning.count && !(trace && trace->spent); fill_set(&parser)) {
        if (!trace)
            find_shortcuts(&parser);
        scan(&parser);
    }
    const struct gs_parse parse = conclude(ctx, &parser);
    if (forest)
        forest->root = parser.chart.predictions.at[0].piece;
    if (trace)
        gs_earley_tell_verdict(parser.view, &parse);
    gs_ctx_free(scratch);
    return parse;
}

struct gs_parse gs_earley(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                          const struct gs_word *word, bool with_forest, struct gs_trace *trace) {
    if (gs_tracing(trace))
        run(ctx, dotted, word, NULL, trace);
    if (!with_forest)
        return run(ctx, dotted, word, NULL, NULL);
    struct gs_packed *forest = GS_NEW(ctx, struct gs_packed, 1);
    *forest = (struct gs_packed){
        .ctx = ctx, .grammar = dotted->grammar, .word_length = word->symbols.count};
    struct gs_parse parse = run(ctx, dotted, word, forest, NULL);
    if (parse.accepted)
        parse.forest = forest;
    return parse;
}
