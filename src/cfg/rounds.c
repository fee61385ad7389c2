/* FIRST and FOLLOW as they are found on the board: passes over the rules until one adds nothing. */
#include "cfg/rounds.h"

#include "base/display.h"
#include "base/text.h"
#include "trace/figures.h"

enum column { FIRST, FOLLOW };
/* Looking at so many symbols weighs on the trace's budget like one element. */
enum { WORK_PER_ELEMENT = 16, WIDEST_QUOTE = 160, MOST_MARKED = 40 };

struct rounds {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_sets *sets;
    struct gs_speller speller;
    struct gs_board *rules, *table;
    gs_item_id *row_of;  /* by symbol */
    gs_ids *so_far[2];   /* by column and symbol, rising */
    const char **quotes; /* by rule, made when first needed */
    gs_ids offered;
    uint32_t round;
    bool grew;
    uint64_t work;
};

static struct gs_terminals as_set(gs_ids ids) {
    return (struct gs_terminals){ids.at, ids.count};
}

static const char *name_of(const struct rounds *rounds, gs_symbol_id symbol) {
    return gs_terminal_name(rounds->sets, symbol);
}

static const char *set_name(const struct rounds *rounds, enum column column, gs_symbol_id symbol) {
    return gs_format(rounds->ctx, column == FIRST ? "FIRST(%s)" : "FOLLOW(%s)",
                     name_of(rounds, symbol));
}

/* No more symbols are spelled than a sentence can show, as a long rule has a step for each. */
static const char *quote(const struct rounds *rounds, const gs_symbol_id *symbols, uint32_t count) {
    const char *text =
        gs_spell(rounds->ctx, rounds->speller, symbols, GS_MIN(count, WIDEST_QUOTE + 1));
    return gs_shorten(rounds->ctx, text, WIDEST_QUOTE);
}

static const char *quote_rule(struct rounds *rounds, gs_rule_id id) {
    const struct gs_rule *rule = &rounds->sets->grammar->rules.at[id];
    if (!rounds->quotes[id])
        rounds->quotes[id] = gs_format(rounds->ctx, "%s → %s", quote(rounds, rule->left, 1),
                                       quote(rounds, rule->right, rule->right_count));
    return rounds->quotes[id];
}

static void write_cell(const struct rounds *rounds, enum column column, gs_symbol_id symbol) {
    struct gs_ctx *ctx = gs_ctx_child(rounds->ctx);
    gs_cell_set(rounds->table, rounds->row_of[symbol], column,
                gs_spell_terminals(ctx, rounds->sets, as_set(rounds->so_far[column][symbol]),
                                   column == FIRST && rounds->sets->nullable[symbol]));
    gs_ctx_free(ctx);
}

static void offer(struct rounds *rounds, gs_ids terminals) {
    for (uint32_t i = 0; i < terminals.count; i++)
        GS_PUSH(rounds->ctx, &rounds->offered, terminals.at[i]);
    rounds->work += terminals.count + 1;
}

/* Adds what was offered to a set, as PLACE in rule ID says. If any is new, it opens a step, with
 * its question, and gives the new terminals as text; else NULL. */
