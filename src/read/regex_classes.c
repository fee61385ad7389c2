/* The characters of a regex: escapes, and classes in brackets. */
#include "read/regex_cutter.h"

#include <stdlib.h>
#include <utf8proc.h>

enum { MOST_DIGITS = 6 };

static uint32_t next_spelled(const char **at) {
    const size_t digits =
        gs_starts_with(*at, "\\u{") ? strspn(*at + 3, "0123456789abcdefABCDEF") : 0;
    const bool closed = digits && digits <= MOST_DIGITS && (*at)[3 + digits] == '}';
    const uint32_t number = closed ? (uint32_t)strtoul(*at + 3, NULL, 16) : 0;
    if (!number || (number >= ' ' && number < 0x7F) ||
        !utf8proc_codepoint_valid((utf8proc_int32_t)number))
        return gs_utf8_next(at);
    *at += 4 + digits;
    return number;
}

char *gs_unspell(struct gs_ctx *ctx, const char *text, size_t length) {
    struct gs_out out = gs_out_buffer(ctx);
    for (const char *at = gs_strndup(ctx, text, length); *at;)
        gs_put_utf8(&out, next_spelled(&at));
    return gs_out_text(&out);
}

static size_t name_length(const char *text, uint32_t (*read)(const char **)) {
    for (const char *at = text;;) {
        const char *next = at;
        const uint32_t character = read(&next);
        const char category = *utf8proc_category_string((utf8proc_int32_t)character);
        if (character != '_' && category != 'L' && category != 'N')
            return (size_t)(at - text);
        at = next;
    }
}

size_t gs_name_length(const char *text) {
    return name_length(text, gs_utf8_next);
}

size_t gs_spelled_name_length(const char *text) {
    return name_length(text, next_spelled);
}

const char *gs_cut_name(struct gs_cutter *cutter, const char *closer) {
    const char *start = cutter->at;
    const size_t length = cutter->pattern ? gs_spelled_name_length(start) : gs_name_length(start);
    cutter->at += length;
    if (length && cutter->at < cutter->end && gs_cut(cutter, closer))
        return gs_unspell(cutter->ctx, start, length);
    cutter->at = start;
    return NULL;
}

static gs_charset named_class(struct gs_cutter *cutter, const char *start, const char *name) {
    struct gs_ctx *ctx = cutter->ctx;
    const gs_charset set = gs_charset_named(ctx, name ? name : "");
    if (!set.count)
        gs_fail(ctx, gs_cut_since(cutter, start),
                _("classes are written as [[:alpha:]], \\p{L}, \\p{Nd} or \\p{Cyrillic}"),
                _("there is no such class of characters"));
    return set;
}

static uint32_t numbered_character(struct gs_cutter *cutter, const char *start, size_t wanted) {
    struct gs_ctx *ctx = cutter->ctx;
    const bool braced = gs_cut(cutter, "{");
    const size_t length =
        GS_MIN(strspn(cutter->at, "0123456789abcdefABCDEF"), braced ? MOST_DIGITS : wanted);
    const unsigned long number = strtoul(gs_strndup(ctx, cutter->at, length), NULL, 16);
    cutter->at += length;
    if ((braced ? !length || !gs_cut(cutter, "}") : length != wanted) ||
        !utf8proc_codepoint_valid((utf8proc_int32_t)number))
        gs_fail(ctx, gs_cut_since(cutter, start), _("write it as \\x41, \\u0416 or \\u{1F600}"),
                _("this is not the number of a character"));
    return (uint32_t)number;
}

/* After \p: {Lu}, or one letter. */
static const char *take_property(struct gs_cutter *cutter) {
    if (gs_cut(cutter, "{"))
        return gs_cut_name(cutter, "}");
    const bool letter = cutter->at < cutter->end && *cutter->at >= 'A' && *cutter->at <= 'Z';
    return letter ? gs_strndup(cutter->ctx, cutter->at++, 1) : NULL;
}

