/* Comparing languages: a breadth-first walk over pairs of blocks, symbols in order, so that the
 * first pair with one final side is reached by the least word that differs.
 *
 * Without steps to show, a pair is skipped if earlier pairs already join its sides (Hopcroft and
 * Karp). A word that told its sides apart would tell an earlier pair apart too, so the least word
 * is still found, and the walk is linear in the blocks. */
#include "base/limit.h"
#include "base/text.h"
#include "regular/blocks.h"
#include "regular/language.h"
#include "regular/sketch.h"
#include "regular/states.h"

struct pair {
    uint32_t block[2];
    uint32_t parent; /* the pair that led here, by SYMBOL */
    gs_symbol_id symbol;
};

struct walk {
    struct gs_ctx *ctx;
    const struct gs_names *alphabet;
    struct gs_blocks *sides[2];
    bool one_way; /* only a word of the first side counts */
    GS_VEC(struct pair) pairs;
    bool by_joining;
    gs_ids joined;        /* a union-find forest over 0 for no block, and 1 + 2 × block + side */
    struct gs_names seen; /* or else the pairs; an id is a place in PAIRS */
    struct gs_trace *trace;
    struct gs_board *table;
    struct gs_operands operands;
};

static uint32_t root(struct walk *walk, uint32_t block, uint32_t side) {
    uint32_t node = block == GS_NONE ? 0 : 1 + 2 * block + side;
    for (uint32_t next = walk->joined.count; next <= node; next++)
        GS_PUSH(walk->ctx, &walk->joined, next);
    uint32_t *up = walk->joined.at;
    while (up[node] != node)
        node = up[node] = up[up[node]];
    return node;
}

/* Whether PAIR has to be looked at. */
static bool admit(struct walk *walk, struct pair pair) {
    if (walk->by_joining) {
        const uint32_t a = root(walk, pair.block[0], 0), b = root(walk, pair.block[1], 1);
        if (a == b)
            return false;
        walk->joined.at[GS_MAX(a, b)] = GS_MIN(a, b);
    } else if (gs_names_add_bytes(walk->ctx, &walk->seen, pair.block, sizeof pair.block) <
               walk->pairs.count) {
        return false;
    }
    /* Joining adds a pair for a block of either side. */
    gs_check_limit(walk->ctx, GS_LIMIT_STATES, (walk->pairs.count >> walk->by_joining) + 1);
    GS_PUSH(walk->ctx, &walk->pairs, pair);
    return true;
}

static bool accepts(const struct walk *walk, struct pair pair, uint32_t side) {
    return gs_block_is_final(walk->sides[side], pair.block[side]);
}

static bool differs(const struct walk *walk, struct pair pair) {
    return accepts(walk, pair, 0) != accepts(walk, pair, 1) &&
           (!walk->one_way || accepts(walk, pair, 0));
}

static struct gs_difference word_to(struct gs_ctx *ctx, const struct walk *walk, struct pair end) {
    struct gs_difference word = {.found = true, .in_first = accepts(walk, end, 0)};
    uint32_t length = 0;
    for (struct pair pair = end; pair.parent != GS_NONE; pair = walk->pairs.at[pair.parent])
        length++;
    GS_RESERVE(ctx, &word.symbols, length);
    word.symbols.count = length;
    for (struct pair pair = end; pair.parent != GS_NONE; pair = walk->pairs.at[pair.parent])
        word.symbols.at[--length] = walk->alphabet->at[pair.symbol];
    word.text = gs_join(ctx, word.symbols.at, word.symbols.count,
                        gs_alphabet_of_names(walk->alphabet).separator);
    return word;
}

static const char *label(const struct walk *walk, struct pair pair) {
    return gs_format(walk->ctx, "(%s, %s)", gs_block_label(walk->sides[0], pair.block[0]),
                     gs_block_label(walk->sides[1], pair.block[1]));
}

/* Each takes the word and the pair that it leads to. */
static const char *verdict_on(const struct walk *walk, struct pair pair, bool fresh) {
    struct gs_ctx *ctx = walk->ctx;
    if (!fresh)
        return _("The word %s leads to %s, which has its row already.");
    if (!differs(walk, pair))
        return accepts(walk, pair, 0)
                   ? _("The word %s leads to the new pair %s. Both are final, so the sides agree.")
                   : _("The word %s leads to the new pair %s. Neither is final, so the sides "
                       "agree.");
    return accepts(walk, pair, 0)
               ? _("The word %s leads to %s. Only the first is final, so the sides differ.")
               : _("The word %s leads to %s. Only the second is final, so the sides differ.");
}

/* The cells that move PAIR on SYMBOL. */
static void mark_operands(struct walk *walk, struct pair pair, gs_symbol_id symbol) {
    for (uint32_t side = 0; side < 2; side++) {
        const gs_ids members = gs_block_members(walk->sides[side], pair.block[side]);
        for (uint32_t i = 0; i < members.count; i++)
            gs_mark_cell(walk->operands.tables[side], members.at[i], symbol, GS_ROLE_REASON);
    }
}

