/* The Markdown of a lesson's prose, as blocks and spans. It knows paragraphs, lists of one level,
 * quotations, fences, tables, emphasis, code and links. Anything else, HTML too, is text. */
#ifndef GS_WRITE_PROSE_H
#define GS_WRITE_PROSE_H

#include "base/vec.h"

enum gs_block_kind {
    GS_BLOCK_PARAGRAPH,
    GS_BLOCK_QUOTE,
    GS_BLOCK_BULLETS,
    GS_BLOCK_NUMBERS,
    GS_BLOCK_CODE,
    GS_BLOCK_TABLE,
};

struct gs_block {
    enum gs_block_kind kind;
    gs_strings texts;      /* the one text, the items of a list, or the cells of a table by rows */
    uint32_t columns;      /* of a table */
    uint32_t first_number; /* of a numbered list */
};

typedef GS_VEC(struct gs_block) gs_blocks;
gs_blocks gs_prose_blocks(struct gs_ctx *ctx, const char *markdown);

struct gs_prose_span {
    const char *text;
    const char *link; /* an http or https address, or NULL */
    bool strong, emphasis, code;
};

typedef GS_VEC(struct gs_prose_span) gs_prose_spans;
/* Of a text of any block but code. */
gs_prose_spans gs_spans_of(struct gs_ctx *ctx, const char *text);

#endif
