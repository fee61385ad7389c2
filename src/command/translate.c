/* The commands of translation: postfix code, array addresses, attributes. */
#include <inttypes.h>

#include "base/text.h"
#include "command/call.h"
#include "command/lex.h"
#include "translate/decorate.h"
#include "translate/generate.h"
#include "translate/listing.h"
#include "translate/machine.h"
#include "translate/reading.h"

/* Text typed on the command line, as a source that an error can point into. */
static const struct gs_source *typed(struct gs_ctx *ctx, const char *name, const char *text) {
    if (!text)
        return NULL;
    text = gs_normalise(ctx, text);
    return gs_copy(ctx, &(struct gs_source){name, text, strlen(text)}, 1, sizeof(struct gs_source));
}

static enum gs_array_order order_option(const struct gs_call *call) {
    return gs_option_is(call, "layout", "columns") ? GS_BY_COLUMNS : GS_BY_ROWS;
}

static unsigned phases_option(const struct gs_call *call) {
    if (gs_option_is(call, "phase", "all"))
        return GS_PHASE_TOKENS | GS_PHASE_TREE | GS_PHASE_TYPES | GS_PHASE_POSTFIX;
    return gs_option_is(call, "phase", "tokens")  ? GS_PHASE_TOKENS
           : gs_option_is(call, "phase", "tree")  ? GS_PHASE_TREE
           : gs_option_is(call, "phase", "types") ? GS_PHASE_TYPES
           : gs_option_is(call, "phase", "run")   ? 0
                                                  : GS_PHASE_POSTFIX;
}

static void put_code(struct gs_call *call, const struct gs_postfix *postfix) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_code *code = &postfix->code;
    if (call->json) {
        gs_json_array(call->json, "rpn");
        for (uint32_t i = 0; i < code->all.count; i++)
            gs_json_string(call->json, NULL, gs_instruction_text(ctx, &code->all.at[i]));
        gs_json_end_array(call->json);
    } else if (postfix->program->form == GS_FORM_PROGRAM) {
        struct gs_listing listing = {
            .board = gs_board_open(gs_summary(call), GS_BOARD_RULES, GS_PLACE_MAIN, _("Postfix")),
            .code = code,
            .remarks = true};
        gs_listing_update(&listing, GS_ROLE_NONE);
    } else {
        gs_putf(&call->text, "%s\n", gs_code_text(ctx, code, 0, code->all.count));
    }
}

static void put_execution_json(struct gs_json *json, const struct gs_execution *execution,
                               enum gs_text_form form) {
    if (form == GS_FORM_EXPRESSION) {
        gs_json_value(json, "value", execution->value);
        return;
    }
    gs_json_array(json, "output");
    for (uint32_t i = 0; i < execution->output.count; i++)
        gs_json_value(json, NULL, execution->output.at[i]);
    gs_json_end_array(json);
    gs_json_object(json, "variables");
    for (uint32_t i = 0; i < execution->names.count; i++)
        gs_json_value(json, execution->names.at[i], execution->values.at[i]);
    gs_json_end_object(json);
}

static void put_execution(struct gs_out *out, const struct gs_execution *execution,
                          enum gs_text_form form) {
    struct gs_ctx *ctx = out->ctx;
    if (execution->value.kind != GS_VALUE_NONE)
        gs_putf(out, _("value: %s\n"), gs_value_text(ctx, execution->value));
    for (uint32_t i = 0; i < execution->output.count; i++)
        gs_putf(out, "%s\n", gs_value_text(ctx, execution->output.at[i]));
    for (uint32_t i = 0; form == GS_FORM_STATEMENTS && i < execution->names.count; i++)
        gs_putf(out, "%s = %s\n", execution->names.at[i],
                gs_value_text(ctx, execution->values.at[i]));
}

static void run_rpn(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_dialect dialect = {
        .priorities = gs_option_is(call, "priorities", "pascal") ? GS_PRIORITIES_PASCAL
                      : gs_option(call, "priorities")            ? GS_PRIORITIES_USUAL
                                                                 : GS_PRIORITIES_DEFAULT,
        .short_circuit = gs_option(call, "short-circuit") != NULL,
    };
    const unsigned phases = phases_option(call);
    const struct gs_postfix *postfix =
        gs_postfix(ctx, gs_load_text(call, gs_text_argument(call->arguments[0])), dialect, phases,
                   call->trace);
    if (gs_option(call, "phase") && !call->trace)
        gs_note(ctx, GS_NOWHERE, _("add --steps"), _("--phase chooses steps, and none are shown"));
    const enum gs_text_form form = postfix->program->form;
    const bool runs = gs_option(call, "run") || gs_option(call, "input") || phases == 0;
    if (!runs || call->json || form != GS_FORM_PROGRAM)
        put_code(call, postfix);
    if (!runs)
        return;
    const bool stepped =
        !gs_option(call, "phase") || phases == 0 || gs_option_is(call, "phase", "all");
    const struct gs_execution execution =
        gs_execute(ctx, postfix, typed(ctx, "--input", gs_option(call, "input")),
                   order_option(call), stepped ? call->trace : NULL);
    call->status = execution.status;
    if (call->json)
        put_execution_json(call->json, &execution, form);
    else
        put_execution(&call->text, &execution, form);
}

