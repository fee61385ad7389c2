#include <math.h>

#include "base/text.h"
#include "translate/decorate_steps.h"
#include "translate/reading.h"

enum { POLL_EVERY = 4096, MOST_IN_CYCLE = 8 };

/* An instance that waits for the attributes that it uses. */
struct demand {
    struct gs_instance instance;
    uint32_t next_use;
};

struct evaluator {
    struct gs_decoration work;
    GS_VEC(struct demand) demands;
    bool *demanded; /* by value */
    uint64_t computed;
    enum gs_status status;
    const char *fault; /* the message of the error, once there is one */
    struct gs_span fault_span;
};

static struct gs_span span_of_node(const struct gs_decoration *work, gs_node_id id) {
    const struct gs_node *node = &work->tree->nodes.at[id];
    struct gs_span span = gs_token_span(work->tokens, work->text, node->from);
    const struct gs_span last = gs_token_span(work->tokens, work->text, node->to - 1);
    span.length = node->to > node->from ? last.offset + last.length - span.offset : 0;
    return span;
}

/* Of every token and then of the end, found in one pass when first asked for. */
static struct gs_position position_of(struct gs_decoration *work, uint32_t token) {
    const uint32_t count = work->tokens->all.count;
    if (!work->positions) {
        work->positions = GS_NEW(work->ctx, struct gs_position, (size_t)count + 1);
        struct gs_position position = {1, 1};
        const char *at = work->text->text;
        for (uint32_t i = 0; i <= count; i++) {
            const size_t end = i < count ? work->tokens->all.at[i].span.offset : work->text->length;
            while (at < work->text->text + end && *at)
                position = gs_utf8_next(&at) == '\n'
                               ? (struct gs_position){position.line + 1, 1}
                               : (struct gs_position){position.line, position.column + 1};
            work->positions[i] = position;
        }
    }
    return work->positions[token];
}

struct gs_value gs_value_used(struct gs_decoration *work, gs_node_id node,
                              const struct gs_reference *use) {
    const gs_node_id owner = gs_node_at(work, node, use->occurrence);
    if (work->tree->nodes.at[owner].rule != GS_NONE)
        return work->values[work->first_value[owner] + use->attribute];
    const uint32_t token = work->tree->nodes.at[owner].from;
    if (use->attribute == GS_OF_TOKEN_LINE)
        return GS_REAL(position_of(work, token).line);
    if (use->attribute == GS_OF_TOKEN_COLUMN)
        return GS_REAL(position_of(work, token).column);
    const char *text = token < work->tokens->all.count ? work->tokens->all.at[token].text : "";
    const struct gs_value number = use->attribute == GS_OF_TOKEN_VALUE
                                       ? gs_number_read(work->ctx, text, GS_VALUE_REAL)
                                       : (struct gs_value){0};
    return number.kind == GS_VALUE_NONE ? GS_STRING(text) : number;
}

/* Gives no value, as does everything that is computed from it. */
static struct gs_value give_up(struct evaluator *evaluator, struct gs_span span,
                               const char *message) {
    evaluator->status = GS_BAD_INPUT;
    evaluator->fault = message;
    evaluator->fault_span = span;
    return (struct gs_value){0};
}

static struct gs_value call(struct evaluator *evaluator, const struct gs_term *term,
                            struct gs_value a, struct gs_value b) {
    struct gs_ctx *ctx = evaluator->work.ctx;
    const struct gs_function_form *form = &gs_functions[term->function];
    if (a.kind != form->takes || b.kind != form->takes)
        return give_up(evaluator, term->span,
                       gs_format(ctx, _("type mismatch: %s cannot take %s"), form->name,
                                 gs_value_shown(ctx, a.kind == form->takes ? b : a)));
    switch (term->function) {
    case GS_FN_NUMBER:
        b = gs_number_read(ctx, a.string, GS_VALUE_REAL);
        return b.kind != GS_VALUE_NONE
                   ? b
                   : give_up(evaluator, term->span,
                             gs_format(ctx, _("'%s' is not a number"), a.string));
    case GS_FN_LENGTH:
        return GS_REAL((double)gs_utf8_count(a.string));
    case GS_FN_CONTAINS:
        return GS_TRUTH(strstr(a.string, b.string) != NULL);
    case GS_FN_ABS:
        return GS_REAL(fabs(a.real));
    case GS_FN_FLOOR:
        return GS_REAL(floor(a.real));
    case GS_FN_MIN:
        return GS_REAL(GS_MIN(a.real, b.real));
    case GS_FN_MAX:
        return GS_REAL(GS_MAX(a.real, b.real));
    default:
        b = give_up(evaluator, term->span, a.string);
        evaluator->status = GS_NO;
        return b;
    }
}

