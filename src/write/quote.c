#include "write/quote.h"

#include "base/display.h"
#include "base/text.h"
#include "base/vec.h"
#include "model/letters.h"

static bool is_respelled(struct gs_ctx *ctx, uint32_t character) {
    char buffer[12];
    return gs_stand_in(character, gs_settings(ctx)->ascii, buffer) != NULL;
}

bool gs_needs_code(struct gs_ctx *ctx, uint32_t character) {
    static const uint32_t quotes[] = U"‘’′ʹʼ´“”„«»\uFFFD";
    for (const uint32_t *quote = quotes; *quote; quote++)
        if (character == *quote)
            return true;
    return is_respelled(ctx, character) || (character >= 0xE000 && character <= 0xF8FF) ||
           character >= 0xF0000;
}

void gs_put_quoted(struct gs_out *out, const char *name) {
    gs_put_char(out, '\'');
    for (uint32_t character; (character = gs_utf8_next(&name));) {
        if (character == '\\' || character == '\'')
            gs_put_char(out, '\\');
        if (character < ' ' || (character >= 0x7F && gs_needs_code(out->ctx, character)))
            gs_putf(out, "\\u{%X}", character);
        else
            gs_put_utf8(out, character);
    }
    gs_put_char(out, '\'');
}

static bool is_ordinary_letter(struct gs_ctx *ctx, uint32_t c) {
    if (c < 0x80)
        return gs_is_letter(c);
    const bool ordinary = (c >= 0xC0 && c <= 0x17F && c != U'Ø' && c != U'ø') ||
                          (c >= U'Α' && c <= U'ω' && c != U'φ' && c != U'Φ') ||
                          (c >= U'А' && c <= U'я') || c == U'ё' || c == U'Ё';
    return ordinary && gs_is_letter(c) && !is_respelled(ctx, c);
}

bool gs_is_plain_run(struct gs_ctx *ctx, const char *name) {
    if (!*name || *name == '_' || *name == '\'' ||
        gs_among_words(name, strlen(name), GS_EPSILON_WORDS))
        return false;
    while (*name && *name != '\'') {
        const uint32_t character = gs_utf8_next(&name);
        const bool joins =
            character == '_' && *name && *name != '\'' && !gs_is_digit((unsigned char)*name);
        if (!joins && !gs_is_digit(character) && !is_ordinary_letter(ctx, character))
            return false;
    }
    return name[strspn(name, "'")] == '\0';
}

const bool *gs_find_lookalikes(struct gs_ctx *ctx, const struct gs_names *names) {
    bool *alike = GS_NEW(ctx, bool, names->count);
    struct gs_names folded = {0};
    gs_ids first_of = {0};
    struct gs_out key = gs_out_buffer(ctx);
    for (uint32_t id = 0; id < names->count; id++) {
        if (!strpbrk(names->at[id], "\xD0\xD1")) /* the first bytes of Cyrillic letters */
            continue;
        key.length = 0;
        gs_put_latin_twins(&key, names->at[id], gs_names_length(names, id));
        const char *text = gs_out_text(&key);
        const uint32_t group = gs_names_add(ctx, &folded, text), plain = gs_names_find(names, text);
        if (group == first_of.count)
            GS_PUSH(ctx, &first_of, id);
        else
            alike[id] = alike[first_of.at[group]] = true;
        alike[id] |=
            (plain != GS_NONE && plain != id) || gs_among_words(text, key.length, GS_USUAL_WORDS);
    }
    return alike;
}
