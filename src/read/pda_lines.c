#include "read/pda_lines.h"

#include "base/text.h"
#include "read/declare.h"
#include "read/readers.h"

static const char *const keywords[] = {"start",  "stack",    "final",  "accept",
                                       "states", "alphabet", "symbols"};
static const char *const arrows[] = {"-->", "->", "→", "⟶", "=", "∋", "⊢", "|-", NULL};
static const char *const blanks[] = {" ", "\t", "\f", "\u00A0", "\u202F", "\u2009", "\u200B", NULL};

bool gs_is_empty_name(const struct gs_pda_name *name) {
    static const char spellings[] =
        GS_EPSILON_WORDS " " GS_EPSILON_GLYPHS " \\eps \\epsilon \\varepsilon \\lambda \\Lambda";
    return !*name->text || (!name->quoted && gs_piece_among(gs_piece_of(name->text), spellings));
}

static size_t length_of_any(const char *text, const char *const *spellings) {
    for (; *spellings; spellings++)
        if (*text == **spellings && gs_starts_with(text, *spellings))
            return strlen(*spellings);
    return 0;
}

static const char *skip_blanks(const char *text) {
    for (size_t length = 1; length; text += length)
        length = length_of_any(text, blanks);
    return text;
}

static bool ends_line(const char *text) {
    text = skip_blanks(text);
    return !*text || *text == '\n';
}

static bool is_comment(const char *text) {
    return *text == '#' || gs_starts_with(text, "//") || gs_starts_with(text, "```");
}

/* Whether a move can end here. */
static bool ends_move(const char *text) {
    text = skip_blanks(text);
    if (*text == '}')
        text = skip_blanks(text + 1);
    if (*text && strchr(",;.", *text))
        text = skip_blanks(text + 1);
    const char *after_sign = text + strspn(text, "#/");
    return ends_line(text) || (is_comment(text) && skip_blanks(after_sign) > after_sign);
}

typedef bool field_end(const char *text);

static bool at_comma(const char *text) {
    return *text == ',';
}

static bool at_line_end(const char *text) {
    return !*text || *text == '\n' || gs_starts_with(text, "// ");
}

static bool at_set_end(const char *text) {
    return *text == '}';
}

static bool at_value_end(const char *text) {
    return gs_is_one_of(*text, ",;)>") || gs_starts_with(text, "⟩") || ends_line(text) ||
           (*text == '.' && ends_line(text + 1));
}

/* Whether commas part the names before END. */
static bool ends_list(field_end *end) {
    return end == at_line_end || end == at_set_end;
}

static bool at_arrow(const char *text) {
    return *text == ')' && length_of_any(skip_blanks(text + 1), arrows);
}

static bool at_target_end(const char *text) {
    if (*text != ')')
        return false;
    const char *next = skip_blanks(text + 1);
    return ends_move(next) || ((*next == ',' || *next == '|') && *skip_blanks(next + 1) == '(');
}

struct scanner {
    struct gs_ctx *ctx;
    const struct gs_source *source;
    const char *at;
    const char *fault; /* what is wrong at AT, or NULL */
};

static struct gs_span span_from(const struct scanner *scanner, const char *from) {
    return (struct gs_span){scanner->source, (uint32_t)(from - scanner->source->text),
                            (uint32_t)(scanner->at - from)};
}

static const char *scan_quoted(struct scanner *scanner) {
    struct gs_ctx *ctx = scanner->ctx;
    struct gs_out out = gs_out_buffer(ctx);
    const char quote = *scanner->at, *at = scanner->at + 1;
    while (*at != quote) {
        const bool escaped = *at == '\\';
        at += escaped;
        if (!*at || *at == '\n') {
            scanner->fault = _("this quote is not closed");
            return "";
        }
        uint32_t character;
        if (!escaped || !gs_take_code_point(&at, &character)) {
            character = gs_utf8_next(&at);
            character = escaped && character == 'n'   ? '\n'
                        : escaped && character == 't' ? '\t'
                                                      : character;
        }
        gs_put_utf8(&out, character);
    }
    scanner->at = at + 1;
    return gs_out_text(&out);
}

