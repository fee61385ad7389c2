/* A grammar as text. Symbols are spaced, and a name is bare only where no guess of the reader can
 * take it for anything else. */
#include "base/display.h"
#include "base/text.h"
#include "model/letters.h"
#include "read/action.h"
#include "write/object.h"
#include "write/quote.h"

enum { LINE_WIDTH = 78, WIDEST_INDENT = 16 };

/* How a symbol is used. */
enum use {
    USED = 1,
    HAS_RULE = 2,  /* as a whole left side */
    IN_STRING = 4, /* in a longer one */
    LAST = 8,      /* at the end of a right side */
    ALONE = 16,    /* as a whole right side */
    IN_COMPANY = 32,
};

struct writing {
    struct gs_out *out;
    struct gs_ctx *scratch;
    const struct gs_grammar *grammar;
    uint8_t *uses;
    const char **spellings;
    bool has_bar, has_space, has_strings, has_angles, unbalanced;
};

static bool continues(const struct gs_grammar *grammar, gs_rule_id id) {
    const struct gs_rule *rule = &grammar->rules.at[id];
    return id > 0 && rule->left_count == rule[-1].left_count &&
           memcmp(rule->left, rule[-1].left, rule->left_count * sizeof *rule->left) == 0;
}

static void survey(struct writing *writing) {
    const struct gs_grammar *grammar = writing->grammar;
    const gs_symbol_id open = gs_names_find(&grammar->names, "(");
    const gs_symbol_id close = gs_names_find(&grammar->names, ")");
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        writing->has_bar |= continues(grammar, id);
        writing->has_space |= rule->right_count > 1;
        writing->has_strings |= rule->left_count > 1;
        for (uint32_t i = 0; i < rule->left_count; i++)
            writing->uses[rule->left[i]] |= USED | (rule->left_count == 1 ? HAS_RULE : IN_STRING);
        int64_t depth = 0;
        for (uint32_t i = 0; i < rule->right_count; i++) {
            writing->uses[rule->right[i]] |= USED | (rule->right_count == 1 ? ALONE : IN_COMPANY) |
                                             (i + 1 == rule->right_count ? LAST : 0);
            depth += (rule->right[i] == open) - (rule->right[i] == close);
            writing->unbalanced |= depth < 0;
        }
        /* "( 1 )" at the end of every line would be the rule's number. */
        const uint32_t count = rule->right_count;
        writing->unbalanced |=
            depth != 0 ||
            (count > 3 && rule->right[count - 3] == open &&
             gs_is_digit((unsigned char)*gs_symbol_name(grammar, rule->right[count - 2])));
    }
}

static bool is_bare_sign(const struct writing *writing, char sign, uint8_t use) {
    if (use & IN_STRING)
        return false;
    if (strchr("()", sign))
        return !writing->unbalanced;
    if (strchr(",;.", sign))
        return !(use & LAST) && (use & USED);
    if (strchr("/!", sign))
        return writing->has_bar;
    if (strchr("<>", sign))
        return !writing->has_angles;
    return strchr("+-*=:&?^@", sign) != NULL;
}

static bool is_bare_terminal(const struct writing *writing, gs_symbol_id symbol) {
    const char *name = gs_symbol_name(writing->grammar, symbol);
    const size_t length = strlen(name);
    const uint8_t use = writing->uses[symbol];
    if (gs_names_find(&writing->grammar->names, gs_format(writing->scratch, "<%s>", name)) !=
            GS_NONE ||
        (gs_among_words(name, length, GS_EPSILON_SUSPECTS) && !(use & IN_COMPANY)))
        return false;
    if (gs_same(name, GS_END_TEXT) || gs_among_words(name, length, GS_USUAL_WORDS))
        return true;
    const struct gs_name_shape shape = gs_shape_of(name, length);
    if (gs_is_plain_run(writing->scratch, name))
        return shape.characters == 1 && shape.capitals == 0;
    return length == 1 && is_bare_sign(writing, *name, use);
}

static bool is_bare_nonterminal(struct gs_ctx *ctx, const char *name) {
    return gs_is_plain_run(ctx, name) && !gs_is_digit((unsigned char)*name) &&
           !gs_shape_of(name, strlen(name)).starts_glued;
}

/* Whether <NAME> reads as NAME: words with single spaces or hyphens between them. */
static bool fits_angles(struct gs_ctx *ctx, const char *name) {
    if (gs_is_digit((unsigned char)*name))
        return false;
    for (;; name++) {
        const size_t length = strcspn(name, " -");
        if (!gs_is_plain_run(ctx, gs_strndup(ctx, name, length)))
            return false;
        name += length;
        if (!*name)
            return true;
    }
}

