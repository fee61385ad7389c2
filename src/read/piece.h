/* A stretch of a text that ends in a NUL somewhere after it. The "take" functions cut from the
 * front of a piece, and leave it alone when they find nothing. A blank is a space or a tab. */
#ifndef GS_READ_PIECE_H
#define GS_READ_PIECE_H

#include "base/text.h"
#include "model/letters.h"

struct gs_piece {
    const char *at, *end;
};

/* For "%.*s". */
#define GS_PIECE(piece) (int)gs_piece_length(piece), (piece).at

static inline struct gs_piece gs_piece_of(const char *text) {
    return (struct gs_piece){text, text + strlen(text)};
}

static inline size_t gs_piece_length(struct gs_piece piece) {
    return (size_t)(piece.end - piece.at);
}

static inline bool gs_piece_empty(struct gs_piece piece) {
    return piece.at == piece.end;
}

static inline bool gs_is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

/* Unlike strchr, false for a NUL. */
static inline bool gs_is_one_of(char byte, const char *bytes) {
    while (*bytes && *bytes != byte)
        bytes++;
    return *bytes != '\0';
}

static inline bool gs_piece_among(struct gs_piece piece, const char *words) {
    return gs_among_words(piece.at, gs_piece_length(piece), words);
}

static inline struct gs_name_shape gs_piece_shape(struct gs_piece piece) {
    return gs_shape_of(piece.at, gs_piece_length(piece));
}

/* The first and the last character; 0 if there is none. */
uint32_t gs_piece_first(struct gs_piece piece);
uint32_t gs_piece_last(struct gs_piece piece);
bool gs_piece_is(struct gs_piece piece, const char *text);
bool gs_piece_same(struct gs_piece a, struct gs_piece b);
bool gs_piece_is_character(struct gs_piece piece);
/* Where TEXT first stands in PIECE, or NULL. */
const char *gs_piece_find(struct gs_piece piece, const char *text);
/* Whether it has one of the ASCII characters BYTES; and whether it has no other. */
bool gs_piece_has(struct gs_piece piece, const char *bytes);
bool gs_piece_only(struct gs_piece piece, const char *bytes);
/* Three small letters in a row, as prose has. */
bool gs_piece_is_wordy(struct gs_piece piece);
/* Without the blanks and line ends around it. */
struct gs_piece gs_piece_trim(struct gs_piece piece);

bool gs_take(struct gs_piece *piece, const char *prefix);
/* Whether it took any of BYTES. */
bool gs_take_any(struct gs_piece *piece, const char *bytes);
bool gs_take_blanks(struct gs_piece *piece);
/* The same as gs_take, with the blanks before and after PREFIX. */
bool gs_take_spaced(struct gs_piece *piece, const char *prefix);
struct gs_piece gs_take_run(struct gs_piece *piece);
/* Up to the first of STOPS that is outside closed { } and [ ]. */
struct gs_piece gs_take_until(struct gs_piece *piece, const char *stops);
/* The next line that is not blank, with its indent and without the blanks at its end. */
bool gs_take_line(struct gs_piece *text, struct gs_piece *line);
/* A bullet or an item's number, with the blanks around it. */
void gs_take_bullet(struct gs_piece *line);
/* The u{41} after a backslash, which lets a writer quote any name in printable text. */
bool gs_take_code_point(const char **at, uint32_t *character);

#endif
