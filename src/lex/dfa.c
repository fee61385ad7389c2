/* The general minimiser knows only final and other states. So each accepting state gets an arc,
 * labelled by its rule, to one final state: states with different rules then stay apart. */
#include "lex/dfa.h"

#include <stdio.h>
#include <utf8proc.h>

#include "base/limit.h"
#include "base/text.h"
#include "regular/dfa.h"

gs_state_id gs_dfa_add_state(struct gs_ctx *ctx, struct gs_lex_dfa *dfa, uint32_t rule) {
    gs_check_limit(ctx, GS_LIMIT_STATES, dfa->accepts.count + 1);
    GS_RESERVE(ctx, &dfa->next, (size_t)dfa->next.count + dfa->columns.count);
    for (uint32_t column = 0; column < dfa->columns.count; column++)
        dfa->next.at[dfa->next.count++] = GS_NONE;
    return GS_PUSH(ctx, &dfa->accepts, rule);
}

/* Symbols are the columns, and then the rules in RULES. It has the states, and no moves yet. */
static struct gs_automaton *marked_automaton(struct gs_ctx *ctx, uint32_t columns,
                                             const gs_ids *accepts, gs_ids *rules) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    char name[16];
    for (uint32_t column = 0; column < columns; column++) {
        snprintf(name, sizeof name, "c%u", column);
        gs_names_add(ctx, &automaton->alphabet, name);
    }
    for (gs_state_id state = 0; state < accepts->count; state++) {
        gs_automaton_anonymous(ctx, automaton, state ? 0 : GS_START);
        if (accepts->at[state] == GS_NONE)
            continue;
        snprintf(name, sizeof name, "r%u", accepts->at[state]);
        const gs_symbol_id mark = gs_names_add(ctx, &automaton->alphabet, name);
        if (mark == columns + rules->count)
            GS_PUSH(ctx, rules, accepts->at[state]);
        gs_automaton_add(ctx, automaton, state, mark, accepts->count);
    }
    gs_automaton_anonymous(ctx, automaton, GS_FINAL);
    return automaton;
}

/* Columns with the same cells become one. */
static struct gs_columns merged_columns(struct gs_ctx *ctx, struct gs_ctx *scratch,
                                        const struct gs_automaton *minimal,
                                        const struct gs_columns *columns) {
    gs_ids *cells = GS_NEW(scratch, gs_ids, columns->count);
    for (uint32_t i = 0; i < minimal->arcs.count; i++) {
        const struct gs_arc *arc = &minimal->arcs.at[i];
        if (arc->symbol < columns->count) {
            GS_PUSH(scratch, &cells[arc->symbol], arc->from);
            GS_PUSH(scratch, &cells[arc->symbol], arc->to);
        }
    }
    struct gs_names distinct = {0};
    gs_charsets sets = {0};
    for (uint32_t column = 0; column < columns->count; column++) {
        GS_PUSH(scratch, &cells[column], GS_NONE);
        const uint32_t merged = gs_names_add_bytes(scratch, &distinct, cells[column].at,
                                                   cells[column].count * sizeof(uint32_t));
        if (merged == sets.count)
            GS_PUSH(scratch, &sets, (gs_charset){0});
        gs_charset_push_all(scratch, &sets.at[merged], &columns->sets[column]);
    }
    for (uint32_t i = 0; i < sets.count; i++)
        gs_charset_finish(&sets.at[i]);
    return gs_columns_for(ctx, &sets);
}

