/* Whether aSb is three symbols and print one. A run that is a known name stays whole; one that
 * shows a nonterminal is cut; the others follow the style of the whole grammar. */
#include "read/draft.h"
#include "read/lexicon.h"

/* The VALUE of a run that is to be cut. */
#define TO_CUT (GS_NONE - 1)

struct cutting {
    struct gs_draft *draft;
    struct gs_lexicon lexicon;
    const struct gs_token *cut_terminal; /* a run from which a small letter or digit was cut */
    bool chars;
    bool last_resort; /* nothing told the style */
};

static uint32_t flags_of(struct gs_draft *draft, struct gs_piece name) {
    return gs_twins_flags(&draft->names, gs_twins_find(&draft->names, name));
}

static void keep_whole(struct gs_draft *draft, struct gs_token *token, struct gs_piece name) {
    token->kind = GS_T_NAME;
    token->value = gs_twins_see(&draft->names, name);
}

static bool is_small_or_digit(uint32_t character) {
    return gs_is_small(character) || gs_is_digit(character);
}

/* Beside actions, E1 is one of the rule's E. */
static bool keep_numbered(struct gs_draft *draft, struct gs_token *token) {
    struct gs_piece base = token->text;
    while (base.at < base.end && gs_is_digit((unsigned char)base.end[-1]))
        base.end--;
    if (!draft->has_actions || base.end == token->text.end ||
        flags_of(draft, token->text) & (GS_LEFT_BARE | GS_TOKEN) ||
        !(flags_of(draft, base) & GS_LEFT_BARE))
        return false;
    keep_whole(draft, token, base);
    return true;
}

struct cut {
    bool nonterminal, unknown_capital, small;
};

static struct cut try_cutting(struct cutting *cutting, struct gs_piece run) {
    struct cut cut = {0};
    while (!gs_piece_empty(run)) {
        const struct gs_piece part = gs_lexicon_cut(&cutting->lexicon, &run);
        const uint32_t flags = flags_of(cutting->draft, part), first = gs_piece_first(part);
        cut.nonterminal |= gs_is_capital(first) && flags & (GS_LEFT_BARE | GS_IN_STRING);
        cut.unknown_capital |= gs_is_capital(first) && !(flags & (GS_KNOWN | GS_IN_STRING));
        cut.small |= is_small_or_digit(first) && gs_piece_is_character(part);
    }
    return cut;
}

/* A lone "empty" stays whole, so that a warning can name it. */
static bool may_mean_epsilon(const struct gs_draft *draft, const struct gs_token *token) {
    return draft->directives.split != GS_SPLIT_CHARS && token > draft->tokens.at &&
           gs_piece_among(token->text, GS_EPSILON_SUSPECTS) && gs_token_is_alone(token);
}

static void judge_run(struct cutting *cutting, struct gs_token *token, bool glued_left) {
    struct gs_draft *draft = cutting->draft;
    if (keep_numbered(draft, token))
        return;
    const struct gs_name_shape shape = gs_piece_shape(token->text);
    if (shape.characters == 1 || flags_of(draft, token->text) & GS_KNOWN ||
        may_mean_epsilon(draft, token)) {
        keep_whole(draft, token, token->text);
        return;
    }
    if (draft->directives.split == GS_SPLIT_WORDS || (shape.word_like && !glued_left))
        return;
    const struct cut cut = try_cutting(cutting, token->text);
    const bool acronym = shape.capitals >= 3 && shape.capitals == shape.characters;
    if (glued_left || (cut.nonterminal && !cut.unknown_capital) ||
        (!draft->long_left && ((cut.nonterminal && !acronym) || shape.capital_after_small))) {
        token->value = TO_CUT;
        if (cut.small && !cutting->cut_terminal)
            cutting->cut_terminal = token;
    }
}

