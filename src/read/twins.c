#include "read/twins.h"

struct gs_twins gs_twins_new(const struct gs_pasted *pasted) {
    return (struct gs_twins){.pasted = pasted, .scratch = gs_out_buffer(pasted->ctx)};
}

static struct gs_piece scratch_text(struct gs_twins *twins) {
    const char *text = gs_out_text(&twins->scratch);
    return (struct gs_piece){text, text + twins->scratch.length};
}

static struct gs_piece key_of(struct gs_twins *twins, struct gs_piece name) {
    if (!gs_piece_has(name, "\xD0\xD1")) /* the first bytes of Cyrillic letters */
        return name;
    twins->scratch.length = 0;
    gs_put_latin_twins(&twins->scratch, name.at, gs_piece_length(name));
    return scratch_text(twins);
}

static uint32_t add_key(struct gs_twins *twins, struct gs_piece key) {
    struct gs_ctx *ctx = twins->pasted->ctx;
    const uint32_t id = gs_names_add_bytes(ctx, &twins->keys, key.at, gs_piece_length(key));
    if (id == twins->entries.count)
        GS_PUSH(ctx, &twins->entries, (struct gs_twin){0});
    return id;
}

uint32_t gs_twins_find(struct gs_twins *twins, struct gs_piece name) {
    const struct gs_piece key = key_of(twins, name);
    return gs_names_find_bytes(&twins->keys, key.at, gs_piece_length(key));
}

uint32_t gs_twins_add(struct gs_twins *twins, struct gs_piece name) {
    return add_key(twins, key_of(twins, name));
}

static void see_spelling(struct gs_twins *twins, uint32_t id, struct gs_piece name,
                         struct gs_span span) {
    struct gs_ctx *ctx = twins->pasted->ctx;
    struct gs_twin *entry = &twins->entries.at[id];
    const char *latin = gs_piece_is(name, twins->keys.at[id]) ? twins->keys.at[id] : NULL;
    if (!entry->name) {
        entry->name = latin ? latin : gs_strndup(ctx, name.at, gs_piece_length(name));
        entry->span = span;
    } else if (!gs_piece_is(name, entry->name)) {
        /* A Russian word with one Latin letter in it is not "the Latin spelling". */
        if (latin && !gs_piece_has(name, "\xD0\xD1"))
            entry->name = latin;
        if (!entry->warned)
            gs_warn(ctx, span, _("retype it in one alphabet, or quote it to keep the two apart"),
                    _("'%s' is written both in Latin and in Cyrillic letters; the two are read as "
                      "one"),
                    entry->name);
        entry->warned = true;
    }
}

uint32_t gs_twins_see_at(struct gs_twins *twins, struct gs_piece name, struct gs_span span) {
    const uint32_t id = gs_twins_add(twins, name);
    see_spelling(twins, id, name, span);
    return id;
}

uint32_t gs_twins_see(struct gs_twins *twins, struct gs_piece name) {
    const uint32_t id = gs_twins_add(twins, name);
    const char *known = twins->entries.at[id].name;
    if (!known || !gs_piece_is(name, known))
        see_spelling(twins, id, name, gs_pasted_span(twins->pasted, name));
    return id;
}

uint32_t gs_twins_see_exact(struct gs_twins *twins, const char *name, struct gs_span span) {
    twins->scratch.length = 0;
    gs_put_char(&twins->scratch, GS_MARK_QUOTED);
    gs_put(&twins->scratch, name);
    const uint32_t id = add_key(twins, scratch_text(twins));
    if (!twins->entries.at[id].name)
        twins->entries.at[id] = (struct gs_twin){.name = twins->keys.at[id] + 1, .span = span};
    return id;
}
