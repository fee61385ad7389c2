/* Recursive descent: a function for each nonterminal, which takes its inherited attributes as
 * values and gives its synthesised ones through pointers. */
#include "base/text.h"
#include "lex/generate.h"
#include "parse/ll1_conflicts.h"
#include "translate/generator.h"

static const char common_functions[] =
    "/* Deeper nesting is refused, before it could overflow the stack. */\n"
    "#ifndef MAX_DEPTH\n"
    "#define MAX_DEPTH 20000\n"
    "#endif\n"
    "static int depth;\n"
    "\n"
    "static void enter(void) {\n"
    "    if (++depth > MAX_DEPTH)\n"
    "        fail(3, \"the text is nested too deeply; compile with a larger MAX_DEPTH\");\n"
    "}\n"
    "\n"
    "static struct token expect(enum terminal terminal) {\n"
    "    if (next_terminal != terminal)\n"
    "        syntax_error(terminal_names[terminal]);\n"
    "    return advance();\n"
    "}\n\n";

/* E0_v on the left side; E1_v or num1 on the right. */
static const char *variable(struct gs_generator *generator, gs_symbol_id symbol, uint32_t number,
                            uint32_t attribute) {
    const bool terminal = gs_is_terminal(generator->grammar, symbol);
    const char *suffix = terminal
                             ? gs_format(generator->ctx, "%u_token", number)
                             : gs_format(generator->ctx, "%u_%s", number,
                                         generator->scheme->attributes[symbol].at[attribute].name);
    return gs_c_name(generator, "", gs_symbol_name(generator->grammar, symbol), suffix);
}

static const char *place(struct gs_generator *generator, gs_rule_id id,
                         const struct gs_reference *reference) {
    const struct gs_rule *rule = &generator->grammar->rules.at[id];
    const gs_symbol_id symbol = gs_occurrence_symbol(rule, reference->occurrence);
    const char *name = variable(
        generator, symbol, gs_occurrence_number(rule, reference->occurrence), reference->attribute);
    const bool pointer = reference->occurrence == 0 &&
                         !generator->scheme->attributes[symbol].at[reference->attribute].inherited;
    return pointer ? gs_format(generator->ctx, "*%s", name) : name;
}

static const char *function_name(struct gs_generator *generator, gs_symbol_id symbol) {
    return gs_c_name(generator, "parse_", gs_symbol_name(generator->grammar, symbol), "");
}

/* The inherited attributes, then the synthesised ones, each after its own prefix. */
static const char *attribute_list(struct gs_generator *generator, gs_symbol_id symbol,
                                  uint32_t number, const char *if_inherited,
                                  const char *if_synthesised) {
    struct gs_ctx *ctx = generator->ctx;
    const gs_attributes *attributes = &generator->scheme->attributes[symbol];
    gs_strings parts = {0};
    for (int inherited = 1; inherited >= 0; inherited--)
        for (uint32_t i = 0; i < attributes->count; i++)
            if (attributes->at[i].inherited == inherited)
                GS_PUSH(ctx, &parts,
                        gs_format(ctx, "%s%s", inherited ? if_inherited : if_synthesised,
                                  variable(generator, symbol, number, i)));
    return gs_join(ctx, parts.at, parts.count, ", ");
}

static void put_head(struct gs_generator *generator, gs_symbol_id symbol, const char *end) {
    const char *parameters = attribute_list(generator, symbol, 0, "value ", "value *");
    gs_putf(&generator->body, "static void %s(%s)%s\n", function_name(generator, symbol),
            *parameters ? parameters : "void", end);
}

/* ATTRIBUTE may be GS_NONE, for any. */
static bool is_used(const gs_equations *equations, uint32_t occurrence, uint32_t attribute) {
    for (uint32_t i = 0; i < equations->count; i++)
        for (uint32_t j = 0; j < equations->at[i].uses.count; j++) {
            const struct gs_reference *use = &equations->at[i].uses.at[j];
            if (use->occurrence == occurrence &&
                (attribute == GS_NONE || use->attribute == attribute))
                return true;
        }
    return false;
}

static void put_symbol(struct gs_generator *generator, gs_rule_id id, uint32_t occurrence) {
    struct gs_out *out = &generator->body;
    const struct gs_rule *rule = &generator->grammar->rules.at[id];
    const gs_symbol_id symbol = rule->right[occurrence - 1];
    const uint32_t number = gs_occurrence_number(rule, occurrence);
    if (gs_is_terminal(generator->grammar, symbol)) {
        gs_put(out, "        ");
        if (is_used(&generator->scheme->equations[id], occurrence, GS_NONE))
            gs_putf(out, "const struct token %s = ", variable(generator, symbol, number, 0));
        gs_putf(out, "expect(%s);\n", gs_c_terminal(generator, symbol));
        return;
    }
    const gs_attributes *attributes = &generator->scheme->attributes[symbol];
    for (uint32_t i = 0; i < attributes->count; i++)
        if (!attributes->at[i].inherited)
            gs_putf(out, "        value %s;\n", variable(generator, symbol, number, i));
    gs_putf(out, "        %s(%s);\n", function_name(generator, symbol),
            attribute_list(generator, symbol, number, "", "&"));
}

