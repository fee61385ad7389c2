/* The rules of the model. Each bracket or suffix of EBNF becomes a fresh nonterminal N:
 *
 *   (x | y)  N → x | y        [x]  N → x | ε        {x}  N → x N | ε        x+  N → x M, M = {x}
 *
 * Repetition recurs on the right, so that a grammar fit for recursive descent stays LL(1). */
#include "base/limit.h"
#include "read/draft.h"

/* A fresh nonterminal whose rules are still to be written. */
struct pending {
    const struct gs_ebnf *node;
    struct gs_span span;
};

struct building {
    struct gs_draft *draft;
    struct gs_ctx *ctx; /* of the result */
    struct gs_grammar *grammar;
    const struct gs_token *next;
    gs_ids left, right;
    gs_symbol_id owner;     /* lends its name to fresh nonterminals */
    uint32_t *fresh_counts; /* by owner */
    GS_VEC(struct pending) pending;
    struct gs_ebnf **bodies; /* by left side */
    struct gs_names seen;    /* the sides of each rule */
    gs_ids first_with;       /* by SEEN: the first rule with those sides */
    gs_ids key;
};

static struct gs_ebnf *new_node(struct building *building, enum gs_ebnf_kind kind,
                                const struct gs_ebnf *part) {
    struct gs_ebnf *node = GS_NEW(building->ctx, struct gs_ebnf, 1);
    *node = (struct gs_ebnf){.kind = kind, .symbol = GS_NONE};
    if (part)
        GS_PUSH(building->ctx, &node->parts, part);
    return node;
}

static gs_symbol_id fresh_symbol(struct building *building, struct gs_span span) {
    struct gs_grammar *grammar = building->grammar;
    const char *owner = gs_symbol_name(grammar, building->owner), *name;
    const bool angled = *owner == '<' && gs_ends_with(owner, ">");
    const int length = (int)(angled ? strlen(owner) - 2 : strcspn(owner, "'"));
    do {
        name = gs_format(building->draft->ctx, "%.*s%u", length, owner + angled,
                         ++building->fresh_counts[building->owner]);
    } while (gs_names_find(&grammar->names, name) != GS_NONE);
    const gs_symbol_id symbol = gs_grammar_symbol(building->ctx, grammar, name, false);
    grammar->symbols.at[symbol].span = span;
    return symbol;
}

static struct gs_span span_since(const struct building *building, const struct gs_token *first) {
    const char *end = building->next > first ? building->next[-1].text.end : first->text.at;
    return gs_pasted_span(building->draft->pasted,
                          (struct gs_piece){first->text.at, GS_MAX(first->text.at, end)});
}

static void name_node(struct building *building, struct gs_ebnf *node,
                      const struct gs_token *first) {
    const struct gs_span span = span_since(building, first);
    node->symbol = fresh_symbol(building, span);
    GS_PUSH(building->draft->ctx, &building->pending, (struct pending){node, span});
}

static const struct gs_ebnf *simplest(const struct gs_ebnf *list) {
    return list->parts.count == 1 ? list->parts.at[0] : list;
}

static const struct gs_ebnf *read_item(struct building *building, uint32_t depth);

/* The alternatives up to the closing bracket. */
static struct gs_ebnf *read_choice(struct building *building, uint32_t depth) {
    struct gs_ctx *ctx = building->ctx;
    if (depth > gs_limit(ctx, GS_LIMIT_DEPTH))
        gs_limit_reached(ctx, GS_LIMIT_DEPTH, gs_token_span(building->draft, building->next - 1));
    struct gs_ebnf *choice = new_node(building, GS_EBNF_CHOICE, NULL);
    do {
        struct gs_ebnf *sequence = new_node(building, GS_EBNF_SEQUENCE, NULL);
        while (building->next->kind != GS_T_BAR && building->next->kind != GS_T_CLOSE) {
            if (building->next->kind >= GS_T_ACTION || building->next->kind == GS_T_NOTHING)
                gs_fail(ctx, gs_token_span(building->draft, building->next),
                        _("write the bracketed part as a rule of its own"),
                        _("this cannot stand inside the brackets of EBNF"));
            const struct gs_ebnf *item = read_item(building, depth);
            if (item)
                GS_PUSH(ctx, &sequence->parts, item);
        }
        GS_PUSH(ctx, &choice->parts, simplest(sequence));
    } while (building->next++->kind == GS_T_BAR);
    return choice;
}

