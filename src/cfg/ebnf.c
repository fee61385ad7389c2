/* From EBNF to BNF. The reader has made the rules; this tells where each came from. Recursion is as
 * deep as the brackets, which the reader limits. */
#include "base/display.h"
#include "base/text.h"
#include "cfg/symbols.h"
#include "cfg/transform.h"
#include "trace/figures.h"

enum { WIDEST_QUOTE = 60 };

struct telling {
    struct gs_ctx *ctx;
    struct gs_trace *trace;
    const struct gs_grammar *grammar;
    struct gs_relation rules;
    struct gs_board *side, *board;
    gs_item_id line;
    bool *told; /* by symbol */
};

static void put_part(struct gs_out *out, const struct gs_grammar *grammar,
                     const struct gs_ebnf *part, bool bare) {
    static const char *const brackets[][2] = {[GS_EBNF_SEQUENCE] = {"", ""},
                                              [GS_EBNF_CHOICE] = {"(", ")"},
                                              [GS_EBNF_OPTION] = {"[", "]"},
                                              [GS_EBNF_STAR] = {"{", "}"},
                                              [GS_EBNF_PLUS] = {"(", ")+"}};
    if (part->kind == GS_EBNF_SYMBOL) {
        static const char signs[] = "()[]{}|+*? !#$%&,-./:;<=>@\\^`~";
        const char *name = gs_symbol_name(grammar, part->symbol);
        const bool terminal = gs_is_terminal(grammar, part->symbol);
        gs_putf(out,
                !strpbrk(name, terminal ? signs : "()[]{}|+*? ") ? "%s"
                : terminal                                       ? "'%s'"
                                                                 : "<%s>",
                name);
        return;
    }
    const bool choice = part->kind == GS_EBNF_CHOICE;
    const bool plain = choice && (bare || part->parts.count < 2);
    gs_put(out, plain ? "" : brackets[part->kind][0]);
    if (part->parts.count == 0)
        gs_put(out, choice ? "∅" : GS_EPSILON_TEXT);
    for (uint32_t i = 0; i < part->parts.count; i++) {
        gs_put(out, i == 0 ? "" : choice ? " | " : " ");
        put_part(out, grammar, part->parts.at[i], part->kind > GS_EBNF_CHOICE);
    }
    gs_put(out, plain ? "" : brackets[part->kind][1]);
}

static const char *spell_part(const struct telling *telling, const struct gs_ebnf *part,
                              bool bare) {
    struct gs_out out = gs_out_buffer(telling->ctx);
    put_part(&out, telling->grammar, part, bare);
    return gs_out_text(&out);
}

/* Writes the rules of LEFT on the board, answers the open question with them, and gives them. */
static const char *add_line(const struct telling *telling, gs_symbol_id left) {
    struct gs_ctx *ctx = telling->ctx;
    gs_strings bodies = {0};
    GS_EACH_RELATED(id, telling->rules, left) {
        const struct gs_rule *rule = &telling->grammar->rules.at[id];
        GS_PUSH(ctx, &bodies,
                gs_spell(ctx, (struct gs_speller){telling->grammar, " "}, rule->right,
                         rule->right_count));
        gs_answer(telling->trace, GS_LAST(&bodies), NULL);
    }
    const char *text = gs_format(ctx, "%s → %s", gs_symbol_name(telling->grammar, left),
                                 bodies.count ? gs_join(ctx, bodies.at, bodies.count, " | ") : "∅");
    gs_mark(telling->side, telling->line, GS_ROLE_REASON);
    gs_mark(telling->board, gs_item_add(telling->board, text), GS_ROLE_RESULT);
    return gs_shorten(ctx, text, 2 * WIDEST_QUOTE);
}

static void tell_part(const struct telling *telling, const struct gs_ebnf *part) {
    struct gs_ctx *ctx = telling->ctx;
    for (uint32_t i = 0; i < part->parts.count; i++)
        tell_part(telling, part->parts.at[i]);
    if (part->kind == GS_EBNF_SYMBOL || part->symbol == GS_NONE || telling->told[part->symbol] ||
        !gs_tracing(telling->trace))
        return;
    telling->told[part->symbol] = true;
    const char *text = gs_shorten(ctx, spell_part(telling, part, false), WIDEST_QUOTE);
    gs_ask(telling->trace, GS_ANSWER_SET,
           gs_format(ctx, _("A new %s stands for %s. Which right sides does it get?"),
                     gs_symbol_name(telling->grammar, part->symbol), text),
           _("[x] gives A → x | ε, {x} gives A → xA | ε, and (x | y) gives A → x | y."));
    gs_step(telling->trace,
            part->kind == GS_EBNF_OPTION ? _("%s may be left out, so it needs an ε-rule: %s.")
            : part->kind == GS_EBNF_STAR
                ? _("%s repeats any number of times, so it needs recursion and an ε-rule: %s.")
            : part->kind == GS_EBNF_PLUS
                ? _("%s repeats at least once, so it needs recursion: %s.")
                : _("%s is a group, so its alternatives become rules: %s."),
            text, add_line(telling, part->symbol));
}

static void tell(struct gs_ctx *ctx, const struct gs_grammar *grammar, struct gs_trace *trace) {
    struct telling telling = {
        .ctx = ctx,
        .trace = trace,
        .grammar = grammar,
        .rules = gs_symbol_rules(ctx, grammar),
        .side = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("EBNF")),
        .board = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("New grammar")),
        .told = GS_NEW(ctx, bool, grammar->symbols.count)};
    for (uint32_t i = 0; i < grammar->ebnf.count && gs_trace_admits(trace, 1); i++)
        gs_item_add(telling.side,
                    gs_format(ctx, "%s → %s", gs_symbol_name(grammar, grammar->ebnf.at[i].left),
                              spell_part(&telling, grammar->ebnf.at[i].body, true)));
    gs_show(telling.side);
    gs_step(trace, "%s",
            _("Each bracket of EBNF becomes a new nonterminal, the inner ones first."));
    for (; telling.line < grammar->ebnf.count && gs_tracing(trace); telling.line++) {
        const struct gs_ebnf_rule *rule = &grammar->ebnf.at[telling.line];
        const uint32_t before = trace->steps.count;
        tell_part(&telling, rule->body);
        gs_step(trace,
                trace->steps.count > before ? _("The new names take the place of the brackets: %s.")
                                            : _("%s needs no new nonterminal."),
                add_line(&telling, rule->left));
    }
    gs_step(trace, "%s", _("No bracket is left, so the grammar is in BNF."));
}

const struct gs_grammar *gs_cfg_bnf(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                    struct gs_trace *trace) {
    if (gs_tracing(trace) && grammar->ebnf.count) {
        tell(ctx, grammar, trace);
    } else {
        gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), grammar);
        gs_step(trace, "%s", _("The grammar has no brackets of EBNF, so it stays as it is."));
    }
    struct gs_grammar *plain = gs_copy(ctx, grammar, 1, sizeof *grammar);
    plain->ebnf.count = 0;
    return plain;
}
