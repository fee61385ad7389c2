/* The grammar in a yacc or bison file. Its C code is skipped, but an action in the middle of a rule
 * becomes an empty nonterminal, as it does in yacc, since that can change the table.
 *
 * Declarations may follow uses, and 'a', "a" and a are three symbols. So the file is first read
 * into a draft, whose symbols are keyed by their spelling, and only then are they named. */
#include "base/display.h"
#include "base/text.h"
#include "read/readers.h"
#include "read/useless.h"
#include "read/yacc_scan.h"

struct symbol {
    struct gs_symbol facts;
    bool has_rules;
    bool ends_input;     /* YYEOF, or a token numbered 0 */
    uint32_t stands_for; /* of a string: the token that it is an alias of, or GS_NONE */
    gs_symbol_id id;     /* in the grammar */
};

struct rule {
    uint32_t left, first, count; /* its right side is in the reader's SIDES */
    uint32_t precedence_of;
    struct gs_span span;
};

struct reader {
    struct gs_ctx *ctx;
    struct gs_yacc_scanner scanner;
    struct gs_names keys; /* a name, or a quote and a literal's text */
    GS_VEC(struct symbol) symbols;
    GS_VEC(struct rule) rules;
    gs_ids sides;
    uint32_t start, first_left, level, mid_rules;
    struct gs_span start_span;
    bool no_default_precedence;
};

static enum gs_yacc_kind kind(const struct reader *reader) {
    return reader->scanner.token.kind;
}

static struct gs_span here(const struct reader *reader) {
    return reader->scanner.token.span;
}

static void advance(struct reader *reader) {
    gs_yacc_advance(&reader->scanner);
}

static const char *spelling(const struct reader *reader) {
    return reader->scanner.source->text + here(reader).offset;
}

static bool is_directive(const struct reader *reader, const char *name) {
    return kind(reader) == GS_YACC_DIRECTIVE && here(reader).length == strlen(name) &&
           gs_starts_with(spelling(reader), name);
}

static bool at_symbol(const struct reader *reader) {
    return kind(reader) == GS_YACC_NAME || kind(reader) == GS_YACC_CHARACTER ||
           kind(reader) == GS_YACC_STRING;
}

static _Noreturn void unexpected(const struct reader *reader, const char *remedy) {
    struct gs_ctx *ctx = reader->ctx;
    if (kind(reader) == GS_YACC_END)
        gs_fail(ctx, here(reader), remedy, _("the file ends too early"));
    const char *text = gs_strndup(ctx, spelling(reader), here(reader).length);
    gs_fail(ctx, here(reader), remedy, _("'%s' cannot stand here"), gs_shorten(ctx, text, 30));
}

static uint32_t intern(struct reader *reader, const char *key, size_t length, struct gs_span span) {
    const uint32_t id = gs_names_add_bytes(reader->ctx, &reader->keys, key, length);
    if (id < reader->symbols.count)
        return id;
    const bool end = gs_same(reader->keys.at[id], "YYEOF");
    const bool terminal =
        end || *key == '\'' || *key == '"' || gs_same(reader->keys.at[id], "error");
    GS_PUSH(reader->ctx, &reader->symbols,
            (struct symbol){{.terminal = terminal, .span = span}, false, end, GS_NONE, GS_NONE});
    return id;
}

static uint32_t take_symbol(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const char *key = spelling(reader);
    size_t length = here(reader).length;
    if (kind(reader) == GS_YACC_CHARACTER || kind(reader) == GS_YACC_STRING) {
        if (length == 2)
            gs_fail(ctx, here(reader), _("an empty right side is written %empty"),
                    _("there is nothing between the quotes"));
        key = gs_format(ctx, "%c%s", *key, gs_yacc_literal(ctx, here(reader)));
        length = strlen(key);
    }
    const uint32_t symbol = intern(reader, key, length, here(reader));
    advance(reader);
    return symbol;
}

/* The list after %token, or with a LEVEL after %left and its kin. */
static void declare_tokens(struct reader *reader, uint32_t level,
                           enum gs_associativity associativity) {
    struct gs_ctx *ctx = reader->ctx;
    uint32_t named = GS_NONE;
    for (advance(reader);;) {
        if (kind(reader) == GS_YACC_TAG || kind(reader) == GS_YACC_NUMBER) {
            if (named != GS_NONE && here(reader).length == 1 && *spelling(reader) == '0')
                reader->symbols.at[named].ends_input = true;
            advance(reader);
            continue;
        }
        if (!at_symbol(reader))
            return;
        const struct gs_span span = here(reader);
        const bool is_string = kind(reader) == GS_YACC_STRING;
        const uint32_t id = take_symbol(reader);
        struct symbol *symbol = &reader->symbols.at[id];
        symbol->facts.terminal = true;
        if (level && symbol->facts.precedence)
            gs_error(ctx, span, _("keep one of the two declarations"),
                     _("this token has a precedence already"));
        if (level) {
            symbol->facts.precedence = level;
            symbol->facts.associativity = associativity;
        } else if (is_string && named != GS_NONE) {
            symbol->stands_for = named;
        }
        named = is_string ? GS_NONE : id;
    }
}

