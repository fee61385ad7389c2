/* A shift-reduce parser with LALR(1) tables. As in yacc, an action inside a rule becomes a marker:
 * a new nonterminal with one empty rule, which does the action when it is reduced. */
#include "base/text.h"
#include "parse/lr.h"
#include "translate/generator.h"

enum { NUMBERS_IN_LINE = 20 };

struct marker {
    gs_symbol_id symbol;
    gs_rule_id rule;
    uint32_t position, depth; /* the symbols before it, without and with other markers */
};

/* The rules of the scheme keep their ids, and those of the markers follow. */
struct marked_grammar {
    struct gs_grammar *grammar;
    uint32_t **depth; /* by rule and occurrence: the entries of the stack before it in its rule */
    GS_VEC(struct marker) markers;
};

static const char driver_start[] =
    "static void translate(%s) {\n"
    "    size_t top = 0, capacity = 64;\n"
    "    stack = calloc(capacity, sizeof *stack);\n"
    "    while (stack) {\n"
    "        const int move = action[stack[top].state][next_terminal];\n"
    "        struct entry entry = {0};\n"
    "        if (move == ACCEPT)\n"
    "            break;\n"
    "        if (move == 0) {\n"
    "            reject(stack[top].state);\n"
    "        } else if (move > 0) {\n"
    "            entry.state = move;\n"
    "            entry.token = advance();\n"
    "        } else {\n"
    "            top -= (size_t)rules[-move - 1].length;\n"
    "            reduce(-move, &entry, &stack[top + 1]);\n"
    "            entry.state = go_to[stack[top].state][rules[-move - 1].left];\n"
    "        }\n"
    "        stack[++top] = entry;\n"
    "        if (top + 1 == capacity)\n"
    "            stack = realloc(stack, (capacity *= 2) * sizeof *stack);\n"
    "    }\n"
    "    if (!stack)\n"
    "        fail(3, \"out of memory\");\n";

static const char reject_function[] =
    "static void reject(int state) {\n"
    "    char expected[256] = \"\";\n"
    "    size_t length = 0;\n"
    "    for (int terminal = 0; terminal <= END_OF_TEXT && length < sizeof expected; terminal++)\n"
    "        if (action[state][terminal])\n"
    "            length += (size_t)snprintf(expected + length, sizeof expected - length, "
    "\"%s%s\",\n"
    "                                       length ? \", \" : \"\", terminal_names[terminal]);\n"
    "    syntax_error(expected);\n"
    "}\n\n";

static void mark_rule(struct gs_generator *generator, struct marked_grammar *marked,
                      gs_rule_id id) {
    struct gs_ctx *ctx = generator->ctx;
    const struct gs_rule *rule = &generator->grammar->rules.at[id];
    const gs_equations *equations = &generator->scheme->equations[id];
    gs_ids right = {0};
    marked->depth[id] = GS_NEW(ctx, uint32_t, rule->right_count + 1);
    for (uint32_t position = 0, next = 0; position < rule->right_count; position++) {
        if (next < equations->count && equations->at[next].position == position) {
            const char *name = gs_format(ctx, "{print %u}", marked->markers.count + 1);
            const struct marker marker = {gs_grammar_fresh(ctx, marked->grammar, name), id,
                                          position, right.count};
            GS_PUSH(ctx, &marked->markers, marker);
            GS_PUSH(ctx, &right, marker.symbol);
        }
        while (next < equations->count && equations->at[next].position == position)
            next++;
        marked->depth[id][position + 1] = GS_PUSH(ctx, &right, rule->right[position]);
    }
    gs_grammar_add(ctx, marked->grammar, rule->left[0], right.at, right.count);
    GS_LAST(&marked->grammar->rules).precedence_of = rule->precedence_of;
    GS_LAST(&marked->grammar->rules).span = rule->span;
}

static struct marked_grammar mark_actions(struct gs_generator *generator) {
    struct gs_ctx *ctx = generator->ctx;
    const struct gs_grammar *grammar = generator->grammar;
    struct marked_grammar marked = {.grammar = gs_grammar_like(ctx, grammar),
                                    .depth = GS_NEW(ctx, uint32_t *, grammar->rules.count)};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        mark_rule(generator, &marked, id);
    for (uint32_t i = 0; i < marked.markers.count; i++) {
        gs_grammar_add(ctx, marked.grammar, marked.markers.at[i].symbol, NULL, 0);
        GS_LAST(&marked.grammar->rules).span = grammar->rules.at[marked.markers.at[i].rule].span;
    }
    return marked;
}

static const char *member(struct gs_generator *generator, gs_symbol_id symbol, uint32_t attribute) {
    return gs_c_name(generator, "attribute_",
                     generator->scheme->attributes[symbol].at[attribute].name, "");
}

