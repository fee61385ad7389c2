/* What a student has got right and wrong, by drill, and its file in the XDG state folder.
 *
 * The file is "gramstep progress 1", a line "DRILL ASKED RIGHT STREAK LAST" for each drill, and
 * "end". It is read and replaced under a lock, so that two copies of the program lose nothing of
 * each other's, and atomically, so that a kill leaves the old one. A damaged file is moved aside,
 * and one of a later version is left alone. */
#ifndef GS_TUTOR_PROGRESS_H
#define GS_TUTOR_PROGRESS_H

#include "base/vec.h"

struct gs_record {
    const char *drill;
    uint32_t asked, right;
    uint32_t streak; /* problems right since the last wrong one */
    uint32_t last;   /* the clock when it was last asked */
};

struct gs_progress {
    GS_VEC(struct gs_record) records;
    bool in_memory; /* there is no file to keep it in */
};

/* These two never fail over the file. They give a translated sentence if there is something to
 * tell of it, else NULL. */
const char *gs_progress_load(struct gs_ctx *ctx, struct gs_progress *progress);
const char *gs_progress_record(struct gs_ctx *ctx, struct gs_progress *progress, const char *drill,
                               bool right);

/* Zeroes for a drill that was never asked. */
struct gs_record gs_record_of(const struct gs_progress *progress, const char *drill);
/* The problems asked in all. */
uint64_t gs_progress_clock(const struct gs_progress *progress);
/* "██████░░░░" for RIGHT out of ASKED. */
const char *gs_progress_bar(struct gs_ctx *ctx, uint32_t right, uint32_t asked);

#endif
