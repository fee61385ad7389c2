/* The arcs of a state diagram: STATE LABEL… -> STATE ACTION…, and "else -> STATE ACTION…". */
#include "read/lexer.h"

#include "base/text.h"

static const char *const procedures[] = {
    [GS_DO_INIT] = "INIT",     [GS_DO_GC] = "GC",   [GS_DO_ADD] = "ADD", [GS_DO_CLEAR] = "CLEAR",
    [GS_DO_LOOKUP] = "LOOKUP", [GS_DO_PUT] = "PUT", [GS_DO_OUT] = "OUT", [GS_DO_ERROR] = "ERROR",
};

static const char *rest_of(const struct gs_lexer_reader *reader) {
    return reader->rest.length ? reader->rest.source->text + reader->rest.offset : "";
}

static const char *as_written(struct gs_ctx *ctx, struct gs_span span) {
    return gs_strndup(ctx, span.source->text + span.offset, span.length);
}

static bool takes(struct gs_lexer_reader *reader, const char *text) {
    const bool seen = gs_starts_with(rest_of(reader), text);
    if (seen)
        gs_lexer_take(reader, strlen(text));
    return seen;
}

static struct gs_span take_name(struct gs_lexer_reader *reader) {
    return gs_lexer_take(reader, gs_spelled_name_length(rest_of(reader)));
}

static struct gs_diagram *diagram_of(struct gs_lexer_reader *reader) {
    if (!reader->diagram) {
        reader->diagram = GS_NEW(reader->ctx, struct gs_diagram, 1);
        reader->diagram->start = GS_NONE;
        reader->lexer->diagram = reader->diagram;
    }
    return reader->diagram;
}

static uint32_t take_state(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_span name = take_name(reader);
    if (!name.length)
        gs_fail(ctx, name, _("an arc is written as: H letter -> ID ADD GC"),
                _("the name of a state is needed here"));
    return gs_names_add(ctx, &diagram_of(reader)->states, gs_lexer_text(reader, name));
}

/* A type given by its number is looked up once the types are known; until then CLASS is none. */
static void take_arguments(struct gs_lexer_reader *reader, struct gs_lex_action *action) {
    struct gs_ctx *ctx = reader->ctx;
    const char *at = rest_of(reader);
    uint64_t number;
    if (action->procedure == GS_DO_ERROR) {
        const bool quoted = *at == '"';
        const size_t length = strcspn(at + quoted, quoted ? "\"\n" : ")\n");
        if (length && at[quoted + length] == (quoted ? '"' : ')')) {
            action->message = gs_unspell(ctx, at + quoted, length);
            gs_lexer_take(reader, length + (quoted ? 2 : 0));
        }
        return;
    }
    const struct gs_span table = take_name(reader);
    if (!gs_parse_number(gs_lexer_text(reader, table), &number))
        action->class = gs_lexer_class(reader, table);
    action->span = table;
    if (action->procedure != GS_DO_OUT || !takes(reader, ","))
        return;
    const struct gs_span second = take_name(reader);
    const char *text = gs_lexer_text(reader, second);
    if (gs_parse_number(text, &number) && number < INT32_MAX)
        action->number = (uint32_t)number;
    else if (gs_same(text, "value") && action->class != GS_NONE)
        reader->lexer->classes.at[action->class].by_value = true;
    else if (!gs_same(text, "j"))
        gs_fail(ctx, second, _("write OUT(keyword, j), OUT(delimiter, 5) or OUT(constant, value)"),
                _("the number of a token is j, a number, or the value of a named class"));
}

