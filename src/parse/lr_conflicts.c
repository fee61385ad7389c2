#include "parse/lr_conflicts.h"

#include "base/text.h"
#include "parse/collection.h"

struct gs_lr_doctor {
    const struct gs_lr *lr;
    struct gs_sampler *sampler;
    struct gs_closure *closure;
    struct gs_relation entered_from;
};

struct gs_lr_doctor *gs_lr_doctor_new(struct gs_ctx *ctx, const struct gs_lr *lr) {
    struct gs_lr_doctor *doctor = GS_NEW(ctx, struct gs_lr_doctor, 1);
    gs_pairs moves = {0};
    for (gs_lr_state_id state = 0; state < lr->state_count; state++)
        for (uint32_t i = lr->states.at[state].first_move; i < lr->states.at[state + 1].first_move;
             i++)
            gs_relate(ctx, &moves, lr->moves.at[i], state);
    *doctor =
        (struct gs_lr_doctor){lr, gs_sampler_new(ctx, lr->dotted, lr->sets),
                              gs_closure_new(ctx, lr), gs_relation(ctx, lr->state_count, &moves)};
    gs_release(ctx, moves.at);
    return doctor;
}

static gs_ids items_of(struct gs_lr_doctor *doctor, gs_lr_state_id state) {
    gs_close_state(doctor->closure, state);
    doctor->sampler->work += doctor->closure->dots.count;
    return doctor->closure->dots;
}

/* Of the items that can have added the rules of SYMBOL, the one with least still to come. Only
 * those before the rules count, so that a chain of them ends. */
static gs_dot_id leanest_parent(struct gs_lr_doctor *doctor, gs_lr_state_id state,
                                gs_symbol_id symbol) {
    const struct gs_dotted *dotted = doctor->lr->dotted;
    const gs_dot_id first_rule =
        dotted->first[dotted->by_left.rules[dotted->by_left.first[symbol]]];
    gs_dot_id best = GS_NONE;
    uint64_t least = UINT64_MAX;
    for (const gs_dot_id *dot = items_of(doctor, state).at; *dot != first_rule; dot++) {
        if (dotted->next[*dot] != symbol)
            continue;
        uint64_t length = 0;
        for (const gs_symbol_id *rest = dotted->next + *dot + 1; *rest != GS_NONE; rest++)
            length += doctor->sampler->length[*rest];
        if (length < least) {
            least = length;
            best = *dot;
        }
    }
    return best;
}

/* Appends the items around the last of CHAIN, which is in STATE, along a shortest path. */
static void surround(struct gs_ctx *ctx, struct gs_lr_doctor *doctor, gs_lr_state_id state,
                     gs_ids *chain) {
    const struct gs_dotted *dotted = doctor->lr->dotted;
    for (gs_dot_id dot = GS_LAST(chain); dot > GS_DOT_ACCEPT; dot = GS_LAST(chain)) {
        for (uint32_t i = gs_dot_place(dotted, dot); i > 0; i--)
            state = doctor->lr->states.at[state].parent;
        const gs_dot_id outer = leanest_parent(doctor, state, gs_dot_left(dotted, dot));
        GS_PUSH(ctx, chain, outer);
    }
}

/* The search backward from a reduction to an item in which its lookahead comes next. */
struct stop {
    gs_lr_state_id state;
    gs_dot_id dot;
    uint32_t inner; /* the stop that it was reached from */
    bool encloses;  /* by a closure, not by a move */
};

struct search {
    struct gs_ctx *ctx;
    GS_VEC(struct stop) stops;
    struct gs_names seen;
};

static void visit(struct search *search, struct stop stop) {
    const uint32_t key[] = {stop.state, stop.dot};
    const uint32_t known = search->seen.count;
    if (gs_names_add_bytes(search->ctx, &search->seen, key, sizeof key) == known)
        GS_PUSH(search->ctx, &search->stops, stop);
}

/* The stop whose item supplies LOOKAHEAD, or GS_NONE. */
static uint32_t find_supplier(struct search *search, struct gs_lr_doctor *doctor,
                              gs_symbol_id lookahead) {
    const struct gs_dotted *dotted = doctor->lr->dotted;
    for (uint32_t at = 0; at < search->stops.count && !gs_sampler_is_spent(doctor->sampler); at++) {
        const struct stop here = search->stops.at[at];
        if (here.dot == GS_DOT_START && lookahead == doctor->lr->sets->end)
            return at;
        if (gs_dot_place(dotted, here.dot) > 0) {
            GS_EACH_RELATED(state, doctor->entered_from, here.state) {
                visit(search, (struct stop){state, here.dot - 1, at, false});
                doctor->sampler->work += 4;
            }
            continue;
        }
        const gs_ids items = items_of(doctor, here.state);
        for (uint32_t i = 0; i < items.count && here.dot != GS_DOT_START; i++) {
            if (dotted->next[items.at[i]] != gs_dot_left(dotted, here.dot))
                continue;
            const struct stop outer = {here.state, items.at[i], at, true};
            const enum gs_outset rest = gs_outset(doctor->sampler, outer.dot + 1, lookahead);
            if (rest == GS_OPENS_WITH)
                return GS_PUSH(search->ctx, &search->stops, outer);
            if (rest == GS_OPENS_EMPTY)
                visit(search, outer);
        }
    }
    return GS_NONE;
}

