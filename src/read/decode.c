/* A block goes through up to three stages: conversion to UTF-8, line ends, composition. One survey
 * finds which it needs, and ordinary text needs none, so it is handed on where it lies. */
#include "read/decode.h"

#include <errno.h>
#include <utf8proc.h>

#include "base/text.h"
#include "read/encoding.h"

enum { BLOCK = 1 << 16, LONGEST_HELD = 256 };

struct gs_decoder {
    struct gs_ctx *ctx;
    struct gs_input *input; /* NULL for text that is held whole */
    const char *name;
    const char *encoding; /* NULL while all has been ASCII */
    const iconv_t *converter;
    bool guessed, begun, ended;
    uint64_t lines; /* line ends handed on */
    char *block;
    struct gs_bytes unread; /* the end of the block, which the next one begins with */
    struct gs_bytes held;   /* the same for CONVERTED */
    struct gs_out converted, unified, composed;
};

struct survey {
    size_t valid; /* bytes before the first that is not UTF-8 */
    uint64_t line_feeds;
    bool beyond_ascii, has_return, may_compose;
};

typedef unsigned char lanes __attribute__((vector_size(16)));

/* Counts the line feeds and finds whether there is a CR or a byte beyond ASCII. */
static struct survey survey_bytes(struct gs_bytes text) {
    struct survey survey = {.valid = text.length};
    lanes high = {0}, returns = {0};
    for (size_t at = 0; at < text.length;) {
        lanes feeds = {0};
        for (unsigned round = 0; round < UINT8_MAX && at < text.length; round++) {
            lanes bytes = {0};
            if (text.length - at >= sizeof bytes)
                memcpy(&bytes, text.at + at, sizeof bytes);
            else
                memcpy(&bytes, text.at + at, text.length - at);
            high |= bytes;
            returns |= (lanes)(bytes == '\r');
            feeds -= (lanes)(bytes == '\n');
            at += sizeof bytes;
        }
        for (size_t lane = 0; lane < sizeof feeds; lane++)
            survey.line_feeds += feeds[lane];
    }
    for (size_t lane = 0; lane < sizeof high; lane++) {
        survey.beyond_ascii |= high[lane] >= 0x80;
        survey.has_return |= returns[lane] != 0;
    }
    return survey;
}

/* Whether composing may change CHARACTER or join it to the one before. */
static bool may_compose(utf8proc_int32_t character) {
    const utf8proc_property_t *property = utf8proc_get_property(character);
    return property->category == UTF8PROC_CATEGORY_MN ||
           property->category == UTF8PROC_CATEGORY_MC ||
           (character >= 0x1160 && character <= 0x11FF) ||
           (property->decomp_type == 0 && property->decomp_seqindex != UINT16_MAX);
}

static utf8proc_ssize_t character_at(struct gs_bytes text, size_t at, utf8proc_int32_t *character) {
    return utf8proc_iterate((const utf8proc_uint8_t *)text.at + at,
                            (utf8proc_ssize_t)(text.length - at), character);
}

static struct survey survey_text(struct gs_bytes text) {
    struct survey survey = survey_bytes(text);
    const unsigned char *bytes = (const unsigned char *)text.at;
    for (size_t at = 0; survey.beyond_ascii && at < text.length;) {
        uint64_t word = UINT64_MAX;
        if (bytes[at] < 0x80) {
            if (text.length - at >= sizeof word)
                memcpy(&word, bytes + at, sizeof word);
            at += word & UINT64_C(0x8080808080808080) ? 1 : sizeof word;
        } else if ((bytes[at] | 1) == 0xD1 && at + 1 < text.length && bytes[at + 1] >> 6 == 2) {
            at += 2; /* a Cyrillic letter */
        } else {
            utf8proc_int32_t character;
            const utf8proc_ssize_t length = character_at(text, at, &character);
            if (length < 0) {
                survey.valid = at;
                break;
            }
            survey.may_compose |= character >= 0x300 && may_compose(character);
            at += (size_t)length;
        }
    }
    return survey;
}

