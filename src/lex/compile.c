#include "lex/compile.h"

#include "base/text.h"

static gs_state_id product_state(struct gs_ctx *ctx, struct gs_lex_product *product,
                                 const gs_lex_parts *parts, const gs_ids *members) {
    const gs_state_id state =
        gs_names_add_bytes(ctx, &product->members, members->count ? (const void *)members->at : "",
                           members->count * sizeof *members->at);
    if (state < product->dfa.accepts.count)
        return state;
    uint32_t winner = GS_NONE;
    for (uint32_t i = 0; i < members->count && winner == GS_NONE; i += 2)
        winner = parts->at[members->at[i]].dfa.accepts.at[members->at[i + 1]];
    return gs_dfa_add_state(ctx, &product->dfa, winner);
}

static struct gs_lex_product side_by_side(struct gs_ctx *ctx, const gs_lex_parts *parts) {
    gs_charsets sets = {0};
    gs_ids members = {0};
    for (uint32_t part = 0; part < parts->count; part++) {
        const struct gs_columns *columns = &parts->at[part].dfa.columns;
        for (uint32_t column = 0; column < columns->count; column++)
            GS_PUSH(ctx, &sets, columns->sets[column]);
        GS_PUSH(ctx, &members, part);
        GS_PUSH(ctx, &members, 0);
    }
    struct gs_lex_product product = {.dfa.columns = gs_columns_for(ctx, &sets)};
    product_state(ctx, &product, parts, &members);
    for (gs_state_id state = 0; state < product.members.count; state++) {
        const uint32_t *from = (const void *)product.members.at[state];
        const size_t count = gs_names_length(&product.members, state) / sizeof *from;
        for (uint32_t column = 0; column < product.dfa.columns.count; column++) {
            const uint32_t character = gs_column_sample(&product.dfa.columns, column);
            members.count = 0;
            for (size_t i = 0; i < count; i += 2) {
                const gs_state_id to = gs_dfa_move(&parts->at[from[i]].dfa, from[i + 1], character);
                if (to != GS_NONE) {
                    GS_PUSH(ctx, &members, from[i]);
                    GS_PUSH(ctx, &members, to);
                }
            }
            if (members.count) {
                const gs_state_id to = product_state(ctx, &product, parts, &members);
                gs_dfa_row(&product.dfa, state)[column] = to;
            }
        }
    }
    return product;
}

static void warn_of_losers(struct gs_ctx *ctx, const struct gs_compiled_lexer *compiled) {
    const struct gs_lexer *lexer = compiled->lexer;
    const struct gs_lex_product *whole = &compiled->whole;
    uint32_t *beaten_by = gs_ids_none(ctx, lexer->rules.count);
    for (gs_state_id state = 0; state < whole->members.count; state++) {
        const uint32_t *members = (const void *)whole->members.at[state];
        const size_t count = gs_names_length(&whole->members, state) / sizeof *members;
        for (size_t i = 0; i < count; i += 2) {
            const uint32_t rule = compiled->parts.at[members[i]].dfa.accepts.at[members[i + 1]];
            if (rule != GS_NONE && beaten_by[rule] != rule)
                beaten_by[rule] = whole->dfa.accepts.at[state];
        }
    }
    for (uint32_t id = 0; id < lexer->rules.count; id++) {
        const struct gs_lex_rule *rule = &lexer->rules.at[id];
        if (beaten_by[id] == id || rule->unclosed || rule->kind == GS_RULE_LIST)
            continue;
        const struct gs_span span = lexer->lines.at[rule->line].span;
        if (beaten_by[id] == GS_NONE) {
            gs_warn(ctx, span, _("remove it"), _("this pattern matches nothing"));
            continue;
        }
        const struct gs_lex_rule *winner = &lexer->rules.at[beaten_by[id]];
        gs_warn(ctx, span,
                winner->kind == GS_RULE_LIST ? _("remove it") : _("move it up, or remove it"),
                _("this line can never win: what it matches goes to others, such as line %u"),
                lexer->lines.at[winner->line].number);
    }
}

static const struct gs_listed_word *find_key(const struct gs_word_index *index, const char *key,
                                             size_t length) {
    const uint32_t id = gs_names_find_bytes(&index->keys, key, length);
    return id == GS_NONE ? NULL : &index->words.at[id];
}

static const struct gs_listed_word *find_folded(const struct gs_compiled_lexer *compiled,
                                                struct gs_out *scratch, const char *text,
                                                size_t length) {
    if (!compiled->folded.words.count)
        return NULL;
    scratch->length = 0;
    gs_put_folded(scratch, text, length);
    return find_key(&compiled->folded, scratch->bytes, scratch->length);
}

