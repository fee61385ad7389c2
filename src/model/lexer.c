#include "model/lexer.h"

#include "base/text.h"

gs_ids gs_classes_by_type(struct gs_ctx *ctx, const struct gs_lexer *lexer) {
    gs_ids order = {0};
    for (gs_class_id class = 0; class < lexer->classes.count; class ++) {
        uint32_t place = GS_PUSH(ctx, &order, class);
        for (; place && lexer->classes.at[order.at[place - 1]].type > lexer->classes.at[class].type;
             place--)
            order.at[place] = order.at[place - 1];
        order.at[place] = class;
    }
    return order;
}

const char *gs_error_rule_message(struct gs_ctx *ctx, const struct gs_lexer *lexer, uint32_t rule) {
    if (!lexer->rules.at[rule].unclosed)
        return lexer->rules.at[rule].message;
    return lexer->rules.at[rule - 1].kind == GS_RULE_SKIP ? _("unterminated comment")
                                                          : _("unterminated string");
}

bool gs_pattern_within(struct gs_ctx *ctx, const struct gs_regex *regex, const gs_charset *set) {
    gs_charset common = gs_charset_common(ctx, &regex->characters, set);
    bool within = gs_charset_equal(&common, &regex->characters);
    gs_release(ctx, common.at);
    for (uint32_t i = 0; within && i < regex->parts.count; i++)
        within = gs_pattern_within(ctx, regex->parts.at[i], set);
    return within;
}

bool gs_skips_blanks(struct gs_ctx *ctx, const struct gs_lex_rule *rule) {
    if (rule->kind != GS_RULE_SKIP || !rule->pattern)
        return false;
    const gs_charset blanks = gs_charset_named(ctx, "space");
    return gs_pattern_within(ctx, rule->pattern, &blanks);
}

bool gs_arc_does(const struct gs_diagram_arc *arc, enum gs_procedure procedure) {
    for (uint32_t i = 0; i < arc->actions.count; i++)
        if (arc->actions.at[i].procedure == procedure)
            return true;
    return false;
}

bool gs_diagram_stops_in(const struct gs_diagram *diagram, uint32_t state) {
    for (uint32_t i = 0; i < diagram->finals.count; i++)
        if (diagram->finals.at[i] == state)
            return true;
    return false;
}

uint32_t gs_else_of(const struct gs_diagram *diagram, uint32_t arc) {
    return arc + 1 < diagram->arcs.count && diagram->arcs.at[arc + 1].is_else ? arc + 1 : GS_NONE;
}

void gs_put_folded(struct gs_out *out, const char *text, size_t length) {
    for (const char *const end = text + length; text < end;) {
        if ((unsigned char)*text >= 0x80) {
            gs_put_utf8(out, gs_fold(gs_utf8_next(&text)));
            continue;
        }
        const char byte = *text++;
        gs_put_char(out, byte >= 'A' && byte <= 'Z' ? (char)(byte - 'A' + 'a') : byte);
    }
}
