/* Views of a long tape at rising steps, each holding only the items around its focus. A view costs
 * what has changed and what it holds, so printing every step takes no square of the tape's length.
 */
#ifndef GS_TRACE_SWEEP_H
#define GS_TRACE_SWEEP_H

#include "trace/view.h"

struct gs_sweep;

struct gs_sweep *gs_sweep_new(struct gs_ctx *ctx, const struct gs_board *tape);
/* At most REACH items on each side of the focus. STEP never falls from call to call, and a view is
 * good until the next. */
struct gs_view *gs_sweep_view(struct gs_ctx *ctx, struct gs_sweep *sweep, uint32_t step,
                              uint32_t reach);

#endif
