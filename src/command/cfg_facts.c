/* sets, classify and railroad. */
#include "base/display.h"
#include "base/text.h"
#include "cfg/classify.h"
#include "cfg/forms.h"
#include "cfg/rounds.h"
#include "command/cfg.h"
#include "model/word.h"
#include "write/railroad.h"

static void json_set(struct gs_json *json, const char *key, const struct gs_sets *sets,
                     struct gs_terminals set, bool with_epsilon) {
    gs_json_array(json, key);
    for (uint32_t i = 0; i < set.count; i++)
        gs_json_string(json, NULL, gs_terminal_name(sets, set.at[i]));
    if (with_epsilon)
        gs_json_string(json, NULL, "");
    gs_json_end_array(json);
}

static void json_sets(struct gs_json *json, const struct gs_sets *sets, gs_ids nonterminals) {
    for (uint32_t follow = 0; follow < 2; follow++) {
        gs_json_object(json, follow ? "follow" : "first");
        for (uint32_t i = 0; i < nonterminals.count; i++) {
            const gs_symbol_id symbol = nonterminals.at[i];
            json_set(json, gs_symbol_name(sets->grammar, symbol), sets,
                     (follow ? sets->follow : sets->first)[symbol],
                     !follow && sets->nullable[symbol]);
        }
        gs_json_end_object(json);
    }
    gs_json_string(json, "end", sets->end_name);
}

static gs_ids read_string(struct gs_ctx *ctx, const struct gs_grammar *grammar, const char *text) {
    const struct gs_alphabet symbols = gs_alphabet_of_names(&grammar->names);
    const struct gs_word string = gs_word_read(ctx, &symbols, text);
    const uint32_t foreign = gs_word_first_foreign(&string);
    if (foreign != GS_NONE)
        gs_fail(ctx, GS_NOWHERE, _("show lists the grammar's symbols"),
                _("'%s' is not a symbol of the grammar"), string.texts.at[foreign]);
    return string.symbols;
}

static void put_first_of(struct gs_call *call, const struct gs_sets *sets, const char *text,
                         gs_ids string) {
    gs_tell_first_of(call->trace, sets, string);
    if (!call->json) {
        gs_putf(&call->text, "%s\n", gs_spell_first_of(call->ctx, sets, string));
        return;
    }
    gs_ids first = {0};
    const bool nullable = gs_first_of(call->ctx, sets, string.at, string.count, &first);
    gs_json_object(call->json, NULL);
    gs_json_string(call->json, "string", gs_normalise(call->ctx, text));
    json_set(call->json, "first", sets, (struct gs_terminals){first.at, first.count}, nullable);
    gs_json_end_object(call->json);
}

void gs_command_sets(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_grammar *grammar = gs_source_cfg(call);
    gs_ids *strings = GS_NEW(ctx, gs_ids, call->argument_count);
    for (uint32_t i = 0; i < call->argument_count; i++)
        strings[i] = read_string(ctx, grammar, call->arguments[i].text);
    const struct gs_breach useless = gs_first_breach(ctx, grammar, GS_FORM_CLEAN);
    if (useless.why)
        gs_note(ctx, grammar->rules.at[useless.rule].span, _("clean removes such rules"),
                _("%s, but it counts in the sets"), useless.why);
    const struct gs_sets *sets = gs_sets(ctx, grammar);
    const gs_ids nonterminals = gs_nonterminals(ctx, grammar);
    gs_strings nullable = {0};
    for (uint32_t i = 0; i < nonterminals.count; i++)
        if (sets->nullable[nonterminals.at[i]])
            GS_PUSH(ctx, &nullable, gs_symbol_name(grammar, nonterminals.at[i]));
    gs_tell_sets(call->trace, sets);
    if (call->json) {
        gs_json_strings(call->json, "nullable", nullable.at, nullable.count);
        json_sets(call->json, sets, nonterminals);
        gs_json_array(call->json, "strings");
    } else {
        gs_sets_board(gs_summary(call), GS_PLACE_MAIN, sets);
        gs_putf(&call->text, "%s = %s\n", _("Nullable"), gs_spell_set(ctx, nullable));
    }
    for (uint32_t i = 0; i < call->argument_count; i++)
        put_first_of(call, sets, call->arguments[i].text, strings[i]);
    if (call->json)
        gs_json_end_array(call->json);
}

