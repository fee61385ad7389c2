#include "model/charset.h"

#include <utf8proc.h>

#include "base/display.h"
#include "base/text.h"

static int by_first(const void *a, const void *b) {
    const struct gs_range *x = a, *y = b;
    return (x->first > y->first) - (x->first < y->first);
}

void gs_charset_finish(gs_charset *set) {
    gs_sort(set->at, set->count, sizeof *set->at, by_first);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        if (kept && set->at[i].first <= set->at[kept - 1].last + 1)
            set->at[kept - 1].last = GS_MAX(set->at[kept - 1].last, set->at[i].last);
        else
            set->at[kept++] = set->at[i];
    }
    set->count = kept;
}

void gs_charset_push_all(struct gs_ctx *ctx, gs_charset *into, const gs_charset *from) {
    for (uint32_t i = 0; i < from->count; i++)
        GS_PUSH(ctx, into, from->at[i]);
}

gs_charset gs_charset_range(struct gs_ctx *ctx, uint32_t first, uint32_t last) {
    gs_charset set = {0};
    GS_PUSH(ctx, &set, (struct gs_range){first, last});
    return set;
}

gs_charset gs_charset_complement(struct gs_ctx *ctx, const gs_charset *set) {
    gs_charset rest = {0};
    uint32_t from = 0;
    for (uint32_t i = 0; i < set->count; i++) {
        if (set->at[i].first > from)
            GS_PUSH(ctx, &rest, (struct gs_range){from, set->at[i].first - 1});
        from = set->at[i].last + 1;
    }
    if (from <= GS_LAST_CHARACTER)
        GS_PUSH(ctx, &rest, (struct gs_range){from, GS_LAST_CHARACTER});
    return rest;
}

gs_charset gs_charset_common(struct gs_ctx *ctx, const gs_charset *a, const gs_charset *b) {
    gs_charset common = {0};
    for (uint32_t i = 0, j = 0; i < a->count && j < b->count;) {
        const struct gs_range both = {GS_MAX(a->at[i].first, b->at[j].first),
                                      GS_MIN(a->at[i].last, b->at[j].last)};
        if (both.first <= both.last)
            GS_PUSH(ctx, &common, both);
        if (a->at[i].last == both.last)
            i++;
        else
            j++;
    }
    return common;
}

uint32_t gs_fold(uint32_t character) {
    const utf8proc_int32_t small = utf8proc_tolower((utf8proc_int32_t)character);
    return (uint32_t)utf8proc_toupper(small) == character ? (uint32_t)small : character;
}

gs_charset gs_charset_cases(struct gs_ctx *ctx, uint32_t character) {
    const uint32_t small = gs_fold(character);
    const uint32_t capital = (uint32_t)utf8proc_toupper((utf8proc_int32_t)small);
    gs_charset set = gs_charset_range(ctx, small, small);
    if (gs_fold(capital) == small)
        GS_PUSH(ctx, &set, (struct gs_range){capital, capital});
    gs_charset_finish(&set);
    return set;
}

/* Appends the characters from FIRST to LAST whose category begins with CATEGORY. */
static void add_category(struct gs_ctx *ctx, gs_charset *set, const char *category, uint32_t first,
                         uint32_t last) {
    gs_poll(ctx, 0);
    for (uint32_t character = first; character <= last; character++) {
        const char *own = utf8proc_category_string((utf8proc_int32_t)character);
        if (own[0] != category[0] || (category[1] && own[1] != category[1]))
            continue;
        if (set->count && GS_LAST(set).last + 1 == character)
            GS_LAST(set).last = character;
        else
            GS_PUSH(ctx, set, (struct gs_range){character, character});
    }
}

