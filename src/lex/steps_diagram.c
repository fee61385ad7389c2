/* A state diagram at work: a step for each arc, and one for each action on a table or a token. */
#include "lex/steps.h"

static const char *buffer_text(const struct gs_stepper *stepper) {
    const struct gs_out *buffer = &stepper->scanner->run.buffer;
    return gs_lexeme_text(stepper->ctx, buffer->length ? buffer->bytes : "", buffer->length);
}

/* CHAR with its class. */
static const char *current_text(const struct gs_stepper *stepper) {
    const uint32_t character = gs_diagram_character(stepper->scanner);
    return character == GS_NONE
               ? "end"
               : gs_character_in_column(stepper->ctx, &stepper->scanner->compiled->diagram.columns,
                                        character);
}

static size_t current_offset(const struct gs_stepper *stepper) {
    return stepper->scanner->window.start + stepper->scanner->run.ahead;
}

/* The registers as they are now; in the text, what has been read of the lexeme, and CHAR. */
static void show_registers(struct gs_stepper *stepper, bool mark_source) {
    struct gs_ctx *ctx = stepper->ctx;
    const size_t at = current_offset(stepper);
    size_t after = at;
    gs_source_next(stepper, &after);
    gs_item_text(stepper->registers, 0,
                 gs_format(ctx, _("CHAR = %s   buffer = '%s'   j = %u"), current_text(stepper),
                           buffer_text(stepper), stepper->scanner->run.j));
    if (!mark_source)
        return;
    gs_mark_source(stepper, stepper->scanner->window.start, at, GS_ROLE_REASON);
    gs_mark_source(stepper, at, after, GS_ROLE_RESULT);
}

void gs_begin_diagram(struct gs_stepper *stepper) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_diagram *diagram = stepper->lexer->diagram;
    stepper->boards.graph = gs_diagram_graph(stepper->trace, GS_PLACE_EXTRA, diagram);
    stepper->boards.table =
        gs_diagram_board(stepper->trace, GS_PLACE_EXTRA, stepper->scanner->compiled);
    show_registers(stepper, true);
    gs_mark(stepper->boards.graph, diagram->start, GS_ROLE_REASON);
    gs_step(stepper->trace,
            _("INIT empties the buffer, and the first character is read into CHAR. From %s on, "
              "CHAR picks an arc, and the arc's actions are done in order."),
            diagram->states.at[diagram->start]);
}

static bool is_plain(const struct gs_lex_action *action) {
    return action->procedure < GS_DO_LOOKUP;
}

static const char *plain_action_sentence(struct gs_ctx *ctx, const struct gs_lex_action *action) {
    switch (action->procedure) {
    case GS_DO_GC:
        return _("GC reads the next character.");
    case GS_DO_ADD:
        return _("ADD appends CHAR to the buffer.");
    case GS_DO_CLEAR:
        return _("CLEAR empties the buffer.");
    default:
        return _("INIT empties the buffer and sets j to 0.");
    }
}

/* Does the actions that come next and need no step of their own, and tells them in SENTENCES. */
static void add_plain_actions(const struct gs_stepper *stepper, struct gs_out *sentences) {
    struct gs_scanner *scanner = stepper->scanner;
    const struct gs_diagram_arc *arc = &stepper->lexer->diagram->arcs.at[scanner->run.arc];
    while (scanner->run.action < arc->actions.count &&
           is_plain(&arc->actions.at[scanner->run.action]) && !scanner->ended) {
        struct gs_lexeme none;
        const struct gs_diagram_event event = gs_diagram_advance(scanner, &none);
        gs_putf(sentences, " %s", plain_action_sentence(stepper->ctx, event.action));
    }
}

static uint32_t arc_line(const struct gs_stepper *stepper, uint32_t arc) {
    return stepper->lexer->lines.at[stepper->lexer->diagram->arcs.at[arc].line].number;
}

static void ask_arc(const struct gs_stepper *stepper, uint32_t id, const char *current) {
    struct gs_ctx *ctx = stepper->ctx;
    struct gs_trace *trace = stepper->trace;
    const struct gs_diagram *diagram = stepper->lexer->diagram;
    const uint32_t state = diagram->arcs.at[id].from;
    const char *from = diagram->states.at[state];
    gs_ask(trace, GS_ANSWER_ONE,
           gs_format(ctx, _("In %s, CHAR is %s. Which line has the arc to take?"), from, current),
           _("An arc labelled 'other' is taken only if no other arc of the state fits."));
    gs_answer(trace, gs_format(ctx, "%u", arc_line(stepper, id)), NULL);
    if (gs_else_of(diagram, id) != GS_NONE)
        gs_mistake(trace, gs_format(ctx, "%u", arc_line(stepper, gs_else_of(diagram, id))),
                   _("an else line is taken only after a LOOKUP has failed"));
    const struct gs_diagram_table *table = &stepper->scanner->compiled->diagram;
    gs_ids rivals = {0};
    for (uint32_t column = 0; column <= table->columns.count; column++) {
        const uint32_t rival = gs_diagram_row(table, state)[column];
        if (rival != id && rival != GS_NONE)
            GS_PUSH(ctx, &rivals, rival);
    }
    gs_ids_sort_unique(&rivals);
    for (uint32_t i = 0; i < GS_MIN(rivals.count, GS_MOST_ALTERNATIVES); i++)
        gs_mistake(trace, gs_format(ctx, "%u", arc_line(stepper, rivals.at[i])),
                   diagram->arcs.at[rivals.at[i]].on_other
                       ? _("another arc of this state names CHAR, so 'other' does not apply")
                       : _("the label of that arc does not name CHAR"));
    gs_release(ctx, rivals.at);
    gs_otherwise(trace, gs_format(ctx, _("that line has no arc from %s that fits CHAR"), from));
}

