#include "base/diag.h"

#include "base/display.h"
#include "base/text.h"
#include "base/vec.h"

enum { MOST_KEPT = 50 /* of each severity */, QUOTE_MARGIN = 60, LONGEST_MESSAGE = 1000 };

struct entry {
    struct gs_diag diag;
    struct gs_ctx *memory;
    enum gs_severity counted_as;
    uint64_t stands_for; /* more than one in the note that closes a full severity */
};

struct store {
    GS_VEC(struct entry) entries;
    uint64_t reported[GS_ERROR + 1];
    uint32_t closing_note[GS_ERROR + 1];
};

static struct store *store_of(struct gs_ctx *ctx) {
    void **slot = gs_slot(ctx, GS_SLOT_DIAGNOSTICS);
    if (!*slot)
        *slot = GS_NEW(gs_ctx_root(ctx), struct store, 1);
    return *slot;
}

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

static uint32_t count_characters(const char *from, const char *to) {
    uint32_t count = 0;
    for (; from < to; from++)
        count += starts_character(*from);
    return count;
}

struct gs_place gs_locate(struct gs_ctx *ctx, struct gs_span span) {
    if (!span.source)
        return (struct gs_place){0};
    const char *line = span.source->text, *const end = line + span.source->length;
    const char *const at = line + GS_MIN(span.offset, span.source->length);
    struct gs_place place = {.file = span.source->name, .line = 1};
    for (const char *newline; (newline = memchr(line, '\n', (size_t)(at - line)));
         line = newline + 1)
        place.line++;
    place.column = count_characters(line, at) + 1;

    const char *first = at, *last = at;
    for (uint32_t taken = 0; first > line && taken < QUOTE_MARGIN;)
        taken += starts_character(*--first);
    for (uint32_t taken = 0; last < end && *last && *last != '\n'; last++)
        if (starts_character(*last) && ++taken > QUOTE_MARGIN)
            break;
    place.length = count_characters(at, at + GS_MIN(span.length, (size_t)(last - at)));
    place.quoted = gs_format(ctx, "%s%.*s%s", first > line ? "…" : "", (int)(last - first), first,
                             last < end && *last != '\n' ? "…" : "");
    place.quoted_at = count_characters(first, at) + (first > line);
    return place;
}

static const char *copy_text(struct gs_ctx *ctx, const char *text) {
    return text ? gs_strdup(ctx, gs_shorten(ctx, text, LONGEST_MESSAGE)) : NULL;
}

struct gs_diag gs_diag_copy(struct gs_ctx *ctx, const struct gs_diag *diag) {
    struct gs_diag copy = *diag;
    copy.place.file = copy_text(ctx, diag->place.file);
    copy.place.quoted = copy_text(ctx, diag->place.quoted);
    copy.message = copy_text(ctx, diag->message);
    copy.remedy = copy_text(ctx, diag->remedy);
    return copy;
}

static void keep(struct gs_ctx *ctx, const struct gs_diag *diag, enum gs_severity counted_as) {
    struct store *store = store_of(ctx);
    struct gs_ctx *root = gs_ctx_root(ctx), *memory = gs_ctx_child(root);
    const struct entry entry = {gs_diag_copy(memory, diag), memory, counted_as, 1};
    GS_PUSH(root, &store->entries, entry);
    store->reported[counted_as]++;
}

/* Counts a diagnostic past the cap and says so, before any work is spent on its place. */
static bool overflows(struct gs_ctx *ctx, enum gs_severity severity) {
    struct store *store = store_of(ctx);
    if (store->reported[severity] < MOST_KEPT)
        return false;
    if (store->reported[severity] == MOST_KEPT) {
        store->closing_note[severity] = store->entries.count;
        const struct gs_diag note = {.message = _("further messages of this kind are not shown")};
        keep(ctx, &note, severity);
    } else {
        store->entries.at[store->closing_note[severity]].stands_for++;
        store->reported[severity]++;
    }
    return true;
}

void gs_report(struct gs_ctx *ctx, const struct gs_diag *diag) {
    if (!overflows(ctx, diag->severity))
        keep(ctx, diag, diag->severity);
}

GS_PRINTF(5, 0)
static void report(struct gs_ctx *ctx, enum gs_severity severity, struct gs_span span,
                   const char *remedy, const char *format, va_list arguments) {
    if (overflows(ctx, severity))
        return;
    const struct gs_diag diag = {severity, gs_locate(ctx, span), gs_vformat(ctx, format, arguments),
                                 remedy};
    keep(ctx, &diag, severity);
}

