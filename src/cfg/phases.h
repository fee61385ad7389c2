/* The phases from which the transformations are put together. Each leaves its result as the
 * source of the draft. */
#ifndef GS_CFG_PHASES_H
#define GS_CFG_PHASES_H

#include "cfg/rework.h"
#include "cfg/transform.h"

/* As a part of longer work: with no steps where all symbols are useful. */
void gs_drop_any_useless(struct gs_rework *draft);
void gs_drop_epsilon_rules(struct gs_rework *draft);
/* With NEEDED_ONLY, a nonterminal that only unit rules use gets no rules. */
void gs_drop_unit_rules(struct gs_rework *draft, bool needed_only);
/* The source has no cycles and no hidden left recursion. */
void gs_drop_left_recursion(struct gs_rework *draft, struct gs_recursion_method method);

/* Puts right sides in place of the first symbols of LEFT's rules, while these are REPLACEABLE
 * (by symbol, up to COUNT), which must come to an end. */
void gs_substitute(struct gs_rework *draft, gs_symbol_id left, const bool *replaceable,
                   uint32_t count);

#endif