static void tell_arc(struct gs_stepper *stepper, uint32_t id) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_diagram *diagram = stepper->lexer->diagram;
    const struct gs_diagram_arc *arc = &diagram->arcs.at[id];
    const char *from = diagram->states.at[arc->from], *to = diagram->states.at[arc->to];
    const uint32_t line = arc_line(stepper, id);
    const char *current = current_text(stepper);
    show_registers(stepper, true);
    gs_mark(stepper->boards.graph, arc->from, GS_ROLE_REASON);
    gs_mark(stepper->boards.table, arc->from, GS_ROLE_REASON);
    gs_mark_cell(stepper->boards.table, arc->from, gs_diagram_column(stepper->scanner),
                 GS_ROLE_RESULT);
    gs_mark_link(stepper->boards.graph, id, GS_ROLE_RESULT);
    gs_mark(stepper->lines, arc->line, GS_ROLE_RESULT);
    if (arc->from != arc->to)
        ask_arc(stepper, id, current);
    const uint32_t character = gs_diagram_character(stepper->scanner);
    const bool named = gs_charset_has(&arc->characters, character);
    struct gs_out text = gs_out_buffer(ctx);
    if (character == GS_NONE)
        gs_putf(&text, _("In %s the text is at its end, which picks the arc of line %u, to %s."),
                from, line, to);
    else
        gs_putf(&text,
                named ? _("In %s, %s picks the arc of line %u, to %s.")
                      : _("In %s, no label names %s, so 'other' on line %u leads to %s."),
                from, current, line, to);
    add_plain_actions(stepper, &text);
    gs_item_text(stepper->registers, 0,
                 gs_format(ctx, _("CHAR = %s   buffer = '%s'   j = %u"), current,
                           buffer_text(stepper), stepper->scanner->run.j));
    gs_step(stepper->trace, "%s", gs_out_text(&text));
}

static void mark_action(const struct gs_stepper *stepper, const struct gs_diagram_event *event) {
    const struct gs_diagram_arc *arc = &stepper->lexer->diagram->arcs.at[event->arc];
    const struct gs_lexer_line *line = &stepper->lexer->lines.at[arc->line];
    const uint32_t indent = (uint32_t)strlen(line->text) - line->span.length;
    gs_mark_text(stepper->lines, arc->line, indent + event->action->offset - line->span.offset,
                 (uint32_t)strlen(event->action->text), GS_ROLE_REASON);
    gs_mark_link(stepper->boards.graph, event->arc, GS_ROLE_REASON);
}

static const char *table_sentence(struct gs_stepper *stepper,
                                  const struct gs_diagram_event *event) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_diagram_run *run = &stepper->scanner->run;
    const struct gs_lex_action *action = event->action;
    const char *table = stepper->lexer->classes.at[action->class].name;
    const char *buffer = buffer_text(stepper);
    if (event->failed) {
        const struct gs_diagram *diagram = stepper->lexer->diagram;
        const struct gs_diagram_arc *other = &diagram->arcs.at[run->arc];
        gs_mark(stepper->lines, other->line, GS_ROLE_RESULT);
        return gs_format(ctx,
                         _("LOOKUP does not find '%s' in the table '%s', so the else line is taken "
                           "instead, to %s."),
                         buffer, table, diagram->states.at[other->to]);
    }
    gs_show_entry(stepper, action->class, run->j);
    return gs_format(ctx,
                     action->procedure == GS_DO_LOOKUP
                         ? _("LOOKUP finds '%s' in the table '%s', so j is its number, %u.")
                     : run->j_is_new
                         ? _("PUT adds '%s' to the table '%s', as it is new; j is its number, %u.")
                         : _("PUT finds '%s' in the table '%s' already, so j is its number, %u."),
                     buffer, table, run->j);
}

static void tell_action(struct gs_stepper *stepper, const struct gs_diagram_event *event,
                        const struct gs_lexeme *lexeme) {
    struct gs_ctx *ctx = stepper->ctx;
    const bool error = event->has_lexeme && lexeme->kind == GS_LEXEME_ERROR;
    mark_action(stepper, event);
    show_registers(stepper, !error);
    if (error) {
        gs_tell_error(stepper, lexeme,
                      event->failed ? _("LOOKUP fails, and the arc has no else line.") : "");
    } else if (event->has_lexeme) {
        const char *pair = gs_show_pair(stepper, lexeme);
        gs_step(stepper->trace, _("%s gives the pair %s for '%s'."), event->action->text, pair,
                gs_lexeme_text(ctx, lexeme->text, lexeme->length));
    } else {
        gs_step(stepper->trace, "%s",
                is_plain(event->action) ? plain_action_sentence(ctx, event->action)
                                        : table_sentence(stepper, event));
    }
}

bool gs_step_diagram(struct gs_stepper *stepper, struct gs_lexeme *lexeme) {
    struct gs_ctx *ctx = stepper->ctx;
    while (gs_tracing(stepper->trace)) {
        const struct gs_diagram_event event = gs_diagram_advance(stepper->scanner, lexeme);
        if (event.kind == GS_EVENT_ARC) {
            tell_arc(stepper, event.arc);
        } else if (event.kind == GS_EVENT_ACTION) {
            tell_action(stepper, &event, lexeme);
        } else if (event.kind == GS_EVENT_STUCK) {
            show_registers(stepper, false);
            gs_tell_error(stepper, lexeme, _("No arc fits CHAR, so the scanner starts afresh."));
        }
        if (event.has_lexeme || event.kind == GS_EVENT_END)
            return event.has_lexeme;
    }
    return gs_scan(stepper->scanner, lexeme);
}
