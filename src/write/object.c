#include "write/object.h"

#include "base/text.h"
#include "model/regex.h"
#include "read/read.h"
#include "trace/figures.h"

static void put_by_kind(struct gs_out *out, const struct gs_object *object) {
    switch (object->kind) {
    case GS_GRAMMAR:
        gs_put_grammar(out, object->grammar);
        break;
    case GS_AUTOMATON:
        gs_put_automaton(out, object->automaton);
        break;
    case GS_REGEX:
        gs_putf(out, "%s\n", gs_regex_text(out->ctx, object->regex));
        break;
    case GS_LEXER:
        gs_put_lexer(out, object->lexer);
        break;
    default:
        gs_put_pda(out, object->pda);
    }
}

/* A finite automaton quotes every odd name, and can be too large to hold as text. */
void gs_put_object(struct gs_out *out, const struct gs_object *object) {
    if (object->kind == GS_AUTOMATON) {
        put_by_kind(out, object);
        return;
    }
    struct gs_ctx *scratch = gs_ctx_child(out->ctx);
    struct gs_out text = gs_out_buffer(scratch);
    put_by_kind(&text, object);
    if (gs_hides_kind(scratch, gs_out_text(&text), object->kind))
        gs_putf(out, GS_KIND_COMMENT "%s\n", gs_kind_key(object->kind));
    gs_put_bytes(out, text.bytes, text.length);
    gs_ctx_free(scratch);
}

static gs_strings symbol_names(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                               bool terminal) {
    gs_strings names = {0};
    for (gs_symbol_id symbol = 0; symbol < grammar->symbols.count; symbol++)
        if (gs_is_terminal(grammar, symbol) == terminal)
            GS_PUSH(ctx, &names, gs_symbol_name(grammar, symbol));
    return names;
}

static void json_side(struct gs_json *json, const char *key, const struct gs_grammar *grammar,
                      const gs_symbol_id *symbols, uint32_t count) {
    gs_json_array(json, key);
    for (uint32_t i = 0; i < count; i++)
        gs_json_string(json, NULL, gs_symbol_name(grammar, symbols[i]));
    gs_json_end_array(json);
}

static void json_rule(struct gs_json *json, const struct gs_grammar *grammar,
                      const struct gs_rule *rule) {
    gs_json_object(json, NULL);
    json_side(json, "left", grammar, rule->left, rule->left_count);
    json_side(json, "right", grammar, rule->right, rule->right_count);
    if (rule->precedence_of != GS_NONE)
        gs_json_string(json, "prec", gs_symbol_name(grammar, rule->precedence_of));
    if (rule->actions.count) {
        gs_json_array(json, "actions");
        for (uint32_t i = 0; i < rule->actions.count; i++) {
            gs_json_object(json, NULL);
            gs_json_number(json, "position", rule->actions.at[i].position);
            gs_json_string(json, "text", rule->actions.at[i].text);
            gs_json_end_object(json);
        }
        gs_json_end_array(json);
    }
    gs_json_end_object(json);
}

static void json_precedence(struct gs_json *json, const struct gs_grammar *grammar) {
    static const char *const associativities[] = {"left", "right", "nonassoc", "precedence"};
    bool opened = false;
    for (gs_symbol_id id = 0; id < grammar->symbols.count; id++) {
        const struct gs_symbol *symbol = &grammar->symbols.at[id];
        if (!symbol->precedence)
            continue;
        if (!opened)
            gs_json_array(json, "precedence");
        opened = true;
        gs_json_object(json, NULL);
        gs_json_string(json, "symbol", gs_symbol_name(grammar, id));
        gs_json_number(json, "level", symbol->precedence);
        gs_json_string(json, "associativity", associativities[symbol->associativity]);
        gs_json_end_object(json);
    }
    if (opened)
        gs_json_end_array(json);
}

static void json_grammar(struct gs_json *json, const struct gs_grammar *grammar) {
    gs_json_string(json, "start", gs_symbol_name(grammar, grammar->start));
    const gs_strings nonterminals = symbol_names(json->out->ctx, grammar, false);
    gs_json_strings(json, "nonterminals", nonterminals.at, nonterminals.count);
    const gs_strings terminals = symbol_names(json->out->ctx, grammar, true);
    gs_json_strings(json, "terminals", terminals.at, terminals.count);
    gs_json_array(json, "rules");
    for (gs_rule_id id = 0; id < grammar->rules.count; id++)
        json_rule(json, grammar, &grammar->rules.at[id]);
    gs_json_end_array(json);
    json_precedence(json, grammar);
}

static void json_state(struct gs_json *json, struct gs_out *scratch,
                       const struct gs_automaton *automaton, gs_state_id state) {
    scratch->length = 0;
    gs_put_state_name(scratch, automaton, state);
    gs_json_string(json, NULL, gs_out_text(scratch));
}