gs_charset gs_cut_character(struct gs_cutter *cutter) {
    static const char letters[] = "ntrfv", controls[] = "\n\t\r\f\v";
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    const bool escaped = gs_cut(cutter, "\\");
    if (cutter->at == cutter->end)
        gs_fail(ctx, gs_cut_since(cutter, start), _("write \\\\ for the character itself"),
                _("nothing follows the backslash"));
    uint32_t character = gs_utf8_next(&cutter->at);
    if (cutter->pattern && (character == 0xA0 || character == '\f')) /* as in the rest of a lexer */
        character = ' ';
    if (!escaped || character >= 0x80 || character == '_' || !gs_name_length(cutter->at - 1))
        return gs_charset_range(ctx, character, character);

    const char *control = strchr(letters, (int)character);
    if (control || character == 'x' || character == 'u') {
        character = control ? (uint8_t)controls[control - letters]
                            : numbered_character(cutter, start, character == 'x' ? 2 : 4);
        return gs_charset_range(ctx, character, character);
    }
    if (!strchr("dDwWsSpP", (int)character))
        gs_fail(
            ctx, gs_cut_since(cutter, start),
            _("the escapes are \\n \\t \\r \\f \\v \\x \\u \\d \\w \\s \\p, and \\ before a sign"),
            _("there is no escape \\%c"), (int)character);
    const int small = utf8proc_tolower((utf8proc_int32_t)character);
    const char *name = small == 'd' ? "digit" : small == 'w' ? "word" : "space";
    if (small == 'p')
        name = take_property(cutter);
    const gs_charset set = named_class(cutter, start, name);
    return small == (int)character ? set : gs_charset_complement(ctx, &set);
}

/* Of a range that begins at START. A word processor makes a dash of the hyphen in a-z. */
static bool takes_hyphen(struct gs_cutter *cutter, const char *start) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *dash = cutter->at;
    if (gs_cutter_sees(cutter, "-]") || cutter->at + 1 >= cutter->end)
        return false;
    if (gs_cut(cutter, "-"))
        return true;
    if (gs_name_length(start) &&
        (gs_cut(cutter, "–") || gs_cut(cutter, "—") || gs_cut(cutter, "−")) &&
        cutter->at < cutter->end && gs_name_length(cutter->at)) {
        gs_note(ctx, gs_cut_since(cutter, dash), _("put \\ before it for the character itself"),
                _("this dash is read as the hyphen of a range"));
        return true;
    }
    cutter->at = dash;
    return false;
}

static gs_charset take_class_member(struct gs_cutter *cutter) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at;
    if (gs_cut(cutter, "[:")) {
        const char *name = gs_cut_name(cutter, ":]");
        if (name)
            return named_class(cutter, start, name);
        cutter->at = start;
    }
    if (!cutter->pattern && gs_cut(cutter, "_|_"))
        return gs_charset_range(ctx, U'⊥', U'⊥');
    const gs_charset first = gs_cut_character(cutter);
    if (gs_charset_size(&first) > 1 || !takes_hyphen(cutter, start))
        return first;
    const gs_charset last = gs_cut_character(cutter);
    if (gs_charset_size(&last) > 1 || last.at[0].first < first.at[0].first)
        gs_fail(ctx, gs_cut_since(cutter, start),
                _("put the lower end first, or write \\- for a hyphen"),
                _("this range does not rise from one character to another"));
    return gs_charset_range(ctx, first.at[0].first, last.at[0].first);
}

gs_charset gs_cut_class(struct gs_cutter *cutter) {
    struct gs_ctx *ctx = cutter->ctx;
    const char *start = cutter->at - 1;
    const char *name = gs_cut(cutter, ":") ? gs_cut_name(cutter, ":]") : NULL;
    if (name && gs_charset_named(ctx, name).count)
        gs_fail(ctx, gs_cut_since(cutter, start), gs_format(ctx, _("write [[:%s:]]"), name),
                _("a named class stands inside brackets of its own"));
    cutter->at = start + 1;
    const bool negated = gs_cut(cutter, "^");
    gs_charset set = {0};
    while (!set.count || !gs_cut(cutter, "]")) {
        if (cutter->at == cutter->end) {
            cutter->at = start + 1;
            gs_fail(ctx, gs_cut_since(cutter, start),
                    _("add ], or write \\[ for the character itself"),
                    _("this class is never closed"));
        }
        const gs_charset member = take_class_member(cutter);
        gs_charset_push_all(ctx, &set, &member);
    }
    gs_charset_finish(&set);
    return negated ? gs_charset_complement(ctx, &set) : set;
}