const struct gs_listed_word *gs_find_listed(const struct gs_compiled_lexer *compiled,
                                            struct gs_out *scratch, const char *text,
                                            size_t length) {
    const struct gs_listed_word *exact = find_key(&compiled->exact, text, length);
    const struct gs_listed_word *folded = find_folded(compiled, scratch, text, length);
    return !exact || (folded && folded->rule < exact->rule) ? folded : exact;
}

static void index_words(struct gs_ctx *ctx, struct gs_compiled_lexer *compiled, uint32_t id) {
    const struct gs_lexer *lexer = compiled->lexer;
    const struct gs_lex_rule *rule = &lexer->rules.at[id];
    const struct gs_token_class *class = &lexer->classes.at[rule->class];
    struct gs_word_index *index = class->ignores_case ? &compiled->folded : &compiled->exact;
    struct gs_out key = gs_out_buffer(ctx);
    for (uint32_t entry = rule->first_word; entry < rule->first_word + rule->word_count; entry++) {
        const char *word = class->words.at[entry];
        const struct gs_listed_word *earlier = (class->ignores_case ? find_folded : gs_find_listed)(
            compiled, &key, word, strlen(word));
        if (earlier) {
            gs_warn(ctx, lexer->lines.at[rule->line].span, _("remove one of the two"),
                    _("'%s' can never win here, as line %u lists it first"), word,
                    lexer->lines.at[lexer->rules.at[earlier->rule].line].number);
            continue;
        }
        key.length = 0;
        (class->ignores_case ? gs_put_folded : gs_put_bytes)(&key, word, strlen(word));
        gs_names_add(ctx, &index->keys, gs_out_text(&key));
        GS_PUSH(ctx, &index->words, (struct gs_listed_word){id, entry});
    }
}

/* Replaces STATES by those that the spellings of WORD lead to; GS_NONE stands for a dead end. */
static void follow_word(struct gs_ctx *ctx, const struct gs_lex_dfa *dfa, const char *word,
                        bool any_case, gs_ids *states) {
    states->count = 0;
    GS_PUSH(ctx, states, 0);
    for (uint32_t character; (character = gs_utf8_next(&word));) {
        gs_charset cases = any_case ? gs_charset_cases(ctx, character) : (gs_charset){0};
        for (uint32_t i = 0, count = states->count; i < count && states->at[i] != GS_NONE; i++) {
            const gs_state_id from = states->at[i];
            states->at[i] = gs_dfa_move(dfa, from, any_case ? cases.at[0].first : character);
            if (any_case)
                GS_PUSH(ctx, states, gs_dfa_move(dfa, from, GS_LAST(&cases).last));
        }
        gs_ids_sort_unique(states);
        gs_release(ctx, cases.at);
    }
}

/* A token pattern that matches every spelling of WORD, or GS_NONE. */
static uint32_t covering_rule(struct gs_ctx *ctx, const struct gs_compiled_lexer *compiled,
                              const char *word, bool any_case, gs_ids *states) {
    for (uint32_t i = 0; i < compiled->parts.count; i++) {
        const struct gs_lex_part *part = &compiled->parts.at[i];
        const struct gs_lex_rule *rule = &compiled->lexer->rules.at[part->rule];
        if (rule->kind != GS_RULE_TOKEN || !rule->pattern)
            continue;
        follow_word(ctx, &part->dfa, word, any_case, states);
        bool covers = true;
        for (uint32_t j = 0; covers && j < states->count; j++)
            covers = states->at[j] != GS_NONE && part->dfa.accepts.at[states->at[j]] != GS_NONE;
        if (covers)
            return part->rule;
    }
    return GS_NONE;
}

static void add_taught_part(struct gs_ctx *ctx, struct gs_compiled_lexer *compiled,
                            struct gs_lex_part part) {
    const struct gs_lexer *lexer = compiled->lexer;
    const struct gs_lex_rule *rule = &lexer->rules.at[part.rule];
    bool *left_out = GS_NEW(ctx, bool, rule->word_count);
    uint32_t covered = 0;
    gs_ids states = {0};
    for (uint32_t i = 0; i < rule->word_count; i++) {
        const struct gs_token_class *class = &lexer->classes.at[rule->class];
        const uint32_t pattern = covering_rule(ctx, compiled, class->words.at[rule->first_word + i],
                                               class->ignores_case, &states);
        left_out[i] = pattern != GS_NONE;
        if (left_out[i] && !covered++)
            compiled->found_through[part.rule] = pattern;
    }
    if (covered && covered == rule->word_count)
        return;
    if (covered)
        part.dfa = gs_rule_dfa(ctx, lexer, part.rule, left_out);
    GS_PUSH(ctx, &compiled->taught_parts, part);
}

