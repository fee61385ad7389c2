/* Signs that may be terminals or may belong to the notation. */
#include "read/draft.h"

static struct gs_token *last_of(const struct gs_draft *draft, const struct gs_written_rule *rule) {
    return &draft->tokens.at[rule->end - 1];
}

static struct gs_token *closing_sign(struct gs_draft *draft, const struct gs_written_rule *rule) {
    struct gs_token *last = last_of(draft, rule);
    return rule->ends_line && !rule->closed && gs_is_sign(last, ";,.") ? last : NULL;
}

void gs_draft_punctuation(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_token *example = NULL;
    char used[4] = "";
    bool everywhere = true;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        const struct gs_token *sign = closing_sign(draft, rule);
        everywhere &= sign || rule->closed || !rule->ends_line || i + 1 == draft->rules.count;
        example = example ? example : sign;
        if (sign && !gs_is_one_of(*sign->text.at, used))
            used[strlen(used)] = *sign->text.at;
    }
    if (!example)
        return;
    const char bar[] = {draft->directives.bar ? draft->directives.bar : '|', '\0'};
    for (const struct gs_token *token = draft->tokens.at; token < &GS_LAST(&draft->tokens); token++)
        everywhere &= !gs_is_sign(token, used) || !gs_is_sign(token + 1, bar);
    const bool declared =
        gs_twins_flags(&draft->names, gs_twins_find(&draft->names, example->text)) & GS_SETTLED;
    if (!everywhere && !declared)
        gs_warn(ctx, gs_token_span(draft, example),
                _("quote it if it is a terminal; if not, remove it"),
                _("this '%c' is read as a terminal, as it does not simply close every rule"),
                *example->text.at);
    if (!everywhere)
        return;
    gs_note(ctx, gs_token_span(draft, example), _("quote it if it is a terminal"),
            _("the '%c' that closes a rule is read as punctuation"), *example->text.at);
    for (uint32_t i = 0; i < draft->rules.count; i++)
        if (closing_sign(draft, &draft->rules.at[i]))
            last_of(draft, &draft->rules.at[i])->kind = GS_T_DROPPED;
    gs_draft_index(draft);
}

static const struct gs_token *first_sign(const struct gs_draft *draft, const char *sign) {
    for (uint32_t i = 0; i < draft->rules.count; i++)
        for (uint32_t k = draft->rules.at[i].arrow; k < draft->rules.at[i].end; k++)
            if (gs_is_sign(&draft->tokens.at[k], sign))
                return &draft->tokens.at[k];
    return NULL;
}

static bool lists_rules_singly(const struct gs_draft *draft) {
    struct gs_names lefts = {0};
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_piece left = draft->rules.at[i].left;
        if (gs_names_add_bytes(draft->ctx, &lefts, left.at, gs_piece_length(left)) < i)
            return true;
    }
    for (uint32_t i = 0; i < draft->segments.count; i++)
        if (draft->segments.at[i].new_alternative)
            return true;
    return false;
}

static const struct gs_token *exclamation_between_quotes(const struct gs_draft *draft) {
    for (uint32_t i = 1; i < draft->tokens.count; i++) {
        const struct gs_token *token = &draft->tokens.at[i];
        if (gs_is_sign(token, "!") && token[-1].kind == GS_T_QUOTED && token[1].kind == GS_T_QUOTED)
            return token;
    }
    return NULL;
}

static char guess_bar(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_token *sign = exclamation_between_quotes(draft);
    sign = sign ? sign : first_sign(draft, "/");
    if (!sign || first_sign(draft, "|") ||
        gs_twins_flags(&draft->names, gs_twins_find(&draft->names, sign->text)) & GS_TOKEN)
        return '|';
    const char byte = *sign->text.at;
    if (lists_rules_singly(draft)) {
        gs_note(ctx, gs_token_span(draft, sign),
                gs_format(ctx, _("if it means \"or\", add the line: %%or %c"), byte),
                _("'%c' is read as a terminal"), byte);
        return '|';
    }
    gs_note(ctx, gs_token_span(draft, sign),
            _("if it is a terminal, quote it or add the line: %or |"),
            _("'%c' is read as \"or\", as the grammar has no |"), byte);
    return byte;
}

void gs_draft_bars(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    const char bar[] = {draft->directives.bar ? draft->directives.bar : guess_bar(draft), '\0'};
    const bool guessed = !draft->directives.bar && *bar != '|';
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        for (uint32_t k = draft->rules.at[i].first; k < draft->rules.at[i].end; k++) {
            struct gs_token *token = &draft->tokens.at[k];
            if (!gs_is_sign(token, bar))
                continue;
            token->kind = GS_T_BAR;
            if (guessed && k > draft->rules.at[i].arrow &&
                (token[-1].kind >= GS_T_BAR || token[1].kind == GS_T_END))
                gs_error(ctx, gs_token_span(draft, token),
                         _("write | for \"or\", and ε for the empty word"),
                         _("'%c' seems to be both \"or\" and a terminal"), *bar);
        }
    }
}

