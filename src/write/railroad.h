/* Syntax diagrams in box-drawing characters. */
#ifndef GS_WRITE_RAILROAD_H
#define GS_WRITE_RAILROAD_H

#include "model/railroad.h"

/* The picture alone, without its name. */
void gs_put_rail_diagram(struct gs_out *out, const struct gs_rail_diagram *diagram);

#endif