/* A symbol or a bracket, with its suffix; NULL for ε. */
static const struct gs_ebnf *read_item(struct building *building, uint32_t depth) {
    const struct gs_token *first = building->next++;
    if (first->kind == GS_T_EPSILON)
        return NULL;
    struct gs_ebnf *node = first->kind == GS_T_OPEN ? read_choice(building, depth + 1)
                                                    : new_node(building, GS_EBNF_SYMBOL, NULL);
    const bool suffixed = building->next->kind == GS_T_SUFFIX;
    if (first->kind != GS_T_OPEN) {
        node->symbol = first->value;
    } else if (*first->text.at != '(') {
        node = new_node(building, *first->text.at == '[' ? GS_EBNF_OPTION : GS_EBNF_STAR,
                        simplest(node));
        name_node(building, node, first);
    } else if (node->parts.count > 1 && !suffixed) {
        name_node(building, node, first);
    }
    const struct gs_ebnf *item = node->kind == GS_EBNF_CHOICE ? simplest(node) : node;
    if (!suffixed)
        return item;
    const char suffix = *building->next++->text.at;
    node = new_node(building,
                    suffix == '?'   ? GS_EBNF_OPTION
                    : suffix == '*' ? GS_EBNF_STAR
                                    : GS_EBNF_PLUS,
                    item);
    name_node(building, node, first);
    return node;
}

static void flatten(struct building *building, const struct gs_ebnf *node) {
    if (node->symbol != GS_NONE)
        GS_PUSH(building->draft->ctx, &building->right, node->symbol);
    else
        for (uint32_t i = 0; i < node->parts.count; i++)
            flatten(building, node->parts.at[i]);
}

static void append_rule(struct building *building, struct gs_span span) {
    const gs_ids *left = &building->left, *right = &building->right;
    gs_grammar_add_general(building->ctx, building->grammar, left->at, left->count, right->at,
                           right->count);
    GS_LAST(&building->grammar->rules).span = span;
}

/* The id of the first rule LEFT → RIGHT, added if there is none. */
static gs_rule_id add_rule(struct building *building, struct gs_span span) {
    struct gs_ctx *scratch = building->draft->ctx;
    const gs_ids *left = &building->left, *right = &building->right;
    building->key.count = 0;
    GS_PUSH(scratch, &building->key, left->count);
    for (uint32_t i = 0; i < left->count + right->count; i++)
        GS_PUSH(scratch, &building->key,
                i < left->count ? left->at[i] : right->at[i - left->count]);
    const uint32_t sides = gs_names_add_bytes(scratch, &building->seen, building->key.at,
                                              building->key.count * sizeof *building->key.at);
    if (sides == building->first_with.count) {
        GS_PUSH(scratch, &building->first_with, building->grammar->rules.count);
        append_rule(building, span);
    }
    return building->first_with.at[sides];
}

/* LEFT → x TAIL for each alternative x of BODY, and LEFT → ε if EMPTY. */
static void add_expansion(struct building *building, gs_symbol_id left, const struct gs_ebnf *body,
                          gs_symbol_id tail, bool empty, struct gs_span span) {
    const bool listed =
        body->kind == GS_EBNF_CHOICE && (body->symbol == GS_NONE || body->symbol == left);
    const uint32_t count = listed ? body->parts.count : 1;
    building->left.count = 0;
    GS_PUSH(building->draft->ctx, &building->left, left);
    for (uint32_t i = 0; i < count + empty; i++) {
        building->right.count = 0;
        if (i < count)
            flatten(building, listed ? body->parts.at[i] : body);
        if (i < count && tail != GS_NONE && (building->right.count || tail != left))
            GS_PUSH(building->draft->ctx, &building->right, tail);
        add_rule(building, span);
    }
}

static void expand_pending(struct building *building) {
    for (uint32_t i = 0; i < building->pending.count; i++) {
        const struct gs_ebnf *node = building->pending.at[i].node;
        const struct gs_span span = building->pending.at[i].span;
        const struct gs_ebnf *body = node->kind == GS_EBNF_CHOICE ? node : node->parts.at[0];
        const gs_symbol_id tail = node->kind == GS_EBNF_STAR   ? node->symbol
                                  : node->kind == GS_EBNF_PLUS ? fresh_symbol(building, span)
                                                               : GS_NONE;
        add_expansion(building, node->symbol, body, tail,
                      node->kind == GS_EBNF_OPTION || node->kind == GS_EBNF_STAR, span);
        if (node->kind == GS_EBNF_PLUS)
            add_expansion(building, tail, body, tail, true, span);
    }
    building->pending.count = 0;
}