static void json_automaton(struct gs_json *json, const struct gs_automaton *automaton) {
    static const struct {
        const char *key;
        uint8_t flag;
    } lists[] = {{"states", 0}, {"start", GS_START}, {"final", GS_FINAL}};
    struct gs_out scratch = gs_out_buffer(json->out->ctx);
    gs_json_strings(json, "alphabet", automaton->alphabet.at, automaton->alphabet.count);
    for (size_t i = 0; i < GS_COUNT(lists); i++) {
        gs_json_array(json, lists[i].key);
        for (gs_state_id state = 0; state < automaton->states.count; state++)
            if ((automaton->states.at[state] & lists[i].flag) == lists[i].flag)
                json_state(json, &scratch, automaton, state);
        gs_json_end_array(json);
    }
    gs_json_array(json, "transitions");
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        gs_json_array(json, NULL);
        json_state(json, &scratch, automaton, arc->from);
        gs_json_string(json, NULL,
                       arc->symbol == GS_EPSILON ? "" : automaton->alphabet.at[arc->symbol]);
        json_state(json, &scratch, automaton, arc->to);
        gs_json_end_array(json);
    }
    gs_json_end_array(json);
}

void gs_json_members(struct gs_json *json, const struct gs_object *object) {
    gs_json_string(json, "kind", gs_kind_key(object->kind));
    switch (object->kind) {
    case GS_GRAMMAR:
        json_grammar(json, object->grammar);
        break;
    case GS_AUTOMATON:
        json_automaton(json, object->automaton);
        break;
    case GS_REGEX:
        gs_json_string(json, "text", gs_regex_text(json->out->ctx, object->regex));
        break;
    case GS_LEXER:
        gs_json_lexer(json, object->lexer);
        break;
    default:
        gs_json_pda(json, object->pda);
    }
}

void gs_object_boards(struct gs_trace *trace, const struct gs_object *object) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    switch (object->kind) {
    case GS_GRAMMAR:
        gs_grammar_board(trace, GS_PLACE_SIDE, _("Grammar"), object->grammar);
        break;
    case GS_AUTOMATON:
        gs_automaton_boards(trace, GS_PLACE_MAIN, _("Transition table"), object->automaton);
        break;
    case GS_REGEX:
        gs_item_add(gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Regular expression")),
                    gs_regex_text(ctx, object->regex));
        break;
    case GS_LEXER:
        gs_lexer_boards(trace, object->lexer);
        break;
    default:
        gs_pda_boards(trace, object->pda);
    }
}

static const char *listed(struct gs_ctx *ctx, const char *const *names, uint32_t count) {
    enum { MOST_NAMED = 60 };
    struct gs_out list = gs_out_buffer(ctx);
    for (uint32_t i = 0; i < GS_MIN(count, MOST_NAMED); i++)
        gs_putf(&list, strchr(names[i], ' ') ? "%s'%s'" : "%s%s", i ? " " : "", names[i]);
    if (count > MOST_NAMED)
        gs_putf(&list, " … (%u)", count);
    return gs_format(ctx, "{%s}", gs_out_text(&list));
}

static const char *listed_states(struct gs_ctx *ctx, const struct gs_automaton *automaton,
                                 uint8_t flag) {
    enum { MOST_NAMED = 60 };
    gs_strings names = {0};
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (automaton->states.at[state] & flag)
            GS_PUSH(ctx, &names,
                    names.count < MOST_NAMED ? gs_state_name(ctx, automaton, state) : "");
    return listed(ctx, names.at, names.count);
}

gs_strings gs_object_facts(struct gs_ctx *ctx, const struct gs_object *object) {
    gs_strings facts = {0};
    GS_PUSH(ctx, &facts, gs_format(ctx, _("Read as a %s."), gs_object_caption(ctx, object)));
    if (object->kind == GS_GRAMMAR) {
        const struct gs_grammar *grammar = object->grammar;
        const gs_strings nonterminals = symbol_names(ctx, grammar, false);
        const gs_strings terminals = symbol_names(ctx, grammar, true);
        GS_PUSH(ctx, &facts,
                gs_format(ctx, _("Start symbol %s; nonterminals %s; terminals %s."),
                          gs_symbol_name(grammar, grammar->start),
                          listed(ctx, nonterminals.at, nonterminals.count),
                          listed(ctx, terminals.at, terminals.count)));
    } else if (object->kind == GS_AUTOMATON) {
        const struct gs_automaton *automaton = object->automaton;
        GS_PUSH(ctx, &facts,
                gs_format(ctx, _("States: %u; start %s; final %s; alphabet %s."),
                          automaton->states.count, listed_states(ctx, automaton, GS_START),
                          listed_states(ctx, automaton, GS_FINAL),
                          listed(ctx, automaton->alphabet.at, automaton->alphabet.count)));
    }
    return facts;
}
