/* Sets of characters, as sorted ranges of code points that neither overlap nor touch.
 * A zeroed set is empty. */
#ifndef GS_MODEL_CHARSET_H
#define GS_MODEL_CHARSET_H

#include "base/out.h"
#include "base/vec.h"

#define GS_LAST_CHARACTER 0x10FFFFU

struct gs_range {
    uint32_t first, last; /* inclusive */
};

typedef GS_VEC(struct gs_range) gs_charset;

/* To build a set, push ranges in any order and then call this. */
void gs_charset_finish(gs_charset *set);
/* Pushes the ranges of FROM; INTO needs finishing afterwards. */
void gs_charset_push_all(struct gs_ctx *ctx, gs_charset *into, const gs_charset *from);

gs_charset gs_charset_range(struct gs_ctx *ctx, uint32_t first, uint32_t last);
gs_charset gs_charset_complement(struct gs_ctx *ctx, const gs_charset *set);
gs_charset gs_charset_common(struct gs_ctx *ctx, const gs_charset *a, const gs_charset *b);
/* The small letter of a capital, where each is the other's only twin; else CHARACTER itself. */
uint32_t gs_fold(uint32_t character);
/* The characters that fold as CHARACTER does. */
gs_charset gs_charset_cases(struct gs_ctx *ctx, uint32_t character);
/* A POSIX class of ASCII characters (alpha), a Unicode category (L, Nd), or the letters of Latin,
 * Greek or Cyrillic. Empty if NAME is none of these. */
gs_charset gs_charset_named(struct gs_ctx *ctx, const char *name);

bool gs_charset_has(const gs_charset *set, uint32_t character);
uint32_t gs_charset_size(const gs_charset *set);
bool gs_charset_equal(const gs_charset *a, const gs_charset *b);

/* CHARACTER as a pattern has it: escaped if it is among the ASCII characters SPECIAL, and by its
 * number if it cannot be seen. */
void gs_put_pattern_character(struct gs_out *out, uint32_t character, const char *special);
/* "[a-z_]", or "[^a]" for a set that runs to the last character. */
void gs_put_charset(struct gs_out *out, const gs_charset *set);

#endif
