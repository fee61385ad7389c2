/* A grammar of any Chomsky type.
 *
 * Terminals and nonterminals share one numbering, in order of first sight, and no two share a name.
 * Rules keep the order of the source; users see rule i as number i + 1. An ε-rule has an empty
 * right side: ε is not a symbol. ⊥ is an ordinary terminal. A left side is one nonterminal, except
 * in types 0 and 1. A finished grammar is never changed: algorithms build a new one. */
#ifndef GS_MODEL_GRAMMAR_H
#define GS_MODEL_GRAMMAR_H

#include "base/diag.h"
#include "base/names.h"
#include "base/vec.h"

typedef uint32_t gs_symbol_id;
typedef uint32_t gs_rule_id;

/* The last is yacc's %precedence: a level and nothing more. */
enum gs_associativity { GS_ASSOC_LEFT, GS_ASSOC_RIGHT, GS_ASSOC_NONASSOC, GS_ASSOC_UNSTATED };

struct gs_symbol {
    bool terminal;
    uint32_t precedence; /* 0: none; higher binds tighter */
    enum gs_associativity associativity;
    struct gs_span span; /* first sight */
    const char *alias;   /* of a bison token, as in %token LE "<="; else NULL */
};

/* A { … } in a rule, kept as text for translation. */
struct gs_action {
    uint32_t position;   /* symbols of the right side before it */
    const char *text;    /* between the braces */
    struct gs_span span; /* of that text */
};

struct gs_rule {
    const gs_symbol_id *left, *right;
    uint32_t left_count, right_count;
    gs_symbol_id precedence_of; /* %prec, or GS_NONE */
    GS_VEC(struct gs_action) actions;
    struct gs_span span; /* the alternative */
};

enum gs_ebnf_kind {
    GS_EBNF_SYMBOL,
    GS_EBNF_SEQUENCE, /* with no parts: ε */
    GS_EBNF_CHOICE,
    GS_EBNF_OPTION, /* this and the next two have one part */
    GS_EBNF_STAR,
    GS_EBNF_PLUS,
};

struct gs_ebnf {
    enum gs_ebnf_kind kind;
    /* The symbol itself; for a bracket or suffix, the fresh nonterminal that stands for it in the
     * rules, or GS_NONE. */
    gs_symbol_id symbol;
    GS_VEC(const struct gs_ebnf *) parts;
};

struct gs_ebnf_rule {
    gs_symbol_id left;
    const struct gs_ebnf *body; /* all its alternatives */
};

struct gs_grammar {
    struct gs_names names;
    GS_VEC(struct gs_symbol) symbols;
    GS_VEC(struct gs_rule) rules;
    gs_symbol_id start;
    GS_VEC(struct gs_ebnf_rule)
    ebnf; /* as written, if the source was EBNF; RULES is its expansion */
};

struct gs_grammar *gs_grammar_new(struct gs_ctx *ctx);
/* The symbols and start of MODEL under the same ids, and no rules. */
struct gs_grammar *gs_grammar_like(struct gs_ctx *ctx, const struct gs_grammar *model);
/* The symbol of that name, added if new. */
gs_symbol_id gs_grammar_symbol(struct gs_ctx *ctx, struct gs_grammar *grammar, const char *name,
                               bool terminal);
/* A new nonterminal, named WANTED if that is free. */
gs_symbol_id gs_grammar_fresh(struct gs_ctx *ctx, struct gs_grammar *grammar, const char *wanted);
/* These copy the sides, and do not look for repeats. */
gs_rule_id gs_grammar_add(struct gs_ctx *ctx, struct gs_grammar *grammar, gs_symbol_id left,
                          const gs_symbol_id *right, uint32_t right_count);
gs_rule_id gs_grammar_add_general(struct gs_ctx *ctx, struct gs_grammar *grammar,
                                  const gs_symbol_id *left, uint32_t left_count,
                                  const gs_symbol_id *right, uint32_t right_count);

static inline const char *gs_symbol_name(const struct gs_grammar *grammar, gs_symbol_id symbol) {
    return grammar->names.at[symbol];
}

static inline bool gs_is_terminal(const struct gs_grammar *grammar, gs_symbol_id symbol) {
    return grammar->symbols.at[symbol].terminal;
}

/* The first rule whose left side is not one nonterminal, or GS_NONE if it is context-free. */
gs_rule_id gs_first_not_context_free(const struct gs_grammar *grammar);
/* Fails at that rule. */
void gs_require_context_free(struct gs_ctx *ctx, const struct gs_grammar *grammar);

enum gs_side { GS_LEFT, GS_RIGHT };
/* The first rule that is not A → Bw or A → w (GS_LEFT; mirrored for GS_RIGHT), or GS_NONE. */
gs_rule_id gs_first_not_linear(const struct gs_grammar *grammar, enum gs_side side);
bool gs_is_regular_grammar(const struct gs_grammar *grammar);

/* The rules of symbol A, in order, are rules[first[A]] up to rules[first[A + 1]]. */
struct gs_rule_index {
    const uint32_t *first;
    const gs_rule_id *rules;
};
struct gs_rule_index gs_rules_by_left(struct gs_ctx *ctx, const struct gs_grammar *grammar);

/* Text for boards and sentences; it need not read back. Symbols are glued (aSb) where every name
 * in the grammar is one character with its primes, else spaced. */
const char *gs_symbol_separator(const struct gs_grammar *grammar);
struct gs_speller {
    const struct gs_grammar *grammar;
    const char *separator;
};
/* Looks at every name, so make it once, after the last fresh symbol if you can. */
struct gs_speller gs_speller(const struct gs_grammar *grammar);
/* "aSb", or "ε" for none. */
char *gs_spell(struct gs_ctx *ctx, struct gs_speller speller, const gs_symbol_id *symbols,
               uint32_t count);
/* "S → aSb" */
char *gs_spell_rule(struct gs_ctx *ctx, struct gs_speller speller, const struct gs_rule *rule);

#endif
