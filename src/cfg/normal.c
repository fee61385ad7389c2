/* The normal forms of Chomsky and of Greibach. */
#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/phases.h"
#include "cfg/recursion.h"
#include "cfg/transform.h"

/* A rule with more has too many variants to list. */
enum { MOST_NULLABLE_IN_RULE = 6 };

static gs_symbol_id stand_in_for(struct gs_rework *draft, gs_symbol_id terminal) {
    static const char plain[] = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
    struct gs_ctx *ctx = draft->ctx;
    const char *name = gs_rework_name(draft, terminal);
    const char *rest = name, *word = gs_sign_word(gs_utf8_next(&rest));
    if (!word || *rest)
        word = name[strspn(name, plain)] ? NULL : name;
    const gs_symbol_id fresh =
        word ? gs_rework_named(draft, gs_format(ctx, "X%s", word)) : gs_rework_numbered(draft, "Z");
    gs_rework_add(draft, fresh, gs_rework_single(draft, terminal));
    gs_rework_draw(draft, fresh, 0, 1);
    if (gs_tracing(draft->trace))
        gs_step(draft->trace,
                _("The terminal %s stands where only a nonterminal may, so a new one "
                  "stands for it: %s."),
                name, gs_rework_line(draft, fresh));
    return fresh;
}

/* Puts BODY at PLACE in a line, and gives the rules before and after for a sentence. */
static void replace(struct gs_rework *draft, gs_symbol_id left, uint32_t place, gs_chain body,
                    const char *texts[static 2]) {
    gs_chain *slot = &draft->lines.at[left].bodies.at[place];
    const gs_chain old = *slot;
    *slot = body;
    if (!gs_tracing(draft->trace))
        return;
    texts[0] = gs_rework_rules(draft, left, &old, 1);
    texts[1] = gs_rework_rules(draft, left, &body, 1);
    gs_rework_draw(draft, left, place, place + 1);
}

static void replace_terminals(struct gs_rework *draft, gs_symbol_id left, uint32_t place,
                              uint32_t from, gs_symbol_id *stand_ins, gs_ids *symbols) {
    struct gs_ctx *ctx = draft->ctx;
    const gs_chain old = draft->lines.at[left].bodies.at[place];
    symbols->count = 0;
    for (gs_chain rest = old; rest != GS_EMPTY_CHAIN; rest = gs_chain_tail(&draft->chains, rest))
        GS_PUSH(ctx, symbols, gs_chain_head(&draft->chains, rest));
    for (uint32_t i = from; i < symbols->count && symbols->count > 1; i++) {
        const gs_symbol_id symbol = symbols->at[i];
        if (!gs_is_terminal(draft->source, symbol))
            continue;
        if (stand_ins[symbol] == GS_NONE)
            stand_ins[symbol] = stand_in_for(draft, symbol);
        symbols->at[i] = stand_ins[symbol];
    }
    const gs_chain body = gs_chain_of(&draft->chains, symbols->at, symbols->count, GS_EMPTY_CHAIN);
    if (body == old)
        return;
    const char *texts[2] = {"", ""};
    replace(draft, left, place, body, texts);
    if (!gs_tracing(draft->trace))
        return;
    gs_ask(draft->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("What does the right side of %s become?"), texts[0]),
           from ? _("Replace each terminal but the first by its new nonterminal.")
                : _("Replace each terminal by its new nonterminal."));
    gs_rework_answers(draft, &body, 1, _("each new nonterminal derives just its terminal"));
    gs_step(draft->trace, _("With the new nonterminals in place of terminals, %s becomes %s."),
            texts[0], texts[1]);
}

