#include "read/draft.h"

/* What is known of an opening bracket. */
struct bracket {
    uint32_t close; /* or 0 */
    bool has_bar, has_empty, has_filled;
};

struct evidence {
    const struct gs_token *sure;     /* a pair that holds a bar, or {, */
    const struct gs_token *possible; /* [ ], { } or a suffix */
    const struct gs_token *round;    /* ( ) */
    bool refuted;                    /* S -> [S] */
};

static bool is_declared(struct gs_draft *draft, const struct gs_token *token) {
    return gs_twins_flags(&draft->names, gs_twins_find(&draft->names, token->text)) & GS_SETTLED;
}

static bool closes(const struct gs_token *open, const struct gs_token *close) {
    return *close->text.at == (*open->text.at == '(' ? ')' : *open->text.at + 2);
}

static void match_brackets(struct gs_draft *draft, const struct gs_written_rule *rule,
                           struct bracket *brackets, gs_ids *open) {
    const struct gs_token *tokens = draft->tokens.at;
    open->count = 0;
    for (uint32_t k = rule->arrow + 1; k < rule->end; k++) {
        const struct gs_token *token = &tokens[k];
        if (gs_is_sign(token, "([{") && !is_declared(draft, token)) {
            GS_PUSH(draft->ctx, open, k);
            continue;
        }
        const bool closer = open->count && gs_is_sign(token, ")]}");
        /* A terminal ( may stay open inside [ ]. */
        while (closer && *token->text.at != ')' && open->count > 1 &&
               gs_is_sign(&tokens[GS_LAST(open)], "("))
            open->count--;
        const bool closing = closer && closes(&tokens[GS_LAST(open)], token);
        if (!closing && (token->kind != GS_T_BAR || open->count == 0))
            continue;
        struct bracket *bracket = &brackets[GS_LAST(open)];
        const bool empty = GS_LAST(open) == k - 1 || token[-1].kind == GS_T_BAR;
        bracket->has_empty |= empty;
        bracket->has_filled |= !empty;
        bracket->has_bar |= !closing;
        if (closing) {
            bracket->close = k;
            open->count--;
        }
    }
}

static bool is_suffix(const struct gs_token *token) {
    const struct gs_token *before = token - 1, *after = token + 1;
    return gs_is_sign(token, "*+?") && !token->spaced &&
           (before->kind == GS_T_RUN || before->kind == GS_T_QUOTED ||
            before->kind == GS_T_ANGLED || before->kind == GS_T_CLOSE ||
            gs_is_sign(before, ")]}")) &&
           (after->spaced || after->kind == GS_T_BAR || gs_is_sign(after, ")]}"));
}

static bool wraps_own_left_side(const struct gs_written_rule *rule, const struct gs_token *open) {
    return open[-1].kind >= GS_T_BAR && open[3].kind >= GS_T_BAR &&
           gs_piece_same(open[1].text, rule->left);
}

static void gather(const struct gs_draft *draft, const struct gs_written_rule *rule,
                   const struct bracket *brackets, struct evidence *evidence) {
    for (uint32_t k = rule->arrow + 1; k < rule->end; k++) {
        const struct gs_token *token = &draft->tokens.at[k];
        const bool pair = brackets[k].close && !brackets[k].has_empty;
        const bool square = pair && gs_is_sign(token, "[{");
        const bool listing = square && gs_is_sign(token, "{") && gs_is_sign(token + 1, ",;");
        if (!evidence->sure && ((pair && brackets[k].has_bar) || listing))
            evidence->sure = token;
        if (!evidence->possible && (square || is_suffix(token)))
            evidence->possible = token;
        if (!evidence->round && pair && !square)
            evidence->round = token;
        evidence->refuted |=
            square && brackets[k].close == k + 2 && wraps_own_left_side(rule, token);
    }
}

/* The notation of Wirth and of ISO, in which every terminal is quoted. */
static bool is_wirth_style(const struct gs_draft *draft) {
    return draft->has_quotes && draft->weak_arrow && gs_same(draft->weak_arrow, "=");
}

/* Whether terminals are quoted as a habit, and not just where they must be. */
static bool quotes_freely(const struct gs_draft *draft) {
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        const struct gs_token *token = &draft->tokens.at[i];
        if (token->kind != GS_T_QUOTED)
            continue;
        const struct gs_span span = gs_token_span(draft, token);
        const char *name = gs_draft_name(draft, token->value)->name;
        if (draft->other_arrow || span.source->text[span.offset] != '\'' ||
            gs_piece_among(gs_piece_of(name), "a b c 0 1 + *"))
            return true;
    }
    return false;
}

