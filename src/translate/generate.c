/* The frame of a generated translator: everything around its parser. */
#include "lex/generate.h"
#include "base/text.h"
#include "translate/generator.h"
#include "translate/reading.h"

static const char state_and_errors[] =
    "static struct scanner scanner;\n"
    "static const char *file_name = \"<stdin>\";\n"
    "static struct token next_token, last_token = {.line = 1, .column = 1};\n"
    "static enum terminal next_terminal = STRANGER;\n"
    "static int line_is_open; /* what was printed does not end in a line end */\n"
    "\n"
    "static void end_line(void) {\n"
    "    if (line_is_open)\n"
    "        putchar('\\n');\n"
    "    line_is_open = 0;\n"
    "}\n"
    "\n"
    "static void begin_error(const struct token *token) {\n"
    "    end_line();\n"
    "    fflush(stdout);\n"
    "    fprintf(stderr, \"%s:%ld:%ld: error: \", file_name, token->line, token->column);\n"
    "}\n"
    "\n"
    "static void fail(int status, const char *message) {\n"
    "    begin_error(&last_token);\n"
    "    fprintf(stderr, \"%s\\n\", message);\n"
    "    exit(status);\n"
    "}\n"
    "\n"
    "static void syntax_error(const char *expected) {\n"
    "    begin_error(&next_token);\n"
    "    if (*next_token.text)\n"
    "        fprintf(stderr, \"'%s' cannot stand here; expected: %s\\n\", next_token.text, "
    "expected);\n"
    "    else\n"
    "        fprintf(stderr, \"the text ends too early; expected: %s\\n\", expected);\n"
    "    exit(1);\n"
    "}\n"
    "\n"
    "static enum terminal terminal_of(const struct token *token) {\n"
    "    const char *text = token->listed ? token->listed : token->text;\n"
    "    const struct meaning *row = meanings;\n"
    "    while ((row->class_name && strcmp(row->class_name, token->class_name) != 0) ||\n"
    "           (row->text && strcmp(row->text, text) != 0 &&\n"
    "            !(row->any_case && scan_same(row->text, text, strlen(text), 1))))\n"
    "        row++;\n"
    "    return row->terminal;\n"
    "}\n\n";

static const char advance_function[] = "/* Gives the next token, and reads the one after it. */\n"
                                       "static struct token advance(void) {\n"
                                       "    if (next_token.text)\n"
                                       "        last_token = next_token;\n"
                                       "    if (!scanner_next(&scanner, &next_token)) {\n"
                                       "        next_token.text = \"\";\n"
                                       "        next_terminal = %s;\n"
                                       "    } else if (next_token.error) {\n"
                                       "        last_token = next_token;\n"
                                       "        fail(1, next_token.error);\n"
                                       "    } else {\n"
                                       "        next_terminal = terminal_of(&next_token);\n"
                                       "    }\n"
                                       "    return last_token;\n"
                                       "}\n\n";

static const char main_start[] =
    "int main(int argc, char **argv) {\n"
    "    FILE *file = argc > 1 ? fopen(file_name = argv[1], \"rb\") : stdin;\n"
    "    if (!file) {\n"
    "        perror(file_name);\n"
    "        return 2;\n"
    "    }\n"
    "    scanner_open(&scanner, file);\n"
    "    advance();\n";

static void put_meaning(struct gs_generator *generator, struct gs_out *out, const char *class_name,
                        const char *text, bool any_case, gs_symbol_id terminal) {
    const char *const columns[] = {class_name, text};
    gs_put(out, "    {");
    for (size_t i = 0; i < GS_COUNT(columns); i++) {
        if (columns[i])
            gs_put_c_string(out, columns[i]);
        gs_put(out, columns[i] ? ", " : "NULL, ");
    }
    gs_putf(out, "%d, %s},\n", any_case,
            terminal == GS_NONE ? "STRANGER" : gs_c_terminal(generator, terminal));
}

static bool has_unlisted_tokens(const struct gs_lexer *lexer, gs_class_id class) {
    for (uint32_t id = 0; id < lexer->rules.count; id++)
        if (lexer->rules.at[id].class == class && lexer->rules.at[id].kind != GS_RULE_LIST)
            return true;
    return lexer->diagram != NULL;
}

static bool is_folded(struct gs_ctx *ctx, const char *text) {
    struct gs_out folded = gs_out_buffer(ctx);
    gs_put_folded(&folded, text, strlen(text));
    return gs_same(gs_out_text(&folded), text);
}

/* The tokens of a class that no list has: those that spell a terminal in some other way than by its
 * very name, and then the rest. */
