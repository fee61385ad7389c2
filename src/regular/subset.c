/* Determinisation by block states (the subset construction). */
#include "regular/subset.h"

#include "base/limit.h"
#include "base/text.h"
#include "regular/dfa.h"
#include "regular/sketch.h"
#include "regular/states.h"

enum { ROWS_AT_ONCE = 32, LETTERS = 26 };

/* Its states are anonymous. NULL if there are more than MOST. */
static struct gs_automaton *reachable_blocks(struct gs_ctx *ctx,
                                             const struct gs_automaton *automaton,
                                             struct gs_blocks *blocks, uint32_t most) {
    struct gs_automaton *dfa = gs_automaton_like(ctx, automaton);
    if (gs_start_block(blocks) == GS_NONE)
        gs_fail(ctx, GS_NOWHERE, _("mark a start state"), _("the automaton has no start state"));
    for (uint32_t first = 0, end; first < gs_blocks_count(blocks); first = end) {
        if (gs_blocks_count(blocks) > most)
            return NULL;
        end = GS_MIN(first + ROWS_AT_ONCE, gs_blocks_count(blocks));
        for (uint32_t block = first; block < end; block++)
            gs_automaton_anonymous(ctx, dfa, gs_block_is_final(blocks, block) ? GS_FINAL : 0);
        const struct gs_arc_range moves = gs_block_moves(blocks, first, end);
        const uint32_t count = (uint32_t)(moves.end - moves.begin);
        GS_RESERVE(ctx, &dfa->arcs, (size_t)dfa->arcs.count + count);
        memcpy(dfa->arcs.at + dfa->arcs.count, moves.begin, count * sizeof *moves.begin);
        dfa->arcs.count += count;
    }
    dfa->states.at[0] |= GS_START;
    gs_automaton_finish(ctx, dfa);
    return dfa;
}

const struct gs_automaton *gs_determinise_table(struct gs_ctx *ctx, const struct gs_table *table,
                                                struct gs_trace *trace) {
    const struct gs_automaton *automaton = table->automaton;
    struct gs_blocks *blocks = gs_blocks_new(ctx, automaton);
    struct gs_automaton *dfa = reachable_blocks(ctx, automaton, blocks, GS_NONE);
    gs_name_as_blocks(ctx, dfa, blocks);
    if (gs_tracing(trace))
        gs_tell_blocks(ctx, trace, table, blocks, dfa);
    return dfa;
}

const struct gs_automaton *gs_determinise(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                          struct gs_trace *trace) {
    return gs_determinise_table(ctx, &(struct gs_table){.automaton = automaton}, trace);
}

const struct gs_automaton *gs_small_dfa(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                        uint32_t most) {
    return reachable_blocks(ctx, automaton, gs_blocks_new(ctx, automaton), most);
}

static void tell_new_names(struct gs_ctx *ctx, struct gs_trace *trace, struct gs_blocks *blocks,
                           const struct gs_automaton *dfa) {
    gs_wipe_boards(trace);
    struct gs_board *list = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("New names"));
    for (gs_state_id state = 0; state < dfa->states.count; state++)
        gs_line_add(list, gs_state_name(ctx, dfa, state), gs_block_label(blocks, state));
    gs_show(list);
    gs_step_showing(trace, _("Transition table"), dfa,
                    _("The names of the blocks are long, so give each a short one."));
    gs_board_close(list);
}

const struct gs_automaton *gs_as_dfa(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                     struct gs_trace *trace) {
    if (gs_is_deterministic(automaton))
        return automaton;
    if (gs_names_glue(automaton))
        return gs_determinise(ctx, automaton, trace);
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct gs_blocks *blocks = gs_blocks_new(scratch, automaton);
    struct gs_automaton *dfa = reachable_blocks(ctx, automaton, blocks, GS_NONE);
    for (gs_state_id state = 0; dfa->states.count <= LETTERS && state < dfa->states.count; state++)
        gs_names_add_bytes(ctx, &dfa->names, &(char){(char)('A' + state)}, 1);
    if (gs_tracing(trace)) {
        gs_tell_blocks(ctx, trace, &(struct gs_table){.automaton = automaton}, blocks, dfa);
        if (gs_fits_board(automaton) && gs_fits_board(dfa))
            tell_new_names(ctx, trace, blocks, dfa);
    }
    gs_ctx_free(scratch);
    return dfa;
}
