/* Where the states of a JFLAP file stand. */
#ifndef GS_WRITE_JFF_PLACES_H
#define GS_WRITE_JFF_PLACES_H

#include "write/drawing.h"

/* Moves the PLACES of a small machine's states off the arcs that ENDS gives in pairs.
 */
void gs_jff_clear_arcs(gs_points places, gs_ids ends);

#endif
