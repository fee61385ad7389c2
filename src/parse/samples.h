/* Example inputs for conflicts: short words that bring a parser to a given item with a given
 * terminal next. */
#ifndef GS_PARSE_SAMPLES_H
#define GS_PARSE_SAMPLES_H

#include "cfg/sets.h"
#include "parse/dotted.h"

struct gs_sampler {
    struct gs_ctx *ctx;
    const struct gs_dotted *dotted;
    const struct gs_sets *sets;
    uint32_t *length;           /* by symbol: of a short word that it derives; capped */
    gs_rule_id *rule;           /* by nonterminal: the first rule of that derivation */
    struct gs_relation corners; /* from a symbol to the items that have only ε before it */
    /* The searches for one table share a budget, as a table can have countless conflicts. */
    uint64_t work;
};

struct gs_sample {
    bool found;
    gs_ids symbols; /* a nonterminal stays where its words are too long to show, or it has none */
    uint32_t point; /* symbols read when the conflict arises */
};

struct gs_sampler *gs_sampler_new(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                                  const struct gs_sets *sets);
bool gs_sampler_is_spent(const struct gs_sampler *sampler);

/* Whether the symbols after the dot can begin with TERMINAL, or else derive ε. */
enum gs_outset { GS_OPENS_WITH, GS_OPENS_EMPTY, GS_OPENS_OTHERWISE };
enum gs_outset gs_outset(const struct gs_sampler *sampler, gs_dot_id dot, gs_symbol_id terminal);

/* CHAIN begins with the item that the parser is in; each later one has the left side of the one
 * before it after its dot, up to S'. LOOKAHEAD must be able to come next. */
struct gs_sample gs_sample(struct gs_ctx *ctx, struct gs_sampler *sampler, gs_ids chain,
                           gs_symbol_id lookahead);
/* "if e then s • else s", or without the point a word as in JSON. NULL if it was not found. */
const char *gs_spell_sample(struct gs_ctx *ctx, const struct gs_dotted *dotted,
                            struct gs_sample sample, bool with_point);

#endif
