/* Left recursion, by Paull's method. Nonterminals that are recursive through one another are taken
 * in turn: the rules of the earlier ones are put in, which leaves only direct recursion, and that
 * becomes right recursion. All other rules stay as they are. */
#include "base/text.h"
#include "cfg/phases.h"
#include "cfg/recursion.h"
#include "cfg/transform.h"

/* A → Aα | β, as the lists of α and of β. */
struct split {
    gs_ids recursive, tails, others;
};

static void tell_direct(struct gs_rework *draft, gs_symbol_id left, gs_symbol_id fresh,
                        const struct split *split, bool with_epsilon) {
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    const char *name = gs_rework_name(draft, left), *fresh_name = gs_rework_name(draft, fresh);
    const char *recursive =
        gs_rework_rules(draft, left, split->recursive.at, split->recursive.count);
    const gs_ids starts = draft->lines.at[left].bodies, repeats = draft->lines.at[fresh].bodies;
    gs_rework_draw(draft, left, 0, starts.count);
    gs_rework_draw(draft, fresh, GS_NONE, 0);
    gs_item_text(draft->board, draft->lines.at[fresh].item, gs_format(ctx, "%s →", fresh_name));
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx,
                     _("%s is left recursive. With a new %s for what repeats, which right "
                       "sides does %s get?"),
                     recursive, fresh_name, name),
           with_epsilon ? _("A → Aα | β becomes A → βA' and A' → αA' | ε.")
                        : _("Without ε-rules, A → Aα | β becomes A → β | βA' and A' → α | αA'."));
    gs_rework_answers(draft, starts.at, starts.count,
                      _("a word begins with a right side that is not recursive"));
    gs_step(trace,
            _("%s is left recursive. A word of %s begins with one of its other right "
              "sides, and a new %s stands for the rest: %s."),
            recursive, name, fresh_name, gs_rework_line(draft, left));

    gs_rework_draw(draft, fresh, 0, repeats.count);
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx, _("The recursive rules were %s. Which right sides does %s get?"),
                     recursive, fresh_name),
           with_epsilon ? _("A → Aα | β becomes A → βA' and A' → αA' | ε.")
                        : _("Without ε-rules, A → Aα | β becomes A → β | βA' and A' → α | αA'."));
    gs_rework_answers(draft, repeats.at, repeats.count - with_epsilon,
                      gs_format(ctx, _("it repeats what followed %s"), name));
    if (with_epsilon)
        gs_answer(trace, GS_EPSILON_TEXT, _("the repeating must be able to stop"));
    gs_step(trace,
            _("The rest is what followed %s in the recursive rules, repeated, so it can "
              "recur on the right: %s."),
            name, gs_rework_line(draft, fresh));
}

static void add_each(struct gs_rework *draft, gs_symbol_id left, gs_ids bodies, gs_chain tail) {
    for (uint32_t i = 0; i < bodies.count; i++)
        gs_rework_add(draft, left, gs_chain_join(&draft->chains, bodies.at[i], tail));
}

static void tell_plain(struct gs_rework *draft, gs_symbol_id left, const char *format) {
    const char *name = gs_rework_name(draft, left);
    gs_rework_draw(draft, left, 0, 0);
    gs_rework_mark(draft, left, GS_ROLE_REASON);
    gs_step(draft->trace, format, name, name);
}