static const char *take_offer(struct rounds *rounds, enum column column, gs_symbol_id symbol,
                              gs_rule_id id, uint32_t place) {
    struct gs_ctx *ctx = rounds->ctx;
    struct gs_trace *trace = rounds->trace;
    gs_ids *set = &rounds->so_far[column][symbol], *offered = &rounds->offered;
    const uint32_t before = set->count;
    gs_ids added = {0};
    gs_ids_sort_unique(offered);
    for (uint32_t i = 0; i < offered->count; i++)
        if (!gs_terminals_have((struct gs_terminals){set->at, before}, offered->at[i])) {
            GS_PUSH(ctx, set, offered->at[i]);
            GS_PUSH(ctx, &added, offered->at[i]);
        }
    offered->count = 0;
    if (added.count == 0)
        return NULL;
    rounds->grew = true;
    rounds->work += (uint64_t)set->count * WORK_PER_ELEMENT;
    gs_ids_sort_unique(set);
    write_cell(rounds, column, symbol);
    gs_mark(rounds->rules, id, GS_ROLE_REASON);
    gs_mark_cell(rounds->table, rounds->row_of[symbol], column, GS_ROLE_RESULT);
    const char *rule = quote_rule(rounds, id);
    const char *name = set_name(rounds, column, symbol);
    if (column == FIRST)
        gs_ask(trace, GS_ANSWER_SET,
               gs_format(ctx, _("Which new terminals does %s add to %s now?"), rule, name),
               _("Take FIRST of the first symbol, and of the next as long as those before are "
                 "nullable."));
    else
        gs_ask(trace, GS_ANSWER_SET,
               gs_format(ctx,
                         _("Which new terminals does symbol %u on the right of %s add to %s now?"),
                         place + 1, rule, name),
               _("Take FIRST of what follows the symbol; if all that can vanish, take FOLLOW of "
                 "the left side too."));
    for (uint32_t i = 0; i < added.count; i++)
        gs_answer(trace, name_of(rounds, added.at[i]),
                  column == FIRST ? _("the right side can begin with it")
                                  : _("it can come straight after the symbol"));
    gs_otherwise(trace, _("the set has it already, or this rule does not give it now"));
    gs_mistake(trace, GS_EPSILON_TEXT,
               column == FIRST ? _("ε is no terminal; it is there only for a nullable symbol")
                               : _("ε is never in FOLLOW"));
    gs_withhold(trace);
    return gs_spell_terminals(ctx, rounds->sets, as_set(added), false);
}

/* Offers FIRST of the symbols, and gives how many of them, all nullable, it looked past. */
static uint32_t offer_first(struct rounds *rounds, const gs_symbol_id *symbols, uint32_t count) {
    uint32_t passed = 0;
    for (; passed < count; passed++) {
        offer(rounds, rounds->so_far[FIRST][symbols[passed]]);
        if (!rounds->sets->nullable[symbols[passed]])
            break;
    }
    return passed;
}

static void mark_first(const struct rounds *rounds, const gs_symbol_id *symbols, uint32_t count,
                       uint32_t passed, gs_symbol_id unmarked) {
    for (uint32_t i = 0; i < count && i <= passed && i < MOST_MARKED; i++)
        if (symbols[i] != unmarked)
            gs_mark_cell(rounds->table, rounds->row_of[symbols[i]], FIRST, GS_ROLE_REASON);
}

static void apply_first(struct rounds *rounds, gs_rule_id id) {
    struct gs_ctx *ctx = rounds->ctx;
    const struct gs_grammar *grammar = rounds->sets->grammar;
    const struct gs_rule *rule = &grammar->rules.at[id];
    const uint32_t passed = offer_first(rounds, rule->right, rule->right_count);
    const char *added = take_offer(rounds, FIRST, rule->left[0], id, 0);
    if (!added)
        return;
    const char *text = quote_rule(rounds, id);
    const char *set = set_name(rounds, FIRST, rule->left[0]),
               *head = name_of(rounds, rule->right[0]);
    mark_first(rounds, rule->right, rule->right_count, passed, rule->left[0]);
    const uint32_t vanishing = GS_MIN(passed, rule->right_count - 1);
    if (gs_is_terminal(grammar, rule->right[0]))
        gs_step(rounds->trace, _("Round %u: %s begins with a terminal, so %s gains %s."),
                rounds->round, text, set, added);
    else if (vanishing == 0)
        gs_step(rounds->trace, _("Round %u: %s begins with %s, so %s gains %s from FIRST(%s)."),
                rounds->round, text, head, set, added, head);
    else
        gs_step(rounds->trace,
                _("Round %u: in %s, %s can vanish, so %s takes from each symbol up to %s, and "
                  "gains %s."),
                rounds->round, text, quote(rounds, rule->right, vanishing), set,
                name_of(rounds, rule->right[vanishing]), added);
}

