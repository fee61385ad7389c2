/* From an automaton to a regular expression. */
#include "regular/network.h"

#include "base/display.h"
#include "base/limit.h"
#include "base/text.h"
#include "regular/convert.h"
#include "regular/dfa.h"
#include "regular/sketch.h"
#include "regular/states.h"

enum {
    MOST_PERMUTED_STATES = 5,
    MOST_PERMUTED_ARCS = 200,
    MOST_TOLD_STATES = 60,
    LONGEST_TEXT = 120 /* columns */,
    LARGEST_SPELLED = 2000
};

/* The queue is a binary heap. An entry is stale once its state's links have changed. */
struct gs_candidate {
    bool last;
    uint64_t growth, size;
    gs_state_id state;
};

/* GROWTH is how much longer the labels get without the state (Delgado and Morais). Short labels
 * break a tie, so that a chain is joined in halves. */
static struct gs_candidate candidate(const struct gs_network *network, gs_state_id state) {
    const struct gs_network_node *node = &network->nodes[state];
    const gs_term loop = gs_network_loop(network, state);
    const uint64_t round = loop ? loop->size : 0, size = node->in.size + node->out.size + round;
    const uint64_t after = node->in.size * node->out.count + node->out.size * node->in.count +
                           round * node->in.count * node->out.count;
    return (struct gs_candidate){network->start_last && gs_is_start(network->automaton, state),
                                 after > size ? after - size : 0, size, state};
}

static bool before(struct gs_candidate a, struct gs_candidate b) {
    if (a.last != b.last)
        return b.last;
    if (a.growth != b.growth)
        return a.growth < b.growth;
    return a.size != b.size ? a.size < b.size : a.state > b.state;
}

static void enqueue(struct gs_network *network, uint32_t node) {
    if (node >= network->start)
        return;
    const struct gs_candidate entry = candidate(network, node);
    uint32_t place = GS_PUSH(network->ctx, &network->queue, entry);
    for (; place && before(entry, network->queue.at[(place - 1) / 2]); place = (place - 1) / 2)
        network->queue.at[place] = network->queue.at[(place - 1) / 2];
    network->queue.at[place] = entry;
}

static void dequeue(struct gs_network *network) {
    const struct gs_candidate entry = GS_POP(&network->queue);
    struct gs_candidate *heap = network->queue.at;
    uint32_t place = 0;
    for (uint32_t child = 1; child < network->queue.count; place = child, child = 2 * child + 1) {
        child += child + 1 < network->queue.count && before(heap[child + 1], heap[child]);
        if (!before(heap[child], entry))
            break;
        heap[place] = heap[child];
    }
    heap[place] = entry;
}

static gs_state_id cheapest(struct gs_network *network) {
    for (; network->queue.count; dequeue(network)) {
        const struct gs_candidate top = network->queue.at[0], now = candidate(network, top.state);
        if (!network->nodes[top.state].gone && top.growth == now.growth && top.size == now.size)
            return top.state;
    }
    return GS_NONE;
}

gs_state_id gs_network_next(struct gs_network *network, struct gs_trace *trace,
                            const char *const *names) {
    while (network->order.count && network->nodes[GS_LAST(&network->order)].gone)
        network->order.count--;
    const gs_state_id best = network->order.count ? GS_LAST(&network->order) : cheapest(network);
    if (best == GS_NONE || !names)
        return best;
    gs_ids left = {0};
    GS_PUSH(network->ctx, &left, best);
    for (gs_state_id state = 0; state < network->start; state++)
        if (state != best && !network->nodes[state].gone)
            GS_PUSH(network->ctx, &left, state);
    return gs_take_next(trace, &left, names);
}

gs_ids gs_network_links(struct gs_network *network, struct gs_fan *fan) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < fan->links.count; i++)
        if (network->links.at[fan->links.at[i]].label)
            fan->links.at[kept++] = fan->links.at[i];
    fan->links.count = kept;
    return fan->links;
}

gs_term gs_network_loop(const struct gs_network *network, gs_state_id state) {
    const uint32_t loop = network->nodes[state].loop;
    return loop == GS_NONE ? NULL : network->links.at[loop].label;
}

static void relabel(struct gs_network *network, uint32_t id, gs_term label) {
    struct gs_link *link = &network->links.at[id];
    struct gs_fan *const fans[] = {&network->nodes[link->from].out, &network->nodes[link->to].in};
    for (size_t i = 0; i < GS_COUNT(fans) && link->from != link->to; i++) {
        fans[i]->count += (uint64_t)(label != NULL) - (link->label != NULL);
        fans[i]->size +=
            (uint64_t)(label ? label->size : 0) - (link->label ? link->label->size : 0);
    }
    network->size += (uint64_t)(label ? label->size : 0) - (link->label ? link->label->size : 0);
    link->label = label;
    if (network->size > gs_limit(network->ctx, GS_LIMIT_STEPS))
        gs_limit_reached(network->ctx, GS_LIMIT_STEPS, GS_NOWHERE);
}

