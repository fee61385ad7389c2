/* Counting tokens at full speed. Most of a scanner's time goes on mispredicted branches at the ends
 * of lexemes, so this loop has none: where an accepting state has no move, its cell holds the move
 * that the start state makes on the same character, and names the counter to raise. Whatever is
 * rare (a roll-back, an error, the end of a block) is left to the ordinary scanner. */
#include "lex/scanner.h"

enum { NO_COUNTER, SKIPPED_COUNTER, FIRST_CLASS_COUNTER };

struct cell {
    uint32_t next; /* GS_NONE: the ordinary scanner must take this lexeme */
    uint32_t counter;
};

/* Column by column, so that a character's column is found while the state is still being loaded. */
struct counting_table {
    const struct gs_columns *columns;
    uint32_t states;
    struct cell *cells;
    const struct cell *of_ascii[128];
};

static gs_state_id state_after(const struct gs_lex_dfa *dfa, const char *word) {
    gs_state_id state = 0;
    while (*word && state != GS_NONE)
        state = gs_dfa_move(dfa, state, gs_utf8_next(&word));
    return state;
}

static uint32_t counter_of(const struct gs_lexer *lexer, uint32_t id) {
    const struct gs_lex_rule *rule = id == GS_NONE ? NULL : &lexer->rules.at[id];
    if (!rule || rule->kind == GS_RULE_ERROR || (rule->enclosure && rule->enclosure->nested))
        return NO_COUNTER;
    return rule->kind == GS_RULE_SKIP ? SKIPPED_COUNTER : FIRST_CLASS_COUNTER + rule->class;
}

static struct counting_table counting_table(struct gs_ctx *ctx,
                                            const struct gs_compiled_lexer *compiled) {
    const struct gs_lex_dfa *dfa = &compiled->whole.dfa;
    const struct gs_lexer *lexer = compiled->lexer;
    const gs_state_id ending = lexer->end ? state_after(dfa, lexer->end) : GS_NONE;
    struct counting_table table = {.columns = &dfa->columns, .states = dfa->accepts.count};
    table.cells = GS_NEW(ctx, struct cell, dfa->next.count);
    for (gs_state_id state = 0; state < table.states; state++) {
        const uint32_t counter =
            state == ending ? NO_COUNTER : counter_of(lexer, dfa->accepts.at[state]);
        for (uint32_t column = 0; column < dfa->columns.count; column++) {
            struct cell cell = {gs_dfa_row(dfa, state)[column], NO_COUNTER};
            if (cell.next == GS_NONE && counter != NO_COUNTER)
                cell = (struct cell){gs_dfa_row(dfa, 0)[column], counter};
            table.cells[(size_t)column * table.states + state] = cell;
        }
    }
    for (uint32_t byte = 0; byte < GS_COUNT(table.of_ascii); byte++)
        table.of_ascii[byte] = table.cells + (size_t)dfa->columns.of_ascii[byte] * table.states;
    return table;
}

/* Counts whole lexemes from AT on, and gives the start of the first one that it did not count. */
static const char *count_plain(const struct counting_table *table, const char *at, const char *end,
                               uint64_t *counters) {
    const char *start = at;
    for (gs_state_id state = 0; at < end;) {
        const char *const here = at;
        const struct cell *column;
        if ((unsigned char)*at < GS_COUNT(table->of_ascii)) {
            column = table->of_ascii[(unsigned char)*at++];
        } else {
            const char *next = at;
            column = table->cells +
                     (size_t)gs_column_of(table->columns, gs_utf8_next(&next)) * table->states;
            at = next;
        }
        const struct cell cell = column[state];
        if (cell.next == GS_NONE)
            break;
        counters[cell.counter]++;
        start = cell.counter == NO_COUNTER ? start : here;
        state = cell.next;
    }
    return start;
}

uint64_t *gs_count_tokens(struct gs_scanner *scanner) {
    const struct gs_lexer *lexer = scanner->compiled->lexer;
    struct gs_window *window = &scanner->window;
    uint64_t *counters = GS_NEW(scanner->ctx, uint64_t, FIRST_CLASS_COUNTER + lexer->classes.count);
    struct counting_table table = {0};
    if (!lexer->diagram && scanner->method == GS_DIRECT)
        table = counting_table(scanner->ctx, scanner->compiled);
    scanner->counts_only = true;
    for (struct gs_lexeme lexeme; gs_scan(scanner, &lexeme);) {
        if (lexeme.kind == GS_LEXEME_TOKEN)
            counters[FIRST_CLASS_COUNTER + lexeme.class]++;
        /* Before the horizon, only the ordinary scanner knows which attempts are in vain. */
        if (table.cells && !scanner->ended && window->dropped + window->start >= scanner->horizon)
            window->start = (size_t)(count_plain(&table, window->text + window->start,
                                                 window->text + window->length, counters) -
                                     window->text);
    }
    return counters + FIRST_CLASS_COUNTER;
}
