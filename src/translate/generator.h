/* What the generators of the two kinds of parser share. */
#ifndef GS_TRANSLATE_GENERATOR_H
#define GS_TRANSLATE_GENERATOR_H

#include "parse/ll1.h"
#include "translate/generate.h"
#include "translate/runtime.h"

struct gs_generator {
    struct gs_ctx *ctx;
    const struct gs_scheme *scheme;
    const struct gs_grammar *grammar;
    struct gs_out body; /* the parser, whose last function is translate */
    gs_helpers helpers;
    struct gs_names keys, identifiers; /* of gs_c_name, side by side */
    /* An attribute of a nonterminal, or the token of a terminal, as C. */
    const char *(*place)(struct gs_generator *generator, gs_rule_id rule,
                         const struct gs_reference *reference);
    const void *method_data;
};

/* PREFIX, NAME and SUFFIX as an identifier that no other three get. */
const char *gs_c_name(struct gs_generator *generator, const char *prefix, const char *name,
                      const char *suffix);
/* The constant of a terminal, or of the end of input. */
const char *gs_c_terminal(struct gs_generator *generator, gs_symbol_id terminal);
/* A terminal, or the end of input, in the program's messages. */
const char *gs_c_terminal_phrase(struct gs_generator *generator, gs_symbol_id terminal);
/* Writes the rule in a comment, and ends the line. */
void gs_put_rule_comment(struct gs_generator *generator, gs_rule_id id);

/* The equations of a rule to run once POSITION symbols are read, each after those that it needs.
 * DONE has a flag for each equation, and is brought up to date. Stops with GS_NO if one needs what
 * is not read yet. */
gs_ids gs_equations_due(struct gs_generator *generator, gs_rule_id id, uint32_t position,
                        bool *done);
/* One equation as statements. With DECLARES, its target is a new variable. */
void gs_put_equation(struct gs_generator *generator, gs_rule_id rule, uint32_t index,
                     bool declares);

void gs_generate_descent(struct gs_generator *generator, const struct gs_ll1 *table);
void gs_generate_lalr(struct gs_generator *generator);

#endif
