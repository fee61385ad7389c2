/* The commands that answer a question about a regular language. */
#include "base/text.h"
#include "command/regular.h"
#include "regular/language.h"
#include "regular/run.h"
#include "trace/figures.h"

enum { USUAL_MAX_LENGTH = 6 };

void gs_command_run(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const gs_strings words = gs_call_words(call);
    const struct gs_table table = gs_source_table(call, 0, words, NULL);
    const struct gs_automaton *automaton = table.automaton;
    const struct gs_alphabet alphabet = gs_alphabet_of_names(&automaton->alphabet);
    const bool marked = gs_ends_in_marker(ctx, automaton);
    struct gs_runner *runner = gs_runner_new(ctx, &table);
    if (table.grammar)
        call->title = table.side == GS_LEFT ? _("Bottom-up reduction") : _("Top-down derivation");
    if (call->json)
        gs_json_array(call->json, "results");
    for (uint32_t i = 0; i < words.count; i++) {
        struct gs_ctx *scratch = gs_ctx_child(ctx);
        struct gs_word word = gs_word_read(scratch, &alphabet, words.at[i]);
        if (marked)
            gs_word_add_end(scratch, &word, &alphabet);
        const struct gs_run run = gs_runner_run(scratch, runner, &word, call->trace);
        gs_verdict_begin(call, gs_word_text(scratch, &alphabet, &word), run.accepted, run.why);
        if (call->json && run.path.count) {
            gs_json_array(call->json, "path");
            for (uint32_t k = 0; k < run.path.count; k++)
                gs_json_string(call->json, NULL, gs_state_name(scratch, automaton, run.path.at[k]));
            gs_json_end_array(call->json);
        }
        gs_verdict_end(call);
        gs_ctx_free(scratch);
    }
    if (call->json)
        gs_json_end_array(call->json);
}

void gs_command_words(struct gs_call *call) {
    const uint64_t length = gs_option_number(call, "max-length", USUAL_MAX_LENGTH);
    const gs_strings words =
        gs_automaton_words(call->ctx, gs_source_automaton(call, 0, NULL),
                           (uint32_t)GS_MIN(length, GS_NONE - 1), GS_NONE, call->trace);
    if (call->json)
        gs_json_strings(call->json, "words", words.at, words.count);
    for (uint32_t i = 0; !call->json && i < words.count; i++)
        gs_putf(&call->text, "%s\n", gs_or_epsilon(words.at[i]));
    if (words.count == 0) {
        struct gs_ctx *ctx = call->ctx;
        gs_note(ctx, GS_NOWHERE, NULL, _("there is no word of length %llu or less"),
                (unsigned long long)length);
    }
}

/* Runs the word of DIFFERENCE, and gives the reason if it is rejected. */
static const char *run_difference(struct gs_call *call, const struct gs_table *table,
                                  const struct gs_difference *difference, const char *heading) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_word word = {.texts = difference->symbols};
    for (uint32_t i = 0; i < word.texts.count; i++)
        GS_PUSH(ctx, &word.symbols, gs_names_find(&table->automaton->alphabet, word.texts.at[i]));
    gs_heading(call->trace, heading);
    return gs_run_word(ctx, table, &word, call->trace).why;
}

static void json_difference(struct gs_call *call, const struct gs_difference *difference) {
    gs_json_bool(call->json, "equivalent", !difference->found);
    gs_json_bool(call->json, "exact", true);
    if (!difference->found)
        return;
    gs_json_string(call->json, "word", difference->text);
    gs_json_string(call->json, "in", difference->in_first ? "first" : "second");
}

/* Says where the automaton of a side comes from, if the user gave none. */
static void tell_origin(struct gs_call *call, uint32_t side, const struct gs_table *table) {
    struct gs_ctx *ctx = call->ctx;
    if (!gs_tracing(call->trace) || call->sources[side]->kind == GS_AUTOMATON)
        return;
    const struct gs_automaton_boards boards =
        gs_automaton_boards(call->trace, GS_PLACE_MAIN,
                            side ? _("Second automaton") : _("First automaton"), table->automaton);
    gs_step(call->trace, "%s",
            side ? _("Only automata can be run together, so turn the second side into one.")
                 : _("Only automata can be run together, so turn the first side into one."));
    gs_automaton_boards_close(&boards);
}

