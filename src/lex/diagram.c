/* Runs a state diagram, one arc or action at a time. The window starts where the start state was
 * last left, so that an error can cover all that was read since. */
#include "lex/scanner.h"

#include "base/limit.h"

uint32_t gs_diagram_character(struct gs_scanner *scanner) {
    size_t ahead = scanner->run.ahead;
    return gs_window_next(&scanner->window, &ahead);
}

uint32_t gs_diagram_column(struct gs_scanner *scanner) {
    const struct gs_columns *columns = &scanner->compiled->diagram.columns;
    const uint32_t character = gs_diagram_character(scanner);
    return character == GS_NONE ? columns->count : gs_column_of(columns, character);
}

/* If nothing has been read since the start state, the error is CHAR. */
static void make_error(struct gs_scanner *scanner, enum gs_lex_fault fault, const char *message,
                       struct gs_lexeme *lexeme) {
    size_t length = scanner->run.ahead;
    if (!length)
        gs_window_next(&scanner->window, &length);
    *lexeme = (struct gs_lexeme){.kind = GS_LEXEME_ERROR,
                                 .text = scanner->window.text + scanner->window.start,
                                 .length = length,
                                 .place = scanner->run.begun,
                                 .rule = GS_NONE,
                                 .class = GS_NONE,
                                 .fault = message ? GS_FAULT_NAMED : fault,
                                 .message = message};
}

/* For an error that the diagram does not provide for. */
static void restart(struct gs_scanner *scanner, enum gs_lex_fault fault, struct gs_lexeme *lexeme) {
    struct gs_diagram_run *run = &scanner->run;
    make_error(scanner, fault, NULL, lexeme);
    run->ahead = lexeme->length;
    run->state = scanner->compiled->lexer->diagram->start;
    run->arc = GS_NONE;
    run->buffer.length = 0;
    scanner->ended = lexeme->length == 0;
}

static void make_token(struct gs_scanner *scanner, const struct gs_lex_action *action,
                       struct gs_lexeme *lexeme) {
    struct gs_ctx *ctx = scanner->ctx;
    struct gs_diagram_run *run = &scanner->run;
    const char *text = gs_out_text(&run->buffer);
    const bool by_value =
        action->number == GS_NONE && scanner->compiled->lexer->classes.at[action->class].by_value;
    if (by_value && (!*text || strspn(text, "0123456789") != run->buffer.length)) {
        make_error(scanner, GS_FAULT_NAMED, _("the buffer holds no whole number"), lexeme);
        return;
    }
    *lexeme = (struct gs_lexeme){.kind = GS_LEXEME_TOKEN,
                                 .text = text,
                                 .length = run->buffer.length,
                                 .place = run->buffer.length ? run->buffered : run->begun,
                                 .rule = GS_NONE,
                                 .class = action->class,
                                 .number = by_value || action->number != GS_NONE ? action->number
                                                                                 : run->j};
    /* With an empty buffer, the token is what was read. */
    if (!lexeme->length) {
        lexeme->text = scanner->window.text + scanner->window.start;
        lexeme->length = run->ahead;
    }
}

static void add_character(struct gs_scanner *scanner) {
    struct gs_diagram_run *run = &scanner->run;
    size_t after = run->ahead;
    if (gs_window_next(&scanner->window, &after) == GS_NONE)
        return;
    if (!run->buffer.length)
        run->buffered = gs_window_locate(&scanner->window, run->ahead);
    gs_check_limit(scanner->ctx, GS_LIMIT_SIZE, run->buffer.length);
    gs_put_bytes(&run->buffer, scanner->window.text + scanner->window.start + run->ahead,
                 after - run->ahead);
}

