/* Recursive descent over declarations and statements. */
#include "translate/program.h"

#include "base/limit.h"
#include "base/text.h"

struct label_use {
    const struct gs_model_token *first_jump;
    bool placed;
};

struct parser {
    struct gs_ctx *ctx;
    struct gs_cursor cursor;
    struct gs_program *program;
    GS_VEC(struct label_use) labels;
    uint32_t *last_assigned; /* by variable: the lexeme where that was */
    uint32_t last_goto;      /* likewise a lexeme */
    uint32_t depth;
};

static struct gs_statement *read_statement(struct parser *parser);

static struct gs_expression read_expression(struct parser *parser) {
    struct gs_code *terms = &parser->program->terms;
    struct gs_expression expression = {.first = parser->cursor.at, .first_term = terms->all.count};
    struct gs_dialect plain = parser->program->dialect;
    plain.short_circuit = false;
    gs_infix_to_postfix(&parser->cursor, plain, terms, NULL);
    expression.end = parser->cursor.at;
    expression.end_term = terms->all.count;
    return expression;
}

static struct gs_expression read_target(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor ahead = parser->cursor;
    const struct gs_model_token *name = gs_expect(&ahead, GS_L_NAME);
    const struct gs_expression target = read_expression(parser);
    const struct gs_instruction *last = &GS_LAST(&parser->program->terms.all);
    if (last->opcode == GS_CODE_OPERATE)
        gs_fail(ctx, gs_expression_span(parser->program, target),
                last->operation == GS_OP_EQUAL ? _("assignment is written :=") : NULL,
                _("only a variable or an element of an array can take a value"));
    parser->last_assigned[name->name] = parser->cursor.at;
    return target;
}

static void add_part(struct parser *parser, struct gs_statement *whole) {
    if (whole->parts.count == 0)
        whole->head_end = GS_MAX(parser->cursor.at, whole->first + 1);
    const struct gs_statement *part = read_statement(parser);
    GS_PUSH(parser->ctx, &whole->parts, part);
}

static void read_sequence(struct parser *parser, struct gs_statement *whole,
                          enum gs_model_token_kind closer) {
    struct gs_ctx *ctx = parser->ctx;
    do
        add_part(parser, whole);
    while (gs_accept(&parser->cursor, GS_L_SEMICOLON));
    if (closer == GS_L_NOTHING)
        gs_accept(&parser->cursor, GS_L_END_MARK);
    if (!gs_accept(&parser->cursor, closer))
        gs_unexpected(&parser->cursor,
                      closer == GS_L_END     ? _("';' or 'end'")
                      : closer == GS_L_UNTIL ? _("';' or 'until'")
                                             : "';'",
                      NULL);
}

static void read_for(struct parser *parser, struct gs_statement *loop) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor *cursor = &parser->cursor;
    loop->target = read_target(parser);
    if (loop->target.end - loop->target.first > 1)
        gs_fail(ctx, gs_expression_span(parser->program, loop->target), NULL,
                _("the counter of a loop must be a plain variable"));
    gs_expect(cursor, GS_L_BECOMES);
    loop->value = read_expression(parser);
    loop->downwards = gs_accept(cursor, GS_L_DOWNTO);
    if (!loop->downwards && !gs_accept(cursor, GS_L_TO))
        gs_unexpected(cursor, _("'to' or 'downto'"), NULL);
    loop->limit = read_expression(parser);
    gs_expect(cursor, GS_L_DO);
    add_part(parser, loop);
    for (uint32_t i = loop->limit.first; i < loop->limit.end; i++) {
        const struct gs_model_token *lexeme = &cursor->lexemes->all.at[i];
        /* A goto may leave the loop, assign to anything and come back. */
        if (lexeme->kind == GS_L_NAME &&
            GS_MAX(parser->last_assigned[lexeme->name], parser->last_goto) > loop->first)
            loop->limit_changes = true;
    }
}

