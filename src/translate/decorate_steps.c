#include "translate/decorate_steps.h"

#include "base/display.h"
#include "base/text.h"
#include "parse/boards.h"
#include "translate/scan.h"

enum { WIDEST_IN_TREE = 16 };

/* A print runs where it stands, so its place inside a rule is shown as {…}. */
static const char *spell_with_prints(const struct gs_decoration *work, struct gs_speller speller,
                                     gs_rule_id id) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_rule *rule = &speller.grammar->rules.at[id];
    const gs_equations *equations = &work->scheme->equations[id];
    bool *prints_at = GS_NEW(ctx, bool, (size_t)rule->right_count + 1), inside = false;
    for (uint32_t i = 0; i < equations->count; i++)
        if (equations->at[i].prints) {
            prints_at[equations->at[i].position] = true;
            inside |= equations->at[i].position < rule->right_count;
        }
    if (!inside)
        return gs_spell_rule(ctx, speller, rule);
    struct gs_out out = gs_out_buffer(ctx);
    gs_putf(&out, "%s →", gs_spell(ctx, speller, rule->left, 1));
    for (uint32_t i = 0; i <= rule->right_count; i++) {
        gs_put(&out, prints_at[i] ? " {…}" : "");
        if (i < rule->right_count)
            gs_putf(&out, " %s", gs_spell(ctx, speller, rule->right + i, 1));
    }
    return gs_out_text(&out);
}

static void draw_rules(struct gs_decoration *work) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_grammar *grammar = work->scheme->grammar;
    const struct gs_speller speller = gs_speller(grammar);
    work->rule_board = gs_board_open(work->trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Grammar"));
    work->line_of_rule = gs_ids_none(ctx, grammar->rules.count);
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        work->line_of_rule[id] = gs_line_add(work->rule_board, gs_format(ctx, "%u", id + 1),
                                             spell_with_prints(work, speller, id));
        const gs_equations *equations = &work->scheme->equations[id];
        for (uint32_t i = 0; i < equations->count; i++)
            gs_item_add(work->rule_board,
                        gs_format(ctx, "  %s", gs_span_excerpt(ctx, equations->at[i].span)));
    }
}

static bool prints(const struct gs_scheme *scheme) {
    for (gs_rule_id id = 0; id < scheme->grammar->rules.count; id++)
        for (uint32_t i = 0; i < scheme->equations[id].count; i++)
            if (scheme->equations[id].at[i].prints)
                return true;
    return false;
}

void gs_tell_decoration_start(struct gs_decoration *work) {
    struct gs_ctx *ctx = work->ctx;
    struct gs_trace *trace = work->trace;
    draw_rules(work);
    work->input_board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Tokens"));
    for (uint32_t i = 0; i < work->tokens->all.count; i++)
        gs_item_add(work->input_board, work->tokens->all.at[i].text);
    if (prints(work->scheme))
        work->output_board = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Output"));
    work->tree_board = gs_tree_board(trace, GS_PLACE_MAIN, _("Decorated tree"), work->tree);
    for (gs_node_id id = 0; id < work->tree->nodes.count; id++) {
        const struct gs_node *node = &work->tree->nodes.at[id];
        if (node->rule != GS_NONE || node->from >= work->tokens->all.count)
            continue;
        const char *text = work->tokens->all.at[node->from].text;
        if (!gs_same(text, gs_symbol_name(work->scheme->grammar, node->symbol)))
            gs_item_note(work->tree_board, id,
                         gs_display(ctx, gs_shorten(ctx, text, WIDEST_IN_TREE)));
    }
    gs_heading(trace, _("Attributes"));
    gs_show(work->rule_board);
    gs_show(work->tree_board);
    gs_step(trace, _("The tokens have this parse tree. A walk from left to right does the actions, "
                     "each when the attributes that it uses are known."));
}

