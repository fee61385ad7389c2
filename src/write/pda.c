#include "write/pda.h"

#include "base/display.h"
#include "base/text.h"
#include "model/letters.h"
#include "write/object.h"
#include "write/quote.h"

enum { MOST_DRAWN_MOVES = 2000 };

gs_strings gs_pda_finals(struct gs_ctx *ctx, const struct gs_pda *pda) {
    gs_strings names = {0};
    for (gs_state_id state = 0; state < pda->states.count; state++)
        if (pda->final.at[state])
            GS_PUSH(ctx, &names, pda->states.at[state]);
    return names;
}

static bool is_plain(struct gs_ctx *ctx, const char *name) {
    if (gs_among_words(name, strlen(name), GS_EPSILON_WORDS " " GS_EPSILON_GLYPHS " " GS_DASHES) ||
        gs_ends_with(name, "//"))
        return false;
    for (const char *rest = name; *rest;) {
        const uint32_t character = gs_utf8_next(&rest);
        if (character <= ' ' || character == 0xA0 || (character >= 0x2000 && character <= 0x202F) ||
            gs_needs_code(ctx, character))
            return false;
    }
    return *name != '\'' && !strpbrk(name, "(),|\"\\");
}

static void put_name(struct gs_out *out, const char *name) {
    if (is_plain(out->ctx, name))
        gs_put(out, name);
    else
        gs_put_quoted(out, name);
}

static void put_declaration(struct gs_out *out, const char *keyword, const char *const *names,
                            uint32_t count) {
    gs_put(out, keyword);
    for (uint32_t i = 0; i < count; i++) {
        gs_put_char(out, ' ');
        /* Or the line would read as a set, or as an equation. */
        if (*names[i] == '{' || (i == 0 && *names[i] == '='))
            gs_put_quoted(out, names[i]);
        else
            put_name(out, names[i]);
    }
    gs_put_char(out, '\n');
}

/* Stack symbols are glued where each is one character, none would cling to the one before it, and
 * they cannot spell eps. */
static bool glues(struct gs_ctx *ctx, const struct gs_names *symbols) {
    for (uint32_t i = 0; i < symbols->count; i++) {
        const char *name = symbols->at[i];
        if (gs_utf8_count(name) != 1 || !is_plain(ctx, name))
            return false;
        const uint32_t character = gs_utf8_next(&name);
        if (character == 'p' || character - U'₀' < 10 || gs_character_width(character) == 0)
            return false;
    }
    return true;
}

static void put_stack(struct gs_out *out, const struct gs_pda *pda, const gs_symbol_id *symbols,
                      uint32_t count, bool glued) {
    if (count == 0)
        gs_put(out, GS_EPSILON_TEXT);
    for (uint32_t i = 0; i < count; i++) {
        gs_put(out, i && !glued ? " " : "");
        put_name(out, pda->stack_alphabet.at[symbols[i]]);
    }
}

/* Declares NAMES if one is not USED, or is long and would be a guess. */
static void put_unless_evident(struct gs_out *out, const char *keyword,
                               const struct gs_names *names, const bool *used, bool may_be_long) {
    for (uint32_t i = 0; i < names->count; i++)
        if (!used[i] || (!may_be_long && gs_utf8_count(names->at[i]) > 1)) {
            put_declaration(out, keyword, names->at, names->count);
            return;
        }
}

static void put_declarations(struct gs_out *out, const struct gs_pda *pda) {
    struct gs_ctx *ctx = out->ctx;
    bool *states = gs_copy(ctx, pda->final.at, pda->final.count, sizeof(bool));
    bool *inputs = GS_NEW(ctx, bool, pda->alphabet.count);
    bool *symbols = GS_NEW(ctx, bool, pda->stack_alphabet.count);
    states[pda->start] = symbols[pda->bottom] = true;
    for (uint32_t id = 0; id < pda->moves.count; id++) {
        const struct gs_pda_move *move = &pda->moves.at[id];
        states[move->from] = states[move->to] = true;
        if (move->read != GS_EPSILON)
            inputs[move->read] = true;
        for (uint32_t i = 0; i < move->pop_count; i++)
            symbols[move->pop[i]] = true;
        for (uint32_t i = 0; i < move->push_count; i++)
            symbols[move->push[i]] = true;
    }
    const gs_strings finals = gs_pda_finals(ctx, pda);
    put_declaration(out, "start", &pda->states.at[pda->start], 1);
    put_declaration(out, "stack", &pda->stack_alphabet.at[pda->bottom], 1);
    if (finals.count || !pda->by_empty_stack)
        put_declaration(out, "final", finals.at, finals.count);
    if (pda->by_empty_stack)
        gs_put(out, "accept empty\n");
    put_unless_evident(out, "states", &pda->states, states, true);
    put_unless_evident(out, "alphabet", &pda->alphabet, inputs, false);
    put_unless_evident(out, "symbols", &pda->stack_alphabet, symbols, false);
}