/* The character of a one-character alternative, or 0. */
static uint32_t lone_character(const struct gs_draft *draft, const struct gs_token *token) {
    if (token->kind != GS_T_RUN && token->kind != GS_T_QUOTED && token->kind != GS_T_LETTER)
        return 0;
    if (!gs_token_is_alone(token))
        return 0;
    if (token->kind == GS_T_LETTER)
        return token->value;
    const struct gs_piece text = token->kind == GS_T_RUN
                                     ? token->text
                                     : gs_piece_of(gs_draft_name(draft, token->value)->name);
    return gs_piece_is_character(text) ? gs_piece_first(text) : 0;
}

static bool is_range(uint32_t first, uint32_t last) {
    static const uint32_t runs[][2] = {{'0', '9'},   {'a', 'z'},   {'A', 'Z'},  {U'а', U'я'},
                                       {U'А', U'Я'}, {U'α', U'ω'}, {U'Α', U'Ω'}};
    for (size_t i = 0; i < GS_COUNT(runs); i++)
        if (runs[i][0] <= first && first < last && last <= runs[i][1])
            return true;
    return false;
}

static void make_letter(struct gs_token *token, uint32_t character) {
    token->kind = GS_T_LETTER;
    token->value = character;
}

/* Whether the alternative before FROM makes a stride that leads to LAST, as in 0 | 2 | ... | 8. */
static bool strides(const struct gs_draft *draft, const struct gs_token *from, uint32_t last) {
    const uint32_t first = lone_character(draft, from);
    const uint32_t before = from[-1].kind == GS_T_BAR ? lone_character(draft, from - 2) : 0;
    return is_range(before, first) && first - before > 1 && (last - first) % (first - before) == 0;
}

/* DOTS follow the last token of OUT. */
static bool expand_range(struct gs_draft *draft, gs_tokens *out, struct gs_token *dots) {
    if (out->count < 4 || dots[-1].kind != GS_T_BAR || dots[1].kind != GS_T_BAR)
        return false;
    struct gs_token *from = &GS_LAST(out) - 1;
    const uint32_t first = lone_character(draft, from), last = lone_character(draft, dots + 2);
    const bool is_short = dots[-1].text.at == dots->text.at; /* 2..8 */
    if (!is_range(first, last) || (!is_short && out->count > 4 && strides(draft, from, last)))
        return false;
    /* The letters that lead up to it, as in a | b | ... | z, belong to it. */
    for (uint32_t character = first; lone_character(draft, from) == character; character--) {
        make_letter(from, character);
        if (from[-1].kind != GS_T_BAR || from - out->at < 3)
            break;
        from -= 2;
    }
    make_letter(dots + 2, last);
    out->count--;
    for (uint32_t character = first + 1; character < last; character++) {
        if (!gs_is_run_character(character) || !gs_is_composed(character))
            continue;
        GS_PUSH(draft->ctx, out, dots[-1]);
        GS_PUSH(draft->ctx, out, (struct gs_token){dots->text, character, GS_T_LETTER, true});
    }
    return true;
}

/* An alternative such as 0..9 becomes 0 | ... | 9. */
static void part_short_ranges(struct gs_draft *draft) {
    gs_tokens out = {0};
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        const struct gs_token *token = &draft->tokens.at[i];
        const bool whole =
            token->kind == GS_T_DOTS && i >= 2 && gs_is_symbol_token(token - 1) &&
            gs_is_symbol_token(token + 1) &&
            (token[-2].kind == GS_T_ARROW || token[-2].kind == GS_T_BAR ||
             token[-2].kind == GS_T_OPEN) &&
            (token[2].kind == GS_T_END || token[2].kind == GS_T_BAR || token[2].kind == GS_T_CLOSE);
        const struct gs_token bar = {token->text, GS_NONE, GS_T_BAR, true};
        for (uint32_t k = 0; k < (whole ? 3 : 1); k++)
            GS_PUSH(draft->ctx, &out, whole && k != 1 ? bar : *token);
    }
    draft->tokens = out;
}

void gs_draft_ranges(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    bool any = false, said = false;
    for (uint32_t i = 0; i < draft->tokens.count; i++)
        any |= draft->tokens.at[i].kind == GS_T_DOTS;
    if (any)
        part_short_ranges(draft);
    gs_tokens out = {0};
    for (uint32_t i = 0; any && i < draft->tokens.count; i++) {
        struct gs_token *token = &draft->tokens.at[i];
        if (token->kind != GS_T_DOTS) {
            GS_PUSH(ctx, &out, *token);
        } else if (!expand_range(draft, &out, token)) {
            gs_error(ctx, gs_token_span(draft, token),
                     _("a range is written 0 | ... | 9 or a | ... | z; otherwise write the "
                       "alternatives out, or quote the dots"),
                     _("it is not clear what these dots stand for"));
        } else if (!said) {
            gs_note(ctx, gs_token_span(draft, token), NULL,
                    _("the dots are read as all the terminals between their neighbours"));
            said = true;
        }
    }
    if (any) {
        draft->tokens = out;
        gs_draft_index(draft);
    }
}