/* In right sides of two symbols or more, from place FROM on. */
static void drop_inner_terminals(struct gs_rework *draft, uint32_t from) {
    struct gs_ctx *ctx = draft->ctx;
    const uint32_t count = draft->source->symbols.count;
    gs_symbol_id *stand_ins = gs_ids_none(ctx, count);
    gs_ids symbols = {0};
    gs_rework_phase(draft, _("Terminals in long rules"));
    gs_rework_start(draft, true);
    gs_step(draft->trace, "%s",
            from ? _("After the first symbol of a right side, only nonterminals may stand.")
                 : _("In a right side of two symbols or more, only nonterminals may stand."));
    GS_EACH_LINE(left, draft)
        for (uint32_t place = 0; place < draft->lines.at[left].bodies.count; place++)
            replace_terminals(draft, left, place, from, stand_ins, &symbols);
    gs_rework_commit(draft);
    gs_step(draft->trace, "%s",
            from ? _("Every right side is a terminal, followed by nonterminals or nothing, so the "
                     "grammar is in "
                     "Greibach normal form.")
                 : _("A terminal stands only alone in a right side."));
}

static bool is_long(const struct gs_rework *draft, gs_chain body) {
    for (uint32_t i = 0; i < 2 && body != GS_EMPTY_CHAIN; i++)
        body = gs_chain_tail(&draft->chains, body);
    return body != GS_EMPTY_CHAIN;
}

/* STAND_INS is by chain, so that rules which end alike share a nonterminal. */
static void split_rule(struct gs_rework *draft, gs_symbol_id left, uint32_t place,
                       gs_symbol_id *stand_ins) {
    struct gs_ctx *ctx = draft->ctx;
    const gs_chain old = draft->lines.at[left].bodies.at[place];
    const gs_chain tail = gs_chain_tail(&draft->chains, old);
    const bool known = stand_ins[tail] != GS_NONE;
    if (!known) {
        stand_ins[tail] = gs_rework_numbered(draft, "Y");
        gs_rework_add(draft, stand_ins[tail], tail);
        gs_rework_draw(draft, stand_ins[tail], 0, 1);
    }
    const gs_symbol_id pair[] = {gs_chain_head(&draft->chains, old), stand_ins[tail]};
    const gs_chain body = gs_chain_of(&draft->chains, pair, 2, GS_EMPTY_CHAIN);
    const char *texts[2] = {"", ""};
    replace(draft, left, place, body, texts);
    if (!gs_tracing(draft->trace))
        return;
    const char *name = gs_rework_name(draft, pair[1]), *rest = gs_rework_spell(draft, tail);
    if (known) {
        gs_rework_mark(draft, pair[1], GS_ROLE_REASON);
        gs_step(draft->trace, _("%s is too long, and %s already stands for %s: %s."), texts[0],
                name, rest, texts[1]);
        return;
    }
    gs_ask(
        draft->trace, GS_ANSWER_ONE,
        gs_format(ctx, _("%s becomes %s. What is the right side of %s?"), texts[0], texts[1], name),
        _("It stands for the symbols that it replaced."));
    gs_answer(draft->trace, rest, _("it is all that followed the first symbol"));
    gs_step(draft->trace,
            _("%s is too long, so a new %s stands for all but its first symbol: %s "
              "and %s."),
            texts[0], name, texts[1], gs_rework_line(draft, pair[1]));
}

static void split_long_rules(struct gs_rework *draft, const char *why, const char *result) {
    struct gs_ctx *ctx = draft->ctx;
    gs_rework_phase(draft, _("Long rules"));
    gs_rework_start(draft, true);
    gs_step(draft->trace, "%s", why);
    gs_symbol_id *stand_ins = gs_ids_none(ctx, draft->chains.cells.count);
    GS_EACH_LINE(left, draft)
        for (uint32_t place = 0; place < draft->lines.at[left].bodies.count; place++)
            if (is_long(draft, draft->lines.at[left].bodies.at[place]))
                split_rule(draft, left, place, stand_ins);
    gs_rework_commit(draft);
    gs_step(draft->trace, "%s", result);
}

static bool has_too_many_variants(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const bool *nullable = gs_nullable(ctx, grammar);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        uint32_t count = 0;
        for (uint32_t i = 0; i < grammar->rules.at[id].right_count; i++)
            count += nullable[grammar->rules.at[id].right[i]];
        if (count > MOST_NULLABLE_IN_RULE)
            return true;
    }
    return false;
}

