/* The columns of a scanner's table: classes of characters that it never tells apart. Every
 * character is in exactly one. They go in reading order: letters, digits, blanks, signs, other. */
#ifndef GS_LEX_COLUMNS_H
#define GS_LEX_COLUMNS_H

#include "model/lexer.h"

struct gs_columns {
    uint32_t count;
    gs_charset *sets;
    const char **names;    /* NULL until gs_name_columns */
    gs_ids starts, owners; /* the characters from starts[i] on are in column owners[i] */
    uint32_t of_ascii[128];
};

typedef GS_VEC(gs_charset) gs_charsets;

/* The fewest columns such that each of SETS is made of whole ones. */
struct gs_columns gs_columns_for(struct gs_ctx *ctx, const gs_charsets *sets);
/* Replaces FOUND by the columns that make up SET, one of those that they were made for. */
void gs_columns_in(struct gs_ctx *ctx, const struct gs_columns *columns, const gs_charset *set,
                   gs_ids *found);
/* The index in STARTS of the stretch that has CHARACTER. */
uint32_t gs_stretch_of(const struct gs_columns *columns, uint32_t character);

static inline uint32_t gs_column_of(const struct gs_columns *columns, uint32_t character) {
    return character < GS_COUNT(columns->of_ascii)
               ? columns->of_ascii[character]
               : columns->owners.at[gs_stretch_of(columns, character)];
}

/* One character of the column, which stands for all. */
static inline uint32_t gs_column_sample(const struct gs_columns *columns, uint32_t column) {
    return columns->sets[column].at[0].first;
}

/* Distinct short heads, such as letter, digit, > and other; LEXER's definitions lend theirs. */
void gs_name_columns(struct gs_ctx *ctx, struct gs_columns *columns, const struct gs_lexer *lexer);
/* Whether its head is just its characters. */
bool gs_column_is_spelled(struct gs_ctx *ctx, const struct gs_columns *columns, uint32_t column);
/* The characters of SET for a person: "A-Z a-z", or "all but * /". */
const char *gs_describe_characters(struct gs_ctx *ctx, const gs_charset *set);
/* "letter = A-Z a-z   sign = + -", for the heads that do not explain themselves; NULL if none. */
const char *gs_columns_legend(struct gs_ctx *ctx, const struct gs_columns *columns);
/* CHARACTER so that it can be seen: a, ␣, \n. */
const char *gs_character_text(struct gs_ctx *ctx, uint32_t character);

#endif
