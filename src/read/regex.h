/* The parts of the regex reader: tokens, and the parser over them. A typed regex is read by
 * gs_read_regex (read/readers.h); the lexer reader takes its patterns from here. */
#ifndef GS_READ_REGEX_H
#define GS_READ_REGEX_H

#include "base/names.h"
#include "model/regex.h"

/* Name i stands for regex i. A name with no regex yet is defined further down. */
struct gs_definitions {
    struct gs_names names;
    GS_VEC(const struct gs_regex *) regexes;
};

enum gs_regex_token_kind {
    GS_RT_OPERAND,
    GS_RT_OPEN,
    GS_RT_CLOSE,
    GS_RT_BAR,
    GS_RT_PLUS, /* a union or one-or-more, by the dialect */
    GS_RT_REPEAT,
    GS_RT_JOIN, /* concatenation, written out */
    GS_RT_END,
};

struct gs_regex_token {
    enum gs_regex_token_kind kind;
    struct gs_span span;
    struct gs_regex *operand; /* NULL for a name */
    uint32_t definition;
    uint32_t least, most;
    bool posix; /* it shows that + means one-or-more */
};

typedef GS_VEC(struct gs_regex_token) gs_regex_tokens;

/* In a lexer's PATTERN every character but the POSIX operators is itself. Elsewhere spaces are
 * skipped, names may be bare, quotes hold one symbol, and ε, ∅, ∪ and their spellings count. */
gs_regex_tokens gs_regex_tokenize(struct gs_ctx *ctx, struct gs_span text,
                                  const struct gs_definitions *definitions, bool pattern);
struct gs_regex *gs_regex_parse(struct gs_ctx *ctx, const gs_regex_tokens *tokens,
                                const struct gs_definitions *definitions, bool plus_is_union);
/* Both, for a lexer's pattern. Its leaves are all classes. */
struct gs_regex *gs_read_pattern(struct gs_ctx *ctx, struct gs_span text,
                                 const struct gs_definitions *definitions);

/* The bytes of letters, digits and _ at the start of TEXT. */
size_t gs_name_length(const char *text);
/* A lexer is printed with \u{…} for what a terminal cannot show, in its names too. These read such
 * a spelling, of any character but printable ASCII, as that character. */
size_t gs_spelled_name_length(const char *text);
char *gs_unspell(struct gs_ctx *ctx, const char *text, size_t length);

#endif
