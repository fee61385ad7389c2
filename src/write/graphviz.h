/* Graphviz's dot, run as a process with no shell. */
#ifndef GS_WRITE_GRAPHVIZ_H
#define GS_WRITE_GRAPHVIZ_H

#include "base/file.h"

/* What dot -TFORMAT makes of GRAPH; no bytes at all (a NULL pointer) if it is not installed.
 * If it fails, *COMPLAINT is set to its message as well. The wait can be cancelled. */
struct gs_bytes gs_run_graphviz(struct gs_ctx *ctx, const char *format, const char *graph,
                                const char **complaint);

#endif
