/* Longest match. An automaton runs until it has no move, and the scanner rolls back to the last
 * accepting state. Rolling back again and again over the same text would take quadratic time, so a
 * long failed stretch is remembered at checkpoints, and a later attempt that meets one in the same
 * state stops there (T. Reps, "Maximal-munch tokenization in linear time", 1998). */
#include "lex/scanner.h"

#include "base/display.h"

enum { CHECKPOINT_EVERY = 64 /* bytes */, MOST_QUOTED_ERRORS = 100, POLL_EVERY = 1 << 16 };

struct gs_scanner *gs_scanner_new(struct gs_ctx *ctx, struct gs_compiled_lexer *compiled,
                                  enum gs_lex_method method, struct gs_window window) {
    const struct gs_lexer *lexer = compiled->lexer;
    struct gs_scanner *scanner = GS_NEW(ctx, struct gs_scanner, 1);
    *scanner = (struct gs_scanner){
        .ctx = ctx,
        .compiled = compiled,
        .method = method,
        .window = window,
        .tables = GS_NEW(ctx, struct gs_token_table, lexer->classes.count),
        .attempts = GS_NEW(ctx, struct gs_attempt, compiled->parts.count),
        .scratch = gs_out_buffer(ctx),
        .run = {.state = lexer->diagram ? lexer->diagram->start : 0,
                .arc = GS_NONE,
                .buffer = gs_out_buffer(ctx)},
    };
    for (gs_class_id class = 0; class < lexer->classes.count; class ++) {
        const gs_strings *words = &lexer->classes.at[class].words;
        bool added;
        for (uint32_t i = 0; i < words->count; i++)
            gs_table_number(scanner, class, words->at[i], strlen(words->at[i]), &added);
    }
    return scanner;
}

uint32_t gs_table_number(struct gs_scanner *scanner, gs_class_id id, const char *text,
                         size_t length, bool *added) {
    struct gs_ctx *ctx = scanner->ctx;
    const struct gs_token_class *class = &scanner->compiled->lexer->classes.at[id];
    struct gs_token_table *table = &scanner->tables[id];
    struct gs_bytes key = {text, length};
    if (class->ignores_case) {
        scanner->scratch.length = 0;
        gs_put_folded(&scanner->scratch, text, length);
        key = (struct gs_bytes){gs_out_text(&scanner->scratch), scanner->scratch.length};
    }
    const uint32_t entry = added ? gs_names_add_bytes(ctx, &table->keys, key.at, key.length)
                                 : gs_names_find_bytes(&table->keys, key.at, key.length);
    if (added && (*added = entry == table->entries.count))
        GS_PUSH(ctx, &table->entries,
                class->ignores_case ? gs_strndup(ctx, text, length) : table->keys.at[entry]);
    return entry == GS_NONE ? GS_NONE : entry + class->first_number;
}

void gs_put_token_number(struct gs_out *out, const struct gs_lexeme *token) {
    if (token->number != GS_NONE) {
        gs_put_number(out, token->number);
        return;
    }
    size_t zeros = 0;
    while (zeros + 1 < token->length && token->text[zeros] == '0')
        zeros++;
    gs_put_bytes(out, token->text + zeros, token->length - zeros);
}

const char *gs_listed_spelling(const struct gs_lexer *lexer, const struct gs_lexeme *token) {
    const struct gs_token_class *class = &lexer->classes.at[token->class];
    const uint32_t entry = token->number - class->first_number;
    return entry < class->words.count ? class->words.at[entry] : NULL;
}

void gs_put_lexeme(struct gs_out *out, const char *text, size_t length) {
    for (const char *const end = text + length; text < end;) {
        char buffer[12];
        const uint32_t character = *text ? gs_utf8_next(&text) : (uint32_t)*text++;
        const char *stand_in = gs_stand_in(character, false, buffer);
        if (stand_in)
            gs_put(out, stand_in);
        else
            gs_put_utf8(out, character);
    }
}

const char *gs_lexeme_text(struct gs_ctx *ctx, const char *text, size_t length) {
    enum { WIDEST = 32, ENOUGH_BYTES = 8 * WIDEST };
    struct gs_out out = gs_out_buffer(ctx);
    gs_put_lexeme(&out, text, GS_MIN(length, ENOUGH_BYTES));
    return gs_shorten(ctx, gs_out_text(&out), WIDEST);
}

/* Beyond ASCII it may look like a legal one: a no-break space, or a Cyrillic c. */
static const char *illegal_message(struct gs_ctx *ctx, const char *at, const char *shown) {
    const uint32_t character = gs_utf8_next(&at);
    const char *message = gs_format(ctx, _("illegal character '%s'"), shown);
    return character < 0x80 ? message : gs_format(ctx, "%s (U+%04X)", message, character);
}

