#include "model/regex.h"

#include "base/limit.h"
#include "base/text.h"
#include "model/letters.h"

/* How tightly the place of an expression binds. */
enum level { IN_UNION, IN_CONCAT, IN_REPEAT };

struct printer {
    struct gs_out out;
    bool avoid_plus; /* a + before an operand would read as a union */
    size_t after_plus;
    bool has_plus, plainly_posix;
};

static bool ends_in(const struct gs_out *out, const char *text) {
    const size_t length = strlen(text);
    return out->length >= length && memcmp(out->bytes + out->length - length, text, length) == 0;
}

/* Whether a > would make an arrow: after - or =, or after a dash, of which Unicode has many. */
static bool ends_in_shaft(const struct gs_out *out) {
    const unsigned char last = out->length ? (unsigned char)out->bytes[out->length - 1] : 0;
    return last == '-' || last == '=' || last >= 0x80;
}

/* Besides the operators, escapes what would make the line look like a rule or a comment. */
static void put_character(struct gs_out *out, uint32_t character) {
    char bytes[5];
    gs_utf8_encode(character, bytes);
    const bool glyph =
        gs_is_math_letter(character) ||
        (character >= 0x80 && strstr("εϵɛƐℇλΛ∅Ø∪∨·⋅∘◦•∙∗⋆✱＊⁎⁺⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ∣│｜Σ→⟶⇒⟹⩴≔⟂®", bytes));
    if (out->length == 0 && character < 0x80 && strchr("`~-/", (int)character))
        gs_put_char(out, '\\');
    if (character == 's' && ends_in(out, "ep"))
        gs_put_char(out, ' ');
    if ((character == '_' && ends_in(out, "_|")) || (glyph && !gs_settings(out->ctx)->ascii))
        gs_put_char(out, '\\');
    /* Markdown escapes the signs of a rule too, so a backslash does not always disarm them. */
    const bool ends_arrow =
        (character == '>' && ends_in_shaft(out)) || (character == '=' && ends_in(out, ":"));
    if (character == ' ' || ends_arrow || (glyph && gs_settings(out->ctx)->ascii))
        gs_putf(out, character < 0x80 ? "\\x%02X" : "\\u{%X}", character);
    else
        gs_put_pattern_character(out, character, "\\|*+?()[]{}.^'\"=:>#%");
}

static void put_symbol(struct gs_out *out, const char *symbol) {
    if (gs_utf8_count(symbol) == 1) {
        put_character(out, gs_utf8_next(&symbol));
        return;
    }
    gs_put_char(out, '\'');
    while (*symbol)
        gs_put_pattern_character(out, gs_utf8_next(&symbol), "\\'=:>");
    gs_put_char(out, '\'');
}

static void put_sign(struct printer *printer, char sign) {
    const bool closes_plus = sign == ')' && printer->after_plus == printer->out.length;
    printer->plainly_posix |= sign == '|' || sign == '?' || closes_plus;
    gs_put_char(&printer->out, sign);
    if (sign == '+') {
        printer->has_plus = true;
        printer->after_plus = printer->out.length;
    }
}

static void put_class(struct printer *printer, const gs_charset *set) {
    if (gs_charset_size(set) >= GS_LAST_CHARACTER && !gs_charset_has(set, '\n')) {
        gs_put_char(&printer->out, '.');
        return;
    }
    printer->plainly_posix = true;
    gs_put_charset(&printer->out, set);
}

static void put_regex(struct printer *printer, const struct gs_regex *regex, enum level level);

static void put_suffixed(struct printer *printer, const struct gs_regex *part, char suffix) {
    put_regex(printer, part, IN_REPEAT);
    put_sign(printer, suffix);
}

static void put_repeat(struct printer *printer, const struct gs_regex *regex) {
    enum { WORTH_DOUBLING = 4 };
    const struct gs_regex *part = regex->parts.at[0];
    const bool endless = regex->most == GS_NONE;
    const bool plus =
        endless && regex->least > 0 && (!printer->avoid_plus || part->depth > WORTH_DOUBLING);
    for (uint32_t i = plus; i < regex->least; i++)
        put_regex(printer, part, IN_CONCAT);
    if (plus && printer->avoid_plus) {
        put_sign(printer, '(');
        put_suffixed(printer, part, '+');
        put_sign(printer, ')');
    } else if (endless) {
        put_suffixed(printer, part, plus ? '+' : '*');
    }
    for (uint32_t i = regex->least; !endless && i < regex->most; i++)
        put_suffixed(printer, part, '?');
}

static void put_regex(struct printer *printer, const struct gs_regex *regex, enum level level) {
    struct gs_out *out = &printer->out;
    const bool epsilon =
        regex->kind == GS_RE_EPSILON || (regex->kind == GS_RE_REPEAT && regex->most == 0);
    /* The ASCII twin of ε is a word, which must not touch a letter. */
    const bool bracketed = epsilon ? level != IN_UNION && gs_settings(out->ctx)->ascii
                           : regex->kind == GS_RE_UNION ? level != IN_UNION
                                                        : regex->parts.count && level == IN_REPEAT;
    gs_check_limit(out->ctx, GS_LIMIT_SIZE, out->length);
    if (bracketed)
        put_sign(printer, '(');
    if (epsilon) {
        gs_put(out, GS_EPSILON_TEXT);
    } else if (regex->kind == GS_RE_NOTHING) {
        gs_put(out, "∅");
    } else if (regex->kind == GS_RE_SYMBOL) {
        put_symbol(out, regex->symbol);
    } else if (regex->kind == GS_RE_CLASS) {
        put_class(printer, &regex->characters);
    } else if (regex->kind == GS_RE_REPEAT) {
        put_repeat(printer, regex);
    } else {
        for (uint32_t i = 0; i < regex->parts.count; i++) {
            if (i && regex->kind == GS_RE_UNION)
                put_sign(printer, '|');
            put_regex(printer, regex->parts.at[i],
                      regex->kind == GS_RE_UNION ? IN_UNION : IN_CONCAT);
        }
    }
    if (bracketed)
        put_sign(printer, ')');
}

char *gs_regex_text(struct gs_ctx *ctx, const struct gs_regex *regex) {
    if (regex->size > gs_limit(ctx, GS_LIMIT_SIZE))
        gs_limit_reached(ctx, GS_LIMIT_SIZE, regex->span);
    struct printer printer = {.out = gs_out_buffer(ctx), .after_plus = SIZE_MAX};
    put_regex(&printer, regex, IN_UNION);
    if (printer.has_plus && !printer.plainly_posix && printer.after_plus != printer.out.length) {
        printer.out.length = 0;
        printer.avoid_plus = true;
        put_regex(&printer, regex, IN_UNION);
    }
    return gs_out_text(&printer.out);
}