/* In a left side of several symbols, the lone capitals are nonterminals. */
static void mark_capitals_of_string(struct cutting *cutting, const struct gs_written_rule *rule) {
    struct gs_draft *draft = cutting->draft;
    for (uint32_t k = rule->first; k < rule->arrow; k++) {
        struct gs_piece run = draft->tokens.at[k].text;
        if (draft->tokens.at[k].kind != GS_T_RUN || gs_piece_shape(run).word_like)
            continue;
        while (!gs_piece_empty(run)) {
            const struct gs_piece part = gs_lexicon_cut(&cutting->lexicon, &run);
            const uint32_t entry = gs_twins_add(&draft->names, part);
            if (gs_piece_shape(part).one_capital &&
                !(gs_draft_name(draft, entry)->flags & GS_TOKEN))
                gs_draft_name(draft, entry)->flags |= GS_IN_STRING;
        }
    }
}

static bool letter_touches_angled(const struct gs_draft *draft) {
    for (uint32_t i = 1; draft->angled && i < draft->tokens.count; i++) {
        const struct gs_token *token = &draft->tokens.at[i];
        if (!token->spaced &&
            ((token->kind == GS_T_ANGLED && is_small_or_digit(gs_piece_last(token[-1].text))) ||
             (token[-1].kind == GS_T_ANGLED && is_small_or_digit(gs_piece_first(token->text)))))
            return true;
    }
    return false;
}

static bool has_signs(const struct gs_draft *draft) {
    for (uint32_t i = 0; i < draft->tokens.count; i++)
        if (draft->tokens.at[i].kind == GS_T_SIGN &&
            !gs_piece_is(draft->tokens.at[i].text, GS_END_TEXT))
            return true;
    return false;
}

static void choose_style(struct cutting *cutting) {
    const struct gs_draft *draft = cutting->draft;
    if (draft->directives.split != GS_SPLIT_GUESS)
        cutting->chars = draft->directives.split == GS_SPLIT_CHARS;
    else if (draft->long_left)
        cutting->chars = false;
    else if (cutting->cut_terminal || letter_touches_angled(draft))
        cutting->chars = true;
    else
        cutting->chars = cutting->last_resort =
            !draft->has_spaces && !draft->has_quotes && !has_signs(draft);
}

static void join_operators(struct gs_draft *draft) {
    for (uint32_t i = 0; i + 1 < draft->tokens.count; i++) {
        struct gs_token *token = &draft->tokens.at[i];
        const struct gs_piece both = {token->text.at, token[1].text.end};
        if (token->kind == GS_T_SIGN && token[1].kind == GS_T_SIGN && !token[1].spaced &&
            gs_piece_among(both, ":= <= >= == != <> && ->")) {
            token->text = both;
            token[1].kind = GS_T_DROPPED;
        }
    }
}

/* Whether each character of RUN is somewhere a bare terminal by itself. */
static bool is_spelled_from_terminals(struct gs_draft *draft, struct gs_piece run,
                                      const bool *alone, uint32_t count) {
    while (!gs_piece_empty(run)) {
        const char *const from = run.at;
        gs_utf8_next(&run.at);
        const uint32_t entry = gs_twins_find(&draft->names, (struct gs_piece){from, run.at});
        if (entry >= count || !alone[entry])
            return false;
    }
    return true;
}

static void check_for_slip(struct cutting *cutting, const struct gs_token *token) {
    struct gs_draft *draft = cutting->draft;
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_name_shape shape = gs_piece_shape(token->text);
    if (!draft->long_left || shape.letters < 4)
        return;
    const uint32_t near = gs_lexicon_near(&cutting->lexicon, token->text);
    if (near == GS_NONE)
        return;
    const char *meant = gs_draft_name(draft, near)->name;
    const struct gs_name_shape meant_shape = gs_piece_shape(gs_piece_of(meant));
    if (shape.word_like != meant_shape.word_like && shape.capitals != meant_shape.capitals)
        return; /* as Term is made of term */
    (shape.word_like && meant_shape.word_like ? gs_error : gs_warn)(
        ctx, gs_token_span(draft, token),
        _("if it is a terminal, quote it or declare it with %tokens"),
        _("'%.*s' has no rules; did you mean '%s'?"), GS_PIECE(token->text), meant);
}

