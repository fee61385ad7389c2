#include "translate/reading.h"

#include "base/text.h"
#include "cfg/language.h"
#include "parse/boards.h"
#include "parse/earley.h"
#include "parse/shift.h"
#include "read/readers.h"
#include "translate/scan.h"

#define LETTER "[A-Za-zЁА-яё]"

enum token_kind { NUMBER, IDENTIFIER, ONE_DIGIT, ONE_LETTER, LITERAL };

static enum token_kind kind_of(struct gs_ctx *ctx, const char *terminal) {
    static const struct {
        const char *name;
        enum token_kind kind;
    } known[] = {
        {"num", NUMBER},        {"number", NUMBER},
        {"число", NUMBER},      {"id", IDENTIFIER},
        {"ident", IDENTIFIER},  {"identifier", IDENTIFIER},
        {"имя", IDENTIFIER},    {"идентификатор", IDENTIFIER},
        {"digit", ONE_DIGIT},   {"цифра", ONE_DIGIT},
        {"letter", ONE_LETTER}, {"буква", ONE_LETTER},
    };
    const char *small = gs_lower(ctx, terminal);
    for (size_t i = 0; i < GS_COUNT(known); i++)
        if (gs_same(small, known[i].name))
            return known[i].kind;
    return LITERAL;
}

static void put_listed(struct gs_out *out, const char *word) {
    gs_put(out, "list symbol ");
    for (uint32_t character; (character = gs_utf8_next(&word));)
        if (character <= ' ' || character == '\\')
            gs_putf(out, "\\u{%X}", character);
        else
            gs_put_utf8(out, character);
    gs_put_char(out, '\n');
}

const struct gs_lexer *gs_default_lexer(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const bool has_point = gs_names_find(&grammar->names, ".") != GS_NONE;
    const char *patterns[LITERAL + 1] = {
        [NUMBER] = has_point ? "[0-9]+" : "[0-9]+(\\.[0-9]+)?",
        [IDENTIFIER] = LETTER "(" LETTER "|[0-9_])*",
        [ONE_DIGIT] = "[0-9]",
        [ONE_LETTER] = LETTER,
    };
    struct gs_out out = gs_out_buffer(ctx);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++) {
        if (!gs_is_terminal(grammar, symbol))
            continue;
        const char *name = gs_symbol_name(grammar, symbol);
        const char **pattern = &patterns[kind_of(ctx, name)];
        if (*pattern)
            gs_putf(&out, "token %s %s\n", name, *pattern);
        else
            put_listed(&out, name);
        *pattern = NULL;
    }
    if (out.length == 0)
        put_listed(&out, GS_END_TEXT);
    /* One at a time, so that a blank which is a terminal wins the tie. */
    gs_put(&out, "skip [ \\t\\r\\n]\n");
    const struct gs_source source = {"<lexer>", gs_out_text(&out), out.length};
    return gs_read_lexer(ctx, gs_copy(ctx, &source, 1, sizeof source), &(struct gs_read_options){0})
        ->lexer;
}

gs_symbol_id gs_implied_end(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    return gs_grammar_ends_in_marker(ctx, grammar) ? gs_names_find(&grammar->names, GS_END_TEXT)
                                                   : GS_NONE;
}

static bool declares_precedence(const struct gs_grammar *grammar) {
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (grammar->symbols.at[symbol].precedence)
            return true;
    return false;
}

struct gs_span gs_token_span(const struct gs_tokens *tokens, const struct gs_source *text,
                             uint32_t index) {
    if (index < tokens->all.count)
        return tokens->all.at[index].span;
    const struct gs_span last = tokens->all.count ? GS_LAST(&tokens->all).span : GS_NOWHERE;
    return (struct gs_span){text, last.offset + last.length, 0};
}

static void report_syntax_error(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                const struct gs_parse *parse, const struct gs_tokens *tokens,
                                const struct gs_source *text) {
    const struct gs_span span = gs_token_span(tokens, text, parse->stuck_at);
    const char *expected = gs_spell_expected(ctx, gs_speller(grammar), parse->expected);
    if (parse->expected.count == 0)
        gs_error(ctx, span, NULL, _("the grammar allows nothing there"));
    else if (parse->stuck_at >= tokens->all.count)
        gs_error(ctx, span, NULL, _("the text ends too early; expected: %s"), expected);
    else
        gs_error(ctx, span, NULL, _("'%s' cannot stand here; expected: %s"),
                 gs_span_excerpt(ctx, span), expected);
}

const struct gs_tree *gs_tree_of_tokens(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                        const struct gs_tokens *tokens,
                                        const struct gs_source *text) {
    const struct gs_alphabet alphabet = gs_alphabet_of_grammar(grammar);
    struct gs_word word = gs_tokens_word(ctx, tokens, &alphabet);
    if (gs_implied_end(ctx, grammar) != GS_NONE)
        gs_word_add_end(ctx, &word, &alphabet);
    const struct gs_parse parse = declares_precedence(grammar)
                                      ? gs_lr_parse(ctx, gs_lr(ctx, grammar, GS_LALR), &word, NULL)
                                      : gs_earley(ctx, gs_dotted(ctx, grammar), &word, true, NULL);
    const struct gs_span start = gs_token_span(tokens, text, 0);
    if (parse.guessed)
        gs_warn(ctx, start, _("see the command lr"),
                _("precedence leaves a conflict, which was settled as yacc would"));
    if (!parse.accepted) {
        report_syntax_error(ctx, grammar, &parse, tokens, text);
        return NULL;
    }
    if (parse.tree)
        return parse.tree;
    const struct gs_tree_count trees = gs_count_trees(ctx, parse.forest);
    if (trees.infinite || trees.capped > 1)
        gs_warn(ctx, start, _("declare precedence with %left, or rewrite the grammar"),
                _("the text has several parse trees, and only the first is translated"));
    return gs_unpack_tree(ctx, parse.forest, NULL, 0);
}
