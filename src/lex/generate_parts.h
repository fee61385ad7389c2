/* What the two generators of scanners share. */
#ifndef GS_LEX_GENERATE_PARTS_H
#define GS_LEX_GENERATE_PARTS_H

#include "lex/compile.h"

/* The code under the line "%% NAME" of data/scanner/pieces.c.in. */
void gs_put_scanner_piece(struct gs_out *out, const char *name);
/* BEFORE, then TEXT as a comment, then a line end. */
void gs_put_c_remark(struct gs_out *out, const char *before, const char *text);
/* An item of an initialiser, on a new line if need be; *WIDTH is 0 before the first. */
void gs_put_c_item(struct gs_out *out, size_t *width, const char *item);
/* A string literal, or NULL. */
const char *gs_c_string(struct gs_ctx *ctx, const char *text);

/* scanner_next as a switch over the states of a diagram. */
void gs_generate_diagram(struct gs_out *out, const struct gs_compiled_lexer *compiled);

#endif
