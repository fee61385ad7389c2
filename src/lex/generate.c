/* The scanner that gs_scan is, as a C file: the lexer's own tables between fixed pieces of code. */
#include "lex/generate.h"

#include "base/bundle.h"
#include "base/display.h"
#include "base/text.h"
#include "lex/boards.h"
#include "lex/generate_parts.h"

void gs_put_c_string(struct gs_out *out, const char *text) {
    gs_put_char(out, '"');
    for (uint32_t character, before = 0; (character = gs_utf8_next(&text)); before = character) {
        char bytes[5], buffer[12];
        gs_utf8_encode(character, bytes);
        if (character == '\n' || character == '\t')
            gs_put(out, character == '\n' ? "\\n" : "\\t");
        else if (character == '"' || character == '\\' || (character == '?' && before == '?'))
            gs_putf(out, "\\%s", bytes);
        else if (!gs_stand_in(character, false, buffer))
            gs_put(out, bytes);
        else
            for (const char *byte = bytes; *byte; byte++)
                gs_putf(out, "\\%03o", (unsigned char)*byte);
    }
    gs_put_char(out, '"');
}

/* A space breaks up whatever would open or close a comment, or make a trigraph. */
void gs_put_c_comment(struct gs_out *out, const char *text) {
    for (uint32_t character, before = '*'; (character = gs_utf8_next(&text)); before = character) {
        char buffer[12];
        const char *stand_in = gs_stand_in(character, false, buffer);
        if ((before == '*' && character == '/') || (before == '/' && character == '*') ||
            (before == '?' && character == '?'))
            gs_put_char(out, ' ');
        if (stand_in)
            gs_put(out, stand_in);
        else
            gs_put_utf8(out, character);
    }
}

void gs_put_c_remark(struct gs_out *out, const char *before, const char *text) {
    gs_putf(out, "%s/* ", before);
    gs_put_c_comment(out, text);
    gs_put(out, " */\n");
}

void gs_put_c_item(struct gs_out *out, size_t *width, const char *item) {
    enum { WIDEST = 96, INDENT = 4 };
    if (*width && *width + strlen(item) >= WIDEST) {
        gs_put_char(out, '\n');
        *width = 0;
    }
    gs_putf(out, "%*s%s,", *width ? 1 : INDENT, "", item);
    *width += strlen(item) + (*width ? 2 : INDENT + 1);
}

const char *gs_c_string(struct gs_ctx *ctx, const char *text) {
    struct gs_out out = gs_out_buffer(ctx);
    if (!text)
        return "NULL";
    gs_put_c_string(&out, text);
    return gs_out_text(&out);
}

static void put_classes(struct gs_out *out, const struct gs_lexer *lexer) {
    struct gs_ctx *ctx = out->ctx;
    gs_put(out, "/* The listed words of each class, in the order of their numbers. */\n");
    for (gs_class_id id = 0; id < lexer->classes.count; id++) {
        const gs_strings *words = &lexer->classes.at[id].words;
        if (!words->count)
            continue;
        size_t width = 0;
        gs_putf(out, "static const char *const scan_words%u[] = {\n", id);
        for (uint32_t i = 0; i < words->count; i++)
            gs_put_c_item(out, &width, gs_c_string(ctx, words->at[i]));
        gs_put(out, "\n};\n");
    }
    gs_put(out, "\nstatic const struct scan_class scan_classes[SCAN_CLASSES] = {\n");
    for (gs_class_id id = 0; id < lexer->classes.count; id++) {
        const struct gs_token_class *class = &lexer->classes.at[id];
        gs_putf(out, "    {%s, %u, %u, %d, %d, %u, %s},\n", gs_c_string(ctx, class->name),
                class->type, class->first_number, class->ignores_case, class->by_value,
                class->words.count,
                class->words.count ? gs_format(ctx, "scan_words%u", id) : "NULL");
    }
    gs_put(out, lexer->classes.count ? "" : "    {\"\", 0, 0, 0, 0, 0, NULL},\n");
    gs_putf(out,
            "};\n\n/* The token that ends the text, if there is one. */\n"
            "static const char *const scan_end = %s;\n\n",
            gs_c_string(ctx, lexer->end));
}

static void put_columns(struct gs_out *out, const struct gs_columns *columns) {
    struct gs_ctx *ctx = out->ctx;
    gs_put(out, "/* The columns: classes of characters that the scanner does not tell apart.\n");
    for (uint32_t column = 0; column < columns->count; column++) {
        const char *name = columns->names[column];
        const char *members = gs_describe_characters(ctx, &columns->sets[column]);
        gs_putf(out, " * %3u  ", column);
        gs_put_c_comment(
            out, gs_format(ctx, gs_same(name, members) ? "'%s'" : "%s: %s;", name, members));
        gs_put_char(out, '\n');
    }
    gs_put(out, " * Each pair below is the first character of a stretch, and its column. */\n"
                "static const long scan_stretches[][2] = {\n");
    size_t width = 0;
    for (uint32_t i = 0; i < columns->starts.count; i++) {
        const uint32_t first = columns->starts.at[i];
        const bool plain = first >= ' ' && first < 0x7F && first != '\'' && first != '\\';
        gs_put_c_item(
            out, &width,
            gs_format(ctx, plain ? "{'%c', %u}" : "{0x%X, %u}", first, columns->owners.at[i]));
    }
    gs_put(out, "\n};\n\n");
}