static void settle_as_words(struct cutting *cutting) {
    struct gs_draft *draft = cutting->draft;
    struct gs_ctx *ctx = draft->ctx;
    const bool guessed = draft->directives.split == GS_SPLIT_GUESS;
    const uint32_t count = draft->names.entries.count;
    bool *alone = GS_NEW(ctx, bool, count);
    for (uint32_t i = 0; guessed && i < draft->tokens.count; i++) {
        const struct gs_token *token = &draft->tokens.at[i];
        if (token->kind == GS_T_NAME && !(gs_draft_name(draft, token->value)->flags & GS_LEFT_BARE))
            alone[token->value] = !draft->capitals || !gs_is_capital(gs_piece_first(token->text));
    }
    gs_strings whole = {0};
    const struct gs_token *first_whole = NULL;
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        struct gs_token *token = &draft->tokens.at[i];
        if (token->kind != GS_T_RUN || token->value == TO_CUT)
            continue;
        if (is_spelled_from_terminals(draft, token->text, alone, count)) {
            token->value = TO_CUT;
            cutting->cut_terminal = cutting->cut_terminal ? cutting->cut_terminal : token;
            continue;
        }
        keep_whole(draft, token, token->text);
        struct gs_twin *entry = gs_draft_name(draft, token->value);
        if (entry->flags & (GS_SAID | GS_LEFT_ANGLED) ||
            (draft->capitals && gs_piece_shape(token->text).one_capital))
            continue;
        entry->flags |= GS_SAID;
        GS_PUSH(ctx, &whole, entry->name);
        first_whole = first_whole ? first_whole : token;
        check_for_slip(cutting, token);
    }
    if (guessed && first_whole)
        gs_note(ctx, gs_token_span(draft, first_whole),
                _("%tokens or %split words confirms it; --split chars cuts them into letters"),
                _("read whole, as one terminal each: %s"), gs_list_and(ctx, whole.at, whole.count));
    if (guessed && cutting->cut_terminal)
        gs_warn(ctx, gs_token_span(draft, cutting->cut_terminal),
                _("put spaces between the symbols, or quote it if it is one terminal"),
                _("'%.*s' is cut into several symbols, though elsewhere words stay whole"),
                GS_PIECE(cutting->cut_terminal->text));
    join_operators(draft);
}

/* Small letters, several of them different and not in the order of the alphabet: print, not abcd.
 */
static bool looks_like_word(struct gs_piece run) {
    enum { FEWEST_DIFFERENT = 4 };
    uint64_t seen = 0;
    uint32_t last = 0;
    bool jumps = false;
    while (!gs_piece_empty(run)) {
        const uint32_t letter = gs_utf8_next(&run.at);
        if (!gs_is_small(letter))
            return false;
        seen |= UINT64_C(1) << letter % 64;
        jumps |= last && GS_MAX(last, letter) - GS_MIN(last, letter) > FEWEST_DIFFERENT;
        last = letter;
    }
    return jumps && __builtin_popcountll(seen) >= FEWEST_DIFFERENT;
}