static void json_traits(struct gs_json *json, const struct gs_classification *result) {
    for (uint32_t i = 0; i < result->traits.count; i++) {
        const struct gs_trait *trait = &result->traits.at[i];
        gs_json_raw(json, trait->key, !trait->known ? "null" : trait->holds ? "true" : "false");
    }
    gs_json_object(json, "broken_by");
    for (uint32_t i = 0; i < result->traits.count; i++)
        if (result->traits.at[i].rule != GS_NONE)
            gs_json_number(json, result->traits.at[i].key, result->traits.at[i].rule + 1);
    gs_json_end_object(json);
}

static void put_traits(struct gs_call *call, const struct gs_classification *result) {
    struct gs_ctx *ctx = call->ctx;
    uint32_t column = 0;
    for (uint32_t i = 0; i < result->traits.count; i++)
        if (result->traits.at[i].name)
            column = GS_MAX(column, gs_width(ctx, result->traits.at[i].name) + 2);
    gs_putf(&call->text, "%s\n\n", result->verdict);
    for (uint32_t i = 0; i < result->traits.count; i++) {
        const struct gs_trait *trait = &result->traits.at[i];
        if (!trait->name)
            continue;
        const gs_strings lines =
            gs_wrap(ctx, gs_trait_text(ctx, trait), GS_MAX(call->host.width, column + 20) - column);
        for (uint32_t line = 0; line < lines.count; line++) {
            const char *name = line ? "" : trait->name;
            gs_putf(&call->text, "%s%*s%s\n", name, (int)(column - gs_width(ctx, name)), "",
                    lines.at[line]);
        }
    }
}

void gs_command_classify_cfg(struct gs_call *call) {
    const struct gs_object *source = call->sources[0];
    const struct gs_classification result =
        source->kind == GS_PDA ? gs_classify_pda(call->ctx, source->pda, call->trace)
                               : gs_classify_grammar(call->ctx, source->grammar, call->trace);
    if (!call->json) {
        put_traits(call, &result);
        return;
    }
    if (source->kind == GS_GRAMMAR)
        gs_json_number(call->json, "type", result.type);
    json_traits(call->json, &result);
}

gs_symbol_id gs_named_nonterminal(struct gs_ctx *ctx, const struct gs_grammar *grammar,
                                  const char *name) {
    const gs_symbol_id symbol = gs_names_find(&grammar->names, name);
    if (symbol != GS_NONE && !gs_is_terminal(grammar, symbol))
        return symbol;
    const char *near = gs_nearest(name, grammar->names.at, grammar->names.count);
    gs_fail(ctx, GS_NOWHERE,
            near && symbol == GS_NONE ? gs_format(ctx, _("did you mean '%s'?"), near)
                                      : _("show lists the grammar's symbols"),
            _("'%s' is not a nonterminal of the grammar"), name);
}

void gs_command_railroad(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_grammar *grammar = gs_source_cfg(call);
    const gs_symbol_id only =
        call->argument_count
            ? gs_named_nonterminal(ctx, grammar, gs_normalise(ctx, call->arguments[0].text))
            : GS_NONE;
    const struct gs_railroad *railroad = gs_railroad(ctx, grammar, only, (int32_t)call->host.width);
    call->railroad = railroad;
    struct gs_out picture = gs_out_buffer(ctx);
    if (call->json)
        gs_json_array(call->json, "diagrams");
    for (uint32_t i = 0; i < railroad->diagrams.count; i++) {
        const struct gs_rail_diagram *diagram = &railroad->diagrams.at[i];
        picture.length = 0;
        gs_put_rail_diagram(&picture, diagram);
        if (call->json) {
            gs_json_object(call->json, NULL);
            gs_json_string(call->json, "name", diagram->name);
            gs_json_string(call->json, "picture", gs_out_text(&picture));
            gs_json_end_object(call->json);
        } else {
            gs_putf(&call->text, "%s%s\n%s", i ? "\n" : "", gs_display(ctx, diagram->name),
                    gs_out_text(&picture));
        }
    }
    if (call->json)
        gs_json_end_array(call->json);
}
