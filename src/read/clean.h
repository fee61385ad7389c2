/* Pasted text in one spelling: without comments, Markdown and LaTeX, with ASCII arrows, bars and
 * primes, and with ε and ⊥. Whatever must stay as written is replaced by one control character, a
 * mark, so that later passes need not know about quoting. They blank out what they have dealt with.
 * Every piece of the text can be traced back to its source. */
#ifndef GS_READ_CLEAN_H
#define GS_READ_CLEAN_H

#include "base/diag.h"
#include "base/names.h"
#include "base/vec.h"
#include "read/piece.h"

enum gs_clean_mark {
    GS_MARK_QUOTED = 1,
    GS_MARK_ACTION,
    GS_MARK_OPEN_QUOTE,
    GS_MARK_JOINT, /* ends a subscript before a digit */
    GS_MARK_CELL,  /* a double quote around a spreadsheet's cell */
};

/* What a mark stands for. */
struct gs_atom {
    uint32_t place;
    const char *text;
    struct gs_span span;
};

/* From PLACE on, the text is the source from OFFSET on, or else replaces REPLACED bytes there. */
struct gs_origin {
    uint32_t place, offset, replaced;
};

struct gs_pasted {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    struct gs_piece text;
    GS_VEC(struct gs_atom) atoms;
    GS_VEC(struct gs_origin) origins;
    gs_ids breaks; /* the places of comment lines and fences */
    struct gs_names subscripted;
    bool has_double_quotes;
};

/* With CELLS, double quotes only wrap a cell. Errors are reported, but do not stop it. */
struct gs_pasted *gs_clean(struct gs_ctx *ctx, const struct gs_source *source, bool cells);

struct gs_span gs_pasted_span(const struct gs_pasted *pasted, struct gs_piece piece);
const struct gs_atom *gs_pasted_atom(const struct gs_pasted *pasted, const char *mark);
/* PIECE as a name: marks give their text, and inner spaces are single. */
const char *gs_pasted_name(const struct gs_pasted *pasted, struct gs_piece piece);
/* Reports the marks of PIECE that can be no part of a symbol; whether there was none. */
bool gs_pasted_check(const struct gs_pasted *pasted, struct gs_piece piece);
/* Overwrites PIECE, but for its line ends, with spaces. */
void gs_pasted_blank(struct gs_pasted *pasted, struct gs_piece piece);
void gs_pasted_overwrite(struct gs_pasted *pasted, const char *at, const char *text);
void gs_pasted_end_line(struct gs_pasted *pasted, const char *at);

static inline bool gs_piece_is_quoted(struct gs_piece piece) {
    return gs_piece_length(piece) == 1 && *piece.at == GS_MARK_QUOTED;
}

#endif
