#include "base/text.h"
#include "model/pda.h"
#include "read/json.h"

static void read_move(const struct gs_json_input *in, struct gs_pda *pda, const json_t *item) {
    const gs_ids pop = gs_json_declared_ids(in, &pda->stack_alphabet, item, "pop");
    const gs_ids push = gs_json_declared_ids(in, &pda->stack_alphabet, item, "push");
    struct gs_pda_move move = {
        .pop = pop.at, .push = push.at, .pop_count = pop.count, .push_count = push.count};
    move.from = gs_json_member(in, &pda->states, item, "from");
    move.to = gs_json_member(in, &pda->states, item, "to");
    const char *read = gs_json_text(in, json_object_get(item, "read"), "read");
    move.read = *read ? gs_json_declared(in, &pda->alphabet, read, "read") : GS_EPSILON;
    gs_pda_add(in->ctx, pda, move);
}

static void declare(const struct gs_json_input *in, struct gs_names *names, const char *key) {
    const gs_strings listed = gs_json_names(in, in->root, key);
    for (uint32_t i = 0; i < listed.count; i++)
        gs_names_add(in->ctx, names, listed.at[i]);
}

struct gs_object gs_read_json_pda(const struct gs_json_input *in) {
    struct gs_ctx *ctx = in->ctx;
    struct gs_pda *pda = gs_pda_new(ctx);
    declare(in, &pda->alphabet, "alphabet");
    declare(in, &pda->stack_alphabet, "stack_alphabet");
    const gs_strings states = gs_json_names(in, in->root, "states");
    for (uint32_t i = 0; i < states.count; i++)
        gs_pda_state(ctx, pda, states.at[i]);
    pda->start = gs_json_member(in, &pda->states, in->root, "start");
    pda->bottom = gs_json_member(in, &pda->stack_alphabet, in->root, "stack");
    const gs_ids final = gs_json_declared_ids(in, &pda->states, in->root, "final");
    for (uint32_t i = 0; i < final.count; i++)
        pda->final.at[final.at[i]] = true;
    struct gs_names modes = {0};
    gs_names_add(ctx, &modes, "final");
    const uint32_t empty = gs_names_add(ctx, &modes, "empty");
    pda->by_empty_stack = gs_json_member(in, &modes, in->root, "accept") == empty;
    const json_t *moves = gs_json_list(in, json_object_get(in->root, "transitions"), "transitions");
    for (size_t i = 0; i < json_array_size(moves); i++)
        read_move(in, pda, json_array_get(moves, i));
    return (struct gs_object){.kind = GS_PDA, .pda = pda};
}
