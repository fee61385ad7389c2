#include "read/yacc_scan.h"

#include "base/text.h"

static struct gs_span span_of(const struct gs_yacc_scanner *scanner, const char *from,
                              const char *to) {
    return (struct gs_span){scanner->source, (uint32_t)(from - scanner->source->text),
                            (uint32_t)(to - from)};
}

static _Noreturn void unclosed(const struct gs_yacc_scanner *scanner, const char *opener,
                               size_t length, const char *closer) {
    struct gs_ctx *ctx = scanner->ctx;
    gs_fail(ctx, span_of(scanner, opener, opener + length),
            gs_format(ctx, _("end it with %s"), closer), _("this %.*s is never closed"),
            (int)length, opener);
}

/* Each of these is given the start of a thing, and gives its end. */

static const char *skip_comment(const struct gs_yacc_scanner *scanner, const char *at) {
    if (at[0] == '/' && at[1] == '/')
        return at + strcspn(at, "\n");
    if (at[0] != '/' || at[1] != '*')
        return at;
    for (const char *end = at + 2; *end; end++)
        if (end[0] == '*' && end[1] == '/')
            return end + 2;
    unclosed(scanner, at, 2, "*/");
}

/* Generated files have #line, and copies of the bundled examples have #: lines and
 * comments. */
static const char *skip_blanks(const struct gs_yacc_scanner *scanner, const char *at) {
    for (const char *before = NULL; at != before;) {
        before = at;
        if (*at == '#' && (at[1] == ':' || at[1] == ' ' || gs_starts_with(at, "#line ")))
            at += strcspn(at, "\n");
        at = skip_comment(scanner, at + strspn(at, " \t\n\r\f\v,"));
    }
    return at;
}

/* NULL if the line ends first. */
static const char *skip_quoted(const char *at) {
    const char quote = *at++;
    for (; *at != quote; at++) {
        if (!*at || *at == '\n')
            return NULL;
        at += *at == '\\' && at[1];
    }
    return at + 1;
}

/* A lone quote in code, as in 1'000, is passed over. */
static const char *skip_code(const struct gs_yacc_scanner *scanner, const char *start,
                             bool prologue) {
    uint32_t depth = 0;
    for (const char *at = start; *at;) {
        const char *after = *at == '"' || *at == '\'' ? skip_quoted(at) : skip_comment(scanner, at);
        if (after && after != at) {
            at = after;
            continue;
        }
        if (prologue && at[0] == '%' && at[1] == '}')
            return at + 2;
        depth += *at == '{';
        if (*at++ == '}' && !prologue && --depth == 0)
            return at;
    }
    unclosed(scanner, start, prologue ? 2 : 1, prologue ? "%}" : "}");
}

static const char *skip_tag(const struct gs_yacc_scanner *scanner, const char *start) {
    uint32_t depth = 0;
    for (const char *at = start; *at; at++) {
        depth += *at == '<';
        if (*at == '>' && at[-1] != '-' && --depth == 0)
            return at + 1;
    }
    unclosed(scanner, start, 1, ">");
}

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool is_letter(char byte) {
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte == '_' || byte == '.' ||
           (unsigned char)byte >= 0x80;
}

static const char *skip_name(const char *at) {
    while (is_letter(*at) || is_digit(*at) || *at == '-')
        at++;
    return at;
}

static const char *skip_reference(const struct gs_yacc_scanner *scanner, const char *start) {
    const char *end = skip_blanks(scanner, skip_name(skip_blanks(scanner, start + 1)));
    if (*end != ']')
        unclosed(scanner, start, 1, "]");
    return end + 1;
}

static enum gs_yacc_kind scan_percent(struct gs_yacc_scanner *scanner, const char *start) {
    if (start[1] == '%') {
        scanner->at = start + 2;
        return GS_YACC_SECTION;
    }
    if (start[1] == '{') {
        scanner->at = skip_code(scanner, start, true);
        return GS_YACC_PROLOGUE;
    }
    if (start[1] == '?' && *skip_blanks(scanner, start + 2) == '{') {
        scanner->at = skip_code(scanner, skip_blanks(scanner, start + 2), false);
        return GS_YACC_PREDICATE;
    }
    scanner->at = skip_name(start + 1);
    return scanner->at > start + 1 ? GS_YACC_DIRECTIVE : GS_YACC_OTHER;
}

