#include "read/draft.h"

enum verdict { NAME, STRING, LONG_BARE };

/* T_a, as in normal forms. */
static bool has_letter_subscript(struct gs_piece name) {
    return gs_is_capital(gs_utf8_next(&name.at)) && gs_take(&name, "_") &&
           gs_piece_is_character(name);
}

static enum verdict judge(struct gs_draft *draft, const struct gs_written_rule *rule) {
    const struct gs_token *token = &draft->tokens.at[rule->first];
    if (rule->arrow - rule->first != 1 || (token->kind != GS_T_RUN && token->kind != GS_T_ANGLED))
        return STRING;
    if (token->kind == GS_T_ANGLED || draft->directives.split == GS_SPLIT_WORDS)
        return NAME;
    const uint32_t flags = gs_twins_flags(&draft->names, gs_twins_find(&draft->names, token->text));
    const struct gs_name_shape shape = gs_piece_shape(token->text);
    if (flags & (GS_LEFT_BARE | GS_SUBSCRIPTED) || has_letter_subscript(token->text))
        return NAME;
    if (gs_is_digit((unsigned char)*token->text.at) || shape.starts_glued)
        return STRING;
    return shape.letters < 2 ? NAME : LONG_BARE;
}

static bool has_inner_space(const struct gs_draft *draft) {
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        for (uint32_t k = draft->rules.at[i].arrow + 2; k < draft->rules.at[i].end; k++) {
            const struct gs_token *token = &draft->tokens.at[k];
            if (token->spaced && token->kind <= GS_T_SUFFIX && token[-1].kind <= GS_T_SUFFIX)
                return true;
        }
    }
    return false;
}

static struct gs_name_shape shape_of_left(const struct gs_draft *draft,
                                          const struct gs_token *token) {
    return gs_piece_shape(token->kind == GS_T_ANGLED
                              ? gs_piece_of(gs_draft_name(draft, token->value)->name)
                              : token->text);
}

/* Whether left sides such as CB are two symbols. */
static bool long_sides_are_strings(struct gs_draft *draft, const enum verdict *verdicts) {
    if (draft->has_spaces || shape_of_left(draft, draft->tokens.at).letters >= 2)
        return false;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_name_shape shape = gs_piece_shape(draft->rules.at[i].left);
        if (verdicts[i] == LONG_BARE && (shape.capitals == 0 || shape.word_like))
            return false;
    }
    return true;
}

static void declare_left(struct gs_draft *draft, struct gs_token *token) {
    struct gs_ctx *ctx = draft->ctx;
    const bool angled = token->kind == GS_T_ANGLED;
    const struct gs_name_shape shape = shape_of_left(draft, token);
    if (!angled) {
        token->kind = GS_T_NAME;
        token->value = gs_twins_see(&draft->names, token->text);
    }
    struct gs_twin *entry = gs_draft_name(draft, token->value);
    if (!angled && (entry->flags & GS_TOKEN) && !(entry->flags & GS_HAS_RULE))
        gs_error(ctx, gs_token_span(draft, token), _("remove it from the terminals, or rename it"),
                 _("'%s' is declared a terminal, but has a rule"), entry->name);
    entry->flags |= GS_HAS_RULE | (angled ? GS_LEFT_ANGLED : GS_LEFT_BARE);
    draft->long_left |= shape.letters >= 2 && !has_letter_subscript(token->text);
    draft->capitals |= !angled && shape.one_capital;
}

/* Letters with spaces between them, as in a B, are no name. */
static bool may_be_name(const struct gs_draft *draft, const struct gs_written_rule *rule) {
    for (uint32_t k = rule->first; k < rule->arrow; k++) {
        const struct gs_token *token = &draft->tokens.at[k];
        if (!token->spaced ||
            (token->kind == GS_T_RUN && gs_piece_shape(token->text).characters > 1))
            return true;
    }
    return false;
}

static void check_string(struct gs_draft *draft, const struct gs_written_rule *rule, bool first) {
    struct gs_ctx *ctx = draft->ctx;
    draft->capitals = true;
    for (uint32_t k = rule->first; k < rule->arrow; k++) {
        const struct gs_token *token = &draft->tokens.at[k];
        if (!gs_is_symbol_token(token)) {
            gs_error(ctx, gs_token_span(draft, token), _("quote it if it is a terminal"),
                     _("this cannot stand on the left side of a rule"));
            return;
        }
    }
    if (first && !draft->directives.nonterminals.count && may_be_name(draft, rule))
        gs_note(ctx, gs_pasted_span(draft->pasted, rule->left),
                _("if it is one name, put it in < > or declare it with %nonterminals"),
                _("this left side is read as several symbols, as in a grammar of type 0 or 1"));
}

void gs_draft_left_sides(struct gs_draft *draft) {
    enum verdict *verdicts = GS_NEW(draft->ctx, enum verdict, draft->rules.count);
    for (uint32_t i = 0; i < draft->rules.count; i++)
        verdicts[i] = judge(draft, &draft->rules.at[i]);
    draft->has_spaces = has_inner_space(draft);
    const bool strings = long_sides_are_strings(draft, verdicts);
    bool first = true;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        struct gs_written_rule *rule = &draft->rules.at[i];
        rule->string = verdicts[i] == STRING || (verdicts[i] == LONG_BARE && strings);
        if (rule->string)
            check_string(draft, rule, first);
        else
            declare_left(draft, &draft->tokens.at[rule->first]);
        first &= !rule->string;
    }
}