uint32_t gs_network_add(struct gs_network *network, uint32_t from, uint32_t to, gs_term label) {
    struct gs_ctx *ctx = network->ctx;
    gs_check_limit(ctx, GS_LIMIT_STEPS, ++network->work);
    const uint32_t pair[] = {from, to};
    const uint32_t id = gs_names_add_bytes(ctx, &network->pairs, pair, sizeof pair);
    if (id == network->links.count) {
        GS_PUSH(ctx, &network->links, (struct gs_link){from, to, NULL});
        if (from == to) {
            network->nodes[from].loop = id;
        } else {
            GS_PUSH(ctx, &network->nodes[from].out.links, id);
            GS_PUSH(ctx, &network->nodes[to].in.links, id);
        }
    }
    relabel(network, id, gs_term_or(&network->terms, network->links.at[id].label, label));
    return id;
}

gs_term gs_network_detour(struct gs_network *network, uint32_t in, uint32_t out) {
    struct gs_terms *terms = &network->terms;
    const gs_term loop = gs_term_star(terms, gs_network_loop(network, network->links.at[in].to));
    return gs_term_then(terms, network->links.at[in].label,
                        gs_term_then(terms, loop, network->links.at[out].label));
}

void gs_network_unloop(struct gs_network *network, gs_state_id state) {
    if (!gs_network_loop(network, state))
        return;
    const gs_term loop = gs_term_star(&network->terms, gs_network_loop(network, state));
    const gs_ids out = gs_network_links(network, &network->nodes[state].out);
    for (uint32_t i = 0; i < out.count; i++)
        relabel(network, out.at[i],
                gs_term_then(&network->terms, loop, network->links.at[out.at[i]].label));
    relabel(network, network->nodes[state].loop, NULL);
}

void gs_network_drop(struct gs_network *network, gs_state_id state) {
    struct gs_network_node *node = &network->nodes[state];
    const gs_ids in = gs_network_links(network, &node->in);
    const gs_ids out = gs_network_links(network, &node->out);
    node->gone = true;
    for (uint32_t i = 0; i < in.count + out.count; i++) {
        const uint32_t id = i < in.count ? in.at[i] : out.at[i - in.count];
        relabel(network, id, NULL);
        enqueue(network, i < in.count ? network->links.at[id].from : network->links.at[id].to);
    }
}

gs_term gs_network_result(struct gs_network *network) {
    const gs_ids links = gs_network_links(network, &network->nodes[network->start].out);
    return network->links.at[links.at[0]].label;
}

const char *gs_term_text(struct gs_ctx *ctx, gs_term term) {
    return term->size > LARGEST_SPELLED ? "…"
                                        : gs_shorten(ctx, gs_regex_text(ctx, term), LONGEST_TEXT);
}

static void add_row(struct gs_network *network, gs_state_id state, gs_strings *labels) {
    struct gs_ctx *ctx = network->ctx;
    const struct gs_automaton *automaton = network->automaton;
    const gs_term epsilon = gs_term_epsilon(&network->terms);
    if (gs_is_start(automaton, state))
        gs_network_add(network, network->start, state, epsilon);
    GS_EACH_ARC(arc, gs_arcs_from(automaton, state))
        if (arc->symbol != GS_EPSILON)
            GS_PUSH(ctx, &labels[arc->to], automaton->alphabet.at[arc->symbol]);
    GS_EACH_ARC(arc, gs_arcs_from(automaton, state)) {
        if (arc->symbol == GS_EPSILON)
            gs_network_add(network, state, arc->to, epsilon);
        else if (labels[arc->to].count)
            gs_network_add(network, state, arc->to,
                           gs_term_symbols(&network->terms, labels[arc->to]));
        labels[arc->to].count = 0;
    }
    if (gs_is_final(automaton, state))
        gs_network_add(network, state, network->end, epsilon);
}

static void remove_all(struct gs_network *network) {
    for (gs_state_id state; (state = gs_network_next(network, NULL, NULL)) != GS_NONE;) {
        gs_network_unloop(network, state);
        const gs_ids in = gs_network_links(network, &network->nodes[state].in);
        const gs_ids out = gs_network_links(network, &network->nodes[state].out);
        for (uint32_t i = 0; i < in.count; i++)
            for (uint32_t k = 0; k < out.count; k++)
                gs_network_add(network, network->links.at[in.at[i]].from,
                               network->links.at[out.at[k]].to,
                               gs_network_detour(network, in.at[i], out.at[k]));
        gs_network_drop(network, state);
    }
}

