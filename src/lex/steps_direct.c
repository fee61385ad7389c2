/* The direct method, character by character: the path of the scanner's attempt, told again. */
#include "lex/steps.h"

struct walk {
    struct gs_stepper *stepper;
    const struct gs_lex_dfa *dfa;
    size_t start, at, reach;
    gs_state_id state;
};

void gs_begin_direct(struct gs_stepper *stepper) {
    struct gs_ctx *ctx = stepper->ctx;
    stepper->boards = gs_direct_boards(stepper->trace, stepper->scanner->compiled);
    gs_mark(stepper->boards.table, 0, GS_ROLE_REASON);
    gs_show(stepper->boards.table);
    gs_step(stepper->trace, _("Each lexeme starts in H and follows the table for as long as it "
                              "can. A token becomes a pair: its type, and its number in a table."));
}

static void mark_state(const struct walk *walk, gs_state_id state) {
    gs_mark(walk->stepper->boards.table, state, GS_ROLE_REASON);
    gs_mark(walk->stepper->boards.graph, state, GS_ROLE_REASON);
}

/* Marks the lexeme so far, the text up to AFTER that is being read, and the cell for CHARACTER. */
static void mark_reading(const struct walk *walk, size_t after, uint32_t character) {
    gs_mark_source(walk->stepper, walk->start, walk->at, GS_ROLE_REASON);
    gs_mark_source(walk->stepper, walk->at, after, GS_ROLE_RESULT);
    mark_state(walk, walk->state);
    gs_mark_dfa_move(&walk->stepper->boards, walk->state,
                     gs_column_of(&walk->dfa->columns, character));
}

static bool is_final(const struct walk *walk, gs_state_id state) {
    return gs_dfa_is_final(walk->dfa, walk->stepper->lexer, state);
}

/* Inside a comment or a string, a loop over many characters is one step. */
static bool tell_loop(struct walk *walk) {
    struct gs_stepper *stepper = walk->stepper;
    struct gs_ctx *ctx = stepper->ctx;
    const uint32_t rule = walk->dfa->accepts.at[walk->state];
    if (gs_dfa_move(walk->dfa, walk->state, GS_LAST_CHARACTER) != walk->state &&
        (rule == GS_NONE || stepper->lexer->rules.at[rule].kind != GS_RULE_SKIP))
        return false;
    size_t end = walk->at;
    uint32_t count = 0, last = 0;
    for (size_t next = end; next < walk->reach; end = next, count++) {
        const uint32_t character = gs_source_next(stepper, &next);
        if (gs_dfa_move(walk->dfa, walk->state, character) != walk->state)
            break;
        last = character;
    }
    if (count < 2)
        return false;
    mark_reading(walk, end, last);
    gs_step(stepper->trace, _("On each character of '%s' the table keeps the scanner in %s."),
            gs_source_part(stepper, walk->at, end), walk->dfa->names[walk->state]);
    walk->at = end;
    return true;
}

static void ask_move(const struct walk *walk, uint32_t character, gs_state_id to) {
    struct gs_ctx *ctx = walk->stepper->ctx;
    const struct gs_lex_dfa *dfa = walk->dfa;
    gs_ask(walk->stepper->trace, GS_ANSWER_ONE,
           gs_format(ctx, _("To which state does the scanner go from %s on '%s'?"),
                     dfa->names[walk->state], gs_character_text(ctx, character)),
           gs_format(ctx, _("The character is in the column '%s'."),
                     dfa->columns.names[gs_column_of(&dfa->columns, character)]));
    gs_answer(walk->stepper->trace, dfa->names[to], NULL);
    enum { MOST_EXPLAINED = 16 };
    const uint32_t *row = gs_dfa_row(dfa, walk->state);
    for (uint32_t column = 0; column < GS_MIN(dfa->columns.count, MOST_EXPLAINED); column++)
        if (row[column] != GS_NONE && row[column] != to)
            gs_mistake(walk->stepper->trace, dfa->names[row[column]],
                       gs_format(ctx, _("that is the move on '%s'"), dfa->columns.names[column]));
}

static void tell_move(struct walk *walk) {
    struct gs_stepper *stepper = walk->stepper;
    struct gs_ctx *ctx = stepper->ctx;
    const char *const *names = walk->dfa->names;
    size_t after = walk->at;
    const uint32_t character = gs_source_next(stepper, &after);
    const gs_state_id from = walk->state, to = gs_dfa_move(walk->dfa, from, character);
    const char *label = gs_character_in_column(ctx, &walk->dfa->columns, character);
    mark_reading(walk, after, character);
    if (from != to)
        ask_move(walk, character, to);
    const char *move =
        walk->at == walk->start
            ? gs_format(ctx, _("%s begins a lexeme: %s goes to %s."), label, names[from], names[to])
        : from == to
            ? gs_format(ctx, _("%s joins the lexeme: the scanner stays in %s."), label, names[to])
            : gs_format(ctx, _("%s joins the lexeme: %s goes to %s."), label, names[from],
                        names[to]);
    const char *remark = "";
    if (!walk->dfa->moves_on[to])
        remark = gs_format(ctx, _("No move leaves %s, so the lexeme is complete."), names[to]);
    else if (is_final(walk, from) && walk->dfa->accepts.at[to] == GS_NONE)
        remark = gs_format(ctx, _("%s is not final, so '%s' is remembered as the last match."),
                           names[to], gs_source_part(stepper, walk->start, walk->at));
    gs_step(stepper->trace, "%s%s%s", move, *remark ? " " : "", remark);
    walk->at = after;
    walk->state = to;
}