static struct gs_lex_dfa minimise(struct gs_ctx *ctx, struct gs_ctx *scratch,
                                  struct gs_automaton *marked, const struct gs_columns *columns,
                                  const gs_ids *rules) {
    gs_automaton_finish(scratch, marked);
    const struct gs_automaton *minimal = gs_minimise(scratch, marked, GS_BY_ROUNDS, false, NULL);
    struct gs_lex_dfa dfa = {.columns = merged_columns(ctx, scratch, minimal, columns)};
    dfa.moves_on = GS_NEW(ctx, bool, minimal->states.count);
    uint32_t *renumbered = gs_ids_none(scratch, minimal->states.count);
    gs_ids queue = {0};
    for (gs_state_id state = 0; !queue.count; state++)
        if (gs_is_start(minimal, state))
            renumbered[state] = GS_PUSH(scratch, &queue, state);
    for (gs_state_id state = 0; state < queue.count; state++) {
        const struct gs_arc_range arcs = gs_arcs_from(minimal, queue.at[state]);
        const bool accepts = arcs.begin < arcs.end && arcs.end[-1].symbol >= columns->count;
        gs_dfa_add_state(ctx, &dfa,
                         accepts ? rules->at[arcs.end[-1].symbol - columns->count] : GS_NONE);
        uint32_t *row = gs_dfa_row(&dfa, state);
        for (const struct gs_arc *arc = arcs.begin; arc < arcs.end - accepts; arc++)
            row[gs_column_of(&dfa.columns, gs_column_sample(columns, arc->symbol))] = arc->to;
        for (uint32_t column = 0; column < dfa.columns.count; column++) {
            if (row[column] == GS_NONE)
                continue;
            if (renumbered[row[column]] == GS_NONE)
                renumbered[row[column]] = GS_PUSH(scratch, &queue, row[column]);
            row[column] = renumbered[row[column]];
            dfa.moves_on[state] = true;
        }
    }
    gs_ctx_free(scratch);
    return dfa;
}

struct gs_lex_dfa gs_dfa_of_nfa(struct gs_ctx *ctx, const struct gs_lex_nfa *nfa) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    gs_charsets sets = {0};
    for (uint32_t i = 0; i < nfa->arcs.count; i++)
        GS_PUSH(scratch, &sets, nfa->arcs.at[i].characters);
    const struct gs_columns columns = gs_columns_for(scratch, &sets);
    gs_ids rules = {0}, found = {0};
    struct gs_automaton *marked = marked_automaton(scratch, columns.count, &nfa->accepts, &rules);
    for (uint32_t i = 0; i < nfa->arcs.count; i++) {
        const struct gs_lex_nfa_arc *arc = &nfa->arcs.at[i];
        gs_columns_in(scratch, &columns, &arc->characters, &found);
        if (arc->epsilon)
            GS_PUSH(scratch, &found, GS_EPSILON);
        for (uint32_t j = 0; j < found.count; j++)
            gs_automaton_add(scratch, marked, arc->from, found.at[j], arc->to);
    }
    return minimise(ctx, scratch, marked, &columns, &rules);
}

struct gs_lex_dfa gs_minimal_dfa(struct gs_ctx *ctx, const struct gs_lex_dfa *dfa) {
    struct gs_ctx *scratch = gs_ctx_child(ctx);
    gs_ids rules = {0};
    struct gs_automaton *marked =
        marked_automaton(scratch, dfa->columns.count, &dfa->accepts, &rules);
    for (gs_state_id state = 0; state < dfa->accepts.count; state++)
        for (uint32_t column = 0; column < dfa->columns.count; column++)
            if (gs_dfa_row(dfa, state)[column] != GS_NONE)
                gs_automaton_add(scratch, marked, state, column, gs_dfa_row(dfa, state)[column]);
    return minimise(ctx, scratch, marked, &dfa->columns, &rules);
}

bool gs_dfa_is_final(const struct gs_lex_dfa *dfa, const struct gs_lexer *lexer,
                     gs_state_id state) {
    const uint32_t rule = dfa->accepts.at[state];
    return rule != GS_NONE && !lexer->rules.at[rule].unclosed;
}

static const char *class_stem(struct gs_ctx *ctx, const char *name) {
    enum { LONGEST_WHOLE = 6, CUT = 4 };
    static const char *const stems[][2] = {
        {"identifier", "ID"}, {"keyword", "KEY"}, {"delimiter", "DEL"}, {"constant", "NUM"},
        {"number", "NUM"},    {"string", "STR"},  {"operator", "OP"},   {"integer", "INT"},
    };
    for (size_t i = 0; i < GS_COUNT(stems); i++)
        if (gs_same(name, stems[i][0]))
            return stems[i][1];
    struct gs_out stem = gs_out_buffer(ctx);
    for (size_t left = gs_utf8_count(name) > LONGEST_WHOLE ? CUT : LONGEST_WHOLE; *name && left;
         left--)
        gs_put_utf8(&stem, (uint32_t)utf8proc_toupper((utf8proc_int32_t)gs_utf8_next(&name)));
    return gs_out_text(&stem);
}

