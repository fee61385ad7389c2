/* What every method shows alike: the text, and what becomes of each lexeme. */
#include "lex/steps.h"

#include "base/display.h"

/* A line end is a character that the scanner reads, so it needs a place to be marked. */
#define LINE_END "↵"

/* Where the board's row that starts at AT ends: after its line, or within a very long one. */
static size_t row_end(const struct gs_stepper *stepper, size_t at) {
    enum { LONGEST_ROW = 1024, WORTH_GOING_BACK = 64 };
    const char *const text = stepper->text;
    size_t end = GS_MIN(at + LONGEST_ROW, stepper->length);
    const char *newline = memchr(text + at, '\n', end - at);
    if (newline || end == stepper->length)
        return newline ? (size_t)(newline + 1 - text) : end;
    for (size_t back = 0; back < WORTH_GOING_BACK; back++)
        if (text[end - back - 1] == ' ')
            return end - back;
    while (((unsigned char)text[end] & 0xC0) == 0x80)
        end--;
    return end;
}

/* Every step pays for the size of the board, so a long text is put there as it is reached. */
static void show_source_beyond(struct gs_stepper *stepper, size_t offset) {
    enum { LOOK_AHEAD = 1 << 13 /* bytes */ };
    struct gs_ctx *ctx = stepper->ctx;
    while ((!stepper->row_starts.count ||
            stepper->shown < GS_MIN(offset + LOOK_AHEAD, stepper->length)) &&
           gs_trace_admits(stepper->trace, 1)) {
        const size_t at = stepper->shown, end = stepper->shown = row_end(stepper, at);
        const bool ended = end > at && stepper->text[end - 1] == '\n';
        GS_PUSH(ctx, &stepper->row_starts, (uint32_t)at);
        gs_line_add(stepper->source, gs_format(ctx, "%u", stepper->lines_shown + 1),
                    gs_format(ctx, "%.*s%s", (int)(end - at - ended), stepper->text + at,
                              ended ? LINE_END : ""));
        stepper->lines_shown += ended;
    }
}

static uint32_t row_at(const struct gs_stepper *stepper, size_t offset) {
    uint32_t low = 0, high = stepper->row_starts.count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        *(stepper->row_starts.at[middle] <= offset ? &low : &high) = middle;
    }
    return low;
}

/* Of a stretch over several rows, a fault shows its first row and anything else its last. */
void gs_mark_source(struct gs_stepper *stepper, size_t from, size_t to, enum gs_role role) {
    to = GS_MIN(to, stepper->length);
    show_source_beyond(stepper, to);
    if (from >= to || !gs_tracing(stepper->trace))
        return;
    const uint32_t row = row_at(stepper, role == GS_ROLE_FAULT ? from : to - 1);
    const size_t start = stepper->row_starts.at[row];
    from = GS_MAX(from, start);
    if (row + 1 < stepper->row_starts.count)
        to = GS_MIN(to, stepper->row_starts.at[row + 1]);
    const size_t extra = stepper->text[to - 1] == '\n' ? strlen(LINE_END) - 1 : 0;
    gs_mark_text(stepper->source, row, (uint32_t)(from - start), (uint32_t)(to - from + extra),
                 role);
}

const char *gs_source_part(const struct gs_stepper *stepper, size_t from, size_t to) {
    return gs_lexeme_text(stepper->ctx, stepper->text + from, to - from);
}

uint32_t gs_source_next(const struct gs_stepper *stepper, size_t *offset) {
    const char *at = stepper->text + *offset;
    const uint32_t character = gs_utf8_next(&at);
    *offset = (size_t)(at - stepper->text);
    return character;
}

const char *gs_character_in_column(struct gs_ctx *ctx, const struct gs_columns *columns,
                                   uint32_t character) {
    const char *text = character == ' ' ? " " : gs_character_text(ctx, character);
    const uint32_t column = gs_column_of(columns, character);
    return gs_format(ctx, gs_column_is_spelled(ctx, columns, column) ? "'%s'" : "'%s' (%s)", text,
                     columns->names[column]);
}

