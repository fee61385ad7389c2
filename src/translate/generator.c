/* Names, expressions and equations as C. */
#include "translate/generator.h"

#include "base/text.h"
#include "cfg/symbols.h"
#include "lex/generate.h"
#include "translate/scan.h"

static const char *sign_word(uint32_t character) {
    static const char *const russian[] = {
        "a", "b", "v", "g", "d", "e", "zh", "z",  "i",  "j",   "k", "l", "m", "n", "o",  "p",
        "r", "s", "t", "u", "f", "h", "c",  "ch", "sh", "sch", "",  "y", "",  "e", "ju", "ja",
    };
    if (character >= U'А' && character <= U'я')
        return russian[(character - U'А') % GS_COUNT(russian)];
    if (gs_sign_word(character))
        return gs_sign_word(character);
    return character == '\'' ? "p" : character == ' ' ? "_" : character == U'ё' ? "e" : "x";
}

static void put_identifier(struct gs_out *out, const char *text) {
    for (uint32_t character; (character = gs_utf8_next(&text));) {
        const uint32_t small = character | 0x20;
        if ((small >= 'a' && small <= 'z') || (character >= '0' && character <= '9') ||
            character == '_')
            gs_put_char(out, (char)character);
        else
            gs_put(out, sign_word(character));
    }
}

const char *gs_c_name(struct gs_generator *generator, const char *prefix, const char *name,
                      const char *suffix) {
    struct gs_ctx *ctx = generator->ctx;
    const uint32_t id =
        gs_names_add(ctx, &generator->keys, gs_format(ctx, "%s\n%s\n%s", prefix, name, suffix));
    if (id < generator->identifiers.count)
        return generator->identifiers.at[id];
    struct gs_out out = gs_out_buffer(ctx);
    put_identifier(&out, gs_format(ctx, "%s%s%s", prefix, name, suffix));
    const char *identifier = gs_out_text(&out);
    if (*identifier == '_' || (*identifier >= '0' && *identifier <= '9'))
        identifier = gs_format(ctx, "n%s", identifier);
    while (gs_names_find(&generator->identifiers, identifier) != GS_NONE)
        identifier = gs_format(ctx, "%s_%u", identifier, id);
    gs_names_add(ctx, &generator->identifiers, identifier);
    return identifier;
}

const char *gs_c_terminal(struct gs_generator *generator, gs_symbol_id terminal) {
    if (terminal == generator->grammar->symbols.count)
        return "END_OF_TEXT";
    return gs_c_name(generator, "T_", gs_symbol_name(generator->grammar, terminal), "");
}

const char *gs_c_terminal_phrase(struct gs_generator *generator, gs_symbol_id terminal) {
    if (terminal == generator->grammar->symbols.count)
        return "the end of the text";
    return gs_format(generator->ctx, "'%s'", gs_symbol_name(generator->grammar, terminal));
}

void gs_put_rule_comment(struct gs_generator *generator, gs_rule_id id) {
    const struct gs_grammar *grammar = generator->grammar;
    const struct gs_rule *rule = &grammar->rules.at[id];
    const char *right =
        gs_spell(generator->ctx, (struct gs_speller){grammar, " "}, rule->right, rule->right_count);
    gs_put(&generator->body, "/* ");
    gs_put_c_comment(&generator->body,
                     gs_format(generator->ctx, "%s -> %s", gs_symbol_name(grammar, rule->left[0]),
                               rule->right_count ? right : "(nothing)"));
    gs_put(&generator->body, " */\n");
}

static _Noreturn void refuse_use(struct gs_generator *generator, const struct gs_reference *use,
                                 bool circular) {
    struct gs_ctx *ctx = generator->ctx;
    const char *name = gs_span_excerpt(ctx, use->span);
    if (circular)
        gs_fail(ctx, use->span, NULL, _("%s is circular: it needs itself"), name);
    gs_error(
        ctx, use->span,
        _("use only what stands to the left, or interpret the grammar with translate"),
        _("%s is needed before its symbol is read, so one pass from left to right cannot do this"),
        name);
    gs_stop(ctx, GS_NO);
}