static bool same_meaning(const struct gs_rule *a, const struct gs_rule *b) {
    if (a->actions.count != b->actions.count || a->precedence_of != b->precedence_of)
        return false;
    for (uint32_t i = 0; i < a->actions.count; i++)
        if (a->actions.at[i].position != b->actions.at[i].position ||
            !gs_same(a->actions.at[i].text, b->actions.at[i].text))
            return false;
    return true;
}

static void keep_as_written(struct building *building, const struct gs_ebnf *alternative) {
    struct gs_ebnf **body = &building->bodies[building->left.at[0]];
    if (!*body) {
        *body = new_node(building, GS_EBNF_CHOICE, NULL);
        GS_PUSH(building->ctx, &building->grammar->ebnf,
                (struct gs_ebnf_rule){building->left.at[0], *body});
    }
    GS_PUSH(building->ctx, &(*body)->parts, alternative);
}

static void read_alternative(struct building *building) {
    struct gs_draft *draft = building->draft;
    struct gs_ctx *ctx = building->ctx;
    const struct gs_token *const first = building->next;
    struct gs_ebnf *sequence = draft->ebnf ? new_node(building, GS_EBNF_SEQUENCE, NULL) : NULL;
    struct gs_rule extras = {.precedence_of = GS_NONE};
    bool nothing = false;
    for (building->right.count = 0; building->next->kind < GS_T_BAR;) {
        const struct gs_token *token = building->next;
        if (sequence && (gs_is_symbol_token(token) || token->kind == GS_T_OPEN)) {
            const struct gs_ebnf *item = read_item(building, 0);
            GS_PUSH(ctx, &sequence->parts, item);
            flatten(building, item);
            continue;
        }
        building->next++;
        nothing |= token->kind == GS_T_NOTHING;
        if (gs_is_symbol_token(token)) {
            GS_PUSH(draft->ctx, &building->right, token->value);
        } else if (token->kind == GS_T_PREC) {
            extras.precedence_of = token->value;
        } else if (token->kind == GS_T_ACTION) {
            const struct gs_atom *atom = gs_pasted_atom(draft->pasted, token->text.at);
            GS_PUSH(
                ctx, &extras.actions,
                (struct gs_action){building->right.count, gs_strdup(ctx, atom->text), atom->span});
        }
    }
    if (nothing)
        return;
    const struct gs_span span = span_since(building, first);
    const uint32_t before = building->grammar->rules.count;
    const gs_rule_id id = add_rule(building, span);
    if (id < before) {
        if (same_meaning(&building->grammar->rules.at[id], &extras)) {
            gs_warn(ctx, span, _("remove one of the two"),
                    _("this repeats rule %u, and is dropped"), id + 1);
            return;
        }
        gs_warn(ctx, span, _("keep one of the two"),
                _("this repeats rule %u, but with another action or precedence"), id + 1);
        append_rule(building, span);
    }
    struct gs_rule *rule = &GS_LAST(&building->grammar->rules);
    rule->actions = extras.actions;
    rule->precedence_of = extras.precedence_of;
    if (building->bodies)
        keep_as_written(building, simplest(sequence));
}

void gs_draft_rules(struct gs_draft *draft, struct gs_ctx *ctx, struct gs_grammar *grammar) {
    struct building building = {.draft = draft, .ctx = ctx, .grammar = grammar};
    bool context_free = true;
    for (uint32_t i = 0; i < draft->rules.count; i++)
        context_free &= draft->rules.at[i].arrow - draft->rules.at[i].first == 1;
    if (draft->ebnf)
        building.fresh_counts = GS_NEW(draft->ctx, uint32_t, grammar->symbols.count);
    if (draft->ebnf && context_free)
        building.bodies = GS_NEW(draft->ctx, struct gs_ebnf *, grammar->symbols.count);
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        building.left.count = 0;
        for (uint32_t k = rule->first; k < rule->arrow; k++) {
            GS_PUSH(draft->ctx, &building.left, draft->tokens.at[k].value);
            if (!gs_is_terminal(grammar, draft->tokens.at[k].value))
                building.owner = draft->tokens.at[k].value;
        }
        building.next = &draft->tokens.at[rule->arrow + 1];
        do {
            read_alternative(&building);
        } while (building.next++->kind == GS_T_BAR);
        expand_pending(&building);
    }
    for (uint32_t i = 0; i < grammar->ebnf.count; i++)
        grammar->ebnf.at[i].body = simplest(grammar->ebnf.at[i].body);
}
