/* The automaton of one rule: of its pattern, its words, or its opener and closer. */
#include "lex/dfa.h"

#include "base/limit.h"
#include "base/text.h"

struct drawing {
    struct gs_ctx *ctx;
    struct gs_lex_nfa nfa;
};

static gs_state_id add_state(struct drawing *drawing, uint32_t rule) {
    gs_check_limit(drawing->ctx, GS_LIMIT_STATES, drawing->nfa.accepts.count + 1);
    return GS_PUSH(drawing->ctx, &drawing->nfa.accepts, rule);
}

static void add_arc(struct drawing *drawing, gs_state_id from, gs_charset set, gs_state_id to) {
    GS_PUSH(drawing->ctx, &drawing->nfa.arcs, (struct gs_lex_nfa_arc){from, to, false, set});
}

static void add_epsilon(struct drawing *drawing, gs_state_id from, gs_state_id to) {
    GS_PUSH(drawing->ctx, &drawing->nfa.arcs, (struct gs_lex_nfa_arc){from, to, true, {0}});
}

static void add_character(struct drawing *drawing, gs_state_id from, uint32_t character,
                          gs_state_id to) {
    add_arc(drawing, from, gs_charset_range(drawing->ctx, character, character), to);
}

/* It adds no arc into FROM and none out of TO, so neighbours can share these states. */
static void add_pattern(struct drawing *drawing, const struct gs_regex *regex, gs_state_id from,
                        gs_state_id to) {
    if (regex->kind == GS_RE_CLASS) {
        add_arc(drawing, from, regex->characters, to);
    } else if (regex->kind == GS_RE_EPSILON) {
        add_epsilon(drawing, from, to);
    } else if (regex->kind != GS_RE_REPEAT) {
        for (uint32_t i = 0; i < regex->parts.count; i++) {
            const bool last = regex->kind == GS_RE_UNION || i + 1 == regex->parts.count;
            const gs_state_id next = last ? to : add_state(drawing, GS_NONE);
            add_pattern(drawing, regex->parts.at[i], from, next);
            from = last ? from : next;
        }
    } else {
        const bool endless = regex->most == GS_NONE;
        const uint32_t copies = endless ? GS_MAX(regex->least, 1) : regex->most;
        for (uint32_t i = 0; i < copies; i++) {
            const gs_state_id before = add_state(drawing, GS_NONE);
            const gs_state_id after = add_state(drawing, GS_NONE);
            if (i >= regex->least)
                add_epsilon(drawing, from, to);
            add_epsilon(drawing, from, before);
            add_pattern(drawing, regex->parts.at[0], before, after);
            if (endless && i + 1 == copies)
                add_epsilon(drawing, after, before);
            from = after;
        }
        add_epsilon(drawing, from, to);
    }
}

static void add_word(struct drawing *drawing, const char *word, bool any_case, gs_state_id to) {
    for (gs_state_id from = 0; *word;) {
        const uint32_t character = gs_utf8_next(&word);
        const gs_state_id next = *word ? add_state(drawing, GS_NONE) : to;
        if (any_case)
            add_arc(drawing, from, gs_charset_cases(drawing->ctx, character), next);
        else
            add_character(drawing, from, character, next);
        from = next;
    }
}

/* How much of CLOSER has been seen if CHARACTER follows its first SEEN characters. */
static uint32_t seen_after(const gs_ids *closer, uint32_t seen, uint32_t character) {
    for (uint32_t length = seen + 1; length > 0; length--)
        if (closer->at[length - 1] == character &&
            !memcmp(closer->at, closer->at + seen + 1 - length, (length - 1) * sizeof *closer->at))
            return length;
    return 0;
}

/* State INSIDE + k has just seen k characters of the closer. */
static void add_enclosure(struct drawing *drawing, const struct gs_enclosure *enclosure,
                          uint32_t rule) {
    struct gs_ctx *ctx = drawing->ctx;
    const uint32_t unclosed = rule + 1;
    const gs_state_id inside = drawing->nfa.accepts.count;
    gs_ids closer = {0};
    gs_charset special = {0};
    for (const char *at = enclosure->close; *at; add_state(drawing, unclosed)) {
        const uint32_t character = gs_utf8_next(&at);
        GS_PUSH(ctx, &closer, character);
        GS_PUSH(ctx, &special, (struct gs_range){character, character});
    }
    const gs_state_id closed = add_state(drawing, rule), escaped = add_state(drawing, unclosed);
    const bool doubled = enclosure->escape == closer.at[0];
    const bool escapes = enclosure->escape != GS_NONE && !doubled;
    if (escapes)
        GS_PUSH(ctx, &special, (struct gs_range){enclosure->escape, enclosure->escape});
    if (!enclosure->multiline)
        GS_PUSH(ctx, &special, (struct gs_range){'\n', '\n'});
    gs_charset_finish(&special);
    const gs_charset ordinary = gs_charset_complement(ctx, &special);

    add_word(drawing, enclosure->open, false, inside);
    for (uint32_t seen = 0; seen < closer.count; seen++) {
        gs_check_limit(ctx, GS_LIMIT_STATES, (uint64_t)closer.count * closer.count);
        for (uint32_t i = 0; i < closer.count; i++)
            add_character(drawing, inside + seen, closer.at[i],
                          inside + seen_after(&closer, seen, closer.at[i]));
        add_arc(drawing, inside + seen, ordinary, inside);
        if (escapes)
            add_character(drawing, inside + seen, enclosure->escape, escaped);
    }
    add_arc(drawing, escaped, gs_charset_range(ctx, 0, GS_LAST_CHARACTER), inside);
    if (doubled)
        add_character(drawing, closed, enclosure->escape, inside);
}

struct gs_lex_dfa gs_rule_dfa(struct gs_ctx *ctx, const struct gs_lexer *lexer, uint32_t id,
                              const bool *left_out) {
    const struct gs_lex_rule *rule = &lexer->rules.at[id];
    struct drawing drawing = {.ctx = gs_ctx_child(ctx)};
    const gs_state_id start = add_state(&drawing, GS_NONE), end = add_state(&drawing, id);
    if (rule->pattern)
        add_pattern(&drawing, rule->pattern, start, end);
    else if (rule->enclosure && rule->enclosure->nested)
        add_word(&drawing, rule->enclosure->open, false, end);
    else if (rule->enclosure)
        add_enclosure(&drawing, rule->enclosure, id);
    for (uint32_t i = 0; i < rule->word_count; i++) {
        const struct gs_token_class *class = &lexer->classes.at[rule->class];
        if (!left_out || !left_out[i])
            add_word(&drawing, class->words.at[rule->first_word + i], class->ignores_case, end);
    }
    const struct gs_lex_dfa dfa = gs_dfa_of_nfa(ctx, &drawing.nfa);
    gs_ctx_free(drawing.ctx);
    return dfa;
}