static const char *quoted(struct gs_ctx *ctx, const char *before, const char *name,
                          const char *after) {
    struct gs_out out = gs_out_buffer(ctx);
    gs_put(&out, before);
    gs_put_quoted(&out, name);
    gs_put(&out, after);
    return gs_out_text(&out);
}

static const char *spell_nonterminal(const struct writing *writing, const char *name, bool alike) {
    struct gs_ctx *ctx = writing->scratch;
    const struct gs_grammar *grammar = writing->grammar;
    if (!alike && is_bare_nonterminal(ctx, name))
        return name;
    /* The reader itself gives the name <x> beside a terminal x. */
    if (*name == '<' && gs_ends_with(name, ">")) {
        const char *inner = gs_strndup(ctx, name + 1, strlen(name) - 2);
        const gs_symbol_id twin = gs_names_find(&grammar->names, inner);
        if (twin != GS_NONE && gs_is_terminal(grammar, twin) && fits_angles(ctx, inner) &&
            !strpbrk(inner, "\xD0\xD1") && strcmp(inner, "sub") != 0)
            return name;
    }
    return !alike && fits_angles(ctx, name) ? gs_format(ctx, "<%s>", name)
                                            : quoted(ctx, "<", name, ">");
}

static void choose_spellings(struct writing *writing) {
    const struct gs_grammar *grammar = writing->grammar;
    const bool *alike = gs_find_lookalikes(writing->scratch, &grammar->names);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        if (gs_is_terminal(grammar, symbol))
            continue;
        writing->spellings[symbol] =
            spell_nonterminal(writing, gs_symbol_name(grammar, symbol), alike[symbol]);
        writing->has_angles |= *writing->spellings[symbol] == '<';
    }
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        const char *name = gs_symbol_name(grammar, symbol);
        if (gs_is_terminal(grammar, symbol))
            writing->spellings[symbol] = !alike[symbol] && is_bare_terminal(writing, symbol)
                                             ? name
                                             : quoted(writing->scratch, "", name, "");
    }
}

static bool is_one_capital(const char *spelling) {
    return gs_shape_of(spelling, strlen(spelling)).one_capital;
}

/* A left side such as AB is a string of symbols in a grammar that has no spaces to tell otherwise,
 * and A1 in a string is A and 1. */
static bool needs_declaring(const struct writing *writing, gs_symbol_id symbol) {
    const char *spelling = writing->spellings[symbol];
    const struct gs_name_shape shape = gs_shape_of(spelling, strlen(spelling));
    if (gs_is_terminal(writing->grammar, symbol) || *spelling == '<' || shape.characters == 1)
        return false;
    return writing->has_strings || (!writing->has_space && shape.capitals && !shape.word_like);
}

static bool is_unused_terminal(const struct writing *writing, gs_symbol_id symbol) {
    return gs_is_terminal(writing->grammar, symbol) && !writing->uses[symbol] &&
           !writing->grammar->symbols.at[symbol].precedence;
}

static void put_declaration(const struct writing *writing, const char *directive,
                            bool (*includes)(const struct writing *, gs_symbol_id)) {
    bool any = false;
    for (gs_symbol_id symbol = 0; symbol < writing->grammar->symbols.count; symbol++) {
        if (includes(writing, symbol)) {
            gs_putf(writing->out, "%s %s", any ? "" : directive, writing->spellings[symbol]);
            any = true;
        }
    }
    gs_put(writing->out, any ? "\n" : "");
}

static int by_level(const void *left, const void *right) {
    const uint32_t *a = left, *b = right;
    return a[0] != b[0] ? (a[0] > b[0]) - (a[0] < b[0]) : (a[1] > b[1]) - (a[1] < b[1]);
}

static void put_precedence(const struct writing *writing) {
    static const char *const directives[] = {"%left", "%right", "%nonassoc", "%precedence"};
    const struct gs_grammar *grammar = writing->grammar;
    gs_ids pairs = {0}; /* level, symbol */
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        if (grammar->symbols.at[symbol].precedence) {
            GS_PUSH(writing->scratch, &pairs, grammar->symbols.at[symbol].precedence);
            GS_PUSH(writing->scratch, &pairs, symbol);
        }
    }
    gs_sort(pairs.at, pairs.count / 2, 2 * sizeof *pairs.at, by_level);
    for (uint32_t i = 0; i < pairs.count; i += 2) {
        if (i == 0 || pairs.at[i] != pairs.at[i - 2])
            gs_putf(writing->out, "%s%s", i ? "\n" : "",
                    directives[grammar->symbols.at[pairs.at[i + 1]].associativity]);
        gs_putf(writing->out, " %s", writing->spellings[pairs.at[i + 1]]);
    }
    gs_put(writing->out, pairs.count ? "\n" : "");
}

