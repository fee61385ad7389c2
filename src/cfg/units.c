/* Unit rules: a nonterminal takes the other rules of all that its unit rules lead to. The symbols
 * on a cycle lead to the same ones, so the work is done once for each component, from the ends of
 * the chains back. */
#include "base/limit.h"
#include "base/text.h"
#include "cfg/forms.h"
#include "cfg/phases.h"
#include "cfg/rounds.h"
#include "cfg/transform.h"

struct removal {
    struct gs_rework *draft;
    struct gs_relation rules, units;
    struct gs_components components;
    gs_chain *bodies;     /* by rule; GS_DROPPED for a unit rule */
    bool *needed;         /* by symbol */
    gs_ids *gathered;     /* by component: one rule for each right side that it gets */
    bool *finished;       /* by component */
    uint32_t *visited;    /* by component: the last one whose search met it */
    uint32_t *body_taker; /* by chain, with ε last: the last component that took it */
    uint64_t work;
};

static void take(struct removal *removal, uint32_t component, gs_rule_id id) {
    struct gs_ctx *ctx = removal->draft->ctx;
    const gs_chain body = removal->bodies[id];
    if (body == GS_DROPPED)
        return;
    uint32_t *taker = &removal->body_taker[GS_MIN(body, removal->draft->chains.cells.count)];
    if (*taker == component)
        return;
    *taker = component;
    gs_check_limit(ctx, GS_LIMIT_STATES, ++removal->work);
    GS_PUSH(ctx, &removal->gathered[component], id);
}

static void gather(struct removal *removal, uint32_t component, gs_ids *queue) {
    struct gs_ctx *ctx = removal->draft->ctx;
    queue->count = 0;
    GS_PUSH(ctx, queue, component);
    removal->visited[component] = component;
    for (uint32_t at = 0; at < queue->count; at++) {
        const uint32_t met = queue->at[at];
        if (removal->finished[met]) {
            for (uint32_t i = 0; i < removal->gathered[met].count; i++)
                take(removal, component, removal->gathered[met].at[i]);
            continue;
        }
        GS_EACH_RELATED(symbol, removal->components.members, met) {
            GS_EACH_RELATED(id, removal->rules, symbol)
                take(removal, component, id);
            GS_EACH_RELATED(target, removal->units, symbol) {
                const uint32_t next = removal->components.of[target];
                if (removal->visited[next] != component)
                    GS_PUSH(ctx, queue, next);
                removal->visited[next] = component;
            }
        }
    }
    removal->finished[component] = true;
}

static struct removal prepare(struct gs_rework *draft, bool needed_only) {
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_grammar *grammar = draft->source;
    const uint32_t count = grammar->symbols.count;
    struct removal removal = {.draft = draft,
                              .rules = gs_symbol_rules(ctx, grammar),
                              .bodies = GS_NEW(ctx, gs_chain, grammar->rules.count),
                              .needed = GS_NEW(ctx, bool, count),
                              .gathered = GS_NEW(ctx, gs_ids, count),
                              .finished = GS_NEW(ctx, bool, count),
                              .visited = gs_ids_none(ctx, count)};
    gs_pairs units = {0};
    removal.needed[grammar->start] = true;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        const bool unit = gs_is_unit_rule(grammar, rule);
        removal.bodies[id] = unit ? GS_DROPPED : gs_rework_body(draft, rule);
        removal.needed[rule->left[0]] |= !needed_only;
        if (unit)
            gs_relate(ctx, &units, rule->left[0], rule->right[0]);
        for (uint32_t i = 0; i < rule->right_count && !unit; i++)
            removal.needed[rule->right[i]] = true;
    }
    removal.units = gs_relation(ctx, count, &units);
    removal.components = gs_components(ctx, removal.units);
    removal.body_taker = gs_ids_none(ctx, (size_t)draft->chains.cells.count + 1);
    return removal;
}

static bool has_units(const struct removal *removal, gs_symbol_id left) {
    return removal->units.first[left] < removal->units.first[left + 1];
}

static void tell_reach(const struct removal *removal, gs_symbol_id left, uint32_t *met_by) {
    struct gs_rework *draft = removal->draft;
    struct gs_ctx *ctx = gs_ctx_child(draft->ctx);
    struct gs_trace *trace = draft->trace;
    const char *name = gs_rework_name(draft, left);
    gs_ids queue = {0};
    gs_strings names = {0}, rules = {0};
    bool cyclic = false;
    GS_PUSH(ctx, &queue, left);
    met_by[left] = left;
    gs_ask(trace, GS_ANSWER_SET,
           gs_format(ctx,
                     _("Which nonterminals does %s derive by unit rules alone, itself "
                       "included?"),
                     name),
           _("Follow rules of the form A → B as far as they go."));
    gs_answer(trace, name, _("every symbol derives itself in no steps"));
    gs_otherwise(trace, _("no chain of unit rules leads to it"));
    for (uint32_t at = 0; at < queue.count; at++) {
        GS_PUSH(ctx, &names, gs_rework_name(draft, queue.at[at]));
        GS_EACH_RELATED(id, removal->rules, queue.at[at]) {
            const struct gs_rule *rule = &draft->source->rules.at[id];
            if (removal->bodies[id] != GS_DROPPED)
                continue;
            cyclic |= rule->right[0] == left;
            if (met_by[rule->right[0]] == left && rule->right[0] != left)
                continue;
            GS_PUSH(ctx, &rules, gs_spell_rule(ctx, draft->speller, rule));
            gs_mark(draft->side, id, GS_ROLE_RESULT);
            if (rule->right[0] == left)
                continue;
            met_by[rule->right[0]] = left;
            GS_PUSH(ctx, &queue, rule->right[0]);
            gs_answer(trace, gs_rework_name(draft, rule->right[0]),
                      gs_format(ctx, _("rule %u, %s, shows it"), id + 1, GS_LAST(&rules)));
        }
    }
    const char *set = gs_format(ctx, "N(%s) = %s", name, gs_spell_set(ctx, names));
    gs_mark(draft->notes, gs_item_add(draft->notes, set), GS_ROLE_RESULT);
    gs_step(trace,
            cyclic ? _("%s, by %s. The way leads back to where it began: a cycle, which adds no "
                       "word.")
                   : _("%s, by %s."),
            set, gs_list_and(ctx, rules.at, rules.count));
    gs_ctx_free(ctx);
}