static void drop_direct(struct gs_rework *draft, gs_symbol_id left, bool with_epsilon) {
    struct gs_ctx *ctx = draft->ctx;
    const gs_ids bodies = gs_rework_take(draft, left);
    struct split split = {0};
    for (uint32_t i = 0; i < bodies.count; i++) {
        if (gs_rework_head(draft, bodies.at[i]) != left) {
            GS_PUSH(ctx, &split.others, bodies.at[i]);
        } else if (gs_chain_tail(&draft->chains, bodies.at[i]) != GS_EMPTY_CHAIN) {
            GS_PUSH(ctx, &split.recursive, bodies.at[i]);
            GS_PUSH(ctx, &split.tails, gs_chain_tail(&draft->chains, bodies.at[i]));
        }
    }
    if (split.tails.count == 0) {
        add_each(draft, left, split.others, GS_EMPTY_CHAIN);
        tell_plain(draft, left,
                   split.others.count < bodies.count
                       ? _("%s → %s changes nothing, so it is dropped.")
                       : _("No rule of %s begins with %s, so its rules are ready."));
        return;
    }
    if (split.others.count == 0) {
        tell_plain(draft, left,
                   _("Every rule of %s begins with %s, so it derives no word, and its rules go."));
        return;
    }
    const gs_symbol_id fresh = gs_rework_derived(draft, left, left);
    if (!with_epsilon) {
        add_each(draft, left, split.others, GS_EMPTY_CHAIN);
        add_each(draft, fresh, split.tails, GS_EMPTY_CHAIN);
    }
    add_each(draft, left, split.others, gs_rework_single(draft, fresh));
    add_each(draft, fresh, split.tails, gs_rework_single(draft, fresh));
    if (with_epsilon)
        gs_rework_add(draft, fresh, GS_EMPTY_CHAIN);
    if (gs_tracing(draft->trace))
        tell_direct(draft, left, fresh, &split, with_epsilon);
}

/* Any order is right; the user may pick the next of GROUP from FROM on. */
static void choose_next(struct gs_rework *draft, gs_symbol_id *group, uint32_t from, uint32_t end) {
    const char *names[GS_MOST_ALTERNATIVES];
    const uint32_t count = GS_MIN(end - from, GS_MOST_ALTERNATIVES);
    for (uint32_t i = 0; i < count; i++)
        names[i] = gs_rework_name(draft, group[from + i]);
    const uint32_t taken = gs_choose(draft->trace, names, count);
    const gs_symbol_id symbol = group[from + taken];
    memmove(group + from + 1, group + from, taken * sizeof *group);
    group[from] = symbol;
}

static void drop_in_group(struct gs_rework *draft, gs_symbol_id *group, uint32_t count, bool *ready,
                          uint32_t symbol_count, bool with_epsilon) {
    struct gs_ctx *ctx = draft->ctx;
    if (count > 1 && gs_tracing(draft->trace)) {
        gs_strings names = {0};
        for (uint32_t i = 0; i < count; i++) {
            GS_PUSH(ctx, &names, gs_rework_name(draft, group[i]));
            gs_rework_mark(draft, group[i], GS_ROLE_REASON);
        }
        gs_step(draft->trace,
                _("%s are left recursive through one another. They are taken in "
                  "turn, and no rule may begin with an earlier one."),
                gs_list_and(ctx, names.at, count));
    }
    for (uint32_t i = 0; i < count; i++) {
        choose_next(draft, group, i, count);
        gs_substitute(draft, group[i], ready, symbol_count);
        drop_direct(draft, group[i], with_epsilon);
        ready[group[i]] = true;
    }
    for (uint32_t i = 0; i < count; i++)
        ready[group[i]] = false;
}

/* The left recursive nonterminals: those of FIRST, and then the rest in the order of their lines.
 */
static gs_ids recursive_in_order(struct gs_rework *draft, const bool *recursive, gs_ids first) {
    struct gs_ctx *ctx = draft->ctx;
    bool *listed = GS_NEW(ctx, bool, draft->source->symbols.count);
    gs_ids order = {0};
    for (uint32_t i = 0; i < first.count; i++) {
        listed[first.at[i]] = true;
        if (recursive[first.at[i]])
            GS_PUSH(ctx, &order, first.at[i]);
    }
    GS_EACH_LINE(left, draft)
        if (recursive[left] && !listed[left])
            GS_PUSH(ctx, &order, left);
    return order;
}

