#include "read/draft.h"

struct naming {
    struct gs_draft *draft;
    struct gs_ctx *ctx; /* of the result */
    struct gs_grammar *grammar;
    struct gs_names terminals;
    gs_symbol_id *ids[2]; /* of each entry, as a nonterminal and as a terminal */
    struct gs_names in_sets;
    bool open_sets; /* a header's set has dots in it */
};

static bool is_nonterminal(const struct gs_draft *draft, const struct gs_token *token) {
    if (token->kind != GS_T_NAME)
        return token->kind == GS_T_ANGLED;
    const struct gs_twin *entry = gs_draft_name(draft, token->value);
    if (entry->flags & (GS_LEFT_BARE | GS_TOKEN | GS_LEFT_ANGLED))
        return entry->flags & GS_LEFT_BARE;
    return draft->capitals && gs_piece_shape(gs_piece_of(entry->name)).one_capital;
}

/* Gives every symbol its entry, and lists the terminals, whose names no nonterminal may have. */
static void list_terminals(struct naming *naming) {
    struct gs_draft *draft = naming->draft;
    struct gs_ctx *ctx = draft->ctx;
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        struct gs_token *token = &draft->tokens.at[i];
        if (token->kind == GS_T_LETTER) {
            char name[5];
            gs_utf8_encode(token->value, name);
            token->value = gs_twins_see_exact(&draft->names, name, gs_token_span(draft, token));
        } else if (token->kind == GS_T_PREC) {
            const struct gs_item item = gs_draft_prec(draft, token);
            token->value = gs_draft_item(draft, &item);
        }
        if (gs_is_symbol_token(token) && !is_nonterminal(draft, token))
            gs_names_add(ctx, &naming->terminals, gs_draft_name(draft, token->value)->name);
    }
    for (uint32_t id = 0; id < draft->names.entries.count; id++)
        if (gs_draft_name(draft, id)->flags & GS_TOKEN)
            gs_names_add(ctx, &naming->terminals, gs_draft_name(draft, id)->name);
}

static gs_symbol_id symbol_of(struct naming *naming, uint32_t entry, bool terminal,
                              const struct gs_token *token) {
    const struct gs_draft *draft = naming->draft;
    gs_symbol_id *id = &naming->ids[terminal][entry];
    if (*id != GS_NONE)
        return *id;
    const char *name = gs_draft_name(draft, entry)->name;
    while (!terminal && gs_names_find(&naming->terminals, name) != GS_NONE)
        name = gs_format(draft->ctx, "<%s>", name);
    *id = gs_grammar_symbol(naming->ctx, naming->grammar, name, terminal);
    struct gs_symbol *symbol = &naming->grammar->symbols.at[*id];
    if (!symbol->span.source)
        symbol->span = token ? gs_token_span(draft, token) : gs_draft_name(draft, entry)->span;
    return *id;
}

static void index_set(struct naming *naming, gs_items set) {
    for (uint32_t i = 0; i < set.count; i++) {
        gs_names_add(naming->draft->ctx, &naming->in_sets, set.at[i].name);
        naming->open_sets |= strstr(set.at[i].name, "..") != NULL;
    }
}

/* At the first sight of a symbol. */
static void check_symbol(const struct naming *naming, const struct gs_token *token, bool terminal) {
    const struct gs_draft *draft = naming->draft;
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_twin *entry = gs_draft_name(draft, token->value);
    const struct gs_span span = gs_token_span(draft, token);
    const gs_items *set = terminal ? &draft->terminal_set : &draft->nonterminal_set;
    if (terminal && token->kind == GS_T_NAME && (entry->flags & GS_LEFT_ANGLED) &&
        !(entry->flags & GS_TOKEN))
        gs_warn(ctx, span, _("bracket it if it is the nonterminal; quote it if it is a terminal"),
                _("'%1$s' is read as a terminal, not as the nonterminal <%1$s>"), entry->name);
    else if (!terminal && !(entry->flags & (GS_HAS_RULE | GS_SETTLED)))
        gs_warn(ctx, span,
                _("give it a rule; if it is a terminal, quote it or declare it with %tokens"),
                _("the nonterminal '%s' has no rules"), entry->name);
    else if (set->count && !naming->open_sets && !(entry->flags & (GS_IN_SET | GS_SETTLED)) &&
             gs_names_find(&naming->in_sets, entry->name) == GS_NONE &&
             !gs_same(entry->name, GS_END_TEXT))
        gs_warn(ctx, span, _("add it to the set, or correct the rule"),
                terminal ? _("'%s' is missing from the declared terminals")
                         : _("'%s' is missing from the declared nonterminals"),
                entry->name);
}

static void mark_uses(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_written_rule *rule = &draft->rules.at[i];
        bool rewrites = false;
        for (uint32_t k = rule->first; k < rule->end; k++) {
            const struct gs_token *token = &draft->tokens.at[k];
            if (!gs_is_symbol_token(token) || !is_nonterminal(draft, token))
                continue;
            gs_draft_name(draft, token->value)->flags |=
                k < rule->arrow ? GS_HAS_RULE : GS_ON_RIGHT;
            rewrites |= k < rule->arrow;
        }
        if (!rewrites)
            gs_error(ctx, gs_pasted_span(draft->pasted, rule->left),
                     _("write a name of several words in < >, and put # before a line that is no "
                       "rule"),
                     _("this left side has no nonterminal"));
    }
}