static struct gs_network network_of(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                    bool start_last) {
    const uint32_t count = automaton->states.count;
    struct gs_network network = {.ctx = ctx,
                                 .automaton = automaton,
                                 .terms = {.ctx = ctx},
                                 .nodes = GS_NEW(ctx, struct gs_network_node, (size_t)count + 2),
                                 .start = count,
                                 .end = count + 1,
                                 .start_last = start_last};
    for (uint32_t node = 0; node <= network.end; node++)
        network.nodes[node].loop = GS_NONE;
    gs_strings *labels = GS_NEW(ctx, gs_strings, count);
    for (gs_state_id state = 0; state < count; state++)
        add_row(&network, state, labels);
    for (gs_state_id state = 0; state < count; state++)
        enqueue(&network, state);
    return network;
}

gs_term gs_eliminate_all(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    struct gs_network network = network_of(ctx, automaton, false);
    remove_all(&network);
    return gs_network_result(&network);
}

/* The leaves of the expression that ORDER gives; its last state goes first. */
static uint32_t size_by(const struct gs_network *model, gs_ids order) {
    struct gs_ctx *scratch = gs_ctx_child(model->ctx);
    struct gs_network network = network_of(scratch, model->automaton, model->start_last);
    network.order = order;
    remove_all(&network);
    const uint32_t size = gs_network_result(&network)->size;
    gs_ctx_free(scratch);
    return size;
}

/* Tries every way to finish ORDER, and keeps in the network one that beats *LEAST. */
static void try_orders(struct gs_network *network, gs_ids order, uint32_t *least) {
    const uint32_t count = network->start;
    if (order.count == count) {
        const uint32_t size = size_by(network, order);
        if (size < *least)
            network->order =
                (gs_ids){gs_copy(network->ctx, order.at, count, sizeof *order.at), count, count};
        *least = GS_MIN(*least, size);
        return;
    }
    for (gs_state_id state = 0; state < count; state++) {
        bool fits = order.count || !network->start_last || gs_is_start(network->automaton, state);
        for (uint32_t i = 0; i < order.count; i++)
            fits &= order.at[i] != state;
        order.at[order.count] = state;
        if (fits)
            try_orders(network, (gs_ids){order.at, order.count + 1, count}, least);
    }
}

static void choose_order(struct gs_network *network) {
    if (network->start > MOST_PERMUTED_STATES ||
        network->automaton->arcs.count > MOST_PERMUTED_ARCS)
        return;
    gs_state_id room[MOST_PERMUTED_STATES];
    uint32_t least = size_by(network, (gs_ids){0});
    try_orders(network, (gs_ids){.at = room}, &least);
}

const struct gs_regex *gs_regex_of_automaton(struct gs_ctx *ctx,
                                             const struct gs_automaton *automaton,
                                             enum gs_regex_method method, gs_ids order,
                                             struct gs_trace *trace) {
    gs_wipe_boards(trace);
    gs_heading(trace, method == GS_BY_EQUATIONS ? _("Equations") : _("Eliminating states"));
    const struct gs_automaton *useful = gs_clean_automaton(ctx, automaton, trace);
    struct gs_network network = network_of(ctx, useful, method == GS_BY_EQUATIONS);
    for (uint32_t i = order.count; i-- > 0;) {
        const gs_state_id state =
            gs_state_named(ctx, useful, gs_state_name(ctx, automaton, order.at[i]));
        if (state != GS_NONE)
            GS_PUSH(ctx, &network.order, state);
    }
    if (network.links.count == 1) {
        gs_step(trace, _("No word is accepted, so the expression is ∅."));
        return gs_regex_nothing(ctx);
    }
    if (order.count == 0)
        choose_order(&network);
    if (gs_tracing(trace) && useful->states.count <= MOST_TOLD_STATES) {
        (method == GS_BY_EQUATIONS ? gs_tell_equations : gs_tell_elimination)(&network, trace);
    } else {
        remove_all(&network);
        gs_step_showing(trace, _("Transition table"), useful,
                        _("This is too large to work through on the board."));
    }
    gs_wipe_boards(trace);
    const gs_term found = gs_network_result(&network);
    const gs_term answer = order.count ? found : gs_shortened(&network.terms, found, useful, trace);
    gs_wipe_boards(trace);
    return answer;
}