static const char *place(struct gs_generator *generator, gs_rule_id id,
                         const struct gs_reference *reference) {
    const struct marked_grammar *marked = generator->method_data;
    const gs_symbol_id symbol =
        gs_occurrence_symbol(&generator->grammar->rules.at[id], reference->occurrence);
    const char *name = gs_is_terminal(generator->grammar, symbol)
                           ? "token"
                           : member(generator, symbol, reference->attribute);
    if (reference->occurrence == 0)
        return gs_format(generator->ctx, "left->%s", name);
    return gs_format(generator->ctx, "right[%u].%s", marked->depth[id][reference->occurrence],
                     name);
}

static void refuse_inherited(const struct gs_generator *generator) {
    struct gs_ctx *ctx = generator->ctx;
    gs_symbol_id symbol;
    const struct gs_attribute *attribute = gs_first_inherited(generator->scheme, &symbol);
    if (!attribute)
        return;
    gs_error(ctx, attribute->span, _("use --method descent"),
             _("%s.%s is inherited, but a bottom-up parser meets a node before its parent"),
             gs_symbol_name(generator->grammar, symbol), attribute->name);
    gs_stop(ctx, GS_NO);
}

static _Noreturn void refuse_conflict(struct gs_ctx *ctx, const struct gs_lr *lr,
                                      bool has_markers) {
    const struct gs_lr_conflict *conflict = &lr->conflicts.at[0];
    struct gs_lr_cell cell = {0};
    gs_lr_fill_cell(ctx, lr, conflict->state, conflict->lookahead, &cell);
    const struct gs_speller speller = gs_speller(lr->grammar);
    const struct gs_rule *rule = &lr->grammar->rules.at[cell.actions.at[1].target];
    const char *symbol = gs_terminal_name(lr->sets, conflict->lookahead);
    const char *remedy =
        has_markers
            ? _("a print inside a rule counts as an empty rule; move it to the end, or see the "
                "command lr")
            : _("see the command lr; declare precedence with %left, or rewrite the grammar");
    if (conflict->shifts)
        gs_error(ctx, rule->span, remedy,
                 _("the grammar is not LALR(1): before %s there is a conflict between a shift and "
                   "reducing by %s"),
                 symbol, gs_spell_rule(ctx, speller, rule));
    else
        gs_error(ctx, rule->span, remedy,
                 _("the grammar is not LALR(1): before %s there is a conflict between reducing by "
                   "%s and by %s"),
                 symbol,
                 gs_spell_rule(ctx, speller, &lr->grammar->rules.at[cell.actions.at[0].target]),
                 gs_spell_rule(ctx, speller, rule));
    gs_stop(ctx, GS_NO);
}

static void put_cell(struct gs_out *out, uint32_t column, const char *text) {
    gs_put(out, column == 0 ? "" : column % NUMBERS_IN_LINE ? ", " : ",\n               ");
    gs_putf(out, "%3s", text);
}

/* As in the program's enum terminal, which also has those that no rule uses. */
static gs_ids all_terminals(struct gs_ctx *ctx, const struct gs_lr *lr) {
    gs_ids terminals = {0};
    for (gs_symbol_id symbol = 0; symbol <= lr->sets->end; symbol++)
        if (symbol == lr->sets->end || gs_is_terminal(lr->grammar, symbol))
            GS_PUSH(ctx, &terminals, symbol);
    return terminals;
}

static void put_actions(struct gs_generator *generator, const struct gs_lr *lr) {
    struct gs_out *out = &generator->body;
    const gs_ids terminals = all_terminals(generator->ctx, lr);
    gs_putf(out,
            "/* By state and terminal: n shifts to state n, -n reduces by rule n, and 0 is an "
            "error. */\n"
            "enum { ACCEPT = %u };\nstatic const int action[][STRANGER + 1] = {\n",
            lr->state_count);
    for (gs_lr_state_id state = 0; state < lr->state_count; state++) {
        struct gs_ctx *scratch = gs_ctx_child(generator->ctx);
        gs_putf(out, "    /* %3u */ {", state);
        for (uint32_t i = 0; i < terminals.count; i++) {
            const struct gs_lr_action action = gs_lr_action(lr, state, terminals.at[i]);
            put_cell(out, i,
                     action.verb == GS_LR_SHIFT    ? gs_format(scratch, "%u", action.target)
                     : action.verb == GS_LR_REDUCE ? gs_format(scratch, "-%u", action.target + 1)
                     : action.verb == GS_LR_ACCEPT ? "ACCEPT"
                                                   : "0");
        }
        gs_put(out, "},\n");
        gs_ctx_free(scratch);
        gs_poll(generator->ctx, state);
    }
    gs_put(out, "};\n\n");
}

static const char *nonterminal(struct gs_generator *generator, const struct gs_lr *lr,
                               gs_symbol_id symbol) {
    const uint32_t known = generator->grammar->symbols.count;
    return symbol < known ? gs_c_name(generator, "N_", gs_symbol_name(lr->grammar, symbol), "")
                          : gs_format(generator->ctx, "MARKER%u", symbol - known + 1);
}