static void settle_as_chars(struct cutting *cutting) {
    struct gs_draft *draft = cutting->draft;
    struct gs_ctx *ctx = draft->ctx;
    bool said_cut = draft->directives.split != GS_SPLIT_GUESS;
    bool said_space = said_cut, said_arrow = said_cut, said_word = said_cut;
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        struct gs_token *token = &draft->tokens.at[i];
        const bool run = token->kind == GS_T_RUN || token->kind == GS_T_NAME;
        if (!said_space && run && token[1].spaced &&
            (token[1].kind == GS_T_RUN || token[1].kind == GS_T_NAME)) {
            gs_warn(ctx, gs_token_span(draft, token + 1),
                    _("is a | missing? --split words keeps words whole, and --split chars confirms "
                      "the cut"),
                    _("a space stands before this, but elsewhere symbols are glued: every word is "
                      "cut into letters"));
            said_space = true;
        }
        if (!said_arrow && gs_is_sign(token, "=") && gs_is_sign(token + 1, ">")) {
            gs_warn(ctx, gs_token_span(draft, token), _("put # before a derivation"),
                    _("this => is read as two terminals"));
            said_arrow = true;
        }
        if (token->kind != GS_T_RUN || token->value == TO_CUT)
            continue;
        token->value = TO_CUT;
        if (!said_word && looks_like_word(token->text)) {
            gs_warn(ctx, gs_token_span(draft, token),
                    _("quote it if it is one terminal; put // before a comment"),
                    _("'%.*s' is read as several symbols, one for each character"),
                    GS_PIECE(token->text));
            said_word = said_cut = true;
        } else if (!said_cut && cutting->last_resort) {
            gs_note(ctx, gs_token_span(draft, token),
                    _("quote it, or use --split words, if it is one terminal"),
                    _("'%.*s' is read as several symbols, one for each character"),
                    GS_PIECE(token->text));
            said_cut = true;
        }
    }
}

/* Among single letters, the "do" of aSdo or the "id" of bid may not be meant as a word. */
static void note_usual_words(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    for (uint32_t id = 0; id < draft->names.entries.count; id++) {
        const struct gs_twin *entry = gs_draft_name(draft, id);
        if (entry->name && (entry->flags & GS_KNOWN) == GS_USUAL)
            gs_note(ctx, entry->span, _("--split chars cuts it into letters"),
                    _("'%s' is read whole, as one terminal"), entry->name);
    }
}

static void cut_runs(struct cutting *cutting) {
    struct gs_draft *draft = cutting->draft;
    gs_tokens out = {0};
    GS_RESERVE(draft->ctx, &out, draft->tokens.count);
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        struct gs_token token = draft->tokens.at[i];
        if (token.kind == GS_T_SIGN)
            keep_whole(draft, &token, token.text);
        if (token.kind != GS_T_RUN) {
            GS_PUSH(draft->ctx, &out, token);
            continue;
        }
        for (struct gs_piece run = token.text; !gs_piece_empty(run); token.spaced = false) {
            token.text = gs_lexicon_cut(&cutting->lexicon, &run);
            if (!keep_numbered(draft, &token))
                keep_whole(draft, &token, token.text);
            GS_PUSH(draft->ctx, &out, token);
            if (out.count % 4096 == 0)
                gs_poll(draft->ctx, out.count);
        }
    }
    gs_release(draft->ctx, draft->tokens.at);
    draft->tokens = out;
    gs_draft_index(draft);
}

void gs_draft_runs(struct gs_draft *draft) {
    struct cutting cutting = {
        .draft = draft,
        .lexicon = {.names = &draft->names, .known = GS_KNOWN, .intended = GS_LEFT_BARE}};
    for (uint32_t i = 0; i < draft->rules.count; i++)
        if (draft->rules.at[i].string)
            mark_capitals_of_string(&cutting, &draft->rules.at[i]);
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        const bool glued = rule->string && !gs_piece_has(rule->left, " \t");
        for (uint32_t k = rule->first; k < rule->end; k++)
            if (draft->tokens.at[k].kind == GS_T_RUN)
                judge_run(&cutting, &draft->tokens.at[k], glued && k < rule->arrow);
    }
    choose_style(&cutting);
    if (cutting.chars)
        settle_as_chars(&cutting);
    else
        settle_as_words(&cutting);
    cut_runs(&cutting);
    if (cutting.chars && cutting.cut_terminal)
        note_usual_words(draft);
}
