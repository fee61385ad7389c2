/* The steps of lexical and syntax analysis of a text that has been read without an error. */
#include "base/text.h"
#include "translate/listing.h"
#include "translate/program.h"

/* The types that a lexer gives these classes. */
enum { IDENTIFIER = 1, KEYWORD, DELIMITER, CONSTANT };

static const char *pair_of(struct gs_ctx *ctx, const struct gs_model_token *lexeme) {
    if (lexeme->kind == GS_L_NUMBER)
        return gs_format(ctx, "(%d,%s)", CONSTANT, lexeme->text);
    if (lexeme->kind == GS_L_NAME)
        return gs_format(ctx, "(%d,%u)", IDENTIFIER, lexeme->name + 1);
    const bool keyword = lexeme->kind < GS_L_FIRST_DELIMITER;
    return gs_format(ctx, "(%d,%d)", keyword ? KEYWORD : DELIMITER,
                     (int)lexeme->kind - (keyword ? GS_L_FIRST_KEYWORD : GS_L_FIRST_DELIMITER) + 1);
}

static const char *why_pair(struct gs_ctx *ctx, const struct gs_model_token *lexeme, bool fresh) {
    if (lexeme->kind == GS_L_NUMBER)
        return _("%s is a number, and its token carries its value: %s.");
    if (lexeme->kind == GS_L_NAME)
        return fresh ? _("%s is a new name, so it joins the table of identifiers: %s.")
                     : _("%s is in the table of identifiers already: %s.");
    return lexeme->kind < GS_L_FIRST_DELIMITER ? _("%s is in the table of keywords: %s.")
                                               : _("%s is in the table of delimiters: %s.");
}

void gs_tell_lexemes(const struct gs_program *program, struct gs_trace *trace) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *table = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_SIDE, _("Identifiers"));
    const struct gs_source_board text =
        gs_source_board(trace, GS_PLACE_MAIN, _("Program"), program->source);
    struct gs_board *tokens = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Tokens"));
    gs_heading(trace, _("Tokens"));
    gs_show(text.board);
    gs_step(trace, _("The scanner turns characters into pairs (type, number). The types are 1 "
                     "identifier, 2 keyword, 3 delimiter and 4 constant."));
    const uint32_t count = program->lexemes->all.count - 1;
    for (uint32_t i = 0, names = 0; i < count && gs_tracing(trace); i++) {
        const struct gs_model_token *lexeme = &program->lexemes->all.at[i];
        const bool fresh = lexeme->kind == GS_L_NAME && lexeme->name == names;
        const char *pair = pair_of(ctx, lexeme);
        if (fresh)
            gs_line_add(table, gs_format(ctx, "%u", ++names), lexeme->text);
        if (lexeme->kind == GS_L_NAME) {
            gs_mark(table, lexeme->name, GS_ROLE_RESULT);
            gs_ask(trace, GS_ANSWER_ONE,
                   gs_format(ctx, _("Which pair stands for %s?"), lexeme->text),
                   _("An identifier has the type 1, and keeps the number that it got at first "
                     "sight."));
            gs_answer(trace, pair, NULL);
        }
        gs_mark_span(&text, lexeme->span, GS_ROLE_REASON);
        gs_item_note(tokens, gs_item_add(tokens, lexeme->text), pair);
        gs_mark(tokens, i, GS_ROLE_RESULT);
        gs_step(trace, why_pair(ctx, lexeme, fresh), lexeme->text, pair);
    }
    gs_show(table);
    gs_step(trace,
            P_("The text has become %u token; blanks and comments are gone.",
               "The text has become %u tokens; blanks and comments are gone.", count),
            count);
}

struct grower {
    struct gs_ctx *ctx;
    const struct gs_program *program;
    struct gs_trace *trace;
    struct gs_source_board text;
    struct gs_board *tree;
    gs_ids roots;
};

/* Makes the roots from FIRST on the children of a new one. */
static void join(struct grower *grower, uint32_t first, const char *text) {
    const uint32_t count = grower->roots.count - first;
    const gs_item_id node =
        gs_node_join(grower->tree, count ? &grower->roots.at[first] : NULL, count, text);
    gs_item_flag(grower->tree, node, GS_ITEM_TERMINAL, count == 0);
    grower->roots.count = first;
    GS_PUSH(grower->ctx, &grower->roots, node);
}

static void tell_joined(const struct grower *grower, struct gs_span span, const char *sentence) {
    gs_mark_span(&grower->text, span, GS_ROLE_REASON);
    gs_mark(grower->tree, GS_LAST(&grower->roots), GS_ROLE_RESULT);
    gs_step(grower->trace, "%s", sentence);
}