static struct gs_instruction read_constant(struct parser *parser, struct gs_names *seen) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor *cursor = &parser->cursor;
    const uint32_t first = cursor->at;
    const enum gs_model_token_kind kind = gs_peek(cursor)->kind;
    struct gs_instruction constant = {.opcode = GS_CODE_CONSTANT};
    if (gs_accept(cursor, GS_L_TRUE) || gs_accept(cursor, GS_L_FALSE))
        constant.value = GS_TRUTH(kind == GS_L_TRUE);
    else if (kind == GS_L_NUMBER || kind == GS_L_MINUS)
        constant.value = GS_INTEGER(gs_expect_integer(cursor));
    else
        gs_unexpected(cursor, _("a constant"), NULL);
    constant.text = gs_value_text(ctx, constant.value);
    constant.span = gs_model_tokens_span(cursor->lexemes, first, cursor->at);
    const uint32_t known = seen->count;
    if (gs_names_add(ctx, seen, constant.text) < known)
        gs_fail(ctx, constant.span, NULL, _("this case statement already has a branch for %s"),
                constant.text);
    return constant;
}

static struct gs_statement *new_statement(struct parser *parser, enum gs_statement_kind kind) {
    struct gs_statement *statement = GS_NEW(parser->ctx, struct gs_statement, 1);
    statement->kind = kind;
    statement->first = parser->cursor.at;
    return statement;
}

static void read_case(struct parser *parser, struct gs_statement *choice) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor *cursor = &parser->cursor;
    struct gs_names seen = {0};
    choice->value = read_expression(parser);
    gs_expect(cursor, GS_L_OF);
    choice->head_end = cursor->at;
    for (bool last = false; !last;) {
        struct gs_statement *branch = new_statement(parser, GS_ST_BRANCH);
        last = choice->parts.count && gs_accept(cursor, GS_L_ELSE);
        if (!last) {
            do {
                const struct gs_instruction constant = read_constant(parser, &seen);
                GS_PUSH(ctx, &branch->constants, constant);
            } while (gs_accept(cursor, GS_L_COMMA));
            gs_expect(cursor, GS_L_COLON);
        }
        add_part(parser, branch);
        GS_PUSH(ctx, &choice->parts, branch);
        const bool separated = gs_accept(cursor, GS_L_SEMICOLON);
        const enum gs_model_token_kind next = gs_peek(cursor)->kind;
        last = last || next == GS_L_END;
        if (!last && !separated && next != GS_L_ELSE)
            gs_unexpected(cursor, _("';' or 'end'"), NULL);
    }
    gs_expect(cursor, GS_L_END);
}

static uint32_t read_label(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    const struct gs_model_token *lexeme = gs_peek(&parser->cursor);
    if (lexeme->kind != GS_L_NAME && lexeme->kind != GS_L_NUMBER)
        gs_unexpected(&parser->cursor, _("a label (a name or a number)"), NULL);
    parser->cursor.at++;
    const uint32_t label = gs_names_add(ctx, &parser->program->labels, lexeme->text);
    if (label == parser->labels.count)
        GS_PUSH(ctx, &parser->labels, (struct label_use){lexeme, false});
    return label;
}

/* A statement that begins with no keyword. */
static void read_plain(struct parser *parser, struct gs_statement *statement) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor *cursor = &parser->cursor;
    const struct gs_model_token *first = gs_peek(cursor);
    if ((first->kind == GS_L_NAME || first->kind == GS_L_NUMBER) && first[1].kind == GS_L_COLON) {
        statement->kind = GS_ST_LABEL;
        statement->label = read_label(parser);
        if (parser->labels.at[statement->label].placed)
            gs_fail(ctx, first->span, NULL, _("the label '%s' marks another statement already"),
                    first->text);
        parser->labels.at[statement->label].placed = true;
        gs_expect(cursor, GS_L_COLON);
        add_part(parser, statement);
        return;
    }
    if (first->kind != GS_L_NAME)
        gs_unexpected(cursor, _("a statement"),
                      cursor->at && first[-1].kind == GS_L_SEMICOLON
                          ? _("; stands only between statements, so drop the last one")
                          : NULL);
    statement->target = read_target(parser);
    gs_expect(cursor, GS_L_BECOMES);
    statement->value = read_expression(parser);
}

