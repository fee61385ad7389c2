/* Wirth's syntax diagrams as geometry, for any writer to draw. The unit is a terminal cell; x grows
 * to the right and y downwards, both from 0. */
#ifndef GS_MODEL_RAILROAD_H
#define GS_MODEL_RAILROAD_H

#include "model/grammar.h"

struct gs_rail_point {
    int32_t x, y;
};

/* It covers columns X to X + WIDTH - 1 and rows Y - 1 to Y + 1, borders included. */
struct gs_rail_box {
    int32_t x, y, width;
    const char *text;
    bool terminal; /* rounded; a nonterminal is square */
};

/* Level and upright stretches, in the direction of travel. A branch begins and ends with one cell
 * along the line that it leaves or joins. A track meets a box on its border. */
struct gs_rail_track {
    GS_VEC(struct gs_rail_point) points;
    bool arrow; /* a head at its end */
};

struct gs_rail_diagram {
    const char *name;
    int32_t width, height;
    GS_VEC(struct gs_rail_box) boxes;
    GS_VEC(struct gs_rail_track) tracks;
};

struct gs_railroad {
    GS_VEC(struct gs_rail_diagram) diagrams;
};

/* One diagram for each nonterminal of a context-free grammar, as its EBNF has it if there is any;
 * for ONLY alone unless that is GS_NONE. Sequences are folded to fit WIDTH where they can be.
 * Borrows the names. */
const struct gs_railroad *gs_railroad(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                      gs_symbol_id only, int32_t width);

#endif