void gs_put_pair(struct gs_out *out, const struct gs_lexer *lexer, const struct gs_lexeme *token) {
    gs_put_char(out, '(');
    gs_put_number(out, lexer->classes.at[token->class].type);
    gs_put_char(out, ',');
    gs_put_token_number(out, token);
    gs_put_char(out, ')');
}

static void add_number_mistakes(const struct gs_stepper *stepper, const struct gs_lexeme *token) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_token_class *class = &stepper->lexer->classes.at[token->class];
    if (token->number == GS_NONE)
        return;
    const uint32_t next =
        stepper->scanner->tables[token->class].entries.count + class->first_number;
    if (token->number != class->type)
        gs_mistake(stepper->trace, gs_format(ctx, "(%u,%u)", token->number, class->type),
                   _("the type comes first, and the number second"));
    if (!token->is_new && next != token->number)
        gs_mistake(stepper->trace, gs_format(ctx, "(%u,%u)", class->type, next),
                   _("the lexeme is in its table already, so it keeps its number"));
}

static void add_type_mistakes(const struct gs_stepper *stepper, const struct gs_lexeme *token) {
    enum { MOST_EXPLAINED = 8 };
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_lexer *lexer = stepper->lexer;
    const struct gs_token_class *class = &lexer->classes.at[token->class];
    struct gs_out number = gs_out_buffer(ctx);
    gs_put_token_number(&number, token);
    for (gs_class_id id = 0; id < GS_MIN(lexer->classes.count, MOST_EXPLAINED); id++) {
        const struct gs_token_class *other = &lexer->classes.at[id];
        if (other->type != class->type)
            gs_mistake(
                stepper->trace, gs_format(ctx, "(%u,%s)", other->type, gs_out_text(&number)),
                gs_format(ctx, _("type %u is the class '%s', and this token is of the class '%s'"),
                          other->type, other->name, class->name));
    }
    gs_otherwise(
        stepper->trace,
        gs_format(
            ctx,
            token->number == GS_NONE
                ? _("the type is that of the class '%s', and the number is the value")
            : lexer->diagram
                ? _("the type is that of the class '%s', and the number is the second argument of "
                    "OUT")
                : _("the type is that of the class '%s', and the number is the place in its table"),
            class->name));
}

const char *gs_show_pair(struct gs_stepper *stepper, const struct gs_lexeme *token) {
    struct gs_ctx *ctx = stepper->ctx;
    const char *text = gs_lexeme_text(ctx, token->text, token->length);
    struct gs_out pair = gs_out_buffer(ctx);
    gs_put_pair(&pair, stepper->lexer, token);
    const gs_item_id item = gs_item_add(stepper->pairs, text);
    gs_item_note(stepper->pairs, item, gs_out_text(&pair));
    gs_mark(stepper->pairs, item, GS_ROLE_RESULT);
    gs_ask(stepper->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("Which pair (type,number) does '%s' become?"), text),
           token->number == GS_NONE
               ? _("This class has no table: the number is the value itself.")
               : _("The type is that of its table, and the number is its place there. A new "
                   "lexeme takes the next free place."));
    gs_answer(stepper->trace, gs_out_text(&pair), NULL);
    gs_answer(stepper->trace, gs_strndup(ctx, pair.bytes + 1, pair.length - 2), NULL);
    add_number_mistakes(stepper, token);
    add_type_mistakes(stepper, token);
    gs_withhold(stepper->trace);
    return gs_out_text(&pair);
}

void gs_tell_error(struct gs_stepper *stepper, const struct gs_lexeme *error, const char *cause) {
    struct gs_ctx *ctx = stepper->ctx;
    const gs_item_id item =
        gs_item_add(stepper->pairs, gs_lexeme_text(ctx, error->text, error->length));
    gs_item_note(stepper->pairs, item, _("error"));
    gs_mark(stepper->pairs, item, GS_ROLE_FAULT);
    gs_mark_source(stepper, error->place.offset, error->place.offset + error->length,
                   GS_ROLE_FAULT);
    const bool goes_on =
        !stepper->lexer->diagram && error->place.offset + error->length < stepper->length;
    gs_step(stepper->trace, "%s%s%s", cause, *cause ? " " : "",
            gs_format(ctx,
                      goes_on ? _("Error at line %llu, column %llu: %s. Scanning goes on after it.")
                              : _("Error at line %llu, column %llu: %s."),
                      (unsigned long long)error->place.line,
                      (unsigned long long)error->place.column, gs_fault_message(ctx, error)));
}