static enum gs_yacc_kind scan(struct gs_yacc_scanner *scanner, const char *start) {
    scanner->at = start + (*start != '\0');
    switch (*start) {
    case '\0':
        return GS_YACC_END;
    case '%':
        return scan_percent(scanner, start);
    case '\'':
    case '"':
        scanner->at = skip_quoted(start);
        if (!scanner->at)
            unclosed(scanner, start, 1, *start == '"' ? "\"" : "'");
        return *start == '"' ? GS_YACC_STRING : GS_YACC_CHARACTER;
    case '{':
        scanner->at = skip_code(scanner, start, false);
        return GS_YACC_CODE;
    case '<':
        scanner->at = skip_tag(scanner, start);
        return GS_YACC_TAG;
    case '[':
        scanner->at = skip_reference(scanner, start);
        return GS_YACC_REFERENCE;
    case '|':
        return GS_YACC_BAR;
    case ';':
        return GS_YACC_SEMICOLON;
    default:
        if (!is_letter(*start) && !is_digit(*start))
            return GS_YACC_OTHER;
        scanner->at = skip_name(start);
        return is_digit(*start) ? GS_YACC_NUMBER : GS_YACC_NAME;
    }
}

void gs_yacc_advance(struct gs_yacc_scanner *scanner) {
    const char *start = skip_blanks(scanner, scanner->at);
    /* A string marked for translation, _("…"), is just the string. */
    const bool marked = gs_starts_with(start, "_(\"");
    start += marked ? 2 : 0;
    scanner->token.kind = scan(scanner, start);
    scanner->token.span = span_of(scanner, start, scanner->at);
    scanner->at += marked && *scanner->at == ')';
    if (scanner->token.kind != GS_YACC_NAME)
        return;
    const char *after = skip_blanks(scanner, scanner->at);
    if (*after == '[')
        after = skip_blanks(scanner, skip_reference(scanner, after));
    if (*after == ':') {
        scanner->token.kind = GS_YACC_HEAD;
        scanner->at = after + 1;
    }
}

static const char escape_letters[] = "abfnrtv", escaped[] = "\a\b\f\n\r\t\v";

static uint32_t read_digits(const char **at, uint32_t base, uint32_t most) {
    static const char digits[] = "0123456789abcdef";
    uint32_t value = 0;
    for (const char *digit; most-- && **at >= '0' && (digit = memchr(digits, **at | 0x20, base));
         ++*at)
        value = value * base + (uint32_t)(digit - digits);
    return value;
}

/* *AT is after a backslash. */
static uint32_t read_escape(const char **at) {
    if (**at >= '0' && **at <= '7')
        return read_digits(at, 8, 3);
    const uint32_t letter = gs_utf8_next(at);
    if (letter == 'x' || letter == 'u' || letter == 'U')
        return read_digits(at, 16, letter == 'u' ? 4 : 8);
    const char *known = letter && letter < 0x80 ? strchr(escape_letters, (int)letter) : NULL;
    return known ? (uint32_t)escaped[known - escape_letters] : letter;
}

const char *gs_yacc_literal(struct gs_ctx *ctx, struct gs_span span) {
    struct gs_out out = gs_out_buffer(ctx);
    const char *at = span.source->text + span.offset + 1;
    for (const char *end = at + span.length - 2; at < end;) {
        uint32_t character = gs_utf8_next(&at);
        if (character == '\\')
            character = read_escape(&at);
        const char *known = character && character < ' ' ? strchr(escaped, (int)character) : NULL;
        if (known)
            gs_putf(&out, "\\%c", escape_letters[known - escaped]);
        else if (character < ' ' || (character >= 0x7f && character < 0xa0) ||
                 (character >= 0xd800 && character < 0xe000) || character > 0x10ffff)
            gs_putf(&out, "\\x%02x", character);
        else
            gs_put_utf8(&out, character);
    }
    return gs_out_text(&out);
}