gs_charset gs_charset_named(struct gs_ctx *ctx, const char *name) {
    static const struct {
        const char *name, *bounds; /* first and last of each range */
    } posix[] = {
        {"alpha", "AZaz"},    {"digit", "09"},       {"alnum", "09AZaz"},
        {"upper", "AZ"},      {"lower", "az"},       {"space", "\t\r  "},
        {"blank", "\t\t  "},  {"punct", "!/:@[`{~"}, {"xdigit", "09AFaf"},
        {"print", " ~"},      {"graph", "!~"},       {"cntrl", "\x01\x1F\x7F\x7F"},
        {"word", "09AZ__az"},
    };
    static const struct {
        const char *name;
        struct gs_range block;
    } scripts[] = {
        {"Latin", {'A', 'z'}},     {"Latin", {0xC0, 0x2AF}},    {"Latin", {0x1E00, 0x1EFF}},
        {"Greek", {0x370, 0x3FF}}, {"Greek", {0x1F00, 0x1FFF}}, {"Cyrillic", {0x400, 0x52F}},
    };
    gs_charset set = {0};
    for (size_t i = 0; i < GS_COUNT(posix); i++)
        if (gs_same(name, posix[i].name))
            for (const char *bound = posix[i].bounds; *bound; bound += 2)
                GS_PUSH(ctx, &set, (struct gs_range){(uint8_t)bound[0], (uint8_t)bound[1]});
    for (size_t i = 0; i < GS_COUNT(scripts); i++)
        if (gs_same(name, scripts[i].name))
            add_category(ctx, &set, "L", scripts[i].block.first, scripts[i].block.last);
    if (*name && strlen(name) <= 2)
        add_category(ctx, &set, name, 0, GS_LAST_CHARACTER);
    return set;
}

bool gs_charset_has(const gs_charset *set, uint32_t character) {
    uint32_t low = 0, high = set->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (set->at[middle].last < character)
            low = middle + 1;
        else
            high = middle;
    }
    return low < set->count && set->at[low].first <= character;
}

uint32_t gs_charset_size(const gs_charset *set) {
    uint32_t size = 0;
    for (uint32_t i = 0; i < set->count; i++)
        size += set->at[i].last - set->at[i].first + 1;
    return size;
}

bool gs_charset_equal(const gs_charset *a, const gs_charset *b) {
    return a->count == b->count &&
           (a->count == 0 || memcmp(a->at, b->at, a->count * sizeof *a->at) == 0);
}

/* Marks would join the character before them, and most spaces look alike. */
static bool is_invisible(uint32_t character, bool ascii) {
    const char *category = utf8proc_category_string((utf8proc_int32_t)character);
    char buffer[12];
    return (character != ' ' && strchr("CMZ", category[0])) ||
           (character != U'⊥' && gs_stand_in(character, ascii, buffer));
}

void gs_put_pattern_character(struct gs_out *out, uint32_t character, const char *special) {
    if (character >= '\t' && character <= '\r') {
        gs_putf(out, "\\%c", "tnvfr"[character - '\t']);
    } else if (is_invisible(character, gs_settings(out->ctx)->ascii)) {
        gs_putf(out, character < 0x100 ? "\\x%02X" : "\\u{%X}", character);
    } else {
        char bytes[5];
        gs_utf8_encode(character, bytes);
        if (strstr(special, bytes))
            gs_put_char(out, '\\');
        gs_put_utf8(out, character);
    }
}

void gs_put_charset(struct gs_out *out, const gs_charset *set) {
    static const char special[] = "\\[]^-–—−=:";
    const bool negated = set->count && GS_LAST(set).last == GS_LAST_CHARACTER &&
                         (set->count > 1 || set->at[0].first > 0);
    const gs_charset listed = negated ? gs_charset_complement(out->ctx, set) : *set;
    gs_put(out, negated ? "[^" : "[");
    for (uint32_t i = 0; i < listed.count; i++) {
        const struct gs_range range = listed.at[i];
        gs_put_pattern_character(out, range.first, special);
        if (range.last > range.first + 1)
            gs_put_char(out, '-');
        if (range.last > range.first)
            gs_put_pattern_character(out, range.last, special);
    }
    gs_put_char(out, ']');
}