static const char *rule_stem(struct gs_ctx *ctx, const struct gs_lexer *lexer, uint32_t id) {
    const struct gs_lex_rule *rule = &lexer->rules.at[id - lexer->rules.at[id].unclosed];
    if (rule->kind == GS_RULE_SKIP)
        return gs_skips_blanks(ctx, rule) ? "SPACE" : "COM";
    return rule->kind == GS_RULE_ERROR ? "ERR"
                                       : class_stem(ctx, lexer->classes.at[rule->class].name);
}

/* For each state, its own rule or else one that lies ahead of it. */
static uint32_t *rules_ahead(struct gs_ctx *ctx, const struct gs_lex_dfa *dfa) {
    const uint32_t count = dfa->accepts.count;
    uint32_t *rules = gs_copy(ctx, dfa->accepts.at, count, sizeof *rules);
    for (bool changed = true; changed; gs_poll(ctx, 0)) {
        changed = false;
        for (gs_state_id state = count - 1; state > 0; state--) {
            const uint32_t *row = gs_dfa_row(dfa, state);
            for (uint32_t column = 0; rules[state] == GS_NONE && column < dfa->columns.count;
                 column++) {
                rules[state] = row[column] == GS_NONE ? GS_NONE : rules[row[column]];
                changed |= rules[state] != GS_NONE;
            }
        }
    }
    return rules;
}

void gs_name_dfa(struct gs_ctx *ctx, struct gs_lex_dfa *dfa, const struct gs_lexer *lexer) {
    if (dfa->names)
        return;
    gs_name_columns(ctx, &dfa->columns, lexer);
    const uint32_t count = dfa->accepts.count;
    const uint32_t *rules = rules_ahead(ctx, dfa);
    uint32_t *stem_of_rule = gs_ids_none(ctx, lexer->rules.count);
    uint32_t *uses = GS_NEW(ctx, uint32_t, count), *numbered = GS_NEW(ctx, uint32_t, count);
    struct gs_names stems = {0}, names = {0};
    for (gs_state_id state = 1; state < count; state++) {
        uint32_t *stem = &stem_of_rule[rules[state]];
        if (*stem == GS_NONE)
            *stem = gs_names_add(ctx, &stems, rule_stem(ctx, lexer, rules[state]));
        uses[*stem]++;
    }
    gs_names_add(ctx, &names, "H");
    for (gs_state_id state = 1; state < count; state++) {
        const uint32_t stem = stem_of_rule[rules[state]];
        const char *name = stems.at[stem];
        if (uses[stem] > 1)
            name = gs_format(ctx, "%s%u", name, ++numbered[stem]);
        gs_names_add(ctx, &names, gs_names_fresh(ctx, &names, name));
    }
    dfa->names = names.at;
}

const struct gs_automaton *gs_dfa_automaton(struct gs_ctx *ctx, const struct gs_lex_dfa *dfa,
                                            const struct gs_lexer *lexer) {
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    for (gs_state_id state = 0; state < dfa->accepts.count; state++) {
        gs_automaton_state(ctx, automaton, dfa->names[state]);
        automaton->states.at[state] =
            (state ? 0 : GS_START) | (gs_dfa_is_final(dfa, lexer, state) ? GS_FINAL : 0);
    }
    for (uint32_t column = 0; column < dfa->columns.count; column++)
        for (gs_state_id state = 0; state < dfa->accepts.count; state++)
            if (gs_dfa_row(dfa, state)[column] != GS_NONE)
                gs_automaton_add(
                    ctx, automaton, state,
                    gs_names_add(ctx, &automaton->alphabet, dfa->columns.names[column]),
                    gs_dfa_row(dfa, state)[column]);
    gs_automaton_finish(ctx, automaton);
    return automaton;
}
