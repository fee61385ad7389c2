/* A scanner as C99 source that needs only the standard library. */
#ifndef GS_LEX_GENERATE_H
#define GS_LEX_GENERATE_H

#include "model/lexer.h"

/* The scanner without main, for a larger file. It includes <stdio.h>, <stdlib.h> and <string.h>.
 * Its other names begin with scan_ or SCAN_. Use all three functions, as they are static:
 *
 *     struct token {
 *         const char *class_name;  NULL for an error
 *         const char *text;        ends in a NUL, and lives until scanner_close
 *         const char *listed;      the word as its list spells it, or NULL if it is in none
 *         const char *error;       the message of a lexical error, else NULL
 *         int type;
 *         long number, line, column;
 *     };
 *     static void scanner_open(struct scanner *scanner, FILE *file);
 *     static int scanner_next(struct scanner *scanner, struct token *token);
 *     static void scanner_close(struct scanner *scanner);
 *
 * scanner_next gives 0 at the end, and then sets only the token's line and column. */
void gs_generate_scanner(struct gs_out *out, const struct gs_lexer *lexer);
/* A whole program, which prints the tokens of a file or of its standard input. */
void gs_generate_scanner_program(struct gs_out *out, const struct gs_lexer *lexer);

/* TEXT as a C string literal, with its quotes. */
void gs_put_c_string(struct gs_out *out, const char *text);
/* TEXT on one line, made safe to stand inside a block comment. */
void gs_put_c_comment(struct gs_out *out, const char *text);

#endif