static enum gs_statement_kind kind_begun_by(enum gs_model_token_kind keyword) {
    static const enum gs_statement_kind kinds[GS_L_COUNT] = {
        [GS_L_READ] = GS_ST_READ, [GS_L_WRITE] = GS_ST_WRITE, [GS_L_BEGIN] = GS_ST_BLOCK,
        [GS_L_IF] = GS_ST_IF,     [GS_L_WHILE] = GS_ST_WHILE, [GS_L_REPEAT] = GS_ST_REPEAT,
        [GS_L_FOR] = GS_ST_FOR,   [GS_L_CASE] = GS_ST_CASE,   [GS_L_GOTO] = GS_ST_GOTO,
    };
    return kinds[keyword];
}

static struct gs_statement *read_statement(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor *cursor = &parser->cursor;
    if (++parser->depth > gs_limit(parser->ctx, GS_LIMIT_DEPTH))
        gs_limit_reached(parser->ctx, GS_LIMIT_DEPTH, gs_peek(cursor)->span);
    struct gs_statement *statement = new_statement(parser, kind_begun_by(gs_peek(cursor)->kind));
    cursor->at += statement->kind != GS_ST_ASSIGN;
    switch (statement->kind) {
    case GS_ST_READ:
    case GS_ST_WRITE:
        gs_expect(cursor, GS_L_OPEN);
        if (statement->kind == GS_ST_READ)
            statement->target = read_target(parser);
        else
            statement->value = read_expression(parser);
        if (gs_peek(cursor)->kind == GS_L_COMMA)
            gs_unexpected(cursor, "')'", _("read and write take one thing each: read(a); read(b)"));
        gs_expect(cursor, GS_L_CLOSE);
        break;
    case GS_ST_BLOCK:
        read_sequence(parser, statement, GS_L_END);
        break;
    case GS_ST_IF:
    case GS_ST_WHILE:
        statement->value = read_expression(parser);
        gs_expect(cursor, statement->kind == GS_ST_IF ? GS_L_THEN : GS_L_DO);
        add_part(parser, statement);
        if (statement->kind == GS_ST_IF && gs_accept(cursor, GS_L_ELSE))
            add_part(parser, statement);
        break;
    case GS_ST_REPEAT:
        read_sequence(parser, statement, GS_L_UNTIL);
        statement->value = read_expression(parser);
        break;
    case GS_ST_FOR:
        read_for(parser, statement);
        break;
    case GS_ST_CASE:
        read_case(parser, statement);
        break;
    case GS_ST_GOTO:
        parser->last_goto = cursor->at;
        statement->label = read_label(parser);
        break;
    default:
        read_plain(parser, statement);
    }
    if (statement->parts.count == 0)
        statement->head_end = cursor->at;
    parser->depth--;
    return statement;
}

static void read_declaration(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor *cursor = &parser->cursor;
    struct gs_program *program = parser->program;
    const uint32_t first = program->declared.count;
    do {
        const struct gs_model_token *name = gs_expect(cursor, GS_L_NAME);
        struct gs_variable *variable = &program->variables.at[name->name];
        if (variable->span.source)
            gs_fail(ctx, name->span, NULL, _("'%s' is declared twice"), name->text);
        variable->span = name->span;
        GS_PUSH(ctx, &program->declared, name->name);
    } while (gs_accept(cursor, GS_L_COMMA));
    gs_expect(cursor, GS_L_COLON);
    gs_shape shape = {0};
    if (gs_accept(cursor, GS_L_ARRAY)) {
        shape = gs_shape_read(cursor);
        gs_expect(cursor, GS_L_OF);
    }
    const bool integer = gs_accept(cursor, GS_L_INT);
    if (!integer && !gs_accept(cursor, GS_L_BOOL))
        gs_unexpected(cursor, _("'int' or 'bool'"), NULL);
    for (uint32_t i = first; i < program->declared.count; i++) {
        struct gs_variable *variable = &program->variables.at[program->declared.at[i]];
        variable->type = integer ? GS_VALUE_INTEGER : GS_VALUE_TRUTH;
        variable->array.shape = shape;
    }
}