static void mark_listed(struct gs_ctx *ctx, struct gs_compiled_lexer *compiled,
                        const struct gs_token_class *class) {
    gs_ids states = {0};
    for (uint32_t i = 0; i < class->words.count; i++) {
        follow_word(ctx, &compiled->direct, class->words.at[i], class->ignores_case, &states);
        for (uint32_t j = 0; j < states.count; j++)
            compiled->may_be_listed[compiled->direct.accepts.at[states.at[j]]] = true;
    }
}

/* For each rule, the first that does the same with its lexeme. */
static uint32_t *first_alike(struct gs_ctx *ctx, const struct gs_lexer *lexer) {
    uint32_t *alike = GS_NEW(ctx, uint32_t, lexer->rules.count);
    uint32_t *first_of_class = gs_ids_none(ctx, lexer->classes.count), first_skip = GS_NONE;
    for (uint32_t id = 0; id < lexer->rules.count; id++) {
        const struct gs_lex_rule *rule = &lexer->rules.at[id];
        alike[id] = id;
        if (rule->kind == GS_RULE_ERROR || (rule->enclosure && rule->enclosure->nested))
            continue;
        uint32_t *first = rule->class == GS_NONE ? &first_skip : &first_of_class[rule->class];
        alike[id] = *first = GS_MIN(*first, id);
    }
    return alike;
}

static void minimise_taught(struct gs_ctx *ctx, struct gs_compiled_lexer *compiled) {
    const struct gs_lex_dfa *taught = &compiled->taught.dfa;
    const uint32_t count = taught->accepts.count, *alike = first_alike(ctx, compiled->lexer);
    struct gs_lex_dfa by_outcome = *taught;
    by_outcome.accepts.at = gs_ids_none(ctx, count);
    for (gs_state_id state = 0; state < count; state++)
        if (taught->accepts.at[state] != GS_NONE)
            by_outcome.accepts.at[state] = alike[taught->accepts.at[state]];
    compiled->direct = gs_minimal_dfa(ctx, &by_outcome);

    gs_state_id *image = compiled->merged_into = GS_NEW(ctx, gs_state_id, count);
    for (gs_state_id state = 0; state < count; state++)
        for (uint32_t column = 0; column < taught->columns.count; column++)
            if (gs_dfa_row(taught, state)[column] != GS_NONE)
                image[gs_dfa_row(taught, state)[column]] = gs_dfa_move(
                    &compiled->direct, image[state], gs_column_sample(&taught->columns, column));
    /* A state is named after its rule, so it takes one that really ends there. */
    for (gs_state_id state = count; state-- > 0;)
        compiled->direct.accepts.at[image[state]] = taught->accepts.at[state];
}

struct gs_compiled_lexer *gs_compile_lexer(struct gs_ctx *ctx, const struct gs_lexer *lexer) {
    struct gs_compiled_lexer *compiled = GS_NEW(ctx, struct gs_compiled_lexer, 1);
    compiled->lexer = lexer;
    if (lexer->diagram) {
        compiled->diagram = gs_compile_diagram(ctx, lexer);
        return compiled;
    }
    for (int lists = 1; lists >= 0; lists--) {
        for (uint32_t id = 0; id < lexer->rules.count; id++) {
            if ((lexer->rules.at[id].kind == GS_RULE_LIST) != lists || lexer->rules.at[id].unclosed)
                continue;
            GS_PUSH(ctx, &compiled->parts,
                    (struct gs_lex_part){id, gs_rule_dfa(ctx, lexer, id, NULL)});
            if (lists)
                index_words(ctx, compiled, id);
        }
    }
    compiled->whole = side_by_side(ctx, &compiled->parts);
    warn_of_losers(ctx, compiled);

    compiled->found_through = gs_ids_none(ctx, lexer->rules.count);
    for (uint32_t i = 0; i < compiled->parts.count; i++)
        add_taught_part(ctx, compiled, compiled->parts.at[i]);
    compiled->taught = side_by_side(ctx, &compiled->taught_parts);
    minimise_taught(ctx, compiled);
    compiled->may_be_listed = GS_NEW(ctx, bool, lexer->rules.count);
    for (gs_class_id id = 0; id < lexer->classes.count; id++)
        mark_listed(ctx, compiled, &lexer->classes.at[id]);
    return compiled;
}