static void skip_declaration(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    static const char *const harmless[] = {
        "%code",     "%debug",          "%define",        "%defines",     "%destructor",
        "%expect",   "%error-verbose",  "%expect-rr",     "%file-prefix", "%glr-parser",
        "%header",   "%initial-action", "%language",      "%lex-param",   "%locations",
        "%no-lines", "%name-prefix",    "%nterm",         "%output",      "%param",
        "%printer",  "%parse-param",    "%pure-parser",   "%pure_parser", "%require",
        "%skeleton", "%token-table",    "%type",          "%union",       "%verbose",
        "%yacc",     "%default-prec",   "%error_verbose", "%name_prefix", "%token_table"};
    static const char *const meaningful[] = {"%token",    "%left",       "%right",
                                             "%nonassoc", "%precedence", "%start"};
    bool known = false;
    for (size_t i = 0; i < GS_COUNT(harmless); i++)
        known |= is_directive(reader, harmless[i]);
    if (!known) {
        const char *name = gs_strndup(ctx, spelling(reader), here(reader).length);
        const char *meant = gs_nearest(name, meaningful, GS_COUNT(meaningful));
        if (meant)
            gs_fail(ctx, here(reader), gs_format(ctx, _("did you mean '%s'?"), meant),
                    _("there is no declaration %s"), name);
        gs_warn(ctx, here(reader), NULL, _("the declaration %s is unknown, and is skipped"), name);
    }
    do
        advance(reader);
    while (at_symbol(reader) || kind(reader) == GS_YACC_NUMBER || kind(reader) == GS_YACC_CODE ||
           kind(reader) == GS_YACC_TAG || kind(reader) == GS_YACC_OTHER);
}

static void read_declaration(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    static const char *const levels[] = {[GS_ASSOC_LEFT] = "%left",
                                         [GS_ASSOC_RIGHT] = "%right",
                                         [GS_ASSOC_NONASSOC] = "%nonassoc",
                                         [GS_ASSOC_UNSTATED] = "%precedence"};
    for (size_t i = 0; i < GS_COUNT(levels); i++)
        if (is_directive(reader, levels[i])) {
            declare_tokens(reader, ++reader->level, (enum gs_associativity)i);
            return;
        }
    if (is_directive(reader, "%token") || is_directive(reader, "%term")) {
        declare_tokens(reader, 0, GS_ASSOC_LEFT);
    } else if (is_directive(reader, "%no-default-prec")) {
        reader->no_default_precedence = true;
        advance(reader);
    } else if (is_directive(reader, "%start")) {
        advance(reader);
        if (kind(reader) != GS_YACC_NAME)
            unexpected(reader, _("name the start symbol after %start"));
        reader->start_span = here(reader);
        reader->start = take_symbol(reader);
    } else {
        skip_declaration(reader);
    }
}

/* An action turns out to be in the middle of its rule when something follows it. */
static void add_mid_rule(struct reader *reader, struct gs_span *action) {
    if (!action->source)
        return;
    const char *name = gs_format(reader->ctx, "$@%u", ++reader->mid_rules);
    const uint32_t symbol = intern(reader, name, strlen(name), *action);
    reader->symbols.at[symbol].has_rules = true;
    GS_PUSH(reader->ctx, &reader->rules, (struct rule){symbol, 0, 0, GS_NONE, *action});
    GS_PUSH(reader->ctx, &reader->sides, symbol);
    *action = GS_NOWHERE;
}

static void warn_of_end(const struct reader *reader, uint32_t symbol, struct gs_span span) {
    struct gs_ctx *ctx = reader->ctx;
    const uint32_t token = reader->symbols.at[symbol].stands_for;
    if (reader->symbols.at[token == GS_NONE ? symbol : token].ends_input)
        gs_warn(ctx, span, _("leave it out: the end of the input follows the start symbol anyway"),
                _("bison takes this token for the end of the input; here it is like any other"));
}

