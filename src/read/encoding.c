#include "read/encoding.h"

#include <utf8proc.h>

#include "base/i18n.h"
#include "base/text.h"

enum { SAMPLE = 16384 };

#define MAGIC(text) text, sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t length;
    struct gs_signature signature;
} signatures[] = {
    {MAGIC("\xEF\xBB\xBF"), {.encoding = GS_UTF8, .length = 3}},
    {MAGIC("\xFF\xFE\0\0"), {.encoding = "UTF-32LE", .length = 4}},
    {MAGIC("\0\0\xFE\xFF"), {.encoding = "UTF-32BE", .length = 4}},
    {MAGIC("\xFF\xFE"), {.encoding = "UTF-16LE", .length = 2}},
    {MAGIC("\xFE\xFF"), {.encoding = "UTF-16BE", .length = 2}},
    {MAGIC("PK\3\4"),
     {.refusal = N_("this is a Word or Excel document, or another zip archive, not plain text"),
      .remedy = N_("save it as plain text (.txt), or a table as CSV")}},
    {MAGIC("\xD0\xCF\x11\xE0\xA1\xB1"),
     {.refusal = N_("this is a Word or Excel document, not plain text"),
      .remedy = N_("save it as plain text (.txt), or a table as CSV")}},
    {MAGIC("{\\rtf"),
     {.refusal = N_("this is an RTF document, not plain text"),
      .remedy = N_("save it as plain text (.txt), or a table as CSV")}},
    {MAGIC("%PDF-"),
     {.refusal = N_("this is a PDF document, not plain text"),
      .remedy = N_("copy the text from it into a plain text file")}},
    {MAGIC("\x1F\x8B"),
     {.refusal = N_("this is a compressed file, not plain text"), .remedy = N_("unpack it first")}},
};

/* Without a mark, UTF-16 shows in its high bytes: 0 for ASCII and 4 for Cyrillic. */
static const char *unmarked_utf16(struct gs_bytes start) {
    const size_t units = GS_MIN(start.length, 512) / 2;
    size_t high[2] = {0, 0};
    for (size_t i = 0; i < units * 2; i++)
        high[i % 2] += start.at[i] == 0 || start.at[i] == 4;
    if (high[1] * 2 > units && high[0] * 8 <= units)
        return "UTF-16LE";
    return high[0] * 2 > units && high[1] * 8 <= units ? "UTF-16BE" : NULL;
}

struct gs_signature gs_signature_of(struct gs_bytes start) {
    for (size_t i = 0; i < GS_COUNT(signatures); i++)
        if (start.length >= signatures[i].length &&
            memcmp(start.at, signatures[i].bytes, signatures[i].length) == 0)
            return signatures[i].signature;
    return (struct gs_signature){.encoding = start.length >= 4 ? unmarked_utf16(start) : NULL};
}

bool gs_is_mostly_utf8(struct gs_bytes bytes) {
    size_t sound = 0, broken = 0;
    for (size_t at = 0; at < bytes.length;) {
        utf8proc_int32_t character;
        const utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)bytes.at + at,
                             (utf8proc_ssize_t)(bytes.length - at), &character);
        /* CP866 words often pass for UTF-8, but then of East Asian scripts. */
        sound += length > 1 && character < 0x2C00;
        broken += length < 0;
        at += length > 0 ? (size_t)length : 1;
    }
    return sound > broken;
}

static bool is_open(iconv_t converter) {
    return (intptr_t)converter != -1;
}

static void close_converter(void *resource) {
    const iconv_t *converter = resource;
    if (*converter && is_open(*converter))
        iconv_close(*converter);
}

iconv_t *gs_converter(struct gs_ctx *ctx, const char *encoding) {
    iconv_t *converter = GS_NEW(ctx, iconv_t, 1);
    gs_defer(ctx, close_converter, converter);
    *converter = iconv_open(GS_UTF8, encoding);
    return is_open(*converter) ? converter : NULL;
}

/* The character of each byte; GS_REPLACEMENT where the encoding has none. */
static bool load_code_page(struct gs_ctx *ctx, const char *encoding, uint32_t page[static 256]) {
    const iconv_t *converter = gs_converter(ctx, encoding);
    for (uint32_t byte = 0; converter && byte < 256; byte++) {
        char in = (char)byte, out[8] = "", *from = &in, *to = out;
        size_t left = 1, room = sizeof out - 1;
        const char *text = out;
        page[byte] = iconv(*converter, &from, &left, &to, &room) == (size_t)-1
                         ? GS_REPLACEMENT
                         : gs_utf8_next(&text);
    }
    return converter != NULL;
}