static void tell_token(struct gs_stepper *stepper, const struct gs_lexeme *token,
                       uint32_t matched) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_lexer *lexer = stepper->lexer;
    const struct gs_token_class *class = &lexer->classes.at[token->class];
    const char *text = gs_lexeme_text(ctx, token->text, token->length);
    const char *pair = gs_show_pair(stepper, token);
    gs_mark(stepper->lines, lexer->rules.at[token->rule].line, GS_ROLE_REASON);
    if (class->by_value) {
        gs_step(stepper->trace, _("The class '%s' is numbered by value, so '%s' becomes %s."),
                class->name, text, pair);
        return;
    }
    gs_show_entry(stepper, token->class, token->number);
    const bool searched =
        stepper->scanner->method == GS_DIRECT && stepper->scanner->compiled->may_be_listed[matched];
    if (matched != token->rule)
        gs_step(stepper->trace,
                _("'%s' matches '%s', but a listed word wins: it is number %u in the table '%s', "
                  "so it becomes %s."),
                text, gs_rule_outcome(lexer, matched), token->number, class->name, pair);
    else
        gs_step(stepper->trace,
                !token->is_new ? _("'%s' is number %u in the table '%s', so it becomes %s.")
                : searched ? _("'%s' is not a listed word, and it is new. It is added as number %u "
                               "to the table '%s', and becomes %s.")
                           : _("'%s' is new, so it is added as number %u to the table '%s', and "
                               "becomes %s."),
                text, token->number, class->name, pair);
}

void gs_tell_outcome(struct gs_stepper *stepper, const struct gs_lexeme *lexeme, uint32_t matched) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_lex_rule *rule =
        lexeme->rule == GS_NONE ? NULL : &stepper->lexer->rules.at[lexeme->rule];
    if (rule && lexeme->kind != GS_LEXEME_TOKEN)
        gs_mark(stepper->lines, rule->line, GS_ROLE_REASON);
    if (!rule || lexeme->kind == GS_LEXEME_ERROR) {
        gs_tell_error(stepper, lexeme, "");
        return;
    }
    gs_mark_source(stepper, lexeme->place.offset, lexeme->place.offset + lexeme->length,
                   GS_ROLE_REASON);
    if (lexeme->kind == GS_LEXEME_TOKEN)
        tell_token(stepper, lexeme, matched);
    else
        gs_step(stepper->trace,
                rule->enclosure && rule->enclosure->nested
                    ? _("A counter follows the nested openers and closers down to 0. Line %u skips "
                        "all of '%s'.")
                    : _("Line %u of the lexer skips '%s', so it leaves no token."),
                gs_rule_line(stepper->lexer, lexeme->rule),
                gs_lexeme_text(ctx, lexeme->text, lexeme->length));
}

static void sum_up(const struct gs_stepper *stepper) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_scanner *scanner = stepper->scanner;
    const struct gs_diagram *diagram = stepper->lexer->diagram;
    const char *why = _("The text is at its end.");
    if (diagram && gs_diagram_stops_in(diagram, scanner->run.state))
        why = gs_format(ctx, _("The scanner stops, as %s is a final state."),
                        diagram->states.at[scanner->run.state]);
    else if (scanner->saw_end_token)
        why = gs_format(ctx, _("'%s' ends the text."), stepper->lexer->end);
    const char *totals =
        gs_format(ctx, _("Tokens: %llu; errors: %llu."), (unsigned long long)stepper->tokens,
                  (unsigned long long)scanner->errors);
    const bool compares = scanner->method == GS_INDIRECT;
    gs_step(stepper->trace, "%s %s%s%s", why, totals, compares ? " " : "",
            compares ? gs_compare_reads(ctx, scanner) : "");
}