static const char *scan_bare(struct scanner *scanner, field_end *end) {
    static const char *const markers[] = {"_|_", "\\bot", NULL};
    struct gs_out out = gs_out_buffer(scanner->ctx);
    while (!ends_line(scanner->at) && !end(scanner->at) && !length_of_any(scanner->at, blanks) &&
           !(ends_list(end) && at_comma(scanner->at))) {
        const size_t marker = length_of_any(scanner->at, markers);
        gs_put_bytes(&out, marker ? GS_END_TEXT : scanner->at, marker ? strlen(GS_END_TEXT) : 1);
        scanner->at += marker ? marker : 1;
    }
    return gs_out_text(&out);
}

/* Reads names up to END, and steps over the sign that ends them. */
static struct gs_pda_field scan_field(struct scanner *scanner, field_end *end,
                                      const char *lacking) {
    struct gs_ctx *ctx = scanner->ctx;
    struct gs_pda_field field = {0};
    const char *begin = scanner->fault ? scanner->at : skip_blanks(scanner->at);
    while (!scanner->fault && !end(scanner->at = skip_blanks(scanner->at))) {
        const char *from = scanner->at;
        const bool quoted = *from == '\'' || *from == '"';
        if (ends_line(from)) {
            scanner->fault = lacking;
        } else if (ends_list(end) && at_comma(from)) {
            scanner->at++;
        } else {
            const char *text = quoted ? scan_quoted(scanner) : scan_bare(scanner, end);
            if (!*text && (ends_list(end) || end == at_value_end) && !scanner->fault)
                scanner->fault = _("a name cannot be empty");
            GS_PUSH(
                ctx, &field.names,
                (struct gs_pda_name){gs_normalise(ctx, text), quoted, span_from(scanner, from)});
        }
    }
    field.span = span_from(scanner, begin);
    scanner->at += !scanner->fault && end != at_line_end && end != at_value_end;
    return field;
}

static void scan_targets(struct scanner *scanner, struct gs_pda_line *line) {
    struct gs_ctx *ctx = scanner->ctx;
    scanner->at = skip_blanks(scanner->at);
    scanner->at = skip_blanks(scanner->at + length_of_any(scanner->at, arrows));
    if (*scanner->at == '{')
        scanner->at = skip_blanks(scanner->at + 1);
    if (gs_starts_with(scanner->at, "∅") && ends_move(scanner->at + strlen("∅")))
        return;
    while (!scanner->fault && (line->targets.count == 0 || !ends_move(scanner->at))) {
        if (line->targets.count)
            scanner->at = skip_blanks(skip_blanks(scanner->at) + 1);
        if (*scanner->at != '(') {
            scanner->fault = _("a target in brackets is expected here");
            return;
        }
        scanner->at++;
        struct gs_pda_target target;
        target.to =
            scan_field(scanner, at_comma, _("a target has a state, a comma and what is pushed"));
        target.push = scan_field(scanner, at_target_end, _("a closing bracket must end the move"));
        GS_PUSH(ctx, &line->targets, target);
    }
}

/* The bracket that opens a move, after any number, bullet and name of the function; or NULL. */
static const char *move_opening(const char *text) {
    text = skip_blanks(text + strspn(text, "0123456789.)-*"));
    text = skip_blanks(text + strcspn(text, "( \t\n=:>|"));
    return *text == '(' ? text : NULL;
}

