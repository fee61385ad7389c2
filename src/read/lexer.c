/* A lexer file: one declaration a line, named by its first word. */
#include "read/lexer.h"

#include "base/limit.h"
#include "base/text.h"
#include "model/letters.h"
#include "read/readers.h"

static const char *text_at(struct gs_span span) {
    return span.source->text + span.offset;
}

/* A no-break space counts: it comes with text pasted from a page. */
static size_t blank_length(const char *at) {
    return *at == ' ' || *at == '\t' || *at == '\f' ? 1 : gs_starts_with(at, "\u00A0") ? 2 : 0;
}

char *gs_lexer_text(const struct gs_lexer_reader *reader, struct gs_span span) {
    return gs_unspell(reader->ctx, text_at(span), span.length);
}

struct gs_span gs_lexer_take(struct gs_lexer_reader *reader, size_t length) {
    const struct gs_span taken = {reader->rest.source, reader->rest.offset, (uint32_t)length};
    while (length < reader->rest.length && blank_length(text_at(taken) + length))
        length += blank_length(text_at(taken) + length);
    reader->rest.offset += (uint32_t)length;
    reader->rest.length -= (uint32_t)length;
    return taken;
}

struct gs_span gs_lexer_word(struct gs_lexer_reader *reader) {
    size_t length = 0;
    while (length < reader->rest.length && !blank_length(text_at(reader->rest) + length))
        length++;
    return gs_lexer_take(reader, length);
}

struct gs_span gs_lexer_wanted_word(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    if (!reader->rest.length)
        gs_fail(ctx, reader->rest, _("'help lexers' shows the form of each line"),
                _("the line ends too soon"));
    return gs_lexer_word(reader);
}

static void require_name(struct gs_lexer_reader *reader, struct gs_span name) {
    struct gs_ctx *ctx = reader->ctx;
    const char *text = gs_lexer_text(reader, name);
    if (!*text || text[gs_name_length(text)] || (*text >= '0' && *text <= '9'))
        gs_fail(ctx, name, _("a name is letters, digits and _, as in: token identifier [a-z]+"),
                _("a name is needed here"));
}

gs_class_id gs_lexer_class(struct gs_lexer_reader *reader, struct gs_span name) {
    struct gs_lexer *lexer = reader->lexer;
    require_name(reader, name);
    const gs_class_id id =
        gs_names_add(reader->ctx, &lexer->class_names, gs_lexer_text(reader, name));
    if (id == lexer->classes.count)
        GS_PUSH(reader->ctx, &lexer->classes,
                (struct gs_token_class){.name = lexer->class_names.at[id],
                                        .type = GS_NONE,
                                        .first_number = 1,
                                        .span = name});
    return id;
}

/* A word stands for itself, but for \u{…}, which can spell a space. */
static const char *literal(struct gs_lexer_reader *reader, struct gs_span word) {
    struct gs_out out = gs_out_buffer(reader->ctx);
    for (uint32_t i = 0; i < word.length; i++) {
        const char *at = text_at(word) + i;
        const size_t length = gs_starts_with(at, "\\u{") ? 1 + strcspn(at + 1, "}\\") : SIZE_MAX;
        if (length >= word.length - i || at[length] != '}') {
            gs_put_char(&out, *at);
            continue;
        }
        const struct gs_span escape = {word.source, word.offset + i, (uint32_t)length + 1};
        const uint32_t character =
            gs_read_pattern(reader->ctx, escape, &reader->definitions)->characters.at[0].first;
        gs_put_utf8(&out, character ? character : GS_REPLACEMENT);
        i += (uint32_t)length;
    }
    return gs_out_text(&out);
}

static void add_rule(struct gs_lexer_reader *reader, struct gs_lex_rule rule) {
    rule.line = reader->line;
    if (rule.kind != GS_RULE_LIST && rule.kind != GS_RULE_TOKEN)
        rule.class = GS_NONE;
    GS_PUSH(reader->ctx, &reader->lexer->rules, rule);
}

/* A # or // between a blank and a word was meant as a comment. */
static void warn_of_remark(struct gs_ctx *ctx, struct gs_span span, const char *message) {
    for (uint32_t i = 1; i < span.length; i++) {
        const char *at = text_at(span) + i;
        const uint32_t sign = *at == '#' ? 1 : gs_starts_with(at, "//") ? 2 : 0;
        if (sign && blank_length(at - 1) && at[sign] == ' ' && gs_name_length(at + sign + 1)) {
            gs_warn(ctx, (struct gs_span){span.source, span.offset + i, sign},
                    _("put a comment on a line of its own"), "%s", message);
            return;
        }
    }
}