static struct gs_value evaluate(struct evaluator *evaluator, gs_node_id node,
                                const struct gs_term *term) {
    struct gs_ctx *ctx = evaluator->work.ctx;
    if (term->kind == GS_TERM_CONSTANT)
        return term->value;
    if (term->kind == GS_TERM_USE)
        return gs_value_used(&evaluator->work, node, &term->use);
    const struct gs_value first = evaluate(evaluator, node, term->parts[0]);
    if (evaluator->fault)
        return first;
    if (term->kind == GS_TERM_IF)
        return first.kind == GS_VALUE_TRUTH
                   ? evaluate(evaluator, node, term->parts[first.truth ? 1 : 2])
                   : give_up(evaluator, term->parts[0]->span, gs_not_a_truth(ctx, "if", first));
    if (term->kind == GS_TERM_OPERATION && gs_is_logical(term->operation)) {
        if (first.kind != GS_VALUE_TRUTH)
            return give_up(evaluator, term->span,
                           gs_not_a_truth(ctx, gs_operator_name(term->operation), first));
        if (term->operation == (first.truth ? GS_OP_OR : GS_OP_AND))
            return first;
    }
    const struct gs_value second =
        term->parts[1] ? evaluate(evaluator, node, term->parts[1]) : first;
    if (evaluator->fault)
        return second;
    if (term->kind == GS_TERM_CALL)
        return call(evaluator, term, first, second);
    struct gs_value result;
    const char *message = gs_apply(ctx, term->operation, first, second, &result);
    return message ? give_up(evaluator, term->span, message) : result;
}

static size_t slot_of(const struct gs_decoration *work, gs_node_id node,
                      const struct gs_reference *reference) {
    return work->first_value[gs_node_at(work, node, reference->occurrence)] + reference->attribute;
}

static void compute(struct evaluator *evaluator, struct gs_instance instance) {
    struct gs_decoration *work = &evaluator->work;
    const struct gs_equation *equation = gs_equation_of(work, instance);
    const size_t printed = work->output.length;
    for (uint32_t i = 0; i < equation->terms.count; i++) {
        const struct gs_value value = evaluate(evaluator, instance.node, equation->terms.at[i]);
        if (evaluator->fault)
            return;
        if (equation->prints)
            gs_put(&work->output, gs_value_text(work->ctx, value));
        else
            work->values[slot_of(work, instance.node, &equation->target)] = value;
    }
    if (gs_tracing(work->trace))
        gs_tell_instance(work, instance,
                         equation->prints ? gs_out_text(&work->output) + printed : NULL,
                         evaluator->demands.count > 1);
    if (++evaluator->computed % POLL_EVERY == 0)
        gs_poll(work->ctx, evaluator->computed);
}

/* The instance that defines an attribute of the nonterminal OWNER. */
static struct gs_instance definition_of(const struct gs_decoration *work, gs_node_id owner,
                                        uint32_t attribute) {
    const struct gs_node *nodes = work->tree->nodes.at;
    const bool inherited = work->scheme->attributes[nodes[owner].symbol].at[attribute].inherited;
    const gs_node_id node = inherited ? work->parent[owner] : owner;
    const uint32_t occurrence = inherited ? owner - nodes[node].first_child + 1 : 0;
    return (struct gs_instance){
        node, gs_defining_equation(work->scheme, nodes[node].rule, occurrence, attribute)};
}

static void find_cycle(struct evaluator *evaluator, struct gs_instance again, struct gs_span span) {
    struct gs_decoration *work = &evaluator->work;
    struct gs_ctx *ctx = work->ctx;
    const struct demand *first = &GS_LAST(&evaluator->demands);
    while (first->instance.node != again.node || first->instance.equation != again.equation)
        first--;
    gs_strings names = {0};
    for (const struct demand *link = first; link <= &GS_LAST(&evaluator->demands); link++) {
        const struct gs_reference *target = &gs_equation_of(work, link->instance)->target;
        const gs_node_id owner = gs_node_at(work, link->instance.node, target->occurrence);
        const gs_symbol_id symbol = work->tree->nodes.at[owner].symbol;
        if (names.count < MOST_IN_CYCLE)
            GS_PUSH(ctx, &names,
                    gs_format(ctx, "%s.%s", gs_symbol_name(work->scheme->grammar, symbol),
                              work->scheme->attributes[symbol].at[target->attribute].name));
        else if (names.count == MOST_IN_CYCLE)
            GS_PUSH(ctx, &names, "…");
        gs_mark(work->tree_board, owner, GS_ROLE_FAULT);
    }
    give_up(evaluator, span,
            gs_format(ctx, _("circular attributes, each of which needs the next: %s → %s"),
                      gs_join(ctx, names.at, names.count, " → "), names.at[0]));
}

/* Computes INSTANCE unless that is done, and before it all that it needs. On an error, the last
 * demand is the one that failed. */
