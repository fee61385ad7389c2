#include "regular/terms.h"

#include "base/limit.h"
#include "base/text.h"

enum {
    SMALLEST_CLASS = 5,
    MOST_COMPARED_ALTERNATIVES = 64,
    EFFORT = 128, /* looks that one test of inclusion may take */
};

typedef GS_VEC(gs_term) term_list;

struct slice {
    const gs_term *at;
    uint32_t count;
};

/* *TERM as the parts of a concatenation or a union. */
static struct slice parts_as(const gs_term *term, enum gs_regex_kind kind) {
    if ((*term)->kind == kind)
        return (struct slice){(*term)->parts.at, (*term)->parts.count};
    return (struct slice){term, kind == GS_RE_UNION || (*term)->kind != GS_RE_EPSILON};
}

static struct slice cut(struct slice slice, uint32_t front, uint32_t back) {
    return (struct slice){slice.at + front, slice.count - front - back};
}

static bool is_star(gs_term term) {
    return term->kind == GS_RE_REPEAT;
}

/* The place of the node with this kind and CONTENT; it is NULL if the node is yet to be made. */
static gs_term *place_of(struct gs_terms *terms, enum gs_regex_kind kind, const void *content,
                         size_t length) {
    char *key = gs_alloc(terms->ctx, length + 1, 1);
    key[0] = (char)kind;
    memcpy(key + 1, content, length);
    const uint32_t id = gs_names_add_bytes(terms->ctx, &terms->keys, key, length + 1);
    gs_release(terms->ctx, key);
    if (id == terms->nodes.count) {
        gs_check_limit(terms->ctx, GS_LIMIT_STEPS, id);
        GS_PUSH(terms->ctx, &terms->nodes, NULL);
    }
    return &terms->nodes.at[id];
}

gs_term gs_term_epsilon(struct gs_terms *terms) {
    gs_term *place = place_of(terms, GS_RE_EPSILON, "", 0);
    return *place ? *place : (*place = gs_regex_epsilon(terms->ctx));
}

/* With no simplification. */
static gs_term branch(struct gs_terms *terms, enum gs_regex_kind kind, struct slice parts) {
    struct gs_ctx *ctx = terms->ctx;
    if (parts.count == 0)
        return kind == GS_RE_CONCAT ? gs_term_epsilon(terms) : NULL;
    if (parts.count == 1 && kind != GS_RE_REPEAT)
        return parts.at[0];
    gs_term *place = place_of(terms, kind, parts.at, parts.count * sizeof(gs_term));
    if (!*place)
        *place = kind == GS_RE_REPEAT   ? gs_regex_repeat(ctx, parts.at[0], 0, GS_NONE)
                 : kind == GS_RE_CONCAT ? gs_regex_concat(ctx, parts.at, parts.count)
                                        : gs_regex_union(ctx, parts.at, parts.count);
    if ((*place)->size > gs_limit(ctx, GS_LIMIT_STEPS))
        gs_limit_reached(ctx, GS_LIMIT_STEPS, GS_NOWHERE);
    return *place;
}

/* The order of alternatives: ε, then shorter before longer, then by their symbols. */
static int compare_terms(const void *left, const void *right) {
    const gs_term a = *(const gs_term *)left, b = *(const gs_term *)right;
    if (a == b)
        return 0;
    if (a->size != b->size)
        return a->size < b->size ? -1 : 1;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    if (a->kind == GS_RE_SYMBOL)
        return strcmp(a->symbol, b->symbol);
    if (a->kind == GS_RE_CLASS)
        return a->characters.count != b->characters.count
                   ? (int)a->characters.count - (int)b->characters.count
                   : memcmp(a->characters.at, b->characters.at,
                            a->characters.count * sizeof *a->characters.at);
    for (uint32_t i = 0; i < a->parts.count && i < b->parts.count; i++)
        if (a->parts.at[i] != b->parts.at[i])
            return compare_terms(&a->parts.at[i], &b->parts.at[i]);
    return a->parts.count < b->parts.count ? -1 : 1;
}

/* Releases LIST. */
static gs_term finish(struct gs_terms *terms, enum gs_regex_kind kind, term_list list) {
    if (kind == GS_RE_UNION) {
        gs_sort(list.at, list.count, sizeof(gs_term), compare_terms);
        uint32_t kept = 0;
        for (uint32_t i = 0; i < list.count; i++)
            if (kept == 0 || list.at[kept - 1] != list.at[i])
                list.at[kept++] = list.at[i];
        list.count = kept;
    }
    const gs_term term = branch(terms, kind, (struct slice){list.at, list.count});
    gs_release(terms->ctx, list.at);
    return term;
}

static term_list list_of(struct gs_terms *terms, struct slice parts) {
    return (term_list){gs_copy(terms->ctx, parts.at, parts.count, sizeof(gs_term)), parts.count,
                       parts.count};
}

/* The character of a symbol that a class can hold, else 0. With the last one it would be [^…]. */
static uint32_t class_member(const char *symbol) {
    const uint32_t code = gs_utf8_next(&symbol);
    return *symbol || code == GS_LAST_CHARACTER ? 0 : code;
}

