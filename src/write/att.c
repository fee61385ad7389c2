/* AT&T text as foma reads it. States become numbers, and the start state is 0 and comes first. */
#include "base/text.h"
#include "write/report.h"

enum { LONGEST_NUMBER = 10, POLL_EVERY = 1 << 14 };

struct label {
    const char *text; /* both columns, with the tab before them and the line end */
    size_t length;
};

static struct label label_for(struct gs_ctx *ctx, const char *symbol) {
    const char *text = gs_format(ctx, "\t%s\t%s\n", symbol, symbol);
    return (struct label){text, strlen(text)};
}

static bool can_hold(const char *symbol) {
    static const char *const reserved[] = {"@0@", "<eps>", "<epsilon>", GS_EPSILON_TEXT};
    for (size_t i = 0; i < GS_COUNT(reserved); i++)
        if (gs_same(symbol, reserved[i]))
            return false;
    for (const char *at = symbol; *at; at++)
        if ((unsigned char)*at < ' ')
            return false;
    const bool padded = symbol[0] == ' ' || gs_ends_with(symbol, " ");
    return gs_same(symbol, " ") ||
           !(padded || (gs_starts_with(symbol, "@_") && gs_ends_with(symbol, "_@")));
}

/* By symbol, with ε after the last. */
static struct label *labels_of(struct gs_ctx *ctx, const struct gs_automaton *automaton) {
    const uint32_t count = automaton->alphabet.count;
    bool *used = GS_NEW(ctx, bool, count + 1);
    for (uint32_t i = 0; i < automaton->arcs.count; i++)
        used[GS_MIN(automaton->arcs.at[i].symbol, count)] = true;
    struct label *labels = GS_NEW(ctx, struct label, count + 1);
    gs_strings unused = {0};
    for (gs_symbol_id symbol = 0; symbol < count; symbol++) {
        const char *name = automaton->alphabet.at[symbol];
        if (!used[symbol])
            GS_PUSH(ctx, &unused, name);
        else if (!can_hold(name))
            gs_fail(ctx, GS_NOWHERE, _("rename it, or write JSON"),
                    _("AT&T text cannot hold the symbol '%s'"), name);
        labels[symbol] = label_for(ctx, name);
    }
    if (unused.count)
        gs_note(ctx, GS_NOWHERE, NULL, _("AT&T text has no place for symbols on no arc: %s"),
                gs_list_and(ctx, unused.at, unused.count));
    labels[count] = label_for(ctx, "@0@");
    return labels;
}

/* Two digits at a time: printing numbers is most of the work on a large automaton. */
static inline char *put_number(char *at, uint32_t number) {
    static const char pairs[] =
        "00010203040506070809101112131415161718192021222324252627282930313233"
        "34353637383940414243444546474849505152535455565758596061626364656667"
        "6869707172737475767778798081828384858687888990919293949596979899";
    char digits[2 * LONGEST_NUMBER] = {0}, *first = digits + LONGEST_NUMBER;
    do {
        first -= 2;
        memcpy(first, pairs + 2 * (number % 100), 2);
    } while (number /= 100);
    first += *first == '0';
    memcpy(at, first, LONGEST_NUMBER);
    return at + (digits + LONGEST_NUMBER - first);
}

static inline void put_arc(struct gs_out *out, uint32_t from, uint32_t to, struct label label) {
    char *const start = gs_out_room(out, 2 * LONGEST_NUMBER + 1 + label.length);
    char *at = put_number(start, from);
    *at++ = '\t';
    at = put_number(at, to);
    memcpy(at, label.text, label.length);
    out->length += (size_t)(at - start) + label.length;
}

/* START becomes 0 and those before it move up. For a new start state it is GS_NONE. */
static inline uint32_t number_of(gs_state_id state, gs_state_id start) {
    return state == start ? 0 : state + (state < start);
}

static void put_row(struct gs_out *out, const struct gs_automaton *automaton, gs_state_id state,
                    gs_state_id start, const struct label *labels) {
    GS_EACH_ARC(arc, gs_arcs_from(automaton, state))
        put_arc(out, number_of(state, start), number_of(arc->to, start),
                labels[GS_MIN(arc->symbol, automaton->alphabet.count)]);
}

static void put_automaton(struct gs_out *out, const struct gs_automaton *automaton) {
    struct gs_ctx *ctx = out->ctx;
    const struct label *labels = labels_of(ctx, automaton),
                       epsilon = labels[automaton->alphabet.count];
    gs_ids starts = {0};
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (gs_is_start(automaton, state))
            GS_PUSH(ctx, &starts, state);
    const gs_state_id start = starts.count == 1 ? starts.at[0] : GS_NONE;
    if (start == GS_NONE)
        gs_note(ctx, GS_NOWHERE, NULL,
                _("AT&T text numbers the states and has one start: a new state 0 has ε-moves to "
                  "the start states"));
    else if (start != 0 || automaton->names.count || automaton->put_name)
        gs_note(ctx, GS_NOWHERE, NULL, _("AT&T text numbers the states, from 0 for the start"));

    /* The first line must name the start state, even if it has no moves. */
    const bool idle =
        start != GS_NONE && automaton->first_arc[start] == automaton->first_arc[start + 1];
    if (idle && gs_is_final(automaton, start))
        gs_put(out, "0\n");
    else if (idle || starts.count == 0)
        put_arc(out, 0, 0, epsilon);
    else if (start != GS_NONE)
        put_row(out, automaton, start, start, labels);
    for (uint32_t i = 0; start == GS_NONE && i < starts.count; i++)
        put_arc(out, 0, number_of(starts.at[i], start), epsilon);
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        if (state % POLL_EVERY == POLL_EVERY - 1)
            gs_poll(ctx, state);
        if (state != start)
            put_row(out, automaton, state, start, labels);
    }
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        if (!gs_is_final(automaton, state) || (idle && state == start))
            continue;
        char *const line = gs_out_room(out, LONGEST_NUMBER + 1);
        char *end = put_number(line, number_of(state, start));
        *end++ = '\n';
        out->length += (size_t)(end - line);
    }
}

void gs_write_att(struct gs_out *out, const struct gs_report *report,
                  const struct gs_write_options *options) {
    struct gs_ctx *ctx = out->ctx;
    (void)options;
    if (!report->object || report->object->kind != GS_AUTOMATON)
        gs_fail(ctx, GS_NOWHERE, _("make one first, with table, dfa or min"),
                _("AT&T text holds only a finite automaton"));
    put_automaton(out, report->object->automaton);
}
