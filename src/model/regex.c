#include "model/regex.h"

#include "base/limit.h"
#include "base/text.h"

static struct gs_regex *leaf(struct gs_ctx *ctx, enum gs_regex_kind kind) {
    struct gs_regex *regex = GS_NEW(ctx, struct gs_regex, 1);
    regex->kind = kind;
    regex->nullable = kind == GS_RE_EPSILON;
    regex->depth = regex->size = 1;
    return regex;
}

struct gs_regex *gs_regex_nothing(struct gs_ctx *ctx) {
    return leaf(ctx, GS_RE_NOTHING);
}

struct gs_regex *gs_regex_epsilon(struct gs_ctx *ctx) {
    return leaf(ctx, GS_RE_EPSILON);
}

struct gs_regex *gs_regex_symbol(struct gs_ctx *ctx, const char *symbol) {
    struct gs_regex *regex = leaf(ctx, GS_RE_SYMBOL);
    regex->symbol = gs_strdup(ctx, symbol);
    return regex;
}

struct gs_regex *gs_regex_class(struct gs_ctx *ctx, gs_charset characters) {
    struct gs_regex *regex = leaf(ctx, characters.count ? GS_RE_CLASS : GS_RE_NOTHING);
    regex->characters = characters;
    return regex;
}

struct gs_regex *gs_regex_any(struct gs_ctx *ctx) {
    const gs_charset newline = gs_charset_range(ctx, '\n', '\n');
    return gs_regex_class(ctx, gs_charset_complement(ctx, &newline));
}

static struct gs_regex *branch(struct gs_ctx *ctx, enum gs_regex_kind kind,
                               const struct gs_regex *const *parts, uint32_t count) {
    struct gs_regex *regex = leaf(ctx, kind);
    regex->parts.at = gs_copy(ctx, parts, count, sizeof(const struct gs_regex *));
    regex->parts.count = regex->parts.capacity = count;
    uint64_t size = 0;
    uint32_t nullable = 0;
    for (uint32_t i = 0; i < count; i++) {
        size += parts[i]->size;
        nullable += parts[i]->nullable;
        regex->depth = GS_MAX(regex->depth, parts[i]->depth + 1);
    }
    regex->size = (uint32_t)GS_MIN(size, GS_NONE);
    regex->nullable = kind == GS_RE_UNION ? nullable > 0 : nullable == count;
    if (regex->depth > gs_limit(ctx, GS_LIMIT_DEPTH))
        gs_limit_reached(ctx, GS_LIMIT_DEPTH, parts[0]->span);
    return regex;
}

struct gs_regex *gs_regex_concat(struct gs_ctx *ctx, const struct gs_regex *const *parts,
                                 uint32_t count) {
    if (count == 1)
        return gs_copy(ctx, parts[0], 1, sizeof *parts[0]);
    return count ? branch(ctx, GS_RE_CONCAT, parts, count) : gs_regex_epsilon(ctx);
}

struct gs_regex *gs_regex_union(struct gs_ctx *ctx, const struct gs_regex *const *parts,
                                uint32_t count) {
    if (count == 1)
        return gs_copy(ctx, parts[0], 1, sizeof *parts[0]);
    return count ? branch(ctx, GS_RE_UNION, parts, count) : gs_regex_nothing(ctx);
}

struct gs_regex *gs_regex_repeat(struct gs_ctx *ctx, const struct gs_regex *part, uint32_t least,
                                 uint32_t most) {
    struct gs_regex *regex = branch(ctx, GS_RE_REPEAT, &part, 1);
    const uint64_t copies = GS_MAX(most == GS_NONE ? least : most, 1);
    regex->least = least;
    regex->most = most;
    regex->nullable |= least == 0;
    regex->size = (uint32_t)GS_MIN(copies * part->size, GS_NONE);
    return regex;
}