static void apply_follow_at(struct rounds *rounds, gs_rule_id id, uint32_t place) {
    struct gs_ctx *ctx = rounds->ctx;
    const struct gs_rule *rule = &rounds->sets->grammar->rules.at[id];
    const gs_symbol_id symbol = rule->right[place], *rest = rule->right + place + 1;
    const uint32_t count = rule->right_count - place - 1;
    const uint32_t passed = offer_first(rounds, rest, count);
    if (passed == count)
        offer(rounds, rounds->so_far[FOLLOW][rule->left[0]]);
    const char *added = take_offer(rounds, FOLLOW, symbol, id, place);
    if (!added)
        return;
    const char *text = quote_rule(rounds, id), *name = name_of(rounds, symbol);
    const char *after = quote(rounds, rest, GS_MIN(count, passed + 1));
    const char *set = set_name(rounds, FOLLOW, symbol), *left = name_of(rounds, rule->left[0]);
    mark_first(rounds, rest, count, passed, GS_NONE);
    if (passed == count && symbol != rule->left[0])
        gs_mark_cell(rounds->table, rounds->row_of[rule->left[0]], FOLLOW, GS_ROLE_REASON);
    if (count == 0)
        gs_step(rounds->trace, _("Round %u: %s ends in %s, so %s gains %s from FOLLOW(%s)."),
                rounds->round, text, name, set, added, left);
    else if (passed == count)
        gs_step(rounds->trace,
                _("Round %u: in %s, %s is followed by %s, which can vanish, so %s "
                  "gains %s from FIRST(%s) and FOLLOW(%s)."),
                rounds->round, text, name, after, set, added, after, left);
    else if (gs_is_terminal(rounds->sets->grammar, rest[0]))
        gs_step(rounds->trace, _("Round %u: in %s, %s is followed by a terminal, so %s gains %s."),
                rounds->round, text, name, set, added);
    else
        gs_step(rounds->trace,
                _("Round %u: in %s, %s is followed by %s, so %s gains %s from FIRST(%s)."),
                rounds->round, text, name, after, set, added, after);
}

static bool may_go_on(const struct rounds *rounds) {
    return gs_trace_admits(rounds->trace, rounds->work / WORK_PER_ELEMENT);
}

static void apply_follow(struct rounds *rounds, gs_rule_id id) {
    const struct gs_rule *rule = &rounds->sets->grammar->rules.at[id];
    for (uint32_t i = 0; i < rule->right_count && may_go_on(rounds); i++)
        if (!gs_is_terminal(rounds->sets->grammar, rule->right[i]))
            apply_follow_at(rounds, id, i);
}

static void pass_until_stable(struct rounds *rounds, void (*apply)(struct rounds *, gs_rule_id),
                              const char *conclusion) {
    rounds->round = 0;
    do {
        rounds->round++;
        rounds->grew = false;
        for (gs_rule_id id = 0; id < rounds->sets->grammar->rules.count && may_go_on(rounds); id++)
            apply(rounds, id);
    } while (rounds->grew && gs_tracing(rounds->trace));
    gs_show(rounds->table);
    gs_step(rounds->trace, conclusion, rounds->round);
}

static void open_table(struct rounds *rounds) {
    struct gs_ctx *ctx = rounds->ctx;
    const struct gs_grammar *grammar = rounds->sets->grammar;
    const gs_ids nonterminals = gs_nonterminals(ctx, grammar);
    rounds->table =
        gs_board_open(rounds->trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("FIRST and FOLLOW"));
    gs_column_add(rounds->table, "FIRST");
    gs_column_add(rounds->table, "FOLLOW");
    rounds->row_of = gs_ids_none(ctx, grammar->symbols.count);
    rounds->so_far[FIRST] = GS_NEW(ctx, gs_ids, grammar->symbols.count);
    rounds->so_far[FOLLOW] = GS_NEW(ctx, gs_ids, grammar->symbols.count);
    for (uint32_t i = 0; i < nonterminals.count; i++) {
        const gs_symbol_id symbol = nonterminals.at[i];
        rounds->row_of[symbol] = gs_item_add(rounds->table, name_of(rounds, symbol));
        write_cell(rounds, FIRST, symbol);
    }
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (gs_is_terminal(grammar, symbol))
            GS_PUSH(ctx, &rounds->so_far[FIRST][symbol], symbol);
}