static struct gs_regex *take_pattern(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_span span = gs_lexer_take(reader, reader->rest.length);
    if (!span.length)
        gs_fail(ctx, span, _("add one, as in: token constant [0-9]+"), _("the pattern is missing"));
    warn_of_remark(ctx, span, _("this is part of the pattern"));
    struct gs_regex *pattern = gs_read_pattern(ctx, span, &reader->definitions);
    if (pattern->size > gs_limit(ctx, GS_LIMIT_STATES))
        gs_limit_reached(ctx, GS_LIMIT_STATES, span);
    return pattern;
}

static void add_pattern_rule(struct gs_lexer_reader *reader, struct gs_lex_rule rule) {
    struct gs_ctx *ctx = reader->ctx;
    rule.pattern = take_pattern(reader);
    if (rule.pattern->nullable)
        gs_error(ctx, rule.pattern->span, _("make it take at least one character, as + does"),
                 _("this pattern matches the empty word, so the scanner would never move on"));
    add_rule(reader, rule);
}

static void read_define(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_span name = gs_lexer_wanted_word(reader);
    require_name(reader, name);
    if (reader->rest.length > 2 && gs_starts_with(text_at(reader->rest), "= "))
        gs_lexer_word(reader);
    struct gs_regex *pattern = take_pattern(reader);
    pattern->name = gs_lexer_text(reader, name);
    if (gs_names_add(ctx, &reader->definitions.names, pattern->name) !=
        reader->definitions.regexes.count)
        gs_fail(ctx, name, _("join the two with |, or rename one"), _("'%s' is defined twice"),
                pattern->name);
    GS_PUSH(ctx, &reader->definitions.regexes, pattern);
    GS_PUSH(ctx, &reader->lexer->definitions, pattern);
}