void gs_command_equiv(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    struct gs_table tables[2];
    const struct gs_automaton *sides[2];
    for (uint32_t i = 0; i < 2; i++) {
        tables[i] = gs_source_table(call, i, (gs_strings){0}, NULL);
        sides[i] = tables[i].automaton;
        tell_origin(call, i, &tables[i]);
    }
    if (gs_align_markers(ctx, sides))
        gs_note(ctx, GS_NOWHERE, NULL,
                _("only one side ends its words in ⊥, so they are compared without it"));
    const struct gs_difference difference =
        gs_first_difference(ctx, sides[0], sides[1], call->trace);
    const char *why = NULL;
    for (uint32_t i = 0; difference.found && i < 2; i++) {
        if (sides[i] != tables[i].automaton)
            tables[i] = (struct gs_table){.automaton = sides[i], .of_regex = tables[i].of_regex};
        const char *own = run_difference(call, &tables[i], &difference,
                                         i ? _("The second side on that word")
                                           : _("The first side on that word"));
        why = own ? own : why;
    }
    call->status = difference.found ? GS_NO : GS_OK;
    if (call->json)
        json_difference(call, &difference);
    else if (!difference.found)
        gs_putf(&call->text, "%s\n", _("equivalent: both have the same words"));
    else
        gs_putf(&call->text,
                difference.in_first
                    ? _("not equivalent: %s is accepted by the first and rejected by the second\n"
                        "in the second, %s\n")
                    : _("not equivalent: %s is accepted by the second and rejected by the first\n"
                        "in the first, %s\n"),
                gs_or_epsilon(difference.text), why);
}

void gs_command_apart(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_automaton *automaton = gs_source_automaton(call, 0, NULL);
    const gs_ids states = gs_option_states(call, "apart", automaton);
    if (states.count != 2)
        gs_fail(ctx, GS_NOWHERE, _("write them as A,B"), _("--apart needs two states"));
    const struct gs_difference difference =
        gs_tell_apart(ctx, automaton, states.at[0], states.at[1], call->trace);
    const char *accepting =
        gs_state_name(ctx, automaton, states.at[difference.found && !difference.in_first]);
    const char *other =
        gs_state_name(ctx, automaton, states.at[!difference.found || difference.in_first]);
    if (call->json)
        json_difference(call, &difference);
    else if (difference.found)
        gs_putf(&call->text,
                _("%s tells them apart: it is accepted from %s and rejected from %s\n"),
                gs_or_epsilon(difference.text), accepting, other);
    else
        gs_putf(&call->text, _("no word tells %s from %s: they are equivalent\n"), accepting,
                other);
}

void gs_command_classify(struct gs_call *call) {
    struct gs_ctx *ctx = call->ctx;
    const struct gs_automaton *automaton = gs_source_automaton(call, 0, NULL);
    const bool given = call->sources[0]->kind == GS_AUTOMATON;
    const bool deterministic = gs_is_deterministic(automaton), complete = gs_is_complete(automaton);
    const bool empty = gs_accepts_nothing(ctx, automaton);
    const bool finite = gs_accepts_finitely_many(ctx, automaton);
    const char *const lines[] = {
        _("The language is regular: type 3."),
        !given          ? NULL
        : deterministic ? _("The automaton is deterministic: one start state, no ε-move, no choice "
                            "in any cell.")
        : gs_has_epsilon_moves(automaton)
            ? _("The automaton is nondeterministic: it has ε-moves.")
            : _("The automaton is nondeterministic: its start or some cell offers a choice."),
        !given     ? NULL
        : complete ? _("It is complete: every cell is filled.")
                   : _("It is not complete: some cell is empty."),
        empty    ? _("The language is empty: no final state can be reached.")
        : finite ? _("The language is finite: no way to a final state reads a symbol in a cycle.")
                 : _("The language is infinite: some way to a final state reads a symbol in a "
                     "cycle."),
    };
    const struct gs_automaton_boards boards =
        gs_automaton_boards(call->trace, GS_PLACE_MAIN, _("Transition table"), automaton);
    for (size_t i = 0; i < GS_COUNT(lines); i++) {
        if (lines[i])
            gs_step(call->trace, "%s", lines[i]);
        if (lines[i] && !call->json)
            gs_putf(&call->text, "%s\n", lines[i]);
    }
    gs_automaton_boards_close(&boards);
    if (!call->json)
        return;
    gs_json_number(call->json, "type", 3);
    if (given) {
        gs_json_bool(call->json, "deterministic", deterministic);
        gs_json_bool(call->json, "complete", complete);
    }
    gs_json_bool(call->json, "empty", empty);
    gs_json_bool(call->json, "finite", finite);
}