void gs_put_pda(struct gs_out *out, const struct gs_pda *pda) {
    const bool glued = glues(out->ctx, &pda->stack_alphabet);
    put_declarations(out, pda);
    for (uint32_t id = 0; id < pda->moves.count; id++) {
        const struct gs_pda_move *move = &pda->moves.at[id];
        gs_put_char(out, '(');
        put_name(out, pda->states.at[move->from]);
        gs_put(out, ", ");
        if (move->read == GS_EPSILON)
            gs_put(out, GS_EPSILON_TEXT);
        else
            put_name(out, pda->alphabet.at[move->read]);
        gs_put(out, ", ");
        put_stack(out, pda, move->pop, move->pop_count, false);
        gs_put(out, ") → (");
        put_name(out, pda->states.at[move->to]);
        gs_put(out, ", ");
        put_stack(out, pda, move->push, move->push_count, glued);
        gs_put(out, ")\n");
    }
}

static void json_stack(struct gs_json *json, const char *key, const struct gs_pda *pda,
                       const gs_symbol_id *symbols, uint32_t count) {
    gs_json_array(json, key);
    for (uint32_t i = 0; i < count; i++)
        gs_json_string(json, NULL, pda->stack_alphabet.at[symbols[i]]);
    gs_json_end_array(json);
}

void gs_json_pda(struct gs_json *json, const struct gs_pda *pda) {
    const gs_strings finals = gs_pda_finals(json->out->ctx, pda);
    gs_json_strings(json, "alphabet", pda->alphabet.at, pda->alphabet.count);
    gs_json_strings(json, "stack_alphabet", pda->stack_alphabet.at, pda->stack_alphabet.count);
    gs_json_strings(json, "states", pda->states.at, pda->states.count);
    gs_json_string(json, "start", pda->states.at[pda->start]);
    gs_json_string(json, "stack", pda->stack_alphabet.at[pda->bottom]);
    gs_json_strings(json, "final", finals.at, finals.count);
    gs_json_string(json, "accept", pda->by_empty_stack ? "empty" : "final");
    gs_json_array(json, "transitions");
    for (uint32_t id = 0; id < pda->moves.count; id++) {
        const struct gs_pda_move *move = &pda->moves.at[id];
        gs_json_object(json, NULL);
        gs_json_string(json, "from", pda->states.at[move->from]);
        gs_json_string(json, "read", move->read == GS_EPSILON ? "" : pda->alphabet.at[move->read]);
        json_stack(json, "pop", pda, move->pop, move->pop_count);
        gs_json_string(json, "to", pda->states.at[move->to]);
        json_stack(json, "push", pda, move->push, move->push_count);
        gs_json_end_object(json);
    }
    gs_json_end_array(json);
}

struct gs_board *gs_moves_board(struct gs_trace *trace, enum gs_board_place place,
                                const char *title, const struct gs_pda *pda) {
    if (!gs_trace_admits(trace, pda->moves.count))
        return NULL;
    struct gs_ctx *ctx = gs_ctx_child(trace->ctx);
    struct gs_board *board = gs_board_open(trace, GS_BOARD_RULES, place, title);
    const struct gs_pda_speller speller = gs_pda_speller(pda);
    for (uint32_t id = 0; id < pda->moves.count; id++)
        gs_line_add(board, gs_format(ctx, "%u", id + 1),
                    gs_spell_move(ctx, speller, &pda->moves.at[id]));
    const gs_strings finals = gs_pda_finals(ctx, pda);
    const char *start = pda->states.at[pda->start], *bottom = pda->stack_alphabet.at[pda->bottom];
    board->legend = gs_trace_keep(
        trace, pda->by_empty_stack
                   ? gs_format(ctx, _("start %s, %s; by empty stack"), start, bottom)
                   : gs_format(ctx, _("start %s, %s; final %s"), start, bottom,
                               finals.count ? gs_join(ctx, finals.at, finals.count, ", ") : "∅"));
    gs_ctx_free(ctx);
    return board;
}

struct gs_board *gs_pda_diagram(struct gs_trace *trace, const struct gs_pda *pda) {
    if (!gs_tracing(trace) || pda->moves.count + pda->states.count > MOST_DRAWN_MOVES)
        return NULL;
    struct gs_ctx *ctx = trace->ctx;
    struct gs_board *board =
        gs_board_open(trace, GS_BOARD_GRAPH, GS_PLACE_EXTRA, _("State diagram"));
    const struct gs_pda_speller speller = gs_pda_speller(pda);
    board->legend = _("a;X/Y reads a, pops X and pushes Y");
    for (gs_state_id state = 0; state < pda->states.count; state++) {
        gs_item_add(board, pda->states.at[state]);
        gs_item_flag(board, state, GS_ITEM_START, state == pda->start);
        gs_item_flag(board, state, GS_ITEM_FINAL, pda->final.at[state] && !pda->by_empty_stack);
    }
    for (uint32_t id = 0; id < pda->moves.count; id++) {
        const struct gs_pda_move *move = &pda->moves.at[id];
        gs_edge_add(board, move->from, move->to,
                    gs_format(ctx, "%s;%s/%s", gs_pda_read_text(pda, move),
                              gs_spell_stack(ctx, speller, move->pop, move->pop_count),
                              gs_spell_stack(ctx, speller, move->push, move->push_count)));
    }
    return board;
}

void gs_pda_boards(struct gs_trace *trace, const struct gs_pda *pda) {
    struct gs_ctx *ctx = trace->ctx;
    gs_moves_board(trace, GS_PLACE_MAIN, _("Moves"), pda);
    gs_pda_diagram(trace, pda);
}