/* Whether the text from OPEN on starts as the class [a-z] does. */
static bool opens_class(const struct gs_token *open) {
    if (*open->text.at != '[' || (open->kind != GS_T_OPEN && open->kind != GS_T_SIGN) ||
        open[1].kind != GS_T_RUN || !gs_is_sign(open + 2, "-") || open[3].kind != GS_T_RUN)
        return false;
    return !open[2].spaced && !open[3].spaced && gs_piece_is_character(open[1].text) &&
           is_range(gs_piece_first(open[1].text), gs_piece_first(open[3].text));
}

static bool is_power(const struct gs_token *token) {
    const uint32_t first = gs_piece_first(token->text);
    if (token->kind != GS_T_SIGN || token->spaced)
        return false;
    if (first != '^')
        return first == U'²' || first == U'³' || first == U'ⁿ' || first == U'⁺';
    return !token[1].spaced &&
           (gs_is_digit((unsigned char)*token[1].text.at) || gs_is_sign(token + 1, "{+"));
}

void gs_draft_foreign_signs(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    bool said_power = false;
    for (uint32_t i = 0; i < draft->tokens.count && draft->directives.form != GS_FORM_BNF; i++) {
        const struct gs_token *token = &draft->tokens.at[i];
        if (opens_class(token))
            (token->kind == GS_T_OPEN ? gs_error : gs_warn)(
                ctx, gs_token_span(draft, token),
                _("write a range as a..z; for three symbols, put spaces around the -"), "%s",
                _("a grammar has no classes of characters such as [a-z]"));
        if (said_power || !is_power(token))
            continue;
        gs_warn(ctx, gs_token_span(draft, token),
                _("write the repeats out; quote the sign if it is a terminal"),
                _("'%.*s' is read as a terminal, not as a power"), GS_PIECE(token->text));
        said_power = true;
    }
}

static void read_epsilon_word(struct gs_draft *draft, struct gs_token *token) {
    struct gs_ctx *ctx = draft->ctx;
    if (gs_token_is_alone(token)) {
        token->kind = GS_T_EPSILON;
        return;
    }
    token->kind = GS_T_NAME;
    token->value = gs_twins_see(&draft->names, token->text);
    struct gs_twin *entry = gs_draft_name(draft, token->value);
    if (!(entry->flags & GS_SAID))
        gs_warn(ctx, gs_token_span(draft, token),
                _("remove it if it means the empty word; quote it if it is a terminal"),
                _("beside other symbols, '%s' is read as a terminal"), entry->name);
    entry->flags |= GS_SAID;
}

/* What stands beside ε is most often a remark, as in "ε, n ≥ 0", or has lost its bar. */
static void check_epsilon_company(const struct gs_draft *draft,
                                  const struct gs_written_rule *rule) {
    struct gs_ctx *ctx = draft->ctx;
    for (uint32_t k = rule->arrow + 1; k < rule->end; k++) {
        const struct gs_token *token = &draft->tokens.at[k];
        if (token->kind != GS_T_EPSILON || gs_token_is_alone(token))
            continue;
        gs_warn(
            ctx, gs_token_span(draft, token),
            _("is a | missing? Put a remark on a line that starts with #, or remove the ε"),
            _("beside other symbols ε adds nothing, so this alternative is not the empty word"));
        return;
    }
}

void gs_draft_empty_words(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    bool said_empty = false, said_lookalike = false;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        check_epsilon_company(draft, rule);
        for (uint32_t k = rule->arrow + 1; k <= rule->end; k++) {
            struct gs_token *token = &draft->tokens.at[k];
            if (token->kind >= GS_T_BAR && token[-1].kind >= GS_T_BAR && !said_empty) {
                gs_note(ctx, gs_token_span(draft, token[-1].kind == GS_T_BAR ? token - 1 : token),
                        _("write ε to say so"),
                        _("an empty alternative is read as the empty word"));
                said_empty = true;
            }
            if (token->kind > GS_T_SIGN)
                continue;
            const bool epsilon = gs_is_epsilon_word(&draft->directives, token->text);
            if ((!epsilon && !gs_piece_among(token->text, "∈ є Є ͼ ∅ Ø ø")) ||
                gs_twins_flags(&draft->names, gs_twins_find(&draft->names, token->text)) & GS_KNOWN)
                continue;
            if (epsilon) {
                read_epsilon_word(draft, token);
            } else if (gs_token_is_alone(token) && gs_piece_among(token->text, "∅ Ø ø")) {
                token->kind = GS_T_NOTHING;
                if (rule->end - rule->arrow > 2)
                    gs_note(ctx, gs_token_span(draft, token), _("quote it if it is a terminal"),
                            _("the alternative ∅ gives no rule"));
            } else if (gs_token_is_alone(token)) {
                token->kind = GS_T_EPSILON;
                if (!said_lookalike)
                    gs_note(ctx, gs_token_span(draft, token), _("quote it if it is a terminal"),
                            _("'%.*s' is read as the empty word ε"), GS_PIECE(token->text));
                said_lookalike = true;
            }
        }
    }
}
