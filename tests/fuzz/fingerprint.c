#include "fingerprint.h"

#include "base/text.h"
#include "model/pda.h"
#include "write/object.h"

static uint64_t mix(uint64_t hash, uint64_t more) {
    return gs_hash((const uint64_t[]){hash, more}, 2 * sizeof hash);
}

static uint64_t mix_text(uint64_t hash, const char *text) {
    return mix(hash, gs_hash(text, strlen(text)));
}

static uint64_t mix_symbols(uint64_t hash, const struct gs_names *names, const gs_symbol_id *ids,
                            uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        hash = mix_text(hash, ids[i] < names->count ? names->at[ids[i]] : "");
    return mix(hash, count);
}

static uint64_t of_names(const struct gs_names *names) {
    uint64_t sum = 0;
    for (uint32_t id = 0; id < names->count; id++)
        sum += mix_text(0, names->at[id]);
    return sum;
}

/* A repeated rule is kept once when text is read. */
static uint64_t of_grammar(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    uint64_t hash = 0;
    for (gs_symbol_id id = 0; id < grammar->symbols.count; id++)
        hash += mix_text(grammar->symbols.at[id].terminal + 2U * (id == grammar->start) +
                             4U * (grammar->symbols.at[id].precedence > 0),
                         gs_symbol_name(grammar, id));
    struct gs_names seen = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        uint64_t own = mix_symbols(0, &grammar->names, rule->left, rule->left_count);
        own = mix_symbols(own, &grammar->names, rule->right, rule->right_count);
        own = mix_symbols(own, &grammar->names, &rule->precedence_of, 1);
        for (uint32_t i = 0; i < rule->actions.count; i++)
            own = mix(own, rule->actions.at[i].position);
        const uint32_t before = seen.count;
        if (gs_names_add_bytes(ctx, &seen, &own, sizeof own) == before)
            hash = mix(hash, own);
    }
    return hash;
}

static uint64_t of_automaton(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    uint64_t sum = of_names(&automaton->alphabet);
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        const uint64_t own = mix_text(automaton->states.at[state] & (GS_START | GS_FINAL),
                                      gs_state_name(ctx, automaton, state));
        sum += own;
        GS_EACH_ARC(arc, gs_arcs_from(automaton, state))
            sum += mix_text(mix_symbols(own, &automaton->alphabet, &arc->symbol, 1),
                            gs_state_name(ctx, automaton, arc->to));
    }
    return sum;
}

static uint64_t of_pda(const struct gs_pda *pda) {
    uint64_t hash = mix(of_names(&pda->alphabet), of_names(&pda->stack_alphabet));
    for (gs_state_id state = 0; state < pda->states.count; state++)
        hash += mix_text(pda->final.at[state] + 2U * (state == pda->start), pda->states.at[state]);
    hash = mix_symbols(hash + pda->by_empty_stack, &pda->stack_alphabet, &pda->bottom, 1);
    for (uint32_t i = 0; i < pda->moves.count; i++) {
        const struct gs_pda_move *move = &pda->moves.at[i];
        hash = mix_symbols(hash, &pda->states, (const gs_state_id[]){move->from, move->to}, 2);
        hash = mix_symbols(hash, &pda->alphabet, &move->read, 1);
        hash = mix_symbols(hash, &pda->stack_alphabet, move->pop, move->pop_count);
        hash = mix_symbols(hash, &pda->stack_alphabet, move->push, move->push_count);
    }
    return hash;
}

uint64_t fingerprint(struct gs_ctx *ctx, const struct gs_object *object) {
    switch (object->kind) {
    case GS_GRAMMAR:
        return of_grammar(ctx, object->grammar);
    case GS_AUTOMATON:
        return of_automaton(ctx, object->automaton);
    case GS_PDA:
        return of_pda(object->pda);
    default: /* An expression may be spelled anew, so only its kind is compared. */
        return object->kind;
    }
}
