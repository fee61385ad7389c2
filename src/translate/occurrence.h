/* How an action names the symbols of its rule. Occurrence 0 is the left side, and the others are
 * the places of the right side, from 1. */
#ifndef GS_TRANSLATE_OCCURRENCE_H
#define GS_TRANSLATE_OCCURRENCE_H

#include "model/grammar.h"

/* The attributes that every terminal has. */
enum gs_token_attribute {
    GS_OF_TOKEN_TEXT,
    GS_OF_TOKEN_VALUE,
    GS_OF_TOKEN_LINE,
    GS_OF_TOKEN_COLUMN
};

static inline gs_symbol_id gs_occurrence_symbol(const struct gs_rule *rule, uint32_t occurrence) {
    return occurrence ? rule->right[occurrence - 1] : rule->left[0];
}

/* NAME is $$, $2, E (the left side, or the only E), E0 (the left side) or E2 (the second E of the
 * right side). Both fail at SPAN if there is no such thing. */
uint32_t gs_occurrence_find(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                            const struct gs_rule *rule, const char *name, struct gs_span span);
enum gs_token_attribute gs_token_attribute_find(struct gs_ctx *ctx, const char *name,
                                                struct gs_span span);
/* 0 for the left side, else which of its symbol's occurrences on the right it is, from 1. */
uint32_t gs_occurrence_number(const struct gs_rule *rule, uint32_t occurrence);
/* "E1", or just "T" if the rule has one T. */
const char *gs_occurrence_name(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                               const struct gs_rule *rule, uint32_t occurrence);

#endif