static struct gs_bytes unify_line_ends(struct gs_out *out, struct gs_bytes text) {
    out->length = 0;
    char *to = gs_out_room(out, text.length);
    for (const char *from = text.at, *const end = from + text.length; from < end;) {
        const char *found = memchr(from, '\r', (size_t)(end - from));
        const size_t length = (size_t)((found ? found : end) - from);
        memcpy(to, from, length);
        to += length;
        from += length + (found != NULL);
        if (found && (from == end || *from != '\n'))
            *to++ = '\n';
    }
    out->length = (size_t)(to - out->bytes);
    return (struct gs_bytes){gs_out_text(out), out->length};
}

/* Nothing joins an ASCII character from the left, so each stretch between two is done alone. */
static struct gs_bytes compose(struct gs_out *out, struct gs_bytes text) {
    out->length = 0;
    for (size_t from = 0, to; from < text.length; from = to) {
        for (to = from + 1; to < text.length && (unsigned char)text.at[to] >= 0x80;)
            to++;
        if (to == from + 1 || text.at[from] == '\0') {
            gs_put_char(out, text.at[from]);
            to = from + 1;
            continue;
        }
        char *stretch = gs_strndup(out->ctx, text.at + from, to - from);
        char *normal = gs_normalise(out->ctx, stretch);
        gs_put(out, normal);
        gs_release(out->ctx, normal);
        gs_release(out->ctx, stretch);
    }
    return (struct gs_bytes){gs_out_text(out), out->length};
}

/* Reports at the end of BEFORE, which is UTF-8 that has not been handed on yet. */
static void report(struct gs_decoder *decoder, enum gs_severity severity, struct gs_bytes before,
                   const char *remedy, const char *message) {
    struct gs_out scratch = gs_out_buffer(decoder->ctx);
    before = unify_line_ends(&scratch, before);
    const struct gs_source source = {decoder->name, before.at, before.length};
    struct gs_diag diag = {
        severity, gs_locate(decoder->ctx, (struct gs_span){&source, (uint32_t)before.length, 0}),
        message, remedy};
    diag.place.line += decoder->lines;
    gs_report(decoder->ctx, &diag);
    if (severity == GS_ERROR)
        gs_stop(decoder->ctx, GS_BAD_INPUT);
}

static void report_mismatch(struct gs_decoder *decoder, struct gs_bytes before) {
    struct gs_ctx *ctx = decoder->ctx;
    report(decoder, GS_ERROR, before,
           _("name the encoding with --encoding, as in --encoding cp1251, or save the file again "
             "as UTF-8"),
           gs_format(ctx,
                     _("the text here is not in %s: the file is damaged or in another encoding"),
                     decoder->encoding));
}

static void use_encoding(struct gs_decoder *decoder, const char *encoding) {
    struct gs_ctx *ctx = decoder->ctx;
    const char *small = gs_lower(ctx, encoding);
    const bool native = gs_same(small, "utf-8") || gs_same(small, "utf8");
    decoder->encoding = native ? GS_UTF8 : encoding;
    decoder->converter = native || !*encoding ? NULL : gs_converter(ctx, encoding);
    if (!native && !decoder->converter)
        gs_fail(ctx, GS_NOWHERE,
                _("--encoding takes names such as utf-8, utf-16, cp1251, koi8-r, cp866 and cp1252"),
                _("the encoding '%s' is not known"), encoding);
}

