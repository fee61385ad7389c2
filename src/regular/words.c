/* The words of a language in order. A prefix is kept only if it can still be finished in time, so
 * the work is in proportion to the words that come out. */
#include "base/limit.h"
#include "base/text.h"
#include "regular/blocks.h"
#include "regular/language.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct prefix {
    uint32_t block, parent;
    gs_symbol_id symbol;
};

struct lister {
    struct gs_ctx *ctx;
    const struct gs_automaton *automaton;
    struct gs_blocks *blocks;
    const uint32_t *to_go; /* by state: the fewest symbols to a final state, or GS_NONE */
    gs_ids block_to_go;
    GS_VEC(struct prefix) prefixes;
    const char *separator;
};

static uint32_t *distances_to_final(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const struct gs_entering entering = gs_entering(ctx, automaton);
    uint32_t *distance = gs_ids_none(ctx, automaton->states.count);
    gs_ids level = gs_states_with(ctx, automaton, GS_FINAL), further = {0};
    for (uint32_t length = 0; level.count; length++) {
        while (level.count) {
            const gs_state_id state = GS_POP(&level);
            if (distance[state] != GS_NONE)
                continue;
            distance[state] = length;
            for (uint32_t k = entering.first[state]; k < entering.first[state + 1]; k++) {
                const struct gs_arc *arc = &automaton->arcs.at[entering.arcs[k]];
                GS_PUSH(ctx, arc->symbol == GS_EPSILON ? &level : &further, arc->from);
            }
        }
        const gs_ids spent = level;
        level = further;
        further = spent;
    }
    return distance;
}

static void consider(struct lister *lister, struct prefix prefix, uint32_t room) {
    for (uint32_t block = lister->block_to_go.count; block <= prefix.block; block++) {
        const gs_ids members = gs_block_members(lister->blocks, block);
        uint32_t least = GS_NONE;
        for (uint32_t i = 0; i < members.count; i++)
            least = GS_MIN(least, lister->to_go[members.at[i]]);
        GS_PUSH(lister->ctx, &lister->block_to_go, least);
    }
    const uint32_t to_go = lister->block_to_go.at[prefix.block];
    if (to_go == GS_NONE || to_go > room)
        return;
    gs_check_limit(lister->ctx, GS_LIMIT_STEPS, lister->prefixes.count + 1);
    GS_PUSH(lister->ctx, &lister->prefixes, prefix);
}

static const char *spell(struct gs_ctx *ctx, const struct lister *lister, uint32_t place,
                         uint32_t length) {
    const char **symbols = GS_NEW(ctx, const char *, length);
    for (uint32_t i = length; i-- > 0; place = lister->prefixes.at[place].parent)
        symbols[i] = lister->automaton->alphabet.at[lister->prefixes.at[place].symbol];
    const char *text = gs_join(ctx, symbols, length, lister->separator);
    gs_release(ctx, symbols);
    return text;
}

static void tell_length(struct gs_ctx *ctx, struct gs_trace *trace, struct gs_board *list,
                        uint32_t length, const char *const *words, uint32_t count) {
    if (count == 0) {
        gs_step(trace, _("No path of length %u ends in a final state."), length);
        return;
    }
    const char *text = length ? gs_list_and(ctx, words, count) : GS_EPSILON_TEXT;
    gs_mark(list, gs_line_add(list, gs_format(ctx, "%u", length), text), GS_ROLE_RESULT);
    gs_step(trace, _("The paths of length %u that end in a final state spell %s."), length, text);
}

gs_strings gs_automaton_words(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                              uint32_t max_length, uint32_t most, struct gs_trace *trace) {
    gs_show_operands(trace, automaton, automaton);
    struct gs_board *list = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Words"));
    gs_step(trace, _("Follow every path from the start, one symbol further each time."));
    struct lister lister = {.ctx = gs_ctx_child(ctx)};
    const struct gs_names alphabet = gs_joint_alphabet(lister.ctx, &automaton->alphabet, NULL);
    lister.automaton = gs_over_alphabet(lister.ctx, automaton, &alphabet);
    lister.blocks = gs_blocks_new(lister.ctx, lister.automaton);
    lister.to_go = distances_to_final(lister.ctx, automaton);
    lister.separator = gs_alphabet_of_names(&alphabet).separator;
    const uint32_t start = gs_start_block(lister.blocks);
    if (start != GS_NONE)
        consider(&lister, (struct prefix){start, GS_NONE, GS_NONE}, max_length);

    gs_strings words = {0};
    GS_RESERVE(ctx, &words, 1);
    for (uint32_t length = 0, i = 0; i < lister.prefixes.count && words.count < most; length++) {
        const uint32_t before = words.count;
        for (const uint32_t end = lister.prefixes.count; i < end && words.count < most; i++) {
            const uint32_t block = lister.prefixes.at[i].block;
            if (gs_block_is_final(lister.blocks, block))
                GS_PUSH(ctx, &words, spell(ctx, &lister, i, length));
            const struct gs_arc_range moves =
                gs_block_moves(lister.blocks, block, block + (length < max_length));
            GS_EACH_ARC(move, moves)
                consider(&lister, (struct prefix){move->to, i, move->symbol},
                         max_length - length - 1);
        }
        if (gs_tracing(trace))
            tell_length(ctx, trace, list, length, words.at + before, words.count - before);
    }
    gs_step(trace,
            P_("That makes %u word within the given length.",
               "That makes %u words within the given length.", words.count),
            words.count);
    gs_wipe_boards(trace);
    gs_ctx_free(lister.ctx);
    return words;
}