static struct gs_lex_action take_action(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_span whole = reader->rest;
    struct gs_lex_action action = {.class = GS_NONE, .number = GS_NONE, .span = take_name(reader)};
    const char *name = gs_lower(ctx, gs_lexer_text(reader, action.span));
    size_t found = 0;
    while (found < GS_COUNT(procedures) && !gs_same(name, gs_lower(ctx, procedures[found])))
        found++;
    if (found == GS_COUNT(procedures))
        gs_fail(ctx, action.span,
                gs_format(ctx, _("the actions are %s"), gs_list_and(ctx, procedures, found)),
                _("there is no such action"));
    action.procedure = (enum gs_procedure)found;
    const bool bracket = takes(reader, "(");
    if (bracket && action.procedure >= GS_DO_LOOKUP)
        take_arguments(reader, &action);
    if (bracket ? !takes(reader, ")")
                : action.procedure >= GS_DO_LOOKUP && action.procedure != GS_DO_ERROR)
        gs_fail(ctx, action.span,
                _("write LOOKUP(keyword), PUT(identifier), OUT(keyword, j) or ERROR(\"text\")"),
                _("the arguments of %s do not fit"), procedures[found]);
    whole.length -= reader->rest.length;
    action.text = gs_trim(ctx, as_written(ctx, whole));
    action.offset = whole.offset;
    if (!takes(reader, ";"))
        takes(reader, ",");
    return action;
}

void gs_read_diagram_start(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    if (diagram_of(reader)->start != GS_NONE)
        gs_fail(ctx, reader->rest, _("remove one of the two"),
                _("the diagram has a start state already"));
    reader->diagram->start = take_state(reader);
    for (bool has_read = false; reader->rest.length;) {
        const struct gs_lex_action action = take_action(reader);
        const bool reads = action.procedure == GS_DO_GC;
        if (reads ? has_read : action.procedure != GS_DO_INIT && action.procedure != GS_DO_CLEAR)
            gs_fail(ctx, action.span, _("move this action to an arc"),
                    _("the start only prepares the buffer and reads the first character"));
        has_read |= reads;
    }
}

void gs_read_diagram_finals(struct gs_lexer_reader *reader) {
    do {
        const uint32_t state = take_state(reader);
        GS_PUSH(reader->ctx, &reader->diagram->finals, state);
    } while (reader->rest.length);
}

/* A defined name, one character (bare, quoted or escaped), or a class in brackets. */
static void add_label(struct gs_lexer_reader *reader, struct gs_diagram_arc *arc) {
    struct gs_ctx *ctx = reader->ctx;
    const char *at = rest_of(reader);
    const bool space = gs_starts_with(at, "' '");
    const struct gs_span span = space ? gs_lexer_take(reader, 3) : gs_lexer_word(reader);
    const char *word = gs_lexer_text(reader, span);
    const uint32_t defined = gs_names_find(&reader->definitions.names, word);
    const bool quoted = gs_utf8_count(word) == 3 && *word == '\'' && gs_ends_with(word, "'");
    gs_charset set = {0};
    if (gs_same(word, "other") || gs_same(word, "end")) {
        *(gs_same(word, "end") ? &arc->on_end : &arc->on_other) = true;
    } else if (defined == GS_NONE && (quoted || gs_utf8_count(word) == 1)) {
        word += quoted;
        const uint32_t character = gs_utf8_next(&word);
        set = gs_charset_range(ctx, character, character);
    } else if (defined == GS_NONE && *word != '[' && *word != '\\') {
        gs_fail(ctx, span, _("a label is one character, a defined class, [a-z], other or end"),
                _("'%s' is not defined"), word);
    } else {
        const struct gs_regex *regex = defined == GS_NONE
                                           ? gs_read_pattern(ctx, span, &reader->definitions)
                                           : reader->definitions.regexes.at[defined];
        if (regex->kind != GS_RE_CLASS)
            gs_fail(ctx, span, _("define it as one class in brackets, such as [A-Za-z]"),
                    _("an arc reads one character, and '%s' is no class of characters"), word);
        set = regex->characters;
    }
    gs_charset_push_all(ctx, &arc->characters, &set);
}

static bool takes_arrow(struct gs_lexer_reader *reader) {
    return takes(reader, "->") || takes(reader, "→");
}

