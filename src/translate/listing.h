/* Postfix code and source text as boards. Everything here accepts a NULL or spent trace. */
#ifndef GS_TRANSLATE_LISTING_H
#define GS_TRANSLATE_LISTING_H

#include "trace/trace.h"
#include "translate/code.h"

/* Code that may still be growing: a TAPE with an item for each instruction, or else lines, each
 * labelled with its first place. */
struct gs_listing {
    struct gs_board *board;
    const struct gs_code *code;
    bool numbered; /* a tape: it has the places under it */
    bool remarks;  /* lines: they have their source beside them */
    gs_ids line_of, line_start;
    uint32_t fills_shown;
};

/* Catches up with the code, and marks what is new in that ROLE. */
void gs_listing_update(struct gs_listing *listing, enum gs_role role);
void gs_listing_mark(const struct gs_listing *listing, uint32_t index, enum gs_role role);

struct gs_source_board {
    struct gs_board *board;
    const struct gs_source *source;
    gs_ids line_start;
};

struct gs_source_board gs_source_board(struct gs_trace *trace, enum gs_board_place place,
                                       const char *title, const struct gs_source *source);
void gs_mark_span(const struct gs_source_board *text, struct gs_span span, enum gs_role role);

#endif
