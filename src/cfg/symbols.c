#include "cfg/symbols.h"

gs_ids gs_nonterminals(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    gs_ids order = {0};
    bool *listed = GS_NEW(ctx, bool, grammar->symbols.count);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const gs_symbol_id left = grammar->rules.at[id].left[0];
        if (!listed[left] && !gs_is_terminal(grammar, left))
            GS_PUSH(ctx, &order, left);
        listed[left] = true;
    }
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (!listed[symbol] && !gs_is_terminal(grammar, symbol))
            GS_PUSH(ctx, &order, symbol);
    gs_release(ctx, listed);
    return order;
}

bool gs_all_in(const bool *set, const gs_symbol_id *symbols, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (!set[symbols[i]])
            return false;
    return true;
}

struct gs_relation gs_symbol_uses(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    gs_pairs uses = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        for (uint32_t i = 0; i < grammar->rules.at[id].right_count; i++)
            gs_relate(ctx, &uses, grammar->rules.at[id].right[i], id);
    const struct gs_relation relation = gs_relation(ctx, grammar->symbols.count, &uses);
    gs_release(ctx, uses.at);
    return relation;
}

struct gs_relation gs_symbol_rules(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const struct gs_rule_index index = gs_rules_by_left(ctx, grammar);
    return (struct gs_relation){grammar->symbols.count, index.first, index.rules};
}

static struct gs_discovery discovery_new(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return (struct gs_discovery){.found = GS_NEW(ctx, bool, grammar->symbols.count),
                                 .by_rule = gs_ids_none(ctx, grammar->symbols.count),
                                 .round = GS_NEW(ctx, uint32_t, grammar->symbols.count)};
}

static void discover(struct gs_ctx *ctx, struct gs_discovery *discovery, gs_symbol_id symbol,
                     gs_rule_id rule, uint32_t round) {
    if (discovery->found[symbol])
        return;
    discovery->found[symbol] = true;
    discovery->by_rule[symbol] = rule;
    discovery->round[symbol] = round;
    GS_PUSH(ctx, &discovery->order, symbol);
}

/* A left side is found once all of its right side is; each rule counts what it still lacks. */
static struct gs_discovery discover_upwards(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                            bool from_terminals) {
    struct gs_discovery discovery = discovery_new(ctx, grammar);
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    const struct gs_relation uses = gs_symbol_uses(scratch, grammar);
    uint32_t *lacking = GS_NEW(scratch, uint32_t, grammar->rules.count);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        discovery.found[symbol] = from_terminals && gs_is_terminal(grammar, symbol);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        for (uint32_t i = 0; i < rule->right_count; i++)
            lacking[id] += !from_terminals || !gs_is_terminal(grammar, rule->right[i]);
        if (lacking[id] == 0)
            discover(ctx, &discovery, rule->left[0], id, 1);
    }
    for (uint32_t i = 0; i < discovery.order.count; i++) {
        const gs_symbol_id symbol = discovery.order.at[i];
        GS_EACH_RELATED(id, uses, symbol) {
            if (--lacking[id] == 0)
                discover(ctx, &discovery, grammar->rules.at[id].left[0], id,
                         discovery.round[symbol] + 1);
        }
    }
    gs_ctx_free(scratch);
    return discovery;
}

struct gs_discovery gs_discover_nullable(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return discover_upwards(ctx, grammar, false);
}

struct gs_discovery gs_discover_productive(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return discover_upwards(ctx, grammar, true);
}

struct gs_discovery gs_discover_reachable(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                          const bool *allowed) {
    struct gs_discovery discovery = discovery_new(ctx, grammar);
    const struct gs_relation rules = gs_symbol_rules(ctx, grammar);
    if (!allowed || allowed[grammar->start])
        discover(ctx, &discovery, grammar->start, GS_NONE, 1);
    for (uint32_t at = 0; at < discovery.order.count; at++) {
        const gs_symbol_id left = discovery.order.at[at];
        GS_EACH_RELATED(id, rules, left) {
            const struct gs_rule *rule = &grammar->rules.at[id];
            if (allowed && !gs_all_in(allowed, rule->right, rule->right_count))
                continue;
            for (uint32_t i = 0; i < rule->right_count; i++)
                if (gs_is_terminal(grammar, rule->right[i]))
                    discovery.found[rule->right[i]] = true;
                else
                    discover(ctx, &discovery, rule->right[i], id, discovery.round[left] + 1);
        }
    }
    return discovery;
}