void gs_read_diagram_arc(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_diagram *diagram = diagram_of(reader);
    const struct gs_span line = reader->rest;
    struct gs_diagram_arc arc = {.line = reader->line, .label = "else"};
    arc.is_else = takes(reader, "else") && takes_arrow(reader);
    if (arc.is_else) {
        if (!diagram->arcs.count || !gs_arc_does(&GS_LAST(&diagram->arcs), GS_DO_LOOKUP))
            gs_fail(ctx, line, _("for any other character, label the arc 'other'"),
                    _("else must follow an arc that has a LOOKUP"));
        arc.from = GS_LAST(&diagram->arcs).from;
    } else {
        reader->rest = line;
        arc.from = take_state(reader);
        struct gs_span label = reader->rest;
        for (label.length = 0; !takes_arrow(reader) || !label.length;) {
            if (!reader->rest.length || (!label.length && reader->rest.offset != label.offset))
                gs_fail(ctx, line, _("an arc is written as: H letter -> ID ADD GC"),
                        _("an arc needs a label, and then an arrow after a space"));
            add_label(reader, &arc);
            label.length = reader->rest.offset - label.offset;
        }
        arc.label = gs_trim(ctx, as_written(ctx, label));
        gs_charset_finish(&arc.characters);
    }
    arc.to = take_state(reader);
    while (reader->rest.length && *rest_of(reader) != '#') {
        const struct gs_lex_action action = take_action(reader);
        GS_PUSH(ctx, &arc.actions, action);
    }
    gs_lexer_take(reader, reader->rest.length);
    GS_PUSH(ctx, &diagram->arcs, arc);
}

static void resolve_type(struct gs_lexer_reader *reader, struct gs_lex_action *action) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_lexer *lexer = reader->lexer;
    const char *text = gs_lexer_text(reader, action->span);
    uint64_t type = 0;
    gs_parse_number(text, &type);
    for (gs_class_id id = 0; id < lexer->classes.count; id++)
        if (lexer->classes.at[id].type == type)
            action->class = id;
    if (action->class == GS_NONE)
        gs_fail(ctx, action->span, _("name the class instead, as in PUT(identifier)"),
                _("no class has type %s"), text);
}

static void check_actions(struct gs_lexer_reader *reader, struct gs_diagram_arc *arc,
                          const bool *has_arcs) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_diagram *diagram = reader->diagram;
    const struct gs_span line = reader->lexer->lines.at[arc->line].span;
    for (uint32_t i = 0; i < arc->actions.count; i++) {
        struct gs_lex_action *action = &arc->actions.at[i];
        if (action->procedure < GS_DO_LOOKUP || action->procedure == GS_DO_ERROR)
            continue;
        if (action->class == GS_NONE)
            resolve_type(reader, action);
        const struct gs_token_class *class = &reader->lexer->classes.at[action->class];
        if (class->by_value && action->procedure != GS_DO_OUT)
            gs_error(ctx, action->span, _("remove this action"),
                     _("'%s' is numbered by value, so it has no table"), class->name);
    }
    if (gs_diagram_stops_in(diagram, arc->from))
        gs_error(ctx, line, _("remove the arc, or take the state off the final line"),
                 _("the scanner stops in the final state %s, so no arc can leave it"),
                 diagram->states.at[arc->from]);
    if (!has_arcs[arc->to] && !gs_diagram_stops_in(diagram, arc->to))
        gs_error(ctx, line, _("check its spelling, give it arcs, or name it in a final line"),
                 _("no arc leaves the state %s"), diagram->states.at[arc->to]);
}

void gs_finish_diagram(struct gs_lexer_reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    const struct gs_lexer *lexer = reader->lexer;
    struct gs_diagram *diagram = reader->diagram;
    for (uint32_t i = 0; i < lexer->rules.count; i++)
        if (lexer->rules.at[i].kind != GS_RULE_LIST)
            gs_fail(ctx, lexer->lines.at[lexer->rules.at[i].line].span,
                    _("write either patterns or arcs"),
                    _("a state diagram finds its tokens by arcs, so this line has no use"));
    bool *has_arcs = GS_NEW(ctx, bool, diagram->states.count);
    for (uint32_t i = 0; i < diagram->arcs.count; i++)
        has_arcs[diagram->arcs.at[i].from] = true;
    if (diagram->start == GS_NONE && diagram->arcs.count)
        diagram->start = diagram->arcs.at[0].from;
    if (diagram->start == GS_NONE || !has_arcs[diagram->start])
        gs_fail(ctx, lexer->lines.at[0].span, _("an arc is written as: H letter -> ID ADD GC"),
                _("no arc leaves the start state"));
    for (uint32_t i = 0; i < diagram->arcs.count; i++)
        check_actions(reader, &diagram->arcs.at[i], has_arcs);
}
