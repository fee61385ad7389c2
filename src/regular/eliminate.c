/* State elimination, told on a list of arcs and a diagram. */
#include "base/text.h"
#include "regular/network.h"
#include "regular/sketch.h"

struct teller {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    struct gs_network *network;
    const char **names;              /* by node */
    struct gs_board *list, *diagram; /* line and edge i are link i */
    uint32_t drawn;
};

static const char *label(const struct teller *teller, uint32_t link) {
    return gs_term_text(teller->ctx, teller->network->links.at[link].label);
}

static void mark(const struct teller *teller, uint32_t link, enum gs_role role) {
    gs_mark(teller->list, link, role);
    gs_mark_link(teller->diagram, link, role);
}

static void draw(struct teller *teller, uint32_t id) {
    const struct gs_link *link = &teller->network->links.at[id];
    if (id < teller->drawn) {
        gs_item_text(teller->list, id, label(teller, id));
        gs_link_text(teller->diagram, id, label(teller, id));
        return;
    }
    teller->drawn++;
    gs_line_add(
        teller->list,
        gs_format(teller->ctx, "%s → %s", teller->names[link->from], teller->names[link->to]),
        label(teller, id));
    gs_edge_add(teller->diagram, link->from, link->to, label(teller, id));
}

static void set_scene(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_network *network = teller->network;
    struct gs_names taken = {0};
    for (uint32_t node = 0; node <= network->end; node++) {
        teller->names[node] = node < network->start
                                  ? gs_state_name(ctx, network->automaton, node)
                                  : gs_names_fresh(ctx, &taken, node == network->end ? "f" : "s");
        gs_names_add(ctx, &taken, teller->names[node]);
        gs_item_add(teller->diagram, teller->names[node]);
    }
    gs_item_flag(teller->diagram, network->start, GS_ITEM_START, true);
    gs_item_flag(teller->diagram, network->end, GS_ITEM_FINAL, true);
    for (uint32_t id = 0; id < network->links.count; id++) {
        draw(teller, id);
        if (network->links.at[id].from == network->start ||
            network->links.at[id].to == network->end)
            mark(teller, id, GS_ROLE_RESULT);
    }
    gs_show(teller->list);
    gs_step(teller->trace,
            _("Let arcs carry expressions. Add a new start, %s, and a new end, %s, joined by "
              "ε-arcs; then remove every state between them."),
            teller->names[network->start], teller->names[network->end]);
}

static void tell_detour(struct teller *teller, gs_state_id state, uint32_t in, uint32_t out) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_network *network = teller->network;
    const uint32_t from = network->links.at[in].from, to = network->links.at[out].to;
    const uint32_t loop = network->nodes[state].loop;
    const gs_term detour = gs_network_detour(network, in, out);
    const uint32_t known = network->links.count, link = gs_network_add(network, from, to, detour);
    if (!gs_tracing(teller->trace))
        return;
    draw(teller, link);
    mark(teller, in, GS_ROLE_REASON);
    mark(teller, loop, GS_ROLE_REASON);
    mark(teller, out, GS_ROLE_REASON);
    mark(teller, link, GS_ROLE_RESULT);
    const char *way =
        loop == GS_NONE
            ? gs_format(ctx, _("The way %s → %s → %s reads %s, then %s: that is %s."),
                        teller->names[from], teller->names[state], teller->names[to],
                        label(teller, in), label(teller, out), gs_term_text(ctx, detour))
            : gs_format(ctx,
                        _("The way %s → %s → %s reads %s, the loop %s any number of times, then "
                          "%s: that is %s."),
                        teller->names[from], teller->names[state], teller->names[to],
                        label(teller, in), label(teller, loop), label(teller, out),
                        gs_term_text(ctx, detour));
    if (link >= known)
        gs_step(teller->trace, "%s", way);
    else
        gs_step(teller->trace, _("%s United with the arc that was there: %s."), way,
                label(teller, link));
}

static void erase(const struct teller *teller, uint32_t link) {
    gs_item_remove(teller->list, link);
    gs_link_remove(teller->diagram, link);
}

/* The other ends of these LINKS of STATE. */
static const char *neighbours(const struct teller *teller, gs_state_id state, gs_ids links) {
    gs_strings names = {0};
    for (uint32_t i = 0; i < links.count; i++) {
        const struct gs_link *link = &teller->network->links.at[links.at[i]];
        GS_PUSH(teller->ctx, &names, teller->names[link->from == state ? link->to : link->from]);
    }
    return gs_list_and(teller->ctx, names.at, names.count);
}

static void tell_state(struct teller *teller, gs_state_id state) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    struct gs_network *network = teller->network;
    const gs_ids in = gs_network_links(network, &network->nodes[state].in);
    const gs_ids out = gs_network_links(network, &network->nodes[state].out);
    gs_mark(teller->diagram, state, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx, _("%s goes next. How many ways lead through it?"), teller->names[state]),
           _("Each arc into it goes with each arc out of it. A loop is neither."));
    gs_answer(trace, gs_format(ctx, "%u", in.count * out.count),
              gs_format(ctx, _("arcs in: %u, arcs out: %u"), in.count, out.count));
    for (uint32_t i = 0; i < in.count + out.count; i++)
        mark(teller, i < in.count ? in.at[i] : out.at[i - in.count], GS_ROLE_RESULT);
    gs_step(trace,
            _("Remove %s. Arcs come to it from %s and go on to %s, so each such way through it "
              "must become a direct arc."),
            teller->names[state], neighbours(teller, state, in), neighbours(teller, state, out));
    for (uint32_t i = 0; i < in.count; i++)
        for (uint32_t k = 0; k < out.count; k++)
            tell_detour(teller, state, in.at[i], out.at[k]);
    for (uint32_t i = 0; i < in.count + out.count; i++)
        erase(teller, i < in.count ? in.at[i] : out.at[i - in.count]);
    erase(teller, network->nodes[state].loop);
    gs_item_remove(teller->diagram, state);
    gs_network_drop(network, state);
    gs_show(teller->list);
    gs_step(trace, _("No way needs %s any more, so it goes, with its arcs."), teller->names[state]);
}

void gs_tell_elimination(struct gs_network *network, struct gs_trace *trace) {
    struct gs_ctx *ctx = network->ctx;
    struct teller teller = {ctx, trace, network,
                            .names = GS_NEW(ctx, const char *, network->end + 1)};
    teller.list = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_MAIN, _("Arcs"));
    teller.diagram = gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram"));
    set_scene(&teller);
    for (gs_state_id state; (state = gs_network_next(network, trace, teller.names)) != GS_NONE;)
        tell_state(&teller, state);
    mark(&teller, gs_network_links(network, &network->nodes[network->start].out).at[0],
         GS_ROLE_RESULT);
    gs_step(trace, _("One arc is left, from %s to %s, so its label is the language: %s."),
            teller.names[network->start], teller.names[network->end],
            gs_term_text(ctx, gs_network_result(network)));
}
