#include "read/draft.h"

/* A declared name such as <= or a left side such as if-stmt is at most this many tokens. */
enum { MOST_JOINED = 16 };

uint32_t gs_draft_item(struct gs_draft *draft, const struct gs_item *item) {
    return item->quoted ? gs_twins_see_exact(&draft->names, item->name, item->span)
                        : gs_twins_see_at(&draft->names, gs_piece_of(item->name), item->span);
}

struct gs_item gs_draft_prec(const struct gs_draft *draft, const struct gs_token *token) {
    struct gs_piece rest = token->text;
    gs_take_spaced(&rest, "%prec");
    return gs_take_item(draft->pasted, &rest, GS_LIST_SPACED);
}

static bool is_compound(struct gs_piece name) {
    if (gs_piece_is_character(name))
        return false;
    gs_take_run(&name);
    return !gs_piece_empty(name);
}

static bool is_ellipsis(const struct gs_item *item) {
    return strstr(item->name, "..") != NULL;
}

/* Whether some name has a sign in it. */
static bool declare(struct gs_draft *draft, gs_items items, bool terminal, uint32_t origin) {
    bool compound = false;
    for (uint32_t i = 0; i < items.count; i++) {
        const struct gs_item *item = &items.at[i];
        const struct gs_piece name = gs_piece_of(item->name);
        if (origin == GS_IN_SET && !item->quoted &&
            (is_ellipsis(item) || gs_piece_among(name, GS_EPSILON_TEXT " ∅")))
            continue;
        draft->angled |= !terminal && item->angled;
        const uint32_t entry = gs_draft_item(draft, item);
        gs_draft_name(draft, entry)->flags |= origin | (terminal       ? GS_TOKEN
                                                        : item->angled ? GS_LEFT_ANGLED
                                                                       : GS_LEFT_BARE);
        compound |= !item->quoted && !item->angled && is_compound(name);
    }
    return compound;
}

/* Of a tuple's sets, the one with the first left side has the nonterminals. */
static void sort_tuple_sets(struct gs_draft *draft) {
    struct gs_piece left = draft->rules.at[0].left;
    const struct gs_item first = gs_take_item(draft->pasted, &left, GS_LIST_SYMBOLS);
    const uint32_t entry = gs_twins_add(&draft->names, gs_piece_of(first.name));
    for (uint32_t i = 0; i < draft->tuple_sets.count; i++) {
        const gs_items set = draft->tuple_sets.at[i];
        gs_items *into = &draft->terminal_set;
        for (uint32_t k = 0; k < set.count; k++)
            if (gs_twins_find(&draft->names, gs_piece_of(set.at[k].name)) == entry)
                into = &draft->nonterminal_set;
        for (uint32_t k = 0; k < set.count; k++)
            GS_PUSH(draft->ctx, into, set.at[k]);
    }
}

static void mark_known(struct gs_draft *draft, struct gs_piece name, uint32_t flag) {
    const uint32_t entry = gs_twins_add(&draft->names, name);
    gs_draft_name(draft, entry)->flags |= flag;
}

static bool declare_names(struct gs_draft *draft) {
    const struct gs_directives *directives = &draft->directives;
    if (draft->tuple_sets.count)
        sort_tuple_sets(draft);
    bool compound = declare(draft, directives->tokens, true, GS_SETTLED);
    compound |= declare(draft, directives->nonterminals, false, GS_SETTLED);
    compound |= declare(draft, draft->terminal_set, true, GS_IN_SET);
    compound |= declare(draft, draft->nonterminal_set, false, GS_IN_SET);
    for (uint32_t i = 0; i < directives->levels.count; i++)
        compound |= declare(draft, directives->levels.at[i].symbols, true, GS_SETTLED);
    for (uint32_t i = 0; i < draft->pasted->subscripted.count; i++)
        mark_known(draft, gs_piece_of(draft->pasted->subscripted.at[i]), GS_SUBSCRIPTED);
    struct gs_piece words = gs_piece_of(GS_USUAL_WORDS);
    for (; directives->split != GS_SPLIT_CHARS && !gs_piece_empty(words); gs_take_blanks(&words))
        mark_known(draft, gs_take_run(&words), GS_USUAL);
    return compound;
}

static bool has_angled_name(struct gs_piece left) {
    for (struct gs_piece inside; !gs_piece_empty(left); left.at++)
        if (gs_take_angled(&left, &inside))
            return true;
    return false;
}

static bool take_prec(const struct gs_draft *draft, struct gs_piece *rest) {
    struct gs_piece after = *rest;
    if (!gs_take(&after, "%prec") || !gs_take_blanks(&after) || gs_piece_empty(after))
        return false;
    if (gs_piece_empty(gs_take_run(&after)))
        gs_take_item(draft->pasted, &after, GS_LIST_SPACED);
    *rest = after;
    return true;
}

static void warn_of_bare_angles(struct gs_draft *draft, struct gs_piece whole,
                                struct gs_piece inside) {
    struct gs_ctx *ctx = draft->ctx;
    if (gs_piece_length(whole) != gs_piece_length(inside) + 2 || gs_piece_has(inside, " "))
        return;
    gs_warn(ctx, gs_pasted_span(draft->pasted, whole),
            _("for a name, bracket its left side too; for terminals, write '<' and '>'"),
            _("the brackets of %.*s are read as terminals, as no left side has any"),
            GS_PIECE(whole));
}