static void put_gotos_and_rules(struct gs_generator *generator, const struct gs_lr *lr) {
    struct gs_out *out = &generator->body;
    const struct gs_grammar *grammar = lr->grammar;
    gs_ids columns = {0};
    gs_put(out, "enum nonterminal {\n");
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (!gs_is_terminal(grammar, symbol)) {
            GS_PUSH(generator->ctx, &columns, symbol);
            gs_putf(out, "    %s,\n", nonterminal(generator, lr, symbol));
        }
    gs_putf(out,
            "};\n\n/* By state and nonterminal: the state after a reduction. */\n"
            "static const int go_to[][%u] = {\n",
            columns.count);
    for (gs_lr_state_id state = 0; state < lr->state_count; state++) {
        struct gs_ctx *scratch = gs_ctx_child(generator->ctx);
        gs_putf(out, "    /* %3u */ {", state);
        for (uint32_t i = 0; i < columns.count; i++) {
            const gs_lr_state_id target = gs_lr_goto(lr, state, columns.at[i]);
            put_cell(out, i, target == GS_NONE ? "0" : gs_format(scratch, "%u", target));
        }
        gs_put(out, "},\n");
        gs_ctx_free(scratch);
    }
    gs_put(out, "};\n\nstatic const struct {\n    enum nonterminal left;\n    int length;\n} "
                "rules[] = {\n");
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        gs_putf(out, "    /* %3u */ {%s, %u}, ", id + 1,
                nonterminal(generator, lr, grammar->rules.at[id].left[0]),
                grammar->rules.at[id].right_count);
        if (id < generator->grammar->rules.count)
            gs_put_rule_comment(generator, id);
        else
            gs_put(out, "/* an action inside a rule */\n");
    }
    gs_put(out, "};\n\n");
}

static void put_entry_type(struct gs_generator *generator) {
    struct gs_names members = {0};
    for (gs_symbol_id symbol = 0; symbol < generator->grammar->symbols.count; symbol++)
        for (uint32_t i = 0; i < generator->scheme->attributes[symbol].count; i++)
            gs_names_add(generator->ctx, &members, member(generator, symbol, i));
    gs_put(&generator->body,
           "static struct entry {\n    int state;\n    struct token token; /* of a terminal */\n");
    for (uint32_t i = 0; i < members.count; i++)
        gs_putf(&generator->body, "    value %s;\n", members.at[i]);
    gs_put(&generator->body, "} *stack;\n\n");
}

/* The case of reduce for the rule NUMBER, which does what RULE has at POSITION. */
static void put_case(struct gs_generator *generator, uint32_t number, gs_rule_id rule,
                     uint32_t position, uint32_t depth) {
    bool *done = GS_NEW(generator->ctx, bool, generator->scheme->equations[rule].count);
    const gs_ids due = gs_equations_due(generator, rule, position, done);
    if (due.count == 0)
        return;
    gs_putf(&generator->body, "    case %u: ", number);
    gs_put_rule_comment(generator, rule);
    if (depth)
        gs_putf(&generator->body, "        right -= %u; /* back to the start of that rule */\n",
                depth);
    for (uint32_t i = 0; i < due.count; i++)
        gs_put_equation(generator, rule, due.at[i], false);
    gs_put(&generator->body, "        break;\n");
}

void gs_generate_lalr(struct gs_generator *generator) {
    struct gs_ctx *ctx = generator->ctx;
    struct gs_out *out = &generator->body;
    const struct gs_grammar *grammar = generator->grammar;
    refuse_inherited(generator);
    const struct marked_grammar marked = mark_actions(generator);
    const struct gs_lr *lr = gs_lr(ctx, marked.grammar, GS_LALR);
    if (lr->conflicts.count)
        refuse_conflict(ctx, lr, marked.markers.count > 0);
    generator->place = place;
    generator->method_data = gs_copy(ctx, &marked, 1, sizeof marked);
    gs_put(out, "/* The parser, by LALR(1) tables. The attributes of a symbol lie beside it on the "
                "stack. */\n\n");
    put_actions(generator, lr);
    put_gotos_and_rules(generator, lr);
    put_entry_type(generator);
    gs_put(out, "static void reduce(int rule, struct entry *left, const struct entry *right) {\n"
                "    (void)left;\n    (void)right;\n    switch (rule) {\n");
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        put_case(generator, id + 1, id, grammar->rules.at[id].right_count, 0);
    for (uint32_t i = 0; i < marked.markers.count; i++) {
        const struct marker *marker = &marked.markers.at[i];
        put_case(generator, grammar->rules.count + i + 1, marker->rule, marker->position,
                 marker->depth);
    }
    gs_put(out, "    default:\n        break;\n    }\n}\n\n");
    gs_put(out, reject_function);
    const uint32_t results = generator->scheme->attributes[grammar->start].count;
    gs_putf(out, driver_start, results ? "value result[]" : "void");
    for (uint32_t i = 0; i < results; i++)
        gs_putf(out, "    result[%u] = stack[top].%s;\n", i, member(generator, grammar->start, i));
    gs_put(out, "    free(stack);\n}\n\n");
}
