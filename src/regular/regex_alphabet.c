/* The symbols of a regular expression. An automaton has a column for each, so . and [^…] cannot
 * mean all of Unicode: they range over the symbols that are named somewhere, but for the end
 * marker. */
#include "base/limit.h"
#include "base/text.h"
#include "regular/constructions.h"
#include "regular/states.h"

struct collector {
    struct gs_ctx *ctx;
    struct gs_names seen, symbols;
    const struct gs_regex *open; /* the first . or [^…] */
};

static bool is_open(const struct gs_regex *leaf) {
    return leaf->characters.count && GS_LAST(&leaf->characters).last == GS_LAST_CHARACTER;
}

static void collect_range(struct collector *collector, uint32_t first, uint32_t end,
                          bool excluded) {
    for (uint32_t code = first; code < end; code++) {
        char name[5];
        if (gs_is_composed(code) && !(excluded && code == '\n') && gs_utf8_encode(code, name))
            gs_names_add(collector->ctx, &collector->symbols, name);
    }
}

static void collect(struct collector *collector, const struct gs_regex *regex) {
    const uint32_t known = collector->seen.count;
    if (gs_names_add_bytes(collector->ctx, &collector->seen, &regex, sizeof regex) < known)
        return;
    if (regex->kind == GS_RE_SYMBOL)
        gs_names_add(collector->ctx, &collector->symbols, regex->symbol);
    const bool open = is_open(regex);
    if (open && !collector->open)
        collector->open = regex;
    for (uint32_t i = 0; i < regex->characters.count; i++) {
        const struct gs_range *range = &regex->characters.at[i];
        if (open)
            collect_range(collector, i ? range[-1].last + 1 : 0, range->first, true);
        else
            collect_range(collector, range->first, range->last + 1, false);
    }
    for (uint32_t i = 0; i < regex->parts.count; i++)
        collect(collector, regex->parts.at[i]);
}

static bool is_marker(const char *symbol) {
    return gs_same(symbol, GS_END_TEXT);
}

static void note_range(struct gs_ctx *ctx, const struct gs_regex *leaf,
                       const struct gs_names *alphabet) {
    gs_strings symbols = {0};
    for (uint32_t i = 0; i < alphabet->count; i++)
        if (!is_marker(alphabet->at[i]))
            GS_PUSH(ctx, &symbols, alphabet->at[i]);
    gs_note(ctx, leaf->span, _("name further symbols with --alphabet"),
            _("here \"any character\" means any symbol of the alphabet: %s"),
            symbols.count ? gs_list_and(ctx, symbols.at, symbols.count) : "∅");
}

struct gs_names gs_regex_alphabet(struct gs_ctx *ctx, const struct gs_regex *regex,
                                  const struct gs_names *extra) {
    struct collector collector = {.ctx = ctx};
    collect(&collector, regex);
    const struct gs_names alphabet =
        gs_joint_alphabet(ctx, &collector.symbols, collector.open ? extra : NULL);
    if (collector.open)
        note_range(ctx, collector.open, &alphabet);
    return alphabet;
}

/* The first symbol of the sorted ALPHABET that begins with CODE or a later character. */
static gs_symbol_id first_from(const struct gs_names *alphabet, uint32_t code) {
    gs_symbol_id low = 0, high = alphabet->count;
    while (low < high) {
        const gs_symbol_id middle = low + (high - low) / 2;
        const char *name = alphabet->at[middle];
        if (gs_utf8_next(&name) < code)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void gs_leaf_symbols(struct gs_ctx *ctx, const struct gs_regex *leaf,
                     const struct gs_names *alphabet, gs_ids *symbols) {
    if (leaf->kind == GS_RE_SYMBOL)
        GS_PUSH(ctx, symbols, gs_names_find(alphabet, leaf->symbol));
    for (uint32_t i = 0; i < leaf->characters.count; i++) {
        const struct gs_range range = leaf->characters.at[i];
        const gs_symbol_id end = first_from(alphabet, range.last + 1);
        for (gs_symbol_id symbol = first_from(alphabet, range.first); symbol < end; symbol++)
            if (gs_utf8_count(alphabet->at[symbol]) == 1 &&
                !(is_open(leaf) && is_marker(alphabet->at[symbol])))
                GS_PUSH(ctx, symbols, symbol);
    }
    /* A class cannot exclude a symbol of several characters, so . and [^…] take them all. */
    for (gs_symbol_id symbol = 0; is_open(leaf) && symbol < alphabet->count; symbol++)
        if (gs_utf8_count(alphabet->at[symbol]) > 1)
            GS_PUSH(ctx, symbols, symbol);
}
