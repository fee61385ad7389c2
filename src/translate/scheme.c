#include "translate/scheme.h"

#include "base/text.h"
#include "translate/scan.h"

struct builder {
    struct gs_ctx *ctx;
    struct gs_scheme *scheme;
    const struct gs_grammar *grammar;
    struct gs_names *names; /* of attributes, by symbol */
    struct gs_rule_index by_left;
};

uint32_t gs_defining_equation(const struct gs_scheme *scheme, gs_rule_id rule, uint32_t occurrence,
                              uint32_t attribute) {
    const uint32_t key[] = {rule, occurrence, attribute};
    const uint32_t target = gs_names_find_bytes(&scheme->targets, key, sizeof key);
    return target == GS_NONE ? GS_NONE : scheme->defining.at[target];
}

bool gs_scheme_has_actions(const struct gs_scheme *scheme) {
    for (gs_rule_id id = 0; id < scheme->grammar->rules.count; id++)
        if (scheme->equations[id].count)
            return true;
    return false;
}

const struct gs_attribute *gs_first_inherited(const struct gs_scheme *scheme,
                                              gs_symbol_id *symbol) {
    for (*symbol = 0; *symbol < scheme->grammar->symbols.count; ++*symbol)
        for (uint32_t i = 0; i < scheme->attributes[*symbol].count; i++)
            if (scheme->attributes[*symbol].at[i].inherited)
                return &scheme->attributes[*symbol].at[i];
    return NULL;
}

static bool has_default_attribute(const struct builder *builder, gs_symbol_id symbol) {
    return gs_names_find(&builder->names[symbol], GS_DEFAULT_ATTRIBUTE) != GS_NONE;
}

/* Whether SYMBOL only stands for another that has a value, as in S → E ⊥. */
static bool passes_value_on(const struct builder *builder, gs_symbol_id symbol) {
    const uint32_t *first = builder->by_left.first;
    for (uint32_t i = 0; i < builder->grammar->symbols.count; i++) {
        if (has_default_attribute(builder, symbol))
            return true;
        if (first[symbol + 1] - first[symbol] != 1)
            return false;
        const struct gs_rule *rule =
            &builder->grammar->rules.at[builder->by_left.rules[first[symbol]]];
        if (rule->right_count == 0)
            return false;
        symbol = rule->right[0];
    }
    return false;
}

static bool defines_value(const struct builder *builder, gs_rule_id rule) {
    const gs_equations *equations = &builder->scheme->equations[rule];
    const uint32_t value = gs_names_find(&builder->names[builder->grammar->rules.at[rule].left[0]],
                                         GS_DEFAULT_ATTRIBUTE);
    for (uint32_t i = 0; i < equations->count; i++)
        if (!equations->at[i].prints && equations->at[i].target.occurrence == 0 &&
            equations->at[i].target.attribute == value)
            return true;
    return false;
}

/* As in yacc, a rule that does not set $$ has $$ = $1. */
static void add_default_actions(struct builder *builder) {
    struct gs_ctx *ctx = builder->ctx;
    const struct gs_grammar *grammar = builder->grammar;
    if (passes_value_on(builder, grammar->start))
        gs_names_add(ctx, &builder->names[grammar->start], GS_DEFAULT_ATTRIBUTE);
    gs_ids pending = {0};
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (has_default_attribute(builder, symbol))
            GS_PUSH(ctx, &pending, symbol);
    while (pending.count) {
        const gs_symbol_id symbol = GS_POP(&pending);
        for (uint32_t i = builder->by_left.first[symbol]; i < builder->by_left.first[symbol + 1];
             i++) {
            const gs_rule_id id = builder->by_left.rules[i];
            const struct gs_rule *rule = &grammar->rules.at[id];
            if (rule->right_count == 0 || defines_value(builder, id))
                continue;
            if (!gs_is_terminal(grammar, rule->right[0]) &&
                !has_default_attribute(builder, rule->right[0]))
                GS_PUSH(ctx, &pending, rule->right[0]);
            gs_action_read(ctx, grammar, rule, &(struct gs_action){.text = "$$ = $1"},
                           builder->names, &builder->scheme->equations[id]);
        }
    }
}

/* Moves each equation to where its value is first needed, and keeps the order within a position. */
static void arrange(struct gs_ctx *ctx, const struct gs_rule *rule, gs_equations *equations) {
    if (equations->count == 0)
        return;
    uint32_t *next = GS_NEW(ctx, uint32_t, rule->right_count + 2);
    for (uint32_t i = 0; i < equations->count; i++) {
        struct gs_equation *equation = &equations->at[i];
        if (!equation->prints)
            equation->position =
                equation->target.occurrence ? equation->target.occurrence - 1 : rule->right_count;
        next[equation->position + 1]++;
    }
    for (uint32_t i = 1; i <= rule->right_count; i++)
        next[i] += next[i - 1];
    const struct gs_equation *written =
        gs_copy(ctx, equations->at, equations->count, sizeof *written);
    for (uint32_t i = 0; i < equations->count; i++)
        equations->at[next[written[i].position]++] = written[i];
}

