/* The context conditions of a program: every name is declared, and the types fit. */
#include "base/text.h"
#include "translate/listing.h"
#include "translate/program.h"

enum { MOST_SUGGESTED = 20 };

struct checker {
    struct gs_ctx *ctx;
    const struct gs_program *program;
    GS_VEC(enum gs_value_kind) stack; /* GS_VALUE_NONE after an error, so that it is told once */
    bool *reported;                   /* by variable: as undeclared */
    gs_strings declared;
    uint32_t undeclared;
    struct gs_trace *trace;
    struct gs_source_board text;
    struct gs_board *table;
    gs_item_id *row_of;
};

const char *gs_type_name(enum gs_value_kind type) {
    return type == GS_VALUE_TRUTH ? "bool" : "int";
}

static void require(const struct checker *checker, enum gs_value_kind found,
                    enum gs_value_kind wanted, const char *user, struct gs_span span) {
    struct gs_ctx *ctx = checker->ctx;
    if (found == wanted || found == GS_VALUE_NONE || wanted == GS_VALUE_NONE)
        return;
    const bool bound_tightly =
        checker->program->dialect.priorities == GS_PRIORITIES_PASCAL &&
        (gs_same(user, "and") || gs_same(user, "or") || gs_same(user, "not"));
    gs_error(ctx, span, bound_tightly ? _("a comparison beside it needs brackets") : NULL,
             _("type mismatch: '%s' needs %s here, but gets %s"), user, gs_type_name(wanted),
             gs_type_name(found));
}

static enum gs_value_kind type_of_variable(struct checker *checker,
                                           const struct gs_instruction *use, uint32_t subscripts) {
    struct gs_ctx *ctx = checker->ctx;
    const struct gs_variable *variable = &checker->program->variables.at[use->number];
    if (variable->type == GS_VALUE_NONE && !checker->reported[use->number]) {
        checker->reported[use->number] = true;
        const char *near =
            checker->undeclared++ < MOST_SUGGESTED
                ? gs_nearest(use->text, checker->declared.at, checker->declared.count)
                : NULL;
        gs_error(ctx, use->span,
                 near ? gs_format(ctx, _("did you mean '%s'?"), near) : _("declare it after var"),
                 _("'%s' is not declared"), use->text);
    } else if (variable->type != GS_VALUE_NONE && variable->array.shape.count != subscripts) {
        gs_error(ctx, use->span, NULL, "%s", gs_rank_fault(ctx, &variable->array, subscripts));
    }
    if (checker->row_of)
        gs_mark(checker->table, checker->row_of[use->number], GS_ROLE_REASON);
    return variable->type;
}

static enum gs_value_kind type_of_term(struct checker *checker, const struct gs_instruction *term) {
    if (term->opcode == GS_CODE_CONSTANT)
        return term->value.kind;
    if (term->opcode == GS_CODE_LOAD)
        return type_of_variable(checker, term, 0);
    if (term->opcode == GS_CODE_ELEMENT) {
        for (uint32_t i = 0; i < term[-1].number; i++)
            require(checker, GS_POP(&checker->stack), GS_VALUE_INTEGER, "[ ]", term->span);
        return type_of_variable(checker, term, term[-1].number);
    }
    const bool logical = gs_is_logical(term->operation);
    const enum gs_value_kind wanted = logical ? GS_VALUE_TRUTH : GS_VALUE_INTEGER;
    const enum gs_value_kind right = GS_POP(&checker->stack);
    const enum gs_value_kind left = gs_is_unary(term->operation) ? right : GS_POP(&checker->stack);
    require(checker, left == wanted ? right : left, wanted,
            term->operation == GS_OP_NEGATE ? "-" : gs_operator_name(term->operation), term->span);
    if (left != wanted || right != wanted)
        return GS_VALUE_NONE;
    return logical || gs_is_comparison(term->operation) ? GS_VALUE_TRUTH : GS_VALUE_INTEGER;
}

static enum gs_value_kind type_of(struct checker *checker, struct gs_expression expression) {
    if (expression.first == expression.end)
        return GS_VALUE_NONE;
    for (uint32_t i = expression.first_term; i < expression.end_term; i++) {
        const struct gs_instruction *term = &checker->program->terms.all.at[i];
        if (term->opcode == GS_CODE_ARRAY || term->opcode == GS_CODE_COUNT)
            continue;
        const enum gs_value_kind type = type_of_term(checker, term);
        GS_PUSH(checker->ctx, &checker->stack, type);
    }
    return GS_POP(&checker->stack);
}

