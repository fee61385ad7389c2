/* The names of states and symbols, as every form of a pasted automaton writes them. */
#include "read/sketch.h"

bool gs_is_empty_cell(struct gs_piece cell) {
    if (gs_piece_only(cell, "-") || gs_piece_among(cell, "∅ Ø ø φ ϕ Φ phi"))
        return true;
    return gs_piece_empty(gs_set_inside(cell));
}

struct gs_piece gs_set_inside(struct gs_piece set) {
    struct gs_piece rest = set;
    if (gs_piece_length(set) < 2 || !gs_is_one_of(*set.at, "{[") || set.end[-1] != *set.at + 2)
        return set;
    gs_take_until(&rest, ", \t");
    return gs_piece_empty(rest) ? gs_piece_trim((struct gs_piece){set.at + 1, set.end - 1}) : set;
}

bool gs_take_member(struct gs_piece *list, struct gs_piece *member) {
    gs_take_any(list, ",; \t");
    *member = gs_take_until(list, ",; \t");
    return !gs_piece_empty(*member);
}

static struct gs_piece without_spaces(struct gs_ctx *ctx, struct gs_piece name) {
    if (!gs_piece_has(name, "{[,"))
        return name;
    struct gs_out out = gs_out_buffer(ctx);
    for (const char *at = name.at; at < name.end; at++) {
        const bool parts = *at == ' ' && at > name.at && !gs_is_one_of(at[-1], "{[,") &&
                           !gs_is_one_of(at[1], "}],");
        if (*at != ' ' || parts)
            gs_put_char(&out, parts ? ',' : *at);
    }
    return gs_piece_of(gs_out_text(&out));
}

struct gs_piece gs_sketch_spelling(const struct gs_sketch *sketch, struct gs_piece name) {
    for (const char *at = name.at; at < name.end; at++)
        if ((unsigned char)*at <= ' ')
            return without_spaces(sketch->ctx, gs_piece_of(gs_pasted_name(sketch->pasted, name)));
    return name;
}

uint32_t gs_sketch_item(struct gs_twins *names, const struct gs_item *item) {
    struct gs_piece name = gs_piece_of(item->name), rest = name;
    gs_take_run(&rest);
    /* Quotes make no other entry of a name that reads the same without them. */
    const bool plain =
        gs_piece_empty(rest) && !gs_piece_has(name, "\xD0\xD1") && !gs_is_empty_cell(name);
    const uint32_t entry =
        item->quoted && !plain
            ? gs_twins_see_exact(names, item->name, item->span)
            : gs_twins_see_at(names, without_spaces(names->pasted->ctx, name), item->span);
    names->entries.at[entry].flags |= item->quoted ? GS_EXACT : 0;
    return entry;
}

uint32_t gs_sketch_name(struct gs_sketch *sketch, struct gs_twins *names, struct gs_piece name) {
    const struct gs_pasted *pasted = sketch->pasted;
    if (gs_piece_is_quoted(name))
        return gs_sketch_item(names, &(struct gs_item){gs_pasted_atom(pasted, name.at)->text,
                                                       gs_pasted_span(pasted, name), true, false});
    const struct gs_piece spelling = gs_sketch_spelling(sketch, name);
    if (spelling.at == name.at)
        return gs_twins_see(names, name);
    struct gs_ctx *ctx = sketch->ctx;
    if (gs_pasted_check(pasted, name) && gs_piece_empty(spelling))
        gs_error(ctx, gs_pasted_span(pasted, name), NULL, _("a name is missing here"));
    return gs_twins_see_at(names, spelling, gs_pasted_span(pasted, name));
}

void gs_sketch_place(struct gs_sketch *sketch, uint32_t entry) {
    if (!(gs_sketch_state(sketch, entry)->flags & GS_PLACED))
        GS_PUSH(sketch->ctx, &sketch->order, entry);
    gs_sketch_state(sketch, entry)->flags |= GS_PLACED;
}

static void add_symbol(struct gs_sketch *sketch, struct gs_piece name, gs_ids *symbols) {
    struct gs_ctx *ctx = sketch->ctx;
    if (gs_piece_has(name, " \t"))
        gs_error(ctx, gs_pasted_span(sketch->pasted, name),
                 _("put a comma between two symbols, or quote one that has a space"),
                 _("a symbol cannot have a space in it"));
    const bool declared =
        gs_twins_flags(&sketch->symbols, gs_twins_find(&sketch->symbols, name)) & GS_DECLARED;
    const uint32_t entry = !declared && gs_is_epsilon_word(&sketch->directives, name)
                               ? GS_EPSILON
                               : gs_sketch_name(sketch, &sketch->symbols, name);
    GS_PUSH(ctx, symbols, entry);
}

void gs_sketch_label(struct gs_sketch *sketch, struct gs_piece label, gs_ids *symbols) {
    if (*label.at == '{' && !gs_piece_empty(gs_set_inside(label)))
        label = gs_set_inside(label);
    while (!gs_piece_empty(label)) {
        /* The first character is never the comma between two. */
        const char *comma = memchr(label.at + 1, ',', gs_piece_length(label) - 1);
        const struct gs_piece name = {label.at, comma ? comma : label.end};
        add_symbol(sketch, gs_piece_trim(name), symbols);
        label.at = name.end;
        gs_take_spaced(&label, ",");
    }
}