static void grow_terms(struct grower *grower, uint32_t first, uint32_t end) {
    struct gs_ctx *ctx = grower->ctx;
    for (uint32_t i = first; i < end && gs_tracing(grower->trace); i++) {
        const struct gs_instruction *term = &grower->program->terms.all.at[i];
        if (term->opcode == GS_CODE_OPERATE) {
            const char *name = gs_operator_name(term->operation);
            join(grower, grower->roots.count - (gs_is_unary(term->operation) ? 1 : 2), name);
            tell_joined(grower, term->span,
                        gs_format(ctx,
                                  _("The operands of %s are complete, so it becomes their parent."),
                                  name));
        } else if (term->opcode == GS_CODE_ELEMENT) {
            join(grower, grower->roots.count - term[-1].number - 1, "subs");
            tell_joined(grower, term->span,
                        _("subs becomes the parent of the array and its subscripts."));
        } else if (term->opcode != GS_CODE_COUNT) {
            join(grower, grower->roots.count, term->text);
        }
    }
}

static void grow_expression(struct grower *grower, struct gs_expression expression) {
    grow_terms(grower, expression.first_term, expression.end_term);
}

static void grow_statement(struct grower *grower, const struct gs_statement *statement) {
    static const struct {
        const char *node, *sentence;
    } kinds[] = {
        [GS_ST_ASSIGN] = {":=", N_(":= becomes the parent of the variable and its new value.")},
        [GS_ST_READ] = {"read", N_("read becomes the parent of its variable.")},
        [GS_ST_WRITE] = {"write", N_("write becomes the parent of its expression.")},
        [GS_ST_BLOCK] =
            {"begin", N_("The statements of a block become the children of one node, in order.")},
        [GS_ST_IF] = {"if", N_("if becomes the parent of its condition and its branches.")},
        [GS_ST_WHILE] = {"while", N_("while becomes the parent of its condition and its body.")},
        [GS_ST_REPEAT] = {"repeat",
                          N_("repeat becomes the parent of its statements and its condition.")},
        [GS_ST_FOR] = {"for",
                       N_("for becomes the parent of its counter, its two bounds and its body.")},
        [GS_ST_CASE] = {"case", N_("case becomes the parent of its selector and its branches.")},
        [GS_ST_BRANCH] = {":", N_("A branch joins its constants and its statement.")},
        [GS_ST_GOTO] = {"goto", N_("goto becomes the parent of its label.")},
        [GS_ST_LABEL] = {":", N_("A label is joined to the statement that it marks.")},
    };
    struct gs_ctx *ctx = grower->ctx;
    const uint32_t first = grower->roots.count;
    if (statement->kind == GS_ST_GOTO || statement->kind == GS_ST_LABEL)
        join(grower, first, grower->program->labels.at[statement->label]);
    for (uint32_t i = 0; i < statement->constants.count; i++)
        join(grower, grower->roots.count, statement->constants.at[i].text);
    grow_expression(grower, statement->target);
    if (statement->kind != GS_ST_REPEAT)
        grow_expression(grower, statement->value);
    grow_expression(grower, statement->limit);
    for (uint32_t i = 0; i < statement->parts.count; i++)
        grow_statement(grower, statement->parts.at[i]);
    if (statement->kind == GS_ST_REPEAT)
        grow_expression(grower, statement->value);
    const bool otherwise = statement->kind == GS_ST_BRANCH && statement->constants.count == 0;
    join(grower, first,
         statement->downwards ? "for downto"
         : otherwise          ? "else"
                              : kinds[statement->kind].node);
    tell_joined(grower, gs_statement_head(grower->program, statement),
                _(kinds[statement->kind].sentence));
}

void gs_tell_syntax_tree(const struct gs_program *program, struct gs_trace *trace) {
    if (!gs_tracing(trace))
        return;
    struct gs_ctx *ctx = trace->ctx;
    struct grower grower = {.ctx = ctx, .program = program, .trace = trace};
    grower.text = gs_source_board(trace, GS_PLACE_SIDE, _("Program"), program->source);
    grower.tree = gs_board_open(trace, GS_BOARD_TREE, GS_PLACE_MAIN, _("Syntax tree"));
    gs_heading(trace, _("Syntax tree"));
    gs_step(trace,
            _("The parser turns the tokens into a tree. A construct gets its node as soon as "
              "all its parts are read."));
    if (program->body)
        grow_statement(&grower, program->body);
    else
        grow_terms(&grower, 0, program->terms.all.count);
    gs_show(grower.tree);
    gs_step(trace, _("The tree is complete. Its shape says what brackets, priorities and "
                     "punctuation said in the text."));
}