/* Takes the byte order mark off the first block. */
static struct gs_bytes begin(struct gs_decoder *decoder, struct gs_bytes bytes) {
    struct gs_ctx *ctx = decoder->ctx;
    const struct gs_signature signature = gs_signature_of(bytes);
    decoder->begun = true;
    if (signature.refusal)
        report(decoder, GS_ERROR, (struct gs_bytes){"", 0}, _(signature.remedy),
               _(signature.refusal));
    const bool overridden =
        decoder->encoding && !gs_starts_with(gs_lower(ctx, decoder->encoding), "u");
    if (overridden && signature.length)
        report(decoder, GS_WARNING, (struct gs_bytes){"", 0}, _("try without --encoding"),
               gs_format(ctx, _("the file is marked as %s, but is read as %s"), signature.encoding,
                         decoder->encoding));
    if (overridden || !signature.encoding)
        return bytes;
    use_encoding(decoder, signature.encoding);
    return (struct gs_bytes){bytes.at + signature.length, bytes.length - signature.length};
}

/* BYTES are the first that are not ASCII, and from VALID on they are not UTF-8 either. */
static void guess(struct gs_decoder *decoder, struct gs_bytes bytes, size_t valid) {
    struct gs_ctx *ctx = decoder->ctx;
    const struct gs_encoding_guess guessed = gs_guess_encoding(ctx, bytes);
    use_encoding(decoder, guessed.best);
    decoder->guessed = true;
    size_t first = 0;
    while (first < valid && (unsigned char)bytes.at[first] < 0x80)
        first++;
    struct gs_out scratch = gs_out_buffer(ctx);
    const struct gs_bytes before = unify_line_ends(&scratch, (struct gs_bytes){bytes.at, first});
    const struct gs_diag diag = {
        guessed.rival ? GS_WARNING : GS_NOTE,
        {.file = decoder->name,
         .line = decoder->lines + survey_bytes(before).line_feeds + 1,
         .column = 1},
        guessed.rival ? gs_format(ctx, _("the file is read as %s, but it may be in %s"),
                                  guessed.best, guessed.rival)
                      : gs_format(ctx, _("the file is not UTF-8; it is read as %s"), guessed.best),
        _("if the letters come out wrong, name the encoding with --encoding")};
    gs_report(ctx, &diag);
}

/* What was held back, then as much of BYTES as is whole characters. */
static struct gs_bytes convert(struct gs_decoder *decoder, struct gs_bytes bytes) {
    struct gs_out *out = &decoder->converted;
    if (decoder->held.length)
        memmove(out->bytes, decoder->held.at, decoder->held.length);
    out->length = decoder->held.length;
    char *from = (char *)bytes.at; /* iconv only reads it */
    size_t left = bytes.length;
    int failure = E2BIG;
    while (failure == E2BIG) {
        size_t room = left * 2 + LONGEST_HELD;
        char *to = gs_out_room(out, room);
        failure = iconv(*decoder->converter, &from, &left, &to, &room) == (size_t)-1 ? errno : 0;
        out->length = (size_t)(to - out->bytes);
    }
    const struct gs_bytes text = {gs_out_text(out), out->length};
    if (failure && (failure != EINVAL || decoder->ended || left > LONGEST_HELD))
        report_mismatch(decoder, text);
    decoder->unread = (struct gs_bytes){from, left};
    return text;
}

/* Cuts off the end of TEXT that the next block may change: a CR, or a letter before its accent. */
static struct gs_bytes hold_back(const struct gs_decoder *decoder, struct gs_bytes *text) {
    size_t cut = text->length;
    while (!decoder->ended && cut > 0) {
        utf8proc_int32_t character;
        const bool whole = character_at(*text, --cut, &character) > 0;
        if (whole && (character < 0x300 || !may_compose(character)))
            break;
        if (text->length - cut >= LONGEST_HELD / 2 - (whole ? 4 : 0))
            break;
    }
    if (!decoder->ended && cut > 0 && text->at[cut - 1] == '\r')
        cut--;
    const struct gs_bytes rest = {text->at + cut, text->length - cut};
    text->length = cut;
    return rest;
}

