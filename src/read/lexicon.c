#include "read/lexicon.h"

enum { LONGEST_SLIP = 64 /* bytes */ };

/* Node 0 is the root, and the edge with id n leads to node n + 1. */
struct edge {
    uint32_t node, character;
};

static void build_trie(struct gs_lexicon *lexicon) {
    struct gs_ctx *ctx = lexicon->names->pasted->ctx;
    lexicon->has_trie = true;
    GS_PUSH(ctx, &lexicon->ends_name, false);
    for (uint32_t entry = 0; entry < lexicon->names->entries.count; entry++) {
        if (!(gs_twins_flags(lexicon->names, entry) & lexicon->known))
            continue;
        struct edge edge = {0, 0};
        for (const char *key = lexicon->names->keys.at[entry];
             (edge.character = gs_utf8_next(&key));) {
            edge.node = gs_names_add_bytes(ctx, &lexicon->trie, &edge, sizeof edge) + 1;
            if (edge.node == lexicon->ends_name.count)
                GS_PUSH(ctx, &lexicon->ends_name, false);
        }
        lexicon->ends_name.at[edge.node] = true;
    }
}

struct gs_piece gs_lexicon_cut(struct gs_lexicon *lexicon, struct gs_piece *run) {
    if (!lexicon->has_trie)
        build_trie(lexicon);
    const char *const from = run->at;
    gs_utf8_next(&run->at);
    struct edge edge = {0, 0};
    for (const char *at = from; at < run->end;) {
        edge.character = gs_latin_twin(gs_utf8_next(&at));
        const uint32_t found = gs_names_find_bytes(&lexicon->trie, &edge, sizeof edge);
        if (found == GS_NONE)
            break;
        edge.node = found + 1;
        if (lexicon->ends_name.at[edge.node])
            run->at = at;
    }
    gs_take_any(run, "'");
    return (struct gs_piece){from, run->at};
}

/* WORD without the character at *CUT, which moves on; at the end, WORD itself and then false. */
static bool next_shortening(struct gs_piece word, const char **cut, char *into, size_t *length) {
    if (!*cut)
        return false;
    const char *const from = *cut;
    if (from < word.end)
        gs_utf8_next(cut);
    memcpy(into, word.at, (size_t)(from - word.at));
    memcpy(into + (from - word.at), *cut, (size_t)(word.end - *cut));
    *length = gs_piece_length(word) - (size_t)(*cut - from);
    if (from == word.end)
        *cut = NULL;
    return true;
}

/* Two words one edit or swap apart are the same once each loses at most one character. */
static void index_shortenings(struct gs_lexicon *lexicon) {
    struct gs_ctx *ctx = lexicon->names->pasted->ctx;
    lexicon->has_shortened = true;
    for (uint32_t entry = 0; entry < lexicon->names->entries.count; entry++) {
        const struct gs_twin *twin = &lexicon->names->entries.at[entry];
        if (!(twin->flags & lexicon->intended) || !twin->name || strlen(twin->name) > LONGEST_SLIP)
            continue;
        const struct gs_piece name = gs_piece_of(twin->name);
        char key[LONGEST_SLIP];
        size_t length;
        for (const char *cut = name.at; next_shortening(name, &cut, key, &length);)
            if (gs_names_add_bytes(ctx, &lexicon->shortened, key, length) ==
                lexicon->shortened_from.count)
                GS_PUSH(ctx, &lexicon->shortened_from, entry);
    }
}

uint32_t gs_lexicon_near(struct gs_lexicon *lexicon, struct gs_piece word) {
    if (gs_piece_length(word) > LONGEST_SLIP)
        return GS_NONE;
    if (!lexicon->has_shortened)
        index_shortenings(lexicon);
    const char *text = gs_strndup(lexicon->names->pasted->ctx, word.at, gs_piece_length(word));
    char key[LONGEST_SLIP];
    size_t length;
    for (const char *cut = word.at; next_shortening(word, &cut, key, &length);) {
        const uint32_t found = gs_names_find_bytes(&lexicon->shortened, key, length);
        const uint32_t entry = found == GS_NONE ? GS_NONE : lexicon->shortened_from.at[found];
        if (entry != GS_NONE && gs_edit_distance(text, lexicon->names->entries.at[entry].name) == 1)
            return entry;
    }
    return GS_NONE;
}
