/* The numbers that books set after rules and alternatives: (1), (2.1), (3a). */
#include "read/draft.h"

/* A number is the tokens from FIRST up to END. */
struct number {
    uint32_t first, end;
    struct gs_piece text;
};

static bool take_number(struct gs_piece *rest) {
    if (!gs_take(rest, "("))
        return false;
    do {
        if (!gs_take_any(rest, "0123456789"))
            return false;
    } while (gs_take(rest, "."));
    if (gs_is_small(gs_piece_first(*rest)))
        gs_utf8_next(&rest->at);
    return gs_take(rest, ")");
}

static bool ends_alternative(const struct gs_token *token) {
    token += gs_is_sign(token, ",;.");
    return token->kind == GS_T_END || token->kind == GS_T_BAR || gs_is_sign(token, "|/");
}

/* A number stands apart, after the symbols of an alternative. */
static bool find_number(const struct gs_draft *draft, uint32_t first, struct number *number) {
    const struct gs_token *open = &draft->tokens.at[first], *after = open;
    struct gs_piece rest = {open->text.at, draft->pasted->text.end};
    if (!open->spaced || open[-1].kind >= GS_T_BAR || gs_is_sign(open - 1, "|") ||
        !take_number(&rest))
        return false;
    while (after->kind != GS_T_END && after->text.at < rest.at)
        after++;
    *number = (struct number){first, first + (uint32_t)(after - open), {open->text.at, rest.at}};
    return ends_alternative(after);
}

/* Whether it could hardly be terminals: it has a full stop, or follows ε or a wide gap. */
static bool is_evident(const struct gs_draft *draft, const struct number *number) {
    const struct gs_token *before = &draft->tokens.at[number->first - 1];
    return gs_piece_has(number->text, ".") || before->kind == GS_T_EPSILON ||
           !gs_piece_is((struct gs_piece){before->text.end, number->text.at}, " ");
}

void gs_draft_numbers(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    if (gs_twins_flags(&draft->names, gs_twins_find(&draft->names, gs_piece_of("("))) & GS_SETTLED)
        return;
    GS_VEC(struct number) numbers = {0};
    struct gs_names different = {0};
    bool other_brackets = false, evident = false;
    for (uint32_t i = 1; i < draft->tokens.count; i++) {
        struct number number;
        if (!gs_is_sign(&draft->tokens.at[i], "("))
            continue;
        if (!find_number(draft, i, &number)) {
            other_brackets = true;
            continue;
        }
        GS_PUSH(ctx, &numbers, number);
        gs_names_add_bytes(ctx, &different, number.text.at, gs_piece_length(number.text));
        evident |= is_evident(draft, &number);
    }
    if (numbers.count == 0)
        return;
    const struct gs_span span = gs_pasted_span(draft->pasted, numbers.at[0].text);
    if (different.count < numbers.count || (numbers.count == 1 && other_brackets && !evident)) {
        gs_warn(ctx, span, _("remove it if it numbers the rule; %tokens ( ) confirms terminals"),
                _("'%.*s' is read as terminals, not as the number of a rule"),
                GS_PIECE(numbers.at[0].text));
        return;
    }
    gs_note(ctx, span, _("quote the brackets if they are terminals"),
            _("the numbers in brackets after the rules are skipped"));
    for (uint32_t i = 0; i < numbers.count; i++)
        for (uint32_t k = numbers.at[i].first; k < numbers.at[i].end; k++)
            draft->tokens.at[k].kind = GS_T_DROPPED;
    gs_draft_index(draft);
}
