/* What keeps an automaton from a form, named so that its author can find it. */
#include "base/bits.h"
#include "base/text.h"
#include "regular/dfa.h"
#include "regular/language.h"
#include "regular/states.h"
#include "tutor/requirements.h"

/* Past this many states a pair to merge is not looked for. */
enum { MOST_PAIRED = 60 };

const char *gs_why_not_epsilon_free(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        if (automaton->arcs.at[i].symbol == GS_EPSILON)
            return gs_format(ctx, _("%s has an ε-move"),
                             gs_state_name(ctx, automaton, automaton->arcs.at[i].from));
    return NULL;
}

const char *gs_why_nondeterministic(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const gs_ids starts = gs_states_with(ctx, automaton, GS_START);
    if (!starts.count)
        return _("no state is the start");
    if (starts.count > 1)
        return gs_format(ctx, _("both %s and %s are start states"),
                         gs_state_name(ctx, automaton, starts.at[0]),
                         gs_state_name(ctx, automaton, starts.at[1]));
    if (gs_has_epsilon_moves(automaton))
        return gs_why_not_epsilon_free(ctx, automaton);
    for (uint32_t i = 1; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        if (arc->from == arc[-1].from && arc->symbol == arc[-1].symbol)
            return gs_format(
                ctx, _("on %s, %s goes to both %s and %s"), gs_arc_label(automaton, arc->symbol),
                gs_state_name(ctx, automaton, arc->from), gs_state_name(ctx, automaton, arc[-1].to),
                gs_state_name(ctx, automaton, arc->to));
    }
    return NULL;
}

const char *gs_why_incomplete(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                              const struct gs_names *alphabet) {
    const struct gs_names all =
        gs_joint_alphabet(ctx, &automaton->alphabet, alphabet ? alphabet : &automaton->alphabet);
    for (uint32_t i = 0; i < all.count; i++) {
        const gs_symbol_id symbol = gs_names_find(&automaton->alphabet, all.at[i]);
        for (gs_state_id state = 0; state < automaton->states.count; state++) {
            const struct gs_arc_range arcs = gs_arcs_on(automaton, state, symbol);
            if (symbol == GS_NONE || arcs.begin == arcs.end)
                return gs_format(ctx, _("%s has no move on %s"),
                                 gs_state_name(ctx, automaton, state), all.at[i]);
        }
    }
    return NULL;
}

static const char *first_outside(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                 const uint64_t *states) {
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (!gs_bits_has(states, state))
            return gs_state_name(ctx, automaton, state);
    return NULL;
}

static const char *why_unreachable(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const char *name = first_outside(ctx, automaton, gs_reachable_states(ctx, automaton));
    return name ? gs_format(ctx, _("%s cannot be reached from the start"), name) : NULL;
}

const char *gs_why_not_clean(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const char *dead = first_outside(ctx, automaton, gs_productive_states(ctx, automaton));
    if (dead && automaton->states.count > 1)
        return gs_format(ctx, _("no final state can be reached from %s"), dead);
    return why_unreachable(ctx, automaton);
}

const char *gs_why_not_minimal(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const char *why = gs_why_nondeterministic(ctx, automaton);
    if (why || (why = why_unreachable(ctx, automaton)))
        return why;
    const uint32_t count = automaton->states.count;
    const uint32_t least =
        gs_minimise(ctx, automaton, GS_BY_ROUNDS, gs_is_complete(automaton), NULL)->states.count;
    if (count == least)
        return NULL;
    for (gs_state_id second = 1; count <= MOST_PAIRED && second < count; second++)
        for (gs_state_id first = 0; first < second; first++)
            if (!gs_tell_apart(ctx, automaton, first, second, NULL).found)
                return gs_format(ctx, _("no word tells %s from %s, so they can be merged"),
                                 gs_state_name(ctx, automaton, first),
                                 gs_state_name(ctx, automaton, second));
    why = count <= MOST_PAIRED ? gs_why_not_clean(ctx, automaton) : NULL;
    return why ? why : gs_format(ctx, _("states: %u, where %u would do"), count, least);
}
