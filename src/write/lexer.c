#include "model/lexer.h"

#include "base/display.h"
#include "base/text.h"
#include "model/letters.h"
#include "trace/lexer.h"
#include "write/object.h"

/* A character that the terminal would be shown differently goes by its number. In a pattern or a
 * label, the number also takes the place of a backslash before it. */
static void put_line(struct gs_out *out, const char *text) {
    const char *first = text + strspn(text, " ");
    const bool has_patterns =
        !gs_among_words(first, strcspn(first, " \t"), "list comment string end");
    while (*text) {
        const bool escaped = has_patterns && *text == '\\' && text[1];
        text += escaped;
        const uint32_t character = gs_utf8_next(&text);
        char buffer[12];
        if (character != '\t' && gs_stand_in(character, gs_settings(out->ctx)->ascii, buffer)) {
            gs_putf(out, "\\u{%X}", character);
        } else {
            gs_put(out, escaped ? "\\" : "");
            gs_put_utf8(out, character);
        }
    }
    gs_put_char(out, '\n');
}

/* Whether an arrow after BEFORE, in the line of an arc, is no part of a label. */
static bool may_be_arrow(const char *before) {
    return gs_ends_with(before, " ") || gs_ends_with(before, "\t") || gs_ends_with(before, "' '") ||
           gs_same(before + strspn(before, " "), "else");
}

/* Odd blanks become spaces. An arc's arrow is written in ASCII, as a number would be a label. */
static const char *plain_line(struct gs_ctx *ctx, const char *text, bool awaits_arrow) {
    struct gs_out line = gs_out_buffer(ctx);
    for (uint32_t character; (character = gs_utf8_next(&text));) {
        const bool arrow = awaits_arrow &&
                           (character == U'→' || (character == '-' && *text == '>')) &&
                           may_be_arrow(gs_out_text(&line));
        awaits_arrow &= !arrow;
        if (arrow && character != '-')
            gs_put(&line, "->");
        else
            gs_put_utf8(&line, character == 0xA0 || character == '\f' ? ' ' : character);
    }
    return gs_out_text(&line);
}

void gs_put_lexer(struct gs_out *out, const struct gs_lexer *lexer) {
    for (uint32_t i = 0, arc = 0; i < lexer->lines.count; i++) {
        const bool is_arc = lexer->diagram && arc < lexer->diagram->arcs.count &&
                            lexer->diagram->arcs.at[arc].line == i;
        arc += is_arc;
        put_line(out, plain_line(out->ctx, lexer->lines.at[i].text, is_arc));
    }
}

void gs_json_lexer(struct gs_json *json, const struct gs_lexer *lexer) {
    struct gs_ctx *ctx = json->out->ctx;
    struct gs_out text = gs_out_buffer(ctx);
    gs_put_lexer(&text, lexer);
    gs_json_string(json, "text", gs_out_text(&text));
    gs_json_array(json, "classes");
    const gs_ids order = gs_classes_by_type(ctx, lexer);
    for (uint32_t i = 0; i < order.count; i++) {
        const struct gs_token_class *class = &lexer->classes.at[order.at[i]];
        gs_json_object(json, NULL);
        gs_json_string(json, "name", class->name);
        gs_json_number(json, "type", class->type);
        gs_json_strings(json, "words", class->words.at, class->words.count);
        gs_json_end_object(json);
    }
    gs_json_end_array(json);
}

void gs_lexer_boards(struct gs_trace *trace, const struct gs_lexer *lexer) {
    gs_lexer_board(trace, GS_PLACE_SIDE, lexer);
    if (lexer->diagram)
        gs_diagram_graph(trace, GS_PLACE_EXTRA, lexer->diagram);
}
