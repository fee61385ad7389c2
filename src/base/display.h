/* Text on its way to a terminal. The engine always writes Unicode; control characters are made
 * visible here, and with the ASCII setting each glyph is replaced by its twin. */
#ifndef GS_BASE_DISPLAY_H
#define GS_BASE_DISPLAY_H

#include "base/out.h"
#include "base/vec.h"

/* Columns of a printable character: 0, 1 or 2. */
uint32_t gs_character_width(uint32_t character);
/* What stands for CHARACTER on a terminal, or NULL if it stands for itself. */
const char *gs_stand_in(uint32_t character, bool ascii, char buffer[static 12]);
/* Columns that TEXT takes once displayed on one line. */
uint32_t gs_width(struct gs_ctx *ctx, const char *text);
/* TEXT safe for one line: a line end or tab in it becomes \n or \t. */
char *gs_display(struct gs_ctx *ctx, const char *text);
/* Writes text of several lines: like gs_display, but line ends and tabs stay. */
void gs_put_display(struct gs_out *out, const char *text);
/* A sink that does the same to all that passes through it on the way to OUT. */
const struct gs_sink *gs_display_sink(struct gs_out *out);
/* TEXT cut to WIDTH columns with an ellipsis, or TEXT itself if it fits. */
const char *gs_shorten(struct gs_ctx *ctx, const char *text, uint32_t width);
/* TEXT broken at spaces and line ends into lines of at most WIDTH columns; at least one line. */
gs_strings gs_wrap(struct gs_ctx *ctx, const char *text, uint32_t width);

#endif