/* "final = {f, g}" names f and g. */
static void drop_set_signs(struct gs_ctx *ctx, struct gs_pda_field *field) {
    struct gs_pda_name *names = field->names.at;
    const uint32_t count = field->names.count;
    const uint32_t first = count > 1 && !names[0].quoted && gs_same(names[0].text, "=");
    if (count == 0 || names[first].quoted || *names[first].text != '{' || names[count - 1].quoted ||
        !gs_ends_with(names[count - 1].text, "}"))
        return;
    names[first].text++;
    names[count - 1].text =
        gs_strndup(ctx, names[count - 1].text, strlen(names[count - 1].text) - 1);
    field->names.count = 0;
    for (uint32_t i = first; i < count; i++)
        if (*names[i].text)
            names[field->names.count++] = names[i];
}

static struct gs_pda_line scan_line(struct scanner *scanner) {
    struct gs_ctx *ctx = scanner->ctx;
    struct gs_pda_line line = {0};
    for (size_t i = 0; i < GS_COUNT(keywords); i++) {
        if (!gs_starts_with(scanner->at, keywords[i]))
            continue;
        const char *after = scanner->at + strlen(keywords[i]);
        if (*after == ':' || ends_line(after) || skip_blanks(after) > after) {
            line.keyword = keywords[i];
            scanner->at = after + (*after == ':');
            line.names = scan_field(scanner, at_line_end, NULL);
            drop_set_signs(ctx, &line.names);
            return line;
        }
    }
    const char *opening = move_opening(scanner->at);
    if (!opening) {
        scanner->fault = _("this is neither a move nor a declaration");
        return line;
    }
    const char *fields = _("a move starts from a state, an input symbol and the top of the stack");
    scanner->at = opening + 1;
    line.from = scan_field(scanner, at_comma, fields);
    line.read = scan_field(scanner, at_comma, fields);
    line.pop = scan_field(scanner, at_arrow, fields);
    if (!scanner->fault)
        scan_targets(scanner, &line);
    return line;
}

/* A set, or a bare name, as the declaration KEYWORD. */
static struct gs_pda_line scan_value(struct scanner *scanner, const char *keyword) {
    struct gs_ctx *ctx = scanner->ctx;
    scanner->at = skip_blanks(scanner->at);
    const bool set = *scanner->at == '{';
    scanner->at += set;
    struct gs_pda_line line = {.keyword = keyword, .tentative = !set};
    line.names = scan_field(scanner, set ? at_set_end : at_value_end, _("this set is not closed"));
    const struct gs_pda_name *first = line.names.names.at;
    if (line.names.names.count == 1 && !first->quoted &&
        gs_piece_among(gs_piece_of(first->text), "∅ Ø"))
        line.names.names.count = 0;
    scanner->at = skip_blanks(scanner->at);
    return line;
}

/* An empty F declares nothing, which leaves acceptance by empty stack. */
static void add_declaration(struct scanner *scanner, gs_pda_lines *lines, struct gs_pda_line line) {
    if (line.keyword && line.names.names.count)
        GS_PUSH(scanner->ctx, lines, line);
}

/* After the bracket of (Q, Σ, Γ, δ, q0, Z0, F), where one of the last two may be missing. */
static void scan_tuple(struct scanner *scanner, gs_pda_lines *lines) {
    enum { BOTTOM = 5 };
    static const char *const parts[] = {"states", "alphabet", "symbols", NULL,
                                        "start",  "stack",    "final"};
    struct gs_ctx *ctx = scanner->ctx;
    size_t count = 0;
    do {
        scanner->at += count > 0;
        struct gs_pda_line line = scan_value(scanner, parts[count]);
        if (count == BOTTOM && !line.tentative && *scanner->at != ',')
            line.keyword = "final";
        add_declaration(scanner, lines, line);
    } while (++count < GS_COUNT(parts) && !scanner->fault && *scanner->at == ',');
    static const char *const closers[] = {")", ">", "⟩", NULL};
    const size_t closer = length_of_any(scanner->at, closers);
    if (!scanner->fault && (count <= BOTTOM || !closer))
        scanner->fault = _("the tuple is written (Q, Σ, Γ, δ, q0, Z0, F)");
    scanner->at += closer;
}