static void define(struct builder *builder, gs_rule_id id, uint32_t index) {
    struct gs_ctx *ctx = builder->ctx;
    struct gs_scheme *scheme = builder->scheme;
    const struct gs_reference *target = &scheme->equations[id].at[index].target;
    const gs_symbol_id symbol =
        gs_occurrence_symbol(&builder->grammar->rules.at[id], target->occurrence);
    if (gs_is_terminal(builder->grammar, symbol))
        gs_fail(ctx, target->span, NULL, _("only the scanner sets the attributes of a terminal"));
    const uint32_t key[] = {id, target->occurrence, target->attribute};
    if (gs_names_add_bytes(ctx, &scheme->targets, key, sizeof key) < scheme->defining.count)
        gs_fail(ctx, target->span, NULL, _("this rule defines %s twice"),
                gs_span_excerpt(ctx, target->span));
    GS_PUSH(ctx, &scheme->defining, index);
    struct gs_attribute *attribute = &scheme->attributes[symbol].at[target->attribute];
    if (!attribute->span.source) {
        attribute->span = target->span;
        attribute->inherited = target->occurrence > 0;
    } else if (attribute->inherited != (target->occurrence > 0)) {
        gs_fail(ctx, target->span,
                _("define it only for left sides or only for right sides, or use two names"),
                _("%s.%s is defined both as synthesised and as inherited"),
                gs_symbol_name(builder->grammar, symbol), attribute->name);
    }
}

static void check_use(const struct builder *builder, const struct gs_rule *rule,
                      const struct gs_reference *use) {
    struct gs_ctx *ctx = builder->ctx;
    const gs_symbol_id symbol = gs_occurrence_symbol(rule, use->occurrence);
    const gs_attributes *attributes = &builder->scheme->attributes[symbol];
    if (gs_is_terminal(builder->grammar, symbol) || attributes->at[use->attribute].span.source)
        return;
    gs_strings defined = {0};
    for (uint32_t i = 0; i < attributes->count; i++)
        if (attributes->at[i].span.source)
            GS_PUSH(ctx, &defined, attributes->at[i].name);
    const char *name = gs_symbol_name(builder->grammar, symbol);
    gs_fail(ctx, use->span,
            defined.count ? gs_format(ctx, _("the attributes of %s are: %s"), name,
                                      gs_list_and(ctx, defined.at, defined.count))
                          : NULL,
            _("%s.%s is undefined: no rule gives it a value"), name,
            attributes->at[use->attribute].name);
}

static void check_complete(const struct builder *builder, gs_rule_id id) {
    struct gs_ctx *ctx = builder->ctx;
    const struct gs_rule *rule = &builder->grammar->rules.at[id];
    for (uint32_t occurrence = 0; occurrence <= rule->right_count; occurrence++) {
        const gs_attributes *attributes =
            &builder->scheme->attributes[gs_occurrence_symbol(rule, occurrence)];
        for (uint32_t i = 0; i < attributes->count; i++) {
            if (attributes->at[i].inherited != (occurrence > 0) ||
                gs_defining_equation(builder->scheme, id, occurrence, i) != GS_NONE)
                continue;
            const char *name =
                gs_format(ctx, "%s.%s", gs_occurrence_name(ctx, builder->grammar, rule, occurrence),
                          attributes->at[i].name);
            gs_fail(ctx, rule->span, gs_format(ctx, _("add the action { %s = … }"), name),
                    _("%s is undefined in the rule %s"), name,
                    gs_spell_rule(ctx, gs_speller(builder->grammar), rule));
        }
    }
}

static void check(const struct builder *builder) {
    struct gs_ctx *ctx = builder->ctx;
    const struct gs_grammar *grammar = builder->grammar;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const gs_equations *equations = &builder->scheme->equations[id];
        for (uint32_t i = 0; i < equations->count; i++)
            for (uint32_t j = 0; j < equations->at[i].uses.count; j++)
                check_use(builder, &grammar->rules.at[id], &equations->at[i].uses.at[j]);
    }
    const gs_attributes *of_start = &builder->scheme->attributes[grammar->start];
    for (uint32_t i = 0; i < of_start->count; i++)
        if (of_start->at[i].inherited)
            gs_fail(ctx, of_start->at[i].span,
                    _("add a new start rule that gives it its first value"),
                    _("%s.%s is undefined at the root, which has no parent to inherit from"),
                    gs_symbol_name(grammar, grammar->start), of_start->at[i].name);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        check_complete(builder, id);
}

const struct gs_scheme *gs_scheme_read(struct gs_ctx *ctx, const struct gs_grammar *grammar) {
    struct gs_scheme *scheme = GS_NEW(ctx, struct gs_scheme, 1);
    scheme->grammar = grammar;
    scheme->attributes = GS_NEW(ctx, gs_attributes, grammar->symbols.count);
    scheme->equations = GS_NEW(ctx, gs_equations, grammar->rules.count);
    struct builder builder = {ctx, scheme, grammar,
                              GS_NEW(ctx, struct gs_names, grammar->symbols.count),
                              gs_rules_by_left(ctx, grammar)};
    bool like_yacc = false;
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const struct gs_rule *rule = &grammar->rules.at[id];
        gs_equations *equations = &scheme->equations[id];
        for (uint32_t i = 0; i < rule->actions.count; i++)
            gs_action_read(ctx, grammar, rule, &rule->actions.at[i], builder.names, equations);
        for (uint32_t i = 0; i < equations->count; i++)
            like_yacc |= !equations->at[i].prints &&
                         gs_same(gs_span_excerpt(ctx, equations->at[i].target.span), "$$");
    }
    if (like_yacc)
        add_default_actions(&builder);
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        for (uint32_t i = 0; i < builder.names[symbol].count; i++)
            GS_PUSH(ctx, &scheme->attributes[symbol],
                    (struct gs_attribute){.name = builder.names[symbol].at[i]});
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        arrange(ctx, &grammar->rules.at[id], &scheme->equations[id]);
        for (uint32_t i = 0; i < scheme->equations[id].count; i++)
            if (!scheme->equations[id].at[i].prints)
                define(&builder, id, i);
    }
    check(&builder);
    return scheme;
}