static void satisfy(struct evaluator *evaluator, struct gs_instance instance) {
    struct gs_decoration *work = &evaluator->work;
    const struct gs_equation *equation = gs_equation_of(work, instance);
    if (!equation->prints) {
        bool *demanded = &evaluator->demanded[slot_of(work, instance.node, &equation->target)];
        if (*demanded)
            return;
        *demanded = true;
    }
    GS_PUSH(work->ctx, &evaluator->demands, (struct demand){instance, 0});
    while (evaluator->demands.count && !evaluator->fault) {
        struct demand *top = &GS_LAST(&evaluator->demands);
        equation = gs_equation_of(work, top->instance);
        if (top->next_use == equation->uses.count) {
            compute(evaluator, top->instance);
            evaluator->demands.count -= !evaluator->fault;
            continue;
        }
        const struct gs_reference *use = &equation->uses.at[top->next_use++];
        const gs_node_id owner = gs_node_at(work, top->instance.node, use->occurrence);
        const size_t slot = slot_of(work, top->instance.node, use);
        if (work->tree->nodes.at[owner].rule == GS_NONE || work->values[slot].kind != GS_VALUE_NONE)
            continue;
        const struct gs_instance needed = definition_of(work, owner, use->attribute);
        if (evaluator->demanded[slot])
            find_cycle(evaluator, needed, use->span);
        else
            GS_PUSH(work->ctx, &evaluator->demands, (struct demand){needed, 0});
        evaluator->demanded[slot] = true;
    }
}

static void walk(struct evaluator *evaluator) {
    struct visit {
        struct gs_instance next;
        uint32_t children_done;
    };
    const struct gs_decoration *work = &evaluator->work;
    GS_VEC(struct visit) path = {0};
    GS_PUSH(work->ctx, &path, (struct visit){0});
    while (path.count && !evaluator->fault) {
        struct visit *visit = &GS_LAST(&path);
        const struct gs_node *node = &work->tree->nodes.at[visit->next.node];
        if (visit->next.equation < work->scheme->equations[node->rule].count &&
            gs_equation_of(work, visit->next)->position == visit->children_done) {
            satisfy(evaluator, visit->next);
            visit->next.equation++;
        } else if (visit->children_done < gs_child_count(work->tree, visit->next.node)) {
            const gs_node_id child = node->first_child + visit->children_done++;
            if (work->tree->nodes.at[child].rule != GS_NONE)
                GS_PUSH(work->ctx, &path, (struct visit){.next = {child, 0}});
        } else {
            path.count--;
        }
    }
}

/* Gives the count of values. */
static size_t number_values(struct gs_decoration *work) {
    const struct gs_tree *tree = work->tree;
    work->parent = gs_ids_none(work->ctx, tree->nodes.count);
    work->first_value = GS_NEW(work->ctx, size_t, tree->nodes.count);
    size_t count = 0;
    for (gs_node_id node = 0; node < tree->nodes.count; node++) {
        work->first_value[node] = count;
        count += work->scheme->attributes[tree->nodes.at[node].symbol].count;
        for (uint32_t i = 0; i < gs_child_count(tree, node); i++)
            work->parent[tree->nodes.at[node].first_child + i] = node;
    }
    return count;
}

static void report(struct evaluator *evaluator) {
    struct gs_decoration *work = &evaluator->work;
    struct gs_ctx *ctx = work->ctx;
    const struct gs_instance instance = GS_LAST(&evaluator->demands).instance;
    if (evaluator->status == GS_NO) {
        gs_error(ctx, span_of_node(work, instance.node), NULL, "%s", evaluator->fault);
    } else {
        gs_error(ctx, evaluator->fault_span, NULL, "%s", evaluator->fault);
        gs_note(ctx, span_of_node(work, instance.node), NULL,
                _("that was at the node of this text"));
    }
    if (gs_tracing(work->trace))
        gs_tell_instance_fault(work, instance, evaluator->fault);
}

struct gs_translation gs_decorate(struct gs_ctx *ctx, const struct gs_scheme *scheme,
                                  const struct gs_tree *tree, const struct gs_tokens *tokens,
                                  const struct gs_source *text, struct gs_trace *trace) {
    struct evaluator evaluator = {.work = {.ctx = ctx,
                                           .scheme = scheme,
                                           .tree = tree,
                                           .tokens = tokens,
                                           .text = text,
                                           .output = gs_out_buffer(ctx),
                                           .trace = trace}};
    struct gs_decoration *work = &evaluator.work;
    const size_t count = number_values(work);
    work->values = GS_NEW(ctx, struct gs_value, count);
    evaluator.demanded = GS_NEW(ctx, bool, count);
    if (gs_trace_admits(trace, tree->nodes.count))
        gs_tell_decoration_start(work);
    walk(&evaluator);
    if (evaluator.fault)
        report(&evaluator);
    else if (gs_tracing(trace))
        gs_tell_decoration_end(work);
    return (struct gs_translation){evaluator.status, evaluator.fault ? NULL : work->values,
                                   gs_out_text(&work->output)};
}
