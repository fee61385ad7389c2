/* A block is interned by its key: a bit set if the automaton is small, else a sorted list. With bit
 * sets the moves of every eight states are tabled, so that a row is the union of a few entries. */
#include "regular/blocks.h"

#include "base/bits.h"
#include "base/text.h"
#include "regular/bit_table.h"
#include "regular/states.h"

enum { MOST_WORDS = 8, MOST_TABLED_WORDS = 1 << 18, BYTE_VALUES = 256, MOST_EAGER_NAMES = 5000 };

struct gs_blocks {
    struct gs_ctx *ctx;
    const struct gs_automaton *automaton;
    struct gs_state_set closure;
    gs_ids members;
    GS_VEC(struct gs_arc) moves;

    size_t words;     /* of a bit set; 0 if keys are lists */
    size_t row_words; /* a row has a bit set for each symbol */
    uint64_t *tabled; /* a row for each byte of a key and each value of it */
    struct gs_bit_table sets;
    GS_VEC(uint64_t) rows;
    gs_ids cells; /* the block in each cell of ROWS */
    uint64_t finals[MOST_WORDS];

    struct gs_names lists;
    gs_ids *targets; /* by symbol, the states gathered so far */
    gs_ids symbols;  /* those that have some */

    bool glued;
    struct gs_names taken;
    gs_strings labels;
};

static void table_rows(struct gs_blocks *blocks, size_t bytes) {
    const struct gs_automaton *automaton = blocks->automaton;
    const size_t width = blocks->row_words;
    blocks->tabled = GS_NEW(blocks->ctx, uint64_t, bytes * BYTE_VALUES * width);
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        if (gs_is_final(automaton, state))
            gs_bits_add(blocks->finals, state);
        uint64_t *rows = blocks->tabled + state / 8 * BYTE_VALUES * width;
        const size_t bit = (size_t)1 << state % 8;
        GS_EACH_ARC(arc, gs_arcs_from(automaton, state)) {
            if (arc->symbol == GS_EPSILON)
                break;
            gs_closure_of(&blocks->closure, &arc->to, 1);
            for (uint32_t i = 0; i < blocks->closure.members.count; i++)
                gs_bits_add(rows + bit * width + arc->symbol * blocks->words,
                            blocks->closure.members.at[i]);
        }
        for (size_t lower = 1; lower < bit; lower++)
            for (size_t i = 0; i < width; i++)
                rows[(bit + lower) * width + i] = rows[bit * width + i] | rows[lower * width + i];
    }
}

struct gs_blocks *gs_blocks_new(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    struct gs_blocks *blocks = GS_NEW(ctx, struct gs_blocks, 1);
    blocks->ctx = ctx;
    blocks->automaton = automaton;
    blocks->closure = gs_state_set(ctx, automaton);
    blocks->glued = gs_names_glue(automaton);
    GS_RESERVE(ctx, &blocks->members, automaton->states.count + 1);
    GS_RESERVE(ctx, &blocks->moves, 1);
    const size_t words = gs_bits_words(automaton->states.count);
    const size_t bytes = (automaton->states.count + 7) / 8;
    const size_t row_words = words * automaton->alphabet.count;
    if (row_words && words <= MOST_WORDS && bytes * BYTE_VALUES * row_words <= MOST_TABLED_WORDS) {
        blocks->words = words;
        blocks->row_words = row_words;
        blocks->sets = (struct gs_bit_table){.ctx = ctx, .words = words};
        table_rows(blocks, bytes);
    } else {
        blocks->targets = GS_NEW(ctx, gs_ids, automaton->alphabet.count);
    }
    return blocks;
}

uint32_t gs_blocks_count(const struct gs_blocks *blocks) {
    return blocks->words ? blocks->sets.count : blocks->lists.count;
}