static struct gs_bytes decode_block(struct gs_decoder *decoder, struct gs_bytes bytes) {
    if (!decoder->begun)
        bytes = begin(decoder, bytes);
    struct gs_bytes text = bytes;
    struct survey survey = {0};
    if (!decoder->converter) {
        decoder->unread = hold_back(decoder, &text);
        survey = survey_text(text);
        if (survey.valid < text.length && !decoder->encoding && !gs_is_mostly_utf8(text))
            guess(decoder, bytes, survey.valid);
        else if (survey.beyond_ascii)
            decoder->encoding = GS_UTF8;
    } else if (decoder->guessed && gs_is_mostly_utf8(bytes)) {
        struct gs_out before = gs_out_buffer(decoder->ctx);
        gs_put_bytes(&before, decoder->held.at ? decoder->held.at : "", decoder->held.length);
        for (size_t i = 0; (unsigned char)bytes.at[i] < 0x80; i++)
            gs_put_char(&before, bytes.at[i]);
        report_mismatch(decoder, (struct gs_bytes){gs_out_text(&before), before.length});
    }
    if (decoder->converter) {
        text = convert(decoder, bytes);
        decoder->held = hold_back(decoder, &text);
        survey = survey_text(text);
    }
    if (survey.valid < text.length)
        report_mismatch(decoder, (struct gs_bytes){text.at, survey.valid});
    if (survey.has_return) {
        text = unify_line_ends(&decoder->unified, text);
        survey.line_feeds = survey_bytes(text).line_feeds;
    }
    decoder->lines += survey.line_feeds;
    return survey.may_compose ? compose(&decoder->composed, text) : text;
}

static struct gs_decoder *make_decoder(struct gs_ctx *ctx, const char *name, const char *encoding) {
    struct gs_decoder *decoder = GS_NEW(ctx, struct gs_decoder, 1);
    decoder->ctx = ctx;
    decoder->name = name;
    decoder->converted = decoder->unified = decoder->composed = gs_out_buffer(ctx);
    if (encoding)
        use_encoding(decoder, encoding);
    return decoder;
}

static bool ends_as_in_dos(struct gs_bytes text) {
    return text.length && text.at[text.length - 1] == '\x1A';
}

const struct gs_source *gs_decode(struct gs_ctx *ctx, const char *name, struct gs_bytes bytes,
                                  const char *encoding) {
    struct gs_decoder *decoder = make_decoder(ctx, name, encoding);
    decoder->ended = true;
    struct gs_bytes text = decode_block(decoder, bytes);
    if (ends_as_in_dos(text))
        text = (struct gs_bytes){gs_strndup(ctx, text.at, text.length - 1), text.length - 1};
    struct gs_source *source = GS_NEW(ctx, struct gs_source, 1);
    *source = (struct gs_source){name, text.at, text.length};
    const size_t before_nul = strlen(text.at);
    if (before_nul < text.length)
        gs_fail(ctx, (struct gs_span){source, (uint32_t)before_nul, 0},
                _("save the file as plain text, or name its encoding with --encoding"),
                _("the control character U+%04X is no part of a text"), 0U);
    return source;
}

struct gs_decoder *gs_decoder_new(struct gs_ctx *ctx, struct gs_input *input,
                                  const char *encoding) {
    struct gs_decoder *decoder = make_decoder(ctx, input->name, encoding);
    decoder->input = input;
    decoder->block = gs_resize(ctx, NULL, LONGEST_HELD + BLOCK + 1, 1);
    return decoder;
}

struct gs_bytes gs_decoder_next(struct gs_decoder *decoder) {
    struct gs_bytes text = {"", 0};
    while (text.length == 0 && !decoder->ended) {
        const size_t kept = decoder->unread.length;
        if (kept)
            memmove(decoder->block, decoder->unread.at, kept);
        const size_t got =
            gs_input_read(decoder->ctx, decoder->input, decoder->block + kept, BLOCK);
        decoder->ended = got < BLOCK;
        decoder->block[kept + got] = '\0';
        text = decode_block(decoder, (struct gs_bytes){decoder->block, kept + got});
    }
    if (decoder->ended && ends_as_in_dos(text))
        text.length--;
    return text;
}