static void find_sample(struct gs_ctx *ctx, struct gs_lr_doctor *doctor,
                        const struct gs_lr_conflict *conflict, struct gs_lr_claim *claim) {
    struct search search = {.ctx = gs_ctx_child(ctx)};
    visit(&search, (struct stop){conflict->state, claim->items.at[0], GS_NONE, true});
    const uint32_t supplier = claim->action.verb == GS_LR_REDUCE
                                  ? find_supplier(&search, doctor, conflict->lookahead)
                                  : 0;
    claim->needless = supplier == GS_NONE && !gs_sampler_is_spent(doctor->sampler);
    if (supplier != GS_NONE) {
        gs_ids chain = {0};
        for (uint32_t at = supplier; at != GS_NONE; at = search.stops.at[at].inner)
            if (search.stops.at[at].encloses)
                GS_PUSH(search.ctx, &chain, search.stops.at[at].dot);
        gs_ids_reverse(&chain);
        surround(search.ctx, doctor, search.stops.at[supplier].state, &chain);
        claim->sample = gs_sample(ctx, doctor->sampler, chain, conflict->lookahead);
    }
    gs_ctx_free(search.ctx);
}

static gs_ids claiming_items(struct gs_ctx *ctx, const struct gs_lr *lr,
                             struct gs_lr_action action) {
    gs_ids items = {0};
    if (action.verb == GS_LR_ACCEPT)
        GS_PUSH(ctx, &items, GS_DOT_ACCEPT);
    else if (action.verb == GS_LR_REDUCE)
        GS_PUSH(ctx, &items,
                lr->dotted->first[action.target] +
                    lr->grammar->rules.at[action.target].right_count);
    else
        for (uint32_t i = lr->states.at[action.target].first_kernel;
             i < lr->states.at[action.target + 1].first_kernel; i++)
            GS_PUSH(ctx, &items, lr->kernels.at[i].dot - 1);
    return items;
}

struct gs_lr_diagnosis gs_lr_diagnose(struct gs_ctx *ctx, struct gs_lr_doctor *doctor,
                                      const struct gs_lr_conflict *conflict) {
    struct gs_lr_diagnosis diagnosis = {.kind =
                                            conflict->shifts ? "shift/reduce" : "reduce/reduce"};
    struct gs_lr_cell cell = {0};
    gs_lr_fill_cell(ctx, doctor->lr, conflict->state, conflict->lookahead, &cell);
    for (uint32_t i = 0; i < cell.actions.count; i++) {
        struct gs_lr_claim claim = {.action = cell.actions.at[i]};
        claim.items = claiming_items(ctx, doctor->lr, claim.action);
        if (!gs_sampler_is_spent(doctor->sampler))
            find_sample(ctx, doctor, conflict, &claim);
        /* A word that needs a reduction also has the shift open to it, but not the reverse. */
        if (claim.sample.found && (!diagnosis.example.found || (conflict->shifts && i == 1)))
            diagnosis.example = claim.sample;
        GS_PUSH(ctx, &diagnosis.claims, claim);
    }
    return diagnosis;
}

/* Whether two words that need different actions are alike up to the conflict, so that no parser
 * with one symbol of lookahead can tell them apart. */
static bool begin_alike(const struct gs_lr_diagnosis *diagnosis) {
    const struct gs_sample *one = &diagnosis->claims.at[0].sample,
                           *other = &diagnosis->claims.at[1].sample;
    bool alike = one->found && other->found && one->point == other->point;
    for (uint32_t i = 0; alike && i < one->point; i++)
        alike = one->symbols.at[i] == other->symbols.at[i];
    return alike;
}

const char *gs_lr_remedy(struct gs_ctx *ctx, const struct gs_lr *lr,
                         const struct gs_lr_diagnosis *diagnosis) {
    uint32_t needed = 0;
    for (uint32_t i = 0; i < diagnosis->claims.count; i++)
        needed += !diagnosis->claims.at[i].needless;
    if (needed < 2 && lr->method < GS_LALR)
        return _("Better lookaheads settle this: try --method lalr.");
    if (diagnosis->claims.at[0].action.verb == GS_LR_SHIFT)
        return _("Declare precedence or rewrite the rules; ambiguity looks for two trees.");
    if (diagnosis->claims.at[0].action.verb == GS_LR_REDUCE && lr->method != GS_LR1 &&
        !begin_alike(diagnosis))
        return _("Try --method lr1, which merges no states; ambiguity looks for two trees.");
    return _("Rewrite the rules; ambiguity looks for two trees.");
}

const char *gs_lr_conflict_kind(struct gs_ctx *ctx, const struct gs_lr_conflict *conflict) {
    return conflict->shifts ? _("shift/reduce") : _("reduce/reduce");
}

const char *gs_lr_verdict(struct gs_ctx *ctx, const struct gs_lr *lr) {
    const char *name = gs_lr_method_name(lr->method);
    const char *states =
        gs_format(ctx, P_("%u state", "%u states", lr->state_count), lr->state_count);
    uint32_t shifts = 0;
    for (uint32_t i = 0; i < lr->conflicts.count; i++)
        shifts += lr->conflicts.at[i].shifts;
    if (lr->conflicts.count)
        return gs_format(ctx,
                         _("%s; conflicts: %u shift/reduce, %u reduce/reduce. The grammar is "
                           "not %s."),
                         states, shifts, lr->conflicts.count - shifts, name);
    if (lr->ranked_count)
        return gs_format(ctx,
                         P_("%s; precedence settles %u conflict, and the %s table has no other.",
                            "%s; precedence settles %u conflicts, and the %s table has no other.",
                            lr->ranked_count),
                         states, lr->ranked_count, name);
    return gs_format(ctx, _("%s and no conflict: the grammar is %s."), states, name);
}