gs_term gs_term_symbols(struct gs_terms *terms, gs_strings symbols) {
    struct gs_ctx *ctx = terms->ctx;
    gs_charset set = {0};
    for (uint32_t i = 0; i < symbols.count; i++) {
        const uint32_t code = class_member(symbols.at[i]);
        if (code)
            GS_PUSH(ctx, &set, (struct gs_range){code, code});
    }
    const bool as_class = set.count >= SMALLEST_CLASS;
    term_list list = {0};
    if (as_class) {
        gs_charset_finish(&set);
        gs_term *place = place_of(terms, GS_RE_CLASS, set.at, set.count * sizeof *set.at);
        GS_PUSH(ctx, &list, *place ? *place : (*place = gs_regex_class(ctx, set)));
    } else {
        gs_release(ctx, set.at);
    }
    for (uint32_t i = 0; i < symbols.count; i++) {
        if (as_class && class_member(symbols.at[i]))
            continue;
        gs_term *place = place_of(terms, GS_RE_SYMBOL, symbols.at[i], strlen(symbols.at[i]));
        GS_PUSH(ctx, &list, *place ? *place : (*place = gs_regex_symbol(ctx, symbols.at[i])));
    }
    return finish(terms, GS_RE_UNION, list);
}

static bool within(gs_term a, gs_term b, int *effort);

static bool sequence_within(struct slice a, struct slice b, int *effort) {
    if (b.count == 0 || --*effort < 0)
        return a.count == 0 && b.count == 0;
    if (a.count && within(a.at[0], b.at[0], effort) &&
        sequence_within(cut(a, 1, 0), cut(b, !is_star(b.at[0]), 0), effort))
        return true;
    return b.at[0]->nullable && sequence_within(a, cut(b, 1, 0), effort);
}

static bool all_within(gs_term a, gs_term b, int *effort) {
    for (uint32_t i = 0; i < a->parts.count; i++)
        if (!within(a->parts.at[i], b, effort))
            return false;
    return true;
}

/* True only if every word of A is one of B; false also if that is not plain to see. */
static bool within(gs_term a, gs_term b, int *effort) {
    if (a == b || a->kind == GS_RE_EPSILON)
        return a == b || b->nullable;
    if (--*effort < 0 || (a->nullable && !b->nullable))
        return false;
    if (a->kind == GS_RE_UNION)
        return all_within(a, b, effort);
    if (is_star(b))
        return within(a, b->parts.at[0], effort) || (a->parts.count && all_within(a, b, effort));
    if (b->kind == GS_RE_CONCAT)
        return sequence_within(parts_as(&a, GS_RE_CONCAT), parts_as(&b, GS_RE_CONCAT), effort);
    for (uint32_t i = 0; i < b->parts.count && *effort >= 0; i++)
        if (within(a, b->parts.at[i], effort))
            return true;
    return false;
}

static bool plainly_within(gs_term a, gs_term b) {
    return within(a, b, &(int){EFFORT});
}

/* For xx* or x*x gives x*, and for anything else NULL. */
static gs_term star_of_plus(gs_term term) {
    const struct slice parts = parts_as(&term, GS_RE_CONCAT);
    for (uint32_t front = 0; front < 2 && parts.count > 1; front++) {
        const gs_term star = parts.at[front ? 0 : parts.count - 1];
        if (!is_star(star))
            continue;
        const struct slice body = parts_as(&star->parts.at[0], GS_RE_CONCAT);
        if (body.count + 1 == parts.count &&
            memcmp(body.at, parts.at + front, body.count * sizeof(gs_term)) == 0)
            return star;
    }
    return NULL;
}

/* x*(yx*)* and (x*y)*x* are (x|y)*. OUTER is the one with both, and INNER is x*. */
static gs_term denest(struct gs_terms *terms, gs_term outer, gs_term inner, bool inner_first) {
    const struct slice body = parts_as(&outer->parts.at[0], GS_RE_CONCAT);
    if (body.count < 2 || body.at[inner_first ? body.count - 1 : 0] != inner)
        return NULL;
    const gs_term other = branch(terms, GS_RE_CONCAT, cut(body, !inner_first, inner_first));
    return gs_term_star(terms, gs_term_or(terms, inner->parts.at[0], other));
}

/* One term for LAST and then NEXT, or NULL if there is no law for them. */
static gs_term fuse(struct gs_terms *terms, gs_term last, gs_term next) {
    if (is_star(last) && next->nullable && plainly_within(next, last))
        return last;
    if (is_star(next) && last->nullable && plainly_within(last, next))
        return next;
    if (!is_star(last) || !is_star(next))
        return NULL;
    const gs_term fused = denest(terms, next, last, true);
    return fused ? fused : denest(terms, last, next, false);
}

