/* A place in the text of a regex, shared by the readers of its tokens and of its classes. */
#ifndef GS_READ_REGEX_CUTTER_H
#define GS_READ_REGEX_CUTTER_H

#include "base/text.h"
#include "read/regex.h"

struct gs_cutter {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    const char *at, *end;
    const char *run_end; /* of the letters being read one by one */
    const struct gs_definitions *definitions;
    bool pattern;
};

static inline struct gs_span gs_cut_since(const struct gs_cutter *cutter, const char *start) {
    return (struct gs_span){cutter->source, (uint32_t)(start - cutter->source->text),
                            (uint32_t)(cutter->at - start)};
}

static inline bool gs_cutter_sees(const struct gs_cutter *cutter, const char *text) {
    return strlen(text) <= (size_t)(cutter->end - cutter->at) && gs_starts_with(cutter->at, text);
}

static inline bool gs_cut(struct gs_cutter *cutter, const char *text) {
    const bool seen = gs_cutter_sees(cutter, text);
    cutter->at += seen ? strlen(text) : 0;
    return seen;
}

/* The name before CLOSER, or NULL if something else comes first. */
const char *gs_cut_name(struct gs_cutter *cutter, const char *closer);
/* One character, or an escape, which may stand for a class. */
gs_charset gs_cut_character(struct gs_cutter *cutter);
/* After the opening bracket. As in POSIX, a ] that comes first is a member. */
gs_charset gs_cut_class(struct gs_cutter *cutter);

#endif
