/* Hopcroft's minimisation in the form of Valmari and Lehtinen, which suits partial automata: the
 * states are partitioned, and so are the arcs, and each partition splits the other. Only the
 * smaller half of a split set is ever looked at again. */
#include "regular/classes.h"
#include "regular/states.h"

struct set {
    uint32_t first, end; /* in MEMBERS; the marked ones come first */
    uint32_t marked;
};

struct member {
    uint32_t place, set;
};

struct partition {
    struct gs_ctx *ctx;
    uint32_t *members;
    struct member *of;
    GS_VEC(struct set) sets;
    gs_ids touched;
};

/* Elements with the same one of KEYS, all below KEY_COUNT, start in one set. */
static struct partition partition_by(struct gs_ctx *ctx, const uint32_t *keys, uint32_t count,
                                     uint32_t key_count) {
    struct partition partition = {.ctx = ctx,
                                  .members = GS_NEW(ctx, uint32_t, count),
                                  .of = GS_NEW(ctx, struct member, count)};
    uint32_t *by_key = GS_NEW(ctx, uint32_t, key_count); /* its size, and then its set */
    for (uint32_t i = 0; i < count; i++)
        by_key[keys[i]]++;
    for (uint32_t key = 0, first = 0; key < key_count; key++) {
        const uint32_t size = by_key[key];
        if (size)
            by_key[key] = GS_PUSH(ctx, &partition.sets, (struct set){first, first, 0});
        first += size;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t set = by_key[keys[i]], place = partition.sets.at[set].end++;
        partition.members[place] = i;
        partition.of[i] = (struct member){place, set};
    }
    return partition;
}

/* ELEMENT is not marked yet. */
static void mark(struct partition *partition, uint32_t element) {
    struct member *member = &partition->of[element];
    struct set *set = &partition->sets.at[member->set];
    if (set->marked == 0)
        GS_PUSH(partition->ctx, &partition->touched, member->set);
    const uint32_t front = set->first + set->marked++, other = partition->members[front];
    partition->members[member->place] = other;
    partition->of[other].place = member->place;
    partition->members[front] = element;
    member->place = front;
}

/* The smaller of a set's marked and unmarked parts becomes a new set. */
static void split(struct partition *partition) {
    while (partition->touched.count) {
        struct set *set = &partition->sets.at[GS_POP(&partition->touched)];
        const uint32_t middle = set->first + set->marked;
        set->marked = 0;
        if (middle == set->end)
            continue;
        struct set part = *set;
        if (middle - set->first <= set->end - middle)
            part.end = set->first = middle;
        else
            part.first = set->end = middle;
        const uint32_t id = GS_PUSH(partition->ctx, &partition->sets, part);
        for (uint32_t place = part.first; place < part.end; place++)
            partition->of[partition->members[place]].set = id;
    }
}

void gs_refine_classes(struct gs_ctx *ctx, const struct gs_automaton *dfa, gs_state_id *leader) {
    enum { POLL_EVERY = 1024 };
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    gs_symbol_id *labels = GS_NEW(scratch, gs_symbol_id, dfa->arcs.count);
    for (uint32_t i = 0; i < dfa->arcs.count; i++)
        labels[i] = dfa->arcs.at[i].symbol;
    struct partition states = partition_by(scratch, leader, dfa->states.count, dfa->states.count);
    struct partition arcs = partition_by(scratch, labels, dfa->arcs.count, dfa->alphabet.count);
    const struct gs_entering entering = gs_entering(scratch, dfa);

    for (uint32_t bundle = 0, group = 1; bundle < arcs.sets.count; bundle++) {
        if (bundle % POLL_EVERY == POLL_EVERY - 1)
            gs_poll(ctx, states.sets.count);
        for (uint32_t i = arcs.sets.at[bundle].first; i < arcs.sets.at[bundle].end; i++)
            mark(&states, dfa->arcs.at[arcs.members[i]].from);
        split(&states);
        for (; group < states.sets.count; group++) {
            for (uint32_t i = states.sets.at[group].first; i < states.sets.at[group].end; i++) {
                const gs_state_id state = states.members[i];
                for (uint32_t k = entering.first[state]; k < entering.first[state + 1]; k++)
                    mark(&arcs, entering.arcs[k]);
            }
            split(&arcs);
        }
    }
    gs_state_id *first = gs_ids_none(scratch, states.sets.count);
    for (gs_state_id state = 0; state < dfa->states.count; state++) {
        gs_state_id *own = &first[states.of[state].set];
        leader[state] = *own = GS_MIN(*own, state);
    }
    gs_ctx_free(scratch);
}
