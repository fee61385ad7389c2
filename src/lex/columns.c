#include "lex/columns.h"

#include <utf8proc.h>

#include "base/display.h"
#include "base/text.h"

/* In the order of the columns. */
enum sort { LETTERS, DIGITS, LETTERS_AND_DIGITS, BLANKS, SIGNS, MIXED, REST };

static enum sort sort_of_character(uint32_t character) {
    const char category = *utf8proc_category_string((utf8proc_int32_t)character);
    if (category == 'Z' || (character >= '\t' && character <= '\r'))
        return BLANKS;
    if (category == 'L' || category == 'M')
        return LETTERS;
    return category == 'N' ? DIGITS : category == 'C' ? MIXED : SIGNS;
}

/* Judges a long range by its beginning. Beside letters, _ and $ count as letters. */
static enum sort sort_of(const gs_charset *set) {
    enum { SAMPLE = 128 };
    if (GS_LAST(set).last == GS_LAST_CHARACTER)
        return REST;
    unsigned seen = 0;
    for (uint32_t i = 0; i < set->count; i++)
        for (uint32_t c = set->at[i].first; c <= GS_MIN(set->at[i].last, set->at[i].first + SAMPLE);
             c++)
            if (c != '_' && c != '$')
                seen |= 1U << sort_of_character(c);
    if (seen == (1U << LETTERS | 1U << DIGITS))
        return LETTERS_AND_DIGITS;
    return !seen ? SIGNS : seen & (seen - 1) ? MIXED : (enum sort)__builtin_ctz(seen);
}

uint32_t gs_stretch_of(const struct gs_columns *columns, uint32_t character) {
    uint32_t low = 0, high = columns->starts.count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        *(columns->starts.at[middle] <= character ? &low : &high) = middle;
    }
    return low;
}

static void stretches_in(struct gs_ctx *ctx, const struct gs_columns *columns,
                         const gs_charset *set, gs_ids *found) {
    found->count = 0;
    for (uint32_t i = 0; i < set->count; i++)
        for (uint32_t stretch = gs_stretch_of(columns, set->at[i].first);
             stretch < columns->starts.count && columns->starts.at[stretch] <= set->at[i].last;
             stretch++)
            GS_PUSH(ctx, found, stretch);
}

void gs_columns_in(struct gs_ctx *ctx, const struct gs_columns *columns, const gs_charset *set,
                   gs_ids *found) {
    stretches_in(ctx, columns, set, found);
    for (uint32_t i = 0; i < found->count; i++)
        found->at[i] = columns->owners.at[found->at[i]];
    gs_ids_sort_unique(found);
}

/* Each set splits every group of stretches into those inside it and those outside. Gives the number
 * of group ids used. */
static uint32_t split_groups(struct gs_ctx *ctx, struct gs_columns *columns,
                             const gs_charsets *sets) {
    struct gs_names seen = {0};
    gs_ids inside = {0}, successor = {0};
    GS_PUSH(ctx, &successor, 0);
    for (uint32_t i = 0; i < sets->count; i++) {
        const gs_charset *set = &sets->at[i];
        const uint32_t known = seen.count, old_groups = successor.count;
        if (!set->count ||
            gs_names_add_bytes(ctx, &seen, set->at, set->count * sizeof *set->at) < known)
            continue;
        gs_poll(ctx, i);
        stretches_in(ctx, columns, set, &inside);
        for (uint32_t j = 0; j < inside.count; j++) {
            uint32_t *group = &columns->owners.at[inside.at[j]];
            if (successor.at[*group] < old_groups) {
                const uint32_t fresh = GS_PUSH(ctx, &successor, 0);
                successor.at[*group] = fresh;
            }
            *group = successor.at[*group];
        }
    }
    return successor.count;
}

struct sorted_set {
    gs_charset set;
    enum sort sort;
};

static int by_reading_order(const void *a, const void *b) {
    const struct sorted_set *x = a, *y = b;
    if (x->sort != y->sort)
        return x->sort < y->sort ? -1 : 1;
    return x->set.at[0].first < y->set.at[0].first ? -1 : x->set.at[0].first > y->set.at[0].first;
}

struct gs_columns gs_columns_for(struct gs_ctx *ctx, const gs_charsets *sets) {
    struct gs_columns columns = {0};
    GS_PUSH(ctx, &columns.starts, 0);
    for (uint32_t i = 0; i < sets->count; i++) {
        for (uint32_t j = 0; j < sets->at[i].count; j++) {
            GS_PUSH(ctx, &columns.starts, sets->at[i].at[j].first);
            if (sets->at[i].at[j].last < GS_LAST_CHARACTER)
                GS_PUSH(ctx, &columns.starts, sets->at[i].at[j].last + 1);
        }
    }
    gs_ids_sort_unique(&columns.starts);
    const uint32_t stretches = columns.starts.count;
    columns.owners = (gs_ids){GS_NEW(ctx, uint32_t, stretches), stretches, stretches};

    struct gs_ctx *scratch = gs_ctx_child(ctx);
    uint32_t *column_of_group = gs_ids_none(scratch, split_groups(scratch, &columns, sets));
    struct sorted_set *sorted = GS_NEW(scratch, struct sorted_set, stretches);
    for (uint32_t i = 0; i < stretches; i++) {
        uint32_t *column = &column_of_group[columns.owners.at[i]];
        *column = *column == GS_NONE ? columns.count++ : *column;
        const uint32_t last = i + 1 < stretches ? columns.starts.at[i + 1] - 1 : GS_LAST_CHARACTER;
        GS_PUSH(ctx, &sorted[*column].set, (struct gs_range){columns.starts.at[i], last});
    }
    for (uint32_t column = 0; column < columns.count; column++)
        sorted[column].sort = sort_of(&sorted[column].set);
    gs_sort(sorted, columns.count, sizeof *sorted, by_reading_order);