static const struct gs_statement *read_whole_program(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    struct gs_cursor *cursor = &parser->cursor;
    gs_expect(cursor, GS_L_PROGRAM);
    gs_expect(cursor, GS_L_VAR);
    do
        read_declaration(parser);
    while (gs_accept(cursor, GS_L_COMMA));
    gs_expect(cursor, GS_L_SEMICOLON);
    if (gs_peek(cursor)->kind != GS_L_BEGIN)
        gs_unexpected(cursor, "'begin'", _("commas separate the declarations, and ; ends them"));
    const struct gs_statement *body = read_statement(parser);
    if (gs_peek(cursor)->kind == GS_L_NOTHING)
        gs_note(ctx, gs_peek(cursor)->span, NULL,
                _("a program ends with @, which is missing here"));
    else
        gs_expect(cursor, GS_L_END_MARK);
    return body;
}

static void read_bare_expression(struct parser *parser) {
    struct gs_ctx *ctx = parser->ctx;
    read_expression(parser);
    gs_accept(&parser->cursor, GS_L_END_MARK);
    const struct gs_model_token *rest = gs_peek(&parser->cursor);
    if (rest->kind == GS_L_CLOSE || rest->kind == GS_L_CLOSE_SQUARE)
        gs_fail(ctx, rest->span, NULL, _("this bracket closes nothing"));
    if (rest->kind != GS_L_NOTHING)
        gs_unexpected(&parser->cursor, _("an operator"),
                      rest->kind <= GS_L_NUMBER || rest->kind == GS_L_OPEN
                          ? _("a product needs its *, and there are no functions")
                          : NULL);
}

static enum gs_text_form form_of(const struct gs_model_tokens *lexemes) {
    if (lexemes->all.at[0].kind == GS_L_PROGRAM || lexemes->all.at[0].kind == GS_L_VAR)
        return GS_FORM_PROGRAM;
    for (uint32_t i = 0; i < lexemes->all.count; i++) {
        const enum gs_model_token_kind kind = lexemes->all.at[i].kind;
        if (kind == GS_L_BECOMES || kind_begun_by(kind) != GS_ST_ASSIGN)
            return GS_FORM_STATEMENTS;
    }
    return GS_FORM_EXPRESSION;
}

const struct gs_program *gs_program_read(struct gs_ctx *ctx, const struct gs_source *source,
                                         struct gs_dialect dialect) {
    struct gs_program *program = GS_NEW(ctx, struct gs_program, 1);
    const struct gs_model_tokens *lexemes = gs_model_tokens_read(ctx, source);
    *program = (struct gs_program){.source = source, .lexemes = lexemes, .form = form_of(lexemes)};
    dialect.integers = program->form != GS_FORM_EXPRESSION;
    if (dialect.priorities == GS_PRIORITIES_DEFAULT)
        dialect.priorities = dialect.integers ? GS_PRIORITIES_PASCAL : GS_PRIORITIES_USUAL;
    program->dialect = dialect;
    for (uint32_t i = 0; i < lexemes->identifiers.count; i++)
        GS_PUSH(ctx, &program->variables,
                (struct gs_variable){.array = {.name = lexemes->identifiers.at[i], .size = 1}});

    struct parser parser = {.ctx = ctx,
                            .cursor = {ctx, lexemes, 0},
                            .program = program,
                            .last_assigned = GS_NEW(ctx, uint32_t, program->variables.count)};
    if (program->form == GS_FORM_PROGRAM) {
        program->body = read_whole_program(&parser);
    } else if (program->form == GS_FORM_STATEMENTS) {
        struct gs_statement *body = new_statement(&parser, GS_ST_BLOCK);
        read_sequence(&parser, body, GS_L_NOTHING);
        program->body = body->parts.count == 1 ? body->parts.at[0] : body;
    } else {
        read_bare_expression(&parser);
    }
    for (uint32_t i = 0; i < parser.labels.count; i++)
        if (!parser.labels.at[i].placed)
            gs_fail(ctx, parser.labels.at[i].first_jump->span,
                    gs_format(ctx, _("write %s: before a statement"), program->labels.at[i]),
                    _("no statement has the label '%s'"), program->labels.at[i]);
    return program;
}