gs_ids gs_equations_due(struct gs_generator *generator, gs_rule_id id, uint32_t position,
                        bool *done) {
    struct gs_ctx *ctx = generator->ctx;
    const gs_equations *equations = &generator->scheme->equations[id];
    uint32_t *uses_seen = GS_NEW(ctx, uint32_t, equations->count);
    gs_ids due = {0}, waiting = {0};
    for (uint32_t first = 0; first < equations->count; first++) {
        if (equations->at[first].position == position && !done[first])
            GS_PUSH(ctx, &waiting, first);
        while (waiting.count) {
            const uint32_t top = GS_LAST(&waiting);
            if (uses_seen[top] == equations->at[top].uses.count) {
                done[top] = true;
                GS_PUSH(ctx, &due, GS_POP(&waiting));
                continue;
            }
            const struct gs_reference *use = &equations->at[top].uses.at[uses_seen[top]++];
            const uint32_t needed =
                gs_defining_equation(generator->scheme, id, use->occurrence, use->attribute);
            if (needed == GS_NONE ? use->occurrence > position : !done[needed] && uses_seen[needed])
                refuse_use(generator, use, needed != GS_NONE);
            if (needed != GS_NONE && !done[needed])
                GS_PUSH(ctx, &waiting, needed);
        }
    }
    return due;
}

static void put_term(struct gs_generator *generator, gs_rule_id rule, const struct gs_term *term);

static void open_call(struct gs_generator *generator, const char *helper) {
    gs_putf(&generator->body, "%s(", gs_helper(&generator->helpers, helper));
}

static void put_call(struct gs_generator *generator, gs_rule_id rule, const char *helper,
                     const struct gs_term *first, const struct gs_term *second) {
    open_call(generator, helper);
    put_term(generator, rule, first);
    if (second) {
        gs_put(&generator->body, ", ");
        put_term(generator, rule, second);
    }
    gs_put_char(&generator->body, ')');
}

static void put_constant(struct gs_generator *generator, struct gs_value value) {
    struct gs_out *out = &generator->body;
    open_call(generator, value.kind == GS_VALUE_STRING  ? "string"
                         : value.kind == GS_VALUE_TRUTH ? "truth"
                                                        : "number");
    if (value.kind == GS_VALUE_STRING) {
        gs_put_c_string(out, value.string);
    } else if (value.kind == GS_VALUE_TRUTH) {
        gs_put_number(out, value.truth);
    } else {
        enum { LONGEST_INT = 9 };
        const char *text = gs_value_text(generator->ctx, value);
        gs_putf(out, "%s%s", text, strlen(text) > LONGEST_INT && !strpbrk(text, ".e") ? ".0" : "");
    }
    gs_put_char(out, ')');
}

static void put_use(struct gs_generator *generator, gs_rule_id id, const struct gs_reference *use) {
    static const struct {
        const char *helper, *cast, *member;
    } of_token[] = {
        [GS_OF_TOKEN_TEXT] = {"string", "", "text"},
        [GS_OF_TOKEN_VALUE] = {"token_value", "", "text"},
        [GS_OF_TOKEN_LINE] = {"number", "(double)", "line"},
        [GS_OF_TOKEN_COLUMN] = {"number", "(double)", "column"},
    };
    const char *place = generator->place(generator, id, use);
    if (!gs_is_terminal(generator->grammar,
                        gs_occurrence_symbol(&generator->grammar->rules.at[id], use->occurrence))) {
        gs_put(&generator->body, place);
        return;
    }
    open_call(generator, of_token[use->attribute].helper);
    gs_putf(&generator->body, "%s%s.%s)", of_token[use->attribute].cast, place,
            of_token[use->attribute].member);
}

