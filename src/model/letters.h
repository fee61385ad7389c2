/* The classes of characters and names that the readers guess by, and that the writers therefore
 * steer clear of. */
#ifndef GS_MODEL_LETTERS_H
#define GS_MODEL_LETTERS_H

#include "base/out.h"

/* ε, λ and Λ are signs, not letters. */
bool gs_is_letter(uint32_t character);
bool gs_is_capital(uint32_t character);
bool gs_is_small(uint32_t character);

static inline bool gs_is_digit(uint32_t character) {
    return character >= '0' && character <= '9';
}

/* A run is a stretch of letters, digits, _ and primes. */
static inline bool gs_is_run_character(uint32_t character) {
    return gs_is_digit(character) || character == '_' || character == '\'' ||
           gs_is_letter(character);
}

/* The italic and bold letters and digits of formulas. */
static inline bool gs_is_math_letter(uint32_t character) {
    return (character >= 0x1D400 && character <= 0x1D7FF) || character == U'ℎ';
}

/* The Latin letter that a Cyrillic one looks like, else CHARACTER itself. */
uint32_t gs_latin_twin(uint32_t character);
/* Writes the LENGTH bytes of NAME with each letter made its Latin twin. */
void gs_put_latin_twins(struct gs_out *out, const char *name, size_t length);

/* What a name looks like. */
struct gs_name_shape {
    uint32_t characters; /* primes aside */
    uint32_t letters, capitals;
    bool one_capital;         /* A, A1, E' */
    bool word_like;           /* starts as Expr does */
    bool starts_glued;        /* as aB does */
    bool capital_after_small; /* anywhere, as in aXb */
};

struct gs_name_shape gs_shape_of(const char *name, size_t length);

/* Terminals that are known without a declaration, separated by spaces. */
#define GS_USUAL_WORDS "id num if then else while do begin end int true false"
/* What stands for ε when it is alone. */
#define GS_EPSILON_WORDS "ε λ Λ eps epsilon"
/* The same for a reader that does not respell its text first. */
#define GS_EPSILON_GLYPHS "ϵ ɛ Ɛ ℇ 𝜀 𝜖 𝛆 𝜺 𝜆 𝛌"
/* What a table has for "nothing". */
#define GS_DASHES "- – — −"
/* What people also write for ε, but is a terminal here. The second е is Cyrillic. */
#define GS_EPSILON_SUSPECTS                                                                        \
    "e е э ^ # @ empty lambda EPS EPSILON Epsilon пусто null nil none NULL NIL NONE Null Nil None"

/* Whether the LENGTH bytes of NAME are one of WORDS, which spaces separate. */
bool gs_among_words(const char *name, size_t length, const char *words);

#endif