static void perform(struct gs_scanner *scanner, struct gs_diagram_event *event,
                    struct gs_lexeme *lexeme) {
    struct gs_diagram_run *run = &scanner->run;
    const struct gs_lex_action *action = event->action;
    switch (action->procedure) {
    case GS_DO_INIT:
        run->j = 0;
        run->buffer.length = 0;
        break;
    case GS_DO_CLEAR:
        run->buffer.length = 0;
        break;
    case GS_DO_GC:
        scanner->reads += gs_window_next(&scanner->window, &run->ahead) != GS_NONE;
        break;
    case GS_DO_ADD:
        add_character(scanner);
        break;
    case GS_DO_LOOKUP:
    case GS_DO_PUT:
        run->j =
            gs_table_number(scanner, action->class, gs_out_text(&run->buffer), run->buffer.length,
                            action->procedure == GS_DO_PUT ? &run->j_is_new : NULL);
        event->failed = run->j == GS_NONE;
        run->j = event->failed ? 0 : run->j;
        break;
    case GS_DO_OUT:
        make_token(scanner, action, lexeme);
        event->has_lexeme = true;
        break;
    case GS_DO_ERROR:
        make_error(scanner, GS_FAULT_UNEXPECTED, action->message, lexeme);
        event->has_lexeme = true;
        break;
    }
}

static struct gs_diagram_event choose_arc(struct gs_scanner *scanner, struct gs_lexeme *lexeme) {
    const struct gs_diagram *diagram = scanner->compiled->lexer->diagram;
    struct gs_diagram_run *run = &scanner->run;
    if (run->state == diagram->start) {
        scanner->window.start += run->ahead;
        run->ahead = 0;
        run->begun = gs_window_locate(&scanner->window, 0);
    }
    const bool at_end = gs_diagram_character(scanner) == GS_NONE;
    run->arc = gs_diagram_row(&scanner->compiled->diagram, run->state)[gs_diagram_column(scanner)];
    run->action = 0;
    if (run->arc != GS_NONE)
        return (struct gs_diagram_event){.kind = GS_EVENT_ARC, .arc = run->arc};
    if (at_end && run->state == diagram->start)
        return (struct gs_diagram_event){.kind = GS_EVENT_END};
    restart(scanner,
            at_end       ? GS_FAULT_CUT_SHORT
            : run->ahead ? GS_FAULT_UNFINISHED
                         : GS_FAULT_ILLEGAL,
            lexeme);
    return (struct gs_diagram_event){.kind = GS_EVENT_STUCK, .has_lexeme = true};
}

static struct gs_diagram_event next_action(struct gs_scanner *scanner, struct gs_lexeme *lexeme) {
    const struct gs_diagram *diagram = scanner->compiled->lexer->diagram;
    struct gs_diagram_run *run = &scanner->run;
    struct gs_diagram_event event = {.kind = GS_EVENT_ACTION,
                                     .arc = run->arc,
                                     .action =
                                         &diagram->arcs.at[run->arc].actions.at[run->action++]};
    perform(scanner, &event, lexeme);
    if (event.failed) {
        run->arc = gs_else_of(diagram, run->arc);
        run->action = 0;
        event.has_lexeme = run->arc == GS_NONE;
        if (event.has_lexeme)
            restart(scanner, GS_FAULT_UNEXPECTED, lexeme);
    }
    return event;
}

struct gs_diagram_event gs_diagram_advance(struct gs_scanner *scanner, struct gs_lexeme *lexeme) {
    const struct gs_diagram *diagram = scanner->compiled->lexer->diagram;
    struct gs_diagram_run *run = &scanner->run;
    if (run->arc != GS_NONE && run->action == diagram->arcs.at[run->arc].actions.count) {
        run->state = diagram->arcs.at[run->arc].to;
        run->arc = GS_NONE;
    }
    if (scanner->ended || gs_diagram_stops_in(diagram, run->state))
        return (struct gs_diagram_event){.kind = GS_EVENT_END};
    const struct gs_diagram_event event =
        (run->arc == GS_NONE ? choose_arc : next_action)(scanner, lexeme);
    if (event.has_lexeme)
        gs_finish_lexeme(scanner, lexeme);
    return event;
}