uint32_t gs_block_of(struct gs_blocks *blocks, const gs_state_id *states, uint32_t count) {
    if (count == 0)
        return GS_NONE;
    gs_closure_of(&blocks->closure, states, count);
    const gs_ids members = blocks->closure.members;
    if (!blocks->words)
        return gs_names_add_bytes(blocks->ctx, &blocks->lists, members.at,
                                  members.count * sizeof *members.at);
    uint64_t bits[MOST_WORDS] = {0};
    for (uint32_t i = 0; i < members.count; i++)
        gs_bits_add(bits, members.at[i]);
    uint32_t block;
    gs_bit_table_add(&blocks->sets, bits, 1, &block);
    return block;
}

uint32_t gs_start_block(struct gs_blocks *blocks) {
    const gs_ids starts = gs_states_with(blocks->ctx, blocks->automaton, GS_START);
    return gs_block_of(blocks, starts.at, starts.count);
}

static uint64_t key_word(const struct gs_blocks *blocks, uint32_t block, size_t index) {
    return gs_bit_table_at(&blocks->sets, block)[index];
}

static gs_ids key_list(const struct gs_blocks *blocks, uint32_t block) {
    return (gs_ids){.at = (gs_state_id *)blocks->lists.at[block],
                    .count = gs_names_length(&blocks->lists, block) / sizeof(gs_state_id)};
}

bool gs_block_is_final(const struct gs_blocks *blocks, uint32_t block) {
    if (block == GS_NONE)
        return false;
    if (!blocks->words)
        return gs_first_final(blocks->automaton, key_list(blocks, block)) != GS_NONE;
    for (size_t i = 0; i < blocks->words; i++)
        if (key_word(blocks, block, i) & blocks->finals[i])
            return true;
    return false;
}

/* ROOM is used if the key is a bit set. */
static gs_ids list_members(const struct gs_blocks *blocks, uint32_t block, gs_state_id *room) {
    if (!blocks->words)
        return key_list(blocks, block);
    gs_ids members = {.at = room};
    for (uint32_t i = 0; i < blocks->words; i++)
        for (uint64_t word = key_word(blocks, block, i); word; word &= word - 1)
            room[members.count++] = i * 64 + (uint32_t)__builtin_ctzll(word);
    return members;
}

gs_ids gs_block_members(struct gs_blocks *blocks, uint32_t block) {
    return block == GS_NONE ? (gs_ids){0} : list_members(blocks, block, blocks->members.at);
}

static void add_moves_by_lists(struct gs_blocks *blocks, uint32_t block) {
    struct gs_ctx *ctx = blocks->ctx;
    const gs_ids members = key_list(blocks, block);
    blocks->symbols.count = 0;
    for (uint32_t i = 0; i < members.count; i++) {
        GS_EACH_ARC(arc, gs_arcs_from(blocks->automaton, members.at[i])) {
            if (arc->symbol != GS_EPSILON &&
                GS_PUSH(ctx, &blocks->targets[arc->symbol], arc->to) == 0)
                GS_PUSH(ctx, &blocks->symbols, arc->symbol);
        }
    }
    gs_ids_sort_unique(&blocks->symbols);
    for (uint32_t i = 0; i < blocks->symbols.count; i++) {
        gs_ids *targets = &blocks->targets[blocks->symbols.at[i]];
        const uint32_t to = gs_block_of(blocks, targets->at, targets->count);
        GS_PUSH(ctx, &blocks->moves, (struct gs_arc){block, blocks->symbols.at[i], to});
        targets->count = 0;
    }
}

static void unite_rows(const struct gs_blocks *blocks, uint32_t block, uint64_t *restrict row) {
    const size_t width = blocks->row_words;
    memset(row, 0, width * sizeof *row);
    for (size_t index = 0; index < blocks->words; index++) {
        const uint64_t *rows = blocks->tabled + index * 8 * BYTE_VALUES * width;
        for (uint64_t word = key_word(blocks, block, index); word; word >>= 8) {
            const uint64_t *part = rows + word % BYTE_VALUES * width;
            for (size_t i = 0; i < width; i++)
                row[i] |= part[i];
            rows += BYTE_VALUES * width;
        }
    }
}