gs_term gs_term_then(struct gs_terms *terms, gs_term a, gs_term b) {
    if (!a || !b)
        return NULL;
    term_list list = list_of(terms, parts_as(&a, GS_RE_CONCAT));
    const struct slice rest = parts_as(&b, GS_RE_CONCAT);
    for (uint32_t i = 0; i < rest.count; i++) {
        gs_term next = rest.at[i], fused;
        while (list.count && (fused = fuse(terms, GS_LAST(&list), next))) {
            next = fused;
            list.count--;
        }
        if (list.count && is_star(GS_LAST(&list)) && GS_LAST(&list)->parts.at[0] == next) {
            const gs_term star = GS_LAST(&list); /* x*x is written xx* */
            GS_LAST(&list) = next;
            next = star;
        }
        GS_PUSH(terms->ctx, &list, next);
    }
    return finish(terms, GS_RE_CONCAT, list);
}

/* pxs|pys as p(x|y)s, or NULL if that is no shorter. */
static gs_term factor(struct gs_terms *terms, gs_term a, gs_term b) {
    const struct slice x = parts_as(&a, GS_RE_CONCAT), y = parts_as(&b, GS_RE_CONCAT);
    const uint32_t shorter = GS_MIN(x.count, y.count);
    uint32_t front = 0, back = 0;
    while (front < shorter && x.at[front] == y.at[front])
        front++;
    while (front + back < shorter && x.at[x.count - 1 - back] == y.at[y.count - 1 - back])
        back++;
    if (front + back == 0)
        return NULL;
    const gs_term middle = gs_term_or(terms, branch(terms, GS_RE_CONCAT, cut(x, front, back)),
                                      branch(terms, GS_RE_CONCAT, cut(y, front, back)));
    const gs_term prefix = branch(terms, GS_RE_CONCAT, cut(x, 0, x.count - front));
    const gs_term suffix = branch(terms, GS_RE_CONCAT, cut(x, x.count - back, 0));
    const gs_term whole = gs_term_then(terms, gs_term_then(terms, prefix, middle), suffix);
    return whole->size < a->size + b->size ? whole : NULL;
}

/* One term for A or B that is shorter than their union, or NULL. */
static gs_term merge(struct gs_terms *terms, gs_term a, gs_term b) {
    if (plainly_within(b, a))
        return a;
    if (plainly_within(a, b))
        return b;
    if (a->kind == GS_RE_EPSILON || b->kind == GS_RE_EPSILON)
        return star_of_plus(a->kind == GS_RE_EPSILON ? b : a);
    return factor(terms, a, b);
}

gs_term gs_term_or(struct gs_terms *terms, gs_term a, gs_term b) {
    if (!a || !b)
        return a ? a : b;
    const gs_term whole = merge(terms, a, b);
    if (whole || (a->kind != GS_RE_UNION && b->kind != GS_RE_UNION))
        return whole ? whole
                     : finish(terms, GS_RE_UNION,
                              list_of(terms, (struct slice){(gs_term[]){a, b}, 2}));
    term_list list = list_of(terms, parts_as(&a, GS_RE_UNION));
    term_list pending = list_of(terms, parts_as(&b, GS_RE_UNION));
    while (pending.count) {
        gs_term next = GS_POP(&pending), merged = NULL;
        uint32_t i = list.count <= MOST_COMPARED_ALTERNATIVES ? list.count : 0;
        while (i > 0 && !merged)
            merged = merge(terms, list.at[--i], next);
        if (!merged) {
            GS_PUSH(terms->ctx, &list, next);
            continue;
        }
        const gs_term moved = GS_POP(&list);
        list.at[i] = moved;
        const struct slice parts = parts_as(&merged, GS_RE_UNION);
        for (uint32_t k = 0; k < parts.count; k++)
            GS_PUSH(terms->ctx, &pending, parts.at[k]);
    }
    gs_release(terms->ctx, pending.at);
    return finish(terms, GS_RE_UNION, list);
}

static gs_term strip(struct gs_terms *terms, gs_term term);

/* In halves, as a union that grows by one part at a time would be copied each time. */
static gs_term strip_all(struct gs_terms *terms, struct slice parts) {
    if (parts.count == 1)
        return strip(terms, parts.at[0]);
    const uint32_t half = parts.count / 2;
    const gs_term front = strip_all(terms, cut(parts, 0, half));
    return gs_term_or(terms, front, strip_all(terms, cut(parts, parts.count - half, 0)));
}

/* The least that has to stand under a star for TERM: it needs no ε and no repetition there. */
static gs_term strip(struct gs_terms *terms, gs_term term) {
    if (term->kind == GS_RE_EPSILON)
        return NULL;
    if (is_star(term))
        return term->parts.at[0];
    const gs_term star = star_of_plus(term);
    if (star)
        return star->parts.at[0];
    if (term->kind != GS_RE_UNION && !term->nullable)
        return term;
    return strip_all(terms, (struct slice){term->parts.at, term->parts.count});
}

gs_term gs_term_star(struct gs_terms *terms, gs_term body) {
    body = body ? strip(terms, body) : NULL;
    return body ? branch(terms, GS_RE_REPEAT, (struct slice){&body, 1}) : gs_term_epsilon(terms);
}
