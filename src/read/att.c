/* AT&T text, as foma and OpenFst write it: "FROM TO SYMBOL [SYMBOL] [WEIGHT]" for an arc and
 * "STATE [WEIGHT]" for a final state. The state of the first line starts. */
#include "base/bits.h"
#include "base/limit.h"
#include "base/text.h"
#include "read/readers.h"

enum { MOST_FIELDS = 5, MOST_DIGITS = 9, POLL_EVERY = 1 << 16 };

struct field {
    const char *at;
    uint32_t length;
};

struct line {
    struct field fields[MOST_FIELDS + 1];
    uint32_t count;
};

struct reader {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    struct gs_automaton *automaton; /* its arcs hold the numbers of the file at first */
    gs_ids finals, mentioned;       /* MENTIONED: the start, and states listed as not final */
    uint32_t largest;
    gs_symbol_id of_byte[UINT8_MAX + 1]; /* for labels of one byte; GS_NONE until seen */
    bool weighted;
};

static bool is(struct field field, const char *text) {
    return field.length == strlen(text) && memcmp(field.at, text, field.length) == 0;
}

/* With tabs a field may hold spaces, or be one. Gives the start of the next line. */
static const char *split(const char *at, struct line *line) {
    const size_t length = strcspn(at, "\n");
    const char *const end = at + length;
    const char separator = memchr(at, '\t', length) ? '\t' : ' ';
    line->count = 0;
    while (at < end && line->count <= MOST_FIELDS) {
        const char *stop = at;
        while (stop < end && *stop != separator)
            stop++;
        struct field field = {at, (uint32_t)(stop - at)};
        const bool is_space =
            is(field, " ") && (line->count == 2 || (line->count == 3 && is(line->fields[2], " ")));
        for (; !is_space && field.length && *field.at == ' '; field.length--)
            field.at++;
        while (!is_space && field.length && field.at[field.length - 1] == ' ')
            field.length--;
        if (field.length)
            line->fields[line->count++] = field;
        at = stop + (stop < end);
    }
    if (line->count && *line->fields[0].at == '#')
        line->count = 0;
    return end + (*end == '\n');
}

/* Reads the digits at *CURSOR; GS_NONE if there are none or too many. */
static inline uint32_t take_number(const char **cursor) {
    const char *const first = *cursor, *at = first;
    uint32_t number = 0;
    for (; *at >= '0' && *at <= '9'; at++)
        number = number * 10 + (uint32_t)(*at - '0');
    *cursor = at;
    return at == first || at - first > MOST_DIGITS ? GS_NONE : number;
}

static uint32_t number_in(struct field field) {
    const char *end = field.at;
    const uint32_t number = take_number(&end);
    return end == field.at + field.length ? number : GS_NONE;
}

static bool is_weight(struct field field) {
    return is(field, "Infinity") || (strspn(field.at, "0123456789.+-eE") == field.length &&
                                     strcspn(field.at, "0123456789") < field.length);
}

static struct gs_span span_of(const struct reader *reader, struct field field) {
    return (struct gs_span){reader->source, (uint32_t)(field.at - reader->source->text),
                            field.length};
}

static uint32_t state_in(struct reader *reader, struct field field) {
    struct gs_ctx *ctx = reader->ctx;
    const uint32_t number = number_in(field);
    if (number == GS_NONE)
        gs_fail(ctx, span_of(reader, field),
                _("write FROM TO SYMBOL for an arc, and a number alone for a final state"),
                _("a state in AT&T text is a number of at most nine digits"));
    reader->largest = GS_MAX(reader->largest, number);
    if (reader->mentioned.count == 0)
        GS_PUSH(ctx, &reader->mentioned, number);
    return number;
}

