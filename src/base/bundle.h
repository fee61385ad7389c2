/* The files of data/, compiled in, so that the program needs nothing beside it. */
#ifndef GS_BASE_BUNDLE_H
#define GS_BASE_BUNDLE_H

#include <stddef.h>

struct gs_bundled {
    const char *path; /* below data/, as in "examples/blocks.gram" */
    const char *text; /* ends in a NUL */
    size_t length;
};

/* In the order of the make variable "bundled"; a NULL path ends it. */
extern const struct gs_bundled gs_bundle[];

#endif
