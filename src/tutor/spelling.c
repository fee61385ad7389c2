#include "tutor/spelling.h"

#include "base/out.h"
#include "base/text.h"
#include "model/letters.h"

struct twin {
    const char *typed, *meant;
};

/* Where one spelling begins another, the longer comes first. */
static const struct twin signs[] = {
    {"-->", "→"},  {"->", "→"},  {"::=", "→"},   {"⟶", "→"}, {"⇒", "→"},  {"=>", "→"},
    {"\\to", "→"}, {"_|_", "⊥"}, {"\\bot", "⊥"}, {"⟂", "⊥"}, {"ϵ", "ε"},  {"ɛ", "ε"},
    {"•", "."},    {"·", "."},   {"∙", "."},     {"’", "'"}, {"′", "'"},  {"‘", "'"},
    {"−", "-"},    {"–", "-"},   {"—", "-"},     {"Ø", "∅"}, {"\t", " "}, {"\u00a0", " "},
    {"⟨", "<"},    {"⟩", ">"},   {"₀", "0"},     {"₁", "1"}, {"₂", "2"},  {"₃", "3"},
    {"₄", "4"},    {"₅", "5"},   {"₆", "6"},     {"₇", "7"}, {"₈", "8"},  {"₉", "9"},
    {"А", "A"},    {"В", "B"},   {"Е", "E"},     {"К", "K"}, {"М", "M"},  {"Н", "H"},
    {"О", "O"},    {"Р", "P"},   {"С", "C"},     {"Т", "T"}, {"Х", "X"},  {"а", "a"},
    {"е", "e"},    {"о", "o"},   {"р", "p"},     {"с", "c"}, {"у", "y"},  {"х", "x"},
};

static const char *const epsilon_words[] = {"\\varepsilon", "\\epsilon", "\\lambda", "epsilon",
                                            "eps",          "эпсилон",   "эпс",      "λ"};

static bool is_letter(uint32_t character) {
    const uint32_t small = character | 0x20;
    return (small >= 'a' && small <= 'z') || (character >= 0x400 && character <= 0x4FF);
}

static const char *after_epsilon_word(const char *text) {
    for (size_t i = 0; i < GS_COUNT(epsilon_words); i++) {
        if (!gs_starts_with(text, epsilon_words[i]))
            continue;
        const char *end = text + strlen(epsilon_words[i]), *next = end;
        if (!is_letter(gs_utf8_next(&next)))
            return end;
    }
    return NULL;
}

static const struct twin *twin_at(const char *text) {
    for (size_t i = 0; i < GS_COUNT(signs); i++)
        if (gs_starts_with(text, signs[i].typed))
            return &signs[i];
    return NULL;
}

/* A → ε is A → with nothing after it, and its item has the dot alone. */
static void put_epsilon(struct gs_out *out) {
    const char *before = gs_trim(out->ctx, gs_out_text(out));
    if (!gs_ends_with(before, "→") && !gs_ends_with(before, "→.") && !gs_ends_with(before, "→ ."))
        gs_put(out, GS_EPSILON_TEXT);
}

char *gs_respell(struct gs_ctx *ctx, const char *text) {
    struct gs_out out = gs_out_buffer(ctx);
    for (bool in_word = false; *text;) {
        const char *start = text, *epsilon = in_word ? NULL : after_epsilon_word(text);
        const struct twin *twin = twin_at(text);
        in_word = is_letter(gs_utf8_next(&text));
        const char *meant = twin ? twin->meant : gs_strndup(ctx, start, (size_t)(text - start));
        text = epsilon ? epsilon : twin ? start + strlen(twin->typed) : text;
        if (epsilon || gs_same(meant, GS_EPSILON_TEXT))
            put_epsilon(&out);
        else if (*meant != ' ' || (out.length && out.bytes[out.length - 1] != ' '))
            gs_put(&out, meant);
    }
    return gs_trim(ctx, gs_out_text(&out));
}

char *gs_answer_key(struct gs_ctx *ctx, const char *text) {
    char *key = gs_respell(ctx, text), *end = key;
    for (const char *at = key; *at; at++)
        if (*at != ' ')
            *end++ = *at;
    *end = '\0';
    return key;
}

const char *gs_after_key(const char *text, const char *key) {
    for (; *key; key++, text++) {
        text += *text == ' ';
        if (*text != *key)
            return NULL;
    }
    return text;
}

const char *gs_after_symbol(const char *text) {
    const uint32_t first = gs_utf8_next(&text);
    while ((is_letter(first) || gs_is_digit(first)) && gs_is_digit((unsigned char)*text))
        text++;
    return is_letter(first) ? text + strspn(text, "'") : text;
}

const char *gs_after_word(const char *text) {
    for (const char *next = text; is_letter(gs_utf8_next(&next));)
        text = next;
    return text;
}

const char *gs_without_full_stop(struct gs_ctx *ctx, const char *text) {
    const size_t length = strlen(text);
    if (length < 2 || text[length - 1] != '.' || strchr(" ,;|", text[length - 2]))
        return text;
    return gs_strndup(ctx, text, length - 1);
}

bool gs_is_one_of(struct gs_ctx *ctx, const char *text, const char *words) {
    const char *wanted = gs_format(ctx, " %s ", gs_answer_key(ctx, gs_lower(ctx, text)));
    return strstr(gs_format(ctx, " %s ", gs_respell(ctx, words)), wanted) != NULL;
}
