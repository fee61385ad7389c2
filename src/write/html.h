/* The parts of the page that steps. Its style and script are data/page/page.css and page.js. */
#ifndef GS_WRITE_HTML_H
#define GS_WRITE_HTML_H

#include "write/document.h"

/* A board is an opening, pieces (rows, items or shapes) and a closing. Most pieces stay the same
 * from step to step, so the page stores each once. */
gs_strings gs_html_of_sheet(struct gs_ctx *ctx, const struct gs_sheet *sheet);
gs_strings gs_html_of_drawing(struct gs_ctx *ctx, const struct gs_drawing *drawing,
                              const char *label, const char *legend);

/* The script element with every board at every step, or at the report's one step:
 *   {"pieces": [html, …], "boards": [{"title", "place", "from", "to", "frames"}, …], "count": n}
 * A frame is [step, first, count, first, count, …], the runs of pieces that make the board from
 * that step on. Steps count from 0, or are all 0 for one step. */
void gs_put_html_frames(struct gs_out *out, const struct gs_report *report);

#endif
