/* The state of gs_clean, for its parts. Each "clean" function deals with what stands at the cursor
 * and says whether it did. */
#ifndef GS_READ_CLEANER_H
#define GS_READ_CLEANER_H

#include "read/clean.h"

/* What only the whole text tells: found in a first round, used in a second. */
struct gs_markup {
    bool latex; /* it has a command */
    bool math;  /* $ opens and closes mathematics */
    bool rows;  /* it has \\, so & parts cells */
};

struct gs_cleaner {
    struct gs_ctx *ctx;
    struct gs_pasted *pasted;
    struct gs_out out;
    const char *at;
    struct gs_piece line; /* of the source, around the cursor */
    struct gs_markup dialect, seen;
    bool cells, in_cell;
    bool arrow_on_line, rule_seen, dollar_before_arrow;
    bool in_display;         /* between \[ and \], or \( and \) */
    const char *open_dollar; /* or NULL */
    const char *bold_end;    /* the closing **, or NULL */
    char italic_mark;        /* of the line, or 0 */
    bool said_italics;
    GS_VEC(bool) groups; /* for each open brace, whether it belongs to a command */
    /* Up to here there is known to be no comment of each sort, which keeps the search linear. */
    const char *no_remark_until, *no_block_until[2];
};

/* Writes TEXT in place of LENGTH bytes of the source. */
void gs_clean_replace(struct gs_cleaner *cleaner, size_t length, const char *text);
/* The last character written, or 0. */
uint32_t gs_clean_last(const struct gs_cleaner *cleaner);
struct gs_span gs_clean_span(const struct gs_cleaner *cleaner, const char *at, size_t length);

/* verbatim.c: what nothing else looks into. */
bool gs_clean_quote(struct gs_cleaner *cleaner);
bool gs_clean_action(struct gs_cleaner *cleaner);
bool gs_clean_comment(struct gs_cleaner *cleaner);

/* spellings.c */
bool gs_clean_spelling(struct gs_cleaner *cleaner);
bool gs_clean_subscript(struct gs_cleaner *cleaner);

/* italics.c */
/* The * or _ that marks italics in the line, or 0. */
char gs_italic_mark(const struct gs_cleaner *cleaner);
bool gs_clean_italics(struct gs_cleaner *cleaner);

/* latex.c */
bool gs_clean_latex(struct gs_cleaner *cleaner);

#endif
