/* LR tables: LR(0), SLR(1), LALR(1) and canonical LR(1).
 *
 * States are numbered as in the textbooks: from 0, breadth first, taking symbols in the order in
 * which they follow a dot. There is no state after the end of input. The table is not stored cell
 * by cell: a state keeps its moves, and a set of lookaheads for each reduction, and a cell is
 * worked out when it is asked for. */
#ifndef GS_PARSE_LR_H
#define GS_PARSE_LR_H

#include "cfg/sets.h"
#include "parse/dotted.h"

enum gs_lr_method { GS_LR0, GS_SLR, GS_LALR, GS_LR1, GS_LR_METHOD_COUNT };

typedef uint32_t gs_lr_state_id;
/* A set of terminals, kept once however often it occurs. Set 0 is empty. */
typedef uint32_t gs_lookahead_id;

struct gs_lr_item {
    gs_dot_id dot;
    gs_lookahead_id lookaheads;
};
typedef GS_VEC(struct gs_lr_item) gs_lr_items;

/* Its kernel, moves and reductions run up to those of the next state. */
struct gs_lr_state {
    gs_symbol_id symbol;   /* on which it is entered; GS_NONE for state 0 */
    gs_lr_state_id parent; /* from which it was first reached, on a shortest path */
    uint32_t first_kernel, first_move, first_reduction;
};

struct gs_lr_conflict {
    gs_lr_state_id state;
    gs_symbol_id lookahead;
    bool shifts; /* accepting counts as shifting the end of input */
};

struct gs_lr {
    const struct gs_grammar *grammar;
    const struct gs_sets *sets; /* its END is the end of input */
    const struct gs_dotted *dotted;
    enum gs_lr_method method;
    uint32_t state_count;
    GS_VEC(struct gs_lr_state) states;       /* and one more, to end the last */
    gs_lr_items kernels;                     /* by rising item; with lookaheads in LALR and LR(1) */
    gs_ids moves;                            /* targets, by the rising symbol of the target */
    gs_lr_items reductions;                  /* by rising rule; accepting is not among them */
    GS_VEC(struct gs_lr_conflict) conflicts; /* the cells left so after precedence */
    uint32_t ranked_count;                   /* the cells in which precedence removed an action */

    gs_ids terminals;          /* the columns of ACTION, rising, the end of input last */
    const uint32_t *column_of; /* by symbol: its column and its bit in a set, or GS_NONE */
    size_t words;              /* of a set */
    GS_VEC(uint64_t) bits;     /* the sets, one after another */
};

/* Borrows GRAMMAR, which is context-free. Holds to the limit of states. */
const struct gs_lr *gs_lr(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                          enum gs_lr_method method);
/* The same, or NULL as soon as it has more than MOST_STATES. */
const struct gs_lr *gs_lr_within(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                 enum gs_lr_method method, uint32_t most_states);
/* As in --method: "lalr". */
const char *gs_lr_method_key(enum gs_lr_method method);
/* "LALR(1)" */
const char *gs_lr_method_name(enum gs_lr_method method);

/* The move on a terminal or nonterminal, whatever precedence says; GS_NONE if there is none. */
gs_lr_state_id gs_lr_goto(const struct gs_lr *lr, gs_lr_state_id state, gs_symbol_id symbol);

enum gs_lr_verb { GS_LR_ERROR, GS_LR_SHIFT, GS_LR_REDUCE, GS_LR_ACCEPT };

struct gs_lr_action {
    enum gs_lr_verb verb;
    uint32_t target; /* the state to shift to, or the rule to reduce by */
};

/* What yacc would do: precedence first, then a shift before a reduction and an earlier rule before
 * a later one. LOOKAHEAD is a terminal, the end of input, or GS_NONE for a foreign symbol. */
struct gs_lr_action gs_lr_action(const struct gs_lr *lr, gs_lr_state_id state,
                                 gs_symbol_id lookahead);

/* What precedence says of a shift against a reduction. */
enum gs_ranking { GS_RANK_SILENT, GS_RANK_SHIFT, GS_RANK_REDUCE, GS_RANK_NEITHER };
enum gs_ranking gs_lr_rank(const struct gs_grammar *grammar, gs_rule_id rule,
                           gs_symbol_id lookahead);
/* The terminal whose precedence a rule has: its %prec, else its last one; or GS_NONE. */
gs_symbol_id gs_rule_ranks_as(const struct gs_grammar *grammar, gs_rule_id id);

/* A whole cell. Zero it once; it can then be filled again and again. */
struct gs_lr_cell {
    GS_VEC(struct gs_lr_action) actions; /* those left after precedence, in yacc's order */
    GS_VEC(struct gs_lr_action) removed; /* by precedence */
    bool forbidden;                      /* %nonassoc makes it an error, whatever is left */
};
void gs_lr_fill_cell(struct gs_ctx *ctx, const struct gs_lr *lr, gs_lr_state_id state,
                     gs_symbol_id lookahead, struct gs_lr_cell *cell);

/* The action that gs_lr_action gives. */
static inline struct gs_lr_action gs_lr_default(const struct gs_lr_cell *cell) {
    const struct gs_lr_action error = {GS_LR_ERROR, GS_NONE};
    return cell->actions.count && !cell->forbidden ? cell->actions.at[0] : error;
}

static inline bool gs_lr_accepts(const struct gs_lr *lr, gs_lr_state_id state) {
    return lr->kernels.at[lr->states.at[state].first_kernel].dot == GS_DOT_ACCEPT;
}

static inline const uint64_t *gs_lr_bits(const struct gs_lr *lr, gs_lookahead_id set) {
    return lr->bits.at + set * lr->words;
}

#endif
