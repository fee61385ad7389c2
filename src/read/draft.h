/* A pasted grammar on its way to a model. Each pass settles one sort of doubt and says how:
 *
 *   grammar_layout.c   arrows that lost their font; a Markdown table around the rules
 *   grammar_headers.c  tuples, sets and the start symbol around the rules
 *   grammar_lines.c    which text is a left side, and which belongs to its right side
 *   grammar_tokens.c   declared names; the sides as one stream of tokens
 *   grammar_numbers.c  the numbers after rules
 *   grammar_signs.c    closing punctuation, bars, ranges, the empty word
 *   grammar_ebnf.c     whether brackets and suffixes are EBNF or terminals
 *   grammar_left.c     whether a left side is a name or a string of symbols
 *   grammar_runs.c     how glued text falls into symbols
 *   grammar_symbols.c  which symbols are nonterminals, and which is the start
 *   grammar_second.c   whether a second grammar follows the first
 *   grammar_rules.c    the rules, with EBNF expanded
 *
 * In the stream a rule is its left side, ARROW, its right side and END. A pass rewrites tokens in
 * place, and calls gs_draft_index if it has dropped or added any. */
#ifndef GS_READ_DRAFT_H
#define GS_READ_DRAFT_H

#include "read/declare.h"
#include "read/twins.h"

enum gs_token_kind {
    /* Symbols, or text that will be cut into them. */
    GS_T_RUN,
    GS_T_SIGN,
    GS_T_QUOTED,
    GS_T_ANGLED,
    GS_T_LETTER, /* of a range; VALUE is the character */
    GS_T_NAME,   /* a bare symbol, no longer in doubt */
    GS_T_DOTS,
    GS_T_EPSILON,
    GS_T_NOTHING, /* ∅ as an alternative */
    GS_T_OPEN,    /* this and the next two are EBNF */
    GS_T_CLOSE,
    GS_T_SUFFIX,
    GS_T_ACTION,
    GS_T_PREC, /* with its symbol */
    GS_T_BAR,
    GS_T_ARROW,
    GS_T_END,
    GS_T_DROPPED,
};

struct gs_token {
    struct gs_piece text;
    uint32_t value; /* of a symbol: its entry in NAMES, and at last its id in the grammar */
    uint8_t kind;
    bool spaced; /* a blank stands before it */
};

typedef GS_VEC(struct gs_token) gs_tokens;

/* The flags of an entry in NAMES. */
enum gs_name_flag {
    GS_LEFT_BARE = 1 << 0,   /* a left side, or declared a nonterminal, as bare text */
    GS_LEFT_ANGLED = 1 << 1, /* the same in angle brackets */
    GS_HAS_RULE = 1 << 2,    /* it is a left side or stands in one */
    GS_TOKEN = 1 << 3,       /* declared a terminal */
    GS_SETTLED = 1 << 4,     /* named in a % line, which silences every guess */
    GS_IN_SET = 1 << 5,      /* named in a header */
    GS_SUBSCRIPTED = 1 << 6,
    GS_USUAL = 1 << 7,      /* id, num, if, … */
    GS_ON_RIGHT = 1 << 8,   /* some right side uses it */
    GS_SAID = 1 << 9,       /* a message has been given about it */
    GS_IN_STRING = 1 << 10, /* a capital in a left side of several symbols */
    GS_KNOWN = GS_LEFT_BARE | GS_TOKEN | GS_SUBSCRIPTED | GS_USUAL,
};

/* A line's share of a right side. */
struct gs_segment {
    struct gs_piece text;
    bool new_alternative;
};

struct gs_written_rule {
    struct gs_piece label; /* the bullet, number or name before it; may be empty */
    struct gs_piece left;
    uint32_t first_segment; /* the last is before the next rule's first */
    bool ends_line;
    bool closed;                /* by a line with only ; */
    bool string;                /* the left side is several symbols */
    uint32_t first, arrow, end; /* in the stream */
};