static gs_symbol_id symbol_in(struct reader *reader, struct field field) {
    struct gs_ctx *ctx = reader->ctx;
    if (is(field, "@0@") || is(field, "<eps>") || is(field, "<epsilon>") ||
        is(field, "@_EPSILON_SYMBOL_@") || is(field, GS_EPSILON_TEXT))
        return GS_EPSILON;
    if (is(field, "@_IDENTITY_SYMBOL_@") || is(field, "@_UNKNOWN_SYMBOL_@"))
        gs_fail(ctx, span_of(reader, field), _("write an arc for each symbol"),
                _("an arc for \"any other symbol\" has no meaning without an alphabet"));
    if (is(field, "@_SPACE_@"))
        field = (struct field){" ", 1};
    const gs_symbol_id symbol =
        gs_names_add_bytes(ctx, &reader->automaton->alphabet, field.at, field.length);
    if (field.length == 1)
        reader->of_byte[(unsigned char)*field.at] = symbol;
    return symbol;
}

/* Whether the weight lets its arc or final state count. */
static bool passes(struct reader *reader, struct field field) {
    struct gs_ctx *ctx = reader->ctx;
    if (!is_weight(field))
        gs_fail(ctx, span_of(reader, field),
                _("write FROM TO SYMBOL for an arc, and a number alone for a final state"),
                _("only a weight can stand here"));
    if (is(field, "Infinity"))
        return false;
    if (!reader->weighted && strspn(field.at, "0.+-") < field.length) {
        gs_warn(ctx, span_of(reader, field), NULL, _("weights are ignored"));
        reader->weighted = true;
    }
    return true;
}

static void read_line(struct reader *reader, const struct line *line) {
    struct gs_ctx *ctx = reader->ctx;
    const struct field *fields = line->fields;
    const uint32_t from = state_in(reader, fields[0]);
    if (line->count <= 2) {
        gs_ids *list =
            line->count == 1 || passes(reader, fields[1]) ? &reader->finals : &reader->mentioned;
        GS_PUSH(ctx, list, from);
        return;
    }
    if (line->count > MOST_FIELDS)
        gs_fail(ctx, span_of(reader, fields[MOST_FIELDS]), _("put each arc on a line of its own"),
                _("a line of AT&T text has at most five fields"));
    const uint32_t to = state_in(reader, fields[1]);
    const gs_symbol_id symbol = symbol_in(reader, fields[2]);
    const bool weighted = line->count == MOST_FIELDS ||
                          (line->count == 4 && is_weight(fields[3]) && !is_weight(fields[2]));
    if (line->count - weighted == 4 && symbol_in(reader, fields[3]) != symbol)
        gs_fail(ctx, span_of(reader, fields[3]), _("keep one side, as fstproject does"),
                _("the output differs from the input: this is a transducer, not an automaton"));
    if (!weighted || passes(reader, fields[line->count - 1]))
        gs_automaton_add(ctx, reader->automaton, from, symbol, to);
}

/* Most lines of a large file are "1\t2\ta\ta" or "2". Reads one such and gives the next line, or
 * NULL for any other. */
static inline const char *read_plain_line(struct reader *reader, const char *at) {
    const uint32_t from = take_number(&at);
    if (from == GS_NONE)
        return NULL;
    if (*at == '\n') {
        GS_PUSH(reader->ctx, &reader->finals, from);
        reader->largest = GS_MAX(reader->largest, from);
        return at + 1;
    }
    if (*at++ != '\t')
        return NULL;
    const uint32_t to = take_number(&at);
    if (to == GS_NONE || *at++ != '\t')
        return NULL;
    const gs_symbol_id symbol = reader->of_byte[(unsigned char)*at];
    if (symbol == GS_NONE)
        return NULL;
    at += at[1] == '\t' && at[2] == at[0] ? 3 : 1;
    if (*at != '\n')
        return NULL;
    gs_automaton_add(reader->ctx, reader->automaton, from, symbol, to);
    reader->largest = GS_MAX(reader->largest, GS_MAX(from, to));
    return at + 1;
}