static void put_alternative(struct gs_generator *generator, const struct gs_ll1 *table,
                            gs_rule_id id) {
    struct gs_out *out = &generator->body;
    const gs_equations *equations = &generator->scheme->equations[id];
    const gs_ids lookaheads = gs_ll1_lookaheads(generator->ctx, table->sets, id);
    for (uint32_t i = 0; i < lookaheads.count; i++)
        gs_putf(out, "    case %s:%s", gs_c_terminal(generator, lookaheads.at[i]),
                i + 1 < lookaheads.count ? "\n" : " { ");
    gs_put_rule_comment(generator, id);
    bool *done = GS_NEW(generator->ctx, bool, equations->count);
    for (uint32_t position = 0; position <= generator->grammar->rules.at[id].right_count;
         position++) {
        if (position > 0)
            put_symbol(generator, id, position);
        const gs_ids due = gs_equations_due(generator, id, position, done);
        for (uint32_t i = 0; i < due.count; i++)
            gs_put_equation(generator, id, due.at[i],
                            equations->at[due.at[i]].target.occurrence > 0);
    }
    gs_put(out, "        break;\n    }\n");
}

static void put_function(struct gs_generator *generator, const struct gs_ll1 *table,
                         struct gs_rule_index by_left, gs_symbol_id symbol) {
    struct gs_ctx *ctx = generator->ctx;
    struct gs_out *out = &generator->body;
    const gs_attributes *attributes = &generator->scheme->attributes[symbol];
    put_head(generator, symbol, " {");
    for (uint32_t i = 0; i < attributes->count; i++) {
        bool used = !attributes->at[i].inherited;
        for (uint32_t j = by_left.first[symbol]; j < by_left.first[symbol + 1] && !used; j++)
            used = is_used(&generator->scheme->equations[by_left.rules[j]], 0, i);
        if (!used)
            gs_putf(out, "    (void)%s;\n", variable(generator, symbol, 0, i));
    }
    gs_put(out, "    enter();\n    switch (next_terminal) {\n");
    for (uint32_t j = by_left.first[symbol]; j < by_left.first[symbol + 1]; j++)
        put_alternative(generator, table, by_left.rules[j]);
    gs_strings expected = {0};
    for (uint32_t i = table->first[symbol]; i < table->first[symbol + 1]; i++)
        GS_PUSH(ctx, &expected, gs_c_terminal_phrase(generator, table->entries.at[i].lookahead));
    gs_put(out, "    default:\n        syntax_error(");
    gs_put_c_string(out, gs_join(ctx, expected.at, expected.count, ", "));
    gs_put(out, ");\n    }\n    depth--;\n}\n\n");
}

static _Noreturn void refuse_conflict(struct gs_ctx *ctx, const struct gs_ll1 *table) {
    const struct gs_ll1_conflict *conflict = &table->conflicts.at[0];
    const struct gs_rule *rules = table->grammar->rules.at;
    const struct gs_speller speller = gs_speller(table->grammar);
    const struct gs_ll1_diagnosis diagnosis =
        gs_ll1_diagnose(ctx, gs_ll1_doctor_new(ctx, table), conflict);
    gs_error(
        ctx, rules[conflict->cell.at[1].rule].span,
        gs_format(ctx,
                  _("see the command ll1; rewrite the grammar as %s does, or try --method lalr"),
                  diagnosis.command),
        _("the grammar is not LL(1): before %s there is a conflict between %s and %s"),
        gs_terminal_name(table->sets, conflict->cell.at[0].lookahead),
        gs_spell_rule(ctx, speller, &rules[conflict->cell.at[0].rule]),
        gs_spell_rule(ctx, speller, &rules[conflict->cell.at[1].rule]));
    gs_stop(ctx, GS_NO);
}

void gs_generate_descent(struct gs_generator *generator, const struct gs_ll1 *table) {
    struct gs_ctx *ctx = generator->ctx;
    struct gs_out *out = &generator->body;
    const struct gs_grammar *grammar = generator->grammar;
    if (table->conflicts.count)
        refuse_conflict(ctx, table);
    generator->place = place;
    const bool *reachable = gs_reachable(ctx, grammar);
    const struct gs_rule_index by_left = gs_rules_by_left(ctx, grammar);
    gs_ids functions = {0};
    for (gs_rule_id id = 0; id < grammar->rules.count; id++) {
        const gs_symbol_id symbol = grammar->rules.at[id].left[0];
        if (reachable[symbol] && by_left.rules[by_left.first[symbol]] == id)
            GS_PUSH(ctx, &functions, symbol);
    }
    gs_put(out,
           "/* The parser, by recursive descent. A function takes the inherited attributes of its\n"
           " * nonterminal, and gives the synthesised ones through pointers. */\n\n");
    gs_put(out, common_functions);
    for (uint32_t i = 0; i < functions.count; i++)
        put_head(generator, functions.at[i], i + 1 < functions.count ? ";" : ";\n");
    for (uint32_t i = 0; i < functions.count; i++)
        put_function(generator, table, by_left, functions.at[i]);
    const uint32_t results = generator->scheme->attributes[grammar->start].count;
    gs_putf(out, "static void translate(%s) {\n    %s(", results ? "value result[]" : "void",
            function_name(generator, grammar->start));
    for (uint32_t i = 0; i < results; i++)
        gs_putf(out, "%s&result[%u]", i ? ", " : "", i);
    gs_put(out, ");\n    expect(END_OF_TEXT);\n}\n\n");
}
