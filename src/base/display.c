#include "base/display.h"

#include <stdio.h>
#include <utf8proc.h>

#include "base/text.h"

static const struct twin {
    uint32_t glyph;
    const char *ascii;
} twins[] = {
    {U'→', "->"},    {U'←', "<-"},    {U'↔', "<->"},  {U'⇒', "=>"},    {U'⇐', "<="},
    {U'⇔', "<=>"},   {U'↑', "^"},     {U'↓', "v"},    {U'ε', "eps"},   {U'⊥', "_|_"},
    {U'∅', "{}"},    {U'⊢', "|-"},    {U'∪', "U"},    {U'∩', "&"},     {U'∈', "in"},
    {U'∉', "!in"},   {U'⊆', "<="},    {U'∖', "\\"},   {U'≠', "!="},    {U'≤', "<="},
    {U'≥', ">="},    {U'≡', "=="},    {U'×', "x"},    {U'−', "-"},     {U'–', "-"},
    {U'—', "-"},     {U'…', "..."},   {U'·', "."},    {U'•', "."},     {U'∞', "inf"},
    {U'«', "<"},     {U'»', ">"},     {U'‹', "<"},    {U'›', ">"},     {U'⟨', "<"},
    {U'⟩', ">"},     {U'“', "\""},    {U'”', "\""},   {U'„', "\""},    {U'‘', "'"},
    {U'’', "'"},     {U'′', "'"},     {U'✓', "+"},    {U'✗', "x"},     {U'▸', ">"},
    {U'▶', ">"},     {U'►', ">"},     {U'◂', "<"},    {U'◀', "<"},     {U'◄', "<"},
    {U'▲', "^"},     {U'▴', "^"},     {U'▼', "v"},    {U'▾', "v"},     {U'█', "#"},
    {U'░', "."},     {U'●', "*"},     {U'○', "o"},    {U'□', "_"},     {U'␣', "_"},
    {U'↵', "\\n"},   {U'↺', "@"},     {U'№', "#"},    {U'¬', "!"},     {U'δ', "d"},
    {U'Σ', "Sigma"}, {U'α', "alpha"}, {U'β', "beta"}, {U'γ', "gamma"}, {U'λ', "lambda"},
    {U'─', "-"},     {U'━', "="},     {U'═', "="},    {U'┄', "-"},     {U'│', "|"},
    {U'┃', "#"},     {U'║', "#"},     {U'┆', ":"},    {U'╭', "."},     {U'╮', "."},
    {U'╰', "'"},     {U'╯', "'"},     {U'╱', "/"},    {U'╲', "\\"},    {U'²', "^2"},
    {U'³', "^3"},    {U'ⁿ', "^n"},    {U'⁺', "+"},    {0xA0, " "},
};

enum { BOX_FIRST = 0x2500, BOX_LAST = 0x257F };

uint32_t gs_character_width(uint32_t character) {
    return character < 0x300 ? 1 : (uint32_t)utf8proc_charwidth((utf8proc_int32_t)character);
}

/* Format characters count: the bidirectional ones would reorder the screen. */
static bool is_control(uint32_t character) {
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF ||
           category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP ||
           category == UTF8PROC_CATEGORY_CN;
}

const char *gs_stand_in(uint32_t character, bool ascii, char buffer[static 12]) {
    if (character >= ' ' && character < 0x7F)
        return NULL;
    if (character == '\n' || character == '\t' || character == '\r')
        return character == '\n' ? "\\n" : character == '\t' ? "\\t" : "\\r";
    if (is_control(character)) {
        snprintf(buffer, 12, character < 0x100 ? "\\x%02X" : "\\u%04X", character);
        return buffer;
    }
    if (!ascii)
        return NULL;
    for (size_t i = 0; i < GS_COUNT(twins); i++)
        if (twins[i].glyph == character)
            return twins[i].ascii;
    return character >= BOX_FIRST && character <= BOX_LAST ? "+" : NULL;
}

static uint32_t shown_width(uint32_t character, bool ascii) {
    char buffer[12];
    const char *stand_in = gs_stand_in(character, ascii, buffer);
    return stand_in ? (uint32_t)strlen(stand_in) : gs_character_width(character);
}

uint32_t gs_width(struct gs_ctx *ctx, const char *text) {
    const bool ascii = gs_settings(ctx)->ascii;
    uint32_t width = 0;
    for (uint32_t character; (character = gs_utf8_next(&text));)
        width += shown_width(character, ascii);
    return width;
}

