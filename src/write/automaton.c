/* An automaton as text: a table where that is easy to read and leaves no doubt, else a list. */
#include "base/display.h"
#include "base/text.h"
#include "model/letters.h"
#include "write/object.h"
#include "write/quote.h"

enum { MOST_ROWS = 1000, MOST_COLUMNS = 40, WIDEST_TABLE = 120 };

struct writing {
    struct gs_out *out;
    struct gs_ctx *ctx; /* scratch */
    const struct gs_automaton *automaton;
    const char **symbols;  /* as written */
    struct gs_out spelled; /* the states as written, each with its NUL */
    size_t *offsets;
};

static const char *state_text(const struct writing *writing, gs_state_id state) {
    return writing->spelled.bytes + writing->offsets[state];
}

static bool is_bare_state(struct gs_ctx *ctx, const char *name) {
    if (!gs_is_plain_run(ctx, name))
        return false;
    if (strpbrk(name, "0123456789"))
        return true;
    const char *small = gs_lower(ctx, name);
    return !gs_among_words(
        small, strlen(small),
        "start final alphabet states state phi δ состояние состояния from source откуда");
}

/* {p,q} or ∅, which a cell may hold when that is the name of a row. */
static bool is_bare_block(struct gs_ctx *ctx, const char *name) {
    if (gs_same(name, "∅"))
        return !gs_settings(ctx)->ascii;
    for (char before = '{'; *name == before; before = ',') {
        const size_t length = strcspn(++name, ",}");
        if (!gs_is_plain_run(ctx, gs_strndup(ctx, name, length)))
            return false;
        name += length;
        if (gs_same(name, "}"))
            return true;
    }
    return false;
}

static void spell_states(struct writing *writing, bool table) {
    const struct gs_automaton *automaton = writing->automaton;
    struct gs_ctx *ctx = writing->ctx;
    const bool *alike = gs_find_lookalikes(ctx, &automaton->names);
    struct gs_out name = gs_out_buffer(ctx);
    writing->spelled.length = 0;
    for (gs_state_id state = 0; state < automaton->states.count; state++) {
        name.length = 0;
        gs_put_state_name(&name, automaton, state);
        const char *text = gs_out_text(&name);
        const bool doubtful =
            automaton->names.count ? alike[state] : strpbrk(text, "\xD0\xD1") != NULL;
        writing->offsets[state] = writing->spelled.length;
        if (!doubtful && (is_bare_state(ctx, text) || (table && is_bare_block(ctx, text))))
            gs_put(&writing->spelled, text);
        else
            gs_put_quoted(&writing->spelled, text);
        gs_put_char(&writing->spelled, '\0');
    }
}

static void spell_symbols(struct writing *writing) {
    const struct gs_names *alphabet = &writing->automaton->alphabet;
    const bool *alike = gs_find_lookalikes(writing->ctx, alphabet);
    for (gs_symbol_id symbol = 0; symbol < alphabet->count; symbol++) {
        const char *name = alphabet->at[symbol];
        const bool bare = gs_utf8_count(name) == 1 && !alike[symbol] &&
                          (gs_is_plain_run(writing->ctx, name) || gs_same(name, GS_END_TEXT));
        struct gs_out quoted = gs_out_buffer(writing->ctx);
        if (!bare)
            gs_put_quoted(&quoted, name);
        writing->symbols[symbol] = bare ? name : gs_out_text(&quoted);
    }
}

static bool any_state_has(const struct gs_automaton *automaton, uint8_t flag) {
    for (gs_state_id state = 0; state < automaton->states.count; state++)
        if (automaton->states.at[state] & flag)
            return true;
    return false;
}

/* Whether a cell such as A,B could be taken for a row such as AB or {A,B}. */
static bool has_block_rows(const struct writing *writing) {
    struct gs_names rows = {0};
    struct gs_out folded = gs_out_buffer(writing->ctx);
    for (gs_state_id state = 0; state < writing->automaton->states.count; state++) {
        folded.length = 0;
        gs_put_latin_twins(&folded, state_text(writing, state), strlen(state_text(writing, state)));
        gs_names_add(writing->ctx, &rows, gs_out_text(&folded));
    }
    for (uint32_t row = 0; row < rows.count; row++) {
        const char *name = rows.at[row];
        bool prefix = false, suffix = false;
        for (size_t cut = 1; name[cut] && cut < WIDEST_TABLE * 4; cut++) {
            prefix |= gs_names_find_bytes(&rows, name, cut) != GS_NONE;
            suffix |= gs_names_find(&rows, name + cut) != GS_NONE;
        }
        if (*name == '{' || (prefix && suffix && name[strspn(name, "0123456789")]))
            return true;
    }
    return false;
}

static const char *cell_text(const struct writing *writing, gs_state_id state, gs_symbol_id symbol,
                             bool *several) {
    struct gs_out cell = gs_out_buffer(writing->ctx);
    if (symbol == GS_EPSILON && writing->automaton->states.at[state] & GS_BY_EPSILON_RULE)
        gs_put_char(&cell, '*');
    const struct gs_arc_range arcs = gs_arcs_on(writing->automaton, state, symbol);
    GS_EACH_ARC(arc, arcs) {
        gs_put(&cell, cell.length ? "," : "");
        gs_put(&cell, state_text(writing, arc->to));
    }
    *several |= arcs.end - arcs.begin > 1;
    return cell.length ? gs_out_text(&cell) : "-";
}