/* Leaves no ε-rules, unit rules or useless symbols; false if no work remains for FORM. */
static bool simplify(struct gs_rework *draft, enum gs_form form, const char *aim) {
    struct gs_ctx *ctx = draft->ctx;
    gs_rework_phase(draft, NULL);
    gs_step(draft->trace, "%s", aim);
    gs_drop_any_useless(draft);
    if (!gs_has_form(ctx, draft->source, form)) {
        if (has_too_many_variants(ctx, draft->source))
            split_long_rules(draft,
                             _("A rule with many nullable symbols would have too many variants "
                               "without ε-rules, so long rules are split first."),
                             _("No right side has more than two symbols."));
        gs_drop_epsilon_rules(draft);
        gs_drop_unit_rules(draft, true);
        gs_drop_any_useless(draft);
    }
    if (!gs_has_form(ctx, draft->source, form))
        return true;
    gs_step(draft->trace, "%s", _("Every rule has the required form, so nothing more is needed."));
    return false;
}

const struct gs_grammar *gs_cfg_chomsky(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                        struct gs_trace *trace) {
    struct gs_rework *draft = gs_rework_new(ctx, grammar, trace);
    if (simplify(draft, GS_FORM_CHOMSKY,
                 _("In Chomsky normal form every rule is A → BC or A → a. Only a start symbol "
                   "that no right side uses may have an ε-rule."))) {
        drop_inner_terminals(draft, 0);
        split_long_rules(draft, _("A right side may have at most two symbols."),
                         _("Every rule has two nonterminals or one terminal, so the grammar is in "
                           "Chomsky normal form."));
    }
    return gs_rework_result(draft);
}

/* Without left recursion the first symbols are ordered, and each line needs only earlier ones. */
static void lead_with_terminals(struct gs_rework *draft) {
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_grammar *grammar = draft->source;
    const uint32_t count = grammar->symbols.count;
    const struct gs_relation order = gs_find_recursion(ctx, grammar).groups.members;
    bool *nonterminal = GS_NEW(ctx, bool, count), *needed = GS_NEW(ctx, bool, count);
    needed[grammar->start] = true;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        for (uint32_t i = 1; i < grammar->rules.at[id].right_count; i++)
            needed[grammar->rules.at[id].right[i]] = true;
    for (gs_symbol_id symbol = 0; symbol < count; symbol++)
        nonterminal[symbol] = !gs_is_terminal(grammar, symbol);
    gs_rework_phase(draft, _("A terminal first"));
    gs_rework_start(draft, true);
    gs_step(draft->trace, "%s",
            _("Each nonterminal that stands first is replaced by its right sides. With no left "
              "recursion, this ends at terminals."));
    for (uint32_t i = 0; i < count; i++)
        if (needed[order.to[i]])
            gs_substitute(draft, order.to[i], nonterminal, count);
    GS_EACH_LINE(left, draft)
        if (!needed[left]) {
            gs_rework_take(draft, left);
            gs_item_flag(draft->board, draft->lines.at[left].item, GS_ITEM_STRUCK, true);
            gs_rework_mark(draft, left, GS_ROLE_FAULT);
            gs_step(draft->trace,
                    _("%s only ever stood first, so no rule uses it any more, and it "
                      "goes."),
                    gs_rework_name(draft, left));
        }
    gs_rework_commit(draft);
    gs_step(draft->trace, "%s", _("No right side begins with a nonterminal."));
}

const struct gs_grammar *gs_cfg_greibach(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                         struct gs_trace *trace) {
    struct gs_rework *draft = gs_rework_new(ctx, grammar, trace);
    if (simplify(draft, GS_FORM_GREIBACH,
                 _("In Greibach normal form a right side is a terminal followed by nonterminals. "
                   "Only a start symbol that no right side uses may have an ε-rule."))) {
        gs_drop_left_recursion(draft, (struct gs_recursion_method){.no_epsilon = true});
        gs_drop_any_useless(draft);
        lead_with_terminals(draft);
        drop_inner_terminals(draft, 1);
    }
    return gs_rework_result(draft);
}
