/* A lexer: classes of tokens, and either rules or a state diagram that finds them.
 *
 * Of the rules, the longest match wins; on a tie a listed word beats a pattern, then the earlier
 * rule. A token is a pair: the type of its class, and its number in that class's table. A table
 * begins with the words listed for the class and grows on first sight. Classes are kept in order of
 * first mention; rules and arcs in the order of the source. */
#ifndef GS_MODEL_LEXER_H
#define GS_MODEL_LEXER_H

#include "base/names.h"
#include "model/regex.h"

typedef uint32_t gs_class_id;

struct gs_token_class {
    const char *name;
    uint32_t type;
    uint32_t first_number; /* of its table: 0 or 1 */
    bool ignores_case;     /* in its listed words and in its table */
    bool by_value;         /* a token's number is the value of its digits, and there is no table */
    gs_strings words;
    struct gs_span span;
};

enum gs_lex_rule_kind { GS_RULE_LIST, GS_RULE_TOKEN, GS_RULE_SKIP, GS_RULE_ERROR };

/* A string or a block comment. */
struct gs_enclosure {
    const char *open, *close;
    uint32_t escape; /* or GS_NONE; if it is the closer, a doubled closer stays inside */
    bool multiline, nested;
};

/* A rule has words, a pattern or an enclosure. Each enclosure is followed by an error rule with
 * none of these, which is UNCLOSED: it matches whatever the enclosure begins and does not end. */
struct gs_lex_rule {
    enum gs_lex_rule_kind kind;
    gs_class_id class;               /* of a list or token rule, else GS_NONE */
    uint32_t first_word, word_count; /* among those of the class */
    const struct gs_regex *pattern;  /* every leaf is a class, and it does not match ε */
    const struct gs_enclosure *enclosure;
    bool unclosed;
    const char *message; /* of an error rule that is not UNCLOSED */
    uint32_t line;
};

enum gs_procedure {
    GS_DO_INIT,   /* empties the buffer and forgets j */
    GS_DO_GC,     /* reads the next character into CHAR */
    GS_DO_ADD,    /* appends CHAR to the buffer */
    GS_DO_CLEAR,  /* empties the buffer */
    GS_DO_LOOKUP, /* j is the buffer's number in a table; if it has none, the arc is left */
    GS_DO_PUT,    /* the same, adding it if it is new */
    GS_DO_OUT,    /* gives a token whose text is the buffer */
    GS_DO_ERROR,  /* reports the text read since the start state */
};

struct gs_lex_action {
    enum gs_procedure procedure;
    gs_class_id class;   /* of LOOKUP, PUT and OUT */
    uint32_t number;     /* of OUT, or GS_NONE for j or the value */
    const char *message; /* of ERROR; may be NULL */
    const char *text;    /* as written */
    uint32_t offset;     /* of that text in the source */
    struct gs_span span;
};

struct gs_diagram_arc {
    uint32_t from, to;
    gs_charset characters;
    bool on_other;     /* on each character that no other arc of the state takes */
    bool on_end;       /* at the end of the text */
    bool is_else;      /* taken when a LOOKUP on the arc before it fails */
    const char *label; /* as written */
    GS_VEC(struct gs_lex_action) actions;
    uint32_t line;
};

/* The scanner stops in a final state, and in the start state at the end of the text unless an arc
 * says "end" there. Where no arc applies, or a LOOKUP fails with no else, it reports an error and
 * returns to the start. An "other" arc also takes the end of the text, unless it has GC or ADD. */
struct gs_diagram {
    struct gs_names states;
    gs_ids finals;
    uint32_t start;
    GS_VEC(struct gs_diagram_arc) arcs;
};

struct gs_lexer_line {
    const char *text;
    uint32_t number;     /* in the source */
    struct gs_span span; /* without the indent that TEXT has */
};

struct gs_lexer {
    GS_VEC(struct gs_lexer_line) lines; /* as written, without comments and blank lines */
    GS_VEC(const struct gs_regex *) definitions;
    struct gs_names class_names;
    GS_VEC(struct gs_token_class) classes;
    GS_VEC(struct gs_lex_rule) rules;
    const struct gs_diagram *diagram; /* or NULL; with one, the rules are all lists */
    const char *end;                  /* the token that ends the text, or NULL */
};

/* The classes in order of type. */
gs_ids gs_classes_by_type(struct gs_ctx *ctx, const struct gs_lexer *lexer);
/* What an error rule reports, translated. */
const char *gs_error_rule_message(struct gs_ctx *ctx, const struct gs_lexer *lexer, uint32_t rule);
/* Whether a skip rule takes nothing but white space. */
bool gs_skips_blanks(struct gs_ctx *ctx, const struct gs_lex_rule *rule);
/* Whether every character that REGEX can match is in SET. */
bool gs_pattern_within(struct gs_ctx *ctx, const struct gs_regex *regex, const gs_charset *set);
bool gs_arc_does(const struct gs_diagram_arc *arc, enum gs_procedure procedure);
bool gs_diagram_stops_in(const struct gs_diagram *diagram, uint32_t state);
/* The else line of ARC, or GS_NONE. */
uint32_t gs_else_of(const struct gs_diagram *diagram, uint32_t arc);
/* Writes LENGTH bytes of TEXT with each character folded. */
void gs_put_folded(struct gs_out *out, const char *text, size_t length);

#endif