static void note_values(const struct gs_decoration *work, gs_node_id node) {
    struct gs_ctx *ctx = work->ctx;
    const gs_attributes *attributes = &work->scheme->attributes[work->tree->nodes.at[node].symbol];
    gs_strings parts = {0};
    for (int inherited = 1; inherited >= 0; inherited--)
        for (uint32_t i = 0; i < attributes->count; i++) {
            const struct gs_value value = work->values[work->first_value[node] + i];
            if (attributes->at[i].inherited == inherited && value.kind != GS_VALUE_NONE)
                GS_PUSH(ctx, &parts,
                        gs_format(ctx, "%s=%s", attributes->at[i].name,
                                  gs_shorten(ctx, gs_value_shown(ctx, value), WIDEST_IN_TREE)));
        }
    gs_item_note(work->tree_board, node, gs_join(ctx, parts.at, parts.count, " "));
}

/* The formula with values in the place of its attributes. */
static const char *with_values(struct gs_decoration *work, struct gs_instance instance) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_equation *equation = gs_equation_of(work, instance);
    const char *text = equation->formula.source->text;
    struct gs_out out = gs_out_buffer(ctx);
    uint32_t at = equation->formula.offset;
    for (uint32_t i = 0; i < equation->uses.count; i++) {
        const struct gs_reference *use = &equation->uses.at[i];
        const char *value = gs_value_shown(ctx, gs_value_used(work, instance.node, use));
        gs_put_bytes(&out, text + at, use->span.offset - at);
        gs_putf(&out, *value == '-' && use->span.length < equation->formula.length ? "(%s)" : "%s",
                value);
        at = use->span.offset + use->span.length;
    }
    gs_put_bytes(&out, text + at, equation->formula.offset + equation->formula.length - at);
    const struct gs_source whole = {"", gs_out_text(&out), out.length};
    return gs_span_excerpt(ctx, (struct gs_span){&whole, 0, (uint32_t)whole.length});
}

/* Marks the equation, and the tokens under its node. Gives the rule's number. */
static uint32_t mark_instance(const struct gs_decoration *work, struct gs_instance instance,
                              enum gs_role role) {
    const struct gs_node *node = &work->tree->nodes.at[instance.node];
    const uint32_t to = GS_MIN(node->to, work->tokens->all.count);
    gs_mark(work->rule_board, work->line_of_rule[node->rule], GS_ROLE_REASON);
    gs_mark(work->rule_board, work->line_of_rule[node->rule] + 1 + instance.equation, role);
    if (node->from < to)
        gs_mark_run(work->input_board, node->from, to - 1, GS_ROLE_REASON);
    return node->rule + 1;
}

static void tell_print(struct gs_decoration *work, struct gs_instance instance, const char *printed,
                       uint32_t rule) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_equation *equation = gs_equation_of(work, instance);
    const char *action = gs_span_excerpt(ctx, equation->span), *bare = gs_trim(ctx, printed);
    const struct gs_grammar *grammar = work->scheme->grammar;
    if (*bare) {
        gs_ask(work->trace, GS_ANSWER_ONE, _("What is printed next?"),
               _("Go on from left to right, to the next print in the tree."));
        gs_answer(work->trace, bare, NULL);
    }
    gs_mark(work->tree_board, instance.node, GS_ROLE_REASON);
    gs_mark(work->output_board,
            gs_item_add(work->output_board, gs_display(ctx, *bare ? bare : printed)),
            GS_ROLE_RESULT);
    const char *shown = gs_value_shown(ctx, GS_STRING(printed));
    if (equation->position == 0)
        gs_step(work->trace, _("The walk enters rule %u, which begins with %s, so %s is printed."),
                rule, action, shown);
    else
        gs_step(work->trace,
                _("The walk has passed %s in rule %u, and %s comes next, so %s is printed."),
                gs_occurrence_name(ctx, grammar, &grammar->rules.at[rule - 1], equation->position),
                rule, action, shown);
}

