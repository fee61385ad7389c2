/* The equations of an automaton, solved by Arden's rule and substitution. */
#include "base/text.h"
#include "regular/network.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct teller {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    struct gs_network *network;
    const char **names;    /* of the unknowns, by node */
    struct gs_board *list; /* line i is the equation of node i */
};

static void put_summand(struct gs_out *out, const struct teller *teller, uint32_t id) {
    const struct gs_link *link = &teller->network->links.at[id];
    const char *text = gs_term_text(teller->ctx, link->label);
    gs_put(out, out->length ? " | " : "");
    if (link->to == teller->network->end)
        gs_put(out, text);
    else if (link->label->kind == GS_RE_EPSILON)
        gs_put(out, teller->names[link->to]);
    else
        gs_putf(out, link->label->kind == GS_RE_UNION ? "(%s) %s" : "%s %s", text,
                teller->names[link->to]);
}

/* Its own unknown comes first and the part with none last, as Arden's rule reads them. */
static const char *equation(const struct teller *teller, uint32_t node) {
    struct gs_network *network = teller->network;
    if (!gs_tracing(teller->trace))
        return "";
    struct gs_out out = gs_out_buffer(teller->ctx);
    if (gs_network_loop(network, node))
        put_summand(&out, teller, network->nodes[node].loop);
    const gs_ids links = gs_network_links(network, &network->nodes[node].out);
    for (int constant = 0; constant < 2; constant++)
        for (uint32_t i = 0; i < links.count; i++) {
            const struct gs_link *link = &network->links.at[links.at[i]];
            if (!network->nodes[link->to].gone && (link->to == network->end) == constant)
                put_summand(&out, teller, links.at[i]);
        }
    return gs_format(teller->ctx, "%s = %s", teller->names[node], gs_out_text(&out));
}

static const char *rewrite(const struct teller *teller, uint32_t node) {
    const char *text = equation(teller, node);
    gs_item_text(teller->list, node, text);
    gs_mark(teller->list, node, GS_ROLE_RESULT);
    return text;
}

/* A state's name serves as its unknown, unless one could be taken for a symbol. */
static void name_unknowns(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    const struct gs_automaton *automaton = teller->network->automaton;
    bool plain = true;
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        const char *name = teller->names[state] = gs_state_name(ctx, automaton, state);
        plain &=
            *name >= 'A' && *name <= 'Z' && gs_names_find(&automaton->alphabet, name) == GS_NONE;
    }
    struct gs_names taken = {0};
    gs_names_add_all(ctx, &taken, &automaton->alphabet);
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        if (!plain)
            teller->names[state] = gs_format(ctx, "X%s", teller->names[state]);
        gs_names_add(ctx, &taken, teller->names[state]);
    }
    teller->names[teller->network->start] = gs_names_fresh(ctx, &taken, "L");
}

static void write_equations(struct teller *teller) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    const struct gs_automaton *automaton = teller->network->automaton;
    const struct gs_automaton_boards boards =
        gs_automaton_boards(trace, GS_PLACE_SIDE, _("Transition table"), automaton);
    if (trace->steps.count == 0)
        gs_show(boards.table);
    gs_step(trace, _("Give each state an unknown: the words that lead from it to a final state. "
                     "Each row of the table is then an equation."));
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        gs_item_add(teller->list, "");
        gs_mark_state(&boards, state, GS_ROLE_REASON);
        gs_step(trace,
                gs_is_final(automaton, state)
                    ? _("%s is final, so a word from it is empty, or takes a move and goes on: %s.")
                    : _("A word from %s takes one of its moves and goes on from there: %s."),
                gs_state_name(ctx, automaton, state), rewrite(teller, state));
    }
    gs_item_add(teller->list, "");
    gs_show(teller->list);
    gs_step(trace, _("The language is what leads from a start state to a final one: %s."),
            rewrite(teller, teller->network->start));
    gs_automaton_boards_close(&boards);
}

static void solve_for(struct teller *teller, gs_state_id state) {
    struct gs_ctx *ctx = teller->ctx;
    struct gs_trace *trace = teller->trace;
    struct gs_network *network = teller->network;
    const char *name = teller->names[state];
    const gs_term loop = gs_network_loop(network, state);
    gs_mark(teller->list, state, GS_ROLE_REASON);
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx, _("Solve for %s. Is Arden's rule needed: yes or no?"), name),
           _("It is for an unknown that stands on both sides of its equation."));
    gs_answer_yes_or_no(trace, loop != NULL,
                        loop ? _("it stands on its own right side")
                             : _("it is not on its own right side"));
    gs_network_unloop(network, state);
    if (loop)
        gs_step(trace,
                _("%s stands on both sides. By Arden's rule, X = αX | β gives X = α*β; here α is "
                  "%s, so %s."),
                name, gs_term_text(ctx, loop), rewrite(teller, state));
    else
        gs_step(trace,
                _("%s is not on its own right side, so its equation can be put in as it is."),
                name);

    const gs_ids in = gs_network_links(network, &network->nodes[state].in);
    const gs_ids out = gs_network_links(network, &network->nodes[state].out);
    network->nodes[state].gone = true;
    for (uint32_t i = 0; i < in.count; i++) {
        const uint32_t user = network->links.at[in.at[i]].from;
        for (uint32_t k = 0; k < out.count; k++)
            gs_network_add(network, user, network->links.at[out.at[k]].to,
                           gs_network_detour(network, in.at[i], out.at[k]));
        gs_mark(teller->list, state, GS_ROLE_REASON);
        const char *text = rewrite(teller, user);
        gs_step(trace, _("Put that for %s in the equation of %s, and collect like terms: %s."),
                name, teller->names[user], text);
    }
    gs_network_drop(network, state);
    gs_item_flag(teller->list, state, GS_ITEM_STRUCK, true);
}

void gs_tell_equations(struct gs_network *network, struct gs_trace *trace) {
    struct gs_ctx *ctx = network->ctx;
    struct teller teller = {ctx, trace, network, GS_NEW(ctx, const char *, network->end),
                            gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_MAIN, _("Equations"))};
    name_unknowns(&teller);
    write_equations(&teller);
    gs_heading(trace, _("Solving them"));
    for (gs_state_id state; (state = gs_network_next(network, trace, teller.names)) != GS_NONE;)
        solve_for(&teller, state);
    gs_mark(teller.list, network->start, GS_ROLE_RESULT);
    gs_step(trace, _("No unknown is left on the right, so the language is %s."),
            gs_term_text(ctx, gs_network_result(network)));
}