static void put_unlisted(struct gs_generator *generator, struct gs_out *out,
                         const struct gs_lexer *lexer, gs_class_id class, gs_strings others) {
    struct gs_ctx *ctx = generator->ctx;
    const struct gs_grammar *grammar = generator->grammar;
    struct gs_tokens samples = {.lexer = lexer};
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (lexer->classes.at[class].ignores_case && gs_is_terminal(grammar, symbol) &&
            is_folded(ctx, gs_symbol_name(grammar, symbol)))
            GS_PUSH(
                ctx, &samples.all,
                (struct gs_kept_token){.class = class, .text = gs_symbol_name(grammar, symbol)});
    const uint32_t any_case = samples.all.count;
    for (uint32_t i = 0; i < others.count; i++)
        GS_PUSH(ctx, &samples.all, (struct gs_kept_token){.class = class, .text = others.at[i]});
    if (lexer->end)
        GS_PUSH(ctx, &samples.all, (struct gs_kept_token){.class = class, .text = lexer->end});
    GS_PUSH(ctx, &samples.all, (struct gs_kept_token){.class = class, .text = ""});
    const struct gs_alphabet alphabet = gs_alphabet_of_grammar(grammar);
    const gs_ids terminals = gs_tokens_word(ctx, &samples, &alphabet).symbols;
    const char *name = lexer->classes.at[class].name;
    for (uint32_t i = 0; i < terminals.count; i++)
        if (terminals.at[i] != GS_LAST(&terminals) &&
            (i < any_case ||
             !gs_same(samples.all.at[i].text, gs_symbol_name(grammar, terminals.at[i]))))
            put_meaning(generator, out, name, samples.all.at[i].text, i < any_case,
                        terminals.at[i]);
    if (GS_LAST(&terminals) != GS_NONE)
        put_meaning(generator, out, name, NULL, false, GS_LAST(&terminals));
}

/* The rows are found by matching a sample of each kind of token, so they agree with translate. */
static void put_meanings(struct gs_generator *generator, struct gs_out *out,
                         const struct gs_lexer *lexer) {
    struct gs_ctx *ctx = generator->ctx;
    const struct gs_grammar *grammar = generator->grammar;
    struct gs_tokens samples = {.lexer = lexer};
    for (gs_class_id class = 0; class < lexer->classes.count; class ++) {
        const gs_strings *words = &lexer->classes.at[class].words;
        for (uint32_t i = 0; i < words->count; i++)
            GS_PUSH(ctx, &samples.all,
                    (struct gs_kept_token){
                        .class = class, .text = words->at[i], .listed = words->at[i]});
        GS_PUSH(ctx, &samples.all, (struct gs_kept_token){.class = class, .text = ""});
    }
    const struct gs_alphabet alphabet = gs_alphabet_of_grammar(grammar);
    const gs_ids terminals = gs_tokens_word(ctx, &samples, &alphabet).symbols;
    bool *matched = GS_NEW(ctx, bool, grammar->symbols.count);
    for (uint32_t i = 0; i < terminals.count; i++)
        if (terminals.at[i] != GS_NONE)
            matched[terminals.at[i]] = true;

    gs_put(out, "/* The first row that fits a token gives its terminal; NULL fits anything. */\n"
                "static const struct meaning {\n    const char *class_name, *text;\n"
                "    int any_case;\n    enum terminal terminal;\n} meanings[] = {\n");
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (gs_is_terminal(grammar, symbol) && !matched[symbol])
            put_meaning(generator, out, NULL, gs_symbol_name(grammar, symbol), false, symbol);
    for (uint32_t i = 0; i < terminals.count; i++) {
        const struct gs_kept_token *sample = &samples.all.at[i];
        if (sample->listed && terminals.at[i] != GS_NONE)
            put_meaning(generator, out, lexer->classes.at[sample->class].name, sample->text, false,
                        terminals.at[i]);
    }
    const gs_strings others = gs_other_spellings(ctx, grammar);
    for (gs_class_id class = 0; class < lexer->classes.count; class ++)
        if (has_unlisted_tokens(lexer, class))
            put_unlisted(generator, out, lexer, class, others);
    put_meaning(generator, out, NULL, NULL, false, GS_NONE);
    gs_put(out, "};\n\n");
}