static bool is_russian(uint32_t c) {
    return (c >= 0x410 && c <= 0x44F) || c == 0x401 || c == 0x451;
}

static bool is_small_russian(uint32_t c) {
    return is_russian(c) && c >= 0x430;
}

static bool is_accented(uint32_t c) {
    return c >= 0xC0 && c <= 0xFF && c != 0xD7 && c != 0xF7;
}

static bool is_small_latin(uint32_t c) {
    return c >= 'a' && c <= 'z';
}

static int russian_score(uint32_t before, uint32_t c, uint32_t after) {
    /* How common each of а…я is; the first few count for more, as they name symbols. */
    static const char commonness[] = "96757945836768978885343222144225";
    const int common = c == 0x401 || c == 0x451 ? 2 : commonness[(c - 0x410) % 32] - '0';
    if (!is_russian(before) && !is_russian(after)) {
        const int latin_sides = is_small_latin(before) + is_small_latin(after);
        return common / 2 + 2 * is_small_russian(c) - 4 * latin_sides;
    }
    if (is_small_russian(c))
        return 2 * common + 3;
    return is_small_russian(before) ? common - 4 : 2 * common;
}

/* How much C between its neighbours looks like what people write. */
static int score(uint32_t before, uint32_t c, uint32_t after) {
    static const uint32_t punctuation[] = {0xA0,   0xA7,   0xAB,   0xAC,   0xB7,   0xBB,
                                           0x2013, 0x2014, 0x2018, 0x2019, 0x201C, 0x201D,
                                           0x201E, 0x2022, 0x2026, 0x2116};
    if (is_russian(c))
        return russian_score(before, c, after);
    if (is_accented(c)) {
        const int latin_sides = is_small_latin(before) + is_small_latin(after);
        return latin_sides ? 8 * latin_sides : is_accented(before) ? -4 : 1;
    }
    for (size_t i = 0; i < GS_COUNT(punctuation); i++)
        if (c == punctuation[i])
            return 8;
    return c == GS_REPLACEMENT ? -1000 : c == 0xD7 || c == 0x2502 ? 2 : -6;
}

static const char *declared_in_xml(struct gs_ctx *ctx, struct gs_bytes bytes) {
    char *head = gs_strndup(ctx, bytes.at, GS_MIN(bytes.length, 100));
    char *name = gs_starts_with(head, "<?xml") ? strstr(head, "encoding=") : NULL;
    if (!name || !name[strlen("encoding=")])
        return NULL;
    name += strlen("encoding=\"");
    name[strcspn(name, "\"'")] = '\0';
    return *name && !gs_starts_with(gs_lower(ctx, name), "u") && gs_converter(ctx, name) ? name
                                                                                         : NULL;
}

struct gs_encoding_guess gs_guess_encoding(struct gs_ctx *ctx, struct gs_bytes bytes) {
    static const char *const candidates[] = {"CP1251", "KOI8-R", "CP866", "CP1252"};
    enum { COUNT = GS_COUNT(candidates) };
    const char *declared = declared_in_xml(ctx, bytes);
    if (declared)
        return (struct gs_encoding_guess){declared, NULL};
    const unsigned char *at = (const unsigned char *)bytes.at;
    long totals[COUNT] = {0};
    uint64_t readings[COUNT] = {0};
    size_t best = 0;
    for (size_t k = 0; k < COUNT; k++) {
        uint32_t page[256];
        if (!load_code_page(ctx, candidates[k], page)) {
            totals[k] = INT32_MIN;
            continue;
        }
        for (size_t i = 0, seen = 0; i < bytes.length && seen < SAMPLE; i++) {
            if (at[i] < 0x80)
                continue;
            seen++;
            totals[k] += score(i ? page[at[i - 1]] : 0, page[at[i]],
                               i + 1 < bytes.length ? page[at[i + 1]] : 0);
            readings[k] = readings[k] * 1000003 + page[at[i]];
        }
        if (totals[k] > totals[best])
            best = k;
    }
    struct gs_encoding_guess guess = {candidates[best], NULL};
    for (size_t k = 0; k < COUNT && !guess.rival; k++)
        if (readings[k] != readings[best] && totals[k] >= totals[best] - totals[best] / 8 - 1)
            guess.rival = candidates[k];
    return guess;
}