/* "F = {f}" or "M = (…)"; whether one stands at the cursor. */
static bool scan_equation(struct scanner *scanner, gs_pda_lines *lines) {
    static const struct {
        const char *names, *keyword;
    } sides[] = {
        {"Q", "states"},
        {"Σ ∑", "alphabet"},
        {"Γ Г", "symbols"},
        {"q0 q₀ q_0 s0 s₀ s", "start"},
        {"Z0 Z₀ Z_0 z0 z₀ Z", "stack"},
        {"F", "final"},
    };
    static const char *const openers[] = {"(", "<", "⟨", NULL};
    const struct gs_piece name = {scanner->at, scanner->at + strcspn(scanner->at, " \t\n=(")};
    const char *sign = skip_blanks(name.end);
    if (gs_piece_empty(name) || *sign != '=')
        return false;
    const char *value = skip_blanks(sign + 1);
    if (length_of_any(value, openers)) {
        scanner->at = value + length_of_any(value, openers);
        scan_tuple(scanner, lines);
        return true;
    }
    for (size_t i = 0; i < GS_COUNT(sides); i++) {
        if (!gs_piece_among(name, sides[i].names))
            continue;
        scanner->at = value;
        struct gs_pda_line line = scan_value(scanner, sides[i].keyword);
        line.tentative = false;
        add_declaration(scanner, lines, line);
        return true;
    }
    return false;
}

/* A line of equations; whether it is one. */
static bool scan_equations(struct scanner *scanner, gs_pda_lines *lines) {
    struct gs_ctx *ctx = scanner->ctx;
    const char *const begin = scanner->at, *const end = begin + strcspn(begin, "\n");
    while (!scanner->fault && scan_equation(scanner, lines)) {
        struct gs_piece rest = {scanner->at, end};
        gs_take_connective(&rest);
        scanner->at = rest.at;
    }
    if (scanner->at > begin && !scanner->fault && !ends_line(scanner->at))
        scanner->fault = _("this is neither a move nor a declaration");
    return scanner->at > begin;
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text != '\0');
}

gs_pda_lines gs_read_pda_lines(struct gs_ctx *ctx, const struct gs_source *source) {
    const uint64_t errors = gs_error_count(ctx);
    gs_pda_lines lines = {0};
    for (const char *text = source->text; *text; text = next_line(text)) {
        struct scanner scanner = {ctx, source, skip_blanks(text), NULL};
        if (ends_line(scanner.at) || is_comment(scanner.at))
            continue;
        if (!scan_equations(&scanner, &lines)) {
            const struct gs_pda_line line = scan_line(&scanner);
            GS_PUSH(ctx, &lines, line);
        }
        if (scanner.fault)
            gs_error(ctx, span_from(&scanner, scanner.at),
                     _("a line is a move, (q, a, Z) -> (q, AZ), or begins with start, stack, "
                       "final, accept, states, alphabet or symbols"),
                     "%s", scanner.fault);
    }
    gs_stop_on_errors(ctx, errors);
    return lines;
}

/* Two commas, the arrow, and a bracket; a finite automaton's move has one comma, or a bare target.
 */
static bool looks_like_move(const char *text) {
    uint32_t commas = 0;
    for (text = move_opening(text); text && *text && *text != '\n'; text++) {
        commas += at_comma(text);
        if (!at_arrow(text))
            continue;
        text = skip_blanks(text + 1);
        text = skip_blanks(text + length_of_any(text, arrows));
        return commas >= 2 && *skip_blanks(text + (*text == '{')) == '(';
    }
    return false;
}

bool gs_looks_like_pda(const struct gs_source *source) {
    bool start = false, stack = false;
    for (const char *text = source->text; *text; text = next_line(text)) {
        const char *line = skip_blanks(text);
        if (!is_comment(line) && looks_like_move(line))
            return true;
        start |= gs_starts_with(line, "start ");
        stack |= gs_starts_with(line, "stack ") && ends_line(line + 6 + strcspn(line + 6, " \n"));
    }
    return start && stack;
}