static int64_t bounded_option(struct gs_call *call, const char *name, uint64_t least) {
    struct gs_ctx *ctx = call->ctx;
    const uint64_t number = gs_option_number(call, name, least);
    if (number < least || number > INT64_MAX)
        gs_fail(ctx, GS_NOWHERE, NULL, _("--%s takes a number from %llu to %lld"), name,
                (unsigned long long)least, (long long)INT64_MAX);
    return (int64_t)number;
}

static void run_address(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_array array = gs_array_read(ctx, typed(ctx, "ARRAY", call->arguments[0].text));
    array.order = order_option(call);
    array.base = bounded_option(call, "base", 0);
    array.size = bounded_option(call, "size", 1);
    const int64_t *element =
        call->argument_count > 1
            ? gs_subscripts_read(ctx, &array, typed(ctx, "ELEMENT", call->arguments[1].text))
            : NULL;
    const struct gs_addressing addressing = gs_array_address(ctx, &array, element, call->trace);
    if (call->json) {
        gs_json_string(call->json, "formula", addressing.formula);
        gs_json_number(call->json, "constant", addressing.constant);
        gs_json_array(call->json, "factors");
        for (uint32_t i = 0; i < array.shape.count; i++)
            gs_json_number(call->json, NULL, addressing.factors[i]);
        gs_json_end_array(call->json);
        if (element)
            gs_json_number(call->json, "address", addressing.address);
        return;
    }
    gs_item_id row;
    const struct gs_board *memory = gs_memory_board(gs_summary(call), &array, element, &row);
    gs_mark(memory, row, GS_ROLE_RESULT);
    gs_strings letters = {0};
    for (uint32_t i = 0; i < array.shape.count; i++)
        GS_PUSH(ctx, &letters, gs_subscript_letter(ctx, &array, i));
    gs_putf(&call->text, "&%s[%s] = %s\n", array.name, gs_join(ctx, letters.at, letters.count, ","),
            addressing.formula);
    if (element)
        gs_putf(&call->text, "&%s = %" PRId64 "\n",
                gs_element_name(ctx, &array, gs_element_offset(&array, element)),
                addressing.address);
}

static const struct gs_lexer *lexer_for(struct gs_call *call, const struct gs_grammar *grammar) {
    return gs_option(call, "lexer") ? gs_lexer_option(call) : gs_default_lexer(call->ctx, grammar);
}

static void put_translation_json(struct gs_json *json, const gs_attributes *attributes,
                                 const struct gs_translation *translation) {
    if (translation->values && attributes->count > 1) {
        gs_json_object(json, "value");
        for (uint32_t i = 0; i < attributes->count; i++)
            gs_json_value(json, attributes->at[i].name, translation->values[i]);
        gs_json_end_object(json);
    } else {
        gs_json_value(json, "value",
                      translation->values && attributes->count ? translation->values[0]
                                                               : (struct gs_value){0});
    }
    gs_json_string(json, "output", translation->output);
}

static void put_line(struct gs_out *out, const char *text) {
    gs_putf(out, gs_ends_with(text, "\n") ? "%s" : "%s\n", text);
}

static void put_translation(struct gs_out *out, const gs_attributes *attributes,
                            const struct gs_translation *translation) {
    if (*translation->output)
        put_line(out, translation->output);
    for (uint32_t i = 0; translation->values && i < attributes->count; i++) {
        if (attributes->count > 1)
            gs_putf(out, "%s = ", attributes->at[i].name);
        put_line(out, gs_value_text(out->ctx, translation->values[i]));
    }
}

static void run_translate(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_grammar *grammar = gs_source_cfg(call);
    const struct gs_scheme *scheme = gs_scheme_read(ctx, grammar);
    if (!gs_scheme_has_actions(scheme))
        gs_fail(ctx, gs_object_span(call->sources[0]),
                _("write them as in E -> E + T { E0.v = E1.v + T.v }; see @calculator"),
                _("this grammar has no actions, so there is nothing to translate"));
    const struct gs_source *text = gs_load_text(call, gs_text_argument(call->arguments[0]));
    const struct gs_tokens tokens = gs_tokenize(ctx, lexer_for(call, grammar), text,
                                                gs_option(call, "lexer") ? call->trace : NULL);
    const struct gs_tree *tree =
        tokens.errors ? NULL : gs_tree_of_tokens(ctx, grammar, &tokens, text);
    struct gs_translation translation = {.status = GS_NO, .output = ""};
    if (tree)
        translation = gs_decorate(ctx, scheme, tree, &tokens, text, call->trace);
    else
        gs_step(call->trace, _("The text is rejected, so it has no tree to decorate."));
    call->status = translation.status;
    if (call->json)
        put_translation_json(call->json, &scheme->attributes[grammar->start], &translation);
    else
        put_translation(&call->text, &scheme->attributes[grammar->start], &translation);
}

