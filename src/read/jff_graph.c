/* The states of a JFLAP machine, and the ends of its moves. */
#include <errno.h>
#include <stdlib.h>

#include "base/limit.h"
#include "base/text.h"
#include "read/jff.h"

/* As JFLAP has it: whatever is no integer is -1. */
static int32_t id_of(const char *text) {
    char *end;
    errno = 0;
    const long id = strtol(text, &end, 10);
    const bool whole = end > text && !*end && (unsigned char)*text > ' ';
    return whole && errno == 0 && id >= INT32_MIN && id <= INT32_MAX ? (int32_t)id : -1;
}

/* JFLAP 8 has an element where JFLAP 7 has an attribute. */
static const char *field(const struct gs_jff *jff, const struct gs_xml *state, const char *name) {
    return jff->version_8 ? gs_xml_text(state, name) : gs_xml_attribute(state, name);
}

static void add_state(struct gs_jff *jff, struct gs_jff_graph *graph,
                      const struct gs_xml *element) {
    struct gs_ctx *ctx = jff->scratch;
    const int32_t id = id_of(field(jff, element, "id"));
    if (gs_names_add_bytes(ctx, &graph->ids, &id, sizeof id) < graph->names.count) {
        gs_error(ctx, element->span, _("give each state a whole number of its own"),
                 _("another state has the id %d too"), id);
        return;
    }
    gs_check_limit(ctx, GS_LIMIT_STATES, graph->ids.count);
    const char *given = field(jff, element, "name");
    const char *wanted = *given ? gs_normalise(ctx, given) : gs_format(ctx, "q%d", id);
    const char *name = gs_names_fresh(ctx, &graph->names, wanted);
    if (!gs_same(name, wanted))
        gs_note(ctx, element->span, NULL,
                _("another state is called '%s' too, so this one is shown as '%s'"), wanted, name);
    gs_names_add(ctx, &graph->names, name);
    GS_PUSH(ctx, &graph->final, gs_xml_child(element, "final") != NULL);
}

/* The state that REFERENCE names; if there is none, an error at it or at its OWNER. */
static gs_state_id state_of(const struct gs_jff *jff, const struct gs_jff_graph *graph,
                            const struct gs_xml *reference, const struct gs_xml *owner) {
    struct gs_ctx *ctx = jff->scratch;
    if (!reference) {
        gs_error(ctx, owner->span, _("save the file again from JFLAP"),
                 _("this transition lacks its <from> or its <to>"));
        return GS_NONE;
    }
    const char *text = jff->version_8 ? gs_xml_text(reference, "id") : reference->text;
    const int32_t id = id_of(text);
    const gs_state_id state = gs_names_find_bytes(&graph->ids, &id, sizeof id);
    if (state == GS_NONE)
        gs_error(ctx, reference->span, _("write the id of a state, with no spaces around it"),
                 _("no state has the id '%s'"), text);
    return state;
}

static void mark_ends_8(const struct gs_jff *jff, struct gs_jff_graph *graph,
                        const struct gs_xml *machine) {
    const struct gs_xml *start = gs_xml_child(gs_jff_part(machine, "start_state"), "state");
    if (start && start->first)
        graph->start = state_of(jff, graph, start, machine);
    const struct gs_xml *finals = gs_jff_part(machine, "final_states");
    GS_EACH_CHILD(element, finals, "state") {
        const gs_state_id state = state_of(jff, graph, element, machine);
        if (state < graph->final.count)
            graph->final.at[state] = true;
    }
}

static void mark_start_7(const struct gs_jff *jff, struct gs_jff_graph *graph,
                         const struct gs_xml *machine) {
    struct gs_ctx *ctx = jff->scratch;
    const struct gs_xml *chosen = NULL;
    int32_t highest = INT32_MIN;
    uint32_t count = 0;
    GS_EACH_CHILD(element, machine, "state") {
        const int32_t id = id_of(field(jff, element, "id"));
        if (!gs_xml_child(element, "initial"))
            continue;
        count++;
        chosen = id >= highest ? element : chosen;
        highest = GS_MAX(highest, id);
    }
    if (!chosen)
        return;
    graph->start = gs_names_find_bytes(&graph->ids, &highest, sizeof highest);
    if (count > 1)
        gs_warn(ctx, chosen->span, _("keep one initial state, with λ-moves to the others"),
                _("several states are marked initial; as in JFLAP, only '%s', with the highest id, "
                  "counts"),
                graph->names.at[graph->start]);
}

static void require_start(const struct gs_jff *jff, struct gs_jff_graph *graph,
                          const struct gs_xml *machine) {
    struct gs_ctx *ctx = jff->scratch;
    if (graph->names.count == 0)
        gs_fail(ctx, machine->span, _("draw the automaton in JFLAP, and save it again"),
                _("this automaton has no states"));
    if (graph->start != GS_NONE)
        return;
    if (!jff->options->as_meant)
        gs_fail(ctx, machine->span, _("mark one in JFLAP; --as-meant takes the first state"),
                _("no state is initial, so the automaton cannot be run"));
    graph->start = 0;
    gs_note(ctx, machine->span, NULL, _("no start state is marked, so the first, '%s', is taken"),
            graph->names.at[0]);
}

struct gs_jff_graph gs_jff_graph(struct gs_jff *jff, const struct gs_xml *machine) {
    struct gs_ctx *ctx = jff->scratch;
    const uint64_t errors = gs_error_count(ctx);
    struct gs_jff_graph graph = {.start = GS_NONE};
    const struct gs_xml *states = jff->version_8 ? gs_jff_part(machine, "state_set") : machine;
    GS_EACH_CHILD(element, states, "state")
    add_state(jff, &graph, element);
    (jff->version_8 ? mark_ends_8 : mark_start_7)(jff, &graph, machine);
    const struct gs_xml *moves = jff->version_8 ? gs_jff_part(machine, "transition_set") : machine;
    const char *tag = jff->version_8 ? "fsa_trans" : "transition";
    GS_EACH_CHILD(element, moves, tag) {
        const gs_state_id from = state_of(jff, &graph, gs_xml_child(element, "from"), element);
        const gs_state_id to = state_of(jff, &graph, gs_xml_child(element, "to"), element);
        GS_PUSH(ctx, &graph.moves, (struct gs_jff_move){from, to, element});
    }
    gs_stop_on_errors(ctx, errors);
    require_start(jff, &graph, machine);
    return graph;
}
