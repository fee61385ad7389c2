/* Between grammars, automata and regular expressions. Results are finished and may borrow from
 * their arguments. Every TRACE may be NULL. */
#ifndef GS_REGULAR_CONVERT_H
#define GS_REGULAR_CONVERT_H

#include "model/object.h"
#include "model/regex.h"
#include "trace/trace.h"

/* The automaton of any regular object, with the default options. Fails for any other object, and
 * tells a grammar which rule makes it irregular. */
const struct gs_automaton *gs_automaton_of(struct gs_ctx *ctx, const struct gs_object *object);

struct gs_table_options {
    const char *start_name, *final_name; /* of a grammar's new state; NULL for H and F */
    bool by_positions;                   /* a regex by Glushkov's construction, not Thompson's */
    /* What . and [^…] range over, beside the symbols that the regex names. May be NULL. */
    const struct gs_names *alphabet;
};

/* An automaton, and for a grammar what ties the two together. */
struct gs_table {
    const struct gs_automaton *automaton;
    bool of_regex;                    /* then the user has not seen its states */
    const struct gs_grammar *grammar; /* NULL for other objects, and then the rest is unset */
    enum gs_side side;
    gs_state_id added;             /* H or F; GS_NONE if no rule needs an F */
    const gs_state_id *state_of;   /* by symbol: a nonterminal's state, or a terminal's column */
    const gs_symbol_id *symbol_of; /* by state; GS_NONE for H, F and those inside a long rule */
    const gs_rule_id *rule_of;     /* by arc */
};

/* OPTIONS may be NULL. An automaton stands for itself and takes no steps. The board of a grammar
 * or regex stays open. */
struct gs_table gs_table_of(struct gs_ctx *ctx, const struct gs_object *object,
                            const struct gs_table_options *options, struct gs_trace *trace);

/* A linear grammar with rules A → aB and A → a, or their mirrors. With EPSILON_RULES a word ends by
 * A → ε instead of A → a. */
const struct gs_grammar *gs_grammar_of_automaton(struct gs_ctx *ctx,
                                                 const struct gs_automaton *automaton,
                                                 enum gs_side side, bool epsilon_rules,
                                                 struct gs_trace *trace);

enum gs_regex_method { GS_BY_ELIMINATION, GS_BY_EQUATIONS };

/* The states of ORDER go first, and the rest in an order that keeps the expression short. With no
 * ORDER, parts of the outcome then give way to shorter ones with the same words. */
const struct gs_regex *gs_regex_of_automaton(struct gs_ctx *ctx,
                                             const struct gs_automaton *automaton,
                                             enum gs_regex_method method, gs_ids order,
                                             struct gs_trace *trace);

#endif