struct gs_draft {
    struct gs_ctx *ctx; /* scratch */
    struct gs_pasted *pasted;
    struct gs_directives directives;

    /* From the headers. */
    struct gs_item start_equation, start_index; /* S = X; G[X] or a phrase. NAME may be NULL */
    gs_items tuple_ends;                        /* a tuple's last two items */
    GS_VEC(gs_items) tuple_sets;
    gs_items terminal_set, nonterminal_set;

    const char *weak_arrow; /* the arrow of a text with no -> and no ::=, or NULL */
    bool other_arrow;       /* some rule's arrow is not -> */
    GS_VEC(struct gs_written_rule) rules;
    GS_VEC(struct gs_segment) segments;
    gs_tokens tokens;
    struct gs_twins names;

    bool angled;     /* <x> is a name */
    bool has_quotes; /* some terminal is quoted */
    bool has_actions;
    bool has_spaces; /* inside some alternative */
    bool long_left;  /* some left side is a name of several letters */
    bool capitals;   /* a lone capital is a nonterminal */
    bool ebnf;
};

static inline struct gs_span gs_token_span(const struct gs_draft *draft,
                                           const struct gs_token *token) {
    return gs_pasted_span(draft->pasted, token->text);
}

static inline bool gs_is_sign(const struct gs_token *token, const char *signs) {
    return token->kind == GS_T_SIGN && gs_piece_length(token->text) == 1 &&
           gs_is_one_of(*token->text.at, signs);
}

static inline bool gs_is_symbol_token(const struct gs_token *token) {
    return token->kind <= GS_T_NAME;
}

static inline struct gs_twin *gs_draft_name(const struct gs_draft *draft, uint32_t entry) {
    return &draft->names.entries.at[entry];
}

/* The first -> or ::= of LINE; empty and at its end if there is none. */
struct gs_piece gs_find_arrow(struct gs_piece line);
/* The à or ® after the first name of LINE, which is Word's arrow as plain text; or empty. */
struct gs_piece gs_find_font_arrow(struct gs_piece line);
/* The one of ==> => := :- = : that is the arrow of most lines, or NULL. *LINES is how many. */
const char *gs_weak_arrow_of(struct gs_piece text, uint32_t *lines);
/* The entry of a declared name. */
uint32_t gs_draft_item(struct gs_draft *draft, const struct gs_item *item);
/* The symbol after a %prec. */
struct gs_item gs_draft_prec(const struct gs_draft *draft, const struct gs_token *token);
/* Removes dropped tokens, and finds each rule in the stream. */
void gs_draft_index(struct gs_draft *draft);
/* Whether TOKEN is a whole alternative, actions aside. */
bool gs_token_is_alone(const struct gs_token *token);

void gs_draft_layout(struct gs_draft *draft);
void gs_draft_headers(struct gs_draft *draft);
void gs_draft_lines(struct gs_draft *draft);
void gs_draft_tokens(struct gs_draft *draft);
void gs_draft_numbers(struct gs_draft *draft);
void gs_draft_punctuation(struct gs_draft *draft);
void gs_draft_bars(struct gs_draft *draft);
void gs_draft_ebnf(struct gs_draft *draft);
void gs_draft_foreign_signs(struct gs_draft *draft);
void gs_draft_ranges(struct gs_draft *draft);
void gs_draft_left_sides(struct gs_draft *draft);
void gs_draft_empty_words(struct gs_draft *draft);
void gs_draft_runs(struct gs_draft *draft);
/* The result belongs to CTX. */
struct gs_grammar *gs_draft_symbols(struct gs_draft *draft, struct gs_ctx *ctx);
void gs_draft_second_grammar(const struct gs_draft *draft, gs_symbol_id start);
void gs_draft_rules(struct gs_draft *draft, struct gs_ctx *ctx, struct gs_grammar *grammar);

#endif
