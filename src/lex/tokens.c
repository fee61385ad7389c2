#include "lex/tokens.h"

#include "lex/steps.h"

struct gs_tokens gs_tokenize(struct gs_ctx *ctx, const struct gs_lexer *lexer,
                             const struct gs_source *text, struct gs_trace *trace) {
    struct gs_scanner *scanner = gs_scanner_new(ctx, gs_compile_lexer(ctx, lexer), GS_DIRECT,
                                                gs_window_on_source(ctx, text));
    struct gs_stepper *stepper = gs_stepper_new(scanner, trace);
    struct gs_tokens tokens = {.lexer = lexer};
    for (struct gs_lexeme lexeme; gs_stepper_scan(stepper, &lexeme);) {
        if (lexeme.kind != GS_LEXEME_TOKEN)
            continue;
        const size_t length = GS_MIN(lexeme.length, text->length - lexeme.place.offset);
        struct gs_out pair = gs_out_buffer(ctx);
        if (gs_tracing(trace))
            gs_put_pair(&pair, lexer, &lexeme);
        GS_PUSH(ctx, &tokens.all,
                (struct gs_kept_token){lexeme.class,
                                       gs_strndup(ctx, lexeme.text, lexeme.length),
                                       gs_listed_spelling(lexer, &lexeme),
                                       {text, (uint32_t)lexeme.place.offset, (uint32_t)length},
                                       pair.length ? gs_out_text(&pair) : NULL});
    }
    if (!scanner->errors)
        gs_stepper_close(stepper);
    tokens.errors = scanner->errors;
    return tokens;
}

/* The names that a terminal may have to stand for a class, best first. */
static gs_strings class_terminals(struct gs_ctx *ctx, const struct gs_lexer *lexer,
                                  gs_class_id class) {
    static const char *const short_names[][2] = {
        {"identifier", "id"},   {"identifier", "ident"}, {"constant", "num"},
        {"constant", "number"}, {"number", "num"},
    };
    const char *name = lexer->classes.at[class].name;
    gs_strings names = {0};
    GS_PUSH(ctx, &names, name);
    for (size_t i = 0; i < GS_COUNT(short_names); i++)
        if (gs_same(name, short_names[i][0]) &&
            gs_names_find(&lexer->class_names, short_names[i][1]) == GS_NONE)
            GS_PUSH(ctx, &names, short_names[i][1]);
    return names;
}

static gs_symbol_id by_text(const struct gs_tokens *tokens, const struct gs_kept_token *token,
                            const struct gs_alphabet *alphabet, struct gs_out *folded) {
    const struct gs_lexer *lexer = tokens->lexer;
    gs_symbol_id symbol = gs_alphabet_find(alphabet, token->listed ? token->listed : token->text);
    if (symbol == GS_NONE && lexer->classes.at[token->class].ignores_case) {
        folded->length = 0;
        gs_put_folded(folded, token->text, strlen(token->text));
        symbol = gs_alphabet_find(alphabet, gs_out_text(folded));
    }
    if (symbol == GS_NONE && lexer->end && gs_same(lexer->end, token->text))
        symbol = gs_alphabet_find(alphabet, GS_END_TEXT);
    return symbol;
}

/* How a yacc grammar spells tokens: by an alias, as in %token LE "<=", or in capitals. */
struct other_names {
    struct gs_names texts;
    gs_ids symbols;
};

static struct other_names other_names(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    struct other_names names = {0};
    for (uint32_t pass = 0; grammar && pass < 2; pass++)
        for (gs_symbol_id id = 0; id < grammar->symbols.count; id++) {
            const char *name = gs_symbol_name(grammar, id);
            const char *text = pass == 0                 ? grammar->symbols.at[id].alias
                               : gs_utf8_count(name) > 1 ? gs_lower(ctx, name)
                                                         : NULL;
            if (text && gs_is_terminal(grammar, id) &&
                gs_names_add(ctx, &names.texts, text) == names.symbols.count)
                GS_PUSH(ctx, &names.symbols, id);
        }
    return names;
}