static inline void each_state(struct reader *reader, void (*visit)(uint32_t *, void *),
                              void *data) {
    for (uint32_t i = 0; i < reader->automaton->arcs.count; i++) {
        visit(&reader->automaton->arcs.at[i].from, data);
        visit(&reader->automaton->arcs.at[i].to, data);
    }
    for (uint32_t i = 0; i < reader->finals.count; i++)
        visit(&reader->finals.at[i], data);
    for (uint32_t i = 0; i < reader->mentioned.count; i++)
        visit(&reader->mentioned.at[i], data);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the other visitor writes */
static void note_number(uint32_t *number, void *used) {
    gs_bits_add(used, *number);
}

static void take_rank(uint32_t *number, void *data) {
    const gs_ids *numbers = data;
    uint32_t low = 0, high = numbers->count;
    while (numbers->at[low] != *number) {
        const uint32_t middle = low + (high - low) / 2;
        *(numbers->at[middle] <= *number ? &low : &high) = middle;
    }
    *number = low;
}

static void put_file_number(struct gs_out *out, const void *numbers, gs_state_id state) {
    gs_put_number(out, ((const uint32_t *)numbers)[state]);
}

/* States keep their numbers as names, whatever gaps the file leaves between them. */
static void add_states(struct reader *reader) {
    struct gs_ctx *ctx = reader->ctx;
    struct gs_automaton *automaton = reader->automaton;
    uint64_t *used = gs_bits_new(ctx, (size_t)reader->largest + 1);
    each_state(reader, note_number, used);
    gs_ids numbers = {0};
    GS_EACH_BIT(number, used, gs_bits_words((size_t)reader->largest + 1)) {
        gs_automaton_anonymous(ctx, automaton, 0);
        GS_PUSH(ctx, &numbers, number);
    }
    gs_release(ctx, used);
    if (reader->mentioned.at[0] != 0 && numbers.at[0] == 0)
        gs_note(ctx, (struct gs_span){.source = reader->source},
                _("to start in 0, put one of its lines first"),
                _("the start state is %u, that of the first line"), reader->mentioned.at[0]);
    if (numbers.count <= reader->largest) {
        each_state(reader, take_rank, &numbers);
        automaton->put_name = put_file_number;
        automaton->name_data = numbers.at;
    } else {
        gs_release(ctx, numbers.at);
    }
    automaton->states.at[reader->mentioned.at[0]] = GS_START;
    for (uint32_t i = 0; i < reader->finals.count; i++)
        automaton->states.at[reader->finals.at[i]] |= GS_FINAL;
    gs_release(ctx, reader->finals.at);
}

const struct gs_object *gs_read_att(struct gs_ctx *ctx, const struct gs_source *source,
                                    const struct gs_read_options *options) {
    (void)options;
    struct reader reader = {.ctx = ctx, .source = source, .automaton = gs_automaton_new(ctx)};
    memset(reader.of_byte, UINT8_MAX, sizeof reader.of_byte);
    uint64_t lines = 0;
    for (const char *at = source->text, *next; *at; at = next) {
        if (++lines % POLL_EVERY == 0)
            gs_poll(ctx, lines);
        next = reader.mentioned.count ? read_plain_line(&reader, at) : NULL;
        if (next)
            continue;
        struct line line;
        next = split(at, &line);
        if (line.count)
            read_line(&reader, &line);
    }
    if (reader.mentioned.count == 0) /* how foma writes the empty language */
        GS_PUSH(ctx, &reader.mentioned, 0);
    add_states(&reader);
    gs_automaton_finish(ctx, reader.automaton);
    return gs_object_new(
        ctx,
        (struct gs_object){.kind = GS_AUTOMATON, .automaton = reader.automaton, .source = source});
}

/* Three numbers could be a move "p a q" or a row of a table, so they alone prove nothing. */
bool gs_looks_like_att(const struct gs_source *source) {
    enum { ENOUGH_LINES = 100 };
    bool doubled = false, arcs = false, finals = false;
    uint32_t lines = 0;
    for (const char *at = source->text; *at && !(doubled && lines > ENOUGH_LINES); lines++) {
        struct line line;
        at = split(at, &line);
        const struct field *fields = line.fields;
        if (line.count == 0)
            continue;
        if (number_in(fields[0]) == GS_NONE || line.count > MOST_FIELDS ||
            (line.count == 2 && !is_weight(fields[1])) ||
            (line.count > 2 && number_in(fields[1]) == GS_NONE))
            return false;
        if (line.count > 3 && (fields[2].length != fields[3].length ||
                               memcmp(fields[2].at, fields[3].at, fields[2].length) != 0))
            return false;
        doubled |= line.count > 3;
        arcs |= line.count > 2;
        finals |= line.count == 1;
    }
    return doubled || (arcs && finals);
}