const char *gs_fault_message(struct gs_ctx *ctx, const struct gs_lexeme *error) {
    const char *text = gs_lexeme_text(ctx, error->text, error->length);
    switch (error->fault) {
    case GS_FAULT_NAMED:
        return gs_format(ctx, "%s: '%s'", error->message, text);
    case GS_FAULT_ILLEGAL:
        return illegal_message(ctx, error->text, text);
    case GS_FAULT_UNFINISHED:
        return gs_format(ctx, _("'%s' is left unfinished: the next character cannot continue it"),
                         text);
    case GS_FAULT_CUT_SHORT:
        return gs_format(ctx, _("'%s' is left unfinished at the end of the text"), text);
    case GS_FAULT_UNEXPECTED:
        break;
    }
    return gs_format(ctx, _("'%s' is not a token"), text);
}

void gs_finish_lexeme(struct gs_scanner *scanner, const struct gs_lexeme *lexeme) {
    const struct gs_lexer *lexer = scanner->compiled->lexer;
    if (lexeme->kind == GS_LEXEME_TOKEN && lexer->end && strlen(lexer->end) == lexeme->length &&
        memcmp(lexer->end, lexeme->text, lexeme->length) == 0)
        scanner->ended = scanner->saw_end_token = true;
    if (lexeme->kind != GS_LEXEME_ERROR)
        return;
    /* Diagnostics past the first few dozen are only counted. */
    struct gs_diag diag = {.severity = GS_ERROR, .message = ""};
    if (++scanner->errors <= MOST_QUOTED_ERRORS) {
        diag.place = gs_window_quote(&scanner->window, lexeme->place, lexeme->length);
        diag.message = gs_fault_message(scanner->ctx, lexeme);
    }
    gs_report(scanner->ctx, &diag);
}

struct failure {
    uint64_t offset;
    uint32_t automaton;
    gs_state_id state;
};

static bool passes_checkpoint(uint64_t before, uint64_t after) {
    return before / CHECKPOINT_EVERY != after / CHECKPOINT_EVERY;
}

static void remember_failure(struct gs_scanner *scanner, const struct gs_lex_dfa *dfa,
                             uint32_t automaton, const struct gs_attempt *attempt) {
    struct gs_window *window = &scanner->window;
    const uint64_t start = window->dropped + window->start;
    if (start >= scanner->horizon) {
        gs_ctx_free(scanner->failures_ctx);
        scanner->failures_ctx = gs_ctx_child(scanner->ctx);
        scanner->failures = (struct gs_names){0};
    }
    struct failure failure = {start, automaton, 0};
    for (size_t ahead = 0; ahead < attempt->reach;) {
        const uint64_t before = failure.offset;
        failure.state = gs_dfa_move(dfa, failure.state, gs_window_next(window, &ahead));
        failure.offset = start + ahead;
        if (ahead > attempt->length && passes_checkpoint(before, failure.offset))
            gs_names_add_bytes(scanner->failures_ctx, &scanner->failures, &failure, sizeof failure);
    }
    scanner->horizon = GS_MAX(scanner->horizon, failure.offset);
    gs_poll(scanner->ctx, start);
}

/* AUTOMATON tells the failures of DFA from those of others; with GS_NONE they are not consulted. */
static struct gs_attempt run_automaton(struct gs_scanner *scanner, const struct gs_lex_dfa *dfa,
                                       uint32_t automaton) {
    struct gs_window *window = &scanner->window;
    const uint64_t start = window->dropped + window->start;
    const uint64_t horizon = automaton == GS_NONE ? 0 : scanner->horizon;
    struct gs_attempt attempt = {.rule = GS_NONE};
    gs_state_id state = 0;
    for (size_t ahead = 0; dfa->moves_on[state] && !attempt.cut_short; attempt.reach = ahead) {
        const uint32_t character = gs_window_next(window, &ahead);
        if (character == GS_NONE)
            break;
        attempt.reads++;
        state = gs_dfa_move(dfa, state, character);
        if (state == GS_NONE)
            break;
        if (dfa->accepts.at[state] != GS_NONE) {
            attempt.rule = dfa->accepts.at[state];
            attempt.length = ahead;
        } else if (start + ahead <= horizon &&
                   passes_checkpoint(start + attempt.reach, start + ahead)) {
            const struct failure here = {start + ahead, automaton, state};
            attempt.cut_short =
                gs_names_find_bytes(&scanner->failures, &here, sizeof here) != GS_NONE;
        }
    }
    if (automaton != GS_NONE && attempt.reach - attempt.length > CHECKPOINT_EVERY)
        remember_failure(scanner, dfa, automaton, &attempt);
    return attempt;
}

/* Tries each automaton in turn. The result has the longest match and the furthest reach. */
static struct gs_attempt try_all(struct gs_scanner *scanner, bool remembering) {
    const struct gs_compiled_lexer *compiled = scanner->compiled;
    const bool direct = scanner->method == GS_DIRECT;
    struct gs_attempt best = {.rule = GS_NONE};
    for (uint32_t i = 0; i < (direct ? 1 : compiled->parts.count); i++) {
        const struct gs_attempt attempt = scanner->attempts[i] =
            run_automaton(scanner, direct ? &compiled->direct : &compiled->parts.at[i].dfa,
                          remembering ? i : GS_NONE);
        if (attempt.length > best.length) {
            best.rule = attempt.rule;
            best.length = attempt.length;
        }
        best.reach = GS_MAX(best.reach, attempt.reach);
        best.reads = GS_MAX(best.reads, attempt.reads);
        best.cut_short |= attempt.cut_short;
        scanner->reads += attempt.reads;
    }
    /* The direct automaton is these side by side, so it reads as far as the one that lasts. */
    scanner->direct_reads += best.reads;
    return best;
}

