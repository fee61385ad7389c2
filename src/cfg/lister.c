/* In Chomsky normal form a word of A is a shorter word of B and one of C. First the lengths that
 * each nonterminal has are found, then the sets that the start symbol needs, then their words. */
#include "cfg/lister.h"

#include <string.h>

#include "cfg/symbols.h"
#include "cfg/transform.h"

enum { SYMBOLS_PER_STEP = 4 };

/* The words of one nonterminal that have one length. */
struct layer {
    gs_symbol_id symbol;
    uint32_t length;
    bool wanted;
    struct gs_names *words; /* NULL until they are made */
};

struct gs_lister {
    struct gs_ctx *ctx;
    const struct gs_grammar *grammar;
    struct gs_relation rules;
    struct gs_names layer_ids; /* only of those that have words */
    GS_VEC(struct layer) layers;
    gs_ids *layers_of; /* by symbol, rising */
    uint32_t length;   /* the next */
    uint64_t work;
    gs_ids word;
};

struct gs_lister *gs_lister_new(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    struct gs_lister *lister = GS_NEW(ctx, struct gs_lister, 1);
    grammar = gs_cfg_chomsky(ctx, grammar, NULL);
    *lister = (struct gs_lister){.ctx = ctx,
                                 .grammar = grammar,
                                 .rules = gs_symbol_rules(ctx, grammar),
                                 .layers_of = GS_NEW(ctx, gs_ids, grammar->symbols.count)};
    return lister;
}

const struct gs_grammar *gs_lister_grammar(const struct gs_lister *lister) {
    return lister->grammar;
}

/* A longer word would have a part whose length is above the greatest known and at most twice it. */
bool gs_lister_is_done(const struct gs_lister *lister) {
    const uint64_t greatest = lister->layers.count ? GS_LAST(&lister->layers).length : 0;
    return lister->length > GS_MAX(2 * greatest, 1);
}

static uint32_t find_layer(const struct gs_lister *lister, gs_symbol_id symbol, uint32_t length) {
    const uint32_t key[] = {symbol, length};
    return gs_names_find_bytes(&lister->layer_ids, key, sizeof key);
}

/* Steps *CURSOR, from 0, to the next two layers from which RULE makes words of LENGTH. It goes
 * through the part that has fewer. */
static bool next_split(const struct gs_lister *lister, const struct gs_rule *rule, uint32_t length,
                       uint32_t *cursor, uint32_t parts[static 2]) {
    if (rule->right_count != 2)
        return false;
    const gs_ids *of = lister->layers_of;
    const bool side = of[rule->right[1]].count < of[rule->right[0]].count;
    while (*cursor < of[rule->right[side]].count) {
        parts[side] = of[rule->right[side]].at[(*cursor)++];
        const uint32_t taken = lister->layers.at[parts[side]].length;
        if (taken >= length)
            return false;
        parts[!side] = find_layer(lister, rule->right[!side], length - taken);
        if (parts[!side] != GS_NONE)
            return true;
    }
    return false;
}

static void find_layers(struct gs_lister *lister, uint32_t length) {
    for (gs_rule_id id = 0; id < lister->grammar->rules.count; id++) {
        const struct gs_rule *rule = &lister->grammar->rules.at[id];
        const uint32_t key[] = {rule->left[0], length};
        uint32_t cursor = 0, parts[2];
        const bool has = length < 2 ? rule->right_count == length
                                    : next_split(lister, rule, length, &cursor, parts);
        lister->work += cursor + 1;
        if (!has || gs_names_add_bytes(lister->ctx, &lister->layer_ids, key, sizeof key) <
                        lister->layers.count)
            continue;
        GS_PUSH(lister->ctx, &lister->layers_of[key[0]], lister->layers.count);
        GS_PUSH(lister->ctx, &lister->layers, (struct layer){.symbol = key[0], .length = length});
    }
}

/* ROOT and the layers below it that are not made yet, shortest first. */
static gs_ids find_wanted(struct gs_lister *lister, uint32_t root) {
    gs_ids wanted = {0};
    GS_PUSH(lister->ctx, &wanted, root);
    lister->layers.at[root].wanted = true;
    for (uint32_t at = 0; at < wanted.count; at++) {
        const struct layer layer = lister->layers.at[wanted.at[at]];
        GS_EACH_RELATED(id, lister->rules, layer.symbol) {
            uint32_t cursor = 0, parts[2];
            while (next_split(lister, &lister->grammar->rules.at[id], layer.length, &cursor, parts))
                for (uint32_t i = 0; i < 2; i++)
                    if (!lister->layers.at[parts[i]].wanted) {
                        lister->layers.at[parts[i]].wanted = true;
                        GS_PUSH(lister->ctx, &wanted, parts[i]);
                    }
        }
    }
    gs_ids_sort_unique(&wanted);
    return wanted;
}

static void join(struct gs_lister *lister, const uint32_t parts[static 2], struct gs_names *into,
                 uint64_t most_work) {
    const struct layer *front = &lister->layers.at[parts[0]], *back = &lister->layers.at[parts[1]];
    const size_t size = sizeof(gs_symbol_id), length = (size_t)front->length + back->length;
    GS_RESERVE(lister->ctx, &lister->word, length);
    for (uint32_t i = 0; i < front->words->count; i++) {
        memcpy(lister->word.at, front->words->at[i], front->length * size);
        for (uint32_t j = 0; j < back->words->count && lister->work <= most_work; j++) {
            memcpy(lister->word.at + front->length, back->words->at[j], back->length * size);
            if (gs_names_add_bytes(lister->ctx, into, lister->word.at, length * size) % 1024 ==
                1023)
                gs_poll(lister->ctx, lister->work / SYMBOLS_PER_STEP);
            lister->work += length;
        }
    }
}

static void make_words(struct gs_lister *lister, struct layer *layer, uint64_t most_work) {
    layer->words = GS_NEW(lister->ctx, struct gs_names, 1);
    GS_EACH_RELATED(id, lister->rules, layer->symbol) {
        const struct gs_rule *rule = &lister->grammar->rules.at[id];
        uint32_t cursor = 0, parts[2];
        if (layer->length < 2 && rule->right_count == layer->length)
            gs_names_add_bytes(lister->ctx, layer->words, rule->right,
                               rule->right_count * sizeof *rule->right);
        while (next_split(lister, rule, layer->length, &cursor, parts))
            join(lister, parts, layer->words, most_work);
    }
}

const struct gs_names *gs_lister_next(struct gs_lister *lister, uint64_t budget) {
    static const struct gs_names none = {0};
    const uint64_t most_work = GS_MIN(budget, UINT64_MAX / SYMBOLS_PER_STEP) * SYMBOLS_PER_STEP;
    gs_poll(lister->ctx, lister->work / SYMBOLS_PER_STEP);
    find_layers(lister, lister->length);
    const uint32_t root = find_layer(lister, lister->grammar->start, lister->length++);
    if (root != GS_NONE) {
        const gs_ids wanted = find_wanted(lister, root);
        for (uint32_t i = 0; i < wanted.count; i++)
            make_words(lister, &lister->layers.at[wanted.at[i]], most_work);
    }
    if (lister->work > most_work)
        return NULL;
    return root == GS_NONE ? &none : lister->layers.at[root].words;
}
