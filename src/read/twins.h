/* The names of a pasted text, with Cyrillic letters matching the Latin ones that they look like.
 * A quoted name is exact: it matches no other spelling. */
#ifndef GS_READ_TWINS_H
#define GS_READ_TWINS_H

#include "read/clean.h"

struct gs_twin {
    const char *name;    /* the Latin spelling if there is one, else the first; NULL until seen */
    struct gs_span span; /* first sight */
    uint32_t flags;      /* for the reader */
    bool warned;
};

struct gs_twins {
    const struct gs_pasted *pasted;
    struct gs_names keys;
    GS_VEC(struct gs_twin) entries;
    struct gs_out scratch;
};

struct gs_twins gs_twins_new(const struct gs_pasted *pasted);
/* The entry of NAME, or GS_NONE. */
uint32_t gs_twins_find(struct gs_twins *twins, struct gs_piece name);
/* The entry of NAME, added if new; this does not count as a sight of its spelling. */
uint32_t gs_twins_add(struct gs_twins *twins, struct gs_piece name);
/* The entry of NAME, seen at SPAN; and the same for a piece of the pasted text. */
uint32_t gs_twins_see_at(struct gs_twins *twins, struct gs_piece name, struct gs_span span);
uint32_t gs_twins_see(struct gs_twins *twins, struct gs_piece name);
uint32_t gs_twins_see_exact(struct gs_twins *twins, const char *name, struct gs_span span);

static inline uint32_t gs_twins_flags(const struct gs_twins *twins, uint32_t entry) {
    return entry == GS_NONE ? 0 : twins->entries.at[entry].flags;
}

#endif
