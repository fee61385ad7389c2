#include "read/piece.h"

#include <stdlib.h>
#include <utf8proc.h>

uint32_t gs_piece_first(struct gs_piece piece) {
    return gs_piece_empty(piece) ? 0 : gs_utf8_next(&piece.at);
}

uint32_t gs_piece_last(struct gs_piece piece) {
    if (gs_piece_empty(piece))
        return 0;
    const char *last = piece.end - 1;
    while (last > piece.at && (*last & 0xC0) == 0x80)
        last--;
    return gs_utf8_next(&last);
}

bool gs_piece_is(struct gs_piece piece, const char *text) {
    return gs_take(&piece, text) && gs_piece_empty(piece);
}

bool gs_piece_same(struct gs_piece a, struct gs_piece b) {
    return gs_piece_length(a) == gs_piece_length(b) && memcmp(a.at, b.at, gs_piece_length(a)) == 0;
}

bool gs_piece_is_character(struct gs_piece piece) {
    return !gs_piece_empty(piece) && gs_utf8_next(&piece.at) && gs_piece_empty(piece);
}

const char *gs_piece_find(struct gs_piece piece, const char *text) {
    for (; (piece.at = memchr(piece.at, *text, gs_piece_length(piece))); piece.at++) {
        struct gs_piece rest = piece;
        if (gs_take(&rest, text))
            return piece.at;
    }
    return NULL;
}

bool gs_piece_has(struct gs_piece piece, const char *bytes) {
    while (piece.at < piece.end && !gs_is_one_of(*piece.at, bytes))
        piece.at++;
    return piece.at < piece.end;
}

bool gs_piece_only(struct gs_piece piece, const char *bytes) {
    gs_take_any(&piece, bytes);
    return gs_piece_empty(piece);
}

bool gs_piece_is_wordy(struct gs_piece piece) {
    while (piece.at < piece.end) {
        /* A command of LaTeX and a spelling of ε belong to rules, not to prose. */
        const bool command = gs_take(&piece, "\\");
        struct gs_piece run = gs_take_run(&piece);
        if (gs_piece_empty(run) && !command)
            gs_utf8_next(&piece.at);
        if (command || gs_piece_among(run, GS_EPSILON_WORDS))
            continue;
        for (unsigned smalls = 0; run.at < run.end;) {
            smalls = gs_is_small(gs_utf8_next(&run.at)) ? smalls + 1 : 0;
            if (smalls == 3)
                return true;
        }
    }
    return false;
}

struct gs_piece gs_piece_trim(struct gs_piece piece) {
    gs_take_any(&piece, " \t\n");
    while (piece.at < piece.end && (gs_is_blank(piece.end[-1]) || piece.end[-1] == '\n'))
        piece.end--;
    return piece;
}

bool gs_take(struct gs_piece *piece, const char *prefix) {
    const char *at = piece->at;
    for (; *prefix; prefix++, at++)
        if (at == piece->end || *at != *prefix)
            return false;
    piece->at = at;
    return true;
}

bool gs_take_any(struct gs_piece *piece, const char *bytes) {
    const char *const from = piece->at;
    while (piece->at < piece->end && gs_is_one_of(*piece->at, bytes))
        piece->at++;
    return piece->at > from;
}

bool gs_take_blanks(struct gs_piece *piece) {
    return gs_take_any(piece, " \t");
}

bool gs_take_spaced(struct gs_piece *piece, const char *prefix) {
    struct gs_piece rest = *piece;
    gs_take_blanks(&rest);
    if (!gs_take(&rest, prefix))
        return false;
    gs_take_blanks(&rest);
    *piece = rest;
    return true;
}

struct gs_piece gs_take_run(struct gs_piece *piece) {
    const char *const from = piece->at;
    for (const char *next = from; next < piece->end && gs_is_run_character(gs_utf8_next(&next));)
        piece->at = next;
    return (struct gs_piece){from, piece->at};
}

struct gs_piece gs_take_until(struct gs_piece *piece, const char *stops) {
    /* A bracket that stays open for this long is a symbol, not the start of a set. */
    enum { LONGEST_SET = 1 << 14 };
    const char *const from = piece->at, *at = from, *hidden = NULL;
    for (size_t depth = 0; at < piece->end && !(hidden && at - hidden > LONGEST_SET); at++) {
        if (gs_is_one_of(*at, stops)) {
            hidden = hidden ? hidden : at;
            if (depth == 0)
                break;
        } else if (*at == '{' || *at == '[') {
            depth++;
        } else if ((*at == '}' || *at == ']') && depth > 0 && --depth == 0) {
            hidden = NULL;
        }
    }
    piece->at = hidden ? hidden : at;
    return (struct gs_piece){from, piece->at};
}

bool gs_take_line(struct gs_piece *text, struct gs_piece *line) {
    while (text->at < text->end) {
        const char *newline = memchr(text->at, '\n', gs_piece_length(*text));
        *line = (struct gs_piece){text->at, newline ? newline : text->end};
        text->at = newline ? newline + 1 : text->end;
        while (line->at < line->end && gs_is_blank(line->end[-1]))
            line->end--;
        if (!gs_piece_empty(*line))
            return true;
    }
    return false;
}

bool gs_take_code_point(const char **at, uint32_t *character) {
    if (!gs_starts_with(*at, "u{"))
        return false;
    const size_t digits = strspn(*at + 2, "0123456789ABCDEFabcdef");
    const unsigned long value = digits && digits <= 6 ? strtoul(*at + 2, NULL, 16) : 0;
    if (value == 0 || (*at)[2 + digits] != '}' ||
        !utf8proc_codepoint_valid((utf8proc_int32_t)value))
        return false;
    *character = (uint32_t)value;
    *at += digits + 3;
    return true;
}

static bool take_number(struct gs_piece *line) {
    const bool opened = gs_take(line, "(");
    if (gs_take_any(line, "0123456789"))
        return gs_take(line, ")") || (!opened && gs_take(line, "."));
    return gs_is_small(gs_piece_first(*line)) && gs_utf8_next(&line->at) && gs_take(line, ")") &&
           gs_take_blanks(line);
}

void gs_take_bullet(struct gs_piece *line) {
    gs_take_blanks(line);
    if (gs_take(line, "•") || gs_take(line, "- ") || gs_take(line, "* ") || gs_take(line, "-\t"))
        gs_take_blanks(line);
    struct gs_piece rest = *line;
    if (take_number(&rest))
        *line = rest;
    gs_take_blanks(line);
}