static void tell_line(const struct removal *removal, gs_symbol_id left) {
    struct gs_rework *draft = removal->draft;
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    const char *name = gs_rework_name(draft, left);
    const gs_ids bodies = draft->lines.at[left].bodies;
    const gs_ids gathered = removal->gathered[removal->components.of[left]];
    gs_rework_draw(draft, left, 0, bodies.count);
    GS_EACH_RELATED(id, removal->rules, left)
        gs_mark(draft->side, id, GS_ROLE_REASON);
    if (!removal->needed[left]) {
        gs_step(trace, _("Only unit rules use %s, so it becomes unreachable and needs no rules."),
                name);
    } else if (!has_units(removal, left)) {
        gs_step(trace, _("%s has no unit rule, so its rules stay as they are."), name);
    } else if (bodies.count == 0) {
        gs_step(trace, _("The symbols of N(%s) have only unit rules, so %s gets no rule."), name,
                name);
    } else {
        gs_ask(trace, GS_ANSWER_SET, gs_format(ctx, _("Which right sides does %s get?"), name),
               _("Take the rules of every symbol in its set, but not their unit rules."));
        for (uint32_t i = 0; i < gathered.count; i++) {
            const gs_rule_id id = gathered.at[i];
            gs_mark(draft->side, id, GS_ROLE_RESULT);
            gs_rework_answers(draft, &removal->bodies[id], 1,
                              gs_format(ctx, _("it comes from rule %u"), id + 1));
        }
        GS_EACH_RELATED(target, removal->units, left)
            gs_mistake(trace, gs_rework_name(draft, target), _("that would be a unit rule again"));
        gs_step(trace, _("%s takes the rules of all symbols in N(%s), but for the unit rules: %s."),
                name, name, gs_rework_line(draft, left));
    }
}

static void tell_reaches(const struct removal *removal) {
    struct gs_rework *draft = removal->draft;
    struct gs_ctx *ctx = draft->ctx;
    struct gs_trace *trace = draft->trace;
    draft->notes = gs_board_open(trace, GS_BOARD_LOG, GS_PLACE_MAIN, _("Chains of unit rules"));
    gs_step(trace, "%s",
            _("A unit rule, A → B, only renames. First find N(A), the nonterminals "
              "that A derives by unit rules alone."));
    uint32_t *met_by = gs_ids_none(ctx, draft->source->symbols.count);
    const gs_ids order = gs_nonterminals(ctx, draft->source);
    for (uint32_t i = 0; i < order.count && gs_tracing(trace); i++)
        if (has_units(removal, order.at[i]) && removal->needed[order.at[i]])
            tell_reach(removal, order.at[i], met_by);
}

void gs_drop_unit_rules(struct gs_rework *draft, bool needed_only) {
    struct gs_ctx *ctx = draft->ctx;
    gs_rework_phase(draft, _("Unit rules"));
    if (gs_has_form(ctx, draft->source, GS_FORM_NO_UNITS)) {
        gs_step(draft->trace, "%s", _("The grammar has no unit rules."));
        return;
    }
    struct removal removal = prepare(draft, needed_only);
    gs_ids queue = {0};
    for (uint32_t component = 0; component < removal.components.members.count; component++)
        GS_EACH_RELATED(symbol, removal.components.members, component)
            if (removal.needed[symbol] && !removal.finished[component]) {
                gather(&removal, component, &queue);
                if (queue.count > 1024 || component % 1024 == 1023)
                    gs_poll(ctx, component);
            }
    tell_reaches(&removal);
    gs_rework_start(draft, false);
    GS_EACH_LINE(left, draft) {
        if (removal.needed[left]) {
            const gs_ids gathered = removal.gathered[removal.components.of[left]];
            GS_EACH_RELATED(id, removal.rules, left)
                if (removal.bodies[id] != GS_DROPPED)
                    gs_rework_add(draft, left, removal.bodies[id]);
            for (uint32_t i = 0; i < gathered.count; i++)
                gs_rework_add(draft, left, removal.bodies[gathered.at[i]]);
        }
        if (gs_tracing(draft->trace))
            tell_line(&removal, left);
    }
    gs_rework_commit(draft);
    gs_step(draft->trace, "%s", _("The language is the same, and no unit rule is left."));
}

const struct gs_grammar *gs_cfg_without_units(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                              struct gs_trace *trace) {
    struct gs_rework *draft = gs_rework_new(ctx, grammar, trace);
    gs_drop_unit_rules(draft, false);
    return gs_rework_result(draft);
}