void gs_tell_sets(struct gs_trace *trace, const struct gs_sets *sets) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = gs_ctx_child(trace->ctx);
    const struct gs_grammar *grammar = sets->grammar;
    struct rounds rounds = {.ctx = ctx,
                            .trace = trace,
                            .sets = sets,
                            .speller = gs_speller(grammar),
                            .quotes = GS_NEW(ctx, const char *, grammar->rules.count),
                            .rules = gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar)};
    const struct gs_discovery nullable = gs_discover_nullable(ctx, grammar);
    gs_heading(trace, _("Nullable symbols"));
    gs_show(rounds.rules);
    gs_board_close(gs_tell_discovery(trace, rounds.rules, grammar, GS_NULLABLE, &nullable));

    gs_heading(trace, "FIRST");
    open_table(&rounds);
    gs_step(trace, "%s",
            _("FIRST(A) has the terminals that can begin what A derives, and ε if A "
              "is nullable. Each round goes through all the rules."));
    pass_until_stable(&rounds, apply_first, _("Round %u adds nothing, so FIRST is complete."));

    gs_heading(trace, "FOLLOW");
    GS_PUSH(ctx, &rounds.so_far[FOLLOW][grammar->start], sets->end);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (!gs_is_terminal(grammar, symbol))
            write_cell(&rounds, FOLLOW, symbol);
    gs_mark_cell(rounds.table, rounds.row_of[grammar->start], FOLLOW, GS_ROLE_RESULT);
    gs_step(trace,
            _("FOLLOW(A) has the terminals that can come straight after A. The end of the "
              "input, %s, comes after the start symbol %s."),
            sets->end_name, name_of(&rounds, grammar->start));
    pass_until_stable(&rounds, apply_follow, _("Round %u adds nothing, so FOLLOW is complete."));
    gs_ctx_free(ctx);
}

const char *gs_spell_first_of(struct gs_ctx *ctx, const struct gs_sets *sets, gs_ids string) {
    gs_ids first = {0};
    const bool nullable = gs_first_of(ctx, sets, string.at, string.count, &first);
    return gs_format(ctx, "FIRST(%s) = %s",
                     gs_spell(ctx, gs_speller(sets->grammar), string.at, string.count),
                     gs_spell_terminals(ctx, sets, as_set(first), nullable));
}

void gs_tell_first_of(struct gs_trace *trace, const struct gs_sets *sets, gs_ids string) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    gs_heading(trace, _("FIRST of a string"));
    struct gs_board *tape = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("String"));
    for (uint32_t i = 0; i < string.count; i++)
        gs_item_add(tape, gs_terminal_name(sets, string.at[i]));
    bool nullable = true;
    for (uint32_t i = 0; i < string.count && nullable; i++) {
        const gs_symbol_id symbol = string.at[i];
        nullable = sets->nullable[symbol];
        gs_mark(tape, i, GS_ROLE_REASON);
        gs_step(trace,
                nullable ? _("%s gives %s. It is nullable, so what comes after it counts too.")
                         : _("%s gives %s. It cannot vanish, so nothing after it counts."),
                gs_terminal_name(sets, symbol),
                gs_spell_terminals(ctx, sets, sets->first[symbol], false));
    }
    gs_step(trace, nullable ? _("The whole string can vanish, so ε is added: %s.") : _("So %s."),
            gs_spell_first_of(ctx, sets, string));
    gs_board_close(tape);
}
