/* A report as one picture. */
#ifndef GS_WRITE_PICTURE_H
#define GS_WRITE_PICTURE_H

#include "write/document.h"

/* gs_chosen_views, with a note where a picture cannot hold all that was asked for. */
gs_views gs_picture_views(struct gs_ctx *ctx, const struct gs_report *report,
                          const struct gs_write_options *options,
                          bool (*wanted)(const struct gs_board *board));
_Noreturn void gs_refuse_picture(struct gs_ctx *ctx, const char *too_large_for);
/* VIEWS side by side, or with none the report's syntax diagrams or text. CAPTIONED: the sentence of
 * the report's one step stands under them. */
struct gs_drawing gs_draw_report(struct gs_ctx *ctx, const struct gs_report *report, gs_views views,
                                 bool captioned);

#endif
