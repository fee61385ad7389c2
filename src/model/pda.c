#include "model/pda.h"

#include "base/limit.h"
#include "base/text.h"

struct gs_pda *gs_pda_new(struct gs_ctx *ctx) {
    struct gs_pda *pda = GS_NEW(ctx, struct gs_pda, 1);
    pda->start = pda->bottom = GS_NONE;
    return pda;
}

gs_state_id gs_pda_state(struct gs_ctx *ctx, struct gs_pda *pda, const char *name) {
    const gs_state_id state = gs_names_add(ctx, &pda->states, name);
    if (state == pda->final.count) {
        GS_PUSH(ctx, &pda->final, false);
        gs_check_limit(ctx, GS_LIMIT_STATES, pda->final.count);
    }
    return state;
}

gs_state_id gs_pda_fresh(struct gs_ctx *ctx, struct gs_pda *pda, const char *wanted) {
    return gs_pda_state(ctx, pda, gs_names_fresh(ctx, &pda->states, wanted));
}

uint32_t gs_pda_add(struct gs_ctx *ctx, struct gs_pda *pda, struct gs_pda_move move) {
    const uint32_t head[] = {move.from, move.to, move.read, move.pop_count};
    const size_t length = GS_COUNT(head) + move.pop_count + move.push_count;
    uint32_t *key = GS_NEW(ctx, uint32_t, length);
    memcpy(key, head, sizeof head);
    for (uint32_t i = 0; i < move.pop_count; i++)
        key[GS_COUNT(head) + i] = move.pop[i];
    for (uint32_t i = 0; i < move.push_count; i++)
        key[GS_COUNT(head) + move.pop_count + i] = move.push[i];
    const uint32_t id = gs_names_add_bytes(ctx, &pda->known_moves, key, length * sizeof *key);
    gs_release(ctx, key);
    if (id == pda->moves.count) {
        move.pop = (const gs_symbol_id *)(const void *)pda->known_moves.at[id] + GS_COUNT(head);
        move.push = move.pop + move.pop_count;
        GS_PUSH(ctx, &pda->moves, move);
        gs_check_limit(ctx, GS_LIMIT_STATES, pda->moves.count);
    }
    return id;
}

void gs_pda_add_word(struct gs_ctx *ctx, struct gs_pda *pda, struct gs_pda_move move,
                     const gs_symbol_id *word, uint32_t count) {
    const gs_state_id last = move.to;
    for (uint32_t i = 0; i + 1 < count; i++) {
        move.read = word[i];
        move.to = gs_pda_fresh(ctx, pda, gs_format(ctx, "q%u", pda->states.count));
        gs_pda_add(ctx, pda, move);
        move = (struct gs_pda_move){.from = move.to};
    }
    move.read = count ? word[count - 1] : GS_EPSILON;
    move.to = last;
    gs_pda_add(ctx, pda, move);
}

const struct gs_object *gs_pda_object(struct gs_ctx *ctx, const struct gs_pda *pda) {
    return gs_object_new(ctx, (struct gs_object){.kind = GS_PDA, .pda = pda});
}

struct gs_pda_speller gs_pda_speller(const struct gs_pda *pda) {
    for (gs_symbol_id symbol = 0; symbol < pda->stack_alphabet.count; symbol++)
        if (gs_utf8_count(pda->stack_alphabet.at[symbol]) != 1)
            return (struct gs_pda_speller){pda, " "};
    return (struct gs_pda_speller){pda, ""};
}

const char *gs_pda_read_text(const struct gs_pda *pda, const struct gs_pda_move *move) {
    return move->read == GS_EPSILON ? GS_EPSILON_TEXT : pda->alphabet.at[move->read];
}

char *gs_spell_stack(struct gs_ctx *ctx, struct gs_pda_speller speller, const gs_symbol_id *symbols,
                     uint32_t count) {
    struct gs_out out = gs_out_buffer(ctx);
    if (count == 0)
        gs_put(&out, GS_EPSILON_TEXT);
    for (uint32_t i = 0; i < count; i++) {
        gs_put(&out, i ? speller.separator : "");
        gs_put(&out, speller.pda->stack_alphabet.at[symbols[i]]);
    }
    return gs_out_text(&out);
}

char *gs_spell_move(struct gs_ctx *ctx, struct gs_pda_speller speller,
                    const struct gs_pda_move *move) {
    const struct gs_pda *pda = speller.pda;
    return gs_format(
        ctx, "(%s, %s, %s) → (%s, %s)", pda->states.at[move->from], gs_pda_read_text(pda, move),
        gs_spell_stack(ctx, speller, move->pop, move->pop_count), pda->states.at[move->to],
        gs_spell_stack(ctx, speller, move->push, move->push_count));
}