static void put_row(struct gs_out *out, const char *const *cells, const uint32_t *widths,
                    uint32_t columns) {
    for (uint32_t column = 0; column < columns; column++) {
        gs_put(out, column ? " | " : "");
        gs_put(out, cells[column]);
        if (column + 1 < columns)
            gs_put_repeated(out, " ", widths[column] - gs_width(out->ctx, cells[column]));
    }
    gs_put_char(out, '\n');
}

/* False, with nothing written, if a list will serve better. */
static bool put_table(struct writing *writing) {
    const struct gs_automaton *automaton = writing->automaton;
    struct gs_ctx *ctx = writing->ctx;
    const uint32_t symbols = automaton->alphabet.count, rows = automaton->states.count + 1;
    if (symbols == 0 || symbols > MOST_COLUMNS || rows > MOST_ROWS ||
        !any_state_has(automaton, GS_START))
        return false;
    spell_states(writing, true);
    const bool starred = any_state_has(automaton, GS_BY_EPSILON_RULE);
    const uint32_t columns = 1 + symbols + (starred || gs_has_epsilon_moves(automaton));
    const char **cells = GS_NEW(ctx, const char *, (size_t)rows *columns);
    uint32_t *widths = GS_NEW(ctx, uint32_t, columns), total = 0;
    bool several = false;
    for (uint32_t i = 0; i < rows * columns; i++) {
        const uint32_t column = i % columns;
        const gs_state_id state = i / columns - 1;
        const gs_symbol_id symbol = column > symbols ? GS_EPSILON : column - 1;
        if (i < columns)
            cells[i] = column == 0        ? ""
                       : column > symbols ? GS_EPSILON_TEXT
                                          : writing->symbols[symbol];
        else if (column == 0)
            cells[i] =
                gs_format(ctx, "%s%s %s", gs_is_start(automaton, state) ? "->" : "  ",
                          gs_is_final(automaton, state) ? "*" : " ", state_text(writing, state));
        else
            cells[i] = cell_text(writing, state, symbol, &several);
        const uint32_t width = gs_width(ctx, cells[i]);
        total += width > widths[column] ? width - widths[column] : 0;
        widths[column] = GS_MAX(widths[column], width);
    }
    if (total + 3 * columns > WIDEST_TABLE || (several && has_block_rows(writing)))
        return false;
    struct gs_out *out = writing->out;
    put_row(out, cells, widths, columns);
    for (uint32_t column = 0; column < columns; column++) {
        gs_put(out, column ? "-+-" : "");
        gs_put_repeated(out, "-", widths[column]);
    }
    gs_put_char(out, '\n');
    for (uint32_t row = 1; row < rows; row++)
        put_row(out, cells + (size_t)row * columns, widths, columns);
    if (!any_state_has(automaton, GS_FINAL))
        gs_put(out, "final\n");
    if (starred)
        gs_putf(out, "# %s\n", _("* under ε: the state is a start or final one by an ε-rule"));
    return true;
}

static void put_states(const struct writing *writing, const char *keyword, uint8_t flag) {
    gs_put(writing->out, keyword);
    for (gs_state_id state = 0; state < writing->automaton->states.count; state++) {
        if ((writing->automaton->states.at[state] & flag) == flag) {
            gs_put_char(writing->out, ' ');
            gs_put(writing->out, state_text(writing, state));
        }
    }
    gs_put_char(writing->out, '\n');
}

/* Whether the moves alone bring up every state in its order, the sources first, and none that looks
 * like a slip. */
static bool moves_show_states(const struct gs_automaton *automaton) {
    gs_state_id next = 0;
    while (next < automaton->states.count &&
           automaton->first_arc[next] < automaton->first_arc[next + 1])
        next++;
    const gs_state_id sources = next;
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc arc = automaton->arcs.at[i];
        next += arc.to == next;
        if (arc.from >= sources || arc.to >= next ||
            (arc.to >= sources && !gs_is_final(automaton, arc.to)))
            return false;
    }
    return next == automaton->states.count;
}

static void put_list(struct writing *writing) {
    const struct gs_automaton *automaton = writing->automaton;
    struct gs_out *out = writing->out;
    spell_states(writing, false);
    put_states(writing, "start", GS_START);
    put_states(writing, "final", GS_FINAL);
    if (!moves_show_states(automaton))
        put_states(writing, "states", 0);
    for (gs_symbol_id symbol = 0; symbol < automaton->alphabet.count; symbol++)
        gs_putf(out, "%s %s", symbol ? "" : "alphabet", writing->symbols[symbol]);
    gs_put(out, automaton->alphabet.count ? "\n" : "");
    for (uint32_t i = 0; i < automaton->arcs.count; i++) {
        const struct gs_arc *arc = &automaton->arcs.at[i];
        gs_put(out, state_text(writing, arc->from));
        gs_put_char(out, ' ');
        gs_put(out, arc->symbol == GS_EPSILON ? GS_EPSILON_TEXT : writing->symbols[arc->symbol]);
        gs_put_char(out, ' ');
        gs_put(out, state_text(writing, arc->to));
        gs_put_char(out, '\n');
    }
}

void gs_put_automaton(struct gs_out *out, const struct gs_automaton *automaton) {
    struct gs_ctx *ctx = gs_ctx_child(out->ctx);
    struct writing writing = {.out = out,
                              .ctx = ctx,
                              .automaton = automaton,
                              .symbols = GS_NEW(ctx, const char *, automaton->alphabet.count),
                              .spelled = gs_out_buffer(ctx),
                              .offsets = GS_NEW(ctx, size_t, automaton->states.count)};
    spell_symbols(&writing);
    if (!put_table(&writing))
        put_list(&writing);
    gs_ctx_free(ctx);
}