static void run_generate(struct gs_call *call) {
    const struct gs_grammar *grammar = gs_source_cfg(call);
    const struct gs_scheme *scheme = gs_scheme_read(call->ctx, grammar);
    call->text_is_code = true;
    gs_generate_translator(&call->text, scheme, lexer_for(call, grammar),
                           gs_option_is(call, "method", "descent") ? GS_GENERATE_DESCENT
                           : gs_option_is(call, "method", "lalr")  ? GS_GENERATE_LALR
                                                                   : GS_GENERATE_EITHER);
}

#define LEXER_OPTION                                                                               \
    { "lexer", "LEXER", N_("cut the text into tokens with this lexer") }
#define LAYOUT_OPTION                                                                              \
    { "layout", "rows|columns", N_("the order of an array's elements in memory") }

const struct gs_command gs_translate_commands[] = {
    {
        .name = "translate",
        .usage = "GRAMMAR TEXT-SOURCE",
        .summary = N_("translate a text by the actions of a grammar"),
        .details = N_(
            "Rules carry actions, as in E -> E + T { E0.v = E1.v + T.v }. E0 is the left side and "
            "E1 the first E on the right. An attribute of the left side is synthesised, and one of "
            "the right side is inherited. A terminal has text, value, line and column. The result "
            "is the attributes of the root, and what each { print(…) } prints in its place."
            "\n\n"
            "Actions have numbers, \"strings\", true and false; + - * / % ^, || (joins as text), "
            "comparisons, and, or, not, if … then … else …; and the functions number, length, "
            "contains, abs, floor, min, max and error."
            "\n\n"
            "Without --lexer, the terminals id, num, letter and digit stand for what they name, "
            "and "
            "any other for itself."),
        .title = N_("Syntax-directed translation"),
        .example = "translate @calculator -e '2 + 3 * 4'",
        .sources = 1,
        .least = 1,
        .most = 1,
        .options = GS_OPTIONS(LEXER_OPTION),
        .run = run_translate,
    },
    {
        .name = "rpn",
        .usage = "TEXT-SOURCE",
        .summary = N_("make postfix code of an expression or program, and run it"),
        .details = N_(
            "The text is a bare expression, statements, or a whole program of the model language, "
            "such as @gcd. It may have arrays, if, case, while, repeat, for, goto, read and write."
            "\n\n"
            "From the tightest, a bare expression has ^ (grouping to the right), unary minus "
            "(neg), "
            "* and /, + and -, comparisons, not, and, or; its numbers are real. Statements have "
            "integers and the priorities of Pascal: not stands with neg, 'and' with *, 'or' with +."
            "\n\n"
            "In the code, places count from 1. x is a value and &x an address; 'p !' jumps to "
            "place "
            "p, and 'B p !F' jumps if B is false. '&a i j 2 subs' is a[i, j], and &subs gives its "
            "address."),
        .title = N_("Postfix"),
        .example = "rpn -e '(a + b) * -c ^ 2'",
        .least = 1,
        .most = 1,
        .options = GS_OPTIONS(
            {"run", NULL, N_("run the code on the stack machine")},
            {"input", "VALUES", N_("run with this input: '12 18' for read, or 'a=1 b=2'")},
            {"priorities", "usual|pascal", N_("the priorities of the operators")},
            {"short-circuit", NULL,
             N_("jump over the right operand of 'and' and 'or' where possible")},
            {"phase", "tokens|tree|types|postfix|run|all", N_("the phase whose steps are shown")},
            LAYOUT_OPTION),
        .run = run_rpn,
    },
    {
        .name = "address",
        .usage = "ARRAY [ELEMENT]",
        .summary = N_("lay an array out in memory and find an element's address"),
        .details =
            N_("ARRAY gives the bounds of each dimension, as in 'a[1..3, -2..2]', and ELEMENT "
               "the subscripts, as in 'a[2, 0]'. By rows the last subscript changes fastest, "
               "as in C and Pascal; by columns the first one does, as in Fortran."),
        .title = N_("Address of an element"),
        .example = "address 'a[1..3, -1..2]' 'a[2, 1]' --base 100 --size 4",
        .least = 1,
        .most = 2,
        .options = GS_OPTIONS(LAYOUT_OPTION,
                              {"base", "N", N_("the address of the first element; 0 by default")},
                              {"size", "N", N_("the size of an element; 1 by default")}),
        .run = run_address,
    },
    {
        .name = "generate",
        .details =
            N_("From a grammar with actions, it writes a program that prints what 'translate' "
               "does. Recursive descent needs an LL(1) grammar whose attributes depend only "
               "on what is to their left; LALR tables need synthesised attributes. A "
               "grammar that does not fit is refused, with the status 1."),
        .options = GS_OPTIONS(
            {"method", "descent|lalr", N_("the parser; by default, one that fits")}, LEXER_OPTION),
        .run = run_generate,
    },
    {0},
};