static void put_shown(struct gs_out *out, const char *text, bool keep_layout) {
    const bool ascii = gs_settings(out->ctx)->ascii;
    while (*text) {
        const char *plain = text;
        while ((*text >= ' ' && *text < 0x7F) || (keep_layout && *text == '\n'))
            text++;
        gs_put_bytes(out, plain, (size_t)(text - plain));
        const uint32_t character = gs_utf8_next(&text);
        if (!character)
            break;
        char buffer[12];
        const bool kept = keep_layout && (character == '\n' || character == '\t');
        const char *stand_in = kept ? NULL : gs_stand_in(character, ascii, buffer);
        if (stand_in)
            gs_put(out, stand_in);
        else
            gs_put_utf8(out, character);
    }
}

char *gs_display(struct gs_ctx *ctx, const char *text) {
    struct gs_out out = gs_out_buffer(ctx);
    put_shown(&out, text, false);
    return gs_out_text(&out);
}

void gs_put_display(struct gs_out *out, const char *text) {
    put_shown(out, text, true);
}

struct filter {
    struct gs_sink sink;
    struct gs_out *out;
    struct gs_out held; /* a block may end inside a character */
};

static size_t whole_characters(const char *bytes, size_t length) {
    for (size_t back = 1; back <= 3 && back <= length; back++) {
        const unsigned char byte = (unsigned char)bytes[length - back];
        if ((byte & 0xC0) != 0x80)
            return back < (byte >= 0xF0   ? 4U
                           : byte >= 0xE0 ? 3U
                           : byte >= 0xC0 ? 2U
                                          : 1U)
                       ? length - back
                       : length;
    }
    return length;
}

static void write_filtered(struct gs_ctx *ctx, void *data, const char *bytes, size_t length) {
    struct filter *filter = data;
    struct gs_out *held = &filter->held;
    gs_put_bytes(held, bytes, length);
    const size_t whole = whole_characters(held->bytes, held->length);
    char *text = gs_strndup(ctx, held->bytes, whole);
    for (const char *at = text; at < text + whole; at++) {
        gs_put_display(filter->out, at);
        at += strlen(at);
        if (at < text + whole)
            gs_put(filter->out, "\\x00");
    }
    gs_release(ctx, text);
    held->length -= whole;
    if (held->length)
        memmove(held->bytes, held->bytes + whole, held->length);
}

const struct gs_sink *gs_display_sink(struct gs_out *out) {
    struct filter *filter = GS_NEW(out->ctx, struct filter, 1);
    *filter = (struct filter){{write_filtered, filter}, out, gs_out_buffer(out->ctx)};
    return &filter->sink;
}

/* The end of the longest start of TEXT that fits in WIDTH columns. */
static const char *fitting_end(const char *text, uint32_t width, bool ascii) {
    for (uint32_t used = 0; *text;) {
        const char *next = text;
        used += shown_width(gs_utf8_next(&next), ascii);
        if (used > width)
            break;
        text = next;
    }
    return text;
}

const char *gs_shorten(struct gs_ctx *ctx, const char *text, uint32_t width) {
    const bool ascii = gs_settings(ctx)->ascii;
    if (!*fitting_end(text, width, ascii))
        return text;
    const uint32_t dots = gs_width(ctx, "…");
    if (width <= dots)
        return gs_strndup(ctx, text, (size_t)(fitting_end(text, width, ascii) - text));
    return gs_format(ctx, "%.*s…", (int)(fitting_end(text, width - dots, ascii) - text), text);
}

gs_strings gs_wrap(struct gs_ctx *ctx, const char *text, uint32_t width) {
    const bool ascii = gs_settings(ctx)->ascii;
    gs_strings lines = {0};
    do {
        const char *end = fitting_end(text, width, ascii);
        const char *newline = memchr(text, '\n', (size_t)(end - text) + (*end != '\0'));
        if (newline) {
            end = newline;
        } else if (*end) {
            const char *space = end;
            while (space > text && *space != ' ')
                space--;
            if (space > text)
                end = space;
            else if (end == text)
                gs_utf8_next(&end);
        }
        GS_PUSH(ctx, &lines, gs_strndup(ctx, text, (size_t)(end - text)));
        text = newline ? end + 1 : end + strspn(end, " ");
    } while (*text);
    return lines;
}