static void read_alternative(struct reader *reader, uint32_t left) {
    struct gs_ctx *ctx = reader->ctx;
    struct rule rule = {left, reader->sides.count, 0, GS_NONE, here(reader)};
    struct gs_span action = GS_NOWHERE, empty = GS_NOWHERE;
    for (;;) {
        if (at_symbol(reader)) {
            add_mid_rule(reader, &action);
            rule.span.length = here(reader).offset + here(reader).length - rule.span.offset;
            const struct gs_span span = here(reader);
            const uint32_t symbol = take_symbol(reader);
            warn_of_end(reader, symbol, span);
            GS_PUSH(ctx, &reader->sides, symbol);
            continue;
        }
        if (is_directive(reader, "%prec")) {
            advance(reader);
            if (!at_symbol(reader))
                unexpected(reader, _("name a token after %prec"));
            rule.precedence_of = take_symbol(reader);
            reader->symbols.at[rule.precedence_of].facts.terminal = true;
            continue;
        }
        if (kind(reader) == GS_YACC_CODE || kind(reader) == GS_YACC_PREDICATE) {
            add_mid_rule(reader, &action);
            action = here(reader);
        } else if (is_directive(reader, "%empty")) {
            empty = here(reader);
        } else if (is_directive(reader, "%dprec") || is_directive(reader, "%merge") ||
                   is_directive(reader, "%expect") || is_directive(reader, "%expect-rr")) {
            advance(reader);
        } else if (kind(reader) != GS_YACC_TAG && kind(reader) != GS_YACC_REFERENCE) {
            break;
        }
        advance(reader);
    }
    rule.count = reader->sides.count - rule.first;
    if (empty.source && rule.count)
        gs_error(ctx, empty, _("remove it"), _("this right side is not empty"));
    GS_PUSH(ctx, &reader->rules, rule);
}

static void read_rules(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    uint32_t left = GS_NONE;
    for (advance(reader); kind(reader) != GS_YACC_END && kind(reader) != GS_YACC_SECTION;) {
        if (kind(reader) == GS_YACC_HEAD) {
            left = take_symbol(reader);
            reader->symbols.at[left].has_rules = true;
            reader->first_left = reader->first_left == GS_NONE ? left : reader->first_left;
            read_alternative(reader, left);
        } else if (kind(reader) == GS_YACC_BAR && left != GS_NONE) {
            advance(reader);
            read_alternative(reader, left);
        } else if (kind(reader) == GS_YACC_SEMICOLON || kind(reader) == GS_YACC_PROLOGUE) {
            advance(reader);
        } else if (kind(reader) == GS_YACC_DIRECTIVE) {
            read_declaration(reader);
        } else {
            unexpected(reader,
                       _("a rule is written name : symbols | symbols ; with signs in quotes"));
        }
    }
    if (left == GS_NONE)
        gs_fail(ctx, here(reader),
                _("a rule is written name : symbols | symbols ; with signs in quotes"),
                _("there are no rules"));
}

static void check_symbols(const struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    enum { MOST_SUGGESTIONS = 20 };
    gs_strings defined = {0};
    for (uint32_t id = 0; id < reader->symbols.count; id++)
        if (reader->symbols.at[id].facts.terminal || reader->symbols.at[id].has_rules)
            GS_PUSH(ctx, &defined, reader->keys.at[id]);
    for (uint32_t id = 0, undefined = 0; id < reader->symbols.count; id++) {
        const struct symbol *symbol = &reader->symbols.at[id];
        const char *name = reader->keys.at[id];
        if (symbol->facts.terminal && symbol->has_rules)
            gs_error(ctx, symbol->facts.span, _("remove the declaration or the rules"),
                     _("'%s' is a token, but has rules"), name);
        if (symbol->facts.terminal || symbol->has_rules)
            continue;
        const char *meant =
            undefined++ < MOST_SUGGESTIONS ? gs_nearest(name, defined.at, defined.count) : NULL;
        gs_error(ctx, symbol->facts.span,
                 meant && !strchr("'\"", *meant)
                     ? gs_format(ctx, _("did you mean '%s'?"), meant)
                     : gs_format(ctx, _("give it a rule, or declare %%token %s"), name),
                 _("'%s' is not a token and has no rules"), name);
    }
    if (reader->start != GS_NONE && reader->symbols.at[reader->start].facts.terminal)
        gs_error(ctx, reader->start_span, _("name a symbol that has rules"),
                 _("the start symbol is a token"));
}

