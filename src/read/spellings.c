/* The many spellings of one sign. */
#include <utf8proc.h>

#include "read/cleaner.h"

/* Each of the CHARACTERS reads as MEANING. */
static const struct {
    const uint32_t *characters;
    const char *meaning;
} characters[] = {
    {U"→⟶➔➙➛➜➝➞➡⇾⭢🠖🡒🡢🡪", "->"},
    {U"⇒⟹", "=>"},
    {U"←⟵", "<-"},
    {U"↔⟷", "<->"},
    {U"⩴", "::="},
    {U"∷", "::"},
    {U"≔", ":="},
    {U"ϵɛƐℇ", GS_EPSILON_TEXT},
    {U"⟂", GS_END_TEXT},
    {U"∣│┃║¦ǀ", "|"},
    {U"‐‑‒–—―−─━═", "-"},
    {U"┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬╞╡╪", "+"},
    {U"…⋯", "..."},
    {U"″", "''"},
    {U"∗", "*"},
    {U"∑", "Σ"},
    {U"⌀", "∅"},
    {U"⟨\u2329\u3008", "<"},
    {U"⟩\u232A\u3009", ">"},
    {U"◦▪‣⁃●", "•"},
    {U"\u2028\u2029", "\n"},
};

static const struct {
    const char *spelling, *meaning;
} sequences[] = {
    {"_|_", GS_END_TEXT}, {"%empty", GS_EPSILON_TEXT},
    {"^*", "*"},          {"^{*}", "*"},
    {"^{+}", "+"},        {"^{\\prime}", "'"},
    {"^\\prime", "'"},    {"\f", " "},
    {"&rarr;", "->"},     {"&epsilon;", GS_EPSILON_TEXT},
    {"&lambda;", "λ"},    {"&lt;", "<"},
    {"&gt;", ">"},        {"&amp;", "&"},
    {"&nbsp;", " "},      {"&#124;", "|"},
};

/* The italic and bold letters of formulas, full-width forms and ligatures. */
static bool is_styled(uint32_t character) {
    return gs_is_math_letter(character) || (character >= 0xFF01 && character <= 0xFF5E) ||
           (character >= 0xFB00 && character <= 0xFB06);
}

static const char *meaning_of(struct gs_ctx *ctx, uint32_t character) {
    for (size_t i = 0; i < GS_COUNT(characters); i++)
        for (const uint32_t *known = characters[i].characters; *known; known++)
            if (*known == character)
                return characters[i].meaning;
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    if (category == UTF8PROC_CATEGORY_ZS)
        return " ";
    if (category == UTF8PROC_CATEGORY_CF || (character >= 0xFE00 && character <= 0xFE0F))
        return "";
    if (!is_styled(character))
        return NULL;
    utf8proc_int32_t plain[4];
    const utf8proc_ssize_t count =
        utf8proc_decompose_char((utf8proc_int32_t)character, plain, GS_COUNT(plain),
                                UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    struct gs_out out = gs_out_buffer(ctx);
    for (utf8proc_ssize_t i = 0; i < count; i++)
        gs_put_utf8(&out, (uint32_t)plain[i]);
    return gs_out_text(&out);
}

bool gs_clean_spelling(struct gs_cleaner *cleaner) {
    const char *next = cleaner->at;
    const uint32_t character = gs_utf8_next(&next);
    for (size_t i = 0; character < 0x80 && i < GS_COUNT(sequences); i++) {
        if (*cleaner->at == *sequences[i].spelling &&
            gs_starts_with(cleaner->at, sequences[i].spelling)) {
            gs_clean_replace(cleaner, strlen(sequences[i].spelling), sequences[i].meaning);
            return true;
        }
    }
    const bool usual = character < 0x80 || (character >= U'А' && character <= U'я');
    const char *meaning = usual ? NULL : meaning_of(cleaner->ctx, character);
    if (meaning)
        gs_clean_replace(cleaner, (size_t)(next - cleaner->at), meaning);
    return meaning != NULL;
}

static bool take_subscript_letter(struct gs_piece *rest, struct gs_out *index) {
    static const uint32_t lowered[] = U"ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    for (size_t i = 0; lowered[i]; i++) {
        if (gs_piece_first(*rest) == lowered[i]) {
            gs_utf8_next(&rest->at);
            gs_putf(index, "_%c", "aehijklmnoprstuvx"[i]);
            return true;
        }
    }
    return false;
}

/* Takes one subscript into INDEX: digits, or _ and the letters of V_{N}. */
static bool take_subscript(struct gs_piece *rest, struct gs_out *index) {
    while (gs_piece_first(*rest) >= U'₀' && gs_piece_first(*rest) <= U'₉')
        gs_put_char(index, (char)('0' + gs_utf8_next(&rest->at) - U'₀'));
    if (index->length || take_subscript_letter(rest, index))
        return true;
    const char *closer = gs_take(rest, "_{")      ? "}"
                         : gs_take(rest, "<sub>") ? "</sub>"
                         : gs_take(rest, "_")     ? ""
                                                  : NULL;
    if (!closer)
        return false;
    struct gs_piece inside = *rest;
    if (*closer)
        gs_take_run(rest);
    else
        gs_take_any(rest, "0123456789");
    inside.end = rest->at;
    if (gs_piece_empty(inside) || !gs_take(rest, closer))
        return false;
    gs_putf(index, "%s%.*s", gs_piece_only(inside, "0123456789") ? "" : "_", GS_PIECE(inside));
    return true;
}

bool gs_clean_subscript(struct gs_cleaner *cleaner) {
    enum { MOST_PRIMES = 8 };
    if (*cleaner->at != '_' && *cleaner->at != '<' && !gs_is_one_of(*cleaner->at, "\xE1\xE2"))
        return false;
    const char *const end = cleaner->out.bytes + cleaner->out.length;
    struct gs_piece before = {cleaner->out.bytes, end};
    while (gs_piece_last(before) == '\'' && end - before.end < MOST_PRIMES)
        before.end--;
    const uint32_t letter = gs_piece_last(before);
    struct gs_piece rest = {cleaner->at, cleaner->line.end};
    struct gs_out index = gs_out_buffer(cleaner->ctx);
    if (!gs_is_letter(letter) || !take_subscript(&rest, &index))
        return false;
    char spelled[5];
    gs_utf8_encode(letter, spelled);
    char *name = gs_format(cleaner->ctx, "%s%.*s%s", spelled, (int)(end - before.end), before.end,
                           gs_out_text(&index));
    gs_names_add(cleaner->ctx, &cleaner->pasted->subscripted, name);
    if (gs_is_digit(gs_piece_first(rest)))
        gs_put_char(&index, GS_MARK_JOINT);
    gs_clean_replace(cleaner, (size_t)(rest.at - cleaner->at), gs_out_text(&index));
    gs_release(cleaner->ctx, name);
    gs_release(cleaner->ctx, index.bytes);
    return true;
}
