#ifndef FUZZ_FINGERPRINT_H
#define FUZZ_FINGERPRINT_H

#include "model/object.h"

/* A hash of what OBJECT is, whatever the order in which its names were numbered. */
uint64_t fingerprint(struct gs_ctx *ctx, const struct gs_object *object);

#endif
