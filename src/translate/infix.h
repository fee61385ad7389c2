/* From infix to postfix by the operator-stack algorithm. */
#ifndef GS_TRANSLATE_INFIX_H
#define GS_TRANSLATE_INFIX_H

#include "trace/trace.h"
#include "translate/code.h"
#include "translate/scan.h"

enum gs_priorities {
    GS_PRIORITIES_DEFAULT, /* usual for a bare expression, pascal for statements */
    GS_PRIORITIES_USUAL,
    GS_PRIORITIES_PASCAL,
};

struct gs_dialect {
    enum gs_priorities priorities;
    bool short_circuit;
    bool integers;
};

/* Appends the code of the longest expression at CURSOR, and moves past it. Fails on a syntax
 * error. To be traced, the expression must be the whole text and CODE empty. */
void gs_infix_to_postfix(struct gs_cursor *cursor, struct gs_dialect dialect, struct gs_code *code,
                         struct gs_trace *trace);

#endif