/* No finite automaton can count openers, so a counter takes over after the first. */
static void finish_nested(struct gs_scanner *scanner, const struct gs_enclosure *comment,
                          struct gs_attempt *match) {
    struct gs_window *window = &scanner->window;
    uint64_t reads = 0;
    for (uint64_t depth = 1; depth;) {
        if (gs_window_takes(window, &match->length, comment->close)) {
            reads += gs_utf8_count(comment->close);
            depth--;
        } else if (gs_window_takes(window, &match->length, comment->open)) {
            reads += gs_utf8_count(comment->open);
            depth++;
        } else if (gs_window_next(window, &match->length) != GS_NONE) {
            reads++;
        } else {
            match->rule++;
            break;
        }
    }
    scanner->reads += reads;
    scanner->direct_reads += reads;
}

static void take_match(struct gs_scanner *scanner, struct gs_attempt match,
                       struct gs_lexeme *lexeme) {
    const struct gs_compiled_lexer *compiled = scanner->compiled;
    const struct gs_lexer *lexer = compiled->lexer;
    struct gs_window *window = &scanner->window;
    const struct gs_listed_word *listed = NULL;
    if (compiled->may_be_listed[match.rule] || lexer->rules.at[match.rule].kind == GS_RULE_LIST)
        listed =
            gs_find_listed(compiled, &scanner->scratch, window->text + window->start, match.length);
    const struct gs_enclosure *enclosure = lexer->rules.at[match.rule].enclosure;
    if (listed)
        match.rule = listed->rule;
    else if (enclosure && enclosure->nested)
        finish_nested(scanner, enclosure, &match);

    const struct gs_lex_rule *rule = &lexer->rules.at[match.rule];
    lexeme->rule = match.rule;
    lexeme->length = match.length;
    lexeme->class = rule->class;
    if (rule->kind == GS_RULE_SKIP) {
        lexeme->kind = GS_LEXEME_SKIPPED;
    } else if (rule->kind == GS_RULE_ERROR) {
        lexeme->kind = GS_LEXEME_ERROR;
        lexeme->message = gs_error_rule_message(scanner->ctx, lexer, match.rule);
    } else if (listed) {
        lexeme->number = listed->entry + lexer->classes.at[rule->class].first_number;
    } else if (!lexer->classes.at[rule->class].by_value && !scanner->counts_only) {
        lexeme->number = gs_table_number(scanner, rule->class, window->text + window->start,
                                         match.length, &lexeme->is_new);
    }
}

/* The error covers the text up to where the scanner gave up, which a remembered failure hides. */
static void take_failure(struct gs_scanner *scanner, struct gs_attempt failure,
                         struct gs_lexeme *lexeme) {
    size_t after = lexeme->length = (failure.cut_short ? try_all(scanner, false) : failure).reach;
    const bool at_end = gs_window_next(&scanner->window, &after) == GS_NONE;
    lexeme->kind = GS_LEXEME_ERROR;
    lexeme->fault = at_end ? GS_FAULT_CUT_SHORT : GS_FAULT_UNFINISHED;
    if (!lexeme->length) {
        lexeme->length = after;
        lexeme->fault = GS_FAULT_ILLEGAL;
    }
}

static bool scan_by_diagram(struct gs_scanner *scanner, struct gs_lexeme *lexeme) {
    for (;;) {
        const struct gs_diagram_event event = gs_diagram_advance(scanner, lexeme);
        if (event.has_lexeme || event.kind == GS_EVENT_END)
            return event.has_lexeme;
    }
}

bool gs_scan(struct gs_scanner *scanner, struct gs_lexeme *lexeme) {
    struct gs_window *window = &scanner->window;
    if (scanner->compiled->lexer->diagram)
        return scan_by_diagram(scanner, lexeme);
    if (scanner->ended || (window->start == window->length && !gs_window_extend(window)))
        return false;
    *lexeme = (struct gs_lexeme){
        .place = gs_window_locate(window, 0), .rule = GS_NONE, .class = GS_NONE, .number = GS_NONE};
    const struct gs_attempt best = try_all(scanner, true);
    (best.rule == GS_NONE ? take_failure : take_match)(scanner, best, lexeme);
    lexeme->text = window->text + window->start;
    window->start += lexeme->length;
    if (window->start % POLL_EVERY < lexeme->length)
        gs_poll(scanner->ctx, window->dropped + window->start);
    gs_finish_lexeme(scanner, lexeme);
    return true;
}