gs_strings gs_other_spellings(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const struct gs_names texts = other_names(ctx, grammar).texts;
    return (gs_strings){texts.at, texts.count, texts.count};
}

static gs_symbol_id by_other_name(const struct other_names *names, const char *text) {
    const uint32_t id = gs_names_find(&names->texts, text);
    return id == GS_NONE ? GS_NONE : names->symbols.at[id];
}

struct gs_word gs_tokens_word(struct gs_ctx *ctx, const struct gs_tokens *tokens,
                              const struct gs_alphabet *alphabet) {
    const struct gs_lexer *lexer = tokens->lexer;
    gs_symbol_id *of_class = gs_ids_none(ctx, lexer->classes.count);
    const struct other_names others = other_names(ctx, alphabet->grammar);
    /* The name of a terminal that stands for a class or for another word is no spelling of it. */
    bool *only_name = GS_NEW(ctx, bool, alphabet->names->count);
    for (gs_class_id class = 0; class < lexer->classes.count; class ++) {
        const gs_strings names = class_terminals(ctx, lexer, class);
        for (uint32_t i = 0; i < names.count && of_class[class] == GS_NONE; i++)
            of_class[class] = gs_alphabet_find(alphabet, names.at[i]);
        for (uint32_t i = 0; i < names.count && of_class[class] == GS_NONE; i++)
            of_class[class] = by_other_name(&others, names.at[i]);
        if (of_class[class] != GS_NONE)
            only_name[of_class[class]] = true;
        const gs_strings *words = &lexer->classes.at[class].words;
        for (uint32_t i = 0; i < words->count; i++) {
            const gs_symbol_id other = by_other_name(&others, words->at[i]);
            if (other != GS_NONE && gs_alphabet_find(alphabet, words->at[i]) == GS_NONE)
                only_name[other] = true;
        }
    }
    struct gs_word word = {0};
    struct gs_out folded = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < tokens->all.count; i++) {
        const struct gs_kept_token *token = &tokens->all.at[i];
        gs_symbol_id symbol = by_text(tokens, token, alphabet, &folded);
        if (symbol == GS_NONE && (token->listed || of_class[token->class] == GS_NONE))
            symbol = by_other_name(&others, token->listed ? token->listed : token->text);
        if (symbol == GS_NONE || (only_name[symbol] && !token->listed))
            symbol = of_class[token->class];
        GS_PUSH(ctx, &word.symbols, symbol);
        GS_PUSH(ctx, &word.texts, symbol == GS_NONE ? token->text : alphabet->names->at[symbol]);
    }
    return word;
}

void gs_trace_terminals(struct gs_trace *trace, const struct gs_tokens *tokens,
                        const struct gs_word *word) {
    if (!gs_trace_admits(trace, word->texts.count))
        return;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *table = gs_board_open(trace, GS_BOARD_TABLE, GS_PLACE_MAIN, _("Tokens"));
    gs_column_add(table, _("lexeme"));
    gs_column_add(table, _("pair"));
    gs_column_add(table, _("terminal"));
    table->blank = "-";
    for (uint32_t i = 0; i < word->texts.count; i++) {
        gs_item_add(table, gs_format(ctx, "%u", i + 1));
        if (i < tokens->all.count) {
            const struct gs_kept_token *token = &tokens->all.at[i];
            gs_cell_set(table, i, 0, gs_lexeme_text(ctx, token->text, strlen(token->text)));
            gs_cell_set(table, i, 1, token->pair);
        }
        if (word->symbols.at[i] != GS_NONE)
            gs_cell_set(table, i, 2, word->texts.at[i]);
    }
    gs_heading(trace, _("From tokens to terminals"));
    gs_show(table);
    gs_step(trace, _("The grammar reads tokens, not characters. Each token is the terminal that is "
                     "spelled like it, or else the one named after its class."));
    gs_board_close(table);
}