    columns.sets = GS_NEW(ctx, gs_charset, columns.count);
    for (uint32_t column = 0; column < columns.count; column++) {
        const gs_charset set = columns.sets[column] = sorted[column].set;
        for (uint32_t i = 0; i < set.count; i++)
            columns.owners.at[gs_stretch_of(&columns, set.at[i].first)] = column;
    }
    for (uint32_t character = 0; character < GS_COUNT(columns.of_ascii); character++)
        columns.of_ascii[character] = columns.owners.at[gs_stretch_of(&columns, character)];
    gs_ctx_free(scratch);
    return columns;
}

const char *gs_character_text(struct gs_ctx *ctx, uint32_t character) {
    if (character == ' ')
        return gs_settings(ctx)->ascii ? "' '" : "␣";
    struct gs_out out = gs_out_buffer(ctx);
    gs_put_pattern_character(&out, character, "");
    return gs_out_text(&out);
}

static const char *list_characters(struct gs_ctx *ctx, const gs_charset *set, const char *between) {
    enum { MOST_LISTED = 24, SHORTEST_RANGE = 4 };
    gs_strings parts = {0};
    for (uint32_t i = 0; i < set->count && parts.count <= MOST_LISTED; i++) {
        for (uint32_t first = set->at[i].first; first <= set->at[i].last; first++) {
            const char *text = gs_character_text(ctx, first);
            /* Nobody knows the order of the signs by heart. */
            const bool sign = first >= '\t' && first < 0x7F && sort_of_character(first) >= BLANKS;
            if (!sign && set->at[i].last - first + 1 >= SHORTEST_RANGE) {
                first = set->at[i].last;
                text = gs_format(ctx, "%s-%s", text, gs_character_text(ctx, first));
            }
            GS_PUSH(ctx, &parts, text);
        }
    }
    if (parts.count > MOST_LISTED) {
        parts.count = MOST_LISTED;
        GS_LAST(&parts) = "…";
    }
    return gs_join(ctx, parts.at, parts.count, between);
}

const char *gs_describe_characters(struct gs_ctx *ctx, const gs_charset *set) {
    if (!gs_charset_has(set, GS_LAST_CHARACTER))
        return list_characters(ctx, set, " ");
    const gs_charset rest = gs_charset_complement(ctx, set);
    return rest.count ? gs_format(ctx, _("all but %s"), list_characters(ctx, &rest, " "))
                      : _("any character");
}

static const char *defined_name(const struct gs_lexer *lexer, const gs_charset *set) {
    for (uint32_t i = 0; i < lexer->definitions.count; i++)
        if (gs_charset_equal(&lexer->definitions.at[i]->characters, set))
            return lexer->definitions.at[i]->name;
    return NULL;
}

/* The largest column of each sort has the sort's name; a small one is spelled out. */
void gs_name_columns(struct gs_ctx *ctx, struct gs_columns *columns, const struct gs_lexer *lexer) {
    enum { WIDEST_SPELLED = 6, FEWEST_NAMED = 4 };
    static const char *const sort_names[] = {"letter", "digit", "alnum", "space",
                                             "sign",   "group", "other"};
    uint32_t largest[REST + 1] = {0};
    for (uint32_t column = 0; column < columns->count; column++) {
        uint32_t *size = &largest[sort_of(&columns->sets[column])];
        *size = GS_MAX(*size, gs_charset_size(&columns->sets[column]));
    }
    struct gs_names taken = {0};
    for (uint32_t column = 0; column < columns->count; column++) {
        const gs_charset *set = &columns->sets[column];
        const enum sort sort = sort_of(set);
        const uint32_t size = gs_charset_size(set);
        const char *name = defined_name(lexer, set), *spelled = list_characters(ctx, set, "");
        const bool typical = size == largest[sort] && (size >= FEWEST_NAMED || sort >= BLANKS);
        if (!name)
            name = (typical && (size > 1 || set->at[0].first == ' ')) ||
                           (size > 1 && gs_width(ctx, spelled) > WIDEST_SPELLED)
                       ? sort_names[sort]
                       : spelled;
        const char *unique = name;
        for (unsigned number = 2; gs_names_find(&taken, unique) != GS_NONE; number++)
            unique = gs_format(ctx, "%s%u", name, number);
        gs_names_add(ctx, &taken, unique);
    }
    columns->names = taken.at;
}

bool gs_column_is_spelled(struct gs_ctx *ctx, const struct gs_columns *columns, uint32_t column) {
    return gs_same(columns->names[column], list_characters(ctx, &columns->sets[column], ""));
}

const char *gs_columns_legend(struct gs_ctx *ctx, const struct gs_columns *columns) {
    gs_strings parts = {0};
    for (uint32_t column = 0; column < columns->count; column++) {
        const gs_charset *set = &columns->sets[column];
        if (sort_of(set) != REST && !gs_column_is_spelled(ctx, columns, column))
            GS_PUSH(ctx, &parts,
                    gs_format(ctx, "%s = %s", columns->names[column],
                              gs_describe_characters(ctx, set)));
    }
    return parts.count ? gs_join(ctx, parts.at, parts.count, "   ") : NULL;
}