static bool guess_ebnf(struct gs_draft *draft, struct evidence evidence) {
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_token *token = evidence.sure ? evidence.sure : evidence.possible;
    if (!token && is_wirth_style(draft))
        token = evidence.round;
    if (!token && evidence.round && quotes_freely(draft))
        gs_warn(ctx, gs_token_span(draft, evidence.round),
                _("for a group, add the line %ebnf; quote the brackets if they are terminals"),
                _("'%c' is read as a terminal, not as EBNF"), '(');
    if (!token)
        return false;
    const struct gs_span span = gs_token_span(draft, token);
    if (evidence.refuted || !(evidence.sure || draft->has_quotes || draft->other_arrow)) {
        gs_note(ctx, span, _("for EBNF, add the line %ebnf or use --ebnf"),
                _("'%c' is read as a terminal, not as EBNF"), *token->text.at);
        return false;
    }
    (draft->has_quotes ? gs_note : gs_warn)(
        ctx, span, _("the line %ebnf confirms it; %bnf or --bnf makes these signs terminals"), "%s",
        _("the grammar is read as EBNF: [ ] and ? are optional parts, { }, * and + repeat"));
    return true;
}

static void mark_brackets(struct gs_draft *draft, const struct gs_written_rule *rule,
                          const struct bracket *brackets) {
    const bool explicit = draft->has_quotes || draft->directives.form == GS_FORM_EBNF;
    for (uint32_t k = rule->arrow + 1; k < rule->end; k++) {
        const struct bracket *bracket = &brackets[k];
        struct gs_token *open = &draft->tokens.at[k], *close = &draft->tokens.at[bracket->close];
        if (!bracket->close || !bracket->has_filled || (bracket->has_empty && !explicit))
            continue;
        if (gs_is_sign(open, "(") && !bracket->has_bar && !draft->has_quotes &&
            !is_suffix(close + 1))
            continue;
        open->kind = GS_T_OPEN;
        close->kind = GS_T_CLOSE;
    }
}

static void mark_signs(struct gs_draft *draft, const struct gs_written_rule *rule) {
    struct gs_ctx *ctx = draft->ctx;
    const bool commas_join = is_wirth_style(draft);
    for (uint32_t k = rule->arrow + 1; k < rule->end; k++) {
        struct gs_token *token = &draft->tokens.at[k];
        if (commas_join && gs_is_sign(token, ",")) {
            token->kind = GS_T_DROPPED;
        } else if (!draft->ebnf || token->kind != GS_T_SIGN ||
                   (is_declared(draft, token) && !is_suffix(token))) {
            continue;
        } else if (is_suffix(token)) {
            token->kind = GS_T_SUFFIX;
        } else if (gs_is_sign(token, "[]{}")) {
            gs_error(ctx, gs_token_span(draft, token),
                     _("quote it if it is a terminal, or use --bnf"),
                     _("in EBNF this '%c' needs a partner, with something between the two"),
                     *token->text.at);
        } else if (gs_is_sign(token, draft->has_quotes ? "()*+?" : "") ||
                   (gs_is_sign(token, "*+?") && !token->spaced && token[-1].kind == GS_T_CLOSE)) {
            gs_warn(ctx, gs_token_span(draft, token),
                    _("quote a terminal; a group needs both brackets, and a suffix touches what it "
                      "repeats and has a space after it"),
                    _("'%c' is read as a terminal, not as EBNF"), *token->text.at);
        }
    }
}

void gs_draft_ebnf(struct gs_draft *draft) {
    struct bracket *brackets = GS_NEW(draft->ctx, struct bracket, draft->tokens.count);
    struct evidence evidence = {0};
    gs_ids open = {0};
    const enum gs_bnf_form form = draft->directives.form;
    for (uint32_t i = 0; i < draft->rules.count && form != GS_FORM_BNF; i++) {
        match_brackets(draft, &draft->rules.at[i], brackets, &open);
        gather(draft, &draft->rules.at[i], brackets, &evidence);
    }
    draft->ebnf = form == GS_FORM_GUESS ? guess_ebnf(draft, evidence) : form == GS_FORM_EBNF;
    for (uint32_t i = 0; i < draft->rules.count && form != GS_FORM_BNF; i++) {
        if (draft->ebnf)
            mark_brackets(draft, &draft->rules.at[i], brackets);
        mark_signs(draft, &draft->rules.at[i]);
    }
    gs_release(draft->ctx, brackets);
    gs_draft_index(draft);
}
