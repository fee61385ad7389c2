/* JFLAP's finite and pushdown automata. */
#include "base/limit.h"
#include "base/text.h"
#include "model/pda.h"
#include "read/chain.h"
#include "read/jff.h"

static bool keeps_words(const struct gs_jff *jff) {
    return jff->options->split && gs_same(jff->options->split, "words");
}

static bool has_final(const struct gs_jff_graph *graph) {
    bool any = false;
    for (gs_state_id state = 0; state < graph->final.count; state++)
        any |= graph->final.at[state];
    return any;
}

/* JFLAP's default run does not follow a λ-move that comes right after a range. */
static void check_range_target(struct gs_jff *jff, const struct gs_automaton *automaton,
                               const struct gs_jff_move *move) {
    struct gs_ctx *ctx = jff->ctx;
    const struct gs_arc_range arcs = gs_arcs_on(automaton, move->to, GS_EPSILON);
    if (arcs.begin != arcs.end)
        gs_warn(ctx, move->element->span, _("write one move for each character of the range"),
                _("a λ-move follows this range; it is taken here, but a bug of JFLAP skips it"));
}

const struct gs_automaton *gs_jff_automaton(struct gs_jff *jff, const struct gs_xml *machine) {
    struct gs_ctx *ctx = jff->ctx;
    const struct gs_jff_graph graph = gs_jff_graph(jff, machine);
    struct gs_automaton *automaton = gs_automaton_new(ctx);
    for (gs_state_id state = 0; state < graph.names.count; state++) {
        gs_automaton_state(ctx, automaton, graph.names.at[state]);
        automaton->states.at[state] =
            (graph.final.at[state] ? GS_FINAL : 0) | (state == graph.start ? GS_START : 0);
    }
    const bool listed = !jff->options->as_meant && !keeps_words(jff);
    const struct gs_xml *alphabet = listed ? gs_jff_part(machine, "input_alph") : NULL;
    GS_EACH_CHILD(symbol, alphabet, "symbol")
    if (gs_utf8_count(symbol->text) == 1)
        gs_names_add(ctx, &automaton->alphabet, symbol->text);
    gs_ids ranges = {0};
    for (uint32_t i = 0; i < graph.moves.count; i++) {
        const struct gs_jff_move *move = &graph.moves.at[i];
        const struct gs_jff_label label =
            gs_jff_label(jff, gs_xml_child(move->element, jff->version_8 ? "input" : "read"), true);
        if (label.regex)
            gs_add_paths(ctx, automaton, move->from, label.regex, move->to);
        if (label.is_range)
            GS_PUSH(jff->scratch, &ranges, i);
        for (uint32_t k = 0; k < label.words.count; k++) {
            const char *word = label.words.at[k];
            if (*word && keeps_words(jff))
                gs_automaton_add(ctx, automaton, move->from,
                                 gs_names_add(ctx, &automaton->alphabet, word), move->to);
            else
                gs_add_chain(ctx, automaton, move->from, word, move->to);
        }
        gs_check_limit(ctx, GS_LIMIT_STEPS, automaton->arcs.count);
    }
    gs_automaton_finish(ctx, automaton);
    for (uint32_t i = 0; i < ranges.count; i++)
        check_range_target(jff, automaton, &graph.moves.at[ranges.at[i]]);
    if (!has_final(&graph))
        gs_warn(ctx, machine->span, _("mark one in JFLAP"),
                _("no state is final, so no word is accepted"));
    return automaton;
}

/* The name that the moves give to the bottom of the stack: one that they pop but never put there.
 */