/* Whether TEXT begins with one action, which REST follows. */
static bool is_one_action(const char *text, const char *rest) {
    return gs_opens_action(text) && gs_action_end(text) == text + strlen(text) - strlen(rest) - 1;
}

/* A stray quote in an action would pair with one later on the line, if that has MORE. The ASCII
 * twin of a glyph may be a quote or a brace too. */
static void put_action(struct gs_out *out, const struct gs_action *action, bool more) {
    struct gs_ctx *ctx = out->ctx;
    const char *rest = more ? " '\"" : "", *text = gs_format(ctx, "{%s}%s", action->text, rest);
    struct gs_out shown = gs_out_buffer(ctx);
    gs_put_display(&shown, text);
    if (!is_one_action(text, rest) || !is_one_action(gs_out_text(&shown), rest))
        gs_fail(ctx, action->span, _("write JSON, or begin it with an equation or print(…)"),
                _("as text, this action would read back as symbols"));
    gs_putf(out, " {%s}", action->text);
}

static void put_right_side(struct gs_out *out, const struct writing *writing,
                           const struct gs_rule *rule) {
    gs_put(out, rule->right_count ? "" : " " GS_EPSILON_TEXT);
    for (uint32_t i = 0, action = 0; i <= rule->right_count; i++) {
        for (; action < rule->actions.count && rule->actions.at[action].position == i; action++)
            put_action(out, &rule->actions.at[action],
                       i < rule->right_count || action + 1 < rule->actions.count ||
                           rule->precedence_of != GS_NONE);
        if (i < rule->right_count) {
            gs_put_char(out, ' ');
            gs_put(out, writing->spellings[rule->right[i]]);
        }
    }
    if (rule->precedence_of != GS_NONE)
        gs_putf(out, " %%prec %s", writing->spellings[rule->precedence_of]);
}

static void put_rules(const struct writing *writing) {
    const struct gs_grammar *grammar = writing->grammar;
    struct gs_out *out = writing->out, side = gs_out_buffer(writing->scratch);
    uint32_t indent = 0, column = 0;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        const bool first = !continues(grammar, id);
        if (first) {
            gs_put(out, id ? "\n" : "");
            column = 0;
            for (uint32_t i = 0; i < rule->left_count; i++) {
                gs_putf(out, "%s ", writing->spellings[rule->left[i]]);
                column += gs_width(out->ctx, writing->spellings[rule->left[i]]) + 1;
            }
            indent = column > WIDEST_INDENT ? 4 : column;
        }
        side.length = 0;
        put_right_side(&side, writing, rule);
        const uint32_t width = gs_width(out->ctx, gs_out_text(&side)) + 2;
        if (!first &&
            (column + width > LINE_WIDTH || rule->actions.count || rule[-1].actions.count)) {
            gs_putf(out, "\n%*s", (int)indent, "");
            column = indent;
        }
        gs_put(out, first ? "->" : " |");
        gs_put_bytes(out, side.bytes, side.length);
        column += width;
    }
    gs_put(out, grammar->rules.count ? "\n" : "");
}

void gs_put_grammar(struct gs_out *out, const struct gs_grammar *grammar) {
    struct gs_ctx *scratch = gs_ctx_child(out->ctx);
    struct writing writing = {.out = out,
                              .scratch = scratch,
                              .grammar = grammar,
                              .uses = GS_NEW(scratch, uint8_t, grammar->symbols.count),
                              .spellings = GS_NEW(scratch, const char *, grammar->symbols.count)};
    survey(&writing);
    choose_spellings(&writing);
    const struct gs_rule *first = grammar->rules.at;
    const bool evident = grammar->rules.count
                             ? first->left_count == 1 && first->left[0] == grammar->start
                             : grammar->start == 0;
    if (!evident || (*gs_symbol_name(grammar, grammar->start) != 'S' &&
                     gs_names_find(&grammar->names, "S") != GS_NONE))
        gs_putf(out, "%%start %s\n", writing.spellings[grammar->start]);
    put_declaration(&writing, "%tokens", is_unused_terminal);
    put_declaration(&writing, "%nonterminals", needs_declaring);
    put_precedence(&writing);
    put_rules(&writing);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        const bool shown =
            writing.uses[symbol] & HAS_RULE ||
            (writing.uses[symbol] & IN_STRING && is_one_capital(writing.spellings[symbol]));
        if (!gs_is_terminal(grammar, symbol) && !shown)
            gs_putf(out, "%s -> %s\n", writing.spellings[symbol],
                    gs_settings(scratch)->ascii ? "\\emptyset" : "∅");
    }
    gs_ctx_free(scratch);
}
