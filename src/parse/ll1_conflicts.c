#include "parse/ll1_conflicts.h"

#include "base/text.h"

enum { LONG_RULE = 4 };

struct gs_ll1_doctor {
    const struct gs_ll1 *table;
    struct gs_sampler *sampler;
    struct gs_relation uses; /* from a symbol to the items that have it after the dot */
    bool *left_recursive;    /* by rule */
};

gs_ll1_clashes gs_ll1_group_conflicts(struct gs_ctx *ctx, const struct gs_ll1 *table) {
    gs_ll1_clashes clashes = {0};
    struct gs_names seen = {0};
    gs_ids key = {0};
    for (uint32_t i = 0; i < table->conflicts.count; i++) {
        const struct gs_ll1_cell cell = table->conflicts.at[i].cell;
        key.count = 0;
        for (uint32_t j = 0; j < cell.count; j++)
            GS_PUSH(ctx, &key, cell.at[j].rule * 2 + cell.at[j].by_first);
        const uint32_t id = gs_names_add_bytes(ctx, &seen, key.at, key.count * sizeof *key.at);
        if (id < clashes.count)
            GS_PUSH(ctx, &clashes.at[id].others, gs_terminal_name(table->sets, cell.at->lookahead));
        else
            GS_PUSH(ctx, &clashes, (struct gs_ll1_clash){.first = &table->conflicts.at[i]});
    }
    return clashes;
}

const char *gs_ll1_other_cells(struct gs_ctx *ctx, const struct gs_ll1_clash *clash) {
    return clash->others.count ? gs_format(ctx, _("The same rules also meet on %s."),
                                           gs_list_and(ctx, clash->others.at, clash->others.count))
                               : NULL;
}

static void find_left_recursion(struct gs_ctx *ctx, struct gs_ll1_doctor *doctor) {
    const struct gs_dotted *dotted = doctor->table->dotted;
    const struct gs_relation corners = doctor->sampler->corners;
    gs_pairs begins = {0};
    for (gs_symbol_id symbol = 0; symbol < corners.count; symbol++)
        GS_EACH_RELATED(dot, corners, symbol) {
            gs_relate(ctx, &begins, symbol, gs_dot_left(dotted, dot));
        }
    const uint32_t *cycle = gs_components(ctx, gs_relation(ctx, corners.count, &begins)).of;
    doctor->left_recursive = GS_NEW(ctx, bool, dotted->grammar->rules.count);
    for (uint32_t i = 0; i < begins.count; i++)
        if (cycle[begins.at[i].from] == cycle[begins.at[i].to])
            doctor->left_recursive[dotted->rule[corners.to[i]]] = true;
}

struct gs_ll1_doctor *gs_ll1_doctor_new(struct gs_ctx *ctx, const struct gs_ll1 *table) {
    const struct gs_dotted *dotted = table->dotted;
    struct gs_ll1_doctor *doctor = GS_NEW(ctx, struct gs_ll1_doctor, 1);
    doctor->table = table;
    doctor->sampler = gs_sampler_new(ctx, dotted, table->sets);
    /* Short rules go first, which keeps the examples short. */
    gs_pairs uses = {0};
    for (uint32_t size = 1; size <= LONG_RULE; size++)
        for (gs_dot_id dot = 0; dot < dotted->count; dot++) {
            const uint32_t length =
                dot <= GS_DOT_ACCEPT ? 1 : table->grammar->rules.at[dotted->rule[dot]].right_count;
            if (GS_MIN(length, LONG_RULE) == size && gs_dot_before_nonterminal(dotted, dot))
                gs_relate(ctx, &uses, dotted->next[dot], dot);
        }
    doctor->uses = gs_relation(ctx, table->grammar->symbols.count, &uses);
    find_left_recursion(ctx, doctor);
    return doctor;
}

/* A step of the search from a nonterminal out to the start symbol. */
struct surrounding {
    gs_symbol_id symbol;
    bool owing; /* the lookahead has still to be found after it */
    gs_dot_id dot;
    uint32_t inner;
};

/* Makes CHAIN a place for an item of SYMBOL and then the items around it, among which LOOKAHEAD
 * follows it if it is OWING. */
static bool surround(struct gs_ctx *ctx, struct gs_ll1_doctor *doctor, gs_symbol_id symbol,
                     gs_symbol_id lookahead, bool owing, gs_ids *chain) {
    const struct gs_dotted *dotted = doctor->table->dotted;
    bool *seen = GS_NEW(ctx, bool, (size_t)dotted->grammar->symbols.count * 2);
    doctor->sampler->work += dotted->grammar->symbols.count / 16;
    GS_VEC(struct surrounding) queue = {0};
    GS_PUSH(ctx, &queue, (struct surrounding){symbol, owing, GS_NONE, GS_NONE});
    for (uint32_t at = 0; at < queue.count; at++) {
        const struct surrounding here = queue.at[at];
        if (here.symbol == GS_NONE) {
            for (uint32_t i = at; i != GS_NONE; i = queue.at[i].inner)
                GS_PUSH(ctx, chain, queue.at[i].dot);
            gs_ids_reverse(chain);
            return true;
        }
        GS_EACH_RELATED(dot, doctor->uses, here.symbol) {
            const enum gs_outset rest =
                here.owing ? gs_outset(doctor->sampler, dot + 1, lookahead) : GS_OPENS_WITH;
            const struct surrounding outer = {gs_dot_left(dotted, dot), rest == GS_OPENS_EMPTY, dot,
                                              at};
            doctor->sampler->work++;
            if (rest == GS_OPENS_OTHERWISE ||
                (outer.symbol == GS_NONE ? outer.owing && lookahead != doctor->table->sets->end
                                         : seen[outer.symbol * 2 + outer.owing]))
                continue;
            if (outer.symbol != GS_NONE)
                seen[outer.symbol * 2 + outer.owing] = true;
            GS_PUSH(ctx, &queue, outer);
        }
    }
    return false;
}