void gs_drop_left_recursion(struct gs_rework *draft, struct gs_recursion_method method) {
    struct gs_ctx *ctx = draft->ctx;
    const uint32_t count = draft->source->symbols.count;
    const struct gs_recursion recursion = gs_find_recursion(ctx, draft->source);
    gs_rework_phase(draft, _("Left recursion"));
    if (recursion.rule == GS_NONE) {
        gs_step(draft->trace, "%s",
                _("No nonterminal derives a string that begins with itself, "
                  "so there is no left recursion."));
        return;
    }
    gs_rework_start(draft, true);
    const gs_ids recursive = recursive_in_order(draft, recursion.recursive, method.first);
    gs_ids *groups = GS_NEW(ctx, gs_ids, count);
    gs_strings names = {0};
    for (uint32_t i = 0; i < recursive.count; i++) {
        GS_PUSH(ctx, &names, gs_rework_name(draft, recursive.at[i]));
        GS_PUSH(ctx, &groups[recursion.groups.of[recursive.at[i]]], recursive.at[i]);
    }
    gs_step(draft->trace, "%s",
            _("A nonterminal is left recursive if it derives a string that "
              "begins with itself. A top-down parser would loop on it."));
    gs_ask(draft->trace, GS_ANSWER_SET, _("Which nonterminals are left recursive?"),
           _("Follow the first symbols of the right sides, and see which lead back."));
    for (uint32_t i = 0; i < recursive.count; i++) {
        gs_answer(draft->trace, names.at[i], _("the first symbols of its rules lead back to it"));
        gs_rework_mark(draft, recursive.at[i], GS_ROLE_RESULT);
    }
    gs_step(draft->trace, _("Following the first symbols of the rules shows left recursion in %s."),
            gs_list_and(ctx, names.at, names.count));
    bool *ready = GS_NEW(ctx, bool, count);
    for (uint32_t i = 0; i < recursive.count; i++) {
        gs_ids *group = &groups[recursion.groups.of[recursive.at[i]]];
        drop_in_group(draft, group->at, group->count, ready, count, !method.no_epsilon);
        group->count = 0;
    }
    gs_rework_commit(draft);
    gs_step(draft->trace, "%s", _("The language is the same, and no left recursion is left."));
}

static void tell_obstacle(struct gs_rework *draft, gs_rule_id id, const char *format) {
    struct gs_ctx *ctx = draft->ctx;
    gs_rework_phase(draft, _("Preparation"));
    gs_mark(draft->side, id, GS_ROLE_FAULT);
    gs_step(draft->trace, format, gs_spell_rule(ctx, draft->speller, &draft->source->rules.at[id]));
}

const struct gs_grammar *gs_cfg_without_left_recursion(struct gs_ctx *ctx,
                                                       const struct gs_grammar *grammar,
                                                       struct gs_recursion_method method,
                                                       struct gs_trace *trace) {
    struct gs_rework *draft = gs_rework_new(ctx, grammar, trace);
    struct gs_recursion recursion = gs_find_recursion(draft->ctx, draft->source);
    if (recursion.hidden != GS_NONE || recursion.epsilon_cycle != GS_NONE) {
        if (recursion.hidden != GS_NONE)
            tell_obstacle(draft, recursion.hidden,
                          _("In %s, left recursion hides behind a nullable symbol. Removing the "
                            "ε-rules first brings it into the open."));
        else
            tell_obstacle(draft, recursion.epsilon_cycle,
                          _("Through %s a nonterminal derives just itself, as the other symbols "
                            "can vanish. So the ε-rules must go first."));
        gs_drop_epsilon_rules(draft);
        recursion = gs_find_recursion(draft->ctx, draft->source);
    }
    if (recursion.unit_cycle != GS_NONE) {
        tell_obstacle(draft, recursion.unit_cycle,
                      _("Through %s a nonterminal derives just itself. The method cannot work on "
                        "such a cycle, so the unit rules must go first."));
        gs_drop_unit_rules(draft, true);
    }
    gs_drop_left_recursion(draft, method);
    return gs_rework_result(draft);
}