static struct gs_token take_token(struct gs_draft *draft, struct gs_piece *rest) {
    struct gs_token token = {.text = *rest, .value = GS_NONE, .kind = GS_T_SIGN};
    struct gs_piece after = *rest, inside;
    if (!gs_piece_empty(gs_take_run(rest))) {
        token.kind = GS_T_RUN;
    } else if (draft->angled && gs_take_angled(rest, &inside)) {
        const struct gs_item item = {
            gs_pasted_name(draft->pasted, inside),
            gs_pasted_span(draft->pasted, (struct gs_piece){after.at, rest->at}),
            gs_piece_is_quoted(inside), true};
        token.kind = GS_T_ANGLED;
        token.value = gs_draft_item(draft, &item);
    } else if (gs_take(rest, "..")) {
        gs_take_any(rest, ".");
        token.kind = GS_T_DOTS;
    } else if (take_prec(draft, rest)) {
        token.kind = GS_T_PREC;
    } else {
        if (gs_take_angled(&after, &inside))
            warn_of_bare_angles(draft, (struct gs_piece){rest->at, after.at}, inside);
        const uint32_t character = gs_utf8_next(&rest->at);
        if (character == GS_MARK_OPEN_QUOTE)
            gs_pasted_check(draft->pasted, (struct gs_piece){token.text.at, rest->at});
        token.kind = character == GS_MARK_QUOTED   ? GS_T_QUOTED
                     : character == GS_MARK_ACTION ? GS_T_ACTION
                     : character == GS_MARK_JOINT  ? GS_T_DROPPED
                     : character == U'ε'           ? GS_T_EPSILON
                                                   : GS_T_SIGN;
    }
    token.text.end = rest->at;
    return token;
}

static void add_tokens(struct gs_draft *draft, struct gs_piece text) {
    text = gs_piece_trim(text);
    for (bool spaced = true; !gs_piece_empty(text); spaced = gs_take_blanks(&text)) {
        struct gs_token token = take_token(draft, &text);
        token.spaced = spaced;
        draft->has_quotes |= token.kind == GS_T_QUOTED;
        draft->has_actions |= token.kind == GS_T_ACTION;
        if (token.kind == GS_T_QUOTED)
            token.value = gs_twins_see_exact(&draft->names,
                                             gs_pasted_atom(draft->pasted, token.text.at)->text,
                                             gs_token_span(draft, &token));
        GS_PUSH(draft->ctx, &draft->tokens, token);
    }
}

static void add_structure(struct gs_draft *draft, enum gs_token_kind kind, const char *at) {
    GS_PUSH(draft->ctx, &draft->tokens, (struct gs_token){{at, at}, GS_NONE, kind, true});
}

static bool is_hyphenated(struct gs_piece left) {
    if (!gs_is_letter(gs_piece_first(left)) || !gs_piece_has(left, "-"))
        return false;
    do {
        if (gs_piece_empty(gs_take_run(&left)))
            return false;
    } while (gs_take(&left, "-"));
    return gs_piece_empty(left);
}

/* Touching tokens that spell a known name become one. */
static void join_names(struct gs_draft *draft) {
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        struct gs_token *first = &draft->tokens.at[i];
        uint32_t longest = 0;
        for (uint32_t k = 0; k < MOST_JOINED && (k == 0 || !first[k].spaced) &&
                             (first[k].kind <= GS_T_SIGN || first[k].kind == GS_T_DOTS);
             k++) {
            const struct gs_piece text = {first->text.at, first[k].text.end};
            if ((k > 0 || first->kind == GS_T_DOTS) &&
                gs_twins_flags(&draft->names, gs_twins_find(&draft->names, text)) & GS_KNOWN)
                longest = k + 1;
        }
        if (longest == 0)
            continue;
        first->kind = GS_T_RUN;
        first->text.end = first[longest - 1].text.end;
        for (uint32_t k = 1; k < longest; k++)
            first[k].kind = GS_T_DROPPED;
    }
}

void gs_draft_tokens(struct gs_draft *draft) {
    bool compound = declare_names(draft);
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_piece left = draft->rules.at[i].left;
        draft->angled |= has_angled_name(left);
        if (is_hyphenated(left)) {
            mark_known(draft, left, GS_LEFT_BARE);
            compound = true;
        }
    }
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        const uint32_t end =
            i + 1 < draft->rules.count ? rule[1].first_segment : draft->segments.count;
        add_tokens(draft, rule->left);
        add_structure(draft, GS_T_ARROW, draft->segments.at[rule->first_segment].text.at);
        for (uint32_t k = rule->first_segment; k < end; k++) {
            if (draft->segments.at[k].new_alternative)
                add_structure(draft, GS_T_BAR, draft->segments.at[k].text.at);
            add_tokens(draft, draft->segments.at[k].text);
        }
        add_structure(draft, GS_T_END, draft->segments.at[end - 1].text.end);
    }
    if (compound)
        join_names(draft);
    gs_draft_index(draft);
}

void gs_draft_index(struct gs_draft *draft) {
    uint32_t kept = 0, next = 0, first = 0;
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        const struct gs_token token = draft->tokens.at[i];
        if (token.kind == GS_T_DROPPED)
            continue;
        if (token.kind == GS_T_ARROW)
            draft->rules.at[next].arrow = kept;
        if (token.kind == GS_T_END) {
            draft->rules.at[next].first = first;
            draft->rules.at[next++].end = kept;
            first = kept + 1;
        }
        draft->tokens.at[kept++] = token;
    }
    draft->tokens.count = kept;
}

bool gs_token_is_alone(const struct gs_token *token) {
    const struct gs_token *before = token - 1, *after = token + 1;
    while (before->kind == GS_T_ACTION)
        before--;
    while (after->kind == GS_T_ACTION || after->kind == GS_T_PREC)
        after++;
    return (before->kind == GS_T_ARROW || before->kind == GS_T_BAR || before->kind == GS_T_OPEN) &&
           (after->kind == GS_T_END || after->kind == GS_T_BAR || after->kind == GS_T_CLOSE);
}