static void tell_checked(const struct checker *checker, const struct gs_statement *statement,
                         enum gs_value_kind type) {
    struct gs_ctx *ctx = checker->ctx;
    const struct gs_span span = gs_expression_span(
        checker->program, statement->kind == GS_ST_READ ? statement->target : statement->value);
    const char *text = gs_span_excerpt(ctx, span), *name = gs_type_name(type);
    gs_mark_span(&checker->text, span, GS_ROLE_REASON);
    gs_ask(checker->trace, GS_ANSWER_ONE, gs_format(ctx, _("What is the type of %s?"), text),
           _("Arithmetic gives int; comparisons and logic give bool."));
    gs_answer(checker->trace, name, NULL);
    if (statement->kind == GS_ST_ASSIGN)
        gs_step(checker->trace, _("%s has the type %s, and so has %s, which takes the value."),
                text, name,
                gs_span_excerpt(ctx, gs_expression_span(checker->program, statement->target)));
    else if (statement->kind == GS_ST_FOR)
        gs_step(checker->trace, _("%s has the type int, and so have the counter and the limit."),
                text);
    else if (statement->kind == GS_ST_CASE)
        gs_step(checker->trace, _("%s has the type %s, and so have the constants of the branches."),
                text, name);
    else if (statement->kind == GS_ST_READ || statement->kind == GS_ST_WRITE)
        gs_step(checker->trace, _("%s has the type %s; read and write take either type."), text,
                name);
    else
        gs_step(checker->trace, _("%s has the type bool, as a condition must."), text);
}

static void check_head(struct checker *checker, const struct gs_statement *statement) {
    const struct gs_program *program = checker->program;
    const char *keyword = program->lexemes->all.at[statement->first].text;
    const enum gs_value_kind target = type_of(checker, statement->target);
    const enum gs_value_kind value = type_of(checker, statement->value);
    const enum gs_value_kind limit = type_of(checker, statement->limit);
    const struct gs_span span =
        value == GS_VALUE_NONE ? GS_NOWHERE : gs_expression_span(program, statement->value);
    switch (statement->kind) {
    case GS_ST_ASSIGN:
        require(checker, value, target, ":=", span);
        break;
    case GS_ST_IF:
    case GS_ST_WHILE:
    case GS_ST_REPEAT:
        require(checker, value, GS_VALUE_TRUTH, statement->kind == GS_ST_REPEAT ? "until" : keyword,
                span);
        break;
    case GS_ST_FOR:
        require(checker, target, GS_VALUE_INTEGER, keyword,
                gs_expression_span(program, statement->target));
        require(checker, value, GS_VALUE_INTEGER, keyword, span);
        require(checker, limit, GS_VALUE_INTEGER, keyword,
                gs_expression_span(program, statement->limit));
        break;
    case GS_ST_CASE:
        for (uint32_t i = 0; i < statement->parts.count; i++) {
            const struct gs_statement *branch = statement->parts.at[i];
            for (uint32_t j = 0; j < branch->constants.count; j++)
                require(checker, branch->constants.at[j].value.kind, value, keyword,
                        branch->constants.at[j].span);
        }
        break;
    default:
        break;
    }
    if (gs_tracing(checker->trace) && (target != GS_VALUE_NONE || value != GS_VALUE_NONE))
        tell_checked(checker, statement, statement->kind == GS_ST_READ ? target : value);
}

static void check_statement(struct checker *checker, const struct gs_statement *statement) {
    if (statement->kind != GS_ST_REPEAT)
        check_head(checker, statement);
    for (uint32_t i = 0; i < statement->parts.count; i++)
        check_statement(checker, statement->parts.at[i]);
    if (statement->kind == GS_ST_REPEAT)
        check_head(checker, statement);
}

static void tell_declarations(struct checker *checker) {
    struct gs_ctx *ctx = checker->ctx;
    const struct gs_program *program = checker->program;
    checker->text = gs_source_board(checker->trace, GS_PLACE_MAIN, _("Program"), program->source);
    checker->table = gs_board_open(checker->trace, GS_BOARD_TABLE, GS_PLACE_SIDE, _("Identifiers"));
    const gs_item_id column = gs_column_add(checker->table, _("Type"));
    checker->row_of = gs_ids_none(ctx, program->variables.count);
    for (uint32_t i = 0; i < program->declared.count; i++) {
        const struct gs_variable *variable = &program->variables.at[program->declared.at[i]];
        const gs_item_id row = gs_item_add(checker->table, gs_array_text(ctx, &variable->array));
        gs_cell_set(checker->table, row, column, gs_type_name(variable->type));
        gs_mark_span(&checker->text, variable->span, GS_ROLE_REASON);
        checker->row_of[program->declared.at[i]] = row;
    }
    gs_heading(checker->trace, _("Types"));
    gs_show(checker->table);
    gs_step(checker->trace,
            _("The declarations give each name its type. A context-free grammar cannot check "
              "that the statements keep to them, so this phase does."));
}

void gs_program_check(struct gs_ctx *ctx, const struct gs_program *program,
                      struct gs_trace *trace) {
    if (program->form != GS_FORM_PROGRAM)
        return;
    const uint64_t errors = gs_error_count(ctx);
    struct checker checker = {.ctx = ctx,
                              .program = program,
                              .reported = GS_NEW(ctx, bool, program->variables.count),
                              .trace = trace};
    for (uint32_t i = 0; i < program->declared.count; i++)
        GS_PUSH(ctx, &checker.declared, program->variables.at[program->declared.at[i]].array.name);
    if (gs_tracing(trace))
        tell_declarations(&checker);
    check_statement(&checker, program->body);
    gs_stop_on_errors(ctx, errors);
    gs_step(trace, _("Every name is declared and every type fits, so the program has a meaning."));
}