static bool hides_twin(const char *word) {
    bool latin = false, twin = false;
    for (uint32_t character; (character = gs_utf8_next(&word));) {
        latin |= (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
        twin |= gs_latin_twin(character) != character;
    }
    return latin && twin;
}

static void read_list(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const gs_class_id id = gs_lexer_class(reader, gs_lexer_wanted_word(reader));
    gs_strings *words = &reader->lexer->classes.at[id].words;
    const uint32_t first = words->count;
    bool warned = false;
    warn_of_remark(ctx, reader->rest, _("this is part of the list"));
    do {
        const struct gs_span span = gs_lexer_wanted_word(reader);
        const char *word = literal(reader, span);
        const char last = text_at(span)[span.length - 1];
        const bool quoted = span.length > 2 && (last == '"' || last == '\'') && *word == last;
        if (!warned && (quoted || (last == ',' && gs_name_length(word)))) {
            gs_warn(ctx, span, _("a list needs no quotes or commas, only spaces"),
                    _("the word is taken as it stands, %s"), word);
            warned = true;
        }
        if (hides_twin(word))
            gs_warn(ctx, span, _("retype it in one alphabet"),
                    _("'%s' mixes Latin letters with others that look like them"), word);
        GS_PUSH(ctx, words, word);
    } while (reader->rest.length);
    add_rule(reader, (struct gs_lex_rule){.kind = GS_RULE_LIST,
                                          .class = id,
                                          .first_word = first,
                                          .word_count = words->count - first});
}

static void read_token(struct gs_lexer_reader *reader) {
    const gs_class_id id = gs_lexer_class(reader, gs_lexer_wanted_word(reader));
    add_pattern_rule(reader, (struct gs_lex_rule){.kind = GS_RULE_TOKEN, .class = id});
}

static void read_skip(struct gs_lexer_reader *reader) {
    add_pattern_rule(reader, (struct gs_lex_rule){.kind = GS_RULE_SKIP});
}

static void read_error(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const char *at = text_at(reader->rest);
    const bool quoted = reader->rest.length && *at == '"';
    const size_t length = quoted ? strcspn(at + 1, "\"\n") : 0;
    if (quoted && (!length || at[length + 1] != '"'))
        gs_fail(ctx, reader->rest, _("write it as: error \"malformed number\" [0-9]+[a-z]+"),
                _("the message is empty or never closed"));
    const struct gs_span name =
        quoted ? gs_lexer_take(reader, length + 2) : gs_lexer_wanted_word(reader);
    const char *message = quoted ? gs_unspell(ctx, at + 1, length) : gs_lexer_text(reader, name);
    add_pattern_rule(reader, (struct gs_lex_rule){.kind = GS_RULE_ERROR, .message = message});
}

static bool takes_word(struct gs_lexer_reader *reader, const char *word) {
    const struct gs_span before = reader->rest;
    if (gs_same(gs_lexer_text(reader, gs_lexer_word(reader)), word))
        return true;
    reader->rest = before;
    return false;
}

static void add_enclosure(struct gs_lexer_reader *reader, struct gs_lex_rule rule,
                          struct gs_enclosure enclosure) {
    rule.enclosure = gs_copy(reader->ctx, &enclosure, 1, sizeof enclosure);
    add_rule(reader, rule);
    add_rule(reader, (struct gs_lex_rule){.kind = GS_RULE_ERROR, .unclosed = true});
}

static const struct gs_regex *rest_of_line_after(struct gs_ctx *ctx, const char *opener) {
    GS_VEC(const struct gs_regex *) parts = {0};
    for (uint32_t character; (character = gs_utf8_next(&opener));)
        GS_PUSH(ctx, &parts, gs_regex_class(ctx, gs_charset_range(ctx, character, character)));
    GS_PUSH(ctx, &parts, gs_regex_repeat(ctx, gs_regex_any(ctx), 0, GS_NONE));
    return gs_regex_concat(ctx, parts.at, parts.count);
}

static void read_comment(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_lex_rule rule = {.kind = GS_RULE_SKIP};
    struct gs_enclosure block = {.open = literal(reader, gs_lexer_wanted_word(reader)),
                                 .escape = GS_NONE,
                                 .multiline = true};
    if (!reader->rest.length) {
        rule.pattern = rest_of_line_after(ctx, block.open);
        add_rule(reader, rule);
        return;
    }
    const struct gs_span closer = gs_lexer_word(reader);
    block.close = literal(reader, closer);
    block.nested = takes_word(reader, "nested");
    if (block.nested && gs_same(block.open, block.close))
        gs_fail(ctx, closer, _("remove 'nested'"),
                _("a comment that opens and closes alike cannot nest"));
    add_enclosure(reader, rule, block);
}

static void read_string(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const gs_class_id id = gs_lexer_class(reader, gs_lexer_wanted_word(reader));
    struct gs_enclosure string = {.open = literal(reader, gs_lexer_wanted_word(reader)),
                                  .escape = GS_NONE};
    string.close = string.open;
    for (bool first = true; reader->rest.length; first = false) {
        if (takes_word(reader, "multiline")) {
            string.multiline = true;
        } else if (takes_word(reader, "escape")) {
            const struct gs_span span = gs_lexer_wanted_word(reader);
            const char *escape = literal(reader, span);
            if (gs_utf8_count(escape) != 1 ||
                (strstr(string.close, escape) && !gs_same(string.close, escape)))
                gs_fail(ctx, span, _("write it as: string text \" escape \\"),
                        _("the escape is one character: the closer itself, or no part of it"));
            string.escape = gs_utf8_next(&escape);
        } else if (first) {
            string.close = literal(reader, gs_lexer_word(reader));
        } else {
            break;
        }
    }
    add_enclosure(reader, (struct gs_lex_rule){.kind = GS_RULE_TOKEN, .class = id}, string);
}

static void read_end(struct gs_lexer_reader *reader) {
    reader->lexer->end = literal(reader, gs_lexer_wanted_word(reader));
}

/* Arcs come after the definitions, and settings after whatever names a class, wherever they
 * stand in the file. */
enum pass { RULES, ARCS, SETTINGS, PASSES };

static const struct declaration {
    const char *word;
    void (*read)(struct gs_lexer_reader *reader);
    enum pass pass;
} declarations[] = {
    {"define", read_define, RULES},
    {"list", read_list, RULES},
    {"token", read_token, RULES},
    {"skip", read_skip, RULES},
    {"comment", read_comment, RULES},
    {"string", read_string, RULES},
    {"error", read_error, RULES},
    {"end", read_end, RULES},
    {"type", gs_read_class_type, SETTINGS},
    {"from", gs_read_class_from, SETTINGS},
    {"nocase", gs_read_class_nocase, SETTINGS},
    {"value", gs_read_class_value, SETTINGS},
    {"start", gs_read_diagram_start, ARCS},
    {"final", gs_read_diagram_finals, ARCS},
};

static const struct declaration *declaration_named(const char *word, size_t length) {
    for (size_t i = 0; i < GS_COUNT(declarations); i++)
        if (strlen(declarations[i].word) == length && !memcmp(word, declarations[i].word, length))
            return &declarations[i];
    return NULL;
}

static _Noreturn void refuse_line(struct gs_lexer_reader *reader, struct gs_span first) {
    struct gs_ctx *ctx = reader->ctx;
    const char *words[GS_COUNT(declarations)], *word = gs_lexer_text(reader, first);
    for (size_t i = 0; i < GS_COUNT(words); i++)
        words[i] = declarations[i].word;
    const char *near = gs_nearest(gs_lower(ctx, word), words, GS_COUNT(words));
    gs_fail(ctx, first,
            near ? gs_format(ctx, _("did you mean '%s'?"), near)
                 : _("'help lexers' shows the form of each line"),
            _("no line of a lexer begins with '%s'"), word);
}

static void read_line(struct gs_lexer_reader *reader, enum pass pass) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_lexer_line *line = &reader->lexer->lines.at[reader->line];
    reader->rest = line->span;
    const struct gs_span first = gs_lexer_word(reader);
    const struct declaration *declaration = declaration_named(text_at(first), first.length);
    if (!declaration && !strstr(line->text, "->") && !strstr(line->text, "→"))
        refuse_line(reader, first);
    if (pass != (declaration ? declaration->pass : ARCS))
        return;
    if (!declaration)
        reader->rest = line->span;
    (declaration ? declaration->read : gs_read_diagram_arc)(reader);
    if (reader->rest.length)
        gs_fail(ctx, reader->rest, _("'help lexers' shows the form of each line"),
                _("the line should end before this"));
}