/* Names that may have been meant as two symbols. */
static void check_left_names(const struct naming *naming) {
    struct gs_draft *draft = naming->draft;
    struct gs_ctx *ctx = draft->ctx;
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_token *token = &draft->tokens.at[draft->rules.at[i].first];
        if (draft->rules.at[i].string || token->kind != GS_T_NAME ||
            draft->directives.split == GS_SPLIT_WORDS)
            continue;
        struct gs_twin *entry = gs_draft_name(draft, token->value);
        const struct gs_name_shape shape = gs_piece_shape(token->text);
        if (entry->flags & (GS_SAID | GS_SETTLED | GS_IN_SET | GS_SUBSCRIPTED) ||
            shape.characters < 2)
            continue;
        struct gs_piece head = token->text, tail = token->text;
        gs_utf8_next(&tail.at);
        head.end = tail.at;
        const bool unused = shape.letters >= 2 && shape.capitals && !shape.word_like &&
                            !(entry->flags & GS_ON_RIGHT) &&
                            token->value != draft->tokens.at->value;
        const bool numbered =
            shape.one_capital && !draft->has_spaces && (i > 0 || entry->flags & GS_ON_RIGHT) &&
            gs_twins_flags(&draft->names, gs_twins_find(&draft->names, head)) & GS_LEFT_BARE &&
            gs_names_find_bytes(&naming->terminals, tail.at, gs_piece_length(tail)) != GS_NONE;
        if (unused || numbered)
            gs_warn(
                ctx, gs_token_span(draft, token),
                _("for several symbols, put spaces between them; %nonterminals confirms a name"),
                _("the left side '%s' is read as one name"), entry->name);
        entry->flags |= GS_SAID;
    }
}

/* A terminal such as e that is never anything but a whole alternative. */
static void check_lone_terminals(struct gs_draft *draft) {
    struct gs_ctx *ctx = draft->ctx;
    for (struct gs_piece words = gs_piece_of(GS_EPSILON_SUSPECTS); !gs_piece_empty(words);
         gs_take_blanks(&words)) {
        const struct gs_piece word = gs_take_until(&words, " ");
        const uint32_t entry = gs_twins_find(&draft->names, word);
        if (entry == GS_NONE || !gs_draft_name(draft, entry)->name ||
            !gs_piece_is(word, gs_draft_name(draft, entry)->name) ||
            gs_draft_name(draft, entry)->flags & (GS_LEFT_BARE | GS_TOKEN))
            continue;
        const struct gs_token *first = NULL;
        bool alone = true;
        for (uint32_t i = 1; alone && i < draft->tokens.count; i++) {
            const struct gs_token *token = &draft->tokens.at[i];
            if (token->kind == GS_T_NAME && token->value == entry) {
                alone = gs_token_is_alone(token);
                first = first ? first : token;
            }
        }
        const char *name = gs_draft_name(draft, entry)->name;
        if (first && alone && !draft->directives.epsilon.count)
            gs_warn(ctx, gs_token_span(draft, first),
                    gs_format(ctx, _("for the empty word, write ε or add the line: %%epsilon %s"),
                              name),
                    _("'%s' is read as a terminal, not as the empty word"), name);
    }
}

static void set_precedence(struct naming *naming) {
    struct gs_draft *draft = naming->draft;
    struct gs_ctx *ctx = draft->ctx;
    for (uint32_t level = 0; level < draft->directives.levels.count; level++) {
        const struct gs_level *line = &draft->directives.levels.at[level];
        for (uint32_t i = 0; i < line->symbols.count; i++) {
            const struct gs_item *item = &line->symbols.at[i];
            const gs_symbol_id id = symbol_of(naming, gs_draft_item(draft, item), true, NULL);
            struct gs_symbol *symbol = &naming->grammar->symbols.at[id];
            if (symbol->precedence)
                gs_error(ctx, item->span, _("keep it on one of the lines"),
                         _("'%s' is given a precedence twice"), item->name);
            symbol->precedence = level + 1;
            symbol->associativity = line->associativity;
        }
    }
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        struct gs_token *token = &draft->tokens.at[i];
        if (token->kind != GS_T_PREC)
            continue;
        const char *name = gs_draft_name(draft, token->value)->name;
        token->value = gs_names_find(&naming->grammar->names, name);
        if (token->value == GS_NONE || !gs_is_terminal(naming->grammar, token->value))
            gs_error(ctx, gs_token_span(draft, token),
                     _("declare it with %left, %right or %nonassoc"), _("'%s' has no precedence"),
                     name);
    }
}