static void tell_pair(struct walk *walk, struct pair pair, bool fresh) {
    struct gs_ctx *ctx = walk->ctx;
    struct gs_trace *trace = walk->trace;
    const char *word = gs_or_epsilon(word_to(ctx, walk, pair).text), *text = label(walk, pair);
    if (fresh) {
        const gs_item_id row = gs_item_add(walk->table, text);
        gs_cell_set(walk->table, row, walk->alphabet->count, word);
        gs_item_flag(walk->table, row, GS_ITEM_START, row == 0);
        gs_mark(walk->table, row, differs(walk, pair) ? GS_ROLE_FAULT : GS_ROLE_RESULT);
    }
    if (pair.parent != GS_NONE) {
        gs_cell_set(walk->table, pair.parent, pair.symbol, text);
        gs_mark(walk->table, pair.parent, GS_ROLE_REASON);
        mark_operands(walk, walk->pairs.at[pair.parent], pair.symbol);
        gs_mark_cell(walk->table, pair.parent, pair.symbol, GS_ROLE_RESULT);
        gs_ask(trace, GS_ANSWER_ONE,
               gs_format(ctx, _("Which pair does %s go to on %s?"),
                         label(walk, walk->pairs.at[pair.parent]), walk->alphabet->at[pair.symbol]),
               _("Move each side by its own table; write ∅ for a side with no move."));
        gs_answer(trace, text,
                  gs_format(ctx, _("the first side goes to %s and the second to %s"),
                            gs_block_label(walk->sides[0], pair.block[0]),
                            gs_block_label(walk->sides[1], pair.block[1])));
    }
    gs_step(trace, verdict_on(walk, pair, fresh), word, text);
}

/* Whether PAIR shows a difference. */
static bool visit(struct walk *walk, struct pair pair) {
    if (walk->one_way && pair.block[0] == GS_NONE)
        return false;
    const bool fresh = admit(walk, pair);
    if (walk->table && gs_tracing(walk->trace) && walk->pairs.count <= GS_LARGEST_SKETCH)
        tell_pair(walk, pair, fresh);
    return fresh && differs(walk, pair);
}

/* Whether there is a difference: then it shows at the last pair. */
static bool search(struct walk *walk, struct pair start) {
    if (visit(walk, start))
        return true;
    for (uint32_t i = 0; i < walk->pairs.count; i++) {
        const uint32_t *block = walk->pairs.at[i].block;
        struct gs_arc_range moves[2] = {gs_block_moves(walk->sides[0], block[0], block[0] + 1),
                                        gs_block_moves(walk->sides[1], block[1], block[1] + 1)};
        struct pair next = {.parent = i};
        while ((next.symbol = gs_next_joint_move(moves, next.block)) != GS_NONE)
            if (visit(walk, next))
                return true;
    }
    return false;
}

static void open_table(struct walk *walk, const struct gs_automaton *const sides[static 2]) {
    struct gs_ctx *ctx = walk->ctx;
    struct gs_trace *trace = walk->trace;
    gs_heading(trace, _("Pairs of states"));
    walk->operands = gs_show_operands(trace, sides[0], sides[1]);
    walk->table = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Pairs of states"));
    for (gs_symbol_id symbol = 0; symbol < walk->alphabet->count; symbol++)
        gs_column_add(walk->table, walk->alphabet->at[symbol]);
    gs_column_add(walk->table, _("reached by"));
    gs_step(trace, _("Run both sides together, shortest words first. They differ if some word "
                     "leads one of them to a final state and the other not."));
}

static void tell_end(struct walk *walk, const struct gs_difference *difference) {
    struct gs_ctx *ctx = walk->ctx;
    if (walk->pairs.count > GS_LARGEST_SKETCH)
        gs_step(walk->trace, _("The remaining pairs are too many to write down."));
    gs_show(walk->table);
    if (difference->found)
        gs_step(walk->trace, _("The words were tried by length, so %s is a shortest that differs."),
                gs_or_epsilon(difference->text));
    else
        gs_step(walk->trace, _("No new pair can be reached, and the sides agree in every pair, so "
                               "they accept the same words."));
    gs_wipe_boards(walk->trace);
}

/* With STATES, the walk starts in these and not in the start states. */
static struct gs_difference compare(struct gs_ctx *ctx, const struct gs_automaton *first,
                                    const struct gs_automaton *second, const gs_state_id *states,
                                    bool one_way, struct gs_trace *trace) {
    const struct gs_names alphabet = gs_joint_alphabet(ctx, &first->alphabet, &second->alphabet);
    struct walk walk = {.ctx = gs_ctx_child(ctx),
                        .alphabet = &alphabet,
                        .one_way = one_way,
                        .by_joining = !one_way && !gs_tracing(trace),
                        .trace = trace};
    const struct gs_automaton *sides[2] = {gs_over_alphabet(ctx, first, &alphabet)};
    sides[1] = second == first ? sides[0] : gs_over_alphabet(ctx, second, &alphabet);
    struct pair start = {.parent = GS_NONE};
    for (uint32_t side = 0; side < 2; side++) {
        struct gs_blocks *blocks = gs_blocks_new(walk.ctx, sides[side]);
        walk.sides[side] = blocks;
        start.block[side] = states ? gs_block_of(blocks, &states[side], 1) : gs_start_block(blocks);
    }
    if (gs_tracing(trace))
        open_table(&walk, sides);
    struct gs_difference difference = {.text = ""};
    if (search(&walk, start))
        difference = word_to(ctx, &walk, GS_LAST(&walk.pairs));
    if (walk.table)
        tell_end(&walk, &difference);
    gs_ctx_free(walk.ctx);
    return difference;
}

struct gs_difference gs_first_difference(struct gs_ctx *ctx, const struct gs_automaton *first,
                                         const struct gs_automaton *second,
                                         struct gs_trace *trace) {
    return compare(ctx, first, second, NULL, false, trace);
}

struct gs_difference gs_first_excess(struct gs_ctx *ctx, const struct gs_automaton *first,
                                     const struct gs_automaton *second) {
    return compare(ctx, first, second, NULL, true, NULL);
}

struct gs_difference gs_tell_apart(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                   gs_state_id first, gs_state_id second, struct gs_trace *trace) {
    return compare(ctx, automaton, automaton, (gs_state_id[]){first, second}, false, trace);
}
