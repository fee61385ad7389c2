/* Finds the cell at fault in a student's table, where its states are named after the given ones. */
#include "regular/convert.h"
#include "regular/language.h"
#include "regular/states.h"
#include "tutor/drills.h"

/* A set of the given automaton's states, which are few. */
typedef uint32_t block;

struct tables {
    struct gs_ctx *ctx;
    struct gs_table given;
    const struct gs_automaton *answer;
    block *members; /* by state of the answer */
};

/* False if some state of the answer is not named after given ones. */
static bool match_names(struct tables *tables) {
    struct gs_ctx *ctx = tables->ctx;
    tables->members = GS_NEW(ctx, block, tables->answer->states.count);
    for (gs_state_id state = 0; state < tables->answer->states.count; state++) {
        for (const char *at = gs_state_name(ctx, tables->answer, state); *at; at++) {
            const gs_state_id member =
                gs_names_find(&tables->given.automaton->names, gs_strndup(ctx, at, 1));
            if (member != GS_NONE)
                tables->members[state] |= (block)1 << member;
            else if (!strchr("{,}", *at))
                return false;
        }
        if (!tables->members[state])
            return false;
    }
    return true;
}

static const char *given_name(const struct tables *tables, gs_state_id state) {
    return gs_state_name(tables->ctx, tables->given.automaton, state);
}

static gs_state_id first_member(block members) {
    return (gs_state_id)__builtin_ctz(members);
}

static block typed_cell(const struct tables *tables, gs_state_id state, const char *symbol) {
    const gs_symbol_id column = gs_names_find(&tables->answer->alphabet, symbol);
    block cell = 0;
    if (column != GS_NONE)
        GS_EACH_ARC(arc, gs_arcs_on(tables->answer, state, column))
            cell |= tables->members[arc->to];
    return cell;
}

static const char *fault_of_marks(const struct tables *tables, gs_state_id state) {
    struct gs_ctx *ctx = tables->ctx;
    const struct gs_automaton *given = tables->given.automaton;
    const char *name = gs_state_name(ctx, tables->answer, state);
    bool final = false, start = false;
    for (gs_state_id member = 0; member < given->states.count; member++) {
        final |= tables->members[state] >> member & 1 && gs_is_final(given, member);
        start |= tables->members[state] >> member & 1 && gs_is_start(given, member);
    }
    if (start != gs_is_start(tables->answer, state))
        return gs_format(
            ctx, start ? _("%s is the start, so mark it with ->") : _("%s is not the start"), name);
    if (final != gs_is_final(tables->answer, state))
        return gs_format(ctx, final ? _("%s is final, so mark it with *") : _("%s is not final"),
                         name);
    return NULL;
}

static const char *fault_of_cell(const struct tables *tables, gs_state_id state,
                                 gs_symbol_id symbol) {
    struct gs_ctx *ctx = tables->ctx;
    const struct gs_automaton *given = tables->given.automaton;
    const char *row = gs_state_name(ctx, tables->answer, state),
               *label = gs_arc_label(given, symbol);
    const block typed = typed_cell(tables, state, label);
    block wanted = 0;
    for (uint32_t i = 0; i < given->arcs.count; i++) {
        const struct gs_arc arc = given->arcs.at[i];
        if (arc.symbol != symbol || !(tables->members[state] >> arc.from & 1))
            continue;
        wanted |= (block)1 << arc.to;
        if (!(typed >> arc.to & 1))
            return gs_format(ctx, _("in row %s under %s you left out %s: %s, leads there from %s"),
                             row, label, given_name(tables, arc.to),
                             gs_cite_rule(ctx, tables->given.grammar, tables->given.rule_of[i]),
                             given_name(tables, arc.from));
    }
    if (typed == wanted)
        return NULL;
    const char *extra = given_name(tables, first_member(typed & ~wanted));
    const char *from = given_name(tables, first_member(tables->members[state]));
    return gs_format(ctx, _("in row %s under %s, %s does not belong: there is no rule %s → %s%s"),
                     row, label, extra, extra, gs_same(from, "H") ? "" : from, label);
}

const char *gs_diagnose_blocks(struct gs_ctx *ctx, const struct gs_problem *problem,
                               const struct gs_object *answer) {
    struct tables tables = {ctx, gs_table_of(ctx, problem->given, NULL, NULL), answer->automaton,
                            NULL};
    if (!match_names(&tables))
        return NULL;
    for (gs_state_id state = 0; state < tables.answer->states.count; state++) {
        const char *fault = fault_of_marks(&tables, state);
        for (gs_symbol_id symbol = 0; !fault && symbol < tables.given.automaton->alphabet.count;
             symbol++)
            fault = fault_of_cell(&tables, state, symbol);
        if (fault)
            return fault;
    }
    return NULL;
}

/* The word that leads to a final state from just one of the two, or NULL. */
static const char *witness(const struct tables *tables, gs_state_id first, gs_state_id second) {
    const struct gs_difference found =
        gs_tell_apart(tables->ctx, tables->given.automaton, first, second, NULL);
    return found.found ? gs_or_epsilon(found.text) : NULL;
}

static const char *fault_of_class(const struct tables *tables, gs_state_id state) {
    struct gs_ctx *ctx = tables->ctx;
    const gs_state_id first = first_member(tables->members[state]);
    for (gs_state_id other = first + 1; other < tables->given.automaton->states.count; other++) {
        const char *word =
            tables->members[state] >> other & 1 ? witness(tables, first, other) : NULL;
        if (word)
            return gs_format(ctx,
                             _("%s and %s cannot merge: the word %s leads just one of them to a "
                               "final state"),
                             given_name(tables, first), given_name(tables, other), word);
    }
    return NULL;
}

static const char *fault_of_class_row(const struct tables *tables, gs_state_id state) {
    struct gs_ctx *ctx = tables->ctx;
    const struct gs_automaton *given = tables->given.automaton;
    const char *row = gs_state_name(ctx, tables->answer, state);
    const gs_state_id first = first_member(tables->members[state]);
    GS_EACH_ARC(arc, gs_arcs_from(given, first)) {
        const char *label = gs_arc_label(given, arc->symbol);
        const block typed = typed_cell(tables, state, label);
        const char *word = typed ? witness(tables, arc->to, first_member(typed)) : NULL;
        if (!typed)
            return gs_format(ctx, _("%s has no move on %s"), row, label);
        if (word)
            return gs_format(ctx,
                             _("on %s, %s goes to %s, which is not in the class of %s: the word %s "
                               "tells them apart"),
                             label, given_name(tables, first), given_name(tables, arc->to),
                             given_name(tables, first_member(typed)), word);
    }
    return gs_is_final(given, first) == gs_is_final(tables->answer, state)
               ? NULL
               : gs_format(ctx,
                           gs_is_final(given, first) ? _("%s is final, so mark it with *")
                                                     : _("%s is not final"),
                           row);
}

const char *gs_diagnose_classes(struct gs_ctx *ctx, const struct gs_problem *problem,
                                const struct gs_object *answer) {
    struct tables tables = {ctx, {.automaton = problem->given->automaton}, answer->automaton, NULL};
    if (!match_names(&tables))
        return NULL;
    const uint32_t count = tables.answer->states.count;
    const char *fault = NULL;
    for (uint32_t i = 0; !fault && i < 2 * count; i++)
        fault = i < count ? fault_of_class(&tables, i) : fault_of_class_row(&tables, i - count);
    return fault;
}