const bool *gs_nullable(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return gs_discover_nullable(ctx, grammar).found;
}

const bool *gs_productive(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return gs_discover_productive(ctx, grammar).found;
}

const bool *gs_reachable(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return gs_discover_reachable(ctx, grammar, NULL).found;
}

const bool *gs_useful(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return gs_discover_reachable(ctx, grammar, gs_productive(ctx, grammar)).found;
}

const bool *gs_solid(struct gs_ctx *ctx, const struct gs_grammar *grammar, const bool *nullable) {
    const struct gs_relation uses = gs_symbol_uses(ctx, grammar);
    bool *solid = GS_NEW(ctx, bool, grammar->symbols.count);
    gs_ids pending = {0};
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        solid[symbol] = !nullable[symbol];
        if (solid[symbol])
            GS_PUSH(ctx, &pending, symbol);
    }
    while (pending.count) {
        const gs_symbol_id symbol = GS_POP(&pending);
        GS_EACH_RELATED(id, uses, symbol) {
            const gs_symbol_id left = grammar->rules.at[id].left[0];
            if (!solid[left])
                GS_PUSH(ctx, &pending, left);
            solid[left] = true;
        }
    }
    return solid;
}

struct compaction {
    const struct gs_grammar *from;
    struct gs_grammar *to;
    gs_symbol_id *renamed;
    bool annotated;
};

static gs_symbol_id carry(struct gs_ctx *ctx, const struct compaction *work, gs_symbol_id symbol) {
    if (work->renamed[symbol] == GS_NONE) {
        work->renamed[symbol] = gs_grammar_symbol(ctx, work->to, gs_symbol_name(work->from, symbol),
                                                  gs_is_terminal(work->from, symbol));
        if (work->annotated)
            GS_LAST(&work->to->symbols) = work->from->symbols.at[symbol];
    }
    return work->renamed[symbol];
}

const struct gs_grammar *gs_grammar_compact(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                            bool annotated) {
    const struct compaction work = {grammar, gs_grammar_new(ctx),
                                    gs_ids_none(ctx, grammar->symbols.count), annotated};
    gs_ids right = {0};
    work.to->start = carry(ctx, &work, grammar->start);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        const gs_symbol_id left = carry(ctx, &work, rule->left[0]);
        right.count = 0;
        for (uint32_t i = 0; i < rule->right_count; i++)
            GS_PUSH(ctx, &right, carry(ctx, &work, rule->right[i]));
        gs_grammar_add(ctx, work.to, left, right.at, right.count);
        if (!annotated)
            continue;
        struct gs_rule *copy = &GS_LAST(&work.to->rules);
        copy->actions = rule->actions;
        copy->span = rule->span;
        if (rule->precedence_of != GS_NONE)
            copy->precedence_of = carry(ctx, &work, rule->precedence_of);
    }
    return work.to;
}

const char *gs_sign_word(uint32_t character) {
    static const char *const words[128] = {
        ['!'] = "bang",    ['"'] = "quote",    ['#'] = "hash",     ['$'] = "dollar",
        ['%'] = "percent", ['&'] = "and",      ['('] = "lparen",   [')'] = "rparen",
        ['*'] = "star",    ['+'] = "plus",     [','] = "comma",    ['-'] = "minus",
        ['.'] = "dot",     ['/'] = "slash",    [':'] = "colon",    [';'] = "semicolon",
        ['<'] = "less",    ['='] = "equal",    ['>'] = "greater",  ['?'] = "query",
        ['@'] = "at",      ['['] = "lbracket", [']'] = "rbracket", ['^'] = "caret",
        ['{'] = "lbrace",  ['|'] = "bar",      ['}'] = "rbrace",   ['~'] = "tilde",
    };
    return character < GS_COUNT(words) ? words[character] : character == U'⊥' ? "bottom" : NULL;
}