static void put_terminals(struct gs_generator *generator, struct gs_out *out) {
    const struct gs_grammar *grammar = generator->grammar;
    struct gs_out names = gs_out_buffer(generator->ctx);
    gs_put(out, "\n/* Tokens as the terminals of the grammar. */\n\nenum terminal {\n");
    for (gs_symbol_id symbol = 0; symbol <= grammar->symbols.count; symbol++) {
        if (symbol < grammar->symbols.count && !gs_is_terminal(grammar, symbol))
            continue;
        gs_putf(out, "    %s,\n", gs_c_terminal(generator, symbol));
        gs_put(&names, "    ");
        gs_put_c_string(&names, gs_c_terminal_phrase(generator, symbol));
        gs_put(&names, ",\n");
    }
    gs_putf(out,
            "    STRANGER /* a token that the grammar does not have */\n};\n\n"
            "static const char *const terminal_names[] = {\n%s};\n\n",
            gs_out_text(&names));
}

static void put_advance(struct gs_generator *generator, struct gs_out *out) {
    const gs_symbol_id marker = gs_implied_end(generator->ctx, generator->grammar);
    const char *at_end = "END_OF_TEXT";
    if (marker != GS_NONE) {
        const char *name = gs_c_terminal(generator, marker);
        at_end = gs_format(generator->ctx, "next_terminal == %s ? END_OF_TEXT : %s", name, name);
    }
    gs_putf(out, advance_function, at_end);
}

static void put_main(struct gs_generator *generator) {
    struct gs_out *out = &generator->body;
    const gs_attributes *results = &generator->scheme->attributes[generator->grammar->start];
    gs_put(out, main_start);
    if (results->count)
        gs_putf(out, "    value result[%u];\n", results->count);
    gs_putf(out, "    translate(%s);\n    end_line();\n", results->count ? "result" : "");
    for (uint32_t i = 0; i < results->count; i++) {
        if (results->count > 1) {
            gs_put(out, "    fputs(");
            gs_put_c_string(out, gs_format(generator->ctx, "%s = ", results->at[i].name));
            gs_put(out, ", stdout);\n");
        }
        gs_putf(out, "    line_is_open = 1;\n    %s(result[%u]);\n    end_line();\n",
                gs_helper(&generator->helpers, "print"), i);
    }
    gs_put(out, "    scanner_close(&scanner);\n    return fflush(stdout) != 0 ? 2 : 0;\n}\n");
}

/* With such a nonterminal a parser would go on reading a text that can no longer be right. */
static void refuse_unproductive(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    const bool *productive = gs_productive(ctx, grammar), *reachable = gs_reachable(ctx, grammar);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (reachable[symbol] && !productive[symbol])
            gs_fail(ctx, grammar->symbols.at[symbol].span,
                    _("give it a rule that ends, or remove it"), _("%s derives no word"),
                    gs_symbol_name(grammar, symbol));
}

void gs_generate_translator(struct gs_out *out, const struct gs_scheme *scheme,
                            const struct gs_lexer *lexer, enum gs_generator_method method) {
    struct gs_ctx *ctx = out->ctx;
    struct gs_generator generator = {
        .ctx = ctx, .scheme = scheme, .grammar = scheme->grammar, .body = gs_out_buffer(ctx)};
    refuse_unproductive(ctx, scheme->grammar);
    const struct gs_ll1 *table = method == GS_GENERATE_LALR ? NULL : gs_ll1(ctx, scheme->grammar);
    gs_symbol_id heir;
    if (table && (method == GS_GENERATE_DESCENT || !table->conflicts.count ||
                  gs_first_inherited(scheme, &heir)))
        gs_generate_descent(&generator, table);
    else
        gs_generate_lalr(&generator);
    put_main(&generator);

    const bool math = gs_helpers_need_math(generator.helpers);
    gs_putf(out,
            "/* A translator made by gramstep. It reads the file named, or its standard input.\n"
            " *\n"
            " *     cc -o translator translator.c%s\n"
            " *\n"
            " * Exit status: 0 done, 1 an error in the text, 2 an action failed, 3 a limit was "
            "reached. */\n"
            "#include <float.h>\n%s",
            math ? " -lm" : "", math ? "#include <math.h>\n" : "");
    gs_generate_scanner(out, lexer);
    put_terminals(&generator, out);
    put_meanings(&generator, out, lexer);
    gs_put(out, state_and_errors);
    put_advance(&generator, out);
    gs_put(
        out,
        "/* The values of attributes. */\n\n"
        "enum kind { NUMBER, TRUTH, STRING };\n\n"
        "typedef struct {\n    enum kind kind;\n    double number; /* also a truth, as 1 or 0 */\n"
        "    const char *string;\n} value;\n\n");
    gs_put_helpers(out, generator.helpers);
    gs_put(out, gs_out_text(&generator.body));
}
