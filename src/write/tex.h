/* The pieces that LaTeX documents, Beamer slides and TikZ pictures share. All of it compiles with
 * pdflatex. */
#ifndef GS_WRITE_TEX_H
#define GS_WRITE_TEX_H

#include "write/document.h"

/* TeX's points to a pixel of a placement, for type of 10 points. */
#define GS_TEX_SCALE 0.8

/* Any text as itself, also inside the options of TikZ and the brackets of forest. A character that
 * pdflatex has no font for is spelled [U+4E2D]. */
void gs_put_tex(struct gs_out *out, const char *text);
/* The same in the colour and weight of ROLE. */
void gs_put_tex_marked(struct gs_out *out, const char *text, enum gs_role role);

/* A box that hangs from its TITLE, with CONTENT scaled as FITTING tells adjustbox. TITLE and LEGEND
 * are text, or NULL. */
void gs_put_tex_board(struct gs_out *out, const char *title, const char *fitting,
                      const char *content, const char *legend);

/* The text area, in characters and lines. */
struct gs_tex_page {
    uint32_t columns, lines;
};

/* SHEET as tabulars that each fit PAGE, or nearly: long cells are wrapped, and a large table is cut
 * across and down, with its heads repeated. */
gs_strings gs_tabulars(struct gs_ctx *ctx, const struct gs_sheet *sheet, struct gs_tex_page page);
/* A tape as running text. */
void gs_put_tex_tape(struct gs_ctx *ctx, struct gs_out *out, const struct gs_sheet *sheet);

/* A tikzpicture or a forest. STEADY: it takes the room of the whole placement, for overlays. */
void gs_put_tikz(struct gs_ctx *ctx, struct gs_out *out, const struct gs_placement *placement,
                 const struct gs_view *view, bool steady);
/* Whether TeX's lengths and memory can hold it. */
bool gs_fits_tex(const struct gs_placement *placement);

enum gs_tex_frame { GS_TEX_FRAGMENT, GS_TEX_PICTURE, GS_TEX_ARTICLE, GS_TEX_BEAMER };
/* BODY after the preamble that it needs; in a fragment, that is a comment. */
void gs_put_tex_file(struct gs_out *out, enum gs_tex_frame frame, const char *body);

extern const struct gs_document_format gs_latex_format, gs_slide_format;
void gs_put_slides(struct gs_out *out, const struct gs_report *report);

#endif