static bool is_comment(const char *line) {
    return *line == '#' || gs_starts_with(line, "//");
}

static void split_lines(struct gs_ctx *ctx, struct gs_lexer *lexer,
                        const struct gs_source *source) {
    uint32_t number = 1;
    for (const char *at = source->text; *at; at += *at == '\n', number++) {
        int indent = 0;
        for (; blank_length(at); indent++)
            at += blank_length(at);
        const char *start = at, *end = at;
        while (*at && *at != '\n') {
            const size_t blank = blank_length(at);
            at += blank ? blank : 1;
            end = blank ? end : at;
        }
        const struct gs_span span = {source, (uint32_t)(start - source->text),
                                     (uint32_t)(end - start)};
        if (span.length && !is_comment(start))
            GS_PUSH(
                ctx, &lexer->lines,
                (struct gs_lexer_line){
                    gs_format(ctx, "%*s%.*s", indent, "", (int)span.length, start), number, span});
    }
}

const struct gs_object *gs_read_lexer(struct gs_ctx *ctx, const struct gs_source *source,
                                      const struct gs_read_options *options) {
    (void)options;
    const uint64_t errors = gs_error_count(ctx);
    struct gs_lexer *lexer = GS_NEW(ctx, struct gs_lexer, 1);
    struct gs_lexer_reader reader = {.ctx = ctx, .lexer = lexer};
    split_lines(ctx, lexer, source);
    for (enum pass pass = RULES; pass < PASSES; pass++)
        for (reader.line = 0; reader.line < lexer->lines.count; reader.line++)
            read_line(&reader, pass);
    if (!lexer->rules.count && !reader.diagram)
        gs_fail(ctx, (struct gs_span){.source = source},
                _("add a line such as: token identifier [a-z]+"), _("the lexer has no rules"));
    gs_finish_classes(ctx, lexer);
    if (reader.diagram)
        gs_finish_diagram(&reader);
    gs_stop_on_errors(ctx, errors);
    return gs_object_new(ctx,
                         (struct gs_object){.kind = GS_LEXER, .lexer = lexer, .source = source});
}

/* A setting proves nothing, as "type 3 grammar" and "from symbol to" begin as one does. */
static const char *skip_comments_and_settings(const char *at) {
    for (;; at += strcspn(at, "\n")) {
        at += strspn(at, " \t\n");
        const struct declaration *declaration = declaration_named(at, strcspn(at, " \t\n"));
        if (!is_comment(at) && !(declaration && declaration->pass == SETTINGS))
            return at;
    }
}

/* Whether a line has WORD after its last apostrophe, and so outside any quoted name. */
static bool has_unquoted(const char *at, const char *word) {
    while (*(at += strspn(at, " \t\n"))) {
        bool found = false;
        for (const bool comment = is_comment(at); *at && *at != '\n'; at++)
            found = !comment && *at != '\'' && (found || gs_starts_with(at, word));
        if (found)
            return true;
    }
    return false;
}

/* A grammar may have a nonterminal named "list", and an automaton a state named so. */
bool gs_looks_like_lexer(const struct gs_source *source) {
    if (strstr(source->text, " OUT(") && has_unquoted(source->text, " OUT(") &&
        has_unquoted(source->text, " GC"))
        return true;
    const char *at = skip_comments_and_settings(source->text);
    const size_t length = strcspn(at, " \t\n");
    const struct declaration *declaration = declaration_named(at, length);
    const char *next = at + length + strspn(at + length, " \t");
    if (!declaration || declaration->pass == ARCS || !*next || *next == '\n')
        return false;
    if (declaration->read == read_skip || declaration->read == read_comment)
        return !strchr("-:=", *next) && !gs_starts_with(next, "→");
    return (gs_name_length(next) || *next == '"') && !strstr(at, "\nstart ");
}
