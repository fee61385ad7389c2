#include "model/lexer.h"

#include "base/display.h"
#include "base/text.h"
#include "trace/lexer.h"
#include "write/object.h"

/* A character that the terminal would be shown differently goes by its number. */
static void put_line(struct gs_out *out, const char *text) {
    for (uint32_t character; (character = gs_utf8_next(&text));) {
        char buffer[12];
        if (character == 0xA0)
            gs_put_char(out, ' ');
        else if (character != '\t' && gs_stand_in(character, gs_settings(out->ctx)->ascii, buffer))
            gs_putf(out, "\\u{%X}", character);
        else
            gs_put_utf8(out, character);
    }
    gs_put_char(out, '\n');
}

/* An arc's arrow is written in ASCII, as only characters of labels can go by their numbers. */
void gs_put_lexer(struct gs_out *out, const struct gs_lexer *lexer) {
    for (uint32_t i = 0, arc = 0; i < lexer->lines.count; i++) {
        const char *text = lexer->lines.at[i].text;
        const bool is_arc = lexer->diagram && arc < lexer->diagram->arcs.count &&
                            lexer->diagram->arcs.at[arc].line == i;
        const char *arrow = is_arc && !strstr(text, " ->") ? strstr(text, " →") : NULL;
        arc += is_arc;
        if (arrow)
            text =
                gs_format(out->ctx, "%.*s ->%s", (int)(arrow - text), text, arrow + strlen(" →"));
        put_line(out, text);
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