const char *gs_compare_reads(struct gs_ctx *ctx, const struct gs_scanner *scanner) {
    return gs_format(ctx,
                     _("Characters read: %llu by the indirect method, %llu by the direct one."),
                     (unsigned long long)scanner->reads, (unsigned long long)scanner->direct_reads);
}

static void open_stage(struct gs_stepper *stepper) {
    struct gs_ctx *ctx = stepper->ctx;
    struct gs_trace *trace = stepper->trace;
    if (stepper->lexer->diagram) {
        stepper->registers = gs_board_open(trace, GS_BOARD_RULES, GS_PLACE_STAGE, _("Scanner"));
        gs_item_add(stepper->registers, "");
    }
    stepper->pairs = gs_board_open(trace, GS_BOARD_TAPE, GS_PLACE_STAGE, _("Pairs"));
    if (stepper->pairs)
        stepper->pairs->only_when_marked = true;
    gs_open_shelves(stepper);
}

/* Showing a step costs as much as its boards have history, so a long run starts them afresh. */
static void renew_stage(struct gs_stepper *stepper) {
    enum { STEPS_PER_STAGE = 2000 };
    if (stepper->trace->steps.count - stepper->pairs->opened < STEPS_PER_STAGE)
        return;
    gs_board_close(stepper->registers);
    gs_board_close(stepper->pairs);
    gs_board_close(stepper->shelves);
    open_stage(stepper);
    gs_item_add(stepper->pairs, "…");
}

struct gs_stepper *gs_stepper_new(struct gs_scanner *scanner, struct gs_trace *trace) {
    struct gs_ctx *ctx = scanner->ctx;
    struct gs_stepper *stepper = GS_NEW(ctx, struct gs_stepper, 1);
    *stepper = (struct gs_stepper){.ctx = ctx,
                                   .trace = trace,
                                   .scanner = scanner,
                                   .lexer = scanner->compiled->lexer,
                                   .text = scanner->window.text,
                                   .length = scanner->window.length,
                                   .first_board = trace ? trace->boards.count : 0};
    if (!gs_tracing(trace))
        return stepper;
    const bool diagram = stepper->lexer->diagram;
    gs_heading(trace, _("Scanning"));
    stepper->lines = gs_lexer_board(trace, diagram ? GS_PLACE_MAIN : GS_PLACE_SIDE, stepper->lexer);
    gs_show(stepper->lines);
    stepper->source = gs_board_open(trace, GS_BOARD_TEXT, GS_PLACE_STAGE, _("Text"));
    show_source_beyond(stepper, 0);
    gs_open_tables(stepper);
    open_stage(stepper);
    if (!gs_tracing(trace))
        return stepper;
    if (diagram)
        gs_begin_diagram(stepper);
    else
        (scanner->method == GS_DIRECT ? gs_begin_direct : gs_begin_indirect)(stepper);
    return stepper;
}

bool gs_stepper_scan(struct gs_stepper *stepper, struct gs_lexeme *lexeme) {
    if (gs_tracing(stepper->trace))
        renew_stage(stepper);
    if (!gs_tracing(stepper->trace))
        return gs_scan(stepper->scanner, lexeme);
    const bool diagram = stepper->lexer->diagram;
    if (!(diagram ? gs_step_diagram(stepper, lexeme) : gs_scan(stepper->scanner, lexeme))) {
        sum_up(stepper);
        return false;
    }
    if (!diagram)
        (stepper->scanner->method == GS_DIRECT ? gs_tell_direct : gs_tell_indirect)(stepper,
                                                                                    lexeme);
    stepper->tokens += lexeme->kind == GS_LEXEME_TOKEN;
    return true;
}

void gs_stepper_close(struct gs_stepper *stepper) {
    for (uint32_t i = stepper->first_board; stepper->trace && i < stepper->trace->boards.count; i++)
        gs_board_close(stepper->trace->boards.at[i]);
}