/* "E0.v = E1.v + T.v = 2 + 12 = 14", with no link repeated. */
static const char *working_out(struct gs_decoration *work, struct gs_instance instance,
                               const char *result) {
    struct gs_ctx *ctx = work->ctx;
    const char *formula = gs_span_excerpt(ctx, gs_equation_of(work, instance)->formula);
    const char *const links[] = {formula, with_values(work, instance), result};
    struct gs_out out = gs_out_buffer(ctx);
    gs_putf(&out, "%s = %s", gs_span_excerpt(ctx, gs_equation_of(work, instance)->target.span),
            formula);
    for (size_t i = 1; i < GS_COUNT(links); i++)
        if (!gs_same(links[i], links[i - 1]))
            gs_putf(&out, " = %s", links[i]);
    return gs_out_text(&out);
}

void gs_tell_instance(struct gs_decoration *work, struct gs_instance instance, const char *printed,
                      bool needed) {
    struct gs_ctx *ctx = work->ctx;
    const struct gs_equation *equation = gs_equation_of(work, instance);
    const uint32_t rule = mark_instance(work, instance, GS_ROLE_REASON);
    if (printed) {
        tell_print(work, instance, printed, rule);
        return;
    }
    const gs_node_id owner = gs_node_at(work, instance.node, equation->target.occurrence);
    for (uint32_t i = 0; i < equation->uses.count; i++) {
        const gs_node_id used = gs_node_at(work, instance.node, equation->uses.at[i].occurrence);
        if (used != owner)
            gs_mark(work->tree_board, used, GS_ROLE_REASON);
    }
    const struct gs_value value = gs_value_used(work, instance.node, &equation->target);
    const char *name = gs_span_excerpt(ctx, equation->target.span),
               *result = gs_value_shown(ctx, value);
    gs_ask(work->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("What value does rule %u give %s here?"), rule, name),
           _("Put the values of the marked nodes into the marked equation."));
    gs_answer(work->trace, gs_value_text(ctx, value), NULL);
    if (value.kind == GS_VALUE_STRING)
        gs_answer(work->trace, result, NULL);
    note_values(work, owner);
    gs_mark(work->tree_board, owner, GS_ROLE_RESULT);
    const char *sentence =
        gs_format(ctx,
                  equation->target.occurrence
                      ? _("%s is inherited, so rule %u of its parent hands it down: %s.")
                      : _("%s is synthesised, so rule %u of its own node computes it: %s."),
                  name, rule, working_out(work, instance, result));
    if (needed)
        gs_step(work->trace, "%s %s", sentence,
                _("Another action needs it, so it cannot wait for the walk."));
    else
        gs_step(work->trace, "%s", sentence);
}

void gs_tell_instance_fault(struct gs_decoration *work, struct gs_instance instance,
                            const char *message) {
    struct gs_ctx *ctx = work->ctx;
    const uint32_t rule = mark_instance(work, instance, GS_ROLE_FAULT);
    gs_mark(work->tree_board, instance.node, GS_ROLE_FAULT);
    gs_show(work->tree_board);
    gs_step(work->trace, _("The translation stops in rule %u: %s."), rule, message);
}

void gs_tell_decoration_end(struct gs_decoration *work) {
    struct gs_ctx *ctx = work->ctx;
    const gs_symbol_id start = work->scheme->grammar->start;
    const gs_attributes *attributes = &work->scheme->attributes[start];
    gs_strings parts = {0};
    for (uint32_t i = 0; i < attributes->count; i++)
        GS_PUSH(ctx, &parts,
                gs_format(ctx, "%s.%s = %s", gs_symbol_name(work->scheme->grammar, start),
                          attributes->at[i].name, gs_value_shown(ctx, work->values[i])));
    gs_mark(work->tree_board, 0, GS_ROLE_RESULT);
    if (work->scheme->targets.count)
        gs_show(work->tree_board);
    if (parts.count)
        gs_step(work->trace, _("The walk is over, and the root has the result: %s."),
                gs_list_and(ctx, parts.at, parts.count));
    else
        gs_step(work->trace, _("The walk is over, and the result is what was printed: %s."),
                gs_value_shown(ctx, GS_STRING(gs_out_text(&work->output))));
}
