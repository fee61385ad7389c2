/* What the drills are made with. Symbols in their grammars are single letters: capitals are
 * nonterminals, S is the start, and # stands for ⊥. */
#ifndef GS_TUTOR_DRILLS_H
#define GS_TUTOR_DRILLS_H

#include "base/text.h"
#include "cfg/sets.h"
#include "tutor/problem.h"

typedef bool gs_maker(struct gs_ctx *ctx, struct gs_problem *problem);
gs_maker gs_make_classify, gs_make_derive, gs_make_bnf, gs_make_run, gs_make_table, gs_make_dfa,
    gs_make_grammar, gs_make_min, gs_make_nfa, gs_make_regex, gs_make_lex, gs_make_noeps,
    gs_make_ambiguity, gs_make_sets, gs_make_noleft, gs_make_ll1, gs_make_lr, gs_make_cyk,
    gs_make_rpn, gs_make_jumps, gs_make_address;

/* These give the new task, which is valid until the next one is added. */
struct gs_task *gs_add_question(struct gs_problem *problem, enum gs_answer_form form,
                                const char *prompt, const char *hint);
struct gs_task *gs_add_construction(struct gs_problem *problem, const struct gs_object *model,
                                    const char *required, const char *prompt, const char *hint);
/* These add to the last task. WHY may be NULL. */
void gs_add_part(struct gs_problem *problem, bool right, const char *text, const char *why);
void gs_add_yes_or_no(struct gs_problem *problem, bool yes, const char *why);
/* The members of FOLLOW(SYMBOL) as right parts, and the other symbols as wrong ones. */
void gs_add_follow(struct gs_problem *problem, const struct gs_sets *sets, gs_symbol_id symbol);
#define GS_SOLVED_BY(problem, ...) gs_add_command(problem, (const char *const[]){__VA_ARGS__, NULL})
void gs_add_command(struct gs_problem *problem, const char *const *words);

/* A grammar in the making: rules such as "S>aSb" and "A>", in any order. */
typedef gs_strings gs_rule_texts;
/* With the rules of S first and the others by their left sides; repeats are dropped. */
const struct gs_grammar *gs_grammar_of_rules(struct gs_ctx *ctx, gs_rule_texts rules);

struct gs_cfg_shape {
    const char *nonterminals, *terminals;
    uint32_t rule_count;    /* at least one for each nonterminal; the ε-rules come on top */
    uint32_t epsilon_count; /* never for S */
    uint32_t longest;       /* right side */
    uint32_t leading;       /* the percentage of right sides that begin with a nonterminal */
};
gs_rule_texts gs_random_rules(struct gs_ctx *ctx, struct gs_random *random,
                              struct gs_cfg_shape shape);
/* The grammar of RULES if it has no repeated rule, useless symbol or cycle and its language is
 * infinite; else NULL. */
const struct gs_grammar *gs_sound_grammar(struct gs_ctx *ctx, gs_rule_texts rules);
/* "rule 3, A → aB" */
const char *gs_cite_rule(struct gs_ctx *ctx, const struct gs_grammar *grammar, gs_rule_id rule);

/* A word with one of its trees, as the orders in which its rules are met. */
struct gs_specimen {
    const char *word; /* NULL if the tree grew past the bound */
    gs_ids leftmost, rightmost;
};
struct gs_specimen gs_random_specimen(struct gs_ctx *ctx, struct gs_random *random,
                                      const struct gs_grammar *grammar, uint32_t most_rules);

/* For the tables of the regular drills, whose states are single letters. */
const char *gs_diagnose_blocks(struct gs_ctx *ctx, const struct gs_problem *problem,
                               const struct gs_object *answer);
const char *gs_diagnose_classes(struct gs_ctx *ctx, const struct gs_problem *problem,
                                const struct gs_object *answer);

#endif
