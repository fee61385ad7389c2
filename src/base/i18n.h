/* Translation from the catalogue that is compiled in, so no installed locale is needed.
 * Text is translated when it is made; a front end that changes language runs its command again.
 * The macros use the variable named ctx. Translations may reorder arguments with %2$s. */
#ifndef GS_BASE_I18N_H
#define GS_BASE_I18N_H

#include "base/ctx.h"

#define _(text) gs_translate(ctx, text)
/* Marks a string in a table; pass it through _() where it is used. */
#define N_(text) text
#define P_(one, many, count) gs_translate_plural(ctx, one, many, count)
/* For a short text that needs different translations in different places. */
#define C_(context, text) gs_translate_in(ctx, context "\004" text, text)

const char *gs_translate(struct gs_ctx *ctx, const char *text) __attribute__((format_arg(2)));
const char *gs_translate_plural(struct gs_ctx *ctx, const char *one, const char *many,
                                uint64_t count) __attribute__((format_arg(2), format_arg(3)));
const char *gs_translate_in(struct gs_ctx *ctx, const char *key, const char *text)
    __attribute__((format_arg(3)));

/* "A", "A and B", "A, B and C" for a sentence; past a dozen, the rest are counted. */
const char *gs_list_and(struct gs_ctx *ctx, const char *const *items, size_t count);
const char *gs_list_or(struct gs_ctx *ctx, const char *const *items, size_t count);

/* Generated from po/ru: each key and then its forms, every one ending in a NUL, and one more NUL
 * after each entry. An empty key ends it. */
extern const char gs_catalogue_ru[];

#endif