/* The nonterminal that ITEM names, or GS_NONE. */
static gs_symbol_id find_nonterminal(const struct naming *naming, const struct gs_item *item) {
    struct gs_draft *draft = naming->draft;
    if (item->quoted) {
        const gs_symbol_id id = gs_names_find(&naming->grammar->names, item->name);
        return id != GS_NONE && !gs_is_terminal(naming->grammar, id) ? id : GS_NONE;
    }
    const uint32_t entry = gs_twins_find(&draft->names, gs_piece_of(item->name));
    return entry == GS_NONE ? GS_NONE : naming->ids[false][entry];
}

static gs_symbol_id declared_start(const struct naming *naming) {
    struct gs_draft *draft = naming->draft;
    struct gs_ctx *ctx = draft->ctx;
    const gs_items *lines = &draft->directives.start;
    if (lines->count > 1)
        gs_error(ctx, lines->at[1].span, NULL, _("a grammar has only one start symbol"));
    const struct gs_item *item = lines->count                 ? lines->at
                                 : draft->start_equation.name ? &draft->start_equation
                                                              : &draft->start_index;
    if (item->name) {
        const gs_symbol_id start = find_nonterminal(naming, item);
        if (start == GS_NONE)
            gs_error(ctx, item->span, _("name a left side; a rule is written with an arrow"),
                     _("the start symbol '%s' is not a nonterminal"), item->name);
        else if (item == &draft->start_equation && !gs_same(item->name, "S") &&
                 find_nonterminal(naming, &(struct gs_item){.name = "S"}) != GS_NONE)
            gs_warn(ctx, item->span, _("a rule is written with an arrow"),
                    _("this line makes '%s' the start symbol; it is not a rule for S"), item->name);
        return start;
    }
    for (uint32_t i = draft->tuple_ends.count; i-- > 0;) {
        const uint32_t entry =
            gs_twins_find(&draft->names, gs_piece_of(draft->tuple_ends.at[i].name));
        if (gs_twins_flags(&draft->names, entry) & GS_HAS_RULE)
            return naming->ids[false][entry];
    }
    return GS_NONE;
}

static gs_symbol_id default_start(const struct naming *naming) {
    struct gs_draft *draft = naming->draft;
    struct gs_ctx *ctx = draft->ctx;
    const struct gs_grammar *grammar = naming->grammar;
    const char *remedy = _("name another with the line: %start X");
    for (uint32_t i = 0; i < draft->rules.count; i++) {
        const struct gs_token *left = &draft->tokens.at[draft->rules.at[i].first];
        if (draft->rules.at[i].string)
            continue;
        const char *name = gs_symbol_name(grammar, left->value);
        if (*name != 'S' && find_nonterminal(naming, &(struct gs_item){.name = "S"}) != GS_NONE &&
            !gs_same(name, "<S>"))
            gs_note(ctx, gs_token_span(draft, left), remedy,
                    _("the start symbol is '%s', the first left side, and not S"), name);
        return left->value;
    }
    gs_symbol_id start = 0;
    while (gs_is_terminal(grammar, start))
        start++;
    gs_warn(ctx, grammar->symbols.at[start].span, remedy,
            _("no left side is one nonterminal, so the first, '%s', is taken as the start symbol"),
            gs_symbol_name(grammar, start));
    return start;
}

struct gs_grammar *gs_draft_symbols(struct gs_draft *draft, struct gs_ctx *ctx) {
    const uint64_t errors = gs_error_count(ctx);
    struct naming naming = {.draft = draft, .ctx = ctx, .grammar = gs_grammar_new(ctx)};
    list_terminals(&naming);
    mark_uses(draft);
    gs_stop_on_errors(ctx, errors);
    check_left_names(&naming);
    index_set(&naming, draft->terminal_set);
    index_set(&naming, draft->nonterminal_set);
    const uint32_t count = draft->names.entries.count;
    naming.ids[false] = gs_ids_none(draft->ctx, count);
    naming.ids[true] = gs_ids_none(draft->ctx, count);
    check_lone_terminals(draft);
    for (uint32_t i = 0; i < draft->tokens.count; i++) {
        struct gs_token *token = &draft->tokens.at[i];
        if (!gs_is_symbol_token(token))
            continue;
        const bool terminal = !is_nonterminal(draft, token);
        if (naming.ids[terminal][token->value] == GS_NONE)
            check_symbol(&naming, token, terminal);
        token->value = symbol_of(&naming, token->value, terminal, token);
    }
    for (uint32_t entry = 0; entry < count; entry++) {
        const uint32_t flags = gs_draft_name(draft, entry)->flags;
        if (flags & GS_TOKEN)
            symbol_of(&naming, entry, true, NULL);
        if (flags & (GS_LEFT_BARE | GS_LEFT_ANGLED) && flags & (GS_SETTLED | GS_IN_SET))
            symbol_of(&naming, entry, false, NULL);
    }
    set_precedence(&naming);
    naming.grammar->start = declared_start(&naming);
    gs_stop_on_errors(ctx, errors);
    if (naming.grammar->start == GS_NONE)
        naming.grammar->start = default_start(&naming);
    if (!draft->directives.start.count)
        gs_draft_second_grammar(draft, naming.grammar->start);
    return naming.grammar;
}