/* Marks why the walk stops, and gives a sentence that says so. */
static const char *why_stopped(const struct walk *walk, bool cut_short) {
    struct gs_stepper *stepper = walk->stepper;
    struct gs_ctx *ctx = stepper->ctx;
    const char *state = walk->dfa->names[walk->state];
    mark_state(walk, walk->state);
    if (cut_short)
        return gs_format(ctx, _("An earlier attempt was here in %s and found nothing."), state);
    if (walk->at == stepper->length)
        return gs_format(ctx, _("The text ends in the state %s."), state);
    size_t after = walk->at;
    const uint32_t character = gs_source_next(stepper, &after);
    gs_mark_dfa_move(&stepper->boards, walk->state, gs_column_of(&walk->dfa->columns, character));
    return gs_format(ctx, _("%s has no move on %s."), state,
                     gs_character_in_column(ctx, &walk->dfa->columns, character));
}

static void tell_rollback(const struct walk *walk, const char *why, size_t end) {
    struct gs_stepper *stepper = walk->stepper;
    struct gs_ctx *ctx = stepper->ctx;
    const char *match = gs_source_part(stepper, walk->start, end);
    gs_mark_source(stepper, end, walk->at, GS_ROLE_FAULT);
    gs_mark_source(stepper, walk->start, end, GS_ROLE_RESULT);
    gs_ask(stepper->trace, GS_ANSWER_ONE,
           _("The scanner can go no further. Which lexeme does it cut off?"),
           _("Go back to the last final state that it passed."));
    gs_answer(stepper->trace, match, NULL);
    gs_mistake(stepper->trace, gs_source_part(stepper, walk->start, walk->at),
               _("that leaves the scanner in a state which is not final"));
    gs_step(stepper->trace, "%s %s", why,
            gs_format(
                ctx,
                _("That state is not final, so the scanner rolls back to the last match, '%s', and "
                  "will read '%s' again."),
                match, gs_source_part(stepper, end, walk->at)));
}

static void tell_blanks(const struct walk *walk, const struct gs_lexeme *blanks) {
    struct gs_ctx *ctx = walk->stepper->ctx;
    size_t after = walk->start;
    const uint32_t first = gs_source_next(walk->stepper, &after);
    mark_reading(walk, walk->reach, first);
    gs_mark(walk->stepper->lines, walk->stepper->lexer->rules.at[blanks->rule].line,
            GS_ROLE_REASON);
    gs_step(walk->stepper->trace, _("White space leads to %s and is skipped: it leaves no token."),
            walk->dfa->names[gs_dfa_move(walk->dfa, 0, first)]);
}

static uint32_t rule_matching(const struct gs_stepper *stepper, const struct gs_lex_dfa *dfa,
                              size_t from, size_t to) {
    gs_state_id state = 0;
    while (from < to)
        state = gs_dfa_move(dfa, state, gs_source_next(stepper, &from));
    return dfa->accepts.at[state];
}

void gs_tell_direct(struct gs_stepper *stepper, const struct gs_lexeme *scanned) {
    struct gs_ctx *ctx = stepper->ctx;
    const struct gs_compiled_lexer *compiled = stepper->scanner->compiled;
    const struct gs_attempt *attempt = stepper->scanner->attempts;
    const size_t start = scanned->place.offset, end = start + attempt->length;
    /* The minimal table has forgotten which of several like lines matched; the steps name it. */
    struct gs_lexeme exact = *scanned;
    const struct gs_lexeme *lexeme = &exact;
    if (exact.kind != GS_LEXEME_ERROR)
        exact.rule = rule_matching(stepper, &compiled->whole.dfa, start, end);
    struct walk walk = {stepper, stepper->boards.dfa, start, start, start + attempt->reach, 0};
    if (lexeme->kind == GS_LEXEME_SKIPPED && end == walk.reach &&
        gs_skips_blanks(ctx, &stepper->lexer->rules.at[lexeme->rule])) {
        tell_blanks(&walk, lexeme);
        return;
    }
    while (walk.at < walk.reach && gs_tracing(stepper->trace))
        if (!tell_loop(&walk))
            tell_move(&walk);
    if (!gs_tracing(stepper->trace))
        return;
    if (attempt->rule == GS_NONE || stepper->lexer->rules.at[attempt->rule].unclosed) {
        gs_tell_error(stepper, lexeme, why_stopped(&walk, false));
        return;
    }
    if (end < walk.reach) {
        tell_rollback(&walk, why_stopped(&walk, attempt->cut_short), end);
    } else if (walk.dfa->moves_on[walk.state]) {
        size_t after = end;
        gs_source_next(stepper, &after);
        gs_mark_source(stepper, start, end, GS_ROLE_REASON);
        gs_mark_source(stepper, end, after, GS_ROLE_RESULT);
        gs_step(stepper->trace, "%s %s", why_stopped(&walk, false),
                gs_format(ctx, _("That state is final, so '%s' is the longest match."),
                          gs_source_part(stepper, start, end)));
    }
    if (end == walk.reach)
        mark_state(&walk, walk.state);
    gs_tell_outcome(stepper, lexeme, rule_matching(stepper, &compiled->taught.dfa, start, end));
}
