/* A state diagram as C: a function for each state, in which each arc is a case. */
#include "lex/generate_parts.h"

#include "base/text.h"

/* A state's part of a C name: its own name, or its number unless all the names are ASCII. */
static const char **c_names(struct gs_ctx *ctx, const struct gs_names *states) {
    const char **names = GS_NEW(ctx, const char *, states->count);
    bool ascii = true;
    for (uint32_t state = 0; state < states->count; state++)
        ascii &= gs_utf8_count(states->at[state]) == strlen(states->at[state]);
    for (uint32_t state = 0; state < states->count; state++)
        names[state] = ascii ? states->at[state] : gs_format(ctx, "%u", state);
    return names;
}

static void put_action(struct gs_out *out, const struct gs_lex_action *action, bool has_else,
                       uint32_t arc) {
    struct gs_ctx *ctx = out->ctx;
    static const char *const plain[] = {[GS_DO_INIT] = "s->used = 0, s->j = 0",
                                        [GS_DO_GC] = "scan_read(s, &s->at)",
                                        [GS_DO_ADD] = "scan_add(s)",
                                        [GS_DO_CLEAR] = "s->used = 0"};
    const char *code = NULL;
    if (action->procedure < GS_DO_LOOKUP)
        code = plain[action->procedure];
    else if (action->procedure == GS_DO_LOOKUP)
        code = gs_format(ctx, "if (!scan_search(s, %u, 0))", action->class);
    else if (action->procedure == GS_DO_PUT)
        code = gs_format(ctx, "scan_search(s, %u, 1)", action->class);
    else if (action->procedure == GS_DO_ERROR)
        code = gs_format(ctx, "scan_error(s, %s)",
                         gs_c_string(ctx, action->message ? action->message : "not a token"));
    else
        code = gs_format(ctx, "scan_out(s, %u, %d)", action->class,
                         action->number == GS_NONE ? -1 : (int)action->number);
    gs_put_c_remark(
        out, gs_format(ctx, "        %s%s ", code, action->procedure == GS_DO_LOOKUP ? "" : ";"),
        action->text);
    if (action->procedure == GS_DO_LOOKUP && has_else)
        gs_putf(out, "            goto else%u;\n", arc + 1);
    else if (action->procedure == GS_DO_LOOKUP)
        gs_put(out, "            return scan_restart(s, \"not a token\");\n");
}

static void put_arc(struct gs_out *out, const struct gs_diagram *diagram, const char **names,
                    uint32_t id) {
    for (; id != GS_NONE; id = gs_else_of(diagram, id)) {
        const struct gs_diagram_arc *arc = &diagram->arcs.at[id];
        if (arc->is_else)
            gs_putf(out, "    else%u:\n", id);
        for (uint32_t i = 0; i < arc->actions.count; i++)
            put_action(out, &arc->actions.at[i], gs_else_of(diagram, id) != GS_NONE, id);
        gs_putf(out, "        return SCAN_IN_%s;\n", names[arc->to]);
    }
}

static void put_state(struct gs_out *out, const struct gs_compiled_lexer *compiled,
                      const char **names, uint32_t state) {
    const struct gs_diagram *diagram = compiled->lexer->diagram;
    const uint32_t *row = gs_diagram_row(&compiled->diagram, state);
    const uint32_t end = compiled->diagram.columns.count;
    if (names[state] != diagram->states.at[state])
        gs_put_c_remark(out, "", diagram->states.at[state]);
    gs_putf(out, "static int scan_in_%s(struct scanner *s) {\n", names[state]);
    if (gs_diagram_stops_in(diagram, state)) {
        gs_put(out, "    s->ended = 1;\n    return SCAN_START;\n}\n\n");
        return;
    }
    gs_put(out, "    switch (scan_current_column(s)) {\n");
    for (uint32_t first = 0; first <= end; first++) {
        uint32_t earlier = 0;
        while (row[earlier] != row[first])
            earlier++;
        if (row[first] == GS_NONE || earlier < first)
            continue;
        gs_put(out, "   ");
        for (uint32_t column = first; column <= end; column++)
            if (row[column] == row[first])
                gs_putf(out, " case %d:", column == end ? -1 : (int)column);
        gs_put_c_remark(out, " ", diagram->arcs.at[row[first]].label);
        put_arc(out, diagram, names, row[first]);
    }
    gs_put(out, "    default:\n        return scan_stuck(s);\n    }\n}\n\n");
}

void gs_generate_diagram(struct gs_out *out, const struct gs_compiled_lexer *compiled) {
    const struct gs_diagram *diagram = compiled->lexer->diagram;
    const char **names = c_names(out->ctx, &diagram->states);
    size_t width = 0;
    gs_put(out, "enum {\n");
    for (uint32_t state = 0; state < diagram->states.count; state++)
        gs_put_c_item(out, &width, gs_format(out->ctx, "SCAN_IN_%s", names[state]));
    gs_putf(out, "\n    SCAN_START = SCAN_IN_%s\n};\n\n", names[diagram->start]);
    gs_put_scanner_piece(out, "procedures");
    for (uint32_t state = 0; state < diagram->states.count; state++)
        put_state(out, compiled, names, state);
    gs_put(out, "static int (*const scan_states[])(struct scanner *) = {\n");
    width = 0;
    for (uint32_t state = 0; state < diagram->states.count; state++)
        gs_put_c_item(out, &width, gs_format(out->ctx, "scan_in_%s", names[state]));
    gs_put(out, "\n};\n\n");
    gs_put_scanner_piece(out, "diagram");
}