/* Capitals in runs that lie at one distance from their small letters. */
static void put_folding(struct gs_out *out, const struct gs_lexer *lexer) {
    enum { LAST_WITH_CASE = 0x1FFFF };
    bool needed = false;
    for (gs_class_id id = 0; id < lexer->classes.count; id++)
        needed |= lexer->classes.at[id].ignores_case;
    gs_put(out,
           "/* For classes that ignore case: first and last capital, step, and the distance to "
           "small letters. */\nstatic const long scan_capitals[][4] = {\n");
    size_t width = 0;
    for (uint32_t first = 'A'; first <= (needed ? LAST_WITH_CASE : 'A'); first++) {
        const uint32_t distance = gs_fold(first) - first, step = distance == 1 ? 2 : 1;
        if (!distance)
            continue;
        uint32_t last = first;
        while (gs_fold(last + step) - (last + step) == distance)
            last += step;
        gs_put_c_item(out, &width,
                      gs_format(out->ctx, "{0x%X, 0x%X, %u, %ld}", first, last, step,
                                (long)gs_fold(first) - (long)first));
        first = last;
    }
    gs_put(out, "\n};\n\n");
}

static void put_rules(struct gs_out *out, const struct gs_lexer *lexer) {
    struct gs_ctx *ctx = out->ctx;
    gs_put(out, "static const struct scan_rule scan_rules[] = {\n");
    for (uint32_t id = 0; id < lexer->rules.count; id++) {
        const struct gs_lex_rule *rule = &lexer->rules.at[id];
        const struct gs_enclosure *nested =
            rule->enclosure && rule->enclosure->nested ? rule->enclosure : NULL;
        gs_putf(out, "    {%d, %u, %u, %s, %s, %s},",
                rule->class == GS_NONE ? -1 : (int)rule->class, rule->first_word, rule->word_count,
                gs_c_string(ctx, rule->kind == GS_RULE_ERROR ? gs_error_rule_message(ctx, lexer, id)
                                                             : NULL),
                gs_c_string(ctx, nested ? nested->open : NULL),
                gs_c_string(ctx, nested ? nested->close : NULL));
        gs_put_c_remark(
            out, " ",
            gs_format(ctx, "%u: %s", id, gs_shorten(ctx, lexer->lines.at[rule->line].text, 50)));
    }
    gs_put(out, "};\n\n");
}

static void put_automaton(struct gs_out *out, const struct gs_lex_dfa *dfa) {
    const uint32_t states = dfa->accepts.count;
    const int digits = GS_MAX((int)strlen(gs_format(out->ctx, "%u", states)), 2);
    gs_putf(out,
            "enum { SCAN_STATES = %u, SCAN_COLUMNS = %u };\n\n"
            "/* For each state: the rule that has matched there, and the next state for each "
            "column; -1 is none. */\n"
            "static const struct {\n    int rule;\n    int next[SCAN_COLUMNS];\n"
            "} scan_states[SCAN_STATES] = {\n",
            states, dfa->columns.count);
    for (gs_state_id state = 0; state < states; state++) {
        gs_putf(out, "    {%2d, {",
                dfa->accepts.at[state] == GS_NONE ? -1 : (int)dfa->accepts.at[state]);
        for (uint32_t column = 0; column < dfa->columns.count; column++) {
            const gs_state_id to = gs_dfa_row(dfa, state)[column];
            gs_putf(out, "%s%*d", column ? "," : "", digits, to == GS_NONE ? -1 : (int)to);
        }
        gs_put_c_remark(out, "}}, ", gs_format(out->ctx, "%u %s", state, dfa->names[state]));
    }
    gs_put(out, "};\n\n");
}

void gs_generate_scanner(struct gs_out *out, const struct gs_lexer *lexer) {
    struct gs_ctx *ctx = out->ctx;
    struct gs_compiled_lexer *compiled = gs_compile_lexer(ctx, lexer);
    gs_putf(out,
            "#include <limits.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n\n"
            "enum { SCAN_CLASSES = %u };\n\n",
            GS_MAX(lexer->classes.count, 1));
    gs_put_scanner_piece(out, "types");
    gs_put_scanner_piece(out, lexer->diagram ? "registers" : "failures");
    put_classes(out, lexer);
    if (!lexer->diagram)
        gs_name_dfa(ctx, &compiled->direct, lexer);
    put_columns(out, lexer->diagram ? &compiled->diagram.columns : &compiled->direct.columns);
    put_folding(out, lexer);
    gs_put_scanner_piece(out, "common");
    if (lexer->diagram) {
        gs_generate_diagram(out, compiled);
        return;
    }
    gs_put_scanner_piece(out, "rule");
    put_rules(out, lexer);
    put_automaton(out, &compiled->direct);
    gs_put_scanner_piece(out, "longest");
}

void gs_generate_scanner_program(struct gs_out *out, const struct gs_lexer *lexer) {
    gs_put(out, "/* A scanner written by gramstep. It needs only C99 and its standard library:\n"
                " *\n *     cc -o scanner scanner.c && ./scanner FILE\n *\n"
                " * It prints a line for each token of a UTF-8 text, and errors on standard error. "
                "*/\n");
    gs_generate_scanner(out, lexer);
    gs_put_scanner_piece(out, "main");
}

void gs_put_scanner_piece(struct gs_out *out, const char *name) {
    const struct gs_bundled *file = gs_bundle;
    while (!gs_same(file->path, "scanner/pieces.c.in"))
        file++;
    const char *head = gs_format(out->ctx, "%%%% %s\n", name);
    const char *start = strstr(file->text, head) + strlen(head), *end = strstr(start, "\n%% ");
    gs_put_bytes(out, start, end ? (size_t)(end + 1 - start) : strlen(start));
}