static const char *bottom_of(struct gs_jff *jff, const struct gs_jff_graph *graph) {
    static const char *const names[] = {"Z", "z", "Z0", "z0", "Z₀", "z₀", "$", "#"};
    struct gs_ctx *ctx = jff->scratch;
    for (size_t k = 0; k < GS_COUNT(names); k++) {
        const struct gs_xml *popped = NULL;
        bool pushed = false;
        for (uint32_t i = 0; i < graph->moves.count; i++) {
            const struct gs_xml *move = graph->moves.at[i].element;
            const char *pop = gs_xml_text(move, "pop");
            if (!popped && gs_same(pop, names[k]))
                popped = gs_xml_child(move, "pop");
            pushed |= strstr(gs_xml_text(move, "push"), names[k]) && !strstr(pop, names[k]);
        }
        if (!popped || (pushed && k > 0))
            continue;
        const bool meant =
            k > 0 &&
            gs_jff_doubt(
                jff, popped->span,
                gs_format(ctx, _("the stack starts as Z, so '%s' is never on top"), names[k]),
                gs_format(ctx, _("a stack that starts as '%s'"), names[k]));
        return meant ? names[k] : "Z";
    }
    return "Z";
}

/* Each character of TEXT is a symbol, and so is WHOLE. */
static gs_ids symbols_of(const struct gs_jff *jff, struct gs_names *names, const char *text,
                         const char *whole) {
    gs_ids symbols = {0};
    for (const char *next = text; *text; text = next) {
        if (*whole && gs_starts_with(text, whole))
            next += strlen(whole);
        else
            gs_utf8_next(&next);
        GS_PUSH(jff->scratch, &symbols,
                gs_names_add_bytes(jff->ctx, names, text, (size_t)(next - text)));
    }
    return symbols;
}

static gs_ids stack_string(struct gs_jff *jff, struct gs_pda *pda, const struct gs_xml *element) {
    struct gs_ctx *ctx = jff->scratch;
    const char *text = element ? element->text : "";
    if (element && gs_jff_is_lambda(text, strlen(text)) &&
        gs_jff_doubt(jff, element->span,
                     gs_format(ctx, _("a typed '%s' is put on the stack or taken off it"), text),
                     _("the empty word")))
        text = "";
    return symbols_of(jff, &pda->stack_alphabet, text, pda->stack_alphabet.at[pda->bottom]);
}

/* The file does not say: JFLAP asks on each run. */
static bool accepts_by_empty_stack(struct gs_jff *jff, const struct gs_jff_graph *graph,
                                   struct gs_span span) {
    struct gs_ctx *ctx = jff->scratch;
    if (jff->options->empty_stack)
        return true;
    if (!has_final(graph))
        return gs_jff_doubt(jff, span, _("no word is accepted by final state, for none is final"),
                            _("acceptance by empty stack"));
    gs_note(ctx, span, _("--empty-stack chooses the other"),
            _("a JFLAP file does not say how it accepts, so it is run by final state"));
    return false;
}

const struct gs_pda *gs_jff_pda(struct gs_jff *jff, const struct gs_xml *machine) {
    struct gs_ctx *ctx = jff->ctx;
    const struct gs_jff_graph graph = gs_jff_graph(jff, machine);
    struct gs_pda *pda = gs_pda_new(ctx);
    pda->by_empty_stack = accepts_by_empty_stack(jff, &graph, machine->span);
    for (gs_state_id state = 0; state < graph.names.count; state++) {
        gs_pda_state(ctx, pda, graph.names.at[state]);
        pda->final.at[state] = graph.final.at[state] && !pda->by_empty_stack;
    }
    pda->start = graph.start;
    pda->bottom = gs_names_add(ctx, &pda->stack_alphabet, bottom_of(jff, &graph));
    for (uint32_t i = 0; i < graph.moves.count; i++) {
        const struct gs_jff_move *given = &graph.moves.at[i];
        const gs_strings words =
            gs_jff_label(jff, gs_xml_child(given->element, "read"), false).words;
        const gs_ids pop = stack_string(jff, pda, gs_xml_child(given->element, "pop"));
        const gs_ids push = stack_string(jff, pda, gs_xml_child(given->element, "push"));
        const struct gs_pda_move move = {.from = given->from,
                                         .to = given->to,
                                         .pop = pop.at,
                                         .pop_count = pop.count,
                                         .push = push.at,
                                         .push_count = push.count};
        for (uint32_t k = 0; k < words.count; k++) {
            const gs_ids word =
                symbols_of(jff, &pda->alphabet, words.at[k], keeps_words(jff) ? words.at[k] : "");
            gs_pda_add_word(ctx, pda, move, word.at, word.count);
        }
    }
    return pda;
}