static void find_samples(struct gs_ctx *ctx, struct gs_ll1_doctor *doctor,
                         const struct gs_ll1_conflict *conflict, struct gs_sample samples[2]) {
    if (gs_sampler_is_spent(doctor->sampler))
        return;
    const struct gs_ll1_entry *entries = conflict->cell.at;
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    gs_ids chain = {0};
    if (surround(scratch, doctor, conflict->nonterminal, entries->lookahead,
                 !entries[0].by_first || !entries[1].by_first, &chain))
        for (uint32_t i = 0; i < 2; i++) {
            chain.at[0] = doctor->table->dotted->first[entries[i].rule];
            samples[i] = gs_sample(ctx, doctor->sampler, chain, entries->lookahead);
        }
    gs_ctx_free(scratch);
}

static void name_condition(struct gs_ctx *ctx, const struct gs_ll1 *table,
                           const struct gs_ll1_conflict *conflict,
                           struct gs_ll1_diagnosis *diagnosis) {
    const struct gs_ll1_entry *entries = conflict->cell.at;
    const char *name = gs_symbol_name(table->grammar, conflict->nonterminal);
    const char *next = gs_terminal_name(table->sets, entries->lookahead);
    if (entries[0].by_first && entries[1].by_first) {
        diagnosis->kind = "first/first";
        diagnosis->condition =
            gs_format(ctx, _("Rules %u and %u can both begin with %s: their FIRST sets meet."),
                      entries[0].rule + 1, entries[1].rule + 1, next);
    } else if (entries[0].by_first || entries[1].by_first) {
        diagnosis->kind = "first/follow";
        diagnosis->condition = gs_format(
            ctx,
            _("Rule %u can begin with %s, which is also in FOLLOW(%s), and rule %u derives ε."),
            entries[!entries[0].by_first].rule + 1, next, name,
            entries[entries[0].by_first].rule + 1);
    } else {
        diagnosis->kind = "nullable/nullable";
        diagnosis->condition =
            gs_format(ctx, _("Rules %u and %u both derive ε, and %s is in FOLLOW(%s)."),
                      entries[0].rule + 1, entries[1].rule + 1, next, name);
    }
}

static void prescribe(struct gs_ctx *ctx, const struct gs_ll1_doctor *doctor,
                      const struct gs_ll1_conflict *conflict, struct gs_ll1_diagnosis *diagnosis) {
    const struct gs_dotted *dotted = doctor->table->dotted;
    const struct gs_ll1_entry *entries = conflict->cell.at;
    const gs_symbol_id first = dotted->next[dotted->first[entries[0].rule]];
    bool recursive = false;
    for (uint32_t i = 0; i < conflict->cell.count; i++)
        recursive |= doctor->left_recursive[entries[i].rule];
    if (recursive) {
        diagnosis->command = "noleft";
        diagnosis->remedy = gs_format(ctx, _("%s is left-recursive: try noleft."),
                                      gs_symbol_name(dotted->grammar, conflict->nonterminal));
    } else if (first != GS_NONE && first == dotted->next[dotted->first[entries[1].rule]]) {
        diagnosis->command = "factor";
        diagnosis->remedy = _("The rules have a common beginning: try factor.");
    } else if (entries[0].by_first && entries[1].by_first) {
        diagnosis->command = "factor";
        diagnosis->remedy =
            _("Replace the leading nonterminals by their right sides, then try factor.");
    } else {
        diagnosis->command = "noeps";
        diagnosis->remedy = _("Try noeps and then factor.");
    }
    const gs_ids one = diagnosis->samples[0].symbols, other = diagnosis->samples[1].symbols;
    bool same_word = diagnosis->samples[0].found && one.count == other.count;
    for (uint32_t i = 0; same_word && i < one.count; i++)
        same_word = one.at[i] == other.at[i] && gs_is_terminal(dotted->grammar, one.at[i]);
    if (same_word)
        diagnosis->remedy =
            gs_format(ctx, "%s %s", diagnosis->remedy,
                      _("But this word has two trees, so the grammar is ambiguous."));
}

struct gs_ll1_diagnosis gs_ll1_diagnose(struct gs_ctx *ctx, struct gs_ll1_doctor *doctor,
                                        const struct gs_ll1_conflict *conflict) {
    struct gs_ll1_diagnosis diagnosis = {0};
    name_condition(ctx, doctor->table, conflict, &diagnosis);
    find_samples(ctx, doctor, conflict, diagnosis.samples);
    prescribe(ctx, doctor, conflict, &diagnosis);
    return diagnosis;
}

const char *gs_ll1_verdict(struct gs_ctx *ctx, const struct gs_ll1 *table) {
    const uint32_t count = table->conflicts.count;
    if (count == 0)
        return _("No cell has two rules, so the grammar is LL(1).");
    return gs_format(ctx,
                     P_("%u cell has several rules, so the grammar is not LL(1).",
                        "%u cells have several rules, so the grammar is not LL(1).", count),
                     count);
}
