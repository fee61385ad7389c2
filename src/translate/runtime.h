/* The functions that the actions of a generated translator call. They do what value.c and
 * decorate.c do, and a file gets only those that it needs. */
#ifndef GS_TRANSLATE_RUNTIME_H
#define GS_TRANSLATE_RUNTIME_H

#include "base/out.h"

/* A set of those functions. */
typedef uint64_t gs_helpers;

/* Adds the one called NAME, and gives NAME. */
const char *gs_helper(gs_helpers *helpers, const char *name);
/* Whether they must be linked with -lm. */
bool gs_helpers_need_math(gs_helpers helpers);
/* Writes them, with those that they call. They use the type value and the function fail. */
void gs_put_helpers(struct gs_out *out, gs_helpers helpers);

#endif
