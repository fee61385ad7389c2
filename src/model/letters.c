#include "model/letters.h"

#include <utf8proc.h>

#include "base/text.h"

static utf8proc_category_t category_of(uint32_t character) {
    return utf8proc_category((utf8proc_int32_t)character);
}

bool gs_is_letter(uint32_t character) {
    if (character < 0x80)
        return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    const utf8proc_category_t category = category_of(character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MC &&
           character != U'ε' && character != U'λ' && character != U'Λ';
}

bool gs_is_capital(uint32_t character) {
    if (character < 0x80)
        return character >= 'A' && character <= 'Z';
    return category_of(character) == UTF8PROC_CATEGORY_LU && gs_is_letter(character);
}

bool gs_is_small(uint32_t character) {
    if (character < 0x80)
        return character >= 'a' && character <= 'z';
    return category_of(character) == UTF8PROC_CATEGORY_LL && gs_is_letter(character);
}

uint32_t gs_latin_twin(uint32_t character) {
    /* For А…Я and а…я; a dot where there is none. */
    static const char twins[] = "A.B..E....K.MHO.PCT..X.........."
                                "a....e........o.pc.y.x..........";
    const bool has_twin = character >= U'А' && character <= U'я' && twins[character - U'А'] != '.';
    return has_twin ? (uint32_t)twins[character - U'А'] : character;
}

void gs_put_latin_twins(struct gs_out *out, const char *name, size_t length) {
    for (const char *end = name + length; name < end;)
        gs_put_utf8(out, gs_latin_twin(gs_utf8_next(&name)));
}

struct gs_name_shape gs_shape_of(const char *name, size_t length) {
    struct gs_name_shape shape = {0};
    bool after_small = false, capital_first = false, suffixed = true;
    uint32_t place = 0, opening_smalls = 0;
    for (const char *end = name + length; name < end; place++) {
        const uint32_t character = gs_utf8_next(&name);
        const bool capital = gs_is_capital(character), small = gs_is_small(character);
        shape.characters += character != '\'' || place == 0;
        shape.letters += gs_is_letter(character);
        shape.capitals += capital;
        shape.capital_after_small |= capital && after_small;
        shape.starts_glued |= capital && after_small && place == 1;
        capital_first |= capital && place == 0;
        suffixed &= place == 0 || gs_is_digit(character) || character == '\'';
        opening_smalls += small && place >= 1 && place <= 3;
        after_small = small;
    }
    shape.one_capital = capital_first && suffixed;
    shape.word_like = capital_first && opening_smalls == 3;
    return shape;
}

bool gs_among_words(const char *name, size_t length, const char *words) {
    while (*words) {
        size_t size = 0;
        while (words[size] && words[size] != ' ')
            size++;
        if (size == length && *words == *name && memcmp(words, name, length) == 0)
            return true;
        words += size + (words[size] != '\0');
    }
    return false;
}