/* A literal is named by its text, unless a name or an earlier literal is spelled so. */
static void name_symbols(struct gs_ctx *ctx, struct reader *reader, struct gs_grammar *grammar) {
    for (uint32_t id = 0; id < reader->symbols.count; id++) {
        struct symbol *symbol = &reader->symbols.at[id];
        const char *name = reader->keys.at[id];
        if (symbol->stands_for != GS_NONE)
            continue;
        if (*name == '\'' || *name == '"') {
            const bool taken = gs_names_find(&reader->keys, name + 1) != GS_NONE ||
                               gs_names_find(&grammar->names, name + 1) != GS_NONE;
            name = taken ? gs_format(ctx, "%s%c", name, *name) : name + 1;
            name = gs_names_fresh(ctx, &grammar->names, name);
        }
        symbol->id = gs_grammar_symbol(ctx, grammar, name, symbol->facts.terminal);
        grammar->symbols.at[symbol->id] = symbol->facts;
    }
    for (uint32_t id = 0; id < reader->symbols.count; id++) {
        struct symbol *alias = &reader->symbols.at[id];
        if (alias->stands_for == GS_NONE)
            continue;
        alias->id = reader->symbols.at[alias->stands_for].id;
        struct gs_symbol *token = &grammar->symbols.at[alias->id];
        token->alias = gs_strdup(ctx, reader->keys.at[id] + 1);
        if (alias->facts.precedence) {
            token->precedence = alias->facts.precedence;
            token->associativity = alias->facts.associativity;
        }
    }
}

static const struct gs_grammar *build(struct gs_ctx *ctx, struct reader *reader) {
    struct gs_grammar *grammar = gs_grammar_new(ctx);
    name_symbols(ctx, reader, grammar);
    const struct symbol *symbols = reader->symbols.at;
    grammar->start = symbols[reader->start == GS_NONE ? reader->first_left : reader->start].id;
    const gs_symbol_id unranked =
        reader->no_default_precedence
            ? gs_grammar_symbol(ctx, grammar, gs_names_fresh(ctx, &grammar->names, "NO_PREC"), true)
            : GS_NONE;
    for (uint32_t i = 0; i < reader->sides.count; i++)
        reader->sides.at[i] = symbols[reader->sides.at[i]].id;
    for (uint32_t i = 0; i < reader->rules.count; i++) {
        const struct rule *rule = &reader->rules.at[i];
        gs_grammar_add(ctx, grammar, symbols[rule->left].id,
                       rule->count ? reader->sides.at + rule->first : NULL, rule->count);
        grammar->rules.at[i].span = rule->span;
        grammar->rules.at[i].precedence_of =
            rule->precedence_of == GS_NONE ? unranked : symbols[rule->precedence_of].id;
    }
    return grammar;
}

const struct gs_object *gs_read_yacc(struct gs_ctx *ctx, const struct gs_source *source,
                                     const struct gs_read_options *options) {
    (void)options;
    const uint64_t errors = gs_error_count(ctx);
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    struct reader reader = {.ctx = scratch,
                            .scanner = {.ctx = scratch, .source = source, .at = source->text},
                            .start = GS_NONE,
                            .first_left = GS_NONE};
    for (advance(&reader); kind(&reader) != GS_YACC_SECTION;) {
        if (kind(&reader) == GS_YACC_DIRECTIVE)
            read_declaration(&reader);
        else if (kind(&reader) == GS_YACC_PROLOGUE || kind(&reader) == GS_YACC_SEMICOLON)
            advance(&reader);
        else
            unexpected(&reader, _("in a yacc file the rules come after a line with %%"));
    }
    read_rules(&reader);
    check_symbols(&reader);
    gs_stop_on_errors(ctx, errors);
    const struct gs_grammar *grammar = build(ctx, &reader);
    gs_ctx_free(scratch);
    gs_warn_of_useless(ctx, grammar, grammar->symbols.count);
    return gs_object_new(ctx, (struct gs_object){GS_GRAMMAR, {.grammar = grammar}, source});
}

/* A line of %%, and after it a rule's head: a flex file has the first alone. */
bool gs_looks_like_yacc(const struct gs_source *source) {
    static const char name_bytes[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-";
    bool in_rules = false;
    for (const char *line = source->text; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        if (gs_starts_with(line, "%%")) {
            in_rules = true;
            line += 2 + strspn(line + 2, " \t\n");
        }
        const char *after = line + strspn(line, name_bytes);
        if (!in_rules || after == line)
            continue;
        after += strspn(after, " \t\n");
        if (after[0] == ':' && after[1] != ':')
            return true;
    }
    return false;
}
