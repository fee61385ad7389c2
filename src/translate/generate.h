/* A translator as one C99 file: a scanner, a parser, and the actions of a scheme. */
#ifndef GS_TRANSLATE_GENERATE_H
#define GS_TRANSLATE_GENERATE_H

#include "model/lexer.h"
#include "translate/scheme.h"

enum gs_generator_method {
    GS_GENERATE_EITHER, /* descent if the grammar is LL(1) or has inherited attributes */
    GS_GENERATE_DESCENT,
    GS_GENERATE_LALR,
};

/* Reports why and stops with GS_NO if the scheme does not fit the method. The program prints what
 * the command translate does. */
void gs_generate_translator(struct gs_out *out, const struct gs_scheme *scheme,
                            const struct gs_lexer *lexer, enum gs_generator_method method);

#endif