#define REPORT(severity)                                                                           \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    report(ctx, severity, span, remedy, format, arguments);                                        \
    va_end(arguments)

void gs_note(struct gs_ctx *ctx, struct gs_span span, const char *remedy, const char *format, ...) {
    REPORT(GS_NOTE);
}

void gs_warn(struct gs_ctx *ctx, struct gs_span span, const char *remedy, const char *format, ...) {
    REPORT(GS_WARNING);
}

void gs_error(struct gs_ctx *ctx, struct gs_span span, const char *remedy, const char *format,
              ...) {
    REPORT(GS_ERROR);
}

void gs_fail(struct gs_ctx *ctx, struct gs_span span, const char *remedy, const char *format, ...) {
    REPORT(GS_ERROR);
    gs_stop(ctx, GS_BAD_INPUT);
}

uint64_t gs_error_count(struct gs_ctx *ctx) {
    const struct store *store = *gs_slot(ctx, GS_SLOT_DIAGNOSTICS);
    return store ? store->reported[GS_ERROR] : 0;
}

void gs_stop_on_errors(struct gs_ctx *ctx, uint64_t before) {
    if (gs_error_count(ctx) > before)
        gs_stop(ctx, GS_BAD_INPUT);
}

uint32_t gs_diag_count(struct gs_ctx *ctx) {
    const struct store *store = *gs_slot(ctx, GS_SLOT_DIAGNOSTICS);
    return store ? store->entries.count : 0;
}

const struct gs_diag *gs_diag_at(struct gs_ctx *ctx, uint32_t index) {
    return &store_of(ctx)->entries.at[index].diag;
}

void gs_diag_rewind(struct gs_ctx *ctx, uint32_t count) {
    struct store *store = *gs_slot(ctx, GS_SLOT_DIAGNOSTICS);
    while (store && store->entries.count > count) {
        const struct entry entry = GS_POP(&store->entries);
        store->reported[entry.counted_as] -= entry.stands_for;
        gs_ctx_free(entry.memory);
    }
}

static void write_quote(struct gs_out *out, const struct gs_place *place) {
    struct gs_ctx *ctx = out->ctx;
    char *line = gs_strdup(ctx, place->quoted);
    for (char *tab = line; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    const char *first = line;
    for (uint32_t i = 0; i < place->quoted_at && *first; i++)
        gs_utf8_next(&first);
    const char *last = first;
    for (uint32_t i = 0; i < place->length && *last; i++)
        gs_utf8_next(&last);
    const char *number = gs_format(ctx, "%5llu", (unsigned long long)place->line);
    const uint32_t indent = gs_width(ctx, gs_strndup(ctx, line, (size_t)(first - line)));
    const uint32_t width = gs_width(ctx, gs_strndup(ctx, first, (size_t)(last - first)));
    gs_putf(out, "%s | %s\n%*s | %*s^", number, gs_display(ctx, line), (int)strlen(number), "",
            (int)indent, "");
    gs_put_repeated(out, "~", width ? width - 1 : 0);
    gs_put_char(out, '\n');
}

void gs_diag_write(struct gs_out *out, const struct gs_diag *diag, bool color) {
    static const char *const names[] = {N_("note"), N_("warning"), N_("error")};
    static const char *const colors[] = {"\033[1;36m", "\033[1;35m", "\033[1;31m"};
    struct gs_ctx *ctx = out->ctx;
    const struct gs_place *place = &diag->place;
    gs_put(out, place->file ? gs_display(ctx, place->file) : "gramstep");
    if (place->file && place->line)
        gs_putf(out, ":%llu:%llu", (unsigned long long)place->line,
                (unsigned long long)place->column);
    gs_putf(out, ": %s%s:%s %s\n", color ? colors[diag->severity] : "", _(names[diag->severity]),
            color ? "\033[0m" : "", gs_display(ctx, diag->message));
    if (place->quoted && *place->quoted)
        write_quote(out, place);
    if (diag->remedy)
        gs_putf(out, "      %s %s\n", _("hint:"), gs_display(ctx, diag->remedy));
}

const char *gs_shortage_text(struct gs_ctx *ctx, enum gs_shortage shortage) {
    const char *text = shortage == GS_SHORTAGE_LIMIT
                           ? N_("the memory limit was reached; raise it with --max-memory MIB")
                           : N_("out of memory; close other programs or try a smaller input");
    /* Loading the catalogue would allocate. */
    return *gs_slot(ctx, GS_SLOT_CATALOGUE) ? _(text) : text;
}
