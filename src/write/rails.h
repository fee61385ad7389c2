/* A syntax diagram as a picture, under its name. */
#ifndef GS_WRITE_RAILS_H
#define GS_WRITE_RAILS_H

#include "model/railroad.h"
#include "write/drawing.h"

struct gs_drawing gs_draw_rails(struct gs_ctx *ctx, const struct gs_rail_diagram *diagram);
/* Fails if it is too large for TeX. */
void gs_put_tikz_rails(struct gs_out *out, const struct gs_rail_diagram *diagram);

#endif