static void put_operation(struct gs_generator *generator, gs_rule_id rule,
                          const struct gs_term *term) {
    /* For a condition: what C writes before and after the call. */
    static const struct {
        const char *helper, *before, *after;
    } forms[GS_OP_COUNT] = {
        [GS_OP_OR] = {"holds", "", " || "},        [GS_OP_AND] = {"holds", "", " && "},
        [GS_OP_NOT] = {"holds", "!", ""},          [GS_OP_EQUAL] = {"equal", "", ""},
        [GS_OP_UNEQUAL] = {"equal", "!", ""},      [GS_OP_LESS] = {"order", "", " < 0"},
        [GS_OP_GREATER] = {"order", "", " > 0"},   [GS_OP_AT_MOST] = {"order", "", " <= 0"},
        [GS_OP_AT_LEAST] = {"order", "", " >= 0"}, [GS_OP_ADD] = {.helper = "add"},
        [GS_OP_SUBTRACT] = {.helper = "subtract"}, [GS_OP_MULTIPLY] = {.helper = "multiply"},
        [GS_OP_DIVIDE] = {.helper = "divide"},     [GS_OP_NEGATE] = {.helper = "negate"},
        [GS_OP_POWER] = {.helper = "power"},       [GS_OP_REMAINDER] = {.helper = "modulo"},
        [GS_OP_JOIN] = {.helper = "join"},
    };
    const enum gs_operator operation = term->operation;
    if (!forms[operation].before) {
        put_call(generator, rule, forms[operation].helper, term->parts[0], term->parts[1]);
        return;
    }
    const bool logical = gs_is_logical(operation);
    open_call(generator, "truth");
    gs_put(&generator->body, forms[operation].before);
    put_call(generator, rule, forms[operation].helper, term->parts[0],
             logical ? NULL : term->parts[1]);
    gs_put(&generator->body, forms[operation].after);
    if (logical && term->parts[1])
        put_call(generator, rule, "holds", term->parts[1], NULL);
    gs_put_char(&generator->body, ')');
}

static void put_term(struct gs_generator *generator, gs_rule_id rule, const struct gs_term *term) {
    static const char *const functions[GS_FN_COUNT] = {
        [GS_FN_NUMBER] = "to_number", [GS_FN_LENGTH] = "length_of", [GS_FN_CONTAINS] = "contains",
        [GS_FN_ABS] = "absolute",     [GS_FN_FLOOR] = "round_down", [GS_FN_MIN] = "minimum",
        [GS_FN_MAX] = "maximum",      [GS_FN_ERROR] = "refuse",
    };
    switch (term->kind) {
    case GS_TERM_CONSTANT:
        put_constant(generator, term->value);
        break;
    case GS_TERM_USE:
        put_use(generator, rule, &term->use);
        break;
    case GS_TERM_OPERATION:
        put_operation(generator, rule, term);
        break;
    case GS_TERM_CALL:
        put_call(generator, rule, functions[term->function], term->parts[0], term->parts[1]);
        break;
    case GS_TERM_IF:
        put_call(generator, rule, "holds", term->parts[0], NULL);
        gs_put(&generator->body, " ? ");
        put_term(generator, rule, term->parts[1]);
        gs_put(&generator->body, " : ");
        put_term(generator, rule, term->parts[2]);
    }
}

void gs_put_equation(struct gs_generator *generator, gs_rule_id rule, uint32_t index,
                     bool declares) {
    const struct gs_equation *equation = &generator->scheme->equations[rule].at[index];
    for (uint32_t i = 0; i < equation->terms.count; i++) {
        gs_put(&generator->body, "        ");
        if (equation->prints) {
            put_call(generator, rule, "print", equation->terms.at[i], NULL);
        } else {
            gs_putf(&generator->body, "%s%s = ", declares ? "const value " : "",
                    generator->place(generator, rule, &equation->target));
            put_term(generator, rule, equation->terms.at[i]);
        }
        gs_put(&generator->body, ";\n");
    }
}