static void add_moves_by_bits(struct gs_blocks *blocks, uint32_t first, uint32_t end) {
    struct gs_ctx *ctx = blocks->ctx;
    const uint32_t symbols = blocks->automaton->alphabet.count, cells = (end - first) * symbols;
    GS_RESERVE(ctx, &blocks->rows, cells * blocks->words);
    GS_RESERVE(ctx, &blocks->cells, cells);
    for (uint32_t block = first; block < end; block++)
        unite_rows(blocks, block, blocks->rows.at + (block - first) * blocks->row_words);
    gs_bit_table_add(&blocks->sets, blocks->rows.at, cells, blocks->cells.at);
    const uint32_t *cell = blocks->cells.at;
    for (uint32_t block = first; block < end; block++)
        for (gs_symbol_id symbol = 0; symbol < symbols; symbol++, cell++)
            if (*cell != GS_NONE)
                GS_PUSH(ctx, &blocks->moves, (struct gs_arc){block, symbol, *cell});
}

struct gs_arc_range gs_block_moves(struct gs_blocks *blocks, uint32_t first, uint32_t end) {
    blocks->moves.count = 0;
    if (first != GS_NONE && blocks->words)
        add_moves_by_bits(blocks, first, end);
    else
        for (uint32_t block = first; block < end; block++)
            add_moves_by_lists(blocks, block);
    return (struct gs_arc_range){blocks->moves.at, blocks->moves.at + blocks->moves.count};
}

static void put_plain_label(struct gs_out *out, const void *data, gs_state_id block) {
    const struct gs_blocks *blocks = data;
    gs_state_id room[MOST_WORDS * 64];
    const gs_ids members = list_members(blocks, block, room);
    gs_put_block_name(out, blocks->automaton, members.at, members.count, blocks->glued);
}

const char *gs_block_label(struct gs_blocks *blocks, uint32_t block) {
    struct gs_ctx *ctx = blocks->ctx;
    const struct gs_automaton *automaton = blocks->automaton;
    if (block == GS_NONE)
        return "∅";
    for (gs_state_id state = blocks->taken.count; state < automaton->states.count; state++)
        gs_names_add(ctx, &blocks->taken, gs_state_name(ctx, automaton, state));
    struct gs_out name = gs_out_buffer(ctx);
    for (uint32_t next = blocks->labels.count; next <= block; next++) {
        name.length = 0;
        put_plain_label(&name, blocks, next);
        while (gs_block_members(blocks, next).count > 1 &&
               gs_names_find(&blocks->taken, gs_out_text(&name)) != GS_NONE)
            gs_put_char(&name, '\'');
        const uint32_t id = gs_names_add(ctx, &blocks->taken, gs_out_text(&name));
        GS_PUSH(ctx, &blocks->labels, blocks->taken.at[id]);
    }
    gs_release(ctx, name.bytes);
    return blocks->labels.at[block];
}

/* Only a name with a comma can be taken for a block in braces, or for several members of one. */
static bool labels_may_clash(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    struct gs_out name = gs_out_buffer(ctx);
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        name.length = 0;
        gs_put_state_name(&name, automaton, state);
        if (strchr(gs_out_text(&name), ','))
            return true;
    }
    return false;
}

void gs_name_as_blocks(struct gs_ctx *ctx, struct gs_automaton *dfa, struct gs_blocks *blocks) {
    if (dfa->states.count > MOST_EAGER_NAMES && !labels_may_clash(ctx, blocks->automaton)) {
        dfa->put_name = put_plain_label;
        dfa->name_data = blocks;
        return;
    }
    for (gs_state_id state = 0; state < dfa->states.count; state++)
        gs_names_add(ctx, &dfa->names, gs_block_label(blocks, state));
}
