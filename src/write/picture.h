/* A report as one picture. */
#ifndef GS_WRITE_PICTURE_H
#define GS_WRITE_PICTURE_H

#include "write/document.h"

/* gs_chosen_views, with a note where a picture cannot hold all that was asked for. */
gs_views gs_picture_views(struct gs_ctx *ctx, const struct gs_report *report,
                          const struct gs_write_options *options,
                          bool (*wanted)(const struct gs_board *board));
/* VIEWS side by side, or the report's text if there are none. CAPTIONED: the sentence of the
 * report's one step stands under them. */
struct gs_drawing gs_draw_report(struct gs_ctx *ctx, const struct gs_report *report, gs_views views,
                                 bool captioned);

#endif
